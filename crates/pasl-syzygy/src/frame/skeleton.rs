//! The leading terms of a Schreyer resolution.
//!
//! Level 0 is the free module's basis, and level 1 the Gröbner basis. A generator leads with a
//! *factor* times its *parent* in the level before. The factors of its children are the minimal
//! generators of (the factors of its earlier siblings) : (its own).

use std::collections::BTreeMap;
use std::ops::Range;

use ahash::AHashMap;
use pasl_core::{Budget, Field, Monomial, Polynomial, Progress, Result, limits};

use super::Block;
use super::monomials::{Factor, Monomials};
use crate::task::{Grade, Task};

/// A degree, and the number of a grade that has it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Multidegree {
    pub(super) degree: u64,
    number: usize,
}

pub(super) struct Generator {
    pub(super) parent: u32,
    pub(super) factor: Factor,
    grade: Multidegree,
    pub(super) children: Range<u32>,
    /// The union of its children's masks.
    pub(super) reach: u64,
}

/// Siblings are next to each other.
#[derive(Default)]
pub(super) struct Level {
    pub(super) generators: Vec<Generator>,
    /// The generators of each grade, ascending.
    pub(super) blocks: BTreeMap<Multidegree, Vec<u32>>,
}

pub(super) struct Frame {
    pub(super) levels: Vec<Level>,
    pub(super) monomials: Monomials,
    /// For each generator of level 1, its place in the Gröbner basis.
    pub(super) sources: Vec<usize>,
    pub(super) is_cut_at_degree: bool,
    variables: Vec<Grade>,
    grades: Vec<Grade>,
    numbers: AHashMap<Grade, usize>,
}

impl Frame {
    /// The levels up to the task's length, and as much of the next as can cancel against them,
    /// unless they have more than `most` generators.
    pub(super) fn new<F: Field>(task: &Task<F>, most: usize) -> Result<Option<Self>> {
        let Task {
            ambient,
            ref basis,
            length,
            max_degree,
            ..
        } = *task;
        let mut frame = Self {
            levels: vec![Level::default()],
            monomials: Monomials::new(&task.variables),
            sources: Vec::new(),
            is_cut_at_degree: false,
            variables: task.variable_grades.clone(),
            grades: Vec::new(),
            numbers: AHashMap::new(),
        };
        let (scalars, budget) = (&**ambient.scalars.algebra(), ambient.ring.budget());
        let one = frame.monomials.import(scalars, scalars.one())?;
        for grade in &task.position_grades {
            let grade = frame.numbered(grade.clone());
            frame.levels[0].push(0, one, grade)?;
        }
        let mut leading: Vec<(usize, Monomial, usize)> = Vec::new();
        for (source, monomial) in basis
            .iter()
            .filter_map(Polynomial::leading_monomial)
            .enumerate()
        {
            let (scalar, position) = ambient.split(monomial);
            let factor = frame.monomials.import(scalars, scalar)?;
            leading.push((position, frame.monomials.table.get(factor.id), source));
        }
        leading.sort_by(|left, right| {
            left.0
                .cmp(&right.0)
                .then_with(|| sibling_order(&left.1, &right.1))
        });
        frame.levels.push(Level::default());
        for (position, factor, source) in leading {
            frame.add_child(position, &factor, u64::MAX)?;
            frame.sources.push(source);
        }
        for step in 1..=length {
            let Some((top, _)) = frame.levels[step].blocks.last_key_value() else {
                break;
            };
            let (was_cut, top) = (frame.is_cut_at_degree, top.degree);
            if step < length {
                frame.add_level(max_degree.unwrap_or(u64::MAX), most, budget)?;
            } else {
                frame.add_level(top, most, budget)?;
                frame.is_cut_at_degree = was_cut;
            }
        }
        Ok((frame.len() <= most).then_some(frame))
    }

    pub(super) fn content(&self, grade: Multidegree) -> &[u64] {
        &self.grades[grade.number].content
    }

    fn numbered(&mut self, grade: Grade) -> Multidegree {
        let degree = grade.degree;
        let number = *self.numbers.entry(grade).or_insert_with_key(|grade| {
            self.grades.push(grade.clone());
            self.grades.len() - 1
        });
        Multidegree { degree, number }
    }

    /// The generators in a block.
    pub(super) fn block(&self, (step, grade): Block) -> &[u32] {
        self.levels[step]
            .blocks
            .get(&grade)
            .map_or(&[], Vec::as_slice)
    }

    fn add_level(&mut self, max_degree: u64, most: usize, budget: &Budget) -> Result<()> {
        let step = self.levels.len() - 1;
        self.levels.push(Level::default());
        let mut siblings: Vec<Monomial> = Vec::new();
        for number in 0..self.levels[step].generators.len() {
            budget.check()?;
            if self.len() > most {
                break;
            }
            let generator = &self.levels[step].generators[number];
            if self.levels[step - 1].generators[generator.parent as usize]
                .children
                .start as usize
                == number
            {
                siblings.clear();
            }
            let factor = self.monomials.table.get(generator.factor.id);
            let mut colon = crate::monomial::colon(&siblings, &factor);
            colon.sort_unstable_by(sibling_order);
            for quotient in colon {
                self.add_child(number, &quotient, max_degree)?;
            }
            siblings.push(factor);
        }
        let mut progress = Progress::default();
        progress.basis_size = self.len();
        budget.report(progress);
        Ok(())
    }

    /// The number of generators in all levels.
    pub(super) fn len(&self) -> usize {
        self.levels.iter().map(|level| level.generators.len()).sum()
    }

    /// Adds a generator to the last level, unless its degree is too high.
    fn add_child(&mut self, parent: usize, exponents: &Monomial, max_degree: u64) -> Result<()> {
        let step = self.levels.len() - 1;
        let mut grade = self.grades[self.levels[step - 1].generators[parent].grade.number].clone();
        for variable in exponents.support() {
            grade.add(&self.variables[variable], exponents.get(variable));
        }
        if grade.degree > max_degree {
            self.is_cut_at_degree = true;
            return Ok(());
        }
        let (factor, grade) = (self.monomials.intern(exponents)?, self.numbered(grade));
        let number = self.levels[step].push(parent as u32, factor, grade)?;
        let generator = &mut self.levels[step - 1].generators[parent];
        if generator.children.is_empty() {
            generator.children.start = number;
        }
        generator.children.end = number + 1;
        generator.reach |= factor.mask;
        Ok(())
    }
}

impl Level {
    fn push(&mut self, parent: u32, factor: Factor, grade: Multidegree) -> Result<u32> {
        let number = self.generators.len();
        limits::require(
            "the rank of a module",
            number as u128,
            u64::from(u32::MAX) - 1,
        )?;
        self.generators.push(Generator {
            parent,
            factor,
            grade,
            children: 0..0,
            reach: 0,
        });
        self.blocks.entry(grade).or_default().push(number as u32);
        Ok(number as u32)
    }
}

/// By degree, and then with the last variables last: the frame of a stable ideal is then minimal.
fn sibling_order(left: &Monomial, right: &Monomial) -> std::cmp::Ordering {
    let degree = |exponents: &Monomial| exponents.iter().sum::<u64>();
    let by_degree = degree(left).cmp(&degree(right));
    by_degree.then_with(|| left.iter().rev().cmp(right.iter().rev()))
}
