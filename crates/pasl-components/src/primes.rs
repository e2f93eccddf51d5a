//! Minimal primes by Gröbner bases, for equations that cases do not take apart.
//!
//! Over the fractions in a greatest independent set of variables, an ideal has finitely many points.
//! The minimal polynomial of an element either factors, which splits the ideal, or is irreducible. If
//! its degree is then the number of points, the quotient is a field, and the contraction is prime.
//!
//! In characteristic p, the minimal polynomial of a variable may be a polynomial in its p-th power. As
//! the prime field is perfect, it is separable in some parameter, and the two change places. That
//! lowers the degree of inseparability of each component. Once each variable's polynomial is
//! separable, some element separates the points.

use fastrand::Rng;
use itertools::Itertools;
use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_strata::Stratum;
use pasl_syzygy::Span;

use crate::fibres::{self, Fibres};
use crate::ordinary::{self, Ordinary, holds};
use crate::patterns;

/// Longer elements of a basis seldom factor, and are not tried.
const MOST_TERMS_TO_FACTOR: usize = 100;

/// With more units than this, they only discard what they vanish on.
const MOST_UNITS_TO_SATURATE_BY: usize = 12;

/// So many linear forms are tried before elements of higher degree, which only small fields need.
const LINEAR_FORMS: usize = 3;

pub(crate) struct Prime<F: Field> {
    pub(crate) basis: GroebnerBasis<F>,
    pub(crate) dimension: usize,
}

/// The minimal primes that hold no unit, descending by dimension. The ring must be a polynomial ring
/// under grevlex, over QQ or GF(p).
pub(crate) fn minimal<F: Field>(
    ring: &Ring<F>,
    mut generators: Vec<Polynomial<F>>,
    units: Vec<Polynomial<F>>,
) -> Result<Vec<Prime<F>>> {
    let few = &units[..units.len().min(MOST_UNITS_TO_SATURATE_BY)];
    if !few.is_empty() {
        generators = Stratum::new(ring, &generators, few).span()?.generators;
    }
    let mut search = Search {
        ordinary: Ordinary::new(ring),
        waiting: vec![(generators, units)],
        found: Vec::new(),
        random: Rng::with_seed(0),
    };
    while let Some((generators, units)) = search.waiting.pop() {
        search.examine(&generators, units)?;
    }
    search
        .found
        .sort_by_key(|prime| std::cmp::Reverse(prime.dimension));
    let mut minimal: Vec<Prime<F>> = Vec::new();
    for prime in search.found {
        if !lies_within(&prime.basis, prime.dimension, &minimal)? {
            minimal.push(prime);
        }
    }
    Ok(minimal)
}

/// Whether the zeros of an ideal are among those of one of the primes.
fn lies_within<F: Field>(
    basis: &GroebnerBasis<F>,
    dimension: usize,
    primes: &[Prime<F>],
) -> Result<bool> {
    for prime in primes.iter().filter(|prime| prime.dimension >= dimension) {
        let (first, rest) = prime
            .basis
            .elements()
            .split_at(prime.basis.elements().len().min(1));
        if holds(basis, first)? && holds(basis, rest)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Generators, and units. The components that hold a unit are wanted by nobody, or come up elsewhere.
type Case<F> = (Vec<Polynomial<F>>, Vec<Polynomial<F>>);

struct Search<F: Field> {
    ordinary: Ordinary<F>,
    waiting: Vec<Case<F>>,
    found: Vec<Prime<F>>,
    random: Rng,
}

impl<F: Field> Search<F> {
    fn examine(&mut self, generators: &[Polynomial<F>], units: Vec<Polynomial<F>>) -> Result<()> {
        let basis = self.ordinary.basis(generators)?;
        let Ok(dimension) = usize::try_from(ordinary::dimension(&basis)?) else {
            return Ok(());
        };
        if basis.contains_each(&units)?.contains(&true)
            || lies_within(&basis, dimension, &self.found)?
            || self.splits(basis.elements(), &units)?
        {
            return Ok(());
        }
        let ring = self.ordinary.ring.clone();
        let mut curved = basis
            .elements()
            .iter()
            .filter(|own| ring.degree(own) > Some(1));
        let is_hypersurface = match (curved.next(), curved.next()) {
            (Some(only), None) => only.terms().len() <= MOST_TERMS_TO_FACTOR,
            (first, _) => first.is_none(),
        };
        if is_hypersurface {
            self.found.push(Prime { basis, dimension });
            return Ok(());
        }
        let parameters = fibres::independent(&self.ordinary, &basis, dimension)?;
        let (top, primes) = self.over(&basis, parameters)?;
        for basis in primes {
            if !basis.contains_each(&units)?.contains(&true) {
                self.found.push(Prime { basis, dimension });
            }
        }
        if top.elements() != basis.elements() {
            let is_new = basis
                .contains_each(top.elements())?
                .into_iter()
                .map(|is_old| !is_old);
            let new = top.elements().iter().zip(is_new).filter(|both| both.1);
            let new = new.map(|both| both.0.clone()).collect_vec();
            let rest = Span::new(basis.elements().to_vec()).saturated(&ring, &new)?;
            self.waiting.push((rest.generators, units));
        }
        Ok(())
    }

    /// Whether an element of a reduced basis factors. Then there is a case for each factor, which is
    /// not in the ideal.
    fn splits(&mut self, generators: &[Polynomial<F>], units: &[Polynomial<F>]) -> Result<bool> {
        let is_short =
            |own: &&Polynomial<F>| (1..=MOST_TERMS_TO_FACTOR).contains(&own.terms().len());
        for generator in generators.iter().filter(is_short) {
            let factors = self.ordinary.factors(generator)?;
            if matches!(factors[..], [] | [(_, 1)]) {
                continue;
            }
            let factors = factors.into_iter().map(|(factor, _)| factor);
            let factors = factors.filter(|own| !units.contains(own)).collect_vec();
            for (count, factor) in factors.iter().enumerate().rev() {
                let generators = [generators, std::slice::from_ref(factor)].concat();
                self.waiting
                    .push((generators, [units, &factors[..count]].concat()));
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// The contraction from the fractions in the parameters, and its minimal primes.
    fn over(
        &mut self,
        basis: &GroebnerBasis<F>,
        parameters: Vec<bool>,
    ) -> Result<(GroebnerBasis<F>, Vec<GroebnerBasis<F>>)> {
        let fibres = Fibres::new(&self.ordinary, basis, parameters)?;
        let top = fibres.contraction(&self.ordinary, basis)?;
        let is_field =
            fibres.length == 1 || patterns::prove_field(&self.ordinary, &fibres, &mut self.random)?;
        let primes = match is_field {
            true => vec![top.clone()],
            false => self.by_elements(&top, &fibres)?,
        };
        Ok((top, primes))
    }

    /// The minimal primes of a contraction that is not the unit ideal.
    fn by_elements(
        &mut self,
        top: &GroebnerBasis<F>,
        fibres: &Fibres<F>,
    ) -> Result<Vec<GroebnerBasis<F>>> {
        let (parameters, count) = (&fibres.parameters, self.ordinary.count());
        let unknowns = parameters
            .iter()
            .positions(|is_parameter| !is_parameter)
            .collect_vec();
        // Each variable has a turn, which settles what is not reduced or separable. Over parameters,
        // an element of few variables has a far smaller polynomial, so forms grow one variable at a
        // time. With none, a form in all comes second.
        let mut choices = unknowns.chunks(1).rev().collect_vec();
        match parameters.contains(&true) {
            true => choices
                .extend((2..unknowns.len()).map(|length| &unknowns[unknowns.len() - length..])),
            false => choices.insert(1, &unknowns),
        }
        let (mut forms, mut choices) = (0, choices.into_iter());
        loop {
            let chosen = choices.next();
            let (element, variable) = match chosen {
                Some(&[variable]) => (self.ordinary.variable(variable)?, Some(variable)),
                _ => {
                    forms += usize::from(chosen.is_none());
                    (self.draw(chosen.unwrap_or(&unknowns), forms)?, None)
                }
            };
            let (wider, least) =
                fibres::minimal_polynomial(&self.ordinary, top.elements(), parameters, &element)?;
            let factors = wider.factors(&least)?;
            let degree = wider.coefficients(&least, count, &self.ordinary)?.len() - 1;
            if !matches!(factors[..], [(_, 1)]) {
                let mut primes = Vec::new();
                for (factor, _) in &factors {
                    let coefficients = wider.coefficients(factor, count, &self.ordinary)?;
                    let value = self.value(&coefficients, &element, top)?;
                    let part = self.ordinary.basis(&[top.elements(), &[value]].concat())?;
                    if degree == fibres.length {
                        // The element generates the quotient, so each factor leaves a field.
                        let fibres = Fibres::new(&self.ordinary, &part, parameters.clone())?;
                        primes.push(fibres.contraction(&self.ordinary, &part)?);
                    } else {
                        primes.extend(self.over(&part, parameters.clone())?.1);
                    }
                }
                return Ok(primes);
            } else if degree == fibres.length {
                return Ok(vec![top.clone()]);
            } else if let Some(variable) = variable.filter(|_| !wider.is_separable(&least, count)) {
                let other = (0..count).find(|&other| wider.is_separable(&least, other));
                let mut parameters = parameters.clone();
                parameters.swap(
                    variable,
                    other.expect("an irreducible polynomial is no p-th power"),
                );
                return Ok(self.over(top, parameters)?.1);
            }
        }
    }

    /// The remainder of a polynomial in an element, by Horner's rule.
    fn value(
        &self,
        coefficients: &[Polynomial<F>],
        element: &Polynomial<F>,
        basis: &GroebnerBasis<F>,
    ) -> Result<Polynomial<F>> {
        let ring = &self.ordinary.ring;
        coefficients
            .iter()
            .rev()
            .try_fold(Polynomial::zero(), |value, next| {
                let value = ring.add(&ring.multiply(&value, element)?, next);
                Ok(basis.remainders(&[value])?.swap_remove(0))
            })
    }

    /// A random linear form in the unknowns. Later ones have ever more terms of ever higher degree,
    /// so that in the end any element may come up.
    fn draw(&mut self, unknowns: &[usize], number: usize) -> Result<Polynomial<F>> {
        let (random, count) = (&mut self.random, self.ordinary.count());
        let (field, more) = (
            self.ordinary.ring.field(),
            number.saturating_sub(LINEAR_FORMS),
        );
        let mut terms = Vec::new();
        for (&unknown, round) in itertools::iproduct!(unknowns, 0..=more) {
            let mut exponents = vec![0; count];
            exponents[unknown] = 1;
            (0..random.usize(..=round)).for_each(|_| exponents[random.usize(..count)] += 1);
            terms.push((
                exponents,
                field.integer(random.i64(1..=4 << (2 * number.min(8)))),
            ));
        }
        self.ordinary.element(terms)
    }
}
