//! A notebook with Doorstep inside: `cargo run --example notes`, then <http://localhost:8080>.
//!
//! It keeps its own table in Doorstep's database, and has an actix-session of its own.

use std::sync::{Arc, OnceLock};

use actix_session::storage::CookieSessionStore;
use actix_session::{Session, SessionMiddleware};
use actix_web::cookie::Key;
use actix_web::dev::HttpServiceFactory;
use actix_web::error::{ErrorForbidden, ErrorInternalServerError as fault};
use actix_web::web::{self, Data, Form, Html, Json, Redirect};
use actix_web::{App, HttpServer, Responder, Result};
use askama::Template;
use doorstep::hooks::{Flow, Step};
use doorstep::{Config, CurrentAccount, Doorstep, Guard};
use tokio_postgres::{Client, NoTls};

type Anything = Box<dyn std::error::Error>;

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>Notes</title>
<h1>Notes of {{ email }}</h1>
<ul>{% for note in notes %}<li>{{ note }}</li>{% endfor %}</ul>
<form method="post" action="/"><input type="hidden" name="csrf" value="{{ csrf }}">
<label>New note <input name="text" required></label> <button>Add</button></form>
<p><a href="/accounts/account">Account</a> · <a href="/accounts/signout?return_to=/">Sign out</a></p>"#
)]
struct Notebook<'a> {
    email: &'a str,
    notes: Vec<String>,
    csrf: String,
}

async fn notes_of(db: &Client, me: &CurrentAccount) -> Result<Vec<String>> {
    let owner = me.id.to_string();
    let rows = db.query("SELECT text FROM notes WHERE owner = $1 ORDER BY id", &[&owner]).await;
    Ok(rows.map_err(fault)?.iter().map(|row| row.get(0)).collect())
}

async fn show(me: CurrentAccount, session: Session, db: Data<Client>) -> Result<Html> {
    let csrf = session.get("csrf")?.unwrap_or_else(|| rand::random::<u128>().to_string());
    session.insert("csrf", &csrf)?;
    let page = Notebook { email: &me.email, notes: notes_of(&db, &me).await?, csrf };
    Ok(Html::new(page.render().map_err(fault)?))
}

#[derive(serde::Deserialize)]
struct NewNote {
    csrf: String,
    text: String,
}

async fn add(
    me: CurrentAccount,
    session: Session,
    db: Data<Client>,
    Form(note): Form<NewNote>,
) -> Result<impl Responder> {
    if session.get("csrf")? != Some(note.csrf) {
        return Err(ErrorForbidden("Reload the page, and try again."));
    }
    let insert = "INSERT INTO notes (owner, text) VALUES ($1, $2)";
    db.execute(insert, &[&me.id.to_string(), &note.text]).await.map_err(fault)?;
    Ok(Redirect::to("/").see_other())
}

async fn list(me: CurrentAccount, db: Data<Client>) -> Result<Json<Vec<String>>> {
    Ok(Json(notes_of(&db, &me).await?))
}

#[derive(Clone)]
struct Notes {
    doorstep: Doorstep,
    db: Data<Client>,
    session_key: Key,
}

impl Notes {
    async fn start(config: Config) -> Result<Self, Anything> {
        // The hook needs the database, whose URL is known only once Doorstep has started.
        let connected = Arc::new(OnceLock::<Data<Client>>::new());
        let for_hook = connected.clone();
        let doorstep = Doorstep::builder(config)
            .mount("/accounts")
            .after(move |step| forget_deleted(for_hook.get().cloned(), step))
            .start()
            .await?;

        let (db, connection) = tokio_postgres::connect(doorstep.database_url(), NoTls).await?;
        actix_web::rt::spawn(connection);
        let table = "CREATE TABLE IF NOT EXISTS notes (id bigserial, owner text, text text)";
        db.batch_execute(table).await?;
        let db = connected.get_or_init(|| Data::new(db)).clone();
        Ok(Self { doorstep, db, session_key: Key::generate() })
    }

    fn routes(&self) -> impl HttpServiceFactory + use<> {
        let with_scope = |scope| Guard::signed_in().scope(scope);
        web::scope("")
            .route("/", web::get().to(show).wrap(with_scope("read")))
            .route("/", web::post().to(add).wrap(with_scope("write")))
            .route("/api/notes", web::get().to(list).wrap(with_scope("read")))
            .service(self.doorstep.routes())
            .app_data(self.db.clone())
            .wrap(self.doorstep.clone())
            .wrap(SessionMiddleware::new(CookieSessionStore::default(), self.session_key.clone()))
    }
}

async fn forget_deleted(db: Option<Data<Client>>, step: Step) {
    if let (Flow::Delete, Some(account), Some(db)) = (step.flow, step.account, db) {
        let owner = account.id.to_string();
        if let Err(error) = db.execute("DELETE FROM notes WHERE owner = $1", &[&owner]).await {
            eprintln!("cannot delete the notes of {owner}: {error}");
        }
    }
}

#[actix_web::main]
async fn main() -> Result<(), Anything> {
    let notes = Notes::start(Config::load(None)?).await?;
    let served = notes.clone();
    let server = HttpServer::new(move || App::new().service(served.routes()));
    let server = server.bind(("127.0.0.1", 8080))?.run();
    println!("Notes are at http://localhost:8080");
    Ok(notes.doorstep.run_jobs_during(server).await?)
}

#[cfg(test)]
#[actix_web::test]
async fn notes_are_their_owners_alone_and_go_with_the_account() -> Result<(), Anything> {
    use actix_web::test::{self, TestRequest};
    use doorstep::testing::signed_in;

    let folder = tempfile::TempDir::with_prefix_in("doorstep-test-", "/tmp")?;
    let notes =
        Notes::start(Config::from_toml(&format!("data_dir = {:?}", folder.path()))?).await?;
    let app = test::init_service(App::new().service(notes.routes())).await;
    let ada = async || signed_in(&notes.doorstep, "ada@example.com").await;
    let get = async |request: TestRequest, path| {
        test::call_and_read_body(&app, request.uri(path).to_request()).await
    };
    let submit = async |path, text| {
        let page = test::call_service(&app, ada().await.uri(path).to_request()).await;
        let cookie = page.response().cookies().next().unwrap().into_owned();
        let html = String::from_utf8(test::read_body(page).await.into()).unwrap();
        let csrf = html.split(r#"name="csrf" value=""#).nth(1).unwrap().split('"').next().unwrap();
        let form = ada().await.method("POST".parse().unwrap()).uri(path).cookie(cookie);
        let form = form.set_form([("csrf", csrf), ("text", text)]);
        test::call_service(&app, form.to_request()).await.status()
    };

    assert_eq!(submit("/", "Buy milk").await, 303);
    assert_eq!(get(ada().await, "/api/notes").await, r#"["Buy milk"]"#);
    assert_eq!(get(signed_in(&notes.doorstep, "eve@example.com").await, "/api/notes").await, "[]");
    assert_eq!(get(TestRequest::get(), "/api/notes").await, r#"{"error":"not_signed_in"}"#);

    assert_eq!(submit("/accounts/account/delete", "").await, 303);
    assert!(notes.db.query("SELECT * FROM notes", &[]).await?.is_empty());
    Ok(())
}
