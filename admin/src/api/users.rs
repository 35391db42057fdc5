//! `/users`.

use std::collections::BTreeSet;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use axum::http::header::LOCATION;
use axum::response::IntoResponse;
use scriptstore_common::{AdvertiserId, RecordId};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::body::{self, Object};
use super::extract::{Caller, Id};
use super::list::{Kind, List, Listed};
use super::{BASE, Outcome, Routes};
use crate::access::{Password, Rights, Role};
use crate::http::Context;
use crate::store::records;
use crate::workflow::UserChange;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_users, create_user)).routes(routes!(
        read_user,
        change_user,
        delete_user
    ))
}

// Not flattened from `Rights`, because a list's description takes the fields from this schema alone.
#[derive(Serialize, ToSchema)]
struct User {
    #[schema(value_type = String)]
    id: RecordId,
    name: String,
    role: Role,
    /// Null means all.
    #[schema(value_type = Option<Vec<String>>, required)]
    advertisers: Option<BTreeSet<AdvertiserId>>,
    creation: i64,
}

impl From<records::User> for User {
    fn from(records::User { id, name, rights, creation, .. }: records::User) -> Self {
        Self { id, name, role: rights.role, advertisers: rights.advertisers, creation }
    }
}

impl Listed for User {
    const FILTERS: &[(&str, Kind)] =
        &[("id", Kind::Id), ("name", Kind::Key), ("role", Kind::Text), ("creation", Kind::Integer)];
    const OTHER_FIELDS: &[&str] = &["advertisers"];
    const SEARCHED: &[&str] = &["name"];
    const DEFAULT_SORT: &str = "name";
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewUser {
    #[schema(pattern = "^[A-Za-z0-9._@+-]{1,100}$")]
    name: String,
    #[schema(value_type = String, format = Password, min_length = 8, max_length = 256)]
    password: Password,
    role: Role,
    /// Null means all. It cannot be left out.
    #[serde(deserialize_with = "Option::deserialize")]
    #[schema(value_type = Option<Vec<String>>, required, min_items = 1, max_items = 1000)]
    advertisers: Option<BTreeSet<AdvertiserId>>,
}

/// What is left out stays as it was.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct UserPatch {
    role: Option<Role>,
    /// Null means all.
    #[serde(default, deserialize_with = "given")]
    #[schema(value_type = Option<Vec<String>>, min_items = 1, max_items = 1000)]
    advertisers: Option<Option<BTreeSet<AdvertiserId>>>,
    #[schema(value_type = Option<String>, format = Password, min_length = 8, max_length = 256)]
    password: Option<Password>,
    /// Needed to change one's own password.
    #[schema(value_type = Option<String>, format = Password, max_length = 256)]
    current_password: Option<Password>,
}

/// Tells a field that is null from one that is missing.
pub(super) fn given<'de, T: Deserialize<'de>, D: Deserializer<'de>>(field: D) -> Result<Option<T>, D::Error> {
    T::deserialize(field).map(Some)
}

/// Lists the users who are wholly within the caller's advertisers
#[utoipa::path(get, path = "/users", tag = "accounts", params(List<User>),
    responses((status = 200, description = "One page", body = [User])))]
async fn list_users(Caller(workflow): Caller, list: List<User>) -> Outcome {
    list.answer(workflow.users(list.query()).await?.map(User::from))
}

/// Creates a user
#[utoipa::path(post, path = "/users", tag = "accounts", request_body = NewUser,
    responses((status = 201, description = "The user", body = User)))]
async fn create_user(Caller(workflow): Caller, object: Object) -> Outcome {
    let NewUser { name, password, role, advertisers } = object.read()?;
    let user =
        workflow.create_user(&body::account_name(name)?, password, Rights { role, advertisers }).await?;
    let location = format!("{BASE}/users/{}", user.id);
    Ok((StatusCode::CREATED, [(LOCATION, location)], Json(User::from(user))).into_response())
}

/// Reads a user
#[utoipa::path(get, path = "/users/{id}", tag = "accounts", params(Id),
    responses((status = 200, description = "The user", body = User)))]
async fn read_user(Caller(workflow): Caller, Id(id): Id) -> Outcome {
    Ok(Json(User::from(workflow.user(id).await?)).into_response())
}

/// Changes a user's role, advertisers or password
///
/// A new password ends the user's other logins.
#[utoipa::path(patch, path = "/users/{id}", tag = "accounts", params(Id), request_body = UserPatch,
    responses((status = 200, description = "The user", body = User)))]
async fn change_user(
    State(context): State<Context>,
    Caller(workflow): Caller,
    Id(id): Id,
    mut object: Object,
) -> Outcome {
    if object.has("id") {
        let User { id, name, creation, .. } = workflow.user(id).await?.into();
        object = object.without(&json!({ "id": id, "name": name, "creation": creation }));
    }
    let UserPatch { role, advertisers, password, current_password } = object.read()?;
    let change = UserChange { role, advertisers, password, current_password };
    Ok(Json(User::from(workflow.change_user(id, change, &context.authenticator()).await?)).into_response())
}

/// Deletes a user, with their logins and tokens
#[utoipa::path(delete, path = "/users/{id}", tag = "accounts", params(Id),
    responses((status = 204, description = "Deleted")))]
async fn delete_user(Caller(workflow): Caller, Id(id): Id) -> Outcome {
    workflow.delete_user(id).await?;
    Ok(StatusCode::NO_CONTENT.into_response())
}
