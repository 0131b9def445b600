-- `/check` finds an organisation by its slug, in whichever realm the user is.
ALTER TABLE doorstep.orgs DROP CONSTRAINT slug_is_unique, ADD CONSTRAINT slug_is_unique UNIQUE (slug);

-- The name of the command that brought the account. An import speaks only for its own.
ALTER TABLE doorstep.imports ADD COLUMN source text NOT NULL DEFAULT 'devise';
