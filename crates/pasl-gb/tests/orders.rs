//! Bases under orders other than the default.

use bideterminant::{Order, PrimeField, Rationals, Ring, Tableaux, bracket, minor};
use pasl_core::{PolynomialAlgebra, PolynomialOrder, Symbol};
use pasl_gb::{Options, groebner_basis};

fn size_and_degree(tableaux: &Tableaux, order: Order, symbols: &[Symbol]) -> (usize, u64) {
    let ring = Ring::new(
        tableaux.with_order(order).unwrap(),
        PrimeField::new(32003).unwrap(),
    );
    let generators: Vec<_> = symbols
        .iter()
        .map(|symbol| ring.generator(symbol).unwrap())
        .collect();
    let basis = groebner_basis(&ring, &generators, &Options::default()).unwrap();
    (
        basis.elements().len(),
        ring.degree(basis.elements().last().unwrap()).unwrap(),
    )
}

#[test]
fn tableau_and_revlex_bases_have_their_known_sizes() {
    let fano = [
        [1, 2, 4],
        [2, 3, 5],
        [3, 4, 6],
        [4, 5, 7],
        [1, 5, 6],
        [2, 6, 7],
        [1, 3, 7],
    ]
    .map(bracket);
    let planes = Tableaux::grassmannian(3, 7).unwrap();
    assert_eq!(size_and_degree(&planes, Order::Tableau, &fano), (50, 3));
    assert_eq!(size_and_degree(&planes, Order::Revlex, &fano), (49, 3));

    let adjacent: Vec<_> = (1..3)
        .flat_map(|i| (1..4).map(move |j| minor([i, i + 1], [j, j + 1])))
        .collect();
    let matrix = Tableaux::matrix(3, 4).unwrap();
    assert_eq!(size_and_degree(&matrix, Order::Tableau, &adjacent), (64, 7));
    assert_eq!(size_and_degree(&matrix, Order::Revlex, &adjacent), (56, 7));
}

#[test]
fn lex_eliminates_in_an_inhomogeneous_ideal() {
    let ring = Ring::new(
        PolynomialAlgebra::new(["x", "y", "z"], PolynomialOrder::Lex).unwrap(),
        Rationals,
    );
    let variables = ["x", "y", "z"].map(|name| ring.generator(&Symbol::Name(name.into())).unwrap());
    // x^2 + y + z = x + y^2 + z = x + y + z^2 = 1
    let generators = variables.each_ref().map(|own| {
        let linear = ring.subtract(&ring.sum(variables.clone()), &ring.add(own, &ring.one()));
        ring.add(&ring.power(own, 2).unwrap(), &linear)
    });
    let basis = groebner_basis(&ring, &generators, &Options::default()).unwrap();
    let texts: Vec<_> = basis
        .elements()
        .iter()
        .map(|element| ring.display(element).to_string())
        .collect();
    let expected = [
        "z^6 - 4*z^4 + 4*z^3 - z^2",
        "y*z^2 + 1/2*z^4 - 1/2*z^2",
        "y^2 - y - z^2 + z",
        "x + y + z^2 - 1",
    ];
    assert_eq!(texts, expected);
}

#[test]
fn a_triangular_basis_under_lex_is_kept_and_a_near_miss_is_completed() {
    let names = ["x", "y"].map(String::from);
    let algebra = PolynomialAlgebra::new(names, PolynomialOrder::Lex).unwrap();
    let ring = Ring::new(algebra.clone(), Rationals);
    let basis = |binomials: &[[[u64; 2]; 2]]| {
        let term = |exponents: [u64; 2]| ring.monomial(algebra.monomial(&exponents).unwrap());
        let binomial = |&[left, right]: &[[u64; 2]; 2]| ring.subtract(&term(left), &term(right));
        let generators = Vec::from_iter(binomials.iter().map(binomial));
        let basis = groebner_basis(&ring, &generators, &Options::default()).unwrap();
        let texts = basis
            .elements()
            .iter()
            .map(|own| ring.display(own).to_string());
        (
            texts.collect::<Vec<_>>().join(", "),
            basis.route().change.is_some(),
        )
    };
    let (x, y) = (|power| [power, 0], |power| [0, power]);
    assert_eq!(
        basis(&[[y(7), x(1)], [y(9), y(1)]]),
        ("y^9 - y, x - y^7".into(), false)
    );
    // A tail is reducible, and then two leading monomials share a variable.
    assert_eq!(
        basis(&[[x(1), y(9)], [y(9), y(1)]]),
        ("y^9 - y, x - y".into(), true)
    );
    assert_eq!(
        basis(&[[[1, 1], y(0)], [y(3), y(0)]]),
        ("y^3 - 1, x - y^2".into(), true)
    );
}
