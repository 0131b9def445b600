CREATE TABLE doorstep.realms (
    name           text   PRIMARY KEY CHECK (name ~ '^[a-z][a-z0-9_]*$'),
    last_public_id bigint NOT NULL DEFAULT 0
);
INSERT INTO doorstep.realms (name) VALUES ('user');

-- The "C" collation keeps lower() the same whatever the database's locale is.
CREATE TABLE doorstep.accounts (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    realm           text   NOT NULL REFERENCES doorstep.realms,
    public_id       bigint NOT NULL,
    email           text   COLLATE "C" NOT NULL,
    pending_email   text   COLLATE "C",
    username        text   COLLATE "C",
    password_hash   text,
    admin           boolean NOT NULL DEFAULT false,
    confirm_counter bigint  NOT NULL DEFAULT 0,
    reset_counter   bigint  NOT NULL DEFAULT 0,
    signin_counter  bigint  NOT NULL DEFAULT 0,
    failed_guesses  integer NOT NULL DEFAULT 0,
    next_guess_at   timestamptz,
    confirmed_at    timestamptz,
    locked_at       timestamptz,
    purge_at        timestamptz,
    created_at      timestamptz NOT NULL,

    CONSTRAINT public_id_is_unique UNIQUE (realm, public_id),
    CONSTRAINT email_is_unique UNIQUE (realm, email),
    CONSTRAINT email_is_normal CHECK (email = lower(email) AND email ~ '^[^@\s]+@[^@\s]+$'),
    CONSTRAINT pending_email_is_normal
        CHECK (pending_email = lower(pending_email) AND pending_email ~ '^[^@\s]+@[^@\s]+$'),
    CONSTRAINT pending_email_is_new CHECK (pending_email <> email),
    CONSTRAINT username_is_well_formed CHECK (username ~ '^[A-Za-z0-9_.-]{3,39}$'),
    CONSTRAINT username_needs_confirmation CHECK (username IS NULL OR confirmed_at IS NOT NULL),
    CONSTRAINT password_is_hashed CHECK (password_hash LIKE '$%'),
    CONSTRAINT only_unconfirmed_are_purged CHECK (purge_at IS NULL OR confirmed_at IS NULL)
);
CREATE UNIQUE INDEX username_is_unique ON doorstep.accounts (realm, lower(username));
CREATE INDEX accounts_by_purge_time ON doorstep.accounts (purge_at) WHERE purge_at IS NOT NULL;

CREATE TABLE doorstep.sessions (
    id           bigint  GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    account_id   bigint  NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    token_digest bytea   NOT NULL CHECK (length(token_digest) = 32),
    remembered   boolean NOT NULL,
    ip           text    NOT NULL,
    user_agent   text    NOT NULL,
    signed_in_at timestamptz NOT NULL,
    expires_at   timestamptz NOT NULL,

    -- Like UNIQUE, but every check looks here, and a hash index reads fewer pages than a tree.
    CONSTRAINT token_digest_is_unique EXCLUDE USING hash (token_digest WITH =)
);
CREATE INDEX sessions_by_account ON doorstep.sessions (account_id);
CREATE INDEX sessions_by_expiry ON doorstep.sessions (expires_at);

CREATE TABLE doorstep.events (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    kind       text   NOT NULL,
    detail     jsonb  NOT NULL,
    ip         text   NOT NULL,
    user_agent text   NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX events_by_account ON doorstep.events (account_id, id);

CREATE TABLE doorstep.outbox (
    id              bigint  GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    realm           text    NOT NULL REFERENCES doorstep.realms,
    recipient       text    NOT NULL,
    intent          jsonb   NOT NULL,
    message_id      text    NOT NULL,
    attempts        integer NOT NULL DEFAULT 0,
    last_error      text,
    next_attempt_at timestamptz,
    failed_at       timestamptz,
    created_at      timestamptz NOT NULL,

    CONSTRAINT waiting_or_failed CHECK ((next_attempt_at IS NULL) <> (failed_at IS NULL))
);
CREATE INDEX outbox_by_next_attempt ON doorstep.outbox (next_attempt_at, id) WHERE next_attempt_at IS NOT NULL;
CREATE INDEX outbox_by_recipient ON doorstep.outbox (recipient);
CREATE INDEX outbox_by_failure ON doorstep.outbox (failed_at) WHERE failed_at IS NOT NULL;

CREATE TABLE doorstep.mail_throttles (
    recipient    text    NOT NULL,
    kind         text    NOT NULL,
    topic        text    NOT NULL,
    streak       integer NOT NULL,
    last_sent_at timestamptz NOT NULL,

    PRIMARY KEY (recipient, kind)
);
CREATE INDEX mail_throttles_by_age ON doorstep.mail_throttles (last_sent_at);
