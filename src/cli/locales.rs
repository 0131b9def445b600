//! `doorstep locales`.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use super::say;
use crate::error::{Context, Error};
use crate::words::built_in::FILES;

pub fn write(folder: &Path) -> Result<(), Error> {
    for file in FILES {
        let language = folder.join(file.language);
        let path = language.join(file.name);
        if path.exists() {
            say(&format!("kept   {}", path.display()));
            continue;
        }
        fs::create_dir_all(language)
            .and_then(|()| File::create_new(&path)?.write_all(file.text.as_bytes()))
            .context(format!("cannot write {}", path.display()))?;
        say(&format!("wrote  {}", path.display()));
    }
    say(&format!(
        "Set appearance.locales = {folder:?}. Keep only the messages that you change, and the rest \
         will follow upgrades."
    ));
    Ok(())
}
