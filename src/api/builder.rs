//! Starting Doorstep with a host app's own code in it.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::sync::Arc;
use std::sync::OnceLock;

use actix_web::HttpResponse;
use actix_web::web::Data;
use secrecy::SecretString;
use serde_json::{Map, Value};

use crate::mail::Mail;
use crate::rules::Core;
use crate::rules::hooks::{self, Flow, Hooks};
use crate::store::embedded::{EmbeddedPostgres, IfRunning};
use crate::system::clock::SystemClock;
use crate::web::http::host_overrides::{HostOverrides, Json, Page};
use crate::{Account, Clock, Config, Doorstep, Error};

/// From [`Doorstep::builder`]. Each kind of hook can be added several times; they run in order.
///
/// ```no_run
/// use doorstep::hooks::{Flow, Step};
/// use doorstep::{Config, Doorstep};
///
/// # async fn start() -> Result<(), doorstep::Error> {
/// let doorstep = Doorstep::builder(Config::load(None)?)
///     .mount("/accounts")
///     .before(async |step: Step| match step.flow {
///         Flow::SignUp if step.email.ends_with(".test") => Err("Use a real address.".into()),
///         _ => Ok(()),
///     })
///     .after(async |step: Step| println!("{:?} by {}", step.flow, step.email))
///     .start()
///     .await?;
/// # Ok(()) }
/// ```
#[must_use]
pub struct Builder {
    config: Config,
    prefix: Option<String>,
    clock: Arc<dyn Clock>,
    hooks: Hooks,
    overrides: HostOverrides,
    started: Started,
}

/// What the hooks need beside the core to be handed the instance. Holding the core itself would
/// keep it alive for ever.
#[derive(Clone, Default)]
struct Started(Arc<OnceLock<(Data<HostOverrides>, SecretString)>>);

impl Started {
    fn instance(&self, core: &Core) -> Doorstep {
        let (overrides, database_url) = self.0.get().cloned().expect("hooks run after the start");
        let core = core.all_realms().next().expect("the default realm is always there");
        Doorstep { core: Arc::new(core), overrides, database_url, _postgres: None }
    }
}

/// What a hook is told. One request can take several steps: a confirmation also signs in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What is being done.
    pub flow: Flow,
    /// The realm that it is done in.
    pub realm: String,
    /// The address that was typed or, in most flows, that of the account.
    pub email: String,
    /// As the step leaves it, or as it was before it is deleted.
    pub account: Option<Account>,
    /// Where the request came from.
    pub ip: IpAddr,
    /// The language that the user is being answered in, such as `de`.
    pub language: String,
    fields: BTreeMap<String, Vec<String>>,
}

impl Step {
    fn new(
        core: &Core,
        hooks::Step { flow, realm, email, account, ip, language, fields }: hooks::Step,
    ) -> Self {
        let account = account.map(|row| row.for_host(&core.settings));
        Self { flow, realm, email, account, ip, language, fields }
    }

    /// A field of the page's form that led to this step, such as one that you added with
    /// [`Builder::replace_page`]. Passwords and codes are left out.
    pub fn field(&self, name: &str) -> Option<&str> {
        self.fields.get(name)?.first().map(String::as_str)
    }
}

impl Doorstep {
    /// For an instance with hooks, or mounted below a prefix.
    pub fn builder(config: Config) -> Builder {
        let (prefix, hooks, overrides, started) = Default::default();
        Builder { config, prefix, clock: Arc::new(SystemClock), hooks, overrides, started }
    }
}

impl Builder {
    /// Puts every route below this path, in place of the path of `base_url`.
    pub fn mount(self, prefix: &str) -> Self {
        Self { prefix: Some(prefix.into()), ..self }
    }

    /// Replaces the system's clock, so that a test can move time.
    pub fn clock(self, clock: Arc<dyn Clock>) -> Self {
        Self { clock, ..self }
    }

    /// Runs when Doorstep's own checks have passed, before anything is stored. An `Err` refuses
    /// the whole request, and its text is shown to the user. It is not asked about what takes
    /// access away: `SignOut`, `RevokeToken`, `Lock` and `UndoEmailChange`.
    ///
    /// Nothing is locked meanwhile, and Doorstep checks the request again afterwards, so a step that
    /// the hook has allowed can still fail. A hook that takes over two seconds makes it fail with 503.
    pub fn before<F>(mut self, hook: impl Fn(Step) -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<(), String>> + Send + 'static,
    {
        self.hooks.before.push(Box::new(move |core, step| Box::pin(hook(Step::new(core, step)))));
        self
    }

    /// Runs when the step is stored, before the user is answered. It is lost if the process dies
    /// in between: use a webhook for what must arrive.
    pub fn after<F>(mut self, hook: impl Fn(Step) -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = ()> + Send + 'static,
    {
        self.hooks.after.push(Box::new(move |core, step| Box::pin(hook(Step::new(core, step)))));
        self
    }

    /// Adds fields to the account in `/api/me` and the token API. Doorstep's own fields win.
    pub fn account_fields<F>(mut self, hook: impl Fn(Account) -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Map<String, Value>> + Send + 'static,
    {
        self.hooks.account_fields.push(Box::new(move |_, account| Box::pin(hook(account))));
        self
    }

    /// Like [`before`](Self::before), for a hook that needs the instance or owns something. It is
    /// cloned for each call, so an `async move` closure can capture a pool.
    pub fn before_with<F>(
        mut self,
        hook: impl FnOnce(Doorstep, Step) -> F + Clone + Send + Sync + 'static,
    ) -> Self
    where
        F: Future<Output = Result<(), String>> + Send + 'static,
    {
        let started = self.started.clone();
        self.hooks.before.push(Box::new(move |core, given| {
            Box::pin(hook.clone()(started.instance(core), Step::new(core, given)))
        }));
        self
    }

    /// The same for [`after`](Self::after). What the hook does to accounts runs the hooks again.
    pub fn after_with<F>(
        mut self,
        hook: impl FnOnce(Doorstep, Step) -> F + Clone + Send + Sync + 'static,
    ) -> Self
    where
        F: Future<Output = ()> + Send + 'static,
    {
        let started = self.started.clone();
        self.hooks.after.push(Box::new(move |core, given| {
            Box::pin(hook.clone()(started.instance(core), Step::new(core, given)))
        }));
        self
    }

    /// The same for [`account_fields`](Self::account_fields).
    pub fn account_fields_with<F>(
        mut self,
        hook: impl FnOnce(Doorstep, Account) -> F + Clone + Send + Sync + 'static,
    ) -> Self
    where
        F: Future<Output = Map<String, Value>> + Send + 'static,
    {
        let started = self.started.clone();
        self.hooks.account_fields.push(Box::new(move |core, given| {
            Box::pin(hook.clone()(started.instance(core), given))
        }));
        self
    }

    /// Sees the pages of [`Doorstep::routes`], but not the refusals of guards or `/check`. If it
    /// returns a response, its body and headers replace Doorstep's.
    pub fn replace_page(
        mut self,
        replace: impl Fn(&Page) -> Option<HttpResponse> + Send + Sync + 'static,
    ) -> Self {
        self.overrides.pages.push(Box::new(replace));
        self
    }

    /// Sees every mail, and can rewrite it.
    pub fn edit_mail(mut self, edit: impl Fn(&mut Mail) + Send + Sync + 'static) -> Self {
        self.hooks.mail.push(Box::new(edit));
        self
    }

    /// Sees every JSON answer of [`Doorstep::routes`], and can rewrite its body.
    pub fn edit_json(mut self, edit: impl Fn(&mut Json) + Send + Sync + 'static) -> Self {
        self.overrides.json.push(Box::new(edit));
        self
    }

    /// Starts the embedded Postgres if there is no `database_url`, and migrates the database.
    pub async fn start(self) -> Result<Doorstep, Error> {
        self.open(IfRunning::Refuse).await
    }

    pub(crate) async fn open(self, if_running: IfRunning) -> Result<Doorstep, Error> {
        let Self { config: Config(mut settings), prefix, clock, hooks, overrides, started } = self;
        if let Some(prefix) = prefix {
            settings.mount(&prefix)?;
        }
        let (database_url, postgres) =
            EmbeddedPostgres::unless_external(&settings, if_running).await?;
        let core = Arc::new(Core::new(settings, &database_url, clock, hooks).await?);
        let (overrides, database_url) =
            started.0.get_or_init(|| (Data::new(overrides), database_url)).clone();
        Ok(Doorstep { core, overrides, database_url, _postgres: postgres.map(Arc::new) })
    }
}
