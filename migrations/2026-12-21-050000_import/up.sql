-- Another site had its own rules for usernames.
ALTER TABLE doorstep.accounts
    ADD COLUMN imported    boolean NOT NULL DEFAULT false,
    ADD COLUMN external_id text COLLATE "C",
    DROP CONSTRAINT username_is_well_formed,
    DROP CONSTRAINT username_needs_confirmation,
    ADD CONSTRAINT username_is_well_formed CHECK (imported OR username ~ '^[A-Za-z0-9_.-]{3,39}$'),
    ADD CONSTRAINT username_needs_confirmation
        CHECK (imported OR username IS NULL OR confirmed_at IS NOT NULL);
CREATE UNIQUE INDEX external_id_is_unique ON doorstep.accounts (realm, external_id)
    WHERE external_id IS NOT NULL;

-- What the source last said about an account, and what has happened to it here since.
CREATE TABLE doorstep.imports (
    account_id          bigint PRIMARY KEY REFERENCES doorstep.accounts ON DELETE CASCADE,
    fingerprint         text    NOT NULL,
    email               text    NOT NULL,
    pending_email       text,
    username            text,
    admin               boolean NOT NULL,
    locked_at           timestamptz,
    lock_column         text,
    unlocks_at          timestamptz,
    profile             jsonb   NOT NULL,
    salt                text,
    remember_digest     text,
    remember_created_at timestamptz,
    has_own_credentials boolean NOT NULL DEFAULT false,
    cookies_ended       boolean NOT NULL DEFAULT false,
    all_ended           boolean NOT NULL DEFAULT false
);
CREATE INDEX imports_by_unlock_time ON doorstep.imports (unlocks_at) WHERE unlocks_at IS NOT NULL;

-- The clients, identities, tokens and links that have come over, so that none comes a second time.
CREATE TABLE doorstep.imported_extras (
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    kind       text   NOT NULL,
    name       text   NOT NULL,

    PRIMARY KEY (account_id, kind, name)
);

-- The source's keys of deleted accounts. A trigger fills it, so that no way of deleting can forget.
CREATE TABLE doorstep.deleted_imports (
    realm text NOT NULL REFERENCES doorstep.realms,
    key   text COLLATE "C" NOT NULL,

    PRIMARY KEY (realm, key)
);
CREATE FUNCTION doorstep.note_deleted_import() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO doorstep.deleted_imports VALUES (OLD.realm, coalesce(OLD.external_id, OLD.public_id::text))
        ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;
CREATE TRIGGER note_deleted_import AFTER DELETE ON doorstep.accounts
    FOR EACH ROW WHEN (OLD.imported) EXECUTE FUNCTION doorstep.note_deleted_import();

CREATE TABLE doorstep.devise_links (
    digest     text   PRIMARY KEY,
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    kind       text   NOT NULL,
    address    text   NOT NULL,
    counter    bigint NOT NULL,
    sent_at    timestamptz
);
CREATE INDEX devise_links_by_account ON doorstep.devise_links (account_id);

-- The gem's bcrypt hashes of a client's tokens, until each has been presented or has been outlived.
ALTER TABLE doorstep.sessions
    ADD COLUMN imported_hash          text,
    ADD COLUMN imported_previous_hash text,
    ADD COLUMN adopted                boolean NOT NULL DEFAULT false;
