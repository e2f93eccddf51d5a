//! Saturation of a homogeneous ideal I by a form f, a few elements at a time.
//!
//! Every element of I : f lies in the saturation, so the lowest new ones may join I at once, and no
//! quotient need be found whole. That often makes I far easier. It ends when f is no zero divisor,
//! which is when the series of I + f is that of I times 1 - t^deg(f).

use std::sync::Arc;

use ahash::AHashMap;
use num_traits::{Signed, Zero};
use pasl_core::{
    Ambient, BigInt, Field, FieldKind, Monomial, Polynomial, PolynomialAlgebra, Result, Ring,
};
use pasl_gb::{Turn, basis_in_turn, series_in_turn};
use pasl_hilbert::HilbertSeries;

use crate::completion::Completion;
use crate::graph::DirectSum;
use crate::last_variable::MAX_COUNTED_DEGREE;
use crate::options::up_to;
use crate::span::Span;

/// A completion counts for at least this much work, however little the engine did.
const LEAST_WORK: u64 = 200_000;

/// About what a linear section costs for each dimension of its quotient, and each term of its forms.
const WORK_PER_POINT: u64 = 50_000;
const WORK_PER_TERM: u64 = 200;

pub(crate) struct Torsion<'a, F: Field> {
    ambient: Ambient<F>,
    form: &'a Polynomial<F>,
    degree: u64,
    /// An ideal between I and its saturation.
    pub(crate) reached: Span<F>,
    /// The next degree in which to look for elements that the form multiplies into it.
    next: u64,
    /// Whether the series have shown that there is one in that degree.
    is_located: bool,
}

impl<'a, F: Field> Torsion<'a, F> {
    /// The laws, the generators and the form must be homogeneous.
    pub(crate) fn new(ring: &Ring<F>, reached: Span<F>, form: &'a Polynomial<F>) -> Self {
        let (ambient, degree) = (Ambient::new(ring), ring.degree(form).unwrap_or(0));
        Self {
            ambient,
            form,
            degree,
            reached,
            next: 0,
            is_located: false,
        }
    }

    /// Goes on for about this much work, and says whether it has reached the saturation.
    pub(crate) fn advance(&mut self, turn: u64) -> Result<bool> {
        let (mut left, mut is_new) = (turn, true);
        while left > 0 {
            if is_new
                && !self.is_located
                && let Some(is_regular) = self.is_regular(turn)?
            {
                return Ok(is_regular);
            }
            let (sum, zero) = (
                DirectSum::new(&self.ambient, &self.ambient, self.degree)?,
                Polynomial::zero(),
            );
            let mut graph = vec![sum.pair(self.form, &self.ambient.ring.one())?];
            for generator in &self.reached.generators {
                graph.push(sum.pair(generator, &zero)?);
            }
            let bounds = up_to(Some(self.next + self.degree));
            let Turn::Done(basis, route) = basis_in_turn(&sum.whole.ring, &graph, &bounds, turn)?
            else {
                break;
            };
            left = left.saturating_sub(route.work + LEAST_WORK);
            let known = self
                .ambient
                .basis(&self.reached.generators, Some(self.next))?;
            let mut found = known.remainders(&sum.eliminate(&basis)?)?;
            found.retain(|element| !element.is_zero());
            is_new = !found.is_empty();
            if let Some(lowest) = found
                .iter()
                .filter_map(|own| self.ambient.ring.degree(own))
                .min()
            {
                self.reached.generators.append(&mut found);
                (self.reached.series, self.is_located) = (None, false);
                self.next = lowest.saturating_sub(self.degree);
            } else if basis.status().is_truncated {
                self.next += 1 + self.next / 8;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether series that take one turn prove the form no zero divisor. It is `None` if there is
    /// reason to look for elements that it kills. Where the series show some, they show their degree.
    fn is_regular(&mut self, turn: u64) -> Result<Option<bool>> {
        let (ring, mut generators) = (&self.ambient.ring, self.reached.generators.clone());
        let is_high = |element| ring.degree(element) > Some(MAX_COUNTED_DEGREE);
        if generators.iter().chain([self.form]).any(is_high) {
            return Ok(None);
        }
        if self.reached.series.is_none()
            && let Turn::Done(found, _) =
                series_in_turn(ring, &generators, &Default::default(), turn)?
        {
            self.reached.series = Some(found.series);
        }
        let Some(series) = &self.reached.series else {
            return Ok(None);
        };
        let bound = series.cut_by(&[self.degree])?;
        generators.push(self.form.clone());
        if meets_bound_in_section(ring, &generators, &bound, turn)? {
            return Ok(Some(true));
        }
        // As far as this gets, a search would find nothing, and at a greater cost.
        let Some(excess) = excess(ring, &generators, &bound, turn)? else {
            return Ok(Some(false));
        };
        let Some(first) = excess.numerator().iter().position(|value| !value.is_zero()) else {
            return Ok(Some(true));
        };
        (self.next, self.is_located) = ((first as u64).saturating_sub(self.degree), true);
        Ok(None)
    }
}

/// The series of the quotient less a lower bound, as far as its first term, if that takes one turn.
fn excess<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    bound: &HilbertSeries,
    turn: u64,
) -> Result<Option<HilbertSeries>> {
    let options = pasl_gb::Options::default()
        .with_series_bound(bound.clone())
        .stopping_above_bound();
    Ok(match series_in_turn(ring, generators, &options, turn)? {
        Turn::Done(found, _) => Some(found.series.subtract(bound)),
        Turn::Over => None,
    })
}

/// Whether the quotient has the series `bound`, as seen on a linear space that it should meet only at 0.
///
/// Cutting by a form of degree d multiplies a series by at least 1 - t^d, and by just that only if the
/// form is no zero divisor. So if the section has the least series, the quotient has too. That succeeds
/// for a Cohen–Macaulay quotient, in far fewer variables.
fn meets_bound_in_section<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    bound: &HilbertSeries,
    turn: u64,
) -> Result<bool> {
    let (field, whole) = (ring.field(), ring.algebra().downcast::<PolynomialAlgebra>());
    let whole =
        whole.filter(|own| own.is_standard_graded() && field.kind() != FieldKind::Functions);
    let (Some(whole), Ok(cuts @ 1..)) = (whole, usize::try_from(bound.dimension())) else {
        return Ok(false);
    };
    let (kept, bound) = (
        whole.variables().len() - cuts,
        bound.cut_by(&vec![1; cuts])?,
    );
    let dense_terms = |own: &Polynomial<F>| {
        let degrees = 1..=ring.degree(own).unwrap_or(0);
        degrees.fold(own.terms().len() as f64, |terms, degree| {
            terms * (kept as f64 + degree as f64) / degree as f64
        })
    };
    if bound.numerator().iter().any(Signed::is_negative)
        || bound.numerator().iter().sum::<BigInt>() > (turn / WORK_PER_POINT).into()
        || generators.iter().map(dense_terms).sum::<f64>() > (turn / WORK_PER_TERM) as f64
    {
        return Ok(false);
    }
    let space =
        PolynomialAlgebra::with_symbols(whole.variables()[..kept].to_vec(), Default::default())?;
    let space = ring.with_algebra(Arc::new(space));
    let (variables, mut random) = (
        space.algebra().generators(ring.budget())?,
        fastrand::Rng::with_seed(1),
    );
    let mut images = AHashMap::new();
    for (number, variable) in ring
        .algebra()
        .generators(ring.budget())?
        .into_iter()
        .enumerate()
    {
        let mut term = |own: &Monomial| match field.characteristic() {
            0 => (own.clone(), field.integer(random.i64(-99..100))),
            _ => (own.clone(), field.sample(&mut random)),
        };
        let image = match variables.get(number) {
            Some(own) => space.monomial(own.clone()),
            None => Polynomial::from_terms(field, variables.iter().map(&mut term)),
        };
        images.insert(variable, image);
    }
    let restricted = generators
        .iter()
        .map(|own| ring.substitute(own, &space, |variable| Ok(images[variable].clone())));
    let restricted: Vec<Polynomial<F>> = restricted.collect::<Result<_>>()?;
    Ok(excess(&space, &restricted, &bound, turn)?
        .is_some_and(|excess| excess.numerator().is_empty()))
}
