//! Elimination by panels.
//!
//! The pivots are stored by columns. Going from the first column to the last, each column of a panel
//! is lessened by one sum over the pivots with an entry there, each times the panel's value in that
//! pivot's own column. Those values are final by then: they are the multiples of the pivots to take
//! off. So a sum stays in registers and is reduced once, and each product costs one load.

use pasl_core::{Budget, Domain, Field};
use rayon::prelude::*;

use crate::matrix::{Entries, SparseRow};
use crate::panel::{Lanes, Modulus, Term, Update, WIDTH};
use crate::search::{Elimination, deal, find_pivots};
use crate::watch::Result;

/// The pivots in a band. Their columns of a panel stay in the processor's cache together.
const BAND: usize = 1024;

/// Pivots that lead close together, by columns.
struct Band {
    /// The first and the last leading column.
    leading: [usize; 2],
    terms: Vec<Term>,
    /// Each column that has terms, and where they end.
    ends: Vec<(u32, u32)>,
}

impl Band {
    fn new(pivots: &[Entries<'_, u64>], width: usize) -> Self {
        let leading = [0, pivots.len() - 1].map(|pivot| pivots[pivot].0[0] as usize);
        let mut places: Vec<u32> = vec![0; width];
        for (columns, _) in pivots {
            columns[1..]
                .iter()
                .for_each(|&column| places[column as usize] += 1);
        }
        let (mut ends, mut end) = (Vec::new(), 0);
        for (column, place) in (0..).zip(&mut places).filter(|(_, count)| **count > 0) {
            end += std::mem::replace(place, end);
            ends.push((column, end));
        }
        let mut terms = vec![Term::default(); end as usize];
        for (columns, coefficients) in pivots {
            for (&column, &coefficient) in columns[1..].iter().zip(&coefficients[1..]) {
                let place = &mut places[column as usize];
                terms[*place as usize] = Term {
                    source: columns[0],
                    coefficient: coefficient as u32,
                };
                *place += 1;
            }
        }
        Self {
            leading,
            terms,
            ends,
        }
    }

    fn reduce(&self, modulus: &Modulus, panel: &mut [Lanes]) {
        let [first, last] = self.leading;
        if panel[first..=last].iter().all(Lanes::is_zero) {
            return;
        }
        let mut start = 0;
        let update = |&(column, end): &(u32, u32)| {
            let start = std::mem::replace(&mut start, end);
            (column, &self.terms[start as usize..end as usize])
        };
        modulus.update(panel, &self.ends.iter().map(update).collect::<Vec<_>>());
    }
}

/// The new pivots. Here columns are numbered among the free ones, and panels have only those.
struct Found {
    /// Each is reduced by those before it, and by those that came with it.
    rows: Vec<SparseRow<u64>>,
    /// Their tails by columns, in the order of `rows`.
    columns: Vec<Vec<Term>>,
    /// For each leading column, the number of its row.
    numbers: Vec<usize>,
}

impl Found {
    /// Reduces a panel that is reduced by the rows before `first`.
    fn reduce(&self, modulus: &Modulus, panel: &mut [Lanes], first: usize) {
        let leading = || self.rows[first..].iter().map(|row| row.columns[0] as usize);
        let Some(start) = leading().filter(|&column| !panel[column].is_zero()).min() else {
            return;
        };
        let is_earlier = |term: &Term| self.numbers[term.source as usize] < first;
        let update = |column: usize| -> Option<Update<'_>> {
            let terms = &self.columns[column];
            let skipped = if first > 0 {
                terms.partition_point(is_earlier)
            } else {
                0
            };
            (skipped < terms.len()).then(|| (column as u32, &terms[skipped..]))
        };
        let updates: Vec<Update<'_>> = (start + 1..panel.len()).filter_map(update).collect();
        modulus.update(panel, &updates);
        leading().for_each(|column| panel[column] = Lanes::ZERO);
    }

    /// Takes in the rows of a panel that is reduced by all rows so far.
    fn absorb(&mut self, modulus: &Modulus, panel: &mut [Lanes]) {
        let pivots = modulus.echelonize(panel);
        let lanes: Vec<usize> = pivots.iter().map(|&(lane, _)| lane).collect();
        for (column, (values, terms)) in panel.iter().zip(&mut self.columns).enumerate() {
            let tails = pivots.iter().take_while(|&&(_, leading)| leading < column);
            let term = |&(lane, leading): &(usize, usize)| Term {
                source: leading as u32,
                coefficient: values.0[lane],
            };
            terms.extend(tails.map(term).filter(|term| term.coefficient != 0));
        }
        for row in unload(panel, &lanes) {
            self.numbers[row.columns[0] as usize] = self.rows.len();
            self.rows.push(row);
        }
    }
}

pub(crate) struct Dense<'m> {
    modulus: Modulus,
    budget: &'m Budget,
    rows: Vec<Entries<'m, u64>>,
    width: usize,
    bands: Vec<Band>,
    free_columns: Vec<u32>,
    found: Found,
}

impl<'m> Dense<'m> {
    /// Each of the `pivots` has its leading entry, which is 1, first.
    pub(crate) fn new(
        modulus: Modulus,
        budget: &'m Budget,
        mut pivots: Vec<Entries<'_, u64>>,
        rows: Vec<Entries<'m, u64>>,
        width: usize,
    ) -> Result<Self> {
        pivots.sort_unstable_by_key(|(columns, _)| columns[0]);
        let band = |pivots| budget.check_now().map(|()| Band::new(pivots, width));
        let bands = pivots.par_chunks(BAND).with_max_len(1).map(band);
        let mut leading = pivots.iter().map(|(columns, _)| columns[0]).peekable();
        let is_free = |column: &u32| leading.next_if_eq(column).is_none();
        let free_columns: Vec<u32> = (0..width as u32).filter(is_free).collect();
        Ok(Self {
            modulus,
            budget,
            rows,
            width,
            bands: bands.collect::<pasl_core::Result<_>>()?,
            found: Found {
                rows: Vec::new(),
                columns: vec![Vec::new(); free_columns.len()],
                numbers: vec![0; free_columns.len()],
            },
            free_columns,
        })
    }

    /// Each row, reduced by the pivots.
    pub(crate) fn remainders(&self) -> Result<Vec<SparseRow<u64>>> {
        self.rows_of_panels(self.rows.len(), &|numbers| {
            self.reduce(load(self.rows[numbers].iter().copied(), self.width))
        })
    }

    /// The new rows of the reduced echelon form, from the rows in this order.
    pub(crate) fn echelon_form(
        mut self,
        order: &[usize],
        most: usize,
    ) -> Result<Vec<SparseRow<u64>>> {
        find_pivots(&mut self, WIDTH, order, most, true)?;
        self.bands.clear();
        let found = &self.found;
        self.rows_of_panels(found.rows.len(), &|numbers| {
            self.budget.check_now()?;
            let rows = &found.rows[numbers.clone()];
            let mut panel = load(rows.iter().map(SparseRow::tail), found.columns.len());
            found.reduce(&self.modulus, &mut panel, numbers.start + 1);
            for (lane, row) in rows.iter().enumerate() {
                panel[row.columns[0] as usize].0[lane] = 1;
            }
            Ok(panel)
        })
    }

    /// So many rows, given how to make the panel, on the free columns, for a range of them.
    fn rows_of_panels(
        &self,
        count: usize,
        make: &(dyn Fn(std::ops::Range<usize>) -> Result<Vec<Lanes>> + Sync),
    ) -> Result<Vec<SparseRow<u64>>> {
        let rows = |panel: usize| {
            let numbers = WIDTH * panel..count.min(WIDTH * (panel + 1));
            let lanes: Vec<usize> = (0..numbers.len()).collect();
            let mut rows = unload(&make(numbers)?, &lanes);
            for column in rows.iter_mut().flat_map(|row| &mut row.columns) {
                *column = self.free_columns[*column as usize];
            }
            Ok(rows)
        };
        let panels = (0..count.div_ceil(WIDTH)).into_par_iter().with_max_len(1);
        let rows: Vec<Vec<SparseRow<u64>>> = panels.map(rows).collect::<Result<_>>()?;
        Ok(rows.into_iter().flatten().collect())
    }

    /// What all pivots so far leave of a panel, on the free columns.
    fn reduce(&self, mut panel: Vec<Lanes>) -> Result<Vec<Lanes>> {
        for band in &self.bands {
            self.budget.check_now()?;
            band.reduce(&self.modulus, &mut panel);
        }
        let free = self.free_columns.iter();
        let mut panel: Vec<Lanes> = free.map(|&column| panel[column as usize]).collect();
        self.found.reduce(&self.modulus, &mut panel, 0);
        Ok(panel)
    }

    /// Takes in so many panels.
    fn absorb(
        &mut self,
        count: usize,
        make: &(dyn Fn(&Self, usize) -> Vec<Lanes> + Sync),
    ) -> Result<()> {
        let reduce = |number: usize| {
            let panel = self.reduce(make(self, number))?;
            Ok(Some(panel).filter(|panel| !panel.iter().all(Lanes::is_zero)))
        };
        let panels = (0..count).into_par_iter().with_max_len(1).map(reduce);
        let panels: Vec<Option<Vec<Lanes>>> = panels.collect::<Result<_>>()?;
        let first_new = self.rank();
        for mut panel in panels.into_iter().flatten() {
            self.budget.check_now()?;
            self.found.reduce(&self.modulus, &mut panel, first_new);
            self.found.absorb(&self.modulus, &mut panel);
        }
        Ok(())
    }

    /// A panel in which each of the `rows` is added to one lane, with a random factor.
    fn combine(&self, rows: &[usize], seed: u64) -> Vec<Lanes> {
        let (field, mut random) = (&self.modulus.field, fastrand::Rng::with_seed(seed));
        let mut panel = vec![Lanes::ZERO; self.width];
        let mut sums: Vec<u64> = vec![0; self.width];
        let multiple = field.characteristic() << (field.characteristic().leading_zeros() - 1);
        for lane in 0..WIDTH {
            for &row in rows.iter().skip(lane).step_by(WIDTH) {
                let factor = random.u64(1..field.characteristic());
                let (columns, coefficients) = self.rows[row];
                for (&column, coefficient) in columns.iter().zip(coefficients) {
                    // Sums stay below this multiple of p, which no product reaches.
                    let sum = sums[column as usize] + factor * coefficient;
                    sums[column as usize] = sum.min(sum.wrapping_sub(multiple));
                }
            }
            for (column, sum) in panel
                .iter_mut()
                .zip(&mut sums)
                .filter(|(_, sum)| **sum != 0)
            {
                column.0[lane] = field.settle(std::mem::take(sum)) as u32;
            }
        }
        panel
    }
}

impl Elimination for Dense<'_> {
    fn rank(&self) -> usize {
        self.found.rows.len()
    }

    fn absorb_combinations(&mut self, wanted: usize, round: u64) -> Result<usize> {
        let hands = deal(self.rows.len(), wanted, round);
        let seed = |hand: usize| round << 32 | hand as u64;
        self.absorb(hands.len(), &|dense, hand| {
            dense.combine(&hands[hand], seed(hand))
        })?;
        Ok(wanted.min(hands.len() * WIDTH))
    }

    fn absorb_rows(&mut self, rows: &[usize]) -> Result<()> {
        let panels: Vec<&[usize]> = rows.chunks(WIDTH).collect();
        self.absorb(panels.len(), &|dense, panel| {
            load(
                panels[panel].iter().map(|&row| dense.rows[row]),
                dense.width,
            )
        })
    }
}

/// The panel of at most [`WIDTH`] rows.
fn load<'r>(rows: impl Iterator<Item = Entries<'r, u64>>, width: usize) -> Vec<Lanes> {
    let mut panel = vec![Lanes::ZERO; width];
    for (lane, (columns, coefficients)) in (0..WIDTH).zip(rows) {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            panel[column as usize].0[lane] = coefficient as u32;
        }
    }
    panel
}

/// The rows in these lanes of a panel.
fn unload(panel: &[Lanes], lanes: &[usize]) -> Vec<SparseRow<u64>> {
    let used = (0..panel.len() as u32).filter(|&column| !panel[column as usize].is_zero());
    let used: Vec<u32> = used.collect();
    let row = |&lane: &usize| {
        let value = |&column: &u32| u64::from(panel[column as usize].0[lane]);
        let mut columns = used.clone();
        columns.retain(|column| value(column) != 0);
        columns.shrink_to_fit();
        SparseRow {
            coefficients: columns.iter().map(value).collect(),
            columns,
        }
    };
    lanes.iter().map(row).collect()
}
