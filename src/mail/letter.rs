//! The mails that Doorstep sends, and what each says.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Remainder;
use crate::config::urls::{Urls, paths};
use crate::config::{NEW_DEVICE_TOPIC, TOKEN_EXPIRY_TOPIC};
use crate::email_address::readable;
use crate::system::clock::Time;
use crate::words::Words;

/// Not `Debug`, because most hold a live link.
pub enum Letter {
    Confirm { link: String, code: Option<String> },
    SignIn { link: String, code: Option<String> },
    Reset { link: String },
    ConfirmEmailChange { link: String },
    Connect { link: String },
    Unlock { link: String },
    Connected { provider: String },
    Deleted,
    Factor(FactorEvent),
    AccountExists { return_to: Option<String> },
    PasswordChanged { remainders: Vec<Remainder> },
    Undone { remainders: Vec<Remainder> },
    LockedByLink { by: String },
    RecoveryRequest { account: i64, by: String },
    GivenBack,
    EmailChanged { to: String, undo: Option<(String, Duration)> },
    Invite { link: String, lifetime: Duration },
    OrgInvitation { link: String, org: String, sender: String, lifetime: Duration },
    AddressReserved,
    TokenCreated { name: String, expires_at: Time },
    Optional { notification: Notification, unsubscribe: String },
}

/// It waits in the outbox as JSON.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FactorEvent {
    Added,
    Removed,
    CodesReplaced,
    CodesGuessed,
    CodeUsed { left: i64 },
}

/// A mail that its reader can turn off. It waits in the outbox as JSON, so a new shape gets a new
/// version in its name.
#[derive(Serialize, Deserialize)]
#[serde(tag = "kind")]
pub enum Notification {
    #[serde(rename = "new_device.v1")]
    NewDevice { device: String, ip: String, at: Time },
    #[serde(rename = "token_expiry.v1")]
    TokenExpiry { name: String, expires_at: Time },
    #[serde(rename = "app.v1")]
    FromApp { topic: String, subject: String, text: String },
}

impl Notification {
    pub fn topic(&self) -> &str {
        match self {
            Self::NewDevice { .. } => NEW_DEVICE_TOPIC,
            Self::TokenExpiry { .. } => TOKEN_EXPIRY_TOPIC,
            Self::FromApp { topic, .. } => topic,
        }
    }
}

pub enum Block {
    Text(String),
    Button {
        label: String,
        url: String,
    },
    /// Stands for a button to a page that the realm does not have.
    Nothing,
    Code(String),
    SmallPrint(String),
    SmallLink {
        label: String,
        url: String,
    },
}

impl Letter {
    /// Also the stem of its wording in `locales/`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Confirm { .. } => "confirm",
            Self::SignIn { .. } => "signin",
            Self::Reset { .. } => "reset",
            Self::ConfirmEmailChange { .. } => "confirm-email",
            Self::Connect { .. } => "connect",
            Self::Unlock { .. } => "unlock",
            Self::Connected { .. } => "connected",
            Self::Deleted => "deleted",
            Self::Factor(FactorEvent::Added) => "factor-added",
            Self::Factor(FactorEvent::Removed) => "factor-removed",
            Self::Factor(FactorEvent::CodesReplaced) => "codes-replaced",
            Self::Factor(FactorEvent::CodesGuessed) => "codes-guessed",
            Self::Factor(FactorEvent::CodeUsed { .. }) => "code-used",
            Self::Invite { .. } => "invite",
            Self::OrgInvitation { .. } => "org-invitation",
            Self::AddressReserved => "address-reserved",
            Self::AccountExists { .. } => "account-exists",
            Self::PasswordChanged { .. } => "password-changed",
            Self::Undone { .. } => "undone",
            Self::LockedByLink { .. } => "locked",
            Self::RecoveryRequest { .. } => "recovery-request",
            Self::GivenBack => "given-back",
            Self::EmailChanged { .. } => "email-changed",
            Self::TokenCreated { .. } => "token-created",
            Self::Optional { notification, .. } => match notification {
                Notification::NewDevice { .. } => "new-device",
                Notification::TokenExpiry { .. } => "token-expiry",
                Notification::FromApp { .. } => "from-app",
            },
        }
    }

    fn wording(&self, words: &Words, part: &str, values: &[(&str, &str)]) -> String {
        let values = values.iter().map(|&(name, value)| (name, value.into()));
        words.with(&format!("mail-{}-{part}", self.kind()), values)
    }

    pub(super) fn subject(&self, words: &Words) -> String {
        match self {
            Self::Optional { notification: Notification::FromApp { subject, .. }, .. } => {
                subject.clone()
            }
            _ => self.wording(words, "subject", &[]),
        }
    }

    pub(super) fn blocks(&self, words: &Words, urls: &Urls, link_lifetime: Duration) -> Vec<Block> {
        let part = |name| self.wording(words, name, &[]);
        let text = |values: &[_]| Block::Text(self.wording(words, "text", values));
        let not_you = || Block::Text(part("not-you"));
        let button_saying = |label, path: &str| match urls.offers(path) {
            true => Block::Button { label, url: urls.absolute(path) },
            false => Block::Nothing,
        };
        let button = |label, path: &str| button_saying(part(label), path);
        match self {
            Self::Confirm { link, .. }
            | Self::SignIn { link, .. }
            | Self::Reset { link }
            | Self::Connect { link }
            | Self::Invite { link, .. }
            | Self::Unlock { link }
            | Self::ConfirmEmailChange { link } => {
                let lifetime = if let Self::Invite { lifetime, .. } = self {
                    *lifetime
                } else {
                    link_lifetime
                };
                let lifetime = [("lifetime", words.duration(lifetime).into())];
                let mut blocks =
                    vec![text(&[]), Block::Button { label: part("button"), url: link.clone() }];
                if let Self::Confirm { code: Some(code), .. }
                | Self::SignIn { code: Some(code), .. } = self
                {
                    blocks.extend([Block::Text(words.get("mail-code")), Block::Code(code.clone())]);
                }
                blocks.extend(
                    [words.with("mail-link-lifetime", lifetime), part("not-you")]
                        .map(Block::SmallPrint),
                );
                blocks
            }
            Self::AccountExists { return_to } => {
                let way_in = |label, path| match return_to {
                    Some(target) if urls.offers(path) => {
                        let path = urls.path_with(path, "return_to", target);
                        Block::Button { label: part(label), url: [urls.origin(), &path].concat() }
                    }
                    _ => button(label, path),
                };
                vec![
                    text(&[]),
                    way_in("button", paths::SIGNIN),
                    if urls.offers(paths::PASSWORD_FORGOT) {
                        Block::Text(part("forgot"))
                    } else {
                        Block::Nothing
                    },
                    way_in("forgot-button", paths::PASSWORD_FORGOT),
                    Block::SmallPrint(part("not-you")),
                ]
            }
            Self::PasswordChanged { remainders } | Self::Undone { remainders } => {
                let mut blocks = vec![text(&[]), not_you()];
                if let Self::PasswordChanged { .. } = self {
                    blocks.push(button("button", paths::PASSWORD_FORGOT));
                }
                for remainder in remainders {
                    let (text, label) = remainder.wording(words);
                    blocks.extend([Block::Text(text), button_saying(label, remainder.path())]);
                }
                blocks
            }
            Self::LockedByLink { by } => {
                vec![text(&[("email", &readable(by))]), Block::Text(part("next"))]
            }
            Self::RecoveryRequest { account, by } => vec![
                text(&[("id", &account.to_string()), ("email", &readable(by))]),
                Block::Text(part("next")),
                button("button", &format!("{}/{account}", paths::ADMIN_ACCOUNTS)),
            ],
            Self::GivenBack => vec![text(&[]), button("button", paths::ACTIVITY)],
            Self::Connected { provider } => {
                vec![
                    text(&[("provider", provider)]),
                    not_you(),
                    button("button", paths::CONNECTIONS),
                ]
            }
            Self::Factor(event) => {
                let left = if let FactorEvent::CodeUsed { left } = event { *left } else { 0 };
                vec![
                    text(&[("count", &left.to_string())]),
                    Block::Text(words.get("mail-factor-not-you")),
                    button_saying(words.get("mail-factor-button"), paths::ACTIVITY),
                ]
            }
            Self::OrgInvitation { link, org, sender, lifetime } => {
                vec![
                    text(&[("org", org), ("sender", sender)]),
                    Block::Button { label: part("button"), url: link.clone() },
                    Block::SmallPrint(words.with(
                        "mail-link-lifetime",
                        [("lifetime", words.duration(*lifetime).into())],
                    )),
                    Block::SmallPrint(part("not-you")),
                ]
            }
            Self::Deleted => vec![text(&[]), not_you()],
            Self::AddressReserved => vec![text(&[])],
            Self::EmailChanged { to, undo: Some((link, lifetime)) } => vec![
                text(&[("email", &readable(to))]),
                Block::Text(self.wording(
                    words,
                    "undo",
                    &[("lifetime", &words.duration(*lifetime))],
                )),
                Block::Button { label: part("button"), url: link.clone() },
            ],
            Self::EmailChanged { to, undo: None } => {
                vec![text(&[("email", &readable(to))]), not_you()]
            }
            Self::TokenCreated { name, expires_at } => {
                let date = words.date(*expires_at);
                let text = self.wording(words, "text", &[("name", name), ("date", &date)]);
                vec![Block::Text(text), not_you(), button("button", paths::TOKENS)]
            }
            Self::Optional { notification, unsubscribe } => {
                let mut blocks = match notification {
                    Notification::NewDevice { device, ip, at } => {
                        let values =
                            [("device", &**device), ("ip", ip), ("time", &words.time(*at))];
                        let text = Block::Text(self.wording(words, "text", &values));
                        vec![text, not_you(), button("button", paths::PASSWORD)]
                    }
                    Notification::TokenExpiry { name, expires_at } => {
                        let values = [("name", &**name), ("time", &words.time(*expires_at))];
                        let text = Block::Text(self.wording(words, "text", &values));
                        vec![text, button("button", paths::TOKENS)]
                    }
                    Notification::FromApp { text, .. } => {
                        text.split("\n\n").map(|paragraph| Block::Text(paragraph.into())).collect()
                    }
                };
                let label = words.get("mail-unsubscribe");
                blocks.push(Block::SmallLink { label, url: unsubscribe.clone() });
                blocks
            }
        }
    }
}
