//! `/templates`: the built-in templates, and what any template's text holds.

use axum::Json;
use axum::http::StatusCode;
use axum::response::IntoResponse;
use scriptstore_compiler::diff::TemplateChanges;
use scriptstore_compiler::template::Description;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::body::Object;
use super::extract::Caller;
use super::{Outcome, Problem, Routes};
use crate::workflow::Error;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_templates)).routes(routes!(describe_template))
}

#[derive(Serialize, ToSchema)]
struct BuiltInTemplates {
    items: Vec<BuiltInTemplate>,
}

#[derive(Serialize, ToSchema)]
struct BuiltInTemplate {
    /// What a tag or a variable has as its `template`.
    name: &'static str,
    #[serde(flatten)]
    description: Description,
}

/// Lists the built-in templates
#[utoipa::path(get, path = "/templates", tag = "templates",
    responses((status = 200, description = "All of them, each with its form", body = BuiltInTemplates)))]
async fn list_templates(Caller(workflow): Caller) -> Outcome {
    let all = workflow.built_in_templates().await?.into_iter();
    let items = all.map(|(name, description)| BuiltInTemplate { name, description }).collect();
    Ok(Json(BuiltInTemplates { items }).into_response())
}

#[derive(Deserialize, ToSchema)]
struct TemplateSource {
    /// The text of a `.tpl` file.
    #[schema(examples(
        "___INFO___\n{\"type\": \"MACRO\"}\n___SANDBOXED_JS_FOR_WEB_TEMPLATE___\nreturn data.id;\n"
    ))]
    source: String,
    /// The text that it would replace.
    #[schema(examples(
        "___INFO___\n{\"type\": \"MACRO\"}\n___SANDBOXED_JS_FOR_WEB_TEMPLATE___\nreturn 1;\n"
    ))]
    previous: Option<String>,
}

#[derive(Serialize, ToSchema)]
struct DescribedTemplate {
    #[serde(flatten)]
    description: Description,
    /// It is there if `previous` was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<TemplateChanges>,
}

/// Reads a template's form, permissions and code, and compares it with an earlier one
///
/// It saves nothing. Text that is no template is a 400.
#[utoipa::path(post, path = "/templates/describe", tag = "templates", request_body = TemplateSource,
    responses((status = 200, description = "What the template holds", body = DescribedTemplate)))]
async fn describe_template(Caller(workflow): Caller, object: Object) -> Outcome {
    let TemplateSource { source, previous } = object.read()?;
    match workflow.describe_template(source, previous).await {
        Err(error @ Error::Invalid(_)) => Err(Problem::new(StatusCode::BAD_REQUEST, error.message())),
        outcome => {
            let (description, changes) = outcome?;
            Ok(Json(DescribedTemplate { description, changes }).into_response())
        }
    }
}
