//! Saturation. That by an ideal is the intersection of those by its generators, taken one at a time.

use pasl_core::{Ambient, Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;

use crate::completion::Completion;
use crate::homogenization::Homogenization;
use crate::span::Span;
use crate::torsion::Torsion;
use crate::{Generators, Options, intersection, last_variable, quotient};

/// Quotients after this many square the monomial that they divide by.
const PLAIN_ROUNDS: usize = 3;

/// The work that the first turn at a saturation allows, and how many times more each next one does.
const FIRST_TURN: u64 = 1 << 26;
const GROWTH: u64 = 4;

/// A divisor gets its own saturation, unless a power this low shows that it asks for nothing new.
const MAX_TRIED_POWER: usize = 4;

/// The elements that some power of the ideal `by` multiplies into the ideal or submodule.
///
/// As for [`quotient`], the elements of `by` are the algebra's, and the zero ideal gives everything.
/// No degree bounds the work, as each degree of the answer depends on all higher ones.
pub fn saturation<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    by: &[Polynomial<F>],
) -> Result<Generators<F>> {
    let span = Span::new(generators.to_vec()).saturated(ring, by)?;
    Ok(Generators {
        elements: span.basis(ring)?.elements().to_vec(),
        is_truncated: false,
    })
}

impl<F: Field> Span<F> {
    /// The [`saturation`], before its last completion. To saturate by a product, call this for each
    /// factor in turn.
    #[inline(never)]
    pub fn saturated(self, ring: &Ring<F>, by: &[Polynomial<F>]) -> Result<Self> {
        let ambient = Ambient::new(ring);
        let scalars = Ambient::new(&ambient.scalars);
        let is_graded = ambient.is_graded(&self.generators)? && scalars.is_graded(by)?;
        if !is_graded && let Some(model) = Homogenization::new(&ambient)? {
            let lifted = Self::new(model.lift_span(&self.generators)?);
            let by = model.of_scalars()?.lift(by, 0)?;
            let found = lifted.saturated(&model.graded.ring, &by)?;
            return Ok(Self::new(model.lower(&found.generators)?));
        }
        let by_one = |divisor: &Polynomial<F>| match is_graded && ambient.module().is_none() {
            true => by_form(ring, &self, divisor),
            false => by_quotients(&ambient, &self, divisor),
        };
        let mut divisors: Vec<&Polynomial<F>> = by.iter().filter(|one| !one.is_zero()).collect();
        divisors.sort_by_key(|divisor| (scalars.ring.degree(divisor), divisor.terms().len()));
        let Some((first, others)) = divisors.split_first() else {
            return Ok(Self::new(ambient.units()?));
        };
        let mut kept = by_one(first)?;
        if others.is_empty() {
            return Ok(kept);
        }
        let dividend = self.basis(ring)?;
        for divisor in others {
            if !low_power_suffices(&ambient, &dividend, divisor, &kept.generators)? {
                let (left, right) = (kept.generators, by_one(divisor)?.generators);
                kept = Self::new(intersection(ring, &left, &right, &Options::default())?.elements);
            }
        }
        Ok(kept)
    }
}

/// The saturation of a homogeneous ideal by a nonzero form.
fn by_form<F: Field>(ring: &Ring<F>, span: &Span<F>, form: &Polynomial<F>) -> Result<Span<F>> {
    let factors = match form.single_term() {
        Some((monomial, _)) => (ring.algebra().factors(monomial).into_iter())
            .map(|(generator, _)| ring.monomial(generator))
            .collect(),
        None => vec![form.clone()],
    };
    factors
        .iter()
        .try_fold(span.clone(), |span, factor| in_turns(ring, span, factor))
}

/// A new variable finds every power of the form at once. For a linear form it only changes the
/// coordinates. For a higher one it can make a small problem huge, so there it takes turns with
/// quotients, and starts each from what they have found.
///
/// Its worst steps have few rows, and so count for little, but vast numbers of columns in a high
/// degree. So its turns bound the degree too.
fn in_turns<F: Field>(ring: &Ring<F>, span: Span<F>, form: &Polynomial<F>) -> Result<Span<F>> {
    let degrees = span.generators.iter().filter_map(|own| ring.degree(own));
    let mut degree = degrees.max().unwrap_or(0) + ring.degree(form).unwrap_or(0);
    let (mut torsion, is_linear) = (Torsion::new(ring, span, form), ring.degree(form) == Some(1));
    let mut turn = FIRST_TURN;
    loop {
        if !is_linear && torsion.advance(turn)? {
            return Ok(torsion.reached);
        }
        let bounds = (!is_linear).then_some((turn / GROWTH, degree));
        if let Some(found) = last_variable::saturate(ring, &torsion.reached, form, bounds)? {
            return Ok(found);
        }
        (turn, degree) = (
            turn.saturating_mul(GROWTH),
            degree.saturating_add(degree / 2 + 1),
        );
    }
}

/// Whether a low power of the divisor multiplies all the elements into the dividend.
fn low_power_suffices<F: Field>(
    ambient: &Ambient<F>,
    dividend: &GroebnerBasis<F>,
    divisor: &Polynomial<F>,
    elements: &[Polynomial<F>],
) -> Result<bool> {
    let mut remainders = dividend.remainders(elements)?;
    for _ in 0..MAX_TRIED_POWER {
        remainders.retain(|remainder| !remainder.is_zero());
        if remainders.is_empty() {
            break;
        }
        let products = remainders.iter().map(|rest| ambient.times(divisor, rest));
        remainders = dividend.remainders(&products.collect::<Result<Vec<_>>>()?)?;
    }
    Ok(remainders.iter().all(Polynomial::is_zero))
}

/// Divides until nothing changes, which serves modules and algebras with no grading.
fn by_quotients<F: Field>(
    ambient: &Ambient<F>,
    span: &Span<F>,
    divisor: &Polynomial<F>,
) -> Result<Span<F>> {
    let (ring, scalars) = (&ambient.ring, &ambient.scalars);
    let mut reached = span.basis(ring)?.elements().to_vec();
    let (mut by, mut rounds) = ([scalars.monic(divisor)], 0);
    loop {
        let next = quotient(ring, &reached, &by, &Options::default())?.elements;
        if next == reached {
            return Ok(Span::new(next));
        }
        (reached, rounds) = (next, rounds + 1);
        // With one divisor, the power reached stays within a small multiple of the one needed.
        if rounds >= PLAIN_ROUNDS && by[0].terms().len() == 1 {
            by = [scalars.power(&by[0], 2)?];
        }
    }
}
