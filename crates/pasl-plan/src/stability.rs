//! Completion with one tableau for each shape, for an ideal that is stable under GL on both sides.
//!
//! In each degree below the characteristic the ring is a sum of distinct irreducibles, one for each
//! shape. So a stable ideal has all the leading monomials of a shape or none, and multiplying by the
//! entries adds a box in every way. Higher degrees follow: those leading monomials generate as large an
//! ideal as in characteristic 0, and reduction modulo a prime cannot make an ideal larger.

use std::collections::BTreeSet;

use bideterminant::{Family as Matrix, Order};
use pasl_characters::Partition;
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring};
use pasl_families::Family;
use pasl_symmetry::{Indices, stable_axes};
use pasl_theorems::{Determinantal, Method, Stable, Theorem};

use super::theorems::Recognised;
use super::{Planner, Strategy};

/// The row lengths of a shape, as many as the ring allows.
type Rows = Vec<u64>;

impl Planner {
    /// What is found, or in place of bare generators their ideal as a span of shapes, if it is one.
    pub(super) fn or_stable<'a, F: Field>(
        &self,
        family: &'a dyn Family<F>,
        found: Recognised<'a, F>,
    ) -> Result<Recognised<'a, F>> {
        let stable = match &found {
            Recognised::Nothing(generators) => self.by_stability(family, generators, false)?,
            _ => None,
        };
        Ok(stable.map_or(found, Recognised::Theorem))
    }

    /// The ideal by its shapes, if it is stable. Unless only its series is wanted, it must be a span of
    /// standard monomials. The method is recorded.
    pub(super) fn by_stability<'a, F: Field>(
        &self,
        family: &'a dyn Family<F>,
        generators: &[Polynomial<F>],
        is_series: bool,
    ) -> Result<Option<Box<dyn Theorem<F> + 'a>>> {
        let (ring, options) = (family.ring(), &self.options);
        let is_allowed = !options.forbids_symmetry && options.strategy != Strategy::Ambient;
        let Some(matrix) = family.determinantal().filter(|_| is_allowed) else {
            return Ok(None);
        };
        let Some(shapes) = shapes(ring, matrix, generators)? else {
            return Ok(None);
        };
        let stable = Stable::new(
            matrix,
            &Vec::from_iter(shapes.into_iter().map(Partition::sorted)),
        );
        let found: Box<dyn Theorem<F>> = match stable.as_span(ring.budget())? {
            Some(span) => Box::new(span),
            None if is_series => Box::new(stable),
            None => return Ok(None),
        };
        self.record(Method::ONE_TABLEAU);
        Ok(Some(found))
    }
}

/// Shapes that generate the ideal, if it is stable and the characteristic allows.
fn shapes<F: Field>(
    ring: &Ring<F>,
    matrix: &dyn Determinantal,
    generators: &[Polynomial<F>],
) -> Result<Option<BTreeSet<Rows>>> {
    let nonzero = || generators.iter().filter(|own| !own.is_zero());
    // An element has a component of the flattest shape among its terms.
    let flattest = |own: &Polynomial<F>| own.monomials().map(|own| rows(matrix, own)).max();
    let lowest = nonzero()
        .min_by_key(|own| ring.degree(own))
        .and_then(flattest);
    let is_plausible = lowest.is_some_and(|rows| matrix.count(&rows) <= nonzero().count().into());
    if !is_plausible || !nonzero().all(|own| ring.is_homogeneous(own)) {
        return Ok(None);
    }
    let (mut shapes, mut all) = (BTreeSet::new(), BTreeSet::new());
    for generator in nonzero() {
        ring.budget().check()?;
        let own: BTreeSet<Rows> = generator.monomials().map(|own| rows(matrix, own)).collect();
        shapes.extend(own.last().cloned());
        all.extend(own);
    }
    let contains =
        |rows: &Rows, least: &Rows| rows.iter().zip(least).all(|(own, least)| own >= least);
    let are_all = all
        .iter()
        .all(|rows| shapes.iter().any(|least| contains(rows, least)));
    let columns = all.iter().map(|rows| rows[0]).max().unwrap_or(0);
    if !allows(matrix, ring.field().characteristic(), columns)
        || !are_all && *matrix.tableaux().order() != Order::Tableau
        || stable_axes(ring, generators)?.len() < Indices::of(&**ring.algebra()).axes().count()
    {
        return Ok(None);
    }
    if !are_all {
        // The flattest shape leads, so the leading monomials in the generators' degrees have them all.
        let degree = nonzero()
            .filter_map(|own| ring.degree(own))
            .max()
            .unwrap_or(0);
        let leading = pasl_gb::leading_ideal(
            ring,
            generators,
            &pasl_gb::Options::default().with_max_degree(degree),
        )?;
        shapes = leading
            .monomials()
            .generators()
            .iter()
            .map(|own| rows(matrix, own))
            .collect();
    }
    Ok(Some(shapes))
}

/// Whether shapes of at most so many columns generate what they do in characteristic 0.
///
/// Their minimal leading monomials have no more columns, and a symmetric or skew matrix has two boxes
/// for each degree. Single columns of minors or Pfaffians are exterior powers, which are irreducible in
/// every characteristic, and generate the taller ones by Laplace's expansion.
fn allows(matrix: &dyn Determinantal, characteristic: u64, columns: u64) -> bool {
    characteristic == 0
        || characteristic > 2 * columns * matrix.height() as u64
        || columns <= 1 && !matches!(matrix.tableaux().family(), Matrix::Symmetric { .. })
}

fn rows(matrix: &dyn Determinantal, monomial: &Monomial) -> Rows {
    let (tableaux, mut rows) = (matrix.tableaux(), vec![0; matrix.height()]);
    for (generator, exponent) in tableaux.factors(monomial) {
        let height = tableaux.degree(&generator) as usize;
        rows[..height]
            .iter_mut()
            .for_each(|length| *length += exponent);
    }
    rows
}
