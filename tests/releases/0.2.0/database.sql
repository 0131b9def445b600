SELECT pg_catalog.set_config('search_path', '', false);
CREATE SCHEMA doorstep;
CREATE FUNCTION doorstep.note_deleted_import() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO doorstep.deleted_imports (realm, key, source)
        VALUES (OLD.realm, coalesce(OLD.external_id, OLD.public_id::text),
                coalesce((SELECT source FROM doorstep.imports WHERE account_id = OLD.id), 'devise'))
        ON CONFLICT (realm, key) DO UPDATE SET may_return = false;
    RETURN OLD;
END $$;
CREATE FUNCTION doorstep.retire_id() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO doorstep.retired_ids VALUES (OLD.realm, OLD.public_id) ON CONFLICT DO NOTHING;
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
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    CONSTRAINT email_is_normal CHECK (((email = lower(email)) AND (email ~ '^[^@\s]+@[^@\s]+$'::text))),
    CONSTRAINT factor_needs_confirmation CHECK (((NOT has_factor) OR imported OR (confirmed_at IS NOT NULL))),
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
CREATE TABLE doorstep.app_consents (
    account_id bigint NOT NULL,
    app_id text NOT NULL,
    scopes text[] NOT NULL,
    resources text[] NOT NULL,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.app_grants (
    id bigint NOT NULL,
    realm text NOT NULL,
    app_id text NOT NULL,
    account_id bigint,
    sealed_counter bigint NOT NULL,
    session_id bigint,
    sid text NOT NULL,
    scopes text[] NOT NULL,
    resource text,
    is_offline boolean NOT NULL,
    auth_time timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    membership_id bigint
);
ALTER TABLE doorstep.app_grants ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.app_grants_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.app_sessions (
    id bigint NOT NULL,
    session_id bigint,
    realm text NOT NULL,
    app_id text NOT NULL,
    subject text NOT NULL,
    sid text NOT NULL
);
ALTER TABLE doorstep.app_sessions ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.app_sessions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.app_tokens (
    digest bytea NOT NULL,
    grant_id bigint NOT NULL,
    kind text NOT NULL,
    scopes text[] NOT NULL,
    redirect_uri text,
    challenge text,
    nonce text,
    used_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT app_tokens_kind_check CHECK ((kind = ANY (ARRAY['code'::text, 'access'::text, 'refresh'::text])))
);
CREATE TABLE doorstep.apps (
    realm text NOT NULL,
    id text NOT NULL,
    secret_digest text,
    details jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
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
    key text NOT NULL COLLATE pg_catalog."C",
    source text DEFAULT 'devise'::text NOT NULL,
    may_return boolean DEFAULT false NOT NULL
);
CREATE TABLE doorstep.device_requests (
    digest text NOT NULL,
    user_code_digest text NOT NULL,
    realm text NOT NULL,
    app_id text NOT NULL,
    scopes text[] NOT NULL,
    resource text,
    polled_at timestamp with time zone,
    is_decided boolean NOT NULL,
    grant_id bigint,
    ends_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.devise_cookie_uses (
    account_id bigint NOT NULL,
    digest text NOT NULL,
    last_seen_at timestamp with time zone NOT NULL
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
CREATE TABLE doorstep.imported_orgs (
    realm text NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    org_id bigint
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
    all_ended boolean DEFAULT false NOT NULL,
    cookie_salt text,
    brought_factor boolean DEFAULT false NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    source text DEFAULT 'devise'::text NOT NULL
);
CREATE TABLE doorstep.long_values (
    digest text NOT NULL,
    value text NOT NULL,
    expires_at timestamp with time zone NOT NULL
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
    expires_at timestamp with time zone NOT NULL,
    remember boolean DEFAULT false NOT NULL
);
CREATE TABLE doorstep.mail_throttles (
    recipient text NOT NULL,
    kind text NOT NULL,
    topic text NOT NULL,
    streak integer NOT NULL,
    last_sent_at timestamp with time zone NOT NULL
);
CREATE TABLE doorstep.memberships (
    id bigint NOT NULL,
    org_id bigint NOT NULL,
    account_id bigint NOT NULL,
    roles text[] NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE doorstep.memberships ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.memberships_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.muted_topics (
    account_id bigint NOT NULL,
    topic text NOT NULL
);
CREATE TABLE doorstep.org_events (
    id bigint NOT NULL,
    org_id bigint NOT NULL,
    kind text NOT NULL,
    actor_id bigint,
    actor text NOT NULL,
    subject text NOT NULL,
    roles text[] NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE doorstep.org_events ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.org_events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.org_invitations (
    id bigint NOT NULL,
    org_id bigint NOT NULL,
    email text NOT NULL,
    roles text[] NOT NULL,
    sender_id bigint,
    expires_at timestamp with time zone NOT NULL
);
ALTER TABLE doorstep.org_invitations ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.org_invitations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE doorstep.orgs (
    id bigint NOT NULL,
    realm text NOT NULL,
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT orgs_slug_check CHECK ((slug = lower(slug)))
);
ALTER TABLE doorstep.orgs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME doorstep.orgs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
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
    share text,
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
    last_used_at timestamp with time zone,
    is_second_factor_only boolean DEFAULT false NOT NULL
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
CREATE TABLE doorstep.retired_ids (
    realm text NOT NULL,
    public_id bigint NOT NULL
);
CREATE TABLE doorstep.service_keys (
    id text NOT NULL,
    realm text NOT NULL,
    name text NOT NULL,
    digest text NOT NULL,
    read_only boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone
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
CREATE TABLE doorstep.signing_keys (
    id text NOT NULL,
    encrypted bytea NOT NULL,
    public jsonb NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    expires_at timestamp with time zone
);
CREATE TABLE doorstep.slowest_hashes (
    realm text NOT NULL,
    scheme text NOT NULL,
    work bigint NOT NULL,
    decoy text NOT NULL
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
    membership_id bigint,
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
	('20261221000000', '2026-12-24 16:20:54.518285'),
	('20261221010000', '2026-12-24 16:20:54.518285'),
	('20261221020000', '2026-12-24 16:20:54.518285'),
	('20261221030000', '2026-12-24 16:20:54.518285'),
	('20261221040000', '2026-12-24 16:20:54.518285'),
	('20261221050000', '2026-12-24 16:20:54.518285'),
	('20261221060000', '2026-12-24 16:20:54.518285'),
	('20261221070000', '2026-12-24 16:20:54.518285'),
	('20261222000000', '2026-12-24 16:20:54.518285'),
	('20261222010000', '2026-12-24 16:20:54.518285'),
	('20261224000000', '2026-12-24 16:20:54.518285'),
	('20261224010000', '2026-12-24 16:20:54.518285'),
	('20261224020000', '2026-12-24 16:20:54.518285'),
	('20261224030000', '2026-12-24 16:20:54.518285'),
	('20261224040000', '2026-12-24 16:20:54.518285'),
	('20261224050000', '2026-12-24 16:20:54.518285'),
	('20261224060000', '2026-12-24 16:20:54.518285');
INSERT INTO doorstep.accounts OVERRIDING SYSTEM VALUE VALUES
	(1, 'user', 1, 'ada@example.com', NULL, 'ada', '$2b$04$FR1o/tU2SMBMzrR9WfxSb.g/DUaguNWE.qfLXoIUBnNg84UbmBr6S', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, '5bsaxstrpj32gpcmas74zmmz47dw6ujw', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(2, 'user', 2, 'confirm@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, 'vilk3u7sm42qbt7pamwcgyavzujxt7ay', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(9, 'user', 9, 'factor@example.com', NULL, 'factor', '$2b$04$3t0oaEfO46NbtgVt.01szuXZE55BazHIlKEu43MsDd6X82HkupZwW', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, '2jijmllqkra6od34jm4iwvnuclupoizd', NULL, NULL, false, NULL, false, NULL, true, '{}'),
	(3, 'user', 3, 'magic@example.com', NULL, 'magic', '$2b$04$QRaHcU4uBlGCjBm1V0JhF.WYawxvjHDNWfIDludLyFgkhYUrmwsxq', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'ehy2suesnyx2aoafho6kliaitxcnn6bi', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(13, 'user', 901, 'owner@example.com', NULL, 'owner', '$2b$04$k5Oq6k2qYvmq8Xf6k4K.auyqoArKFBvAFbqahfqJMadFEPaqhodte', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, '2njynjwgnq5jtkvksdb6xvipvpbupj67', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(4, 'user', 4, 'reset@example.com', NULL, 'reset', '$2b$04$WVixktZ3EOvLsV8NfcCxGezaBLFxH3mlOUMzTIzhOJ8Yze/MdRH26', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, '7k4r3fi5ndp6yymplgxwnscaxtoaiw6s', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(14, 'user', 902, 'emile.novak@example.com', NULL, 'emile_novak', '$doorstep-foreign-v1{"digest":"aXs5CrQpAvWFU/MQBHpVPRcUPzhHlMqJ8aWdsFpC1Ya/KGLhj3pCku7PFrpbaN8zI34hBIZG+iryFZzfQoAxyA==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"YTIwYjZkMmU1M2Y3YjRhZTgzZTYxZTFhNmQ1YzlmZTg=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:50.992+00', NULL, NULL, '2026-12-21 17:25:50.992+00', 0, 0, false, '{"name": "Émile Novak"}', 0, false, NULL, NULL, NULL, false, NULL, true, '1KVn1TFMgkcf4Hkfug3k3ReB0fIsWzPq', false, '{}'),
	(6, 'user', 6, 'moved@example.com', NULL, 'undo', '$2b$04$Ul/hs44U7USLcFNymZjzju0ZbxUstas9A89/f6Ph45MCjd4JNvB0i', false, 6, 2, 2, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 2, false, 'fgiwysqlgcwlffj634uzux6fc6aq4ppm', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(7, 'user', 7, 'client@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, 'vqwsghszwrfmqjd3accogg7fom2hd2dv', '$2b$04$EUptk2nL6FiLVJW.n5kTzuxGM6mYxaCoKAQgSuF45h8K0OEq24Gom', NULL, false, NULL, false, NULL, false, '{}'),
	(5, 'user', 5, 'change@example.com', 'changed@example.com', 'change', '$2b$04$nI7EXzzcXHA.W9l4E0TOVOHOw0NWdAM7.ETyGi/W9L1HhhO9w43.S', false, 4, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'pubhw4mo5pav2cvtjt5jzsztgnbtkhbl', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(8, 'user', 8, 'code@example.com', NULL, 'code', '$2b$04$TnBUDsaaKMxTwtUqI/DyaOMXeRFWAniZu2H/eQhnLjgB7Y4RlKEum', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'yjxikmr74vbc5qj6wfpxayr6da7i4vkh', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(10, 'user', 10, 'passkey@example.com', NULL, 'passkey', '$2b$04$djvcYVDJvl4Q2NOOdZob/eLTe081TYJeXalFTcacGYBypfKb.0qwK', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, 'o26dfxztzfaru4iccgtmpqmpzmxbeipy', NULL, NULL, false, NULL, false, NULL, true, '{}'),
	(15, 'user', 903, 'mira.ekdahl@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"dvw3NOQbcsi7CgVj7JC6igV0bibUAP+xYoCqdCfzJMqYFGtCW+C6x+KMwDr+UAWPNF4HNJSijE0vB0k1FqiqEg==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"YmZhZDg4MzNiNjk2ZmQ4NTE0MTU1NWJmMzAxOGNlYzM=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.247+00', NULL, NULL, '2026-12-21 17:25:51.247+00', 0, 0, false, '{"name": "Mira Ekdahl"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'X5zFTEyGbyHvWqjLn80qO4gd53gEiEfY', false, '{}'),
	(16, 'user', 904, 'emile.duarte@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"atq+2djlS54byW/ZHMRK9GLNMhXIPUZL6SYLoJP4rNabVWtvjNNYvFMLVrIwzA74eO1ZgEoPFtc6GsG/Wjt/Cw==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"MWIxZmM2YjRhNWU3YmYzZDQ5M2NmNjAwY2RkMzBmODQ=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.387+00', NULL, NULL, '2026-12-21 17:25:51.387+00', 0, 0, false, '{"name": "Émile Duarte"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'EQFgPgoTcRLKR9l78hegAhRH6hsuA2yc', false, '{}'),
	(17, 'user', 905, 'mira.haddad@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"kMQEo54+fvkHhwc+S+ynj8MmwE0GGBRlrHuOuCECZ7HKGyF2daXonq9/j0xyij0vIdBS4f+YmQcdK+4yutr3PQ==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"NzA0YzMyZTY4NTk4NDY0MjAyNGU0NWFkYzZlMmJiM2I=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.496+00', NULL, NULL, '2026-12-21 17:25:51.496+00', 0, 0, false, '{"name": "Mira Haddad"}', 0, false, NULL, NULL, NULL, false, NULL, true, '9aak8FOIOOPSa2R1E60fHZMhFHbmYAFI', false, '{}'),
	(11, 'user', 11, 'long@example.com', NULL, 'long', '$doorstep-prehash-v1$2b$04$R72.pmLkBs6n7zJJT4s/KeO0bSRYaKjyjzZI1ws8E72hrmG3gQj/u', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'y2cxwlynnmrcmjsfzo7nr3ajqepmev3b', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(12, 'user', 900, 'rails@example.com', NULL, NULL, '$doorstep-devise-v1$2a$04$1owrMp7SjWXWClRuvXXgbe55sRVDPYRtteheSNPODuQwse2TR/lnm', false, 0, 0, 0, 0, NULL, '1970-01-01 00:00:00+00', NULL, NULL, '2026-12-24 16:20:57.954814+00', 0, 0, false, '{}', 0, false, NULL, NULL, NULL, false, NULL, true, NULL, false, '{}'),
	(18, 'user', 906, 'luis.lindqvist@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, NULL, '2026-12-21 17:25:51.59+00', 0, 0, false, '{"name": "Luis Lindqvist"}', 0, false, NULL, '$doorstep-foreign-v1{"digest":"cmzYD9mzakmrOROXVcV4Er6u+Gc7kGffad4x/EMcDckZr0LHV7/Jb+Z6402e0Uv9uyTOFO3K/SOjLPapMP1C5g==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"OWU0Y2VkODkxNzY4ODNiNzliYjdmNzVkMzhkYTg4NzY=","scheme":"derived"}', NULL, false, NULL, true, 'HLVhvL9oH5UuWhhPRFtTttaZkraBtxtU', false, '{}'),
	(19, 'user', 907, 'zoe.kimura@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.795+00', NULL, NULL, '2026-12-21 17:25:51.795+00', 0, 0, false, '{"name": "Zoë Kimura"}', 0, true, NULL, NULL, NULL, false, NULL, true, 'WUPLjMa7tKKV1rlOG2KERGX8wDbXgk4Z', false, '{}'),
	(20, 'user', 908, 'hana.fenwick@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"OuUQFMBB/uob9w1zH6JQl50Pul3xDnLKiKZNIWhPdPry3vVsWy2EtJLEkIhcF0giWzVsCQ//d/O0p1f9Wb8luw==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"Y2YxZTBmOTc3NzA4NDA4NDE2NDlkYTNmMzhkNTEyNzY=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.992+00', NULL, NULL, '2026-12-21 17:25:51.992+00', 0, 0, false, '{"name": "Hana Fenwick"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'Kugsi1okFLdk97DNM89Q83uJElFWStSL', false, '{}'),
	(21, 'user', 909, 'luis.brandt@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"0lDlWGTwSZoKUJh4Tc+CnN7Qv6BdiLh2fBg/F5pVZ/x2uU5cZpfhyQ6ckFngyZohLemmxAKJNX3TqSBvNMQ2Zw==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"MzgyZDViMjE1MDJkZjExMGQyYWRkYjRiNTQ2ZWVjNWM=","scheme":"derived"}', true, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.131+00', NULL, NULL, '2026-12-21 17:25:51.131+00', 0, 0, false, '{"name": "Luis Brandt"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'xciuuTGU29kUTnl72FfX8hxXjsmvgJbh', false, '{}'),
	(22, 'user', 910, 'ivo.haddad@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"k6y2Ijusgf1qxeCHAgbekj52TOzQ1u8UOIRHTlQWNXnLBL4b5UyxxeqOQxgJkl6u/dYMbQr8ioZ9CQ79Z+LpAg==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"NjMxOWE3NjVhOTQ2MWIxZDM5ZGY5MDljZTEyNDdlYzY=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.676+00', '2026-12-21 17:25:51.676+00', NULL, '2026-12-21 17:25:51.676+00', 0, 0, false, '{"name": "Ivo Haddad"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'nPZ1A1gjQP5LwpCYrDD7M9jY6IYjUzOP', false, '{}'),
	(23, 'user', 911, 'ada.duarte@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"bV+tgizXuHBcL1IwRkxs3ZVNCyL/5BUyGlEDv8k88s8Mb7NXnllA3GddqiccfsKDeoD0fbYsfwBjgID1XnMnOw==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"NDYwMjZjZTMzMWFjOWY3NjdkYzljZWEzZjYyY2M5MDk=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.784+00', NULL, NULL, '2026-12-21 17:25:51.784+00', 0, 0, false, '{"name": "Ada Duarte"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'DMiwSbXSjUeq1AndBW8hWDghaq8nHcyr', false, '{}'),
	(24, 'user', 912, 'kaia.kimura@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"DSiBOvi7M2UZW4RAw1HfpX8ZXc1Ljv6TezZanUKFCzRnzvvxNzDeDTj7kbZFTdti/MwLz+EIj61/JokcEfTl2w==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"NjM1MjE2YWM2OTY5MTY5NDY3MTAxNTFmMWI4ZGNjN2M=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.89+00', NULL, NULL, '2026-12-21 17:25:51.89+00', 1, 0, false, '{"name": "Kaia Kimura"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'VKdBmdEX3zEnYyNwOKa4JkFLVOFJg4lX', true, '{}');
INSERT INTO doorstep.api_tokens VALUES
	(1, 'ci', '{read}', NULL, '2030-01-24 12:00:00+00'),
	(6, 'ci', '{read}', NULL, '2030-01-24 12:00:00+00');
INSERT INTO doorstep.app_consents VALUES
	(13, 'wiki', '{email,offline_access,openid,profile}', '{}', '2030-01-01 12:00:00+00'),
	(13, 'cli', '{email,offline_access,openid,profile}', '{wiki}', '2030-01-01 12:00:00+00');
INSERT INTO doorstep.app_grants OVERRIDING SYSTEM VALUE VALUES
	(1, 'user', 'wiki', 13, 0, NULL, 'bxmv3cstxpo5hodwnzfe7kmo', '{email,offline_access,openid,profile}', NULL, true, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', NULL),
	(2, 'user', 'cli', 13, 0, NULL, 'ie4wl73bbeyrjjrmaokkqpny', '{email,offline_access,openid,profile}', 'wiki', true, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', 1),
	(3, 'user', 'wiki', 13, 0, NULL, 'bxmv3cstxpo5hodwnzfe7kmo', '{email,offline_access,openid,profile}', NULL, true, '2030-01-01 12:00:00+00', '2030-01-01 12:20:00+00', NULL);
INSERT INTO doorstep.app_sessions OVERRIDING SYSTEM VALUE VALUES
	(2, 14, 'user', 'cli', 'user.901', 'ie4wl73bbeyrjjrmaokkqpny'),
	(1, 14, 'user', 'wiki', 'user.901', 'bxmv3cstxpo5hodwnzfe7kmo');
INSERT INTO doorstep.app_tokens VALUES
	('\x683bbe074a9503ec67ad5a202eca61edb963c9aa83eeeb92ff7367664dc75d4f', 1, 'code', '{email,offline_access,openid,profile}', 'https://wiki.test/back', 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:00:00+00', '2030-01-01 12:01:00+00'),
	('\x1cbf6f0f8f89ae3a03a532e64471e9ce182bf4f0f7aa53d522753fa5b5b2e472', 1, 'access', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-01 13:00:00+00'),
	('\xcedc428fe4c0ffe6eae5d8f99c840b7b0c96a70ba12cfbd8591666ccb40be584', 1, 'refresh', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00'),
	('\x6e21d396f4b766317d8a4528a5809e2c1bc4002ea91d6f896f1f3dd368056c87', 2, 'code', '{email,offline_access,openid,profile}', 'http://[::1]:4711/back', 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:00:00+00', '2030-01-01 12:01:00+00'),
	('\x27f96f69cb30d7acce721799b23bede2e8ec858edab4e8792da1582a183b5cf7', 2, 'access', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:10:00+00'),
	('\xae111c7fb940f177feca60e5d6a69a6081a9464eed888d9974bb50282a5f3156', 2, 'refresh', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00'),
	('\xdb4b33a4c251bccc5bffee206ddbb435d703a6e4fb61542f5ad308a1a83fcfa4', 3, 'code', '{email,offline_access,openid,profile}', 'https://wiki.test/back', 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:01:00+00');
INSERT INTO doorstep.authenticators VALUES
	(9, 63116640, 0, NULL, '2030-01-01 12:00:00+00'),
	(24, 0, 0, NULL, '2026-12-24 16:20:59.097969+00');
INSERT INTO doorstep.connections VALUES
	(19, 'user', 'github', '8660352', '8660352', '2026-12-24 16:20:59.116386+00');
INSERT INTO doorstep.device_requests VALUES
	('53bfbd78780fa2163223b8edcfcc427636dd23cc3ab933141b48d267f264ccf6', '40e7f17626a595ad9aa558f36dbcec599006c0116b2fcad6864a03945de10494', 'user', 'cli', '{openid}', NULL, NULL, false, NULL, '2030-01-01 12:15:00+00', '2030-01-01 12:30:00+00');
INSERT INTO doorstep.events OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(2, 1, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(3, 1, 'username_changed', '{"to": "ada", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(4, 1, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(5, 1, 'token_created', '{"id": "hbbmxz5btpsj6hmv", "name": "ci"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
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
	(44, 11, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(45, 13, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(46, 13, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(47, 13, 'username_changed', '{"to": "owner", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(48, 13, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(49, 13, 'token_created', '{"id": "abmv4lpyz3nrjomw", "name": "ci"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(50, 13, 'access_granted', '{"name": "Wiki"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(51, 13, 'access_granted', '{"name": "cli"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL);
INSERT INTO doorstep.former_addresses OVERRIDING SYSTEM VALUE VALUES
	(1, 6, 'user', 'undo@example.com', '2030-01-01 12:00:00+00', '2030-01-08 12:00:00+00');
INSERT INTO doorstep.halfway_sign_ins VALUES
	('38d0f61449827ade1360a41f91d912570c3c63bad75b53de3dfae2113f9ad627', 9, 1, false, '{"v1": {"password": {"remember": false, "verified": {"account_id": 9, "reset_counter": 1}}}}', '2030-01-01 12:10:00+00');
INSERT INTO doorstep.imported_extras VALUES
	(24, 'totp', 'z26xnh2ly4wun4xo'),
	(24, 'backup_code', '$doorstep-code-v1$18cbe42b37a9bf3effbec2f7d1c3b3b0b05f3e5c53bf9714fa18b4f7104ac03f'),
	(24, 'backup_code', '$doorstep-code-v1$ff0e94eea700e009645fca59adb810d39dccceb8c9d4acc7bff2e7eb5f01d2de'),
	(24, 'backup_code', '$doorstep-code-v1$228c94394d544479fcefa1565caf14e1b818410c16522cbfe29a30cb83a524e8'),
	(24, 'backup_code', '$doorstep-code-v1$033527ee6068ac9942527483e74cc9318a9925448e7d052ec93b18c6796b5cbf'),
	(24, 'backup_code', '$doorstep-code-v1$b26a8ac58ec8d51347e7e9636eb12d3ce19680af6caf95ff7bd9f703025ee98b'),
	(24, 'backup_code', '$doorstep-code-v1$e84e6405b175e02db4616dcb22b62fddcab65d62bedd1fb2284729d7279b1adb'),
	(24, 'backup_code', '$doorstep-code-v1$7738840391cfe860a37f19d866136e0d9c5bbe7549421637b9f3d0ecb8fa28e9'),
	(24, 'backup_code', '$doorstep-code-v1$e21387cffa41136b129c13d0b1dd1a769e4e7286844b4e3457bd66a18abbdbcb'),
	(24, 'backup_code', '$doorstep-code-v1$e3d2f763bde1063ab76f032fd20ee6639319d449565cecfbdd014eca983cdde5'),
	(24, 'backup_code', '$doorstep-code-v1$5e1454195d2ee2939d3116291f1ce4740f071cca7f05978de28ede24c012a979'),
	(19, 'identity', 'github 8660352'),
	(14, 'session', '44f79e21f6a722a7077f2243d0be807967eed0e71d55325414ac85cd6db44d15'),
	(20, 'session', '2ab3382bffa85cf30a40190c42704b0fa46a541ec08fa6c8ecd16b28cba55e15'),
	(21, 'session', 'cf1b2c3f781b330fb864d95bfc32c3555cdb275c15f51f8bed9c8ed73bcce8d3'),
	(21, 'session', 'c6ef13136f4cd50fb7a15279150661af85e48640c7e266c74097d3270ef36a10'),
	(24, 'session', 'dd7c60c44692435bfe01a4f91be59a5736260635a1c6d3f328478c4c17737c76');
INSERT INTO doorstep.imports VALUES
	(12, 'x6ya42n33mcrwz3m', 'rails@example.com', NULL, NULL, false, NULL, NULL, NULL, '{}', '$2a$04$1owrMp7SjWXWClRuvXXgbe', '56024b351cf98546b948a2a13fc5f36e979bc07ec3343f12865735e0cfe3d118', NULL, false, false, false, NULL, false, '{}', 'devise'),
	(14, 'xdjj67ro3a6jthxi', 'emile.novak@example.com', NULL, 'emile_novak', false, NULL, NULL, NULL, '{"name": "Émile Novak"}', 'gaujfuvjlzumd7dw', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(17, 'am7xayaqjiqyy4mf', 'mira.haddad@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Mira Haddad"}', '6iaigqwcbivyzvie', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(23, 'fnarut4r2sfx77vp', 'ada.duarte@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Ada Duarte"}', 'mfjokku6m2tgszal', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(16, 'sogfr26ckho4g5dt', 'emile.duarte@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Émile Duarte"}', 'claz5l2kywf4x7o4', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(18, 'yw6izufcl6ttlliv', 'luis.lindqvist@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Luis Lindqvist"}', 'tkts7ikh6fdddubj', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(20, 'uarcmcaycec2be6i', 'hana.fenwick@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Hana Fenwick"}', '53ucwg37rmfyl7bz', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(19, '62atpvzs7oggirg5', 'zoe.kimura@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Zoë Kimura"}', '', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(15, 'lfdsmz3p6skwqxyq', 'mira.ekdahl@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Mira Ekdahl"}', 'ey2vepd34e43nk5f', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(22, 'wt6zsdc74wc3372c', 'ivo.haddad@example.com', NULL, NULL, false, '2026-12-21 17:25:51.676+00', 'ban at the source', NULL, '{"name": "Ivo Haddad"}', 'kxe2acrotojhk4u7', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(21, 'dqj2hd7mm3vy6zuj', 'luis.brandt@example.com', NULL, NULL, true, NULL, NULL, NULL, '{"name": "Luis Brandt"}', 'nrjexqiyy32nvvsg', NULL, NULL, false, false, false, NULL, false, '{}', 'better-auth'),
	(24, 'k7szjryh6apzdw2u', 'kaia.kimura@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Kaia Kimura"}', '7ijqk346fflrkfxv', NULL, NULL, false, false, false, NULL, true, '{}', 'better-auth');
INSERT INTO doorstep.mail_codes VALUES
	('0ef4ca61c4e8bac216f551a1addcc772a4194a4cfb58b6ee327e0abc97b1563e', 'ada@example.com', 'confirm link', 1, 0, NULL, 'c4ij6i7cpnfzqgahv6g6nd5w6a', '2030-01-01 12:20:00+00', false),
	('6b4a287fa5e37343e72c27de98460677f680392d2c449b85f7648dd1e6b77463', 'confirm@example.com', 'confirm link', 2, 0, NULL, 'efnwgwxstmgfpshaqh7ypnklhy', '2030-01-01 12:20:00+00', false),
	('7c98b0223a9824787245e33d295ea5a1cc2c4edf29eb334d1a86ceaa227625da', 'magic@example.com', 'confirm link', 3, 0, NULL, 'amm5ssxrd6we5dsiv337wkt7dm', '2030-01-01 12:20:00+00', false),
	('6b4a287fa5e37343e72c27de98460677f680392d2c449b85f7648dd1e6b77463', 'magic@example.com', 'sign-in link', 3, 1, NULL, 'piq6dfi7podudb2iyjelmevic4', '2030-01-01 12:20:00+00', false),
	('134b74d510063d6330cbcace4d08b482230fcaf629c6737a8854cdc72d45231a', 'reset@example.com', 'confirm link', 4, 0, NULL, '5xvb4i2tvbpxxvkshca44ccske', '2030-01-01 12:20:00+00', false),
	('86b6a0c3c5ad865d62488fa1d77d6d560bd42c6e2294b950ce893bd0d9c2d2ee', 'change@example.com', 'confirm link', 5, 0, NULL, 'jxz6kwf4hsbc2ntxrhbulxxqoq', '2030-01-01 12:20:00+00', false),
	('cb16d326b0cec0a85f685cbef6213e083094c946dda111b6566cf923c0b38015', 'undo@example.com', 'confirm link', 6, 0, NULL, 'zgbbx53vtdcvnxgna3cqtxmykq', '2030-01-01 12:20:00+00', false),
	('f54b347a432a80cd7ac802b34089ab0a183044013779d62b5e17b95fe4153a8b', 'code@example.com', 'confirm link', 8, 0, NULL, 'spybsw7jukf2dvem64u3ddonhi', '2030-01-01 12:20:00+00', false),
	('6b4a287fa5e37343e72c27de98460677f680392d2c449b85f7648dd1e6b77463', 'code@example.com', 'sign-in link', 8, 1, NULL, 'qvdnabdv47yl24xefwbhqeedgu', '2030-01-01 12:20:00+00', false),
	('a44c85964bd32b05c4d38a87a218a442cd395ab66122a0c12bca164872c4d5f0', 'factor@example.com', 'confirm link', 9, 0, NULL, 'estfittgo54ncnyihah2mhw4mm', '2030-01-01 12:20:00+00', false),
	('ab59ca35a271d046b207141bae0e7a8cef708696b03d4b151e4013f4ce28aa43', 'passkey@example.com', 'confirm link', 10, 0, NULL, 'jsgsbw6c4crqi6lgyeancahc4y', '2030-01-01 12:20:00+00', false),
	('9bb103c9be182f4053b713b6a29cbdb73965eab74e741722567ca6d55142eb4a', 'long@example.com', 'confirm link', 11, 0, NULL, 'evlekemsjsr7jqdehklzgrx5ku', '2030-01-01 12:20:00+00', false),
	('a32f37c0be80073643e983ae85bea8fd3ad0bbf941e1d1d37f401ee8e74171d7', 'owner@example.com', 'confirm link', 13, 0, NULL, 'r5ivevrl3pktwvc3ysgeglkh4u', '2030-01-01 12:20:00+00', false);
INSERT INTO doorstep.memberships OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 13, '{owner}', '2030-01-01 12:00:00+00');
INSERT INTO doorstep.org_events OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'org.created', 13, 'owner@example.com', 'Acme', '{}', '2030-01-01 12:00:00+00'),
	(2, 1, 'member.added', 13, 'owner@example.com', 'owner@example.com', '{owner}', '2030-01-01 12:00:00+00'),
	(3, 1, 'invitation.created', 13, 'owner@example.com', 'guest@example.com', '{member}', '2030-01-01 12:00:00+00');
INSERT INTO doorstep.org_invitations OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'guest@example.com', '{member}', 13, '2030-01-08 12:00:00+00');
INSERT INTO doorstep.orgs OVERRIDING SYSTEM VALUE VALUES
	(1, 'user', 'acme', 'Acme', '2030-01-01 12:00:00+00');
INSERT INTO doorstep.outbox OVERRIDING SYSTEM VALUE VALUES
	(24, 'user', 'queued@example.com', '{"kind": "asked.v1", "browser": "e308eaf7ad546b8d3c9ddc9dbad5e674e5d273e4bc4af6f59b08e8e67213f622", "request": "sign_up", "return_to": null}', 'ejmt6kywhar475ijmmwlirzqnikub4sb', 0, NULL, '2030-01-01 12:00:00+00', NULL, '2030-01-01 12:00:00+00', 'en', false, false, NULL);
INSERT INTO doorstep.passkeys OVERRIDING SYSTEM VALUE VALUES
	(1, 10, '\x31ec5974228a1544b548e614978356c0', '\xf6002080ae0c5afb2d04deb4d63317f8', 'Key', '{"v1": {"cred": {"cred": {"key": {"EC_EC2": {"x": "2gad8UdRcaz0KhX61VFNef2C5sngGfgFdX43qGBZLjI", "y": "nAbij9U8VABcZZYy4IpbPNo1FFe1JEIzuPkspgomQcY", "curve": "SECP256R1"}}, "type_": "ES256"}, "counter": 0, "cred_id": "MexZdCKKFUS1SOYUl4NWwA", "extensions": {"appid": "NotRequested", "cred_props": "Ignored", "cred_protect": "Ignored", "hmac_create_secret": "NotRequested"}, "transports": null, "attestation": {"data": "None", "metadata": "None"}, "backup_state": false, "user_verified": true, "backup_eligible": false, "attestation_format": "none", "registration_policy": "required"}}}', '2030-01-01 12:00:00+00', NULL, false);
INSERT INTO doorstep.realms VALUES
	('user', 912);
INSERT INTO doorstep.recovery_codes VALUES
	(9, '2289730f88f773c195a2cbe9f1065216c9d11608a908ad44ec85a6bb6c2c9866'),
	(9, '4a73d8af1969f5b5c2085e949128c33e089c89fb4d1b750a5c443b58e8fb19cd'),
	(9, '58ea4206c9e91551fc06af3388b6906b688806e77c41bb56e0f2bd9f00ba7e9e'),
	(9, '1fdbdb9c4a78566e3de401f176eb17d54ef94d77a05b0f665cea3efa87a0d5b2'),
	(9, 'c7d48185da305eaf2a7fac5a4a900a8645f71cf5172f3676ebdf4996b3532b8b'),
	(9, 'c580bac186dc842721a63d7f426f99a0e6aa46d2f20132a879436dcdc4ff832e'),
	(9, '516f1efce6a54d3bbdf489408ffe1a04791cae64d747faf800d1da45c3b2bf2b'),
	(9, '38636da920415a777be82ab793a9dab0a70f7e98c219ddbb175b9fcaf19db4b9'),
	(9, 'bf0fc8d668d005c84c0baaf8e11d18c0baa4358eb1bcb81464e717653200dd3d'),
	(9, '008488673508454821ebfa773fa1a6576bdea2be981807081111d3ddc81bce5e'),
	(10, '4feec160e964ea643384d1cca4adf397f05a2b3ed358c348e6c649abe9a68bc7'),
	(10, 'e9fa36a49b5f2b91a97d7dc607515df7ecafaba909bd915d63d3768623c8bc26'),
	(10, '753509ecbf7e93954e55f91ad061b3def7f51e65da52f760cc1f79b3529af2ce'),
	(10, 'e5d030bf093f8230a9f2a11969511a794c6404268cf4e33da174c42be7280e2a'),
	(10, '1f331645f3f9df69f9a00e0d29ea10411cd6c5c4acd098598052e67454b5e6c5'),
	(10, '7e5760470333fb7dfd7bad48a6c659f80c9d542de8a15feff61c7e821c6433c4'),
	(10, '03fc3320b0f295f09cde3553fe58bb49cb89d30fdb8676a3253ccc96c0f25910'),
	(10, '57f1c5af91128c8eb56375ebc1e0434fe9026ed1b770d5b92e8fd649599c9892'),
	(10, '7c14e0c3e65a164345b0e6e8c3ee78fd23b61bc8b34682f78826f69ce110633b'),
	(10, '6c2d4fefdb6f6c864e511fc6f8fa4df74fec6ec8a3c53672e0ca4a3ec2e25786'),
	(24, '$doorstep-code-v1$18cbe42b37a9bf3effbec2f7d1c3b3b0b05f3e5c53bf9714fa18b4f7104ac03f'),
	(24, '$doorstep-code-v1$ff0e94eea700e009645fca59adb810d39dccceb8c9d4acc7bff2e7eb5f01d2de'),
	(24, '$doorstep-code-v1$228c94394d544479fcefa1565caf14e1b818410c16522cbfe29a30cb83a524e8'),
	(24, '$doorstep-code-v1$033527ee6068ac9942527483e74cc9318a9925448e7d052ec93b18c6796b5cbf'),
	(24, '$doorstep-code-v1$b26a8ac58ec8d51347e7e9636eb12d3ce19680af6caf95ff7bd9f703025ee98b'),
	(24, '$doorstep-code-v1$e84e6405b175e02db4616dcb22b62fddcab65d62bedd1fb2284729d7279b1adb'),
	(24, '$doorstep-code-v1$7738840391cfe860a37f19d866136e0d9c5bbe7549421637b9f3d0ecb8fa28e9'),
	(24, '$doorstep-code-v1$e21387cffa41136b129c13d0b1dd1a769e4e7286844b4e3457bd66a18abbdbcb'),
	(24, '$doorstep-code-v1$e3d2f763bde1063ab76f032fd20ee6639319d449565cecfbdd014eca983cdde5'),
	(24, '$doorstep-code-v1$5e1454195d2ee2939d3116291f1ce4740f071cca7f05978de28ede24c012a979');
INSERT INTO doorstep.service_keys VALUES
	('orev7syn', 'user', 'shop', 'dbfd2ec24b618b6c23cb5d24257868e9c45ea16927058e44684c64dbcf9127b2', false, '2026-12-24 16:20:58.89241+00', NULL);
INSERT INTO doorstep.sessions OVERRIDING SYSTEM VALUE VALUES
	(1, 1, '\xbb387034de61b9d34c40edca138342aefaa62ef80bc0a04ed5cb3ea4bf066ea0', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(2, 1, '\xc272465d1267dc26b39d76e62b606d8ff6c0f309b4caa2fed656b021f7f26e38', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-15 12:00:00+00', 'Pztq06c7ptKI27GDTNBOuA', NULL, NULL, '\x920937e5cc39ff3c72d990e1d4c8f3188cb88e8f5ffc109c7d7e01ce055fb946', '2030-01-01 12:00:00+00', false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(3, 3, '\xb61ecc048d1354f7632cf2ae0cb8b896a897667d9bf2ad7057959c049e41c1ea', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(4, 4, '\xcfd4173be4808fbe5a20a6f634c283208af47fe919b45146047cddd6f2ee0cae', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(5, 5, '\xe106c80be83eacf391fd8546b6a143fe84ec14a882594b1f0e29f1ea1d674855', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(7, 6, '\xe9bf97ea0be1a1352089b3be7b442f08ac31462203494accff7fee15f19dd892', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(8, 8, '\x9c8ffd31313ded62d0e04161f0abb2ff7d50863cd766dcd592188adffb4ddb3e', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(10, 9, '\xd09ed6de6baa5e22a6243a0c3d60d9bad73ea0f05782f92479940941739c2fdf', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(12, 10, '\x9095c557b94b4e1ed6343508a2d60c2b89e925cb146379be38fb0f3af54fc6aa', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(13, 11, '\x5a90579d4d703dc218d9d40c9621aa36f5c4277747caaba15c7b3dcf329971ee', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(14, 13, '\xd87ddc1100a42edd29e25253f07521ecc3eef3a3956a701f0a673e761d17caf6', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(15, 14, '\x44f79e21f6a722a7077f2243d0be807967eed0e71d55325414ac85cd6db44d15', true, '', '', '2026-12-21 17:25:50.992+00', '2099-01-01 17:25:52.356+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 16:20:59.1333+00', NULL, NULL, false),
	(16, 20, '\x2ab3382bffa85cf30a40190c42704b0fa46a541ec08fa6c8ecd16b28cba55e15', true, '', '', '2026-12-21 17:25:51.992+00', '2099-01-01 17:25:53.182+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 16:20:59.1333+00', NULL, NULL, false),
	(17, 21, '\xcf1b2c3f781b330fb864d95bfc32c3555cdb275c15f51f8bed9c8ed73bcce8d3', true, '', '', '2026-12-21 17:25:51.131+00', '2099-01-01 17:25:52.241+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 16:20:59.1333+00', NULL, NULL, false),
	(18, 21, '\xc6ef13136f4cd50fb7a15279150661af85e48640c7e266c74097d3270ef36a10', true, '', '', '2026-12-21 17:25:51.131+00', '2099-01-01 17:25:52.813+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 16:20:59.1333+00', NULL, NULL, false),
	(19, 24, '\xdd7c60c44692435bfe01a4f91be59a5736260635a1c6d3f328478c4c17737c76', true, '', '', '2026-12-21 17:25:51.89+00', '2099-01-01 17:25:52.998+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 16:20:59.1333+00', NULL, NULL, false);
INSERT INTO doorstep.signing_keys VALUES
	('464khgzi4ddisrvh', '\x01098b67d860a985a2fb73052f7c4b1c1209215e37ab35f66f7082c6126841210a330b901f9731bc84599ee4901af4b9854651534b0efc32ea3ac3d830920d3308cf5697b1374cce235d04a86f9a071103830e87221f3b296188858b599e1ef9c9877ae8394a9c6a00da9867106f9cd67cf542e38cedc52f13b13bdf7845b5471b5ace063052ceea2fbacfb4764de183a43c37cf1189a9ffa1fe2682d934b3f2488eb8ab8900f084bac3f15787bc3784665ed65b16d7374368ece8205ced86a00ec9221dea344028ccd42f1e9efee0b35a19090b2b232bec71cd9a891fd6f58fd72303b3357489f13500f16f6349dc93aa0f8f95fc0ad16c4b753d9396537be97340e0448f3572115fb3640fa504be141f0d788207daa888c75f9b4783baa05ba8591e91a2957db83ff9fc118317669d3890c6670770f3df108afa384f84fdcfd6f4d30efc365457aa9a081348c5f8042ef88c7f6c49baef1f5d0b424a528b62df3da471ef9666d8ac2fad041bba4ffa1f727b8ce40b4f9ba5fbbef5defe362303ec85bb91899d533cc65113140bb74ef8fa43646b9ed36e90d5f80b468b18882ca1a90c8574aa7d127eacfb6a05ca60131983d04c20e26016b5d629c5ee452f94e0ebdd8574a42853c4f1287e6dd6d7aef572e0d75fb366bea4f338966c167d8d7d54e7ce087c59831b4302f20cafccf04a98e9669ad5a0afa730693e4aeaa95d5eaa7ef90f6979ef4b0a3392b2dbb547086a5ffc35e5e67c27eef0c45271f96ec437ac68c546f3b6c203dd80c0228341851255d4273f0365ae564bb130d06e57988c6182dd7c4685a941c442d776cac92c9f51da80cf11fa43c5c1a2de37706b8aade430e3eb5ed948a1999f42ee9c4f7e73e2e83aa937e64d867738db203ea17e4194ee4b7d8e559072167a0e9f745f2cf5799408e5eed3098b5f1ebbb578ab45b209f79f40605c0feaca11d08646edc064b3a52ebef0a7a301da565df0e132607e87d47b1b620c6f246ae3d2166eb0d9d16d4889a6028fe9df3244ab874c3c53e9bae71f217241d4e67a3354fbb7b5191e662be0bfcdfa0967bdc4cb7bcd4fbcef457957cac7e4959044be9945328855ce3c3731f9e8c6e6f5691d51ce0c9fdad207a926c5aaf7eb6327fc310821dc5e9ddab0b6a12e7edcde0bce1a02118286b79ddd7eb7100c2f6a366b8765936cf388ab6a38e03ceb16a52bd7a1162fc8764f1f8210b7336add3d937b667087f6b5c88efc5aa45ed524dbfa43435d6a4752b5af43edc022bd633ed59ae42bc03584264555cbaab62550938a520264507e38c4dcb79bf28d2566e0da9de7f8e874482ea08d5ecea131137c6b0a225f8673705135cf1665d304a591d5fa72ae619926e83cac3feebb75b85d1daf7f22bfefde3a6579ecf66afc116e3b624ad884e9208cc1212b17e0bf48e153bd0e50b4279574524040f14075bc1ee32a9426ba59984f9c1e0a6a91b4dbaa84d8c14fce8f0b6067612597366af17bb586d755f1c21306d4d225b4808aa0081bbac8cde5b70a4b8a3eaf001dd699188365b8aaf1b93698e7f366ba4f409694af67ce5ccd215b4fc8080fdb76681e647e05901ffd867acabc73d596d21d8a6a3f005107ba81ce6ee993fa70e2255bae95c49adc3417000c9987e07443807c08eae89d41e07e13da68fb50f0b39c118234d7695706e42380a1275fa4e83e5e8a352013d9708ea30bfcfc33151eeb803b46bd4be11d227b284c6a72c6414c103633ca147f6a0a8121fe0144b79632a91ae9e517fa8509f756808608d1866dc64f780760c17f2de099d3338b065c9eac00cb679305f4f5eda32992d2af5c7ba0854d702eadfb79b61cc36a59278134f85df1c97e4a234eeb00616daab1ec0a4c4d45dc0a204ee23e37e5214a4e4097a7ca108d5fbdbbd58818c444472f3585d1b6569cc0903cd12d837f86416c4087ad7dd39d99f3e5287236ebabe74728ede9e1ae11c04d6cbd5ec43b186f0a81e16f9a1cec2ba856ca9d3f90132177152508402350123e591b461a4d8c23a8f8746c2bbde86857c60d9d8582890cb621f62435f0cf37e1b4728697b188131c434cfd80598598812cd1b211bf7d28fc51fdb0b8babaae9ebb6b91c97bd933a30a8b23cef8adb9780cbf333f736dc7abf0500c5aa09ebf4e8d53d291dbd5600cb1c6811321f3062005e52779328ac3a5e663ba72ed336ce895192b0c52cbe4d8db7341b0ac9b9a747bb54bdd3ead514fbf5318c836d4ed3162cc91cb921a7ebbd647aba0249f7ee71cba3e388ac8bbcef3fd582fc97847ce51541f09a09938c44b97737927610be786e371fb41959c54b99a', '{"e": "AQAB", "n": "uPl948p_AGIPSGT9sWFu-Tv87jEauFTnRwERJ50CWxaGB38jEdqwLn111r0169JC6SKhKUb-vMqb93BaC872U6l6HMAKUycxS2BnIHzvZStTo7zgb-sOwDaIvEuRC-8yJApPfahLhHAO5GaL1OAc1r5WxFTafkxi5yCMQdqFdsUgxYVihGQR5T15qmPEAdesMNqEKfwOYnG6A3cY9nw5EVMmEkDwgEUma0qRuC_x-5Je5wKClOEG6unT5HEnTqbR1IamO2YzvYDOtHDmTSQ7jL-R2gSScLMXP_W-fRbBRl-Y3TSsDceBmMqD3FwBgsZpMlACoqAwBtfHMKH-WOHauQ", "alg": "RS256", "kid": "464khgzi4ddisrvh", "kty": "RSA", "use": "sig"}', '2030-01-01 12:00:00+00', NULL);
INSERT INTO doorstep.slowest_hashes VALUES
	('user', 'scrypt', 335544, '{"digest":"Li4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLg==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"Li4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4=","scheme":"derived"}');
INSERT INTO doorstep.spent_challenges VALUES
	('4d06e89ca55d90342141bcd140d4c205a40e504cda3e759c3d8ad7ff02579694', '2030-01-01 12:10:00+00');
INSERT INTO doorstep.tokens OVERRIDING SYSTEM VALUE VALUES
	(1, 'account.api', 'user/1', 1, 'hbbmxz5btpsj6hmv', false, true, '\xc79c3cb25ddcdc09e7cec910d84a45a5e752de1894f53c9b16cbaf1a74c48f53', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', NULL),
	(2, 'runner.auth', '0', NULL, '7mwcqgo4d7qfhgoj', true, true, '\xe67caa9c193099932bbcdc714b65d782f18b7b106a49068ef950b6af3d9af7d5', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(3, 'runner.auth', '1', NULL, 'uyem37txadc6w3iv', true, true, NULL, '$2b$04$ypLef1E6CiyZO3CfFuEvee455VbMRlrSrFYt8STPVWtXEE2Jqad/G', NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(4, 'runner.auth', '2', NULL, 'rskfq2qugh2rh5mb', true, true, NULL, NULL, '\x01098b67d82bffbbaf844ceef3c86f38a1e4d291ff490884d27b8c8494edd59193b2318a8fce49e0b4ae71b6c67ea6429b0c867996', '\xd5bfc7718a6d9cfe7da32d285b1dc54e7f23e457c5a769239ba35d30526ce97a', NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(5, 'account.authenticator app', 'user/9', 9, '7ajmnthttjrwaesy', true, false, NULL, NULL, '\x01098b67d80708b7a9638cf52887b98397f6a60681693a6667548f9e52856f94755d962e9da74d16955b4a473a2d8966298804eca69bc0babe904f72a20c71ffff', '\xd5c4ffab58eb4023cb075b93d196df8ae4f2fa34708cfe5b015d7db1c01ef8cd', NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(6, 'account.api', 'user/901', 13, 'abmv4lpyz3nrjomw', false, true, '\xc8be3f5b234dc3c4948cd70c29bbd76ff212645951bd26d010c536bcbf8000c3', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', 1),
	(7, 'account.authenticator app', 'user/912', 24, 'z26xnh2ly4wun4xo', true, false, NULL, NULL, '\x01098b67d8cad42cce90071ea94fcb9224dadd7ee13c53d3e09070d111dd6dc44ad079071dd23fb892630193cd437da6d5334625ce919394c1afb56c492693b8f09e458fc67bfa35566892c7855c16bb1d50a4fb83', '\x8813702ec7cc5c10488b2dd85d90bbfe10058e562b6743b9f2c95c04e818b0da', NULL, '2026-12-24 16:20:59.097969+00', NULL, NULL);
SELECT pg_catalog.setval('doorstep.accounts_id_seq', 24, true);
SELECT pg_catalog.setval('doorstep.app_grants_id_seq', 3, true);
SELECT pg_catalog.setval('doorstep.app_sessions_id_seq', 3, true);
SELECT pg_catalog.setval('doorstep.events_id_seq', 52, true);
SELECT pg_catalog.setval('doorstep.former_addresses_id_seq', 1, true);
SELECT pg_catalog.setval('doorstep.memberships_id_seq', 1, true);
SELECT pg_catalog.setval('doorstep.org_events_id_seq', 3, true);
SELECT pg_catalog.setval('doorstep.org_invitations_id_seq', 1, true);
SELECT pg_catalog.setval('doorstep.orgs_id_seq', 1, true);
SELECT pg_catalog.setval('doorstep.outbox_id_seq', 24, true);
SELECT pg_catalog.setval('doorstep.passkeys_id_seq', 1, true);
SELECT pg_catalog.setval('doorstep.sessions_id_seq', 19, true);
SELECT pg_catalog.setval('doorstep.tokens_id_seq', 7, true);
ALTER TABLE ONLY doorstep.__diesel_schema_migrations
    ADD CONSTRAINT __diesel_schema_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY doorstep.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.api_tokens
    ADD CONSTRAINT api_tokens_pkey PRIMARY KEY (token_id);
ALTER TABLE ONLY doorstep.app_consents
    ADD CONSTRAINT app_consents_pkey PRIMARY KEY (account_id, app_id);
ALTER TABLE ONLY doorstep.app_grants
    ADD CONSTRAINT app_grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.app_sessions
    ADD CONSTRAINT app_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.app_sessions
    ADD CONSTRAINT app_sessions_session_id_app_id_key UNIQUE (session_id, app_id);
ALTER TABLE ONLY doorstep.app_tokens
    ADD CONSTRAINT app_tokens_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY doorstep.apps
    ADD CONSTRAINT apps_pkey PRIMARY KEY (realm, id);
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
ALTER TABLE ONLY doorstep.device_requests
    ADD CONSTRAINT device_requests_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY doorstep.device_requests
    ADD CONSTRAINT device_requests_user_code_digest_key UNIQUE (user_code_digest);
ALTER TABLE ONLY doorstep.devise_cookie_uses
    ADD CONSTRAINT devise_cookie_uses_pkey PRIMARY KEY (account_id, digest);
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
ALTER TABLE ONLY doorstep.imported_orgs
    ADD CONSTRAINT imported_orgs_org_id_key UNIQUE (org_id);
ALTER TABLE ONLY doorstep.imported_orgs
    ADD CONSTRAINT imported_orgs_pkey PRIMARY KEY (realm, key);
ALTER TABLE ONLY doorstep.imports
    ADD CONSTRAINT imports_pkey PRIMARY KEY (account_id);
ALTER TABLE ONLY doorstep.long_values
    ADD CONSTRAINT long_values_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY doorstep.mail_code_tries
    ADD CONSTRAINT mail_code_tries_pkey PRIMARY KEY (realm, address);
ALTER TABLE ONLY doorstep.mail_codes
    ADD CONSTRAINT mail_codes_pkey PRIMARY KEY (browser, address, purpose);
ALTER TABLE ONLY doorstep.mail_throttles
    ADD CONSTRAINT mail_throttles_pkey PRIMARY KEY (recipient, kind);
ALTER TABLE ONLY doorstep.memberships
    ADD CONSTRAINT memberships_account_id_org_id_key UNIQUE (account_id, org_id);
ALTER TABLE ONLY doorstep.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.muted_topics
    ADD CONSTRAINT muted_topics_pkey PRIMARY KEY (account_id, topic);
ALTER TABLE ONLY doorstep.org_events
    ADD CONSTRAINT org_events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.org_invitations
    ADD CONSTRAINT org_invitations_org_id_email_key UNIQUE (org_id, email);
ALTER TABLE ONLY doorstep.org_invitations
    ADD CONSTRAINT org_invitations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.orgs
    ADD CONSTRAINT orgs_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY doorstep.retired_ids
    ADD CONSTRAINT retired_ids_pkey PRIMARY KEY (realm, public_id);
ALTER TABLE ONLY doorstep.service_keys
    ADD CONSTRAINT service_keys_digest_key UNIQUE (digest);
ALTER TABLE ONLY doorstep.service_keys
    ADD CONSTRAINT service_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY doorstep.slowest_hashes
    ADD CONSTRAINT slowest_hashes_pkey PRIMARY KEY (realm, scheme);
ALTER TABLE ONLY doorstep.orgs
    ADD CONSTRAINT slug_is_unique UNIQUE (slug);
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
CREATE INDEX accounts_with_foreign_hashes ON doorstep.accounts USING btree (realm) WHERE (password_hash ~~ '$doorstep-foreign-%'::text);
CREATE INDEX accounts_with_roles ON doorstep.accounts USING btree (realm, id) WHERE (attributes ? 'roles'::text);
CREATE INDEX admin_accounts ON doorstep.accounts USING btree (realm, id) WHERE admin;
CREATE INDEX api_tokens_by_reminder ON doorstep.api_tokens USING btree (remind_at) WHERE (remind_at IS NOT NULL);
CREATE INDEX app_consents_app_id_idx ON doorstep.app_consents USING btree (app_id);
CREATE INDEX app_grants_account_id_app_id_idx ON doorstep.app_grants USING btree (account_id, app_id);
CREATE INDEX app_grants_expires_at_idx ON doorstep.app_grants USING btree (expires_at);
CREATE INDEX app_grants_membership_id_idx ON doorstep.app_grants USING btree (membership_id) WHERE (membership_id IS NOT NULL);
CREATE INDEX app_grants_session_id_idx ON doorstep.app_grants USING btree (session_id) WHERE (session_id IS NOT NULL);
CREATE INDEX app_tokens_expires_at_idx ON doorstep.app_tokens USING btree (expires_at);
CREATE INDEX app_tokens_grant_id_idx ON doorstep.app_tokens USING btree (grant_id);
CREATE INDEX apps_expires_at_idx ON doorstep.apps USING btree (expires_at);
CREATE INDEX device_requests_expires_at_idx ON doorstep.device_requests USING btree (expires_at);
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
CREATE INDEX long_values_by_expiry ON doorstep.long_values USING btree (expires_at);
CREATE INDEX mail_code_tries_by_expiry ON doorstep.mail_code_tries USING btree (expires_at);
CREATE INDEX mail_codes_by_account ON doorstep.mail_codes USING btree (account_id);
CREATE INDEX mail_codes_by_expiry ON doorstep.mail_codes USING btree (expires_at);
CREATE INDEX mail_throttles_by_age ON doorstep.mail_throttles USING btree (last_sent_at);
CREATE INDEX memberships_org_id_id_idx ON doorstep.memberships USING btree (org_id, id);
CREATE INDEX memberships_org_id_idx ON doorstep.memberships USING btree (org_id) WHERE (roles @> '{owner}'::text[]);
CREATE UNIQUE INDEX one_token_per_owner ON doorstep.tokens USING btree (field, owner_id) WHERE is_sole;
CREATE INDEX org_events_actor_id_created_at_idx ON doorstep.org_events USING btree (actor_id, created_at);
CREATE INDEX org_events_created_at_idx ON doorstep.org_events USING btree (created_at);
CREATE INDEX org_events_org_id_id_idx ON doorstep.org_events USING btree (org_id, id);
CREATE INDEX org_events_subject_created_at_idx ON doorstep.org_events USING btree (subject, created_at);
CREATE INDEX org_invitations_expires_at_idx ON doorstep.org_invitations USING btree (expires_at);
CREATE INDEX org_invitations_sender_id_idx ON doorstep.org_invitations USING btree (sender_id);
CREATE INDEX outbox_by_failure ON doorstep.outbox USING btree (failed_at) WHERE (failed_at IS NOT NULL);
CREATE INDEX outbox_by_next_attempt ON doorstep.outbox USING btree (is_webhook, next_attempt_at, id) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX outbox_by_recipient ON doorstep.outbox USING btree (recipient);
CREATE INDEX passkeys_by_account ON doorstep.passkeys USING btree (account_id);
CREATE INDEX sessions_by_account ON doorstep.sessions USING btree (account_id);
CREATE INDEX sessions_by_expiry ON doorstep.sessions USING btree (expires_at);
CREATE INDEX signing_keys_expires_at_idx ON doorstep.signing_keys USING btree (expires_at);
CREATE INDEX spent_challenges_by_expiry ON doorstep.spent_challenges USING btree (expires_at);
CREATE INDEX tokens_by_account ON doorstep.tokens USING btree (account_id) WHERE (account_id IS NOT NULL);
CREATE UNIQUE INDEX tokens_by_blind_index ON doorstep.tokens USING btree (field, blind_index) WHERE (is_unique AND (blind_index IS NOT NULL));
CREATE UNIQUE INDEX tokens_by_digest ON doorstep.tokens USING btree (digest, field) WHERE (is_unique AND (digest IS NOT NULL));
CREATE INDEX tokens_by_owner ON doorstep.tokens USING btree (field, owner_id);
CREATE UNIQUE INDEX tokens_by_plain_text ON doorstep.tokens USING btree (field, plain) WHERE (is_unique AND (plain IS NOT NULL));
CREATE INDEX tokens_membership_id_idx ON doorstep.tokens USING btree (membership_id) WHERE (membership_id IS NOT NULL);
CREATE INDEX unconfirmed_accounts ON doorstep.accounts USING btree (realm, id) WHERE (confirmed_at IS NULL);
CREATE UNIQUE INDEX username_is_unique ON doorstep.accounts USING btree (realm, lower(username));
CREATE TRIGGER note_deleted_import BEFORE DELETE ON doorstep.accounts FOR EACH ROW WHEN (old.imported) EXECUTE FUNCTION doorstep.note_deleted_import();
CREATE TRIGGER retire_id AFTER DELETE ON doorstep.accounts FOR EACH ROW WHEN (((old.confirmed_at IS NOT NULL) AND ((NOT old.imported) OR (old.external_id IS NOT NULL)))) EXECUTE FUNCTION doorstep.retire_id();
ALTER TABLE ONLY doorstep.accounts
    ADD CONSTRAINT accounts_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.api_tokens
    ADD CONSTRAINT api_tokens_token_id_fkey FOREIGN KEY (token_id) REFERENCES doorstep.tokens(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.app_consents
    ADD CONSTRAINT app_consents_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.app_grants
    ADD CONSTRAINT app_grants_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.app_grants
    ADD CONSTRAINT app_grants_membership_id_fkey FOREIGN KEY (membership_id) REFERENCES doorstep.memberships(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.app_grants
    ADD CONSTRAINT app_grants_session_id_fkey FOREIGN KEY (session_id) REFERENCES doorstep.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.app_sessions
    ADD CONSTRAINT app_sessions_session_id_fkey FOREIGN KEY (session_id) REFERENCES doorstep.sessions(id) ON DELETE SET NULL;
ALTER TABLE ONLY doorstep.app_tokens
    ADD CONSTRAINT app_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES doorstep.app_grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.apps
    ADD CONSTRAINT apps_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.authenticators
    ADD CONSTRAINT authenticators_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.connections
    ADD CONSTRAINT connections_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.connections
    ADD CONSTRAINT connections_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.deleted_imports
    ADD CONSTRAINT deleted_imports_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.devise_cookie_uses
    ADD CONSTRAINT devise_cookie_uses_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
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
ALTER TABLE ONLY doorstep.imported_orgs
    ADD CONSTRAINT imported_orgs_org_id_fkey FOREIGN KEY (org_id) REFERENCES doorstep.orgs(id) ON DELETE SET NULL;
ALTER TABLE ONLY doorstep.imported_orgs
    ADD CONSTRAINT imported_orgs_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.imports
    ADD CONSTRAINT imports_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.mail_code_tries
    ADD CONSTRAINT mail_code_tries_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.mail_codes
    ADD CONSTRAINT mail_codes_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.memberships
    ADD CONSTRAINT memberships_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.memberships
    ADD CONSTRAINT memberships_org_id_fkey FOREIGN KEY (org_id) REFERENCES doorstep.orgs(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.muted_topics
    ADD CONSTRAINT muted_topics_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.org_invitations
    ADD CONSTRAINT org_invitations_org_id_fkey FOREIGN KEY (org_id) REFERENCES doorstep.orgs(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.org_invitations
    ADD CONSTRAINT org_invitations_sender_id_fkey FOREIGN KEY (sender_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.orgs
    ADD CONSTRAINT orgs_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.outbox
    ADD CONSTRAINT outbox_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.passkeys
    ADD CONSTRAINT passkeys_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.pictures
    ADD CONSTRAINT pictures_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.recovery_codes
    ADD CONSTRAINT recovery_codes_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.retired_ids
    ADD CONSTRAINT retired_ids_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.service_keys
    ADD CONSTRAINT service_keys_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.sessions
    ADD CONSTRAINT sessions_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.slowest_hashes
    ADD CONSTRAINT slowest_hashes_realm_fkey FOREIGN KEY (realm) REFERENCES doorstep.realms(name);
ALTER TABLE ONLY doorstep.tokens
    ADD CONSTRAINT tokens_account_id_fkey FOREIGN KEY (account_id) REFERENCES doorstep.accounts(id) ON DELETE CASCADE;
ALTER TABLE ONLY doorstep.tokens
    ADD CONSTRAINT tokens_membership_id_fkey FOREIGN KEY (membership_id) REFERENCES doorstep.memberships(id) ON DELETE CASCADE;
