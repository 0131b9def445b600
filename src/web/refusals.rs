//! How a refusal is worded, and beside which field it stands.

use crate::refusal::{Refusal, Weakness};
use crate::words::Words;

/// `None` for one that concerns the whole form.
pub fn field(refusal: &Refusal) -> Option<&'static str> {
    use Refusal::*;
    match refusal {
        EmailMissing
        | EmailMalformed
        | EmailTooLong
        | EmailUnusualCharacter(_)
        | EmailUnchanged
        | EmailMismatch => Some("email"),
        UsernameLength | UsernameCharacters | UsernameTaken => Some("username"),
        PasswordMissing
        | PasswordTooShort { .. }
        | PasswordTooLong { .. }
        | PasswordGuessable(_)
        | PasswordWrong => Some("password"),
        CurrentPasswordMissing | CurrentPasswordWrong => Some("current_password"),
        SignUpDomain | HasAccount => Some("email"),
        LoginMissing => Some("login"),
        TokenName { .. } => Some("name"),
        TokenScopes => Some("scopes"),
        TokenLifetime => Some("expires_in"),
        PictureMissing
        | PictureTooLarge
        | PictureTooManyPixels { .. }
        | PictureFormat
        | PictureHeic
        | PictureDamaged => Some("picture"),
        _ => None,
    }
}

pub fn message(words: &Words, refusal: &Refusal) -> String {
    use Refusal::*;
    let id = match *refusal {
        ByHost(ref message) => return message.clone(),
        EmailUnusualCharacter(character) => {
            return words.with("email-unusual", [("character", character.to_string().into())]);
        }
        PasswordTooShort { min } => return words.with("password-too-short", [("min", min.into())]),
        PasswordTooLong { max } => return words.with("password-too-long", [("max", max.into())]),
        GuessesPaused { wait } => {
            return words.with("guesses-paused", [("wait", words.duration(wait).into())]);
        }
        TokenName { max } => return words.with("token-name-bad", [("max", max.into())]),
        TooManyTokens { max } => return words.with("too-many-tokens", [("max", max.into())]),
        PictureTooManyPixels { width, height } => {
            let size = [("width", width.into()), ("height", height.into())];
            return words.with("picture-too-many-pixels", size);
        }
        EmailMissing => "email-missing",
        EmailMalformed => "email-malformed",
        EmailTooLong => "email-too-long",
        EmailUnchanged => "email-unchanged",
        EmailTaken => "address-taken-title",
        EmailMismatch => "email-mismatch",
        UsernameLength => "username-length",
        UsernameCharacters => "username-characters",
        UsernameTaken => "username-taken",
        PasswordMissing => "password-missing",
        PasswordGuessable(Weakness::Common) => "password-common",
        PasswordGuessable(Weakness::Keyboard) => "password-keyboard",
        PasswordGuessable(Weakness::Repeats) => "password-repeats",
        PasswordGuessable(Weakness::Sequence) => "password-sequence",
        PasswordGuessable(Weakness::Dates) => "password-dates",
        PasswordGuessable(Weakness::Personal) => "password-personal",
        PasswordGuessable(Weakness::Simple) => "password-simple",
        PasswordWrong => "password-wrong",
        CurrentPasswordMissing => "current-password-missing",
        CurrentPasswordWrong => "current-password-wrong",
        LoginMissing => "login-missing",
        NoMatch => "no-match",
        Locked => "account-locked",
        NeedsFactor => "needs-factor",
        DeadLink => "dead-link-title",
        NoPendingEmail => "no-pending-email",
        TokenScopes => "token-scopes-bad",
        TokenLifetime => "token-lifetime-bad",
        NoSuchToken => "no-such-token",
        PictureMissing => "picture-missing",
        PictureTooLarge => "picture-too-large",
        PictureFormat => "picture-format",
        PictureHeic => "picture-heic",
        PictureDamaged => "picture-damaged",
        ProfileField { .. } => "api-bad-field",
        PasswordUnconfirmed => "api-mismatch",
        NeedsPasswordFirst => "needs-password-first",
        SignUpClosed => "signup-closed",
        SignUpDomain => "signup-domain",
        NotAdmin => "not-admin",
        LastAdmin => "last-admin",
        NoSuchAccount => "no-such-account",
        HasAccount => "has-account",
        Unconfirmed => "unconfirmed",
        CannotReset => "cannot-reset",
        NoAccount => "no-account",
        ConnectFirst => "connect-first",
        ConnectedAlready => "connected-already",
        LastWayIn => "last-way-in",
        UnknownLanguage => "unknown-language",
        NotAllowed => "not-allowed",
        SignedOut => "signed-out",
        SignedIn => "sign-out-first",
        NotRecent => "not-recent",
        StaleForm => "stale-form",
        TooManyRequests { .. } => "too-many-title",
        Busy => "unavailable-title",
    };
    words.get(id)
}
