//! Seeded random ideals in presented algebras, against the polynomial ring with the laws added.

use itertools::Itertools;
use pasl::reference::Reference;
use pasl::{Ideal, Instance, Options, Polynomial, PrimeField};
use pasl_core::axioms::sample_monomials;
use pasl_lt::MonomialIdeal;

use crate::common::{example, modular, read, texts};

/// All generators have degree 1, as the variables of a polynomial ring do.
const ALGEBRAS: [&str; 7] = [
    "a..f / law c*d = b*e - a*f",
    "a..d / law b^2 = a*c / law b*c = a*d / law c^2 = b*d",
    "a..d / law a*b*c = d^3",
    "a..e / law a*c = 0 / law b*d = 0 / law a*d*e = 0",
    "a..d / law a^2 = b*c / law b^2 = 0 / law c*d^2 = 0",
    "a..e / law b*c = a*d + a^2 / law d*e = 0",
    "a..d / law b*c = a*d + a - 1",
];

/// Sums of a few standard monomials: of one degree for even seeds.
fn elements(
    instance: &Instance<PrimeField>,
    count: usize,
    seed: u64,
) -> Vec<Polynomial<PrimeField>> {
    let (ring, mut random) = (instance.ring(), fastrand::Rng::with_seed(seed));
    let mut monomials = sample_monomials(ring, 200, 3, seed).unwrap();
    monomials.retain(|monomial| !monomial.is_one());
    let element = |chunk: &[pasl_core::Monomial]| {
        let top = ring.algebra().degree(&chunk[0]);
        let alike = chunk
            .iter()
            .filter(|monomial| seed % 2 == 1 || ring.algebra().degree(monomial) == top);
        let terms = alike
            .take(random.usize(1..=3))
            .map(|monomial| (monomial.clone(), random.u64(1..7)));
        Polynomial::from_terms(ring.field(), terms)
    };
    monomials.chunks(12).take(count).map(element).collect()
}

#[test]
fn series_and_membership_agree_with_an_ordinary_basis() {
    let (options, mut answers) = (Options::default(), [0, 0]);
    for lines in ALGEBRAS {
        let native = modular(&format!("ring algebra / generators {lines}"), 7);
        let ordinary = modular(
            &format!("ring polynomial({})", native.notation().names().join(",")),
            7,
        );
        let laws = lines
            .split(" / law ")
            .skip(1)
            .map(|law| law.replace(" = ", " - (") + ")")
            .join(", ");
        let ring = native.ring();
        for seed in 0..16 {
            let (generators, mut probes) =
                (elements(&native, 2, seed), elements(&native, 4, seed + 100));
            let multiples = generators
                .iter()
                .zip(&probes)
                .map(|(generator, probe)| ring.multiply(generator, probe).unwrap());
            probes.push(ring.sum(multiples));
            let lifted = read(
                &ordinary,
                &format!("{laws}, {}", texts(&native, &generators).join(", ")),
            );
            let expected =
                pasl::groebner_basis(ordinary.ring(), &Ideal::new(lifted), &options).unwrap();
            let members = expected
                .contains_each(&read(&ordinary, &texts(&native, &probes).join(", ")))
                .unwrap();
            members
                .iter()
                .for_each(|&is_member| answers[usize::from(is_member)] += 1);

            let natural =
                pasl::groebner_basis(ring, &Ideal::new(generators.clone()), &options).unwrap();
            for terms in [pasl::generic(ring).unwrap(), pasl::discrete(ring).unwrap()] {
                let (basis, case) = (
                    natural.relative_to(terms.clone()).unwrap(),
                    format!("{lines}, seed {seed}"),
                );
                let reduces = |probe| {
                    basis
                        .standard_expression(probe)
                        .unwrap()
                        .remainder
                        .is_zero()
                };
                assert_eq!(probes.iter().map(reduces).collect_vec(), members, "{case}");
                let leading = basis
                    .elements()
                    .iter()
                    .filter_map(|element| element.leading_monomial().cloned());
                let series = pasl_hilbert::hilbert_series(
                    &MonomialIdeal::new(terms.clone(), leading).unwrap(),
                );
                assert_eq!(series, expected.hilbert_series(), "{case}");
                let plain = Reference::new(ring, terms)
                    .groebner_basis(&generators)
                    .unwrap();
                assert_eq!(plain, basis.elements(), "{case}");
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 100), "{answers:?}");
}

#[test]
fn algebras_between_satisfy_the_axioms_and_nest_their_bases() {
    let instance = modular(&example("scroll"), 7);
    let ring = instance.ring();
    // Under these weights no law loses weight, some do, and all do.
    let weights = [[0; 7], [0, 0, 0, 0, 0, 0, -1], [0, -1, -4, 0, -2, -5, -9]];
    assert!(pasl_presented::between(ring, &[0, -1, 0, 0, 0, 0, 0]).is_err());
    let mut has_grown = [false; 2];
    for seed in 0..6 {
        let generators = elements(&instance, 2, 2 * seed);
        let natural =
            pasl::groebner_basis(ring, &Ideal::new(generators.clone()), &Options::default())
                .unwrap();
        let bases = weights.map(|weights| {
            let terms = pasl_presented::between(ring, &weights).unwrap();
            pasl_lt::axioms::check_leading_terms(ring, &*terms, seed).unwrap();
            let basis = natural
                .relative_to(terms.clone())
                .unwrap()
                .elements()
                .to_vec();
            assert_eq!(
                Reference::new(ring, terms)
                    .groebner_basis(&generators)
                    .unwrap(),
                basis
            );
            basis
        });
        for (pair, has_grown) in bases.windows(2).zip(&mut has_grown) {
            assert!(pair[0].iter().all(|element| pair[1].contains(element)));
            *has_grown |= pair[0] != pair[1];
        }
        assert_eq!(bases[2], natural.elements());
    }
    assert_eq!(has_grown, [true; 2]);
}

#[test]
fn submodules_have_bases_relative_to_a_gen() {
    for name in ["complexes", "lost-weight"] {
        let instance = modular(&example(name), 7);
        let free =
            pasl_core::FreeModule::term_over_position(instance.ring().algebra().clone(), &[0, 0])
                .unwrap();
        let module = instance
            .ring()
            .with_algebra(std::sync::Arc::new(free.clone()));
        let terms = pasl::generic(&module).unwrap();
        for seed in 0..4 {
            let entries = elements(&instance, 4, 2 * seed);
            let generators = entries
                .chunks(2)
                .map(|entries| free.element(module.field(), entries).unwrap())
                .collect_vec();
            let basis = pasl_gb::groebner_basis(&module, &generators, &Default::default()).unwrap();
            let plain = Reference::new(&module, terms.clone())
                .groebner_basis(&generators)
                .unwrap();
            assert_eq!(
                plain,
                basis.relative_to(terms.clone()).unwrap().elements(),
                "{name}, seed {seed}"
            );
        }
    }
}
