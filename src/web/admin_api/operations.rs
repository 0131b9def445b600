//! The table from which both the routes and the OpenAPI document are made.

use actix_web::http::{Method, StatusCode};
use futures_util::future::LocalBoxFuture;

use super::call::Call;
use super::problem::Answer;
use super::{accounts, apps, orgs, site};
use crate::rules::admin_actions::Action;

const PAGED: &[&str] = &["after", "limit"];

pub struct Operation {
    pub method: Method,
    pub path: &'static str,
    pub(super) id: &'static str,
    pub(super) summary: &'static str,
    pub(super) query: &'static [&'static str],
    /// The name of a schema in `schemas.json`, or empty for no body.
    pub(super) body: &'static str,
    /// The same, where `[Name]` is a page of them.
    pub(super) answer: (StatusCode, &'static str),
    pub(super) run: fn(Call) -> LocalBoxFuture<'static, Answer>,
}

/// Writes one operation in two lines: request and answer, then summary and handler.
macro_rules! operations {
    ($($id:ident: $method:ident $path:literal $(?$query:expr)? $(, $body:literal)? => $status:ident $answer:literal;
       $summary:literal; $run:expr;)*) => {
        &[$(Operation {
            method: Method::$method,
            path: $path,
            id: stringify!($id),
            summary: $summary,
            query: [$($query as &[&str],)? &[]][0],
            body: [$($body,)? ""][0],
            answer: (StatusCode::$status, $answer),
            run: |call| Box::pin($run(call)),
        }),*]
    };
}

/// Those of one path stand together.
pub static OPERATIONS: &[Operation] = operations! {
    list_accounts: GET "/accounts" ?&["q", "filter", "role", "ids", "email", "after", "limit"] => OK "[Account]";
        "Search accounts, or look many up by id"; accounts::list;
    create_account: POST "/accounts", "NewAccount" => CREATED "Account";
        "Create a confirmed account"; accounts::create;
    get_account: GET "/accounts/{id}" => OK "Account";
        "Get an account"; accounts::show;
    update_account: PATCH "/accounts/{id}", "AccountChanges" => OK "Account";
        "Change an account"; accounts::update;
    delete_account: DELETE "/accounts/{id}" => NO_CONTENT "";
        "Delete an account"; |call| accounts::act(call, Action::Delete);
    add_role: PUT "/accounts/{id}/roles/{role}" => OK "Account";
        "Give one role"; accounts::add_role;
    remove_role: DELETE "/accounts/{id}/roles/{role}" => OK "Account";
        "Take one role away"; accounts::remove_role;
    lock: POST "/accounts/{id}/lock" => OK "Account";
        "Keep an account from being used"; |call| accounts::act(call, Action::Lock);
    unlock: POST "/accounts/{id}/unlock" => OK "Account";
        "Lift a lock, and any pause after wrong passwords"; |call| accounts::act(call, Action::Unlock);
    sign_out: POST "/accounts/{id}/sign-out" => OK "Account";
        "End all of an account's sessions"; |call| accounts::act(call, Action::SignOut);
    send_reset: POST "/accounts/{id}/send-reset" => OK "Account";
        "Mail a link to reset the password"; |call| accounts::act(call, Action::SendReset);
    remove_factors: POST "/accounts/{id}/remove-factors" => OK "Account";
        "Remove all second factors"; |call| accounts::act(call, Action::RemoveFactors);
    give_back: POST "/accounts/{id}/give-back", "GiveBack" => OK "Account";
        "Give an account that was taken over back to its owner"; accounts::give_back;
    create_sign_in_link: POST "/accounts/{id}/sign-in-link", "LinkRequest" => CREATED "SignInLink";
        "Make a magic link, without mailing it"; accounts::sign_in_link;
    list_sessions: GET "/accounts/{id}/sessions" ?PAGED => OK "[Session]";
        "List an account's sessions"; accounts::sessions;
    list_account_events: GET "/accounts/{id}/events" ?PAGED => OK "[Event]";
        "List what happened to an account"; accounts::events;
    list_api_tokens: GET "/accounts/{id}/tokens" => OK "[ApiToken]";
        "List an account's API tokens, without their secrets"; accounts::tokens;
    invite: POST "/invitations", "Invitation" => NO_CONTENT "";
        "Mail an invitation"; accounts::invite;
    get_statistics: GET "/statistics" => OK "Statistics";
        "Count the last 30 days, and the mail that waits"; site::statistics;
    list_events: GET "/events" ?PAGED => OK "[Event]";
        "List what operators have done"; site::events;
    list_failed_mail: GET "/mail" ?PAGED => OK "[FailedMail]";
        "List mail and webhooks whose last attempt failed"; site::failed_mail;
    retry_mail: POST "/mail/retry", "Retry" => NO_CONTENT "";
        "Try one of them again, or all"; site::retry_mail;
    list_memberships: GET "/accounts/{id}/orgs" => OK "[Membership]";
        "List an account's organisations"; orgs::of_account;
    list_orgs: GET "/orgs" ?&["q", "after", "limit"] => OK "[Org]";
        "List organisations, or those whose slug begins with q"; orgs::list;
    create_org: POST "/orgs", "NewOrg" => CREATED "Org";
        "Create an organisation"; orgs::create;
    get_org: GET "/orgs/{org}" => OK "Org";
        "Get an organisation by id or slug"; orgs::show;
    rename_org: PATCH "/orgs/{org}", "OrgChanges" => OK "Org";
        "Change its name or slug"; orgs::rename;
    delete_org: DELETE "/orgs/{org}" => NO_CONTENT "";
        "Delete an organisation"; orgs::delete;
    list_members: GET "/orgs/{org}/members" ?PAGED => OK "[Member]";
        "List its members"; orgs::members;
    set_member: PUT "/orgs/{org}/members/{id}", "MemberRoles" => NO_CONTENT "";
        "Add an account, or change its roles"; orgs::set_member;
    remove_member: DELETE "/orgs/{org}/members/{id}" => NO_CONTENT "";
        "Remove a member"; orgs::remove_member;
    list_org_invitations: GET "/orgs/{org}/invitations" ?PAGED => OK "[OrgInvitation]";
        "List its open invitations"; orgs::invitations;
    invite_to_org: POST "/orgs/{org}/invitations", "NewOrgInvitation" => CREATED "OrgInvitation";
        "Mail an invitation"; orgs::invite;
    withdraw_org_invitation: DELETE "/orgs/{org}/invitations/{id}" => NO_CONTENT "";
        "Withdraw an invitation"; orgs::withdraw;
    list_org_events: GET "/orgs/{org}/events" ?PAGED => OK "[OrgEvent]";
        "List what happened in it"; orgs::events;
    list_apps: GET "/apps" => OK "[App]";
        "List the OpenID apps"; apps::list;
    create_app: POST "/apps", "NewApp" => CREATED "App";
        "Register an OpenID app"; apps::create;
    delete_app: DELETE "/apps/{app}" => NO_CONTENT "";
        "Delete an app, and all that users have granted it"; apps::delete;
    replace_app_secret: POST "/apps/{app}/secret" => OK "App";
        "Give an app a new secret"; apps::replace_secret;
    list_service_keys: GET "/service-keys" => OK "[ServiceKey]";
        "List the service keys, without their secrets"; site::service_keys;
    revoke_service_key: DELETE "/service-keys/{key}" => NO_CONTENT "";
        "End a service key"; site::revoke_service_key;
};
