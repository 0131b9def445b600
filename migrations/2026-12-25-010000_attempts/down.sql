ALTER TABLE doorstep.sessions DROP methods, DROP actor;
ALTER TABLE doorstep.mail_codes DROP revocation_epoch;
DELETE FROM doorstep.halfway_sign_ins WHERE resume ? 'v2';
ALTER TABLE doorstep.halfway_sign_ins
    DROP number,
    DROP realm,
    ALTER account_id SET NOT NULL,
    ALTER sealed_counter SET NOT NULL;
