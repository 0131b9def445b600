ALTER TABLE doorstep.accounts
    ADD COLUMN has_factor boolean NOT NULL DEFAULT false,
    ADD CONSTRAINT factor_needs_confirmation CHECK (NOT has_factor OR confirmed_at IS NOT NULL);

-- The secret of an authenticator app is an encrypted row in tokens.
CREATE TABLE doorstep.authenticators (
    account_id     bigint  PRIMARY KEY REFERENCES doorstep.accounts ON DELETE CASCADE,
    last_step      bigint  NOT NULL,
    failed_guesses integer NOT NULL,
    next_guess_at  timestamptz,
    created_at     timestamptz NOT NULL
);

CREATE TABLE doorstep.recovery_codes (
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    digest     text   NOT NULL,

    PRIMARY KEY (account_id, digest)
);

CREATE TABLE doorstep.passkeys (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    account_id    bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    credential_id bytea  NOT NULL UNIQUE,
    user_handle   bytea  NOT NULL,
    name          text   NOT NULL,
    credential    jsonb  NOT NULL,
    created_at    timestamptz NOT NULL,
    last_used_at  timestamptz
);
CREATE INDEX passkeys_by_account ON doorstep.passkeys (account_id);

CREATE TABLE doorstep.spent_challenges (
    digest     text PRIMARY KEY,
    expires_at timestamptz NOT NULL
);
CREATE INDEX spent_challenges_by_expiry ON doorstep.spent_challenges (expires_at);

CREATE TABLE doorstep.halfway_sign_ins (
    digest         text    PRIMARY KEY,
    account_id     bigint  NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    sealed_counter bigint  NOT NULL,
    is_client      boolean NOT NULL,
    resume         jsonb   NOT NULL,
    expires_at     timestamptz NOT NULL
);
CREATE INDEX halfway_sign_ins_by_account ON doorstep.halfway_sign_ins (account_id);
CREATE INDEX halfway_sign_ins_by_expiry ON doorstep.halfway_sign_ins (expires_at);

-- The code itself takes the seed, a secret key and the asking browser to work out.
CREATE TABLE doorstep.mail_codes (
    browser    text   NOT NULL,
    address    text   NOT NULL,
    purpose    text   NOT NULL,
    account_id bigint NOT NULL REFERENCES doorstep.accounts ON DELETE CASCADE,
    counter    bigint NOT NULL,
    return_to  text,
    seed       text   NOT NULL,
    expires_at timestamptz NOT NULL,

    PRIMARY KEY (browser, address, purpose)
);
CREATE INDEX mail_codes_by_account ON doorstep.mail_codes (account_id);
CREATE INDEX mail_codes_by_expiry ON doorstep.mail_codes (expires_at);

-- By address, whether or not it has an account.
CREATE TABLE doorstep.mail_code_tries (
    realm      text    NOT NULL REFERENCES doorstep.realms,
    address    text    NOT NULL,
    tries      integer NOT NULL,
    expires_at timestamptz NOT NULL,

    PRIMARY KEY (realm, address)
);
CREATE INDEX mail_code_tries_by_expiry ON doorstep.mail_code_tries (expires_at);
