//! The ways of the engine, each on input that reaches it.

use bideterminant::{Polynomial, PrimeField, Result, Ring, Tableaux, bracket, minor};
use itertools::Itertools;
use pasl_core::{Cover, Domain, PolynomialAlgebra, PolynomialOrder, Symbol};
use pasl_gb::reference::Reference;
use pasl_gb::{
    GroebnerBasis, Options, Turn, Way, from_cover, groebner_basis, series_in_turn,
    series_with_route,
};

type Element = Polynomial<PrimeField>;

fn polynomial_ring(count: usize, prime: u64) -> Result<(Ring<PrimeField>, Vec<Element>)> {
    let names = (0..count).map(|number| format!("x{number}"));
    let algebra = PolynomialAlgebra::new(names, PolynomialOrder::Grevlex)?;
    let ring = Ring::new(algebra, PrimeField::new(prime)?);
    let variables = ring.algebra().generators(ring.budget())?;
    let variables = variables.into_iter().map(|one| ring.monomial(one));
    Ok((ring.clone(), variables.collect()))
}

#[test]
fn contents_that_agree_only_modulo_a_prime_are_told_apart() -> Result<()> {
    let (ring, variables) = polynomial_ring(2, 101)?;
    let power = |number: usize| ring.power(&variables[number], (1 << 31) - 1);
    let generators = [ring.subtract(&power(0)?, &power(1)?), power(0)?];
    let options = Options::default().enough_for(&ring, &generators, &[power(1)?])?;
    assert!(groebner_basis(&ring, &generators, &options)?.contains(&power(1)?)?);
    Ok(())
}

#[test]
fn a_turn_ends_exactly_where_its_work_does() -> Result<()> {
    let ring = Ring::new(Tableaux::grassmannian(3, 7)?, PrimeField::new(101)?);
    let lines = [[1, 2, 4], [2, 3, 5], [3, 4, 6], [4, 5, 7], [1, 5, 6]];
    let lines = lines.iter().map(|&line| ring.generator(&bracket(line)));
    let generators: Vec<Element> = lines.collect::<Result<_>>()?;
    let bounded = Options::default().with_max_degree(9);
    for (options, way) in [(Options::default(), Way::Signatures), (bounded, Way::Pairs)] {
        let (series, route) = series_with_route(&ring, &generators, &options)?;
        assert_eq!(route.way, way);
        let Turn::Done(again, same) = series_in_turn(&ring, &generators, &options, route.work)?
        else {
            panic!("the work that it took must be enough");
        };
        assert_eq!((again, same), (series, route));
        let short = series_in_turn(&ring, &generators, &options, route.work - 1)?;
        assert!(matches!(short, Turn::Over));
    }
    Ok(())
}

/// The basis, once the plain reference has confirmed it.
fn confirmed(ring: &Ring<PrimeField>, generators: &[Element]) -> Result<GroebnerBasis<PrimeField>> {
    let basis = groebner_basis(ring, generators, &Options::default())?;
    let reference = Reference::new(ring, pasl_lt::natural(ring)?);
    assert_eq!(reference.check(basis.elements())?, None);
    assert!(
        basis
            .contains_each(generators)?
            .into_iter()
            .all(|is_member| is_member)
    );
    Ok(basis)
}

/// A combination of the elements with random coefficients.
fn combination(
    ring: &Ring<PrimeField>,
    elements: &[Element],
    random: &mut fastrand::Rng,
) -> Element {
    let scaled = |element| ring.scale(element, &ring.field().integer(random.i64(..)));
    ring.sum(elements.iter().map(scaled))
}

/// A random quadric through the origin.
fn quadric(
    ring: &Ring<PrimeField>,
    variables: &[Element],
    random: &mut fastrand::Rng,
) -> Result<Element> {
    let mut form = || combination(ring, variables, random);
    let products = (0..3).map(|_| ring.multiply(&form(), &form()));
    let products: Vec<Element> = products.collect::<Result<_>>()?;
    Ok(ring.add(&ring.sum(products), &form()))
}

#[test]
fn inhomogeneous_generators_meet_the_bound_only_if_no_degree_falls() -> Result<()> {
    let (ring, variables) = polynomial_ring(6, 2147483647)?;
    let random = &mut fastrand::Rng::with_seed(1);
    let quadrics = (0..8).map(|_| quadric(&ring, &variables, random));
    let quadrics: Vec<Element> = quadrics.collect::<Result<_>>()?;
    let regular = confirmed(&ring, &quadrics[..6])?;
    assert!(regular.route().meets_bound);
    assert_eq!(regular.hilbert_series()?.degree().to_string(), "64");

    // Past the degree where the bound turns negative, all new elements lead in lower degrees.
    let overdetermined = confirmed(&ring, &quadrics)?;
    assert_eq!(overdetermined.elements().len(), variables.len());
    assert!(overdetermined.contains_each(&variables)? == [true; 6]);

    // The top forms share a zero, so one solution is lost at infinity.
    let without_square = |quadric: &Element| quadric.tail();
    let irregular = confirmed(
        &ring,
        &Vec::from_iter(quadrics[..6].iter().map(without_square)),
    )?;
    assert!(!irregular.route().meets_bound);
    assert_eq!(irregular.hilbert_series()?.degree().to_string(), "63");
    Ok(())
}

#[test]
fn the_chain_criterion_keeps_the_cyclic_roots() -> Result<()> {
    for prime in [32003, 4294967311] {
        let (ring, variables) = polynomial_ring(6, prime)?;
        let twice = [&variables[..], &variables[..]].concat();
        let sum = |length: usize| {
            let products = twice.windows(length).take(6).map(|run| ring.product(run));
            Ok(ring.sum(products.collect::<Result<Vec<_>>>()?))
        };
        let mut generators: Vec<Element> = (1..6).map(sum).collect::<Result<_>>()?;
        generators.push(ring.subtract(&ring.product(&variables)?, &ring.one()));
        let basis = confirmed(&ring, &generators)?;
        assert_eq!(basis.hilbert_series()?.degree().to_string(), "156");
    }
    Ok(())
}

#[test]
fn minors_have_one_basis_with_signatures_and_without() -> Result<()> {
    let principal = |indices: &[u32]| minor(indices.to_vec(), indices.to_vec());
    let adjacent = |(row, column)| minor([row, row + 1], [column, column + 1]);
    let principal = (1..=4).combinations(3).map(|one| principal(&one));
    let adjacent = (1..3).cartesian_product(1..5).map(adjacent);
    let cases: [(Tableaux, Vec<Symbol>, Way); 2] = [
        (
            Tableaux::matrix(4, 4)?,
            principal.collect(),
            Way::Signatures,
        ),
        (
            Tableaux::matrix(3, 5)?,
            adjacent.collect(),
            Way::SignaturesThenPairs,
        ),
    ];
    for (tableaux, minors, way) in cases {
        let ring = Ring::new(tableaux, PrimeField::new(32003)?);
        let generators: Vec<Element> =
            minors.iter().map(|one| ring.generator(one)).try_collect()?;
        let basis = groebner_basis(&ring, &generators, &Options::default())?;
        let by_pairs = groebner_basis(&ring, &generators, &Options::default().with_max_degree(13))?;
        assert_eq!((basis.route().way, by_pairs.route().way), (way, Way::Pairs));
        assert_eq!(basis.elements(), by_pairs.elements());
    }
    Ok(())
}

#[test]
fn a_known_basis_spares_its_pairs() -> Result<()> {
    let ring = Ring::new(Tableaux::matrix(3, 4)?, PrimeField::new(101)?);
    let mut minors = ring.algebra().generators(ring.budget())?;
    minors.retain(|one| ring.algebra().degree(one) > 1);
    let mut generators: Vec<Element> = minors
        .iter()
        .map(|one| ring.monomial(one.clone()))
        .collect();
    let entries = [minor([1], [2]), minor([3], [3])].map(|one| ring.generator(&one));
    generators.push(ring.sum(entries.into_iter().collect::<Result<Vec<_>>>()?));
    let plain = groebner_basis(&ring, &generators, &Options::default())?;
    let options = Options::default().with_known_basis(minors.len());
    let spared = groebner_basis(&ring, &generators, &options)?;
    assert_eq!(spared.elements(), plain.elements());
    assert!(spared.route().work < plain.route().work);
    Ok(())
}

#[test]
fn conversion_gives_the_basis_that_completion_does() -> Result<()> {
    let random = &mut fastrand::Rng::with_seed(1);
    // Points, a curve, nothing but the origin, and a flag variety; the last bracket of one vanishes.
    let cases = [
        (Tableaux::grassmannian(3, 6)?, 9, 0, 32003),
        (Tableaux::grassmannian(2, 6)?, 7, 1, 2),
        (Tableaux::grassmannian(2, 5)?, 5, 0, 4294967311),
        (Tableaux::grassmannian(2, 5)?, 7, 0, 101),
        (Tableaux::flag(&[1, 2], 4)?, 6, 0, 101),
    ];
    for (tableaux, count, vanishing, prime) in cases {
        let ring = Ring::new(tableaux, PrimeField::new(prime)?);
        let mut brackets = ring.algebra().generators(ring.budget())?;
        brackets.reverse();
        let all: Vec<Element> = brackets
            .iter()
            .map(|one| ring.monomial(one.clone()))
            .collect();
        let mut generators: Vec<Element> = (0..count)
            .map(|_| combination(&ring, &all, random))
            .collect();
        generators.extend(
            brackets
                .drain(3..3 + vanishing)
                .map(|one| ring.monomial(one)),
        );
        let cover = Cover::new(&ring, brackets, PolynomialOrder::Grevlex)?;
        let mut lifted = cover.relations()?;
        lifted.extend(
            generators
                .iter()
                .map(|one| cover.lift(one))
                .collect::<Result<Vec<_>>>()?,
        );
        let source = groebner_basis(cover.ring(), &lifted, &Options::default())?;
        let converted = from_cover(&ring, &source, &source.hilbert_series()?)?.expect("it applies");
        let completed = groebner_basis(&ring, &generators, &Options::default())?;
        assert_eq!(
            converted.elements(),
            completed.elements(),
            "{}",
            ring.algebra()
        );

        let truncated = groebner_basis(
            cover.ring(),
            &lifted,
            &Options::default().with_max_degree(1),
        )?;
        assert!(from_cover(&ring, &truncated, &truncated.hilbert_series()?)?.is_none());
    }
    Ok(())
}
