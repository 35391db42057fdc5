//! Reads a JSON body, and points at each field that does not fit.

use axum::extract::{FromRequest, Request};
use axum::http::StatusCode;
use scriptstore_common::json::{self, JsonError};
use scriptstore_common::model::{Container, Tag, Trigger, Variable};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::Problem;
use super::problem::FieldError;
use crate::http;

const MOST_ERRORS: usize = 100;
const LONGEST_NAME: usize = 200;

/// A JSON object. No body at all reads as `{}`.
pub(super) struct Object(Value);

impl<S: Sync> FromRequest<S> for Object {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let is_json = http::is_json(request.headers());
        let bytes = http::read_body(request.into_body()).await?;
        if bytes.is_empty() {
            return Ok(Self(json!({})));
        }
        if !is_json {
            return Err(Problem::new(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                "a body needs Content-Type: application/json",
            ));
        }
        match json::parse(&bytes) {
            Ok(object @ Value::Object(_)) => Ok(Self(object)),
            Ok(_) => Err(Problem::field("", "the body must be a JSON object")),
            Err(error) => {
                Err(Problem::new(StatusCode::BAD_REQUEST, format!("the body is not JSON: {error}")))
            }
        }
    }
}

impl Object {
    pub(super) fn is_empty(&self) -> bool {
        self.0 == json!({})
    }

    pub(super) fn read<T: DeserializeOwned>(&self) -> Result<T, Problem> {
        json::typed(&self.0).map_err(|error| Problem::fields(vec![located("", error)]))
    }

    /// serde stops at the first fault, and does not see into flattened fields. So after one, each
    /// field is tried alone in an item that is otherwise right.
    pub(super) fn container(&self) -> Result<Container, Problem> {
        self.read().map_err(|first| {
            let errors = self
                .faults::<Trigger>("triggers", json!({ "name": "", "ruleType": 0 }))
                .chain(self.faults::<Tag>("tags", json!({ "name": "", "script": "" })))
                .chain(self.faults::<Variable>("variables", json!({ "name": "", "type": "constant" })));
            let errors: Vec<_> = errors.take(MOST_ERRORS).collect();
            if errors.is_empty() { first } else { Problem::fields(errors) }
        })
    }

    fn faults<T: DeserializeOwned>(&self, list: &str, least: Value) -> impl Iterator<Item = FieldError> {
        let items = self.0[list].as_array().into_iter().flatten().enumerate();
        items.filter(|(_, item)| json::typed::<T>(item).is_err()).flat_map(move |(at, item)| {
            let pointer = format!("/{list}/{at}");
            let Some(fields) = item.as_object() else {
                return vec![FieldError::at(pointer, "it must be an object")];
            };
            let required = least.as_object().into_iter().flat_map(|least| least.keys());
            let missing = required.filter(|key| !fields.contains_key(*key));
            let missing = missing.map(|key| FieldError::at(format!("{pointer}/{key}"), "it is missing"));
            let wrong = fields.iter().filter_map(|(key, value)| {
                let mut alone = least.clone();
                alone[key] = value.clone();
                let mut error = json::typed::<T>(&alone).err()?;
                if error.path.is_empty() {
                    error.path.clone_from(key);
                }
                Some(located(&pointer, error))
            });
            missing.chain(wrong).collect()
        })
    }
}

fn located(base: &str, JsonError { path, message }: JsonError) -> FieldError {
    let missing = message.strip_prefix("missing field `").and_then(|rest| rest.strip_suffix('`'));
    let steps = path.split(['.', '[', ']']).chain(missing).filter(|step| !step.is_empty());
    let pointer = steps.fold(base.to_owned(), |pointer, step| {
        format!("{pointer}/{}", step.replace('~', "~0").replace('/', "~1"))
    });
    FieldError::at(pointer, &message)
}

/// Checks a name that lists will show and sort.
pub(super) fn name(pointer: &str, name: String) -> Result<String, Problem> {
    if name.chars().count() > LONGEST_NAME {
        return Err(Problem::field(
            pointer,
            format!("it is longer than the limit of {LONGEST_NAME} characters"),
        ));
    }
    Ok(name)
}
