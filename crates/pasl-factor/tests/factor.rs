//! Products of polynomials that are known to be irreducible, and the classical hard cases.

use fastrand::Rng;
use pasl_arith::Domain;
use pasl_factor::*;

fn with_ring(characteristic: u64, test: impl FnOnce(Polynomials)) {
    test(Polynomials::new(
        &Integers::of_characteristic(characteristic),
        &Budget::default(),
    ));
}

/// A polynomial from coefficients and exponents.
fn polynomial(ring: Polynomials, terms: &[(i64, &[u64])]) -> Sparse {
    ring.collect(
        terms
            .iter()
            .map(|&(value, exponents)| (Exponents::new(exponents), ring.domain.integer(value)))
            .collect(),
    )
}

fn product(ring: Polynomials, factors: &Factors) -> Sparse {
    let powers: Vec<_> = factors
        .iter()
        .map(|(factor, power)| ring.power(factor, *power).unwrap())
        .collect();
    ring.product_of(&powers).unwrap()
}

/// The degrees and multiplicities of the factors, whose product is checked.
fn pattern(ring: Polynomials, polynomial: &Sparse) -> Vec<(u64, u64)> {
    let found = factors(ring, polynomial).unwrap();
    assert_eq!(product(ring, &found), ring.normalized(polynomial.clone()));
    let mut pattern: Vec<_> = found
        .iter()
        .map(|(factor, power)| (factor.degree(), *power))
        .collect();
    pattern.sort_unstable();
    pattern
}

/// It is irreducible by Eisenstein's criterion in one variable, at another. A monomial in the rest
/// leads it, and the constant term keeps it primitive.
fn irreducible(ring: Polynomials, variables: usize, size: i64, random: &mut Rng) -> Sparse {
    let main = random.usize(..variables);
    let (prime, degree) = (
        (main + random.usize(1..variables)) % variables,
        random.u64(1..4),
    );
    let mut monomial = || {
        (0..variables)
            .map(|_| random.u64(..3))
            .collect::<Exponents>()
    };
    let mut terms = vec![
        (monomial().with(prime, 0).with(main, degree), Integer::ONE),
        (Exponents::ONE.with(prime, 1), Integer::ONE),
    ];
    for _ in 0..random.usize(..6) {
        let monomial: Exponents = (0..variables).map(|_| random.u64(..3)).collect();
        let monomial = monomial.with(main, random.u64(..degree));
        let least = if monomial.get(main) == 0 { 2 } else { 1 };
        terms.push((
            monomial.with(prime, least + random.u64(..2)),
            ring.domain.integer(random.i64(-size..=size)),
        ));
    }
    ring.normalized(ring.collect(terms))
}

#[test]
fn products_fall_into_the_irreducibles_that_made_them() {
    let random = &mut Rng::with_seed(1);
    for characteristic in [0, 2, 3, 101, 32003, (1 << 61) - 1] {
        with_ring(characteristic, |ring| {
            for round in 0..40 {
                let (variables, size) = (random.usize(2..6), [3, 1 << 60][round % 2]);
                let mut expected: Factors = (0..random.usize(1..4))
                    .map(|_| {
                        (
                            irreducible(ring, variables, size, random),
                            [1, 1, 1, 2, 3][random.usize(..5)],
                        )
                    })
                    .collect();
                expected.sort();
                expected.dedup_by(|left, right| left.0 == right.0);
                let mut found = factors(ring, &product(ring, &expected)).unwrap();
                found.sort();
                assert_eq!(found, expected, "modulo {characteristic}");
            }
        });
    }
}

#[test]
fn a_gcd_is_the_product_of_the_shared_irreducibles() {
    let random = &mut Rng::with_seed(2);
    for characteristic in [0, 2, 3, 32003] {
        with_ring(characteristic, |ring| {
            for _ in 0..40 {
                let variables = [2, 3, 5, 30][random.usize(..4)];
                let mut all: Vec<_> = (0..3)
                    .map(|_| irreducible(ring, variables, 1 << 40, random))
                    .collect();
                all.sort();
                all.dedup();
                let powers: Vec<[u64; 2]> = all
                    .iter()
                    .map(|_| [random.u64(..3), random.u64(..3)])
                    .collect();
                let with = |pick: fn(&[u64; 2]) -> u64| {
                    product(
                        ring,
                        &all.iter().cloned().zip(powers.iter().map(pick)).collect(),
                    )
                };
                let gcd = ring.gcd(&with(|own| own[0]), &with(|own| own[1])).unwrap();
                assert_eq!(gcd, with(|own| own[0].min(own[1])));
            }
        });
    }
}

/// The minimal polynomial of a sum of the square roots of some polynomials, in the variable 0.
fn swinnerton_dyer(ring: Polynomials, squares: &[Sparse]) -> Sparse {
    let x = Sparse::variable(0);
    squares.iter().fold(x.clone(), |known, square| {
        // By Horner's rule, known(x + root) = even + root·odd.
        let (mut even, mut odd) = (Sparse::ZERO, Sparse::ZERO);
        let times = |left: &Sparse, right: &Sparse| ring.multiply(left, right).unwrap();
        for power in (0..=known.degree_in(0)).rev() {
            let next = ring.add(&times(&even, &x), &times(&odd, square));
            (even, odd) = (
                ring.add(&next, &known.coefficient(0, power)),
                ring.add(&times(&odd, &x), &even),
            );
        }
        ring.subtract(&times(&even, &even), &times(&times(&odd, &odd), square))
    })
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_no_cliff() {
    with_ring(0, |ring| {
        let of = |numbers: &[i64]| {
            swinnerton_dyer(
                ring,
                &numbers
                    .iter()
                    .map(|&number| polynomial(ring, &[(number, &[])]))
                    .collect::<Vec<_>>(),
            )
        };
        let (large, small) = (of(&[2, 3, 5, 7, 11, 13]), of(&[-1, 3, 5, 7, 17]));
        assert_eq!(pattern(ring, &large), [(64, 1)]);
        let linear = polynomial(ring, &[(6, &[1]), (-35, &[])]);
        assert_eq!(
            pattern(ring, &ring.product_of(&[large, small, linear]).unwrap()),
            [(1, 1), (32, 1), (64, 1)]
        );
        let cyclotomic = pattern(ring, &polynomial(ring, &[(1, &[105]), (-1, &[])]));
        assert_eq!(
            cyclotomic,
            [1, 2, 4, 6, 8, 12, 24, 48].map(|degree| (degree, 1))
        );
    });
}

#[test]
fn polynomials_that_split_at_every_point_are_no_cliff() {
    for characteristic in [3, 32003] {
        with_ring(characteristic, |ring| {
            let linear = |shift| polynomial(ring, &[(1, &[0, 1]), (shift, &[])]);
            let squares = [linear(0), linear(1), linear(2), Sparse::variable(2)];
            assert_eq!(pattern(ring, &swinnerton_dyer(ring, &squares)), [(16, 1)]);
        });
    }
    // Each value of z has a cube root, so the image splits until z is back.
    with_ring(32003, |ring| {
        let cubic = polynomial(ring, &[(1, &[3]), (-1, &[0, 6, 3]), (-1, &[0, 6, 1])]);
        let other = polynomial(
            ring,
            &[(1, &[4]), (1, &[1, 1, 1]), (1, &[0, 5, 7]), (1, &[])],
        );
        assert_eq!(
            pattern(ring, &ring.multiply(&cubic, &other).unwrap()),
            [(9, 1), (12, 1)]
        );
    });
}

#[test]
fn inseparable_factors_and_conjugates_are_found_in_small_characteristic() {
    with_ring(2, |ring| {
        let first = polynomial(ring, &[(1, &[2]), (1, &[0, 3])]);
        let second = polynomial(ring, &[(1, &[3]), (1, &[0, 2]), (1, &[])]);
        // The norm of x + a·y² + 1 from GF(4).
        let norm = polynomial(
            ring,
            &[
                (1, &[2]),
                (1, &[1, 2]),
                (1, &[0, 4]),
                (1, &[0, 2]),
                (1, &[]),
            ],
        );
        let whole = product(ring, &vec![(first, 1), (second, 4), (norm, 3)]);
        assert_eq!(pattern(ring, &whole), [(3, 1), (3, 4), (4, 3)]);
        // It vanishes at every point of the field.
        let everywhere = polynomial(ring, &[(1, &[16]), (1, &[1]), (1, &[0, 16]), (1, &[0, 1])]);
        assert_eq!(
            pattern(ring, &everywhere),
            [1, 1, 2, 4, 4, 4].map(|degree| (degree, 1))
        );
    });
}

#[test]
fn numbers_have_no_factors_and_zero_is_refused() {
    with_ring(0, |ring| {
        assert_eq!(pattern(ring, &polynomial(ring, &[(-12, &[])])), []);
        assert_eq!(
            pattern(ring, &polynomial(ring, &[(-12, &[2, 0, 500])])),
            [(1, 2), (1, 500)]
        );
        assert!(matches!(
            factors(ring, &Sparse::ZERO),
            Err(Error::Invalid(_))
        ));
    });
}
