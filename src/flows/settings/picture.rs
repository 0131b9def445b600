//! The profile picture, uploaded by its owner or through a link on their phone.

use std::time::Duration;

use crate::config::urls::paths;
use crate::crypto::sealed;
use crate::error::refusal::Refusal;
use crate::error::{Error, Outcome};
use crate::picture;
use crate::rules::Core;
use crate::rules::caller::Caller;
use crate::rules::passwords::reauthentication;
use crate::rules::tokens::revocable::{self, Revocable};
use crate::store::Connection;
use crate::store::accounts::{self, Account, HeldAccount};
use crate::store::events::Event;
use crate::store::settings::pictures::{self, Picture};
use crate::system::shares::Place;

const PURPOSE: &str = "picture link";
pub const LINK_LIFETIME: Duration = Duration::from_secs(10 * 60);

/// Good for one picture: any change of picture ends it.
pub fn link(core: &Core, account: &Account) -> Result<String, Error> {
    let claims = Revocable::to(account, account.picture_counter);
    let token = sealed::encrypt(&core.keys, PURPOSE, &claims, core.now() + LINK_LIFETIME)?;
    Ok(core.urls.link(paths::PICTURE_UPLOAD, &token))
}

/// The account of a link that was alive when it was looked at.
pub struct UploadLink(pub Account);

impl UploadLink {
    pub async fn inspect(core: &Core, token: &str) -> Outcome<Self> {
        match revocable::open::<i64>(core, PURPOSE, token).await? {
            Ok((account, counter)) if counter == account.picture_counter && core.owns(&account) => {
                Ok(Self(account))
            }
            _ => Err(Refusal::DeadLink.into()),
        }
    }

    fn is_alive_for(&self, account: &Account) -> bool {
        let counters = |account: &Account| (account.picture_counter, account.revocation_epoch);
        counters(account) == counters(&self.0) && !account.is_locked()
    }
}

/// Asked before a file is read into memory. Hold the place for as long as the file.
pub fn admit(core: &Core, caller: &Caller, account: &Account) -> Result<Place, Refusal> {
    core.limits.admit(caller)?;
    core.uploads.take(&account.id.to_string())
}

pub async fn upload(core: &Core, caller: &Caller, file: Vec<u8>) -> Outcome<()> {
    let picture = prepare(core, &caller.require_signed_in(core)?.account, file).await?;
    change_own(core, caller, Some(picture)).await
}

pub async fn remove(core: &Core, caller: &Caller) -> Outcome<()> {
    change_own(core, caller, None).await
}

/// A refused file does not spend the link.
pub async fn upload_by_link(
    core: &Core,
    caller: &Caller,
    link: &UploadLink,
    file: Vec<u8>,
) -> Outcome<()> {
    let picture = prepare(core, &link.0, file).await?;
    core.transact(async |conn| {
        let held = accounts::hold(conn, link.0.id).await?;
        let account = held.filter(|held| link.is_alive_for(held)).ok_or(Refusal::DeadLink)?;
        store(core, conn, caller, account, Some(picture)).await
    })
    .await
}

async fn prepare(core: &Core, account: &Account, file: Vec<u8>) -> Outcome<Picture> {
    if file.len() > picture::MAX_BYTES {
        return Err(Refusal::PictureTooLarge.into());
    }
    let (content_type, bytes) =
        core.decoding.turn(&account.email).await?.run(move || picture::prepare(&file)).await??;
    Ok(Picture { account_id: account.id, content_type: content_type.into(), bytes })
}

async fn change_own(core: &Core, caller: &Caller, picture: Option<Picture>) -> Outcome<()> {
    core.transact(async |conn| {
        let account = reauthentication::hold_own_account(core, conn, caller).await?;
        store(core, conn, caller, account, picture).await
    })
    .await
}

async fn store(
    core: &Core,
    conn: &mut Connection,
    caller: &Caller,
    mut account: HeldAccount,
    picture: Option<Picture>,
) -> Outcome<()> {
    pictures::delete(conn, account.id).await?;
    if let Some(picture) = &picture {
        pictures::insert(conn, picture).await?;
    }
    account.has_picture = picture.is_some();
    account.picture_counter += 1;
    account.save(conn).await?;
    caller.record(core, conn, &account, Event::PictureChanged).await
}

pub async fn find(core: &Core, account_id: i64) -> Result<Option<Picture>, Error> {
    Ok(pictures::find(&mut *core.db.connection().await?, account_id).await?)
}
