//! Putting a fraction in the place of a variable, and clearing the denominator.

use std::cell::RefCell;

use pasl_core::limits;

use crate::sparse::{Arithmetic, Attempt, Halt, Sparse};

/// `variable = numerator / denominator`, in which the variable does not occur on the right.
pub struct Substitution {
    /// The variable that is solved for.
    pub variable: usize,
    /// It may be 0.
    pub numerator: Sparse,
    /// A unit.
    pub denominator: Sparse,
    /// The products of a power of the numerator and one of the denominator, by their exponents.
    powers: RefCell<Vec<([u64; 2], Sparse)>>,
}

impl Substitution {
    /// The substitution of this fraction.
    pub fn new(variable: usize, numerator: Sparse, denominator: Sparse) -> Self {
        Self {
            variable,
            numerator,
            denominator,
            powers: RefCell::default(),
        }
    }

    /// The polynomial that vanishes where the variable has its value.
    pub fn equation(&self, arithmetic: &Arithmetic) -> Attempt<Sparse> {
        let mut terms = arithmetic.negate(self.numerator.clone()).terms().to_vec();
        let variable = Sparse::variable(self.variable);
        arithmetic.push_product(&mut terms, variable.terms(), self.denominator.terms())?;
        Ok(arithmetic.collect(terms))
    }

    /// The image times the denominator to the power `degree`, which is enough to clear it.
    fn image(&self, arithmetic: &Arithmetic, polynomial: &Sparse, degree: u64) -> Attempt<Sparse> {
        let (mut powers, mut terms) = (
            self.powers.borrow_mut(),
            Vec::with_capacity(2 * polynomial.len()),
        );
        for (monomial, value) in polynomial.terms() {
            let exponent = monomial.get(self.variable);
            let key = [exponent, degree - exponent];
            let place = match powers.binary_search_by_key(&key, |(known, _)| *known) {
                Ok(place) => place,
                Err(place) => {
                    powers.insert(place, (key, self.product_of_powers(arithmetic, key)?));
                    place
                }
            };
            let rest = (monomial.with(self.variable, 0), value.clone());
            arithmetic.push_product(&mut terms, &[rest], powers[place].1.terms())?;
        }
        Ok(arithmetic.collect(terms))
    }

    fn product_of_powers(&self, arithmetic: &Arithmetic, exponents: [u64; 2]) -> Attempt<Sparse> {
        let degree = self
            .numerator
            .degrees()
            .lcm(self.denominator.degrees())
            .degree();
        // So each substitution adds a bounded amount to an exponent, and none can overflow.
        if degree.saturating_mul(exponents[0] + exponents[1]) > limits::DEGREE {
            return Err(Halt::Spent);
        }
        match exponents {
            [1, 0] => Ok(self.numerator.clone()),
            [0, 1] => Ok(self.denominator.clone()),
            [above, below] => arithmetic.multiply(
                &arithmetic.power(&self.numerator, above)?,
                &arithmetic.power(&self.denominator, below)?,
            ),
        }
    }

    /// The place and the image of each polynomial in which the variable occurs.
    pub(crate) fn images<'a>(
        &self,
        arithmetic: &Arithmetic,
        polynomials: impl Iterator<Item = &'a Sparse>,
    ) -> Attempt<Vec<(usize, Sparse)>> {
        let mut images = Vec::new();
        for (place, polynomial) in polynomials.enumerate() {
            let degree = polynomial.degree_in(self.variable);
            if degree > 0 {
                images.push((place, self.image(arithmetic, polynomial, degree)?));
            }
        }
        Ok(images)
    }

    /// Replaces the polynomials by their images, all times one power of the denominator.
    pub fn apply_together(&self, arithmetic: &Arithmetic, column: &mut [Sparse]) -> Attempt<()> {
        let degrees = column.iter().map(|entry| entry.degree_in(self.variable));
        if let Some(degree @ 1..) = degrees.max() {
            for entry in column {
                *entry = self.image(arithmetic, entry, degree)?;
            }
        }
        Ok(())
    }
}
