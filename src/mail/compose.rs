//! Turns a letter into a message with a text and an HTML part.

use std::time::Duration;

use askama::Template;
use lettre::Message;
use lettre::message::header::{HeaderName, HeaderValue};
use lettre::message::{Mailbox, MultiPart};

use super::letter::{Block, Letter};
use crate::config::colour::Colour;
use crate::config::urls::Urls;
use crate::error::{Context, Error};
use crate::system::clock::Time;
use crate::words::Words;

pub struct Envelope<'a> {
    pub from: &'a Mailbox,
    pub to: &'a str,
    pub date: Time,
    /// The same on every attempt, so that a mail sent twice is shown once.
    pub message_id: &'a str,
}

/// What all of a site's mails in one language have in common.
pub struct MailContext<'a> {
    pub words: &'a Words,
    pub urls: &'a Urls,
    pub link_lifetime: Duration,
    pub accent: Option<Colour>,
    pub logo: Option<String>,
    pub editors: &'a [MailEditor],
}

pub type MailEditor = Box<dyn Fn(&mut Mail) + Send + Sync>;

/// A mail that is about to be sent. Changes to `subject`, `text` and `html` count.
///
/// It is not `Debug`, because most hold a live link.
#[non_exhaustive]
pub struct Mail {
    /// As in the ids of its wording: `confirm` for `mail-confirm-subject`.
    pub kind: &'static str,
    /// The recipient's address.
    pub to: String,
    /// The language that it is in, such as `de`.
    pub language: String,
    /// Where its first button leads.
    pub link: Option<String>,
    /// The code beside a sign-in or confirmation link.
    pub code: Option<String>,
    /// One line.
    pub subject: String,
    /// The plain part.
    pub text: String,
    /// The HTML part, as a whole document.
    pub html: String,
}

#[derive(Template)]
#[template(path = "mail/letter.html")]
struct Html<'a> {
    words: &'a Words,
    subject: &'a str,
    blocks: &'a [Block],
    logo: Option<&'a str>,
    /// For a light and for a dark ground.
    accents: [String; 2],
}

fn write(letter: &Letter, to: &str, context: &MailContext<'_>) -> Result<Mail, Error> {
    let MailContext { words, urls, link_lifetime, accent, logo, editors } = context;
    let (subject, blocks) = (letter.subject(words), letter.blocks(words, urls, *link_lifetime));
    let accents = match accent {
        Some(accent) => [accent.on_light(), accent.on_dark()].map(|colour| colour.to_string()),
        None => ["#0f6b53", "#63d2ae"].map(Into::into),
    };
    let html = Html { words, subject: &subject, blocks: &blocks, logo: logo.as_deref(), accents };
    let mut mail = Mail {
        kind: letter.kind(),
        to: to.into(),
        language: words.language().into(),
        link: blocks.iter().find_map(|block| match block {
            Block::Button { url, .. } => Some(url.clone()),
            _ => None,
        }),
        code: blocks.iter().find_map(|block| {
            if let Block::Code(code) = block { Some(code.clone()) } else { None }
        }),
        text: plain_text(&blocks, words.site_name()),
        html: html.render().context("cannot render a mail")?,
        subject,
    };
    editors.iter().for_each(|edit| edit(&mut mail));
    Ok(mail)
}

pub fn compose(
    letter: &Letter,
    envelope: &Envelope<'_>,
    context: &MailContext<'_>,
) -> Result<Message, Error> {
    let Mail { subject, text, html, .. } = write(letter, envelope.to, context)?;
    let header =
        |name, value: &str| HeaderValue::new(HeaderName::new_from_ascii_str(name), value.into());
    let mut message = Message::builder();
    if let Letter::Optional { unsubscribe, .. } = letter {
        // RFC 8058: a mail program may post to this URL when its user asks to unsubscribe.
        message = message
            .raw_header(header("List-Unsubscribe", &format!("<{unsubscribe}>")))
            .raw_header(header("List-Unsubscribe-Post", "List-Unsubscribe=One-Click"));
    }
    message
        .from(envelope.from.clone())
        .to(Mailbox::new(None, envelope.to.parse().context("cannot address a mail")?))
        .subject(subject.replace(char::is_control, " "))
        .date(envelope.date.into())
        .message_id(Some(format!("<{}@{}>", envelope.message_id, envelope.from.email.domain())))
        .raw_header(header("Auto-Submitted", "auto-generated"))
        // Exchange answers with out-of-office notes unless it is told in its own words.
        .raw_header(header("X-Auto-Response-Suppress", "All"))
        .multipart(MultiPart::alternative_plain_html(text, html))
        .context("cannot build a mail")
}

/// Each URL stands alone on its line, so that no mail program takes punctuation for part of it.
fn plain_text(blocks: &[Block], site_name: &str) -> String {
    let paragraphs = blocks.iter().map(|block| match block {
        Block::Nothing => String::new(),
        Block::Text(text) | Block::Code(text) | Block::SmallPrint(text) => format!("{text}\n\n"),
        Block::Button { label, url } | Block::SmallLink { label, url } => {
            format!("{label}:\n\n{url}\n\n")
        }
    });
    format!("{}-- \n{site_name}\n", paragraphs.collect::<String>())
}
