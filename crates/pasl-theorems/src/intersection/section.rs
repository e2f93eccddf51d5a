//! A small cone on which forms are tested.

use ahash::AHashMap;
use pasl_core::{Monomial, Polynomial, PrimeField, Result, Ring, Symbol};

pub(crate) type Form = Polynomial<PrimeField>;

/// Subvarieties, any one of which is enough.
pub type Sections = Vec<Box<dyn Section>>;

pub trait Section: Sync {
    /// Its degree. The test's cost grows with that times the degrees of the forms.
    fn degree(&self) -> f64;

    /// Whether the forms, some of which may be 0 here, miss one random placing of it.
    fn is_missed_by(
        &self,
        ring: &Ring<PrimeField>,
        forms: &[Form],
        degrees: &[u64],
        random: &mut fastrand::Rng,
    ) -> Result<bool>;
}

/// The forms in `target`, with each generator of the ring replaced by its image.
pub(super) fn restrict(
    ring: &Ring<PrimeField>,
    forms: &[Form],
    target: &Ring<PrimeField>,
    image: &mut dyn FnMut(&Symbol) -> Result<Form>,
) -> Result<Vec<Form>> {
    let mut known: AHashMap<Monomial, Form> = AHashMap::new();
    let mut remembered = |generator: &Monomial| {
        if !known.contains_key(generator) {
            known.insert(generator.clone(), image(&ring.algebra().symbol(generator))?);
        }
        Ok(known[generator].clone())
    };
    let substitute = |form| ring.substitute(form, target, &mut remembered);
    forms.iter().map(substitute).collect()
}
