//! Minors, permanents and Pfaffians, by expansions that share their smaller ones. None divides, so
//! they hold in any ring.

use std::collections::BTreeMap;
use std::rc::Rc;

use ahash::AHashMap;
use itertools::Itertools;

use super::Matrix;
use super::expansion::{Expansion, Terms};
use super::interpolation::Interpolation;
use crate::{Field, Polynomial, Result, Ring, limits};

/// Laplace's expansion of a determinant has the smallest intermediate results, but may have 2ⁿ of
/// them. Past this many on one set of rows, the n⁴ products of Bird's way are fewer.
const MOST_SUBDETERMINANTS: usize = 1 << 14;

/// A term of an expanded product costs about this many products of numbers, and its turn is a third
/// of what interpolation would take.
const EXPANDED_TERM_COST: f64 = 20.0;

/// The minors that are not 0 on one set of rows, by their columns.
type Level<F> = BTreeMap<Vec<usize>, Terms<F>>;

/// The number of `size`-subsets of `count` things, or `usize::MAX` if it is that large.
fn subsets(count: usize, size: usize) -> usize {
    let Some(rest) = count.checked_sub(size) else {
        return 0;
    };
    let next =
        |subsets: usize, taken: usize| Some(subsets.checked_mul(count - taken)? / (taken + 1));
    (0..size.min(rest)).try_fold(1, next).unwrap_or(usize::MAX)
}

fn require_listable(what: &str, count: usize) -> Result<()> {
    limits::require(
        &format!("the number of {what}"),
        count as u128,
        limits::LISTED_GENERATORS,
    )
}

impl<F: Field> Matrix<F> {
    /// The size of the matrix of `order`-minors of a matrix of this size, if it can be listed.
    pub fn compound_size(size: [usize; 2], order: usize) -> Result<[usize; 2]> {
        let [rows, columns] = size.map(|count| subsets(count, order));
        require_listable("minors to list", rows.saturating_mul(columns))?;
        Ok([rows, columns])
    }

    /// The matrix of the minors of this order, or of the permanents unless `is_alternating`. Its
    /// rows and columns are the subsets of this one's, in lexicographic order.
    #[inline(never)]
    pub fn compound(&self, ring: &Ring<F>, order: usize, is_alternating: bool) -> Result<Self> {
        let size = Self::compound_size(self.size, order)?;
        if size.contains(&0) {
            return Ok(Self::new(size, Vec::new()));
        }
        let mut expander = Expander::new(ring, self);
        // Sparse entries expand quickly whatever their degree, so expansion has the first turn.
        let wanted = size[0] * size[1];
        let by_values = Interpolation::new(ring, self, order).filter(|_| is_alternating);
        let turn = by_values
            .as_ref()
            .map_or(f64::INFINITY, |own| own.cost(wanted) / EXPANDED_TERM_COST);
        let mut entries = Vec::new();
        // The minors on the first i of the current rows, for each i. Later rows share the most.
        let mut levels = vec![Level::<F>::from([(Vec::new(), expander.one.clone())])];
        let mut previous = Vec::new();
        for rows in (0..self.size[0]).combinations(order) {
            let shared = rows
                .iter()
                .zip(&previous)
                .take_while(|(now, before)| now == before)
                .count();
            levels.truncate(shared + 1);
            for (count, &row) in rows.iter().enumerate().skip(shared) {
                let is_wide = size == [1, 1] && levels[count].len() > MOST_SUBDETERMINANTS;
                if let Some(by_values) = &by_values
                    && expander.work_after(&levels[count], row) > turn
                {
                    return Ok(Self::new(size, by_values.minors(wanted)?));
                } else if is_alternating && is_wide {
                    return Ok(Self::new(size, vec![expander.determinant_by_bird()?]));
                }
                levels.push(expander.extend(&levels[count], row, is_alternating)?);
                // No later set of rows differs only after a row that is as low as it can be.
                if row + order == self.size[0] + count {
                    levels[count].clear();
                }
            }
            for columns in (0..self.size[1]).combinations(order) {
                let terms = levels[order].remove(&columns).unwrap_or_default();
                entries.push(expander.expansion.element(terms));
            }
            previous = rows;
        }
        Ok(Self::new(size, entries))
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self, ring: &Ring<F>) -> Result<Polynomial<F>> {
        Ok(ring.sum(self.compound(ring, self.size[0], true)?.entries))
    }

    /// The Pfaffians on each set of this many indices of a skew matrix, in lexicographic order.
    /// Only the entries above the diagonal are read.
    pub fn pfaffians(&self, ring: &Ring<F>, order: usize) -> Result<Vec<Polynomial<F>>> {
        require_listable("Pfaffians to list", subsets(self.size[0], order))?;
        let (mut expander, mut known) = (Expander::new(ring, self), AHashMap::new());
        let sets = (0..self.size[0]).combinations(order.min(self.size[0] + 1));
        sets.map(|indices| {
            let terms = expander.pfaffian(&indices, &mut known)?;
            Ok(expander.expansion.element(terms))
        })
        .collect()
    }
}

struct Expander<'a, F: Field> {
    expansion: Expansion<'a, F>,
    rows: Vec<Vec<Terms<F>>>,
    one: Terms<F>,
    /// The products of terms so far.
    work: f64,
}

impl<'a, F: Field> Expander<'a, F> {
    fn new(ring: &'a Ring<F>, matrix: &Matrix<F>) -> Self {
        let mut expansion = Expansion::new(ring);
        let rows = matrix.entries.chunks(matrix.size[1].max(1));
        Self {
            rows: rows
                .map(|row| row.iter().map(|entry| expansion.terms(entry)).collect())
                .collect(),
            one: expansion.terms(&ring.one()),
            expansion,
            work: 0.0,
        }
    }

    /// Counts the work of [`extend`](Self::extend) before it is done, and gives the total.
    fn work_after(&mut self, level: &Level<F>, row: usize) -> f64 {
        let [minors, entries]: [usize; 2] = [
            level.values().map(Vec::len).sum(),
            self.rows[row].iter().map(Vec::len).sum(),
        ];
        self.work += minors as f64 * entries as f64;
        self.work
    }

    /// The minors with one more row at the bottom, expanded along it.
    fn extend(&mut self, level: &Level<F>, row: usize, is_alternating: bool) -> Result<Level<F>> {
        let (mut larger, entries) = (Level::<F>::new(), &self.rows[row]);
        let mut cofactor = Vec::new();
        for (smaller, column) in level.keys().cartesian_product(0..entries.len()) {
            let (Err(place), false) = (smaller.binary_search(&column), entries[column].is_empty())
            else {
                continue;
            };
            let columns = [&smaller[..place], &[column], &smaller[place..]].concat();
            if larger.contains_key(&columns) {
                continue;
            }
            for place in 0..columns.len() {
                cofactor.clone_from(&columns);
                let entry = &entries[cofactor.remove(place)];
                if let Some(minor) = level.get(&cofactor) {
                    let is_negative = is_alternating && (smaller.len() + place) % 2 == 1;
                    self.expansion.add(is_negative, entry, minor)?;
                }
            }
            larger.insert(columns, self.expansion.take());
        }
        larger.retain(|_, minor| !minor.is_empty());
        Ok(larger)
    }

    /// Bird's determinant. Let μ(X) be X above the diagonal and 0 below it, with minus the sum of
    /// the later diagonal entries on it. From X = A, n - 1 steps X ↦ -μ(X)·A leave det A top left.
    fn determinant_by_bird(&mut self) -> Result<Polynomial<F>> {
        let size = self.rows.len();
        let mut matrix = self.rows.clone();
        for _ in 1..size {
            let mut trace = Terms::<F>::new();
            for i in (0..size).rev() {
                let row = matrix[i].clone();
                for j in i..size {
                    self.expansion.add(false, &trace, &self.rows[i][j])?;
                    for (entry, other) in row.iter().zip(&self.rows).skip(i + 1) {
                        self.expansion.add(true, &other[j], entry)?;
                    }
                    matrix[i][j] = self.expansion.take();
                }
                self.expansion.add(false, &self.one, &trace)?;
                self.expansion.add(false, &self.one, &row[i])?;
                trace = self.expansion.take();
            }
        }
        Ok(self.expansion.element(matrix.swap_remove(0).swap_remove(0)))
    }

    /// The expansion along the first index. Smaller Pfaffians are kept in `known`.
    fn pfaffian(
        &mut self,
        indices: &[usize],
        known: &mut AHashMap<Vec<usize>, Rc<Terms<F>>>,
    ) -> Result<Terms<F>> {
        let Some((&first, rest)) = indices.split_first() else {
            return Ok(self.one.clone());
        };
        let mut cofactors = Vec::new();
        for place in 0..rest.len() {
            if self.rows[first][rest[place]].is_empty() {
                continue;
            }
            let others = [&rest[..place], &rest[place + 1..]].concat();
            if !known.contains_key(&others) {
                let smaller = self.pfaffian(&others, known)?;
                known.insert(others.clone(), smaller.into());
            }
            cofactors.push((place, Rc::clone(&known[&others])));
        }
        for (place, cofactor) in cofactors {
            self.expansion
                .add(place % 2 == 1, &self.rows[first][rest[place]], &cofactor)?;
        }
        Ok(self.expansion.take())
    }
}
