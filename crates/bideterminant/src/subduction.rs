//! Straightening a long product of brackets in one pass, without any intermediate product.
//!
//! Expanding the brackets sends each index to a row of the matrix. A standard tableau's own rows give
//! the least such assignment in its expansion, with coefficient 1. So the assignments whose rows form
//! a standard tableau are coordinates in which the standard basis is triangular, and no other
//! assignment has to be looked at.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Budget, Result};

use crate::frame::Indices;

/// With fewer brackets, or taller ones, or indices that repeat more, shuffles are the faster way.
const MIN_BRACKETS: usize = 4;
const MAX_HEIGHT: usize = 6;
const MAX_ENTRIES_PER_INDEX: usize = 2;

/// The row of each entry, entries ascending and equal ones by row, as digits from the highest.
type Assignment = u128;

/// The columns of a standard tableau.
type Tableau = Vec<Indices>;

/// The product as standard tableaux with their coefficients, if this method suits it.
pub(crate) fn straighten(
    brackets: &[Indices],
    budget: &Budget,
) -> Result<Option<Vec<(i64, Tableau)>>> {
    let height = brackets
        .iter()
        .map(|bracket| bracket.len())
        .max()
        .unwrap_or(0);
    let entries: Vec<u32> = brackets.iter().flatten().copied().sorted().collect();
    let digit = height.next_power_of_two().ilog2();
    let suits = brackets.len() >= MIN_BRACKETS
        && (2..=MAX_HEIGHT).contains(&height)
        && entries.len() <= MAX_ENTRIES_PER_INDEX * entries.iter().dedup().count()
        && entries.len() * digit as usize <= Assignment::BITS as usize;
    if !suits {
        return Ok(None);
    }
    let mut residue = Residue {
        entries,
        digit,
        budget,
        coefficients: AHashMap::new(),
        waiting: BinaryHeap::new(),
        has_overflowed: false,
    };
    residue.add(brackets, 1)?;
    let mut terms = Vec::new();
    while let Some(Reverse(least)) = residue.waiting.pop() {
        let coefficient = residue.coefficients[&least];
        if coefficient != 0 {
            let tableau = residue.tableau(least, brackets.len());
            residue.add(&tableau, coefficient.wrapping_neg())?;
            terms.push((coefficient, tableau));
        }
    }
    Ok((!residue.has_overflowed).then_some(terms))
}

/// What is left of the product, in the coordinates of the standard assignments.
struct Residue<'a> {
    entries: Vec<u32>,
    digit: u32,
    budget: &'a Budget,
    coefficients: AHashMap<Assignment, i64>,
    waiting: BinaryHeap<Reverse<Assignment>>,
    has_overflowed: bool,
}

/// A product of brackets whose first entries have been sent to rows.
struct Expansion {
    /// For each entry, its bracket.
    owners: Vec<usize>,
    /// For each bracket, the mask of the rows that it has not used.
    free_rows: Vec<u32>,
    rows: Vec<u8>,
    lengths: [u8; MAX_HEIGHT],
}

impl Residue<'_> {
    fn tableau(&self, assignment: Assignment, width: usize) -> Vec<Indices> {
        let (mut columns, mut lengths) = (vec![Indices::new(); width], [0; MAX_HEIGHT]);
        for (&entry, place) in self
            .entries
            .iter()
            .zip((0..self.entries.len() as u32).rev())
        {
            let row = (assignment >> (place * self.digit)) as usize & ((1 << self.digit) - 1);
            columns[lengths[row]].push(entry);
            lengths[row] += 1;
        }
        columns
    }

    fn add(&mut self, brackets: &[Indices], coefficient: i64) -> Result<()> {
        let owned = brackets
            .iter()
            .enumerate()
            .flat_map(|(owner, bracket)| bracket.iter().map(move |&entry| (entry, owner)));
        let mut expansion = Expansion {
            owners: owned.sorted_unstable().map(|(_, owner)| owner).collect(),
            free_rows: brackets
                .iter()
                .map(|bracket| (1 << bracket.len()) - 1)
                .collect(),
            rows: vec![0; self.entries.len()],
            lengths: [0; MAX_HEIGHT],
        };
        self.has_overflowed |= coefficient == i64::MIN;
        self.assign(&mut expansion, 0..0, [0; MAX_HEIGHT], 0, coefficient)
    }

    /// Sends the entry after the `run` to each row that it can take. The run holds the earlier copies
    /// of its index; `above` and `assignment` are the row lengths and the digits before the run.
    fn assign(
        &mut self,
        expansion: &mut Expansion,
        run: std::ops::Range<usize>,
        above: [u8; MAX_HEIGHT],
        assignment: Assignment,
        coefficient: i64,
    ) -> Result<()> {
        let place = run.end;
        let Some(&owner) = expansion.owners.get(place) else {
            return self.record(assignment, coefficient);
        };
        let ends_run = self.entries.get(place + 1) != Some(&self.entries[place]);
        let (free, mut coefficient) = (expansion.free_rows[owner], coefficient);
        let mut untried = free;
        while untried != 0 {
            let row = untried.trailing_zeros() as usize;
            untried &= untried - 1;
            // The box above must hold a smaller index.
            if row == 0 || expansion.lengths[row] < above[row - 1] {
                (expansion.rows[place], expansion.free_rows[owner]) =
                    (row as u8, free ^ (1 << row));
                expansion.lengths[row] += 1;
                if ends_run {
                    let digits = self.append(assignment, &expansion.rows[run.start..=place]);
                    self.assign(
                        expansion,
                        place + 1..place + 1,
                        expansion.lengths,
                        digits,
                        coefficient,
                    )?;
                } else {
                    self.assign(
                        expansion,
                        run.start..place + 1,
                        above,
                        assignment,
                        coefficient,
                    )?;
                }
                expansion.lengths[row] -= 1;
            }
            // Each free row that is passed over is an inversion.
            coefficient = coefficient.wrapping_neg();
        }
        expansion.free_rows[owner] = free;
        Ok(())
    }

    #[inline]
    fn append(&self, assignment: Assignment, rows: &[u8]) -> Assignment {
        let append = |digits: Assignment, &row: &u8| digits << self.digit | Assignment::from(row);
        match rows {
            [row] => append(assignment, row),
            _ => rows.iter().sorted_unstable().fold(assignment, append),
        }
    }

    fn record(&mut self, assignment: Assignment, coefficient: i64) -> Result<()> {
        let sum = self.coefficients.entry(assignment).or_insert_with(|| {
            self.waiting.push(Reverse(assignment));
            0
        });
        let (new, has_overflowed) = sum.overflowing_add(coefficient);
        *sum = new;
        self.has_overflowed |= has_overflowed;
        self.budget.check()
    }
}
