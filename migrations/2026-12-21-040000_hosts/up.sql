ALTER TABLE doorstep.accounts ADD COLUMN language text;

ALTER TABLE doorstep.outbox
    ADD COLUMN language   text,
    ADD COLUMN is_webhook boolean NOT NULL DEFAULT false;
DROP INDEX doorstep.outbox_by_next_attempt;
CREATE INDEX outbox_by_next_attempt ON doorstep.outbox (is_webhook, next_attempt_at, id)
    WHERE next_attempt_at IS NOT NULL;
