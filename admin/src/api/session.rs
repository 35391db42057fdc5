//! `/session` and `/setup`: logging in and out, and the first account. A batch cannot call them.

use axum::Json;
use axum::extract::{FromRequest, Request, State};
use axum::http::StatusCode;
use axum::http::header::{LOCATION, SET_COOKIE};
use axum::http::request::Parts;
use axum::response::IntoResponse;
use scriptstore_common::RecordId;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::body::{self, Object};
use super::extract::Caller;
use super::{BASE, Outcome, Routes};
use crate::access::{Actor, Credential, Key, Password, Rights};
use crate::http::{self, Context, LoginCookie};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(log_in, read_session, log_out)).routes(routes!(set_up))
}

#[derive(Deserialize, ToSchema)]
struct Login {
    name: String,
    #[schema(value_type = String, format = Password, max_length = 256)]
    password: Password,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct FirstOwner {
    /// The last part of the link that the admin prints when it starts.
    grant: String,
    #[schema(pattern = "^[A-Za-z0-9._@+-]{1,100}$")]
    name: String,
    #[schema(value_type = String, format = Password, min_length = 8, max_length = 256)]
    password: Password,
}

#[derive(Serialize, ToSchema)]
struct Session {
    /// What the history calls the caller.
    name: String,
    #[serde(flatten)]
    rights: Rights,
    /// The id of the user behind the login or the token.
    #[schema(value_type = Option<String>)]
    user: Option<RecordId>,
    /// The id of the token that was shown.
    #[schema(value_type = Option<String>)]
    token: Option<RecordId>,
    expires: Option<i64>,
}

impl From<Actor> for Session {
    fn from(Actor { name, rights, user, credential }: Actor) -> Self {
        let (token, expires) = match credential {
            Credential::BuiltIn => (None, None),
            Credential::Login { expires, .. } => (None, Some(expires)),
            Credential::Token { id, expires, .. } => (Some(id), expires),
        };
        Self { name, rights, user, token, expires }
    }
}

/// Logs in, and sets the login cookie
#[utoipa::path(post, path = "/session", tag = "accounts", request_body = Login, security(()),
    responses((status = 201, description = "Who has logged in", body = Session)))]
async fn log_in(State(context): State<Context>, head: Parts, request: Request) -> Outcome {
    http::refuse_forgery(&head)?;
    let Login { name, password } = Object::from_request(request, &()).await?.read()?;
    let address = http::client_address(&head, &context.settings.trusted_proxies);
    logged_in(&context, &head, context.authenticator().log_in(&name, password, address).await?)
}

/// Makes the first owner's account, and logs in to it
#[utoipa::path(post, path = "/setup", tag = "accounts", request_body = FirstOwner, security(()),
    responses((status = 201, description = "Who has logged in", body = Session)))]
async fn set_up(State(context): State<Context>, head: Parts, request: Request) -> Outcome {
    http::refuse_forgery(&head)?;
    let FirstOwner { grant, name, password } = Object::from_request(request, &()).await?.read()?;
    let address = http::client_address(&head, &context.settings.trusted_proxies);
    logged_in(
        &context,
        &head,
        context.authenticator().set_up(&grant, &body::account_name(name)?, password, address).await?,
    )
}

fn logged_in(context: &Context, head: &Parts, (actor, key): (Actor, Key)) -> Outcome {
    let cookie = LoginCookie::of(head).set(key, context.settings.login_lifetime);
    let headers = [(SET_COOKIE, cookie), (LOCATION, format!("{BASE}/session"))];
    Ok((StatusCode::CREATED, headers, Json(Session::from(actor))).into_response())
}

/// Says who is calling, and with what rights
#[utoipa::path(get, path = "/session", tag = "accounts",
    responses((status = 200, description = "The caller", body = Session)))]
async fn read_session(Caller(workflow): Caller) -> Outcome {
    Ok(Json(Session::from(workflow.actor().clone())).into_response())
}

/// Logs out
///
/// A token stays valid: revoke it under `/tokens`.
#[utoipa::path(delete, path = "/session", tag = "accounts", responses((status = 204, description = "Logged out")))]
async fn log_out(Caller(workflow): Caller, head: Parts) -> Outcome {
    workflow.log_out().await?;
    Ok((StatusCode::NO_CONTENT, [(SET_COOKIE, LoginCookie::of(&head).clear())]).into_response())
}
