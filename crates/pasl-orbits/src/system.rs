//! The generators as lists of terms, under no order, and without the variables that they do not need.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_arith::SparseEchelon;
use pasl_core::{
    Budget, Error, Field, Monomial, Polynomial, PolynomialAlgebra, PrimeField, Result, Ring, Symbol,
};
use smallvec::SmallVec;

use crate::grading::{Grading, Key, MAX_DEGREE};
use crate::packed::Layout;

/// The most variables that a packed monomial holds.
const MAX_VARIABLES: usize = 128;

/// The variables of a monomial, ascending, with their exponents.
pub(crate) type Term = SmallVec<[(u8, u8); 8]>;

/// A nonzero form.
pub(crate) struct Form<F: Field> {
    pub(crate) terms: Vec<Term>,
    pub(crate) coefficients: Vec<F::Element>,
}

pub(crate) struct System<F: Field> {
    pub(crate) field: F,
    pub(crate) budget: Budget,
    /// The number of the ring's variables, the free ones included.
    pub(crate) variables: usize,
    /// The variables that the forms are written in.
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) forms: Vec<Form<F>>,
    pub(crate) grading: Grading,
    pub(crate) always_counts: bool,
}

impl<F: Field> System<F> {
    /// The system, if the generators are forms of positive degree in a polynomial ring, and all is
    /// within the limits.
    pub(crate) fn new<G: Field>(
        ring: &Ring<G>,
        generators: &[Polynomial<G>],
        field: F,
        coefficients: impl Fn(&[G::Element]) -> Vec<F::Element>,
    ) -> Result<Option<Self>> {
        let fits = |free: &&PolynomialAlgebra| {
            free.is_standard_graded() && (1..=MAX_VARIABLES).contains(&free.variables().len())
        };
        let Some(free) = ring.algebra().downcast().filter(fits) else {
            return Ok(None);
        };
        let mut forms = Vec::new();
        for generator in generators.iter().filter(|own| !own.is_zero()) {
            ring.budget().check()?;
            let Some(terms) = terms(free, &mut generator.monomials()) else {
                return Ok(None);
            };
            let coefficients = coefficients(generator.coefficients());
            forms.push(Form {
                terms,
                coefficients,
            });
        }
        let (variables, monomials) = (
            free.variables().len(),
            forms.iter().map(|own| &own.terms[..]),
        );
        let grading = match Grading::new(variables, monomials, &[], ring.budget()) {
            Err(Error::TooLarge(_)) => return Ok(None),
            grading => grading?,
        };
        Ok(Some(Self {
            field,
            budget: ring.budget().clone(),
            variables,
            symbols: free.variables().to_vec(),
            grading,
            forms,
            always_counts: false,
        }))
    }

    /// The same terms modulo a prime, if every coefficient has a residue. Some may be 0.
    pub(crate) fn modulo(&self, field: PrimeField) -> Option<System<PrimeField>> {
        let residue = |value| field.fraction(&self.field.as_fraction(value)?).ok();
        let forms = self.forms.iter().map(|form| {
            Some(Form {
                terms: form.terms.clone(),
                coefficients: form
                    .coefficients
                    .iter()
                    .map(residue)
                    .collect::<Option<_>>()?,
            })
        });
        Some(System {
            field,
            budget: self.budget.clone(),
            variables: self.variables,
            symbols: self.symbols.clone(),
            forms: forms.collect::<Option<_>>()?,
            grading: self.grading.clone(),
            always_counts: self.always_counts,
        })
    }

    /// Takes in the symmetries, and drops the free variables.
    pub(crate) fn prepare(&mut self, symmetries: &[Vec<usize>]) -> Result<()> {
        if let Some(images) = symmetries
            .iter()
            .find(|own| !own.iter().copied().sorted().eq(0..self.variables))
        {
            return Err(Error::Invalid(format!(
                "{images:?} is no permutation of the variables"
            )));
        }
        let monomials = self.forms.iter().map(|own| &own.terms[..]);
        self.grading = Grading::new(self.variables, monomials, symmetries, &self.budget)?;
        self.drop_free_variables()
    }

    /// Sets those variables to 0 that a linear change of coordinates takes out of every form. The
    /// quotient is a polynomial ring over the new one, so the numerator stays.
    fn drop_free_variables(&mut self) -> Result<()> {
        let is_free = self.free_variables()?;
        let free_keys = |keys: &Vec<Key>| kept(keys, &is_free, true).into_iter().sorted();
        let grading = &mut self.grading;
        // The rest is as symmetric as the whole only if the free part is.
        let is_symmetric =
            (grading.moved.iter()).all(|moved| free_keys(moved).eq(free_keys(&grading.keys)));
        if !is_free.contains(&true) || !is_free.contains(&false) || !is_symmetric {
            return Ok(());
        }
        for keys in grading.moved.iter_mut().chain([&mut grading.keys]) {
            *keys = kept(keys, &is_free, false);
        }
        self.symbols = kept(&self.symbols, &is_free, false);
        let number = |variable: u8| {
            is_free[..variable.into()]
                .iter()
                .filter(|&&free| !free)
                .count() as u8
        };
        for form in &mut self.forms {
            let vanishes = |term: &Term| term.iter().any(|&(own, _)| is_free[usize::from(own)]);
            let is_zero = Vec::from_iter(form.terms.iter().map(vanishes));
            form.coefficients = kept(&form.coefficients, &is_zero, false);
            form.terms = kept(&form.terms, &is_zero, false);
            (form.terms.iter_mut().flatten()).for_each(|(own, _)| *own = number(*own));
        }
        Ok(())
    }

    /// For each variable, whether the derivative by it is a combination of those by earlier ones of its
    /// multidegree. If the characteristic is 0 or above every degree, the forms are then constant along a line.
    fn free_variables(&self) -> Result<Vec<bool>> {
        let (field, keys) = (&self.field, &self.grading.keys);
        let mut is_free = vec![true; keys.len()];
        let occurring = self.forms.iter().flat_map(|own| &own.terms).flatten();
        occurring.for_each(|&(variable, _)| is_free[usize::from(variable)] = false);
        let degree = self
            .forms
            .iter()
            .map(|own| degree(&own.terms[0]))
            .max()
            .unwrap_or(0);
        if (1..=degree as u64).contains(&field.characteristic())
            || degree > self.grading.exact_degree
        {
            return Ok(is_free);
        }
        let classes = (0..keys.len()).into_group_map_by(|&variable| keys[variable]);
        for class in classes.into_values().filter(|class| class.len() > 1) {
            let mut columns: AHashMap<(usize, Term), u32> = AHashMap::new();
            let mut column = |form: usize, term: Term| {
                let next = columns.len() as u32;
                *columns.entry((form, term)).or_insert(next)
            };
            let mut rows = Vec::new();
            for &variable in &class {
                self.budget.check_now()?;
                let derivatives = self.forms.iter().enumerate().flat_map(|(number, form)| {
                    form.derivative(field, variable as u8)
                        .map(move |(term, value)| (number, term, value))
                });
                rows.push(Vec::from_iter(
                    derivatives.map(|(number, term, value)| (column(number, term), value)),
                ));
            }
            let mut span = SparseEchelon::new(columns.len());
            for (variable, row) in class.into_iter().zip(rows) {
                is_free[variable] = span.insert(field, &row, &self.budget)?.is_none();
            }
        }
        Ok(is_free)
    }
}

/// The terms of a form, unless they differ in degree or pass a limit.
fn terms(
    free: &PolynomialAlgebra,
    monomials: &mut dyn Iterator<Item = &Monomial>,
) -> Option<Vec<Term>> {
    let term = |monomial| -> Option<Term> {
        let powers = (0..=u8::MAX)
            .zip(free.exponents(monomial))
            .filter(|power| power.1 > 0);
        let fits = |exponent: u64| exponent <= Layout::<1>::MAX_EXPONENT as u64;
        powers
            .map(|(own, exponent)| fits(exponent).then_some((own, exponent as u8)))
            .collect()
    };
    let terms: Vec<Term> = monomials.map(term).collect::<Option<_>>()?;
    let degree = terms.iter().map(degree).all_equal_value().ok()?;
    (1..=MAX_DEGREE).contains(&degree).then_some(terms)
}

impl<F: Field> Form<F> {
    fn derivative(&self, field: &F, variable: u8) -> impl Iterator<Item = (Term, F::Element)> {
        self.terms
            .iter()
            .zip(&self.coefficients)
            .filter_map(move |(term, value)| {
                let (place, mut lower) = (
                    term.iter().position(|power| power.0 == variable)?,
                    term.clone(),
                );
                lower[place].1 -= 1;
                lower.retain(|power| power.1 > 0);
                Some((
                    lower,
                    field.multiply(value, &field.integer(term[place].1.into())),
                ))
            })
    }
}

fn degree(term: &Term) -> usize {
    term.iter()
        .map(|&(_, exponent)| usize::from(exponent))
        .sum()
}

/// The items whose flag has this value.
fn kept<T: Clone>(items: &[T], flags: &[bool], value: bool) -> Vec<T> {
    let pairs = items.iter().zip(flags).filter(|pair| *pair.1 == value);
    pairs.map(|(item, _)| item.clone()).collect()
}
