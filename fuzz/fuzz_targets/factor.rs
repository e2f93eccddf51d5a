//! The factors of a product multiply back to it, and are those of its parts taken together.

#![no_main]

use std::collections::BTreeMap;

use arbitrary::Unstructured;
use pasl_factor::{Exponents, Integer, Integers, Polynomials, Sparse, factors};
use pasl_fuzz::Outcome;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pasl_fuzz::run(bytes, target));

fn target(input: &mut Unstructured) -> Outcome {
    let characteristic = pasl_fuzz::field(input)?.parse().unwrap_or(0);
    let (domain, budget) = (
        Integers::of_characteristic(characteristic),
        pasl_fuzz::budget(),
    );
    let (ring, variables) = (
        Polynomials::new(&domain, &budget),
        input.int_in_range(1..=4)?,
    );
    let (mut product, mut expected) = (Sparse::one(), BTreeMap::new());
    for _ in 0..input.int_in_range(1..=4)? {
        let (part, power) = (
            polynomial(input, ring, variables)?,
            *input.choose(&[1, 1, 1, 2, 3])?,
        );
        if !part.is_zero() {
            product = ring.multiply(&product, &ring.power(&part, power)?)?;
            for (factor, own) in factors(ring, &part)? {
                *expected.entry(factor).or_insert(0) += own * power;
            }
        }
    }
    let (mut found, mut back) = (factors(ring, &product)?, Sparse::one());
    for (factor, power) in &found {
        back = ring.multiply(&back, &ring.power(factor, *power)?)?;
    }
    assert_eq!(back, ring.normalized(product));
    found.sort();
    assert_eq!(found, Vec::from_iter(expected));
    Ok(())
}

fn polynomial(input: &mut Unstructured, ring: Polynomials, variables: u64) -> Outcome<Sparse> {
    let mut terms = Vec::new();
    for _ in 0..input.int_in_range(1..=5)? {
        let exponents = (0..variables).map(|_| input.int_in_range(0..=12 / variables));
        let monomial: Exponents = exponents.collect::<Result<_, _>>()?;
        let value = i128::from(input.arbitrary::<i8>()?) << input.choose(&[0, 0, 0, 30, 62])?;
        terms.push((monomial, ring.domain.settle(Integer::from(value))));
    }
    Ok(ring.collect(terms))
}
