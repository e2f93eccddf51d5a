//! The radical, as the intersection of the components.

use itertools::Itertools;
use pasl_core::{BigRational, Field, Polynomial, Result, Ring};
use pasl_families::family_of;
use pasl_strata::Stratum;

use crate::variety::{Component, Variety};

impl<F: Field> Variety<F> {
    /// Generators of the radical, given all its components.
    pub fn radical(&self, components: &[Component<F>]) -> Result<Vec<Polynomial<F>>> {
        if components.len() > 1
            && self.is_unmixed(components)
            && self.has_degree_of(components)? == Some(true)
        {
            return Ok(self.given[0].clone());
        }
        self.coordinates
            .restore_all(&self.working_radical(components)?)
    }

    /// Whether the ideal, saturated by the factors, is the intersection of all its components.
    pub fn is_radical(&self, components: &[Component<F>]) -> Result<bool> {
        match self.has_degree_of(components)? {
            Some(false) => return Ok(false),
            Some(true) if self.is_unmixed(components) => return Ok(true),
            _ => {}
        }
        let (coordinates, radical) = (&self.coordinates, self.working_radical(components)?);
        let members = match coordinates.parameters() {
            0 => Stratum::new(&coordinates.ring, &self.generators, &self.nonzero)
                .contains_each(&radical)?,
            _ => Stratum::new(&coordinates.original, &self.given[0], &self.given[1])
                .contains_each(&coordinates.restore_all(&radical)?)?,
        };
        Ok(!members.contains(&false))
    }

    fn working_radical(&self, components: &[Component<F>]) -> Result<Vec<Polynomial<F>>> {
        let primes = components.iter().map(|own| self.working_ideal(own));
        intersection(&self.coordinates.ring, primes.try_collect()?)
    }

    /// Whether the generators are a complete intersection in a Cohen–Macaulay ring, with no factors.
    /// Then no prime is embedded, and all have one dimension.
    fn is_unmixed(&self, components: &[Component<F>]) -> bool {
        let whole = family_of(&self.coordinates.original).cohen_macaulay_dimension();
        let [generators, nonzero] = &self.given;
        nonzero.is_empty()
            && components
                .iter()
                .all(|own| Some(own.dimension + generators.len()) == whole)
    }

    /// For a homogeneous ideal with no factors, whether its degree is the sum of those of its largest
    /// components, so that it is reduced at their generic points.
    fn has_degree_of(&self, components: &[Component<F>]) -> Result<Option<bool>> {
        let (ring, generators) = (&self.coordinates.ring, &self.generators);
        let is_graded = generators.iter().all(|own| ring.is_homogeneous(own));
        if !is_graded || !self.nonzero.is_empty() || self.coordinates.parameters() > 0 {
            return Ok(None);
        }
        let degree = |generators: &[Polynomial<F>]| -> Result<BigRational> {
            Ok(
                pasl_gb::hilbert_series(ring, generators, &Default::default())?
                    .series
                    .degree(),
            )
        };
        let largest = components
            .iter()
            .max_set_by_key(|own| own.dimension)
            .into_iter();
        let sum: Result<BigRational> = largest.map(|own| degree(&self.working_ideal(own)?)).sum();
        Ok(Some(sum? == degree(generators)?))
    }
}

/// Generators of the intersection of ideals. That of none is the unit ideal.
pub(crate) fn intersection<F: Field>(
    ring: &Ring<F>,
    ideals: Vec<Vec<Polynomial<F>>>,
) -> Result<Vec<Polynomial<F>>> {
    let both = |left: Result<Vec<_>>, right: Result<Vec<_>>| {
        Ok(pasl_syzygy::intersection(ring, &left?, &right?, &Default::default())?.elements)
    };
    (ideals.into_iter().map(Ok).reduce(both)).unwrap_or_else(|| Ok(vec![ring.one()]))
}
