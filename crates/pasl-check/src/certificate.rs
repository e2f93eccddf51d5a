//! Checking identities between syntax trees, with nothing straightened over QQ or GF(p).

use itertools::Itertools;
use pasl_core::{Cover, Field, Polynomial, PolynomialOrder, Ring, Structure};
use pasl_families::family_of;
use pasl_problem::Instance;
use pasl_syntax::{Error, Evaluator, Expression, Reader, Sort, Source};
use pasl_theorems::Formulas;

use crate::canonical;
use crate::point::Point;
use crate::saved::malformed;
use crate::size::Size;

/// The number of random points.
const POINTS: usize = 3;

/// A text and its syntax tree.
pub(crate) type Parsed = (Source, Expression);

/// That some powers of scalars, times an element, are the sum of the cofactors times the generators.
pub(crate) struct Claim {
    pub(crate) number: usize,
    pub(crate) powers: Vec<(Parsed, u32)>,
    pub(crate) element: Parsed,
    /// One scalar for each generator.
    pub(crate) cofactors: Vec<Parsed>,
}

/// The tree of each text, which must be one expression of this sort.
pub(crate) fn parse<F: Field>(
    instance: &Instance<F>,
    texts: &[Source],
    sort: Sort,
) -> Result<Vec<Parsed>, Error> {
    let mut reader = Reader::new(instance.notation());
    let parse = |text: &Source| {
        let text = canonical::within_limits(instance, text.clone())?;
        match reader.expression(&text)? {
            tree if tree.sort == sort => Ok((text, tree)),
            _ if sort == Sort::Element => {
                Err(malformed("it has something else where an element belongs"))
            }
            _ => Err(malformed(
                "its generators and elements are not all of one length",
            )),
        }
    };
    texts.iter().map(parse).collect()
}

/// How the claims were checked, or else the number of the first that is false.
pub(crate) fn check<F: Field>(
    ring: &Ring<F>,
    generators: &[Parsed],
    claims: &[Claim],
) -> Result<Result<String, usize>, Error> {
    let (wrong, method) = match (family_of(ring).formulas(), ring.algebra().structure()) {
        (Some(formulas), _) if ring.field().is_prime_field() => (
            by_evaluation(ring, formulas, generators, claims)?,
            format!("at {POINTS} random points"),
        ),
        (None, Structure::General) => (
            by_division(ring, generators, claims)?,
            "exactly, modulo the laws".into(),
        ),
        (Some(_), _) => (
            by_multiplying(ring, &[], generators, claims)?,
            "exactly, by straightening".into(),
        ),
        (None, _) => return Err(malformed("its ring has no independent check")),
    };
    Ok(wrong.map_or(Ok(method), Err))
}

/// The number of the first element whose claim fails at a random point.
fn by_evaluation<F: Field>(
    ring: &Ring<F>,
    formulas: Formulas,
    generators: &[Parsed],
    claims: &[Claim],
) -> Result<Option<usize>, Error> {
    let size = |list: &[Parsed]| Size::sum(list.iter().map(|(_, tree)| tree));
    let (characteristic, mut bits) = (ring.field().characteristic(), 0);
    for claim in claims {
        let powers = claim.powers.iter();
        let whole = powers.fold(
            size(&claim.cofactors).times(size(generators)),
            |whole, ((_, base), exponent)| whole.times(Size::of(base).power(*exponent)),
        );
        bits = bits.max(
            whole
                .times(Size::of(&claim.element.1))
                .field_bits(characteristic)?,
        );
    }
    for _ in 0..POINTS {
        let mut point = Point::random(characteristic, bits, formulas, ring.budget());
        let values: Vec<_> = generators
            .iter()
            .map(|(_, tree)| point.value(tree))
            .try_collect()?;
        for claim in claims {
            let mut element = point.value(&claim.element.1)?;
            for ((_, base), exponent) in &claim.powers {
                let power = point.power(base, *exponent)?;
                element = point.multiply(&power, &element);
            }
            let mut sum = vec![point.field.constant(0); element.len()];
            for ((_, cofactor), generator) in claim.cofactors.iter().zip(&values) {
                let cofactor = point.value(cofactor)?;
                sum = point.add(&sum, &point.multiply(&cofactor, generator));
            }
            if sum != element {
                return Ok(Some(claim.number));
            }
        }
    }
    Ok(None)
}

/// The same in the polynomial ring on the generators, where the laws are an ordinary basis.
fn by_division<F: Field>(
    ring: &Ring<F>,
    generators: &[Parsed],
    claims: &[Claim],
) -> Result<Option<usize>, Error> {
    // Each coordinate of the algebra's vectors is a row of weights, which gives its own order.
    let variables = ring.algebra().generators(ring.budget())?;
    let row = |index| variables.iter().map(|own| own.get(index) as i64).collect();
    let order = PolynomialOrder::Weights((0..ring.algebra().one().iter().len()).map(row).collect());
    let cover = Cover::new(ring, variables, order)?;
    by_multiplying(cover.ring(), &cover.relations()?, generators, claims)
}

/// The same in a ring where the sides are multiplied out, and compared modulo a basis.
fn by_multiplying<F: Field>(
    ring: &Ring<F>,
    laws: &[Polynomial<F>],
    generators: &[Parsed],
    claims: &[Claim],
) -> Result<Option<usize>, Error> {
    let entries = |(source, tree): &Parsed| -> Result<Vec<Polynomial<F>>, Error> {
        match tree.sort {
            Sort::Vector(_) => Evaluator::new(ring, source).vector(tree),
            _ => Ok(vec![Evaluator::new(ring, source).element(tree)?]),
        }
    };
    let (generators, terms): (Vec<_>, _) = (
        generators.iter().map(entries).try_collect()?,
        pasl_lt::discrete(ring)?,
    );
    for claim in claims {
        let cofactors: Vec<_> = claim
            .cofactors
            .iter()
            .map(entries)
            .flatten_ok()
            .try_collect()?;
        let mut scalar = ring.one();
        for (base, exponent) in &claim.powers {
            let power = ring.power(&entries(base)?[0], (*exponent).into())?;
            scalar = ring.multiply(&scalar, &power)?;
        }
        for (position, entry) in entries(&claim.element)?.iter().enumerate() {
            let products = cofactors
                .iter()
                .zip(&generators)
                .map(|(cofactor, generator)| ring.multiply(cofactor, &generator[position]));
            let difference = ring.subtract(
                &ring.multiply(&scalar, entry)?,
                &products.process_results(|products| ring.sum(products))?,
            );
            if !pasl_gb::standard_expression(ring, &*terms, &difference, laws)?
                .remainder
                .is_zero()
            {
                return Ok(Some(claim.number));
            }
        }
    }
    Ok(None)
}
