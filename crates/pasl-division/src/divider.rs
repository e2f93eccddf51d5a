//! Division by a list of elements, one term at a time. It shares nothing with completion's matrices.
//!
//! Over QQ the divisors and the dividend are kept free of denominators, which spares a greatest
//! common divisor in every sum.

use std::collections::BTreeMap;

use ahash::{AHashMap, AHashSet};
use num_traits::One;
use pasl_core::{
    Combination, Error, Field, Monomial, Multiplier, Polynomial, Result, Ring, Structure,
};
use pasl_lt::LeadingTerms;
use pasl_monomial::{DivisorIndex, MonomialId};

/// The multiples of divisors are forgotten when they have more terms than this in all.
const MAX_KEPT_TERMS: usize = 1 << 23;

/// Divides elements, always by the first divisor that applies.
pub(crate) struct Divider<'a, F: Field> {
    ring: &'a Ring<F>,
    leading_terms: &'a dyn LeadingTerms,
    multiplier: Multiplier<F>,
    divisors: Vec<Divisor<F>>,
    leading: DivisorIndex,
    /// The ring's generators among the divisors, if terms with such a factor are simply dropped.
    vanishing: Option<AHashSet<MonomialId>>,
    /// The multiple that has cancelled each monomial.
    multiples: AHashMap<MonomialId, Multiple<F>>,
    kept_terms: usize,
    /// The coefficient of each monomial in the dividend. Between divisions there is none.
    sums: Vec<Option<F::Element>>,
}

/// An element times `scale`.
struct Divisor<F: Field> {
    terms: Combination<F>,
    scale: F::Element,
}

/// A divisor times a monomial.
struct Multiple<F: Field> {
    divisor: usize,
    factor: Monomial,
    /// 1 over the leading coefficient.
    inverse: F::Element,
    tail: Combination<F>,
}

/// What is left of the dividend, times `scale`. Its coefficients are in the divider's sums.
struct Dividend<F: Field> {
    monomials: BTreeMap<Monomial, MonomialId>,
    scale: F::Element,
}

impl<'a, F: Field> Divider<'a, F> {
    pub(crate) fn new(ring: &'a Ring<F>, leading_terms: &'a dyn LeadingTerms) -> Result<Self> {
        Ok(Self {
            ring,
            leading_terms,
            multiplier: Multiplier::new(ring)?,
            divisors: Vec::new(),
            leading: DivisorIndex::default(),
            vanishing: None,
            multiples: AHashMap::new(),
            kept_terms: 0,
            sums: Vec::new(),
        })
    }

    /// Lets it drop a term as soon as one of its factors is a divisor, even in the middle of a
    /// product. In the A_gen of a Hibi structure, that changes the product only by multiples of that
    /// divisor which lie below it. Remainders by a basis stay the same, but quotients mean nothing.
    pub(crate) fn dropping_multiples(mut self) -> Self {
        let is_hibi = matches!(self.ring.algebra().scalar_structure(), Structure::Hibi(_));
        self.vanishing = (is_hibi && self.leading_terms.is_domain()).then(AHashSet::new);
        self
    }

    pub(crate) fn with(mut self, divisors: &[Polynomial<F>]) -> Result<Self> {
        divisors.iter().try_for_each(|divisor| self.push(divisor))?;
        Ok(self)
    }

    /// Adds the next divisor. An element 0 is passed over.
    pub(crate) fn push(&mut self, element: &Polynomial<F>) -> Result<()> {
        let Some(leading) = element.leading_monomial() else {
            return Ok(());
        };
        let divisor = self.clear(element)?;
        if let (Some(vanishing), [(only, _)]) = (&mut self.vanishing, &divisor.terms[..])
            && let [(_, 1)] = self.multiplier.factors(*only)?[..]
        {
            vanishing.insert(*only);
        }
        self.leading.push(leading.clone());
        self.divisors.push(divisor);
        Ok(())
    }

    /// Puts an element with the same leading monomial in a divisor's place.
    pub(crate) fn replace(&mut self, divisor: usize, element: &Polynomial<F>) -> Result<()> {
        self.divisors[divisor] = self.clear(element)?;
        self.forget_multiples();
        Ok(())
    }

    fn forget_multiples(&mut self) {
        self.multiples.clear();
        self.kept_terms = 0;
    }

    fn clear(&mut self, element: &Polynomial<F>) -> Result<Divisor<F>> {
        self.ring.budget().check()?;
        let field = self.ring.field();
        let mut scale = field.one();
        for (_, value) in element.terms() {
            if let Some(denominator) = denominator(field, &field.multiply(value, &scale))? {
                scale = field.multiply(&scale, &denominator);
            }
        }
        let term = |(monomial, value): (&Monomial, &F::Element)| {
            Ok((
                self.multiplier.table.intern(monomial)?,
                field.multiply(value, &scale),
            ))
        };
        let terms = element.terms().map(term).collect::<Result<_>>()?;
        Ok(Divisor { terms, scale })
    }

    /// The remainder. Each term of a quotient goes to `note`, with the number of its divisor.
    pub(crate) fn divide(
        &mut self,
        element: &Polynomial<F>,
        note: Option<Note<'_, F>>,
    ) -> Result<Polynomial<F>> {
        let Divisor { terms, scale } = self.clear(element)?;
        self.reduce(&terms, scale, note)
    }

    /// The remainder of a monomial times a divisor, up to a number.
    pub(crate) fn divide_product(
        &mut self,
        divisor: usize,
        factor: &Monomial,
    ) -> Result<Polynomial<F>> {
        let terms = self.product(divisor, factor)?;
        self.reduce(&terms, self.ring.field().one(), None)
    }

    fn reduce(
        &mut self,
        terms: &Combination<F>,
        scale: F::Element,
        mut note: Option<Note<'_, F>>,
    ) -> Result<Polynomial<F>> {
        let (field, monomials) = (self.ring.field(), BTreeMap::new());
        let (mut rest, mut remainder) = (Dividend { monomials, scale }, Vec::new());
        rest.add(field, &mut self.sums, &self.multiplier, terms, &field.one());
        while let Some((monomial, id)) = rest.monomials.pop_last() {
            self.ring.budget().check()?;
            let Some(value) = self.sums[id.index()].take() else {
                continue;
            };
            if field.is_zero(&value) || self.vanishes(id)? {
                continue;
            } else if !self.finds_multiple(id, &monomial)? {
                remainder.push((monomial, rest.unscaled(field, &value)));
                continue;
            }
            let multiple = &self.multiples[&id];
            let mut factor = field.multiply(&value, &multiple.inverse);
            if let Some(note) = &mut note {
                let scaled = field.multiply(&factor, &self.divisors[multiple.divisor].scale);
                note(
                    multiple.divisor,
                    multiple.factor.clone(),
                    rest.unscaled(field, &scaled),
                );
            }
            if let Some(denominator) = denominator(field, &factor)? {
                self.ring.budget().check_now()?;
                let sums = rest.monomials.values().map(|id| id.index());
                for place in sums {
                    let sum = &mut self.sums[place];
                    *sum = sum.as_ref().map(|sum| field.multiply(sum, &denominator));
                }
                rest.scale = field.multiply(&rest.scale, &denominator);
                factor = field.multiply(&factor, &denominator);
            }
            let factor = field.negate(&factor);
            rest.add(
                field,
                &mut self.sums,
                &self.multiplier,
                &multiple.tail,
                &factor,
            );
        }
        Ok(Polynomial::from_terms(field, remainder))
    }

    /// Whether a term with this monomial is dropped, and not divided.
    pub(crate) fn drops(&mut self, monomial: &Monomial) -> Result<bool> {
        let monomial = self.multiplier.table.intern(monomial)?;
        self.vanishes(monomial)
    }

    fn vanishes(&mut self, monomial: MonomialId) -> Result<bool> {
        let Some(vanishing) = self.vanishing.as_ref().filter(|set| !set.is_empty()) else {
            return Ok(false);
        };
        let factors = self.multiplier.factors(monomial)?;
        Ok(factors.iter().any(|(factor, _)| vanishing.contains(factor)))
    }

    /// The first divisor whose leading monomial divides this one, and the quotient.
    fn first_divisor(&self, monomial: &Monomial) -> Result<Option<(usize, Monomial)>> {
        let divide = |divisor: usize| {
            let quotient =
                (self.leading_terms).divide(monomial, &self.leading.monomials()[divisor]);
            quotient
                .map(|quotient| Some((divisor, quotient?)))
                .transpose()
        };
        match self.leading_terms.adds_vectors() {
            true => self.leading.divisors(monomial).find_map(divide).transpose(),
            false => (0..self.divisors.len()).find_map(divide).transpose(),
        }
    }

    /// Whether a divisor has a multiple that leads with this monomial. If so, it is now kept.
    fn finds_multiple(&mut self, id: MonomialId, monomial: &Monomial) -> Result<bool> {
        if self.multiples.contains_key(&id) {
            return Ok(true);
        }
        let Some((divisor, factor)) = self.first_divisor(monomial)? else {
            return Ok(false);
        };
        let (mut tail, table) = (self.product(divisor, &factor)?, &self.multiplier.table);
        let greatest =
            (0..tail.len()).max_by(|&left, &right| table.compare(tail[left].0, tail[right].0));
        let leading = greatest.map(|place| tail.swap_remove(place));
        let leading = leading.filter(|(leading, _)| *leading == id);
        let Some(inverse) = leading.and_then(|(_, value)| self.ring.field().inverse(&value)) else {
            return Err(Error::Invalid(format!(
                "a product in {} does not lead with the predicted term",
                self.ring.algebra()
            )));
        };
        if self.kept_terms > MAX_KEPT_TERMS {
            self.forget_multiples();
        }
        self.kept_terms += tail.len() + 8;
        self.multiples.insert(
            id,
            Multiple {
                divisor,
                factor,
                inverse,
                tail,
            },
        );
        Ok(true)
    }

    fn product(&mut self, divisor: usize, factor: &Monomial) -> Result<Combination<F>> {
        let factor = self.multiplier.table.intern(factor)?;
        let terms = &self.divisors[divisor].terms;
        if self.vanishing.as_ref().is_none_or(|set| set.is_empty()) {
            return self.multiplier.times_monomial(factor, terms);
        }
        let mut product = terms.clone();
        for (generator, exponent) in self.multiplier.factors(factor)? {
            let power = self
                .multiplier
                .table
                .get(generator)
                .power(exponent.into())?;
            let power = self.multiplier.table.intern(&power)?;
            // The leading term comes first, and stays.
            for term in self
                .multiplier
                .times_monomial(power, &std::mem::take(&mut product))?
            {
                if product.is_empty() || !self.vanishes(term.0)? {
                    product.push(term);
                }
            }
        }
        Ok(product)
    }
}

/// What is told the number of a divisor, and a term of its quotient.
pub(crate) type Note<'n, F> = &'n mut dyn FnMut(usize, Monomial, <F as pasl_core::Domain>::Element);

impl<F: Field> Dividend<F> {
    fn add(
        &mut self,
        field: &F,
        sums: &mut Vec<Option<F::Element>>,
        multiplier: &Multiplier<F>,
        terms: &Combination<F>,
        factor: &F::Element,
    ) {
        sums.resize(multiplier.table.len(), None);
        for (id, value) in terms {
            let (sum, product) = (&mut sums[id.index()], field.multiply(factor, value));
            *sum = Some(match sum {
                Some(sum) => field.add(sum, &product),
                None => {
                    self.monomials.insert(multiplier.table.get(*id), *id);
                    product
                }
            });
        }
    }

    fn unscaled(&self, field: &F, value: &F::Element) -> F::Element {
        let inverse = field.inverse(&self.scale).into_iter();
        inverse.fold(value.clone(), |value, inverse| {
            field.multiply(&value, &inverse)
        })
    }
}

/// The denominator of a number of QQ, unless it is 1.
fn denominator<F: Field>(field: &F, value: &F::Element) -> Result<Option<F::Element>> {
    let Some(value) = field
        .is_rationals()
        .then(|| field.as_fraction(value))
        .flatten()
    else {
        return Ok(None);
    };
    let (_, denominator) = value.into_raw();
    let denominator = Some(denominator).filter(|denominator| !denominator.is_one());
    denominator
        .map(|own| field.fraction(&own.into()))
        .transpose()
}
