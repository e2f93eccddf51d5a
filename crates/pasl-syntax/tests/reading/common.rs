//! Reading in a ring that is given by name.

use std::sync::Arc;

use bideterminant::Tableaux;
use pasl_core::{
    Algebra, PolynomialAlgebra, PolynomialOrder, Product, ProductOrder, Rationals, Ring,
};
use pasl_syntax::{
    Error, Evaluator, Expression, Kind, Notation, Reader, RingSpec, Sort, Source, Style,
};

pub fn ring(name: &str) -> Ring<Rationals> {
    Ring::from_shared(algebra(RingSpec::parse(&name.into()).unwrap()), Rationals)
}

fn algebra(name: RingSpec) -> Arc<dyn Algebra> {
    let variables =
        |names: Vec<String>| PolynomialAlgebra::new(names, PolynomialOrder::Grevlex).unwrap();
    match name {
        RingSpec::Matrix(n, m) => Arc::new(Tableaux::matrix(n, m).unwrap()),
        RingSpec::Grassmannian(k, n) => Arc::new(Tableaux::grassmannian(k, n).unwrap()),
        RingSpec::Flag(steps, n) => Arc::new(Tableaux::flag(&steps, n).unwrap()),
        RingSpec::Skew(n) => Arc::new(Tableaux::skew(n).unwrap()),
        RingSpec::Symmetric(n) => Arc::new(Tableaux::symmetric(n).unwrap()),
        RingSpec::Polynomial(names) => Arc::new(variables(names)),
        RingSpec::Product(ring, more) => {
            let more = variables(more.into_iter().map(|(name, _)| name).collect());
            Arc::new(Product::new(algebra(*ring), more, ProductOrder::Graded).unwrap())
        }
        other => panic!("{other} is not built in"),
    }
}

/// The generators in `source`, as canonical text joined by `; `. The ring's name may end in ` from 0`.
pub fn read(name: &str, source: impl Into<Source>) -> Result<String, Error> {
    let (ring, source) = (ring(name.trim_end_matches(" from 0")), source.into());
    let notation = Notation::of(&ring)?;
    let input = notation.clone().zero_based(name.ends_with(" from 0"));
    let list = Reader::new(&input).list(&source)?;
    let mut pending: Vec<&Expression> = list.iter().rev().collect();
    let (mut evaluator, mut texts) = (Evaluator::new(&ring, &source), Vec::new());
    while let Some(next) = pending.pop() {
        match (&next.kind, next.sort) {
            (Kind::Ideal(members), _) => pending.extend(members.iter().rev()),
            (kind @ (Kind::Minors(..) | Kind::Permanents(_) | Kind::Schubert(_)), _) => {
                texts.push(format!("{kind:?}"));
            }
            (_, Sort::Vector(_)) => {
                texts.push(notation.print_vector(
                    &ring,
                    &evaluator.vector(next)?.into(),
                    Style::Text,
                ));
            }
            _ => texts.push(ring.display(&evaluator.element(next)?).to_string()),
        }
    }
    Ok(texts.join("; "))
}

/// Checks that each spelling reads as `clean` does.
#[track_caller]
pub fn assert_same(ring: &str, clean: &str, spellings: &[&str]) {
    let expected = read(ring.trim_end_matches(" from 0"), clean).unwrap();
    for spelling in spellings {
        let found = read(ring, *spelling).map_err(|error| error.to_string());
        assert_eq!(found.as_ref(), Ok(&expected), "{spelling}");
    }
}

/// Checks that each input is refused with an error that says the text beside it.
#[track_caller]
pub fn assert_refused(ring: &str, cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        match read(ring, *input) {
            Ok(found) => panic!("{input} was read as {found}"),
            Err(error) => assert!(error.to_string().contains(expected), "{input}: {error}"),
        }
    }
}
