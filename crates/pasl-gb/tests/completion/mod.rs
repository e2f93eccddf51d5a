//! The ways of the engine, each on input that reaches it.

use bideterminant::{Polynomial, PrimeField, Result, Ring, Tableaux, bracket};
use pasl_core::{PolynomialAlgebra, PolynomialOrder};
use pasl_gb::internal::{Turn, Way, series_in_turn, series_with_route};
use pasl_gb::{Options, groebner_basis};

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
