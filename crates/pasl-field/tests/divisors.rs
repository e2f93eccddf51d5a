//! Factors and greatest common divisors over fields that are not prime.

use pasl_field::{Budget, Domain, Field, GeneralField, Number, Rationals, factors, gcd};
use pasl_poly::{Exponents, Polynomials, Sparse};

fn number_field(modulus: &[i64]) -> GeneralField {
    let modulus: Vec<Number> = modulus
        .iter()
        .map(|&value| Rationals.integer(value))
        .collect();
    Rationals
        .with_root("a", &modulus, &Budget::default())
        .unwrap()
}

/// x^n + c·y^2·z·x + d·z·y + z, which is irreducible by Eisenstein's criterion at z.
fn eisenstein(
    ring: Polynomials<GeneralField>,
    degree: u64,
    random: &mut fastrand::Rng,
) -> Sparse<Number> {
    let field = ring.domain;
    let mut value = || {
        field.add(
            &field.multiply(&field.generator(0), &field.integer(random.i64(1..9))),
            &field.integer(random.i64(-9..9)),
        )
    };
    let terms = [
        ([degree, 0, 0], field.one()),
        ([1, 2, 1], value()),
        ([0, 1, 1], value()),
        ([0, 0, 1], field.one()),
    ];
    ring.collect(
        terms
            .map(|(exponents, value)| (Exponents::new(&exponents), value))
            .into(),
    )
}

#[test]
fn products_fall_into_their_factors_over_each_kind_of_field() {
    let (budget, random) = (Budget::default(), &mut fastrand::Rng::with_seed(1));
    let finite = [(2, 2), (3, 2), (2, 8), (101, 3), (2, 30)]
        .map(|(prime, degree)| GeneralField::finite(prime, degree, "a").unwrap());
    for field in finite
        .into_iter()
        .chain([&[1, 0, 1][..], &[-3, -1, 0, 2], &[1, 0, 0, 0, 1]].map(number_field))
    {
        let ring = Polynomials::new(&field, &budget);
        let [quadratic, cubic, quartic] = [2, 3, 4].map(|degree| eisenstein(ring, degree, random));
        let product = ring
            .product_of(&[
                quadratic.clone(),
                cubic.clone(),
                cubic.clone(),
                quartic.clone(),
            ])
            .unwrap();
        let found = factors(&field, &ring.scaled(&product, &field.generator(0)), &budget).unwrap();
        assert_eq!(found.len(), 3, "over {field}");
        for expected in [
            (quadratic.clone(), 1),
            (cubic.clone(), 2),
            (quartic.clone(), 1),
        ] {
            assert!(found.contains(&expected), "over {field}");
        }
        let [left, right] = [&quadratic, &quartic].map(|own| ring.multiply(own, &cubic).unwrap());
        assert_eq!(gcd(&field, &left, &right, &budget).unwrap(), cubic);

        // The generator's own polynomial splits off a root, and over a finite field all of them.
        let modulus = ring.sparse(field.modulus(), 0);
        let roots = factors(&field, &modulus, &budget).unwrap();
        let root = ring.sparse(&[field.negate(&field.generator(0)), field.one()], 0);
        assert!(roots.contains(&(root, 1)), "over {field}");
        if field.size().is_some() {
            assert_eq!(Some(roots.len() as u32), field.degree());
        }
    }
}
