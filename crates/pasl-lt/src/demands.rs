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
    let mut values: Vec<u64> = Vec::with_capacity(counted.len());
    let project = |demand: &Monomial| {
        values.clear();
        values.extend(counted.iter().map(|&index| demand.get(index)));
        Monomial::new(&values)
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
    let (mut masks, mut kept): (Vec<u64>, Vec<Monomial>) = Default::default();
    for vector in vectors {
        let mask = vector.support_mask();
        let is_below = |(own, least): (&u64, &Monomial)| own & !mask == 0 && least.divides(&vector);
        if let Some(position) = masks.iter().zip(&kept).position(is_below) {
            // One that excused a vector is likely to excuse the next.
            if position > 8 {
                masks.swap(position, position / 2);
                kept.swap(position, position / 2);
            }
            continue;
        }
        budget.check()?;
        for position in (0..masks.len()).rev() {
            if mask & !masks[position] == 0 && vector.divides(&kept[position]) {
                masks.swap_remove(position);
                kept.swap_remove(position);
            }
        }
        masks.push(mask);
        kept.push(vector);
    }
    Ok(kept)
}
