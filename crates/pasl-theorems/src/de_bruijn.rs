//! Counting the tableaux of all shapes whose top rows grow at will, in a skew or symmetric matrix.
//!
//! Let x_1 < x_2 < … be the excesses of those rows, from the lowest up, plus 0, 1, …. By Weyl's formula
//! the count for one shape is a constant times det(x_j^a w(x_j)), for a weight w that the other rows
//! give. In both rings the shapes are those whose x fall into pairs of one kind. So by de Bruijn's
//! identity the sum over shapes is the Pfaffian of the sums over single pairs.

use bideterminant::count_tableaux;
use num_bigint::BigInt;
use pasl_arith::{BigIntegers, Univariate};
use pasl_core::{Budget, Result};

/// A power series in t, as far as it is known.
type Series = Vec<BigInt>;

/// The shapes of a ring's tableaux.
#[derive(Clone, Copy)]
pub enum Even {
    /// Rows come in pairs of one length, so each pair is (x, x + 1).
    Columns,
    /// Each row has even length, so each pair is an even x and a greater odd one.
    Rows,
}

impl Even {
    /// The pairs (x, y) with x + y = 2 `degree` + 1.
    fn pairs(self, degree: usize) -> impl Iterator<Item = (usize, usize)> {
        let first = match self {
            Self::Columns => degree,
            Self::Rows => 0,
        };
        (first..=degree)
            .step_by(2)
            .map(move |x| (x, 2 * degree + 1 - x))
    }

    /// For each d below `length`, the tableaux with entries up to `greatest` whose shape has 2d boxes
    /// more than `shape`, all in the top `free` rows. In `shape` those are as long as the next.
    pub fn free_rows(
        self,
        shape: &[u64],
        free: usize,
        greatest: u32,
        length: usize,
        budget: &Budget,
    ) -> Result<Series> {
        let row = |row: usize| shape.get(row).copied().unwrap_or(0);
        let weight = |x: usize| -> BigInt {
            let gap = |other: usize| row(free) - row(other) + (x + other + 1 - free) as u64;
            (free..greatest as usize)
                .map(|other| BigInt::from(gap(other)))
                .product()
        };
        // Each step of the elimination loses two terms.
        let known = length + free + 1;
        let weights: Vec<BigInt> = (0..2 * known).map(weight).collect();
        let moments = |power: u32| {
            Vec::from_iter((0..weights.len()).map(|x| BigInt::from(x).pow(power) * &weights[x]))
        };
        let moments: Vec<Vec<BigInt>> = (0..free as u32).map(moments).collect();

        let mut matrix: Vec<Vec<Series>> = Vec::new();
        for (number, right) in moments.iter().enumerate() {
            budget.check_now()?;
            let entry = |left: &Vec<BigInt>| {
                let pair = |(x, y): (usize, usize)| &left[x] * &right[y] - &left[y] * &right[x];
                (0..known)
                    .map(|degree| self.pairs(degree).map(pair).sum())
                    .collect()
            };
            matrix.push(moments[..number].iter().map(entry).collect());
        }
        if free % 2 == 1 {
            // The greatest x is even and has no partner. The shift makes the Pfaffians with this
            // column begin no lower than those without.
            let alone = |moments: &Vec<BigInt>| {
                let shifted = std::iter::repeat_n(BigInt::ZERO, free / 2);
                shifted
                    .chain(moments.iter().step_by(2).cloned())
                    .take(known)
                    .collect()
            };
            matrix.push(moments.iter().map(alone).collect());
        }
        let (mut sums, count) = (
            pfaffian(matrix, budget)?,
            BigInt::from(count_tableaux(shape, greatest)),
        );
        sums.resize(length, BigInt::ZERO);
        Ok(sums.iter().map(|sum| sum * &count / &sums[0]).collect())
    }
}

/// The Pfaffian from its lowest term, of the matrix with these columns above the diagonal.
///
/// After m steps, each entry is the Pfaffian on the first 2m indices and its own two, divided by
/// t^(m(m+1)). The pivots are sums of the same kind over fewer rows, and so begin with a positive term.
fn pfaffian(mut columns: Vec<Vec<Series>>, budget: &Budget) -> Result<Series> {
    let (ring, mut previous) = (Univariate::new(&BigIntegers, budget), vec![BigInt::from(1)]);
    while columns.len() >= 2 {
        let mut rest = columns.split_off(2);
        let pivot = columns[1].remove(0);
        let tops: Vec<Vec<Series>> = rest
            .iter_mut()
            .map(|column| column.drain(..2).collect())
            .collect();
        for (column, own) in rest.iter_mut().zip(&tops) {
            for (entry, other) in column.iter_mut().zip(&tops) {
                budget.check_now()?;
                let product = |left: &Series, right: &Series| {
                    ring.partial_product(left, right, 2..pivot.len().max(2))
                };
                let sum = ring.sum(&product(&pivot, entry), &product(&other[1], &own[0]));
                let sum = ring.difference(&sum, &product(&other[0], &own[1]));
                let next = ring.series_quotient(&sum, &previous, pivot.len().saturating_sub(2))?;
                *entry = next.expect("the quotient is a Pfaffian");
            }
        }
        (columns, previous) = (rest, pivot);
    }
    Ok(previous)
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::*;

    #[test]
    fn the_pfaffian_sums_the_counts_of_single_shapes() {
        let kinds = [(Even::Rows, 1, 2), (Even::Columns, 2, 1)];
        for ((even, copies, step), free, tail) in iproduct!(kinds, 0..=5, [&[][..], &[1], &[3, 1]])
        {
            let shape_with = |excesses: &[u64]| -> Vec<u64> {
                let top = excesses
                    .iter()
                    .rev()
                    .map(|excess| excess + tail.first().unwrap_or(&0));
                top.chain(tail.iter().copied())
                    .flat_map(|row| vec![row * step; copies])
                    .collect()
            };
            let (base, mut expected) = (shape_with(&vec![0; free]), vec![BigInt::ZERO; 6]);
            let greatest = base.len() as u32 + u32::from(free % 3 > 0);
            for excesses in (0..6).combinations_with_replacement(free) {
                if let Some(sum) = expected.get_mut(excesses.iter().sum::<u64>() as usize) {
                    *sum += BigInt::from(count_tableaux(&shape_with(&excesses), greatest));
                }
            }
            let found = even.free_rows(&base, free * copies, greatest, 6, &Budget::default());
            assert_eq!(found.unwrap(), expected, "{base:?}");
        }
    }
}
