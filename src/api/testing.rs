//! For a host app's tests.
//!
//! ```no_run
//! use actix_web::{App, test, web};
//! use doorstep::{CurrentAccount, Doorstep, testing};
//!
//! # async fn example(doorstep: Doorstep) {
//! let whoami = web::get().to(async |me: CurrentAccount| me.email.clone());
//! let app = test::init_service(App::new().route("/me", whoami).wrap(doorstep.clone())).await;
//!
//! let request = testing::signed_in(&doorstep, "ada@example.com").await.uri("/me");
//! assert_eq!(test::call_and_read_body(&app, request.to_request()).await, "ada@example.com");
//! # }
//! ```

use actix_web::test::TestRequest;

use crate::Doorstep;
use crate::config::DEFAULT_REALM;
use crate::error::Outcome;
use crate::flows::admin::edit_accounts::{self, Changes};
use crate::flows::admin::manage_accounts;
use crate::flows::sign_in::{host_sign_in, signin};
use crate::rules::Core;
use crate::rules::accounts::admins::Operator;
use crate::rules::admin_actions::Action;
use crate::rules::caller::Caller;
use crate::store::accounts::{self, Account};
use crate::web::session_cookie;

/// A request with the cookie of a new session of this account, which is created if need be.
///
/// # Panics
///
/// If the account cannot be created or signed in.
pub async fn signed_in(doorstep: &Doorstep, email: &str) -> TestRequest {
    signed_in_as(doorstep, DEFAULT_REALM, email, false).await
}

/// The same in any realm, and with the admin flag given if `admin` says so.
pub async fn signed_in_as(
    doorstep: &Doorstep,
    realm: &str,
    email: &str,
    admin: bool,
) -> TestRequest {
    let request: Outcome<_> = async {
        let (core, operator) = (&doorstep.core.in_realm(realm)?, &Operator::at_terminal("a test"));
        let new = Changes { email: Some(email.into()), admin: Some(admin), ..Changes::default() };
        let account = match signin::find(core, email).await?.filter(|found| found.is_confirmed()) {
            Some(account) if admin => {
                manage_accounts::apply(core, operator, account.id, Action::Promote).await?
            }
            Some(account) => account,
            None => {
                waive_setup(core, edit_accounts::create(core, operator, &new, None).await?).await?
            }
        };
        let grant = host_sign_in::sign_in(
            core,
            &Caller { gave_factor_of: Some(account.id), ..Caller::local() },
            account.id,
        )
        .await?;
        Ok(TestRequest::default().cookie(session_cookie(core, grant.token.expose(), None)))
    }
    .await;
    request.unwrap_or_else(|failure| panic!("cannot sign {email} in: {failure:?}"))
}

/// Doorstep's own pages would otherwise lead to setup. An imported account needs no username.
async fn waive_setup(core: &Core, account: Account) -> Outcome<Account> {
    core.transact(async |conn| {
        if let Some(mut held) = accounts::hold(conn, account.id).await? {
            (held.imported, held.password_waived) = (true, true);
            held.save(conn).await?;
        }
        Ok(())
    })
    .await?;
    Ok(account)
}
