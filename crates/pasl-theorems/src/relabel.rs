//! Renumbering rows and columns, which changes no Hilbert series.
//!
//! Rows and columns that no generator mentions only add free variables. And an ideal that is a
//! down-set under some numbering is one when the indices it mentions most come first.

use std::cmp::Reverse;
use std::sync::Arc;

use bideterminant::{bracket, minor};
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring, Symbol};

use super::down_set::as_generator;

/// A problem with its indices renumbered, and the unused ones set aside.
pub struct Relabelled<F: Field> {
    /// The ring without the unmentioned rows and columns.
    pub ring: Ring<F>,
    /// The number of variables that were set aside.
    pub free_variables: usize,
    /// The generators there, with the indices in their old order.
    pub generators: Vec<Polynomial<F>>,
    /// The generators with the most mentioned indices first, if that needs no straightening.
    pub sorted: Vec<Polynomial<F>>,
}

/// How often the generators of an ideal mention each row and each column.
pub struct Mentions {
    sides: [Vec<i64>; 2],
    /// Whether every term is one generator of the ring.
    is_linear: bool,
}

impl Mentions {
    /// The ring's content must count this many rows, and then the columns. With no rows, the matrix
    /// is square and its rows move with its columns.
    pub fn of<F: Field>(ring: &Ring<F>, rows: u32, generators: &[Polynomial<F>]) -> Result<Self> {
        let algebra = &**ring.algebra();
        let (mut totals, mut is_linear) = (algebra.content(&algebra.one()), true);
        for monomial in generators.iter().flat_map(Polynomial::monomials) {
            ring.budget().check()?;
            for (total, more) in totals.iter_mut().zip(algebra.content(monomial)) {
                *total += more;
            }
            is_linear = is_linear && as_generator(algebra, monomial).is_some();
        }
        let columns = totals.split_off(rows as usize);
        Ok(Self {
            sides: [totals, columns],
            is_linear,
        })
    }

    /// The numbers of rows and of columns that are mentioned, and at least 1.
    pub fn counts(&self) -> [u32; 2] {
        let count = |side: &Vec<i64>| side.iter().filter(|&&count| count > 0).count().max(1) as u32;
        self.sides.each_ref().map(count)
    }

    /// The problem in `target`, unless that would change nothing. It is the ring itself, or if there
    /// are free variables, the ring on the mentioned rows and columns.
    pub fn relabel<F: Field>(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        target: Arc<dyn Algebra>,
        free_variables: usize,
    ) -> Result<Option<Relabelled<F>>> {
        let descends = |side: &Vec<i64>| side.is_sorted_by_key(|&count| Reverse(count));
        let is_sorted = !self.is_linear || self.sides.iter().all(descends);
        if free_variables == 0 && is_sorted {
            return Ok(None);
        }
        let target = ring.with_algebra(target);
        let renumber = |priority: &dyn Fn(i64) -> i64| -> Result<Vec<Polynomial<F>>> {
            let [rows, columns] = self.sides.each_ref().map(|side| numbering(side, priority));
            let rows = if rows.is_empty() {
                columns.clone()
            } else {
                rows
            };
            let image = |generator: &Monomial| {
                target.generator(&renumbered(
                    ring.algebra().symbol(generator),
                    &rows,
                    &columns,
                ))
            };
            let substitute = |generator| ring.substitute(generator, &target, image);
            generators.iter().map(substitute).collect()
        };
        let generators = renumber(&|count: i64| i64::from(count > 0 && free_variables > 0))?;
        let sorted = match is_sorted {
            true => generators.clone(),
            false => renumber(&|count: i64| count)?,
        };
        Ok(Some(Relabelled {
            ring: target,
            free_variables,
            generators,
            sorted,
        }))
    }
}

fn renumbered(symbol: Symbol, new_rows: &[u32], new_columns: &[u32]) -> Symbol {
    let moved = |indices: &[u32], numbers: &[u32]| -> Vec<u32> {
        indices
            .iter()
            .map(|&index| numbers[index as usize - 1])
            .collect()
    };
    match symbol {
        Symbol::Minor { rows, columns } => {
            minor(moved(&rows, new_rows), moved(&columns, new_columns))
        }
        Symbol::Bracket(indices) => bracket(moved(&indices, new_columns)),
        other => other,
    }
}

/// The new number of each index, when those of higher priority come first.
fn numbering(mentions: &[i64], priority: &dyn Fn(i64) -> i64) -> Vec<u32> {
    let mut indices: Vec<usize> = (0..mentions.len()).collect();
    indices.sort_by_key(|&index| Reverse(priority(mentions[index])));
    let mut numbers: Vec<u32> = vec![0; mentions.len()];
    for (index, number) in indices.into_iter().zip(1..) {
        numbers[index] = number;
    }
    numbers
}
