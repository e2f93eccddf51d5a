//! The same quotient ring in other coordinates, for answers that do not depend on the order.

mod coefficients;
mod vectors;

use bideterminant::Entries;
use pasl_core::{Cover, Field, Polynomial, Result, Ring};

pub(crate) use self::coefficients::Coefficients;
pub use self::coefficients::concatenated;
pub use self::vectors::Vectors;

/// A ring that maps onto the problem's ring and keeps its degrees.
pub trait Model<F: Field> {
    /// The ring in the other coordinates.
    fn ring(&self) -> &Ring<F>;

    /// A preimage of an element of the original ring.
    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>>;

    /// The image of an element in the original ring. By default it is written the same way there.
    fn restore(&self, element: &Polynomial<F>, original: &Ring<F>) -> Result<Polynomial<F>> {
        self.ring().transfer(element, original)
    }

    /// Generators of the kernel.
    fn relations(&self) -> Result<Vec<Polynomial<F>>> {
        Ok(Vec::new())
    }

    /// The model of a module's scalars.
    fn scalars(&self) -> Option<&dyn Model<F>> {
        None
    }

    /// Each element in the other coordinates.
    fn translate_all(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        elements
            .iter()
            .map(|element| self.translate(element))
            .collect()
    }

    /// Each element back in the original ring.
    fn restore_all(
        &self,
        elements: &[Polynomial<F>],
        original: &Ring<F>,
    ) -> Result<Vec<Polynomial<F>>> {
        let restore = |element| self.restore(element, original);
        elements.iter().map(restore).collect()
    }
}

/// A ring is a model of itself.
impl<F: Field> Model<F> for Ring<F> {
    fn ring(&self) -> &Ring<F> {
        self
    }

    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        Ok(element.clone())
    }

    fn restore(&self, element: &Polynomial<F>, _: &Ring<F>) -> Result<Polynomial<F>> {
        Ok(element.clone())
    }
}

/// The same algebra under another order.
pub struct Reordered<F: Field> {
    /// The ring under its own order.
    pub original: Ring<F>,
    /// The ring under the other order.
    pub ring: Ring<F>,
}

impl<F: Field> Model<F> for Reordered<F> {
    fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.original.transfer(element, &self.ring)
    }
}

impl<F: Field> Model<F> for Entries<F> {
    fn ring(&self) -> &Ring<F> {
        self.ring()
    }

    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.expand(element)
    }

    fn restore(&self, element: &Polynomial<F>, _: &Ring<F>) -> Result<Polynomial<F>> {
        self.straighten(element)
    }
}

impl<F: Field> Model<F> for Cover<F> {
    fn ring(&self) -> &Ring<F> {
        self.ring()
    }

    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.lift(element)
    }

    fn relations(&self) -> Result<Vec<Polynomial<F>>> {
        self.relations()
    }
}
