//! Configurations, and random elements.

use bideterminant::{Field, Polynomial, Ring, Tableaux, bracket};
use fastrand::Rng;

pub const FANO: &str = "124 235 346 457 156 267 137";
pub const MACLANE: &str = "124 235 346 457 568 167 278 138";
pub const NON_PAPPUS: &str = "123 456 157 247 168 348 269 359";
pub const NON_DESARGUES: &str = "125 136 147 238 568 249 579 34A 67A";
pub const VAMOS: &str = "1234 1256 1278 3456 3478";

pub fn indices(words: &str) -> Vec<Vec<u32>> {
    let word = |word: &str| {
        word.chars()
            .map(|digit| digit.to_digit(36).unwrap())
            .collect()
    };
    words.split_whitespace().map(word).collect()
}

pub fn brackets<F: Field>(ring: &Ring<F>, words: &str) -> Vec<Polynomial<F>> {
    let element = |indices| ring.generator(&bracket(indices)).unwrap();
    indices(words).into_iter().map(element).collect()
}

/// The least Grassmannian that has these brackets.
pub fn ring_of<F: Field>(words: &str, field: F) -> Ring<F> {
    let lists = indices(words);
    let size = lists.iter().flatten().max().unwrap();
    Ring::new(
        Tableaux::grassmannian(lists[0].len() as u32, *size).unwrap(),
        field,
    )
}

/// The ring's generators that are not listed.
pub fn others<F: Field>(ring: &Ring<F>, listed: &[Polynomial<F>]) -> Vec<Polynomial<F>> {
    let generators = ring
        .algebra()
        .generators(ring.budget())
        .unwrap()
        .into_iter();
    let elements = generators.map(|generator| ring.monomial(generator));
    elements
        .filter(|element| !listed.contains(element))
        .collect()
}

/// A sum of a few products of a few generators, which is most often homogeneous.
pub fn element<F: Field>(ring: &Ring<F>, random: &mut Rng) -> Polynomial<F> {
    let (generators, degree) = (others(ring, &[]), random.usize(1..=2));
    let is_homogeneous = random.u8(..4) > 0;
    let count = random.choice([1, 1, 2, 2, 3]).unwrap();
    let term = |_| {
        let degree = if is_homogeneous {
            degree
        } else {
            random.usize(..=degree)
        };
        let mut factors: Vec<_> = (0..degree)
            .map(|_| random.choice(&generators).unwrap().clone())
            .collect();
        factors.push(ring.constant(ring.field().integer(random.choice([1, -1, 1, 2]).unwrap())));
        ring.product(&factors).unwrap()
    };
    ring.sum((0..count).map(term))
}
