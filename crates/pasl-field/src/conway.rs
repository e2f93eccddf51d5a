//! Conway polynomials, which give GF(q) the same generator in every system.
//!
//! Write a polynomial of degree n as x^n - c₁x^(n-1) + c₂x^(n-2) - …, and order those by (c₁, c₂, …).
//! Conway's is the first whose root generates the units, and has a root of Conway's polynomial as its
//! norm in each subfield. So its last coefficient is the least primitive root modulo p. The others
//! are the digits in base p of a number, its *rank*.
//!
//! Low ranks are found by trying each in turn. `conway.txt` lists high ones, and those of fields with
//! 2^64 elements or more: each line is a prime, and then `degree:rank`.

use pasl_arith::{Domain, Univariate, prime_factors};
use pasl_budget::Result;

use crate::general::Description;
use crate::{GeneralField, Number, PrimeField};

const RANKS: &str = include_str!("conway.txt");

/// The most ranks that are tried in degree 4 or less, and in higher degrees, where the list has more.
const MAX_TRIALS: [u128; 2] = [1 << 17, 300];

/// The polynomial from its constant term up, if it is listed or is found soon.
pub(crate) fn polynomial(base: &PrimeField, degree: u32) -> Option<Vec<u64>> {
    let prime = base.characteristic();
    let norm = primitive_root(base);
    let of_rank = |rank: u128| {
        let higher = (1..degree).scan(rank, |rest, _| {
            let digit = (*rest % u128::from(prime)) as u64;
            *rest /= u128::from(prime);
            Some(digit)
        });
        let signed = |(value, place): (u64, u32)| match (degree - place) % 2 {
            0 => value,
            _ => base.negate(&value),
        };
        let all = [norm].into_iter().chain(higher).chain([1]);
        all.zip(0..).map(signed).collect::<Vec<u64>>()
    };
    if let Some(rank) = listed(prime, degree) {
        return Some(of_rank(rank));
    }
    let units = u64::try_from(u128::from(prime).checked_pow(degree)? - 1).ok()?;
    // Each subfield lies in one of prime index, or is the prime field.
    let lower = prime_factors(degree.into())
        .into_iter()
        .map(|index| degree / index as u32);
    let subfield = |lower| {
        let own = polynomial(base, lower)?.into_iter().map(Number::from_word);
        Some((units / (prime.pow(lower) - 1), own.collect()))
    };
    let subfields: Vec<_> = lower
        .filter(|&own| own > 1)
        .map(subfield)
        .collect::<Option<_>>()?;
    let cofactors = Vec::from_iter(
        prime_factors(units)
            .into_iter()
            .map(|factor| units / factor),
    );
    let is_conway = |candidate: &Vec<u64>| {
        let ring = GeneralField(Some(Description::of_residues(base, "", candidate).into()));
        let power = |exponent: u64| ring.power(&ring.generator(0), exponent);
        let is_root = |(exponent, own): &(u64, Vec<Number>)| {
            ring.is_zero(&Univariate::unbounded(&ring).value(own, &power(*exponent)))
        };
        let is_one = |&exponent: &u64| power(exponent) == ring.one();
        subfields.iter().all(is_root) && is_one(&units) && !cofactors.iter().any(is_one)
    };
    (0..MAX_TRIALS[usize::from(degree > 4)])
        .map(of_rank)
        .find(is_conway)
}

fn listed(prime: u64, degree: u32) -> Option<u128> {
    let (prime, degree) = (format!("{prime} "), format!("{degree}:"));
    let line = RANKS.lines().find_map(|line| line.strip_prefix(&prime))?;
    line.split(' ')
        .find_map(|entry| entry.strip_prefix(&degree))?
        .parse()
        .ok()
}

fn primitive_root(base: &PrimeField) -> u64 {
    let units = base.characteristic() - 1;
    let factors = prime_factors(units);
    let generates = |root: &u64| factors.iter().all(|own| base.power(root, units / own) != 1);
    (1..=units).find(generates).unwrap_or(1)
}

/// Some irreducible polynomial with small coefficients, for a field whose Conway polynomial is not known.
pub(crate) fn substitute(base: &PrimeField, degree: u32) -> Result<Vec<u64>> {
    let (ring, mut candidate) = (
        Univariate::unbounded(base.residues()),
        vec![0; degree as usize],
    );
    let radix = base.characteristic().min(16);
    candidate.push(1);
    while candidate[0] == 0 || !ring.is_irreducible(&candidate)? {
        for digit in &mut candidate[..degree as usize] {
            *digit = (*digit + 1) % radix;
            if *digit != 0 {
                break;
            }
        }
    }
    Ok(candidate)
}
