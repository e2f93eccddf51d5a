//! The innermost loop: adding a linear combination of rows to a row, with delayed reduction.

use std::array;

use pasl_core::{Domain, PrimeField};

/// The words in a cache line, and in the widest vector.
pub(super) const LINE: usize = 8;
/// The columns whose unreduced sums are held at once, in the fastest cache.
pub(super) const TILE: usize = 256;
/// Below this many multiplications, vector instructions cost more to start than they save.
const MIN_VECTOR_WORK: usize = 48;

/// A factor, and the row that it multiplies.
pub(crate) type Term<'a, W = u64> = (u64, &'a [W]);

/// What holds an entry of a row. Half words, which serve a narrow prime, are read twice as fast.
pub(crate) trait Word: Copy + Into<u64> + Send + Sync + 'static {
    const ZEROS: &'static [Self; TILE];

    fn new(entry: u64) -> Self;
}

impl Word for u32 {
    const ZEROS: &'static [Self; TILE] = &[0; TILE];

    fn new(entry: u64) -> Self {
        entry as Self
    }
}

impl Word for u64 {
    const ZEROS: &'static [Self; TILE] = &[0; TILE];

    fn new(entry: u64) -> Self {
        entry
    }
}

/// Whether the vector kernel takes the prime.
pub(super) fn is_narrow(prime: u64) -> bool {
    prime >> 31 == 0
}

#[repr(align(64))]
struct Tile([u64; TILE]);

/// Adds multiples of rows to `sum`, as far as it reaches.
pub(super) fn add_combination<W: Word>(field: &PrimeField, sum: &mut [u64], terms: &[Term<W>]) {
    let prime = field.characteristic();
    if sum.len() * terms.len() < MIN_VECTOR_WORK {
        for (factor, row) in terms {
            for (sum, &entry) in sum.iter_mut().zip(*row) {
                *sum = field.add(sum, &field.multiply(factor, &entry.into()));
            }
        }
    } else if is_narrow(prime) {
        field
            .instructions()
            .dispatch(NarrowKernel { prime, sum, terms });
    } else {
        add_wide_combination(prime, sum, terms);
    }
}

fn add_wide_combination<W: Word>(prime: u64, sum: &mut [u64], terms: &[Term<W>]) {
    // Sums stay below 2^127, as products are below 2^126 and this multiple of p is not.
    let multiple = u128::from(prime) << (u128::from(prime).leading_zeros() - 1);
    let mut totals: Vec<u128> = sum.iter().map(|&entry| entry.into()).collect();
    for &(factor, row) in terms {
        for (total, &entry) in totals.iter_mut().zip(row) {
            *total += u128::from(factor) * u128::from(entry.into());
            *total -= (*total >> 127) * multiple;
        }
    }
    for (entry, total) in sum.iter_mut().zip(totals) {
        *entry = (total % u128::from(prime)) as u64;
    }
}

/// For p below 2^31, compiled once for each instruction set.
///
/// Four products fit in a word. Each such word is added to a sum that wraps, and its upper half to
/// a second sum. The two determine the total, which is reduced only at the end.
struct NarrowKernel<'a, W> {
    prime: u64,
    sum: &'a mut [u64],
    terms: &'a [Term<'a, W>],
}

impl<W: Word> pulp::WithSimd for NarrowKernel<'_, W> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
        let Self { prime, sum, terms } = self;
        let radix = (1 << 32) % prime;
        let weights = [1, radix, radix * radix % prime].map(|value| (value, (value << 32) / prime));
        let fold = |value: u64| value.min(value.wrapping_sub(prime));
        // Shoup's product of a half word and a constant.
        let weigh = |half: u64, (value, scaled): (u64, u64)| {
            let multiple = half_product(half_product(half, scaled) >> 32, prime);
            fold(half_product(half, value).wrapping_sub(multiple))
        };
        let (mut wrapped, mut upper) = (Tile([0; TILE]), Tile([0; TILE]));
        for (tile, sum) in sum.chunks_mut(TILE).enumerate() {
            // Whole vectors leave no slow last steps.
            let len = sum.len().next_multiple_of(LINE);
            let (wrapped, upper) = (&mut wrapped.0[..len], &mut upper.0[..len]);
            wrapped[..sum.len()].copy_from_slice(sum);
            if terms.len() <= 2 {
                add_group::<W, 2>(wrapped, upper, terms, tile * TILE);
            } else {
                for group in terms.chunks(8) {
                    add_group::<W, 8>(wrapped, upper, group, tile * TILE);
                }
            }
            for (wrapped, upper) in wrapped.iter_mut().zip(upper) {
                let upper = std::mem::take(upper);
                let upper = upper.wrapping_add(wrapped.wrapping_sub(upper << 32) >> 32);
                let lower = weigh(*wrapped, weights[0]).wrapping_add(weigh(upper, weights[1]));
                *wrapped = fold(fold(lower).wrapping_add(weigh(upper >> 32, weights[2])));
            }
            sum.copy_from_slice(&wrapped[..sum.len()]);
        }
    }
}

/// The product of the lower halves, which is one vector instruction.
#[inline(always)]
fn half_product(left: u64, right: u64) -> u64 {
    u64::from(left as u32).wrapping_mul(u64::from(right as u32))
}

/// Adds at most `N` terms, from the column `start`, in stretches where no row ends.
#[inline(always)]
fn add_group<W: Word, const N: usize>(
    wrapped: &mut [u64],
    upper: &mut [u64],
    terms: &[Term<W>],
    start: usize,
) {
    let factors: [u64; N] = array::from_fn(|place| terms.get(place).map_or(0, |term| term.0));
    let longest = terms.iter().map(|term| term.1.len()).max().unwrap_or(0);
    let (mut done, end) = (0, wrapped.len().min(longest.saturating_sub(start)));
    while done < end {
        let (mut rows, mut len) = ([&W::ZEROS[..]; N], end - done);
        for (row, term) in rows.iter_mut().zip(terms) {
            if term.1.len() > start + done {
                *row = &term.1[start + done..];
                len = len.min(row.len());
            }
        }
        for row in &mut rows {
            *row = &row[..len];
        }
        add_stretch(
            &mut wrapped[done..][..len],
            &mut upper[done..][..len],
            factors,
            rows,
        );
        done += len;
    }
}

#[inline(always)]
fn add_stretch<W: Word, const N: usize>(
    wrapped: &mut [u64],
    upper: &mut [u64],
    factors: [u64; N],
    rows: [&[W]; N],
) {
    for column in 0..wrapped.len() {
        let mut words = [0_u64; 2];
        for place in 0..N {
            let product = half_product(factors[place], rows[place][column].into());
            words[place / 4] = words[place / 4].wrapping_add(product);
        }
        wrapped[column] = wrapped[column].wrapping_add(words[0].wrapping_add(words[1]));
        upper[column] = upper[column].wrapping_add((words[0] >> 32).wrapping_add(words[1] >> 32));
    }
}

#[cfg(test)]
mod tests {
    use pasl_core::Budget;

    use super::super::arithmetic::{Arithmetic, Vector, entry, trimmed};
    use super::*;

    #[test]
    fn the_kernels_agree_with_plain_arithmetic_on_the_largest_entries() {
        let random = &mut fastrand::Rng::with_seed(1);
        for prime in [2, 32003, (1 << 31) - 1, (1 << 31) + 11, (1 << 63) - 25] {
            let field = PrimeField::new(prime).unwrap();
            let mut row = |len| (0..len).map(|_| prime - 1 - random.u64(..2)).collect();
            let rows: Vec<Vector> = (0..37).map(|place| row(600 - place * place / 3)).collect();
            for count in [1, 2, 3, 37] {
                let terms: Vec<Term> = rows[..count].iter().map(|row| (row[0], &row[..])).collect();
                let plain = |column| {
                    terms.iter().fold(0, |sum, (factor, row)| {
                        field.add(&sum, &field.multiply(factor, &entry(row, column)))
                    })
                };
                for field in [field, field.without_vector_instructions()] {
                    let sum = Arithmetic::new(field, &Budget::default()).combination(&terms);
                    assert_eq!(sum, trimmed((0..600).map(plain).collect()));
                }
            }
        }
    }
}
