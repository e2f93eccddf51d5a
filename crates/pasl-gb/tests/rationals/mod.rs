//! Bases and remainders over QQ, and changes of order, against the plain reference.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use bideterminant::Tableaux;
use pasl_core::{
    Algebra, BigInt, Budget, Domain, Field, FreeModule, Polynomial, PolynomialAlgebra,
    PolynomialOrder, PrimeField, Product, ProductOrder, Rationals, Result, Ring,
};
use pasl_gb::reference::Reference;
use pasl_gb::{
    Change, Options, Proof, groebner_basis, meets_series_bound, primes, series_with_route,
};
use pasl_lt::MonomialIdeal;

fn variables(count: usize, order: PolynomialOrder) -> Result<PolynomialAlgebra> {
    PolynomialAlgebra::new((0..count).map(|number| format!("x{number}")), order)
}

fn number<F: Field>(ring: &Ring<F>, value: BigInt) -> Result<Polynomial<F>> {
    Ok(ring.constant(ring.field().fraction(&value.into())?))
}

fn generators_of<F: Field>(ring: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
    let generators = ring.algebra().generators(ring.budget())?.into_iter();
    Ok(generators.map(|one| ring.monomial(one)).collect())
}

/// An element with terms of these degrees, each of which is there with a chance of `density` in 8.
fn element<F: Field>(
    ring: &Ring<F>,
    degrees: &[u64],
    density: u8,
    random: &mut fastrand::Rng,
) -> Result<Polynomial<F>> {
    let (none, mut terms) = (MonomialIdeal::new(pasl_lt::natural(ring)?, [])?, Vec::new());
    for &degree in degrees {
        for monomial in none.complement(degree)? {
            if random.u8(..8) < density {
                terms.push((
                    monomial,
                    ring.field().integer(random.i64(-1 << 17..1 << 17)),
                ));
            }
        }
    }
    Ok(Polynomial::from_terms(ring.field(), terms))
}

fn reference<F: Field>(ring: &Ring<F>) -> Result<Reference<F>> {
    Ok(Reference::new(ring, pasl_lt::natural(ring)?))
}

/// An algebra, the degrees of each generator's terms, and their density.
type Case = (Arc<dyn Algebra>, Vec<&'static [u64]>, u8);

#[test]
fn lifted_bases_and_their_remainders_are_the_references() -> Result<()> {
    let grevlex =
        |count| Ok::<_, pasl_core::Error>(Arc::new(variables(count, Default::default())?));
    let module = FreeModule::term_over_position(Arc::new(Tableaux::grassmannian(2, 4)?), &[0, 0])?;
    let cases: Vec<Case> = vec![
        (grevlex(5)?, vec![&[2]; 4], 8),
        (grevlex(4)?, vec![&[0, 1, 2]; 4], 8),
        (grevlex(4)?, vec![&[2, 3]; 3], 2),
        (grevlex(3)?, vec![&[0, 1, 2]; 4], 8),
        (grevlex(7)?, vec![&[2]; 3], 8),
        (grevlex(5)?, vec![&[3]; 4], 1),
        (Arc::new(Tableaux::grassmannian(2, 5)?), vec![&[1]; 6], 8),
        (Arc::new(Tableaux::grassmannian(2, 5)?), vec![&[1]; 4], 2),
        (
            Arc::new(Tableaux::matrix(2, 2)?),
            vec![&[0, 2], &[1, 2], &[2]],
            4,
        ),
        (Arc::new(Tableaux::symmetric(2)?), vec![&[2]; 2], 8),
        (Arc::new(module), vec![&[1]; 4], 6),
    ];
    let (random, mut proofs) = (&mut fastrand::Rng::with_seed(1), HashSet::new());
    for (algebra, degrees, density) in cases {
        let ring = Ring::from_shared(algebra, Rationals);
        let draw = |degrees: &[u64]| element(&ring, degrees, density, random);
        let generators: Vec<_> = degrees.into_iter().map(draw).collect::<Result<_>>()?;
        let expected = reference(&ring)?.groebner_basis(&generators)?;
        for options in [Options::default(), Options::default().unverified()] {
            let basis = groebner_basis(&ring, &generators, &options)?;
            assert_eq!(basis.elements(), expected, "{ring:?}");
            assert_eq!(
                basis.status().is_unverified,
                basis.route().proof == Proof::Skipped
            );
            let (series, route) = series_with_route(&ring, &generators, &options)?;
            assert_eq!(series.series, basis.hilbert_series()?);
            proofs.extend([basis.route().proof, route.proof]);
        }
        let basis = groebner_basis(&ring, &generators, &Options::default())?;
        for count in [1, 12] {
            let draw = |_| element(&ring, &[0, 3], 1, random);
            let elements: Vec<_> = (0..count).map(draw).collect::<Result<_>>()?;
            let remainders = reference(&ring)?.remainders(&elements, &expected)?;
            assert_eq!(basis.remainders(&elements)?, remainders, "{ring:?}");
        }
    }
    for proof in [Proof::OnePrime, Proof::Series, Proof::Pairs, Proof::Skipped] {
        assert!(proofs.contains(&proof), "{proof:?} was never reached");
    }
    Ok(())
}

#[test]
fn generators_of_the_ring_among_long_forms_change_nothing() -> Result<()> {
    let ring = Ring::new(Tableaux::grassmannian(2, 6)?, Rationals);
    let (random, brackets) = (&mut fastrand::Rng::with_seed(2), generators_of(&ring)?);
    for _ in 0..4 {
        let mut generators = vec![
            element(&ring, &[1], 4, random)?,
            element(&ring, &[1], 4, random)?,
        ];
        generators.extend((0..4).map(|_| brackets[random.usize(..brackets.len())].clone()));
        let basis = groebner_basis(&ring, &generators, &Options::default())?;
        assert_eq!(
            basis.elements(),
            reference(&ring)?.groebner_basis(&generators)?
        );
        // The closure drops no terms, and takes the elements in any order.
        generators.reverse();
        assert_eq!(
            reference(&ring)?.s_closure(basis.elements())?,
            basis.elements()
        );
        for order in [
            basis.elements().to_vec(),
            basis.elements().iter().rev().cloned().collect(),
        ] {
            let part = &order[..order.len() - 1];
            let is_closed = reference(&ring)?.s_closure(part)?.len() == part.len();
            assert_eq!(reference(&ring)?.check(part)?.is_none(), is_closed);
        }
    }
    Ok(())
}

fn changes_of_order<F: Field>(field: F) -> Result<()> {
    let weights = PolynomialOrder::Weights(vec![vec![0, 1, 0]]);
    let (matrix, first) = (
        Arc::new(Tableaux::matrix(1, 2)?),
        ProductOrder::VariablesFirst,
    );
    let algebras: [Arc<dyn Algebra>; 3] = [
        Arc::new(variables(3, PolynomialOrder::Lex)?),
        Arc::new(variables(3, weights)?),
        Arc::new(Product::new(
            matrix,
            variables(1, PolynomialOrder::Lex)?,
            first,
        )?),
    ];
    let (random, mut changes) = (&mut fastrand::Rng::with_seed(3), HashSet::new());
    for (algebra, count, density) in itertools::iproduct!(algebras, [2, 3, 4], [3, 8]) {
        let ring = Ring::from_shared(algebra, field.clone());
        let draw = |_| element(&ring, &[0, 1, 2], density, random);
        let generators: Vec<_> = (0..count).map(draw).collect::<Result<_>>()?;
        let basis = groebner_basis(&ring, &generators, &Options::default())?;
        let expected = reference(&ring)?.groebner_basis(&generators)?;
        assert_eq!(basis.elements(), expected, "{ring:?}");
        changes.insert(basis.route().change);
    }
    assert!(
        changes.contains(&Some(Change::LinearAlgebra)) && changes.contains(&Some(Change::Series))
    );
    Ok(())
}

#[test]
fn a_change_of_order_gives_the_references_basis() -> Result<()> {
    for prime in [2, 32003, (1 << 61) - 1] {
        changes_of_order(PrimeField::new(prime)?)?;
    }
    changes_of_order(Rationals)
}

/// The products of the first few primes that a lift tries.
fn unlucky(ring: &Ring<Rationals>) -> Result<Vec<Polynomial<Rationals>>> {
    let product = |(first, count)| {
        let primes = primes().skip(first).take(count);
        number(ring, primes.map(|field| field.characteristic()).product())
    };
    [(0, 1), (1, 1), (0, 2), (0, 40), (2, 38)]
        .map(product)
        .into_iter()
        .collect()
}

#[test]
fn primes_that_hide_a_term_mislead_neither_order_nor_bounds() -> Result<()> {
    for order in [PolynomialOrder::Grevlex, PolynomialOrder::Lex] {
        let ring = Ring::new(variables(3, order)?, Rationals);
        let (all, one) = (generators_of(&ring)?, ring.one());
        let [x, y, z] = [0, 1, 2].map(|place| &all[place]);
        let long = number(&ring, BigInt::from(3).pow(50))?;
        let sum = |terms: &[&[&Polynomial<Rationals>]]| {
            let product = |factors: &&[&_]| {
                ring.product(&factors.iter().copied().cloned().collect::<Vec<_>>())
            };
            terms
                .iter()
                .map(product)
                .collect::<Result<Vec<_>>>()
                .map(|terms| ring.sum(terms))
        };
        for hidden in &unlucky(&ring)? {
            // Modulo the primes, these two have a single content each.
            let forms = vec![
                sum(&[&[x, y], &[hidden, &long, z, z]])?,
                sum(&[&[x, x], &[hidden, y, y]])?,
            ];
            // Modulo the primes, the second variable does not tell the points apart.
            let points = vec![
                sum(&[&[x, x], &[&long]])?,
                sum(&[&[y], &[hidden, x], &[&one]])?,
                sum(&[&[z], &[y]])?,
            ];
            // Modulo the primes, the rank drops.
            let close = vec![
                sum(&[&[x], &[&long, y]])?,
                sum(&[&[x], &[&long, y], &[hidden, z]])?,
            ];
            for generators in [forms, points, close] {
                let expected = reference(&ring)?.groebner_basis(&generators)?;
                let basis = groebner_basis(&ring, &generators, &Options::default())?;
                assert_eq!(basis.elements(), expected);
                let options = Options::default().enough_for(&ring, &generators, &expected[..1])?;
                assert!(groebner_basis(&ring, &generators, &options)?.contains(&expected[0])?);
            }
        }
    }
    Ok(())
}

#[test]
fn a_bound_that_is_missed_ends_the_lift() -> Result<()> {
    let ring = Ring::new(variables(5, PolynomialOrder::Grevlex)?, Rationals);
    let random = &mut fastrand::Rng::with_seed(4);
    let forms: Vec<_> = (0..5)
        .map(|_| element(&ring, &[2], 8, random))
        .collect::<Result<_>>()?;
    let whole = groebner_basis(&ring, &[], &Options::default())?.hilbert_series()?;
    for hidden in &unlucky(&ring)?[..2] {
        // The last is a fifth form in disguise, or else depends on the others.
        let disguised = ring.add(&forms[0], &ring.multiply(hidden, &forms[4])?);
        for (last, is_met) in [(disguised, true), (ring.add(&forms[0], &forms[1]), false)] {
            let generators = [&forms[..4], &[last]].concat();
            assert_eq!(
                meets_series_bound(&ring, &generators, whole.cut_by(&[2; 5])?)?,
                is_met
            );
        }
    }
    Ok(())
}

#[test]
fn lifting_and_checking_name_their_phase_and_report() -> Result<()> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let (phases, steps) = (seen.clone(), seen.clone());
    let budget = Budget::default()
        .with_phase_observer(move |phase| phases.lock().unwrap().push(phase))
        .with_observer(move |step| {
            steps
                .lock()
                .unwrap()
                .extend((step.primes > 0).then_some("primes"))
        });
    let ring = Ring::new(variables(3, PolynomialOrder::Grevlex)?, Rationals).with_budget(budget);
    let random = &mut fastrand::Rng::with_seed(5);
    let generators: Vec<_> = (0..2)
        .map(|_| element(&ring, &[2], 8, random))
        .collect::<Result<_>>()?;
    ring.budget().enter("completing");
    groebner_basis(&ring, &generators, &Options::default())?;
    let mut seen = seen.lock().unwrap().clone();
    seen.dedup();
    let degree = [
        "lifting the basis to QQ",
        "primes",
        "checking the lifted basis",
        "primes",
    ];
    assert_eq!(seen[1..5], degree);
    assert_eq!(seen.last(), Some(&"completing"));
    Ok(())
}
