//! `/tokens`.

use std::collections::BTreeSet;

use axum::Json;
use axum::http::StatusCode;
use axum::http::header::LOCATION;
use axum::response::IntoResponse;
use scriptstore_common::{AdvertiserId, RecordId};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::body::{self, Object};
use super::extract::{Caller, Id};
use super::list::{Kind, List, Listed};
use super::{BASE, Outcome, Routes};
use crate::access::{Rights, Role};
use crate::store::records;
use crate::workflow::TokenOrder;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_tokens, create_token)).routes(routes!(read_token, revoke_token))
}

#[derive(Serialize, ToSchema)]
struct Token {
    #[schema(value_type = String)]
    id: RecordId,
    name: String,
    /// What the history calls it: `HOLDER/NAME`.
    actor: String,
    /// As granted. Its user's present rights limit this and `advertisers`.
    role: Role,
    /// Null means all.
    #[schema(value_type = Option<Vec<String>>, required)]
    advertisers: Option<BTreeSet<AdvertiserId>>,
    /// The id of the user whom it belongs to.
    #[schema(value_type = Option<String>)]
    user: Option<RecordId>,
    /// The id of the token that made it.
    #[schema(value_type = Option<String>)]
    parent: Option<RecordId>,
    expires: Option<i64>,
    creation: i64,
}

impl From<records::Token> for Token {
    fn from(token: records::Token) -> Self {
        let records::Token { id, name, actor, rights, user, parent, expires, creation, .. } = token;
        let Rights { role, advertisers } = rights;
        Self { id, name, actor, role, advertisers, user, parent, expires, creation }
    }
}

impl Listed for Token {
    const FILTERS: &[(&str, Kind)] = &[
        ("id", Kind::Id),
        ("name", Kind::Text),
        ("actor", Kind::Key),
        ("role", Kind::Text),
        ("user", Kind::Text),
        ("parent", Kind::Text),
        ("expires", Kind::Integer),
        ("creation", Kind::Integer),
    ];
    const OTHER_FIELDS: &[&str] = &["advertisers"];
    const SEARCHED: &[&str] = &["actor"];
    const DEFAULT_SORT: &str = "-creation";
}

/// A user who gives neither `role` nor `advertisers` gets their own.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewToken {
    #[schema(min_length = 1, max_length = 100)]
    name: String,
    /// The caller's by default.
    role: Option<Role>,
    /// Null means all.
    #[serde(default, deserialize_with = "super::users::given")]
    #[schema(value_type = Option<Vec<String>>, min_items = 1, max_items = 1000)]
    advertisers: Option<Option<BTreeSet<AdvertiserId>>>,
    /// In milliseconds since 1970. By default never, or when the calling token does.
    expires: Option<i64>,
}

#[derive(Serialize, ToSchema)]
struct IssuedToken {
    #[serde(flatten)]
    about: Token,
    /// For `Authorization: Bearer`. It is never shown again.
    token: String,
}

/// Lists the caller's tokens, and for an owner all those wholly within their advertisers
#[utoipa::path(get, path = "/tokens", tag = "accounts", params(List<Token>),
    responses((status = 200, description = "One page", body = [Token])))]
async fn list_tokens(Caller(workflow): Caller, list: List<Token>) -> Outcome {
    list.answer(workflow.tokens(list.query()).await?.map(Token::from))
}

/// Makes a token with at most the caller's rights
#[utoipa::path(post, path = "/tokens", tag = "accounts", request_body = NewToken,
    responses((status = 201, description = "The token", body = IssuedToken)))]
async fn create_token(Caller(workflow): Caller, object: Object) -> Outcome {
    let NewToken { name, role, advertisers, expires } = object.read()?;
    let name = body::account_name(name)?;
    let (token, key) = workflow.create_token(TokenOrder { name, role, advertisers, expires }).await?;
    let location = format!("{BASE}/tokens/{}", token.id);
    let issued = IssuedToken { about: token.into(), token: key.reveal() };
    Ok((StatusCode::CREATED, [(LOCATION, location)], Json(issued)).into_response())
}

/// Describes a token
#[utoipa::path(get, path = "/tokens/{id}", tag = "accounts", params(Id),
    responses((status = 200, description = "The token, without its secret", body = Token)))]
async fn read_token(Caller(workflow): Caller, Id(id): Id) -> Outcome {
    Ok(Json(Token::from(workflow.token(id).await?)).into_response())
}

/// Revokes a token, and those that it made
#[utoipa::path(delete, path = "/tokens/{id}", tag = "accounts", params(Id),
    responses((status = 204, description = "Revoked")))]
async fn revoke_token(Caller(workflow): Caller, Id(id): Id) -> Outcome {
    workflow.revoke_token(id).await?;
    Ok(StatusCode::NO_CONTENT.into_response())
}
