//! Finding the rank conditions that an ideal states.

use ahash::{AHashMap, AHashSet};
use pasl_core::{Field, Polynomial, Result, Ring, Symbol};
use pasl_ideal::{Expression, Ideal, binomial, essential_ranks};

use super::series::MAX_LETTERS;
use super::table::Ranks;
use crate::down_set::as_generator;

/// The rows and the columns of a minor.
type Minor = (Vec<u32>, Vec<u32>);

impl Ranks {
    /// The conditions, if the ideal is a sum of some, given by name or by all their minors. The ring
    /// must be that of a generic matrix of these extents.
    pub fn of_ideal<F: Field>(
        ring: &Ring<F>,
        extents: [u32; 2],
        ideal: &Ideal<F>,
    ) -> Result<Option<Self>> {
        let (mut conditions, mut minors) = (Vec::new(), AHashSet::new());
        for summand in ideal.summands() {
            match summand.expression() {
                Expression::MatrixSchubert(permutation) => {
                    conditions.extend(essential_ranks(permutation));
                }
                Expression::Minors(squares) if squares.size > 0 => {
                    let sides = squares.indices(extents)?;
                    let [rows, columns] = sides.each_ref().map(|side| side.len() as u32);
                    if !sides
                        .iter()
                        .all(|side| side.iter().copied().eq(1..=side.len() as u32))
                    {
                        return Ok(None);
                    }
                    conditions.push([rows, columns, squares.size - 1]);
                }
                Expression::Generators(generators) => {
                    for generator in generators.iter().filter(|generator| !generator.is_zero()) {
                        ring.budget().check()?;
                        let Some(minor) = as_minor(ring, generator) else {
                            return Ok(None);
                        };
                        minors.insert(minor);
                    }
                }
                _ => return Ok(None),
            }
        }
        conditions.extend(whole_blocks(&minors));
        let mut ranks = Self::free(extents[0] as usize, extents[1] as usize);
        for [rows, columns, rank] in conditions {
            ring.budget().check()?;
            ranks = ranks.and((rows as usize, columns as usize), rank as usize);
        }
        let is_all = minors
            .iter()
            .all(|(rows, columns)| ranks.kills(rows, columns));
        let is_usable = ranks.least_minor().1 || ranks.letters() <= MAX_LETTERS;
        Ok((is_all && is_usable).then_some(ranks))
    }
}

fn as_minor<F: Field>(ring: &Ring<F>, element: &Polynomial<F>) -> Option<Minor> {
    let (monomial, _) = element.single_term()?;
    match as_generator(&**ring.algebra(), monomial)? {
        Symbol::Minor { rows, columns } => Some((rows, columns)),
        _ => None,
    }
}

/// The condition `[p, q, t - 1]` of each top left block whose t-minors are all among these.
fn whole_blocks(minors: &AHashSet<Minor>) -> Vec<[u32; 3]> {
    let mut ending_at: AHashMap<[u32; 3], u64> = AHashMap::new();
    for (rows, columns) in minors {
        let last = rows.len() - 1;
        *ending_at
            .entry([rows[last], columns[last], last as u32])
            .or_default() += 1;
    }
    let is_whole = |&[rows, columns, rank]: &[u32; 3]| {
        let inside = ending_at
            .iter()
            .filter(|&(&[row, column, own], _)| own == rank && row <= rows && column <= columns);
        let count: u64 = inside.map(|(_, count)| count).sum();
        binomial(rows, rank + 1) * binomial(columns, rank + 1) == count.into()
    };
    ending_at.keys().copied().filter(is_whole).collect()
}
