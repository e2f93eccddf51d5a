//! The homology of one block of the Koszul complex, by algebraic Morse theory.
//!
//! A [`Cell`] is a wedge of variables times a standard monomial. Take the first free variable of
//! the monomial's cone that is in the wedge or in its excess over the apex. Moving it from one to the
//! other matches the cells in pairs, an upper with a lower, and leaves only the *critical* ones: an
//! apex with a wedge of fixed variables. The boundary of an upper cell rewrites its lower one as
//! cells in later cones, or as cells whose whole product is lower in the term order. So the
//! rewriting ends.
//!
//! The first kind of term alone gives the complex of the leading submodule. That is tiny in each
//! product, and pairs off most critical cells. The rest, the *survivors*, are a basis of its homology.
//! Only their boundaries are rewritten in full, and only the cells that these reach are ever listed.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use ahash::{AHashMap, AHashSet};
use pasl_core::{Field, LANES, Result, Sweep};

use super::cones::members;
use super::multiplication::Multiplication;
use crate::rank::{Pivots, Rows, collect_terms};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cell {
    pub(super) wedge: u64,
    pub(super) monomial: u32,
}

type Chain<F> = Vec<(Cell, <F as pasl_core::Domain>::Element)>;

/// Cells with one product, by their cones. The first to be rewritten is the last in the list.
type Boundary<F> = Vec<((Reverse<u32>, Cell), <F as pasl_core::Domain>::Element)>;

/// A chain whose boundary in the leading submodule's complex is one critical cell and the `rest`.
struct Pairing<F: Field> {
    chain: Chain<F>,
    rest: Boundary<F>,
}

/// One map of the leading submodule's complex, in echelon form.
struct Leading<F: Field> {
    /// By the cell of the level below that each rewrites.
    pairings: AHashMap<Cell, Pairing<F>>,
    /// Each survivor, and the cycle that it stands for.
    survivors: Vec<(Cell, Chain<F>)>,
}

/// The dimension of the homology at each of the `levels`, given the critical cells of all levels.
pub(super) fn homology<F: Field>(
    table: &mut Multiplication<F>,
    cells: &[Vec<Cell>],
    levels: RangeInclusive<usize>,
) -> Result<Vec<usize>> {
    let at = |level: usize| cells.get(level).map_or(&[][..], Vec::as_slice);
    let (low, high) = levels.into_inner();
    let mut upper = table.leading(at(high + 1), &AHashMap::new())?;
    let mut dimensions = Vec::new();
    for level in (low.saturating_sub(1)..=high).rev() {
        let mut lower = match level < low && upper.survivors.is_empty() {
            true => break,
            false => table.leading(at(level), &upper.pairings)?,
        };
        let bounding = table.bounding(&upper, &lower)?;
        if let Some(dimension) = dimensions.last_mut() {
            *dimension -= bounding.len();
        }
        // Modulo boundaries these are combinations of the others, and so add nothing to the next map.
        lower.survivors.retain(|(cell, _)| !bounding.contains(cell));
        dimensions.extend((level >= low).then_some(lower.survivors.len()));
        upper = lower;
    }
    dimensions.reverse();
    Ok(dimensions)
}

impl<F: Field> Multiplication<'_, F> {
    /// The variable that matches a cell, as a set. It is empty for a critical cell.
    #[inline]
    fn matching(&self, cell: Cell) -> u64 {
        let place = self.place(cell.monomial);
        let movable = cell.wedge & !place.fixed | place.excess;
        movable & movable.wrapping_neg()
    }

    /// The upper cell of a lower one, and whether it has the lower in its boundary with the sign -1.
    #[inline]
    fn upper(&mut self, cell: Cell) -> Option<(Cell, bool)> {
        let variable = members(self.matching(cell)).next()?;
        let wedge = cell.wedge | 1 << variable;
        let monomial = self.quotient(cell.monomial, variable);
        Some((Cell { wedge, monomial }, is_odd(wedge, variable)))
    }

    /// Shows `visit` the terms of a boundary that have the same product. As everywhere, it leaves out
    /// upper cells, which are all that free variables give besides the matched cell.
    #[inline]
    fn leading_faces(&mut self, cell: Cell, mut visit: impl FnMut(u32, Cell, bool)) {
        for variable in members(cell.wedge & self.place(cell.monomial).fixed) {
            if let Some(monomial) = self.standard_product(cell.monomial, variable) {
                let face = Cell {
                    wedge: cell.wedge ^ 1 << variable,
                    monomial,
                };
                if self.matching(face) & face.wedge == 0 {
                    visit(
                        self.place(monomial).cone,
                        face,
                        is_odd(cell.wedge, variable),
                    );
                }
            }
        }
    }

    /// Adds a multiple of the other terms of a boundary.
    #[inline]
    fn add_lower_faces(
        &mut self,
        cell: Cell,
        factor: &F::Element,
        sum: &mut Chain<F>,
    ) -> Result<()> {
        for variable in members(cell.wedge & self.place(cell.monomial).fixed) {
            if self.standard_product(cell.monomial, variable).is_some() {
                continue;
            }
            self.reduce(cell.monomial, variable)?;
            let factor = signed(self.field, factor, is_odd(cell.wedge, variable));
            for &(monomial, ref value) in self.remainder(cell.monomial, variable) {
                let face = Cell {
                    wedge: cell.wedge ^ 1 << variable,
                    monomial,
                };
                if self.matching(face) & face.wedge == 0 {
                    sum.push((face, self.field.multiply(value, &factor)));
                }
            }
        }
        Ok(())
    }

    /// The map on the critical `cells` of a level, without those that the map above has `paired`.
    fn leading(
        &mut self,
        cells: &[Cell],
        paired: &AHashMap<Cell, Pairing<F>>,
    ) -> Result<Leading<F>> {
        let (field, mut survivors) = (self.field, Vec::new());
        let mut pairings: AHashMap<Cell, Pairing<F>> = AHashMap::new();
        for &source in cells.iter().filter(|cell| !paired.contains_key(cell)) {
            let (mut chain, mut rest) = (Chain::<F>::new(), Boundary::<F>::new());
            let mut added = Some((source, field.one()));
            loop {
                self.budget.check()?;
                if let Some((cell, factor)) = added.take() {
                    self.leading_faces(cell, |cone, face, is_odd| {
                        rest.push(((Reverse(cone), face), signed(field, &factor, is_odd)));
                    });
                    chain.push((cell, factor));
                }
                collect_terms(field, &mut rest);
                let Some(((_, face), value)) = rest.pop() else {
                    collect_terms(field, &mut chain);
                    survivors.push((source, chain));
                    break;
                };
                if let Some((upper, is_odd)) = self.upper(face) {
                    added = Some((upper, signed(field, &value, !is_odd)));
                } else if let Some(pairing) = pairings.get(&face) {
                    let factor = field.negate(&value);
                    chain.extend(scaled(field, &pairing.chain, &factor));
                    rest.extend(scaled(field, &pairing.rest, &factor));
                } else {
                    let inverse = field.inverse(&value).expect("a collected term is not zero");
                    collect_terms(field, &mut chain);
                    let chain = scaled(field, &chain, &inverse).collect();
                    let rest = scaled(field, &rest, &inverse).collect();
                    pairings.insert(face, Pairing { chain, rest });
                    break;
                }
            }
        }
        Ok(Leading {
            pairings,
            survivors,
        })
    }

    /// Some survivors of the lower level onto which the boundaries project isomorphically.
    fn bounding(&mut self, upper: &Leading<F>, lower: &Leading<F>) -> Result<AHashSet<Cell>> {
        if upper.survivors.is_empty() || lower.survivors.is_empty() {
            return Ok(AHashSet::new());
        }
        let (field, targets) = (self.field, lower.survivors.len());
        let (sources, tails) = self.rewritings(upper, lower)?;

        // The cells from which a survivor can be reached, each before those in its tail.
        let order = tails.triangular_order();
        let mut is_needed: Vec<bool> = (0..tails.len()).map(|cell| cell < targets).collect();
        for &cell in order.iter().rev() {
            is_needed[cell] |= tails
                .row(cell)
                .0
                .iter()
                .any(|&later| is_needed[later as usize]);
        }
        let inner = order
            .into_iter()
            .filter(|&cell| cell >= targets && is_needed[cell]);
        let inner: Vec<usize> = inner.collect();
        let mut columns = vec![None; tails.len()];
        for (cell, column) in inner.iter().copied().chain(0..targets).zip(0..) {
            columns[cell] = Some(column);
        }
        let sources = sources.renumbered(0..sources.len(), &columns);
        let tails = Rows::renumbered(&{ tails }, inner.into_iter(), &columns);

        let mut sweep = Sweep::new(field, tails.len() + targets);
        let mut pivots = Pivots::new(tails.len()..tails.len() + targets);
        let mut batches = (0..sources.len()).step_by(LANES);
        while let Some(first) = batches.next().filter(|_| pivots.rank() < targets) {
            let batch = (first..sources.len()).take(LANES);
            for column in sweep.load(batch.map(|source| sources.row(source)))..tails.len() {
                if let Some(taken) = sweep.take(column) {
                    self.budget.check()?;
                    let (columns, coefficients) = tails.row(column);
                    sweep.subtract(&taken, columns, coefficients);
                }
            }
            pivots.absorb(field, &mut sweep, self.budget)?;
        }
        Ok(pivots
            .places()
            .map(|place| lower.survivors[place].0)
            .collect())
    }

    /// The boundaries of the upper survivors, and for each cell that they reach the tail of the
    /// monic boundary that rewrites it. The lower survivors are the first cells, and have none.
    fn rewritings(&mut self, upper: &Leading<F>, lower: &Leading<F>) -> Result<(Rows<F>, Rows<F>)> {
        let mut reached: Vec<Cell> = lower.survivors.iter().map(|(cell, _)| *cell).collect();
        let mut numbers: AHashMap<Cell, u32> = reached.iter().copied().zip(0..).collect();
        let mut add_row = |rows: &mut Rows<F>, sum: &mut Chain<F>, reached: &mut Vec<Cell>| {
            rows.push(sum.drain(..).map(|(cell, value)| {
                let number = numbers.entry(cell).or_insert_with(|| {
                    reached.push(cell);
                    reached.len() as u32 - 1
                });
                (*number, value)
            }));
        };
        let (field, mut sum) = (self.field, Chain::<F>::new());
        let (mut sources, mut tails) = (Rows::new(), Rows::new());
        for (_, cycle) in &upper.survivors {
            self.budget.check()?;
            for (cell, factor) in cycle {
                self.add_lower_faces(*cell, factor, &mut sum)?;
            }
            collect_terms(field, &mut sum);
            add_row(&mut sources, &mut sum, &mut reached);
        }
        while let Some(&cell) = reached.get(tails.len()) {
            self.budget.check()?;
            if let Some((upper, is_odd)) = self.upper(cell) {
                let factor = signed(field, &field.one(), is_odd);
                self.leading_faces(upper, |_, face, is_odd| {
                    sum.push((face, signed(field, &factor, is_odd)))
                });
                self.add_lower_faces(upper, &factor, &mut sum)?;
            } else if let Some(pairing) = upper.pairings.get(&cell) {
                sum.extend(
                    pairing
                        .rest
                        .iter()
                        .map(|((_, face), value)| (*face, value.clone())),
                );
                for (cell, factor) in &pairing.chain {
                    self.add_lower_faces(*cell, factor, &mut sum)?;
                }
                collect_terms(field, &mut sum);
            }
            // Any other critical cell is paired with one below, and a cycle's other entries determine its own.
            add_row(&mut tails, &mut sum, &mut reached);
        }
        Ok((sources, tails))
    }
}

/// Whether an odd number of a wedge's variables come before this one.
#[inline]
fn is_odd(wedge: u64, variable: usize) -> bool {
    (wedge & ((1 << variable) - 1)).count_ones() % 2 == 1
}

#[inline]
fn signed<F: Field>(field: &F, value: &F::Element, is_negated: bool) -> F::Element {
    if is_negated {
        field.negate(value)
    } else {
        value.clone()
    }
}

fn scaled<'a, K: Copy, F: Field>(
    field: &'a F,
    terms: &'a [(K, F::Element)],
    factor: &'a F::Element,
) -> impl Iterator<Item = (K, F::Element)> {
    terms
        .iter()
        .map(move |(key, value)| (*key, field.multiply(value, factor)))
}
