//! Cutting the points of a system into irreducible pieces, by asking whether polynomials vanish.
//!
//! The case in which one does not vanish always comes first. The other case is closed, so a piece
//! lies in the closure of no later one, and can be judged as soon as it is found.
//!
//! If the generic point of a component lies in a case, it is that of a component of the case. By
//! Krull's theorem its dimension is then at least the number of the case's variables less that of its
//! equations. The greatest such number on the way to a case is its *floor*, and cases that cannot
//! reach their floor are left out.

use pasl_core::{Field, Result, Ring};
use pasl_strata::cases::{Sparse, System, Variables};

use crate::factors::Factoring;
use crate::piece::{Piece, Residual};
use crate::primes;

/// How many operations on terms one step may take, for each term that a case may have.
const WORK_PER_TERM: u64 = 2_000;

/// Equations of at most this many terms on average, as small minors have, suit cases.
const SPARSE_LENGTH: usize = 8;

/// The most terms that a case of such equations may have.
const MOST_TERMS_IF_SPARSE: usize = 20_000;

/// A case of other equations may have this many terms, and a few times those of the whole.
const MOST_TERMS_OTHERWISE: usize = 100;

/// What takes the pieces.
pub(crate) trait Collector<F: Field> {
    /// Whether it is plain that all points of a case lie on components that are known.
    fn covers(&mut self, system: &System) -> Result<bool>;

    /// Takes pieces of which none lies in the closure of another.
    fn take(&mut self, pieces: Vec<Piece<F>>) -> Result<()>;
}

pub(crate) struct Cover<'a, F: Field> {
    /// Any ring with the field and the budget.
    pub(crate) model: &'a Ring<F>,
    pub(crate) factoring: &'a Factoring,
    pub(crate) collector: &'a mut dyn Collector<F>,
    pub(crate) most_terms: usize,
}

/// What to do with a case.
enum Step {
    Drop,
    /// It has no equation, or one that is irreducible.
    Take,
    /// Ask whether a polynomial vanishes. If it does, the equation at a place comes to the last.
    Ask(Sparse, usize, Sparse),
    /// No equation factors, and none is linear in a variable.
    Complete,
    /// The equations have grown past the point where cases help.
    GiveUp,
}

/// The most terms that a case of these equations may have.
pub(crate) fn most_terms(equations: &[Sparse], are_brackets: bool) -> usize {
    let size: usize = equations.iter().map(Sparse::len).sum();
    let is_multilinear = |equation: &Sparse| equation.degrees().powers().all(|power| power.1 == 1);
    let is_sparse = size <= 2 * equations.len()
        || size <= SPARSE_LENGTH * equations.len() && equations.iter().all(is_multilinear);
    match are_brackets || is_sparse {
        true => MOST_TERMS_IF_SPARSE + size,
        false => MOST_TERMS_OTHERWISE + 3 * size,
    }
}

/// A lower bound on the codimension of distinct irreducible equations: two are coprime, and those
/// that share no variable are independent.
fn least_codimension(equations: &[Sparse]) -> usize {
    let mut apart: Vec<&Sparse> = Vec::new();
    for equation in equations {
        let is_apart = |other: &&Sparse| other.degrees().gcd(equation.degrees()).is_one();
        if apart.iter().all(is_apart) {
            apart.push(equation);
        }
    }
    apart.len().max(equations.len().min(2))
}

impl<F: Field> Cover<'_, F> {
    /// Hands over pieces among which is each component of the system that has at least the
    /// dimension `floor`. If cases give up, completion starts afresh, and pieces may come twice.
    pub(crate) fn run(&mut self, system: System, floor: usize) -> Result<()> {
        match self.case(system.clone(), floor)? {
            true => Ok(()),
            false => self.complete(&system, floor),
        }
    }

    /// Whether the case was finished.
    fn case(&mut self, mut system: System, mut floor: usize) -> Result<bool> {
        let (factoring, allowance) = (self.factoring, WORK_PER_TERM * self.most_terms as u64);
        let arithmetic = &factoring.arithmetic;
        loop {
            let step = arithmetic.attempt(allowance, || self.step(&mut system, &mut floor))?;
            match step.unwrap_or(Step::GiveUp) {
                Step::Drop => return Ok(true),
                Step::GiveUp => return Ok(false),
                _ if self.collector.covers(&system)? => return Ok(true),
                Step::Complete => return self.complete(&system, floor).map(|()| true),
                Step::Take => {
                    let dimension = system.freedom() - system.equations.len();
                    let residual = system.equations.pop().map_or(Residual::None, Residual::One);
                    let piece = Piece::new(arithmetic, &system, residual, dimension)?;
                    return self.collector.take(vec![piece]).map(|()| true);
                }
                Step::Ask(question, place, rest) => {
                    let mut open = system.clone();
                    open.units.insert(arithmetic, question.clone(), None);
                    if !stacker::maybe_grow(1 << 18, 1 << 22, || self.case(open, floor))? {
                        return Ok(false);
                    }
                    system.equations[place] = rest;
                    system.equations.push(question);
                }
            }
        }
    }

    fn step(&self, system: &mut System, floor: &mut usize) -> pasl_strata::cases::Attempt<Step> {
        let (factoring, arithmetic) = (self.factoring, &self.factoring.arithmetic);
        'simplified: loop {
            system.simplify(arithmetic)?;
            let (freedom, count) = (system.freedom(), system.equations.len());
            *floor = freedom.saturating_sub(count).max(*floor);
            if system.is_contradictory() || freedom < *floor + count.min(1) {
                return Ok(Step::Drop);
            } else if system.size() > self.most_terms {
                return Ok(Step::GiveUp);
            }
            for (place, equation) in system.equations.iter().enumerate() {
                if let Some(variable) = equation.monomial_factor().variables().next() {
                    return Ok(Step::Ask(Sparse::variable(variable), place, Sparse::ZERO));
                }
            }
            for place in 0..count {
                let factors = factoring.of(&system.equations[place])?;
                match &factoring.without_units(&factors, &mut system.units)?[..] {
                    [] => return Ok(Step::Drop),
                    [only] if **only == system.equations[place] => {}
                    [only] => {
                        system.equations[place] = (*only).clone();
                        continue 'simplified;
                    }
                    [first, ..] => return Ok(Step::Ask((*first).clone(), place, Sparse::ZERO)),
                }
            }
            if freedom < *floor + least_codimension(&system.equations) {
                return Ok(Step::Drop);
            } else if count <= 1 {
                return Ok(Step::Take);
            }
            let Some(&(place, variable)) = system.linear_places().first() else {
                return Ok(Step::Complete);
            };
            let equation = &system.equations[place];
            let factors = factoring.of(&equation.initial(variable))?;
            match factoring
                .without_units(&factors, &mut system.units)?
                .first()
            {
                Some(&factor) => {
                    return Ok(Step::Ask(factor.clone(), place, equation.tail(variable)));
                }
                // Each factor is now listed as a unit, so the variable will be solved for.
                None => continue,
            }
        }
    }

    /// Finds the components of a case by Gröbner bases, in the variables of its equations.
    fn complete(&mut self, system: &System, floor: usize) -> Result<()> {
        let arithmetic = &self.factoring.arithmetic;
        let is_used = |variable: &usize| {
            (system.equations.iter()).any(|equation| equation.degree_in(*variable) > 0)
        };
        let used: Vec<usize> = system.variables.iter().copied().filter(is_used).collect();
        if system.is_contradictory() {
            return Ok(());
        }
        let variables = Variables::new(self.model, used.clone())?;
        let units = system.units.to_vec().into_iter().map(|(unit, _)| unit);
        let (within, beyond): (Vec<Sparse>, Vec<Sparse>) =
            units.partition(|unit| unit.degrees().variables().all(|own| used.contains(&own)));
        let equations = variables.elements(&system.equations)?;
        let found = primes::minimal(&variables.ring, equations, variables.elements(&within)?)?;
        let mut pieces = Vec::new();
        for prime in found {
            let dimension = prime.dimension + system.freedom() - variables.count();
            if dimension >= floor {
                let residual = Residual::several(arithmetic, &variables, prime.basis);
                let piece = Piece::new(arithmetic, system, residual, dimension)?;
                if !piece.holds_any(arithmetic, &beyond)? {
                    pieces.push(piece);
                }
            }
        }
        self.collector.take(pieces)
    }
}
