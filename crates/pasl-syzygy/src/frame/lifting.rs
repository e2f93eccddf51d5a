//! The syzygies of a frame, one block at a time.
//!
//! A generator's factor times its parent's syzygy reduces to zero, so the terms that no leading term
//! divides are left out from the start. What remains is a triangular system. Its columns are taken
//! in an order in which each comes before those that its reducer holds, which needs no term order.

use std::collections::BTreeSet;

use ahash::AHashMap;
use pasl_core::{Ambient, Budget, Field, LANES, Polynomial, Progress, Result, Sweep};
use pasl_monomial::MonomialId;

use super::monomials::{Factor, Monomials};
use super::skeleton::{Frame, Level};
use super::{Block, Ranks};
use crate::rank::Rows;

/// A multiple of a generator.
#[derive(Clone, Copy)]
struct Multiple {
    factor: Factor,
    generator: u32,
}

/// Terms with the leading one, whose coefficient is 1, first. The others are in no order.
type Syzygy<F> = Vec<(Multiple, <F as pasl_core::Domain>::Element)>;

/// The ranks of the `wanted` blocks, given the monic basis that the frame was built from.
pub(super) fn ranks<F: Field>(
    ambient: &Ambient<F>,
    basis: &[Polynomial<F>],
    frame: &mut Frame,
    wanted: &BTreeSet<Block>,
) -> Result<Ranks> {
    let (field, budget) = (ambient.ring.field(), ambient.ring.budget());
    let mut ranks = Ranks::new();
    let Some(&(last, _)) = wanted.last() else {
        return Ok(ranks);
    };
    let mut syzygies = import(ambient, basis, frame)?;
    let mut progress = Progress::default();
    progress.basis_size = frame.len();
    for step in 2..=last {
        // Higher levels reduce by this one's syzygies of no greater degree.
        let above = wanted.iter().filter(|block| block.0 > step);
        let used_up_to = above.map(|(_, grade)| grade.degree).max();
        let [grandparents, parents, level] = [2, 1, 0].map(|back| &frame.levels[step - back]);
        let mut next: Vec<Syzygy<F>> = vec![Vec::new(); level.generators.len()];
        progress.pairs_left = next.len();
        for (&grade, members) in &level.blocks {
            let (is_used, is_wanted) = (
                Some(grade.degree) <= used_up_to,
                wanted.contains(&(step, grade)),
            );
            if std::mem::replace(&mut progress.degree, grade.degree) != grade.degree {
                budget.report(progress);
            }
            progress.pairs_left -= members.len();
            if !(is_used || is_wanted) {
                continue;
            }
            let system = System {
                field,
                budget,
                grandparents,
                parents,
                syzygies: &syzygies,
                monomials: &mut frame.monomials,
                columns: AHashMap::new(),
                reducers: Vec::new(),
            };
            let leading = members.iter().map(|&member| {
                let generator = &level.generators[member as usize];
                Multiple {
                    factor: generator.factor,
                    generator: generator.parent,
                }
            });
            let mut lifted = system.lift(&leading.collect::<Vec<_>>())?;
            if let (true, Some(partners)) = (is_wanted, parents.blocks.get(&grade)) {
                let mut rows = Rows::new();
                lifted
                    .iter()
                    .for_each(|syzygy| rows.push(constants::<F>(syzygy, partners)));
                ranks.insert(
                    (step, grade),
                    rows.pivot_columns(field, partners.len(), budget)?.len(),
                );
            }
            for (&member, syzygy) in members.iter().zip(&mut lifted).filter(|_| is_used) {
                syzygy.retain(|(term, _)| parents.generators[term.generator as usize].reach != 0);
                syzygy.shrink_to_fit();
                next[member as usize] = std::mem::take(syzygy);
            }
        }
        syzygies = next;
    }
    Ok(ranks)
}

/// The basis, as the syzygies of level 1.
fn import<F: Field>(
    ambient: &Ambient<F>,
    basis: &[Polynomial<F>],
    frame: &mut Frame,
) -> Result<Vec<Syzygy<F>>> {
    let mut syzygies = Vec::with_capacity(basis.len());
    for &source in &frame.sources {
        ambient.ring.budget().check()?;
        let mut terms = Syzygy::<F>::new();
        for (monomial, value) in basis[source].terms() {
            let (scalar, position) = ambient.split(monomial);
            let factor = frame
                .monomials
                .import(&**ambient.scalars.algebra(), scalar)?;
            let generator = position as u32;
            terms.push((Multiple { factor, generator }, value.clone()));
        }
        syzygies.push(terms);
    }
    Ok(syzygies)
}

/// The constant entries of a syzygy, each in the column of its generator among the `partners`.
fn constants<F: Field>(
    syzygy: &Syzygy<F>,
    partners: &[u32],
) -> impl Iterator<Item = (u32, F::Element)> {
    let constant = syzygy.iter().filter(|(term, _)| term.factor.mask == 0);
    let column = |term: &Multiple| partners.partition_point(|&partner| partner < term.generator);
    constant.map(move |(term, value)| (column(term) as u32, value.clone()))
}

struct System<'a, F: Field> {
    field: &'a F,
    budget: &'a Budget,
    grandparents: &'a Level,
    parents: &'a Level,
    /// Those of the parents.
    syzygies: &'a [Syzygy<F>],
    monomials: &'a mut Monomials,
    /// For each multiple of a grandparent that was met, its column if it has a reducer.
    columns: AHashMap<(MonomialId, u32), Option<u32>>,
    /// For each column, the multiple of a parent that leads with it.
    reducers: Vec<Multiple>,
}

impl<F: Field> System<'_, F> {
    /// The syzygies that lead with these multiples of parents.
    fn lift(mut self, leading: &[Multiple]) -> Result<Vec<Syzygy<F>>> {
        let (mut rows, mut tails) = (Rows::new(), Rows::new());
        for &multiple in leading {
            rows.push(self.row(multiple, 0)?);
        }
        while let Some(&reducer) = self.reducers.get(tails.len()) {
            tails.push(self.row(reducer, 1)?);
        }
        let (field, order) = (self.field, Rows::<F>::triangular_order(&tails));
        let mut sweep = Sweep::new(field, tails.len());
        let start = |&multiple: &Multiple| vec![(multiple, field.one())];
        let mut syzygies: Vec<Syzygy<F>> = leading.iter().map(start).collect();
        for (first, syzygies) in (0..).step_by(LANES).zip(syzygies.chunks_mut(LANES)) {
            sweep.load((first..first + syzygies.len()).map(|row| Rows::<F>::row(&rows, row)));
            for &column in &order {
                let Some(taken) = sweep.take(column) else {
                    continue;
                };
                self.budget.check()?;
                let (columns, coefficients) = tails.row(column);
                sweep.subtract(&taken, columns, coefficients);
                for (syzygy, value) in syzygies.iter_mut().zip(&taken) {
                    if !field.is_zero(value) {
                        syzygy.push((self.reducers[column], field.negate(value)));
                    }
                }
            }
        }
        Ok(syzygies)
    }

    /// The reducible terms of a multiple of a parent's syzygy, after the first `skipped`.
    fn row(&mut self, multiple: Multiple, skipped: usize) -> Result<Vec<(u32, F::Element)>> {
        self.budget.check()?;
        let terms = &self.syzygies[multiple.generator as usize][skipped..];
        let mut row = Vec::with_capacity(terms.len());
        for (term, value) in terms {
            let mask = multiple.factor.mask | term.factor.mask;
            if mask & self.grandparents.generators[term.generator as usize].reach == 0 {
                continue;
            }
            let id = self
                .monomials
                .table
                .product(multiple.factor.id, term.factor.id)?;
            let column = match self.columns.get(&(id, term.generator)) {
                Some(&column) => column,
                None => self.new_column(Factor { id, mask }, term.generator)?,
            };
            row.extend(column.map(|column| (column, value.clone())));
        }
        Ok(row)
    }

    /// The first divisor reduces: of two equal multiples, the later sibling's is the greater.
    fn new_column(&mut self, factor: Factor, grandparent: u32) -> Result<Option<u32>> {
        let exponents = self.monomials.table.get(factor.id);
        let mut children = self.grandparents.generators[grandparent as usize]
            .children
            .clone();
        let reducer = children.find_map(|child| {
            let divisor = self.parents.generators[child as usize].factor;
            let divisor =
                (divisor.mask & !factor.mask == 0).then(|| self.monomials.table.get(divisor.id))?;
            Some((child, exponents.quotient(&divisor)?))
        });
        let column = reducer.as_ref().map(|_| self.reducers.len() as u32);
        if let Some((generator, quotient)) = reducer {
            let factor = self.monomials.intern(&quotient)?;
            self.reducers.push(Multiple { factor, generator });
        }
        self.columns.insert((factor.id, grandparent), column);
        Ok(column)
    }
}
