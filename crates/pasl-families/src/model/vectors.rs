//! A free module over a model of its scalars, ordered by term and then by position.

use std::sync::Arc;

use pasl_core::{Ambient, Field, FreeModule, Polynomial, Position, Result, Ring};

use super::Model;

/// A free module whose scalars are in other coordinates.
pub struct Vectors<F: Field> {
    original: Ambient<F>,
    space: Ambient<F>,
    scalars: Box<dyn Model<F>>,
}

impl<F: Field> Vectors<F> {
    /// The module `original`, over the model of its scalars.
    pub fn new(original: Ambient<F>, scalars: Box<dyn Model<F>>) -> Result<Self> {
        let algebra = scalars.ring().algebra().clone();
        let module = FreeModule::term_over_position(algebra, &original.shifts())?;
        Ok(Self {
            space: Ambient::new(&original.ring.with_algebra(Arc::new(module))),
            original,
            scalars,
        })
    }

    /// The same with the original's blocks of positions, so that position may still come first.
    pub fn ordered_alike(original: Ambient<F>, scalars: Box<dyn Model<F>>) -> Result<Self> {
        let alike = |own: &Position| Position::new(own.shift()).in_block(own.block());
        let positions = original.positions().iter().map(alike).collect();
        Ok(Self {
            space: Ambient::new(scalars.ring()).with_positions(positions)?,
            original,
            scalars,
        })
    }
}

impl<F: Field> Model<F> for Vectors<F> {
    fn ring(&self) -> &Ring<F> {
        &self.space.ring
    }

    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let entries = self.original.entries(element);
        self.space.element(&self.scalars.translate_all(&entries)?)
    }

    fn restore(&self, element: &Polynomial<F>, _: &Ring<F>) -> Result<Polynomial<F>> {
        let entries = self.space.entries(element);
        let entries = self.scalars.restore_all(&entries, &self.original.scalars)?;
        self.original.element(&entries)
    }

    fn relations(&self) -> Result<Vec<Polynomial<F>>> {
        let (relations, units) = (self.scalars.relations()?, self.space.units()?);
        itertools::iproduct!(&units, &relations)
            .map(|(unit, relation)| self.space.times(relation, unit))
            .collect()
    }

    fn scalars(&self) -> Option<&dyn Model<F>> {
        Some(&*self.scalars)
    }
}
