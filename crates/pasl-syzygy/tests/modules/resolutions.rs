//! Resolutions are exact and minimal, and their ranks are the Betti numbers.

use bideterminant::{Entries, Tableaux, minor};
use pasl_core::{Budget, Domain, Error, Field, PolynomialAlgebra, PrimeField, Rationals, Ring};
use pasl_hilbert::HilbertSeries;
use pasl_syzygy::{BettiTable, Options, betti, resolution};
use proptest::prelude::*;

use crate::common::*;

/// The algebra's series times the alternating sum of the ranks.
fn alternating_sum(scalars: &Ring<PrimeField>, table: &BettiTable) -> HilbertSeries {
    let algebra = basis(scalars, &[]).hilbert_series().unwrap();
    table
        .ranks()
        .fold(HilbertSeries::zero(), |sum, (step, degree, rank)| {
            let numerator = algebra
                .numerator()
                .iter()
                .map(|value| value * rank)
                .collect();
            let term = HilbertSeries::new(numerator, algebra.denominator().to_vec()).unwrap();
            let term = term.shifted(degree).unwrap();
            if step % 2 == 0 {
                sum.add(&term)
            } else {
                sum.subtract(&term)
            }
        })
}

proptest! {
    #![proptest_config(cases(32))]

    #[test]
    fn maps_compose_to_zero_and_have_no_constants(seed: u64) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let generators = sampler.generators(true);
            let options = Options::default().with_length(3);
            let found = resolution(&sampler.ring, &generators, &options).unwrap();
            prop_assert_eq!(&found.betti, &betti(&sampler.ring, &generators, &options).unwrap());
            let entries = found.maps.iter().flatten().flatten();
            prop_assert!(entries.flat_map(|entry| entry.monomials()).all(|monomial| !monomial.is_one()));
            for (outer, inner) in found.maps.iter().zip(found.maps.iter().skip(1)) {
                for (column, row) in inner.iter().flat_map(|column| (0..outer[0].len()).map(move |row| (column, row))) {
                    let products = column.iter().zip(outer).map(|(scalar, image)| scalars.multiply(scalar, &image[row]));
                    prop_assert!(scalars.sum(products.map(Result::unwrap)).is_zero());
                }
            }
        }
    }

    #[test]
    fn exactly_the_whole_resolutions_sum_to_the_hilbert_series(seed: u64, length in 0_usize..5) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let generators = sampler.generators(true);
            let table = betti(&sampler.ring, &generators, &Options::default().with_length(length)).unwrap();
            let series = basis(&sampler.ring, &generators).hilbert_series().unwrap();
            prop_assert_eq!(alternating_sum(&scalars, &table) == series, table.cut_at_length().is_none());
        }
    }

    #[test]
    fn a_bound_on_the_degree_keeps_the_ranks_below_it(seed: u64, max_degree in 0_u64..5) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let (generators, options) = (sampler.generators(true), Options::default().with_length(3));
            let [whole, part] = [options, options.with_max_degree(max_degree)]
                .map(|options| betti(&sampler.ring, &generators, &options).unwrap());
            prop_assert!(whole.ranks().filter(|rank| rank.1 <= max_degree).eq(part.ranks()));
            prop_assert!(part.cut_at_degree().is_some() || part == whole);
        }
    }

    #[test]
    fn a_frame_in_the_entries_agrees_with_syzygies_in_the_minors(seed: u64) {
        let ring = Ring::new(Tableaux::matrix(2, 3).unwrap(), field());
        let generators = Sampler { ring: ring.clone(), ..Sampler::new(&ring, seed) }.generators(true);
        let entries = Entries::new(&ring).unwrap();
        let expanded: Vec<_> = generators.iter().map(|generator| entries.expand(generator).unwrap()).collect();
        let options = Options::default().without_shortcuts();
        let native = betti(&ring, &generators, &options).unwrap();
        prop_assert_eq!(native.cut_at_length(), None);
        prop_assert_eq!(native, betti(entries.ring(), &expanded, &options).unwrap());
    }
}

/// The totals for the six-vertex projective plane, whose homology has 2-torsion.
fn projective_plane<F: Field>(field: F) -> Vec<pasl_core::BigInt> {
    let algebra =
        PolynomialAlgebra::new(["a", "b", "c", "d", "e", "f"], Default::default()).unwrap();
    let ring = Ring::new(algebra.clone(), field);
    let generators = [
        "012", "013", "024", "035", "045", "125", "134", "145", "234", "235",
    ]
    .map(|face| {
        let exponents: Vec<u64> = ('0'..'6')
            .map(|vertex| face.contains(vertex).into())
            .collect();
        ring.monomial(algebra.monomial(&exponents).unwrap())
    });
    betti(&ring, &generators, &Options::default())
        .unwrap()
        .totals()
}

#[test]
fn ranks_depend_on_the_characteristic() {
    assert_eq!(projective_plane(Rationals), [1, 10, 15, 6].map(Into::into));
    assert_eq!(
        projective_plane(PrimeField::new(2).unwrap()),
        [1, 10, 15, 7, 1].map(Into::into)
    );
}

#[test]
fn a_rank_that_falls_modulo_the_trial_prime_is_found_again() {
    let algebra = PolynomialAlgebra::new(["x", "y", "z"], Default::default()).unwrap();
    let ring = Ring::new(algebra.clone(), Rationals);
    let monomial = |exponents: [u64; 3]| ring.monomial(algebra.monomial(&exponents).unwrap());
    // The pair of the first two gives the prime times y·z², so that cubic is no minimal generator.
    let tail = ring.scale(&monomial([0, 0, 2]), &Rationals.integer((1 << 31) - 1));
    let generators = [ring.add(&monomial([2, 0, 0]), &tail), monomial([1, 1, 0])];
    let table = betti(&ring, &generators, &Options::default().without_shortcuts()).unwrap();
    assert_eq!(table.totals(), [1, 2, 1].map(Into::into));
}

#[test]
fn a_cancelled_budget_stops_a_resolution() {
    let budget = Budget::default();
    let ring = Ring::new(Tableaux::matrix(2, 2).unwrap(), field()).with_budget(budget.clone());
    let generators = [1, 2].map(|index| ring.generator(&minor([index], [index])).unwrap());
    budget.cancel();
    assert_eq!(
        betti(&ring, &generators, &Options::default()),
        Err(Error::Cancelled)
    );
}
