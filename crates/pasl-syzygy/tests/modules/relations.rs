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
                let [found, kernel] = [found, kernel].map(|lists| span(&scalars, &shifts, &lists));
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
