//! The route table of a realm's pages.

use actix_web::web::{self, Data, ServiceConfig};
use actix_web::{Resource, Route, guard};

use crate::config::urls::paths::*;
use crate::rules::Core;
use crate::rules::mail::links::Purpose;
use crate::web::admin;
use crate::web::http::routing::{get, post, with_cookies};
use crate::web::pages::orgs;
use crate::web::pages::settings::*;
use crate::web::pages::sign_in::*;
use crate::web::pages::two_factor::*;
use crate::web::pages::{done, home, mailed_link};

/// Adds a route only if the realm offers its page.
struct Table<'a> {
    config: &'a mut ServiceConfig,
    core: &'a Data<Core>,
}

impl Table<'_> {
    fn add(&mut self, path: &str, tail: &str, build: impl FnOnce(Resource) -> Resource) {
        if self.core.urls.offers(path) {
            let at = web::resource(format!("{}{path}{tail}", self.core.realm.pages_path()));
            self.config.service(with_cookies(build(at), self.core));
        }
    }

    fn one(&mut self, path: &str, route: Route) {
        self.add(path, "", |at| at.route(route));
    }

    fn form(&mut self, path: &str, show: Route, submit: Route) {
        self.add(path, "", |at| at.route(show).route(submit));
    }

    fn link(&mut self, purpose: Purpose, show: Route, finish: Route) {
        self.add(purpose.path(), "", |at| {
            mailed_link::route(at).app_data(purpose).route(show).route(finish)
        });
    }
}

pub fn routes(config: &mut ServiceConfig, core: &Data<Core>) {
    let mut table = Table { config, core };
    table.one("", get(home::show));
    table.one(HOME, get(home::show));
    table.form(MAIL_SENT, get(mail_sent::show), post(mail_sent::submit_code));
    sign_in(&mut table);
    two_factor(&mut table);
    settings(&mut table);
    admin(&mut table);
    organisations(&mut table);
}

fn organisations(table: &mut Table) {
    table.form(JOIN, get(orgs::join::show), post(orgs::join::submit));
    for path in [ORGS, ADMIN_ORGS] {
        table.form(path, get(orgs::list::show), post(orgs::list::create));
        table.add(path, "/{org}", |at| {
            at.route(get(orgs::settings::show)).route(post(orgs::settings::submit))
        });
        table.add(path, "/{org}/members", |at| {
            at.route(get(orgs::members::show)).route(post(orgs::members::submit))
        });
    }
}

fn admin(table: &mut Table) {
    table.one(ADMIN, get(admin::dashboard::show));
    table.one(ADMIN_ACCOUNTS, get(admin::accounts::show));
    table.add(ADMIN_ACCOUNTS, "/{id}", |at| {
        at.route(get(admin::account::show)).route(post(admin::account::act))
    });
    table.form(ADMIN_INVITATIONS, get(admin::invitations::show), post(admin::invitations::invite));
    table.form(ADMIN_SERVICE_KEYS, get(admin::service_keys::show), post(admin::service_keys::act));
    table.form(ADMIN_APPS, get(admin::apps::show), post(admin::apps::act));
    table.form(ADMIN_MAIL, get(admin::mail::show), post(admin::mail::retry));
}

fn sign_in(table: &mut Table) {
    table.form(SIGNUP, get(signup::show), post(signup::submit));
    table.form(CONFIRM_RESEND, get(signup::show_resend), post(signup::resend));
    table.link(Purpose::Confirm, get(magic_link::show_link), post(magic_link::finish));

    table.link(Purpose::Invite, get(magic_link::show_link), post(magic_link::finish));
    table.link(Purpose::DeviseConfirm, get(magic_link::show_link), post(magic_link::finish));
    table.link(Purpose::DeviseUnlock, get(devise_links::show_unlock), post(devise_links::unlock));
    table.form(SIGNIN, get(signin::show), post(signin::submit));
    table.form(SIGNIN_LINK, get(magic_link::show), post(magic_link::submit));
    table.link(Purpose::SignIn, get(magic_link::show_link), post(magic_link::finish));
    table.one(BEGUN_ELSEWHERE, get(done::begun_elsewhere));
    table.form(SIGNOUT, get(signout::show), post(signout::submit));

    table.form(PASSWORD_FORGOT, get(password_reset::show), post(password_reset::submit));
    table.link(Purpose::Reset, get(password_reset::show_link), post(password_reset::finish));

    table.add(SIGNIN_WITH, "/{provider}", |at| at.route(get(providers::sign_in)));
    table.add(CONNECT_CALLBACK, "/{provider}", |at| at.route(web::get().to(providers::come_back)));
    table.form(CONNECT_EMAIL, get(provider_email::show), post(provider_email::submit));
    table.link(Purpose::Connect, get(provider_email::show_link), post(provider_email::finish));
}

fn two_factor(table: &mut Table) {
    table.form(FACTOR, get(second_factor::show), post(second_factor::submit));
    table.form(RENEW, get(reauthenticate::show), post(reauthenticate::submit));
    table.form(TOTP, get(totp::show), post(totp::turn_on));
    table.one(TOTP_REMOVE, post(totp::turn_off));
    table.form(RECOVERY_CODES, get(recovery_codes::show), post(recovery_codes::replace));

    table.one(SIGNIN_CHALLENGE, post(passkeys::challenge_to_sign_in));
    table.one(SIGNIN_PASSKEY, post(passkeys::sign_in));
    table.form(PASSKEYS, get(passkeys::show), post(passkeys::add));
    table.one(PASSKEYS_CHALLENGE, post(passkeys::challenge_to_add));
    table.one(PASSKEYS_RENAME, post(passkeys::rename));
    table.one(PASSKEYS_REMOVE, post(passkeys::remove));
}

fn settings(table: &mut Table) {
    table.one(ACCOUNT, get(overview::show));
    table.form(SETUP, get(setup::show), post(setup::submit));
    table.form(PROFILE, get(profile::show), post(profile::submit));
    table.form(USERNAME, get(change_username::show), post(change_username::submit));
    table.form(PASSWORD, get(change_password::show), post(change_password::submit));

    table.form(EMAIL, get(change_email::show), post(change_email::submit));
    table.one(EMAIL_RESEND, post(change_email::resend));
    table.one(EMAIL_CANCEL, post(change_email::cancel));
    table.link(Purpose::EmailChange, get(change_email::show_link), post(change_email::finish));

    table.add(EMAIL_UNDO, "", |at| {
        mailed_link::route(at)
            .route(get(undo_email_change::show))
            .route(post(undo_email_change::finish))
    });

    table.form(LANGUAGE, get(language::show), post(language::submit));
    table.form(SESSIONS, get(sessions::show), post(sessions::end));
    table.one(ACTIVITY, get(activity::show));
    table.one(EXPORT, get(data_export::download));
    table.form(DELETE, get(delete_account::show), post(delete_account::submit));

    table.form(CONNECTIONS, get(connections::show), post(connections::connect));
    table.one(CONNECTIONS_REMOVE, post(connections::disconnect));

    table.form(TOKENS, get(api_tokens::show), post(api_tokens::create));
    table.one(TOKENS_REPLACE, post(api_tokens::replace));
    table.one(TOKENS_REVOKE, post(api_tokens::revoke));

    let one_click =
        web::post().guard(guard::fn_guard(mailed_link::has_token)).to(notifications::one_click);
    table.add(NOTIFICATIONS, "", |at| {
        mailed_link::route(at.route(one_click))
            .route(get(notifications::show))
            .route(post(notifications::submit))
    });

    table.form(PICTURE, get(picture::show), post(picture::submit));
    table.one(PICTURE_REMOVE, post(picture::remove));
    table.add(PICTURE_UPLOAD, "", |at| {
        mailed_link::route(at).route(get(picture::show_link)).route(post(picture::finish))
    });
    table.one(PICTURE_DONE, get(picture::done));
}
