//! The entry point that is not generic over the field.

use pasl::{AnyRing, Budget, Command, Element, Outcome, Problem, Request};

fn ring(text: &str) -> AnyRing {
    AnyRing::new(&Problem::parse(text).unwrap()).unwrap()
}

fn read(ring: &AnyRing, text: &str) -> Element {
    Element::read(ring, text, &Budget::default()).unwrap()
}

#[test]
fn elements_do_arithmetic_in_their_own_ring() {
    let (budget, own) = (Budget::default(), ring("ring matrix(2,2) \n field GF(7)"));
    let product = read(&own, "(1|2)")
        .multiply(&read(&own, "(2|1)"), &budget)
        .unwrap();
    assert_eq!(product.to_string(), "(1|1)*(2|2) - (1,2|1,2)");
    assert_eq!((product.degree(), product.terms().len()), (Some(2), 2));
    assert_eq!(product.add(&product.negate()).unwrap(), read(&own, "7"));
    let vector = read(&own, "{1, (1|1)}");
    assert_eq!(vector.multiply(&read(&own, "8"), &budget).unwrap(), vector);
    assert!(vector.add(&product).is_err() && vector.power(2, &budget).is_err());
    // The same ring, built again.
    let again = ring("ring matrix(2,2) \n field 7");
    assert_eq!(
        read(&again, "(1|1)").power(2, &budget).unwrap(),
        read(&own, "(1|1)^2")
    );
}

#[test]
fn elements_of_different_rings_do_not_mix() {
    let own = ring("ring matrix(2,2)");
    for other in [
        "ring matrix(2,3)",
        "ring matrix(2,2) \n field 7",
        "ring matrix(2,2) \n order revlex",
    ] {
        let (left, right) = (read(&own, "(1|1)"), read(&ring(other), "(1|1)"));
        assert_ne!(left, right);
        let mut request = Request::new(&own, Command::Gb);
        request.generators = vec![left.clone().into(), right.clone().into()];
        for error in [
            left.add(&right).unwrap_err(),
            left.multiply(&right, &Budget::default()).unwrap_err(),
            pasl::answer(&request, &Budget::default()).unwrap_err(),
        ] {
            assert!(error.to_string().contains("do not mix"), "{error}");
        }
    }
}

#[test]
fn a_saved_answer_is_a_request() {
    let own = ring("ring grassmannian(2,5) \n field 101 \n base 0");
    let mut request = Request::new(&own, Command::Member);
    request.generators = vec![read(&own, "[0,1] + [2,3]").into(), "[1,4], [0,2]".into()];
    request.elements = vec!["[1,4]*[0,3]".into(), read(&own, "[2,3]").into()];
    let answer = pasl::answer(&request, &Budget::default()).unwrap();
    assert!(
        matches!(&answer.outcome, Outcome::Membership { members, .. } if *members == [true, false])
    );
    let saved = serde_json::to_string(&answer).unwrap();
    let again = pasl::answer(&serde_json::from_str(&saved).unwrap(), &Budget::default()).unwrap();
    assert_eq!(serde_json::to_string(&again).unwrap(), saved);
}
