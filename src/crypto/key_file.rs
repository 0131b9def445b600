//! The key that Doorstep makes for itself when `secret_keys` is not set.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use secrecy::SecretString;

use crate::config::MIN_KEY_LENGTH;
use crate::error::{Context, Error};
use crate::system::private_files;

pub fn path(data_dir: &Path) -> PathBuf {
    data_dir.join("secret_key")
}

pub fn read_or_create(data_dir: &Path) -> Result<SecretString, Error> {
    let path = path(data_dir);
    let name = path.display();
    if !path.exists() {
        match private_files::create_file(&path, format!("{}\n", generate_key()).as_bytes()) {
            // Another process was quicker, and its key is the one to use.
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            written => written.context(format!("cannot write the key file {name}"))?,
        }
    }
    let text =
        std::fs::read_to_string(&path).context(format!("cannot read the key file {name}"))?;
    if text.trim().len() < MIN_KEY_LENGTH {
        return Err(Error::new(format!(
            "the key file {name} is damaged: restore it, or delete it to get a new key"
        )));
    }
    Ok(text.trim().into())
}

/// A new value for `secret_keys`.
pub fn generate_key() -> String {
    super::random_text::<32>()
}
