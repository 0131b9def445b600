-- It has passed the recipient's throttle, which a retry must not ask again.
ALTER TABLE doorstep.outbox ADD COLUMN is_admitted boolean NOT NULL DEFAULT false;
