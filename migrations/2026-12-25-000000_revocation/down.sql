DROP FUNCTION doorstep.sweep_after_account, doorstep.sweep_after_sessions, doorstep.sweep_after_memberships CASCADE;
DROP TABLE doorstep.sweeps, doorstep.secret_key_ids, doorstep.unverified_addresses, doorstep.held_usernames,
    doorstep.recovery_requests, doorstep.site_invitations;
DROP INDEX doorstep.clients_by_account, doorstep.app_grants_app_id_idx, doorstep.org_invitations_email_idx,
    doorstep.app_grants_account_id_app_id_expires_at_idx;
CREATE INDEX ON doorstep.app_grants (account_id, app_id);

DELETE FROM doorstep.sessions s WHERE NOT EXISTS (
    SELECT FROM doorstep.accounts a WHERE a.id = account_id AND (client_id IS NOT NULL OR s.id > last_ended_session));
DELETE FROM doorstep.events WHERE account_id NOT IN (SELECT id FROM doorstep.accounts);
DELETE FROM doorstep.app_grants WHERE account_id NOT IN (SELECT id FROM doorstep.accounts)
    OR session_id NOT IN (SELECT id FROM doorstep.sessions)
    OR membership_id NOT IN (SELECT id FROM doorstep.memberships);
ALTER TABLE doorstep.sessions ADD FOREIGN KEY (account_id) REFERENCES doorstep.accounts ON DELETE CASCADE;
ALTER TABLE doorstep.events ADD FOREIGN KEY (account_id) REFERENCES doorstep.accounts ON DELETE CASCADE;
ALTER TABLE doorstep.app_grants
    ADD FOREIGN KEY (account_id) REFERENCES doorstep.accounts ON DELETE CASCADE,
    ADD FOREIGN KEY (session_id) REFERENCES doorstep.sessions ON DELETE CASCADE,
    ADD FOREIGN KEY (membership_id) REFERENCES doorstep.memberships ON DELETE CASCADE;

ALTER TABLE doorstep.accounts DROP COLUMN last_ended_session;
ALTER TABLE doorstep.service_keys DROP COLUMN made_by;
ALTER TABLE doorstep.org_invitations
    DROP COLUMN secret, DROP COLUMN issuer_id, DROP COLUMN issuer_key, DROP COLUMN ended_by;
ALTER TABLE doorstep.former_addresses DROP COLUMN secret;
