-- `/check` finds an organisation by its slug, in whichever realm the user is.
ALTER TABLE doorstep.orgs DROP CONSTRAINT slug_is_unique, ADD CONSTRAINT slug_is_unique UNIQUE (slug);

-- The name of the command that brought the account. An import speaks only for its own.
ALTER TABLE doorstep.imports ADD COLUMN source text NOT NULL DEFAULT 'devise';

-- `may_return` is for one that its source no longer had. Its key never passes to another source's user.
ALTER TABLE doorstep.deleted_imports
    ADD COLUMN source     text    NOT NULL DEFAULT 'devise',
    ADD COLUMN may_return boolean NOT NULL DEFAULT false;

CREATE OR REPLACE FUNCTION doorstep.note_deleted_import() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO doorstep.deleted_imports (realm, key, source)
        VALUES (OLD.realm, coalesce(OLD.external_id, OLD.public_id::text),
                coalesce((SELECT source FROM doorstep.imports WHERE account_id = OLD.id), 'devise'))
        ON CONFLICT (realm, key) DO UPDATE SET may_return = false;
    RETURN OLD;
END $$;

-- Before, while the row in `imports` is still there.
DROP TRIGGER note_deleted_import ON doorstep.accounts;
CREATE TRIGGER note_deleted_import BEFORE DELETE ON doorstep.accounts
    FOR EACH ROW WHEN (OLD.imported) EXECUTE FUNCTION doorstep.note_deleted_import();
