//! An answer, and with it the schema of the JSON.

use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use pasl_problem::{AnyRing, Element, FORMAT_VERSION};
use pasl_report::{Format, Page};
use pasl_theorems::Method;
use serde::{Serialize, Serializer};

use crate::commands::Command;
use crate::descriptor::Setting;
use crate::outcome::{Outcome, Report};
use crate::request::{ModuleOrder, Request};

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
    /// Over parameters, polynomials in them such that the outcome holds wherever none vanishes.
    #[serde(
        skip_serializing_if = "Option::is_none",
        serialize_with = "save_constants"
    )]
    pub assumed_nonzero: Option<Vec<Element>>,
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
            outcome: Outcome::Basis { basis: Vec::new() },
            assumed_nonzero: None,
            methods: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// Writes what the command prints.
    pub fn print(&self, format: Format, output: &mut dyn Write) -> io::Result<()> {
        if format == Format::Json {
            return pasl_report::json(self, output);
        }
        let page = &mut Page::new(format, output);
        if format == Format::Latex {
            page.notes(self.ring.comments())?;
        }
        self.outcome.print_with_notes(page, &self.caveats())?;
        // A script is for another system, which would not take a remark for a comment.
        match (self.command.descriptor().settings).contains(&Setting::Typesetting) {
            true => page.notes(&[self.assumptions(), self.remarks.clone()].concat()),
            false => Ok(()),
        }
    }

    /// What is assumed not to vanish. Long polynomials are left to the JSON.
    fn assumptions(&self) -> Vec<String> {
        const MAX_LENGTH: usize = 200;
        let texts = self.assumed_nonzero.iter().flatten().map(bare);
        let (short, long): (Vec<_>, Vec<_>) = texts.partition(|text| text.len() <= MAX_LENGTH);
        let others =
            (!long.is_empty()).then(|| format!("{} long ones that --json lists", long.len()));
        let all = itertools::join(short.into_iter().chain(others), ", ");
        Vec::from_iter((!all.is_empty()).then(|| format!("assumed not to vanish: {all}")))
    }

    /// What a reader must know before using the outcome.
    fn caveats(&self) -> Vec<String> {
        let is_relevant = self.has_inferred_shifts && self.outcome.shows_degrees();
        let shifts = self.shifts.as_ref().filter(|_| is_relevant).map(|shifts| {
            let shifts = itertools::join(shifts, ",");
            format!("with --shifts {shifts}, which make the generators homogeneous")
        });
        let truncated = (self.standing.and_then(|standing| standing.max_degree))
            .map(|degree| format!("truncated: the basis was completed only up to degree {degree}"));
        let unverified = (self.standing.is_some_and(|standing| !standing.verified))
            .then(|| "unverified: lifted from several primes, with no exact check over QQ".into());
        [shifts, truncated, unverified]
            .into_iter()
            .flatten()
            .collect()
    }
}

/// The text of a constant, without the parentheses that a coefficient would have.
fn bare(constant: &Element) -> String {
    constant
        .terms()
        .iter()
        .map(|term| format!("{:#}", term.coefficient))
        .collect()
}

fn save_constants<S: Serializer>(
    constants: &Option<Vec<Element>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(constants.iter().flatten().map(bare))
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
