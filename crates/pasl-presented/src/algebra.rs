//! A presentation as an [`Algebra`].

use std::fmt;
use std::sync::Arc;

use ahash::AHashMap;
use pasl_arith::IntegerKernel;
use pasl_core::{
    Algebra, Ambient, Budget, Cover, Error, Field, Law, Monomial, Packing, Polynomial,
    PolynomialOrder, Position, Power, Result, Ring, Symbol,
};

use crate::linear::{Vector, divides, dot, negative, unit};
use crate::rules::Rules;

/// How ATO-2 is known to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    None,
    /// Weights tell standard monomials apart, and add over every nonzero product.
    Weights,
    /// Case by case: A_gen need not be an associated graded ring.
    Cases,
}

/// The algebra of a [`Presentation`](crate::Presentation). Its laws have been read in one field,
/// and its standard monomials are a basis over that field. It displays as `algebra`.
#[derive(Clone, Debug)]
pub struct Presented {
    pub(crate) rules: Rules,
    pub(crate) proof: Proof,
    weights: Vec<Vector>,
    packing: Packing,
    generators: Vec<Monomial>,
    numbers: AHashMap<Symbol, usize>,
    /// Non-negative gradings that the laws respect.
    gradings: Vec<Vector>,
}

impl Presented {
    /// The algebra under weights by which its laws rewrite downwards.
    pub(crate) fn new(rules: Rules, weights: &[Vector], budget: &Budget) -> Result<Self> {
        let packing = Packing::new(rules.len(), weights)?;
        let mut gradings = IntegerKernel::new(rules.len(), &rules.drops(), budget)?.basis;
        if rules.is_graded_by(&rules.degrees) {
            for grading in &mut gradings {
                let times = grading
                    .iter()
                    .map(|weight| -weight)
                    .max()
                    .unwrap_or(0)
                    .max(0);
                grading
                    .iter_mut()
                    .zip(&rules.degrees)
                    .for_each(|(weight, degree)| *weight += times * degree);
            }
        }
        gradings.retain(|grading| grading.iter().all(|weight| (0..1 << 20).contains(weight)));
        Ok(Self {
            generators: packing.generators(),
            numbers: rules.symbols.iter().cloned().zip(0..).collect(),
            weights: weights.to_vec(),
            proof: Proof::None,
            rules,
            packing,
            gradings,
        })
    }

    /// The polynomial ring on the generators, ordered by degree, by `weights`, and then by revlex.
    pub(crate) fn free(rules: &Rules, weights: &[Vector], budget: &Budget) -> Result<Self> {
        let mut rows = vec![rules.degrees.clone()];
        rows.extend_from_slice(weights);
        rows.extend(
            (1..rules.len())
                .rev()
                .map(|index| negative(&unit(rules.len(), index))),
        );
        Ok(Self {
            proof: Proof::Weights,
            ..Self::new(rules.with_laws(Vec::new()), &rows, budget)?
        })
    }

    /// Whether ATO-2 is proved. If not, no counterexample was found either; Hilbert series,
    /// membership and bases relative to A_disc hold all the same, and A_gen is refused.
    pub fn is_proved(&self) -> bool {
        self.proof != Proof::None
    }

    /// Rows of weights that give the order when compared in turn, with any ties broken
    /// lexicographically. As the weights of the same presentation, they give the same order.
    pub fn weights(&self) -> &[Vec<i64>] {
        &self.weights
    }

    pub(crate) fn pack(&self, exponents: &[i64]) -> Result<Monomial> {
        pack(&self.packing, exponents)
    }

    pub(crate) fn exponents(&self, monomial: &Monomial) -> Vector {
        unpack(&self.packing, monomial)
    }
}

/// The generators with nonzero exponents.
pub(crate) fn powers(generators: &[Monomial], exponents: &[i64]) -> Vec<Power> {
    let used = generators
        .iter()
        .zip(exponents)
        .filter(|power| *power.1 > 0);
    used.map(|(generator, &exponent)| (generator.clone(), exponent as u64))
        .collect()
}

pub(crate) fn unpack(packing: &Packing, monomial: &Monomial) -> Vector {
    packing
        .exponents(monomial)
        .into_iter()
        .map(|exponent| exponent as i64)
        .collect()
}

pub(crate) fn pack(packing: &Packing, exponents: &[i64]) -> Result<Monomial> {
    packing.pack(
        &exponents
            .iter()
            .map(|&exponent| exponent as u64)
            .collect::<Vec<_>>(),
    )
}

impl Algebra for Presented {
    fn one(&self) -> Monomial {
        self.packing.one()
    }

    fn generators(&self, _: &Budget) -> Result<Vec<Monomial>> {
        Ok(self.generators.clone())
    }

    fn laws(&self, budget: &Budget) -> Result<Vec<Law>> {
        let mut laws = Vec::with_capacity(self.rules.laws.len());
        for law in &self.rules.laws {
            budget.check()?;
            let right = law
                .right
                .iter()
                .map(|(value, exponents)| Ok((value.clone(), self.pack(exponents)?)));
            laws.push(Law::with_constants(
                powers(&self.generators, &law.left),
                right.collect::<Result<_>>()?,
            ));
        }
        Ok(laws)
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        powers(&self.generators, &self.exponents(monomial))
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        u64::try_from(dot(&self.rules.degrees, &self.exponents(monomial))).unwrap_or(u64::MAX)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        let symbol = self.rules.symbols.get(self.packing.index(generator));
        symbol.cloned().unwrap_or_else(|| Symbol::Name("1".into()))
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        let unknown = || Error::Invalid(format!("{symbol} is not a generator of the algebra"));
        Ok(self.generators[*self.numbers.get(symbol).ok_or_else(unknown)?].clone())
    }

    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        let exponents = self.exponents(monomial);
        self.gradings
            .iter()
            .map(|grading| dot(grading, &exponents) as i64)
            .collect()
    }
}

impl fmt::Display for Presented {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("algebra")
    }
}

/// A ring whose algebra is known to be [`Presented`], so that it takes exponents.
pub(crate) struct Arithmetic<F: Field> {
    pub(crate) algebra: Arc<Presented>,
    pub(crate) ring: Ring<F>,
}

impl<F: Field> Arithmetic<F> {
    pub(crate) fn new(algebra: Presented, field: &F, budget: &Budget) -> Self {
        let algebra = Arc::new(algebra);
        let ring = Ring::from_shared(algebra.clone(), field.clone()).with_budget(budget.clone());
        Self { algebra, ring }
    }

    /// Terms whose monomials are standard.
    pub(crate) fn element(&self, terms: &[(pasl_core::Constant, Vector)]) -> Result<Polynomial<F>> {
        let field = self.ring.field();
        let terms = terms
            .iter()
            .map(|(value, exponents)| Ok((self.algebra.pack(exponents)?, field.element(value)?)));
        Ok(Polynomial::from_terms(
            field,
            terms.collect::<Result<Vec<_>>>()?,
        ))
    }

    /// Any product of generators, straightened.
    pub(crate) fn product(&self, exponents: &[i64]) -> Result<Polynomial<F>> {
        if self
            .algebra
            .rules
            .zeros()
            .any(|zero| divides(zero, exponents))
        {
            return Ok(Polynomial::zero());
        }
        product_of(&self.ring, &self.algebra.generators, exponents)
    }

    /// Each law's left side less its right side. The algebra itself must have no laws.
    pub(crate) fn relations(&self, rules: &Rules) -> Result<Vec<Polynomial<F>>> {
        let relation = |law: &crate::rules::Rule| {
            Ok(self
                .ring
                .subtract(&self.product(&law.left)?, &self.element(&law.right)?))
        };
        rules.laws.iter().map(relation).collect()
    }
}

/// The product of powers of the ring's generators, straightened.
pub(crate) fn product_of<F: Field>(
    ring: &Ring<F>,
    generators: &[Monomial],
    exponents: &[i64],
) -> Result<Polynomial<F>> {
    let mut product = ring.one();
    for (generator, exponent) in powers(generators, exponents) {
        let mut power = ring.monomial(generator);
        if exponent > 1 {
            power = ring.power(&power, exponent)?;
        }
        product = ring.multiply(&power, &product)?;
    }
    Ok(product)
}

/// The polynomial ring on an algebra's generators, under an order that compares degrees first, and
/// there the laws and the given elements. The two quotients are the same ring, or the same module.
pub fn lift<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
) -> Result<(Ring<F>, Vec<Polynomial<F>>)> {
    let space = Ambient::new(ring);
    let generators = space.scalars.algebra().generators(ring.budget())?;
    let cover = Cover::new(&space.scalars, generators, PolynomialOrder::Grevlex)?;
    let mut target = Ambient::new(cover.ring());
    if space.module().is_some() {
        target = target.with_positions(space.shifts().into_iter().map(Position::new).collect())?;
    }
    let mut lifted = Vec::new();
    let (units, relations) = (target.units()?, cover.relations()?);
    for (unit, relation) in itertools::iproduct!(&units, &relations) {
        lifted.push(target.times(relation, unit)?);
    }
    for element in elements {
        let entries = space.entries(element);
        let entries = entries.iter().map(|entry| cover.lift(entry));
        lifted.push(target.element(&entries.collect::<Result<Vec<_>>>()?)?);
    }
    Ok((target.ring, lifted))
}
