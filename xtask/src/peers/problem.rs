//! The problems: the files of `benches/problems`, and families that grow with a parameter.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde_json::Value;

use super::class::{Class, Question};
use super::program::Program;
use crate::process::root;

pub struct Problem {
    pub name: String,
    pub class: Class,
    pub ring: String,
    pub field: String,
    pub order: Option<String>,
    pub question: Question,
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
            order: None,
            question: class.question(),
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
        format!("{}ideal\n{}\n", self.header(), self.generators)
    }

    /// The lines of its file that name the ring.
    pub fn header(&self) -> String {
        let order = self
            .order
            .iter()
            .map(|order| format!("order {order}\n"))
            .join("");
        format!("ring {}\nfield {}\n{order}", self.ring, self.field)
    }

    /// The same generators in another class.
    fn again(&self, class: Class, name: String) -> Self {
        Self::new(class, name, self.ring.clone(), self.generators.clone())
    }

    /// The programs that take it, in the order in which they are run.
    pub fn programs(&self) -> impl Iterator<Item = Program> {
        let own = self.class.own_programs();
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
    let repeated: [(Class, &str, &str, &[&str]); 4] = [
        (Class::Rational, "", "-qq", &["lines-gr38", "maclane-gr38"]),
        (
            Class::ShapeBases,
            "gb-",
            "",
            &["power-4x4-t2-e3", "power-5x5-t3-e2"],
        ),
        (
            Class::NativeBases,
            "gb-",
            "",
            &[
                "adjacent-4x4-t2",
                "principal-4x4-t3",
                "section-gr28-c12",
                "adjacent-4x5-t3",
                "section-gr37-c12",
            ],
        ),
        (Class::Verification, "verify-", "", &["maclane-gr38"]),
    ];
    for (class, before, after, names) in repeated {
        let named = problems
            .iter()
            .filter(|problem| names.contains(&&*problem.name));
        let again = named.map(|own| own.again(class, format!("{before}{}{after}", own.name)));
        problems.extend(again.collect_vec());
    }
    for (name, ring, ideal) in [
        ("pfaffians-13-t8", "skew(13)", "pfaffians(8)"),
        ("symmetric-9-t5", "symmetric(9)", "minors(5)"),
    ] {
        problems.push(Problem::new(
            Class::Determinantal,
            name.into(),
            ring.into(),
            ideal.into(),
        ));
    }
    problems.extend((3..=10_u32).map(|side| {
        let problem = Problem::minors(Class::Growth, "growth", [side, side, side.div_ceil(2)]);
        problem.growing("Hilbert series of minors(⌈n/2⌉) in matrix(n,n)", side)
    }));
    problems
        .extend([5, 10, 15].map(|size| Problem::minors(Class::Large, "minors", [20, 20, size])));
    problems.extend(products());
    let resolved = [[5, 5, 3], [4, 5, 2]];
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
        answers.insert(name.to_owned(), series(&known));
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
            Some("cut" | "hollow" | "corners") => Class::Cuts,
            Some("osculating") => Class::NativeRational,
            Some("spheres") => Class::Saturation,
            Some("katsura" | "cyclic") if name.ends_with("lex-qq") => Class::Lex,
            Some("katsura" | "cyclic") if name.ends_with("qq") => Class::Proved,
            Some("katsura" | "cyclic" | "minrank") => Class::Systems,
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
            order: setting("order").ok(),
            question: if text.starts_with("# pasl hilbert") {
                Question::Series
            } else {
                class.question()
            },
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

/// A series in pasl's JSON, in the form in which answers are compared.
pub fn series(json: &Value) -> String {
    format!("{} / (1-t)^{}", json["numerator"], json["dimension"])
}

fn products() -> Vec<Problem> {
    let product = |name, ring, factors: Vec<String>| {
        Problem::new(Class::Straightening, name, ring, factors.join("*"))
    };
    let nested = [6, 7, 8, 9, 10, 11, 12].map(|count| {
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
