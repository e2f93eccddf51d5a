//! Symbolic preprocessing over ZZ: done once, for all primes.
//!
//! No long number is multiplied here. A multiple of an element keeps the element's coefficients, and
//! each product of two monomials that has to be straightened gets an unknown of its own.

use std::borrow::Cow;

use ahash::{AHashMap, AHashSet};
use num_bigint::BigInt;
use num_traits::One;

use pasl_core::{
    Domain, Error, Monomial, Multiplier, Number, Polynomial, Rationals, Result, Ring, Structure,
};
use pasl_exact::{Equation, Matrix, Term};
use pasl_monomial::{DivisorIndex, MonomialId, MonomialList};

/// An element with integer coefficients, and its leading term first.
pub(super) struct Integral {
    pub(super) monomials: Vec<MonomialId>,
    pub(super) numbers: Vec<BigInt>,
}

/// The elements that give pivots.
#[derive(Default)]
pub(super) struct Divisors {
    pub(super) elements: Vec<Integral>,
    pub(super) leading: DivisorIndex,
    /// The element that each monomial is, if it is one.
    single_terms: AHashMap<MonomialId, usize>,
}

/// How a row is made.
pub(super) enum Row<'a> {
    Given(&'a Integral),
    /// A divisor times a monomial.
    Times(usize, Monomial),
    /// The difference of the multiples of a divisor and an earlier one that lead with a monomial.
    Pair([usize; 2], Monomial),
}

/// The monomials of one computation, and their products.
pub(super) struct Monomials {
    ring: Ring<Rationals>,
    multiplier: Multiplier<Rationals>,
    /// The unknown of each monomial in the matrix being built.
    unknowns: Vec<Option<u32>>,
}

impl Monomials {
    pub(super) fn new(ring: &Ring<Rationals>) -> Result<Self> {
        Ok(Self {
            ring: ring.clone(),
            multiplier: Multiplier::new(ring)?,
            unknowns: Vec::new(),
        })
    }

    pub(super) fn get(&self, id: MonomialId) -> Monomial {
        self.multiplier.table.get(id)
    }

    pub(super) fn list(&self) -> &MonomialList {
        &self.multiplier.table
    }

    /// An element times the common denominator of its coefficients, and that denominator.
    pub(super) fn clear(&mut self, element: &Polynomial<Rationals>) -> Result<(Integral, BigInt)> {
        self.ring.budget().check_now()?;
        let fractions = crate::lifting::fractions(element.coefficients().iter());
        let intern = |monomial| self.multiplier.table.intern(monomial);
        let integral = Integral {
            monomials: element.monomials().map(intern).collect::<Result<_, _>>()?,
            numbers: fractions.numerators,
        };
        Ok((integral, fractions.denominator))
    }

    /// Makes a nonzero element one of the divisors.
    pub(super) fn adopt(&mut self, element: Integral, divisors: &mut Divisors) -> Result<()> {
        let leading = self.get(element.monomials[0]);
        if let [only] = element.monomials[..]
            && !self.multiplier.is_free()
        {
            self.multiplier.neglect(&leading)?;
            divisors.single_terms.insert(only, divisors.elements.len());
        }
        divisors.leading.push(leading);
        divisors.elements.push(element);
        Ok(())
    }

    /// The matrix that reduces these rows, and the monomials of its free columns.
    pub(super) fn matrix<'a>(
        &mut self,
        divisors: &'a Divisors,
        rows: &[Row<'a>],
    ) -> Result<(Matrix<'a>, Vec<MonomialId>)> {
        let mut builder = Builder {
            monomials: self,
            divisors,
            matrix: Matrix::default(),
            columns: Vec::new(),
            borrowed: AHashMap::new(),
            short_numbers: AHashMap::new(),
            products: AHashMap::new(),
            multiples: AHashSet::new(),
        };
        rows.iter().try_for_each(|row| builder.add_row(row))?;
        builder.finish()
    }
}

struct Builder<'a, 'm> {
    monomials: &'m mut Monomials,
    divisors: &'a Divisors,
    matrix: Matrix<'a>,
    /// The monomials met so far, with their unknowns.
    columns: Vec<(MonomialId, u32)>,
    /// Where the coefficients of each divisor start among the numbers.
    borrowed: AHashMap<usize, u32>,
    /// The places of the coefficients of laws.
    short_numbers: AHashMap<BigInt, u32>,
    products: AHashMap<(MonomialId, MonomialId), u32>,
    /// The divisors' multiples that are rows.
    multiples: AHashSet<(usize, MonomialId)>,
}

impl<'a> Builder<'a, '_> {
    fn intern(&mut self, monomial: &Monomial) -> Result<MonomialId> {
        Ok(self.monomials.multiplier.table.intern(monomial)?)
    }

    fn add_row(&mut self, row: &Row<'a>) -> Result<()> {
        self.monomials.ring.budget().check()?;
        match row {
            Row::Given(element) => {
                let numbers = self.matrix.borrow(&element.numbers)..;
                let term = |(&monomial, number)| Term {
                    unknown: self.column(monomial),
                    number,
                };
                let terms = element.monomials.iter().zip(numbers).map(term).collect();
                self.matrix.add_row(terms);
            }
            Row::Times(element, factor) => self.add_multiple(*element, factor)?,
            Row::Pair([element, partner], multiple) => {
                // Any earlier element serves as the partner, and the pivot needs no row.
                let id = self.intern(multiple)?;
                let pivot = self.divisor(id, multiple)?;
                let needs_partner = pivot.is_none_or(|pivot| pivot >= *element);
                for side in [Some(*element), needs_partner.then_some(*partner)] {
                    if let Some(side) = side.filter(|&side| Some(side) != pivot) {
                        let factor = multiple.excess(&self.divisors.leading.monomials()[side]);
                        self.add_multiple(side, &factor)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn add_multiple(&mut self, element: usize, factor: &Monomial) -> Result<()> {
        let factor = self.intern(factor)?;
        if self.multiples.insert((element, factor)) {
            let terms = self.terms(element, factor, 0)?;
            self.matrix.add_row(terms);
        }
        Ok(())
    }

    /// Gives each column a pivot if it can have one.
    fn finish(mut self) -> Result<(Matrix<'a>, Vec<MonomialId>)> {
        let (mut free, mut done) = (Vec::new(), 0);
        while let Some(&(id, unknown)) = self.columns.get(done) {
            self.monomials.ring.budget().check()?;
            let monomial = self.monomials.get(id);
            match self.divisor(id, &monomial)? {
                Some(element) => {
                    self.matrix.equations[unknown as usize] = self.pivot(element, id, &monomial)?;
                }
                None => free.push((id, unknown)),
            }
            done += 1;
        }
        for (id, _) in self.columns {
            self.monomials.unknowns[id.index()] = None;
        }
        let table = &self.monomials.multiplier.table;
        free.sort_unstable_by(|left, right| table.compare(right.0, left.0));
        let monomials;
        (monomials, self.matrix.free) = free.into_iter().unzip();
        Ok((self.matrix, monomials))
    }

    /// The element that gives a monomial its pivot. A factor of it needs no straightening.
    fn divisor(&mut self, id: MonomialId, monomial: &Monomial) -> Result<Option<usize>> {
        let single_terms = &self.divisors.single_terms;
        if !single_terms.is_empty() {
            let factors = self.monomials.multiplier.factors(id)?;
            if let Some(&element) = factors.iter().find_map(|(own, _)| single_terms.get(own)) {
                return Ok(Some(element));
            }
        }
        Ok(self.divisors.leading.first_divisor(monomial))
    }

    fn pivot(&mut self, element: usize, id: MonomialId, monomial: &Monomial) -> Result<Equation> {
        let factor = self.intern(&monomial.excess(&self.divisors.leading.monomials()[element]))?;
        let (diagonal, mut terms) = (self.first_number(element), self.terms(element, factor, 1)?);
        if !self.monomials.multiplier.is_free() {
            let product = self.straighten(factor, self.divisors.elements[element].monomials[0])?;
            if product.first() != Some(&(id, Rationals.one())) {
                let reason = "a product does not lead with the term that its algebra predicts";
                return Err(Error::Invalid(reason.into()));
            } else if product.len() > 1 {
                let (unknown, number) = (self.sum(&product[1..]), diagonal);
                terms.push(Term { unknown, number });
            }
        }
        Ok(Equation {
            diagonal,
            terms,
            is_pivot: true,
        })
    }

    /// A monomial times the terms of a divisor from the one at `first` on.
    fn terms(&mut self, element: usize, factor: MonomialId, first: usize) -> Result<Vec<Term>> {
        let (divisors, numbers) = (self.divisors, self.first_number(element) + first as u32..);
        let monomials = &divisors.elements[element].monomials[first..];
        let mut terms = Vec::with_capacity(monomials.len() + 1);
        for (&monomial, number) in monomials.iter().zip(numbers) {
            let unknown = self.product(factor, monomial)?;
            terms.push(Term { unknown, number });
        }
        Ok(terms)
    }

    fn first_number(&mut self, element: usize) -> u32 {
        let numbers = &self.divisors.elements[element].numbers;
        let entry = self.borrowed.entry(element);
        *entry.or_insert_with(|| self.matrix.borrow(numbers))
    }

    fn column(&mut self, monomial: MonomialId) -> u32 {
        let unknowns = &mut self.monomials.unknowns;
        if unknowns.len() <= monomial.index() {
            unknowns.resize(self.monomials.multiplier.table.len(), None);
        }
        *unknowns[monomial.index()].get_or_insert_with(|| {
            let unknown = self.matrix.add(Equation::default());
            self.columns.push((monomial, unknown));
            unknown
        })
    }

    fn product(&mut self, factor: MonomialId, monomial: MonomialId) -> Result<u32> {
        if self.monomials.multiplier.is_free() {
            let product = self.monomials.multiplier.table.product(factor, monomial)?;
            return Ok(self.column(product));
        } else if let Some(&unknown) = self.products.get(&(factor, monomial)) {
            return Ok(unknown);
        }
        let terms = self.straighten(factor, monomial)?;
        let unknown = self.sum(&terms);
        self.products.insert((factor, monomial), unknown);
        Ok(unknown)
    }

    fn straighten(
        &mut self,
        factor: MonomialId,
        monomial: MonomialId,
    ) -> Result<Vec<(MonomialId, Number)>> {
        let Monomials {
            ring, multiplier, ..
        } = &mut *self.monomials;
        // The factors of one side are applied one by one, so that side should be the shorter.
        let is_module = matches!(ring.algebra().structure(), Structure::Module(_));
        let mut sides = [factor, monomial];
        if !is_module && multiplier.table.compare(factor, monomial).is_gt() {
            sides.reverse();
        }
        multiplier.times_monomial(sides[0], &[(sides[1], Rationals.one())])
    }

    /// An unknown whose value is that of these terms.
    fn sum(&mut self, terms: &[(MonomialId, Number)]) -> u32 {
        if let [(only, value)] = terms
            && *value == Rationals.one()
        {
            return self.column(*only);
        }
        let fractions = crate::lifting::fractions(terms.iter().map(|(_, value)| value));
        let term = |(&(monomial, _), number)| Term {
            unknown: self.column(monomial),
            number: self.short_number(number),
        };
        let equation = Equation {
            terms: terms.iter().zip(fractions.numerators).map(term).collect(),
            is_pivot: !fractions.denominator.is_one(),
            diagonal: self.short_number(-fractions.denominator),
        };
        self.matrix.add(equation)
    }

    fn short_number(&mut self, number: BigInt) -> u32 {
        let (entry, numbers) = (self.short_numbers.entry(number), &mut self.matrix.numbers);
        *entry.or_insert_with_key(|number| {
            numbers.push(Cow::Owned(number.clone()));
            numbers.len() as u32 - 1
        })
    }
}
