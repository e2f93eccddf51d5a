//! Finitely many points of an affine space, as the roots of polynomials in one variable.
//!
//! Elimination gives the minimal polynomial of an element T of the quotient. If its degree is the
//! quotient's dimension, every coordinate is a polynomial in T. If not, its factors split the quotient.
//! What does not split is one closed point, whose field some T generates once enough is divided out.

use std::sync::Arc;

use itertools::Itertools;
use pasl_arith::{Univariate, degree};
use pasl_core::{
    Domain, Error, Field, GeneralField, Number, Polynomial, Product, ProductOrder, Result, Ring,
};
use pasl_gb::GroebnerBasis;
use pasl_poly::Polynomials;

use super::{Element, basis, length};

type Basis = GroebnerBasis<GeneralField>;
type Coefficients = Vec<Number>;

/// So many elements are tried for one that gives all points, before the points are split.
const WHOLE_ATTEMPTS: usize = 3;
/// Over a perfect field each attempt succeeds with a good chance.
const MAX_ATTEMPTS: usize = 64;

/// Some solutions, one for each root T of a polynomial. Polynomials start with their constants.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// For each size, the bracket that is scaled to 1.
    pub chart: Vec<Element>,
    /// The element whose value is T.
    pub form: Element,
    /// The product of the `factors`.
    pub eliminant: Coefficients,
    /// Monic irreducible polynomials, each after the multiplicity of its roots' solutions.
    pub factors: Vec<(usize, Coefficients)>,
    /// Each coordinate as a polynomial in T.
    pub coordinates: Vec<Coefficients>,
    /// The number of its solutions, with multiplicity.
    pub count: usize,
    /// The number without. Over parameters in characteristic p, an irreducible polynomial may repeat its roots.
    pub distinct: usize,
}

impl Part {
    /// The multiplicity and the coordinates at each root in the field.
    pub(super) fn rational(
        &self,
        field: &GeneralField,
    ) -> impl Iterator<Item = (usize, Vec<Number>)> {
        let linear = self
            .factors
            .iter()
            .filter(|(_, factor)| degree(factor) == 1);
        linear.map(move |(multiplicity, factor)| {
            let value = |own: &Coefficients| {
                Univariate::unbounded(field).value(own, &field.negate(&factor[0]))
            };
            (*multiplicity, self.coordinates.iter().map(value).collect())
        })
    }
}

/// A quotient with one more variable T, which equals an element and is lower than all else.
struct Elimination {
    product: Arc<Product>,
    basis: Basis,
}

impl Elimination {
    fn new(quotient: &Basis, form: &Element) -> Result<Self> {
        let own = quotient.ring();
        let product = Arc::new(Product::with_fresh_variable(
            own.algebra(),
            1,
            ProductOrder::VariablesLast,
        )?);
        let ring = own.with_algebra(product.clone());
        let variable = ring.monomial(product.join(&own.algebra().one(), &[1])?);
        let definition = ring.subtract(&variable, &embed(&product, &ring, form)?);
        let generators: Vec<_> = quotient
            .elements()
            .iter()
            .map(|own| embed(&product, &ring, own))
            .try_collect()?;
        let basis = basis(&ring, &generators, &[definition])?;
        Ok(Self { product, basis })
    }

    /// An element that has no variable but T.
    fn coefficients(&self, element: &Element) -> Coefficients {
        let mut coefficients = Vec::new();
        for (monomial, value) in element.terms() {
            let exponent = self.product.split(monomial).1[0] as usize;
            coefficients.resize(
                coefficients.len().max(exponent + 1),
                self.basis.ring().field().zero(),
            );
            coefficients[exponent] = value.clone();
        }
        coefficients
    }

    fn minimal_polynomial(&self) -> Coefficients {
        self.coefficients(&self.basis.elements()[0])
    }

    /// The part with these factors, if T generates the quotient.
    fn part(
        &self,
        form: Element,
        factors: Vec<(usize, Coefficients)>,
        chart: &[Element],
        coordinates: &[Element],
    ) -> Result<Part> {
        let ring = self.basis.ring();
        let line = Univariate::new(ring.field(), ring.budget());
        let eliminant = line.product_of(&factors.iter().map(|own| &own.1).collect_vec())?;
        let embedded: Vec<_> = coordinates
            .iter()
            .map(|own| embed(&self.product, ring, own))
            .try_collect()?;
        let reduce = |own: &Element| line.remainder(&self.coefficients(own), &eliminant);
        Ok(Part {
            chart: chart.to_vec(),
            form,
            coordinates: self
                .basis
                .remainders(&embedded)?
                .iter()
                .map(reduce)
                .try_collect()?,
            count: factors
                .iter()
                .map(|(multiplicity, factor)| multiplicity * degree(factor))
                .sum(),
            distinct: factors
                .iter()
                .map(|(_, factor)| degree(&separable(ring.field(), factor)))
                .sum(),
            eliminant,
            factors,
        })
    }
}

fn embed(product: &Product, ring: &Ring<GeneralField>, element: &Element) -> Result<Element> {
    let terms = element
        .terms()
        .map(|(monomial, value)| Ok((product.embed(monomial)?, value.clone())));
    Ok(Polynomial::from_terms(
        ring.field(),
        terms.collect::<Result<Vec<_>>>()?,
    ))
}

/// The polynomial with distinct roots that gives an irreducible one at some power of T.
fn separable(field: &GeneralField, irreducible: &[Number]) -> Coefficients {
    let mut own = irreducible.to_vec();
    while Univariate::unbounded(field).derivative(&own).is_empty() {
        own = own
            .into_iter()
            .step_by(field.characteristic() as usize)
            .collect();
    }
    own
}

/// The irreducible factors, each after its multiplicity. Over parameters their roots are assumed to stay apart.
fn factors(ring: &Ring<GeneralField>, polynomial: &[Number]) -> Result<Vec<(usize, Coefficients)>> {
    let field = &ring.field().without_assumptions();
    let sparse = Polynomials::new(field, ring.budget());
    let dense = |(factor, power): (_, u64)| Ok((power as usize, sparse.dense(&factor)?));
    let found = pasl_field::factors(field, &sparse.sparse(polynomial, 0), ring.budget())?;
    let mut factors: Vec<(usize, Coefficients)> =
        found.into_iter().map(dense).collect::<Result<_>>()?;
    factors.sort_by_key(|own| (own.1.len(), own.0));
    let line = sparse.univariate();
    for (place, (_, factor)) in factors
        .iter()
        .enumerate()
        .filter(|_| field.degree().is_none())
    {
        let own = field.cleared(&separable(field, factor));
        ring.field()
            .assume_nonzero(&line.resultant(&own, &line.derivative(&own))?);
        for (_, other) in &factors[..place] {
            ring.field()
                .assume_nonzero(&line.resultant(&field.cleared(factor), &field.cleared(other))?);
        }
    }
    Ok(factors)
}

/// The value in a quotient of a polynomial at an element.
fn value(quotient: &Basis, polynomial: &[Number], form: &Element) -> Result<Element> {
    let ring = quotient.ring();
    polynomial
        .iter()
        .try_rfold(Polynomial::zero(), |sum, next| {
            quotient.reduce(&ring.add(&ring.multiply(form, &sum)?, &ring.constant(next.clone())))
        })
}

/// Elements to try: the last coordinate, then linear forms, and then others, which a small field may need.
fn form(
    quotient: &Basis,
    coordinates: &[Element],
    attempt: usize,
    random: &mut fastrand::Rng,
) -> Result<Element> {
    let (ring, field) = (quotient.ring(), quotient.ring().field());
    let mut number = || match field.characteristic() {
        0 => field.integer(random.i64(0..=2 * attempt as i64)),
        _ if attempt < WHOLE_ATTEMPTS && field.size().is_none() => field.integer(random.i64(..)),
        _ => field.sample(random),
    };
    let mut linear = || {
        ring.sum(
            coordinates
                .iter()
                .map(|own| ring.scale(own, &number()))
                .collect_vec(),
        )
    };
    match attempt {
        0 => Ok(coordinates.last().cloned().unwrap_or_else(Polynomial::zero)),
        _ => (0..attempt / 8).try_fold(linear(), |form, _| {
            quotient.reduce(&ring.add(&ring.multiply(&linear(), &form)?, &linear()))
        }),
    }
}

/// Adds the parts of a finite quotient that is not 0.
pub(super) fn describe(
    quotient: Basis,
    chart: &[Element],
    coordinates: &[Element],
    parts: &mut Vec<Part>,
) -> Result<()> {
    let (ring, count) = (quotient.ring(), length(&quotient)?);
    let (line, random) = (
        Univariate::new(ring.field(), ring.budget()),
        &mut fastrand::Rng::with_seed(1),
    );
    let mut reduced = quotient.clone();
    for attempt in 0..MAX_ATTEMPTS {
        let form = form(&quotient, coordinates, attempt, random)?;
        let elimination = Elimination::new(&quotient, &form)?;
        let polynomial = elimination.minimal_polynomial();
        if degree(&polynomial) == count {
            parts.push(elimination.part(form, factors(ring, &polynomial)?, chart, coordinates)?);
            return Ok(());
        } else if attempt + 1 < WHOLE_ATTEMPTS {
            continue;
        }
        let factors = factors(ring, &polynomial)?;
        let [(_, factor)] = &factors[..] else {
            return factors.iter().try_for_each(|(power, factor)| {
                let vanishing = value(&quotient, &line.product_of(&vec![factor; *power])?, &form)?;
                describe(
                    basis(ring, quotient.elements(), &[vanishing])?,
                    chart,
                    coordinates,
                    parts,
                )
            });
        };
        reduced = basis(ring, reduced.elements(), &[value(&reduced, factor, &form)?])?;
        if length(&reduced)? == degree(factor) {
            let factors = vec![(count / degree(factor), factor.clone())];
            parts.push(Elimination::new(&reduced, &form)?.part(
                form,
                factors,
                chart,
                coordinates,
            )?);
            return Ok(());
        }
    }
    Err(Error::Unproved(format!(
        "no one element was found that gives the solutions over {}, as happens when they are inseparable: \
         `hilbert` counts them",
        ring.field()
    )))
}
