//! Structure theorems that stand in for completion.

mod closed_forms;
mod down_set;
mod intersection;
mod relabel;
mod shapes;

use bideterminant::{Family, Tableaux};
pub(crate) use down_set::DownSet;
pub(crate) use intersection::Intersection;
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;
pub(crate) use relabel::relabel;
use shapes::Shapes;

use crate::Ideal;
use crate::ideal::{Expression, schubert_generator};

/// An ideal that is the span of the standard monomials in it.
pub(crate) enum Spanned {
    /// The generators of the ring that are not at least this one.
    Schubert(Monomial),
    DownSet(DownSet),
    Shapes(Shapes),
}

pub(crate) enum Recognised<F: Field> {
    Structure(Spanned),
    /// The listed generators, to which no theorem applies.
    Nothing(Vec<Polynomial<F>>),
}

/// Tries the ideal's expression first, so that its generators need not be listed.
pub(crate) fn recognise<F: Field>(ring: &Ring<F>, ideal: &Ideal<F>) -> Result<Recognised<F>> {
    if ring.algebra().downcast::<Tableaux>().is_none() {
        return Ok(Recognised::Nothing(ideal.generators(ring)?));
    }
    if let Expression::Schubert(least) = &ideal.unwrapped().0 {
        return Ok(Recognised::Structure(Spanned::Schubert(
            schubert_generator(ring, least)?,
        )));
    }
    if let Some(shapes) = Shapes::of_expression(ring, ideal)? {
        return Ok(Recognised::Structure(Spanned::Shapes(shapes)));
    }
    let generators = ideal.generators(ring)?;
    if let Some(shapes) = Shapes::of_generators(ring, &generators)? {
        return Ok(Recognised::Structure(Spanned::Shapes(shapes)));
    }
    Ok(match DownSet::recognise(ring, &generators)? {
        Some(down_set) => Recognised::Structure(Spanned::DownSet(down_set)),
        None => Recognised::Nothing(generators),
    })
}

impl Spanned {
    pub(crate) fn contains<F: Field>(&self, ring: &Ring<F>, monomial: &Monomial) -> bool {
        let Some(tableaux) = ring.algebra().downcast::<Tableaux>() else {
            return false;
        };
        match self {
            Self::Schubert(least) => tableaux
                .factors(monomial)
                .first()
                .is_some_and(|(first, _)| !tableaux.precedes(least, first)),
            Self::DownSet(down_set) => down_set.contains(tableaux, monomial),
            Self::Shapes(shapes) => shapes.contains(tableaux, monomial),
        }
    }

    pub(crate) fn series<F: Field>(self, ring: &Ring<F>) -> Result<HilbertSeries> {
        let tableaux = crate::ideal::tableaux(ring, "structure theorems")?;
        let members = match self {
            Self::Shapes(shapes) => return shapes.series(ring.budget()),
            Self::Schubert(least) => match closed_forms::schubert_series(
                tableaux.family(),
                &tableaux.symbol(&least),
                ring.budget(),
            )? {
                Some(series) => return Ok(series),
                None => tableaux
                    .generators(ring.budget())?
                    .into_iter()
                    .filter(|other| !tableaux.precedes(&least, other))
                    .collect(),
            },
            Self::DownSet(down_set) if down_set.is_empty() => return ring_series(ring),
            Self::DownSet(down_set) => match down_set.least_outside(ring)? {
                Some(least) => return Self::Schubert(least).series(ring),
                None => down_set.into_members(),
            },
        };
        pasl_hilbert::hilbert_series(&MonomialIdeal::new(pasl_lt::natural(ring)?, members)?)
    }
}

/// The Hilbert series of the ring itself.
pub(crate) fn ring_series<F: Field>(ring: &Ring<F>) -> Result<HilbertSeries> {
    let closed = match ring.algebra().downcast::<Tableaux>().map(Tableaux::family) {
        Some(&Family::Matrix { rows, columns }) => Some(HilbertSeries::new(
            vec![1.into()],
            vec![1; (rows * columns) as usize],
        )?),
        Some(family) => {
            let first = bideterminant::bracket((1..=family.height()).collect::<Vec<_>>());
            closed_forms::schubert_series(family, &first, ring.budget())?
        }
        None => None,
    };
    closed.map_or_else(
        || pasl_hilbert::hilbert_series(&MonomialIdeal::new(pasl_lt::natural(ring)?, [])?),
        Ok,
    )
}

/// The series after adjoining variables of degree 1.
pub(crate) fn with_free_variables(series: &HilbertSeries, count: usize) -> Result<HilbertSeries> {
    HilbertSeries::new(
        series.numerator().to_vec(),
        [series.denominator(), &vec![1; count]].concat(),
    )
}

/// The dimension of the space that some elements span.
fn rank<F: Field>(ring: &Ring<F>, elements: &[&Polynomial<F>]) -> Result<usize> {
    let leading: ahash::AHashSet<&Monomial> = elements
        .iter()
        .filter_map(|element| element.leading_monomial())
        .collect();
    if leading.len() == elements.len() || elements.iter().all(|element| element.terms().len() <= 1)
    {
        return Ok(leading.len());
    }
    pasl_gb::linear_rank(ring, elements.iter().copied())
}
