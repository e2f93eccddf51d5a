//! Algebras with more variables, against the axioms and against their factors.

use std::sync::Arc;

use bideterminant::Tableaux;
use pasl_core::*;
use pasl_lt::MonomialIdeal;

use crate::common::*;

const ORDERS: [ProductOrder; 3] = [
    ProductOrder::Graded,
    ProductOrder::VariablesFirst,
    ProductOrder::VariablesLast,
];

fn variables(names: [&str; 2], degrees: [u64; 2]) -> PolynomialAlgebra {
    let variables = PolynomialAlgebra::new(names, PolynomialOrder::Grevlex).unwrap();
    variables.with_degrees(degrees.to_vec()).unwrap()
}

/// Every kind of algebra, a product among them, with variables of degrees 3 and 1.
fn products(order: ProductOrder) -> impl Iterator<Item = Product> {
    let algebras = rings().into_iter().map(|ring| ring.algebra().clone());
    let newer = [Tableaux::skew(4), Tableaux::symmetric(2)];
    let algebras = algebras.chain(newer.map(|algebra| Arc::new(algebra.unwrap()) as _));
    algebras
        .map(move |algebra| Product::new(algebra, variables(["u", "v"], [3, 1]), order).unwrap())
}

fn series(ring: &Ring<PrimeField>) -> pasl_hilbert::HilbertSeries {
    basis(ring, &[]).hilbert_series().unwrap()
}

#[test]
fn a_product_is_an_algebra_with_the_series_and_the_structure_of_its_factor() {
    for product in ORDERS.into_iter().flat_map(products) {
        let (ring, factor) = (Ring::new(product.clone(), field()), product.algebra());
        axioms::check_algebra(&ring, 1).unwrap();
        let own = series(&ring.with_algebra(factor.clone()));
        assert_eq!(series(&ring).cut_by(&[3, 1]).unwrap(), own, "{product}");
        let zero = MonomialIdeal::new(pasl_lt::natural(&ring).unwrap(), []).unwrap();
        for (degree, count) in (0..).zip(series(&ring).coefficients(4)) {
            assert_eq!(BigInt::from(zero.complement(degree).unwrap().len()), count);
        }
        assert_eq!(
            matches!(product.structure(), Structure::Hibi(_)),
            matches!(factor.structure(), Structure::Hibi(_))
        );
        if let Structure::Hibi(poset) = product.structure() {
            for monomial in axioms::sample_monomials(&ring, 50, 4, 2).unwrap() {
                assert_eq!(poset.monomial(&poset.values(&monomial)).unwrap(), monomial);
            }
        }
    }
}

#[test]
fn each_order_compares_as_it_says() {
    for product in ORDERS.into_iter().flat_map(products) {
        let samples =
            axioms::sample_monomials(&Ring::new(product.clone(), field()), 40, 3, 3).unwrap();
        for pair in samples.windows(2) {
            let [(own, exponents), (other, others)] = [0, 1].map(|side| product.split(&pair[side]));
            assert_eq!(product.join(&own, &exponents).unwrap(), pair[0]);
            let [left, right] =
                [exponents, others].map(|list| product.variables().monomial(&list).unwrap());
            let (by_algebra, by_variables) = (own.cmp(&other), left.cmp(&right));
            let by_degree = product.degree(&pair[0]).cmp(&product.degree(&pair[1]));
            let expected = match product.order() {
                ProductOrder::Graded => by_degree.then(by_algebra).then(by_variables),
                ProductOrder::VariablesFirst => by_variables.then(by_algebra),
                _ => by_algebra.then(by_variables),
            };
            assert_eq!(pair[0].cmp(&pair[1]), expected, "{product}");
        }
    }
}

#[test]
fn every_order_gives_a_basis_of_the_same_ideal() {
    for (seed, graded) in (0..).zip(products(ProductOrder::Graded)) {
        let ring = Ring::new(graded.clone(), field());
        let mut sampler = Sampler::new(&ring, seed);
        sampler.ring = ring.clone();
        for (order, is_homogeneous) in ORDERS[1..]
            .iter()
            .flat_map(|&order| [(order, true), (order, false)])
        {
            let other = Product::new(graded.algebra().clone(), graded.variables().clone(), order);
            let other = Ring::new(other.unwrap(), field());
            let moved = |from: &Ring<_>, list: &[Element], to| -> Vec<Element> {
                list.iter()
                    .map(|element| from.transfer(element, to).unwrap())
                    .collect()
            };
            let generators = sampler.generators(is_homogeneous);
            let (own, found) = (
                basis(&ring, &generators),
                basis(&other, &moved(&ring, &generators, &other)),
            );
            let remainders = found
                .remainders(&moved(&ring, own.elements(), &other))
                .unwrap();
            assert!(remainders.iter().all(Element::is_zero));
            assert_eq!(
                basis(&ring, &moved(&other, found.elements(), &ring)).elements(),
                own.elements()
            );
            if is_homogeneous {
                assert_eq!(
                    found.hilbert_series().unwrap(),
                    own.hilbert_series().unwrap()
                );
            } else if !generators
                .iter()
                .all(|generator| ring.is_homogeneous(generator))
            {
                assert!(found.hilbert_series().is_err(), "{other:?} is not graded");
            }
        }
    }
}

#[test]
fn a_name_may_not_repeat() {
    let ring = polynomials(PolynomialOrder::Grevlex);
    let twice = Product::new(
        ring.algebra().clone(),
        variables(["s", "b"], [1, 1]),
        ProductOrder::Graded,
    );
    assert_eq!(
        twice.unwrap_err().to_string(),
        "the variable b is named twice"
    );
}
