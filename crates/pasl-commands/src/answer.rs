//! An answer, and with it the schema of the JSON.

use std::fmt;
use std::sync::Arc;

use pasl_core::Symbol;
use pasl_families::Grading;
use pasl_hilbert::HilbertSeries;
use pasl_problem::{AnyRing, Element, FORMAT_VERSION, Term};
use pasl_realize::Identity;
use pasl_syntax::Style;
use pasl_syzygy::BettiTable;
use pasl_theorems::Method;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::{Number, Value, json};

use crate::request::{Command, ModuleOrder, Over, Request};
use crate::solved::Solved;

/// What a [`Request`] found. It is saved as one JSON object that also repeats the question.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    pub(crate) format_version: u32,
    /// What was asked.
    pub command: Command,
    /// The ring of the question.
    #[serde(flatten)]
    pub ring: AnyRing,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) generators: Option<Echo>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) nonzero: Option<Echo>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) radical: bool,
    /// If the question is about a free module, the degrees of its basis elements.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shifts: Option<Vec<u64>>,
    /// Whether those were chosen to make the generators homogeneous, and are not all 0.
    #[serde(skip)]
    pub has_inferred_shifts: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) module_order: Option<ModuleOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) with: Option<Echo>,
    /// Whether the outcome is whole and proved, for a command where it might not be.
    #[serde(flatten)]
    pub standing: Option<Standing>,
    /// The result itself.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The methods that answered, in the order of their first use.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub methods: Vec<Method>,
    /// How the question was understood, where that could surprise.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
}

/// Whether an outcome is whole and proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Standing {
    /// Whether a bound on degree left work undone.
    pub truncated: bool,
    /// False if an exact check over QQ may have been skipped.
    pub verified: bool,
    /// The degree at which the work was cut.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_degree: Option<u64>,
}

/// The result of each kind of command. Its fields are keys of the JSON.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Outcome {
    /// Of `straighten` and `expand`.
    #[non_exhaustive]
    Rewritten {
        /// One for each element.
        results: Vec<Element>,
    },
    /// Of `lcm`.
    #[non_exhaustive]
    Multiples {
        /// The least common multiples, ascending.
        lcms: Vec<Element>,
    },
    /// Of `gb`, `universal` and the operations on ideals.
    #[non_exhaustive]
    Basis {
        /// The elements, monic and ascending.
        #[serde(serialize_with = "texts")]
        basis: Vec<Element>,
    },
    /// Of `gb` when it is asked for an ordinary basis.
    #[non_exhaustive]
    OrdinaryBasis {
        /// Always true: it tells a saved answer from one in standard monomials.
        ordinary: bool,
        /// The name of the order.
        ordinary_order: String,
        /// The elements, in a polynomial ring.
        basis: Vec<Element>,
    },
    /// Of `eliminate`.
    #[non_exhaustive]
    Eliminated {
        /// The names of the variables.
        variables: Vec<String>,
        /// The ring without them. It is saved as its name.
        #[serde(serialize_with = "ring_name")]
        subring: AnyRing,
        /// The reduced basis, in that ring.
        basis: Vec<Element>,
    },
    /// Of `mingens`.
    #[non_exhaustive]
    MinimalGenerators {
        /// The generators, ascending by degree.
        minimal_generators: Vec<Element>,
        /// The degree of each.
        degrees: Vec<u64>,
    },
    /// Of `multidegree`. Each polynomial is over QQ, with a variable for each degree of the grading.
    #[non_exhaustive]
    Multidegree {
        /// The grading.
        grading: Grading,
        /// The part of least degree in K(1 − t).
        #[serde(serialize_with = "term_list")]
        multidegree: Element,
        /// The numerator K(t) of the Hilbert series, over a factor for each entry or generator.
        #[serde(serialize_with = "term_list")]
        k_polynomial: Element,
    },
    /// Of `reduce`.
    Division(Division),
    /// Of `member`.
    #[non_exhaustive]
    Membership {
        /// The elements asked about.
        elements: Vec<Element>,
        /// Whether each is in the ideal.
        members: Vec<bool>,
    },
    /// Of `member` with a certificate.
    #[non_exhaustive]
    Certificate {
        /// The generators, with each ideal among them listed.
        generators: Vec<Element>,
        /// The elements asked about.
        elements: Vec<Element>,
        /// Whether each is in the ideal.
        members: Vec<bool>,
        /// For each member, one cofactor for each generator.
        cofactors: Vec<Option<Vec<Element>>>,
    },
    /// Of `member` with a certificate, if there are nonzero factors or a power is enough.
    #[non_exhaustive]
    Identities {
        /// The generators, with each ideal among them listed.
        generators: Vec<Element>,
        /// The elements asked about.
        elements: Vec<Element>,
        /// Whether each is a member.
        members: Vec<bool>,
        /// For each member, the identity that shows it.
        identities: Vec<Option<Identity>>,
    },
    /// Of `dimension`.
    #[non_exhaustive]
    Dimension {
        /// The Krull dimension, or -1 for the unit ideal.
        dimension: i64,
    },
    /// Of `solve`.
    Solved(Solved),
    /// Of `hilbert`.
    #[non_exhaustive]
    Series {
        /// The series, with its dimension and degree.
        #[serde(flatten, serialize_with = "series_keys")]
        series: HilbertSeries,
        /// The Hilbert polynomial in QQ\[t\], unless there is only a quasi-polynomial.
        polynomial: Option<Element>,
    },
    /// Of `basis`.
    #[non_exhaustive]
    Monomials {
        /// The monomials, ascending.
        monomials: Vec<Element>,
    },
    /// Of `syzygies`.
    #[non_exhaustive]
    Syzygies {
        /// The generators, with each ideal among them listed.
        generators: Vec<Element>,
        /// Whether there are other generators than were written one by one.
        #[serde(skip)]
        were_listed: bool,
        /// Whether no relation can be left out.
        minimal: bool,
        /// The relations, each a vector with one entry for each generator.
        #[serde(serialize_with = "entry_lists")]
        syzygies: Vec<Element>,
    },
    /// Of `betti`.
    #[non_exhaustive]
    Betti {
        /// The ring that the quotient is resolved over.
        over: Over,
        /// The table.
        #[serde(flatten, serialize_with = "betti_keys")]
        table: BettiTable,
    },
    /// Of `check`.
    #[non_exhaustive]
    Check {
        /// Whether the order is a term order, if that is decided.
        is_term_order: Option<bool>,
        /// Whether the generators are a basis, if that is decided.
        is_basis: Option<bool>,
        /// The pair that fails.
        #[serde(skip_serializing_if = "Option::is_none")]
        reason: Option<String>,
        /// What that pair leaves.
        #[serde(skip_serializing_if = "Option::is_none")]
        remainder: Option<Element>,
    },
    /// Of `export`.
    #[non_exhaustive]
    Script {
        /// The text for the other system.
        script: String,
    },
}

/// Elements, each as a combination of a basis plus a remainder.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Division {
    /// For each element, one quotient for each member of the basis.
    pub quotients: Vec<Vec<Element>>,
    /// The elements.
    pub elements: Vec<Element>,
    /// The reduced basis.
    #[serde(serialize_with = "texts")]
    pub basis: Vec<Element>,
    /// For each element, what is left.
    pub remainders: Vec<Element>,
}

impl Answer {
    /// An answer that so far repeats only the command and the ring.
    pub(crate) fn begin(request: &Request) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            command: request.command,
            ring: request.ring.clone(),
            generators: None,
            nonzero: None,
            radical: false,
            shifts: None,
            has_inferred_shifts: false,
            module_order: None,
            with: None,
            standing: None,
            outcome: Outcome::Rewritten {
                results: Vec::new(),
            },
            methods: Vec::new(),
            remarks: Vec::new(),
        }
    }
}

/// Part of the question as texts that read back. They are printed only if the answer is saved.
#[derive(Clone)]
pub(crate) struct Echo {
    pub count: usize,
    pub texts: Arc<dyn Fn() -> Vec<String> + Send + Sync>,
}

impl Serialize for Echo {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.texts)().serialize(serializer)
    }
}

impl fmt::Debug for Echo {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.texts)().fmt(formatter)
    }
}

/// An integer as a JSON number of any length, and a fraction as a string.
pub fn number(value: &impl ToString) -> Value {
    let text = value.to_string();
    text.parse::<Number>()
        .map_or(Value::String(text), Value::Number)
}

fn series_keys<S: Serializer>(series: &HilbertSeries, serializer: S) -> Result<S::Ok, S::Error> {
    let numerator: Vec<Value> = series.numerator().iter().map(number).collect();
    let mut keys = serializer.serialize_map(None)?;
    keys.serialize_entry("dimension", &series.dimension())?;
    keys.serialize_entry("degree", &number(&series.degree()))?;
    keys.serialize_entry("numerator", &numerator)?;
    keys.serialize_entry("denominator", series.denominator())?;
    keys.end()
}

fn betti_keys<S: Serializer>(table: &BettiTable, serializer: S) -> Result<S::Ok, S::Error> {
    let row = |(step, degree, rank)| json!([step, degree, number(rank)]);
    let mut keys = serializer.serialize_map(None)?;
    keys.serialize_entry("betti", &table.ranks().map(row).collect::<Vec<Value>>())?;
    keys.serialize_entry("cut_at_length", &table.cut_at_length())?;
    keys.serialize_entry("regularity", &table.regularity())?;
    keys.serialize_entry("projective_dimension", &table.projective_dimension())?;
    keys.end()
}

fn ring_name<S: Serializer>(ring: &AnyRing, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&ring.header().ring)
}

fn texts<S: Serializer>(elements: &[Element], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(Element::print_each(elements, Style::Text))
}

/// The terms as [exponents, coefficient], ascending by their exponents.
fn term_list<S: Serializer>(element: &Element, serializer: S) -> Result<S::Ok, S::Error> {
    let names = element.ring().notation().names();
    let term = |term: Term| {
        let exponent = |name: &String| {
            let mut factors = term.factors.iter();
            let factor =
                factors.find(|(symbol, _)| matches!(symbol, Symbol::Name(own) if own == name));
            factor.map_or(0, |&(_, exponent)| exponent)
        };
        (
            names.iter().map(exponent).collect(),
            number(&term.coefficient),
        )
    };
    let mut terms: Vec<(Vec<u64>, Value)> = element.terms().into_iter().map(term).collect();
    terms.sort_by(|left, right| left.0.cmp(&right.0));
    terms.serialize(serializer)
}

fn entry_lists<S: Serializer>(vectors: &[Element], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(vectors.iter().map(Element::entries))
}
