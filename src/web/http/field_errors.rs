//! Beside which field of a form a refusal stands.

use crate::error::refusal::Refusal;
use crate::words::Words;

/// `None` for one that concerns the whole form.
pub fn field(refusal: &Refusal) -> Option<&str> {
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
        SignUpDomain | EmailBlocked | HasAccount => Some("email"),
        CodeMissing | CodeWrong | AppCodeWrong | CodesPaused { .. } | MailCodeWrong => Some("code"),
        Profile { field, .. } => Some(field),
        UserCodeWrong => Some("user_code"),
        OrgName => Some("name"),
        SlugBad | SlugTaken => Some("slug"),
        MemberAlready => Some("email"),
        NoRole => Some("roles"),
        TermsUnaccepted => Some("terms"),
        UnknownRole(_) => Some("roles"),
        LoginMissing => Some("login"),
        TokenName { .. } => Some("name"),
        TokenScopes => Some("scopes"),
        TokenLifetime => Some("expires_in"),
        PictureMissing
        | PictureTooLarge
        | PictureTooManyPixels { .. }
        | PictureTooMuchMemory { .. }
        | PictureFormat
        | PictureHeic
        | PictureDamaged => Some("picture"),
        _ => None,
    }
}

/// For a reader who sees no form, and so has to be told which profile field is meant.
pub fn sentences(words: &Words, refusals: &[Refusal]) -> String {
    let sentence = |refusal: &Refusal| match refusal {
        Refusal::Profile { field, .. } => format!("{field}: {}", words.refusal(refusal)),
        _ => words.refusal(refusal),
    };
    refusals.iter().map(sentence).collect::<Vec<_>>().join(" ")
}
