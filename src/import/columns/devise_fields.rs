//! The columns that are read from the tables of a Rails app.

/// Devise's name for each thing that is read, and other names that mean the same without doubt.
const OF_USERS: &[(&str, &[&str])] = &[
    ("id", &[]),
    ("external_id", &[]),
    ("email", &["e_mail", "email_address", "e_mail_address"]),
    ("unconfirmed_email", &[]),
    ("username", &["user_name"]),
    ("encrypted_password", &[]),
    ("admin", &["is_admin"]),
    ("roles", &[]),
    ("terms", &[]),
    ("confirmed_at", &["confirmed"]),
    ("locked_at", &["locked"]),
    ("created_at", &[]),
    ("language", &["locale"]),
    ("remember_created_at", &[]),
    ("remember_token", &[]),
    ("confirmation_token", &[]),
    ("confirmation_sent_at", &[]),
    ("reset_password_token", &[]),
    ("reset_password_sent_at", &[]),
    ("unlock_token", &[]),
    ("provider", &[]),
    ("uid", &[]),
    ("tokens", &[]),
    ("sign_in_count", &[]),
    ("password_salt", &[]),
    ("session_token", &[]),
    ("authenticatable_salt", &[]),
    ("invitation_token", &[]),
    ("invitation_sent_at", &["invitation_created_at"]),
    ("invitation_accepted_at", &[]),
    ("otp_required_for_login", &[]),
    ("otp_secret", &["plain_otp_secret"]),
    ("encrypted_otp_secret", &[]),
    ("encrypted_otp_secret_iv", &[]),
    ("encrypted_otp_secret_salt", &[]),
    ("consumed_timestep", &[]),
    ("otp_backup_codes", &[]),
    ("webauthn_credentials", &[]),
    // Of Doorstep's own export.
    ("doorstep_export", &[]),
    ("password_scheme", &[]),
    ("profile", &[]),
    ("identities", &[]),
];

/// In a table of users they are not read, and so could hide a ban.
const OF_OTHER_TABLES: &[(&str, &[&str])] = &[
    ("credential_id", &["credential_xid", "external_id"]),
    ("public_key", &[]),
    ("sign_count", &["counter"]),
    ("nickname", &[]),
    ("u2f_registration_id", &[]),
    ("session_id", &[]),
    ("data", &[]),
    ("updated_at", &[]),
    ("user_id", &[]),
    ("secret_id", &[]),
    ("hashed_secret", &[]),
    ("expires_at", &[]),
    ("name", &[]),
    ("revoked_at", &[]),
];

/// Each by all the names that its column may have, its own first.
pub fn all() -> Vec<Vec<&'static str>> {
    OF_USERS
        .iter()
        .chain(OF_OTHER_TABLES)
        .map(|(field, others)| [&[*field], *others].concat())
        .collect()
}

pub fn is_of_another_table(field: &str) -> bool {
    OF_OTHER_TABLES.iter().any(|(other, _)| *other == field)
}
