//! A lattice that holds a short vector for each true factor: 1 at its local factors, and 0 elsewhere.
//!
//! As in the method of Hart, van Hoeij and Novocin, a column is fed in a few bits at a time, so all
//! entries fit in words. After t bits, the column has each value times 2^t over the modulus, rounded,
//! and is taken modulo 2^t. A true factor then has at most 1 there, plus a half for each rounding.

use itertools::Itertools;
use pasl_arith::{Budget, Integer, Lattice, Result};

use super::traces::Column;

/// The most bits that are fed at once.
const STEP_BITS: u64 = 24;
/// No entry grows past this many bits.
const ENTRY_BITS: u64 = 42;

#[derive(Clone)]
pub(super) struct Knapsack {
    /// A weighted entry for each local factor, and then one for each column.
    rows: Vec<Vec<i64>>,
    count: usize,
    weight: i64,
    /// A bound on the squared length of a true factor's vector.
    bound: f64,
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Self {
        let weight = 1 + count.isqrt() as i64 / 2;
        let row = |place| {
            (0..count)
                .map(|other| weight * i64::from(other == place))
                .collect()
        };
        let bound = (weight * weight) as f64 * count as f64;
        Self {
            rows: (0..count).map(row).collect(),
            count,
            weight,
            bound,
        }
    }

    /// The local factors that no row tells apart, which therefore divide one true factor, if each class
    /// may be a whole one. Those that no row uses are left out.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let column = |&place: &usize| self.rows.iter().map(|row| row[place]).collect_vec();
        let classes = (0..self.count).into_group_map_by(column).into_iter();
        let used = classes.filter(|(column, _)| column.iter().any(|&entry| entry != 0));
        let classes = used.map(|(_, class)| class).sorted().collect_vec();
        (classes.len() <= self.rows.len()).then_some(classes)
    }

    /// Feeds a column, until `attempt` has an answer. It is asked whenever the lattice has shrunk.
    pub(super) fn feed<T>(
        &mut self,
        column: Column,
        modulus: &Integer,
        budget: &Budget,
        attempt: &mut dyn FnMut(&Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (before, mut spare_bits) = (self.clone(), column.spare_bits);
        let mut rests = column
            .values
            .iter()
            .map(|value| value.centered(modulus))
            .collect_vec();
        let (width, mut reductions) = (self.rows[0].len() + 1, 0);
        self.rows.insert(0, vec![0; width]);
        self.rows.iter_mut().for_each(|row| row.resize(width, 0));
        self.rows[0][width - 1] = 1;
        self.bound += (self.count as f64 / 2.0 + 1.0).powi(2);
        loop {
            budget.check_now()?;
            let largest = Integer::from(self.largest(0..width)).bits();
            let bits = STEP_BITS
                .min(spare_bits)
                .min(ENTRY_BITS.saturating_sub(largest));
            if bits == 0 {
                break;
            }
            spare_bits -= bits;
            self.shift(&mut rests, bits, modulus);
            if (self.largest(width - 1..width) as f64).powi(2) <= self.bound {
                continue;
            }
            let (mut lattice, rank) = (Lattice::reduced(&self.rows, budget)?, self.rows.len());
            lattice.keep_short(self.bound);
            (self.rows, reductions) = (lattice.rows(), reductions + 1);
            if self.rows.len() < rank
                && let Some(answer) = attempt(self)?
            {
                return Ok(Some(answer));
            }
        }
        // A column that told next to nothing would only raise the bound.
        if reductions <= 1 && self.rows.len() >= before.rows.len() {
            *self = before;
        }
        Ok(None)
    }

    /// Brings more bits into the last column. `rests` has what the roundings have left so far.
    fn shift(&mut self, rests: &mut [Integer], bits: u64, modulus: &Integer) {
        let digit = |rest: &mut Integer| {
            let shifted = rest.times(&(1_i64 << bits).into());
            *rest = shifted.centered(modulus);
            match shifted.minus(rest).over(modulus) {
                Some(Integer::Small(digit)) => digit,
                _ => unreachable!("a rest is below the modulus"),
            }
        };
        let digits = rests.iter_mut().map(digit).collect_vec();
        for row in &mut self.rows {
            let sum: i64 = row
                .iter()
                .zip(&digits)
                .map(|(entry, digit)| entry / self.weight * digit)
                .sum();
            let last = row.len() - 1;
            row[last] = (row[last] << bits) + sum;
        }
    }

    fn largest(&self, columns: std::ops::Range<usize>) -> i64 {
        let entries = self.rows.iter().flat_map(|row| &row[columns.clone()]);
        entries.map(|entry| entry.abs()).max().unwrap_or(0)
    }
}
