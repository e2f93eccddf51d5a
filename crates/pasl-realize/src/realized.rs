//! The answer for one matroid, and with it the schema of its line of JSON.

use pasl_problem::{AnyRing, Element, FORMAT_VERSION};
use pasl_strata::Realization;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::{Details, Identity};

/// What a [`Realizer`](crate::Realizer) found for one line. It is saved as one JSON object.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Realized {
    /// The Grassmannian, with its field.
    pub ring: AnyRing,
    /// The number of the line.
    pub line: u64,
    /// Its text.
    pub matroid: String,
    /// What was found.
    pub outcome: Realizability,
    /// A proof that there is no realization, if one was asked for and found.
    pub final_polynomial: Option<FinalPolynomial>,
    /// The answers to further questions.
    pub details: Details,
    /// Why something that was asked for was not found.
    pub remarks: Vec<String>,
}

/// How far a line was answered.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Realizability {
    /// The realizations, of which there may be none.
    Decided(Realization),
    /// Work on the matroid stopped, for this reason.
    Undecided(String),
    /// The line is no matroid. The text names the line and the fault.
    Refused(String),
}

/// A product of bases, written in the ideal of the brackets that vanish.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FinalPolynomial {
    /// The brackets that vanish.
    pub generators: Vec<Element>,
    /// The identity, whose element is 1.
    #[serde(flatten)]
    pub identity: Identity,
}

impl Realized {
    pub(super) fn new(ring: &AnyRing, line: u64, matroid: &str) -> Self {
        Self {
            ring: ring.clone(),
            line,
            matroid: matroid.into(),
            outcome: Realizability::Undecided(String::new()),
            final_polynomial: None,
            details: Details::default(),
            remarks: Vec::new(),
        }
    }

    /// The realizations, if the line was decided.
    pub fn realization(&self) -> Option<&Realization> {
        match &self.outcome {
            Realizability::Decided(found) => Some(found),
            _ => None,
        }
    }
}

impl Serialize for Realized {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (header, mut keys) = (self.ring.header(), serializer.serialize_map(None)?);
        keys.serialize_entry("format_version", &FORMAT_VERSION)?;
        keys.serialize_entry("command", "realize")?;
        keys.serialize_entry("ring", &header.ring)?;
        keys.serialize_entry("field", &header.field)?;
        keys.serialize_entry("base", &header.base)?;
        keys.serialize_entry("line", &self.line)?;
        keys.serialize_entry("matroid", &self.matroid)?;
        match &self.outcome {
            Realizability::Decided(found) => {
                keys.serialize_entry("realizable", &found.is_realizable())?;
                keys.serialize_entry("over", "closure")?;
                keys.serialize_entry("dimension", &found.dimension)?;
                keys.serialize_entry("chart_ring", &found.ring())?;
                keys.serialize_entry("variables", &found.variables)?;
                keys.serialize_entry("matrix", &found.matrix)?;
                keys.serialize_entry("equations", &found.equations)?;
                keys.serialize_entry("nonzero", &found.nonzero)?;
            }
            Realizability::Undecided(reason) => {
                keys.serialize_entry("realizable", &())?;
                keys.serialize_entry("dimension", &())?;
                keys.serialize_entry("reason", reason)?;
            }
            Realizability::Refused(error) => keys.serialize_entry("error", error)?,
        }
        for (key, value) in &self.details.keys().0 {
            if !matches!(value, pasl_report::Value::Absent) {
                keys.serialize_entry(key, value)?;
            }
        }
        if let Some(found) = &self.final_polynomial {
            keys.serialize_entry("final_polynomial", found)?;
        }
        if !self.remarks.is_empty() {
            keys.serialize_entry("remarks", &self.remarks)?;
        }
        keys.end()
    }
}
