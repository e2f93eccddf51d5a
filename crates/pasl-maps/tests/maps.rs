//! Each way to a kernel agrees with elimination, also where its hypotheses only just fail.

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pasl_core::Domain;
use pasl_maps::{
    Map, Method, Options, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Ring, Symbol,
    Tableaux, rees_ideal, subalgebra_basis,
};

type Elements = Vec<Polynomial<PrimeField>>;

const ELIMINATING: Options = Options {
    max_degree: None,
    skips_theorems: true,
    always_eliminates: true,
};

fn over(prime: u64, algebra: impl pasl_core::Algebra) -> Ring<PrimeField> {
    Ring::new(algebra, PrimeField::new(prime).unwrap())
}

fn plain(prime: u64, names: &[&str]) -> Ring<PrimeField> {
    over(
        prime,
        PolynomialAlgebra::new(names.to_vec(), PolynomialOrder::Grevlex).unwrap(),
    )
}

/// The ring's generators of one degree.
fn generators(ring: &Ring<PrimeField>, degree: u64) -> Elements {
    let all = ring
        .algebra()
        .generators(ring.budget())
        .unwrap()
        .into_iter();
    let own = all.filter(|own| ring.algebra().degree(own) == degree);
    own.map(|own| ring.monomial(own)).collect()
}

fn basis(ring: &Ring<PrimeField>, elements: &[Polynomial<PrimeField>]) -> Elements {
    let basis = pasl_gb::groebner_basis(ring, elements, &Default::default());
    basis.unwrap().elements().to_vec()
}

/// The method that found the kernel, and the degrees of its generators.
#[track_caller]
fn checked(ring: &Ring<PrimeField>, images: &[Polynomial<PrimeField>]) -> (Method, Vec<u64>) {
    let map = Map::new(ring, images).unwrap();
    let [own, other] = [Options::default(), ELIMINATING].map(|how| map.kernel(&how).unwrap());
    let shown = images.iter().map(|own| ring.display(own)).join(", ");
    let [found, expected] = [&own, &other].map(|kernel| {
        let degrees = kernel
            .generators
            .iter()
            .filter_map(|own| map.source().degree(own));
        let basis = basis(map.source(), &kernel.generators);
        (
            degrees.collect_vec(),
            kernel.dimension,
            kernel.is_truncated,
            basis,
        )
    });
    assert_eq!(found, expected, "{shown}");
    (own.method, found.0)
}

fn random_element(
    ring: &Ring<PrimeField>,
    random: &mut Rng,
    is_graded: bool,
) -> Polynomial<PrimeField> {
    let (variables, degree) = (generators(ring, 1), random.usize(1..=2));
    let terms = (0..random.usize(1..=2)).map(|_| {
        let count = if is_graded {
            degree
        } else {
            random.usize(0..=2)
        };
        let factors = (0..count).map(|_| random.choice(&variables).unwrap().clone());
        let product = ring.product(&factors.collect_vec()).unwrap();
        ring.scale(&product, &ring.field().integer(random.i64(1..5)))
    });
    ring.sum(terms.collect_vec())
}

fn small_rings(prime: u64) -> [Ring<PrimeField>; 4] {
    [
        plain(prime, &["a", "b"]),
        plain(prime, &["a", "b", "c"]),
        over(prime, Tableaux::matrix(2, 2).unwrap()),
        over(prime, Tableaux::grassmannian(2, 4).unwrap()),
    ]
}

#[test]
fn random_kernels_agree_with_elimination() {
    let (random, mut methods) = (&mut Rng::with_seed(1), Vec::new());
    for (prime, is_graded, _) in iproduct!([2, 101], [true, true, false], 0..4) {
        for ring in small_rings(prime) {
            let count = random.usize(1..=if is_graded { 6 } else { 3 });
            let images = (0..count).map(|_| random_element(&ring, random, is_graded));
            methods.push(checked(&ring, &images.collect_vec()).0);
        }
    }
    for method in [Method::JACOBIAN, Method::SUBALGEBRA, Method::TORIC] {
        assert!(methods.contains(&method), "{method}");
    }
}

#[test]
fn all_minors_of_one_size_have_a_series_by_the_theorem() {
    for (tableaux, degrees) in [
        (Tableaux::matrix(2, 5), vec![2; 5]),
        (Tableaux::matrix(3, 4), [vec![2; 6], vec![3; 10]].concat()),
    ] {
        let ring = over(101, tableaux.unwrap());
        assert_eq!(
            checked(&ring, &generators(&ring, 2)),
            (Method::POWERS, degrees)
        );
    }
    // One minor less, or one twice, is not all of them.
    let ring = over(101, Tableaux::matrix(2, 6).unwrap());
    let mut minors = generators(&ring, 2);
    minors[3] = minors[4].clone();
    assert_ne!(checked(&ring, &minors).0, Method::POWERS);
}

#[test]
fn an_inseparable_map_is_not_taken_for_a_hypersurface() {
    let ring = plain(3, &["x", "y"]);
    let [x, y] = ["x", "y"].map(|name| ring.generator(&Symbol::Name(name.into())).unwrap());
    let images = [ring.power(&ring.add(&x, &y), 3).unwrap(), x];
    assert_eq!(checked(&ring, &images), (Method::JACOBIAN, Vec::new()));
}

#[test]
fn rees_ideals_by_the_theorem_agree_with_elimination() {
    for (tableaux, size) in [
        (Tableaux::matrix(2, 4), 2),
        (Tableaux::matrix(3, 3), 2),
        (Tableaux::matrix(2, 2), 1),
        (Tableaux::symmetric(3), 2),
        (Tableaux::skew(5), 2),
    ] {
        let ring = over(101, tableaux.unwrap());
        let rees = |how| rees_ideal(&ring, &generators(&ring, size), &[], &how).unwrap();
        let [own, other] = [Options::default(), ELIMINATING].map(rees);
        assert_eq!(
            (own.method, &own.bidegrees),
            (Method::POWERS, &other.bidegrees)
        );
        assert!(basis(&own.ring, &own.generators) == basis(&own.ring, &other.generators));
    }
}

#[test]
fn a_subalgebra_basis_has_the_series_of_the_kernel_and_the_same_members() {
    let (random, mut whole) = (&mut Rng::with_seed(2), 0);
    let bounded = Options {
        max_degree: Some(7),
        ..Options::default()
    };
    for (prime, is_graded, _) in iproduct!([2, 101], [true, true, false], 0..3) {
        for ring in small_rings(prime) {
            let given = (0..3)
                .map(|_| random_element(&ring, random, is_graded))
                .collect_vec();
            let found = subalgebra_basis(&ring, &given, &bounded).unwrap();
            let map = Map::new(&ring, &given).unwrap();
            for (element, preimage) in found
                .elements
                .iter()
                .zip(map.preimages(&found.elements).unwrap())
            {
                let image = |y: &_| {
                    let place = map
                        .source()
                        .algebra()
                        .content(y)
                        .iter()
                        .position(|&e| e > 0);
                    Ok(given[place.unwrap()].clone())
                };
                assert_eq!(
                    map.source()
                        .substitute(&preimage.unwrap(), &ring, image)
                        .unwrap(),
                    *element
                );
            }
            let Some(series) = found.series.filter(|_| map.is_graded()) else {
                continue;
            };
            let relations = map.kernel(&ELIMINATING).unwrap().generators;
            let image = pasl_gb::hilbert_series(map.source(), &relations, &Default::default());
            let nonzero = |series: &pasl_maps::HilbertSeries, count| {
                let values = series.coefficients(count).into_iter();
                values.filter(|own| *own != 0.into()).take(8).collect_vec()
            };
            // The two count degrees in different units.
            assert_eq!(nonzero(&series, 20), nonzero(&image.unwrap().series, 20));
            whole += 1;
        }
    }
    assert!(whole > 20);
}
