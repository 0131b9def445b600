//! What only operators ask for.

pub mod search;
pub mod service_keys;
pub mod site_invitations;

/// What an operator's invitation or link ends with. Both are `None` for a command or a host app.
#[derive(Clone, Default)]
pub struct Issuer {
    pub admin_id: Option<i64>,
    pub key_id: Option<String>,
}
