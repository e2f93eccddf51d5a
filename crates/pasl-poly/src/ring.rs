//! Sums, multiples, derivatives and values.

use pasl_arith::{Budget, Domain, Integers, Result, Univariate, dividing_by};

use crate::{Exponents, Sparse, Term};

/// The arithmetic of [`Sparse`] polynomials over a domain. Its long operations obey a budget.
#[derive(Debug)]
pub struct Polynomials<'a, D = Integers> {
    /// The coefficients' domain.
    pub domain: &'a D,
    /// What the work may spend.
    pub budget: &'a Budget,
}

impl<D> Clone for Polynomials<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Polynomials<'_, D> {}

impl<'a, D: Domain> Polynomials<'a, D> {
    /// The polynomials over a domain.
    pub fn new(domain: &'a D, budget: &'a Budget) -> Self {
        Self { domain, budget }
    }

    /// The dense polynomials in one variable over the same domain.
    pub fn univariate(self) -> Univariate<'a, D> {
        Univariate::new(self.domain, self.budget)
    }

    /// A monomial with the coefficient 1.
    pub fn monomial(self, monomial: Exponents) -> Sparse<D::Element> {
        Sparse::from_sorted(vec![(monomial, self.domain.one())])
    }

    /// The polynomial 1.
    pub fn one(self) -> Sparse<D::Element> {
        self.monomial(Exponents::ONE)
    }

    /// The sum of terms, which may come in any order, repeat or be 0.
    pub fn collect(self, mut terms: Vec<Term<D::Element>>) -> Sparse<D::Element> {
        terms.sort_by(|left, right| right.0.cmp(&left.0));
        terms.dedup_by(|later, earlier| {
            let is_repeat = later.0 == earlier.0;
            if is_repeat {
                earlier.1 = self.domain.add(&earlier.1, &later.1);
            }
            is_repeat
        });
        terms.retain(|(_, value)| !self.domain.is_zero(value));
        Sparse::from_sorted(terms)
    }

    /// The sum.
    pub fn add(self, left: &Sparse<D::Element>, right: &Sparse<D::Element>) -> Sparse<D::Element> {
        self.collect([left.terms(), right.terms()].concat())
    }

    /// The difference.
    pub fn subtract(
        self,
        left: &Sparse<D::Element>,
        right: &Sparse<D::Element>,
    ) -> Sparse<D::Element> {
        self.add(left, &self.negate(right.clone()))
    }

    /// The negative.
    pub fn negate(self, mut polynomial: Sparse<D::Element>) -> Sparse<D::Element> {
        for (_, value) in &mut polynomial.terms {
            *value = self.domain.negate(value);
        }
        polynomial
    }

    /// The product with a number.
    pub fn scaled(
        self,
        polynomial: &Sparse<D::Element>,
        factor: &D::Element,
    ) -> Sparse<D::Element> {
        self.image_of(polynomial, |value| self.domain.multiply(value, factor))
    }

    /// The polynomial whose coefficients are the images of another's.
    pub fn image_of<E: Clone>(
        self,
        polynomial: &Sparse<E>,
        mut map: impl FnMut(&E) -> D::Element,
    ) -> Sparse<D::Element> {
        let terms = polynomial
            .terms()
            .iter()
            .map(|(monomial, value)| (monomial.clone(), map(value)));
        Sparse::from_sorted(terms.filter(|term| !self.domain.is_zero(&term.1)).collect())
    }

    /// Divides some polynomials by the [`content`](Domain::content) of all their coefficients.
    pub fn normalize(self, polynomials: &mut [Sparse<D::Element>]) {
        let terms = polynomials.iter().flat_map(|polynomial| &polynomial.terms);
        let content = self.domain.content(terms.map(|(_, value)| value));
        if content != self.domain.one() {
            let divide = dividing_by(self.domain, &content);
            for (_, value) in polynomials
                .iter_mut()
                .flat_map(|polynomial| &mut polynomial.terms)
            {
                *value = divide(value).expect("the content divides each coefficient");
            }
        }
    }

    /// The chosen multiple: monic over a field, and over ZZ primitive with a positive leading term.
    pub fn normalized(self, mut polynomial: Sparse<D::Element>) -> Sparse<D::Element> {
        self.normalize(std::slice::from_mut(&mut polynomial));
        polynomial
    }

    /// The derivative by a variable.
    pub fn derivative(
        self,
        polynomial: &Sparse<D::Element>,
        variable: usize,
    ) -> Sparse<D::Element> {
        let term = |(monomial, value): &Term<D::Element>| {
            let exponent = monomial.get(variable);
            let value = self
                .domain
                .multiply(value, &self.domain.integer(exponent as i64));
            (!self.domain.is_zero(&value)).then(|| (monomial.with(variable, exponent - 1), value))
        };
        Sparse::from_sorted(polynomial.terms().iter().filter_map(term).collect())
    }

    /// The powers of a number, from 1 up to a degree.
    pub fn powers(self, value: &D::Element, degree: u64) -> Result<Vec<D::Element>> {
        self.reserve_elements(degree)?;
        let mut powers = vec![self.domain.one()];
        for exponent in 0..degree as usize {
            if exponent % 64 == 63 {
                self.budget.check()?;
            }
            powers.push(self.domain.multiply(&powers[exponent], value));
        }
        Ok(powers)
    }

    /// Asks the budget before a table of this many numbers is made, unless it is small.
    pub(crate) fn reserve_elements(self, count: u64) -> Result<()> {
        match count {
            ..100_000 => Ok(()),
            _ => self
                .budget
                .reserve(count.saturating_mul(size_of::<D::Element>() as u64)),
        }
    }

    /// The polynomial with a number in the place of a variable. It is fastest for the last variable.
    pub fn evaluate(
        self,
        polynomial: &Sparse<D::Element>,
        variable: usize,
        value: &D::Element,
    ) -> Result<Sparse<D::Element>> {
        let powers = self.powers(value, polynomial.degree_in(variable))?;
        let (mut terms, mut rest) = (Vec::new(), polynomial.terms());
        while let Some((first, _)) = rest.first() {
            self.budget.check()?;
            let lowered = first.with(variable, 0);
            let is_alike = |(monomial, _): &&Term<_>| monomial.with(variable, 0) == lowered;
            let run;
            (run, rest) = rest.split_at(1 + rest[1..].iter().take_while(is_alike).count());
            let pairs = run
                .iter()
                .map(|(monomial, value)| (value, &powers[monomial.get(variable) as usize]));
            terms.push((lowered, self.domain.sum_of_products(pairs)));
        }
        Ok(self.collect(terms))
    }

    /// The coefficients of a polynomial in one variable only, with the constant first.
    pub fn dense(self, polynomial: &Sparse<D::Element>) -> Result<Vec<D::Element>> {
        let len = polynomial.degrees().degree() + u64::from(!polynomial.is_zero());
        self.reserve_elements(len)?;
        let mut coefficients = vec![self.domain.zero(); len as usize];
        for (monomial, value) in polynomial.terms() {
            coefficients[monomial.degree() as usize] = value.clone();
        }
        Ok(coefficients)
    }

    /// The polynomial in one variable with these coefficients, the constant first.
    pub fn sparse(self, coefficients: &[D::Element], variable: usize) -> Sparse<D::Element> {
        let terms = coefficients
            .iter()
            .enumerate()
            .rev()
            .filter(|term| !self.domain.is_zero(term.1));
        let term = |(power, value): (usize, &D::Element)| {
            (Exponents::ONE.with(variable, power as u64), value.clone())
        };
        Sparse::from_sorted(terms.map(term).collect())
    }
}
