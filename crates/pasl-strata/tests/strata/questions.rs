//! Each question about a stratum, against saturation by one factor after another.

use bideterminant::{Field, Polynomial, Ring, Tableaux};
use fastrand::Rng;
use pasl_core::{PolynomialAlgebra, PolynomialOrder};
use pasl_gb::{GroebnerBasis, groebner_basis};
use pasl_strata::{PrimeField, Rationals, Stratum};

use crate::certificates::assert_holds;
use crate::common::*;

fn plainly<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    factors: &[Polynomial<F>],
) -> GroebnerBasis<F> {
    let saturate = |ideal: Vec<_>, factor| {
        pasl_syzygy::saturation(ring, &ideal, std::slice::from_ref(factor))
            .unwrap()
            .elements
    };
    groebner_basis(
        ring,
        &factors.iter().fold(generators.to_vec(), saturate),
        &Default::default(),
    )
    .unwrap()
}

fn compare<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    factors: &[Polynomial<F>],
    element: &Polynomial<F>,
) {
    let texts = |list: &[Polynomial<F>]| {
        list.iter()
            .map(|one| ring.display(one).to_string())
            .collect::<Vec<_>>()
    };
    let case = format!(
        "{ring:?} {:?} {:?} {}",
        texts(generators),
        texts(factors),
        ring.display(element)
    );
    let (stratum, expected) = (
        Stratum::new(ring, generators, factors),
        plainly(ring, generators, factors),
    );
    assert_eq!(
        texts(stratum.basis().unwrap().elements()),
        texts(expected.elements()),
        "{case}"
    );
    assert_eq!(
        stratum.dimension().unwrap(),
        expected.hilbert_series().unwrap().dimension(),
        "{case}"
    );

    let mut elements = vec![element.clone()];
    elements.extend(expected.elements().last().cloned());
    let members = expected.contains_each(&elements).unwrap();
    assert_eq!(stratum.contains_each(&elements).unwrap(), members, "{case}");
    for (element, is_member) in elements.iter().zip(members) {
        let certificate = stratum.certificate(element, None).unwrap();
        assert_eq!(
            certificate.as_ref().map(|found| found.power),
            is_member.then_some(1),
            "{case}"
        );
        certificate.inspect(|found| assert_holds(ring, generators, factors, element, found));
    }
    let vanishes = plainly(ring, expected.elements(), &elements[..1]).elements() == [ring.one()];
    let certificate = stratum.radical_certificate(element, None).unwrap();
    assert_eq!(certificate.is_some(), vanishes, "{case}");
    certificate.inspect(|found| assert_holds(ring, generators, factors, element, found));
}

fn compare_at_random<F: Field>(ring: &Ring<F>, cases: u64) {
    for seed in 0..cases {
        let random = &mut Rng::with_seed(seed);
        let generators: Vec<_> = (0..random.usize(1..=3))
            .map(|_| element(ring, random))
            .collect();
        let mut factors = others(ring, &generators);
        random.shuffle(&mut factors);
        factors.truncate(random.usize(..=3));
        factors.extend(random.bool().then(|| element(ring, random)));
        compare(ring, &generators, &factors, &element(ring, random));
    }
}

#[test]
fn polynomial_rings() {
    let algebra =
        || PolynomialAlgebra::new(["w", "x", "y", "z"], PolynomialOrder::Grevlex).unwrap();
    compare_at_random(&Ring::new(algebra(), Rationals), 60);
    compare_at_random(&Ring::new(algebra(), PrimeField::new(2).unwrap()), 60);
    compare_at_random(
        &Ring::new(algebra(), PrimeField::new((1 << 61) - 1).unwrap()),
        20,
    );
}

#[test]
fn grassmannians() {
    compare_at_random(&ring_of("14", Rationals), 40);
    compare_at_random(&ring_of("14", PrimeField::new(3).unwrap()), 40);
}

#[test]
fn a_ring_with_no_chart() {
    compare_at_random(
        &Ring::new(
            Tableaux::flag(&[1, 2], 3).unwrap(),
            PrimeField::new(5).unwrap(),
        ),
        15,
    );
}

#[test]
fn a_complete_quadrilateral() {
    let ring = ring_of("356", PrimeField::new(101).unwrap());
    let generators = brackets(&ring, "123 145 246 356");
    compare(
        &ring,
        &generators,
        &others(&ring, &generators),
        &brackets(&ring, "124")[0],
    );
}

#[test]
fn huge_exponents_do_not_overflow() {
    let ring = Ring::new(
        PolynomialAlgebra::new(["x", "y", "z"], PolynomialOrder::Grevlex).unwrap(),
        Rationals,
    );
    let [x, y, z] = &others(&ring, &[])[..] else {
        panic!()
    };
    let generators =
        [(x, y), (y, z)].map(|(left, right)| ring.subtract(left, &ring.power(right, 200).unwrap()));
    let stratum = Stratum::new(&ring, &generators, std::slice::from_ref(x));
    assert_eq!(stratum.dimension().unwrap(), 1);
    let near = |exponent| [ring.subtract(x, &ring.power(z, exponent).unwrap())];
    assert_eq!(
        [39_999, 40_000].map(|exponent| stratum.vanishes(&near(exponent)).unwrap()),
        [false, true]
    );
}
