//! Where generators live: a free module, or the algebra itself as a module of rank 1.

use std::sync::Arc;

use crate::{Field, FreeModule, Monomial, Polynomial, Position, Result, Ring, Structure, Vector};

/// A ring or a free module, with its ring of scalars.
#[derive(Clone)]
pub struct Ambient<F: Field> {
    /// The ring of the elements.
    pub ring: Ring<F>,
    /// The ring that multiplies them, which is the same unless they are vectors.
    pub scalars: Ring<F>,
}

impl<F: Field> Ambient<F> {
    /// The module if the ring is over one, and otherwise the ring.
    pub fn new(ring: &Ring<F>) -> Self {
        let scalars = match ring.algebra().structure() {
            Structure::Module(module) => ring.with_algebra(module.algebra().clone()),
            _ => ring.clone(),
        };
        let ring = ring.clone();
        Self { ring, scalars }
    }

    /// Another free module over the same scalars.
    pub fn with_positions(&self, positions: Vec<Position>) -> Result<Self> {
        let module = FreeModule::new(self.scalars.algebra().clone(), positions)?;
        Ok(Self {
            ring: self.scalars.with_algebra(Arc::new(module)),
            scalars: self.scalars.clone(),
        })
    }

    /// The free module, unless this is the algebra itself.
    pub fn module(&self) -> Option<&FreeModule> {
        match self.ring.algebra().structure() {
            Structure::Module(module) => Some(module),
            _ => None,
        }
    }

    /// The number of basis elements.
    pub fn rank(&self) -> usize {
        self.module().map_or(1, FreeModule::rank)
    }

    /// The basis elements' degrees and places in the order.
    pub fn positions(&self) -> Vec<Position> {
        let own = |module: &FreeModule| module.positions().to_vec();
        self.module().map_or_else(|| vec![Position::new(0)], own)
    }

    /// The basis elements' degrees.
    pub fn shifts(&self) -> Vec<u64> {
        self.positions().iter().map(Position::shift).collect()
    }

    /// The scalar and the position of an element's monomial.
    pub fn split(&self, monomial: &Monomial) -> (Monomial, usize) {
        let Some(module) = self.module() else {
            return (monomial.clone(), 0);
        };
        let (scalar, position) = module.split(monomial);
        (scalar, position.unwrap_or(0))
    }

    /// A monomial of the algebra, times the basis element at `position` or else as a scalar.
    pub fn join(&self, scalar: &Monomial, position: Option<usize>) -> Result<Monomial> {
        match self.module() {
            Some(module) => module.join(scalar, position),
            None => Ok(scalar.clone()),
        }
    }

    /// The entries of an element, one for each position.
    pub fn entries(&self, element: &Polynomial<F>) -> Vec<Polynomial<F>> {
        match self.module() {
            Some(module) => module.entries(self.ring.field(), element),
            None => vec![element.clone()],
        }
    }

    /// The nonzero entries of an element.
    pub fn vector(&self, element: &Polynomial<F>) -> Vector<F> {
        let mut entries = std::collections::BTreeMap::<usize, Vec<_>>::new();
        for (monomial, value) in element.terms() {
            let (scalar, position) = self.split(monomial);
            entries
                .entry(position)
                .or_default()
                .push((scalar, value.clone()));
        }
        let entry =
            |(position, terms)| (position, Polynomial::from_terms(self.ring.field(), terms));
        Vector::new(self.rank(), entries.into_iter().map(entry))
    }

    /// The nonzero entries of each element.
    pub fn vectors(&self, elements: &[Polynomial<F>]) -> Result<Vec<Vector<F>>> {
        let vector = |element| self.ring.budget().check().map(|()| self.vector(element));
        elements.iter().map(vector).collect()
    }

    /// The entries of each element.
    pub fn columns(&self, elements: &[Polynomial<F>]) -> Result<Vec<Vec<Polynomial<F>>>> {
        let column = |element| self.ring.budget().check().map(|()| self.entries(element));
        elements.iter().map(column).collect()
    }

    /// The element with these entries, one for each position.
    pub fn element(&self, entries: &[Polynomial<F>]) -> Result<Polynomial<F>> {
        match self.module() {
            Some(module) => module.element(self.ring.field(), entries),
            None => Ok(self.ring.sum(entries.iter().cloned())),
        }
    }

    /// A quotient of a standard expression, as an element of the algebra.
    pub fn scalar_value(&self, scalar: &Polynomial<F>) -> Polynomial<F> {
        match self.module() {
            Some(module) => module.scalar_value(self.ring.field(), scalar),
            None => scalar.clone(),
        }
    }

    /// The basis elements, which generate everything.
    pub fn units(&self) -> Result<Vec<Polynomial<F>>> {
        let one = self.scalars.algebra().one();
        let unit = |position| Ok(self.ring.monomial(self.join(&one, Some(position))?));
        (0..self.rank()).map(unit).collect()
    }

    /// An element of the algebra times one of the module.
    pub fn times(&self, scalar: &Polynomial<F>, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        match self.module() {
            Some(module) => {
                (self.ring).multiply(&module.scalar(self.ring.field(), scalar)?, element)
            }
            None => self.ring.multiply(scalar, element),
        }
    }

    /// The positions of the free module that maps onto these elements, under the Schreyer order.
    pub fn induced_positions(&self, elements: &[Polynomial<F>]) -> Result<Vec<Position>> {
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
