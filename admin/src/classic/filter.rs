//! Turns a path's id and the `query` parameter into a typed filter. Nothing else reaches the store.

use scriptstore_common::classic::Code;
use scriptstore_common::json::abridge;
use scriptstore_common::{AdvertiserId, RecordId};
use serde_json::{Map, Value};

use super::{Failure, Resource};
use crate::store::{Filter, Scalar, Test};

#[derive(Clone, Copy)]
enum Kind {
    Id,
    Adid,
    Text,
    Number,
    Bool,
}

fn fields(resource: Resource) -> &'static [(&'static str, Kind)] {
    use Kind::*;
    match resource {
        Resource::Draft => &[("_id", Id), ("creation", Number), ("adid", Adid), ("__v", Number)],
        Resource::Release => &[("_id", Id), ("vid", Id), ("adid", Adid)],
        Resource::Version => &[
            ("_id", Id),
            ("creation", Number),
            ("publish", Number),
            ("adid", Adid),
            ("name", Text),
            ("description", Text),
            ("deleted", Bool),
            ("__v", Number),
        ],
    }
}

/// The records that a `/rest` request is about.
pub(super) struct Selection {
    pub(super) filter: Filter,
    /// The one plain `adid` in the query.
    pub(super) adid: Option<AdvertiserId>,
}

impl Selection {
    pub(super) fn parse(
        resource: Resource,
        id: Option<&str>,
        query: Map<String, Value>,
    ) -> Result<Self, Failure> {
        let mut filter = Filter::any_record();
        for (key, value) in &query {
            let Some(&(field, kind)) = fields(resource).iter().find(|(field, _)| field == key) else {
                let known: Vec<_> = fields(resource).iter().map(|(field, _)| *field).collect();
                let message =
                    format!("query cannot use {:?}; it can use {}", abridge(key, 80), known.join(", "));
                return Err(Failure::parameter(message));
            };
            let tests =
                tests(kind, value).map_err(|why| Failure::parameter(format!("query: {field}: {why}")))?;
            filter = tests.into_iter().fold(filter, |filter, test| filter.and(field, test));
        }
        if let Some(id) = id {
            // The old service left this to the database, hence the code.
            filter =
                filter.eq("_id", id.parse::<RecordId>().map_err(|why| Failure::new(Code::Database, why))?);
        }
        Ok(Self { filter, adid: query.get("adid").and_then(|adid| AdvertiserId::from_json(adid).ok()) })
    }

    /// Refuses a selection that could reach more than one advertiser's records.
    pub(super) fn narrow(self) -> Result<Self, Failure> {
        if self.adid.is_some() || self.filter.names_one_id() {
            Ok(self)
        } else {
            Err(Failure::parameter("PUT and DELETE need an id, or a query with one plain adid"))
        }
    }

    /// Whether it asks for an advertiser's record and nothing more, so that a missing one can be made.
    pub(super) fn is_whole_advertiser(&self) -> bool {
        self.adid.as_ref().is_some_and(|adid| self.filter == Filter::adid(adid))
    }
}

fn tests(kind: Kind, value: &Value) -> Result<Vec<Test>, String> {
    let Value::Object(operators) = value else { return Ok(vec![Test::Eq(scalar(kind, value)?)]) };
    if operators.is_empty() {
        return Err("an object needs an operator".to_owned());
    }
    let tests = operators.iter().map(|(operator, operand)| {
        let one = || scalar(kind, operand);
        let many = || {
            let items = operand.as_array().ok_or_else(|| format!("{operator} needs an array"))?;
            items.iter().map(|item| scalar(kind, item)).collect::<Result<_, _>>()
        };
        match operator.as_str() {
            "$eq" => one().map(Test::Eq),
            "$ne" => one().map(Test::Ne),
            "$gt" => one().map(Test::Gt),
            "$gte" => one().map(Test::Gte),
            "$lt" => one().map(Test::Lt),
            "$lte" => one().map(Test::Lte),
            "$in" => many().map(Test::In),
            "$nin" => many().map(Test::NotIn),
            other => {
                Err(format!("{:?} is not one of $eq $ne $gt $gte $lt $lte $in $nin", abridge(other, 80)))
            }
        }
    });
    tests.collect()
}

/// Casts a value to its field's kind, as the old service did: `"5"` is 5, and `"true"` is true.
fn scalar(kind: Kind, value: &Value) -> Result<Scalar, String> {
    let text = match value {
        Value::Null => return Ok(Scalar::Null),
        Value::Array(_) | Value::Object(_) => return Err("the value must be a scalar".to_owned()),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    match kind {
        Kind::Id => text.parse().map(Scalar::Id).map_err(|why| why.to_string()),
        Kind::Adid => {
            AdvertiserId::from_json(value).map(|adid| (&adid).into()).map_err(|why| why.to_string())
        }
        Kind::Text => Ok(Scalar::Text(text)),
        Kind::Bool => {
            text.parse().map(Scalar::Bool).map_err(|_| "the value must be true or false".to_owned())
        }
        Kind::Number => {
            let number = text.parse().ok().filter(|number: &f64| number.is_finite());
            number.map(Scalar::Double).ok_or_else(|| "the value must be a number".to_owned())
        }
    }
}
