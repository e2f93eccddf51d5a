//! A test of the axioms. Passing is evidence, not proof.

use pasl_budget::{Error, Result};

use crate::Field;

const TRIALS: usize = 100;

/// Tests a field on quotients of its own [samples](Field::sample).
pub fn check_field<F: Field>(field: &F, seed: u64) -> Result<()> {
    let random = &mut fastrand::Rng::with_seed(seed);
    check_field_on(field, || {
        let [top, bottom] = [(); 2].map(|()| field.sample(random));
        field.divide(&top, &bottom).unwrap_or(top)
    })
}

/// Tests a field on the elements that `sample` draws, and names the axiom and the elements that fail.
pub fn check_field_on<F: Field>(field: &F, mut sample: impl FnMut() -> F::Element) -> Result<()> {
    let (add, times) = (
        |a: &_, b: &_| field.add(a, b),
        |a: &_, b: &_| field.multiply(a, b),
    );
    let characteristic = field.integer(field.characteristic() as i64);
    for _ in 0..TRIALS {
        let [a, b, c] = [(); 3].map(|()| sample());
        let (ab, ac, sum) = (times(&a, &b), times(&a, &c), add(&a, &b));
        let inverts = |inverse| times(&ab, &inverse) == b;
        let axioms = [
            ("commutativity", ab == times(&b, &a) && sum == add(&b, &a)),
            ("associativity", times(&ab, &c) == times(&ac, &b)),
            ("associativity", add(&sum, &c) == add(&add(&a, &c), &b)),
            ("distributivity", add(&ab, &ac) == times(&a, &add(&b, &c))),
            (
                "identity",
                times(&a, &field.one()) == a && add(&a, &field.zero()) == a,
            ),
            ("subtraction", field.subtract(&sum, &b) == a),
            (
                "division",
                field.inverse(&a).map_or(a == field.zero(), inverts),
            ),
            (
                "the characteristic",
                field.is_zero(&times(&characteristic, &a)),
            ),
            (
                "moving a constant",
                field.element(&field.constant(&a))? == a,
            ),
        ];
        if let Some((axiom, _)) = axioms.iter().find(|axiom| !axiom.1) {
            let [a, b, c] = [a, b, c].map(|own| field.constant(&own));
            return Err(Error::Invalid(format!(
                "{axiom} fails in {field} for {a:#}, {b:#} and {c:#}"
            )));
        }
    }
    Ok(())
}
