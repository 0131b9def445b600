//! Each source has names of its own for providers.

use std::collections::BTreeMap;

use crate::rules::Core;

/// Ways to sign in that sources list among the providers.
const NO_PROVIDERS: [&str; 7] =
    ["credential", "email", "password", "phone", "sms", "anonymous", "auth0"];

/// The name under which the settings have that provider, or will most likely have it.
pub fn our_name(core: &Core, renamed: &BTreeMap<String, String>, theirs: &str) -> Option<String> {
    let lower = theirs.to_lowercase();
    if let Some(ours) = renamed.get(&lower) {
        return Some(ours.clone());
    }
    let word = lower.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let usual = ["_com", "_oauth2", "_oidc"]
        .iter()
        .find_map(|ending| word.strip_suffix(ending))
        .unwrap_or(&word);
    let configured = &core.settings.oauth;
    let is_of_its_kind = |name: &&String| {
        configured[*name]
            .preset(name)
            .is_some_and(|preset| format!("{preset:?}").eq_ignore_ascii_case(usual))
    };
    let by_name = [&word, usual].into_iter().find(|name| configured.contains_key(*name));
    let ours = by_name
        .or_else(|| configured.keys().find(is_of_its_kind).map(String::as_str))
        .unwrap_or(usual);
    (!NO_PROVIDERS.contains(&word.as_str())).then(|| ours.into())
}
