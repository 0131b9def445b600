-- The random part of a row's link. Null for a row of 0.2.0, whose link names only the id.
ALTER TABLE doorstep.former_addresses ADD COLUMN secret text;

ALTER TABLE doorstep.org_invitations
    ADD COLUMN secret text,
    -- The admin or the service key that sent it as an operator.
    ADD COLUMN issuer_id bigint,
    ADD COLUMN issuer_key text,
    -- Who revoked it. The row stays, expired, until a job has announced that.
    ADD COLUMN ended_by text;
CREATE INDEX ON doorstep.org_invitations (issuer_id) WHERE issuer_id IS NOT NULL;
CREATE INDEX ON doorstep.org_invitations (issuer_key) WHERE issuer_key IS NOT NULL;
CREATE INDEX ON doorstep.org_invitations (id) WHERE ended_by IS NOT NULL;
CREATE INDEX ON doorstep.org_invitations (email);

-- Who invited an unconfirmed account to the site. Both are null for a command or a host app.
CREATE TABLE doorstep.site_invitations (
    account_id bigint PRIMARY KEY REFERENCES doorstep.accounts ON DELETE CASCADE,
    issuer_id  bigint,
    issuer_key text
);
CREATE INDEX ON doorstep.site_invitations (issuer_id);
CREATE INDEX ON doorstep.site_invitations (issuer_key);
INSERT INTO doorstep.site_invitations (account_id)
    SELECT id FROM doorstep.accounts WHERE confirmed_at IS NULL AND invited AND NOT imported;

ALTER TABLE doorstep.service_keys ADD COLUMN made_by bigint REFERENCES doorstep.accounts ON DELETE SET NULL;

-- Someone who reads this address has locked the account, and asks an operator to give it back.
CREATE TABLE doorstep.recovery_requests (
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    realm      text   NOT NULL REFERENCES doorstep.realms,
    email      text   NOT NULL,
    -- When the account left the address. Null if it still has it.
    left_at    timestamptz,
    created_at timestamptz NOT NULL,

    PRIMARY KEY (account_id, email)
);
CREATE INDEX ON doorstep.recovery_requests (realm, email);

-- Usernames that were given up, and that only their last owner can take for now. A row outlives a
-- deleted account, so it has digests in place of the name and the address.
CREATE TABLE doorstep.held_usernames (
    realm        text NOT NULL REFERENCES doorstep.realms,
    name_digest  text NOT NULL,
    account_id   bigint REFERENCES doorstep.accounts ON DELETE SET NULL,
    email_digest text NOT NULL,
    expires_at   timestamptz NOT NULL,

    PRIMARY KEY (realm, name_digest)
);
CREATE INDEX ON doorstep.held_usernames (account_id);
CREATE INDEX ON doorstep.held_usernames (expires_at);

-- Accounts that were registered while `confirmation` was off, until a mail to them has been used.
CREATE TABLE doorstep.unverified_addresses (
    account_id bigint PRIMARY KEY REFERENCES doorstep.accounts ON DELETE CASCADE
);
-- Such an account had no sign-up mail and no operator, and first signed in with its password.
INSERT INTO doorstep.unverified_addresses
    SELECT id FROM doorstep.accounts a
    WHERE signup_id IS NULL AND NOT imported
        AND (SELECT kind = 'confirmed' AND operator IS NULL FROM doorstep.events
             WHERE account_id = a.id ORDER BY id LIMIT 1)
        AND (SELECT detail->>'by' FROM doorstep.events
             WHERE account_id = a.id AND kind = 'signed_in' ORDER BY id LIMIT 1) = 'password'
        AND NOT EXISTS (SELECT FROM doorstep.events WHERE account_id = a.id
             AND (kind IN ('password_reset', 'email_changed') OR detail->>'by' LIKE '% link'));

-- The ids of the secret keys that this database has been used with, for a restore to check.
CREATE TABLE doorstep.secret_key_ids (id bytea PRIMARY KEY);

-- Ending an account's access must not take longer for an account that has many rows. So nothing
-- cascades into the large tables. Look-ups ignore a row whose parent is gone, and a job deletes it.
ALTER TABLE doorstep.sessions DROP CONSTRAINT sessions_account_id_fkey;
ALTER TABLE doorstep.events DROP CONSTRAINT events_account_id_fkey;
ALTER TABLE doorstep.app_grants
    DROP CONSTRAINT app_grants_account_id_fkey,
    DROP CONSTRAINT app_grants_session_id_fkey,
    DROP CONSTRAINT app_grants_membership_id_fkey;

-- The account's browser sessions up to this id have ended, even where their rows are still there.
ALTER TABLE doorstep.accounts ADD COLUMN last_ended_session bigint NOT NULL DEFAULT 0;

CREATE INDEX clients_by_account ON doorstep.sessions (account_id) WHERE client_id IS NOT NULL;
DROP INDEX doorstep.app_grants_account_id_app_id_idx;
CREATE INDEX ON doorstep.app_grants (account_id, app_id, expires_at);
CREATE INDEX ON doorstep.app_grants (app_id);

-- What has left dead rows behind. The key is an id, or for an app its realm, a space and its id.
CREATE TABLE doorstep.sweeps (
    id   bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind text NOT NULL CHECK (kind IN ('account', 'session', 'membership', 'app')),
    key  text NOT NULL
);

-- Triggers fill it, so that no way of deleting can forget. Where one account has most of a table's
-- rows, Postgres would scan the table for every other account too, which the settings prevent.
CREATE FUNCTION doorstep.sweep_after_account() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off AS $$
BEGIN
    IF TG_OP = 'DELETE' THEN
        DELETE FROM doorstep.sessions WHERE ctid = ANY (ARRAY(
            SELECT ctid FROM doorstep.sessions WHERE account_id = OLD.id LIMIT 1000));
        DELETE FROM doorstep.events WHERE ctid = ANY (ARRAY(
            SELECT ctid FROM doorstep.events WHERE account_id = OLD.id LIMIT 1000));
    END IF;
    IF EXISTS (SELECT FROM doorstep.app_grants WHERE account_id = OLD.id)
        OR EXISTS (SELECT FROM doorstep.sessions WHERE account_id = OLD.id)
        OR TG_OP = 'DELETE' AND EXISTS (SELECT FROM doorstep.events WHERE account_id = OLD.id)
    THEN
        INSERT INTO doorstep.sweeps (kind, key) VALUES ('account', OLD.id);
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER sweep_after_deletion AFTER DELETE ON doorstep.accounts
    FOR EACH ROW EXECUTE FUNCTION doorstep.sweep_after_account();
CREATE TRIGGER sweep_after_revocation AFTER UPDATE OF sealed_counter ON doorstep.accounts
    FOR EACH ROW WHEN (OLD.sealed_counter <> NEW.sealed_counter)
    EXECUTE FUNCTION doorstep.sweep_after_account();

CREATE FUNCTION doorstep.sweep_after_sessions() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off AS $$
BEGIN
    INSERT INTO doorstep.sweeps (kind, key) SELECT 'session', gone.id
    FROM gone, LATERAL (SELECT FROM doorstep.app_grants WHERE session_id = gone.id LIMIT 1) g;
    RETURN NULL;
END $$;
CREATE TRIGGER sweep_after_deletion AFTER DELETE ON doorstep.sessions REFERENCING OLD TABLE AS gone
    FOR EACH STATEMENT EXECUTE FUNCTION doorstep.sweep_after_sessions();

CREATE FUNCTION doorstep.sweep_after_memberships() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET enable_bitmapscan = off AS $$
BEGIN
    INSERT INTO doorstep.sweeps (kind, key) SELECT 'membership', gone.id
    FROM gone, LATERAL (SELECT FROM doorstep.app_grants WHERE membership_id = gone.id LIMIT 1) g;
    RETURN NULL;
END $$;
CREATE TRIGGER sweep_after_deletion AFTER DELETE ON doorstep.memberships REFERENCING OLD TABLE AS gone
    FOR EACH STATEMENT EXECUTE FUNCTION doorstep.sweep_after_memberships();
