ALTER TABLE doorstep.imports DROP COLUMN source;
ALTER TABLE doorstep.orgs DROP CONSTRAINT slug_is_unique, ADD CONSTRAINT slug_is_unique UNIQUE (slug, realm);
