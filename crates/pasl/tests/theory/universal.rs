//! Universal bases, checked under many orders.

use std::time::Duration;

use itertools::Itertools;
use pasl::reference::Reference;
use pasl::{Budget, Error, Options, Rationals, UniversalBasis};

use crate::common::{problem, rational, read, texts};

fn universal(text: &str, options: &Options) -> (Vec<String>, UniversalBasis<Rationals>) {
    let instance = rational(text);
    let ideal = instance.generators().unwrap().ideal().unwrap();
    let basis = pasl::universal_basis(instance.ring(), &ideal, options).unwrap();
    (texts(&instance, &basis.elements), basis)
}

/// Under each order, the elements are a basis relative to A_disc, and of the same ideal.
#[track_caller]
fn assert_universal(text: &str, orders: impl IntoIterator<Item = String>) -> Vec<String> {
    let (elements, basis) = universal(text, &Options::default());
    assert!(!basis.status.is_truncated);
    for order in orders {
        let instance = problem(text).with_order(&*order).over(Rationals).unwrap();
        let reference = Reference::new(instance.ring(), pasl::discrete(instance.ring()).unwrap());
        let expected =
            reference.groebner_basis(&instance.generators().unwrap().elements().unwrap());
        assert_eq!(
            reference.reduce(&read(&instance, &elements.join(", "))),
            expected,
            "{text} under {order}"
        );
    }
    elements
}

fn random_weights(count: usize, greatest: i64) -> impl Iterator<Item = String> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..40).map(move |_| {
        format!(
            "weights({})",
            (0..count)
                .map(|_| random.i64(0..=greatest).pow(2))
                .join(" ")
        )
    })
}

#[test]
fn the_twisted_cubic_has_its_five_binomials() {
    let text = "ring polynomial(a,b,c,d) / ideal a*c - b^2, a*d - b*c, b*d - c^2";
    let elements = assert_universal(text, random_weights(4, 9));
    assert_eq!(
        elements,
        [
            "c^2 - b*d",
            "b*c - a*d",
            "b^2 - a*c",
            "c^3 - a*d^2",
            "b^3 - a^2*d"
        ]
    );

    let (elements, basis) = universal(text, &Options::default().with_max_degree(2));
    assert_eq!((elements.len(), basis.status.is_truncated), (3, true));
}

#[test]
fn linear_forms_give_their_circuits() {
    let text = "ring polynomial(a,b,c,d) / ideal a + b + c + d, a + 2*b + 3*c + 4*d";
    let elements = assert_universal(text, random_weights(4, 9));
    for circuit in [
        "b + 2*c + 3*d",
        "a - c - 2*d",
        "a + 1/2*b - 1/2*d",
        "a + 2/3*b + 1/3*c",
    ] {
        assert!(elements.contains(&circuit.into()), "{elements:?}");
    }
}

#[test]
fn inhomogeneous_ideals_have_universal_bases() {
    assert_universal(
        "ring polynomial(x,y,z) / ideal y - x^2, z - x^3",
        random_weights(3, 9),
    );
    assert_universal(
        "ring polynomial(x,y) / ideal x^2 + y - 1, x*y - 2",
        random_weights(2, 9),
    );
    assert_universal("ring matrix(2,2) / ideal (1|2) - 1", random_weights(8, 4));
    let orders = [
        "weights(1 1 1; 2 1 0)",
        "weights(1 1 1; 0 1 2)",
        "weights(2 1 0; 1 1 1)",
    ]
    .map(String::from);
    assert_universal(
        "ring algebra / generators a, b, c / law a*c = b^2 / ideal a - b^2",
        orders.clone(),
    );
    let inhomogeneous = "ring algebra / generators a, b, c / law a*c = b^2 + 1 / ideal a - b";
    assert_universal(&format!("{inhomogeneous}, c^2 - 3"), orders);
    let instance = rational(inhomogeneous);
    let ideal = instance.generators().unwrap().ideal().unwrap();
    assert!(matches!(
        pasl::universal_basis(instance.ring(), &ideal, &Options::default()),
        Err(Error::Unproved(_))
    ));
}

#[test]
fn minors_and_brackets_have_universal_bases() {
    assert_universal(
        "ring matrix(2,3) / ideal (1|1), (2|2)",
        random_weights(10, 4).chain(["revlex".into()]),
    );
    assert_universal(
        "ring grassmannian(2,4) / ideal [1,4] + [2,3], [1,3]",
        random_weights(8, 4),
    );
    let singleton = assert_universal("ring matrix(2,2) / ideal (1|2)", random_weights(8, 4));
    assert_eq!(singleton, ["(1|2)", "(1|1)*(2|2) - (1,2|1,2)"]);
}

#[test]
fn the_search_stops_at_the_budget() {
    let forms = (1..=7_u64).map(|power| {
        (1..=20_u64)
            .map(|index| format!("{}*x{index}^2", index.pow(power as u32)))
            .join(" + ")
    });
    let instance = rational(&format!(
        "ring polynomial(x1..x20) / ideal {}",
        forms.format(", ")
    ));
    let ring = instance
        .ring()
        .with_budget(Budget::default().with_timeout(Duration::from_millis(100)));
    let outcome = pasl::universal_basis(
        &ring,
        &instance.generators().unwrap().ideal().unwrap(),
        &Options::default(),
    );
    assert!(matches!(outcome, Err(Error::TimeLimit { .. })));
}
