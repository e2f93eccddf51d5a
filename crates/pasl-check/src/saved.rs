//! The keys of a saved result. Each is taken once, and one that is left over is refused, so that no
//! claim passes unread.

use std::collections::HashSet;
use std::fmt;

use itertools::Either;
use pasl_core::Budget;
use pasl_problem::{AnyRing, FORMAT_VERSION, Failure, Header};
use pasl_syntax::{Error, ProblemFile, Source};
use serde::de::{self, DeserializeOwned, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};

/// The keys of one object that no check has taken yet.
pub(crate) struct Saved(Map<String, Value>);

pub(crate) fn malformed(reason: &str) -> Error {
    pasl_core::Error::Invalid(format!("cannot verify this result: {reason}")).into()
}

pub(crate) fn unanswered(failure: Failure) -> Error {
    match failure {
        Failure::Syntax(error) => error.into(),
        Failure::Mathematics(error) => error.into(),
        other => malformed(&other.to_string()),
    }
}

/// Texts that errors will call `name` with their numbers.
pub(crate) fn sources(name: &str, texts: &[String]) -> Vec<Source> {
    let source = |(text, number): (&String, usize)| Source::new(&format!("{name} {number}"), text);
    texts.iter().zip(1..).map(source).collect()
}

/// The ring of a header, whose presentation may state nothing but that ring.
pub(crate) fn ring(header: &Header, budget: &Budget) -> Result<AnyRing, Error> {
    let file = ProblemFile::parse(&Source::new(
        "presentation",
        &header.presentation.join("\n"),
    ))?;
    let settings = [
        file.ring,
        file.field,
        file.order,
        file.leading_terms,
        file.base,
    ];
    if settings.iter().any(Option::is_some) || !file.ideal.is_empty() || !file.nonzero.is_empty() {
        return Err(malformed(
            "its presentation has more than generators, laws and weights",
        ));
    }
    AnyRing::from_header(header, budget).map_err(unanswered)
}

impl Saved {
    /// The objects in a text: one after another, or in lists.
    pub(crate) fn each_in(json: &str) -> impl Iterator<Item = Result<Self, Error>> {
        let stream = || serde_json::Deserializer::from_str(json);
        let values = stream().into_iter::<Unrepeated>().zip(stream().into_iter());
        let results = values.flat_map(|(unrepeated, value)| match unrepeated.and(value) {
            Ok(Value::Array(list)) => Either::Left(list.into_iter().map(Ok)),
            other => Either::Right([other].into_iter()),
        });
        results.map(|result| match result {
            Ok(Value::Object(keys)) => Ok(Self(keys)),
            Ok(_) => Err(malformed("it is no object")),
            Err(error) => Err(malformed(&format!("it is not JSON: {error}"))),
        })
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    /// The value of a key that may be absent.
    pub(crate) fn optional<T: DeserializeOwned>(&mut self, key: &str) -> Result<Option<T>, Error> {
        let read = self.0.remove(key).map(serde_json::from_value).transpose();
        read.map_err(|error| malformed(&format!("its key \"{key}\" is wrong: {error}")))
    }

    pub(crate) fn take<T: DeserializeOwned>(&mut self, key: &str) -> Result<T, Error> {
        self.optional(key)?
            .ok_or_else(|| malformed(&format!("it needs the key \"{key}\"")))
    }

    pub(crate) fn texts(&mut self, key: &str) -> Result<Vec<Source>, Error> {
        Ok(sources(key, &self.take::<Vec<String>>(key)?))
    }

    /// The texts of a key that may be absent.
    pub(crate) fn any_texts(&mut self, key: &str) -> Result<Vec<Source>, Error> {
        let texts: Option<Vec<String>> = self.optional(key)?;
        Ok(sources(key, &texts.unwrap_or_default()))
    }

    /// Takes the keys that name the ring, and those that only tell how the result was reached.
    pub(crate) fn header(&mut self) -> Result<Header, Error> {
        let version: u32 = self.take("format_version")?;
        if !(1..=FORMAT_VERSION).contains(&version) {
            return Err(malformed(&format!(
                "its format is {version}, and this version reads format {FORMAT_VERSION}"
            )));
        }
        self.optional::<Vec<String>>("methods")?;
        self.optional::<Vec<String>>("remarks")?;
        self.optional::<bool>("verified")?;
        let mut header = Header::default();
        // A request may leave the field to its default, but a result always names it.
        (header.ring, header.field) = (self.take("ring")?, Some(self.take("field")?));
        (header.order, header.lt) = (self.optional("order")?, self.optional("lt")?);
        header.base = self.optional("base")?;
        header.presentation = self.optional("presentation")?.unwrap_or_default();
        Ok(header)
    }

    /// The degree at which the result says that it was cut.
    pub(crate) fn truncation(&mut self) -> Result<Option<u64>, Error> {
        match self.optional("truncated")? {
            Some(true) => self.take("max_degree").map(Some),
            // A result that says it is whole is checked whole.
            _ => self.optional::<u64>("max_degree").map(|_| None),
        }
    }

    /// Refuses the keys that are left.
    pub(crate) fn finish(self) -> Result<(), Error> {
        match self.0.keys().next() {
            None => Ok(()),
            Some(key) => Err(malformed(&format!(
                "its key {} is no part of such a result, and would go unchecked",
                Value::from(key.as_str())
            ))),
        }
    }
}

/// Any JSON in which no object has a key twice. A reader could take either value for the claim.
struct Unrepeated;

impl<'de> Deserialize<'de> for Unrepeated {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($visit:ident($($kind:ty)?)),*) => {$(
        fn $visit<E>(self $(, _: $kind)?) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for Unrepeated {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }

    accept!(visit_unit(), visit_bool(bool), visit_str(&str));
    accept!(visit_i64(i64), visit_u64(u64), visit_f64(f64));

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        let mut keys = HashSet::new();
        while let Some((key, Self)) = entries.next_entry::<String, Self>()? {
            if let Some(key) = keys.replace(key) {
                return Err(de::Error::custom(format!("the key {key:?} is repeated")));
            }
        }
        Ok(self)
    }
}
