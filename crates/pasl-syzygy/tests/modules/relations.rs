//! Syzygies and certificates.

use pasl_core::{Error, Polynomial};
use pasl_syzygy::{Options, cofactors, schreyer_module, schreyer_syzygies, syzygies};
use proptest::prelude::*;

use crate::common::*;

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn syzygies_hold_and_none_is_redundant(seed: u64, is_homogeneous: bool) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let generators = sampler.generators(is_homogeneous);
            let found = syzygies(&sampler.ring, &generators, &Options::default()).unwrap();
            for relation in &found.relations {
                sampler.check_combination(relation, &generators, &Polynomial::zero());
            }
            prop_assert!(found.is_minimal || !is_homogeneous);
            let shifts = vec![0; generators.len()];
            let whole = span(&scalars, &shifts, &found.relations);
            for left_out in (0..found.relations.len()).filter(|_| found.is_minimal) {
                let mut others = found.relations.clone();
                others.remove(left_out);
                prop_assert!(span(&scalars, &shifts, &others).elements() != whole.elements());
            }
        }
    }

    #[test]
    fn schreyer_syzygies_generate_the_kernel_of_the_graph(seed: u64, is_homogeneous: bool) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let (generators, ring) = (sampler.generators(is_homogeneous), sampler.ring.clone());
            for leading_terms in [pasl_lt::natural(&ring), pasl_lt::discrete(&ring)].map(Result::unwrap) {
                let basis = basis(&ring, &generators).relative_to(leading_terms.clone()).unwrap();
                let basis = basis.elements();
                let found = schreyer_syzygies(&ring, &*leading_terms, basis).unwrap();
                for relation in &found {
                    sampler.check_combination(relation, basis, &Polynomial::zero());
                }
                let kernel = syzygies(&ring, basis, &Options::default()).unwrap().relations;
                let shifts: Vec<u64> = basis.iter().filter_map(|element| ring.degree(element)).collect();
                let [found, kernel] = [span(&scalars, &shifts, &found), span(&scalars, &shifts, &kernel)];
                prop_assert_eq!(found.elements(), kernel.elements());
            }
        }
    }

    #[test]
    fn in_a_domain_they_are_a_basis_under_the_schreyer_order(seed: u64) {
        for scalars in &rings()[..4] {
            let generators = Sampler { ring: scalars.clone(), ..Sampler::new(scalars, seed) }.generators(true);
            let (completed, leading_terms) = (basis(scalars, &generators), pasl_lt::generic(scalars).unwrap());
            let module = schreyer_module(scalars, completed.elements()).unwrap();
            let found = schreyer_syzygies(scalars, &*leading_terms, completed.elements()).unwrap();
            let found: Vec<_> = found.iter().map(|list| module.element(&field(), list).unwrap()).collect();
            for element in basis(&scalars.with_algebra(std::sync::Arc::new(module)), &found).elements() {
                prop_assert!(found.iter().any(|own| own.leading_monomial() == element.leading_monomial()));
            }
        }
    }

    #[test]
    fn members_have_cofactors_and_others_have_none(seed: u64, is_homogeneous: bool) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let generators = sampler.generators(is_homogeneous);
            let whole = basis(&sampler.ring, &generators);
            let mut elements = sampler.generators(false);
            for member in whole.elements().iter().rev().take(2) {
                let factor = sampler.scalar(1);
                elements.extend([member.clone(), sampler.times(&factor, member)]);
            }
            for elements in elements.chunks(1).chain([elements.as_slice()]) {
                let found = cofactors(&sampler.ring, &generators, elements, &Options::default()).unwrap();
                for (element, cofactors) in elements.iter().zip(found) {
                    prop_assert_eq!(cofactors.is_some(), whole.contains(element).unwrap());
                    if let Some(cofactors) = cofactors {
                        sampler.check_combination(&cofactors, &generators, element);
                    }
                }
            }
        }
    }
}

#[test]
fn schreyer_syzygies_refuse_what_is_no_basis() {
    let ring = pasl_core::Ring::new(bideterminant::Tableaux::matrix(2, 2).unwrap(), field());

    let entry = ring.generator(&bideterminant::minor([1], [2])).unwrap();
    let found = schreyer_syzygies(&ring, &*pasl_lt::discrete(&ring).unwrap(), &[entry]);
    assert!(matches!(found, Err(Error::Invalid(reason)) if reason.contains("no Gröbner basis")));
}

#[test]
fn no_law_applies_to_the_offset_of_a_position() {
    let scalars = crossing();
    let generators = scalars.algebra().generators(scalars.budget()).unwrap();
    let [x, z] = [0, 2].map(|index| scalars.monomial(generators[index].clone()));
    let module = schreyer_module(&scalars, &[x]).unwrap();
    let ring = scalars.with_algebra(std::sync::Arc::new(module.clone()));
    let (unit, z) = (
        module.element(&field(), &[scalars.one()]),
        module.scalar(&field(), &z),
    );
    let product = ring.multiply(&z.unwrap(), &unit.unwrap()).unwrap();
    assert_eq!(ring.display(&product).to_string(), "{z}");
}

/// A generator of a module of rank 1 takes the general way.
#[test]
fn the_syzygies_of_many_monomials_are_those_of_the_general_way() {
    use pasl_core::{FreeModule, PolynomialAlgebra, Ring};
    let algebra = PolynomialAlgebra::new(["a", "b", "c", "d"], Default::default()).unwrap();
    let (ring, mut random) = (
        Ring::new(algebra.clone(), field()),
        fastrand::Rng::with_seed(2),
    );
    let mut term = |_| {
        let [a, b, c] = [(); 3].map(|()| random.u64(..4));
        let monomial = algebra
            .monomial(&[a, b, c, 9 + random.u64(..2) - a - b - c])
            .unwrap();
        Polynomial::term(&field(), monomial, random.u64(1..5))
    };
    let generators = Vec::from_iter((0..64).map(&mut term));
    let module = FreeModule::term_over_position(ring.algebra().clone(), &[0]).unwrap();
    let vectors = Vec::from_iter(
        generators
            .chunks(1)
            .map(|own| module.element(&field(), own).unwrap()),
    );
    let found = syzygies(&ring, &generators, &Options::default())
        .unwrap()
        .relations;
    let general = syzygies(
        &ring.with_algebra(std::sync::Arc::new(module)),
        &vectors,
        &Options::default(),
    );
    let general = general.unwrap().relations;
    assert_eq!(found.len(), general.len());
    let shifts = Vec::from_iter(generators.iter().filter_map(|own| ring.degree(own)));
    let [found, general] = [found, general].map(|lists| span(&ring, &shifts, &lists));
    assert_eq!(found.elements(), general.elements());
}
