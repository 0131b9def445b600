//! What `/check` and a host app's guards can ask of an account. Whatever is not understood is unmet.

use std::sync::Arc;

use super::principal::Principal;
use crate::config::Group;
use crate::rules::Core;
use crate::rules::orgs;
use crate::store::orgs::OrgName;

impl Principal {
    pub fn usable_scopes(&self, core: &Core) -> Vec<String> {
        let is_usable =
            |scope: &&String| Condition::Scope(scope.to_string()).check(core, self).is_ok();
        core.settings
            .tokens
            .scopes
            .iter()
            .chain(core.settings.oidc.scopes_of_resources())
            .filter(is_usable)
            .cloned()
            .collect()
    }

    /// An app's token counts only where its resource is named.
    pub fn is_expected_by(&self, conditions: &[Condition]) -> bool {
        let names = |own| {
            conditions
                .iter()
                .any(|condition| matches!(condition, Condition::Resource(name) if name == own))
        };
        self.resource.iter().all(names)
    }

    /// A token that is bound to an organisation counts only where one is named: an app that names
    /// none would show it all that the account has.
    pub fn strays_from(&self, conditions: &[Condition]) -> bool {
        self.bound_to.is_some() && orgs_in(conditions).next().is_none()
    }
}

pub fn orgs_in(conditions: &[Condition]) -> impl Iterator<Item = &OrgName> {
    conditions.iter().filter_map(|condition| match condition {
        Condition::Member { org, .. } => org.as_ref(),
        _ => None,
    })
}

#[derive(Clone)]
pub enum Condition {
    Admin(bool),
    Realm(String),
    Group(String),
    Scope(String),
    /// Lets apps' tokens for this resource in, beside all else.
    Resource(String),
    Member {
        /// `None` if the request names what no organisation can be called.
        org: Option<OrgName>,
        roles: Vec<String>,
        permissions: Vec<String>,
    },
    Role(String),
    Permission(String),
    Custom(Arc<dyn Fn(&crate::Account) -> bool + Send + Sync>),
    /// A mistyped condition must not let everybody in.
    Unknown,
}

pub enum Unmet {
    Scope(String),
    Other,
}

impl Condition {
    pub fn parse(name: &str, value: &str) -> Self {
        match name {
            "admin" => value.parse().map_or(Self::Unknown, Self::Admin),
            "realm" => Self::Realm(value.into()),
            "group" => Self::Group(value.into()),
            "scope" => Self::Scope(value.into()),
            "resource" => Self::Resource(value.into()),
            "role" => Self::Role(value.into()),
            "permission" => Self::Permission(value.into()),
            _ => Self::Unknown,
        }
    }

    /// Turns the roles and permissions among `conditions` into those of a membership.
    pub fn within_org(core: &Core, org: &str, conditions: Vec<Self>) -> Vec<Self> {
        let (mut roles, mut permissions, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for condition in conditions {
            match condition {
                Self::Role(role) => roles.push(role),
                Self::Permission(permission) => permissions.push(permission),
                other => others.push(other),
            }
        }
        let org = orgs::name(org).filter(|_| core.realm.has_orgs);
        others.push(Self::Member { org, roles, permissions });
        others
    }

    /// What it names that the settings lack.
    pub fn misspelling(&self, core: &Core) -> Option<String> {
        let settings = &core.settings;
        let (kind, name) = match self {
            Self::Realm(name) if core.in_realm(name).is_err() => ("realm", name),
            Self::Group(name) if !settings.groups.contains_key(name) => ("group", name),
            Self::Scope(name) if !settings.knows_scope(name) => ("scope", name),
            Self::Resource(name) if !settings.oidc.resources.contains_key(name) => {
                ("resource", name)
            }
            Self::Role(name) if !settings.roles.defines(name) => ("role", name),
            Self::Permission(name) if !settings.roles.defines_permission(name) => {
                ("permission", name)
            }
            Self::Member { roles, permissions, .. } => {
                let role = roles
                    .iter()
                    .find(|role| !settings.orgs.roles.defines(role))
                    .map(|role| ("role", role));
                let unknown =
                    |permission: &&String| !settings.orgs.roles.defines_permission(permission);
                role.or(permissions
                    .iter()
                    .find(unknown)
                    .map(|permission| ("permission", permission)))?
            }
            _ => return None,
        };
        Some(format!("the {kind} {name:?}, which is not in the settings"))
    }

    /// Whether any account of this realm could meet it.
    pub fn allows_realm(&self, core: &Core, realm: &str) -> bool {
        match self {
            Self::Realm(wanted) => wanted == realm,
            Self::Group(name) => (core.settings.groups.get(name))
                .is_some_and(|Group(members)| members.iter().any(|member| member == realm)),
            _ => true,
        }
    }

    pub fn check(
        &self,
        core: &Core,
        who @ Principal { account, scopes, .. }: &Principal,
    ) -> Result<(), Unmet> {
        let is_met = match self {
            Self::Admin(wanted) => account.admin == *wanted,
            Self::Realm(_) | Self::Group(_) => self.allows_realm(core, &account.realm),
            Self::Scope(scope) if !core.settings.knows_scope(scope) => false,
            Self::Scope(scope) if scopes.as_ref().is_some_and(|held| !held.contains(scope)) => {
                return Err(Unmet::Scope(scope.clone()));
            }
            Self::Scope(_) => true,
            Self::Member { org, roles, permissions } => {
                let defined = &core.settings.orgs.roles;
                let are_enough = |own: &[String]| {
                    roles.iter().all(|role| defined.is_held(role, own))
                        && permissions
                            .iter()
                            .all(|wanted| defined.permissions_of(own).contains(wanted.as_str()))
                };
                org.as_ref().is_some_and(|org| who.in_org(org, are_enough))
            }
            Self::Resource(name) => core.settings.oidc.resources.contains_key(name),
            Self::Role(role) => core.settings.roles.is_held(role, &account.attributes.roles),
            Self::Permission(permission) => core
                .settings
                .roles
                .permissions_of(&account.attributes.roles)
                .contains(permission.as_str()),
            Self::Custom(holds) => holds(&account.for_host(&core.settings)),
            Self::Unknown => false,
        };
        if is_met { Ok(()) } else { Err(Unmet::Other) }
    }
}
