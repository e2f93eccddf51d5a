//! A lower bound on the dimension of a subalgebra.
//!
//! Elements whose differentials are independent at one point are algebraically independent, in every
//! characteristic. So an unlucky point gives only a weaker bound.

use ahash::AHashMap;
use pasl_arith::Echelon;
use pasl_core::{Error, Field, Monomial, Polynomial, PolynomialOrder, Result, Ring};
use pasl_families::{Model, Ordinary, family_of};

/// A minor with more terms than this is not expanded for the bound.
const MOST_EXPANDED_TERMS: f64 = 6000.0;
const POINTS: u64 = 3;

/// A value f, and x ∂f/∂x for each coordinate x.
type Jet<E> = (E, Vec<E>);

/// Whether the subalgebra's dimension is proved to be at least `wanted`, and if so the bound found.
pub(crate) fn dimension_at_least<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    wanted: usize,
) -> Result<Option<usize>> {
    let family = family_of(ring);
    if family
        .cohen_macaulay_dimension()
        .is_some_and(|own| own < wanted)
    {
        return Ok(None);
    }
    let entries: Box<dyn Model<F>> = match family.entries(PolynomialOrder::Grevlex) {
        _ if family.ordinary() == Ordinary::Itself => Box::new(ring.clone()),
        Err(Error::Invalid(_)) => return Ok(None),
        entries => entries?,
    };
    let mut expanded = AHashMap::new();
    let monomials = elements.iter().flat_map(Polynomial::monomials);
    for (generator, _) in monomials.flat_map(|own| ring.algebra().factors(own)) {
        if family.expanded_terms(&generator) > MOST_EXPANDED_TERMS {
            return Ok(None);
        }
        if !expanded.contains_key(&generator) {
            let expansion = entries.translate(&ring.monomial(generator.clone()))?;
            expanded.insert(generator, expansion);
        }
    }
    let mut best = 0;
    for seed in 0..POINTS {
        if best < elements.len() && Some(best) != family.cohen_macaulay_dimension() {
            best = best.max(rank_at(seed, ring, elements, entries.ring(), &expanded)?);
        }
    }
    Ok((best >= wanted).then_some(best))
}

/// The rank of the Jacobian matrix at one point, or 0 if a generator vanishes there.
fn rank_at<F: Field>(
    seed: u64,
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    entries: &Ring<F>,
    expanded: &AHashMap<Monomial, Polynomial<F>>,
) -> Result<usize> {
    let (field, mut random) = (ring.field(), fastrand::Rng::with_seed(seed));
    let coordinates = entries.algebra().generators(ring.budget())?;
    let width = coordinates.len();
    let mut point = AHashMap::new();
    for (place, coordinate) in coordinates.into_iter().enumerate() {
        let mut values = std::iter::repeat_with(|| field.integer(random.i64(1..1000)));
        let value = values
            .find(|own| !field.is_zero(own))
            .unwrap_or_else(|| field.one());
        let mut slopes = vec![field.zero(); width];
        slopes[place] = value.clone();
        point.insert(coordinate, (value, slopes));
    }
    let mut generators = AHashMap::new();
    for (generator, expansion) in expanded {
        let found = jet(entries, expansion, &point, width)?;
        if field.is_zero(&found.0) {
            return Ok(0);
        }
        generators.insert(generator.clone(), found);
    }
    let row = |element| Ok(jet(ring, element, &generators, width)?.1);
    let rows = elements.iter().map(row).collect::<Result<_>>()?;
    Ok(Echelon::new(field, rows, ring.budget())?.rank())
}

/// The jet of an element from those of the generators, none of whose values is 0.
fn jet<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    generators: &AHashMap<Monomial, Jet<F::Element>>,
    width: usize,
) -> Result<Jet<F::Element>> {
    let field = ring.field();
    // For each generator g, the value of g ∂/∂g.
    let (mut value, mut weights) = (field.zero(), AHashMap::new());
    for (monomial, coefficient) in element.terms() {
        ring.budget().check()?;
        let factors = ring.algebra().factors(monomial);
        let term = (factors.iter()).fold(coefficient.clone(), |term, (generator, exponent)| {
            field.multiply(&term, &field.power(&generators[generator].0, *exponent))
        });
        value = field.add(&value, &term);
        for (generator, exponent) in factors {
            let weight = weights.entry(generator).or_insert_with(|| field.zero());
            field.add_product(weight, &term, &field.integer(exponent as i64));
        }
    }
    let mut slopes = vec![field.zero(); width];
    for (generator, weight) in weights {
        let (own, own_slopes) = &generators[&generator];
        let inverse = field.inverse(own).expect("no generator vanishes");
        let factor = field.multiply(&weight, &inverse);
        let pairs = slopes.iter_mut().zip(own_slopes);
        pairs.for_each(|(slope, own)| field.add_product(slope, &factor, own));
    }
    Ok((value, slopes))
}
