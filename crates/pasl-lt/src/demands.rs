//! What a quotient must supply for a product to become a multiple of something.

use pasl_core::{Budget, Monomial, Result};

/// The least of the vectors `generator - by`, cut off at zero, in the coordinates `counted`.
///
/// The vectors that come back have only those coordinates.
pub(crate) fn least_demands(
    generators: &[&Monomial],
    by: &Monomial,
    counted: &[usize],
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    // Subtracting the largest byte clears the other coordinates without unpacking. What survives
    // in wide vectors only keeps a few more demands for the second pass.
    let mut subtrahend: Vec<u64> = vec![127; by.iter().len()];
    counted
        .iter()
        .for_each(|&index| subtrahend[index] = by.get(index));
    let subtrahend = Monomial::new(&subtrahend)?;
    let rough = least(
        generators
            .iter()
            .map(|generator| generator.excess(&subtrahend)),
        budget,
    )?;
    let project = |demand: &Monomial| {
        Monomial::new(
            &counted
                .iter()
                .map(|&index| demand.get(index))
                .collect::<Vec<_>>(),
        )
    };
    least(
        rough.iter().map(project).collect::<Result<Vec<_>, _>>()?,
        budget,
    )
}

/// The vectors that are above no other.
pub(crate) fn least(
    vectors: impl IntoIterator<Item = Monomial>,
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    let mut kept: Vec<Monomial> = Vec::new();
    for vector in vectors {
        match kept.iter().position(|least| least.divides(&vector)) {
            // One that excused a vector is likely to excuse the next.
            Some(position) => kept.swap(position, position / 2),
            None => {
                budget.check()?;
                kept.retain(|least| !vector.divides(least));
                kept.push(vector);
            }
        }
    }
    Ok(kept)
}
