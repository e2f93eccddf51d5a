//! Lattice reduction by the method of Lenstra, Lenstra and Lovász, in Schnorr and Euchner's form.
//!
//! The basis is exact: its entries are integers below 2^52, held as floating-point numbers. Only the
//! orthogonalization is rounded, and no conclusion rests on it without a bound on the error.

use pasl_budget::{Budget, Error, Result};

use crate::vector::vectorised;

/// Lovász's constant.
const DELTA: f64 = 0.9;
/// A vector is short enough against another when its coordinate there is below this.
const ETA: f64 = 0.55;
/// Sums and products of integers are exact below this.
const EXACT: f64 = (1_u64 << 52) as f64;
/// The passes after which a vector that is still not reduced shows that precision is lost.
const MAX_PASSES: usize = 64;

/// A basis of a lattice, with entries of a few dozen bits.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    rows: Vec<Vec<f64>>,
    /// The coordinates of each row along the orthogonalized rows before it.
    coordinates: Vec<Vec<f64>>,
    /// The squared lengths of the orthogonalized rows.
    heights: Vec<f64>,
}

impl Lattice {
    /// A reduced basis of the lattice of some independent rows of one length.
    ///
    /// It fails with [`Error::TooLarge`] if floating-point precision does not suffice.
    pub fn reduced(rows: &[Vec<i64>], budget: &Budget) -> Result<Self> {
        let rows: Vec<Vec<f64>> = rows
            .iter()
            .map(|row| row.iter().map(|&entry| entry as f64).collect())
            .collect();
        if rows.iter().any(|row| largest(row) >= EXACT) {
            return Err(lost_precision());
        }
        let mut lattice = Self {
            coordinates: vec![Vec::new(); rows.len()],
            heights: vec![0.0; rows.len()],
            rows,
        };
        vectorised(
            #[inline(always)]
            || lattice.reduce(budget),
        )?;
        Ok(lattice)
    }

    /// The basis.
    pub fn rows(&self) -> Vec<Vec<i64>> {
        self.rows
            .iter()
            .map(|row| row.iter().map(|&entry| entry as i64).collect())
            .collect()
    }

    #[inline(always)]
    fn reduce(&mut self, budget: &Budget) -> Result<()> {
        let (mut place, mut scaled) = (0, Vec::new());
        while place < self.rows.len() {
            budget.check()?;
            self.shorten(place, &mut scaled)?;
            // The row's height at each earlier place, which is where it sinks to while that pays.
            let mut heights = vec![dot(&self.rows[place], &self.rows[place])];
            for (coordinate, scaled) in self.coordinates[place].iter().zip(&scaled) {
                heights.push(heights[heights.len() - 1] - coordinate * scaled);
            }
            let mut target = place;
            while target > 0 && heights[target - 1] < DELTA * self.heights[target - 1] {
                target -= 1;
            }
            if heights[target] <= 0.0 {
                return Err(lost_precision());
            }
            // The rows that it passes keep their coordinates before its new place.
            self.rows[target..=place].rotate_right(1);
            self.coordinates[target..=place].rotate_right(1);
            if target < place {
                self.coordinates[target..]
                    .iter_mut()
                    .for_each(|known| known.truncate(target));
            }
            self.heights[target] = heights[target];
            place = target + 1;
        }
        Ok(())
    }

    /// Subtracts earlier rows from a row until its coordinates are small. `scaled` is left with those
    /// coordinates times the heights.
    #[inline(always)]
    fn shorten(&mut self, place: usize, scaled: &mut Vec<f64>) -> Result<()> {
        let ((rows, row), (known, own)) = (
            self.rows.split_at_mut(place),
            self.coordinates.split_at_mut(place),
        );
        let (row, own) = (&mut row[0], &mut own[0]);
        for _ in 0..MAX_PASSES {
            scaled.clear();
            scaled.extend(
                own.iter()
                    .zip(&self.heights)
                    .map(|(coordinate, height)| coordinate * height),
            );
            for other in own.len()..place {
                scaled.push(dot(row, &rows[other]) - dot(&known[other], scaled));
                own.push(scaled[other] / self.heights[other]);
            }
            if own.iter().all(|coordinate| coordinate.abs() <= ETA) {
                return Ok(());
            }
            let mut reach = largest(row);
            for other in (0..place).rev() {
                if own[other].abs() > 0.5 {
                    let times = own[other].round();
                    reach += times.abs() * largest(&rows[other]);
                    subtract(row, times, &rows[other]);
                    subtract(own, times, &known[other]);
                }
            }
            if reach >= EXACT || reach.is_nan() {
                break;
            }
            own.clear();
        }
        Err(lost_precision())
    }

    /// Drops the last rows, as far as it is proved that no vector of the lattice whose squared length
    /// is at most `bound` needs them.
    ///
    /// A vector that needs a row, and no later one, is at least as long as that row is high.
    pub fn keep_short(&mut self, bound: f64) {
        let is_high = |height: &f64| *height > 1.1 * bound;
        if self.heights.last().is_some_and(is_high) {
            let heights = self.proved_heights();
            let len = heights
                .iter()
                .rposition(|&height| height <= bound || height.is_nan());
            let len = len.map_or(0, |last| last + 1);
            self.rows.truncate(len);
            self.coordinates.truncate(len);
            self.heights.truncate(len);
        }
    }

    /// Lower bounds on the heights.
    ///
    /// Subtracting any real multiples of earlier rows keeps the heights, so take those that make the
    /// rows nearly orthogonal. If the cosines between each such row and the others add up to at most
    /// s, then by Gershgorin's theorem each height is at least 1 - s times the row's squared length.
    fn proved_heights(&self) -> Vec<f64> {
        let len = self.rows.len();
        let rounding = 4.0 * f64::EPSILON * (len + self.rows[0].len()) as f64;
        let lengths: Vec<f64> = self.rows.iter().map(|row| dot(row, row).sqrt()).collect();
        // Each row's multiples, and what they leave with its length and a bound on its relative error.
        let (mut multiples, mut left) = (Vec::<Vec<f64>>::new(), Vec::new());
        for (place, coordinates) in self.coordinates.iter().enumerate() {
            let mut own = vec![0.0; place + 1];
            own[place] = 1.0;
            for (&coordinate, earlier) in coordinates.iter().zip(&multiples) {
                subtract(&mut own, coordinate, earlier);
            }
            let (mut vector, mut error) = (vec![0.0; self.rows[0].len()], 0.0);
            for ((&times, row), length) in own.iter().zip(&self.rows).zip(&lengths) {
                subtract(&mut vector, -times, row);
                error += rounding * times.abs() * length;
            }
            let length = dot(&vector, &vector).sqrt();
            left.push((vector, length, error / length + rounding));
            multiples.push(own);
        }
        let mut spread = 0.0_f64;
        for (place, (vector, length, error)) in left.iter().enumerate() {
            let others = left.iter().enumerate().filter(|other| other.0 != place);
            let cosines = others.map(|(_, other)| {
                dot(vector, &other.0).abs() / (length * other.1) + 2.0 * (error + other.2)
            });
            let sum = cosines.sum::<f64>() + 2.0 * error;
            spread = if sum < 1.0 { spread.max(sum) } else { 1.0 };
        }
        let height = |(_, length, _): &(Vec<f64>, f64, f64)| {
            0.999 * (1.0 - spread).powi(2) * length * length
        };
        left.iter().map(height).collect()
    }
}

fn lost_precision() -> Error {
    Error::TooLarge("a lattice is too large to be reduced in floating-point numbers".into())
}

/// The scalar product. Its eight partial sums suit vector instructions, and fix the rounding on
/// every processor.
#[inline(always)]
fn dot(left: &[f64], right: &[f64]) -> f64 {
    let len = left.len().min(right.len());
    let ((left, left_rest), (right, right_rest)) =
        (left[..len].as_chunks::<8>(), right[..len].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (left, right) in left.iter().zip(right) {
        crate::each!(lane in 8 => { sums[lane] += left[lane] * right[lane]; });
    }
    let rest: f64 = left_rest
        .iter()
        .zip(right_rest)
        .map(|(left, right)| left * right)
        .sum();
    let [a, b, c, d, e, f, g, h] = sums;
    ((a + e) + (c + g)) + ((b + f) + (d + h)) + rest
}

#[inline(always)]
fn subtract(row: &mut [f64], times: f64, other: &[f64]) {
    for (entry, other) in row.iter_mut().zip(other) {
        *entry -= times * other;
    }
}

#[inline(always)]
fn largest(row: &[f64]) -> f64 {
    // Absolute values are ordered as their bits are.
    f64::from_bits(
        row.iter()
            .map(|entry| entry.abs().to_bits())
            .max()
            .unwrap_or(0),
    )
}
