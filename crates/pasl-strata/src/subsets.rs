//! Sets of columns as bits. Among sets of one size, the order of the numbers is colexicographic.

/// Column j, counted from 0, is the bit 2^j.
pub(crate) type Subset = u128;

/// The most columns that a [`Subset`] can hold, with a bit to spare.
pub(crate) const MOST_COLUMNS: u32 = 127;

/// The first `size` columns.
pub(crate) fn first(size: usize) -> Subset {
    (1 << size) - 1
}

pub(crate) fn elements(mut subset: Subset) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let least = subset.trailing_zeros() as usize;
        subset &= subset.checked_sub(1)?;
        Some(least)
    })
}

/// The subsets of one size, ascending.
pub(crate) fn all(size: usize, columns: usize) -> impl Iterator<Item = Subset> {
    let next = |&subset: &Subset| {
        let shift = subset.trailing_zeros();
        let carried = subset + Subset::checked_shl(1, shift)?;
        Some(carried | (subset ^ carried) >> 2 >> shift)
    };
    std::iter::successors(Some(first(size)), next).take_while(move |subset| subset >> columns == 0)
}

/// The number of subsets of one size, or the greatest `u128` if that is less.
pub(crate) fn count(size: usize, columns: usize) -> u128 {
    let grow = |count: u128, step: usize| {
        Some(count.checked_mul((columns - step) as u128)? / (step as u128 + 1))
    };
    (0..size.min(columns - size))
        .try_fold(1, grow)
        .unwrap_or(u128::MAX)
}

/// The indices of a bracket, from 1.
pub(crate) fn indices(subset: Subset) -> Vec<u32> {
    elements(subset).map(|element| element as u32 + 1).collect()
}

pub(crate) fn from_indices(indices: &[u32]) -> Subset {
    indices
        .iter()
        .fold(0, |subset, index| subset | 1 << (index - 1))
}

/// Whether putting `new` in the place of `old`, and sorting again, is an odd permutation.
pub(crate) fn is_odd_exchange(subset: Subset, old: usize, new: usize) -> bool {
    let between = first(old.max(new)) & !first(old.min(new) + 1);
    (subset & between).count_ones() % 2 == 1
}
