//! The ways in, and what each is worth. No match here has a wildcard, so a new way does not compile
//! until all of that is decided.

use crate::rules::caller::SecondFactor;
use crate::rules::mail::links::{LiveLink, Purpose};

/// Stored in events. No provider can have these names.
pub const BY_HOST: &str = "host app";
pub const BY_PASSKEY: &str = "a passkey";
pub const BY_RAILS: &str = "rails cookie";
const BY_UNDO_LINK: &str = "undo link";

/// What the caller has just proved.
#[derive(Clone, Copy)]
pub enum Method<'a> {
    Password {
        remember: bool,
    },
    Passkey {
        remember: bool,
    },
    /// Or the code that was mailed with it.
    Link(&'a LiveLink),
    /// A link that invites to an organisation.
    Invitation,
    /// A client used a reset link, and has yet to choose the password.
    Resetting,
    Undo,
    /// A host app has identified the user by its own means.
    Host,
    /// The browser was signed in to the system that the site has left.
    Imported {
        remember: bool,
    },
    Provider {
        name: &'a str,
        subject: &'a str,
    },
    /// A signed-in user changed their password or a factor, and gets a new session for the old one.
    Renewal {
        gave_password: bool,
    },
}

/// What an account with a second factor needs beside a method.
pub enum Strength {
    Enough,
    /// The factor, or a session that has passed it.
    NeedsFactorOrSession,
    NeedsFactor,
}

/// When the user counts as having signed in.
pub enum Recency {
    Now,
    AsBefore,
    Unknown,
}

impl<'a> Method<'a> {
    pub fn strength(self) -> Strength {
        use Method::*;
        match self {
            // No old cookie is taken for an account whose factor the old system did not ask for.
            Passkey { .. } | Imported { .. } => Strength::Enough,
            // A provider may answer unasked, so whoever finds the browser open would prove nothing.
            Provider { .. } => Strength::NeedsFactor,
            Password { .. } | Link(_) | Invitation | Resetting | Undo | Host | Renewal { .. } => {
                Strength::NeedsFactorOrSession
            }
        }
    }

    pub fn recency(self) -> Recency {
        use Method::*;
        match self {
            Imported { .. } => Recency::Unknown,
            Renewal { gave_password: false } => Recency::AsBefore,
            Password { .. }
            | Passkey { .. }
            | Link(_)
            | Invitation
            | Resetting
            | Undo
            | Host
            | Provider { .. }
            | Renewal { gave_password: true } => Recency::Now,
        }
    }

    /// `None` leaves "Remember me" as it was.
    pub fn remembers(self) -> Option<bool> {
        use Method::*;
        match self {
            Password { remember } | Imported { remember } => Some(remember),
            Passkey { remember } => remember.then_some(true),
            Link(link) => link.remember.then_some(true),
            Invitation | Resetting | Undo | Host | Provider { .. } | Renewal { .. } => None,
        }
    }

    /// Stored in `sessions.methods`.
    pub fn name(self) -> Option<&'static str> {
        use Method::*;
        match self {
            Password { .. } | Renewal { gave_password: true } => Some("password"),
            Passkey { .. } => Some("passkey"),
            Link(link) if link.handed_to().is_some() => Some("operator_link"),
            Link(_) | Invitation | Resetting | Undo => Some("email"),
            Host => Some("host"),
            Imported { .. } => Some("imported"),
            Provider { .. } => Some("provider"),
            Renewal { gave_password: false } => None,
        }
    }

    /// Stored in the event. A renewal is no sign-in, and has none.
    pub fn in_events(self) -> Option<&'a str> {
        use Method::*;
        match self {
            Password { .. } => Some("password"),
            Passkey { .. } => Some(BY_PASSKEY),
            Link(link) => Some(link.purpose.name()),
            Invitation => Some(Purpose::Invite.name()),
            Resetting => Some(Purpose::ClientReset.name()),
            Undo => Some(BY_UNDO_LINK),
            Host => Some(BY_HOST),
            Imported { .. } => Some(BY_RAILS),
            Provider { name, .. } => Some(name),
            Renewal { .. } => None,
        }
    }

    /// Who vouches for the user, if it is not the user who has proved something.
    pub fn actor(self) -> Option<String> {
        use Method::*;
        match self {
            Link(link) => link.handed_to(),
            Host => Some(BY_HOST.into()),
            Password { .. }
            | Passkey { .. }
            | Invitation
            | Resetting
            | Undo
            | Imported { .. }
            | Provider { .. }
            | Renewal { .. } => None,
        }
    }
}

impl SecondFactor {
    /// Stored in `sessions.methods`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Authenticator => "authenticator",
            Self::RecoveryCode => "recovery_code",
            Self::Passkey { .. } => "passkey",
        }
    }
}
