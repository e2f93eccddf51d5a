//! Monomials in a few machine words.
//!
//! The fields are those of an [`Order`], the first in the highest bits. The top bit of each is a guard.
//! It is clear in every monomial of a matrix, and so takes the carry of one sum or the borrow of one
//! difference.

use std::array::from_fn;
use std::ops::{Add, Sub};
use std::sync::atomic::{AtomicU64, Ordering};

use pasl_core::{Monomial, Result};

use crate::order::{Form, Order};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Packed<const W: usize>([u64; W]);

/// It compares as the monomial does.
pub(crate) type Key<const W: usize> = [u64; W];

impl<const W: usize> Packed<W> {
    pub(crate) const ONE: Self = Self([0; W]);

    #[inline(always)]
    pub(crate) fn load(words: &[AtomicU64; W]) -> Self {
        Self(from_fn(|word| words[word].load(Ordering::Relaxed)))
    }

    pub(crate) fn store(self, words: &[AtomicU64; W]) {
        words
            .iter()
            .zip(self.0)
            .for_each(|(word, own)| word.store(own, Ordering::Relaxed));
    }

    /// The same as `!=`, with no branch.
    #[inline(always)]
    pub(crate) fn differs(self, other: Self) -> bool {
        (0..W).fold(0, |all, word| all | (self.0[word] ^ other.0[word])) != 0
    }

    /// A number whose bits all depend on all fields.
    #[inline(always)]
    pub(crate) fn digest(self) -> u64 {
        let mix = |digest: u64, &word: &u64| {
            let product = u128::from(digest ^ word) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        self.0.iter().fold(0, mix)
    }
}

/// The product of the monomials.
impl<const W: usize> Add for Packed<W> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word].wrapping_add(other.0[word])))
    }
}

/// The quotient by a divisor.
impl<const W: usize> Sub for Packed<W> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word].wrapping_sub(other.0[word])))
    }
}

pub(crate) struct Layout<'a, const W: usize> {
    order: &'a Order,
    bits: u32,
    /// The guards of a word.
    guards: u64,
    /// All bits of the reversed fields, and of the exponents.
    reversed: [u64; W],
    exponents: [u64; W],
    /// The word and the shift of each variable's exponent.
    places: Vec<(usize, u32)>,
    variables: Vec<Packed<W>>,
    /// Up to this degree, monomials leave the guards clear.
    pub(crate) max_degree: u64,
}

impl<'a, const W: usize> Layout<'a, W> {
    /// The layout with the widest fields that fit, if they hold this degree.
    pub(crate) fn new(order: &'a Order, degree: u64) -> Option<Self> {
        let bits = 64 / order.forms.len().div_ceil(W).max(2) as u32;
        let Form::Weights(degrees) = &order.forms[0] else {
            return None;
        };
        let steepest = |form: &Form| match form {
            Form::Weights(weights) => weights
                .iter()
                .zip(degrees)
                .map(|(&a, &b)| a.div_ceil(b))
                .max(),
            Form::Exponent { .. } => Some(1),
        };
        let steepest = order.forms.iter().filter_map(steepest).fold(1, u64::max);
        let max_degree = ((1 << (bits.checked_sub(8)? + 7)) - 1) / steepest;
        if degree > max_degree {
            return None;
        }
        let (in_word, mask) = (64 / bits, (1 << bits) - 1);
        let mut layout = Self {
            order,
            bits,
            guards: (0..in_word).map(|field| 1 << (63 - field * bits)).sum(),
            reversed: [0; W],
            exponents: [0; W],
            places: vec![(0, 0); degrees.len()],
            variables: vec![Packed::ONE; degrees.len()],
            max_degree,
        };
        for (form, field) in order.forms.iter().zip(0..) {
            let (word, shift) = (
                (field / in_word) as usize,
                64 - bits * (field % in_word + 1),
            );
            match *form {
                Form::Weights(ref weights) => {
                    for (variable, weight) in layout.variables.iter_mut().zip(weights) {
                        variable.0[word] |= weight << shift;
                    }
                }
                Form::Exponent {
                    variable,
                    is_reversed,
                } => {
                    layout.variables[variable].0[word] |= 1 << shift;
                    layout.places[variable] = (word, shift);
                    layout.exponents[word] |= mask << shift;
                    layout.reversed[word] |= (mask << shift) * u64::from(is_reversed);
                }
            }
        }
        Some(layout)
    }

    /// The vector of each variable in the algebra.
    pub(crate) fn variables(&self) -> &[Monomial] {
        &self.order.variables
    }

    #[inline(always)]
    pub(crate) fn exponents(&self, monomial: Packed<W>) -> impl Iterator<Item = u64> {
        let mask = (1 << self.bits) - 1;
        (self.places.iter()).map(move |&(word, shift)| monomial.0[word % W] >> shift & mask)
    }

    fn with_exponents(&self, exponents: impl Iterator<Item = u64>) -> Packed<W> {
        let power =
            |(exponent, variable): (u64, &Packed<W>)| Packed(variable.0.map(|own| own * exponent));
        exponents
            .zip(&self.variables)
            .map(power)
            .fold(Packed::ONE, Add::add)
    }

    pub(crate) fn pack(&self, monomial: &Monomial) -> Packed<W> {
        let variables = 0..self.variables.len();
        self.with_exponents(variables.map(|variable| self.order.exponent(monomial, variable)))
    }

    pub(crate) fn unpack(&self, monomial: Packed<W>) -> Result<Monomial> {
        let powers = self.exponents(monomial).zip(&self.order.variables);
        let mut powers = powers.filter(|power| power.0 > 0);
        Ok(
            powers.try_fold(self.order.one.clone(), |product, (exponent, variable)| {
                product.product_with_power(variable, exponent)
            })?,
        )
    }

    #[inline(always)]
    pub(crate) fn key(&self, monomial: Packed<W>) -> Key<W> {
        from_fn(|word| monomial.0[word] ^ self.reversed[word])
    }

    pub(crate) fn with_key(&self, key: Key<W>) -> Packed<W> {
        Packed(self.key(Packed(key)))
    }

    #[inline(always)]
    pub(crate) fn degree(&self, monomial: Packed<W>) -> u64 {
        monomial.0[0] >> (64 - self.bits)
    }

    #[inline(always)]
    pub(crate) fn divides(&self, divisor: Packed<W>, multiple: Packed<W>) -> bool {
        let difference =
            |word: usize| (multiple.0[word] | self.guards).wrapping_sub(divisor.0[word]);
        (0..W).fold(self.guards, |kept, word| kept & difference(word)) == self.guards
    }

    /// The exponents by which one monomial exceeds another. The other fields are left zero, so the
    /// result serves only for division until it is [completed](Self::completed).
    #[inline(always)]
    pub(crate) fn excess(&self, monomial: Packed<W>, other: Packed<W>) -> Packed<W> {
        Packed(from_fn(|word| {
            let difference = (monomial.0[word] | self.guards).wrapping_sub(other.0[word]);
            let kept = difference & self.guards;
            difference & kept.wrapping_sub(kept >> (self.bits - 1)) & self.exponents[word]
        }))
    }

    /// The key without the degree.
    pub(crate) fn key_within_degree(&self, monomial: Packed<W>) -> Key<W> {
        let mut key = self.key(monomial);
        key[0] &= u64::MAX >> self.bits;
        key
    }

    /// The monomial with the same exponents.
    pub(crate) fn completed(&self, exponents: Packed<W>) -> Packed<W> {
        self.with_exponents(self.exponents(exponents))
    }

    /// One bit for each variable of an [`excess`](Self::excess).
    #[inline(always)]
    pub(crate) fn support(&self, excess: Packed<W>) -> u64 {
        let below = self.guards - (self.guards >> (self.bits - 1));
        let marks = |word: usize| (excess.0[word].wrapping_add(below) & self.guards) >> word;
        (0..W).fold(0, |support, word| support | marks(word))
    }
}
