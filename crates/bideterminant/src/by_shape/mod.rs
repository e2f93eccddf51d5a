//! Straightening a long product of minors in one pass, a shape at a time.
//!
//! The product is expanded in the entries. Now write the matrix as YᵀZ. By Cauchy–Binet, a bitableau
//! (S|T) takes λ_i factors from row i of Y only if its row lengths dominate λ. If they equal λ, that
//! part of it is the product of the brackets S of Y and the brackets T of Z.
//!
//! So take the shapes from the longest rows down, and let the *residue* be the product less the terms
//! found so far. For standard S and T of the next shape, let M(S,T) be the residue's coefficient of the
//! monomial in Y and Z that the rows of S and T spell. Then M = DᵀCE, where C holds the coefficients
//! that we seek, and D and E expand products of brackets and are unitriangular.
//!
//! The cost is set by the content, and not by the product: a few hundred steps for each bitableau.

mod semistandard;
mod tables;

use ahash::AHashMap;
use itertools::{Itertools, iproduct};
use pasl_core::{Budget, Result};

use self::semistandard::Tableau;
use self::tables::{Key, Tables};
use crate::frame::{Indices, precedes};
use crate::matrix::Minor;
use crate::rewriting::{Sum, multiply, overflow};

/// With fewer factors, or indices that repeat more, the laws are the faster way.
const MIN_FACTORS: usize = 5;
const MAX_ENTRIES_PER_INDEX: usize = 3;
/// A pass over N bitableaux pays when at least (ln N)² / this many pairs of entries cross.
const CROSSING_SCALE: f64 = 12.0;

/// The product as standard bitableaux with their coefficients, if this method suits it.
pub(crate) fn straighten(
    mut minors: Vec<Minor>,
    budget: &Budget,
) -> Result<Option<Sum<Vec<Minor>>>> {
    // An entry that no index exceeds is the last column of every term, and would only enlarge the content.
    let mut last_columns = Vec::new();
    while minors.len() >= MIN_FACTORS {
        let greatest: Minor = [0, 1].map(|side| {
            minors
                .iter()
                .flat_map(|minor| &minor[side])
                .copied()
                .max()
                .into_iter()
                .collect()
        });
        match minors.iter().position(|minor| *minor == greatest) {
            Some(place) => last_columns.insert(0, minors.swap_remove(place)),
            None => return one_pass(&minors, &last_columns, budget),
        }
    }
    Ok(None)
}

fn one_pass(
    minors: &[Minor],
    last_columns: &[Minor],
    budget: &Budget,
) -> Result<Option<Sum<Vec<Minor>>>> {
    let sides = [0, 1].map(|side| Content::of(minors.iter().flat_map(|minor| &minor[side])));
    if !suits(minors, &sides) {
        return Ok(None);
    }
    let [down, across] = sides.each_ref().map(|side| &*side.counts);
    // Row i of a tableau has at most an i-th of its boxes, and it has no more rows than indices.
    let boxes: u32 = down.iter().sum();
    let longest: Vec<u32> = (1..=down.len().min(across.len()) as u32)
        .map(|row| boxes / row)
        .collect();
    let (Some(tables), Some(of_y), Some(of_z)) = (
        Tables::new(down, across),
        Tables::new(&longest, down),
        Tables::new(&longest, across),
    ) else {
        return Ok(None);
    };
    let mut residue = Residue {
        tables,
        spellings: [of_y, of_z],
        coefficients: AHashMap::new(),
        budget,
    };
    let [rows, columns] = [0, 1].map(|side| {
        minors
            .iter()
            .map(|minor| sides[side].places(&minor[side]))
            .collect::<Vec<_>>()
    });
    residue.add(&rows, &columns, 1)?;

    let [of_rows, of_columns] = sides
        .each_ref()
        .map(|side| semistandard::by_shape(&side.counts, budget));
    let (of_rows, mut of_columns, mut terms) = (of_rows?, of_columns?, Vec::new());
    for (shape, left) in of_rows.into_iter().rev() {
        let Some(right) = of_columns.remove(&shape) else {
            continue;
        };
        let coefficients = residue.coefficients_of([&left, &right])?;
        for ((left, right), value) in iproduct!(&left, &right).zip(coefficients) {
            if value != 0 {
                residue.add(&left.columns, &right.columns, multiply(value, -1)?)?;
                let minors = left.columns.iter().zip(&right.columns);
                let minors = minors
                    .map(|(rows, columns)| [sides[0].indices(rows), sides[1].indices(columns)]);
                terms.push((value, minors.chain(last_columns.iter().cloned()).collect()));
            }
        }
        residue.coefficients.retain(|_, value| *value != 0);
        if residue.coefficients.is_empty() {
            break;
        }
    }
    Ok(Some(terms))
}

/// Whether one pass is likely to beat the laws, whose cost grows with the pairs of entries that cross.
fn suits(minors: &[Minor], sides: &[Content; 2]) -> bool {
    let boxes = sides[0].counts.iter().sum::<u32>() as usize;
    let all_crossings: usize = minors
        .iter()
        .tuple_combinations()
        .map(|(left, right)| crossings(left, right))
        .sum();
    sides
        .iter()
        .all(|side| boxes <= MAX_ENTRIES_PER_INDEX * side.counts.len())
        && all_crossings > 0
        && log_bitableaux(sides, boxes).powi(2) <= CROSSING_SCALE * all_crossings as f64
}

/// The pairs of diagonal entries of two minors that are ordered one way by row and the other way by
/// column. A standard product counts as having none.
fn crossings(left: &Minor, right: &Minor) -> usize {
    let is_standard =
        |first: &Minor, second: &Minor| (0..2).all(|side| precedes(&first[side], &second[side]));
    if is_standard(left, right) || is_standard(right, left) {
        return 0;
    }
    let [left, right] = [left, right].map(|[rows, columns]| rows.iter().zip(columns));
    let crosses = |((row, column), (other_row, other_column)): &((&u32, &u32), (&u32, &u32))| {
        row != other_row && row.cmp(other_row) == other_column.cmp(column)
    };
    iproduct!(left, right).filter(crosses).count()
}

/// Roughly the logarithm of the number of bitableaux of a content, which is that of its monomials.
fn log_bitableaux(sides: &[Content; 2], boxes: usize) -> f64 {
    let log_factorial = |count: usize| (1..=count).map(|factor| (factor as f64).ln()).sum::<f64>();
    let counts = |side: usize| sides[side].counts.iter().map(|&count| count as usize);
    let repeats =
        |side| counts(side).map(|count| count * (count - 1)).sum::<usize>() as f64 / boxes as f64;
    // The last term makes up for the monomials with a square, which fewer permutations give.
    log_factorial(boxes) - counts(0).chain(counts(1)).map(log_factorial).sum::<f64>()
        + repeats(0) * repeats(1) / 2.0
}

/// The distinct indices of one side, which are known by their places from 0, and how often each occurs.
struct Content {
    indices: Vec<u32>,
    counts: Vec<u32>,
}

impl Content {
    fn of<'a>(indices: impl Iterator<Item = &'a u32>) -> Self {
        let counted = indices.sorted().dedup_with_count();
        let (counts, indices) = counted.map(|(count, &index)| (count as u32, index)).unzip();
        Self { indices, counts }
    }

    fn places(&self, indices: &[u32]) -> Indices {
        let place = |index: &u32| self.indices.partition_point(|other| other < index) as u32;
        indices.iter().map(place).collect()
    }

    fn indices(&self, places: &[u32]) -> Indices {
        places
            .iter()
            .map(|&place| self.indices[place as usize])
            .collect()
    }
}

/// What is left of the product, as a polynomial in the entries.
struct Residue<'a> {
    /// The monomials in the entries of the matrix, and in those of Y and of Z.
    tables: Tables,
    spellings: [Tables; 2],
    coefficients: AHashMap<Key, i64>,
    budget: &'a Budget,
}

impl Residue<'_> {
    /// Adds a multiple of a product of minors.
    fn add(&mut self, rows: &[Indices], columns: &[Indices], factor: i64) -> Result<()> {
        self.tables
            .determinants(rows, columns, factor, |key, value| {
                let Some(sum) = self.coefficients.get_mut(&key) else {
                    self.coefficients.insert(key, value);
                    return self.budget.check();
                };
                *sum = sum.checked_add(value).ok_or_else(overflow)?;
                self.budget.check()
            })
    }

    /// The matrix C, row by row, for the tableaux of the greatest shape that may still occur.
    fn coefficients_of(&self, [left, right]: [&[Tableau]; 2]) -> Result<Vec<i64>> {
        let width = right.len();
        self.budget
            .reserve((left.len() * width * size_of::<i64>()) as u64)?;
        let mut matrix: Vec<i64> = vec![0; left.len() * width];
        for (sum, (left, right)) in matrix.iter_mut().zip(iproduct!(left, right)) {
            self.tables
                .matchings(&left.rows, &right.rows, |key, weight| {
                    if let Some(&value) = self.coefficients.get(&key) {
                        *sum = sum
                            .checked_add(multiply(value, weight)?)
                            .ok_or_else(overflow)?;
                    }
                    self.budget.check()
                })?;
        }
        let mut subtract = |target: usize, source: usize, factor: i64| -> Result<()> {
            let multiple = multiply(matrix[source], factor)?;
            matrix[target] = matrix[target].checked_sub(multiple).ok_or_else(overflow)?;
            Ok(())
        };
        for (source, target, factor) in
            semistandard::expansions(left, &self.spellings[0], self.budget)?
        {
            self.budget.check()?;
            (0..width).try_for_each(|column| {
                subtract(target * width + column, source * width + column, factor)
            })?;
        }
        let expansions = semistandard::expansions(right, &self.spellings[1], self.budget)?;
        for start in (0..left.len()).map(|row| row * width) {
            self.budget.check()?;
            for &(source, target, factor) in &expansions {
                subtract(start + target, start + source, factor)?;
            }
        }
        Ok(matrix)
    }
}
