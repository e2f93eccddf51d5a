//! Betti numbers over a polynomial ring as Koszul homology, one content at a time.
//!
//! The Betti number of level i and content α is the dimension of the homology of Λⁱ(variables) ⊗ M
//! in that content. No content needs another, so one of each orbit is enough, and a Gorenstein
//! quotient needs only half of its table. The monomials of M are cut into [`cones`], which leave few
//! critical [`cells`], and the [`homology`] of each block needs only some [`multiplication`] in M.

mod cells;
mod cones;
mod homology;
mod multiplication;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::{Mutex, PoisonError};

use ahash::AHashMap;
use pasl_core::{Ambient, Budget, Field, Monomial, Polynomial, PrimeField, Progress, Result};
use rayon::prelude::*;

use self::cells::{Block, Blocks, Census};
use self::cones::{Cones, MAX_VARIABLES, Staircase, Term, members};
use self::multiplication::{Multiplication, Rules};
use crate::rank::modulo_prime;
use crate::task::{Found, Grade, Ranks, Task};

/// An exponent is one byte, and is at most the degree of its block.
const MAX_DEGREE: u64 = u8::MAX as u64;

/// The Betti numbers, unless there are more than `most` critical cells in all contents, or the
/// problem is past the limits of this way.
pub(crate) fn ranks<F: Field>(task: &Task<F>, most: f64) -> Result<Option<Found>> {
    let (ambient, budget) = (task.ambient, task.ambient.ring.budget());
    let is_high = |element| ambient.ring.degree(element) > Some(MAX_DEGREE);
    if task.variables.len() > MAX_VARIABLES || task.basis.iter().any(is_high) {
        return Ok(None);
    }
    let numbers: AHashMap<Monomial, usize> = task.variables.iter().cloned().zip(0..).collect();
    let leading = task.basis.iter().filter_map(Polynomial::leading_monomial);
    let corners: Vec<Term> = leading.map(|own| term(ambient, &numbers, own)).collect();
    let degrees: Vec<u64> = task.variable_grades.iter().map(|own| own.degree).collect();
    let bounds @ (max_level, max_degree) = (task.length + 1, task.max_degree.unwrap_or(u64::MAX));
    let staircase = Staircase {
        corners: &corners,
        shifts: &ambient.shifts(),
        degrees: &degrees,
        max_degree: max_degree.min(MAX_DEGREE),
        max_level,
    };
    let Some(cones) = Cones::new(&staircase, most, budget)? else {
        return Ok(None);
    };
    let (apexes, greatest) = grades(task, &cones);
    let descents = task.classes.descents();
    let is_low = max_degree <= MAX_DEGREE || !cones.is_cut && greatest.degree <= MAX_DEGREE;
    let census = Census::new(&greatest.content, &descents, bounds, budget);
    let Some(mut census) = census.filter(|_| is_low) else {
        return Ok(None);
    };
    let blocks = census.take(&cones, &apexes, &task.variable_grades)?;
    let is_cut_at_degree = cones.is_cut || census.is_cut;

    let exact = rules(ambient, &numbers, &task.basis)?;
    let modular = modulo_prime(ambient, &task.basis)?;
    let modular = modular.as_ref().map(|(ambient, basis)| {
        rules(ambient, &numbers, basis).map(|rules| (ambient.ring.field(), rules))
    });
    let modular = modular.transpose()?;
    let complex = Complex {
        task,
        blocks,
        exact: Tables::new(ambient.ring.field(), &exact, &cones, degrees.len(), budget),
        modular: (modular.as_ref())
            .map(|(field, rules)| Tables::new(*field, rules, &cones, degrees.len(), budget)),
    };
    let is_whole = |&codimension: &usize| {
        codimension <= task.length
            && !is_cut_at_degree
            && !task.is_truncated
            && ambient.module().is_none()
    };
    let by_duality = cones
        .codimension()
        .filter(is_whole)
        .map(|own| complex.by_duality(own));
    let ranks = match by_duality.transpose()?.flatten() {
        Some(ranks) => ranks,
        None => complex.ranks(&|_| 0..=task.length)?,
    };
    Ok(Some(Found {
        ranks,
        is_cut_at_degree,
    }))
}

fn term<F: Field>(
    ambient: &Ambient<F>,
    numbers: &AHashMap<Monomial, usize>,
    monomial: &Monomial,
) -> Term {
    let (scalar, position) = ambient.split(monomial);
    let mut term = Term::unit(position);
    for (variable, exponent) in ambient.scalars.algebra().factors(&scalar) {
        term.exponents[numbers[&variable]] = exponent as u8;
    }
    term
}

fn rules<F: Field>(
    ambient: &Ambient<F>,
    numbers: &AHashMap<Monomial, usize>,
    basis: &[Polynomial<F>],
) -> Result<Rules<F>> {
    let (field, mut rules) = (ambient.ring.field(), Rules::<F>::new());
    for element in basis {
        ambient.ring.budget().check()?;
        let mut terms = element
            .terms()
            .map(|(own, value)| (term(ambient, numbers, own), field.negate(value)));
        rules.extend(terms.next().map(|(leading, _)| (leading, terms.collect())));
    }
    Ok(rules)
}

/// The grade of each apex, and a bound on the degree and content of every critical cell.
fn grades<F: Field>(task: &Task<F>, cones: &Cones) -> (Vec<Grade>, Grade) {
    let content = task
        .position_grades
        .first()
        .map_or(Vec::new(), |own| own.content.clone());
    let (mut apexes, mut greatest) = (
        Vec::new(),
        Grade {
            degree: 0,
            key: 0,
            content,
        },
    );
    for cone in &cones.list {
        let mut grade = task.position_grades[cone.apex.position].clone();
        for (variable, &exponent) in task.variable_grades.iter().zip(&cone.apex.exponents) {
            grade.add(variable, exponent.into());
        }
        apexes.push(grade.clone());
        members(cone.fixed).for_each(|variable| grade.add(&task.variable_grades[variable], 1));
        greatest.degree = greatest.degree.max(grade.degree);
        for (most, entry) in greatest.content.iter_mut().zip(grade.content) {
            *most = entry.max(*most);
        }
    }
    (apexes, greatest)
}

/// Tables of multiplication over one field. Each grows as it is used, so each thread has its own.
struct Tables<'a, F: Field> {
    make: Box<dyn Fn() -> Multiplication<'a, F> + Sync + 'a>,
    idle: Mutex<Vec<Multiplication<'a, F>>>,
}

impl<'a, F: Field> Tables<'a, F> {
    fn new(
        field: &'a F,
        rules: &'a Rules<F>,
        cones: &'a Cones,
        variables: usize,
        budget: &'a Budget,
    ) -> Self {
        Self {
            make: Box::new(move || Multiplication::new(field, cones, rules, variables, budget)),
            idle: Mutex::default(),
        }
    }

    fn homology(&self, block: &Block, levels: RangeInclusive<usize>) -> Result<Vec<usize>> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = idle().pop();
        let mut table = kept.unwrap_or_else(&self.make);
        let dimensions = homology::homology(&mut table, block, levels)?;
        idle().push(table);
        Ok(dimensions)
    }
}

struct Complex<'a, F: Field> {
    task: &'a Task<'a, F>,
    blocks: Blocks,
    exact: Tables<'a, F>,
    /// Over QQ, the tables modulo a prime.
    modular: Option<Tables<'a, PrimeField>>,
}

impl<F: Field> Complex<'_, F> {
    /// The Betti numbers at the levels that are `wanted` in each degree.
    fn ranks(&self, wanted: &(dyn Fn(u64) -> RangeInclusive<usize> + Sync)) -> Result<Ranks> {
        let size = |block: &Block| block.iter().map(Vec::len).sum::<usize>();
        let mut orbits = BTreeMap::<_, Vec<_>>::new();
        for (grade @ (degree, content), blocks) in &self.blocks {
            let orbit = orbits.entry((degree, self.task.contents.representative(content)));
            orbit.or_default().push((grade, blocks));
        }
        // Each orbit is worked on in its smallest content. The largest blocks start first.
        let mut jobs = Vec::new();
        for orbit in orbits.values() {
            let smallest = orbit
                .iter()
                .min_by_key(|(_, blocks)| blocks.iter().map(size).sum::<usize>());
            jobs.extend(
                smallest
                    .iter()
                    .flat_map(|(_, blocks)| blocks.iter().map(|block| (orbit, block))),
            );
        }
        jobs.sort_by_cached_key(|(_, block)| Reverse(size(block)));
        let (budget, ranks) = (self.task.ambient.ring.budget(), Mutex::new(Ranks::new()));
        jobs.iter()
            .enumerate()
            .par_bridge()
            .try_for_each(|(done, (orbit, block))| {
                let mut progress = Progress::default();
                (progress.degree, progress.pairs_left) = (orbit[0].0.0, jobs.len() - done);
                progress.rows = size(block);
                budget.report(progress);
                let found = self.homology(block, wanted(progress.degree))?;
                let mut ranks = ranks.lock().unwrap_or_else(PoisonError::into_inner);
                for (level, dimension) in found {
                    for ((degree, content), _) in *orbit {
                        *ranks.entry((level, *degree, content.clone())).or_default() += dimension;
                    }
                }
                Ok::<_, pasl_core::Error>(())
            })?;
        Ok(ranks.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// The wanted levels at which a block has homology, each with its dimension.
    fn homology(
        &self,
        block: &Block,
        wanted: RangeInclusive<usize>,
    ) -> Result<Vec<(usize, usize)>> {
        let has_cells = |level: usize| block.get(level).is_some_and(|cells| !cells.is_empty());
        let mut levels = wanted.filter(|&level| has_cells(level));
        let Some(low) = levels.next() else {
            return Ok(Vec::new());
        };
        let high = levels.next_back().unwrap_or(low);
        // A rank can only fall modulo a prime, and that would leave homology at both its ends.
        let is_proved = |dimensions: &Vec<usize>| {
            let may_have = |level: usize| match (low..=high).contains(&level) {
                true => dimensions[level - low] > 0,
                false => has_cells(level),
            };
            !(low.max(1)..=high + 1).any(|level| may_have(level) && may_have(level - 1))
        };
        let modular = self
            .modular
            .as_ref()
            .map(|own| own.homology(block, low..=high));
        let dimensions = match modular.transpose()?.filter(is_proved) {
            Some(dimensions) => dimensions,
            None => self.exact.homology(block, low..=high)?,
        };
        Ok((low..)
            .zip(dimensions)
            .filter(|&(_, dimension)| dimension > 0)
            .collect())
    }

    /// The whole table of a Cohen–Macaulay quotient ring, if its last module has rank 1. The
    /// resolution is then its own dual. So the rows before the middle give those after it, and the
    /// Euler characteristic gives the middle one.
    fn by_duality(&self, codimension: usize) -> Result<Option<Ranks>> {
        let classes = &self.task.classes;
        let last = self.ranks(&|_| codimension..=codimension)?;
        let Some(((_, top_degree, top), _)) = last.first_key_value().filter(|((.., top), rank)| {
            last.len() == 1 && **rank == 1 && classes.count(top) == 1.into()
        }) else {
            return Ok(None);
        };
        // The last row. A level i of degree j is in row j - i.
        let regularity = *top_degree as usize - codimension;
        let first_level =
            |degree: u64| (degree as usize + 1).saturating_sub(regularity.div_ceil(2));
        let mut ranks = self.ranks(&|degree| first_level(degree)..=codimension)?;
        for ((level, degree, content), rank) in ranks.clone() {
            let dual = top.iter().zip(content).map(|(top, entry)| top - entry);
            ranks.insert(
                (
                    codimension - level,
                    top_degree - degree,
                    classes.sorted(dual.collect()),
                ),
                rank,
            );
        }
        for ((degree, content), blocks) in
            self.blocks.iter().filter(|_| regularity.is_multiple_of(2))
        {
            let Some(middle) = (*degree as usize).checked_sub(regularity / 2) else {
                continue;
            };
            let signed = |level: usize| {
                let cells: usize = blocks
                    .iter()
                    .filter_map(|block| block.get(level))
                    .map(Vec::len)
                    .sum();
                let known = ranks.get(&(level, *degree, content.clone())).unwrap_or(&0);
                (cells as i64 - *known as i64)
                    * if (level + middle).is_multiple_of(2) {
                        1
                    } else {
                        -1
                    }
            };
            let rank: i64 = (0..=codimension).map(signed).sum();
            ranks.extend((rank > 0).then(|| ((middle, *degree, content.clone()), rank as usize)));
        }
        Ok(Some(ranks))
    }
}
