//! Polynomial rings: both algorithms of `pasl-f4`, and their replay over QQ.

use std::sync::Arc;

use pasl_core::{
    Algebra, BigInt, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Product,
    ProductOrder, Rationals, Result, Ring,
};
use pasl_f4::{Settings, Strategy, complete};
use pasl_gb::reference::Reference;
use pasl_gb::{Options, Proof, groebner_basis};

/// Terms, each as its coefficient and the numbers of its variables.
type Written = Vec<(i64, Vec<usize>)>;

fn algebra(count: usize, order: PolynomialOrder) -> Result<PolynomialAlgebra> {
    PolynomialAlgebra::new((0..count).map(|number| format!("x{number}")), order)
}

fn elements<F: Field>(ring: &Ring<F>, system: &[Written]) -> Result<Vec<Polynomial<F>>> {
    let variables = ring.algebra().generators(ring.budget())?;
    let term = |(value, factors): &(i64, Vec<usize>)| {
        let times =
            |product: pasl_core::Monomial, &factor: &usize| product.product(&variables[factor]);
        let monomial = factors
            .iter()
            .try_fold(ring.algebra().one(), times)
            .unwrap();
        (monomial, ring.field().integer(*value))
    };
    let element = |terms: &Written| Polynomial::from_terms(ring.field(), terms.iter().map(term));
    Ok(system.iter().map(element).collect())
}

fn reference<F: Field>(ring: &Ring<F>) -> Result<Reference<F>> {
    Ok(Reference::new(ring, pasl_lt::natural(ring)?))
}

fn by(
    strategy: Strategy,
    ring: &Ring<PrimeField>,
    generators: &[Polynomial<PrimeField>],
) -> Result<Vec<Polynomial<PrimeField>>> {
    let settings = Settings {
        strategy: Some(strategy),
        ..Settings::default()
    };
    Ok(complete(ring, generators, &settings)?
        .expect("it is within reach")
        .elements)
}

fn eco(n: usize) -> Vec<Written> {
    let equation = |k: usize| {
        let products = (0..n - k - 2).map(|i| (1, vec![i, i + k + 1, n - 1]));
        products
            .chain([(1, vec![k, n - 1]), (-1 - k as i64, vec![])])
            .collect()
    };
    let sum = (0..n - 1).map(|i| (1, vec![i])).chain([(1, vec![])]);
    (0..n - 1).map(equation).chain([sum.collect()]).collect()
}

fn noon(n: usize) -> Vec<Written> {
    let equation = |i: usize| {
        let cubes = (0..n).filter(|&j| j != i).map(|j| (10, vec![i, j, j]));
        cubes.chain([(-11, vec![i]), (10, vec![])]).collect()
    };
    (0..n).map(equation).collect()
}

fn reimer(n: usize) -> Vec<Written> {
    let powers = |k: usize| (0..n).map(move |j| ([2, -2][j % 2], vec![j; k]));
    (2..n + 2)
        .map(|k| powers(k).chain([(-1, vec![])]).collect())
        .collect()
}

fn random(
    random: &mut fastrand::Rng,
    variables: usize,
    degrees: std::ops::Range<usize>,
) -> Vec<Written> {
    let (count, terms) = (random.usize(1..variables + 2), random.usize(1..5));
    let mut term = |_| {
        let factors = (0..random.usize(degrees.clone()))
            .map(|_| random.usize(..variables))
            .collect();
        (random.i64(-1 << 20..1 << 20), factors)
    };
    (0..count)
        .map(|_| (0..terms).map(&mut term).collect())
        .collect()
}

#[test]
fn both_algorithms_give_the_references_basis_under_every_order() -> Result<()> {
    let grevlex = |count| algebra(count, PolynomialOrder::Grevlex);
    let weights = PolynomialOrder::Weights(vec![vec![0, 2, 0, 5], vec![1, 1, 0, -1]]);
    let blocks = PolynomialAlgebra::new(["s", "t"], PolynomialOrder::Grevlex)?;
    let algebras: [(Arc<dyn Algebra>, _); 6] = [
        (Arc::new(grevlex(4)?), 0..4),
        (Arc::new(grevlex(4)?.with_degrees(vec![3, 1, 2, 1])?), 0..3),
        (Arc::new(algebra(4, PolynomialOrder::Deglex)?), 0..3),
        (Arc::new(algebra(4, PolynomialOrder::Lex)?), 2..3),
        (Arc::new(algebra(4, weights)?), 3..4),
        (
            Arc::new(Product::new(
                Arc::new(grevlex(2)?),
                blocks,
                ProductOrder::VariablesFirst,
            )?),
            2..3,
        ),
    ];
    let draw = &mut fastrand::Rng::with_seed(1);
    for ((algebra, degrees), prime, _) in itertools::iproduct!(&algebras, [2, 7, 2147483647], 0..12)
    {
        let ring = Ring::from_shared(algebra.clone(), PrimeField::new(prime)?);
        let generators = elements(&ring, &random(draw, 4, degrees.clone()))?;
        let expected = reference(&ring)?.groebner_basis(&generators)?;
        for strategy in [Strategy::Pairs, Strategy::Signatures] {
            assert_eq!(
                by(strategy, &ring, &generators)?,
                expected,
                "{strategy:?} {generators:?}"
            );
        }
    }
    Ok(())
}

#[test]
fn dense_and_sparse_systems_have_their_known_solutions() -> Result<()> {
    let (small, large) = (PrimeField::new(32003)?, PrimeField::new(2147483629)?);
    for (system, solutions, field) in [
        (eco(9), 128, small),
        (noon(5), 233, large),
        (reimer(5), 144, large),
    ] {
        let ring = Ring::new(algebra(system.len(), PolynomialOrder::Grevlex)?, field);
        let generators = elements(&ring, &system)?;
        let basis = groebner_basis(&ring, &generators, &Options::default())?;
        assert_eq!(
            basis.hilbert_series()?.degree(),
            BigInt::from(solutions).into()
        );
        assert!(
            basis
                .contains_each(&generators)?
                .into_iter()
                .all(|is_member| is_member)
        );
        for strategy in [Strategy::Pairs, Strategy::Signatures] {
            assert!(
                by(strategy, &ring, &generators)? == basis.elements(),
                "{strategy:?} {ring:?}"
            );
        }
    }
    Ok(())
}

#[test]
fn monomials_widen_and_unused_variables_take_no_room() -> Result<()> {
    // Fifteen variables leave 8 bits for the degree, which the pairs outgrow.
    for (used, all) in [(15, 15), (31, 31), (63, 63), (15, 300)] {
        let ring = Ring::new(
            algebra(all, PolynomialOrder::Grevlex)?,
            PrimeField::new(101)?,
        );
        let system = [
            vec![
                (1, [vec![0; 90], vec![1]].concat()),
                (1, vec![2]),
                (1, vec![]),
            ],
            vec![
                (1, [vec![1; 90], vec![0]].concat()),
                (1, (2..used).collect()),
            ],
        ];
        let generators = elements(&ring, &system)?;
        let expected = reference(&ring)?.groebner_basis(&generators)?;
        assert_eq!(
            groebner_basis(&ring, &generators, &Options::default())?.elements(),
            expected
        );
        assert_eq!(
            complete(&ring, &generators, &Settings::default())?.is_some(),
            used < 63
        );
    }
    Ok(())
}

#[test]
fn a_replay_over_the_rationals_agrees_with_a_large_prime() -> Result<()> {
    // With one generator too many the codimension proves nothing, and the pairs are checked.
    let redundant = [reimer(3), reimer(3)[2..].to_vec()].concat();
    for (mut system, count, proof) in [
        (eco(6), 6, Proof::Series),
        (noon(3), 3, Proof::Series),
        (reimer(4), 4, Proof::Series),
        (redundant, 3, Proof::Pairs),
    ] {
        // Short coefficients would be left to exact arithmetic.
        system[1].push((1 << 62, vec![]));
        let ring = Ring::new(algebra(count, PolynomialOrder::Grevlex)?, Rationals);
        let basis = groebner_basis(&ring, &elements(&ring, &system)?, &Options::default())?;
        assert_eq!(basis.route().proof, proof);
        let modular = ring.with_field(PrimeField::new((1 << 61) - 1)?);
        let expected =
            groebner_basis(&modular, &elements(&modular, &system)?, &Options::default())?;
        let images = basis
            .elements()
            .iter()
            .map(|own| ring.transfer(own, &modular));
        assert!(images.collect::<Result<Vec<_>>>()? == expected.elements());
    }
    Ok(())
}

#[test]
fn solutions_that_escape_modulo_the_first_primes_are_kept() -> Result<()> {
    let ring = Ring::new(algebra(3, PolynomialOrder::Grevlex)?, Rationals);
    let product = |limit: u64, count| {
        pasl_arith::primes_below(limit)
            .take(count)
            .map(|own| own.prime())
            .product::<BigInt>()
    };
    let [guide, lifts] = [product(1 << 30, 1), product(1 << 28, 48)];
    let long = ring.power(
        &ring.constant(pasl_core::Domain::integer(&Rationals, 3)),
        60,
    )?;
    let parts = [
        vec![(1, vec![0, 0]), (1, vec![1, 1]), (1, vec![2])],
        vec![(1, vec![1, 1])],
        vec![(1, vec![1])],
        vec![(1, vec![2, 2]), (2, vec![0]), (-1, vec![])],
    ];
    let [first, square, linear, last] = elements(&ring, &parts)?.try_into().unwrap();
    for hidden in [&guide * &lifts, guide, lifts] {
        // Modulo those primes the second less the first is linear, and has half the solutions.
        let hidden = ring.scale(&square, &Rationals.fraction(&hidden.into())?);
        let second = ring.sum([
            first.clone(),
            hidden,
            ring.multiply(&long, &linear)?,
            ring.one(),
        ]);
        let generators = [first.clone(), second, last.clone()];
        let basis = groebner_basis(&ring, &generators, &Options::default())?;
        assert_eq!(basis.route().proof, Proof::Series);
        assert_eq!(
            basis.elements(),
            reference(&ring)?.groebner_basis(&generators)?
        );
    }
    Ok(())
}

#[test]
fn a_basis_in_the_mentioned_variables_is_one_in_all() -> Result<()> {
    let weights = PolynomialOrder::Weights(vec![(0..14).map(|number| number % 3).collect()]);
    let system = [
        vec![(1, vec![3, 3]), (2, vec![7, 12]), (-1, vec![])],
        vec![(1, vec![3, 7]), (3, vec![12])],
        vec![(1, vec![12, 12]), (1, vec![7]), (5, vec![])],
    ];
    for order in [PolynomialOrder::Grevlex, PolynomialOrder::Lex, weights] {
        let degrees = (0..14).map(|number| 1 + number % 2).collect();
        let ring = Ring::new(algebra(14, order)?.with_degrees(degrees)?, Rationals);
        let generators = elements(&ring, &system)?;
        let basis = groebner_basis(&ring, &generators, &Options::default())?;
        assert_eq!(
            basis.elements(),
            reference(&ring)?.groebner_basis(&generators)?
        );
    }
    Ok(())
}

#[test]
fn small_finite_fields_give_the_references_basis() -> Result<()> {
    let generator = &mut fastrand::Rng::with_seed(1);
    for (prime, degree) in [(2, 2), (2, 4), (2, 30), (2, 31), (3, 2), (101, 3)] {
        let field = pasl_core::GeneralField::finite(prime, degree, "a")?;
        let ring = Ring::new(algebra(5, PolynomialOrder::Grevlex)?, field.clone());
        let mut systems = vec![eco(5), noon(3)];
        systems.extend([2..3, 0..3, 1..4].map(|degrees| random(generator, 5, degrees)));
        for system in systems {
            // The integers could vanish in the field, so the terms are made over QQ.
            let terms = elements(&ring.with_field(Rationals), &system)?;
            let drawn =
                |own: &Polynomial<_>| own.map_coefficients(&field, |_| field.sample(generator));
            let generators: Vec<_> = terms.iter().map(drawn).collect();
            let reference = reference(&ring)?;
            let expected = reference.reduce(&reference.groebner_basis(&generators)?)?;
            let found = groebner_basis(&ring, &generators, &Options::default())?;
            assert_eq!(found.elements(), expected, "{field}");
        }
    }
    Ok(())
}
