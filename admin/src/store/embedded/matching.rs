//! Compares values as MongoDB does, by turning each into bytes that sort the same way.

use std::cmp::Ordering;

use mongodb::bson::{RawArray, RawBsonRef, RawDocument};
use scriptstore_common::RecordId;

use crate::store::{Filter, Scalar, Test};

/// A value's kind, in MongoDB's order of kinds, then its content. No key is a prefix of another.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key(pub(super) Vec<u8>);

impl Key {
    pub(super) fn of(scalar: &Scalar) -> Self {
        match scalar {
            Scalar::Null => Self(vec![1]),
            Scalar::Integer(number) => Self::number(*number as f64),
            Scalar::Double(number) => Self::number(*number),
            Scalar::Text(text) => Self::text(text),
            Scalar::Id(id) => Self([&[5], &id.bytes()[..]].concat()),
            Scalar::Bool(value) => Self(vec![6, u8::from(*value)]),
        }
    }

    pub(super) fn in_record(record: &RawDocument, field: &str) -> Self {
        match record.get(field).ok().flatten() {
            None | Some(RawBsonRef::Null) => Self::of(&Scalar::Null),
            Some(RawBsonRef::Int32(number)) => Self::number(number.into()),
            Some(RawBsonRef::Int64(number)) => Self::number(number as f64),
            Some(RawBsonRef::Double(number)) => Self::number(number),
            Some(RawBsonRef::String(text)) => Self::text(text),
            Some(RawBsonRef::ObjectId(id)) => Self::of(&RecordId::from_bytes(id.bytes()).into()),
            Some(RawBsonRef::Boolean(value)) => Self::of(&value.into()),
            Some(_) => Self(vec![4]),
        }
    }

    fn number(number: f64) -> Self {
        // Adding zero turns -0 into 0. Flipping the sign bit, or every bit of a negative, makes the bits sort.
        let bits = (number + 0.0).to_bits();
        let sortable = if bits >> 63 == 0 { bits | 1 << 63 } else { !bits };
        Self([&[2], &sortable.to_be_bytes()[..]].concat())
    }

    /// UTF-8 has no byte 255, so raising each byte by one frees 0 to end the text.
    fn text(text: &str) -> Self {
        Self([3].into_iter().chain(text.bytes().map(|byte| byte + 1)).chain([0]).collect())
    }

    fn compare(&self, scalar: &Scalar) -> Option<Ordering> {
        let other = Self::of(scalar);
        (self.0.first() == other.0.first()).then(|| self.cmp(&other))
    }
}

fn texts_in(list: &RawArray) -> impl Iterator<Item = Option<&str>> {
    list.into_iter().map(|item| item.ok().and_then(RawBsonRef::as_str))
}

pub(super) fn matches(filter: &Filter, record: &RawDocument) -> bool {
    let is_found = filter.search.as_ref().is_none_or(|(fields, text)| {
        let text = text.to_lowercase();
        fields
            .iter()
            .any(|field| record.get_str(field).is_ok_and(|value| value.to_lowercase().contains(&text)))
    });
    is_found
        && (filter.alternatives.is_empty() || filter.alternatives.iter().any(|one| matches(one, record)))
        && filter.tests.iter().all(|(field, test)| {
            let value = Key::in_record(record, field);
            let is = |scalar, holds: fn(Ordering) -> bool| value.compare(scalar).is_some_and(holds);
            match test {
                Test::Eq(scalar) => is(scalar, Ordering::is_eq),
                Test::Ne(scalar) => !is(scalar, Ordering::is_eq),
                Test::Gt(scalar) => is(scalar, Ordering::is_gt),
                Test::Gte(scalar) => is(scalar, Ordering::is_ge),
                Test::Lt(scalar) => is(scalar, Ordering::is_lt),
                Test::Lte(scalar) => is(scalar, Ordering::is_le),
                Test::In(scalars) => scalars.iter().any(|scalar| is(scalar, Ordering::is_eq)),
                Test::NotIn(scalars) => !scalars.iter().any(|scalar| is(scalar, Ordering::is_eq)),
                Test::Within(texts) => record.get_array(field).is_ok_and(|list| {
                    let is_listed = |text: &str| texts.iter().any(|listed| listed == text);
                    !list.is_empty() && texts_in(list).all(|item| item.is_some_and(is_listed))
                }),
                Test::Has(text) => {
                    record.get_array(field).is_ok_and(|list| texts_in(list).any(|item| item == Some(text)))
                }
            }
        })
}
