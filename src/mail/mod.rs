//! Writes mail, and hands it to an SMTP server or a folder.

mod compose;
pub mod folder;
mod letter;
mod refusals;
mod remainder;
mod smtp;

use lettre::Message;
use lettre::message::Mailbox;

pub use self::compose::{Envelope, Mail, MailContext, MailEditor, compose};
use self::folder::MailFolder;
pub use self::letter::{FactorEvent, Letter, Notification};
pub use self::remainder::Remainder;
use self::smtp::Smtp;
use crate::config::{Settings, bad_setting};
use crate::error::{Error, SendError};

enum Transport {
    Smtp(Box<Smtp>),
    Folder(MailFolder),
}

pub struct Mailer {
    from: Mailbox,
    transport: Transport,
}

impl Mailer {
    pub fn new(settings: &Settings) -> Result<Self, Error> {
        let transport = match (&settings.mail.smtp_url, &settings.mail.dir) {
            (Some(url), _) => Transport::Smtp(Smtp::new(url, settings)?.into()),
            (None, Some(dir)) => Transport::Folder(MailFolder::create(dir)?),
            (None, None) => {
                Transport::Folder(MailFolder::create(&settings.data_dir()?.join("mail"))?)
            }
        };
        let from = settings.mail.from.clone().map_or_else(|| default_sender(settings), Ok)?;
        Ok(Self { from, transport })
    }

    pub fn sender(&self) -> &Mailbox {
        &self.from
    }

    pub fn folder(&self) -> Option<&MailFolder> {
        match &self.transport {
            Transport::Folder(folder) => Some(folder),
            Transport::Smtp(_) => None,
        }
    }

    pub fn connection_limit(&self) -> Option<usize> {
        match &self.transport {
            Transport::Smtp(smtp) => smtp.connection_limit(),
            Transport::Folder(_) => None,
        }
    }

    pub async fn try_connection(&self) -> Result<(), Error> {
        match &self.transport {
            Transport::Smtp(smtp) => smtp.try_connection().await,
            Transport::Folder(_) => Ok(()),
        }
    }

    /// `name` must be unique, and sort by time.
    pub async fn send(&self, message: Message, name: &str) -> Result<(), SendError> {
        match &self.transport {
            Transport::Smtp(smtp) => smtp.send(message).await,
            Transport::Folder(folder) => {
                folder.write(&message, name).await.map_err(SendError::Temporary)
            }
        }
    }
}

fn default_sender(settings: &Settings) -> Result<Mailbox, Error> {
    let address = format!("no-reply@{}", settings.base_url().domain().unwrap_or("localhost"))
        .parse()
        .map_err(|_| bad_setting("mail.from", "it is required with this `base_url`"))?;
    Ok(Mailbox::new(Some(settings.site_name.clone()), address))
}
