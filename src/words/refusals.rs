//! How a refusal is worded.

use super::Words;
use crate::error::refusal::{FieldFault, Refusal, Weakness};

impl Words {
    pub fn refusal(&self, refusal: &Refusal) -> String {
        use Refusal::*;
        let id = match *refusal {
            ByHost(ref message) => return message.clone(),
            EmailUnusualCharacter(character) => {
                return self.with("email-unusual", [("character", character.to_string().into())]);
            }
            PasswordTooShort { min } => {
                return self.with("password-too-short", [("min", min.into())]);
            }
            PasswordTooLong { max } => {
                return self.with("password-too-long", [("max", max.into())]);
            }
            GuessesPaused { wait } => {
                return self.with("guesses-paused", [("wait", self.duration(wait).into())]);
            }
            TokenName { max } => return self.with("token-name-bad", [("max", max.into())]),
            TooManyTokens { max } => return self.with("too-many-tokens", [("max", max.into())]),
            PictureTooManyPixels { width, height } => {
                let size = [("width", width.into()), ("height", height.into())];
                return self.with("picture-too-many-pixels", size);
            }
            PictureTooMuchMemory { width, height } => {
                let size = [("width", width.into()), ("height", height.into())];
                return self.with("picture-too-much-memory", size);
            }
            UnknownRole(ref name) => return self.with("unknown-role", [("name", name.into())]),
            Profile { why, .. } => match why {
                FieldFault::TooLong { max } => {
                    return self.with("field-too-long", [("max", max.into())]);
                }
                FieldFault::Unknown => "field-unknown",
                FieldFault::Missing => "field-missing",
                FieldFault::Unticked => "field-unticked",
                FieldFault::NotText => "field-not-text",
                FieldFault::NotAFlag => "field-not-a-flag",
                FieldFault::NotAChoice => "field-not-a-choice",
            },
            TermsUnaccepted => "terms-unaccepted",
            OAuth(_, description) => return description.into(),
            AppDetail(key, why) => return format!("{key}: {why}."),
            NoSuchApp => "no-such-app",
            AppNotForYou => "app-not-for-you",
            UserCodeWrong => "user-code-wrong",
            NoOrgs => "no-orgs",
            NoSuchOrg => "no-such-org",
            NoSuchMember => "no-such-member",
            OrgName => "org-name-bad",
            SlugBad => "slug-bad",
            SlugTaken => "slug-taken",
            TooManyOrgs => "too-many-orgs",
            OrgFull => "org-full",
            NoRole => "no-role",
            BeyondOwnRights => "beyond-own-rights",
            LastOwner => "last-owner",
            MemberAlready => "member-already",
            TooManyInvitations => "too-many-invitations",
            InvitedSomeoneElse => "invited-someone-else",
            NoSuchKey => "no-such-key",
            NoMagicLinks => "no-magic-links",
            EmailMissing => "email-missing",
            EmailMalformed => "email-malformed",
            EmailTooLong => "email-too-long",
            EmailUnchanged => "email-unchanged",
            EmailBlocked => "email-blocked",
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
            PasswordGuessable(Weakness::Leaked) => "password-leaked",
            PasswordWrong => "password-wrong",
            CurrentPasswordMissing => "current-password-missing",
            CurrentPasswordWrong => "current-password-wrong",
            LoginMissing => "login-missing",
            NoMatch => "no-match",
            Locked => "account-locked",
            NeedsFactor { .. } => "needs-factor",
            SignInLapsed => "halfway-lapsed-text",
            CodeMissing => "code-missing",
            CodeWrong => "code-wrong",
            AppCodeWrong => "app-code-wrong",
            NoPasswords => "no-passwords",
            DoneAlready => "done-already-text",
            CodesPaused { wait } => {
                return self.with("codes-paused", [("wait", self.duration(wait).into())]);
            }
            MailCodeWrong => "mailed-code-wrong",
            PasskeyRefused => "passkey-refused",
            PasskeyName => "passkey-name-bad",
            TooManyPasskeys => "too-many-passkeys",
            LastFactor => "last-factor",
            FactorOverdue => "factor-overdue",
            DeadLink => "dead-link-title",
            TooManyUsernames => "too-many-usernames",
            TooManyAddressChanges => "too-many-address-changes",
            UndoLinkOpen { wait } => {
                return self.with("undo-link-open", [("wait", self.duration(wait).into())]);
            }
            TooManyChanges => "too-many-changes",
            TooManyMemberships => "too-many-memberships",
            TooManyApps => "too-many-apps",
            CannotLock => "cannot-lock",
            WhichAddress => "which-address",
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
            Busy | Rehearsed => "unavailable-title",
        };
        self.get(id)
    }
}
