-- A row now holds a sign-in from its first step, when no account is known. The table keeps its
-- name, so that nodes of 0.2.0 can finish their own sign-ins during an upgrade.
ALTER TABLE doorstep.halfway_sign_ins
    ALTER account_id DROP NOT NULL,
    ALTER sealed_counter DROP NOT NULL,
    ADD realm text,
    ADD number bigserial;
CREATE INDEX anonymous_attempts ON doorstep.halfway_sign_ins (number) WHERE account_id IS NULL;

-- Set once the code's link has been used in another browser.
ALTER TABLE doorstep.mail_codes ADD revocation_epoch bigint;

-- Unknown for sessions that were imported, or opened by an earlier release.
ALTER TABLE doorstep.sessions ADD methods text[], ADD actor text;
