//! One random ideal, with what is asked of it.

use std::time::Duration;

use anyhow::{Context, Result, bail};
use itertools::Itertools;
use pasl::{
    AnyRing, Budget, Command, Element, Error, Failure, HilbertSeries, Method, Options, Outcome,
    Problem, Request, Strategy, Symbol,
};
use pasl_cases::{Draw, Sum};

use super::rings::{self, Dictionary};

/// The operations with their names in Singular's scripts, and their common steps there.
const OPERATIONS: [(Command, &str); 3] = [
    (Command::Intersect, "intersect"),
    (Command::Quotient, "quotient"),
    (Command::Saturate, "saturate"),
];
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

/// In a ring with more generators than this, an operation can take either system minutes.
const MAX_GENERATORS_FOR_OPERATIONS: usize = 14;

pub struct Case {
    /// Whether the basis is also found without symmetry.
    is_symmetric: bool,
    generators: Vec<Sum>,
    /// Elements whose membership is asked. The first is a member.
    elements: Vec<Sum>,
    /// An operation, and its second ideal.
    operation: Option<((Command, &'static str), Vec<Sum>)>,
    order: Option<&'static str>,
    options: Options,
}

/// What pasl says. The ideals are in Singular's words.
pub struct Answers {
    /// The series by the case's options and in ordinary variables, and that of the basis.
    series: Vec<HilbertSeries>,
    members: Vec<bool>,
    basis: Option<String>,
    result: Option<String>,
    /// Whether the bases were found in time. The rest is compared even if not.
    pub is_whole: bool,
    pub methods: Vec<Method>,
}

impl Case {
    pub fn draw(dictionary: &Dictionary, seed: u64, is_symmetric: bool) -> Self {
        let mut draw = Draw {
            generators: &dictionary.generators,
            random: fastrand::Rng::with_seed(seed),
        };
        let generators = if is_symmetric {
            draw.symmetric_ideal()
        } else {
            draw.ideal()
        };
        let elements = vec![
            draw.member(&generators),
            draw.element(true),
            draw.element(false),
        ];
        let is_homogeneous = draw.random.u8(0..3) > 0;
        let others = (0..draw.random.usize(1..3))
            .map(|_| draw.element(is_homogeneous))
            .collect();
        let random = &mut draw.random;
        let strategy = [Strategy::Auto, Strategy::Native, Strategy::Ambient][random.usize(0..3)];
        let options = Options::default().with_strategy(strategy);
        let is_small =
            !is_symmetric && dictionary.generators.len() <= MAX_GENERATORS_FOR_OPERATIONS;
        Self {
            is_symmetric,
            generators,
            elements,
            operation: is_small.then(|| (OPERATIONS[random.usize(0..OPERATIONS.len())], others)),
            order: dictionary.other_order.filter(|_| random.u8(0..3) == 0),
            options: match random.u8(0..3) {
                0 => options.without_shortcuts(),
                _ => options,
            },
        }
    }

    /// The case as a problem file, with the questions in comments.
    pub fn describe(&self, dictionary: &Dictionary) -> String {
        let own = |sums: &[Sum]| list(sums, &Symbol::to_string);
        let order = self.order.map(|order| format!("order {order}\n"));
        let operation = self.operation.iter();
        format!(
            "# {:?}\n# members: {}\n{}{}{}ideal {}",
            self.options,
            own(&self.elements),
            operation
                .map(|((_, name), with)| format!("# {name} with {}\n", own(with)))
                .join(""),
            dictionary.header,
            order.unwrap_or_default(),
            own(&self.generators),
        )
    }

    pub fn answers(&self, dictionary: &Dictionary, patience: Duration) -> Result<Answers> {
        let ring = AnyRing::new(&Problem::parse(self.describe(dictionary))?)?;
        let (budget, mut methods) = (Budget::default().with_timeout(patience), Vec::new());
        let mut ask = |command, options: &Options| -> Result<Outcome, Failure> {
            let mut request = Request::new(&ring, command);
            request.options = options.clone();
            let written = |sums| vec![list(sums, &Symbol::to_string).into()];
            match &self.operation {
                _ if command == Command::Member => request.elements = written(&self.elements),
                Some(((own, _), with)) if command == *own => request.with = written(with),
                _ => {}
            }
            let answer = pasl::answer(&request, &budget)?;
            methods.extend(answer.methods);
            Ok(answer.outcome)
        };
        let ordinary = Options::default()
            .with_strategy(Strategy::Ambient)
            .without_shortcuts();
        let plain = self.options.clone().without_symmetry();
        let mut series = Vec::new();
        for options in [&self.options, &ordinary]
            .into_iter()
            .chain(self.is_symmetric.then_some(&plain))
        {
            let Outcome::Series { series: found, .. } = ask(Command::Hilbert, options)? else {
                bail!("hilbert gave no series");
            };
            series.push(found);
        }
        let Outcome::Membership { members, .. } = ask(Command::Member, &self.options)? else {
            bail!("member gave no answers");
        };
        let mut basis_of = |command, options| match ask(command, options) {
            Ok(Outcome::Basis { basis, .. }) => Ok(Some(basis)),
            Err(Failure::Mathematics(Error::TimeLimit { .. })) => Ok(None),
            other => bail!("{command:?} gave {other:?}"),
        };
        let basis: Option<Vec<Element>> = basis_of(Command::Gb, &self.options)?;
        if let Some(basis) = basis.as_deref().filter(|_| self.is_symmetric)
            && let Some(other) = basis_of(Command::Gb, &plain)?
        {
            let is_same = rings::ideal(basis) == rings::ideal(&other);
            anyhow::ensure!(is_same, "the basis is another without symmetry");
        }
        // Under lex the leading monomials do not count the filtration by degree.
        if let Some(basis) = basis.as_ref().filter(|_| self.order != Some("lex")) {
            series.push(dictionary.series_of_leading_terms(basis)?);
        }
        let result = match self.operation {
            Some(((command, _), _)) => basis_of(command, &self.options)?,
            None => None,
        };
        Ok(Answers {
            series,
            members,
            is_whole: basis.is_some() && result.is_some() == self.operation.is_some(),
            basis: basis.as_deref().map(rings::ideal),
            result: result.as_deref().map(rings::ideal),
            methods,
        })
    }

    /// Prints one line: the numerator, the members, and whether each of pasl's ideals is right.
    pub fn script(&self, answers: &Answers) -> String {
        let member = |element: &Sum| format!("holds(G, ideal({}))", element.text(&rings::name));
        let operation = self.operation.as_ref().zip(answers.result.as_ref());
        let operation = operation.map(|(((_, name), with), result)| {
            let with = list(with, &rings::name);
            format!("same({name}(G, ideal({with}) + laws), {result})")
        });
        let basis = answers.basis.as_ref().map(|own| format!("same(G, {own})"));
        format!(
            "I = ideal({}) + laws; G = std(I); L = lead(G); attrib(L, \"isSB\", 1);\n\
             write(\"\", \"answer \" + string(hilb(L, 1, weights)) + \";\" + string({}) + \";\"\n  \
             + string({}) + \";\" + string({}));\n",
            list(&self.generators, &rings::name),
            self.elements.iter().map(member).join(", "),
            basis.as_deref().unwrap_or("1"),
            operation.as_deref().unwrap_or("1"),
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
        let wrong_series = self.series.iter().find(|own| **own != series);
        Ok(if let Some(own) = wrong_series {
            Some(format!("the series is {series}, not {own}"))
        } else if own_members != members {
            Some(format!("the members are {members}, not {own_members}"))
        } else if basis != "1" {
            self.basis
                .as_ref()
                .map(|own| format!("the ideal is not {own}"))
        } else {
            let wrong = self.result.as_ref().filter(|_| result != "1");
            wrong.map(|own| format!("the operation does not give {own}"))
        })
    }
}

fn list(sums: &[Sum], name: &dyn Fn(&Symbol) -> String) -> String {
    sums.iter().map(|sum| sum.text(name)).join(", ")
}
