//! A quotient ring, held as the ring that it is a quotient of and the ideal of its relations.
//!
//! Its elements are the remainders by the reduced basis of that ideal, which is found when it is
//! first needed.

use std::sync::{Arc, OnceLock};

use pasl_core::{Ambient, Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_ideal::Ideal;
use pasl_plan::{Listing, Planner};
use pasl_syntax::Relations;

use super::Instance;

#[derive(Debug)]
pub(super) struct Divisor<F: Field> {
    pub ideal: Ideal<F>,
    /// The ideal as text that reads back by itself.
    pub text: String,
    pub basis: OnceLock<Arc<Vec<Polynomial<F>>>>,
}

impl<F: Field> Instance<F> {
    /// The ideal that [`ring`](Self::ring) is divided by, if the problem is in a quotient ring.
    pub fn relations(&self) -> Option<&Ideal<F>> {
        self.relations.as_ref().map(|relations| &relations.ideal)
    }

    /// The reduced basis of the [`relations`](Self::relations), if there are any.
    pub fn basis_of_relations(&self) -> Result<Option<GroebnerBasis<F>>> {
        let Some(relations) = &self.relations else {
            return Ok(None);
        };
        if let Some(elements) = relations.basis.get() {
            return GroebnerBasis::assume_reduced(self.ring(), elements.to_vec()).map(Some);
        }
        let basis = Planner::new(&Default::default()).basis(self.ring(), &relations.ideal)?;
        relations.basis.get_or_init(|| basis.shared_elements());
        Ok(Some(basis))
    }

    /// The preimage of an ideal of the quotient ring, or of a submodule of a free module over it.
    /// Its generators are those given, and then the relations in each position.
    pub fn with_relations(&self, space: &Ambient<F>, ideal: Ideal<F>) -> Result<Ideal<F>> {
        Ok(match (self.relations(), space.module()) {
            (None, _) => ideal,
            (Some(relations), None) => Ideal::sum([ideal, relations.clone()]),
            (Some(relations), Some(_)) => {
                let multiples = in_each_position(space, &relations.generators(self.ring())?)?;
                Ideal::new([ideal.generators(&space.ring)?, multiples].concat())
            }
        })
    }

    /// The generators of the preimage of 0.
    pub fn listed_relations(&self, space: &Ambient<F>) -> Result<Vec<Polynomial<F>>> {
        self.with_relations(space, Ideal::new([]))?
            .generators(&space.ring)
    }

    /// The canonical forms in the quotient ring of elements of the ring, or of a free module over it.
    pub fn normal_forms(
        &self,
        ring: &Ring<F>,
        elements: Vec<Polynomial<F>>,
    ) -> Result<Vec<Polynomial<F>>> {
        let Some(basis) = self.basis_of_relations()? else {
            return Ok(elements);
        };
        let space = Ambient::new(ring);
        let entries = basis.remainders(&space.columns(&elements)?.concat())?;
        entries
            .chunks(space.rank())
            .map(|entries| space.element(entries))
            .collect()
    }

    /// A power in its canonical form. In a quotient ring each step is reduced.
    pub fn power(&self, base: &Polynomial<F>, exponent: u64) -> Result<Polynomial<F>> {
        let ring = self.ring();
        let Some(basis) = self.basis_of_relations()? else {
            return ring.power(base, exponent);
        };
        let reduced = |element| Ok::<_, pasl_core::Error>(basis.remainders(&[element])?.remove(0));
        let mut power = reduced(ring.one())?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = reduced(ring.multiply(&power, &power)?)?;
            if exponent >> bit & 1 == 1 {
                power = reduced(ring.multiply(base, &power)?)?;
            }
        }
        Ok(power)
    }

    /// Whether each element's leading monomial is still one in the quotient ring. Of a reduced basis
    /// of a preimage, those elements are the reduced basis there.
    pub fn keeps_leading(&self, ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Vec<bool>> {
        let (basis, space) = (self.basis_of_relations()?, Ambient::new(ring));
        let is_kept = |element: &Polynomial<F>| match (&basis, element.leading_monomial()) {
            (Some(basis), Some(leading)) => Ok(!basis
                .leading_ideal()
                .monomials()
                .contains(&space.split(leading).0)?),
            _ => Ok(true),
        };
        elements.iter().map(is_kept).collect()
    }
}

/// Each of these scalars times each basis element of a free module.
pub fn in_each_position<F: Field>(
    space: &Ambient<F>,
    scalars: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    let units = space.units()?;
    itertools::iproduct!(scalars, &units)
        .map(|(scalar, unit)| space.times(scalar, unit))
        .collect()
}

impl<F: Field> Instance<F> {
    /// The relations as an evaluator needs them, if there are any.
    pub(crate) fn for_evaluator(&self) -> Option<&dyn Relations<F>> {
        self.relations.is_some().then_some(self)
    }
}

impl<F: Field> Relations<F> for Instance<F> {
    fn generators(&self) -> Result<Vec<Polynomial<F>>> {
        self.relations()
            .map_or(Ok(Vec::new()), |ideal| ideal.generators(self.ring()))
    }

    fn normal_form(&self, element: Polynomial<F>) -> Result<Polynomial<F>> {
        Ok(self
            .normal_forms(self.ring(), vec![element])?
            .swap_remove(0))
    }

    fn power(&self, base: &Polynomial<F>, exponent: u64) -> Result<Polynomial<F>> {
        self.power(base, exponent)
    }
}
