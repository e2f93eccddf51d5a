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

#[test]
fn requests_that_share_a_memory_reuse_its_basis_and_give_the_same_answers() {
    let own = ring("ring matrix(3,3) \n field 101");
    let memory = std::sync::Arc::new(pasl::Memory::default());
    let ask = |command, generators: &str, element: &str, shares: bool| {
        let mut request = Request::new(&own, command);
        request.generators = vec![generators.into()];
        request.elements = Vec::from_iter((!element.is_empty()).then(|| element.into()));
        if shares {
            request.memory = memory.clone();
        }
        let mut keys = serde_json::json!(pasl::answer(&request, &Budget::default()).unwrap());
        (keys["methods"].take(), keys)
    };
    for generators in [
        "(12|12), (23|23), (13|12)",
        "(12|12), (23|23) + (1|1)",
        "{(1|1), (2|2)}, {(1|2), 0}",
    ] {
        let [low, high] = match generators.starts_with('{') {
            true => ["{(1|2), 0}", "{0, (2|2)*(1|2)^2}"],
            false => ["(12|13)", "(123|123)*(2|2)^2"],
        };
        let questions = [
            (Command::Member, low),
            (Command::Member, high),
            (Command::Member, low),
        ];
        let divisions = [(Command::Reduce, high), (Command::Reduce, low)];
        let whole = [(Command::Gb, ""), (Command::Hilbert, "")];
        for (command, element) in
            [&questions[..], &divisions, &whole, &questions, &divisions].concat()
        {
            let [shared, alone] =
                [true, false].map(|shares| ask(command, generators, element, shares));
            assert_eq!(shared.1, alone.1, "{command:?} of {generators}");
        }
        let methods = |command, shares| ask(command, generators, "", shares).0;
        assert_eq!(methods(Command::Hilbert, true), methods(Command::Gb, true));
        assert_ne!(
            methods(Command::Hilbert, true),
            methods(Command::Hilbert, false)
        );
    }
}

#[test]
fn a_kept_basis_does_not_keep_its_budget() {
    use pasl::{Ideal, Options, Rationals, Ring, Tableaux, minor};
    let (budget, options) = (Budget::default(), Options::default());
    let first = Ring::new(Tableaux::matrix(2, 3).unwrap(), Rationals).with_budget(budget.clone());
    let entry = |row, column| first.generator(&minor([row], [column])).unwrap();
    let (ideal, element) = (Ideal::new([entry(1, 1), entry(2, 2)]), entry(1, 2));
    pasl::groebner_basis(&first, &ideal, &options).unwrap();
    budget.cancel();
    let second = first.with_budget(Budget::default());
    assert_eq!(
        pasl::members(&second, &ideal, &[element], &options).unwrap(),
        [false]
    );
    assert_eq!(
        pasl::hilbert_series(&second, &ideal, &options)
            .unwrap()
            .series
            .dimension(),
        4
    );
}
