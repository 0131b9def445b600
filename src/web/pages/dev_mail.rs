//! `/dev/mail`, the inbox for trying Doorstep out. It opens every account, so it is well fenced.

use actix_web::http::Version;
use actix_web::http::header::{CONTENT_SECURITY_POLICY, HOST, HeaderName};
use actix_web::web::{Data, Path};
use actix_web::{HttpRequest, HttpResponse};
use askama::Template;
use url::Url;

use crate::config::urls::{is_loopback, paths};
use crate::mail::folder::{MailFolder, SavedMail};
use crate::rules::Core;
use crate::web::http::HTML;
use crate::web::http::Reply;
use crate::web::http::early_reply::{EarlyReply, Problem};
use crate::web::http::page::Page;

const SHOWN: usize = 50;
/// Mail is styled inline. The sandbox keeps it away from this origin all the same.
const MAIL_POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; sandbox; frame-ancestors 'none'";

/// The folder to show, if this site has an inbox at all.
pub fn dev_inbox(core: &Core) -> Option<&MailFolder> {
    core.mailer.folder().filter(|_| is_loopback(core.urls.base()))
}

pub fn is_open_to(core: &Core, request: &HttpRequest) -> bool {
    dev_inbox(core).is_some() && is_direct_and_local(request)
}

/// A proxy or tunnel on this machine also connects from loopback, but most leave headers, and a
/// bare nginx speaks HTTP/1.0. A site that points its name at 127.0.0.1 shows in `Host`.
fn is_direct_and_local(request: &HttpRequest) -> bool {
    let is_forwarding = |name: &HeaderName| {
        let name = name.as_str();
        name.contains("forwarded") || name.ends_with("-ip") || name == "via"
    };
    let host = request.headers().get(HOST).and_then(|host| host.to_str().ok());
    let host = host.and_then(|host| Url::parse(&format!("http://{host}")).ok());
    request.peer_addr().is_some_and(|peer| peer.ip().to_canonical().is_loopback())
        && host.is_some_and(|host| is_loopback(&host) && host.username().is_empty())
        && request.version() >= Version::HTTP_11
        && !request.headers().keys().any(is_forwarding)
}

async fn mails(core: &Core, request: &HttpRequest) -> Result<Vec<SavedMail>, EarlyReply> {
    let folder = dev_inbox(core).filter(|_| is_direct_and_local(request));
    Ok(folder.ok_or(Problem::NOT_FOUND)?.newest(SHOWN).await?)
}

#[derive(Template)]
#[template(path = "dev_mail.html")]
struct Inbox<'a> {
    page: &'a Page<'a>,
    mails: Vec<SavedMail>,
}

impl Inbox<'_> {
    fn is_link(&self, line: &str) -> bool {
        (line.starts_with("http://") || line.starts_with("https://")) && !line.contains(' ')
    }
}

pub async fn inbox(core: Data<Core>, request: HttpRequest) -> Reply {
    let page = &Page::bare(&core);
    page.respond(&Inbox { page, mails: mails(&core, &request).await? })
}

pub async fn one_mail(core: Data<Core>, request: HttpRequest, name: Path<String>) -> Reply {
    let mails = mails(&core, &request).await?;
    let mail = mails.into_iter().find(|mail| mail.name == *name).ok_or(Problem::NOT_FOUND)?;
    Ok(HttpResponse::Ok()
        .content_type(HTML)
        .insert_header((CONTENT_SECURITY_POLICY, MAIL_POLICY))
        .body(mail.html))
}
