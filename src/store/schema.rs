//! The tables as diesel sees them. `migrations/` defines them.

diesel::table! {
    doorstep.realms (name) {
        name -> Text,
        last_public_id -> Int8,
    }
}

// `last_ended_session` is left out: diesel compiles several times slower with over 32 columns.
diesel::table! {
    doorstep.accounts (id) {
        id -> Int8,
        realm -> Text,
        public_id -> Int8,
        email -> Text,
        pending_email -> Nullable<Text>,
        username -> Nullable<Text>,
        password_hash -> Nullable<Text>,
        admin -> Bool,
        confirm_counter -> Int8,
        reset_counter -> Int8,
        signin_counter -> Int8,
        failed_guesses -> Int4,
        next_guess_at -> Nullable<Timestamptz>,
        confirmed_at -> Nullable<Timestamptz>,
        locked_at -> Nullable<Timestamptz>,
        purge_at -> Nullable<Timestamptz>,
        created_at -> Timestamptz,
        #[sql_name = "sealed_counter"]
        revocation_epoch -> Int8,
        picture_counter -> Int8,
        has_picture -> Bool,
        profile -> Jsonb,
        unlock_counter -> Int8,
        password_waived -> Bool,
        signup_id -> Nullable<Text>,
        signup_password_hash -> Nullable<Text>,
        updated_at -> Nullable<Timestamptz>,
        invited -> Bool,
        has_factor -> Bool,
        imported -> Bool,
        external_id -> Nullable<Text>,
        language -> Nullable<Text>,
        attributes -> Jsonb,
    }
}

diesel::table! {
    doorstep.sessions (id) {
        id -> Int8,
        account_id -> Int8,
        token_digest -> Bytea,
        remembered -> Bool,
        ip -> Text,
        user_agent -> Text,
        signed_in_at -> Timestamptz,
        expires_at -> Timestamptz,
        client_id -> Nullable<Text>,
        provider -> Nullable<Text>,
        provider_uid -> Nullable<Text>,
        previous_digest -> Nullable<Bytea>,
        rotated_at -> Nullable<Timestamptz>,
        may_reset -> Bool,
        adopted -> Bool,
        imported_hash -> Nullable<Text>,
        imported_previous_hash -> Nullable<Text>,
        last_seen_at -> Timestamptz,
        methods -> Nullable<Array<Text>>,
        actor -> Nullable<Text>,
    }
}

diesel::table! {
    doorstep.events (id) {
        id -> Int8,
        account_id -> Nullable<Int8>,
        realm -> Text,
        operator -> Nullable<Text>,
        kind -> Text,
        detail -> Jsonb,
        ip -> Text,
        user_agent -> Text,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.outbox (id) {
        id -> Int8,
        realm -> Text,
        recipient -> Text,
        intent -> Jsonb,
        message_id -> Text,
        attempts -> Int4,
        last_error -> Nullable<Text>,
        next_attempt_at -> Nullable<Timestamptz>,
        failed_at -> Nullable<Timestamptz>,
        language -> Nullable<Text>,
        is_webhook -> Bool,
        is_admitted -> Bool,
        share -> Nullable<Text>,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.mail_throttles (recipient, kind) {
        recipient -> Text,
        kind -> Text,
        topic -> Text,
        streak -> Int4,
        last_sent_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.tokens (id) {
        id -> Int8,
        field -> Text,
        owner_id -> Text,
        account_id -> Nullable<Int8>,
        public_id -> Text,
        is_sole -> Bool,
        is_unique -> Bool,
        digest -> Nullable<Bytea>,
        bcrypt_hash -> Nullable<Text>,
        encrypted -> Nullable<Bytea>,
        blind_index -> Nullable<Bytea>,
        plain -> Nullable<Text>,
        created_at -> Timestamptz,
        expires_at -> Nullable<Timestamptz>,
        membership_id -> Nullable<Int8>,
    }
}

diesel::table! {
    doorstep.api_tokens (token_id) {
        token_id -> Int8,
        name -> Text,
        scopes -> Array<Text>,
        last_used_at -> Nullable<Timestamptz>,
        remind_at -> Nullable<Timestamptz>,
    }
}

diesel::table! {
    doorstep.muted_topics (account_id, topic) {
        account_id -> Int8,
        topic -> Text,
    }
}

diesel::table! {
    doorstep.pictures (account_id) {
        account_id -> Int8,
        content_type -> Text,
        bytes -> Bytea,
    }
}

diesel::table! {
    doorstep.connections (account_id, provider) {
        account_id -> Int8,
        realm -> Text,
        provider -> Text,
        subject -> Text,
        label -> Text,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.former_addresses (id) {
        id -> Int8,
        account_id -> Int8,
        realm -> Text,
        email -> Text,
        changed_at -> Timestamptz,
        expires_at -> Timestamptz,
        secret -> Nullable<Text>,
    }
}

diesel::table! {
    doorstep.imports (account_id) {
        account_id -> Int8,
        fingerprint -> Text,
        email -> Text,
        pending_email -> Nullable<Text>,
        username -> Nullable<Text>,
        admin -> Bool,
        locked_at -> Nullable<Timestamptz>,
        lock_column -> Nullable<Text>,
        unlocks_at -> Nullable<Timestamptz>,
        profile -> Jsonb,
        salt -> Nullable<Text>,
        remember_digest -> Nullable<Text>,
        remember_created_at -> Nullable<Timestamptz>,
        has_own_credentials -> Bool,
        cookies_ended -> Bool,
        all_ended -> Bool,
        cookie_salt -> Nullable<Text>,
        brought_factor -> Bool,
        attributes -> Jsonb,
        source -> Text,
    }
}

diesel::table! {
    doorstep.devise_links (digest) {
        digest -> Text,
        account_id -> Int8,
        kind -> Text,
        address -> Text,
        counter -> Int8,
        sent_at -> Nullable<Timestamptz>,
    }
}

diesel::table! {
    doorstep.authenticators (account_id) {
        account_id -> Int8,
        last_step -> Int8,
        failed_guesses -> Int4,
        next_guess_at -> Nullable<Timestamptz>,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.recovery_codes (account_id, digest) {
        account_id -> Int8,
        digest -> Text,
    }
}

diesel::table! {
    doorstep.passkeys (id) {
        id -> Int8,
        account_id -> Int8,
        credential_id -> Bytea,
        user_handle -> Bytea,
        name -> Text,
        credential -> Jsonb,
        created_at -> Timestamptz,
        last_used_at -> Nullable<Timestamptz>,
        is_second_factor_only -> Bool,
    }
}

diesel::table! {
    doorstep.spent_challenges (digest) {
        digest -> Text,
        expires_at -> Timestamptz,
    }
}

diesel::table! {
    #[sql_name = "halfway_sign_ins"]
    doorstep.sign_in_attempts (digest) {
        digest -> Text,
        account_id -> Nullable<Int8>,
        #[sql_name = "sealed_counter"]
        revocation_epoch -> Nullable<Int8>,
        is_client -> Bool,
        #[sql_name = "resume"]
        progress -> Jsonb,
        expires_at -> Timestamptz,
        realm -> Nullable<Text>,
        number -> Int8,
    }
}

diesel::table! {
    doorstep.mail_codes (browser, address, purpose) {
        browser -> Text,
        address -> Text,
        purpose -> Text,
        account_id -> Int8,
        counter -> Int8,
        return_to -> Nullable<Text>,
        seed -> Text,
        remember -> Bool,
        expires_at -> Timestamptz,
        revocation_epoch -> Nullable<Int8>,
    }
}

diesel::table! {
    doorstep.mail_code_tries (realm, address) {
        realm -> Text,
        address -> Text,
        tries -> Int4,
        expires_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.long_values (digest) {
        digest -> Text,
        value -> Text,
        expires_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.devise_cookie_uses (account_id, digest) {
        account_id -> Int8,
        digest -> Text,
        last_seen_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.service_keys (id) {
        id -> Text,
        realm -> Text,
        name -> Text,
        digest -> Text,
        read_only -> Bool,
        created_at -> Timestamptz,
        last_used_at -> Nullable<Timestamptz>,
        made_by -> Nullable<Int8>,
    }
}

diesel::table! {
    doorstep.apps (realm, id) {
        realm -> Text,
        id -> Text,
        secret_digest -> Nullable<Text>,
        details -> Jsonb,
        created_at -> Timestamptz,
        expires_at -> Nullable<Timestamptz>,
    }
}

diesel::table! {
    doorstep.app_consents (account_id, app_id) {
        account_id -> Int8,
        app_id -> Text,
        scopes -> Array<Text>,
        resources -> Array<Text>,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.app_sessions (id) {
        id -> Int8,
        session_id -> Nullable<Int8>,
        realm -> Text,
        app_id -> Text,
        subject -> Text,
        sid -> Text,
    }
}

diesel::table! {
    doorstep.app_grants (id) {
        id -> Int8,
        realm -> Text,
        app_id -> Text,
        account_id -> Nullable<Int8>,
        #[sql_name = "sealed_counter"]
        revocation_epoch -> Int8,
        session_id -> Nullable<Int8>,
        sid -> Text,
        scopes -> Array<Text>,
        resource -> Nullable<Text>,
        is_offline -> Bool,
        auth_time -> Timestamptz,
        expires_at -> Timestamptz,
        membership_id -> Nullable<Int8>,
    }
}

diesel::table! {
    doorstep.app_tokens (digest) {
        digest -> Bytea,
        grant_id -> Int8,
        kind -> Text,
        scopes -> Array<Text>,
        redirect_uri -> Nullable<Text>,
        challenge -> Nullable<Text>,
        nonce -> Nullable<Text>,
        used_at -> Nullable<Timestamptz>,
        created_at -> Timestamptz,
        expires_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.device_requests (digest) {
        digest -> Text,
        user_code_digest -> Text,
        realm -> Text,
        app_id -> Text,
        scopes -> Array<Text>,
        resource -> Nullable<Text>,
        polled_at -> Nullable<Timestamptz>,
        is_decided -> Bool,
        grant_id -> Nullable<Int8>,
        ends_at -> Timestamptz,
        expires_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.signing_keys (id) {
        id -> Text,
        encrypted -> Bytea,
        public -> Jsonb,
        signs_from -> Timestamptz,
        expires_at -> Nullable<Timestamptz>,
    }
}

diesel::joinable!(app_tokens -> app_grants (grant_id));
diesel::joinable!(app_grants -> accounts (account_id));
diesel::table! {
    doorstep.orgs (id) {
        id -> Int8,
        realm -> Text,
        slug -> Text,
        name -> Text,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.memberships (id) {
        id -> Int8,
        org_id -> Int8,
        account_id -> Int8,
        roles -> Array<Text>,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.org_invitations (id) {
        id -> Int8,
        org_id -> Int8,
        email -> Text,
        roles -> Array<Text>,
        sender_id -> Nullable<Int8>,
        expires_at -> Timestamptz,
        secret -> Nullable<Text>,
        issuer_id -> Nullable<Int8>,
        issuer_key -> Nullable<Text>,
        ended_by -> Nullable<Text>,
    }
}

diesel::table! {
    doorstep.org_events (id) {
        id -> Int8,
        org_id -> Int8,
        kind -> Text,
        actor_id -> Nullable<Int8>,
        actor -> Text,
        subject -> Text,
        roles -> Array<Text>,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.slowest_hashes (realm, scheme) {
        realm -> Text,
        scheme -> Text,
        work -> Int8,
        decoy -> Text,
    }
}

diesel::table! {
    doorstep.site_invitations (account_id) {
        account_id -> Int8,
        issuer_id -> Nullable<Int8>,
        issuer_key -> Nullable<Text>,
    }
}

diesel::table! {
    doorstep.recovery_requests (account_id, email) {
        account_id -> Int8,
        realm -> Text,
        email -> Text,
        left_at -> Nullable<Timestamptz>,
        created_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.held_usernames (realm, name_digest) {
        realm -> Text,
        name_digest -> Text,
        account_id -> Nullable<Int8>,
        email_digest -> Text,
        expires_at -> Timestamptz,
    }
}

diesel::table! {
    doorstep.unverified_addresses (account_id) {
        account_id -> Int8,
    }
}

diesel::table! {
    doorstep.secret_key_ids (id) {
        id -> Bytea,
    }
}

diesel::table! {
    doorstep.sweeps (id) {
        id -> Int8,
        kind -> Text,
        key -> Text,
    }
}

diesel::joinable!(org_invitations -> orgs (org_id));
diesel::joinable!(memberships -> orgs (org_id));
diesel::joinable!(memberships -> accounts (account_id));
diesel::joinable!(imports -> accounts (account_id));
diesel::joinable!(devise_links -> accounts (account_id));
diesel::joinable!(api_tokens -> tokens (token_id));
diesel::joinable!(tokens -> accounts (account_id));
diesel::joinable!(sessions -> accounts (account_id));
diesel::allow_tables_to_appear_in_same_query!(
    accounts,
    api_tokens,
    app_consents,
    app_grants,
    app_sessions,
    app_tokens,
    apps,
    devise_links,
    imports,
    memberships,
    org_invitations,
    orgs,
    sessions,
    slowest_hashes,
    tokens
);
