//! Who a request is from.

use std::cell::RefCell;

use crate::account::Membership;
use crate::config::urls::paths;
use crate::crypto::opaque::TokenDigest;
use crate::error::Error;
use crate::rules::caller::{self, SignedIn};
use crate::rules::rails_cookies::RailsCookies;
use crate::rules::sign_in::policy::{self, Step};
use crate::rules::{Core, orgs, required_factor};
use crate::store::accounts;
use crate::store::identity::Identity;
use crate::store::orgs::OrgName;
use crate::store::orgs::memberships::OrgMembership;
use crate::store::sign_in::sessions::BriefOfCookie;

pub struct Principal {
    pub account: Identity,
    /// `None` for a browser or a client of the token API, which may do all that the account may.
    pub scopes: Option<Vec<String>>,
    /// For a client of the token API.
    pub client: Option<Box<SignedIn>>,
    /// For an app's token, the one resource that it is meant for.
    pub resource: Option<String>,
    /// For a token that is bound to an organisation, its membership there.
    pub bound_to: Option<i64>,
    /// The organisations that were asked about, and what was found.
    memberships: RefCell<Vec<(OrgName, Option<OrgMembership>)>>,
}

impl Principal {
    pub fn new(account: Identity) -> Self {
        Self {
            account,
            scopes: None,
            client: None,
            resource: None,
            bound_to: None,
            memberships: RefCell::default(),
        }
    }

    pub fn of_token(account: Identity, scopes: Vec<String>) -> Self {
        Self { scopes: Some(scopes), ..Self::new(account) }
    }

    pub fn of_client(client: SignedIn) -> Self {
        let account = client.account.clone().into();
        Self { client: Some(client.into()), ..Self::new(account) }
    }

    /// Who a browser is in one realm: by its session, or else by its cookies from Rails.
    pub async fn of_browser(
        core: &Core,
        sessions: Vec<TokenDigest>,
        rails_cookies: impl FnOnce() -> RailsCookies,
        org: Option<&OrgName>,
    ) -> Result<Option<Self>, Error> {
        let found = match Self::of_session(core, sessions, org).await? {
            None => Box::pin(rails_cookies().account(core))
                .await?
                .map(|account| Self::new(account.into())),
            found => found,
        };
        Ok(found.filter(|browser| !required_factor::holds_back(core, &browser.account)))
    }

    /// Tokens, clients and realms without pages cannot be shown the setup page, and so stay.
    pub async fn only_those_set_up(core: &Core, principals: Vec<Self>) -> Result<Vec<Self>, Error> {
        let mut kept = Vec::new();
        for principal in principals {
            let core = &core.in_realm(&principal.account.realm)?;
            if principal.scopes.is_none()
                && principal.client.is_none()
                && core.urls.offers(paths::SETUP)
            {
                let account =
                    accounts::find(&mut *core.db.connection().await?, principal.account.id).await?;
                if account.is_none_or(|account| policy::next_step_of(core, &account) != Step::Done)
                {
                    continue;
                }
            }
            kept.push(principal);
        }
        Ok(kept)
    }

    async fn of_session(
        core: &Core,
        digests: Vec<TokenDigest>,
        org: Option<&OrgName>,
    ) -> Result<Option<Self>, Error> {
        for digest in digests {
            if let Some((BriefOfCookie(session, account), membership)) =
                core.db.lookups.find_in(digest.as_bytes(), org).await?
                && caller::admit_session(core, &session, &account.realm, account.is_locked).await?
            {
                return Ok(Some(Self::new(account).knowing(org, membership)));
            }
        }
        Ok(None)
    }

    /// A token for one organisation has none of its owner's rights on the site as a whole.
    pub fn bound(mut self, membership_id: Option<i64>) -> Self {
        if membership_id.is_some() {
            self.account.admin = false;
            self.account.attributes.roles.clear();
        }
        Self { bound_to: membership_id, ..self }
    }

    /// With what the query for the credential has found out about `org`.
    pub fn knowing(mut self, org: Option<&OrgName>, membership: Option<OrgMembership>) -> Self {
        self.memberships.get_mut().extend(org.map(|org| (org.clone(), membership)));
        self
    }

    /// Call it before asking [`in_org`](Self::in_org).
    pub async fn load_membership(&self, core: &Core, org: &OrgName) -> Result<(), Error> {
        if self.memberships.borrow().iter().all(|(known, _)| known != org) {
            let membership = orgs::find_membership(core, self.account.id, org).await?;
            self.memberships.borrow_mut().push((org.clone(), membership));
        }
        Ok(())
    }

    /// An app's token is in no organisation but the one that its user has allowed.
    pub fn reaches(&self, membership: &OrgMembership) -> bool {
        self.bound_to.map_or(self.resource.is_none(), |own| own == membership.id)
    }

    /// Whether it is a member, with roles for which `holds` is true.
    pub fn in_org(&self, org: &OrgName, holds: impl Fn(&[String]) -> bool) -> bool {
        let is_enough =
            |membership: &OrgMembership| self.reaches(membership) && holds(&membership.roles);
        self.memberships
            .borrow()
            .iter()
            .any(|(known, membership)| known == org && membership.as_ref().is_some_and(is_enough))
    }

    /// The one that was found last.
    pub fn org_membership(&self) -> Option<OrgMembership> {
        self.memberships
            .borrow()
            .iter()
            .rev()
            .flat_map(|(_, membership)| membership)
            .find(|membership| self.reaches(membership))
            .cloned()
    }

    pub fn membership(&self, core: &Core) -> Option<Membership> {
        self.org_membership()
            .map(|membership| orgs::describe(core, membership.org.into(), &membership.roles))
    }
}
