//! Derivatives by named variables and by the entries of the generic matrix.

use ahash::AHashMap;
use itertools::{Itertools, iproduct};

use super::Matrix;
use crate::{Alphabet, Error, Field, Indexed, Polynomial, Result, Ring, Symbol};

impl<F: Field> Matrix<F> {
    /// The derivatives, with a row for each function and a column for each variable. If there are
    /// no `variables`, they are all that the ring has: the entries row by row, and then the names.
    pub fn jacobian(
        ring: &Ring<F>,
        functions: &[Polynomial<F>],
        variables: &[Symbol],
    ) -> Result<Self> {
        let alphabet = ring.algebra().alphabet(ring.budget())?;
        let refuse = |message: &str| Err(Error::Invalid(message.into()));
        if alphabet.matrices().next().is_none() && !ring.algebra().laws(ring.budget())?.is_empty() {
            return refuse(
                "this algebra has laws, so derivatives by its generators are not defined",
            );
        } else if alphabet
            .matrices()
            .any(|(_, indexed)| !indexed.has_minors())
            && variables.is_empty()
        {
            return refuse(
                "brackets satisfy relations, so derivatives by them are not defined: \
                 work in a matrix ring, or name variables as in jacobian(f, g; s, t)",
            );
        }
        let mut all = Vec::new();
        for (name, indexed) in alphabet.matrices() {
            all.extend(
                free_entries(indexed)
                    .into_iter()
                    .map(|entry| entry.of(name)),
            );
        }
        all.extend(alphabet.names.iter().cloned().map(Symbol::Name));
        if let Some(other) = variables.iter().find(|variable| !all.contains(variable)) {
            return refuse(&format!(
                "{other} is not one of the ring's independent variables"
            ));
        }
        let variables = if variables.is_empty() {
            &all
        } else {
            variables
        };
        let mut partials = AHashMap::new();
        Self::from_fn([functions.len(), variables.len()], &mut |row, column| {
            if column == 0 {
                partials = gradient(ring, &alphabet, variables, &functions[row])?;
            }
            Ok(ring.sum(
                partials
                    .get(&variables[column])
                    .cloned()
                    .unwrap_or_default(),
            ))
        })
    }
}

/// The summands of the derivative by each variable, by Leibniz's rule on the standard monomials.
fn gradient<F: Field>(
    ring: &Ring<F>,
    alphabet: &Alphabet,
    variables: &[Symbol],
    function: &Polynomial<F>,
) -> Result<AHashMap<Symbol, Vec<Polynomial<F>>>> {
    let (algebra, field) = (ring.algebra(), ring.field());
    let mut gradient = AHashMap::<_, Vec<_>>::new();
    for (monomial, coefficient) in function.terms() {
        let factors = algebra.factors(monomial);
        for (generator, exponent) in &factors {
            // Part of a standard monomial is standard.
            let mut rest = algebra.one();
            for (other, power) in &factors {
                rest = rest.product(&other.power(power - u64::from(other == generator))?)?;
            }
            let symbol = algebra.symbol(generator);
            let name = symbol.factor();
            for (variable, sign, cofactor) in
                partials(symbol.plain().clone(), alphabet.matrix(name))
            {
                let variable = variable.of(name);
                if !variables.contains(&variable) {
                    continue;
                }
                let scale = field.multiply(coefficient, &field.integer(sign * *exponent as i64));
                let mut term = Polynomial::from_terms(field, [(rest.clone(), scale)]);
                if let Some(cofactor) = cofactor {
                    term = ring.multiply(&ring.generator(&cofactor.of(name))?, &term)?;
                }
                gradient.entry(variable).or_default().push(term);
            }
        }
        ring.budget().check()?;
    }
    Ok(gradient)
}

fn entry(row: u32, column: u32) -> Symbol {
    Symbol::Minor {
        rows: vec![row],
        columns: vec![column],
    }
}

/// The entries of the generic matrix that determine the others.
fn free_entries(indexed: &Indexed) -> Vec<Symbol> {
    let [rows, columns] = indexed.extents();
    let free = |(row, column)| match indexed {
        Indexed::Minors { .. } => Some(entry(row, column)),
        Indexed::Symmetric(_) => (row <= column).then(|| entry(row, column)),
        Indexed::Skew(_) => (row < column).then(|| Symbol::Bracket(vec![row, column])),
        Indexed::Brackets { .. } => None,
    };
    iproduct!(1..=rows, 1..=columns).filter_map(free).collect()
}

/// Each place where a variable stands in a generator: the variable, a sign, and its cofactor unless
/// that is 1. In a symmetric minor a variable may stand twice.
fn partials(symbol: Symbol, indexed: Option<&Indexed>) -> Vec<(Symbol, i64, Option<Symbol>)> {
    let sign = |places: usize| if places.is_multiple_of(2) { 1 } else { -1 };
    let without =
        |indices: &[u32], place: usize| [&indices[..place], &indices[place + 1..]].concat();
    match (&symbol, indexed) {
        (Symbol::Minor { rows, columns }, _) => {
            let partial = |(i, j): (usize, usize)| {
                let variable = match indexed {
                    Some(Indexed::Symmetric(_)) if rows[i] > columns[j] => {
                        entry(columns[j], rows[i])
                    }
                    _ => entry(rows[i], columns[j]),
                };
                let cofactor = (rows.len() > 1).then(|| Symbol::Minor {
                    rows: without(rows, i),
                    columns: without(columns, j),
                });
                (variable, sign(i + j), cofactor)
            };
            iproduct!(0..rows.len(), 0..columns.len())
                .map(partial)
                .collect()
        }
        (Symbol::Bracket(indices), Some(Indexed::Skew(_))) => {
            let partial = |(i, j): (usize, usize)| {
                let cofactor =
                    (indices.len() > 2).then(|| Symbol::Bracket(without(&without(indices, j), i)));
                (
                    Symbol::Bracket(vec![indices[i], indices[j]]),
                    sign(i + j + 1),
                    cofactor,
                )
            };
            (0..indices.len())
                .tuple_combinations()
                .map(partial)
                .collect()
        }
        _ => vec![(symbol, 1, None)],
    }
}
