//! One random ideal, with what is asked of it.

use std::time::Duration;

use anyhow::{Context, Result};
use fastrand::Rng;
use itertools::Itertools;
use pasl::{Budget, Field, HilbertSeries, Ideal, Options, Problem, ReadError, Strategy};

use super::rings::{self, Dictionary, Words};

/// The operations as Singular's scripts call them, and their common steps.
const OPERATIONS: [&str; 3] = ["intersect", "quotient", "saturate"];
pub const PROCEDURES: &str = r#"
proc holds(ideal basis, ideal elements) { return(size(reduce(elements, basis)) == 0); }
proc same(ideal left, ideal right) {
  return(holds(std(left + laws), right) && holds(std(right + laws), left));
}
proc saturate(ideal reached, ideal by) {
  ideal next = quotient(reached, by);
  if (same(next, reached)) { return(next); }
  return(saturate(next, by));
}
ideal I; ideal G; ideal L;
"#;

pub struct Case {
    generators: Vec<Words>,
    /// Elements whose membership is asked. The first is a member.
    elements: Vec<Words>,
    /// The second ideal of the operation.
    others: Vec<Words>,
    operation: &'static str,
    order: Option<&'static str>,
    options: Options,
}

/// What pasl says. The ideals are in Singular's words.
pub struct Answers {
    series: HilbertSeries,
    series_of_basis: HilbertSeries,
    members: Vec<bool>,
    basis: String,
    result: String,
}

impl Case {
    pub fn draw(dictionary: &Dictionary, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let is_homogeneous = random.u8(0..3) > 0;
        let mut draw = |counts| -> Vec<Words> {
            (0..random.usize(counts))
                .map(|_| element(dictionary, &mut random, is_homogeneous))
                .collect()
        };
        let (generators, others) = (draw(2..4), draw(1..3));
        let (cofactors, mut elements) = (draw(3..4), draw(2..3));
        let member = [0, 1].map(|side| {
            let pairs = generators.iter().zip(&cofactors);
            let mut products = pairs.map(|(f, g)| format!("({})*({})", f[side], g[side]));
            products.join(" + ")
        });
        elements.insert(0, member);
        let strategy = [Strategy::Auto, Strategy::Native, Strategy::Ambient][random.usize(0..3)];
        let options = Options::default().with_strategy(strategy);
        Self {
            generators,
            elements,
            others,
            operation: OPERATIONS[random.usize(0..OPERATIONS.len())],
            order: (dictionary.has_tableaux && random.u8(0..3) == 0).then_some("revlex"),
            options: match random.bool() {
                true => options,
                false => options.without_shortcuts(),
            },
        }
    }

    /// The case as a problem file, with the questions in comments.
    pub fn describe(&self, dictionary: &Dictionary) -> String {
        let order = self.order.map(|order| format!("order {order}\n"));
        format!(
            "# {:?}\n# members: {}\n# {} with {}\n{}{}ideal {}",
            self.options,
            list(&self.elements, 0),
            self.operation,
            list(&self.others, 0),
            dictionary.header,
            order.unwrap_or_default(),
            list(&self.generators, 0),
        )
    }

    pub fn answers<F: Field>(
        &self,
        dictionary: &Dictionary,
        field: F,
        patience: Duration,
    ) -> Result<Answers, ReadError> {
        let problem = Problem::parse(self.describe(dictionary))?;
        let budget = Budget::default().with_timeout(patience);
        let instance = problem.with_budget(budget).over(field)?;
        let read = |texts: &[Words]| instance.read([list(texts, 0)])?.elements();
        let (generators, others) = (read(&self.generators)?, read(&self.others)?);
        let (ring, ideal, options) = (
            instance.ring(),
            Ideal::new(generators.clone()),
            &self.options,
        );
        let basis = pasl::groebner_basis(ring, &ideal, options)?;
        let whole = pasl_syzygy::Options::default();
        let result = match self.operation {
            "intersect" => pasl_syzygy::intersection(ring, &generators, &others, &whole)?,
            "quotient" => pasl_syzygy::quotient(ring, &generators, &others, &whole)?,
            _ => pasl_syzygy::saturation(ring, &generators, &others)?,
        };
        Ok(Answers {
            series: pasl::hilbert_series(ring, &ideal, options)?.series,
            series_of_basis: basis.hilbert_series()?,
            members: pasl::members(ring, &ideal, &read(&self.elements)?, options)?,
            basis: rings::ideal(ring, basis.elements()),
            result: rings::ideal(ring, &result.elements),
        })
    }

    /// Prints one line: the numerator, the members, and whether each of pasl's ideals is right.
    pub fn script(&self, answers: &Answers) -> String {
        let member = |element: &Words| format!("holds(G, ideal({}))", element[1]);
        format!(
            "I = ideal({}) + laws; G = std(I); L = lead(G); attrib(L, \"isSB\", 1);\n\
             write(\"\", \"answer \" + string(hilb(L, 1, weights)) + \";\" + string({}) + \";\"\n  \
             + string(same(G, {})) + \";\" + string(same({}(G, ideal({}) + laws), {})));\n",
            list(&self.generators, 1),
            self.elements.iter().map(member).join(", "),
            answers.basis,
            self.operation,
            list(&self.others, 1),
            answers.result,
        )
    }
}

impl Answers {
    /// How they differ from the line that Singular printed, if they do.
    pub fn difference(&self, dictionary: &Dictionary, line: &str) -> Result<Option<String>> {
        let fields = line.split(';').collect_tuple();
        let (numerator, members, basis, result) = fields.context("Singular's line is cut short")?;
        let numerator = numerator.split(',').map(str::parse).try_collect()?;
        let series = HilbertSeries::new(numerator, dictionary.weights())?;
        let own_members = self.members.iter().map(|&is_in| u8::from(is_in)).join("");
        let wrong_series = [&self.series, &self.series_of_basis]
            .into_iter()
            .find(|own| **own != series);
        Ok(if let Some(own) = wrong_series {
            Some(format!("the series is {series}, not {own}"))
        } else if own_members != members {
            Some(format!("the members are {members}, not {own_members}"))
        } else if basis != "1" {
            Some(format!("the ideal is not {}", self.basis))
        } else {
            (result != "1").then(|| format!("the operation does not give {}", self.result))
        })
    }
}

fn list(texts: &[Words], side: usize) -> String {
    texts.iter().map(|words| &words[side]).join(", ")
}

/// A few products of generators, which need not be standard.
fn element(dictionary: &Dictionary, random: &mut Rng, is_homogeneous: bool) -> Words {
    // With many generators, cubics make the operations slow in both systems.
    let degrees = match dictionary.generators.len() {
        ..=5 => [1, 2, 2, 3],
        6..=9 => [1, 1, 2, 2],
        _ => [1, 1, 1, 2],
    };
    let (degree, mut words) = (degrees[random.usize(0..4)], ["0"; 2].map(String::from));
    for _ in 0..random.usize(1..=3) {
        let coefficient = [1, -1, 1, -1, 2, -3, 7][random.usize(0..7)];
        words = words.map(|text| format!("{text} + ({coefficient})"));
        let mut left = match is_homogeneous {
            true => degree,
            false => random.u64(0..=degree.min(2)),
        };
        loop {
            let fitting = dictionary.generators.iter().filter(|(_, own)| *own <= left);
            let Some((symbol, own)) = random.choice(fitting.collect_vec()) else {
                break;
            };
            words[0] += &format!("*{symbol}");
            words[1] += &format!("*{}", rings::name(symbol));
            left -= own;
        }
    }
    words
}
