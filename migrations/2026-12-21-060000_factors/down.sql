DROP TABLE doorstep.mail_code_tries, doorstep.mail_codes, doorstep.halfway_sign_ins, doorstep.spent_challenges,
    doorstep.passkeys, doorstep.recovery_codes, doorstep.authenticators;
DELETE FROM doorstep.tokens WHERE field = 'account.authenticator app';
ALTER TABLE doorstep.accounts DROP COLUMN has_factor;
