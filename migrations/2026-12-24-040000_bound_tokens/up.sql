ALTER TABLE doorstep.tokens ADD COLUMN membership_id bigint REFERENCES doorstep.memberships ON DELETE CASCADE;
CREATE INDEX ON doorstep.tokens (membership_id) WHERE membership_id IS NOT NULL;

ALTER TABLE doorstep.app_grants ADD COLUMN membership_id bigint REFERENCES doorstep.memberships ON DELETE CASCADE;
CREATE INDEX ON doorstep.app_grants (membership_id) WHERE membership_id IS NOT NULL;
