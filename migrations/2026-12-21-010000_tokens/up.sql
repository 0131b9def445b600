ALTER TABLE doorstep.accounts
    ADD COLUMN sealed_counter  bigint  NOT NULL DEFAULT 0,
    ADD COLUMN picture_counter bigint  NOT NULL DEFAULT 0,
    ADD COLUMN has_picture     boolean NOT NULL DEFAULT false;

CREATE TABLE doorstep.tokens (
    id          bigint  GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    field       text    NOT NULL,
    owner_id    text    NOT NULL,
    account_id  bigint  REFERENCES doorstep.accounts ON DELETE CASCADE,
    public_id   text    NOT NULL UNIQUE,
    is_sole     boolean NOT NULL,
    is_unique   boolean NOT NULL,
    digest      bytea,
    bcrypt_hash text,
    encrypted   bytea,
    blind_index bytea,
    plain       text,
    created_at  timestamptz NOT NULL,
    expires_at  timestamptz,

    CONSTRAINT stored_somehow CHECK (num_nonnulls(digest, bcrypt_hash, encrypted, plain) > 0),
    CONSTRAINT encrypted_is_findable CHECK ((encrypted IS NULL) = (blind_index IS NULL))
);
CREATE INDEX tokens_by_owner ON doorstep.tokens (field, owner_id);
CREATE INDEX tokens_by_account ON doorstep.tokens (account_id) WHERE account_id IS NOT NULL;
CREATE UNIQUE INDEX one_token_per_owner ON doorstep.tokens (field, owner_id) WHERE is_sole;
CREATE UNIQUE INDEX tokens_by_digest ON doorstep.tokens (digest, field)
    WHERE is_unique AND digest IS NOT NULL;
CREATE UNIQUE INDEX tokens_by_blind_index ON doorstep.tokens (field, blind_index)
    WHERE is_unique AND blind_index IS NOT NULL;
CREATE UNIQUE INDEX tokens_by_plain_text ON doorstep.tokens (field, plain)
    WHERE is_unique AND plain IS NOT NULL;

CREATE TABLE doorstep.api_tokens (
    token_id     bigint PRIMARY KEY REFERENCES doorstep.tokens ON DELETE CASCADE,
    name         text   NOT NULL CHECK (name <> ''),
    scopes       text[] NOT NULL CHECK (cardinality(scopes) > 0),
    last_used_at timestamptz,
    remind_at    timestamptz
);
CREATE INDEX api_tokens_by_reminder ON doorstep.api_tokens (remind_at) WHERE remind_at IS NOT NULL;

CREATE TABLE doorstep.muted_topics (
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    topic      text   NOT NULL,

    PRIMARY KEY (account_id, topic)
);

CREATE TABLE doorstep.pictures (
    account_id   bigint PRIMARY KEY REFERENCES doorstep.accounts ON DELETE CASCADE,
    content_type text   NOT NULL,
    bytes        bytea  NOT NULL
);
