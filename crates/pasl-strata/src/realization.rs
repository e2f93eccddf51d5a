//! The realizations of a matroid, up to change of basis and scaling of columns.
//!
//! Each has exactly one matrix with the identity at a chosen basis, and ones along a chosen spanning
//! forest of the other nonzero entries. The rest are variables.

use std::cmp::Reverse;

use itertools::iproduct;
use pasl_core::{Budget, Field, Result};

use crate::minors::{Minors, by_sparseness};
use crate::sparse::{Arithmetic, Attempt, Sparse};
use crate::subsets::{self, Subset};
use crate::system::System;
use crate::system::cases::{self, Charted, Goal};
use crate::{Matroid, allowance, completion};

/// How many bases get a first turn.
const BASES: usize = 24;

/// For each later round: how many bases take part, and how many turns each gets.
const ROUNDS: [(usize, u64); 2] = [(8, 10), (2, 50)];

/// The realizations of a matroid over the algebraic closure of a field, as one chart.
///
/// Up to change of basis and scaling of columns, each is the `matrix` at exactly one point where the
/// `equations` vanish and nothing in `nonzero` does. All are texts in its [`ring`](Self::ring).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Realization {
    /// The dimension of the set of those points, or -1 if it is empty.
    pub dimension: i64,
    /// The names of the variables, of which there may be none.
    pub variables: Vec<String>,
    /// The rows.
    pub matrix: Vec<Vec<String>>,
    /// If there is no realization, just `1`.
    pub equations: Vec<String>,
    /// The factors of the bases that could otherwise vanish.
    pub nonzero: Vec<String>,
}

impl Realization {
    /// Whether there is a realization.
    pub fn is_realizable(&self) -> bool {
        self.dimension >= 0
    }

    /// The name of the polynomial ring on the variables.
    pub fn ring(&self) -> String {
        format!("polynomial({})", self.variables.join(","))
    }
}

impl Matroid {
    /// The realizations over the algebraic closure of the field.
    pub fn realize(&self, field: &impl Field, budget: &Budget) -> Result<Realization> {
        realize(self, &Arithmetic::new(field.characteristic(), budget))
    }
}

/// A matrix with the identity at one basis, and its system, simplified.
struct Start {
    columns: Vec<Vec<Sparse>>,
    /// The number of variables in the matrix.
    variables: usize,
    system: System,
}

impl Start {
    fn new(
        matroid: &Matroid,
        arithmetic: &Arithmetic,
        basis: Subset,
        allowance: u64,
    ) -> Result<Self> {
        let (mut minors, variables) = first_matrix(matroid, basis);
        let mut system =
            arithmetic.insist(|| first_system(matroid, arithmetic, &mut minors, variables))?;
        arithmetic.attempt(allowance, || system.simplify(arithmetic))?;
        Ok(Self {
            columns: minors.columns,
            variables,
            system,
        })
    }

    /// The answer in the simplest chart, if cases give it within the allowance.
    fn by_chart(&self, arithmetic: &Arithmetic, allowance: u64) -> Result<Option<Realization>> {
        let found = arithmetic.attempt(allowance, || cases::chart(arithmetic, &self.system))?;
        found
            .map(|found| self.finish(arithmetic, found))
            .transpose()
    }

    /// The answer in the first chart, if cases give its dimension within the allowance.
    fn by_dimension(&self, arithmetic: &Arithmetic, allowance: u64) -> Result<Option<Realization>> {
        let found = arithmetic.attempt(allowance, || {
            cases::dimension(arithmetic, self.system.clone(), Goal::Dimension, 0)
        })?;
        found
            .map(|dimension| self.with_dimension(arithmetic, dimension))
            .transpose()
    }

    fn with_dimension(
        &self,
        arithmetic: &Arithmetic,
        dimension: Option<usize>,
    ) -> Result<Realization> {
        let charted = |dimension| Charted {
            dimension,
            system: self.system.clone(),
        };
        self.finish(arithmetic, dimension.map(charted))
    }

    fn finish(&self, arithmetic: &Arithmetic, found: Option<Charted>) -> Result<Realization> {
        let Some(Charted {
            dimension,
            mut system,
        }) = found
        else {
            let empty = System::new((0..self.variables).collect(), vec![Sparse::one()]);
            return Ok(describe(-1, &empty, &self.columns));
        };
        let mut columns = self.columns.clone();
        arithmetic.insist(|| {
            columns
                .iter_mut()
                .try_for_each(|column| system.transport(arithmetic, column))
        })?;
        arithmetic.attempt(allowance::BRACKETS, || {
            system.units.refine(arithmetic)?;
            if let [equation] = &system.equations[..] {
                system.units.forget_implied(arithmetic, equation)?;
            }
            columns
                .iter_mut()
                .try_for_each(|column| shorten(arithmetic, &system, column))
        })?;
        Ok(describe(dimension as i64, &system, &columns))
    }
}

/// The work depends so much on the basis that, if the sparsest fails, many get a short turn.
fn realize(matroid: &Matroid, arithmetic: &Arithmetic) -> Result<Realization> {
    let bases = by_sparseness(
        matroid.bases.iter().copied(),
        matroid.nonbases.iter().copied(),
    )
    .into_iter();
    let turn = allowance::PER_BASIS * (matroid.bases.len() as u64).max(100);
    let mut starts = Vec::new();
    for basis in bases.take(BASES) {
        let start = Start::new(matroid, arithmetic, basis, turn)?;
        if start.system.is_contradictory() {
            return start.finish(arithmetic, None);
        }
        for way in [Start::by_chart, Start::by_dimension] {
            if let Some(answer) = way(&start, arithmetic, turn)? {
                return Ok(answer);
            }
        }
        starts.push(start);
    }
    starts.sort_by_key(|start| (start.system.equations.len(), start.system.size()));
    for (count, turns) in ROUNDS {
        for start in starts.iter().take(count) {
            if let Some(answer) = start.by_dimension(arithmetic, turns * turn)? {
                return Ok(answer);
            }
        }
    }
    let dimension = completion::dimension_of_system(arithmetic, &starts[0].system)?;
    starts[0].with_dimension(arithmetic, dimension)
}

/// The matrix, and the number of its variables.
fn first_matrix(matroid: &Matroid, basis: Subset) -> (Minors, usize) {
    let size = matroid.size() as usize;
    let is_nonzero = |row: usize, column: usize| matroid.is_basis(basis ^ 1 << row | 1 << column);
    let mut entries: Vec<(usize, usize)> = iproduct!(
        subsets::elements(basis),
        subsets::elements(subsets::first(size) ^ basis)
    )
    .filter(|&(row, column)| is_nonzero(row, column))
    .collect();
    // The ones go where they simplify most equations.
    entries.sort_by_cached_key(|&(row, column)| {
        let has_entry = |subset: &&Subset| **subset >> row & 1 == 0 && **subset >> column & 1 == 1;
        Reverse(matroid.nonbases.iter().filter(has_entry).count())
    });
    let mut trees: Vec<usize> = (0..size).collect();
    entries.retain(|&(row, column)| {
        let (kept, merged) = (trees[row], trees[column]);
        trees
            .iter_mut()
            .filter(|tree| **tree == merged)
            .for_each(|tree| *tree = kept);
        kept == merged
    });
    entries.sort_unstable_by_key(|&(row, column)| (column, row));
    let entry = |row, column| match entries
        .binary_search_by_key(&(column, row), |&(row, column)| (column, row))
    {
        Ok(variable) => Sparse::variable(variable),
        Err(_) if is_nonzero(row, column) => Sparse::one(),
        Err(_) => Sparse::ZERO,
    };
    (Minors::new(basis, size, entry), entries.len())
}

fn first_system(
    matroid: &Matroid,
    arithmetic: &Arithmetic,
    minors: &mut Minors,
    variables: usize,
) -> Attempt<System> {
    let mut system = System::new((0..variables).collect(), Vec::new());
    let mut vanishing = matroid.nonbases.clone();
    vanishing.sort_by_key(|subset| (subset & !minors.basis()).count_ones());
    for subset in vanishing {
        system
            .equations
            .push(minors.get(arithmetic, subset)?.clone());
        minors.set_to_zero(subset);
    }
    for &subset in &matroid.bases {
        system
            .units
            .insert(arithmetic, minors.get(arithmetic, subset)?.clone(), None);
    }
    Ok(system)
}

/// Scales a column by a unit that makes it short. It stays sound if the work halts.
fn shorten(arithmetic: &Arithmetic, system: &System, column: &mut Vec<Sparse>) -> Attempt<()> {
    // A column that is no loop has an entry that is a unit, so what all share is one.
    let common = arithmetic.gcd_of_all(column.iter().collect())?;
    let shorter = |entry: &Sparse| {
        let mut entry = match entry.is_zero() {
            true => Sparse::ZERO,
            false => arithmetic.cancel(entry.clone(), &common)?,
        };
        for equation in &system.equations {
            if let Some(variable) = equation.only_variable()
                && equation.initial(variable) == Sparse::one()
            {
                entry = arithmetic.pseudo_remainder(&entry, equation, variable)?;
            }
        }
        Ok(entry)
    };
    *column = column.iter().map(shorter).collect::<Attempt<_>>()?;
    arithmetic.normalize(column);
    Ok(())
}

fn describe(dimension: i64, system: &System, columns: &[Vec<Sparse>]) -> Realization {
    let variables: Vec<String> = (1..=system.variables.len())
        .map(|number| format!("x{number}"))
        .collect();
    let mut names = vec![String::new(); system.variables.last().map_or(0, |last| last + 1)];
    for (&variable, name) in system.variables.iter().zip(&variables) {
        names[variable].clone_from(name);
    }
    let row = |row: usize| {
        columns
            .iter()
            .map(|column| column[row].text(&names))
            .collect()
    };
    Realization {
        dimension,
        matrix: (0..columns.first().map_or(0, Vec::len)).map(row).collect(),
        equations: system
            .equations
            .iter()
            .map(|equation| equation.text(&names))
            .collect(),
        nonzero: system
            .units
            .to_vec()
            .iter()
            .map(|(unit, _)| unit.text(&names))
            .collect(),
        variables,
    }
}
