//! Intersections, quotients and saturations, against their definitions and exact sequences.

use pasl_syzygy::{Options, intersection, module_quotient, quotient, saturation};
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
}
