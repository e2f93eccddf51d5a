//! Completion over a number field K, by restriction of scalars.
//!
//! The ring over K is a free module over the ring over QQ, on the powers of the generator, and an
//! ideal is a submodule. Let those powers break only the last ties in the order. Then the reduced basis
//! of the submodule is that of the ideal times each power. It is lifted from primes and proved as any
//! basis over QQ is.

use itertools::Itertools;
use pasl_core::{Ambient, Domain, GeneralField, Monomial, Polynomial, Rationals, Result, Ring};
use pasl_hilbert::HilbertSeries;

use super::{Element, series_bound};
use crate::f4::Halt;
use crate::{Completed, Options, Wanted, engine};

/// A ring or a free module over K, and the free module over QQ that it is.
struct Restriction {
    over_field: Ambient<GeneralField>,
    over_rationals: Ambient<Rationals>,
    degree: usize,
}

impl Restriction {
    fn new(ring: &Ring<GeneralField>) -> Result<Self> {
        let (over_field, degree) = (Ambient::new(ring), ring.field().modulus().len() - 1);
        let positions = over_field.positions().into_iter();
        let positions = positions
            .flat_map(|position| vec![position; degree])
            .collect();
        Ok(Self {
            over_rationals: Ambient::new(&ring.with_field(Rationals)).with_positions(positions)?,
            over_field,
            degree,
        })
    }

    fn restrict(&self, element: &Element) -> Result<Element> {
        let (ring, mut terms) = (&self.over_field.ring, Vec::new());
        ring.budget().check_now()?;
        for (monomial, value) in element.terms() {
            let (scalar, position) = self.over_field.split(monomial);
            for (value, place) in ring
                .field()
                .coordinates(value)
                .into_iter()
                .zip(position * self.degree..)
            {
                terms.push((self.over_rationals.join(&scalar, Some(place))?, value));
            }
        }
        Ok(Polynomial::from_terms(&Rationals, terms))
    }

    /// Each element times each power of the generator.
    fn span(&self, elements: &[Element]) -> Result<Vec<Element>> {
        let (ring, generator) = (
            &self.over_field.ring,
            self.over_field.ring.field().generator(0),
        );
        let multiples = |element: &Element| {
            let next = |own: &Element| Some(ring.scale(own, &generator));
            std::iter::successors(Some(element.clone()), next).take(self.degree)
        };
        elements
            .iter()
            .flat_map(multiples)
            .map(|own| self.restrict(&own))
            .collect()
    }

    /// A monomial over K, and the power of the generator beside it.
    fn split(&self, monomial: &Monomial) -> Result<(Monomial, usize)> {
        let (scalar, place) = self.over_rationals.split(monomial);
        Ok((
            self.over_field.join(&scalar, Some(place / self.degree))?,
            place % self.degree,
        ))
    }

    fn extend(&self, element: &Element) -> Result<Element> {
        let field = self.over_field.ring.field();
        let term = |(monomial, value): (&Monomial, &_)| {
            let (monomial, power) = self.split(monomial)?;
            let mut coordinates = vec![field.zero(); power];
            coordinates.push(Clone::clone(value));
            Ok((monomial, field.combination(&coordinates)))
        };
        self.over_field.ring.budget().check_now()?;
        Ok(Polynomial::from_terms(
            field,
            element.terms().map(term).collect::<Result<Vec<_>>>()?,
        ))
    }

    /// A series counted over QQ.
    fn series(&self, series: HilbertSeries) -> Result<HilbertSeries> {
        let numerator = series.numerator().iter().map(|value| value * self.degree);
        HilbertSeries::new(numerator.collect(), series.denominator().to_vec())
    }
}

/// The basis of homogeneous generators.
pub(super) fn complete(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<GeneralField>, Halt> {
    let restriction = Restriction::new(ring)?;
    let options = Options {
        max_degree: options.max_degree,
        series_bound: series_bound(ring, generators, options)?
            .map(|own| restriction.series(own))
            .transpose()?,
        stops_above_bound: options.stops_above_bound,
        ..options.for_another_ring()
    };
    let span = restriction.span(generators)?;
    let mut completed =
        (engine().complete)(&restriction.over_rationals.ring, &span, &options, wanted)?;
    let (mut leading, mut elements) = (Vec::new(), Vec::new());
    for (place, monomial) in completed.leading_monomials.iter().enumerate() {
        if let (monomial, 0) = restriction.split(monomial)? {
            leading.push(monomial);
            elements.extend(
                completed
                    .elements
                    .get(place)
                    .map(|own| restriction.extend(own))
                    .transpose()?,
            );
        }
    }
    (completed.leading_monomials, completed.series) = (leading, None);
    Ok(completed.with_elements(elements))
}

pub(super) fn remainders(
    ring: &Ring<GeneralField>,
    basis: &[Element],
    elements: &[Element],
) -> Result<Vec<Element>> {
    let restriction = Restriction::new(ring)?;
    let elements: Vec<Element> = elements
        .iter()
        .map(|own| restriction.restrict(own))
        .try_collect()?;
    let found = (engine().remainders)(
        &restriction.over_rationals.ring,
        &restriction.span(basis)?,
        &elements,
    )?;
    found.iter().map(|own| restriction.extend(own)).collect()
}
