//! From a minimal basis to the reduced one.

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_lt::MonomialIdeal;

/// A way to the remainders, by a monic basis, of some elements.
pub(crate) type Remainders<F> =
    fn(&Ring<F>, &[Polynomial<F>], &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>>;

/// Makes a minimal basis with this leading ideal the reduced one.
pub(crate) fn reduce_tails<F: Field>(
    ring: &Ring<F>,
    basis: &mut [Polynomial<F>],
    leading: &MonomialIdeal,
    remainders: Remainders<F>,
) -> Result<()> {
    let (mut places, mut parts) = (Vec::new(), Vec::new());
    for (place, element) in basis.iter().enumerate() {
        ring.budget().check()?;
        let mut reducible = Vec::new();
        for term in element.owned_terms().skip(1) {
            if leading.contains(&term.0)? {
                reducible.push(term);
            }
        }
        if !reducible.is_empty() {
            places.push(place);
            parts.push(Polynomial::from_terms(ring.field(), reducible));
        }
    }
    if places.is_empty() {
        return Ok(());
    }
    let remainders = remainders(ring, basis, &parts)?;
    for (place, part, remainder) in itertools::izip!(places, parts, remainders) {
        ring.budget().check_now()?;
        basis[place] = ring.add(&ring.subtract(&basis[place], &part), &remainder);
    }
    Ok(())
}
