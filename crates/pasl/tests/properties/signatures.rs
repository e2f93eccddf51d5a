//! Completion with signatures agrees with completion by pairs, which any bound on degree selects.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use bideterminant::Entries;
use pasl::{Budget, Field, Polynomial, Rationals, Ring};
use pasl_core::PolynomialOrder;
use pasl_gb::{Options, Way};
use proptest::prelude::*;
use proptest::sample::select;

use crate::cases::*;

fn by_pairs() -> Options {
    Options::default().with_max_degree(u64::MAX)
}

/// Elements of one content each: generators of the ring, and sums of the terms of their products.
fn sparse<F: Field>(ring: &Ring<F>, count: usize, seed: u64) -> Vec<Polynomial<F>> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut generators = ring.algebra().generators(ring.budget()).unwrap();
    // An entry of a matrix would make most ideals trivial.
    if generators.iter().any(|one| ring.algebra().degree(one) > 1) {
        generators.retain(|one| ring.algebra().degree(one) > 1);
    }
    let element = |_| {
        let [left, right] =
            [(); 2].map(|()| ring.monomial(random.choice(&generators).unwrap().clone()));
        if random.u8(0..4) > 0 {
            return left;
        }
        let terms = ring
            .multiply(&left, &right)
            .unwrap()
            .into_terms()
            .into_iter();
        let terms = terms.map(|(monomial, _)| (monomial, ring.field().integer(random.i64(-2..4))));
        Polynomial::from_terms(ring.field(), terms)
    };
    (0..count).map(element).collect()
}

/// Returns the way that completion took by default.
fn assert_agreement<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Way {
    let expected = pasl_gb::groebner_basis(ring, generators, &by_pairs()).unwrap();
    let basis = pasl_gb::groebner_basis(ring, generators, &Options::default()).unwrap();
    let case = texts(ring, generators);
    assert_eq!(
        texts(ring, basis.elements()),
        texts(ring, expected.elements()),
        "{case:?}"
    );
    let series = pasl_gb::hilbert_series(ring, generators, &Options::default()).unwrap();
    assert_eq!(
        series.series,
        expected.hilbert_series().unwrap(),
        "{case:?}"
    );
    assert_ne!(expected.route().way, Way::Signatures);
    basis.route().way
}

// A case counts only if signatures ran, and a test fails if too few do.
proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn brackets_get_the_same_basis(
        name in select(&["grassmannian(2,6)", "grassmannian(2,7)", "grassmannian(3,6)", "flag(1,2;4)", "flag(2,3;5)"]),
        order in 0..3_usize,
        count in 2..7_usize,
        prime in select(PRIMES),
        seed: u64,
    ) {
        let problem = pasl::Problem::default().with_ring(name).with_order(&graded_orders(name, seed)[order]);
        let (ring, _) = read(&problem, modulo(prime));
        prop_assume!(assert_agreement(&ring, &sparse(&ring, count, seed)) == Way::Signatures);
    }

    #[test]
    fn expanded_minors_get_the_same_basis(
        name in select(&["matrix(3,3)", "matrix(3,4)", "matrix(4,3)"]),
        order in select(vec![PolynomialOrder::Grevlex, PolynomialOrder::Deglex, PolynomialOrder::Lex]),
        count in 2..6_usize,
        seed: u64,
    ) {
        let ring = named(name, Rationals);
        let entries = Entries::with_order(&ring, order)?;
        let expanded: Result<Vec<_>, _> = sparse(&ring, count, seed).iter().map(|one| entries.expand(one)).collect();
        prop_assume!(assert_agreement(entries.ring(), &expanded?) == Way::Signatures);
    }
}

#[test]
fn signatures_leave_far_fewer_rows_to_reduce() {
    let case = Case {
        ring: "grassmannian(3,8)",
        generators: vec![
            "[1,2,3], [1,2,4], [1,3,4], [2,3,4], [1,5,6], [2,5,7], [3,6,7], [4,5,8]".into(),
        ],
    };
    let (ring, generators) = read(&case.problem().with_order("revlex"), modulo(32003));
    assert_eq!(assert_agreement(&ring, &generators), Way::Signatures);
    let [with, without] = [Options::default(), by_pairs()].map(|options| {
        let most = Arc::new(AtomicUsize::new(0));
        let seen = most.clone();
        let budget = Budget::default().with_observer(move |progress| {
            seen.fetch_max(progress.pairs_left, Ordering::Relaxed);
        });
        pasl_gb::leading_ideal(&ring.with_budget(budget), &generators, &options).unwrap();
        most.load(Ordering::Relaxed)
    });
    assert!(3 * with < without, "{with} against {without}");
}
