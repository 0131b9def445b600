//! Every reason for which Doorstep says no to a user.

use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    EmailMissing,
    EmailMalformed,
    EmailTooLong,
    EmailUnusualCharacter(char),
    EmailUnchanged,
    EmailBlocked,
    /// Told only to someone who has proved that they read that mailbox.
    EmailTaken,
    /// The address typed on a link's page is not the one that the link went to.
    EmailMismatch,

    UsernameLength,
    UsernameCharacters,
    UsernameTaken,
    TooManyUsernames,

    PasswordMissing,
    PasswordTooShort {
        min: usize,
    },
    PasswordTooLong {
        max: usize,
    },
    PasswordGuessable(Weakness),
    PasswordWrong,
    CurrentPasswordMissing,
    CurrentPasswordWrong,
    /// Told only to someone who is known to have a tie to the account.
    GuessesPaused {
        wait: Duration,
    },

    NoPasswords,
    LoginMissing,
    /// The one answer of password sign-in, whatever the real reason.
    NoMatch,
    Locked,
    /// The door's answer, which rolls the flow back. The attempt then waits for the factor.
    NeedsFactor {
        account_id: i64,
    },

    SignInLapsed,
    CodeMissing,
    CodeWrong,
    /// Always names the clock. Doing so only for a code that is nearly due would help a guesser.
    AppCodeWrong,
    CodesPaused {
        wait: Duration,
    },
    MailCodeWrong,
    PasskeyRefused,
    PasskeyName,
    TooManyPasskeys,
    LastFactor,
    FactorOverdue,
    DeadLink,
    NoPendingEmail,
    TooManyAddressChanges,
    /// An earlier address can still take the account back.
    UndoLinkOpen {
        wait: Duration,
    },
    TooManyChanges,

    TokenName {
        max: usize,
    },
    TokenScopes,
    TokenLifetime,
    TooManyTokens {
        max: usize,
    },
    NoSuchToken,

    /// The index is into `token_api.profile_fields`.
    ProfileField {
        index: usize,
    },
    Profile {
        field: String,
        why: FieldFault,
    },
    TermsUnaccepted,
    UnknownRole(String),
    NoSuchKey,
    NoMagicLinks,
    /// For an app's developer: an error code of OAuth, and its description in ASCII.
    OAuth(&'static str, &'static str),
    /// A key of an app's registration, and what is wrong with it.
    AppDetail(&'static str, &'static str),
    NoSuchApp,
    NoOrgs,
    NoSuchOrg,
    NoSuchMember,
    OrgName,
    SlugBad,
    SlugTaken,
    TooManyOrgs,
    TooManyMemberships,
    OrgFull,
    NoRole,
    BeyondOwnRights,
    LastOwner,
    MemberAlready,
    TooManyInvitations,
    InvitedSomeoneElse,

    AppNotForYou,
    TooManyApps,
    UserCodeWrong,
    PasswordUnconfirmed,
    NeedsPasswordFirst,

    /// A provider has vouched for someone who cannot register here.
    NoAccount,
    ConnectFirst,
    ConnectedAlready,
    LastWayIn,

    PictureMissing,
    PictureTooLarge,
    PictureTooManyPixels {
        width: u32,
        height: u32,
    },
    PictureTooMuchMemory {
        width: u32,
        height: u32,
    },
    PictureFormat,
    PictureHeic,
    PictureDamaged,

    SignUpClosed,
    SignUpDomain,
    NotAdmin,
    LastAdmin,
    /// The same, for someone who holds only a mailed link.
    CannotLock,
    /// More than one address has a claim to the account.
    WhichAddress,
    NoSuchAccount,
    /// Told to an operator only.
    HasAccount,
    Unconfirmed,
    CannotReset,

    UnknownLanguage,
    NotAllowed,
    /// A hook of the host app said no, in these words.
    ByHost(String),

    SignedOut,
    SignedIn,
    NotRecent,
    StaleForm,
    /// The browser has sent this very form before, and it did its work then.
    DoneAlready,
    TooManyRequests {
        wait: Duration,
    },
    Busy,
    /// Rolls back a transaction whose steps the hooks have yet to allow. No user sees it.
    Rehearsed,
}

/// What makes a password easy to guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weakness {
    Common,
    Keyboard,
    Repeats,
    Sequence,
    Dates,
    Personal,
    Leaked,
    Simple,
}

/// What is wrong with the value of a profile field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldFault {
    Unknown,
    Missing,
    Unticked,
    TooLong { max: usize },
    NotText,
    NotAFlag,
    NotAChoice,
}
