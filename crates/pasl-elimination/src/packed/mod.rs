//! Elimination over a finite field whose elements are short words.
//!
//! A panel holds many rows side by side. One sweep from left to right takes each pivot that it meets
//! from all of them at once, by the kernel in [`multiples`].

mod multiples;

use pasl_arith::Finite;
use pasl_arith::vector::vectorised;
use pasl_core::{Budget, Domain, Packed};
use rayon::prelude::*;

use self::multiples::{Multiples, Word};
use crate::matrix::{Entries, SparseRow};
use crate::search::{Elimination, find_pivots};
use crate::watch::Result;

/// Rows side by side, by their columns.
type Columns<W, const L: usize> = Vec<[W; L]>;

/// Longer words would fill the lanes of a vector with too few elements.
const MAX_BITS: u32 = 32;

/// A row: the column of a leading 1 if it has one apart, and its other entries, which may be 0.
pub(crate) type Line<'a> = (Option<u32>, Entries<'a, u32>);

/// Rows of words to reduce, and the pivots that reduce them.
pub(crate) struct Matrix<'a> {
    /// Each is the column of its leading 1, and its entries in later ones.
    pub(crate) pivots: Vec<(u32, Entries<'a, u32>)>,
    pub(crate) rows: Vec<Line<'a>>,
    pub(crate) width: usize,
}

/// What is wanted of a matrix.
#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    /// At most so many new pivots, from the rows in this order.
    EchelonForm(&'a [usize], usize),
    Remainders,
}

/// Whether the kernel takes this field.
pub(crate) fn suits(field: &Packed) -> bool {
    field.bits() <= MAX_BITS
}

/// The new pivots or the remainders, over a field that [`suits`].
pub(crate) fn eliminate(
    field: &Packed,
    budget: &Budget,
    matrix: &Matrix<'_>,
    goal: Goal<'_>,
) -> Result<Vec<SparseRow<u32>>> {
    match field.bits() {
        ..=8 => Panels::<u8, 64>::new(field, budget, matrix).reach(goal),
        9..=16 => Panels::<u16, 32>::new(field, budget, matrix).reach(goal),
        _ => Panels::<u32, 16>::new(field, budget, matrix).reach(goal),
    }
}

struct Panels<'m, W, const L: usize> {
    field: &'m Packed,
    budget: &'m Budget,
    matrix: &'m Matrix<'m>,
    /// For each column, its pivot's place among the matrix's pivots followed by `found`.
    pivot_places: Vec<Option<u32>>,
    found: Vec<SparseRow<u32>>,
    zero: [W; L],
}

fn terms((columns, words): Entries<'_, u32>) -> impl Iterator<Item = (usize, u32)> {
    columns
        .iter()
        .zip(words)
        .map(|(&column, &word)| (column as usize, word))
}

fn all_terms((leading, others): Line<'_>) -> impl Iterator<Item = (usize, u32)> {
    leading
        .map(|column| (column as usize, 1))
        .into_iter()
        .chain(terms(others))
}

impl<'m, W: Word, const L: usize> Panels<'m, W, L> {
    fn new(field: &'m Packed, budget: &'m Budget, matrix: &'m Matrix<'m>) -> Self {
        let mut pivot_places = vec![None; matrix.width];
        for (pivot, place) in matrix.pivots.iter().zip(0..) {
            pivot_places[pivot.0 as usize] = Some(place);
        }
        Self {
            field,
            budget,
            matrix,
            pivot_places,
            found: Vec::new(),
            zero: [W::zero(); L],
        }
    }

    fn reach(mut self, goal: Goal<'_>) -> Result<Vec<SparseRow<u32>>> {
        let Goal::EchelonForm(order, most) = goal else {
            return self.remainders(&self.matrix.rows);
        };
        find_pivots(&mut self, L, order, most, true)?;
        let tails: Vec<_> = self.found.iter().map(|row| (None, row.tail())).collect();
        let mut rows = self.remainders(&tails)?;
        for (row, pivot) in rows.iter_mut().zip(&self.found) {
            row.columns.insert(0, pivot.columns[0]);
            row.coefficients.insert(0, 1);
        }
        Ok(rows)
    }

    fn remainders(&self, rows: &[Line<'_>]) -> Result<Vec<SparseRow<u32>>> {
        let reduce = |rows: &[Line<'_>]| {
            let mut panel = self.load(rows.iter().copied())?;
            self.sweep(&mut panel, 0, false)?;
            let used = (0..panel.len()).filter(|&column| panel[column] != self.zero);
            let used: Vec<usize> = used.collect();
            Ok((0..rows.len())
                .map(|lane| unload(&panel, used.iter().copied(), lane))
                .collect())
        };
        let panels: Result<Vec<Vec<_>>> = rows.par_chunks(L).with_max_len(1).map(reduce).collect();
        Ok(panels?.into_iter().flatten().collect())
    }

    fn load<'r>(&self, rows: impl Iterator<Item = Line<'r>>) -> Result<Vec<[W; L]>> {
        self.budget.check_now()?;
        let mut panel = vec![self.zero; self.matrix.width];
        for (lane, row) in rows.enumerate() {
            all_terms(row).for_each(|(column, word)| panel[column][lane] = W::of(word.into()));
        }
        Ok(panel)
    }

    /// Clears the columns with pivots from `start` on. If it is to stop at an entry that none clears,
    /// it gives the column of that.
    fn sweep(&self, panel: &mut [[W; L]], start: usize, stops: bool) -> Result<Option<usize>> {
        let (given, mut multiples) = (&self.matrix.pivots, Multiples::new(self.field));
        vectorised(
            #[inline(always)]
            || {
                for column in start..panel.len() {
                    match self.pivot_places[column] {
                        _ if panel[column]
                            .iter()
                            .fold(W::zero(), |all, &own| all | own)
                            .is_zero() => {}
                        None if stops => return Ok(Some(column)),
                        None => {}
                        Some(place) => {
                            self.budget.check()?;
                            let found = || self.found[place as usize - given.len()].tail();
                            let pivot = given.get(place as usize).map_or_else(found, |own| own.1);
                            let factors = std::mem::replace(&mut panel[column], self.zero);
                            multiples.subtract(panel, factors, terms(pivot));
                        }
                    }
                }
                Ok(None)
            },
        )
    }

    /// Takes in so many panels. Threads reduce them apart, and one then makes pivots of what is left.
    fn absorb(
        &mut self,
        count: usize,
        make: &(dyn Fn(&Self, usize) -> Result<Columns<W, L>> + Sync),
    ) -> Result<()> {
        let reduce = |number: usize| {
            let mut panel = make(self, number)?;
            self.sweep(&mut panel, 0, false)?;
            Ok(panel
                .iter()
                .any(|column| *column != self.zero)
                .then_some(panel))
        };
        let panels: Result<Vec<_>> = (0..count)
            .into_par_iter()
            .with_max_len(1)
            .map(reduce)
            .collect();
        for mut panel in panels?.into_iter().flatten() {
            let used: Vec<usize> = (0..panel.len())
                .filter(|&column| self.is_free(column))
                .collect();
            let mut start = 0;
            while let Some(column) = self.sweep(&mut panel, start, true)? {
                let lane = panel[column].iter().position(|word| !word.is_zero());
                let later = &used[used.partition_point(|&own| own < column)..];
                self.adopt(unload(&panel, later.iter().copied(), lane.unwrap_or(0)));
                start = column;
            }
        }
        Ok(())
    }

    /// Whether none of the matrix's own pivots leads in a column.
    fn is_free(&self, column: usize) -> bool {
        self.pivot_places[column].is_none_or(|place| place as usize >= self.matrix.pivots.len())
    }

    fn adopt(&mut self, mut row: SparseRow<u32>) {
        let inverse = self.field.inverse(&row.coefficients[0].into()).unwrap_or(0);
        for word in &mut row.coefficients {
            *word = self.field.multiply(&(*word).into(), &inverse) as u32;
        }
        let place = self.matrix.pivots.len() + self.found.len();
        self.pivot_places[row.columns[0] as usize] = Some(place as u32);
        self.found.push(row);
    }

    /// A panel of random combinations of these rows.
    fn combine(&self, rows: &[usize], seed: u64) -> Result<Vec<[W; L]>> {
        let (mut panel, mut multiples) =
            (self.load(std::iter::empty())?, Multiples::new(self.field));
        let random = &mut fastrand::Rng::with_seed(seed);
        vectorised(
            #[inline(always)]
            || {
                for &row in rows {
                    let factors = std::array::from_fn(|_| W::of(self.field.random(random)));
                    multiples.subtract(&mut panel, factors, all_terms(self.matrix.rows[row]));
                }
            },
        );
        Ok(panel)
    }
}

impl<W: Word, const L: usize> Elimination for Panels<'_, W, L> {
    fn rank(&self) -> usize {
        self.found.len()
    }

    /// The rows are dealt out at random to the panels, which have a few more lanes than pivots are wanted.
    fn absorb_combinations(&mut self, wanted: usize, round: u64) -> Result<usize> {
        let mut rows: Vec<usize> = (0..self.matrix.rows.len()).collect();
        fastrand::Rng::with_seed(round).shuffle(&mut rows);
        let count = (wanted + 4)
            .div_ceil(L)
            .min(rayon::current_num_threads() << round.min(8));
        let hands: Vec<&[usize]> = rows.chunks(rows.len().div_ceil(count)).collect();
        self.absorb(hands.len(), &|own, hand| {
            own.combine(hands[hand], round << 32 | hand as u64)
        })?;
        Ok(wanted.min(count * L))
    }

    fn absorb_rows(&mut self, rows: &[usize]) -> Result<()> {
        let panels: Vec<&[usize]> = rows.chunks(L).collect();
        self.absorb(panels.len(), &|own, panel| {
            own.load(panels[panel].iter().map(|&row| own.matrix.rows[row]))
        })
    }
}

/// The row in one lane of a panel, whose entries are all in these columns.
fn unload<W: Word, const L: usize>(
    panel: &[[W; L]],
    columns: impl Iterator<Item = usize>,
    lane: usize,
) -> SparseRow<u32> {
    let entries = columns.map(|column| (column as u32, panel[column][lane].as_() as u32));
    let (columns, coefficients) = entries.filter(|entry| entry.1 != 0).unzip();
    SparseRow {
        columns,
        coefficients,
    }
}
