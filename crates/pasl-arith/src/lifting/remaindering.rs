//! Chinese remaindering.
//!
//! With M the product of the primes, the number with the residues rᵢ is Σ sᵢ·M/pᵢ modulo M, where
//! sᵢ is rᵢ over M/pᵢ modulo pᵢ. The sum is formed along a tree of products.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::Combiner;

/// Up to this many primes, sums of products of words are faster than products of long numbers.
const MAX_LEAF: usize = 128;

/// Finds a fixed multiple of numbers from their residues modulo some primes.
#[derive(Clone)]
pub struct Remaindering {
    primes: Vec<u32>,
    /// What turns each rᵢ into the sᵢ of the multiple.
    weights: Vec<u32>,
    tree: Arc<Tree>,
    half_modulus: BigUint,
}

struct Tree {
    product: BigUint,
    parts: Parts,
}

enum Parts {
    /// The product over each of the primes.
    Leaf(Combiner),
    Halves(Box<[Tree; 2]>),
}

impl Remaindering {
    /// It finds the numbers themselves, until it is [scaled](Self::scale).
    pub fn new(primes: &[u32]) -> Self {
        let tree = Arc::new(Tree::new(primes));
        let mut weights = Vec::with_capacity(primes.len());
        tree.weigh(primes, BigUint::one(), &mut weights);
        Self {
            primes: primes.to_vec(),
            weights,
            half_modulus: &tree.product >> 1_u8,
            tree,
        }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &BigUint {
        &self.tree.product
    }

    /// What each rᵢ is multiplied by to give sᵢ.
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    /// Multiplies all later values by `factor`.
    pub fn scale(&mut self, factor: &BigUint) {
        for (weight, &prime) in self.weights.iter_mut().zip(&self.primes) {
            *weight = multiply(*weight, residue(factor, prime), prime);
        }
    }

    /// The value of least absolute value.
    pub fn value(&self, residues: impl Iterator<Item = u32>) -> BigInt {
        let shares = itertools::izip!(residues, &self.weights, &self.primes)
            .map(|(residue, &weight, &prime)| multiply(residue, weight, prime));
        let shares: Vec<u32> = shares.collect();
        if shares.iter().all(|&share| share == 0) {
            return BigInt::ZERO;
        }
        let value = self.tree.sum(&shares) % self.modulus();
        if value > self.half_modulus {
            return -BigInt::from(self.modulus() - value);
        }
        value.into()
    }
}

impl Tree {
    fn new(primes: &[u32]) -> Self {
        if primes.len() > MAX_LEAF {
            let halves = halves(primes).map(Self::new);
            return Self {
                product: &halves[0].product * &halves[1].product,
                parts: Parts::Halves(Box::new(halves)),
            };
        }
        let product: BigUint = primes.iter().product();
        let cofactors: Vec<BigUint> = primes.iter().map(|&prime| &product / prime).collect();
        let parts = Parts::Leaf(Combiner::new(&cofactors, primes.len() + 1));
        Self { product, parts }
    }

    /// Adds the inverse of each M/pᵢ, given the product of the primes outside this tree.
    fn weigh(&self, primes: &[u32], outside: BigUint, weights: &mut Vec<u32>) {
        let outside = outside % &self.product;
        if let Parts::Halves(trees) = &self.parts {
            let [first, second] = halves(primes);
            trees[0].weigh(first, &outside * &trees[1].product, weights);
            return trees[1].weigh(second, outside * &trees[0].product, weights);
        }
        weights.extend(primes.iter().map(|&prime| {
            let rest = residue(&(&self.product / prime), prime);
            let cofactor = i64::from(multiply(rest, residue(&outside, prime), prime));
            let inverse = cofactor.extended_gcd(&prime.into()).x;
            inverse.rem_euclid(prime.into()) as u32
        }));
    }

    fn sum(&self, shares: &[u32]) -> BigUint {
        match &self.parts {
            Parts::Leaf(cofactors) => {
                let mut digits = Vec::new();
                cofactors.combine(shares, &mut digits);
                BigUint::new(digits)
            }
            Parts::Halves(trees) => {
                let [first, second] = halves(shares);
                trees[0].sum(first) * &trees[1].product + trees[1].sum(second) * &trees[0].product
            }
        }
    }
}

fn halves(words: &[u32]) -> [&[u32]; 2] {
    words.split_at(words.len() / 2).into()
}

fn multiply(left: u32, right: u32, prime: u32) -> u32 {
    (u64::from(left) * u64::from(right) % u64::from(prime)) as u32
}

fn residue(number: &BigUint, prime: u32) -> u32 {
    (number % prime).to_u32().unwrap_or(0)
}
