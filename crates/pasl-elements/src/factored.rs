//! Products and fractions that stay in their factors for as long as they can.
//!
//! A long product of brackets may have millions of standard terms. So a sum first takes out what its
//! terms have in common, and a fraction cancels factor against factor.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Error, Field, Monomial, Polynomial, Result, Ring, Structure, limits};

use crate::{constant, divide, gcd, invalid};

/// A product of powers of elements. Some exponents may be negative, on factors that are not 0.
#[derive(Clone, Debug)]
pub struct Factored<F: Field> {
    /// They multiply in a tree: one by one, many would take quadratic time.
    numbers: Vec<F::Element>,
    powers: Vec<(Polynomial<F>, i64)>,
}

impl<F: Field> From<Polynomial<F>> for Factored<F> {
    fn from(element: Polynomial<F>) -> Self {
        match element.single_term() {
            Some((monomial, value)) if monomial.is_one() => Self::number(value.clone()),
            _ => Self {
                numbers: Vec::new(),
                powers: vec![(element, 1)],
            },
        }
    }
}

impl<F: Field> Factored<F> {
    /// The empty product.
    pub fn one() -> Self {
        Self {
            numbers: Vec::new(),
            powers: Vec::new(),
        }
    }

    /// A number.
    pub fn number(value: F::Element) -> Self {
        Self {
            numbers: vec![value],
            powers: Vec::new(),
        }
    }

    /// Multiplies it by another.
    pub fn multiply(&mut self, other: Self) {
        self.numbers.extend(other.numbers);
        self.powers.extend(other.powers);
    }

    /// Whether a factor is 0. In a domain, that is whether the product is.
    pub fn has_zero(&self, ring: &Ring<F>) -> bool {
        self.numbers
            .iter()
            .any(|number| ring.field().is_zero(number))
            || self.powers.iter().any(|power| power.0.is_zero())
    }

    /// The factors that are no numbers, with their exponents.
    pub fn powers(&self) -> &[(Polynomial<F>, i64)] {
        &self.powers
    }

    /// Whether a factor that is no number has a negative exponent.
    pub fn has_divisor(&self) -> bool {
        self.powers.iter().any(|power| power.1 < 0)
    }

    /// The product of its numbers.
    pub fn coefficient(&self, ring: &Ring<F>) -> F::Element {
        let (field, numbers) = (ring.field(), self.numbers.iter().cloned());
        numbers
            .tree_reduce(|left, right| field.multiply(&left, &right))
            .unwrap_or_else(|| field.one())
    }

    /// The power. It fails for a negative power of 0.
    pub fn power(mut self, ring: &Ring<F>, exponent: i64) -> Result<Self> {
        let field = ring.field();
        match exponent {
            0 => return Ok(Self::one()),
            1 => return Ok(self),
            ..0 if self.has_zero(ring) => {
                return invalid(format!("division by zero: this is 0 over {field}"));
            }
            _ => {}
        }
        if !self.numbers.is_empty() {
            let mut base = self.coefficient(ring);
            if exponent < 0 {
                base = field.inverse(&base).expect("it is not 0");
            }
            if exponent != -1 {
                let power = ring.power(&ring.constant(base), exponent.unsigned_abs())?;
                base = constant(ring, &power).expect("a power of a number is one");
            }
            self.numbers = vec![base];
        }
        for (base, own) in &mut self.powers {
            let degree =
                u128::from(ring.degree(base).unwrap_or(0).max(1)) * u128::from(own.unsigned_abs());
            limits::require(
                "the degree of a power",
                degree * u128::from(exponent.unsigned_abs()),
                limits::DEGREE,
            )?;
            *own *= exponent;
        }
        Ok(self)
    }

    /// The same product with each factor once, monic, and no product of generators among them.
    pub fn collected(self, ring: &Ring<F>) -> Result<Self> {
        if self.has_zero(ring) {
            return Ok(Self::number(ring.field().zero()));
        }
        let (mut collected, mut places) = (Self::number(self.coefficient(ring)), AHashMap::new());
        for (base, exponent) in self.powers {
            ring.budget().check()?;
            if let Some(leading) = base
                .leading_coefficient()
                .filter(|&own| *own != ring.field().one())
            {
                collected.multiply(Self::number(leading.clone()).power(ring, exponent)?);
            }
            let parts = match base.single_term() {
                Some((monomial, _)) => {
                    let factors = ring.algebra().factors(monomial).into_iter();
                    factors
                        .map(|(generator, own)| (ring.monomial(generator), own as i64 * exponent))
                        .collect()
                }
                None => vec![(ring.monic(&base), exponent)],
            };
            for (part, exponent) in parts {
                let place = *places.entry(part.clone()).or_insert(collected.powers.len());
                match collected.powers.get_mut(place) {
                    Some((_, own)) => *own += exponent,
                    None => collected.powers.push((part, exponent)),
                }
            }
        }
        collected.powers.retain(|power| power.1 != 0);
        Ok(collected)
    }

    /// The product, if it is plainly one standard term. Reading a long sum is mostly these.
    fn standard_term(&self, ring: &Ring<F>) -> Result<Option<Polynomial<F>>> {
        let (algebra, field) = (ring.algebra(), ring.field());
        let is_standard = |left: &Monomial, right: &Monomial| match algebra.structure() {
            Structure::Polynomial => true,
            Structure::Hibi(poset) => poset.is_standard_product(left, right),
            _ => false,
        };
        let (mut product, mut coefficient, mut degree) =
            (None::<Monomial>, self.coefficient(ring), 0);
        for &(ref base, exponent) in &self.powers {
            let power = match base.single_term() {
                Some((monomial, value)) if exponent == 1 => {
                    coefficient = field.multiply(&coefficient, value);
                    monomial.clone()
                }
                Some((monomial, value))
                    if exponent > 1 && *value == field.one() && is_standard(monomial, monomial) =>
                {
                    monomial.power(exponent as u64)?
                }
                _ => return Ok(None),
            };
            degree += u128::from(algebra.degree(&power));
            limits::require("the degree of a product", degree, limits::DEGREE)?;
            product = Some(match product {
                Some(earlier) if is_standard(&earlier, &power) => earlier.product(&power)?,
                Some(_) => return Ok(None),
                None => power,
            });
        }
        Ok(Some(Polynomial::term(
            field,
            product.unwrap_or_else(|| algebra.one()),
            coefficient,
        )))
    }

    /// The product of its numbers and of its powers with positive exponents, straightened.
    pub fn numerator(&self, ring: &Ring<F>) -> Result<Polynomial<F>> {
        if self.has_zero(ring) {
            return Ok(Polynomial::zero());
        } else if let ([], [(only, 1)]) = (&self.numbers[..], &self.powers[..]) {
            return Ok(only.clone());
        } else if let Some(term) = self.standard_term(ring)? {
            return Ok(term);
        }
        let power = |(base, exponent): &(Polynomial<F>, i64)| match exponent {
            1 => Ok(base.clone()),
            _ => ring.power(base, *exponent as u64),
        };
        let factors: Vec<_> = self
            .powers
            .iter()
            .filter(|power| power.1 > 0)
            .map(power)
            .try_collect()?;
        Ok(ring.scale(&ring.product(&factors)?, &self.coefficient(ring)))
    }

    /// The same fraction in lowest terms: no factor above the line shares a divisor with one below.
    pub fn reduced(self, ring: &Ring<F>) -> Result<Self> {
        let mut fraction = if self.has_divisor() {
            self.collected(ring)?
        } else {
            self
        };
        let mut coprime = ahash::AHashSet::new();
        'search: while fraction.has_divisor() {
            let sides = [1, -1].map(|sign| {
                fraction
                    .powers
                    .iter()
                    .positions(|own| own.1.signum() == sign)
                    .collect_vec()
            });
            for (&above, &below) in sides[0].iter().cartesian_product(&sides[1]) {
                let [(upper, up), (lower, down)] =
                    [above, below].map(|place| fraction.powers[place].clone());
                if !coprime.insert((upper.clone(), lower.clone())) {
                    continue;
                }
                let common = gcd(ring, &upper, &lower)?;
                if constant(ring, &common).is_none() {
                    coprime.remove(&(upper.clone(), lower.clone()));
                    let cofactor = |multiple| {
                        Ok::<_, Error>(divide(ring, multiple, &common)?.expect("a divisor divides"))
                    };
                    (fraction.powers[above].0, fraction.powers[below].0) =
                        (cofactor(&upper)?, cofactor(&lower)?);
                    fraction.powers.push((common, up + down));
                    fraction = fraction.collected(ring)?;
                    continue 'search;
                }
            }
            break;
        }
        Ok(fraction)
    }

    /// The numerator and the denominator in lowest terms, straightened. The second is monic.
    pub fn lowest_terms(self, ring: &Ring<F>) -> Result<[Polynomial<F>; 2]> {
        let fraction = self.reduced(ring)?;
        let below = Self {
            numbers: Vec::new(),
            powers: fraction.powers.clone(),
        };
        let denominator = if below.has_divisor() {
            below.power(ring, -1)?.numerator(ring)?
        } else {
            ring.one()
        };
        Ok([fraction.numerator(ring)?, denominator])
    }

    /// The sum of these terms, which are read one at a time.
    pub fn sum<E: From<Error>>(
        ring: &Ring<F>,
        terms: &mut dyn Iterator<Item = Result<Self, E>>,
    ) -> Result<Self, E> {
        let (mut plain, mut products, mut fractions) = (Vec::new(), Vec::new(), Vec::new());
        for term in terms {
            let term = term?;
            ring.budget().check()?;
            if let Some(standard) = term.standard_term(ring)? {
                plain.push(standard);
            } else if term.has_divisor() {
                fractions.push(term.collected(ring)?);
            } else if matches!(term.powers[..], [(_, 1)]) {
                plain.push(term.numerator(ring)?);
            } else {
                products.push(term.collected(ring)?);
            }
        }
        plain.push(by_common_factors(ring, products)?);
        let add = |sum: Self, fraction| sum.plus(ring, fraction);
        Ok(fractions
            .into_iter()
            .try_fold(Self::from(ring.sum(plain)), add)?)
    }

    /// Divides some fractions by their greatest common factor as it shows, and returns that. It clears
    /// their denominators.
    pub fn take_out_of(ring: &Ring<F>, terms: &mut [Self]) -> Result<Self> {
        for term in terms.iter_mut() {
            *term = std::mem::replace(term, Self::one()).collected(ring)?;
        }
        Ok(take_common(terms))
    }

    /// The sum with a fraction whose factors are collected, over their least common denominator.
    fn plus(self, ring: &Ring<F>, other: Self) -> Result<Self> {
        let mut both = vec![self.collected(ring)?, other];
        both.retain(|term| !term.has_zero(ring));
        if both.len() < 2 {
            return Ok(both.pop().unwrap_or_else(|| Polynomial::zero().into()));
        }
        let mut common = take_common(&mut both);
        let mut sum = ring.add(&both[0].numerator(ring)?, &both[1].numerator(ring)?);
        // Cancelling at once keeps the numerator of a long sum small.
        for (base, exponent) in &mut common.powers {
            while *exponent < 0
                && !sum.is_zero()
                && let Some(quotient) = divide(ring, &sum, base)?
            {
                (sum, *exponent) = (quotient, *exponent + 1);
            }
        }
        common.multiply(sum.into());
        common.collected(ring)
    }
}

/// Divides collected products by the least power of each factor among them, and returns those powers.
fn take_common<F: Field>(terms: &mut [Factored<F>]) -> Factored<F> {
    let exponent = |term: &Factored<F>, base: &Polynomial<F>| {
        term.powers
            .iter()
            .find(|own| own.0 == *base)
            .map_or(0, |own| own.1)
    };
    let divisors = terms
        .iter()
        .flat_map(|term| &term.powers)
        .filter(|power| power.1 < 0);
    let bases = terms[0]
        .powers
        .iter()
        .chain(divisors)
        .map(|power| &power.0)
        .unique();
    let least = |base: &Polynomial<F>| {
        Some((
            base.clone(),
            terms
                .iter()
                .map(|term| exponent(term, base))
                .min()
                .filter(|&least| least != 0)?,
        ))
    };
    let common: Vec<(Polynomial<F>, i64)> = bases.filter_map(least).collect();
    for term in terms {
        for (base, least) in &common {
            match term.powers.iter_mut().find(|own| own.0 == *base) {
                Some((_, own)) => *own -= least,
                None => term.powers.push((base.clone(), -least)),
            }
        }
        term.powers.retain(|power| power.1 != 0);
    }
    Factored {
        numbers: Vec::new(),
        powers: common,
    }
}

/// The sum of collected products. Each joins the others that have its most frequent factor, and what
/// such a group has in common waits until the rest is added up.
fn by_common_factors<F: Field>(ring: &Ring<F>, terms: Vec<Factored<F>>) -> Result<Polynomial<F>> {
    let mut counts = AHashMap::<&Polynomial<F>, (usize, Reverse<usize>)>::new();
    for (base, _) in terms.iter().flat_map(|term| &term.powers) {
        let number = Reverse(counts.len());
        counts.entry(base).or_insert((0, number)).0 += 1;
    }
    let favourite = |term: &Factored<F>| term.powers.iter().map(|power| counts[&power.0]).max();
    let favourites = terms.iter().map(favourite).collect_vec();
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for (term, favourite) in terms.into_iter().zip(favourites) {
        groups.entry(favourite).or_default().push(term);
    }
    let mut summands = Vec::new();
    for (favourite, mut group) in groups {
        ring.budget().check()?;
        if favourite.is_none() || group.len() == 1 {
            summands.extend(
                group
                    .iter()
                    .map(|term| term.numerator(ring))
                    .collect::<Result<Vec<_>>>()?,
            );
            continue;
        }
        let common = take_common(&mut group);
        let times_common = |mut term: Factored<F>| {
            term.multiply(common.clone());
            term.numerator(ring)
        };
        let rest = by_common_factors(ring, group.clone())?;
        // An algebra may straighten a long product of generators far faster than it multiplies sums.
        if common.powers.len() < 2
            || common
                .powers
                .iter()
                .any(|power| power.0.single_term().is_none())
        {
            summands.push(times_common(rest.into())?);
        } else if rest.terms().len() <= group.len() {
            for (monomial, value) in rest.into_terms() {
                summands.push(times_common(
                    Polynomial::term(ring.field(), monomial, value).into(),
                )?);
            }
        } else {
            summands.extend(
                group
                    .into_iter()
                    .map(times_common)
                    .collect::<Result<Vec<_>>>()?,
            );
        }
    }
    Ok(ring.sum(summands))
}
