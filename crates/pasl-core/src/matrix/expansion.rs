//! Sums of products, for many elements that are made of the same few monomials.
//!
//! Each monomial has a number, the product of two is straightened only once, and a sum is gathered
//! in a dense array by those numbers. So a term of a product costs one look-up and no sorting.

use ahash::AHashMap;

use crate::{Field, Monomial, Polynomial, Result, Ring};

/// An element as the numbers of its monomials with their coefficients, in no order.
pub(super) type Terms<F> = Vec<(u32, <F as crate::Domain>::Element)>;

/// The product of two monomials: a monomial, or a place in the list of longer products.
#[derive(Clone, Copy)]
enum Product {
    Standard(u32),
    Straightened(u32),
}

pub(super) struct Expansion<'a, F: Field> {
    ring: &'a Ring<F>,
    monomials: Vec<Monomial>,
    numbers: AHashMap<Monomial, u32>,
    products: AHashMap<u64, Product>,
    straightened: Vec<Terms<F>>,
    sum: Sum<F>,
}

/// A coefficient for each monomial, and the monomials at which it may not be 0.
struct Sum<F: Field> {
    coefficients: Vec<Option<F::Element>>,
    support: Vec<u32>,
}

impl<F: Field> Sum<F> {
    #[inline]
    fn add(&mut self, field: &F, monomial: u32, value: F::Element) {
        match &mut self.coefficients[monomial as usize] {
            Some(sum) => *sum = field.add(sum, &value),
            empty => {
                *empty = Some(value);
                self.support.push(monomial);
            }
        }
    }
}

impl<'a, F: Field> Expansion<'a, F> {
    pub fn new(ring: &'a Ring<F>) -> Self {
        Self {
            ring,
            monomials: Vec::new(),
            numbers: AHashMap::new(),
            products: AHashMap::new(),
            straightened: Vec::new(),
            sum: Sum {
                coefficients: Vec::new(),
                support: Vec::new(),
            },
        }
    }

    pub fn terms(&mut self, element: &Polynomial<F>) -> Terms<F> {
        let term = |(monomial, value): (&Monomial, &F::Element)| {
            let number = self.numbers.entry(monomial.clone()).or_insert_with(|| {
                self.monomials.push(monomial.clone());
                self.sum.coefficients.push(None);
                self.monomials.len() as u32 - 1
            });
            (*number, value.clone())
        };
        element.terms().map(term).collect()
    }

    pub fn element(&self, mut terms: Terms<F>) -> Polynomial<F> {
        let monomial = |number: u32| &self.monomials[number as usize];
        terms.sort_unstable_by(|left, right| monomial(right.0).cmp(monomial(left.0)));
        let terms = terms
            .into_iter()
            .map(|(number, value)| (monomial(number).clone(), value));
        Polynomial::from_terms(self.ring.field(), terms)
    }

    /// Adds a product to the running sum, or subtracts it.
    pub fn add(&mut self, is_negative: bool, left: &Terms<F>, right: &Terms<F>) -> Result<()> {
        let field = self.ring.field();
        for (first, scale) in left {
            self.ring.budget().check()?;
            let scale = if is_negative {
                field.negate(scale)
            } else {
                scale.clone()
            };
            for (second, value) in right {
                let value = field.multiply(&scale, value);
                let pair = u64::from(*first) << 32 | u64::from(*second);
                let product = match self.products.get(&pair) {
                    Some(&product) => product,
                    None => self.multiply(*first, *second, pair)?,
                };
                match product {
                    Product::Standard(monomial) => self.sum.add(field, monomial, value),
                    Product::Straightened(place) => {
                        for (monomial, factor) in &self.straightened[place as usize] {
                            self.sum
                                .add(field, *monomial, field.multiply(&value, factor));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The running sum, which starts again from 0.
    pub fn take(&mut self) -> Terms<F> {
        let Sum {
            coefficients,
            support,
        } = &mut self.sum;
        let term = |monomial: u32| {
            let value = coefficients[monomial as usize].take()?;
            (!self.ring.field().is_zero(&value)).then_some((monomial, value))
        };
        support.drain(..).filter_map(term).collect()
    }

    #[cold]
    fn multiply(&mut self, first: u32, second: u32, pair: u64) -> Result<Product> {
        let ring = self.ring;
        let element = |number: u32| ring.monomial(self.monomials[number as usize].clone());
        let terms = self.terms(&ring.multiply(&element(first), &element(second))?);
        let product = match &terms[..] {
            [(monomial, value)] if *value == ring.field().one() => Product::Standard(*monomial),
            _ => {
                self.straightened.push(terms);
                Product::Straightened(self.straightened.len() as u32 - 1)
            }
        };
        self.products.insert(pair, product);
        Ok(product)
    }
}
