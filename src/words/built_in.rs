//! The wording files in `locales/`, embedded in the binary.

pub const ENGLISH: &str = "en";

pub struct File {
    pub language: &'static str,
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! files {
    ($($language:literal: $($name:literal),+;)+) => {
        &[$($(File {
            language: $language,
            name: concat!($name, ".ftl"),
            text: include_str!(concat!("../../locales/", $language, "/", $name, ".ftl")),
        }),+),+]
    };
}

/// Clients of the token API match on its English texts, so those are not translated.
pub const FILES: &[File] = files! {
    "en": "pages", "settings", "problems", "admin", "mail", "token_api";
    "de": "pages", "settings", "problems", "admin", "mail";
    "es": "pages", "settings", "problems", "admin", "mail";
};
