//! Certificates, multiplied out or evaluated.

use bideterminant::{Domain, Field, Polynomial, Ring, Symbol};
use fastrand::Rng;
use pasl_strata::{Certificate, Error, PrimeField, Rationals, Stratum};

use crate::common::*;

/// Straightens both sides.
pub fn assert_holds<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    factors: &[Polynomial<F>],
    element: &Polynomial<F>,
    found: &Certificate<F>,
) {
    assert_eq!(
        (found.exponents.len(), found.cofactors.len()),
        (factors.len(), generators.len())
    );
    let powers = factors
        .iter()
        .zip(&found.exponents)
        .chain([(element, &found.power)]);
    let left: Vec<_> = powers
        .map(|(base, &exponent)| ring.power(base, exponent).unwrap())
        .collect();
    let term = |(cofactor, generator)| {
        ring.multiply(&found.ring.transfer(cofactor, ring).unwrap(), generator)
            .unwrap()
    };
    assert_eq!(
        ring.product(&left).unwrap(),
        ring.sum(found.cofactors.iter().zip(generators).map(term))
    );
}

/// The value modulo a large prime, at a matrix with these columns.
fn value<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    columns: &[Vec<u64>],
    field: &PrimeField,
) -> u64 {
    fn minor(columns: &[&Vec<u64>], field: &PrimeField) -> u64 {
        let term = |sum, place: usize| {
            let rest = minor(&[&columns[..place], &columns[place + 1..]].concat(), field);
            field.subtract(
                &field.multiply(&columns[place][columns.len() - 1], &rest),
                &sum,
            )
        };
        if columns.is_empty() {
            1
        } else {
            (0..columns.len()).fold(0, term)
        }
    }
    let mut sum = 0;
    for (monomial, number) in element.terms() {
        let mut term = field.element(&ring.field().constant(number)).unwrap();
        for (generator, exponent) in ring.algebra().factors(monomial) {
            let Symbol::Bracket(indices) = ring.algebra().symbol(&generator) else {
                panic!()
            };
            let chosen: Vec<_> = indices
                .iter()
                .map(|&index| &columns[index as usize - 1])
                .collect();
            (0..exponent).for_each(|_| term = field.multiply(&term, &minor(&chosen, field)));
        }
        sum = field.add(&sum, &term);
    }
    sum
}

#[test]
fn the_classical_final_polynomials_are_short() {
    let (field, mut random) = (PrimeField::new((1 << 61) - 1).unwrap(), Rng::with_seed(3));
    let columns: Vec<Vec<u64>> = (0..10)
        .map(|_| (0..4).map(|_| random.u64(..1 << 60)).collect())
        .collect();
    for words in [FANO, NON_PAPPUS, NON_DESARGUES, VAMOS] {
        let ring = ring_of(words, Rationals);
        let generators = brackets(&ring, words);
        let bases = others(&ring, &generators);
        let found = Stratum::new(&ring, &generators, &bases)
            .certificate(&ring.one(), Some(12))
            .unwrap()
            .unwrap();
        let at = |ring, element| value(ring, element, &columns, &field);
        let powers = bases
            .iter()
            .zip(&found.exponents)
            .flat_map(|(basis, &exponent)| vec![basis; exponent as usize]);
        let product = powers.fold(1, |product, basis| {
            field.multiply(&product, &at(&ring, basis))
        });
        let terms = found.cofactors.iter().zip(&generators);
        let terms = terms.map(|(cofactor, generator)| {
            field.multiply(&at(&found.ring, cofactor), &at(&ring, generator))
        });
        assert_eq!(
            product,
            terms.fold(0, |sum, term| field.add(&sum, &term)),
            "{words}"
        );
    }
}

#[test]
fn fano_has_none_in_characteristic_two_or_in_a_low_degree() {
    fn search<F: Field>(field: F, max_degree: u64) -> Result<bool, Error> {
        let ring = ring_of(FANO, field);
        let generators = brackets(&ring, FANO);
        let bases = others(&ring, &generators);
        Ok(Stratum::new(&ring, &generators, &bases)
            .certificate(&ring.one(), Some(max_degree))?
            .is_some())
    }
    assert_eq!(search(PrimeField::new(2).unwrap(), 20), Ok(false));
    assert_eq!(search(PrimeField::new(3).unwrap(), 20), Ok(true));
    assert!(matches!(search(Rationals, 1), Err(Error::Unproved(_))));
}
