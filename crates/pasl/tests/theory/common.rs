//! Rings and elements from text.

use pasl::{Field, Instance, Polynomial, PrimeField, Problem, Rationals};

pub fn example(name: &str) -> String {
    let path = format!(
        "{}/../../docs/examples/{name}.pasl",
        env!("CARGO_MANIFEST_DIR")
    );
    std::fs::read_to_string(path).unwrap()
}

/// A problem file whose lines are separated by ` / `.
pub fn problem(text: &str) -> Problem {
    Problem::parse(&*text.replace(" / ", "\n")).unwrap()
}

pub fn rational(text: &str) -> Instance<Rationals> {
    problem(text).over(Rationals).unwrap()
}

pub fn modular(text: &str, prime: u64) -> Instance<PrimeField> {
    problem(text).over(PrimeField::new(prime).unwrap()).unwrap()
}

pub fn read<F: Field>(instance: &Instance<F>, text: &str) -> Vec<Polynomial<F>> {
    instance.read([text]).unwrap().elements().unwrap()
}

pub fn texts<F: Field>(instance: &Instance<F>, elements: &[Polynomial<F>]) -> Vec<String> {
    elements
        .iter()
        .map(|element| instance.ring().display(element).to_string())
        .collect()
}
