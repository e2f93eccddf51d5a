//! What a user declares, and its first checks.

use ahash::AHashMap;
use pasl_core::{Budget, Constant, Error, Field, Result, Ring, Symbol, limits};

use crate::linear::{Vector, divides};
use crate::rules::{Rule, Rules};
use crate::{basis, order};

/// Generators by name, with their exponents.
type Product = Vec<(String, u64)>;

/// Generators, straightening laws and perhaps weights, as yet unchecked.
#[derive(Clone, Debug)]
pub struct Presentation {
    generators: Vec<(String, u64)>,
    laws: Vec<(Product, Vec<(Constant, Product)>)>,
    weights: Option<Vec<Vec<i64>>>,
}

fn owned(product: &[(&str, u64)]) -> Product {
    product
        .iter()
        .map(|&(name, exponent)| (name.into(), exponent))
        .collect()
}

impl Presentation {
    /// The generators' names and positive degrees, with no laws yet.
    pub fn new(generators: impl IntoIterator<Item = (impl Into<String>, u64)>) -> Self {
        let generators = generators
            .into_iter()
            .map(|(name, degree)| (name.into(), degree))
            .collect();
        Self {
            generators,
            laws: Vec::new(),
            weights: None,
        }
    }

    /// Adds a law: a product that is not standard, and the integer combination of standard
    /// monomials that it equals. Unless weights decide, the first term is the leading one.
    #[must_use]
    pub fn law<'a>(
        self,
        left: &[(&str, u64)],
        right: impl IntoIterator<Item = (i64, &'a [(&'a str, u64)])>,
    ) -> Self {
        let terms = right.into_iter();
        self.rational_law(left, terms)
    }

    /// Like [`law`](Self::law), with any coefficients: fractions, or [`Constant`]s of the field.
    #[must_use]
    pub fn rational_law<'a>(
        mut self,
        left: &[(&str, u64)],
        right: impl IntoIterator<Item = (impl Into<Constant>, &'a [(&'a str, u64)])>,
    ) -> Self {
        let terms = right
            .into_iter()
            .map(|(value, product)| (value.into(), owned(product)));
        self.laws.push((owned(left), terms.collect()));
        self
    }

    /// Sets the order: rows with one weight for each generator, compared in turn. Any ties are
    /// broken by further rows that are solved for.
    #[must_use]
    pub fn weights(self, rows: Vec<Vec<i64>>) -> Self {
        Self {
            weights: Some(rows),
            ..self
        }
    }

    /// The [`Presented`](crate::Presented) algebra over a field, once it is validated.
    ///
    /// [`Error::Invalid`] carries a witness that this is no term-ordered pseudo-ASL.
    /// [`Error::Unproved`] means that it may be one, but cannot be computed in.
    pub fn ring<F: Field>(&self, field: F, budget: &Budget) -> Result<Ring<F>> {
        let (rules, redundant) = self.rules(&field, budget)?;
        let arithmetic = basis::check(&rules, &redundant, &field, budget)?;
        let algebra = match &self.weights {
            Some(rows) => order::given(&arithmetic, rows)?,
            None => order::solved(&arithmetic)?,
        };
        Ok(Ring::new(algebra, field).with_budget(budget.clone()))
    }

    /// The laws for the minimal generators of Σ, and the other laws.
    fn rules<F: Field>(&self, field: &F, budget: &Budget) -> Result<(Rules, Vec<Rule>)> {
        let count = self.generators.len();
        limits::require("the number of generators", count as u128, limits::RING_SIZE)?;
        budget.reserve(48 * (count * (count + self.laws.len())) as u64)?;
        let mut numbers = AHashMap::new();
        for (number, (name, degree)) in self.generators.iter().enumerate() {
            limits::require("a generator's degree", (*degree).into(), limits::DEGREE)?;
            if *degree == 0 {
                return Err(Error::Invalid(format!(
                    "the degree of {name} must be positive"
                )));
            } else if numbers.insert(name, number).is_some() {
                return Err(Error::Invalid(format!(
                    "the generator {name} is named twice"
                )));
            }
        }
        let exponents = |product: &Product| {
            let (mut exponents, mut degree) = (vec![0; count], 0);
            for (name, exponent) in product {
                let unknown =
                    || Error::Invalid(format!("{name} is in a law, but is not a generator"));
                let number = *numbers.get(name).ok_or_else(unknown)?;
                degree += u128::from(*exponent) * u128::from(self.generators[number].1);
                limits::require("the degree of a law", degree, limits::DEGREE)?;
                exponents[number] += *exponent as i64;
            }
            Ok::<Vector, Error>(exponents)
        };
        let mut laws = Vec::new();
        for (left, right) in &self.laws {
            let (mut terms, mut places) = (Vec::<(F::Element, Vector)>::new(), AHashMap::new());
            for (value, product) in right {
                budget.check()?;
                let monomial = exponents(product)?;
                let place = *places.entry(monomial.clone()).or_insert(terms.len());
                if place == terms.len() {
                    terms.push((field.zero(), monomial));
                }
                terms[place].0 = field.add(&terms[place].0, &field.element(value)?);
            }
            let kept = terms.into_iter().filter(|term| !field.is_zero(&term.0));
            let right = kept
                .map(|(value, monomial)| (field.constant(&value), monomial))
                .collect();
            laws.push(Rule {
                left: exponents(left)?,
                right,
            });
        }
        let symbols = self
            .generators
            .iter()
            .map(|(name, _)| Symbol::Name(name.clone()))
            .collect();
        let degrees = self
            .generators
            .iter()
            .map(|&(_, degree)| degree as i64)
            .collect();
        split_redundant(
            Rules {
                symbols,
                degrees,
                laws,
            },
            budget,
        )
    }
}

fn split_redundant(rules: Rules, budget: &Budget) -> Result<(Rules, Vec<Rule>)> {
    let (mut minimal, mut redundant) = (Vec::new(), Vec::new());
    for (number, law) in rules.laws.iter().enumerate() {
        budget.check_now()?;
        let left = rules.text(&law.left);
        if law.left.iter().sum::<i64>() < 2 {
            return Err(Error::Invalid(format!(
                "a law's left side must be a product of two or more generators, and {left} is not"
            )));
        }
        for (_, term) in &law.right {
            if let Some(other) = rules.laws.iter().find(|other| divides(&other.left, term)) {
                let [term, divisor] = [term, &other.left].map(|monomial| rules.text(monomial));
                return Err(Error::Invalid(format!(
                    "the law for {left} has the term {term}, which is not standard: {divisor} has a law"
                )));
            }
        }
        let precedes = |(place, other): (usize, &Rule)| {
            divides(&other.left, &law.left) && (place < number || other.left != law.left)
        };
        match rules.laws.iter().enumerate().any(precedes) {
            true => redundant.push(law.clone()),
            false => minimal.push(law.clone()),
        }
    }
    Ok((rules.with_laws(minimal), redundant))
}
