//! Straightening on interned monomials.
//!
//! Every product is built from products of one generator and one standard monomial, and those are
//! cached. If such a product is not standard, a law's left side divides it, and the law's right
//! side times the cofactor is again a sum of such products, each lower than the first.

use std::ops::Range;
use std::sync::Arc;

use ahash::AHashMap;
use pasl_monomial::{DivisorIndex, MonomialId, MonomialTable};
use smallvec::SmallVec;

use crate::{Algebra, Budget, Error, Field, Law, Monomial, Polynomial, Result, Ring, Structure};

/// Terms with distinct monomials and nonzero coefficients, in no order.
pub type Terms<F> = Vec<(MonomialId, <F as Field>::Element)>;

type Factors = SmallVec<[(MonomialId, u32); 8]>;

/// Multiples of cached products that are still to be added up.
type Summands<F> = SmallVec<[(Span, <F as Field>::Element); 8]>;

/// A run of entries in one of the multiplier's arenas.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Span {
    start: u32,
    len: u32,
}

impl Span {
    /// Marks what is not known yet.
    const PENDING: Self = Self {
        start: u32::MAX,
        len: 0,
    };

    fn new(range: Range<usize>) -> Result<Self> {
        crate::limits::require(
            "the number of cached terms",
            range.end as u128,
            u64::from(u32::MAX) - 1,
        )?;
        Ok(Self {
            start: range.start as u32,
            len: range.len() as u32,
        })
    }

    fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

/// How the law that applies to a product is found. A law's right side is a span of terms.
enum Laws {
    None,
    /// Asked of the algebra for each pair of generators, when first needed.
    Pairs(AHashMap<(MonomialId, MonomialId), Option<Span>>),
    Listed {
        left: DivisorIndex,
        right: Vec<Span>,
    },
}

/// One thread's table of monomials and cache of products. After an error it must be dropped.
pub struct Multiplier<F: Field> {
    algebra: Arc<dyn Algebra>,
    field: F,
    budget: Budget,
    /// The monomials that ids name.
    pub table: MonomialTable,
    laws: Laws,
    /// The arena of cached terms.
    terms: Terms<F>,
    products: AHashMap<(MonomialId, MonomialId), Span>,
    /// The arena of factors, and each monomial's span in it.
    factors: Vec<(MonomialId, u32)>,
    factor_spans: Vec<Span>,
    /// For each monomial, its place in the sum being formed, counted from 1.
    places: Vec<u32>,
}

impl<F: Field> Multiplier<F> {
    /// A multiplier with empty caches.
    pub fn new(ring: &Ring<F>) -> Result<Self> {
        let algebra = ring.algebra();
        let mut multiplier = Self {
            algebra: algebra.clone(),
            field: ring.field().clone(),
            budget: ring.budget().clone(),
            table: MonomialTable::new(algebra.one().iter().len()),
            laws: Laws::None,
            terms: Vec::new(),
            products: AHashMap::new(),
            factors: Vec::new(),
            factor_spans: Vec::new(),
            places: Vec::new(),
        };
        multiplier.laws = match algebra.scalar_structure() {
            Structure::Polynomial => Laws::None,
            Structure::Hibi(_) => Laws::Pairs(AHashMap::new()),
            _ => {
                let laws = algebra.laws(ring.budget())?;
                let left = laws.iter().map(Law::left_vector).collect::<Result<_>>()?;
                let right = laws
                    .iter()
                    .map(|law| multiplier.store_law(law))
                    .collect::<Result<_>>()?;
                Laws::Listed { left, right }
            }
        };
        Ok(multiplier)
    }

    /// Roughly the bytes that the table and the caches take.
    pub fn bytes(&self) -> usize {
        let per_monomial = 12 * self.table.len() + 8 * self.factors.len();
        self.table.bytes()
            + size_of_val(self.terms.as_slice())
            + 17 * self.products.capacity()
            + per_monomial
    }

    /// Whether every product of standard monomials is standard.
    pub fn is_free(&self) -> bool {
        matches!(self.laws, Laws::None)
    }

    /// The straightened product. The factors of `left`'s terms are applied one at a time.
    pub fn multiply(
        &mut self,
        left: &Polynomial<F>,
        right: &Polynomial<F>,
    ) -> Result<Polynomial<F>> {
        let (left, right) = (self.intern(left)?, self.intern(right)?);
        let (mut product, mut merged_len) = (Terms::<F>::new(), 0);
        for (monomial, factor) in left {
            self.budget.check()?;
            let multiple = self.times_monomial(monomial, &right)?.into_iter();
            product.extend(multiple.map(|(id, value)| (id, self.field.multiply(&value, &factor))));
            if product.len() > 2 * merged_len + 4096 {
                product = merge(
                    &self.field,
                    &mut self.places,
                    self.table.len(),
                    product.into_iter(),
                );
                merged_len = product.len();
            }
        }
        let mut product = merge(
            &self.field,
            &mut self.places,
            self.table.len(),
            product.into_iter(),
        );
        product.sort_unstable_by(|left, right| self.table.compare(right.0, left.0));
        let terms = product
            .into_iter()
            .map(|(id, value)| (self.table.get(id), value));
        Ok(Polynomial::from_terms(&self.field, terms))
    }

    fn intern(&mut self, element: &Polynomial<F>) -> Result<Terms<F>> {
        let terms = element.terms().iter();
        terms
            .map(|(monomial, value)| Ok((self.table.intern(monomial)?, value.clone())))
            .collect()
    }

    /// The generators of a standard monomial, with their exponents.
    pub fn factors(&mut self, monomial: MonomialId) -> Result<Factors> {
        let span = self.factor_span(monomial)?;
        Ok(Factors::from_slice(&self.factors[span.range()]))
    }

    #[inline]
    fn factor_span(&mut self, monomial: MonomialId) -> Result<Span> {
        if let Some(&span) = self
            .factor_spans
            .get(monomial.index())
            .filter(|&&span| span != Span::PENDING)
        {
            return Ok(span);
        }
        let start = self.factors.len();
        for (generator, exponent) in self.algebra.factors(&self.table.get(monomial)) {
            crate::limits::require("an exponent", exponent.into(), u32::MAX.into())?;
            self.factors
                .push((self.table.intern(&generator)?, exponent as u32));
        }
        let span = Span::new(start..self.factors.len())?;
        self.factor_spans.resize(self.table.len(), Span::PENDING);
        self.factor_spans[monomial.index()] = span;
        Ok(span)
    }

    /// A standard monomial times a sum of terms.
    pub fn times_monomial(
        &mut self,
        monomial: MonomialId,
        terms: &[(MonomialId, F::Element)],
    ) -> Result<Terms<F>> {
        if self.is_free() {
            return self.shift(monomial, terms);
        }
        let mut product = terms.to_vec();
        for (generator, exponent) in self.factors(monomial)?.into_iter().rev() {
            product = self.times_power(generator, exponent, product)?;
        }
        Ok(product)
    }

    /// The product when each term's is standard.
    fn shift(
        &mut self,
        monomial: MonomialId,
        terms: &[(MonomialId, F::Element)],
    ) -> Result<Terms<F>> {
        let shift = |(id, value): &(MonomialId, F::Element)| {
            Ok((self.table.product(monomial, *id)?, value.clone()))
        };
        terms.iter().map(shift).collect()
    }

    fn times_power(
        &mut self,
        generator: MonomialId,
        exponent: u32,
        mut terms: Terms<F>,
    ) -> Result<Terms<F>> {
        for left in (1..=exponent).rev() {
            if left > 2 {
                let power = self.table.get(generator).power(left.into())?;
                if self.stays_standard(generator, &power, &terms)? {
                    let power = self.table.intern(&power)?;
                    return self.shift(power, &terms);
                }
            }
            terms = self.times_generator(generator, &terms)?;
        }
        Ok(terms)
    }

    /// Whether `power`, a power of `generator`, times each of the terms is standard.
    fn stays_standard(
        &mut self,
        generator: MonomialId,
        power: &Monomial,
        terms: &Terms<F>,
    ) -> Result<bool> {
        for &(monomial, _) in terms {
            let has_law = match &self.laws {
                Laws::Listed { left, .. } => {
                    left.has_divisor(&power.product(&self.table.get(monomial))?)
                }
                _ => self.applicable_law(generator, monomial)?.is_some(),
            };
            if has_law {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A generator times a sum of terms.
    pub fn times_generator(
        &mut self,
        generator: MonomialId,
        terms: &[(MonomialId, F::Element)],
    ) -> Result<Terms<F>> {
        let mut summands = Summands::<F>::with_capacity(terms.len());
        for (monomial, value) in terms {
            summands.push((self.product(generator, *monomial)?, value.clone()));
        }
        Ok(self.add_up(&summands))
    }

    fn add_up(&mut self, summands: &Summands<F>) -> Terms<F> {
        let (field, terms) = (&self.field, &self.terms);
        let multiples = summands.iter().flat_map(|(span, factor)| {
            terms[span.range()]
                .iter()
                .map(move |(id, value)| (*id, field.multiply(value, factor)))
        });
        merge(field, &mut self.places, self.table.len(), multiples)
    }

    /// The cached product of a generator and a standard monomial.
    #[inline]
    fn product(&mut self, generator: MonomialId, monomial: MonomialId) -> Result<Span> {
        match self.products.get(&(generator, monomial)) {
            Some(&span) => Ok(span),
            None => self.new_product(generator, monomial),
        }
    }

    fn new_product(&mut self, generator: MonomialId, monomial: MonomialId) -> Result<Span> {
        self.budget.check()?;
        let span = match self.applicable_law(generator, monomial)? {
            None => {
                let product = self.table.product(generator, monomial)?;
                self.store([(product, self.field.one())])?
            }
            Some((right, cofactor)) => {
                // The depth can grow with the exponents, so the stack must be able to follow.
                let terms =
                    stacker::maybe_grow(64 << 10, 1 << 20, || self.rewrite(right, cofactor))?;
                self.store(terms)?
            }
        };
        self.products.insert((generator, monomial), span);
        Ok(span)
    }

    /// A law's right side times a standard monomial.
    fn rewrite(&mut self, right: Span, cofactor: MonomialId) -> Result<Terms<F>> {
        let mut summands = Summands::<F>::new();
        for index in right.range() {
            let (monomial, value) = self.terms[index].clone();
            match *self.factors(monomial)? {
                [(first, 1), (second, 1)] => {
                    for inner in self.product(second, cofactor)?.range() {
                        let (term, factor) = self.terms[inner].clone();
                        summands.push((
                            self.product(first, term)?,
                            self.field.multiply(&factor, &value),
                        ));
                    }
                }
                _ => {
                    let product = self.times_monomial(monomial, &[(cofactor, self.field.one())])?;
                    summands.push((self.store(product)?, value));
                }
            }
        }
        Ok(self.add_up(&summands))
    }

    /// The right side of a law whose left side divides the product, and the standard cofactor.
    fn applicable_law(
        &mut self,
        generator: MonomialId,
        monomial: MonomialId,
    ) -> Result<Option<(Span, MonomialId)>> {
        if let Laws::Listed { left, right } = &self.laws {
            let product = self
                .table
                .get(generator)
                .product(&self.table.get(monomial))?;
            let Some(law) = left.divisors(&product).next() else {
                return Ok(None);
            };
            return Ok(Some((
                right[law],
                self.table.intern(&product.excess(&left.monomials()[law]))?,
            )));
        }
        for index in self.factor_span(monomial)?.range() {
            let factor = self.factors[index].0;
            if let Some(right) = self.pair_law(generator, factor)? {
                return Ok(Some((right, self.table.excess(monomial, factor)?)));
            }
        }
        Ok(None)
    }

    #[inline]
    fn pair_law(&mut self, left: MonomialId, right: MonomialId) -> Result<Option<Span>> {
        let key = if left.index() < right.index() {
            (left, right)
        } else {
            (right, left)
        };
        let Laws::Pairs(known) = &self.laws else {
            return Ok(None);
        };
        if let Some(&law) = known.get(&key) {
            return Ok(law);
        }
        let law = self
            .algebra
            .law(&self.table.get(left), &self.table.get(right), &self.budget)?;
        let span = law.map(|law| self.store_law(&law)).transpose()?;
        if let Laws::Pairs(known) = &mut self.laws {
            known.insert(key, span);
        }
        Ok(span)
    }

    fn store_law(&mut self, law: &Law) -> Result<Span> {
        let left = law.left_vector()?;
        let mut terms = Terms::<F>::with_capacity(law.right.len());
        for (value, monomial) in &law.right {
            let value = self.field.fraction(value)?;
            if self.field.is_zero(&value) {
                continue;
            }
            // Rewriting ends because each law lowers the vector. In a Hibi ring it may stay equal.
            if *monomial > left {
                let reason = format!("a law of {} has a term above its left side", self.algebra);
                return Err(Error::Invalid(reason));
            }
            terms.push((self.table.intern(monomial)?, value));
        }
        self.store(terms)
    }

    fn store(&mut self, terms: impl IntoIterator<Item = (MonomialId, F::Element)>) -> Result<Span> {
        let start = self.terms.len();
        self.terms.extend(terms);
        Span::new(start..self.terms.len())
    }
}

/// Adds up terms with equal monomials. `places` is all zero before and after.
#[inline]
fn merge<F: Field>(
    field: &F,
    places: &mut Vec<u32>,
    monomials: usize,
    terms: impl Iterator<Item = (MonomialId, F::Element)>,
) -> Terms<F> {
    places.resize(monomials, 0);
    let mut sum = Terms::<F>::with_capacity(16);
    terms.for_each(|(id, value)| match places[id.index()] as usize {
        0 => {
            sum.push((id, value));
            places[id.index()] = sum.len() as u32;
        }
        place => sum[place - 1].1 = field.add(&sum[place - 1].1, &value),
    });
    sum.retain(|(id, value)| {
        places[id.index()] = 0;
        !field.is_zero(value)
    });
    sum
}
