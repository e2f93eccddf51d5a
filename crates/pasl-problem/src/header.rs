//! The keys of a saved result that name its ring.

use pasl_core::Field;
use pasl_syntax::Source;
use serde::{Deserialize, Serialize};

use crate::problem::{Instance, Problem};

/// The version of the saved JSON. It changes only if a key is dropped or changes its meaning.
pub const FORMAT_VERSION: u32 = 1;

/// All that is needed to build a ring again, in this release or a later one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Header {
    /// The ring, such as `grassmannian(3,6)`.
    pub ring: String,
    /// The field, such as `GF(32003)`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<String>,
    /// The term order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<String>,
    /// The algebra of leading terms, `gen` or `disc`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lt: Option<String>,
    /// The first index.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base: Option<u32>,
    /// The further lines of a problem file that define the ring or its names.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub presentation: Vec<String>,
    /// For a polynomial ring on the entries or generators of another ring, the name of that one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within: Option<String>,
}

impl Header {
    /// The header that builds this ring again.
    pub fn of<F: Field>(instance: &Instance<F>) -> Self {
        let mut header = Self::default();
        for (keyword, value) in instance.header() {
            match keyword {
                "ring" => header.ring = value,
                "field" => header.field = Some(value),
                "order" => header.order = Some(value),
                "lt" => header.lt = Some(value),
                "base" => header.base = Some(instance.notation().first_index()),
                _ => header.presentation.push(format!("{keyword} {value}")),
            }
        }
        header
    }

    /// The problem in this ring with no generators.
    pub fn problem(&self) -> Result<Problem, pasl_syntax::Error> {
        let lines = Source::new("presentation", &self.presentation.join("\n"));
        let mut problem = Problem::parse(lines)?.with_ring(Source::new("ring", &self.ring));
        if let Some(field) = &self.field {
            problem = problem.with_field(Source::new("field", field));
        }
        if let Some(order) = &self.order {
            problem = problem.with_order(Source::new("order", order));
        }
        if let Some(leading_terms) = &self.lt {
            problem = problem.with_leading_terms(Source::new("lt", leading_terms));
        }
        if let Some(base) = self.base {
            problem = problem.with_base(Source::new("base", &base.to_string()));
        }
        Ok(problem)
    }
}
