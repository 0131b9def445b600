ALTER TABLE doorstep.accounts DROP COLUMN language;
DELETE FROM doorstep.outbox WHERE is_webhook;
ALTER TABLE doorstep.outbox DROP COLUMN language, DROP COLUMN is_webhook;
CREATE INDEX outbox_by_next_attempt ON doorstep.outbox (next_attempt_at, id) WHERE next_attempt_at IS NOT NULL;
