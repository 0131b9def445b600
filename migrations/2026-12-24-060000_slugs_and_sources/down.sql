CREATE OR REPLACE FUNCTION doorstep.note_deleted_import() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO doorstep.deleted_imports VALUES (OLD.realm, coalesce(OLD.external_id, OLD.public_id::text))
        ON CONFLICT DO NOTHING;
    RETURN OLD;
END $$;
DELETE FROM doorstep.deleted_imports WHERE may_return;
ALTER TABLE doorstep.deleted_imports DROP COLUMN source, DROP COLUMN may_return;
ALTER TABLE doorstep.imports DROP COLUMN source;
ALTER TABLE doorstep.orgs DROP CONSTRAINT slug_is_unique, ADD CONSTRAINT slug_is_unique UNIQUE (slug, realm);
