//! The realizations of a matroid, up to change of basis and scaling of columns.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer as _;
use pasl_core::{
    Budget, Constant, Error, Field, GeneralField, Polynomial, PolynomialAlgebra, PolynomialOrder,
    Result, Ring,
};

use crate::fields::characteristics::{self, Characteristics};
use crate::fields::{count, point};
use crate::sparse::{Arithmetic, Attempt, Sparse, Variables};
use crate::start::{BASES, Start};
use crate::system::System;
use crate::system::cases::{Charted, Goal};
use crate::{Matroid, allowance};

type Elements<F> = Vec<Polynomial<F>>;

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
    characteristic: u64,
    /// The equations, the units, and the entries row by row, in variables from 0.
    polynomials: [Vec<Sparse>; 3],
}

/// One realization.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// The field of its entries.
    pub field: GeneralField,
    /// The rows of its matrix.
    pub rows: Vec<Vec<Constant>>,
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

    /// The equations and the factors, in a polynomial ring with the variables.
    pub fn problem<F: Field>(&self, model: &Ring<F>) -> Result<(Ring<F>, [Elements<F>; 2])> {
        let algebra = PolynomialAlgebra::new(&self.variables, PolynomialOrder::Grevlex)?;
        let variables = Variables::of(model, Arc::new(algebra));
        let [equations, units, _] = &self.polynomials;
        let lists = [variables.elements(equations)?, variables.elements(units)?];
        Ok((variables.ring, lists))
    }

    fn system(&self, field: &impl Field, budget: &Budget) -> Result<(Arithmetic, System)> {
        if field.characteristic() != self.characteristic {
            let reason = format!(
                "this chart is in characteristic {}, and {field} is not",
                self.characteristic
            );
            return Err(Error::Invalid(reason));
        }
        let (arithmetic, [equations, units, _]) = (
            Arithmetic::new(self.characteristic, budget),
            &self.polynomials,
        );
        let mut system = System::new((0..self.variables.len()).collect(), equations.clone());
        for unit in units {
            system.units.insert(&arithmetic, unit.clone(), None);
        }
        Ok((arithmetic, system))
    }

    /// The number of realizations over a finite field itself, up to change of basis and scaling of columns.
    pub fn count(&self, field: &impl Field, budget: &Budget) -> Result<BigInt> {
        if field.size().is_none() {
            return Err(Error::Invalid(format!(
                "realizations are counted over a finite field, and {field} is none"
            )));
        }
        let (arithmetic, system) = self.system(field, budget)?;
        count::count(&arithmetic, system, &field.general())
    }

    /// One realization, unless there is none: over the field if a search finds one, and otherwise over
    /// an extension.
    pub fn point(&self, field: &impl Field, budget: &Budget) -> Result<Option<Configuration>> {
        if !self.is_realizable() {
            return Ok(None);
        }
        let (arithmetic, system) = self.system(field, budget)?;
        let (field, values) =
            point::values(&arithmetic, &system, &field.general(), &self.polynomials[2])?;
        let mut values = values.iter().map(|value| field.constant(value));
        let rows = self
            .matrix
            .iter()
            .map(|row| values.by_ref().take(row.len()).collect());
        Ok(Some(Configuration {
            rows: rows.collect(),
            field,
        }))
    }
}

impl Matroid {
    /// The realizations over the algebraic closure of the field.
    pub fn realize(&self, field: &impl Field, budget: &Budget) -> Result<Realization> {
        self.chart(&Arithmetic::new(field.characteristic(), budget), true)
    }

    /// The same in a chart whose equations generate the ideal of the realization scheme. It may have
    /// more variables and equations.
    pub fn realize_scheme(&self, field: &impl Field, budget: &Budget) -> Result<Realization> {
        self.chart(&Arithmetic::new(field.characteristic(), budget), false)
    }

    fn chart(&self, arithmetic: &Arithmetic, allows_cases: bool) -> Result<Realization> {
        let (start, found) = Start::search(self, arithmetic, Goal::Dimension, allows_cases, 0)?;
        start.finish(arithmetic, found)
    }

    /// The characteristics in which there is a realization over some field.
    pub fn characteristics(&self, budget: &Budget) -> Result<Characteristics> {
        /// With more primes than this in doubt, a second calculation over QQ is likely to clear some.
        const FEW: usize = 4;
        let is_realizable = |arithmetic: &Arithmetic, skipped| {
            Start::search(self, arithmetic, Goal::Point, false, skipped)
                .map(|(_, found)| found.is_some())
        };
        let (mut is_usual, mut doubtful) = (false, BigInt::ZERO);
        for skipped in 0..BASES.min(self.bases.len()) {
            let arithmetic = Arithmetic::noting(budget);
            is_usual = is_realizable(&arithmetic, skipped)?;
            let notes = arithmetic.notes().unwrap_or_default();
            doubtful = doubtful.gcd(if is_usual {
                &notes.gains
            } else {
                &notes.losses
            });
            let (small, rest) = characteristics::small_primes(&doubtful, characteristics::SMALL);
            if rest.bits() == 1 && small.len() <= FEW || skipped > 0 && rest.bits() < 64 {
                break;
            }
        }
        let too_large = || Error::TooLarge("a characteristic that may differ is past 2^63".into());
        let mut others = Vec::new();
        for prime in characteristics::primes(&doubtful).ok_or_else(too_large)? {
            if is_realizable(&Arithmetic::new(prime, budget), 0)? != is_usual {
                others.push(prime);
            }
        }
        Ok(match is_usual {
            true => Characteristics::Except(others),
            false => Characteristics::Only(others),
        })
    }
}

impl Start {
    fn finish(&self, arithmetic: &Arithmetic, found: Option<Charted>) -> Result<Realization> {
        let Some(Charted {
            dimension,
            mut system,
        }) = found
        else {
            let empty = System::new((0..self.variables).collect(), vec![Sparse::one()]);
            return Ok(describe(arithmetic, -1, &empty, &self.columns));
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
        Ok(describe(arithmetic, dimension as i64, &system, &columns))
    }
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

fn describe(
    arithmetic: &Arithmetic,
    dimension: i64,
    system: &System,
    columns: &[Vec<Sparse>],
) -> Realization {
    let variables: Vec<String> = (1..=system.variables.len())
        .map(|number| format!("x{number}"))
        .collect();
    let renumbered = |polynomial: &Sparse| polynomial.renumbered(&system.variables);
    let rows = 0..columns.first().map_or(0, Vec::len);
    let entries = rows.flat_map(|row| columns.iter().map(move |column| &column[row]));
    let polynomials: [Vec<Sparse>; 3] = [
        system.equations.iter().map(renumbered).collect(),
        system
            .units
            .to_vec()
            .iter()
            .map(|(unit, _)| renumbered(unit))
            .collect(),
        entries.map(renumbered).collect(),
    ];
    let texts = |all: &[Sparse]| all.iter().map(|own| own.text(&variables)).collect();
    Realization {
        dimension,
        equations: texts(&polynomials[0]),
        nonzero: texts(&polynomials[1]),
        matrix: polynomials[2]
            .chunks(columns.len().max(1))
            .map(texts)
            .collect(),
        characteristic: arithmetic.characteristic,
        variables,
        polynomials,
    }
}
