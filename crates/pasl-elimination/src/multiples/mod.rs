//! Elimination modulo a prime below 2^31, where every row is a monomial times a polynomial.
//!
//! Such a row borrows its polynomial's coefficients. Polynomials that were found together have the
//! same monomials, each from some place on, so their multiples by one monomial also share one list of
//! columns. The matrix then takes far less memory than it has entries, and falls into dense *tiles*.
//!
//! A few rows are tried first. If they reach little of the matrix, all are reduced one at a time.
//! Otherwise 32 at a time pass over the tiles.

mod accumulator;
mod kernel;
mod panels;
mod signed;
mod signed_panels;
mod singly;
pub mod tiles;
pub mod vectors;
mod words;

use pasl_core::{Budget, Domain, Error, PrimeField, Result};

use self::kernel::Kernel;
use self::panels::Panels;
pub use self::signed::Signed;
use self::singly::Singly;
use crate::panel::{Lanes, WIDTH};
use crate::search::find_pivots;
use crate::{Entries, SparseRow};

/// A monic row.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a, C = &'a [u32]> {
    /// The column of its entry 1.
    pub leading: u32,
    /// The later columns, ascending. Rows whose slices end at the same address make tiles.
    pub columns: &'a [u32],
    /// Its entries there, which may be zero, or a name for them.
    pub coefficients: C,
}

impl<'a> Row<'a> {
    /// The leading entry and the others.
    fn parts(&self) -> [Entries<'_, u32>; 2] {
        [
            (std::slice::from_ref(&self.leading), &[1]),
            (self.columns, self.coefficients),
        ]
    }

    /// Writes the row into a lane of a panel, with this entry where it leads.
    fn write(&self, panel: &mut [Lanes], lane: usize, leading: u32) {
        panel[self.leading as usize].0[lane % WIDTH] = leading;
        for (&column, &coefficient) in self.columns.iter().zip(self.coefficients) {
            panel[column as usize].0[lane % WIDTH] = coefficient;
        }
    }

    /// A row that has its entry 1 first.
    pub fn of_monic(row: &'a SparseRow<u32>) -> Self {
        Self {
            leading: row.columns[0],
            columns: &row.columns[1..],
            coefficients: &row.coefficients[1..],
        }
    }
}

/// Rows to reduce, and the pivots that reduce them.
#[derive(Clone, Debug)]
pub struct Matrix<'a> {
    /// They lead in distinct columns.
    pub pivots: Vec<Row<'a>>,
    /// They are taken in this order.
    pub rows: Vec<Row<'a>>,
    /// The number of columns.
    pub width: usize,
}

/// What is asked of an echelon form.
#[derive(Clone, Copy, Debug, Default)]
pub struct Goal {
    /// A proved bound on the number of new rows. The search ends when it is met.
    pub most: Option<usize>,
    /// Whether [`Echelon::picked`] is wanted, which rules out random combinations of the rows.
    pub picks_rows: bool,
}

/// The new rows of a reduced echelon form.
#[derive(Clone, Debug, Default)]
pub struct Echelon {
    /// Each has its entry 1 first.
    pub rows: Vec<SparseRow<u32>>,
    /// If asked for, as many of the matrix's rows, whose remainders span the same.
    pub picked: Vec<usize>,
    /// Whether rows reached most of the matrix.
    pub is_dense: bool,
    /// Roughly the processor cycles for each row. It depends on the matrix alone.
    pub cost: u64,
}

impl Matrix<'_> {
    /// The rows, reduced by the pivots and then by each other.
    pub fn echelon_form(&self, field: &PrimeField, budget: &Budget, goal: Goal) -> Result<Echelon> {
        let most = (self.width - self.pivots.len()).min(goal.most.unwrap_or(usize::MAX));
        let order: Vec<usize> = (0..self.rows.len()).collect();
        let singly = Singly::new(self, field, budget)?;
        let (is_dense, cost) = self.judge(&singly, field, self.rows.len())?;
        let (rows, picked) = if is_dense {
            let pivots = tiles::arranged(&self.pivots);
            let mut panels = Panels::new(self, &pivots, kernel(field)?, budget)?;
            find_pivots(&mut panels, WIDTH, &order, most, !goal.picks_rows)?;
            panels.finish()?
        } else {
            let mut singly = singly;
            find_pivots(&mut singly, 0, &order, most, false)?;
            singly.finish()?
        };
        Ok(Echelon {
            rows,
            picked,
            is_dense,
            cost,
        })
    }

    /// What the pivots leave of each row, without its leading entry.
    pub fn reduced_tails(
        &self,
        field: &PrimeField,
        budget: &Budget,
    ) -> Result<Vec<SparseRow<u32>>> {
        let singly = Singly::new(self, field, budget)?;
        match self.judge(&singly, field, 0)? {
            (true, _) => {
                let pivots = tiles::arranged(&self.pivots);
                Panels::new(self, &pivots, kernel(field)?, budget)?.reduced_tails()
            }
            (false, _) => singly.reduced_tails(),
        }
    }

    /// The number of entries in the pivots' tails.
    pub fn entries(&self) -> usize {
        self.pivots.iter().map(|pivot| pivot.columns.len()).sum()
    }

    /// Whether panels are faster than single rows, and the cost of a row in the faster way. The rows
    /// give up to `rank` new pivots.
    fn judge(&self, singly: &Singly<'_>, field: &PrimeField, rank: usize) -> Result<(bool, u64)> {
        const MIN_SAMPLES: usize = 3;
        let (count, free) = (self.rows.len(), self.width - self.pivots.len());
        // Below 2^16 the kernel is twice as fast.
        let entries = self.entries() << u8::from(field.characteristic() >> 16 > 0);
        let panel = entries + 40 * self.width + (100 + rank.min(free) / 2) * free;
        let dense = (panel / count.clamp(1, WIDTH)) as u64;
        if count < MIN_SAMPLES {
            return Ok((false, dense / 4));
        }
        // Rows differ widely, and together the samples may cost no more than in panels.
        let (samples, mut spent) = ((count / 24).clamp(MIN_SAMPLES, 24), 0);
        let allowed = samples as u64 * dense;
        for sample in 0..samples {
            spent += singly.cost((2 * sample + 1) * count / (2 * samples), allowed - spent)?;
            if spent >= allowed {
                return Ok((true, dense));
            }
        }
        Ok((false, spent / samples as u64))
    }
}

/// Some lanes of a panel.
fn rows_of(panel: &[Lanes], lanes: &[usize]) -> Vec<Vec<u32>> {
    let mut rows = vec![vec![0; panel.len()]; lanes.len()];
    for (number, columns) in panel.chunks(64).enumerate() {
        for (row, &lane) in rows.iter_mut().zip(lanes) {
            for (entry, column) in row[64 * number..].iter_mut().zip(columns) {
                *entry = column.0[lane % WIDTH];
            }
        }
    }
    rows
}

/// The row with these entries in these columns, without its zeros.
fn sparse(columns: &[u32], mut coefficients: Vec<u32>) -> SparseRow<u32> {
    let (mut columns, mut len) = (columns.to_vec(), 0);
    for place in 0..columns.len() {
        (columns[len], coefficients[len]) = (columns[place], coefficients[place]);
        len += usize::from(coefficients[len] != 0);
    }
    for list in [&mut columns, &mut coefficients] {
        list.truncate(len);
        list.shrink_to_fit();
    }
    SparseRow {
        columns,
        coefficients,
    }
}

/// 1 over an odd number, modulo 2^32.
pub fn reciprocal(number: u32) -> u32 {
    // Newton's step doubles the number of right bits, of which the number itself has three.
    (0..4).fold(number, |x, _| {
        x.wrapping_mul(2_u32.wrapping_sub(x.wrapping_mul(number)))
    })
}

fn kernel(field: &PrimeField) -> Result<Kernel> {
    Kernel::new(field).ok_or_else(|| too_large(field))
}

fn too_large(field: &PrimeField) -> Error {
    Error::TooLarge(format!("{field} is past the vector kernels' limit of 2^31"))
}
