//! The problems: the files of `benches/problems`, and families that grow with a parameter.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context, Result};
use clap::ValueEnum;
use itertools::Itertools;
use serde_json::Value;

use super::answer;
use super::program::Program;
use crate::process::root;

/// A kind of problem, with a table of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Class {
    Determinantal,
    Strata,
    Dense,
    FewMinors,
    /// Strata over QQ
    Rational,
    /// The middle minors of growing square matrices
    Growth,
    /// Every minors(t) of matrix(20,20)
    Large,
    Straightening,
    Betti,
}

/// What is asked about a problem's generators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Series,
    Straightening,
    Betti,
}

impl Class {
    pub fn title(self) -> &'static str {
        match self {
            Self::Determinantal => "Determinantal ideals",
            Self::Strata => "Strata",
            Self::Dense => "Dense generators",
            Self::FewMinors => "A few minors",
            Self::Rational => "Strata over QQ",
            Self::Growth => "Growing matrices",
            Self::Large => "The 20×20 matrix",
            Self::Straightening => "Straightening",
            Self::Betti => "Betti numbers",
        }
    }

    pub fn question(self) -> Question {
        match self {
            Self::Straightening => Question::Straightening,
            Self::Betti => Question::Betti,
            _ => Question::Series,
        }
    }

    /// The peers that take the problems, the likely fastest first, so that the rest can stop early.
    pub fn peers(self) -> &'static [Program] {
        use Program::*;
        match self {
            Self::Determinantal | Self::FewMinors | Self::Growth => {
                &[Singular, Msolve, Macaulay2, Macaulay2F4]
            }
            Self::Strata | Self::Dense => &[Msolve, Macaulay2F4, Singular, Macaulay2],
            Self::Rational => &[Msolve, Singular, Macaulay2],
            Self::Large => &[],
            Self::Straightening => &[Singular],
            Self::Betti => &[Macaulay2F4, Macaulay2],
        }
    }
}

pub struct Problem {
    pub name: String,
    pub class: Class,
    pub ring: String,
    pub field: String,
    pub generators: String,
    /// The answer, if it is known.
    pub answer: Option<String>,
    /// The family in which it is plotted, and its parameter there.
    pub growth: Option<(&'static str, u32)>,
}

impl Problem {
    fn new(class: Class, name: String, ring: String, generators: String) -> Self {
        let is_rational = matches!(class, Class::Rational | Class::Straightening);
        Self {
            name,
            class,
            ring,
            field: if is_rational { "QQ" } else { "GF(32003)" }.into(),
            generators,
            answer: None,
            growth: None,
        }
    }

    fn minors(class: Class, prefix: &str, [rows, columns, size]: [u32; 3]) -> Self {
        let name = format!("{prefix}-{rows}x{columns}-t{size}");
        let ring = format!("matrix({rows},{columns})");
        Self::new(class, name, ring, format!("minors({size})"))
    }

    fn growing(self, family: &'static str, parameter: u32) -> Self {
        let growth = Some((family, parameter));
        Self { growth, ..self }
    }

    /// The text of its problem file.
    pub fn text(&self) -> String {
        let (ring, field, generators) = (&self.ring, &self.field, &self.generators);
        format!("ring {ring}\nfield {field}\nideal\n{generators}\n")
    }

    /// The programs that take it, in the order in which they are run.
    pub fn programs(&self) -> impl Iterator<Item = Program> {
        use Program::*;
        let own: &[Program] = match self.class {
            Class::Large | Class::Straightening => &[Pasl],
            Class::Betti => &[Pasl, OneThread],
            _ => &[Pasl, OneThread, Native, Ambient],
        };
        // A peer straightens by a list of all the laws, which only Gr(2,n) keeps short.
        let has_peers =
            self.class != Class::Straightening || self.ring.starts_with("grassmannian(2,");
        let peers = self.class.peers().iter().filter(move |_| has_peers);
        own.iter().chain(peers).copied()
    }
}

/// All the problems, by class.
pub fn all() -> Result<Vec<Problem>> {
    let mut problems = files()?;
    let over_rationals = ["fano-gr37", "lines-gr38", "maclane-gr38"];
    let rational = problems
        .iter()
        .filter(|problem| over_rationals.contains(&&*problem.name))
        .map(|problem| {
            let (ring, generators) = (problem.ring.clone(), problem.generators.clone());
            let name = format!("{}-qq", problem.name);
            Problem::new(Class::Rational, name, ring, generators)
        });
    problems.extend(rational.collect_vec());
    problems.extend((3..=10_u32).map(|side| {
        let problem = Problem::minors(Class::Growth, "growth", [side, side, side.div_ceil(2)]);
        problem.growing("Hilbert series of minors(⌈n/2⌉) in matrix(n,n)", side)
    }));
    problems.extend((1..=20).map(|size| Problem::minors(Class::Large, "minors", [20, 20, size])));
    problems.extend(products());
    let resolved = [[3, 4, 2], [4, 4, 3], [3, 6, 3]];
    problems.extend(resolved.map(|sizes| Problem::minors(Class::Betti, "betti", sizes)));
    problems.sort_by_key(|problem| problem.class);
    Ok(problems)
}

fn files() -> Result<Vec<Problem>> {
    let folder = root().join("benches/problems");
    let mut answers = HashMap::new();
    for line in fs::read_to_string(folder.join("answers.jsonl"))?.lines() {
        let known: Value = serde_json::from_str(line)?;
        let name = known["problem"].as_str().context("an answer has no name")?;
        answers.insert(name.to_owned(), answer::series(&known));
    }
    let paths: Vec<_> = fs::read_dir(folder)?
        .map_ok(|file| file.path())
        .try_collect()?;
    let mut problems = Vec::new();
    for path in paths.iter().sorted() {
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        let Some(name) = file_name.strip_suffix(".pasl") else {
            continue;
        };
        let class = match name.split('-').next() {
            Some("minors" | "power") => Class::Determinantal,
            Some("section" | "forms") => Class::Dense,
            Some("principal" | "adjacent") => Class::FewMinors,
            _ => Class::Strata,
        };
        let text = fs::read_to_string(path)?;
        let missing = |keyword| format!("{name} has no line `{keyword}`");
        let (header, generators) = text.split_once("\nideal").context(missing("ideal"))?;
        let setting = |keyword| {
            let value = header.lines().find_map(|line| line.strip_prefix(keyword));
            anyhow::Ok(value.context(missing(keyword))?.trim().to_owned())
        };
        problems.push(Problem {
            field: setting("field")?,
            answer: answers.remove(name),
            ..Problem::new(
                class,
                name.into(),
                setting("ring")?,
                generators.trim().into(),
            )
        });
    }
    Ok(problems)
}

fn products() -> Vec<Problem> {
    let product = |name, ring, factors: Vec<String>| {
        Problem::new(Class::Straightening, name, ring, factors.join("*"))
    };
    let nested = [6, 7, 8, 9, 10, 11, 12, 13].map(|count| {
        let factors = (1..=count).map(|index| format!("[{index},{}]", 2 * count + 1 - index));
        let ring = format!("grassmannian(2,{})", 2 * count);
        let problem = product(format!("nested-{count}"), ring, factors.collect());
        problem.growing("Straightening n nested brackets", count)
    });
    let antidiagonals = [6, 7, 8].map(|side| {
        let factors = (1..=side).map(|row| format!("({row}|{})", side + 1 - row));
        let ring = format!("matrix({side},{side})");
        product(format!("antidiagonal-{side}"), ring, factors.collect())
    });
    let disjoint = [
        (3, 12, "[1,8,12] [2,3,10] [4,5,11] [6,7,9]"),
        (3, 15, "[1,10,15] [2,9,14] [3,8,13] [4,7,12] [5,6,11]"),
        (4, 16, "[1,8,9,16] [2,7,10,15] [3,6,11,14] [4,5,12,13]"),
    ];
    let disjoint = disjoint.map(|(size, space, factors)| {
        let factors = factors.split(' ').map(String::from).collect();
        let ring = format!("grassmannian({size},{space})");
        product(format!("disjoint-gr{size}-{space}"), ring, factors)
    });
    itertools::chain!(nested, antidiagonals, disjoint).collect()
}
