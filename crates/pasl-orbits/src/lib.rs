#![doc = include_str!("../README.md")]

mod basis;
mod block;
mod completion;
mod grading;
mod halt;
mod numerator;
mod orbits;
mod order;
mod packed;
mod search;
mod staircase;
mod system;

use itertools::Itertools;
use pasl_core::{Domain, Field, FieldKind, GeneralField};
pub use pasl_core::{
    Error, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Rationals, Result, Ring,
};
use pasl_hilbert::HilbertSeries;

use self::completion::Completion;
use self::halt::Halt;
use self::order::Order;
use self::system::System;

/// The prime modulo which an order is chosen for characteristic 0. Nothing else rests on it.
const GUIDING_PRIME: u64 = 32003;

/// Forms in a polynomial ring, with the finest grading that they respect.
pub struct Forms(Over);

enum Over {
    Prime(System<PrimeField>),
    Other(System<GeneralField>),
}

/// What came of a completion.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// It finished.
    Done(Counted),
    /// It needs more work than was allowed.
    Over,
    /// An exponent passed 15, or a coefficient grew long. Another engine must take over.
    Unfit,
}

/// A Hilbert series, and how it was reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counted {
    /// The series of the quotient.
    pub series: HilbertSeries,
    /// Whether a count in one multidegree saved work in another of its orbit.
    pub has_used_orbits: bool,
    /// Whether the variables were put in another sequence.
    pub has_changed_order: bool,
}

impl Forms {
    /// The generators, if they are forms of positive degree in at most 128 variables of degree 1, over
    /// a field with no parameters.
    pub fn new<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<Option<Self>> {
        let field = ring.field();
        let over = match field.as_prime() {
            Some(&prime) => {
                System::new(ring, generators, prime, |own| F::as_residues(own).to_vec())?
                    .map(Over::Prime)
            }
            None if field.kind() == FieldKind::Functions => None,
            None => {
                let numbers = |own: &[F::Element]| own.iter().map(F::to_number).collect();
                System::new(ring, generators, field.general(), numbers)?.map(Over::Other)
            }
        };
        Ok(over.map(Self))
    }

    /// The rank of the grading, and the number of multidegrees that the generators have.
    pub fn spread(&self) -> (usize, usize) {
        fn of<F: Field>(system: &System<F>) -> (usize, usize) {
            let keys = system
                .forms
                .iter()
                .map(|own| system.grading.key(&own.terms[0]));
            (system.grading.rank, keys.unique().count())
        }
        match &self.0 {
            Over::Prime(system) => of(system),
            Over::Other(system) => of(system),
        }
    }

    /// The series of the quotient, unless it takes more than `max_work`, in units of a few nanoseconds.
    ///
    /// Each of the `symmetries` gives the image of each variable, counted from 0. The caller owes that
    /// it keeps the ideal, perhaps with some changes of sign. A false one gives a wrong series, or an
    /// error.
    pub fn series(self, symmetries: &[Vec<usize>], max_work: u64) -> Result<Outcome> {
        let outcome = match self.0 {
            Over::Prime(mut system) => {
                system.prepare(symmetries)?;
                searched(&system, max_work).map(|(counted, _)| counted)
            }
            Over::Other(mut system) => {
                system.prepare(symmetries)?;
                guided(&system, max_work)
            }
        };
        match outcome {
            Ok(counted) => Ok(Outcome::Done(counted)),
            Err(Halt::Over) => Ok(Outcome::Over),
            Err(Halt::Overflowed | Halt::Unfit) => Ok(Outcome::Unfit),
            Err(Halt::Failed(error)) => Err(error),
        }
    }

    /// The same forms, to be counted by orbits in every degree, even where reducing would be cheaper.
    #[must_use]
    pub fn always_by_orbits(mut self) -> Self {
        match &mut self.0 {
            Over::Prime(system) => system.always_counts = true,
            Over::Other(system) => system.always_counts = true,
        }
        self
    }
}

/// The series, with the order that the search ended on.
fn searched(system: &System<PrimeField>, max_work: u64) -> halt::Result<(Counted, Order)> {
    fn run<const W: usize>(
        system: &System<PrimeField>,
        max_work: u64,
    ) -> halt::Result<(Counted, Order)> {
        let finished = search::complete::<_, W>(system, max_work)?;
        Ok((finished.counted()?, finished.order))
    }
    let runs = [run::<1>, run::<2>, run::<3>, run::<4>, run::<8>];
    first_that_fits(runs.into_iter().map(|run| run(system, max_work)))
}

/// The series in the field's own arithmetic, under an order that was found modulo a prime.
fn guided(system: &System<GeneralField>, max_work: u64) -> halt::Result<Counted> {
    fn run<const W: usize>(system: &System<GeneralField>, order: &Order) -> halt::Result<Counted> {
        let mut completion = Completion::<_, W>::new(system, order)?;
        while completion.next_degree().is_some() {
            completion.report();
            completion.step()?;
        }
        completion.counted()
    }
    let own = system.field.characteristic();
    let prime = PrimeField::new(if own == 0 { GUIDING_PRIME } else { own })?;
    let (counted, order) = searched(&system.modulo(prime).ok_or(Halt::Unfit)?, max_work)?;
    if own != 0 {
        return Ok(counted);
    }
    first_that_fits(
        [run::<2>, run::<4>, run::<8>]
            .into_iter()
            .map(|run| run(system, &order)),
    )
}

/// The first of the attempts, with more and more words to a monomial, that has room enough.
fn first_that_fits<T>(mut attempts: impl Iterator<Item = halt::Result<T>>) -> halt::Result<T> {
    let found = attempts.find(|attempt| !matches!(attempt, Err(Halt::Overflowed)));
    found.unwrap_or(Err(Halt::Unfit))
}
