//! Free modules over a quotient A/J, held as modules over A with J in every position.

use std::sync::{Arc, OnceLock};

use pasl_core::{Ambient, Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;

use crate::completion::Completion;

/// An algebra or a free module over it, modulo an ideal J of the algebra.
///
/// Its methods take elements of the ring itself, and answer over A/J. The free functions of the same
/// names are the case J = 0.
#[derive(Clone)]
pub struct Quotient<F: Field> {
    pub(crate) ambient: Ambient<F>,
    /// The reduced basis of J, unless that is 0.
    relations: Option<GroebnerBasis<F>>,
    scalar_series: Arc<OnceLock<HilbertSeries>>,
}

impl<F: Field> Quotient<F> {
    /// The `relations` generate J. They are the algebra's, also when `ring` is over a free module.
    pub fn new(ring: &Ring<F>, relations: &[Polynomial<F>]) -> Result<Self> {
        let ambient = Ambient::new(ring);
        let basis = || Ambient::new(&ambient.scalars).basis(relations, None);
        let is_proper = !relations.iter().all(Polynomial::is_zero);
        Ok(Self {
            relations: is_proper.then(basis).transpose()?,
            scalar_series: Arc::default(),
            ambient,
        })
    }

    /// Another free module over the same quotient.
    pub(crate) fn of(&self, ambient: &Ambient<F>) -> Self {
        Self {
            ambient: ambient.clone(),
            ..self.clone()
        }
    }

    pub(crate) fn relations(&self) -> &[Polynomial<F>] {
        self.relations.as_ref().map_or(&[], GroebnerBasis::elements)
    }

    /// The generators, and then those of J in each position.
    pub(crate) fn preimage(&self, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let mut all = generators.to_vec();
        if self.relations.is_some() {
            for (unit, relation) in itertools::iproduct!(&self.ambient.units()?, self.relations()) {
                all.push(self.ambient.times(relation, unit)?);
            }
        }
        Ok(all)
    }

    /// The remainders of the algebra's elements by J.
    pub(crate) fn reduced(&self, scalars: Vec<Polynomial<F>>) -> Result<Vec<Polynomial<F>>> {
        match &self.relations {
            Some(basis) => basis.remainders(&scalars),
            None => Ok(scalars),
        }
    }

    /// The basis of the [`preimage`](Self::preimage).
    pub(crate) fn basis(
        &self,
        generators: &[Polynomial<F>],
        max_degree: Option<u64>,
    ) -> Result<GroebnerBasis<F>> {
        self.ambient.basis(&self.preimage(generators)?, max_degree)
    }

    /// Whether the laws, J and each element are homogeneous.
    pub(crate) fn is_graded(&self, elements: &[Polynomial<F>]) -> Result<bool> {
        let scalars = Ambient::new(&self.ambient.scalars);
        Ok(self.ambient.is_graded(elements)? && scalars.is_graded(self.relations())?)
    }

    /// The Hilbert series of A/J.
    pub(crate) fn scalar_series(&self) -> Result<&HilbertSeries> {
        if let Some(known) = self.scalar_series.get() {
            return Ok(known);
        }
        let series = match &self.relations {
            Some(basis) => basis.hilbert_series()?,
            None => {
                pasl_gb::hilbert_series(&self.ambient.scalars, &[], &Default::default())?.series
            }
        };
        Ok(self.scalar_series.get_or_init(|| series))
    }

    /// The Hilbert series of the whole free module.
    pub(crate) fn series(&self) -> Result<HilbertSeries> {
        self.free_series(&self.ambient.shifts())
    }

    /// The Hilbert series of a free module with these shifts.
    pub(crate) fn free_series(&self, shifts: &[u64]) -> Result<HilbertSeries> {
        let (scalars, mut sum) = (self.scalar_series()?, HilbertSeries::zero());
        for (shift, rank) in itertools::Itertools::counts(shifts.iter()) {
            let numerator = scalars
                .numerator()
                .iter()
                .map(|value| value * rank)
                .collect();
            sum = sum.add(
                &HilbertSeries::new(numerator, scalars.denominator().to_vec())?.shifted(*shift)?,
            );
        }
        Ok(sum)
    }
}
