//! Inhomogeneous generators under an order that is not graded, such as lex.
//!
//! Working by degree goes astray there. So the basis is first found under a graded order, where it is
//! far smaller. For finitely many points, [linear algebra](crate::fglm) changes the order. Otherwise
//! the homogenised basis generates the ideal's homogenisation, whose series is then known, and
//! completion stops in each degree as soon as it meets that series.

use itertools::Itertools;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_hilbert::{HilbertSeries, hilbert_series};
use pasl_lt::MonomialIdeal;

use crate::f4::Halt;
use crate::fglm::Quotient;
use crate::homogenized::Homogenized;
use crate::modular::in_phases;
use crate::route::{Change, Route, Way};
use crate::subring::Subring;
use crate::tails::Remainders;
use crate::{Completed, Options, Status, Wanted, order};

/// Above this degree of a generator, series are too long to count with.
const MAX_DEGREE: u64 = 1000;
/// Linear algebra takes the square of the number of points in memory. Past this many, it must be
/// paid for by as many terms in the basis.
const MAX_SPARSE_POINTS: usize = 2048;

pub(crate) type Complete<F> =
    fn(&Ring<F>, &[Polynomial<F>], &Options, Wanted) -> Result<Completed<F>, Halt>;

type ChangeOrder<F> = fn(&Quotient<'_, F>) -> Result<Vec<Polynomial<F>>>;

/// The steps that differ between the fields.
pub(crate) struct Methods<F: Field> {
    /// For homogeneous generators, or under a graded order.
    pub(crate) complete: Complete<F>,
    pub(crate) remainders: Remainders<F>,
    pub(crate) change_order: Option<ChangeOrder<F>>,
}

impl<F: Field> Methods<F> {
    /// The basis of any generators under any order.
    pub(crate) fn complete_in_any_order(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
        wanted: Wanted,
    ) -> Result<Completed<F>, Halt> {
        if let Some(subring) = Subring::new(ring, generators, options)? {
            let (part, generators) = subring.restrict(ring, generators)?;
            let completed = self.complete_in_any_order(&part, &generators, options, wanted)?;
            return Ok(subring.extend(ring, completed)?);
        }
        let homogenized = match Homogenized::new(ring, generators, options)? {
            Some(homogenized) if !order::is_graded(ring.algebra(), ring.budget())? => homogenized,
            _ => return (self.complete)(ring, generators, options, wanted),
        };
        if let Some(completed) = as_triangular_basis(ring, generators)? {
            return Ok(completed);
        }
        let is_low = |generator| ring.degree(generator) <= Some(MAX_DEGREE);
        let graded = order::graded(ring.algebra())?.filter(|_| generators.iter().all(is_low));
        let Some(graded) = graded.map(|algebra| ring.with_algebra(algebra)) else {
            return homogenized.complete(
                generators,
                options,
                wanted,
                self.complete,
                self.remainders,
            );
        };
        let options = options.for_another_ring();
        let moved = transfer(ring, generators, &graded)?;
        let first = (self.complete)(&graded, &moved, &options, Wanted::Elements)?;
        in_phases(ring.budget(), || {
            ring.budget().enter("changing the order");
            self.change(&graded, first, &homogenized, &options, wanted)
        })
    }

    fn change(
        &self,
        graded: &Ring<F>,
        mut first: Completed<F>,
        homogenized: &Homogenized<F>,
        options: &Options,
        wanted: Wanted,
    ) -> Result<Completed<F>, Halt> {
        let (ring, basis) = (homogenized.ring(), &first.elements);
        let leading =
            MonomialIdeal::new(pasl_lt::natural(graded)?, first.leading_monomials.clone())?;
        let series = hilbert_series(&leading)?;
        let terms: usize = basis.iter().map(|element| element.terms().len()).sum();
        if series.dimension() <= 0
            && let Some(change_order) = self.change_order
            && let most = terms.max(MAX_SPARSE_POINTS)
            && let Some(quotient) = Quotient::new(graded, basis, &leading, ring.algebra(), most)?
        {
            let elements = change_order(&quotient)?;
            let leading = elements.iter().filter_map(Polynomial::leading_monomial);
            (first.leading_monomials, first.series) = (leading.cloned().collect(), None);
            first.route.change = Some(Change::LinearAlgebra);
            return Ok(first.with_elements(elements));
        }
        let denominator = series.denominator().iter().copied().chain([1]).collect();
        let series = HilbertSeries::new(series.numerator().to_vec(), denominator)?;
        let with_series = |ring: &Ring<F>, generators: &[_], options: &Options, wanted| {
            (self.complete)(
                ring,
                generators,
                &options.clone().with_series_bound(series),
                wanted,
            )
        };
        let generators = transfer(graded, basis, ring)?;
        let mut completed =
            homogenized.complete(&generators, options, wanted, with_series, self.remainders)?;
        completed.status.is_unverified |= first.status.is_unverified;
        completed.route.work += first.route.work;
        completed.route.change = Some(Change::Series);
        Ok(completed)
    }
}

/// The generators themselves, if they are a reduced basis by Buchberger's first criterion: in a
/// polynomial ring, their leading monomials share no variable and divide no other term.
///
/// A saved lex basis is usually so, and can be far harder under a graded order than its source was.
fn as_triangular_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
) -> Result<Option<Completed<F>>> {
    let algebra = ring.algebra();
    let heads = generators.iter().filter_map(Polynomial::leading_monomial);
    let mut variables = heads
        .clone()
        .flat_map(|head| algebra.factors(head))
        .map(|power| power.0);
    if !matches!(algebra.structure(), Structure::Polynomial)
        || heads.clone().any(Monomial::is_one)
        || !variables.all_unique()
    {
        return Ok(None);
    }
    let leading = MonomialIdeal::new(pasl_lt::natural(ring)?, heads.cloned())?;
    for tail in generators.iter().flat_map(|own| own.monomials().skip(1)) {
        if leading.contains(tail)? {
            return Ok(None);
        }
    }
    let nonzero = generators.iter().filter(|own| !own.is_zero());
    let mut elements = nonzero.map(|own| ring.monic(own)).collect_vec();
    elements.sort_unstable_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
    Ok(Some(Completed {
        leading_monomials: leading.generators().to_vec(),
        elements,
        series: None,
        route: Route {
            way: Way::Pairs,
            ..Route::default()
        },
        is_homogeneous: false,
        status: Status::default(),
    }))
}

fn transfer<F: Field>(
    source: &Ring<F>,
    elements: &[Polynomial<F>],
    target: &Ring<F>,
) -> Result<Vec<Polynomial<F>>> {
    let transfer = |element| source.transfer(element, target);
    elements.iter().map(transfer).collect()
}
