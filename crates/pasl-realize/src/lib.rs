#![doc = include_str!("../README.md")]

mod details;
mod identity;
mod lines;
mod lists;
mod ordered;
mod print;
mod read;
mod realized;
mod scheme;

use std::ops::ControlFlow;
use std::time::Duration;

use pasl_core::{Error, Field, Indexed, Polynomial, Result, Symbol};
use pasl_problem::{Element, over_field};
use pasl_strata::{Matroid, Realization, Stratum};

pub use self::details::{Details, Question};
pub use self::identity::Identity;
pub use self::lines::lines;
pub use self::print::{print_identity, print_realized};
pub use self::realized::{FinalPolynomial, Realizability, Realized};
pub use self::scheme::{Scheme, SchemeComponent};

pub use pasl_core::Budget;
pub use pasl_problem::{AnyRing, Failure, Problem};

/// Decides which matroids have a realization over the algebraic closure of a Grassmannian's field.
///
/// A matroid is one line of text: its vanishing brackets, or a word of `*` and `0` as
/// [`Matroid::from_word`] reads it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Realizer {
    ring: AnyRing,
    rank: u32,
    size: u32,
    /// Whether to look for a final polynomial of each matroid that has no realization.
    pub certificate: bool,
    /// The greatest degree of a final polynomial.
    pub max_degree: Option<u64>,
    /// The time after which one matroid is left undecided.
    pub timeout_each: Option<Duration>,
    questions: Vec<Question>,
}

impl Realizer {
    /// The ring must be `grassmannian(k,n)`, for matroids of rank k on n elements.
    pub fn new(ring: &AnyRing) -> Result<Self, Failure> {
        let is_whole = over_field!(ring, |instance| instance.relations().is_none());
        match ring.notation().indexed() {
            Some(Indexed::Brackets { sizes, space })
                if sizes.len() == 1 && ring.notation().names().is_empty() && is_whole =>
            {
                Matroid::require_listable(sizes[0], *space)?;
                Ok(Self {
                    ring: ring.clone(),
                    rank: sizes[0],
                    size: *space,
                    certificate: false,
                    max_degree: None,
                    timeout_each: None,
                    questions: Vec::new(),
                })
            }
            _ => Err(Failure::invalid(format!(
                "matroids of rank k on n elements need the ring grassmannian(k,n), not {}",
                ring.header().ring
            ))),
        }
    }

    /// Asks one more question about each matroid.
    pub fn ask(&mut self, question: Question) -> Result<(), Failure> {
        let is_finite = over_field!(self.ring, |instance| instance
            .ring()
            .field()
            .size()
            .is_some());
        if question == Question::Count && !is_finite {
            return Err(Failure::invalid(
                "--count needs a finite field, such as --field 'GF(8)'",
            ));
        }
        self.questions.push(question);
        Ok(())
    }

    /// Whether a question is asked.
    pub fn asks(&self, question: Question) -> bool {
        self.questions.contains(&question)
    }

    /// The generators of the ring's problem as one line, for a problem file that states a matroid.
    /// Only its bases may be named as nonzero.
    pub fn stated(&self) -> Result<String, Failure> {
        over_field!(self.ring, |instance| {
            let monic = |list: Vec<_>| -> Vec<String> {
                let monic = list.iter().map(|element| instance.ring().monic(element));
                monic
                    .map(|element| Element::scalar(&self.ring, element).to_string())
                    .collect()
            };
            let generators = instance.generators()?;
            let vanishing = monic(generators.elements()?);
            let is_basis = |text: &String| {
                text.starts_with('[') && !text.contains([' ', '*']) && !vanishing.contains(text)
            };
            let nonzero = monic(instance.nonzero(&generators, &[])?.elements()?);
            match nonzero.iter().find(|text| *text != "1" && !is_basis(text)) {
                None => Ok(format!("{{{}}}", vanishing.join(", "))),
                Some(other) => Err(Failure::invalid(format!(
                    "the section `nonzero` has {other}, which is no basis of the matroid: its bases \
                     are all that must not vanish"
                ))),
            }
        })
    }

    /// Answers numbered lines in parallel, and hands the answers to `receive` in order as they come.
    /// Comments and lines with nothing in them get none.
    ///
    /// It reads only a bounded number of lines ahead. It stops at the end of the lines, when
    /// `receive` breaks, or with an error when the whole budget runs out.
    pub fn stream(
        &self,
        lines: &mut (dyn Iterator<Item = (u64, String)> + Send),
        budget: &Budget,
        receive: &mut dyn FnMut(Realized) -> ControlFlow<()>,
    ) -> Result<(), Failure> {
        let (own, mut outcome) = (budget.split(), Ok(()));
        let mut lines = lines.filter(|(_, text)| !Self::content(text).is_empty());
        ordered::map(
            &mut lines,
            &|(number, text)| self.answer(number, &text, &own),
            &mut |answer| {
                let flow = answer.map(&mut *receive).unwrap_or_else(|failure| {
                    outcome = Err(failure);
                    ControlFlow::Break(())
                });
                if flow.is_break() {
                    own.cancel();
                }
                flow
            },
        )?;
        outcome
    }

    /// The answer for one line. It fails only if the budget runs out: a line that is no matroid, or
    /// that passes [`timeout_each`](Self::timeout_each), has an answer that says so.
    pub fn answer(&self, line: u64, text: &str, budget: &Budget) -> Result<Realized, Failure> {
        let own = self
            .timeout_each
            .map_or_else(|| budget.clone(), |time| budget.slice(time));
        // Why this line stopped, if that is no reason to stop the others.
        let excuse = |error: Error| match error {
            Error::Cancelled => budget
                .check_now()
                .map(|()| "the time for one matroid ran out".to_owned()),
            Error::TimeLimit { .. } | Error::MemoryLimit { .. } => Err(error),
            other => Ok(other.to_string()),
        };
        let matroid = Self::content(text);
        let mut answer = Realized::new(&self.ring, line, matroid);
        let decided = self
            .read(matroid, &own)
            .and_then(|matroid| Ok((self.realize(&matroid, &own)?, matroid)));
        answer.outcome = match decided {
            Ok((found, matroid)) => {
                if self.certificate && !found.is_realizable() {
                    match self.final_polynomial(&matroid, &own) {
                        Ok(found) => answer.final_polynomial = found,
                        Err(error) => answer
                            .remarks
                            .push(format!("no final polynomial: {}", excuse(error)?)),
                    }
                }
                for question in Question::ALL.into_iter().filter(|&own| self.asks(own)) {
                    let details = &mut answer.details;
                    if let Err(error) =
                        self.answer_question(question, (&matroid, &found), details, &own)
                    {
                        answer
                            .remarks
                            .push(format!("no {}: {}", question.name(), excuse(error)?));
                    }
                }
                Realizability::Decided(found)
            }
            Err(Error::Invalid(reason)) => Realizability::Refused(format!("line {line}: {reason}")),
            Err(error) => Realizability::Undecided(excuse(error)?),
        };
        Ok(answer)
    }

    /// Whether the matroid has a realization, with a chart of them.
    pub fn realize(&self, matroid: &Matroid, budget: &Budget) -> Result<Realization> {
        budget.check_now()?;
        let field = over_field!(self.ring, |instance| instance.ring().field().general());
        match self.asks(Question::Components) {
            true => matroid.realize_scheme(&field, budget),
            false => matroid.realize(&field, budget),
        }
    }

    fn final_polynomial(
        &self,
        matroid: &Matroid,
        budget: &Budget,
    ) -> Result<Option<FinalPolynomial>> {
        fn find<F: Field>(
            realizer: &Realizer,
            ring: &pasl_core::Ring<F>,
            matroid: &Matroid,
        ) -> Result<Option<FinalPolynomial>> {
            let bracket = |indices| ring.generator(&Symbol::Bracket(indices));
            let generators: Vec<Polynomial<F>> =
                matroid.vanishing().map(bracket).collect::<Result<_>>()?;
            let bases: Vec<Polynomial<F>> = matroid.bases().map(bracket).collect::<Result<_>>()?;
            let found = Stratum::new(ring, &generators, &bases)
                .radical_certificate(&ring.one(), realizer.max_degree)?;
            let identity = found.map(|found| Identity::new(&realizer.ring, ring, &bases, found));
            Ok(identity.transpose()?.map(|identity| FinalPolynomial {
                identity,
                generators: Element::scalars(&realizer.ring, &generators.into()),
            }))
        }
        over_field!(self.ring, |instance| find(
            self,
            &instance.ring().with_budget(budget.clone()),
            matroid
        ))
    }
}
