//! Minimal generators of graded submodules, led by Hilbert series.
//!
//! The first degree in which the series of a submodule exceeds that of the generators so far is the
//! next degree that needs more. There, the elements of the submodule's basis whose leading monomials
//! are new are exactly the generators that are missing. So the graph of a map is completed no
//! further than the last minimal syzygy.

use num_traits::Zero;
use pasl_core::{Field, Polynomial, Result};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;

use crate::Quotient;
use crate::graph::DirectSum;
use crate::options::up_to;

/// Homogeneous generators of a submodule, with its Hilbert series.
pub(crate) struct Graded<F: Field> {
    pub(crate) space: Quotient<F>,
    pub(crate) generators: Vec<Polynomial<F>>,
    /// The series of the submodule itself, which is right up to `max_degree`.
    pub(crate) series: HilbertSeries,
    pub(crate) max_degree: Option<u64>,
    /// Whether `max_degree` has left something out.
    pub(crate) is_truncated: bool,
}

impl<F: Field> Graded<F> {
    pub(crate) fn new(
        space: &Quotient<F>,
        generators: &[Polynomial<F>],
        max_degree: Option<u64>,
    ) -> Result<Self> {
        let quotient = pasl_gb::hilbert_series(
            &space.ambient.ring,
            &space.preimage(generators)?,
            &up_to(max_degree),
        )?;
        Ok(Self {
            space: space.clone(),
            generators: generators.to_vec(),
            series: space.series()?.subtract(&quotient.series),
            max_degree,
            is_truncated: quotient.status.is_truncated,
        })
    }

    /// The same submodule by minimal generators, which are elements of its reduced basis.
    pub(crate) fn minimized(self) -> Result<Self> {
        let degree = |generator| self.space.ambient.ring.degree(generator);
        let top = self.generators.iter().filter_map(degree).max().unwrap_or(0);
        let top = self.max_degree.map_or(top, |max| top.min(max));
        let basis = self.space.basis(&self.generators, Some(top))?;
        let (max_degree, is_truncated) = (self.max_degree, self.is_truncated);
        let lowest = Self {
            max_degree: Some(top),
            ..self
        };
        Ok(Self {
            max_degree,
            is_truncated,
            ..lowest.generated_from(|_| Ok(basis.elements().to_vec()))?
        })
    }

    /// The minimal relations among the generators.
    pub(crate) fn syzygies(&self) -> Result<Self> {
        let (sum, graph) = DirectSum::graph(&self.space.ambient, &self.generators)?;
        let (source, whole) = (self.space.of(&sum.lower), self.space.of(&sum.whole));
        let kernel = Self {
            series: source.series()?.subtract(&self.series),
            space: source,
            generators: Vec::new(),
            ..*self
        };
        let complete = |degree| -> Result<GroebnerBasis<F>> { whole.basis(&graph, Some(degree)) };
        kernel.generated_from(|degree| sum.eliminate(&complete(degree)?))
    }

    /// Whether the generators are known to have no relations.
    pub(crate) fn is_free(&self) -> Result<bool> {
        let degree = |generator| self.space.ambient.ring.degree(generator);
        let degrees: Vec<u64> = self.generators.iter().filter_map(degree).collect();
        Ok(!self.is_truncated && self.space.free_series(&degrees)? == self.series)
    }

    /// Finds the generators, given the submodule's reduced basis as far as any degree.
    fn generated_from(
        mut self,
        mut basis_up_to: impl FnMut(u64) -> Result<Vec<Polynomial<F>>>,
    ) -> Result<Self> {
        let ring = &self.space.ambient.ring;
        let cokernel = self.space.series()?.subtract(&self.series);
        self.generators.clear();
        loop {
            // The generators are often a basis as they stand, and then their pairs need no reduction.
            let leading = self
                .generators
                .iter()
                .filter_map(Polynomial::leading_monomial)
                .cloned();
            if !self.generators.is_empty()
                && self.space.relations().is_empty()
                && pasl_hilbert::hilbert_series(&MonomialIdeal::new(
                    pasl_lt::natural(ring)?,
                    leading,
                )?)? == cokernel
            {
                return Ok(self);
            }
            let reached = pasl_gb::leading_ideal(
                ring,
                &self.space.preimage(&self.generators)?,
                &up_to(self.max_degree),
            )?;
            let missing = reached.hilbert_series()?.subtract(&cokernel);
            let next = missing
                .numerator()
                .iter()
                .position(|value| !value.is_zero());
            let is_within = |degree: &u64| self.max_degree.is_none_or(|max| *degree <= max);
            let Some(degree) = next.map(|degree| degree as u64).filter(is_within) else {
                self.is_truncated |= next.is_some() || reached.status().is_truncated;
                return Ok(self);
            };
            for element in basis_up_to(degree)? {
                if let Some(leading) = element.leading_monomial()
                    && ring.algebra().degree(leading) == degree
                    && !reached.monomials().contains(leading)?
                {
                    self.generators.push(element);
                }
            }
            if self.generators.last().and_then(|last| ring.degree(last)) != Some(degree) {
                return Err(pasl_core::Error::Invalid(format!(
                    "the laws of {} contradict its Hilbert series in degree {degree}",
                    self.space.ambient.scalars.algebra()
                )));
            }
        }
    }
}
