//! A term order, read off the vectors of the variables that the generators mention.
//!
//! Each coordinate of a [`Monomial`] is a linear form in the exponents. Most say little more than those
//! before them: under grevlex, each is the last one less one exponent. Such a form is replaced by that
//! exponent, compared in reverse. So n variables take n + 1 fields, and the others take none.

use itertools::Itertools;
use pasl_core::{Algebra, Monomial, Polynomial, PrimeField};

/// What one field of a packed monomial holds.
pub(crate) enum Form {
    /// A weight for each variable.
    Weights(Vec<u64>),
    Exponent {
        variable: usize,
        is_reversed: bool,
    },
}

pub(crate) struct Order {
    pub(crate) one: Monomial,
    pub(crate) variables: Vec<Monomial>,
    /// For each variable, a coordinate that no other has.
    own_coordinates: Vec<usize>,
    /// The degree comes first, so these are the algebra's order only within one degree, unless it
    /// `is_graded`.
    pub(crate) forms: Vec<Form>,
    pub(crate) is_graded: bool,
}

impl Order {
    pub(crate) fn new(algebra: &dyn Algebra, generators: &[Polynomial<PrimeField>]) -> Self {
        let (one, variables) = (algebra.one(), mentioned(algebra, generators));
        let degrees: Vec<u64> = variables.iter().map(|own| algebra.degree(own)).collect();
        let mut order = Self {
            own_coordinates: vec![0; variables.len()],
            forms: vec![Form::Weights(degrees.clone())],
            is_graded: true,
            one,
            variables,
        };
        let coordinates = order.variables.iter().flat_map(Monomial::support);
        let mut is_placed = vec![false; degrees.len()];
        for (number, coordinate) in coordinates.sorted_unstable().dedup().enumerate() {
            let form: Vec<u64> = order
                .variables
                .iter()
                .map(|own| own.get(coordinate))
                .collect();
            order.is_graded &= number > 0 || form == degrees;
            if let Ok(variable) = form.iter().positions(|&weight| weight > 0).exactly_one() {
                order.own_coordinates[variable] = coordinate;
            }
            order.add(form, &mut is_placed);
        }
        order
    }

    /// Adds the simplest field that compares as the form does, when all earlier ones are equal.
    fn add(&mut self, form: Vec<u64>, is_placed: &mut [bool]) {
        let zero = vec![0; form.len()];
        let kept = self.forms.iter().filter_map(|own| match own {
            Form::Weights(weights) => Some(weights),
            Form::Exponent { .. } => None,
        });
        let mut is_implied = false;
        for known in [&zero].into_iter().chain(kept).collect_vec() {
            let differs =
                |&variable: &usize| !is_placed[variable] && form[variable] != known[variable];
            match (0..form.len()).filter(differs).at_most_one() {
                Ok(Some(variable)) => {
                    let is_reversed = form[variable] < known[variable];
                    is_placed[variable] = true;
                    return self.forms.push(Form::Exponent {
                        variable,
                        is_reversed,
                    });
                }
                Ok(None) => is_implied = true,
                Err(_) => {}
            }
        }
        if !is_implied {
            self.forms.push(Form::Weights(form));
        }
    }

    pub(crate) fn exponent(&self, monomial: &Monomial, variable: usize) -> u64 {
        let coordinate = self.own_coordinates[variable];
        monomial.get(coordinate) / self.variables[variable].get(coordinate)
    }
}

/// The variables in the generators, descending. Each has a coordinate of its own.
fn mentioned(algebra: &dyn Algebra, generators: &[Polynomial<PrimeField>]) -> Vec<Monomial> {
    let (mut variables, mut is_seen) = (Vec::new(), vec![false; algebra.one().iter().len()]);
    for monomial in generators.iter().flat_map(Polynomial::monomials) {
        if monomial.support().any(|coordinate| !is_seen[coordinate]) {
            monomial
                .support()
                .for_each(|coordinate| is_seen[coordinate] = true);
            variables.extend(algebra.factors(monomial).into_iter().map(|power| power.0));
        }
    }
    variables.sort_unstable_by(|left, right| right.cmp(left));
    variables.dedup();
    variables
}
