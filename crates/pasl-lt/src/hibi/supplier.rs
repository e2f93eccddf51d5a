//! The generators of a Hibi structure, found by the arcs on which they have slack.
//!
//! A ring may have too many generators to list, and a search needs only those that supply
//! something that it demands.

use pasl_core::{Monomial, Result};

use super::Hibi;

/// A generator, with what the search needs of it.
pub(super) struct Supplier {
    pub(super) generator: Monomial,
    pub(super) degree: u64,
    pub(super) slacks: Monomial,
    /// The arcs on which it has slack, ascending.
    pub(super) arcs: Vec<usize>,
    /// Its least and its greatest filter, which differ only in an even part.
    filters: [Monomial; 2],
}

impl Supplier {
    /// Whether the product of the two is standard, with `next` on the side of the larger filters.
    #[inline]
    pub(super) fn can_precede(&self, next: &Self) -> bool {
        self.filters[1].divides(&next.filters[0])
    }
}

impl Hibi {
    /// The generators with slack on an arc where something is `demanded`, each once.
    pub(super) fn suppliers(&self, demanded: &[u64]) -> Result<Vec<&Supplier>> {
        let mut suppliers = Vec::new();
        for arc in (0..self.arcs.len()).filter(|&arc| demanded[arc] > 0) {
            let is_new = |supplier: &&Supplier| {
                supplier.arcs.iter().find(|&&arc| demanded[arc] > 0) == Some(&arc)
            };
            suppliers.extend(self.suppliers_of(arc)?.iter().filter(is_new));
        }
        Ok(suppliers)
    }

    fn suppliers_of(&self, arc: usize) -> Result<&[Supplier]> {
        if let Some(known) = self.suppliers[arc].get() {
            return Ok(known);
        }
        let (upper, lower) = self.arcs[arc];
        let generators = self.poset.generators_between(upper, lower, &self.budget)?;
        let suppliers = generators
            .into_iter()
            .map(|generator| self.supplier(generator));
        let suppliers = suppliers.collect::<Result<_>>()?;
        Ok(self.suppliers[arc].get_or_init(|| suppliers))
    }

    fn supplier(&self, generator: Monomial) -> Result<Supplier> {
        self.budget.check()?;
        let (values, slacks) = (self.poset.values(&generator), self.slacks(&generator)?);
        let filter = |level: u64| {
            Monomial::new(
                &values
                    .iter()
                    .map(|&value| u64::from(value >= level))
                    .collect::<Vec<_>>(),
            )
        };
        Ok(Supplier {
            degree: self.algebra.degree(&generator),
            generator,
            arcs: slacks.support().collect(),
            slacks,
            filters: [filter(self.poset.width())?, filter(1)?],
        })
    }
}
