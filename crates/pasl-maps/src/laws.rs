//! What keeps a list of elements from being the images of a ring's variables.

use pasl_core::{Error, Field, Monomial, Polynomial, Result, Ring, Symbol};
use pasl_families::{Ordinary, family_of};

use crate::graph::Coordinates;

/// Refuses images of the entries, brackets and variables of `source` that break one of its laws, or
/// one of the further `relations`. `are_zero` tells which of some elements of `target` are 0 there.
///
/// It gives whether there was anything to break.
pub fn require_laws<F: Field>(
    source: &Ring<F>,
    relations: &[Polynomial<F>],
    target: &Ring<F>,
    image: &dyn Fn(&Symbol) -> Result<Polynomial<F>>,
    are_zero: &dyn Fn(Vec<Polynomial<F>>) -> Result<Vec<bool>>,
) -> Result<bool> {
    let is_free = matches!(
        family_of(source).ordinary(),
        Ordinary::Itself | Ordinary::Entries
    );
    if is_free && relations.is_empty() {
        return Ok(false);
    }
    let coordinates = Coordinates::of(source, relations)?;
    let (ordinary, laws) = (&coordinates.space.ring, &coordinates.relations);
    let image = |variable: &Monomial| image(&ordinary.algebra().symbol(variable));
    let values = laws
        .iter()
        .map(|law| ordinary.substitute(law, target, image));
    match are_zero(values.collect::<Result<_>>()?)?
        .iter()
        .position(|holds| !holds)
    {
        None => Ok(true),
        Some(place) => Err(Error::Invalid(format!(
            "these elements give no map from {}: its relation {} does not hold among them",
            source.algebra(),
            ordinary.display(&laws[place])
        ))),
    }
}
