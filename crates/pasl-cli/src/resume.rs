//! `realize --resume`: which lines of the input a file of results already answers.

use std::fmt::Display;
use std::io;
use std::path::Path;

use pasl::{AnyRing, FORMAT_VERSION, Question, Realizability, Realized, Realizer};
use pasl_journal::{Format, Journal};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::failure::Failure;

/// For each option that asks for more about a matroid: its name, whether it is asked now, and whether
/// a line was asked it, if the line shows that. A file is of runs that agree on each.
fn questions(line: &Value, realizer: &Realizer) -> Vec<(&'static str, bool, Option<bool>)> {
    let shows = |key: &str, name: &str| {
        line.get(key).is_some() || remarks(line).any(|own| own.starts_with(&format!("no {name}:")))
    };
    let was_certified =
        (line["realizable"] == false).then(|| shows("final_polynomial", "final polynomial"));
    let further = Question::ALL.map(|question| {
        let was_asked =
            (line["realizable"].is_boolean()).then(|| shows(question.key(), question.name()));
        (question.name(), realizer.asks(question), was_asked)
    });
    [
        &[("certificate", realizer.certificate, was_certified)],
        &further[..],
    ]
    .concat()
}

fn remarks(line: &Value) -> impl Iterator<Item = &str> {
    let remarks = line["remarks"].as_array().into_iter().flatten();
    remarks.filter_map(Value::as_str)
}

/// The bounds on one matroid. A line that they may have cut short records them.
#[derive(Clone, Copy, Deserialize, Serialize)]
struct Bounds {
    timeout_each: Option<f64>,
    max_degree: Option<u64>,
}

impl Bounds {
    /// Whether work that `saved` cut short may get further.
    fn exceed(self, saved: Option<Self>) -> bool {
        fn is_looser<T: PartialOrd>(own: Option<T>, saved: Option<T>) -> bool {
            saved.is_some_and(|saved| own.is_none_or(|own| own > saved))
        }
        // A line with no record is tried again only if nothing can stop it now.
        let is_unbounded = self.timeout_each.is_none() && self.max_degree.is_none();
        saved.map_or(is_unbounded, |saved| {
            is_looser(self.timeout_each, saved.timeout_each)
                || is_looser(self.max_degree, saved.max_degree)
        })
    }
}

/// A file of results that belongs to this run.
pub struct Resumed {
    journal: Journal,
    bounds: Bounds,
    /// The lines up to the file's last that are still to be answered.
    pub gaps: Vec<(u64, String)>,
    /// How many of the others are no matroids.
    pub refused: u64,
}

impl Resumed {
    /// Takes from `lines` all up to the last that the file answers. Nothing is written before each
    /// of its results has been found to be about the same question.
    pub fn open(
        path: &Path,
        ring: &AnyRing,
        realizer: &Realizer,
        lines: &mut dyn Iterator<Item = (u64, String)>,
        first_line: u64,
    ) -> Result<Self, Failure> {
        let refuse = |reason: &dyn Display| {
            Failure::Usage(format!("cannot resume from {}: {reason}", path.display()))
        };
        let opening = format!(r#"{{"format_version":{FORMAT_VERSION},"command":"realize","#);
        let format = Format {
            writer: "realize",
            number: "line",
            keys: &["format_version", "ring", "matroid"],
            opening: opening.as_bytes(),
        };
        let journal = Journal::open(path, format).map_err(|error| refuse(&error))?;
        let bounds = Bounds {
            timeout_each: realizer.timeout_each.map(|time| time.as_secs_f64()),
            max_degree: realizer.max_degree,
        };
        let (mut gaps, mut refused) = (Vec::new(), 0);
        for &pasl_journal::Place { number, .. } in journal.places() {
            let bytes = journal.saved(number).map_err(|error| refuse(&error))?;
            let saved: Value = serde_json::from_slice(&bytes.unwrap_or_default())
                .map_err(|error| refuse(&error))?;
            if let Some(reason) = other_question(&saved, ring, realizer) {
                return Err(refuse(&format_args!("{reason}: name another file")));
            }
            let line = loop {
                match lines.next() {
                    Some(line) if line.0 < number && line.0 < first_line => {}
                    Some(line) if line.0 < number => gaps.push(line),
                    other => break other,
                }
            };
            let is_same = |(own, text): &(u64, String)| {
                *own == number && saved["matroid"] == Realizer::content(text)
            };
            let line = line.filter(is_same).ok_or_else(|| {
                refuse(&format_args!(
                    "it has another matroid for line {number} than the input has"
                ))
            })?;
            let is_cut = saved.get("reason").is_some() || remarks(&saved).next().is_some();
            if is_cut && bounds.exceed(Bounds::deserialize(&saved["bounds"]).ok()) {
                gaps.push(line);
            }
            refused += u64::from(saved.get("error").is_some());
        }
        Ok(Self {
            journal,
            bounds,
            gaps,
            refused,
        })
    }

    /// Adds the line of an answer.
    pub fn add(&mut self, answer: &Realized) -> io::Result<()> {
        #[derive(Serialize)]
        struct Line<'a> {
            #[serde(flatten)]
            answer: &'a Realized,
            #[serde(skip_serializing_if = "Option::is_none")]
            bounds: Option<Bounds>,
        }
        let is_cut =
            matches!(answer.outcome, Realizability::Undecided(_)) || !answer.remarks.is_empty();
        let bounds = is_cut.then_some(self.bounds);
        let mut line = serde_json::to_vec(&Line { answer, bounds })?;
        line.push(b'\n');
        self.journal.append(&line).map_err(io::Error::other)
    }
}

/// How a saved line's question differs from this run's, apart from its matroid.
fn other_question(saved: &Value, ring: &AnyRing, realizer: &Realizer) -> Option<String> {
    let header = ring.header();
    if saved["format_version"] != FORMAT_VERSION {
        return Some("it was written by a later release of pasl".into());
    }
    if saved["ring"] != header.ring || saved["field"].as_str() != header.field.as_deref() {
        let [ring, field] = ["ring", "field"].map(|key| saved[key].as_str().unwrap_or("?"));
        return Some(format!("it is about {ring} over {field}"));
    }
    if saved["base"] != serde_json::json!(header.base) {
        return Some(format!("it was written with --base {}", saved["base"]));
    }
    questions(saved, realizer)
        .into_iter()
        .find_map(|(name, is_asked, was_asked)| {
            let word = if was_asked? { "with" } else { "without" };
            (was_asked? != is_asked).then(|| format!("it was written {word} --{name}"))
        })
}
