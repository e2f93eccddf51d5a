//! Straightened products of some elements, each from a product with one factor less.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ahash::AHashMap;
use pasl_core::{Field, Polynomial, Result, Ring};

type Known<F> = AHashMap<Vec<u64>, Arc<Polynomial<F>>>;

/// The products are shared between threads, and named by their exponents.
pub(crate) struct Products<'a, F: Field> {
    pub ring: &'a Ring<F>,
    pub factors: Cow<'a, [Polynomial<F>]>,
    /// Only proper divisors of what was asked for are kept: those are far fewer, and are used again.
    known: Mutex<Known<F>>,
}

impl<'a, F: Field> Products<'a, F> {
    pub fn new(ring: &'a Ring<F>, factors: impl Into<Cow<'a, [Polynomial<F>]>>) -> Self {
        Self {
            ring,
            factors: factors.into(),
            known: Mutex::default(),
        }
    }

    pub fn of(&self, exponents: &[u64]) -> Result<Polynomial<F>> {
        let (mut divisor, mut steps) = (exponents.to_vec(), Vec::new());
        let mut product = loop {
            self.ring.budget().check()?;
            let Some(last) = divisor.iter().rposition(|&exponent| exponent > 0) else {
                break Arc::new(self.ring.one());
            };
            if let Some(known) = self.known().get(&divisor[..=last]) {
                break known.clone();
            }
            // A power of one term is one step, however high it is.
            let is_term = self.factors[last].single_term().is_some();
            let count = if is_term { divisor[last] } else { 1 };
            divisor[last] -= count;
            steps.push((last, count));
        };
        while let Some((place, count)) = steps.pop() {
            let factor = &self.factors[place];
            let next = match count {
                1 => self.ring.multiply(factor, &product)?,
                _ => (self.ring).multiply(&self.ring.power(factor, count)?, &product)?,
            };
            if steps.is_empty() {
                return Ok(next);
            }
            divisor[place] += count;
            product = Arc::new(next);
            (self.known()).insert(divisor[..=place].to_vec(), product.clone());
        }
        Ok(Arc::unwrap_or_clone(product))
    }

    fn known(&self) -> MutexGuard<'_, Known<F>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
