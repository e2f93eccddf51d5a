//! Intersections, quotients and saturations, against their definitions and exact sequences.

use pasl_syzygy::{
    Options, intersection, minimal_generators, module_quotient, quotient, saturation,
};
use proptest::prelude::*;

use crate::common::*;

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn an_intersection_lies_in_both_and_has_the_series_that_is_left(seed: u64) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let (left, right) = (sampler.generators(true), sampler.generators(true));
            let ring = &sampler.ring;
            let found = intersection(ring, &left, &right, &Options::default()).unwrap().elements;
            let bases = [&left, &right, &[left.clone(), right.clone()].concat(), &found].map(|list| basis(ring, list));
            prop_assert_eq!(bases[3].elements(), &found[..]);
            prop_assert!(bases[..2].iter().all(|basis| found.iter().all(|element| basis.contains(element).unwrap())));
            let [first, second, sum, common] = bases.map(|basis| basis.hilbert_series().unwrap());
            prop_assert_eq!(first.add(&second), sum.add(&common));

            let low = intersection(ring, &left, &right, &Options::default().with_max_degree(2)).unwrap();
            prop_assert!(found.iter().filter(|element| ring.degree(element) <= Some(2)).eq(&low.elements));
            prop_assert!(low.is_truncated || low.elements == found);
        }
    }

    #[test]
    fn a_quotient_times_the_divisor_is_the_intersection_with_its_multiples(seed: u64, is_homogeneous: bool) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let (generators, by) = (sampler.generators(is_homogeneous), [sampler.scalar(1), sampler.scalar(2)]);
            let (ring, options) = (&sampler.ring, Options::default());
            let divide = |list: &[Element], by: &[Element]| quotient(ring, list, by, &options).unwrap().elements;
            let times = |list: &[Element]| list.iter().map(|element| sampler.times(&by[0], element)).collect::<Vec<_>>();
            let (first, everything) = (divide(&generators, &by[..1]), divide(&generators, &[]));
            let common = intersection(ring, &generators, &times(&everything), &options).unwrap().elements;
            prop_assert_eq!(basis(ring, &times(&first)).elements().to_vec(), common);

            let both = intersection(ring, &first, &divide(&generators, &by[1..]), &options).unwrap().elements;
            prop_assert_eq!(&divide(&generators, &by), &both);
            let low = quotient(ring, &generators, &by, &options.with_max_degree(1)).unwrap();
            let is_low = |element: &&Element| !low.is_truncated || ring.degree(element) <= Some(1);
            prop_assert!(both.iter().filter(is_low).eq(&low.elements));

            let repeated = (0..8).fold(both, |list, _| divide(&list, &by));
            prop_assert_eq!(saturation(ring, &generators, &by).unwrap().elements, repeated);
        }
    }

    #[test]
    fn a_module_quotient_is_the_annihilator_of_the_class(seed: u64) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let (mut generators, ring) = (sampler.generators(true), &sampler.ring);
            let larger = basis(ring, &generators).hilbert_series().unwrap();
            let last = generators.pop().unwrap();
            let found = module_quotient(ring, &generators, std::slice::from_ref(&last), &Options::default()).unwrap();
            let smaller = basis(ring, &generators);
            prop_assert!(found.elements.iter().all(|scalar| smaller.contains(&sampler.times(scalar, &last)).unwrap()));
            let cyclic = basis(&scalars, &found.elements).hilbert_series().unwrap();
            let cyclic = cyclic.shifted(ring.degree(&last).unwrap_or(0)).unwrap();
            prop_assert_eq!(larger.add(&cyclic), smaller.hilbert_series().unwrap());
        }
    }

    #[test]
    fn a_saturation_by_one_element_is_the_last_of_its_quotients(seed: u64, is_homogeneous: bool) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let (mut generators, degree) = (sampler.generators(is_homogeneous), sampler.random.u64(1..=2));
            let by = [sampler.scalar(degree)];
            generators[0] = sampler.times(&scalars.power(&by[0], 2).unwrap(), &generators[0]);
            let divide = |list: &Vec<Element>| quotient(&sampler.ring, list, &by, &Options::default()).unwrap().elements;
            let mut repeated = divide(&generators);
            while let Some(next) = Some(divide(&repeated)).filter(|next| *next != repeated) {
                repeated = next;
            }
            prop_assert_eq!(saturation(&sampler.ring, &generators, &by).unwrap().elements, repeated);
        }
    }

    #[test]
    fn minimal_generators_generate_and_none_can_be_spared(seed: u64) {
        for scalars in rings() {
            let mut sampler = Sampler::new(&scalars, seed);
            let (mut generators, factor) = (sampler.generators(true), sampler.scalar(1));
            generators.insert(0, sampler.times(&factor, &generators[1]));
            generators.extend(basis(&sampler.ring, &generators).elements().to_vec());
            let (ring, options) = (&sampler.ring, Options::default());
            let found = minimal_generators(ring, &generators, &options).unwrap().elements;
            prop_assert!(found.iter().all(|element| generators.contains(element)));
            prop_assert_eq!(basis(ring, &found).elements().to_vec(), basis(ring, &generators).elements().to_vec());
            for spared in 0..found.len() {
                let others = [&found[..spared], &found[spared + 1..]].concat();
                prop_assert!(!basis(ring, &others).contains(&found[spared]).unwrap());
            }
        }
    }
}

#[test]
fn a_high_power_of_a_sum_beside_a_monomial_divisor_is_removed() {
    let scalars = polynomials(Default::default());
    let variables = scalars.algebra().generators(scalars.budget()).unwrap();
    let [a, b, c] = [0, 1, 2].map(|number| scalars.monomial(variables[number].clone()));
    let (sum, line) = (scalars.add(&b, &c), scalars.subtract(&a, &b));
    let (power, by) = (scalars.power(&sum, 40).unwrap(), [a.clone(), sum]);
    // A module is saturated by repeated quotients, and an ideal is not.
    let module = pasl_core::FreeModule::term_over_position(scalars.algebra().clone(), &[0, 1]);
    for ring in [
        scalars.clone(),
        scalars.with_algebra(std::sync::Arc::new(module.unwrap())),
    ] {
        let ambient = pasl_core::Ambient::new(&ring);
        let line = ambient.times(&line, &ambient.units().unwrap()[0]).unwrap();
        let generators = [&a, &power].map(|factor| ambient.times(factor, &line).unwrap());
        assert_eq!(
            saturation(&ring, &generators, &by).unwrap().elements,
            [line]
        );
    }
}

/// Two planes that meet in a point are not Cohen–Macaulay, so no linear section ends this saturation.
#[test]
fn a_saturation_by_a_quadric_drops_just_the_components_in_it() {
    let ring = crate::common::polynomials(Default::default());
    let variables = ring.algebra().generators(ring.budget()).unwrap();
    let [a, b, c, d] = [0, 1, 2, 3].map(|own| ring.monomial(variables[own].clone()));
    let times = |left, right| ring.multiply(left, right).unwrap();
    let planes = [times(&a, &c), times(&a, &d), times(&b, &c), times(&b, &d)];
    let saturated = |form| {
        pasl_syzygy::saturation(&ring, &planes, &[form])
            .unwrap()
            .elements
    };
    assert_eq!(saturated(ring.add(&times(&a, &a), &times(&c, &c))).len(), 4);
    assert_eq!(
        saturated(ring.add(&times(&a, &a), &times(&b, &c))),
        [d.clone(), c.clone()]
    );
}
