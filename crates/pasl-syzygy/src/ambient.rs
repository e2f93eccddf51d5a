//! Where generators live: a free module, or the algebra itself as a module of rank 1.

use std::sync::Arc;

use pasl_core::{Field, FreeModule, Monomial, Polynomial, Position, Result, Ring, Structure};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;

use crate::options::up_to;

#[derive(Clone)]
pub(crate) struct Ambient<F: Field> {
    pub(crate) ring: Ring<F>,
    pub(crate) scalars: Ring<F>,
}

impl<F: Field> Ambient<F> {
    pub(crate) fn new(ring: &Ring<F>) -> Self {
        let scalars = match ring.algebra().structure() {
            Structure::Module(module) => ring.with_algebra(module.algebra().clone()),
            _ => ring.clone(),
        };
        let ring = ring.clone();
        Self { ring, scalars }
    }

    /// Another free module over the same scalars.
    pub(crate) fn with_positions(&self, positions: Vec<Position>) -> Result<Self> {
        let module = FreeModule::new(self.scalars.algebra().clone(), positions)?;
        Ok(Self {
            ring: self.scalars.with_algebra(Arc::new(module)),
            scalars: self.scalars.clone(),
        })
    }

    pub(crate) fn module(&self) -> Option<&FreeModule> {
        match self.ring.algebra().structure() {
            Structure::Module(module) => Some(module),
            _ => None,
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.module().map_or(1, FreeModule::rank)
    }

    pub(crate) fn positions(&self) -> Vec<Position> {
        let own = |module: &FreeModule| module.positions().to_vec();
        self.module().map_or_else(|| vec![Position::new(0)], own)
    }

    pub(crate) fn shifts(&self) -> Vec<u64> {
        self.positions().iter().map(Position::shift).collect()
    }

    /// The scalar and the position of an element's monomial.
    pub(crate) fn split(&self, monomial: &Monomial) -> (Monomial, usize) {
        let Some(module) = self.module() else {
            return (monomial.clone(), 0);
        };
        let (scalar, position) = module.split(monomial);
        (scalar, position.unwrap_or(0))
    }

    pub(crate) fn join(&self, scalar: &Monomial, position: Option<usize>) -> Result<Monomial> {
        match self.module() {
            Some(module) => module.join(scalar, position),
            None => Ok(scalar.clone()),
        }
    }

    pub(crate) fn entries(&self, element: &Polynomial<F>) -> Vec<Polynomial<F>> {
        match self.module() {
            Some(module) => module.entries(self.ring.field(), element),
            None => vec![element.clone()],
        }
    }

    /// The entries of each element.
    pub(crate) fn columns(&self, elements: &[Polynomial<F>]) -> Result<Vec<Vec<Polynomial<F>>>> {
        let column = |element| self.ring.budget().check().map(|()| self.entries(element));
        elements.iter().map(column).collect()
    }

    pub(crate) fn element(&self, entries: &[Polynomial<F>]) -> Result<Polynomial<F>> {
        match self.module() {
            Some(module) => module.element(self.ring.field(), entries),
            None => Ok(self.ring.sum(entries.iter().cloned())),
        }
    }

    /// The basis elements, which generate everything.
    pub(crate) fn units(&self) -> Result<Vec<Polynomial<F>>> {
        let one = self.scalars.algebra().one();
        let unit = |position| Ok(self.ring.monomial(self.join(&one, Some(position))?));
        (0..self.rank()).map(unit).collect()
    }

    /// An element of the algebra times one of the module.
    pub(crate) fn times(
        &self,
        scalar: &Polynomial<F>,
        element: &Polynomial<F>,
    ) -> Result<Polynomial<F>> {
        match self.module() {
            Some(module) => {
                (self.ring).multiply(&module.scalar(self.ring.field(), scalar)?, element)
            }
            None => self.ring.multiply(scalar, element),
        }
    }

    /// Whether the algebra is graded and each element is homogeneous.
    pub(crate) fn is_graded(&self, elements: &[Polynomial<F>]) -> Result<bool> {
        pasl_gb::internal::is_homogeneous(&self.ring, elements)
    }

    pub(crate) fn basis(
        &self,
        generators: &[Polynomial<F>],
        max_degree: Option<u64>,
    ) -> Result<GroebnerBasis<F>> {
        pasl_gb::groebner_basis(&self.ring, generators, &up_to(max_degree))
    }

    /// The Hilbert series of the algebra.
    pub(crate) fn scalar_series(&self) -> Result<HilbertSeries> {
        pasl_hilbert::hilbert_series(&MonomialIdeal::new(pasl_lt::natural(&self.scalars)?, [])?)
    }

    /// The Hilbert series of the whole free module.
    pub(crate) fn series(&self) -> Result<HilbertSeries> {
        let scalars = self.scalar_series()?;
        let add = |sum: HilbertSeries, shift| Ok(sum.add(&scalars.shifted(shift)?));
        self.shifts()
            .into_iter()
            .try_fold(HilbertSeries::zero(), add)
    }

    /// The positions of the free module that maps onto these elements, under the Schreyer order.
    pub(crate) fn induced_positions(&self, elements: &[Polynomial<F>]) -> Result<Vec<Position>> {
        let positions = self.positions();
        let induced = |element: &Polynomial<F>| {
            let graded = Position::new(self.ring.degree(element).unwrap_or(0));
            let Some(leading) = element.leading_monomial() else {
                return Ok(graded.with_offset(self.scalars.algebra().one()));
            };
            let (scalar, position) = self.split(leading);
            let image = &positions[position];
            let offset = match image.offset() {
                Some(offset) => scalar.product(offset)?,
                None => scalar,
            };
            Ok(graded.in_block(image.block()).with_offset(offset))
        };
        elements.iter().map(induced).collect()
    }
}

/// A position in the same place among its fellows, with its block and its degree raised.
pub(crate) fn raised(position: &Position, blocks: u64, degrees: u64) -> Position {
    let raised = Position::new(position.shift().saturating_add(degrees))
        .in_block(position.block().saturating_add(blocks));
    match position.offset() {
        Some(offset) => raised.with_offset(offset.clone()),
        None => raised,
    }
}
