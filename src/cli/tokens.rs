//! `doorstep tokens`.

use indicatif::{ProgressBar, ProgressStyle};

use super::operator;
use super::say;
use crate::error::Failure;
use crate::flows::admin::manage_accounts;
use crate::rules::Core;
use crate::rules::oidc::keys;
use crate::rules::tokens::token_fields::reencrypt::{self, Progress};
use crate::{Doorstep, Error};

pub async fn encrypt(doorstep: &Doorstep, field: Option<&str>) -> Result<(), Error> {
    let style = ProgressStyle::with_template("{wide_bar} {pos} of {len}, {eta} left");
    let bar = ProgressBar::new(0).with_style(style.expect("the template is sound"));
    let mut last_tenth = 0;
    let show = |Progress { done, total, .. }| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
        // Without a terminal, a line for every tenth.
        let tenth = done * 10 / total;
        if bar.is_hidden() && tenth > std::mem::replace(&mut last_tenth, tenth) {
            eprintln!("{done} of {total}");
        }
    };
    let Progress { total, changed, unreadable, .. } =
        reencrypt::run(&doorstep.core, field, show).await?;
    bar.finish_and_clear();
    keys::reencrypt(&doorstep.core).await?;

    if let (Some(field), 0) = (field, total) {
        return Err(Error::new(format!(
            "`{field}` has no plain or encrypted tokens; a field is named like `runner.auth`"
        )));
    }
    let current = total.saturating_sub(changed + unreadable);
    say(&format!(
        "Encrypted {changed} of {total} tokens with the first key; {current} had it already."
    ));
    if unreadable > 0 {
        return Err(Error::new(format!(
            "{unreadable} could not be decrypted, and are unchanged; is their key still in `secret_keys`?"
        )));
    }
    Ok(())
}

pub async fn revoke_all(core: &Core) -> Result<(), Error> {
    let count = manage_accounts::revoke_all_api_tokens(core, &operator::at_this_terminal()).await;
    say(&format!("Revoked the API tokens of {} accounts.", count.map_err(Failure::into_fault)?));
    Ok(())
}
