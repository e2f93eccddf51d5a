//! Arithmetic: an algebra, a field and a budget together.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use crate::multiplier::Multiplier;
use crate::text::Text;
use crate::{Algebra, Budget, Field, Monomial, Polynomial, Result, Symbol, limits};

/// A multiplier whose caches outgrow this many bytes is not kept for the next product.
const KEPT_CACHE_BYTES: usize = 64 << 20;

/// The greatest degree of a product that is offered to [`Algebra::straighten`].
const MAX_DIRECT_DEGREE: u64 = 64;
/// A power of a fraction with more bits than this is found in steps that look at the budget.
const LONG_POWER_BITS: u64 = 1 << 21;

/// An algebra over a field. It does the arithmetic of its [`Polynomial`]s, within its [`Budget`].
///
/// Clones are cheap, and share a cache of straightened products.
#[derive(Clone)]
pub struct Ring<F: Field> {
    algebra: Arc<dyn Algebra>,
    field: F,
    budget: Budget,
    idle_multipliers: Arc<Mutex<Vec<Multiplier<F>>>>,
}

impl<F: Field> Ring<F> {
    /// The algebra over the field, with the default budget.
    pub fn new(algebra: impl Algebra, field: F) -> Self {
        Self::from_shared(Arc::new(algebra), field)
    }

    /// Like [`new`](Self::new), for an algebra whose type is chosen at run time.
    pub fn from_shared(algebra: Arc<dyn Algebra>, field: F) -> Self {
        Self {
            algebra,
            field,
            budget: Budget::default(),
            idle_multipliers: Arc::default(),
        }
    }

    /// The same ring, whose every computation obeys `budget`.
    #[must_use]
    pub fn with_budget(&self, budget: Budget) -> Self {
        Self {
            budget,
            idle_multipliers: Arc::default(),
            ..self.clone()
        }
    }

    /// Another algebra over the same field, under the same budget.
    #[must_use]
    pub fn with_algebra(&self, algebra: Arc<dyn Algebra>) -> Self {
        Self {
            algebra,
            idle_multipliers: Arc::default(),
            ..self.clone()
        }
    }

    /// The same algebra over another field, under the same budget.
    pub fn with_field<G: Field>(&self, field: G) -> Ring<G> {
        Ring::from_shared(self.algebra.clone(), field).with_budget(self.budget.clone())
    }

    /// The algebra.
    pub fn algebra(&self) -> &Arc<dyn Algebra> {
        &self.algebra
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The budget.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The element 1.
    pub fn one(&self) -> Polynomial<F> {
        self.constant(self.field.one())
    }

    /// A number as an element.
    pub fn constant(&self, value: F::Element) -> Polynomial<F> {
        Polynomial::term(&self.field, self.algebra.one(), value)
    }

    /// A standard monomial as an element.
    pub fn monomial(&self, monomial: Monomial) -> Polynomial<F> {
        Polynomial::term(&self.field, monomial, self.field.one())
    }

    /// The element that a symbol names: a generator, or any minor of a skew or symmetric matrix.
    /// Indices may come in any order, with the sign that follows, and a repeated index gives 0.
    pub fn generator(&self, symbol: &Symbol) -> Result<Polynomial<F>> {
        let mut sorted = symbol.clone();
        let sign = sorted.indices_mut().map(sort_with_sign).iter().product();
        let terms = self.algebra.straighten_symbol(&sorted, &self.budget)?;
        Ok(self.integer_terms(terms, &self.field.integer(sign)))
    }

    /// A number times a sum with integer coefficients.
    fn integer_terms(&self, terms: Vec<(i64, Monomial)>, factor: &F::Element) -> Polynomial<F> {
        let scale = |(value, monomial)| {
            (
                monomial,
                self.field.multiply(factor, &self.field.integer(value)),
            )
        };
        Polynomial::from_terms(&self.field, terms.into_iter().map(scale))
    }

    /// The sum.
    pub fn add(&self, left: &Polynomial<F>, right: &Polynomial<F>) -> Polynomial<F> {
        Polynomial::from_terms(&self.field, left.owned_terms().chain(right.owned_terms()))
    }

    /// The sum of many elements, in time close to their total length.
    pub fn sum(&self, summands: impl IntoIterator<Item = Polynomial<F>>) -> Polynomial<F> {
        Polynomial::from_terms(
            &self.field,
            summands.into_iter().flat_map(Polynomial::into_terms),
        )
    }

    /// The difference.
    pub fn subtract(&self, left: &Polynomial<F>, right: &Polynomial<F>) -> Polynomial<F> {
        self.add(left, &self.negate(right))
    }

    /// The additive inverse.
    pub fn negate(&self, element: &Polynomial<F>) -> Polynomial<F> {
        self.scale(element, &self.field.integer(-1))
    }

    /// The element times a number.
    pub fn scale(&self, element: &Polynomial<F>, factor: &F::Element) -> Polynomial<F> {
        element.map_coefficients(&self.field, |value| self.field.multiply(value, factor))
    }

    /// Records that an answer rests on the element's leading monomial, or on its not being 0. See
    /// [`Field::assume_nonzero`].
    pub fn assume_leading(&self, element: &Polynomial<F>) {
        if let Some(value) = element.leading_coefficient() {
            self.field.assume_nonzero(value);
        }
    }

    /// The multiple whose leading coefficient is 1, or 0.
    pub fn monic(&self, element: &Polynomial<F>) -> Polynomial<F> {
        let inverse = element
            .leading_coefficient()
            .and_then(|value| self.field.inverse(value));
        inverse.map_or_else(Polynomial::zero, |inverse| self.scale(element, &inverse))
    }

    /// The product, straightened. In a free module, `left` must be a
    /// [`scalar`](crate::FreeModule::scalar).
    #[inline(never)]
    pub fn multiply(&self, left: &Polynomial<F>, right: &Polynomial<F>) -> Result<Polynomial<F>> {
        let degrees = [left, right].map(|factor| u128::from(self.degree(factor).unwrap_or(0)));
        limits::require(
            "the degree of a product",
            degrees[0] + degrees[1],
            limits::DEGREE,
        )?;
        if let Some(product) = self.standard_product(left, right) {
            return product;
        }
        let idle = || {
            self.idle_multipliers
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let kept = idle().pop();
        let mut multiplier = kept.map_or_else(|| Multiplier::new(self), Ok)?;
        // The factors of one side are applied one by one, so that side should be the shorter.
        let is_module = matches!(self.algebra.structure(), crate::Structure::Module(_));
        let product = if degrees[0] <= degrees[1] || is_module {
            multiplier.multiply(left, right)?
        } else {
            multiplier.multiply(right, left)?
        };
        if multiplier.bytes() <= KEPT_CACHE_BYTES {
            idle().push(multiplier);
        }
        Ok(product)
    }

    /// The product of many elements, straightened. For a long product of generators this can be far
    /// faster than multiplying them in turn.
    #[inline(never)]
    pub fn product(&self, factors: &[Polynomial<F>]) -> Result<Polynomial<F>> {
        let (mut product, others): (Polynomial<F>, Vec<&Polynomial<F>>) =
            match self.straighten_terms(factors)? {
                Some(product) => (
                    product,
                    factors
                        .iter()
                        .filter(|factor| factor.terms().len() != 1)
                        .collect(),
                ),
                None => (
                    factors.first().cloned().unwrap_or_else(|| self.one()),
                    factors.iter().skip(1).collect(),
                ),
            };
        for factor in others {
            product = self.multiply(&product, factor)?;
        }
        Ok(product)
    }

    /// The product of those factors that are single terms, if the algebra has its own way to it.
    fn straighten_terms(&self, factors: &[Polynomial<F>]) -> Result<Option<Polynomial<F>>> {
        let terms = || factors.iter().filter_map(Polynomial::single_term);
        let degree: u64 = terms()
            .map(|(monomial, _)| self.algebra.degree(monomial))
            .sum();
        if terms().count() < 3
            || degree > MAX_DIRECT_DEGREE
            || matches!(self.algebra.structure(), crate::Structure::Polynomial)
        {
            return Ok(None);
        }
        let powers = terms().flat_map(|(monomial, _)| self.algebra.factors(monomial));
        let generators: Vec<Monomial> = powers
            .flat_map(|(generator, exponent)| vec![generator; exponent as usize])
            .collect();
        let scalar = terms().fold(self.field.one(), |scalar, (_, value)| {
            self.field.multiply(&scalar, value)
        });
        let terms = self.algebra.straighten(&generators, &self.budget)?;
        Ok(terms.map(|terms| self.integer_terms(terms, &scalar)))
    }

    /// The product of two terms, if it is plainly standard. Reading a long sum is mostly these.
    fn standard_product(
        &self,
        left: &Polynomial<F>,
        right: &Polynomial<F>,
    ) -> Option<Result<Polynomial<F>>> {
        let ((left, first), (right, second)) = (left.single_term()?, right.single_term()?);
        let is_standard = match self.algebra.structure() {
            crate::Structure::Polynomial => true,
            crate::Structure::Hibi(poset) => poset.is_standard_product(left, right),
            _ => false,
        };
        is_standard.then(|| {
            self.budget.check()?;
            let value = self.field.multiply(first, second);
            Ok(Polynomial::term(&self.field, left.product(right)?, value))
        })
    }

    /// The power, straightened.
    #[inline(never)]
    pub fn power(&self, base: &Polynomial<F>, exponent: u64) -> Result<Polynomial<F>> {
        let degree = self.degree(base).unwrap_or(0).max(1);
        limits::require(
            "the degree of a power",
            u128::from(degree) * u128::from(exponent),
            limits::DEGREE,
        )?;
        let mut power = self.one();
        if base.terms().len() > 1 {
            // Squaring would multiply long sums by each other, which costs more.
            for _ in 0..exponent {
                power = self.multiply(base, &power)?;
            }
            return Ok(power);
        }
        if let Some((monomial, value)) = base.single_term()
            && self.field.characteristic() == 0
            && self.field.bits(value).saturating_mul(exponent) > LONG_POWER_BITS
            && let Some(fraction) = self
                .field
                .as_fraction(value)
                .filter(|_| *value != self.field.one())
        {
            let raised = |part| pasl_arith::long_power(part, exponent, &self.budget);
            let fraction =
                crate::BigRational::new_raw(raised(fraction.numer())?, raised(fraction.denom())?);
            let monomial = self.power(&self.monomial(monomial.clone()), exponent)?;
            return Ok(self.scale(&monomial, &self.field.fraction(&fraction)?));
        }
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            self.budget.check_now()?;
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(base, &power)?;
            }
        }
        Ok(power)
    }

    /// The greatest degree of a term, unless the element is 0.
    pub fn degree(&self, element: &Polynomial<F>) -> Option<u64> {
        element
            .monomials()
            .map(|monomial| self.algebra.degree(monomial))
            .max()
    }

    /// Whether all terms have one degree.
    pub fn is_homogeneous(&self, element: &Polynomial<F>) -> bool {
        let mut degrees = element
            .monomials()
            .map(|monomial| self.algebra.degree(monomial));
        degrees
            .next()
            .is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// The image in `target` of an element, under the homomorphism with these images of generators.
    ///
    /// The target may be over another field, if every coefficient is a fraction.
    pub fn substitute<G: Field>(
        &self,
        element: &Polynomial<F>,
        target: &Ring<G>,
        mut image: impl FnMut(&Monomial) -> Result<Polynomial<G>>,
    ) -> Result<Polynomial<G>> {
        let mut summands = Vec::with_capacity(element.terms().len());
        for (monomial, coefficient) in element.terms() {
            self.budget.check()?;
            let mut term =
                target.constant(target.field.element(&self.field.constant(coefficient))?);
            for (generator, exponent) in self.algebra.factors(monomial) {
                let image = image(&generator)?;
                let power = if exponent == 1 {
                    image
                } else {
                    target.power(&image, exponent)?
                };
                term = target.multiply(&power, &term)?;
            }
            summands.push(term);
        }
        Ok(target.sum(summands))
    }

    /// The element of `target` that is written the same way: a change of order or of field.
    pub fn transfer<G: Field>(
        &self,
        element: &Polynomial<F>,
        target: &Ring<G>,
    ) -> Result<Polynomial<G>> {
        if !Arc::ptr_eq(&self.algebra, &target.algebra) {
            return self.substitute(element, target, |generator| {
                target.generator(&self.algebra.symbol(generator))
            });
        }
        element.try_map_coefficients(&target.field, |value| {
            target.field.element(&self.field.constant(value))
        })
    }

    /// The element's canonical text, such as `5/2*[1,2,4]^2*[3,5,6] + 1`, or `{f, g}` in a module.
    pub fn display<'a>(&'a self, element: &'a Polynomial<F>) -> impl fmt::Display + 'a {
        Text(self, element)
    }
}

/// Sorts the indices, and returns the sign of the permutation, or 0 if an index repeats.
fn sort_with_sign(indices: &mut [u32]) -> i64 {
    let mut places: Vec<usize> = (0..indices.len()).collect();
    places.sort_unstable_by_key(|&place| indices[place]);
    indices.sort_unstable();
    let mut sign = i64::from(indices.windows(2).all(|pair| pair[0] < pair[1]));
    for start in 0..places.len() {
        while places[start] != start {
            let other = places[start];
            places.swap(start, other);
            sign = -sign;
        }
    }
    sign
}

impl<F: Field> fmt::Debug for Ring<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} over {}", self.algebra, self.field)
    }
}
