//! Multiplication by the variables in the quotient, tabulated as far as it is asked for.

use ahash::AHashMap;
use pasl_core::{Budget, Field, Result};

use super::cones::{Cones, Term, members};

/// A combination of monomials outside the leading submodule, each by its number.
pub(super) type Form<F> = Vec<(u32, <F as pasl_core::Domain>::Element)>;

/// For each leading monomial of the reduced basis, its remainder.
pub(super) type Rules<F> = AHashMap<Term, Vec<(Term, <F as pasl_core::Domain>::Element)>>;

/// Where a monomial lies among the cones.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) cone: u32,
    /// The cone's fixed variables.
    pub(super) fixed: u64,
    /// The variables in the monomial's quotient by the apex.
    pub(super) excess: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Product {
    Unknown,
    Standard(u32),
    /// It lies in the leading submodule, and its remainder has not been needed.
    Reducible,
    /// The number of its remainder.
    Reduced(u32),
}

/// The apexes have the numbers of their cones.
pub(super) struct Multiplication<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) budget: &'a Budget,
    cones: &'a Cones,
    rules: &'a Rules<F>,
    variables: usize,
    numbers: AHashMap<Term, u32>,
    terms: Vec<Term>,
    places: Vec<Place>,
    /// These two have one entry for each monomial and variable.
    products: Vec<Product>,
    quotients: Vec<Option<u32>>,
    remainders: Vec<Form<F>>,
}

impl<'a, F: Field> Multiplication<'a, F> {
    pub(super) fn new(
        field: &'a F,
        cones: &'a Cones,
        rules: &'a Rules<F>,
        variables: usize,
        budget: &'a Budget,
    ) -> Self {
        let mut table = Self {
            field,
            budget,
            cones,
            rules,
            variables,
            numbers: AHashMap::new(),
            terms: Vec::new(),
            places: Vec::new(),
            products: Vec::new(),
            quotients: Vec::new(),
            remainders: Vec::new(),
        };
        for cone in &cones.list {
            table.number(cone.apex);
        }
        table
    }

    #[inline]
    pub(super) fn place(&self, monomial: u32) -> Place {
        self.places[monomial as usize]
    }

    /// The product, unless it lies in the leading submodule.
    #[inline]
    pub(super) fn standard_product(&mut self, monomial: u32, variable: usize) -> Option<u32> {
        let slot = self.slot(monomial, variable);
        if self.products[slot] == Product::Unknown {
            let number = self.number(self.moved(monomial, variable, 1));
            self.products[slot] = number.map_or(Product::Reducible, Product::Standard);
        }
        match self.products[slot] {
            Product::Standard(product) => Some(product),
            _ => None,
        }
    }

    /// The quotient by a variable that divides the monomial.
    #[inline]
    pub(super) fn quotient(&mut self, monomial: u32, variable: usize) -> u32 {
        let slot = self.slot(monomial, variable);
        if self.quotients[slot].is_none() {
            self.quotients[slot] = self.number(self.moved(monomial, variable, -1));
        }
        self.quotients[slot].expect("a divisor of a standard monomial is standard")
    }

    /// Finds the [`remainder`](Self::remainder) of a product that is not standard.
    #[inline]
    pub(super) fn reduce(&mut self, monomial: u32, variable: usize) -> Result<()> {
        match self.is_reducible(monomial, variable) {
            true => self.reduce_with_all_below(monomial, variable),
            false => Ok(()),
        }
    }

    #[inline]
    pub(super) fn remainder(&self, monomial: u32, variable: usize) -> &[(u32, F::Element)] {
        match self.products[self.slot(monomial, variable)] {
            Product::Reduced(number) => &self.remainders[number as usize],
            _ => unreachable!("a remainder is found before it is read"),
        }
    }

    /// A product that is no corner is a variable times a smaller one that is not standard either.
    /// All that its remainder needs is lower in the term order.
    fn reduce_with_all_below(&mut self, monomial: u32, variable: usize) -> Result<()> {
        let (field, mut waiting) = (self.field, vec![(monomial, variable)]);
        while let Some(&(monomial, variable)) = waiting.last() {
            self.budget.check()?;
            if !self.is_reducible(monomial, variable) {
                waiting.pop();
                continue;
            }
            let mut sum = Form::<F>::new();
            if let Some(rule) = self.rules.get(&self.moved(monomial, variable, 1)) {
                let numbered =
                    |(term, value): &(Term, F::Element)| Some((self.number(*term)?, value.clone()));
                sum.extend(rule.iter().filter_map(numbered));
            } else {
                let (factor, smaller) = members(self.terms[monomial as usize].support())
                    .find_map(|factor| {
                        let smaller = self.quotient(monomial, factor);
                        self.standard_product(smaller, variable)
                            .is_none()
                            .then_some((factor, smaller))
                    })
                    .expect("only a corner has no divisor in the submodule");
                if self.is_reducible(smaller, variable) {
                    waiting.push((smaller, variable));
                    continue;
                }
                let (terms, depth) = (self.remainder(smaller, variable).to_vec(), waiting.len());
                let needed = terms
                    .iter()
                    .filter(|(term, _)| self.is_reducible(*term, factor));
                waiting.extend(needed.map(|&(term, _)| (term, factor)));
                if waiting.len() > depth {
                    continue;
                }
                for (term, value) in terms {
                    match self.standard_product(term, factor) {
                        Some(product) => sum.push((product, value)),
                        None => {
                            let parts = self.remainder(term, factor).iter();
                            sum.extend(
                                parts.map(|(part, own)| (*part, field.multiply(own, &value))),
                            );
                        }
                    }
                }
                crate::rank::collect_terms(field, &mut sum);
                sum.shrink_to_fit();
            }
            let slot = self.slot(monomial, variable);
            self.products[slot] = Product::Reduced(self.remainders.len() as u32);
            self.remainders.push(sum);
        }
        Ok(())
    }

    #[inline]
    fn is_reducible(&mut self, monomial: u32, variable: usize) -> bool {
        self.standard_product(monomial, variable);
        self.products[self.slot(monomial, variable)] == Product::Reducible
    }

    #[inline]
    fn slot(&self, monomial: u32, variable: usize) -> usize {
        monomial as usize * self.variables + variable
    }

    fn moved(&self, monomial: u32, variable: usize, step: i8) -> Term {
        let mut term = self.terms[monomial as usize];
        term.exponents[variable] = term.exponents[variable].wrapping_add_signed(step);
        term
    }

    fn number(&mut self, term: Term) -> Option<u32> {
        let cone = self.cones.locate(&term)?;
        Some(*self.numbers.entry(term).or_insert_with(|| {
            let own = &self.cones.list[cone];
            let (fixed, excess) = (own.fixed, term.above(&own.apex));
            self.places.push(Place {
                cone: cone as u32,
                fixed,
                excess,
            });
            self.terms.push(term);
            self.products
                .resize(self.terms.len() * self.variables, Product::Unknown);
            self.quotients.resize(self.products.len(), None);
            self.terms.len() as u32 - 1
        }))
    }
}
