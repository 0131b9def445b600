//! How much one user can store. Each cap is far above real use, and `docs/security.md` lists them.
//!
//! A cap refuses, unless an intruder could fill it to keep the owner out. Then the oldest row goes.

pub const API_TOKENS: usize = 100;
pub const PASSKEYS: usize = 20;
pub const BROWSER_SESSIONS: i64 = 1000;
pub const PENDING_SIGN_INS: i64 = 20;
/// Of all visitors together.
pub const ANONYMOUS_ATTEMPTS: i64 = 100_000;
pub const ALLOWED_APPS: usize = 200;
pub const GRANTS_PER_APP: i64 = 200;
/// Of access tokens, and again of refresh tokens that have been replaced.
pub const TOKENS_PER_GRANT: i64 = 100;
pub const MEMBERSHIPS: i64 = 1000;
pub const OPEN_UNDO_LINKS: usize = 20;
pub const HELD_USERNAMES: i64 = 20;
/// Entries in the account's activity, and again in those of its organisations.
pub const CHANGES_PER_DAY: i64 = 1000;
