ALTER TABLE doorstep.sessions DROP COLUMN imported_hash, DROP COLUMN imported_previous_hash, DROP COLUMN adopted;
DROP FUNCTION doorstep.note_deleted_import CASCADE;
DROP TABLE doorstep.devise_links, doorstep.deleted_imports, doorstep.imported_extras, doorstep.imports;
ALTER TABLE doorstep.accounts
    DROP COLUMN imported,
    DROP COLUMN external_id,
    ADD CONSTRAINT username_is_well_formed CHECK (username ~ '^[A-Za-z0-9_.-]{3,39}$'),
    ADD CONSTRAINT username_needs_confirmation CHECK (username IS NULL OR confirmed_at IS NOT NULL);
