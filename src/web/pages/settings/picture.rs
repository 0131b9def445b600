//! `/account/picture`, and the page that its QR code opens on a phone.

use actix_web::web::Payload;
use askama::Template;

use crate::config::urls::paths;
use crate::flows::settings::picture::LINK_LIFETIME;
use crate::flows::settings::picture::{self, UploadLink};
use crate::picture::MAX_BYTES;
use crate::store::accounts::Account;
use crate::system::shares::Place;
use crate::web::check::me;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::form::Form;
use crate::web::http::page::Page;
use crate::web::http::visit::Visit;
use crate::web::http::{Reply, qr_code, upload};
use crate::web::pages::mailed_link::{self, KeptToken};
use crate::web::pages::section::Section;

#[derive(Template)]
#[template(path = "settings/picture.html")]
struct Picture<'a> {
    page: &'a Page<'a>,
    section: Section<'a>,
    current: Option<String>,
    link: &'a str,
    qr_code: String,
}

fn view(page: &Page, section: Section) -> Reply {
    let link = &picture::link(page.core, section.account)?;
    let current =
        me::picture_path(page.core, section.account.has_picture, section.account.picture_counter);
    page.respond(&Picture { page, section, current, link, qr_code: qr_code::svg(link)? })
}

pub async fn show(visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::PICTURE)?;
    view(&visit.page(), section)
}

/// Call it once the sender is known to be entitled, so that nobody else can fill our memory.
async fn receive(
    visit: &Visit,
    account: &Account,
    payload: Payload,
) -> Result<(Form, Vec<u8>, Place), EarlyReply> {
    let place = picture::admit(&visit.core, &visit.caller, account)
        .map_err(|refusal| visit.early_reply_for(refusal))?;
    let (form, file) = upload::read(&visit.request, payload, "picture", MAX_BYTES).await?;
    Ok((form, file, place))
}

pub async fn submit(visit: Visit, payload: Payload) -> Reply {
    let section = Section::open(&visit, paths::PICTURE)?;
    let (form, file, _place) = receive(&visit, section.account, payload).await?;
    match form.accept(async |_| picture::upload(&visit.core, &visit.caller, file).await).await {
        Ok(()) => Ok(visit.redirect_saying(paths::PICTURE, "flash-picture-saved")),
        Err(failure) => view(&visit.refused(&form, failure)?, section),
    }
}

pub async fn remove(form: Form, visit: Visit) -> Reply {
    let section = Section::open(&visit, paths::PICTURE)?;
    match form.accept(async |_| picture::remove(&visit.core, &visit.caller).await).await {
        Ok(()) => Ok(visit.redirect_saying(paths::PICTURE, "flash-picture-removed")),
        Err(failure) => view(&visit.refused(&form, failure)?, section),
    }
}

#[derive(Template)]
#[template(path = "settings/picture_link.html")]
struct FromPhone<'a> {
    page: &'a Page<'a>,
    here: &'a str,
    /// So that a stranger's QR code cannot pass for one's own.
    username: Option<&'a str>,
}

async fn open_link(visit: &Visit) -> Result<(UploadLink, String), EarlyReply> {
    let kept = KeptToken::find(visit).ok_or(Problem::LOST_LINK)?;
    let link = UploadLink::inspect(&visit.core, &kept.token).await;
    Ok((link.map_err(mailed_link::dead(kept.problem(Problem::DEAD_QR_CODE)))?, kept.here))
}

fn view_link(page: &Page, UploadLink(account): &UploadLink, here: &str) -> Reply {
    page.respond(&FromPhone { page, here, username: account.username.as_deref() })
}

pub async fn show_link(visit: Visit) -> Reply {
    let (link, here) = open_link(&visit).await?;
    view_link(&visit.page(), &link, &here)
}

pub async fn finish(visit: Visit, payload: Payload) -> Reply {
    let (link, here) = open_link(&visit).await?;
    let (form, file, _place) = receive(&visit, &link.0, payload).await?;
    let upload =
        async |_: &_| picture::upload_by_link(&visit.core, &visit.caller, &link, file).await;
    match form.accept(upload).await {
        Ok(()) => Ok(visit.redirect(paths::PICTURE_DONE)),
        Err(failure) => view_link(
            &mailed_link::refused(&visit, &form, failure, Problem::DEAD_QR_CODE)?,
            &link,
            &here,
        ),
    }
}

#[derive(Template)]
#[template(path = "settings/picture_done.html")]
struct Done<'a> {
    page: &'a Page<'a>,
}

pub async fn done(visit: Visit) -> Reply {
    let page = &visit.page();
    page.respond(&Done { page })
}
