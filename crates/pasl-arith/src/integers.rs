//! ZZ and its prime quotients as one domain, so that code for both is compiled once.

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

use crate::Integer::{self, Large, Small};
use crate::{Domain, Zp};

/// Products of numbers that both have more words than this are left to num-bigint.
const MAX_PLAIN_WORDS: usize = 32;

/// The integers, or their residues modulo a prime p, which are written in (-p/2, p/2].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers(Option<Zp>);

impl Integers {
    /// The integers themselves.
    pub const ZZ: Self = Self(None);

    /// ZZ for 0, and else the residues modulo the characteristic of some field.
    pub fn of_characteristic(characteristic: u64) -> Self {
        Self((characteristic != 0).then(|| Zp::of_prime(characteristic)))
    }

    /// The same residues as words, unless this is ZZ.
    pub fn prime_field(&self) -> Option<&Zp> {
        self.0.as_ref()
    }

    /// The image of any integer.
    #[inline]
    pub fn settle(&self, value: Integer) -> Integer {
        match (&self.0, &value) {
            (None, _) => value,
            (Some(field), Small(small)) if small.unsigned_abs() << 1 < field.prime() => value,
            (Some(field), _) => Small(field.centered(value.residue(field))),
        }
    }
}

impl Domain for Integers {
    type Element = Integer;

    fn characteristic(&self) -> u64 {
        self.0.as_ref().map_or(0, Zp::prime)
    }

    #[inline]
    fn integer(&self, value: i64) -> Integer {
        self.settle(value.into())
    }

    #[inline]
    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    #[inline]
    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn add(&self, left: &Integer, right: &Integer) -> Integer {
        self.settle(left.plus(right))
    }

    #[inline]
    fn subtract(&self, left: &Integer, right: &Integer) -> Integer {
        self.settle(left.minus(right))
    }

    #[inline]
    fn multiply(&self, left: &Integer, right: &Integer) -> Integer {
        match (left, right) {
            (&Small(left), &Small(right)) => {
                self.double_word(i128::from(left).wrapping_mul(right.into()))
            }
            _ => self.settle(left.times(right)),
        }
    }

    #[inline]
    fn negate(&self, element: &Integer) -> Integer {
        self.settle(element.negated())
    }

    fn inverse(&self, element: &Integer) -> Option<Integer> {
        match &self.0 {
            None => matches!(element, Small(1 | -1)).then(|| element.clone()),
            Some(field) => Some(Small(
                field.centered(field.inverse(&element.residue(field))?),
            )),
        }
    }

    #[inline]
    fn is_zero(&self, element: &Integer) -> bool {
        element.is_zero()
    }

    fn divide(&self, dividend: &Integer, divisor: &Integer) -> Option<Integer> {
        match self.0 {
            None => dividend.over(divisor),
            Some(_) => Some(self.multiply(dividend, &self.inverse(divisor)?)),
        }
    }

    fn content<'a>(&self, mut values: impl Iterator<Item = &'a Integer>) -> Integer {
        let leading = values.next().unwrap_or(&Integer::ONE);
        if self.0.is_some() {
            return leading.clone();
        }
        let mut content = leading.gcd(&Integer::ZERO);
        while content != Integer::ONE
            && let Some(value) = values.next()
        {
            content = content.gcd(value);
        }
        if leading.is_negative() {
            content.negated()
        } else {
            content
        }
    }

    #[inline]
    fn words(&self, element: &Integer) -> usize {
        element.words()
    }

    #[inline]
    fn to_word(&self, element: &Integer) -> Option<i64> {
        match element {
            &Small(value) => Some(value),
            Large(_) => None,
        }
    }

    #[inline]
    fn double_word(&self, value: i128) -> Integer {
        match &self.0 {
            None => value.into(),
            Some(field) => Small(field.centered(field.double_word(value))),
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, left: &Integer, right: &Integer) {
        *sum = match (&mut *sum, left, right) {
            (&mut Small(sum), &Small(left), &Small(right)) => self.double_word(
                i128::from(left)
                    .wrapping_mul(right.into())
                    .wrapping_add(sum.into()),
            ),
            (Large(sum), ..) => {
                match (left, right) {
                    (&Small(left), &Small(right)) => **sum += i128::from(left) * i128::from(right),
                    _ => **sum += &*left.large() * &*right.large(),
                }
                if sum.bits() >= 64 {
                    return;
                }
                std::mem::take(&mut **sum).into()
            }
            _ => sum.plus(&left.times(right)),
        };
    }

    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>,
    ) -> Integer {
        let (mut short, mut long) = (0_i128, None::<LongSum>);
        for (left, right) in pairs {
            if let (&Small(left), &Small(right)) = (left, right)
                && let Some(sum) = short.checked_add(i128::from(left).wrapping_mul(right.into()))
            {
                short = sum;
            } else {
                long.get_or_insert_default().add_product(left, right);
            }
        }
        match long {
            None => self.double_word(short),
            Some(long) => self.settle((long.value() + short).into()),
        }
    }
}

/// A sum of products that allocates nothing for a term.
#[derive(Default)]
struct LongSum {
    /// For the positive terms and the negative ones, what has been added at each word, uncarried.
    columns: [SmallVec<[u128; 16]>; 2],
    rest: BigInt,
}

impl LongSum {
    fn add_product(&mut self, left: &Integer, right: &Integer) {
        if left.is_zero() || right.is_zero() {
            return;
        }
        let (short, long) = if left.words() <= right.words() {
            (left, right)
        } else {
            (right, left)
        };
        if short.words() > MAX_PLAIN_WORDS {
            return self.rest += &*left.large() * &*right.large();
        }
        let columns = &mut self.columns[usize::from(left.is_negative() != right.is_negative())];
        let len = short.words() + long.words();
        if columns.len() < len {
            columns.resize(len, 0);
        }
        let (short, long) = (words_of(short), words_of(long));
        for (place, &factor) in short.iter().enumerate() {
            let mut carry = 0;
            for (column, &word) in columns[place..].iter_mut().zip(&long) {
                let product = u128::from(factor)
                    .wrapping_mul(word.into())
                    .wrapping_add(carry);
                (*column, carry) = (column.wrapping_add((product as u64).into()), product >> 64);
            }
            columns[place + long.len()] += carry;
        }
    }

    fn value(self) -> BigInt {
        let [positive, negative] = self.columns.map(|columns| {
            let (mut digits, mut carry) = (Vec::with_capacity(2 * columns.len() + 2), 0_u128);
            for column in columns.into_iter().chain([0]) {
                carry += column;
                digits.extend([carry as u32, (carry >> 32) as u32]);
                carry >>= 64;
            }
            BigInt::from_biguint(Sign::Plus, BigUint::new(digits))
        });
        positive - negative + self.rest
    }
}

#[inline]
fn words_of(value: &Integer) -> SmallVec<[u64; MAX_PLAIN_WORDS]> {
    match value {
        Small(value) => SmallVec::from_slice(&[value.unsigned_abs()]),
        Large(value) => value.iter_u64_digits().collect(),
    }
}
