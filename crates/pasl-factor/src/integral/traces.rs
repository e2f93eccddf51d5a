//! The numbers of the knapsack: the coefficients of f·g'/g for each local factor g of f.
//!
//! They add when factors multiply, and for a factor over ZZ they are small integers. Those at the two
//! ends are the smallest as a rule, and the lower ones are taken from the reversed polynomials.

use itertools::Itertools;
use pasl_arith::{Integer, Result, degree};

use super::hensel::Lifted;

/// One coefficient for each local factor.
pub(super) struct Column {
    pub(super) values: Vec<Integer>,
    /// The bits by which the sum over a true factor falls short of the modulus, at the least.
    pub(super) spare_bits: u64,
}

/// For each power j, a bound on the bits of the coefficient of x^(j-1) in f·g'/g, for any factor g.
///
/// That coefficient is a sum, over the roots z of g, of Σ fᵢ·z^(i-j) for i ≥ j, which is also minus the
/// same sum for i < j. Whatever ρ is, one of the two has all its terms at most max |fᵢ|·ρ^(i-j). The
/// best ρ gives the upper concave hull of the logarithms of the |fᵢ|, at j.
pub(super) struct Bounds(Vec<u64>);

impl Bounds {
    /// The constant term must not be 0.
    pub(super) fn new(polynomial: &[Integer]) -> Self {
        let mut hull: Vec<(i128, i128)> = Vec::new();
        for (power, value) in (0..).zip(polynomial).filter(|term| !term.1.is_zero()) {
            let bits = i128::from(value.bits());
            while let [.., first, middle] = hull[..]
                && (middle.1 - first.1) * (power - first.0)
                    <= (bits - first.1) * (middle.0 - first.0)
            {
                hull.pop();
            }
            hull.push((power, bits));
        }
        let count_bits = 2 * (u64::from(polynomial.len().ilog2()) + 1);
        let along = |(&(start, low), &(end, high)): (&(i128, i128), &(i128, i128))| {
            (start..end).map(move |power| {
                (low * (end - power) + high * (power - start)) / (end - start) + 1
            })
        };
        let bits = hull
            .iter()
            .tuple_windows()
            .flat_map(along)
            .chain([hull[hull.len() - 1].1]);
        Self(bits.map(|bits| bits as u64 + count_bits).collect())
    }

    /// The least bound of a column.
    pub(super) fn least(&self) -> u64 {
        self.0[1].min(self.0[self.0.len() - 2])
    }

    /// Up to `depth` columns from each end that have bits to spare, the best first.
    pub(super) fn columns(&self, lifted: &Lifted, depth: usize) -> Result<Vec<Column>> {
        let (ring, last) = (lifted.ring(), degree(lifted.polynomial));
        let mut columns = Vec::new();
        for is_reversed in [false, true] {
            let turned = |polynomial: &[Integer]| match is_reversed {
                true => polynomial.iter().rev().cloned().collect(),
                false => polynomial.to_vec(),
            };
            // The highest coefficient is a multiple of the degree, and tells nothing.
            let spare = |steps: usize| {
                (lifted.modulus().bits() - 1)
                    .checked_sub(self.0[if is_reversed { steps } else { last - steps }])
            };
            let spare = (1..=depth.min(last - 1)).map_while(spare).collect_vec();
            if spare.is_empty() {
                continue;
            }
            let top = ring
                .domain()
                .reduce(&turned(lifted.polynomial)[last - spare.len() - 1..]);
            let trace = |factor: &Vec<Integer>| {
                let factor = turned(factor);
                ring.quotient(&ring.multiply(&top, &ring.derivative(&factor))?, &factor)
            };
            let traces: Vec<_> = lifted.factors.iter().map(trace).try_collect()?;
            columns.extend(
                spare
                    .into_iter()
                    .rev()
                    .enumerate()
                    .map(|(power, spare_bits)| Column {
                        values: traces
                            .iter()
                            .map(|trace| trace.get(power).cloned().unwrap_or_default())
                            .collect(),
                        spare_bits,
                    }),
            );
        }
        columns.sort_by_key(|column| std::cmp::Reverse(column.spare_bits));
        Ok(columns)
    }
}
