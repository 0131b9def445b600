//! Registering, signing in and out, and changing or deleting the account.

use serde_json::{Map, Value, json};

use super::Call;
use super::answers::{self, Answer};
use crate::config::Feature;
use crate::error::Outcome;
use crate::error::refusal::Refusal;
use crate::flows::settings::delete_account;
use crate::flows::sign_in::attempt;
use crate::flows::sign_in::{password_reset, signin, signout};
use crate::flows::token_api::signup_with_password;
use crate::flows::token_api::update_account::{self, Changes};
use crate::rules::accounts::profile::ProfileChange;
use crate::rules::caller::SignedIn;
use crate::rules::mail::links::{LiveLink, Purpose};
use crate::rules::sign_in::access::Grant;
use crate::rules::sign_in::proof::Proof;

impl Call<'_> {
    pub async fn register(&mut self) -> Outcome<Answer> {
        let (core, params) = (self.core, self.params);
        let sent = answers::user_fields(core, None, params.text("email"), &Value::Null);
        if !self.has_any_field() {
            return Ok(Answer::error(422, core.words.get("api-no-sign-up-data")).with_status());
        }
        let pair = [params.text("email"), params.text("password")];
        if !core.realm.has(Feature::Confirmation) {
            self.check_confirmation()?;
            let (account, grant) =
                signup_with_password::register_at_once(core, &self.caller, pair, &params.0).await?;
            let answer = Answer::ok(json!({ "status": "success" }));
            return Ok(match grant {
                Some(grant) => answer.with("data", self.adopt(grant)),
                None => {
                    let user = answers::new_user(
                        core,
                        account.public_id,
                        &account.email,
                        &account.profile,
                    );
                    answer
                        .with("data", user)
                        .with("message", core.words.refusal(&Refusal::FactorOverdue))
                }
            });
        }
        let default = &core.settings.token_api.default_confirm_success_url;
        let destination = match self.destination(
            "confirm_success_url",
            default,
            Some((422, "api-no-confirm-url")),
        ) {
            Ok(destination) => destination,
            Err(answer) => return Ok(answer.with_status().with("data", sent)),
        };
        self.check_confirmation()?;
        let new =
            signup_with_password::request(core, &self.caller, pair, &params.0, destination).await?;
        let user = answers::new_user(core, new.public_id, new.email.as_str(), &new.profile);
        Ok(Answer::ok(json!({ "status": "success", "data": user })))
    }

    pub async fn sign_in(&mut self) -> Outcome<Answer> {
        let (email, password) = (self.params.text("email"), self.params.text("password"));
        let proof = signin::prove(self.core, &self.caller, email, password, false).await?;
        let grant = self.enter(proof).await?;
        Ok(Answer::ok(json!({ "data": self.adopt(grant) })))
    }

    pub fn validate(&self) -> Outcome<Answer> {
        let user = answers::user(self.core, self.caller.require_signed_in(self.core)?);
        Ok(Answer::ok(json!({ "success": true })).with("data", user))
    }

    pub async fn sign_out(&mut self) -> Outcome<Answer> {
        self.caller.require_signed_in(self.core)?;
        signout::sign_out(self.core, &self.caller).await?;
        self.token = None;
        Ok(Answer::ok(json!({ "success": true })))
    }

    pub async fn update(&mut self) -> Outcome<Answer> {
        self.caller.require_signed_in(self.core)?;
        if !self.has_any_field() {
            return Ok(Answer::error(422, self.core.words.get("api-no-update-data")).with_status());
        }
        // An account form sends its password fields even when they were left empty.
        let password = self.params.get("password").filter(|_| self.params.0["password"] != "");
        let user = self.apply(&self.params.0, self.params.get("email"), password).await?;
        Ok(Answer::ok(json!({ "status": "success", "data": user })))
    }

    pub async fn set_password(&mut self) -> Outcome<Answer> {
        let (core, params) = (self.core, self.params);
        let held = params
            .get("reset_password_token")
            .filter(|_| core.settings.token_api.require_client_password_reset_token);
        let link = match held {
            Some(token) => Some(LiveLink::inspect(core, Purpose::ClientReset, token).await?),
            None => self.caller.require_signed_in(self.core).map(|_| None)?,
        };
        let (Some(password), Some(_)) =
            (params.get("password"), params.get("password_confirmation"))
        else {
            return Ok(Answer::error(422, core.words.get("api-password-fields")));
        };
        let user = match link {
            Some(link) => {
                self.check_confirmation()?;
                // The token names the account, whatever headers the client still sends.
                self.caller.signed_in = None;
                let proof =
                    password_reset::prove(core, &self.caller, &link, password, true).await?;
                let grant = self.enter(proof).await?;
                self.adopt(grant)
            }
            None => self.apply(&Map::new(), None, Some(password)).await?,
        };
        Ok(Answer::ok(
            json!({ "success": true, "data": user, "message": core.words.get("api-password-updated") }),
        ))
    }

    pub async fn delete(&mut self) -> Outcome<Answer> {
        let uid = self.caller.require_signed_in(self.core)?.uid().to_owned();
        delete_account::by_client(self.core, &self.caller, self.params.text("current_password"))
            .await?;
        self.token = None;
        let message = self.core.words.with("api-deleted", [("uid", uid.into())]);
        Ok(Answer::ok(json!({ "status": "success", "message": message })))
    }

    async fn apply(
        &mut self,
        profile: &Map<String, Value>,
        email: Option<&str>,
        password: Option<&str>,
    ) -> Outcome<Value> {
        self.check_confirmation()?;
        let (profile, current_password) =
            (ProfileChange::read(self.core, profile)?, self.params.text("current_password"));
        let client = update_account::apply(
            self.core,
            &self.caller,
            Changes { profile, email, password, current_password },
        )
        .await?;
        Ok(answers::user(self.core, self.caller.signed_in.insert(client)))
    }

    async fn enter(&self, proof: Proof) -> Outcome<Grant> {
        attempt::in_one_request(self.core, &self.caller, proof, self.params.text("otp_attempt"))
            .await
    }

    /// Makes the answer carry the new client's headers, and returns its user.
    fn adopt(&mut self, Grant { account, session, token, .. }: Grant) -> Value {
        self.token = Some(token);
        answers::user(self.core, self.caller.signed_in.insert(SignedIn { account, session }))
    }

    fn has_any_field(&self) -> bool {
        let own = self.core.settings.token_api.profile_fields.iter().map(String::as_str);
        own.chain(["email", "password", "password_confirmation"])
            .any(|field| self.params.has(field))
    }

    fn check_confirmation(&self) -> Result<(), Refusal> {
        match self.params.get("password_confirmation") {
            Some(again) if again != self.params.text("password") => {
                Err(Refusal::PasswordUnconfirmed)
            }
            _ => Ok(()),
        }
    }
}
