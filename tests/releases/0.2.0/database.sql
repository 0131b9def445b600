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
    key text NOT NULL COLLATE pg_catalog."C"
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
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL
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
	('20261221000000', '2026-12-24 14:16:28.007389'),
	('20261221010000', '2026-12-24 14:16:28.007389'),
	('20261221020000', '2026-12-24 14:16:28.007389'),
	('20261221030000', '2026-12-24 14:16:28.007389'),
	('20261221040000', '2026-12-24 14:16:28.007389'),
	('20261221050000', '2026-12-24 14:16:28.007389'),
	('20261221060000', '2026-12-24 14:16:28.007389'),
	('20261221070000', '2026-12-24 14:16:28.007389'),
	('20261222000000', '2026-12-24 14:16:28.007389'),
	('20261222010000', '2026-12-24 14:16:28.007389'),
	('20261224000000', '2026-12-24 14:16:28.007389'),
	('20261224010000', '2026-12-24 14:16:28.007389'),
	('20261224020000', '2026-12-24 14:16:28.007389'),
	('20261224030000', '2026-12-24 14:16:28.007389'),
	('20261224040000', '2026-12-24 14:16:28.007389'),
	('20261224050000', '2026-12-24 14:16:28.007389');
INSERT INTO doorstep.accounts OVERRIDING SYSTEM VALUE VALUES
	(1, 'user', 1, 'ada@example.com', NULL, 'ada', '$2b$04$Bo4rflm6FojsDh37HCaFlO5.yhtF/UgWlqeqQEM2cR0uQqKUlz/9i', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'pvze3a3kmypuks6um3b763qinzi6rpr3', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(2, 'user', 2, 'confirm@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, 'bs2unkbrhkeo6pc4p6v46g3nwrc6w7yi', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(9, 'user', 9, 'factor@example.com', NULL, 'factor', '$2b$04$tTIQdFAScGmpgy6qwkQSTuwQMHzAj6wNyFUU/IcAZ11C/l7B4FkrS', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, 'dznj3t6y6dmtaxymrormk2dl2qzezgt2', NULL, NULL, false, NULL, false, NULL, true, '{}'),
	(3, 'user', 3, 'magic@example.com', NULL, 'magic', '$2b$04$jlEzikoSyl7vN26QS6eyZu7L.qHIq2.f6iYJq/yBJxMvJi/5de9cC', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'mdy5vgpltm4qjtmser3dcjxgc5cd7duv', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(13, 'user', 901, 'owner@example.com', NULL, 'owner', '$2b$04$OdgXsgqJVdfZ4aWPNBNnleeCfH9Bn4.6z/4lBVD3/rpBaJBTVKLIK', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'qmm6yyimlcpjcl7gc6bgihj7m5m3gxxa', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(4, 'user', 4, 'reset@example.com', NULL, 'reset', '$2b$04$mTi87YQQ1J.NaSPy9wBSWebCeh02X79nAiyW5H06ccQOjlvnw0nza', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, '7dwchzkca4x5mhx4zyjxbe3y7ufhrlev', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(14, 'user', 902, 'emile.novak@example.com', NULL, 'emile_novak', '$doorstep-foreign-v1{"digest":"aXs5CrQpAvWFU/MQBHpVPRcUPzhHlMqJ8aWdsFpC1Ya/KGLhj3pCku7PFrpbaN8zI34hBIZG+iryFZzfQoAxyA==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"YTIwYjZkMmU1M2Y3YjRhZTgzZTYxZTFhNmQ1YzlmZTg=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:50.992+00', NULL, NULL, '2026-12-21 17:25:50.992+00', 0, 0, false, '{"name": "Émile Novak"}', 0, false, NULL, NULL, NULL, false, NULL, true, '1KVn1TFMgkcf4Hkfug3k3ReB0fIsWzPq', false, '{}'),
	(6, 'user', 6, 'moved@example.com', NULL, 'undo', '$2b$04$2Elhhgl.YIK5aPqX2dumeeQWACFf5JxEUSRpF0miD6RaYajNLjo62', false, 6, 2, 2, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 2, false, '3ahqdbg6d3mxbiddmadyorrdaahd3jtq', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(7, 'user', 7, 'client@example.com', NULL, NULL, NULL, false, 0, 0, 0, 0, NULL, NULL, NULL, '2030-01-08 12:00:00+00', '2030-01-01 12:00:00+00', 0, 0, false, '{}', 0, false, 'xdzgdc5kv7ltx3nyfhaga74nintuk4mj', '$2b$04$x1X9MR6pDeOjb3tUOcJoceYqW31LTdxgIwdgjnO0TZauUECBggS3K', NULL, false, NULL, false, NULL, false, '{}'),
	(5, 'user', 5, 'change@example.com', 'changed@example.com', 'change', '$2b$04$vLNG7mjleQOcaKubwtm5Ne4IR6JEc9DvvrFv3FxEdr.lJmPK5FdUi', false, 4, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'kyrow24lbjb3lt6kxx67dznsrywmy32i', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(8, 'user', 8, 'code@example.com', NULL, 'code', '$2b$04$SkF031McgSzLihNRp2l5DukjoyysD7.lG7jj4JxwlyapQnJmAk3iC', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'hz5trgsjn5jqfwnmqtrazodw6lfmfzjs', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(10, 'user', 10, 'passkey@example.com', NULL, 'passkey', '$2b$04$3/NDidcQZ9/VtNjW7AKQ6eV5FBc5NnXKjARPKXlTIOQS0ZxpiV.W.', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 1, 0, false, '{}', 1, false, 'dyk3chy6smgdtlssvguqze7qqjcj7nxc', NULL, NULL, false, NULL, false, NULL, true, '{}'),
	(15, 'user', 903, 'mira.ekdahl@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"dvw3NOQbcsi7CgVj7JC6igV0bibUAP+xYoCqdCfzJMqYFGtCW+C6x+KMwDr+UAWPNF4HNJSijE0vB0k1FqiqEg==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"YmZhZDg4MzNiNjk2ZmQ4NTE0MTU1NWJmMzAxOGNlYzM=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.247+00', NULL, NULL, '2026-12-21 17:25:51.247+00', 0, 0, false, '{"name": "Mira Ekdahl"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'X5zFTEyGbyHvWqjLn80qO4gd53gEiEfY', false, '{}'),
	(16, 'user', 904, 'emile.duarte@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"atq+2djlS54byW/ZHMRK9GLNMhXIPUZL6SYLoJP4rNabVWtvjNNYvFMLVrIwzA74eO1ZgEoPFtc6GsG/Wjt/Cw==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"MWIxZmM2YjRhNWU3YmYzZDQ5M2NmNjAwY2RkMzBmODQ=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.387+00', NULL, NULL, '2026-12-21 17:25:51.387+00', 0, 0, false, '{"name": "Émile Duarte"}', 0, false, NULL, NULL, NULL, false, NULL, true, 'EQFgPgoTcRLKR9l78hegAhRH6hsuA2yc', false, '{}'),
	(17, 'user', 905, 'mira.haddad@example.com', NULL, NULL, '$doorstep-foreign-v1{"digest":"kMQEo54+fvkHhwc+S+ynj8MmwE0GGBRlrHuOuCECZ7HKGyF2daXonq9/j0xyij0vIdBS4f+YmQcdK+4yutr3PQ==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"NzA0YzMyZTY4NTk4NDY0MjAyNGU0NWFkYzZlMmJiM2I=","scheme":"derived"}', false, 0, 0, 0, 0, NULL, '2026-12-21 17:25:51.496+00', NULL, NULL, '2026-12-21 17:25:51.496+00', 0, 0, false, '{"name": "Mira Haddad"}', 0, false, NULL, NULL, NULL, false, NULL, true, '9aak8FOIOOPSa2R1E60fHZMhFHbmYAFI', false, '{}'),
	(11, 'user', 11, 'long@example.com', NULL, 'long', '$doorstep-prehash-v1$2b$04$1.F.DKuzF8KTQdEEBB4hG.qjjqQ7l6LVOWdb3EWEYlfUuULSwBrEq', false, 3, 1, 1, 0, NULL, '2030-01-01 12:00:00+00', NULL, NULL, '2030-01-01 12:00:00+00', 0, 0, false, '{}', 1, false, 'fbuipq7jttwue33a3t67u3okgafraflw', NULL, NULL, false, NULL, false, NULL, false, '{}'),
	(12, 'user', 900, 'rails@example.com', NULL, NULL, '$doorstep-devise-v1$2a$04$mYzdNiJYVJE.Dn1fsEO3z.nQvtWEXDLDt07wg6.oM5afE0Wru4GsO', false, 0, 0, 0, 0, NULL, '1970-01-01 00:00:00+00', NULL, NULL, '2026-12-24 14:16:32.912995+00', 0, 0, false, '{}', 0, false, NULL, NULL, NULL, false, NULL, true, NULL, false, '{}'),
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
	(1, 'user', 'wiki', 13, 0, NULL, 'kit5o6lxagzjgcqvhyeemv2a', '{email,offline_access,openid,profile}', NULL, true, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', NULL),
	(2, 'user', 'cli', 13, 0, NULL, '4gj2yo5bg37mewm4znr3mkuh', '{email,offline_access,openid,profile}', 'wiki', true, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', 1),
	(3, 'user', 'wiki', 13, 0, NULL, 'kit5o6lxagzjgcqvhyeemv2a', '{email,offline_access,openid,profile}', NULL, true, '2030-01-01 12:00:00+00', '2030-01-01 12:20:00+00', NULL);
INSERT INTO doorstep.app_sessions OVERRIDING SYSTEM VALUE VALUES
	(2, 14, 'user', 'cli', 'user.901', '4gj2yo5bg37mewm4znr3mkuh'),
	(1, 14, 'user', 'wiki', 'user.901', 'kit5o6lxagzjgcqvhyeemv2a');
INSERT INTO doorstep.app_tokens VALUES
	('\xa8bd9db255cdf329bea66edd0663085b71988ba9e4c193aa79717c87e33594b6', 1, 'code', '{email,offline_access,openid,profile}', 'https://wiki.test/back', 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:00:00+00', '2030-01-01 12:01:00+00'),
	('\xef4673eed529cd8fce405e1b0507a5427ee0bfd75ecee0f461e7dde74782ce00', 1, 'access', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-01 13:00:00+00'),
	('\xa3391b8467f8a0b34fb9f580e406713d402649135021078b7db82fc82e93bfca', 1, 'refresh', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00'),
	('\xd63eae06a3edc1943b1573ed44488548e50a05cf7c240421867cf3103bd39cfb', 2, 'code', '{email,offline_access,openid,profile}', 'http://[::1]:4711/back', 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:00:00+00', '2030-01-01 12:01:00+00'),
	('\xe12a877383e67be6d21a91b3093420ade767d74960ab07e80e79b48a08abca47', 2, 'access', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:10:00+00'),
	('\x95d432631c3607c230013488acb6c33dbeaa74ee3114bfd09797973fd8c3c664', 2, 'refresh', '{email,offline_access,openid,profile}', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00'),
	('\xeb2e61628b30ca6a2898d1ce7e822daa13a2b8a704de12ffd9f6d6a242947779', 3, 'code', '{email,offline_access,openid,profile}', 'https://wiki.test/back', 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-01 12:01:00+00');
INSERT INTO doorstep.authenticators VALUES
	(9, 63116640, 0, NULL, '2030-01-01 12:00:00+00'),
	(24, 0, 0, NULL, '2026-12-24 14:16:33.66237+00');
INSERT INTO doorstep.connections VALUES
	(19, 'user', 'github', '8660352', '8660352', '2026-12-24 14:16:33.674853+00');
INSERT INTO doorstep.device_requests VALUES
	('dc2b28bff4ad59d0c834a252f0bada0ae13b42e05b31077120e7aef44a42ce4b', '58a81c5864ede977250a770db3b30df2f218d568507bdb1e2092b9e8799ad181', 'user', 'cli', '{openid}', NULL, NULL, false, NULL, '2030-01-01 12:15:00+00', '2030-01-01 12:30:00+00');
INSERT INTO doorstep.events OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'confirmed', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(2, 1, 'signed_in', '{"by": "confirm link"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(3, 1, 'username_changed', '{"to": "ada", "from": null}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(4, 1, 'password_set', '{}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(5, 1, 'token_created', '{"id": "v2eq6ojdgacmmebi", "name": "ci"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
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
	(49, 13, 'token_created', '{"id": "rtzk4s2t3tca27kc", "name": "ci"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(50, 13, 'access_granted', '{"name": "Wiki"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL),
	(51, 13, 'access_granted', '{"name": "cli"}', '127.0.0.1', '', '2030-01-01 12:00:00+00', 'user', NULL);
INSERT INTO doorstep.former_addresses OVERRIDING SYSTEM VALUE VALUES
	(1, 6, 'user', 'undo@example.com', '2030-01-01 12:00:00+00', '2030-01-08 12:00:00+00');
INSERT INTO doorstep.halfway_sign_ins VALUES
	('7ca2b5e9938fbb861331dbf74c00045db22e13aed78189ab77d175b459181352', 9, 1, false, '{"v1": {"password": {"remember": false, "verified": {"account_id": 9, "reset_counter": 1}}}}', '2030-01-01 12:10:00+00');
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
	(12, 'uvkcvb3dktwjl5bp', 'rails@example.com', NULL, NULL, false, NULL, NULL, NULL, '{}', '$2a$04$mYzdNiJYVJE.Dn1fsEO3z.', '6a4c98f8845ba378ade633f512081f8f4f4c2529a44714be9404d55040a6f527', NULL, false, false, false, NULL, false, '{}'),
	(14, 'xdjj67ro3a6jthxi', 'emile.novak@example.com', NULL, 'emile_novak', false, NULL, NULL, NULL, '{"name": "Émile Novak"}', 'gaujfuvjlzumd7dw', NULL, NULL, false, false, false, NULL, false, '{}'),
	(17, 'am7xayaqjiqyy4mf', 'mira.haddad@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Mira Haddad"}', '6iaigqwcbivyzvie', NULL, NULL, false, false, false, NULL, false, '{}'),
	(23, 'fnarut4r2sfx77vp', 'ada.duarte@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Ada Duarte"}', 'mfjokku6m2tgszal', NULL, NULL, false, false, false, NULL, false, '{}'),
	(16, 'sogfr26ckho4g5dt', 'emile.duarte@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Émile Duarte"}', 'claz5l2kywf4x7o4', NULL, NULL, false, false, false, NULL, false, '{}'),
	(18, 'yw6izufcl6ttlliv', 'luis.lindqvist@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Luis Lindqvist"}', 'tkts7ikh6fdddubj', NULL, NULL, false, false, false, NULL, false, '{}'),
	(20, 'uarcmcaycec2be6i', 'hana.fenwick@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Hana Fenwick"}', '53ucwg37rmfyl7bz', NULL, NULL, false, false, false, NULL, false, '{}'),
	(19, '62atpvzs7oggirg5', 'zoe.kimura@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Zoë Kimura"}', '', NULL, NULL, false, false, false, NULL, false, '{}'),
	(15, 'lfdsmz3p6skwqxyq', 'mira.ekdahl@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Mira Ekdahl"}', 'ey2vepd34e43nk5f', NULL, NULL, false, false, false, NULL, false, '{}'),
	(22, 'wt6zsdc74wc3372c', 'ivo.haddad@example.com', NULL, NULL, false, '2026-12-21 17:25:51.676+00', 'ban at the source', NULL, '{"name": "Ivo Haddad"}', 'kxe2acrotojhk4u7', NULL, NULL, false, false, false, NULL, false, '{}'),
	(21, 'dqj2hd7mm3vy6zuj', 'luis.brandt@example.com', NULL, NULL, true, NULL, NULL, NULL, '{"name": "Luis Brandt"}', 'nrjexqiyy32nvvsg', NULL, NULL, false, false, false, NULL, false, '{}'),
	(24, 'k7szjryh6apzdw2u', 'kaia.kimura@example.com', NULL, NULL, false, NULL, NULL, NULL, '{"name": "Kaia Kimura"}', '7ijqk346fflrkfxv', NULL, NULL, false, false, false, NULL, true, '{}');
INSERT INTO doorstep.mail_codes VALUES
	('4ad8dc69a909a111f18af08b7d245bc3390ba9626d76324e8c1f411128e1620b', 'ada@example.com', 'confirm link', 1, 0, NULL, 'kgrkputu7hw6uieirajz2rt3j4', '2030-01-01 12:20:00+00', false),
	('44b2b7833f654129d577d8bfd9e72853f386c7b578bdf28b532a3281fbd7bb0b', 'confirm@example.com', 'confirm link', 2, 0, NULL, 'lwsjk7v7bse3ytwyrwyupqrdwi', '2030-01-01 12:20:00+00', false),
	('013dd930e5ba17904ecab3c88483714004f7c9c33ad2c27231fb35e713d8b608', 'magic@example.com', 'confirm link', 3, 0, NULL, 'nsal3hedvoywe73ux6ri76kjme', '2030-01-01 12:20:00+00', false),
	('44b2b7833f654129d577d8bfd9e72853f386c7b578bdf28b532a3281fbd7bb0b', 'magic@example.com', 'sign-in link', 3, 1, NULL, 'icniflawaagq6aahtkrbzc4nm4', '2030-01-01 12:20:00+00', false),
	('bf7d9b3a855bd8964db79c84d414dffdd339dc67b3a203563b683c2771f06cb6', 'reset@example.com', 'confirm link', 4, 0, NULL, 'hv33k6gftjasbs7gixjeoggq3y', '2030-01-01 12:20:00+00', false),
	('39ad6cc2e393361a149ce346fa2e69d963f18103cd209a50b9a50eef2e7c9b1f', 'change@example.com', 'confirm link', 5, 0, NULL, 'u2bgapghnjgb7wwiz2bburembu', '2030-01-01 12:20:00+00', false),
	('3f0150c3c80252394ec905983bf5689218381a9b6563f93f7d3f7db623c624b9', 'undo@example.com', 'confirm link', 6, 0, NULL, 'vfbpw7pquuayk5ojw2r5myw7na', '2030-01-01 12:20:00+00', false),
	('feaa4daa290a671b6a1f6f952d505d64670532bc6fc59585ef75801473ceee35', 'code@example.com', 'confirm link', 8, 0, NULL, 'ngzzx64fh2odcvh5pjyowftq5a', '2030-01-01 12:20:00+00', false),
	('44b2b7833f654129d577d8bfd9e72853f386c7b578bdf28b532a3281fbd7bb0b', 'code@example.com', 'sign-in link', 8, 1, NULL, 'ok2qjv22c5olpdwgjcjbi3hhnq', '2030-01-01 12:20:00+00', false),
	('558f375a04c6f26dab3a2047a47f72cb35ae09fd3fd0797415d159d1e0e35663', 'factor@example.com', 'confirm link', 9, 0, NULL, 'diryk5dy6ls2qnjhzdyxvmg5ge', '2030-01-01 12:20:00+00', false),
	('8d0c6c21777f850640a4384ddd66162a9dbbb0f85be2f9078b41cf6d6dd8b995', 'passkey@example.com', 'confirm link', 10, 0, NULL, 'xjzykxpy5apr45quxm5uzv3ney', '2030-01-01 12:20:00+00', false),
	('09e422d6a35392e141d59ef908dee77d941fc72a56db0d2d7b7b6b96a9aace6c', 'long@example.com', 'confirm link', 11, 0, NULL, 'zpizve4sa2dxv4qggsmqej3dcy', '2030-01-01 12:20:00+00', false),
	('33c6e44a4a2c8a86823fac12b62acf34c2715b292b6f50b5372279b32cd2516e', 'owner@example.com', 'confirm link', 13, 0, NULL, 'cigi3hjpx7y65ewjyo2vpamcie', '2030-01-01 12:20:00+00', false);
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
	(24, 'user', 'queued@example.com', '{"kind": "asked.v1", "browser": "6003783d646639b1ec558cbed8861225681a615424e8bce315b14934488b2fc2", "request": "sign_up", "return_to": null}', 'avarhwi3blwgsxjxoz6oojns42mcc3xm', 0, NULL, '2030-01-01 12:00:00+00', NULL, '2030-01-01 12:00:00+00', 'en', false, false, NULL);
INSERT INTO doorstep.passkeys OVERRIDING SYSTEM VALUE VALUES
	(1, 10, '\x4dbc87f3a4d000d4ea4696fdf765f53f', '\x30fed33269f25e4983a677ede396eda1', 'Key', '{"v1": {"cred": {"cred": {"key": {"EC_EC2": {"x": "ndMFclCEfPSKXBhsnVkF47m2zdyG0oqr1TlX1_MxwhU", "y": "G6s35G75vBenEgiB1rADmd03FNWRcr8DVArMavD9oGA", "curve": "SECP256R1"}}, "type_": "ES256"}, "counter": 0, "cred_id": "TbyH86TQANTqRpb992X1Pw", "extensions": {"appid": "NotRequested", "cred_props": "Ignored", "cred_protect": "Ignored", "hmac_create_secret": "NotRequested"}, "transports": null, "attestation": {"data": "None", "metadata": "None"}, "backup_state": false, "user_verified": true, "backup_eligible": false, "attestation_format": "none", "registration_policy": "required"}}}', '2030-01-01 12:00:00+00', NULL, false);
INSERT INTO doorstep.realms VALUES
	('user', 912);
INSERT INTO doorstep.recovery_codes VALUES
	(9, 'faf6a728175624397b8adbc4b0bf3875bfd60a005f3fdb149c506830b9e2b3b2'),
	(9, '9f9dc55a046e43fc77424e407b1c19d13af22acaf4196234424c1a1cfd8533eb'),
	(9, '44e96628a93502e0a7037873d89cbd0c90d27c53392e86f7ec602737c3bcdab4'),
	(9, '98ecd73ebbc0e663a48e5daff1c43d1a6398e2222cbc471de5ca5584ae459cf5'),
	(9, '3a966f2d6673e588a6ed65bb5f7ac462b4dd36043d6da124b88f6ba58246da22'),
	(9, '7f40a4114f0a11def5901b1771ffdf02a5ea93cfac89e8620f0d1540ac2adf57'),
	(9, '5afdc7bc66fe0904d1e7838ef354932fd6390aeaaafa8255431ec7fa045c64c1'),
	(9, 'b7031753fbc0299aa8d8c149dc9eb1d4552d85eedec869d8c8554312e294563b'),
	(9, 'cde1d1ecb9fd4f21cbdbb2f5e44eed7fa10c539e9e0978dd2299d0927da63685'),
	(9, 'cd6e9e7e5b63091cf3a17919910d348572198596aaf33c3928517974d549cd76'),
	(10, '548ab68087d2e18343a2a1bc3befa1a85de5d5bfa34ef0eed952fc2457bdc6a8'),
	(10, '6cbaaa1aae5a189dbab04de4b05a5900cf174ae36473eb1b06180a7d1d174b69'),
	(10, 'd240ae58d1cc5cc2b5ed70b31e383080ff98b5a97878847e8eb80998851d8759'),
	(10, 'a0257f877fd8c042f18d4fd06c7a87f6b866d1b1c83dc83932a0a671898b6984'),
	(10, 'e6b63dc4f36b28274406d6f69fa9be1895dd2f81f6c8d59650eced3f00f597e2'),
	(10, 'fd8b023f778e441885ab09ac5c2e053ad59006fca9b12385e95709443ec2e6ec'),
	(10, '1134c8149252db95b8579124f8cad43e66b8c10f0782bc1a8cbfc88b880e0a03'),
	(10, 'd275d99e45234f1c867758bbdd9995d9632a534805782c59ba22cca570c302d7'),
	(10, '4d7db42b124cfc05170391b70d2b411b000df68feab8d0f67400c2dccdfeee77'),
	(10, '789134c2b53653e631c28a6495af53806363bc33eeb711c580b07f50f80cd450'),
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
	('o4lsittk', 'user', 'shop', '9a7ec5c6a77d32754125645abda28c1ee52fc1fd6f8e098531d55511a423a8e5', false, '2026-12-24 14:16:33.499573+00', NULL);
INSERT INTO doorstep.sessions OVERRIDING SYSTEM VALUE VALUES
	(1, 1, '\x693abb15505762f98f926e44d4388f1f4e3f31a67271366181e3449f3176ab8d', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(2, 1, '\x5d443ddbcf942597b96fe334fd812ab5b640f03b5a0123c296d5ed121a3a6db7', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-15 12:00:00+00', 'jucgXikZ5jB0MS0CSCigxw', NULL, NULL, '\x81c9e6bfbc419c43bc5996c5b80e55eadd985e7bf8a2f5228da92f0035af280b', '2030-01-01 12:00:00+00', false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(3, 3, '\xfd316471550be7f9a2ed9451ac0d0b0e8c991d923a31218c0001660ac5182150', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(4, 4, '\x22f23a611b8c98638c30b33ec6b6980a8f258982ff13f7d6f3d233d6b1255211', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(5, 5, '\xa3491bf527cd1c53e5f883002fd916c54076b3cac08bc52818b9f97e253e88bb', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(7, 6, '\xde7e02a1ba469a4dd00fa1cfe3f7196ae56d79dd7fc7fd39956d332786796523', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(8, 8, '\x54629f864474ae0c93fd37bb26d9d184d7059e05890ddc9d84b05400a17dfe58', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(10, 9, '\xa63214bb92356122317b42fdc5efeebbd621a941e8fd55f4bd46989dec099848', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(12, 10, '\x49407b64d6a7689a1ce4726ac1d41124b6bee41c44f155dea2492d1a31d20431', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(13, 11, '\x3aa0edeed730696632040206a720af8c2c0da597c4264392ec4999e3ba9feae7', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(14, 13, '\xbda26221a25e7f79d78708ad9a9b4c6c3eb690b6eb22f22618e6fe7b6ae28eb5', false, '127.0.0.1', '', '2030-01-01 12:00:00+00', '2030-01-02 12:00:00+00', NULL, NULL, NULL, NULL, NULL, false, '2030-01-01 12:00:00+00', NULL, NULL, false),
	(15, 14, '\x44f79e21f6a722a7077f2243d0be807967eed0e71d55325414ac85cd6db44d15', true, '', '', '2026-12-23 14:16:33.68585+00', '2099-01-01 17:25:52.356+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 14:16:33.68585+00', NULL, NULL, false),
	(16, 20, '\x2ab3382bffa85cf30a40190c42704b0fa46a541ec08fa6c8ecd16b28cba55e15', true, '', '', '2026-12-23 14:16:33.68585+00', '2099-01-01 17:25:53.182+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 14:16:33.68585+00', NULL, NULL, false),
	(17, 21, '\xcf1b2c3f781b330fb864d95bfc32c3555cdb275c15f51f8bed9c8ed73bcce8d3', true, '', '', '2026-12-23 14:16:33.68585+00', '2099-01-01 17:25:52.241+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 14:16:33.68585+00', NULL, NULL, false),
	(18, 21, '\xc6ef13136f4cd50fb7a15279150661af85e48640c7e266c74097d3270ef36a10', true, '', '', '2026-12-23 14:16:33.68585+00', '2099-01-01 17:25:52.813+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 14:16:33.68585+00', NULL, NULL, false),
	(19, 24, '\xdd7c60c44692435bfe01a4f91be59a5736260635a1c6d3f328478c4c17737c76', true, '', '', '2026-12-23 14:16:33.68585+00', '2099-01-01 17:25:52.998+00', NULL, NULL, NULL, NULL, NULL, false, '2026-12-24 14:16:33.68585+00', NULL, NULL, false);
INSERT INTO doorstep.signing_keys VALUES
	('bpucmsrmghw5rkvr', '\x01098b67d8745eb300f56399673fb9b3fdbe5b34a44aadd28cb8e8e7547a1ee23f5fc184c34ab9aba55f2f121c305786e4d6aca47efb92e9058bd4ccf014985f2f4357944ee54efc00ea2895814ca29539f06f75376125b8a379c9c2a34d4626c0e890f47ed00cf9acc5e8949b08167fbfa5ec8b374cb7a87d03f136ae6e804a12eb060eedeb8d797d1c2092c188528d27a4a85ed03126f29e4e385b3fcfe8fd56299f66062fa89f091e593ca1a4399dfecc8cab6de20233d082d7a1723564fd26f2ef297fb84fb0876707acb90a180087503850468d0c752d1ba2abd5fd6729d49eb09c9c4cc7ec1dfc83a6c02ce6c95398ffbcb48843006cd26e650e846d55968fb76691096609e6a590ee168576b7968f8889e82aa722be334415b92ecb333e6f3ee3ce8a5228e84c1ce661f36c66c13660ae2b63fcd6bdb164351841699500e9bf26e8629dc837a32e0843c93cef07bf1ab900b20d1b3dec8956e74d6525427c16b71fd9513415a39abdf574ba061d54487783c7287f089cdb6aaf52dbae0367d657cca0457bfe46e8ff1a9a7aeedd04ef99746bd55c6dc9add6ba97f8ed8ba3a293ef44ae2b517cae3f0cc36f33935b772153c4aac3af8761972cd82db025b4675964c6acbefcf888f71e1afce1be31ec89bb50cc670b8887e89ef38def78358193db71e6433a732a9dab7d50596cf06c12be00c23ff49dba8acae8212e16e4fc91e388bf9d0d95e7dc60141fa75e9c1e3d0cf7869d710adf82e43539fb836f507b64429555ea901723143de0c2d6ad94738179952a8eda541b1075ecbb3e559998587363a3cd2a60cfde643243adde7550b76b8d82bb7c161692eafde14b66a8ad17d67bf9c348eecd1882caca2097a1c2993d511fe55849424c1e36e9bbe4d7e1629dc803dee5500c619049dba326d5c167d9c18b655c4a2a3fc53265fcecdc47b36d19616cedafe6f7c96ddfb7451b7be2d4a09716edf02971337a005f27159728a47b8f40a300d2ba58e15851884e55c40310efaf47cc349058f183e650690e79c1ce59f2b53ce734b01cc1e667e9d6e57c3eb7d53d02b9c6ba69873940c4fd49c5bade46ca0c4b13d704111f2e25f3d1d08c2349adfbd043cec0cca716b285602d125d046e34db8feaa00c07923a7dc5381dcda07df140ae0c93b706f982030f1456d93d83fdfe98a92a4fe9c0f95d00344b6b57304f61ca5d7b12b6d01f1e1fb259d7c6869d9facf2b978bef6d80f542b789071fc7c0dca6b13fc72dcf7effc043386773ddd5b60b584b90395cc7147f77077f337747ee78bc6432e33628d19565f84cb5da2adda6da572c93322973b2e092206f5f6fec29302268a2dfdc80ead0046bdc2a6e6cfd42632b36919d61084e2bca3b649807975473187be51b945b5a8e15fd8d345aee6409a2f5ed28569b9996e08c92b54468f05f121ae9ae10d241bda0a2b13f546afb3413b3795f37dd61a1fb875ec360acb5565e1fb0dd7094c0003fd3cc14c94ddf78a369699437fd0078b3fbc402bc238a5c8d462a2c36cd54b8c5380c3fe3308c445e6d6102bb14da0cf8a3acbe92c6c0266c94fcf3e558fbf97f2570fb3aaf7ca93d86950e015a7141ed2ed2267adfd5409ca59c65010f9ff90ed20b99303adf30d6c8e7ed270d6dc0f8bb5fc337380b721a855c6ffa19de639478d2c31a483ef5f96f54fea495a0e2a296e15254c558bf8e4790bccaa564d7dcbf1b594552f2414f5de5a6f4ae8edc677c529a1bf0384765af53a4ba2d217b43dc224d18e77bbfebb8a4a0c3f9e0830b2714f335d491fa65920c12dd18c3702bbe59aaca5d2eeefb104dc10a9135594b68fa818182c67443df9f48a276ceb13136385bcf293213d8616dfe996b556359f7405ac30a157f280d77194ebadc46928664a6b9a146cbd205bf65d7d3c34c2ded524c613a2af8f4a5d0a50653bd6140c6c5083a3b17be8913c8e5e81e9d39331f8a0f798f059498ffc40e96b7062e1e690716f2370305f5b1e01a624b2250fcf974a9db25b84e05832dc542b1e03f250433d07de3f5114e79ab3f793852bbece1b9862fbfd6b3b0143d4485827d5e33282d8998db5cd7e2712de973cd587ca1e6c3045181016c5978af5be71197ccda811c18087905b9c732e9f6d94cb563b5a8274e18664b3a2370f2046f7f15f00139429043e94e03cff7a806027f5d512e3b3d1898bb98e4e3a7cd2fc501b0152d8c33f05f77a186011f2468c0768b27a75b4849f73287c5330902db0494db03bc7839fdefbbb0d41c02a2ac51a7b56bbd3097670672dea0722a62f563d1b4bcad49b6e1254407392b9537efb898bb467f2', '{"e": "AQAB", "n": "tkCWbyWFb_C6Cm1AzodAgz0Omq5IDppkzu9HBojj8FtU5YicPMbPl-JBqn4xiDoK8AVI317098p_Ky65YBWMFDXhVTGG4SZ8nt0AvylJGows8Ht3EGMgEPYctpTEyfgR5ahI7zrPtnNjst68HXzVOv10sTJNNMNT9ttagFwKTE1nPHXx2br6k6wJmr-apLpaE8MJssaPXe7kz59jV3t_A8-fDTSBsz4uVyz5JOJuirAAmwpVFd76qOJQgA6W24Mv4QKnIJydvUQUDWcTSIJz9yHSHUgXBiTWQrH5_mpG2WEfCmWy_UBGCNiAnA7_4_KHNL9zRiKpylx9Hv3elm2qOw", "alg": "RS256", "kid": "bpucmsrmghw5rkvr", "kty": "RSA", "use": "sig"}', '2030-01-01 12:00:00+00', NULL);
INSERT INTO doorstep.slowest_hashes VALUES
	('user', 'scrypt', 335544, '{"digest":"Li4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLg==","function":{"scrypt":{"log_n":14,"p":1,"r":16}},"input":"nfkc","salt":"Li4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4uLi4=","scheme":"derived"}');
INSERT INTO doorstep.spent_challenges VALUES
	('86f9607202f1f43d02305fd856470c3f56813bc1c093359fde0a42e03f846752', '2030-01-01 12:10:00+00');
INSERT INTO doorstep.tokens OVERRIDING SYSTEM VALUE VALUES
	(1, 'account.api', 'user/1', 1, 'v2eq6ojdgacmmebi', false, true, '\x27bffd58b30a9915a9f8ec8c1ab2b430470752dd150f7dcdf946eec14d563658', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', NULL),
	(2, 'runner.auth', '0', NULL, '3ne2wwsjk3qzlkht', true, true, '\x13b00d137a2ab215d76e2d3604705a8fdb5bde0b1c44b40ba798062fd9ef7a9b', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(3, 'runner.auth', '1', NULL, '5bxwsdl5ns6jijbi', true, true, NULL, '$2b$04$7CRgmwuzjPkK/2O41UamB.DRNBlsXw8SEwKd4965BorM2oMUOlrna', NULL, NULL, NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(4, 'runner.auth', '2', NULL, 'kpp7wzmnldnmhhxl', true, true, NULL, NULL, '\x01098b67d886190db2aadd9016b8febeb96d00102ab78673d13b1efdef198f7b77d879d273de2855d36146be5aaab649b9536bd277', '\x9c48c7ec84526662243955f929ba234e3efabcd073bf3e2647a9063f4242af78', NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(5, 'account.authenticator app', 'user/9', 9, 'wilbhmgnmqbbrktg', true, false, NULL, NULL, '\x01098b67d8ecfb90c1ca55b3b4ecca1c8fc01b800fcaf453476a9342c27d2e69638fcfc9654eb30a5596ce76fae7ca29a4da39461bae72f83cc02476e6e534bcb6', '\x55a4d4875cc47b4767a9f4c00c129a616563426dddff7334e44c9c07d21b4d32', NULL, '2030-01-01 12:00:00+00', NULL, NULL),
	(6, 'account.api', 'user/901', 13, 'rtzk4s2t3tca27kc', false, true, '\xf5521a0295748aeb5a8f3c3ce492ad89286387a3456f319930f4bfd28215d007', NULL, NULL, NULL, NULL, '2030-01-01 12:00:00+00', '2030-01-31 12:00:00+00', 1),
	(7, 'account.authenticator app', 'user/912', 24, 'z26xnh2ly4wun4xo', true, false, NULL, NULL, '\x01098b67d8566ef09e6503978d0db24f5d3c80761c80a44ed431b21285e16d78aa6e32aa996adb5bb15bd8902c67fed591a1a7eafb73eea95a5fceebd2c45d85f5c1b9e3fa3d03d4f3aa4e9f7e8dbc463a89b6621c', '\x8813702ec7cc5c10488b2dd85d90bbfe10058e562b6743b9f2c95c04e818b0da', NULL, '2026-12-24 14:16:33.66237+00', NULL, NULL);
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
    ADD CONSTRAINT slug_is_unique UNIQUE (slug, realm);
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
CREATE TRIGGER note_deleted_import AFTER DELETE ON doorstep.accounts FOR EACH ROW WHEN (old.imported) EXECUTE FUNCTION doorstep.note_deleted_import();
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
