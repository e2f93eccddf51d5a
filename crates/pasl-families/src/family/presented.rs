//! An algebra given by generators and laws. No structure theorem is known for it.

use pasl_core::{Field, Ring};
use pasl_presented::Presented;

use super::Family;

const UNPROVED: &str = "cannot prove that the order satisfies ATO-2, though no counterexample was found; \
                        Hilbert series, membership and bases for --lt disc hold without it";

struct ByLaws<'a, F: Field> {
    ring: &'a Ring<F>,
    algebra: &'a Presented,
}

pub(super) fn claim<F: Field>(ring: &Ring<F>) -> Option<Box<dyn Family<F> + '_>> {
    let algebra = ring.algebra().downcast()?;
    Some(Box::new(ByLaws { ring, algebra }))
}

impl<F: Field> Family<F> for ByLaws<'_, F> {
    fn ring(&self) -> &Ring<F> {
        self.ring
    }

    fn warning(&self) -> Option<&'static str> {
        (!self.algebra.is_proved()).then_some(UNPROVED)
    }
}
