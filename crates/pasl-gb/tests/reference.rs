//! The plain reference against the engine, and against bases that are known.

mod completion;
mod ordinary;
mod rationals;

use bideterminant::{Polynomial, PrimeField, Result, Ring, Side, Tableaux, minor};
use pasl_core::axioms::sample_monomials;
use pasl_gb::reference::{Pair, Reference};
use pasl_gb::{Options, groebner_basis};

fn ring_of(tableaux: Tableaux) -> Result<Ring<PrimeField>> {
    Ok(Ring::new(tableaux, PrimeField::new(101)?))
}

fn texts(ring: &Ring<PrimeField>, elements: &[Polynomial<PrimeField>]) -> Vec<String> {
    elements
        .iter()
        .map(|element| ring.display(element).to_string())
        .collect()
}

#[test]
fn an_s_closure_is_no_basis_until_the_ann_closure_completes_it() -> Result<()> {
    let ring = ring_of(Tableaux::matrix(2, 2)?)?;
    let reference = Reference::new(&ring, pasl_lt::discrete(&ring)?);
    let s_closed = reference.s_closure(&[ring.generator(&minor([1], [2]))?])?;
    assert_eq!(texts(&ring, &s_closed), ["(1|2)"]);

    let failure = reference
        .check(&s_closed)?
        .expect("an annihilator pair fails");
    assert_eq!(
        failure.describe(&ring, &s_closed),
        "the annihilator pair of element 1 ((1|2)) and (2|1) leaves the remainder (1|1)*(2|2) - (1,2|1,2)"
    );
    let closed = reference.ann_closure(&s_closed)?;
    assert_eq!(texts(&ring, &closed), ["(1|2)", "(1|1)*(2|2) - (1,2|1,2)"]);
    assert_eq!(reference.check(&closed)?, None);
    Ok(())
}

#[test]
fn the_check_names_the_second_least_common_multiple() -> Result<()> {
    let ring = ring_of(Tableaux::matrix(2, 3)?)?;
    let reference = Reference::new(&ring, pasl_lt::generic(&ring)?);
    let entries = [
        ring.generator(&minor([1], [1]))?,
        ring.generator(&minor([2], [2]))?,
    ];
    assert_eq!(reference.s_set(&entries[0], &entries[1])?.len(), 2);
    let Some(Pair::S {
        first: 0,
        second: 1,
        multiple,
    }) = reference.check(&entries)?.and_then(|failure| failure.pair)
    else {
        panic!("the S-pair must fail");
    };
    assert_eq!(
        texts(&ring, &[ring.monomial(multiple)]),
        ["(1,2|1,3)*(1|2)*(2|3)"]
    );
    assert_eq!(reference.with_max_degree(3).check(&entries)?, None);
    Ok(())
}

#[test]
fn the_engine_agrees_in_every_algebra_of_leading_terms() -> Result<()> {
    for tableaux in [Tableaux::matrix(2, 3)?, Tableaux::grassmannian(2, 5)?] {
        let nodes = [(1, 1), (2, 3)].map(|(row, value)| tableaux.node(Side::Columns, row, value));
        let pair = nodes[0].zip(nodes[1]).expect("both cells exist");
        let ring = ring_of(tableaux)?;
        for seed in 0..12 {
            let monomials = sample_monomials(&ring, 4, 2, seed)?;
            let terms: Vec<_> = monomials
                .into_iter()
                .map(|monomial| ring.monomial(monomial))
                .collect();
            let generators = [
                ring.subtract(&terms[0], &terms[1]),
                ring.add(&terms[2], &terms[3]),
            ];
            let engine = groebner_basis(&ring, &generators, &Options::default())?;
            for terms in [
                pasl_lt::generic(&ring)?,
                pasl_lt::between(&ring, &[pair])?,
                pasl_lt::discrete(&ring)?,
            ] {
                let reference = Reference::new(&ring, terms.clone());
                let basis = reference.groebner_basis(&generators)?;
                assert_eq!(basis, engine.relative_to(terms)?.elements(), "seed {seed}");
                assert_eq!(reference.check(&basis)?, None);
            }
        }
    }
    Ok(())
}
