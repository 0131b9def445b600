ALTER TABLE doorstep.outbox DROP COLUMN is_admitted;
