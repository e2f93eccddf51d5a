//! A small finite field by Zech's logarithms.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use crate::{Domain, Finite, Zp};

/// A field with at most [`MAX_SIZE`](Self::MAX_SIZE) elements. The element 0 is written 0, and the
/// k-th power of a fixed generator g is written k + 1.
#[derive(Clone, Debug)]
pub struct Tabulated {
    /// The order of g.
    order: u32,
    tables: Arc<Tables>,
}

#[derive(Debug)]
struct Tables {
    base: Zp,
    degree: u32,
    /// For each element, its coordinates at 1, g, g², … as the digits of a number.
    digits: Vec<u32>,
    /// The element with each such number.
    elements: Vec<u32>,
    /// 1 + g^k.
    successors: Vec<u32>,
}

impl Tabulated {
    /// The greatest size.
    pub const MAX_SIZE: u64 = 1 << 18;

    /// The field of this degree, unless it is too large. Its tables are made once in a process.
    pub fn new(base: Zp, degree: u32) -> Option<Self> {
        static KNOWN: Mutex<BTreeMap<u64, Arc<Tables>>> = Mutex::new(BTreeMap::new());
        let size = base
            .prime()
            .checked_pow(degree)
            .filter(|&size| size <= Self::MAX_SIZE)?;
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let tables = known
            .entry(size)
            .or_insert_with(|| Arc::new(Tables::new(base, degree, size as usize)));
        let (order, tables) = (size as u32 - 1, Arc::clone(tables));
        Some(Self { order, tables })
    }

    /// The coordinates of an element at 1, g, g², ….
    pub fn coordinates(&self, element: u32) -> impl Iterator<Item = u64> {
        let (digits, prime) = (self.tables.digits[element as usize], self.characteristic());
        (0..self.tables.degree).map(move |place| u64::from(digits) / prime.pow(place) % prime)
    }

    /// The product of two elements that are not 0.
    #[inline(always)]
    fn times(&self, left: u32, right: u32) -> u32 {
        let sum = left.wrapping_add(right).wrapping_sub(1);
        std::hint::select_unpredictable(sum > self.order, sum.wrapping_sub(self.order), sum)
    }
}

impl Tables {
    fn new(base: Zp, degree: u32, size: usize) -> Self {
        let (prime, random) = (base.prime(), &mut fastrand::Rng::with_seed(0));
        let mut digits = Vec::with_capacity(size);
        // With a guess at g^degree, the powers of g return to 1 after all others only in a field.
        while digits.len() != size {
            let mut top: Vec<u64> = (0..degree).map(|_| base.random(random)).collect();
            top[0] = random.u64(1..prime);
            let mut power = vec![0; degree as usize];
            power[0] = 1;
            digits.splice(.., [0]);
            loop {
                let number = power.iter().rev().fold(0, |sum, digit| sum * prime + digit);
                if number == 1 && digits.len() > 1 {
                    break;
                }
                digits.push(number as u32);
                let (mut lower, highest) = (0, power[degree as usize - 1]);
                for (digit, weight) in power.iter_mut().zip(&top) {
                    lower = std::mem::replace(digit, base.reduce(lower + highest * weight));
                }
            }
        }
        let mut elements = vec![0; size];
        for (element, &number) in (0..).zip(&digits) {
            elements[number as usize] = element;
        }
        let successor = |&number: &u32| {
            let constant = u64::from(number) % prime;
            elements[(u64::from(number) - constant + base.add(&constant, &1)) as usize]
        };
        let successors = digits[1..].iter().map(successor).collect();
        Self {
            base,
            degree,
            digits,
            elements,
            successors,
        }
    }
}

impl Domain for Tabulated {
    type Element = u32;

    fn characteristic(&self) -> u64 {
        self.tables.base.prime()
    }

    #[inline]
    fn integer(&self, value: i64) -> u32 {
        match value {
            0 | 1 => value as u32,
            _ => self.tables.elements[self.tables.base.integer(value) as usize],
        }
    }

    #[inline(always)]
    fn add(&self, &left: &u32, &right: &u32) -> u32 {
        let (low, high) = (left.min(right), left.max(right));
        if low == 0 {
            return high;
        }
        self.multiply(&low, &self.tables.successors[(high - low) as usize])
    }

    #[inline(always)]
    fn multiply(&self, &left: &u32, &right: &u32) -> u32 {
        if left == 0 || right == 0 {
            0
        } else {
            self.times(left, right)
        }
    }

    #[inline]
    fn negate(&self, element: &u32) -> u32 {
        // -1 is the middle power of g, or 1 if the order is odd.
        self.multiply(
            element,
            &(if self.order % 2 == 1 {
                1
            } else {
                self.order / 2 + 1
            }),
        )
    }

    #[inline]
    fn inverse(&self, &element: &u32) -> Option<u32> {
        match element {
            0 => None,
            1 => Some(1),
            _ => Some(self.order + 2 - element),
        }
    }

    #[inline(always)]
    fn is_zero(&self, &element: &u32) -> bool {
        element == 0
    }
}

impl Finite for Tabulated {
    fn degree(&self) -> u32 {
        self.tables.degree
    }

    fn random(&self, random: &mut fastrand::Rng) -> u32 {
        random.u32(..=self.order)
    }
}
