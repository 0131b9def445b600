ALTER TABLE doorstep.accounts
    ADD COLUMN profile              jsonb   NOT NULL DEFAULT '{}',
    ADD COLUMN unlock_counter       bigint  NOT NULL DEFAULT 0,
    ADD COLUMN password_waived      boolean NOT NULL DEFAULT false,
    ADD COLUMN signup_id            text,
    ADD COLUMN signup_password_hash text,
    ADD COLUMN updated_at           timestamptz,
    ADD CONSTRAINT profile_is_an_object CHECK (jsonb_typeof(profile) = 'object'),
    ADD CONSTRAINT signup_password_ends_with_confirmation
        CHECK (signup_password_hash IS NULL OR confirmed_at IS NULL);

-- A session with a client_id is a client of the token API; one without is a browser.
ALTER TABLE doorstep.sessions
    ADD COLUMN client_id       text,
    ADD COLUMN provider        text,
    ADD COLUMN provider_uid    text,
    ADD COLUMN previous_digest bytea,
    ADD COLUMN rotated_at      timestamptz,
    ADD COLUMN may_reset       boolean NOT NULL DEFAULT false,
    ADD CONSTRAINT client_id_is_unique EXCLUDE USING hash (client_id WITH =);

CREATE TABLE doorstep.connections (
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    realm      text   NOT NULL REFERENCES doorstep.realms,
    provider   text   NOT NULL,
    subject    text   NOT NULL,
    label      text   NOT NULL,
    created_at timestamptz NOT NULL,

    PRIMARY KEY (account_id, provider),
    UNIQUE (realm, provider, subject)
);
