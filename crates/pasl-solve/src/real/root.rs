//! A real root in an interval that can be narrowed, and the values of polynomials there.

use num_bigint::Sign;
use num_traits::{One, Signed, Zero};
use pasl_core::{BigInt, BigRational, Budget, Result};

/// The number `mantissa` · 2^`exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub(super) mantissa: BigInt,
    pub(super) exponent: i64,
}

/// The floor of `value` · 2^`shift`.
pub(super) fn shifted(value: &BigInt, shift: i64) -> BigInt {
    match shift {
        0.. => value << shift,
        _ => value >> -shift,
    }
}

impl Dyadic {
    pub(super) fn new(mantissa: BigInt, exponent: i64) -> Self {
        Self { mantissa, exponent }
    }

    /// The number that is `steps` further, in units that are `bits` smaller.
    pub(super) fn part(&self, bits: u64, steps: BigInt) -> Self {
        Self::new(
            (&self.mantissa << bits) + steps,
            self.exponent - bits as i64,
        )
    }

    fn to_fraction(&self) -> BigRational {
        let numerator = shifted(&self.mantissa, self.exponent.max(0));
        BigRational::new(numerator, shifted(&BigInt::one(), (-self.exponent).max(0)))
    }

    /// A polynomial's value, to `precision` bits after the first of its largest term.
    ///
    /// The number is u · 2^s with |u| ≤ 1. Horner's rule in u rounds twice at each step, and never
    /// enlarges an earlier error.
    fn value(&self, polynomial: &[BigInt], precision: u64) -> Enclosure {
        let bits = self.mantissa.bits();
        let scale = |power: usize| (bits as i64 + self.exponent) * power as i64;
        let terms = polynomial.iter().enumerate();
        let sizes = terms.clone().filter(|(_, value)| !value.is_zero());
        let largest = sizes
            .map(|(power, value)| value.bits() as i64 + scale(power))
            .max();
        let exponent = largest.unwrap_or(0) - precision as i64;
        let sum = terms.rev().fold(BigInt::ZERO, |sum, (power, value)| {
            ((sum * &self.mantissa) >> bits) + shifted(value, scale(power) - exponent)
        });
        Enclosure {
            center: Self::new(sum, exponent),
            radius: (2 * polynomial.len()).into(),
        }
    }
}

/// A number that is within `radius` units in the last place of `center`.
pub(super) struct Enclosure {
    pub(super) center: Dyadic,
    radius: BigInt,
}

impl Enclosure {
    /// Whether the number is not 0, and the center has this many of its bits right.
    pub(super) fn has_bits(&self, bits: u64) -> bool {
        self.center.mantissa.abs() > &self.radius << bits
    }
}

/// A simple real root of a polynomial, which each method must be given.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    lower: Dyadic,
    /// No sign if the root is `lower`. Otherwise it is the only one in the open interval from there
    /// to the next number with that exponent, and this is the polynomial's sign before it.
    sign_before: Sign,
    /// The bits that evaluating the polynomial near the root has been seen to lose.
    pub(super) cancellation: u64,
}

impl Root {
    pub(super) fn exact(value: Dyadic) -> Self {
        Self::isolated(value, Sign::NoSign)
    }

    pub(super) fn isolated(lower: Dyadic, sign_before: Sign) -> Self {
        Self {
            lower,
            sign_before,
            cancellation: 0,
        }
    }

    fn upper(&self) -> Dyadic {
        self.lower
            .part(0, u8::from(self.sign_before != Sign::NoSign).into())
    }

    /// The matching root of the polynomial in -T.
    pub(super) fn negated(self) -> Self {
        let upper = self.upper();
        Self::isolated(
            Dyadic::new(-upper.mantissa, upper.exponent),
            -self.sign_before,
        )
    }

    /// The ends of an open interval that holds no other root, or the root itself twice.
    pub(super) fn interval(&self) -> [BigRational; 2] {
        [self.lower.to_fraction(), self.upper().to_fraction()]
    }

    /// The value of any polynomial at the root. It has about `precision` bits, less those that
    /// cancel, if the root has been [narrowed](Self::narrow) to as many.
    pub(super) fn enclose(&self, polynomial: &[BigInt], precision: u64) -> Enclosure {
        let mut enclosure = self.lower.value(polynomial, precision);
        if self.sign_before != Sign::NoSign {
            // The derivative in u is below n² times the largest term.
            let lacking = precision as i64 - self.lower.mantissa.bits() as i64;
            enclosure.radius += shifted(&BigInt::from(polynomial.len()).pow(2), lacking) + 1;
        }
        enclosure
    }

    /// Narrows the interval until its ends have this many bits.
    ///
    /// This is Abbott's quadratic refinement: the secant picks one of many small intervals, whose
    /// number is squared when it was right. Only signs that are certain move an end.
    pub(super) fn narrow(
        &mut self,
        polynomial: &[BigInt],
        bits: u64,
        budget: &Budget,
    ) -> Result<()> {
        let mut step = (self.lower.mantissa.bits() / 2).max(1);
        while self.sign_before != Sign::NoSign && self.lower.mantissa.bits() < bits {
            step = step.min(bits - self.lower.mantissa.bits());
            let mut guess = BigInt::ZERO;
            if step > 1 {
                let lower = self.evaluate(polynomial, &self.lower.clone(), step, budget)?;
                let upper = self.evaluate(polynomial, &self.upper(), step, budget)?;
                let unit = lower.exponent.min(upper.exponent);
                let [lower, upper] =
                    [lower, upper].map(|end| shifted(&end.mantissa.abs(), end.exponent - unit));
                guess = (&lower << step) / (lower + upper + 1);
            }
            step = match self.move_to(polynomial, step, guess, budget)? {
                true => step * 2,
                false => step / 2,
            };
        }
        Ok(())
    }

    /// Moves to one of the 2^`step` parts of the interval, if the root is in the guess or beside it.
    fn move_to(
        &mut self,
        polynomial: &[BigInt],
        step: u64,
        guess: BigInt,
        budget: &Budget,
    ) -> Result<bool> {
        let lower = self.lower.clone();
        let (mut below, mut above) = (BigInt::ZERO, BigInt::one() << step);
        let mut place = guess.max(BigInt::one());
        for _ in 0..3 {
            let point = lower.part(step, place.clone());
            match self
                .evaluate(polynomial, &point, 0, budget)?
                .mantissa
                .sign()
            {
                Sign::NoSign => {
                    (self.lower, self.sign_before) = (point, Sign::NoSign);
                    return Ok(true);
                }
                sign if sign == self.sign_before => (below, place) = (place.clone(), place + 1),
                _ => (above, place) = (place.clone(), place - 1),
            }
            if (&above - &below).is_one() {
                self.lower = lower.part(step, below);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The value at a point near the root, with its true sign and `bits` more.
    fn evaluate(
        &mut self,
        polynomial: &[BigInt],
        point: &Dyadic,
        bits: u64,
        budget: &Budget,
    ) -> Result<Dyadic> {
        // A value that is not 0 is at least 2 to this power.
        let least = point.exponent.min(0) * polynomial.len() as i64;
        let mut cancellation = self.cancellation;
        loop {
            budget.check_now()?;
            let value = point.value(polynomial, cancellation + point.mantissa.bits() + bits + 64);
            if value.has_bits(bits) {
                self.cancellation = cancellation;
                return Ok(value.center);
            } else if value.center.exponent + (value.radius.bits() + bits + 1) as i64 <= least {
                return Ok(Dyadic::default());
            }
            cancellation += cancellation / 2 + 64;
        }
    }
}
