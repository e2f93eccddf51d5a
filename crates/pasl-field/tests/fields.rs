//! The fields, against their axioms and against published facts.

use pasl_field::axioms::check_field;
use pasl_field::{BigUint, Budget, Domain, Field, GeneralField, PrimeField, Rationals, Result};

fn with_root(base: &GeneralField, modulus: &[i64]) -> Result<GeneralField> {
    let modulus: Vec<_> = modulus.iter().map(|&value| base.integer(value)).collect();
    base.with_root("a", &modulus, &Budget::default())
}

/// They cover tables, words that are nearly or wholly full, and elements that need more than a word.
const FINITE: [(u64, u32); 16] = [
    (2, 1),
    (2, 2),
    (2, 8),
    (2, 16),
    (2, 17),
    (2, 64),
    (2, 65),
    (3, 2),
    (3, 7),
    (3, 21),
    (3, 22),
    (251, 2),
    (101, 3),
    (32003, 4),
    ((1 << 31) - 1, 2),
    ((1 << 61) - 1, 3),
];

#[test]
fn finite_fields_pass_the_axioms_and_have_their_size() -> Result<()> {
    for (prime, degree) in FINITE {
        let field = GeneralField::finite(prime, degree, "a")?;
        check_field(&field, 1)?;
        assert_eq!(field.size(), Some(BigUint::from(prime).pow(degree)));
        let element = field.sample(&mut fastrand::Rng::with_seed(1));
        let frobenius = |power, _| field.power(&power, prime);
        assert_eq!(
            (0..degree).fold(element.clone(), frobenius),
            element,
            "{field}"
        );
    }
    for prime in [2, 32003, (1 << 63) - 25] {
        check_field(&PrimeField::new(prime)?, 1)?;
        check_field(&GeneralField::prime(prime)?, 1)?;
    }
    check_field(&Rationals, 1)
}

#[test]
fn number_fields_and_rational_functions_pass_the_axioms() -> Result<()> {
    for modulus in [&[-5, 0, 1][..], &[-3, -1, 0, 2], &[1, 3]] {
        check_field(&with_root(&Rationals, modulus)?, 1)?;
    }
    for base in [
        Rationals,
        GeneralField::prime(2)?,
        GeneralField::prime(32003)?,
    ] {
        for names in [&["t"][..], &["s", "t"]] {
            let names = names.iter().map(|&name| name.into()).collect();
            check_field(&base.with_parameters(names)?, 1)?;
        }
    }
    Ok(())
}

/// The polynomials are those of Lübeck's tables.
#[test]
fn generators_are_roots_of_conway_polynomials() -> Result<()> {
    let known = [
        (2, 4, "a^4 + a + 1"),
        (2, 6, "a^6 + a^4 + a^3 + a + 1"),
        (2, 8, "a^8 + a^4 + a^3 + a^2 + 1"),
        (2, 32, "a^32 + a^15 + a^9 + a^7 + a^4 + a^3 + 1"),
        (3, 2, "a^2 - a - 1"),
        (3, 6, "a^6 - a^4 + a^2 - a - 1"),
        (5, 4, "a^4 - a^2 - a + 2"),
        (7, 3, "a^3 - a^2 - 3"),
    ];
    for (prime, degree, text) in known {
        let field = GeneralField::finite(prime, degree, "a")?;
        assert!(field.is_conway());
        assert_eq!(field.modulus_text(), text);
    }
    // A field without one shows the polynomial that it took.
    let other = GeneralField::finite(2, 128, "a")?;
    assert_eq!(other.to_string(), "GF(2)[a]/(a^128 + a^7 + a^2 + a + 1)");
    Ok(())
}

#[test]
fn a_constant_keeps_to_its_field() -> Result<()> {
    let two = GeneralField::prime(2)?;
    let (conway, other) = (
        GeneralField::finite(2, 3, "a")?,
        with_root(&two, &[1, 0, 1, 1])?,
    );
    let generator = conway.constant(&conway.generator(0));
    assert!(other.element(&generator).is_err() && two.element(&generator).is_err());
    assert!(with_root(&two, &[1, 1, 0, 1])?.element(&generator).is_ok());
    assert_eq!(other.element(&conway.constant(&conway.one()))?, other.one());
    Ok(())
}

#[test]
fn what_is_no_field_is_refused_with_the_cause() -> Result<()> {
    let five = GeneralField::prime(5)?;
    let refusals = [
        (
            GeneralField::of_size(&6_u8.into(), "a"),
            "nor a power of a prime",
        ),
        (
            GeneralField::of_size(&36_u8.into(), "a"),
            "nor a power of a prime",
        ),
        (
            GeneralField::of_size(&1_u8.into(), "a"),
            "nor a power of a prime",
        ),
        (GeneralField::finite(2, 129, "a"), "limit of 128"),
        (with_root(&five, &[1, 1, 1, 1, 1]), "the factor a - 1"),
        (with_root(&five, &[1, 5]), "constant"),
        (
            with_root(&GeneralField::finite(2, 2, "b")?, &[1, 1, 0, 1]),
            "only QQ and GF(p)",
        ),
    ];
    for (outcome, cause) in refusals {
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    Ok(())
}
