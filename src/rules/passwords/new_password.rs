//! What may be chosen as a password.

use zxcvbn::feedback::Warning;
use zxcvbn::matching::patterns::MatchPattern;
use zxcvbn::{Entropy, Score, zxcvbn};

use crate::config::MAX_PASSWORD_LENGTH;
use crate::crypto::passwords::Password;
use crate::error::Outcome;
use crate::error::refusal::{Refusal, Weakness};
use crate::rules::Core;
use crate::store::accounts::Account;

/// Checks a new password for this account, and returns its hash.
pub async fn choose(core: &Core, account: &Account, typed: &str) -> Outcome<String> {
    choose_for(core, &account.email, account.username.as_deref(), typed).await
}

pub async fn choose_for(
    core: &Core,
    email: &str,
    username: Option<&str>,
    typed: &str,
) -> Outcome<String> {
    let password = Password::new(typed);
    let (min, cost) = (core.settings.passwords.min_length, core.settings.passwords.cost);
    match password.expose().chars().count() {
        length if length < min => Err(Refusal::PasswordTooShort { min }),
        length if length > MAX_PASSWORD_LENGTH => {
            Err(Refusal::PasswordTooLong { max: MAX_PASSWORD_LENGTH })
        }
        _ => Ok(()),
    }?;

    let mailbox = email.split('@').next().unwrap_or_default();
    let known = [email, mailbox, username.unwrap_or(email), &core.settings.site_name];
    let known = known.map(str::to_lowercase);
    let turn = core.hashing.turn(email).await?;
    let hash = turn.run(move || {
        match weakness(password.expose(), &known.each_ref().map(String::as_str)) {
            Some(weakness) => Outcome::Err(Refusal::PasswordGuessable(weakness).into()),
            None => Ok(password.hash(cost)?),
        }
    });
    let hash = hash.await??;
    if has_leaked(core, typed).await {
        return Err(Refusal::PasswordGuessable(Weakness::Leaked).into());
    }
    Ok(hash)
}

/// A list that is out of reach must not keep everyone from signing up.
async fn has_leaked(core: &Core, typed: &str) -> bool {
    let Some(list) = &core.breach_list else {
        return false;
    };
    list.has(typed).await.inspect_err(|error| tracing::error!("{error}")).unwrap_or(false)
}

/// Something is weak if zxcvbn expects it to fall within 100 million guesses.
fn weakness(password: &str, known: &[&str]) -> Option<Weakness> {
    let estimate = zxcvbn(affordable_start(password), known);
    if estimate.score() >= Score::Three {
        return None;
    }
    if uses_any(&estimate, known) {
        return Some(Weakness::Personal);
    }
    Some(match estimate.feedback().and_then(|feedback| feedback.warning()) {
        Some(
            Warning::ThisIsATop10Password
            | Warning::ThisIsATop100Password
            | Warning::ThisIsACommonPassword
            | Warning::ThisIsSimilarToACommonlyUsedPassword,
        ) => Weakness::Common,
        Some(
            Warning::StraightRowsOfKeysAreEasyToGuess
            | Warning::ShortKeyboardPatternsAreEasyToGuess,
        ) => Weakness::Keyboard,
        Some(
            Warning::RepeatsLikeAaaAreEasyToGuess
            | Warning::RepeatsLikeAbcAbcAreOnlySlightlyHarderToGuess,
        ) => Weakness::Repeats,
        Some(Warning::SequencesLikeAbcAreEasyToGuess) => Weakness::Sequence,
        Some(Warning::RecentYearsAreEasyToGuess | Warning::DatesAreOftenEasyToGuess) => {
            Weakness::Dates
        }
        _ => Weakness::Simple,
    })
}

/// zxcvbn tries every reading of the symbols that can stand for a letter, on every substring, so a
/// long password that is full of them would take seconds. What is left after the cut is so varied
/// that it is strong by itself.
fn affordable_start(password: &str) -> &str {
    const STAND_INS: [&str; 7] = ["4@", "({[<", "69", "1!|", "1|7", "$5", "+7"];
    const BUDGET: usize = 40_000;
    let is_too_dear = |(length, (end, _)): &(usize, (usize, char))| {
        let used = |group: &str| group.chars().filter(|&c| password[..*end].contains(c)).count();
        let readings: usize = STAND_INS.into_iter().map(|group| used(group).max(1)).product();
        readings * length * length > BUDGET
    };
    let cut = password.char_indices().enumerate().find(is_too_dear);
    cut.map_or(password, |(_, (end, _))| &password[..end])
}

fn uses_any(estimate: &Entropy, known: &[&str]) -> bool {
    estimate.sequence().iter().any(|part| match &part.pattern {
        MatchPattern::Dictionary(word) => known.contains(&word.matched_word.as_str()),
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_password_that_is_dear_to_score_is_cut() {
        let ordinary = "C0rr3ct h0r$e b4tt3ry st@ple, 1969!";
        assert_eq!(affordable_start(ordinary), ordinary);
        let dear = "4@8({[<369&!1|7$5+%20".repeat(5);
        assert!((12..25).contains(&affordable_start(&dear).len()));
        assert_eq!(weakness(&dear, &[]), None);
    }
}
