//! `doorstep serve`.

use std::io::ErrorKind;
use std::net::{SocketAddr, TcpListener};

use actix_web::{App, HttpServer};
use tokio::signal::unix::{SignalKind, signal};

use super::say;
use crate::config::DEFAULT_REALM;
use crate::error::Context;
use crate::store::search;
use crate::urls::{is_loopback, paths};
use crate::{Config, Doorstep, Error, web};

/// For requests that are being answered when the signal to stop comes.
const GRACE_SECONDS: u64 = 5;

pub async fn run(mut config: Config) -> Result<(), Error> {
    // First, so that a taken port costs no wait, and port 0 is known before `base_url` is derived.
    let listener = bind(config.0.listen)?;
    config.0.listen = listener.local_addr().context("cannot listen")?;
    let doorstep = Doorstep::start(config).await?;

    // Not a clone of `doorstep`: Postgres has to stop on this thread, before the process ends.
    let (core, replacers) = (doorstep.core.clone(), doorstep.replacers.clone());
    let server = HttpServer::new(move || App::new().service(web::routes(&core, &replacers)))
        .shutdown_signal(stop_signal()?)
        .shutdown_timeout(GRACE_SECONDS)
        .listen(listener)
        .context("cannot listen")?
        .run();
    let admins =
        search::some_admins(&mut *doorstep.core.db.connection().await?, DEFAULT_REALM).await?;
    announce(&doorstep, admins.is_empty());
    if !doorstep.core.urls.is_https() && !is_loopback(doorstep.core.urls.base()) {
        tracing::warn!(
            "`base_url` is not https, so passwords and cookies cross the network in the clear"
        );
    }
    doorstep.run_jobs_during(server).await.context("the server failed")
}

fn bind(address: SocketAddr) -> Result<TcpListener, Error> {
    TcpListener::bind(address).map_err(|cause| match cause.kind() {
        ErrorKind::AddrInUse => Error::new(format!(
            "cannot listen on {address}: the port is in use; choose another with PORT or `listen`"
        )),
        _ => Error::caused_by(format!("cannot listen on {address}"), &cause),
    })
}

fn stop_signal() -> Result<impl Future<Output = ()>, Error> {
    let listen = |kind| signal(kind).context("cannot listen for signals");
    let (mut interrupt, mut terminate) =
        (listen(SignalKind::interrupt())?, listen(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

fn announce(doorstep: &Doorstep, lacks_an_admin: bool) {
    let core = &doorstep.core;
    let mut lines = vec![
        format!("Doorstep is listening on {}. Ctrl-C stops it.", core.settings.listen),
        format!("  Site   {}", core.urls.absolute(paths::HOME)),
    ];
    if web::dev_inbox(core).is_some() {
        // It does not answer through the proxy that `base_url` may name.
        let (port, path) = (core.settings.listen.port(), core.urls.site_path(paths::DEV_MAIL));
        lines.push(format!("  Inbox  http://localhost:{port}{path}"));
    } else if let Some(folder) = core.mailer.folder() {
        lines.push(format!("  Mail   {}", folder.path().display()));
    }
    if let (None, Ok(data_dir)) = (&core.settings.database_url, core.settings.data_dir()) {
        lines.push(format!("  Data   {}", data_dir.display()));
    }
    if lacks_an_admin {
        lines.push(
            "To make the first admin: doorstep accounts create you@example.com --admin".into(),
        );
    }
    say(&lines.join("\n"));
}
