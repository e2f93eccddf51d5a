//! Products and exact quotients.
//!
//! Both add multiples of one polynomial into a [`Table`]. The table is chosen by how densely the
//! monomials lie, and holds double words where no sum can overflow.

use pasl_arith::{Domain, Result, dividing_by};

use crate::tables::{Array, Coding, Hashed, Table, Tree};
use crate::{Exponents, Polynomials, Sparse, Term};

/// Up to this many products of terms are simply listed and sorted.
const MAX_SORTED_PRODUCTS: usize = 512;
/// A shorter dividend does not repay the coding of its monomials.
const MIN_CODED_TERMS: usize = 48;
/// The most places in an array.
const MAX_VOLUME: u64 = 1 << 24;

/// How coefficients are multiplied and added.
trait Sums<D: Domain> {
    type Factor;
    type Sum: Clone + PartialEq;

    fn zero(&self) -> Self::Sum;

    /// A coefficient as a factor, unless it is too large.
    fn factor(&self, value: &D::Element) -> Option<Self::Factor>;

    fn add_product(&self, sum: &mut Self::Sum, left: &Self::Factor, right: &Self::Factor);

    fn value(&self, sum: Self::Sum) -> D::Element;
}

/// Sums in the domain itself.
struct Elements<'a, D>(&'a D);

impl<D: Domain> Sums<D> for Elements<'_, D> {
    type Factor = D::Element;
    type Sum = D::Element;

    fn zero(&self) -> D::Element {
        self.0.zero()
    }

    #[inline]
    fn factor(&self, value: &D::Element) -> Option<D::Element> {
        Some(value.clone())
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut D::Element, left: &D::Element, right: &D::Element) {
        self.0.add_product(sum, left, right);
    }

    #[inline]
    fn value(&self, sum: D::Element) -> D::Element {
        sum
    }
}

/// Sums of products of words, for multiples of one polynomial.
struct Words<'a, D> {
    domain: &'a D,
    /// With factors up to this, no sum of multiples passes 2^127.
    largest: u128,
}

impl<'a, D: Domain> Words<'a, D> {
    fn new(domain: &'a D, multiplied: &[Term<D::Element>]) -> Option<Self> {
        let sizes = multiplied
            .iter()
            .map(|(_, value)| Some(u128::from(domain.to_word(value)?.unsigned_abs())));
        let largest = (1 << 126) / sizes.sum::<Option<u128>>()?.max(1);
        Some(Self { domain, largest })
    }
}

impl<D: Domain> Sums<D> for Words<'_, D> {
    type Factor = i64;
    type Sum = i128;

    fn zero(&self) -> i128 {
        0
    }

    #[inline]
    fn factor(&self, value: &D::Element) -> Option<i64> {
        (self.domain.to_word(value)).filter(|word| u128::from(word.unsigned_abs()) <= self.largest)
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut i128, &left: &i64, &right: &i64) {
        *sum = sum.wrapping_add(i128::from(left).wrapping_mul(right.into()));
    }

    #[inline]
    fn value(&self, sum: i128) -> D::Element {
        self.domain.double_word(sum)
    }
}

/// A product or a quotient.
#[derive(Clone, Copy)]
enum Job<'a, E> {
    Multiply {
        short: &'a Sparse<E>,
        long: &'a Sparse<E>,
    },
    Divide {
        dividend: &'a Sparse<E>,
        divisor: &'a Sparse<E>,
    },
}

/// Why a job gave no polynomial.
enum Failure {
    Remainder,
    /// A coefficient is too large for the way of adding.
    Overflow,
}

type Outcome<E> = Result<Result<Sparse<E>, Failure>>;

impl<D: Domain> Polynomials<'_, D> {
    /// Appends the terms of a product, for [`collect`](Self::collect) to add up.
    #[inline]
    pub fn push_product(
        self,
        terms: &mut Vec<Term<D::Element>>,
        left: &[Term<D::Element>],
        right: &[Term<D::Element>],
    ) {
        terms.reserve(left.len() * right.len());
        for (monomial, value) in left {
            let times = |(other, factor): &Term<_>| {
                (monomial.times(other), self.domain.multiply(value, factor))
            };
            terms.extend(right.iter().map(times));
        }
    }

    /// The product.
    pub fn multiply(
        self,
        left: &Sparse<D::Element>,
        right: &Sparse<D::Element>,
    ) -> Result<Sparse<D::Element>> {
        let (short, long) = if left.len() <= right.len() {
            (left, right)
        } else {
            (right, left)
        };
        let count = short.len().saturating_mul(long.len());
        if count <= MAX_SORTED_PRODUCTS || short.len() <= 2 {
            // Sorting merges the runs that the longer factor gives.
            let mut terms = Vec::new();
            self.budget.check()?;
            self.push_product(&mut terms, short.terms(), long.terms());
            return Ok(self.collect(terms));
        }
        let (job, degrees) = (
            Job::Multiply { short, long },
            left.degrees().times(right.degrees()),
        );
        Ok(self
            .run(&job, long, &degrees, 4 * count as u64)?
            .expect("a product has no remainder"))
    }

    /// The product of several polynomials.
    pub fn product_of(self, factors: &[Sparse<D::Element>]) -> Result<Sparse<D::Element>> {
        factors.iter().try_fold(self.one(), |product, factor| {
            self.multiply(&product, factor)
        })
    }

    /// A power.
    pub fn power(self, base: &Sparse<D::Element>, exponent: u64) -> Result<Sparse<D::Element>> {
        pasl_arith::power_by(self.one(), base, exponent, |left, right| {
            self.multiply(left, right)
        })
    }

    /// The quotient, if the divisor is not 0 and leaves neither a remainder nor a fraction.
    ///
    /// By Gauss's lemma, a [`normalized`](Self::normalized) divisor that divides over QQ does so over ZZ.
    #[inline]
    pub fn divide(
        self,
        dividend: &Sparse<D::Element>,
        divisor: &Sparse<D::Element>,
    ) -> Result<Option<Sparse<D::Element>>> {
        let ([own_first, ..], [first, ..]) = (divisor.terms(), dividend.terms()) else {
            return Ok((!divisor.is_zero()).then_some(Sparse::ZERO));
        };
        let [own_last, last] = [divisor, dividend].map(|side| &side.terms()[side.len() - 1].0);
        if divisor.degrees().divides(dividend.degrees())
            && own_first.0.divides(&first.0)
            && own_last.divides(last)
        {
            return self.long_division(dividend, divisor);
        }
        Ok(None)
    }

    fn long_division(
        self,
        dividend: &Sparse<D::Element>,
        divisor: &Sparse<D::Element>,
    ) -> Result<Option<Sparse<D::Element>>> {
        let (job, [len, own]) = (
            Job::Divide { dividend, divisor },
            [dividend, divisor].map(|side| side.len() as u64),
        );
        if dividend.degrees() == divisor.degrees() && len != own {
            return Ok(None);
        } else if dividend.len() < MIN_CODED_TERMS {
            return Ok(self
                .in_table(&job, &Elements(self.domain), Tree::new(self.domain.zero()))?
                .ok());
        }
        self.run(
            &job,
            divisor,
            dividend.degrees(),
            (256 * len).min(8 * len.max(own * own)),
        )
    }

    /// The quotient by a divisor that is known to leave no remainder.
    pub fn cancel(
        self,
        multiple: Sparse<D::Element>,
        divisor: &Sparse<D::Element>,
    ) -> Result<Sparse<D::Element>> {
        if divisor.is_constant() && divisor.terms()[0].1 == self.domain.one() {
            return Ok(multiple);
        }
        Ok(self
            .divide(&multiple, divisor)?
            .expect("the divisor divides"))
    }

    /// Does a job whose monomials all divide `degrees`, in an array if that has at most `volume` places.
    fn run(
        self,
        job: &Job<D::Element>,
        multiplied: &Sparse<D::Element>,
        degrees: &Exponents,
        volume: u64,
    ) -> Result<Option<Sparse<D::Element>>> {
        let (coding, volume) = (Coding::new(degrees), volume.min(MAX_VOLUME));
        let mut outcome = Err(Failure::Overflow);
        if let Some(words) = Words::new(self.domain, multiplied.terms()) {
            outcome = self.with_sums(job, &words, coding.as_ref(), volume)?;
        }
        if let Err(Failure::Overflow) = outcome {
            outcome = self.with_sums(job, &Elements(self.domain), coding.as_ref(), volume)?;
        }
        Ok(outcome.ok())
    }

    fn with_sums<S: Sums<D>>(
        self,
        job: &Job<D::Element>,
        sums: &S,
        coding: Option<&Coding>,
        volume: u64,
    ) -> Outcome<D::Element> {
        match coding {
            Some(coding) if coding.volume <= volume => {
                self.reserve_elements(2 * coding.volume)?;
                self.in_table(job, sums, Array::new(coding, sums.zero()))
            }
            Some(coding) => self.in_table(job, sums, Hashed::new(coding, sums.zero())),
            None => self.in_table(job, sums, Tree::new(sums.zero())),
        }
    }

    fn in_table<S: Sums<D>, T: Table<S::Sum>>(
        self,
        job: &Job<D::Element>,
        sums: &S,
        table: T,
    ) -> Outcome<D::Element> {
        let multiplied = match job {
            Job::Multiply { long, .. } => long.terms(),
            Job::Divide { divisor, .. } => &divisor.terms()[1..],
        };
        let coded = |(monomial, value): &Term<_>| Some((table.key(monomial), sums.factor(value)?));
        let Some(multiplied) = multiplied.iter().map(coded).collect() else {
            return Ok(Err(Failure::Overflow));
        };
        let work = Work {
            ring: self,
            sums,
            table,
            multiplied,
        };
        match job {
            Job::Multiply { short, .. } => work.product(short),
            Job::Divide { dividend, divisor } => work.quotient(dividend, divisor),
        }
    }

    /// The remainder by `divisor`, as polynomials in one variable, of the dividend times a power of the
    /// divisor's [`initial`](Sparse::initial). `multiply` forms the products, and may count them.
    pub fn pseudo_remainder<Halt>(
        self,
        dividend: &Sparse<D::Element>,
        divisor: &Sparse<D::Element>,
        variable: usize,
        multiply: impl Fn(&Sparse<D::Element>, &Sparse<D::Element>) -> Result<Sparse<D::Element>, Halt>,
    ) -> Result<Sparse<D::Element>, Halt> {
        let (degree, initial) = (divisor.degree_in(variable), divisor.initial(variable));
        let (tail, mut rest) = (self.negate(divisor.tail(variable)), dividend.clone());
        while !rest.is_zero()
            && let Some(excess) = rest.degree_in(variable).checked_sub(degree)
        {
            let top = multiply(
                &self.monomial(Exponents::ONE.with(variable, excess)),
                &rest.initial(variable),
            )?;
            rest = self.add(
                &multiply(&initial, &rest.tail(variable))?,
                &multiply(&top, &tail)?,
            );
        }
        Ok(rest)
    }
}

/// A table that takes multiples of one polynomial.
struct Work<'a, D: Domain, S: Sums<D>, T: Table<S::Sum>> {
    ring: Polynomials<'a, D>,
    sums: &'a S,
    table: T,
    multiplied: Vec<(T::Key, S::Factor)>,
}

impl<D: Domain, S: Sums<D>, T: Table<S::Sum>> Work<'_, D, S, T> {
    /// Adds a multiple, and tells whether the coefficient was small enough.
    fn add_multiple(&mut self, monomial: &Exponents, value: &D::Element) -> Result<bool> {
        self.ring.budget.check()?;
        let Some(factor) = self.sums.factor(value) else {
            return Ok(false);
        };
        let key = self.table.key(monomial);
        for (other, value) in &self.multiplied {
            self.sums
                .add_product(self.table.at(&key, other), &factor, value);
        }
        Ok(true)
    }

    fn product(mut self, factor: &Sparse<D::Element>) -> Outcome<D::Element> {
        for (monomial, value) in factor.terms() {
            if !self.add_multiple(monomial, value)? {
                return Ok(Err(Failure::Overflow));
            }
        }
        let (mut terms, least) = (Vec::new(), self.table.key(&Exponents::ONE));
        while let Some((key, sum)) = self.table.pop(&least) {
            self.ring.budget.check()?;
            let value = self.sums.value(sum);
            if !self.ring.domain.is_zero(&value) {
                terms.push((self.table.monomial(key), value));
            }
        }
        Ok(Ok(Sparse::from_sorted(terms)))
    }

    /// The table holds what has been subtracted from the dividend and not yet met.
    fn quotient(
        mut self,
        dividend: &Sparse<D::Element>,
        divisor: &Sparse<D::Element>,
    ) -> Outcome<D::Element> {
        let (domain, (leading, leading_value)) = (self.ring.domain, &divisor.terms()[0]);
        let (room, divide) = (
            dividend.degrees().over(divisor.degrees()),
            dividing_by(domain, leading_value),
        );
        let mut quotient = Vec::new();
        for (own, own_value) in dividend.terms() {
            let (own_key, mut is_read) = (self.table.key(own), false);
            while !is_read {
                let (key, value) = match self.table.pop(&own_key) {
                    Some((key, sum)) if key != own_key => (Some(key), self.sums.value(sum)),
                    Some((_, sum)) => (None, domain.add(own_value, &self.sums.value(sum))),
                    None => (None, own_value.clone()),
                };
                is_read = key.is_none();
                if domain.is_zero(&value) {
                    continue;
                }
                let monomial = key.map_or_else(|| own.clone(), |key| self.table.monomial(key));
                let monomial = leading.divides(&monomial).then(|| monomial.over(leading));
                let Some((monomial, value)) = monomial
                    .filter(|monomial| monomial.divides(&room))
                    .zip(divide(&value))
                else {
                    return Ok(Err(Failure::Remainder));
                };
                if !self.add_multiple(&monomial, &domain.negate(&value))? {
                    return Ok(Err(Failure::Overflow));
                }
                quotient.push((monomial, value));
            }
        }
        // No term of a true quotient leads to a monomial below the dividend's last.
        let least = self.table.key(&Exponents::ONE);
        while let Some((_, sum)) = self.table.pop(&least) {
            if !domain.is_zero(&self.sums.value(sum)) {
                return Ok(Err(Failure::Remainder));
            }
        }
        Ok(Ok(Sparse::from_sorted(quotient)))
    }
}
