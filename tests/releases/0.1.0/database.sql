SELECT pg_catalog.set_config('search_path', '', false);
CREATE SCHEMA doorstep;
CREATE FUNCTION doorstep.note_deleted_import() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO doorstep.deleted_imports VALUES (OLD.realm, coalesce(OLD.external_id, OLD.public_id::text))
        ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;
CREATE TABLE doorstep.__diesel_schema_migrations (
    version character varying(50) NOT NULL,
    run_on timestamp without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE doorstep.accounts (
    id bigint NOT NULL,
    realm text NOT NULL,
    public_id bigint NOT NULL,
    email text NOT NULL COLLATE pg_catalog."C",
    pending_email text COLLATE pg_catalog."C",
    username text COLLATE pg_catalog."C",
    password_hash text,
    admin boolean DEFAULT false NOT NULL,
    confirm_counter bigint DEFAULT 0 NOT NULL,
    reset_counter bigint DEFAULT 0 NOT NULL,
    signin_counter bigint DEFAULT 0 NOT NULL,
    failed_guesses integer DEFAULT 0 NOT NULL,
    next_guess_at timestamp with time zone,
    confirmed_at timestamp with time zone,
    locked_at timestamp with time zone,
    purge_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    sealed_counter bigint DEFAULT 0 NOT NULL,
    picture_counter bigint DEFAULT 0 NOT NULL,
    has_picture boolean DEFAULT false NOT NULL,
    profile jsonb DEFAULT '{}'::jsonb NOT NULL,
    unlock_counter bigint DEFAULT 0 NOT NULL,
    password_waived boolean DEFAULT false NOT NULL,
    signup_id text,
    signup_password_hash text,
    updated_at timestamp with time zone,
    invited boolean DEFAULT false NOT NULL,
    language text,
    imported boolean DEFAULT false NOT NULL,
    external_id text COLLATE pg_catalog."C",
    has_factor boolean DEFAULT false NOT NULL,
    CONSTRAINT email_is_normal CHECK (((email = lower(email)) AND (email ~ '^[^@\s]+@[^@\s]+$'::text))),
    CONSTRAINT factor_needs_confirmation CHECK (((NOT has_factor) OR (confirmed_at IS NOT NULL))),
    CONSTRAINT only_unconfirmed_are_purged CHECK (((purge_at IS NULL) OR (confirmed_at IS NULL))),
    CONSTRAINT password_is_hashed CHECK ((password_hash ~~ '$%'::text)),
    CONSTRAINT pending_email_is_new CHECK ((pending_email <> email)),
    CONSTRAINT pending_email_is_normal CHECK (((pending_email = lower(pending_email)) AND (pending_email ~ '^[^@\s]+@[^@\s]+$'::text))),
    CONSTRAINT profile_is_an_object CHECK ((jsonb_typeof(profile) = 'object'::text)),
    CONSTRAINT signup_password_ends_with_confirmation CHECK (((signup_password_hash IS NULL) OR (confirmed_at IS NULL))),
    CONSTRAINT username_is_well_formed CHECK ((imported OR (username ~ '^[A-Za-z0-9_.-]{3,39}$'::text))),
    CONSTRAINT username_needs_confirmation CHECK ((imported OR (username IS NULL) OR (confirmed_at IS NOT NULL)))
);
ALTER TABLE doorstep.accounts ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.accounts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.api_tokens (
    token_id bigint NOT NULL,
    name text NOT NULL,
    scopes text[] NOT NULL,
    last_used_at timestamp with time zone,
    remind_at timestamp with time zone,
    CONSTRAINT api_tokens_name_check CHECK ((name <> ''::text)),
    CONSTRAINT api_tokens_scopes_check CHECK ((cardinality(scopes) > 0))
);
CREATE TABLE doorstep.authenticators (
    account_id bigint NOT NULL,
    last_step bigint NOT NULL,
    failed_guesses integer NOT NULL,
    next_guess_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.connections (
    account_id bigint NOT NULL,
    realm text NOT NULL,
    provider text NOT NULL,
    subject text NOT NULL,
    label text NOT NULL,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.deleted_imports (
    realm text NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE doorstep.devise_links (
    digest text NOT NULL,
    account_id bigint NOT NULL,
    kind text NOT NULL,
    address text NOT NULL,
    counter bigint NOT NULL,
    sent_at timestamp with time zone
);
CREATE TABLE doorstep.events (
    id bigint NOT NULL,
    account_id bigint,
    kind text NOT NULL,
    detail jsonb NOT NULL,
    ip text NOT NULL,
    user_agent text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    realm text DEFAULT 'user'::text NOT NULL,
    operator text
);
ALTER TABLE doorstep.events ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.former_addresses (
    id bigint NOT NULL,
    account_id bigint NOT NULL,
    realm text NOT NULL,
    email text NOT NULL,
    changed_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
ALTER TABLE doorstep.former_addresses ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.former_addresses_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.halfway_sign_ins (
    digest text NOT NULL,
    account_id bigint NOT NULL,
    sealed_counter bigint NOT NULL,
    is_client boolean NOT NULL,
    resume jsonb NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.imported_extras (
    account_id bigint NOT NULL,
    kind text NOT NULL,
    name text NOT NULL
);
CREATE TABLE doorstep.imports (
    account_id bigint NOT NULL,
    fingerprint text NOT NULL,
    email text NOT NULL,
    pending_email text,
    username text,
    admin boolean NOT NULL,
    locked_at timestamp with time zone,
    lock_column text,
    unlocks_at timestamp with time zone,
    profile jsonb NOT NULL,
    salt text,
    remember_digest text,
    remember_created_at timestamp with time zone,
    has_own_credentials boolean DEFAULT false NOT NULL,
    cookies_ended boolean DEFAULT false NOT NULL,
    all_ended boolean DEFAULT false NOT NULL
);
CREATE TABLE doorstep.mail_code_tries (
    realm text NOT NULL,
    address text NOT NULL,
    tries integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.mail_codes (
    browser text NOT NULL,
    address text NOT NULL,
    purpose text NOT NULL,
    account_id bigint NOT NULL,
    counter bigint NOT NULL,
    return_to text,
    seed text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.mail_throttles (
    recipient text NOT NULL,
    kind text NOT NULL,
    topic text NOT NULL,
    streak integer NOT NULL,
    last_sent_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.muted_topics (
    account_id bigint NOT NULL,
    topic text NOT NULL
);
CREATE TABLE doorstep.outbox (
    id bigint NOT NULL,
    realm text NOT NULL,
    recipient text NOT NULL,
    intent jsonb NOT NULL,
    message_id text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    next_attempt_at timestamp with time zone,
    failed_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    language text,
    is_webhook boolean DEFAULT false NOT NULL,
    is_admitted boolean DEFAULT false NOT NULL,
    CONSTRAINT waiting_or_failed CHECK (((next_attempt_at IS NULL) <> (failed_at IS NULL)))
);
ALTER TABLE doorstep.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.passkeys (
    id bigint NOT NULL,
    account_id bigint NOT NULL,
    credential_id bytea NOT NULL,
    user_handle bytea NOT NULL,
    name text NOT NULL,
    credential jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone
);
ALTER TABLE doorstep.passkeys ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.passkeys_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.pictures (
    account_id bigint NOT NULL,
    content_type text NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE doorstep.realms (
    name text NOT NULL,
    last_public_id bigint DEFAULT 0 NOT NULL,
    CONSTRAINT realms_name_check CHECK ((name ~ '^[a-z][a-z0-9_]*$'::text))
);
CREATE TABLE doorstep.recovery_codes (
    account_id bigint NOT NULL,
    digest text NOT NULL
);
CREATE TABLE doorstep.sessions (
    id bigint NOT NULL,
    account_id bigint NOT NULL,
    token_digest bytea NOT NULL,
    remembered boolean NOT NULL,
    ip text NOT NULL,
    user_agent text NOT NULL,
    signed_in_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    client_id text,
    provider text,
    provider_uid text,
    previous_digest bytea,
    rotated_at timestamp with time zone,
    may_reset boolean DEFAULT false NOT NULL,
    last_seen_at timestamp with time zone NOT NULL,
    imported_hash text,
    imported_previous_hash text,
    adopted boolean DEFAULT false NOT NULL,
    CONSTRAINT sessions_token_digest_check CHECK ((length(token_digest) = 32))
);
ALTER TABLE doorstep.sessions ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.sessions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.spent_challenges (
    digest text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.tokens (
    id bigint NOT NULL,
    field text NOT NULL,
    owner_id text NOT NULL,
    account_id bigint,
    public_id text NOT NULL,
    is_sole boolean NOT NULL,
    is_unique boolean NOT NULL,
    digest bytea,
    bcrypt_hash text,
    encrypted bytea,
    blind_index bytea,
    plain text,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone,
    CONSTRAINT encrypted_is_findable CHECK (((encrypted IS NULL) = (blind_index IS NULL))),
    CONSTRAINT stored_somehow CHECK ((num_nonnulls(digest, bcrypt_hash, encrypted, plain) > 0))
);
ALTER TABLE doorstep.tokens ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.tokens_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO doorstep.__diesel_schema_migrations VALUES
	('20261221000000', '2026-12-21 12:52:59.997302'),
	('20261221010000', '2026-12-21 12:52:59.997302'),
	('20261221020000', '2026-12-21 12:52:59.997302'),
	('20261221030000', '2026-12-21 12:52:59.997302'),
	('20261221040000', '2026-12-21 12:52:59.997302'),
	('20261221050000', '2026-12-21 12:52:59.997302'),
	('20261221060000', '2026-12-21 12:52:59.997302'),
	('20261221070000', '2026-12-21 12:52:59.997302');
INSERT INTO doorstep.accounts OVERRIDING SYSTEM VALUE VALUES
	(1, 'user', 1, 'ada@example.com', NULL, 'ada', '$2b$04$95RmgqbHoInGBp4ENhkx8uxqg9lCY722AJuH/d3fIaEb4mayDnozC', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'skmyidowffetyzbxpxgvyalifb77aaja', NULL, NULL, false, NULL, false, NULL, false),
	(2, 'user', 2, 'confirm@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, '3njwxpv474ns4pv3yljrcatyp574uhhp', NULL, NULL, false, NULL, false, NULL, false),
	(3, 'user', 3, 'magic@example.com', NULL, 'magic', '$2b$04$de1NBVmVy.Aijdwla8b1OumXIdYw8A0mnK7BliRp45sbbtwkF0Yy2', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'ap7mojacde6owwz7yfrxlospskwhobfy', NULL, NULL, false, NULL, false, NULL, false),
	(6, 'user', 6, 'moved@example.com', NULL, 'undo', '$2b$04$Vc4lKqPuAOsmxKjZjnm0geR8UhD/ih33.zrHTz3JyDhF4O/1hT.y6', false, 6, 2, 2, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 2, false, 'aunn2wzls7o7awukcssfsq6acnjrfvfw', NULL, NULL, false, NULL, false, NULL, false),
	(4, 'user', 4, 'reset@example.com', NULL, 'reset', '$2b$04$m5W14AvpPONfr76LC8lbuukO93wRIJ4lCcdxYCkJ83JREaBlU32rm', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'oahn2bn4dg44kolubvjicrklpub5lhv7', NULL, NULL, false, NULL, false, NULL, false),
	(7, 'user', 7, 'client@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, 'r2j2ujp7avicqexxglkm7myukwijuy64', '$2b$04$9YRHmoix8lzUAoRL75pLTuZ47fcv0xJwfDbRQwGufPHwroZRNVX9i', NULL, false, NULL, false, NULL, false),
	(10, 'user', 10, 'passkey@example.com', NULL, 'passkey', '$2b$04$5vGh51y/8VQf2/fGt6WsGeFL0.E7WfnksmTTksplKaiObWao1taUW', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, 'yrkk7nsrewgzxj5rhnpvahiums4mqcro', NULL, NULL, false, NULL, false, NULL, true),
	(5, 'user', 5, 'change@example.com', 'changed@example.com', 'change', '$2b$04$bGC7Nr2LNbdIoHMJiB69W.ir.h3Jf4chAp2xjSwwc2B0Z.5FYAzDO', false, 4, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'p7zy6onsyeox5nicowucrk72jbecxuu5', NULL, NULL, false, NULL, false, NULL, false),
	(8, 'user', 8, 'code@example.com', NULL, 'code', '$2b$04$VGMYHXWr5.ZcLznN16kuSegHkLBCr6dY1ZBEi21z29h8unHJtUHFq', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'jaxfk4awd6zrst4hghf72txwos6kwffj', NULL, NULL, false, NULL, false, NULL, false),
	(11, 'user', 11, 'long@example.com', NULL, 'long', '$doorstep-prehash-v1$2b$04$MZ3xfe.Dqq3Bfnt5pILMsugGS4BsPgQZ1DKimMs4VQjsZmU08D9By', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'pxc4owyrqnvph5lss26v5tj5wqqe6jev', NULL, NULL, false, NULL, false, NULL, false),
	(12, 'user', 900, 'rails@example.com', NULL, NULL, '$doorstep-devise-v1$2a$04$ahqZG9H2lE8NlcmH53e3GOY2UBN5fmEfXc9InT7wBP5pMgw6TOx4y', false, 0, 0, 0, 0, NULL, '1970-01-01 00:00:00+00', NULL, NULL, '2026-12-21 12:53:02.509497+00', 0, 0, false, '{}', 0, false, NULL, NULL, NULL, false, NULL, true, NULL, false),
	(9, 'user', 9, 'factor@example.com', NULL, 'factor', '$2b$04$iTIO.6IaMWWI6/ZtT/p/NeKUNJimEP./YrNkhe1qLwdi2fioMXjsm', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, '3p4frwdnqsee6sk4uukc7q4e4qzf5tfz', NULL, NULL, false, NULL, false, NULL, true);
INSERT INTO doorstep.api_tokens VALUES
	(1, 'ci', '{read}', NULL, '2030-01-24 12:00:00+00');
INSERT INTO doorstep.authenticators VALUES
	(9, 63116640, 0, NULL, '2030-01-01 12:00:00+00');
INSERT INTO doorstep.events OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(2, 1, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(3, 1, 'username_changed', '{"to": "ada", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(4, 1, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(5, 1, 'token_created', '{"id": "hrgs7qtxdebbilnn", "name": "ci"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(6, 1, 'signed_in', '{"by": "password"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(7, 3, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(8, 3, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(9, 3, 'username_changed', '{"to": "magic", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(10, 3, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(11, 4, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(12, 4, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(13, 4, 'username_changed', '{"to": "reset", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(14, 4, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(15, 5, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(16, 5, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(17, 5, 'username_changed', '{"to": "change", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(18, 5, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(19, 5, 'email_change_requested', '{"to": "changed@example.com"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(20, 6, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(21, 6, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(22, 6, 'username_changed', '{"to": "undo", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(23, 6, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(24, 6, 'email_change_requested', '{"to": "moved@example.com"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(25, 6, 'email_changed', '{"to": "moved@example.com", "from": "undo@example.com"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(26, 6, 'signed_in', '{"by": "address change link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(27, 8, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(28, 8, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(29, 8, 'username_changed', '{"to": "code", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(30, 8, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(31, 9, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(32, 9, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(33, 9, 'username_changed', '{"to": "factor", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(34, 9, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(35, 9, 'app_added', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(36, 10, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(37, 10, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(38, 10, 'username_changed', '{"to": "passkey", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(39, 10, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(40, 10, 'passkey_added', '{"name": "Key"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(41, 11, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(42, 11, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(43, 11, 'username_changed', '{"to": "long", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(44, 11, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL);
INSERT INTO doorstep.former_addresses OVERRIDING SYSTEM VALUE VALUES
	(1, 6, 'user', 'undo@example.com', '2030-01-01 12:00:00+00', '2030-01-08 12:00:00+00');
INSERT INTO doorstep.halfway_sign_ins VALUES
	('71a6d1910e0ffc9eaac3418b06454dd9bea949afe37d91efa9b635d033612414', 9, 1, false, '{"v1": {"password": {"remember": false, "verified": {"account_id": 9, "reset_counter": 1}}}}', '2030-01-01 12:10:00+00');
INSERT INTO doorstep.imports VALUES
	(12, 'br3tdswgchcka244', 'rails@example.com', NULL, NULL, false, NULL, NULL, NULL, '{}', '$2a$04$ahqZG9H2lE8NlcmH53e3GO', '4bd5a41f0dfcad59358f74abc45b7f3fab506f3a0d5d934bd8ae0d206919fb21', NULL, false, false, false);
INSERT INTO doorstep.mail_codes VALUES
	('eee79f0672a6ece1c56bb1522e6beada9401bd37c22f616ed573a0ff47c4eeaf', 'ada@example.com', 'confirm link', 1, 0, NULL, '7qhcscofl4ued4qds2iwrqlhtu', '2030-01-01 12:20:00+00'),
	('d1df432e6844f8e32966ba48be6001666c32c44b2fa9b92eb32397a3cdef67aa', 'confirm@example.com', 'confirm link', 2, 0, NULL, 'wtae7q55ukujfap5emz56xwgwq', '2030-01-01 12:20:00+00'),
	('33c8de3aa78c60b6078a4ac40afeb0efbcad53b887b318048083f472df1bb282', 'magic@example.com', 'confirm link', 3, 0, NULL, 'j6uklrulecpfyrm4yxqhirmjf4', '2030-01-01 12:20:00+00'),
	('d1df432e6844f8e32966ba48be6001666c32c44b2fa9b92eb32397a3cdef67aa', 'magic@example.com', 'sign-in link', 3, 1, NULL, 'i5vmz4pi4fgmfpe2pnkhzojeym', '2030-01-01 12:20:00+00'),
	('7c873fd60b7fa4d14a35a03cdfe079ef56833adb55c0c2db2f92eb5482701152', 'reset@example.com', 'confirm link', 4, 0, NULL, 'cutivdbtlyu436mobhg4j6cjgy', '2030-01-01 12:20:00+00'),
	('2ab7cdafe4870498ff74977bb1f4a7f5dfa69361ae01c7b815d688b18733538c', 'change@example.com', 'confirm link', 5, 0, NULL, 'pwk3ymqmpqbrw6kxjxvswp6rdi', '2030-01-01 12:20:00+00'),
	('ed8715ef7088850287e385ca9cd7bedde5d50cf642fb18d75ec38528f8bedd40', 'undo@example.com', 'confirm link', 6, 0, NULL, '3znhrssyj5ihadtsu45hcfogfm', '2030-01-01 12:20:00+00'),
	('ea9b19af6675b92da16e2ba38105d39625cc775b8ec02fe0abbb46a4c2a0afe6', 'code@example.com', 'confirm link', 8, 0, NULL, 'j3rypipcl5mjzntc44ffqo26r4', '2030-01-01 12:20:00+00'),
	('d1df432e6844f8e32966ba48be6001666c32c44b2fa9b92eb32397a3cdef67aa', 'code@example.com', 'sign-in link', 8, 1, NULL, 'hj6upm27rsuwyrmk53arje2ugy', '2030-01-01 12:20:00+00'),
	('f4556a02e5f34aabb6242d83d4b14a05102276a037ae5f5267e64a27824bdd02', 'factor@example.com', 'confirm link', 9, 0, NULL, 'crivvnftvjbgx47zwrpmqpkywi', '2030-01-01 12:20:00+00'),
	('fa0d0c830a97226c37da67a7adb1b9aeb182f7d5e2028ee1f482038f46887521', 'passkey@example.com', 'confirm link', 10, 0, NULL, 'mvdlrystm34naisoa7nb5morxy', '2030-01-01 12:20:00+00'),
	('4f9714ef98790d8e436215569efb7558dcee0d16c34d24f56f13658d3dc7bbf2', 'long@example.com', 'confirm link', 11, 0, NULL, 'x6wbondlbrtaswxgef2zlllrmy', '2030-01-01 12:20:00+00');
INSERT INTO doorstep.outbox OVERRIDING SYSTEM VALUE VALUES
	(21, 'user', 'queued@example.com', '{"kind": "asked.v1", "browser": "dab4da8ea5dc6af6729058ce6e4e854996846f24c20352dfcd5fb89b9c411812", "request": "sign_up", "return_to": null}', 'ix2php7apvw62g4zq2icly353yoszgtt', 0, NULL, '2030-01-01 12:00:00+00', NULL, '2030-01-01 12:00:00+00', 'en', false, false);
INSERT INTO doorstep.passkeys OVERRIDING SYSTEM VALUE VALUES
	(1, 10, '\xc540b57f7295efaa848b51857124e05c', '\x84203dd37f4b141f3879f4c5e08aabbc', 'Key', '{"v1": {"cred": {"cred": {"key": {"EC_EC2": {"x": "hbxshOx0GXe8d-4dTT58UOnYpLP3XKUZ2o5qmdtyU6c", "y": "Ndi7WizebuYH87ZHFJSfKW1zrqgCePRi_PNtb5Ven30", "curve": "SECP256R1"}}, "type_": "ES256"}, "counter": 0, "cred_id": "xUC1f3KV76qEi1GFcSTgXA", "extensions": {"appid": "NotRequested", "cred_props": "Ignored", "cred_protect": "Ignored", "hmac_create_secret": "NotRequested"}, "transports": null, "attestation": {"data": "None", "metadata": "None"}, "backup_state": false, "user_verified": true, "backup_eligible": false, "attestation_format": "none", "registration_policy": "required"}}}', '2030-01-01 12:00:00+00', NULL);
INSERT INTO doorstep.realms VALUES
	('user', 900);
INSERT INTO doorstep.recovery_codes VALUES
	(9, '067a6e31b4fb991b9a1007a0c7d56e3c07e80b9ad6e29c24e1710d63228571dc'),
	(9, '1c93e02c702ecc5393692db6d959a2862528d426e1029e49d86898d95b901d02'),
	(9, 'c8c81dd131972cb0e192bd1f9bf6456c8a2e87ab228da36908d27f92f9aeae83'),
	(9, 'c1a2c7a6365d04325459693a0c7f33f68dfe253654707228246bc9e63fd0e70c'),
	(9, '29929741e969d72664859cb23f44d3435d2ec6e8a37e53a8d67ac348213a3646'),
	(9, '78b4d659dadae83d50601d71112a3215dc694881668882cc6a7a703a53a0ff3f'),
	(9, '4e7928985a2e92eb7baa95a73493bebcbd9fca82face72f6481dbf4267e390ab'),
	(9, 'c99348cc9f2050f18c7c0260a39840d233cd82a4ec7eb3f8458a698a0239b55d'),
	(9, 'd301ff5711d23ddcf51474d24a9fde2be9c131f1827d8b187f98a53ac26fbcc5'),
	(9, '22ecdef22945a7c4b3c7f1debc9b4a972ddcda4fe47e69b29199119409c0325a'),
	(10, '59324b10555c7a706f6090c2ca26e8023e34b6319baf2ef36a42ecf850143e8a'),
	(10, '7b394ecdddc69c1254f16e38df2564c11cc8c33ecd5be6764ba62ec7f5e4092e'),
	(10, 'c320171de26f9fa081435f4755fd1bb01dc19533a903a3c3828b97f6c93132bc'),
	(10, '416f6f7ac474292677cff622a0368e9c4c02e1f1287a904f260dea0956fe5cb0'),
	(10, 'c256ce9a2f812157b8e58a6be53d0b8bfd3a0d12bb30fe8596f1cf8c08d8287f'),
	(10, 'd12d749f7130b2884822b5c05a42a6d9aef3dff1ac5f8c6b6e6340ab38fe20e3'),
	(10, '5f7a23341e2c09d0c9ae913713fb16b7b32912c8eda94df0c087fb3917105a21'),
	(10, '8c2201310de718befcfa0abe4c44fd85f58c45887aa2b608f612a9b278b441d0'),
	(10, '7f08db7951feee3692be920aaf499c9186ce86c2f87584d171d2d401a4a42bb4'),
	(10, '954a7d9c5d034925c7fbfbd9b4776f11638de94cbd0518e573f7c3891494552b');
INSERT INTO doorstep.sessions OVERRIDING SYSTEM VALUE VALUES
	(1, 1, '\x42feb044052c65202ea881222af8f26ec33e3c28b633549352d4999b38e783d5', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(2, 1, '\x4bd93f3237c1ea9c9b1d65155da5af8018fc8a11e932853542268cfdbe61d5b5', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-15 12:00:00+00', 'EV9pNqAnMtPq79wvf4oKZg', NULL, NULL, '\x7e1e8d07f4b408908a1c32701bb5122d75d09b55a0045556aee9bb09964bbe1b', '2030-01-01 12:00:00+00', false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(3, 3, '\x985a45de46410ffd1e90ad12e141072a557d0cda4c86f8786eb214ed2380252c', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(4, 4, '\x721c61c01590273ae98a08fcec0de11e7f7f0e8577fa1c7cdc66c4db1c5cb2da', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(5, 5, '\xacc2a5cc0751396fea83362ba8d6fb664e0e65ac75fd2528d25df0fa2d778b84', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(7, 6, '\x45288400562245331c11a1d53f01efcc9d7d63eab7980f7aab0d84b38dad6bd2', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(8, 8, '\x1cb861e1ec5e88c39785d19f78d5d85f2f41344b4ad151318aa4d06239f8672d', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(10, 9, '\x8c3df605ba60974e664ad76e6ed52dda134a4576c25eda25521aa5c5fe5780b1', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(12, 10, '\x4682857cdd883207489451e8ed83fe22a9eff99833c7c24ea78e57666e328472', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(13, 11, '\x7f93704c60068602936365120a7c3b53c6f0ab1f6c76ebd7a0b7e63d6e4376bc', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false);
INSERT INTO doorstep.spent_challenges VALUES
	('c69ad8f80efa54c229bc2ad3ff78f69d1b2cf06b2a6f735962af5be4b5e24e56', '2030-01-01 12:10:00+00');
INSERT INTO doorstep.tokens OVERRIDING SYSTEM VALUE VALUES
	(1, 'account.api', 'user/1', 1, 'hrgs7qtxdebbilnn', false, true, '\xf51174d45d9558b2a4cdd45a2aaf992753d5b1a89496851b2f9aaa5498bf9858', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00'),
	(2, 'runner.auth', '0', NULL, 'njlbfuzgrro6etr3', true, true, '\xd8c3bfb9ae78dc20ca4e3f7ef5c7d44e9a031e3583e47c4e99c4e1fb97f98f1c', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL),
	(3, 'runner.auth', '1', NULL, '7iuthkwn36ncn5rq', true, true, NULL, '$2b$04$DyGigWs3c6Ov7pFcf5xh/uAlmcJwlJ2qqta5eMp.CJIr.DrMgH862', NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL),
	(4, 'runner.auth', '2', NULL, 'fvkfhzunotpp5jaw', true, true, NULL, NULL, '\x01098b67d83627b84aca43c1e282730419d6645b61e342c2a083befcfff8945231f661d05aa4b76f194c3fce2faf104705487786a7', '\xac77edaa06734fc01c2d75a9de95bbc8717a2829e5c5b3298365ab848f3b1154', NULL, '2030-01-01 12:00:00+00', NULL),
	(5, 'account.authenticator app', 'user/9', 9, 'tukrughvrx2dv3x7', true, false, NULL, NULL, '\x01098b67d8f4e65f6100c6bf8efc47d7a2a0a4db3c4cd1a3e88ee6b40ace9e86015eb96a036ade2b5219a2784fa7f72f49af56c766ee99a2d4290125e56be05bd2', '\xc011a22404375eebcead01e89098d02fa2d1dac62158abd33a0bbf3c20fa50dc', NULL, '2030-01-01 12:00:00+00', NULL);
SELECT pg_catalog.setval('doorstep.accounts_id_seq', 12, true);
SELECT pg_catalog.setval('doorstep.events_id_seq', 44, true);
SELECT pg_catalog.setval('doorstep.former_addresses_id_seq', 1, true);
SELECT pg_catalog.setval('doorstep.outbox_id_seq', 21, true);
SELECT pg_catalog.setval('doorstep.passkeys_id_seq', 1, true);
SELECT pg_catalog.setval('doorstep.sessions_id_seq', 13, true);
SELECT pg_catalog.setval('doorstep.tokens_id_seq', 5, true);
ALTER TABLE ONLY doorstep.__diesel_schema_migrations
    ADD CONSTRAINT __diesel_schema_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY doorstep.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.api_tokens
    ADD CONSTRAINT api_tokens_pkey PRIMARY KEY (token_id);
ALTER TABLE ONLY doorstep.authenticators
    ADD CONSTRAINT authenticators_pkey PRIMARY KEY (account_id);
ALTER TABLE ONLY doorstep.sessions
    ADD CONSTRAINT client_id_is_unique EXCLUDE USING hash (client_id WITH =);
ALTER TABLE ONLY doorstep.connections
    ADD CONSTRAINT connections_pkey PRIMARY KEY (account_id, provider);
ALTER TABLE ONLY doorstep.connections
    ADD CONSTRAINT connections_realm_provider_subject_key UNIQUE (realm, provider, subject);
ALTER TABLE ONLY doorstep.deleted_imports
    ADD CONSTRAINT deleted_imports_pkey PRIMARY KEY (realm, key);
ALTER TABLE ONLY doorstep.devise_links
    ADD CONSTRAINT devise_links_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY doorstep.accounts
    ADD CONSTRAINT email_is_unique UNIQUE (realm, email);
ALTER TABLE ONLY doorstep.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.former_addresses
    ADD CONSTRAINT former_addresses_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.halfway_sign_ins
    ADD CONSTRAINT halfway_sign_ins_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY doorstep.imported_extras
    ADD CONSTRAINT imported_extras_pkey PRIMARY KEY (account_id, kind, name);
ALTER TABLE ONLY doorstep.imports
    ADD CONSTRAINT imports_pkey PRIMARY KEY (account_id);
ALTER TABLE ONLY doorstep.mail_code_tries
    ADD CONSTRAINT mail_code_tries_pkey PRIMARY KEY (realm, address);
ALTER TABLE ONLY doorstep.mail_codes
    ADD CONSTRAINT mail_codes_pkey PRIMARY KEY (browser, address, purpose);
ALTER TABLE ONLY doorstep.mail_throttles
    ADD CONSTRAINT mail_throttles_pkey PRIMARY KEY (recipient, kind);
ALTER TABLE ONLY doorstep.muted_topics
    ADD CONSTRAINT muted_topics_pkey PRIMARY KEY (account_id, topic);
ALTER TABLE ONLY doorstep.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.passkeys
    ADD CONSTRAINT passkeys_credential_id_key UNIQUE (credential_id);
ALTER TABLE ONLY doorstep.passkeys
    ADD CONSTRAINT passkeys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.pictures
    ADD CONSTRAINT pictures_pkey PRIMARY KEY (account_id);
ALTER TABLE ONLY doorstep.accounts
    ADD CONSTRAINT public_id_is_unique UNIQUE (realm, public_id);
ALTER TABLE ONLY doorstep.realms
    ADD CONSTRAINT realms_pkey PRIMARY KEY (name);
ALTER TABLE ONLY doorstep.recovery_codes
    ADD CONSTRAINT recovery_codes_pkey PRIMARY KEY (account_id, digest);
ALTER TABLE ONLY doorstep.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.spent_challenges
    ADD CONSTRAINT spent_challenges_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY doorstep.sessions
    ADD CONSTRAINT token_digest_is_unique EXCLUDE USING hash (token_digest WITH =);
ALTER TABLE ONLY doorstep.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.tokens
    ADD CONSTRAINT tokens_public_id_key UNIQUE (public_id);
CREATE INDEX accounts_by_domain ON doorstep.accounts USING btree (realm, split_part(email, '@'::text, 2), id);
CREATE INDEX accounts_by_purge_time ON doorstep.accounts USING btree (purge_at) WHERE (purge_at IS NOT NULL);
CREATE INDEX accounts_in_order ON doorstep.accounts USING btree (realm, id);
CREATE INDEX admin_accounts ON doorstep.accounts USING btree (realm, id) WHERE admin;
CREATE INDEX api_tokens_by_reminder ON doorstep.api_tokens USING btree (remind_at) WHERE (remind_at IS NOT NULL);
CREATE INDEX devise_links_by_account ON doorstep.devise_links USING btree (account_id);
CREATE INDEX events_by_account ON doorstep.events USING btree (account_id, id);
CREATE INDEX events_by_time ON doorstep.events USING btree (created_at) INCLUDE (realm, kind);
CREATE INDEX events_of_operators ON doorstep.events USING btree (realm, id) WHERE (operator IS NOT NULL);
CREATE UNIQUE INDEX external_id_is_unique ON doorstep.accounts USING btree (realm, external_id) WHERE (external_id IS NOT NULL);
CREATE INDEX former_addresses_by_account ON doorstep.former_addresses USING btree (account_id);
CREATE INDEX former_addresses_by_email ON doorstep.former_addresses USING btree (realm, email);
CREATE INDEX former_addresses_by_expiry ON doorstep.former_addresses USING btree (expires_at);
CREATE INDEX halfway_sign_ins_by_account ON doorstep.halfway_sign_ins USING btree (account_id);
CREATE INDEX halfway_sign_ins_by_expiry ON doorstep.halfway_sign_ins USING btree (expires_at);
CREATE INDEX imports_by_unlock_time ON doorstep.imports USING btree (unlocks_at) WHERE (unlocks_at IS NOT NULL);
CREATE INDEX locked_accounts ON doorstep.accounts USING btree (realm, id) WHERE (locked_at IS NOT NULL);
CREATE INDEX mail_code_tries_by_expiry ON doorstep.mail_code_tries USING btree (expires_at);
CREATE INDEX mail_codes_by_account ON doorstep.mail_codes USING btree (account_id);
CREATE INDEX mail_codes_by_expiry ON doorstep.mail_codes USING btree (expires_at);
CREATE INDEX mail_throttles_by_age ON doorstep.mail_throttles USING btree (last_sent_at);
CREATE UNIQUE INDEX one_token_per_owner ON doorstep.tokens USING btree (field, owner_id) WHERE is_sole;
CREATE INDEX outbox_by_failure ON doorstep.outbox USING btree (failed_at) WHERE (failed_at IS NOT NULL);
CREATE INDEX outbox_by_next_attempt ON doorstep.outbox USING btree (is_webhook, next_attempt_at, id) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX outbox_by_recipient ON doorstep.outbox USING btree (recipient);
CREATE INDEX passkeys_by_account ON doorstep.passkeys USING btree (account_id);
CREATE INDEX sessions_by_account ON doorstep.sessions USING btree (account_id);
CREATE INDEX sessions_by_expiry ON doorstep.sessions USING btree (expires_at);
CREATE INDEX spent_challenges_by_expiry ON doorstep.spent_challenges USING btree (expires_at);
CREATE INDEX tokens_by_account ON doorstep.tokens USING btree (account_id) WHERE (account_id IS NOT NULL);
CREATE UNIQUE INDEX tokens_by_blind_index ON doorstep.tokens USING btree (field, blind_index) WHERE (is_unique AND (blind_index IS NOT NULL));
CREATE UNIQUE INDEX tokens_by_digest ON doorstep.tokens USING btree (digest, field) WHERE (is_unique AND (digest IS NOT NULL));
CREATE INDEX tokens_by_owner ON doorstep.tokens USING btree (field, owner_id);
CREATE UNIQUE INDEX tokens_by_plain_text ON doorstep.tokens USING btree (field, plain) WHERE (is_unique AND (plain IS NOT NULL));
CREATE INDEX unconfirmed_accounts ON doorstep.accounts USING btree (realm, id) WHERE (confirmed_at IS NULL);
CREATE UNIQUE INDEX username_is_unique ON doorstep.accounts USING btree (realm, lower(username));
CREATE TRIGGER note_deleted_import AFTER DELETE ON doorstep.accounts FOR EACH ROW WHEN (old.imported) EXECUTE FUNCTION doorstep.note_deleted_import();
ALTER TABLE ONLY doorstep.accounts
    ADD CONSTRAINT accounts_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.api_tokens
    ADD CONSTRAINT api_tokens_token_id_fkey FOREIGN KEY (token_id) REFERENCES doorstep.tokens(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.authenticators
    ADD CONSTRAINT authenticators_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.connections
    ADD CONSTRAINT connections_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.connections
    ADD CONSTRAINT connections_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.deleted_imports
    ADD CONSTRAINT deleted_imports_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.devise_links
    ADD CONSTRAINT devise_links_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.events
    ADD CONSTRAINT events_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.former_addresses
    ADD CONSTRAINT former_addresses_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.former_addresses
    ADD CONSTRAINT former_addresses_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.halfway_sign_ins
    ADD CONSTRAINT halfway_sign_ins_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.imported_extras
    ADD CONSTRAINT imported_extras_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.imports
    ADD CONSTRAINT imports_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.mail_code_tries
    ADD CONSTRAINT mail_code_tries_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.mail_codes
    ADD CONSTRAINT mail_codes_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.muted_topics
    ADD CONSTRAINT muted_topics_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.outbox
    ADD CONSTRAINT outbox_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.passkeys
    ADD CONSTRAINT passkeys_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.pictures
    ADD CONSTRAINT pictures_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.recovery_codes
    ADD CONSTRAINT recovery_codes_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.sessions
    ADD CONSTRAINT sessions_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.tokens
    ADD CONSTRAINT tokens_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
