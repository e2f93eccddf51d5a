//! Fields, polynomial rings, modules and budgets.

use std::sync::Arc;
use std::time::Duration;

use pasl_core::{LANES, *};

const PRIMES: [u64; 10] = [
    2,
    3,
    65521,
    65537,
    2147483647,
    2147483659,
    4294967291,
    4294967311,
    4611686018427388039,
    9223372036854775783,
];

fn plane(order: PolynomialOrder) -> (Ring<Rationals>, [Polynomial<Rationals>; 3]) {
    let ring = Ring::new(
        PolynomialAlgebra::new(["x", "y", "z"], order).unwrap(),
        Rationals,
    );
    let variables = ["x", "y", "z"].map(|name| ring.generator(&Symbol::Name(name.into())).unwrap());
    (ring, variables)
}

#[test]
fn fields_satisfy_the_axioms() {
    axioms::check_field(&Rationals, 1).unwrap();
    for prime in PRIMES {
        axioms::check_field(&PrimeField::new(prime).unwrap(), prime).unwrap();
    }
    for modulus in [0, 1, 4, 3215031751, u64::MAX - 58] {
        assert!(PrimeField::new(modulus).is_err(), "{modulus}");
    }
}

#[test]
fn delayed_reduction_matches_plain_arithmetic_on_both_paths() {
    for prime in PRIMES {
        let vector = PrimeField::new(prime).unwrap();
        for field in [vector, vector.without_vector_instructions()] {
            let (mut sums, mut expected) = ([[0; LANES]; 2], [0; LANES]);
            for step in 0..500 {
                let factors = std::array::from_fn(|lane| field.integer(-1 - lane as i64));
                let coefficient = field.integer(-1 - step % 7);
                field.add_multiples(&mut sums, &factors, &[1], &[coefficient]);
                for (sum, factor) in expected.iter_mut().zip(factors) {
                    *sum = field.add(sum, &field.multiply(&factor, &coefficient));
                }
            }
            assert_eq!(sums[1].map(|sum| field.settle(sum)), expected, "{field}");
        }
    }
}

#[test]
fn polynomial_orders_sort_as_defined() {
    let cases = [
        (PolynomialOrder::Grevlex, "y^2 + x*z + x"),
        (PolynomialOrder::Deglex, "x*z + y^2 + x"),
        (PolynomialOrder::Lex, "x*z + x + y^2"),
        (
            PolynomialOrder::Weights(vec![vec![1, 1, 0], vec![0, -1, 0]]),
            "y^2 + x*z + x",
        ),
    ];
    for (order, expected) in cases {
        let (ring, [x, y, z]) = plane(order);
        axioms::check_algebra(&ring, 1).unwrap();
        let sum = ring.sum([
            ring.multiply(&x, &z).unwrap(),
            ring.power(&y, 2).unwrap(),
            x,
        ]);
        assert_eq!(ring.display(&sum).to_string(), expected);
    }
}

#[test]
fn module_orders_choose_their_leading_terms() {
    let (ring, [x, y, _]) = plane(PolynomialOrder::Grevlex);
    let algebra = || ring.algebra().clone();
    let offset = x.leading_monomial().unwrap().power(2).unwrap();
    let schreyer = vec![Position::new(2).with_offset(offset), Position::new(2)];
    let cases = [
        (FreeModule::position_over_term(algebra(), &[0, 0]), 0),
        (FreeModule::term_over_position(algebra(), &[0, 0]), 1),
        (FreeModule::term_over_position(algebra(), &[1, 0]), 0),
        (FreeModule::new(algebra(), schreyer), 0),
    ];
    for (module, leading) in cases {
        let module = Arc::new(module.unwrap());
        let element = module.element(&Rationals, &[y.clone(), x.clone()]).unwrap();
        assert_eq!(
            module.position(element.leading_monomial().unwrap()),
            Some(leading)
        );
        let ring = ring.with_algebra(module.clone());
        let multiple = ring
            .multiply(&module.scalar(&Rationals, &y).unwrap(), &element)
            .unwrap();
        assert_eq!(ring.display(&multiple).to_string(), "{y^2, x*y}");
    }
}

#[test]
fn budgets_and_limits_stop_a_power() {
    let (ring, variables) = plane(PolynomialOrder::Grevlex);
    let sum = ring.sum(variables);
    let power = |budget: Budget| ring.with_budget(budget).power(&sum, 1 << 20).unwrap_err();
    let cancelled = Budget::default();
    let part = cancelled.split();
    cancelled.cancel();
    assert_eq!(power(part), Error::Cancelled);
    assert!(matches!(
        power(Budget::default().with_timeout(Duration::ZERO)),
        Error::TimeLimit { .. }
    ));
    assert!(matches!(
        power(Budget::default().with_max_memory(1)),
        Error::MemoryLimit { .. }
    ));
    assert!(matches!(
        ring.power(&sum, u64::MAX),
        Err(Error::TooLarge(_))
    ));
}

#[test]
fn a_schreyer_module_has_the_content_of_its_images() {
    let (ring, variables) = plane(PolynomialOrder::Grevlex);
    let [x, y] = [0, 1].map(|number| variables[number].leading_monomial().unwrap().clone());
    let positions = [&x, &y].map(|offset| Position::new(1).with_offset(offset.clone()));
    let module = FreeModule::new(ring.algebra().clone(), positions.to_vec()).unwrap();
    let content = ring.algebra().content(&x.product(&y).unwrap());
    assert_eq!(module.content(&module.join(&y, Some(0)).unwrap()), content);
    assert_eq!(module.content(&module.join(&x, Some(1)).unwrap()), content);
}

#[test]
fn two_terms_multiply_as_they_do_within_sums() {
    for order in [PolynomialOrder::Grevlex, PolynomialOrder::Lex] {
        let (ring, [x, y, z]) = plane(order);
        let left = ring.scale(&ring.power(&x, 200).unwrap(), &Rationals.integer(-3));
        let product = |right: &Polynomial<Rationals>| ring.multiply(&left, right).unwrap();
        let within = ring.subtract(&product(&ring.add(&left, &y)), &product(&ring.add(&y, &z)));
        assert_eq!(ring.subtract(&product(&left), &product(&z)), within);
        assert_eq!(ring.display(&product(&left)).to_string(), "9*x^400");
    }
}

#[test]
fn variables_with_degrees_weigh_in_the_order() {
    use PolynomialOrder::*;
    let weighted = |names: &[&str], degrees: &[u64], order| {
        PolynomialAlgebra::new(names.iter().copied(), order)?.with_degrees(degrees.to_vec())
    };
    for order in [Grevlex, Deglex, Lex, Weights(vec![vec![0, 1, 0]])] {
        let algebra = weighted(&["x", "y", "z"], &[2, 3, 1], order.clone()).unwrap();
        assert_eq!(algebra.to_string(), "polynomial(x:2,y:3,z)");
        let [xz, y, zzzz] =
            [[1, 0, 1], [0, 1, 0], [0, 0, 4]].map(|e| algebra.monomial(&e).unwrap());
        assert_eq!([&xz, &y, &zzzz].map(|m| algebra.degree(m)), [3, 3, 4]);
        assert_eq!(xz > y, matches!(order, Deglex | Lex));
        assert_eq!(zzzz > y, matches!(order, Grevlex | Deglex));
        axioms::check_algebra(&Ring::new(algebra, Rationals), 1).unwrap();
    }
    let lone = weighted(&["x"], &[5], Grevlex).unwrap();
    assert_eq!(lone.degree(&lone.monomial(&[2]).unwrap()), 10);
    for degrees in [&[0][..], &[1, 1], &[u64::MAX]] {
        assert!(weighted(&["x"], degrees, Grevlex).is_err());
    }
}
