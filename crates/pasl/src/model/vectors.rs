//! A free module over a model of its scalars, ordered by term and then by position.

use std::sync::Arc;

use pasl_core::{Field, FreeModule, Polynomial, Position, Result, Ring};

use super::Model;
use crate::Options;

pub(crate) struct Vectors<F: Field> {
    pub(super) ring: Ring<F>,
    pub(super) scalars: Model<F>,
    module: FreeModule,
    original: FreeModule,
    original_scalars: Ring<F>,
}

impl<F: Field> Vectors<F> {
    pub(super) fn choose(
        ring: &Ring<F>,
        original: &FreeModule,
        generators: &[Polynomial<F>],
        others: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Model<F>> {
        let original_scalars = ring.with_algebra(original.algebra().clone());
        let [generators, others] = [generators, others].map(|elements| {
            let entries = elements
                .iter()
                .flat_map(|element| original.entries(ring.field(), element));
            entries.collect::<Vec<_>>()
        });
        let scalars = Model::isomorphic(&original_scalars, &generators, &others, options)?;
        let shifts: Vec<u64> = original.positions().iter().map(Position::shift).collect();
        let algebra = scalars.ring(&original_scalars).algebra().clone();
        let module = FreeModule::term_over_position(algebra, &shifts)?;
        Ok(Model::Vectors(Box::new(Self {
            ring: ring.with_algebra(Arc::new(module.clone())),
            scalars,
            module,
            original: original.clone(),
            original_scalars,
        })))
    }

    pub(super) fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let entries = self.original.entries(self.ring.field(), element);
        let entries = self.scalars.translate(&self.original_scalars, &entries)?;
        self.module.element(self.ring.field(), &entries)
    }

    pub(super) fn restore(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let entries = self.module.entries(self.ring.field(), element);
        let entries = self.scalars.restore(&self.original_scalars, &entries)?;
        self.original.element(self.ring.field(), &entries)
    }
}
