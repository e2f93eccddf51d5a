//! A finite field with enough elements.
//!
//! GF(p) itself will not do for evaluation: `x^p - x` vanishes at all its points.

use num_bigint::BigUint;
use pasl_core::{Domain, PrimeField};

/// The coefficients of a polynomial in t of less than the modulus's degree, ascending.
pub(super) type Number = Vec<u64>;

/// The polynomials over GF(p) modulo an irreducible polynomial.
pub(super) struct Extension {
    pub(super) prime: PrimeField,
    /// The value of t to the power of the degree.
    overflow: Number,
}

impl Extension {
    /// A field with at least 2^`bits` elements.
    pub(super) fn random(prime: PrimeField, bits: u64, random: &mut fastrand::Rng) -> Self {
        let p = BigUint::from(prime.characteristic());
        let is_prime_or_one =
            |degree: u32| (2..degree).all(|divisor| !degree.is_multiple_of(divisor));
        let degree = (1..)
            .find(|&degree| is_prime_or_one(degree) && p.pow(degree).bits() > bits)
            .unwrap_or(1);
        let mut field = Self {
            prime,
            overflow: vec![0; degree as usize],
        };
        if degree == 1 {
            return field;
        }
        let mut t = field.constant(0);
        t[1] = 1;
        // A polynomial of prime degree k that divides t^(p^k) - t is irreducible, or else splits.
        let mut tries = 0;
        loop {
            // Any modulus will do, and one with few low terms is the fastest to reduce by.
            field.overflow = field.draw(random);
            field
                .overflow
                .iter_mut()
                .skip(2 + tries / 8)
                .for_each(|value| *value = 0);
            tries += 1;
            let at_one = field
                .overflow
                .iter()
                .fold(0, |sum, value| prime.add(&sum, value));
            let has_plain_root = field.overflow[0] == 0 || at_one == 1;
            if !has_plain_root && field.power(&t, &p) != t && field.power(&t, &p.pow(degree)) == t {
                return field;
            }
        }
    }

    pub(super) fn draw(&self, random: &mut fastrand::Rng) -> Number {
        self.overflow
            .iter()
            .map(|_| random.u64(..self.prime.characteristic()))
            .collect()
    }

    pub(super) fn constant(&self, value: u64) -> Number {
        let mut number = vec![0; self.overflow.len()];
        number[0] = value;
        number
    }

    pub(super) fn is_zero(number: &Number) -> bool {
        number.iter().all(|&coefficient| coefficient == 0)
    }

    pub(super) fn add(&self, left: &Number, right: &Number) -> Number {
        left.iter()
            .zip(right)
            .map(|(left, right)| self.prime.add(left, right))
            .collect()
    }

    pub(super) fn negate(&self, number: &Number) -> Number {
        number
            .iter()
            .map(|coefficient| self.prime.negate(coefficient))
            .collect()
    }

    pub(super) fn multiply(&self, left: &Number, right: &Number) -> Number {
        let degree = self.overflow.len();
        let add_multiple = |sum: &mut [u64], factor: u64, number: &[u64]| {
            for (sum, coefficient) in sum.iter_mut().zip(number).filter(|_| factor != 0) {
                *sum = self
                    .prime
                    .add(sum, &self.prime.multiply(&factor, coefficient));
            }
        };
        let mut product = vec![0; 2 * degree - 1];
        for (place, &factor) in left.iter().enumerate() {
            add_multiple(&mut product[place..], factor, right);
        }
        let used = self
            .overflow
            .iter()
            .rposition(|&value| value != 0)
            .map_or(0, |last| last + 1);
        for place in (degree..product.len()).rev() {
            let factor = product[place];
            add_multiple(
                &mut product[place - degree..],
                factor,
                &self.overflow[..used],
            );
        }
        product.truncate(degree);
        product
    }

    pub(super) fn power(&self, base: &Number, exponent: &BigUint) -> Number {
        (0..exponent.bits())
            .rev()
            .fold(self.constant(1), |power, bit| {
                let square = self.multiply(&power, &power);
                if exponent.bit(bit) {
                    self.multiply(&square, base)
                } else {
                    square
                }
            })
    }

    /// The inverse of a nonzero number, by Fermat's theorem.
    pub(super) fn inverse(&self, number: &Number) -> Number {
        let size = BigUint::from(self.prime.characteristic()).pow(self.overflow.len() as u32);
        self.power(number, &(size - 2_u32))
    }

    /// The Pfaffian of a skew matrix of even size, by clearing two rows and columns at a time.
    pub(super) fn pfaffian(&self, mut rows: Vec<Vec<Number>>) -> Number {
        let mut pfaffian = self.constant(1);
        while !rows.is_empty() {
            let Some(partner) = rows[0].iter().position(|entry| !Self::is_zero(entry)) else {
                return self.constant(0);
            };
            // Bringing the partner next to the first row passes the rows between them.
            let (second, first) = (rows.remove(partner), rows.remove(0));
            let pivot = &first[partner];
            let signed = if partner % 2 == 1 {
                pivot.clone()
            } else {
                self.negate(pivot)
            };
            pfaffian = self.multiply(&pfaffian, &signed);
            let inverse = self.inverse(pivot);
            for row in &mut rows {
                let of_first = self.negate(&self.multiply(&row[partner], &inverse));
                let of_second = self.multiply(&row[0], &inverse);
                for (entry, (first, second)) in row.iter_mut().zip(first.iter().zip(&second)) {
                    let step = self.add(
                        &self.multiply(first, &of_first),
                        &self.multiply(second, &of_second),
                    );
                    *entry = self.add(entry, &step);
                }
                row.remove(partner);
                row.remove(0);
            }
        }
        pfaffian
    }

    /// The determinant by elimination, with one division at the end.
    pub(super) fn determinant(&self, mut rows: Vec<Vec<Number>>) -> Number {
        let (mut diagonal, mut scale) = (self.constant(1), self.constant(1));
        for column in 0..rows.len() {
            let Some(found) = (column..rows.len()).find(|&row| !Self::is_zero(&rows[row][column]))
            else {
                return self.constant(0);
            };
            if found != column {
                rows.swap(found, column);
                diagonal = self.negate(&diagonal);
            }
            let pivot = rows[column].clone();
            diagonal = self.multiply(&diagonal, &pivot[column]);
            for row in &mut rows[column + 1..] {
                let factor = self.negate(&row[column]);
                for (entry, step) in row.iter_mut().zip(&pivot).skip(column) {
                    *entry = self.add(
                        &self.multiply(entry, &pivot[column]),
                        &self.multiply(step, &factor),
                    );
                }
                scale = self.multiply(&scale, &pivot[column]);
            }
        }
        self.multiply(&diagonal, &self.inverse(&scale))
    }
}
