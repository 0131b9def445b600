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
	('20261221000000', '2026-12-21 10:49:06.355545'),
	('20261221010000', '2026-12-21 10:49:06.355545'),
	('20261221020000', '2026-12-21 10:49:06.355545'),
	('20261221030000', '2026-12-21 10:49:06.355545'),
	('20261221040000', '2026-12-21 10:49:06.355545'),
	('20261221050000', '2026-12-21 10:49:06.355545'),
	('20261221060000', '2026-12-21 10:49:06.355545');
INSERT INTO doorstep.accounts OVERRIDING SYSTEM VALUE VALUES
	(1, 'user', 1, 'ada@example.com', NULL, 'ada', '$2b$04$jsmwbCw/oDwl1Q3sKbqZ1OHpPQQBT3Y.PjoNK9MQUwj/j9wMxDNSC', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'anvsgermetwihpou6kqs6n5mlag2au27', NULL, NULL, false, NULL, false, NULL, false),
	(2, 'user', 2, 'confirm@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, 'ky6oz24pvadn4mmz4ga3llax2tagduvr', NULL, NULL, false, NULL, false, NULL, false),
	(3, 'user', 3, 'magic@example.com', NULL, 'magic', '$2b$04$kvoND35hpSUNPgn3TQLpUua2aEXK53NlHWijEwB7.UgllufpN/l2e', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'zvgecnvlg6odvvq443zrsrfk63ljfejr', NULL, NULL, false, NULL, false, NULL, false),
	(6, 'user', 6, 'moved@example.com', NULL, 'undo', '$2b$04$cDiOxXFmaVekYXkIniPCn.8VwJVBf6ZYeryxldzPLjjmyOc3xiqHO', false, 6, 2, 2, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 2, false, 'ba2olyuhmlcd3jcy62a7iwqiz5rupivj', NULL, NULL, false, NULL, false, NULL, false),
	(4, 'user', 4, 'reset@example.com', NULL, 'reset', '$2b$04$UChD5XTzEUKBV061S9sGou4NF9SQjaT0dLwL/Ky4I69MJYbz34gWu', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'ygvmvmaisfkx76q4ox4gwkzyywgapx2r', NULL, NULL, false, NULL, false, NULL, false),
	(7, 'user', 7, 'client@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, 'jjn5kdcyoohy44yywzi5cb4tf5xewqxu', '$2b$04$TZn/KsbRCbGc30zhlgqSieFLW.SBOFYOOr5xkDtGjpRJd8LRGTyQa', NULL, false, NULL, false, NULL, false),
	(10, 'user', 10, 'passkey@example.com', NULL, 'passkey', '$2b$04$PV6MQ/TtHDh.8CH.ZNxHHuw2UAFnJoNpBVO8mMzY20T/cglHEc4W2', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, 'vwpqk2wq6jdq4iratujbywgjtzoc37ri', NULL, NULL, false, NULL, false, NULL, true),
	(5, 'user', 5, 'change@example.com', 'changed@example.com', 'change', '$2b$04$ET3vYQ5oHnic6JWr8fF8C.stO5YKTMAMkysgsS1LSmRfn15BDfzju', false, 4, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'u7cuhnaltn3hy4io46kguo7c7oguuajd', NULL, NULL, false, NULL, false, NULL, false),
	(8, 'user', 8, 'code@example.com', NULL, 'code', '$2b$04$FXHxF/FQEl.cCrjBFj/UauXxL7fcDkzOgIoWb.harDEEQQVlKqci6', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, '5imljxpkukndtts2spgrynp35fskcass', NULL, NULL, false, NULL, false, NULL, false),
	(11, 'user', 11, 'long@example.com', NULL, 'long', '$doorstep-prehash-v1$2b$04$uEkc8CN6x29U3gSlGBpxQucgJYgwFEiBgD2rZ4EtZQ4.0ClhGW7Au', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'iclc4zpavtyidy5lkqat2mqzpasqsb5m', NULL, NULL, false, NULL, false, NULL, false),
	(12, 'user', 900, 'rails@example.com', NULL, NULL, '$doorstep-devise-v1$2a$04$BWerShkbInOfoQiokcBNhunN0/.pLFZ0KEJQnWCKd2j2Voohfi4xK', false, 0, 0, 0, 0, NULL, '1970-01-01 00:00:00+00', NULL, NULL, '2026-12-21 10:49:10.05672+00', 0, 0, false, '{}', 0, false, NULL, NULL, NULL, false, NULL, true, NULL, false),
	(9, 'user', 9, 'factor@example.com', NULL, 'factor', '$2b$04$eumoRNB/d8j9pcSH9NSBse30168G1q22gpk2KuFsCKRA2CL8y0UMy', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, 'tmn7mab4i5cnrbvkb5vyhjcsftsgmc5i', NULL, NULL, false, NULL, false, NULL, true);
INSERT INTO doorstep.api_tokens VALUES
	(1, 'ci', '{read}', NULL, '2030-01-24 12:00:00+00');
INSERT INTO doorstep.authenticators VALUES
	(9, 63116640, 0, NULL, '2030-01-01 12:00:00+00');
INSERT INTO doorstep.events OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(2, 1, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(3, 1, 'username_changed', '{"to": "ada", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(4, 1, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(5, 1, 'token_created', '{"id": "gvzg56diuh6wpyif", "name": "ci"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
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
	('5630ed808c581e63156c329c2a107e102e431fa7b73aa3d57f074477c6e71666', 9, 1, false, '{"v1": {"password": {"remember": false, "verified": {"account_id": 9, "reset_counter": 1}}}}', '2030-01-01 12:10:00+00');
INSERT INTO doorstep.imports VALUES
	(12, 'sh75zi7togbgp7p3', 'rails@example.com', NULL, NULL, false, NULL, NULL, NULL, '{}', '$2a$04$BWerShkbInOfoQiokcBNhu', 'edd8d8b8a929553ce155c13ed4e504dc87cf682289eecc848be0806b8c15dd49', NULL, false, false, false);
INSERT INTO doorstep.mail_codes VALUES
	('d3e1b7c39cdfdb9ac28d7f5b52c1516d9b66245f83c70f5d24ff081788cf7f8d', 'ada@example.com', 'confirm link', 1, 0, NULL, 'fzvcbn6m5ox3hsyb5beh4bfy6m', '2030-01-01 12:20:00+00'),
	('40486da3082efba3369a6bd5c89f19d1b64e3e11d06173c002cdfec48aa894ae', 'confirm@example.com', 'confirm link', 2, 0, NULL, 'fxxq4wot3m3gv6n7yiaeltsmry', '2030-01-01 12:20:00+00'),
	('075189d45d8521654fad6bcab143d13ae10a42c971ea757b0644db74bf3ba340', 'magic@example.com', 'confirm link', 3, 0, NULL, 'wqkyf2yiu27cpmard2qx5jstme', '2030-01-01 12:20:00+00'),
	('40486da3082efba3369a6bd5c89f19d1b64e3e11d06173c002cdfec48aa894ae', 'magic@example.com', 'sign-in link', 3, 1, NULL, 'jml2rmfptzyyuhb4nyquspud7e', '2030-01-01 12:20:00+00'),
	('361e78d4375a610ce184f2dba2f6287560678d80943cccd8f2f6f99bc8e5e22c', 'reset@example.com', 'confirm link', 4, 0, NULL, 'nvpoja4uudgtgcinbesurja3e4', '2030-01-01 12:20:00+00'),
	('0cf8bf1a28ff91a04dd1880aa96d11a5ca0827305f38b151beba01ca8c19ae33', 'change@example.com', 'confirm link', 5, 0, NULL, 'x6sujcdccon4c6esr7tee25j6m', '2030-01-01 12:20:00+00'),
	('03587dcf9ea0f686b2ec6b9d52a4291ef8ccdf38bb581f767dd4bb598caf5947', 'undo@example.com', 'confirm link', 6, 0, NULL, 'fznpyvouym22sf2rqy4no4idf4', '2030-01-01 12:20:00+00'),
	('c4df869a96bbb0ff3c04ec0d137a85661e39e2fa8eb2ad291e3eee644c5ee4d0', 'code@example.com', 'confirm link', 8, 0, NULL, 'kgmy3jwstmvz454ihq5gxcywgi', '2030-01-01 12:20:00+00'),
	('40486da3082efba3369a6bd5c89f19d1b64e3e11d06173c002cdfec48aa894ae', 'code@example.com', 'sign-in link', 8, 1, NULL, 'urhcyeycjcpyufmvwbmcmhnpgi', '2030-01-01 12:20:00+00'),
	('617ba3b627e5a7231281f15bbb04ad2a1f5da0bd6ca8943a1ff8af20726c2dc7', 'factor@example.com', 'confirm link', 9, 0, NULL, '2okbhfryglkdmmoytr7dgjtvyq', '2030-01-01 12:20:00+00'),
	('35c4600db53ddfdb0d775fb32ba9ecedf7c01bde9da11d9b6c6ea36409595d71', 'passkey@example.com', 'confirm link', 10, 0, NULL, 'lb24qgyetzppn2yuyyriiayqse', '2030-01-01 12:20:00+00'),
	('6024ee2dd35c6b33b3f3821e7afc3b62af70c3215cc6dbd52bd697727e428c42', 'long@example.com', 'confirm link', 11, 0, NULL, 'r3mtbskiadiquu4ed4s3pafxg4', '2030-01-01 12:20:00+00');
INSERT INTO doorstep.outbox OVERRIDING SYSTEM VALUE VALUES
	(21, 'user', 'queued@example.com', '{"kind": "asked.v1", "browser": "66d1864cc1a4e4a9bd4f2365ee721837642bed1c5a49e1dacf17240a26c1283e", "request": "sign_up", "return_to": null}', '5k2xh7gngvp5i5rt2kq7tg5ti2jxxe2e', 0, NULL, '2030-01-01 12:00:00+00', NULL, '2030-01-01 12:00:00+00', 'en', false);
INSERT INTO doorstep.passkeys OVERRIDING SYSTEM VALUE VALUES
	(1, 10, '\xfb3f724bc5e893281cfaa4578762835f', '\x5c3a3cbe776b1afc4e1b015d8ad45f7c', 'Key', '{"v1": {"cred": {"cred": {"key": {"EC_EC2": {"x": "Nc85VL-4w3QhuoAlcM6RA8AyVNQUt902I_5TQGWxfos", "y": "A_TZvXRsuNIsAZ57Vxh1QPajF4kPDWEq6J4mH76TWUg", "curve": "SECP256R1"}}, "type_": "ES256"}, "counter": 0, "cred_id": "-z9yS8Xokygc-qRXh2KDXw", "extensions": {"appid": "NotRequested", "cred_props": "Ignored", "cred_protect": "Ignored", "hmac_create_secret": "NotRequested"}, "transports": null, "attestation": {"data": "None", "metadata": "None"}, "backup_state": false, "user_verified": true, "backup_eligible": false, "attestation_format": "none", "registration_policy": "required"}}}', '2030-01-01 12:00:00+00', NULL);
INSERT INTO doorstep.realms VALUES
	('user', 900);
INSERT INTO doorstep.recovery_codes VALUES
	(9, 'afd02eedb23ef804cf122f89c085af313eec574130f981051eeca942435a48ef'),
	(9, '3711c3944252f041f7470e16afa50ad2a8f87f91a400de4d309f62176720a6d5'),
	(9, '89dd685a67610ba9dc76b115b4cde691df15444a952a3defaeb13e68dd933912'),
	(9, '4d8a6999e85e786451b7c5d3401cf29617c81d65208d7d78b2a212c2bc06a4f0'),
	(9, '67828483444df7659f2723b5a4cdf1136c2775e5e31a42d27eebe914cfcc36dc'),
	(9, '551f5398f7b732432fbbe8df59157221e6d585461aead21b3bae05fa36685111'),
	(9, 'a3b064a9a31623a4ebbc5d88f21bf3329cca705ea3a06d7f0e5582fb4ae73f49'),
	(9, 'baff1b6a026e472bf53e39600398d3de0023170ee6c4ef3adec5a94a9c157893'),
	(9, 'ca0329fc926ea83c2059db2c86dbb0811b98cb32e6217f2b41f6688503ec78d9'),
	(9, '77c506f4badc6c1a076f40084d062f977e6ee25b5044dca591ebf97e2fdae228'),
	(10, '008bb4be541c520e0357176dc77ad835e8e5ec4d6f49db42f9b0a3cfa81c539e'),
	(10, '53e2e37fc50c68e9a0f4725cdbd0a3de57885ae83cc829d08f2dc4870fc5face'),
	(10, '9a3392233a41a2c9f66aefaef745bdc418a3d0679d11fdd07b9248a7c897f3fa'),
	(10, '84d4ae422078261d25555f487bee7d1285bd4105a4d193afd1ec1331630d6e53'),
	(10, '596291b7494b0c7cd50c7cd8c851a84c7ff18d0267a324e14d5a7eb0ac4c05f1'),
	(10, '25a9cfd8c4e6c3a176a1a3d2472def15b186274d600cc75185e69893948989f8'),
	(10, '47cd23237130b11cd39555dd90c76cd6d36003514238a4b8ee138ff7e7455c98'),
	(10, '940f32f302396fbab5069eafff99e64ba09be8ae45a0e8b72cde7560ef79a60c'),
	(10, '50547505fdb423f15abe08e2bca2c5f8465c164bc921f12e8a5132d7555a0f2b'),
	(10, '71be620fc8d310b2ab260cda40a3c5b0baceebc8a9660c768b3a396d5433e634');
INSERT INTO doorstep.sessions OVERRIDING SYSTEM VALUE VALUES
	(1, 1, '\xe49d5508019adc635ebe49ff12d10dfd5e8780d6c11a386dc207960563a92ed1', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(2, 1, '\x594eaf4b270f699bdaa380d18dc76522490bc3ab94c4540bbf4ad265fbf9a938', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-15 12:00:00+00', '056hr-Ln6m5okkrMK1Lphw', NULL, NULL, '\x0be695d3769b3949853b4b6ce9a8025915b6194d8466f217fcc2a6d795d776e1', '2030-01-01 12:00:00+00', false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(3, 3, '\x03aaa5a5f3f61d6af67c27c8fc9cc0c741df7c18fcedde30c6b1721b98e2fb1a', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(4, 4, '\xdbafff6459d9f07d917cf223fe27734539434f83d0bd2c079a2f7bd322120991', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(5, 5, '\x300d58cef97a747c9fa0906421fc876931eeaed58de4abfefa635440d8503edf', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(7, 6, '\xa8e87b341d8a3c0cc2d3aacad995bb4987f71490f5bab1f5f4371a5d53afd4b5', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(8, 8, '\xf5912d07655bf1340fd50e2633ad9bfaabb899a4e58b0d1691f1f0715113c928', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(10, 9, '\x32f9b5d847b6751da5a825290a841450774a1da00fa344616d9c0f72d3f91b55', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(12, 10, '\xf87ceaa2bf9a3d5f13d48a7e30678c7a7d4a9e21377c9044213a24999963c726', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(13, 11, '\x4093bd847d9ea6ae8c4542c0db2bc437537a4784f1c341f31239bb214c10b640', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false);
INSERT INTO doorstep.spent_challenges VALUES
	('3c61d942f927440d27641537ea3ab06997a80e66d81fd15b564b189778a7c3fd', '2030-01-01 12:10:00+00');
INSERT INTO doorstep.tokens OVERRIDING SYSTEM VALUE VALUES
	(1, 'account.api', 'user/1', 1, 'gvzg56diuh6wpyif', false, true, '\xdaa56eb05051cfb906cf584bf478ab6a5325fd9f77a01da3f6f93e94a1469bad', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00'),
	(2, 'runner.auth', '0', NULL, 'tb3szjsge554do3z', true, true, '\xa9f2be94df4e45529b145293253f296314b99f6e0b7fbf17cf16c94d1b6e0dcc', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL),
	(3, 'runner.auth', '1', NULL, 'w7kcolr3h5jnblyd', true, true, NULL, '$2b$04$rsP0HZnyRV/9kH3WLb5hCOjapXbMcghXQGfABtJ6LIOVE9Ecmg20K', NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL),
	(4, 'runner.auth', '2', NULL, 'zwmiti5xcw73wfqs', true, true, NULL, NULL, '\x01098b67d84f7a0b6a994d8ea3b44975c362a5b9961a90a7fdea067511c8b18057f56fa17820dd61bc95814704d717566d36d33553', '\x1416636906d12cbaae244ce1995084a4a9a7f4e555046b7ff6440489721e2042', NULL, '2030-01-01 12:00:00+00', NULL),
	(5, 'account.authenticator app', 'user/9', 9, 'spquc5lrewhssblr', true, false, NULL, NULL, '\x01098b67d8351be6c94f99e41b4bb5b6eb1731e02b00c2b434faa407e96613a42ab1bc6c54705bd428aed8e1e38bad62404f8804a68d307e0cb1e74342155198dc', '\x3d35edc2adbaa4961c452cad204d4fa19a57dd98dbdffecd62cdf30be6f46735', NULL, '2030-01-01 12:00:00+00', NULL);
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
