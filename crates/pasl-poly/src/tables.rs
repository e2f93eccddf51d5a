//! Where the products of terms are added up, and taken out from the greatest monomial down.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BinaryHeap};

use ahash::AHashMap;

use crate::Exponents;

/// A sum for each monomial. Once one is taken out, only those of smaller monomials may change.
pub(crate) trait Table<S> {
    /// A monomial, in the same order.
    type Key: Ord;

    fn key(&self, monomial: &Exponents) -> Self::Key;

    fn monomial(&self, key: Self::Key) -> Exponents;

    /// The sum at a product.
    fn at(&mut self, left: &Self::Key, right: &Self::Key) -> &mut S;

    /// Takes out the greatest monomial that is not below `least`. Sums that are 0 may be passed over.
    fn pop(&mut self, least: &Self::Key) -> Option<(Self::Key, S)>;
}

/// The divisors of one monomial as numbers in a mixed radix, which add when monomials multiply.
pub(crate) struct Coding {
    /// For each variable, what its exponent counts for, or 0 if it does not occur.
    weights: Vec<u64>,
    /// How many divisors there are.
    pub(crate) volume: u64,
}

impl Coding {
    /// There is none if the numbers do not fit in a word.
    pub(crate) fn new(degrees: &Exponents) -> Option<Self> {
        let powers: Vec<(usize, u64)> = degrees.powers().collect();
        let (mut weights, mut volume) =
            (vec![0; powers.last().map_or(0, |last| last.0 + 1)], 1_u64);
        for &(variable, degree) in powers.iter().rev() {
            weights[variable] = volume;
            volume = volume.checked_mul(degree.checked_add(1)?)?;
        }
        Some(Self { weights, volume })
    }

    fn key(&self, monomial: &Exponents) -> u64 {
        self.weights
            .iter()
            .enumerate()
            .map(|(variable, weight)| weight * monomial.get(variable))
            .sum()
    }

    fn monomial(&self, mut key: u64) -> Exponents {
        let exponent = |&weight: &u64| {
            let exponent = key.checked_div(weight).unwrap_or(0);
            key -= exponent * weight;
            exponent
        };
        self.weights.iter().map(exponent).collect()
    }
}

/// For dense polynomials: a place for every monomial.
pub(crate) struct Array<'a, S> {
    coding: &'a Coding,
    sums: Vec<S>,
    zero: S,
}

impl<'a, S: Clone> Array<'a, S> {
    pub(crate) fn new(coding: &'a Coding, zero: S) -> Self {
        let sums = vec![zero.clone(); coding.volume as usize];
        Self { coding, sums, zero }
    }
}

impl<S: PartialEq> Table<S> for Array<'_, S> {
    type Key = u64;

    fn key(&self, monomial: &Exponents) -> u64 {
        self.coding.key(monomial)
    }

    fn monomial(&self, key: u64) -> Exponents {
        self.coding.monomial(key)
    }

    #[inline(always)]
    fn at(&mut self, left: &u64, right: &u64) -> &mut S {
        &mut self.sums[left.wrapping_add(*right) as usize]
    }

    fn pop(&mut self, &least: &u64) -> Option<(u64, S)> {
        while self.sums.len() as u64 > least {
            let sum = self.sums.pop()?;
            if sum != self.zero {
                return Some((self.sums.len() as u64, sum));
            }
        }
        None
    }
}

/// For sparse polynomials whose monomials fit in a word.
pub(crate) struct Hashed<'a, S> {
    coding: &'a Coding,
    sums: AHashMap<u64, S>,
    keys: BinaryHeap<u64>,
    zero: S,
}

impl<'a, S> Hashed<'a, S> {
    pub(crate) fn new(coding: &'a Coding, zero: S) -> Self {
        let (sums, keys) = Default::default();
        Self {
            coding,
            sums,
            keys,
            zero,
        }
    }
}

impl<S: Clone> Table<S> for Hashed<'_, S> {
    type Key = u64;

    fn key(&self, monomial: &Exponents) -> u64 {
        self.coding.key(monomial)
    }

    fn monomial(&self, key: u64) -> Exponents {
        self.coding.monomial(key)
    }

    #[inline]
    fn at(&mut self, left: &u64, right: &u64) -> &mut S {
        match self.sums.entry(left + right) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                self.keys.push(left + right);
                entry.insert(self.zero.clone())
            }
        }
    }

    fn pop(&mut self, least: &u64) -> Option<(u64, S)> {
        self.keys.peek().filter(|&key| key >= least)?;
        self.sums.remove_entry(&self.keys.pop()?)
    }
}

/// For short polynomials, and for those in very many variables.
pub(crate) struct Tree<S> {
    sums: BTreeMap<Exponents, S>,
    zero: S,
}

impl<S> Tree<S> {
    pub(crate) fn new(zero: S) -> Self {
        let sums = BTreeMap::new();
        Self { sums, zero }
    }
}

impl<S: Clone> Table<S> for Tree<S> {
    type Key = Exponents;

    #[inline]
    fn key(&self, monomial: &Exponents) -> Exponents {
        monomial.clone()
    }

    #[inline]
    fn monomial(&self, key: Exponents) -> Exponents {
        key
    }

    #[inline]
    fn at(&mut self, left: &Exponents, right: &Exponents) -> &mut S {
        self.sums
            .entry(left.times(right))
            .or_insert_with(|| self.zero.clone())
    }

    #[inline]
    fn pop(&mut self, least: &Exponents) -> Option<(Exponents, S)> {
        let last = self.sums.last_entry().filter(|last| last.key() >= least)?;
        Some(last.remove_entry())
    }
}
