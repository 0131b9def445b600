DELETE FROM doorstep.tokens WHERE membership_id IS NOT NULL;
DELETE FROM doorstep.app_grants WHERE membership_id IS NOT NULL;
ALTER TABLE doorstep.tokens DROP COLUMN membership_id;
ALTER TABLE doorstep.app_grants DROP COLUMN membership_id;
