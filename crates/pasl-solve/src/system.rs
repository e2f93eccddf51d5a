//! A system of equations, in the coordinates and the order that suit solving it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ahash::AHashMap;
use bideterminant::{Entries, Family, Order, Tableaux};
use itertools::Itertools;
use num_integer::Integer;
use num_traits::One;
use pasl_core::{
    Algebra, BigInt, BigRational, Budget, Error, Field, Law, Monomial, Polynomial,
    PolynomialAlgebra, PolynomialOrder, Product, ProductOrder, Rationals, Result, Ring, Symbol,
};
use pasl_gb::Options;

use crate::form::{Form, Powers};

/// Equations to solve.
///
/// The brackets of each size are homogeneous coordinates, so a solution in a ring of brackets is a
/// subspace or a flag. All other coordinates are affine: the entries of a generic matrix, the
/// variables, or the generators of any other algebra.
#[derive(Debug)]
pub struct System {
    /// The algebra and the budget. The field is the system's only if the characteristic is 0.
    pub(crate) ring: Ring<Rationals>,
    pub(crate) characteristic: u64,
    /// The brackets by size and then in lexicographic order, and then the affine coordinates.
    pub(crate) coordinates: Vec<Monomial>,
    pub(crate) symbols: Vec<Symbol>,
    places: AHashMap<Symbol, usize>,
    /// The places of the brackets of each size.
    pub(crate) groups: Vec<Range<usize>>,
    /// In standard monomials.
    pub(crate) equations: Vec<Form>,
    /// Factors that must not vanish.
    pub(crate) nonzero: Vec<Form>,
    pub(crate) max_degree: Option<u64>,
    pub(crate) forbids_tables: bool,
    laws: OnceLock<Vec<Form>>,
    /// The laws of some pairs of coordinates each, once they are needed.
    law_blocks: OnceLock<Vec<OnceLock<Vec<Form>>>>,
}

impl System {
    /// The system in which these elements are 0. They must be homogeneous in the brackets of each size.
    pub fn new<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<Self> {
        if !ring.field().is_prime_field() {
            let field = ring.field();
            return Err(Error::Invalid(format!(
                "a system is over QQ or GF(p), not {field}"
            )));
        }
        let (mut base, mut variables) = (ring.algebra().clone(), Vec::new());
        while let Some(product) = base.downcast::<Product>() {
            variables.splice(..0, product.variables().variables().iter().cloned());
            base = product.algebra().clone();
        }
        let (mut entries, mut is_projective) = (None, false);
        let named = base.alphabet(ring.budget())?.factors;
        let algebra = match (
            base.downcast::<Tableaux>(),
            base.downcast::<PolynomialAlgebra>(),
        ) {
            (Some(tableaux), _) if matches!(tableaux.family(), Family::Brackets { .. }) => {
                is_projective = true;
                with_variables(Arc::new(tableaux.with_order(Order::Revlex)?), variables)?
            }
            (Some(_), _) => {
                let entries = entries.insert(Entries::new(&ring.with_algebra(base.clone()))?);
                let algebra = entries.ring().algebra();
                let own = algebra.generators(ring.budget())?;
                Arc::new(free(
                    own.iter()
                        .map(|entry| algebra.symbol(entry))
                        .chain(variables),
                )?)
            }
            _ if named.iter().any(|(_, indexed)| !indexed.has_minors()) => {
                if named.iter().any(|(_, indexed)| indexed.has_minors()) {
                    let reason = "beside brackets, write the entries of a matrix as polynomial(…) to solve for them";
                    return Err(Error::Invalid(reason.into()));
                }
                is_projective = true;
                with_variables(base.clone(), variables)?
            }
            (_, Some(own)) => Arc::new(free(own.variables().iter().cloned().chain(variables))?),
            _ => with_variables(base.clone(), variables)?,
        };
        let target = ring.with_algebra(algebra);
        let mut system = Self::without_equations(target.with_field(Rationals), is_projective)?;
        system.characteristic = ring.field().characteristic();
        system.equations = match entries {
            None => system.forms(ring, generators)?,
            Some(entries) => {
                let base = ring.with_algebra(base);
                let image = |factor: &Monomial| match ring.algebra().symbol(factor) {
                    name @ Symbol::Name(_) => target.generator(&name),
                    minor => entries
                        .ring()
                        .transfer(&entries.expand(&base.generator(&minor)?)?, &target),
                };
                let expanded = generators
                    .iter()
                    .map(|generator| ring.substitute(generator, &target, image));
                let equations = system.forms(&target, &expanded.collect::<Result<Vec<_>>>()?)?;
                // An entry takes the name that it has in the given ring.
                for symbol in system
                    .symbols
                    .iter_mut()
                    .filter(|symbol| !matches!(symbol, Symbol::Name(_)))
                {
                    let entry = entries.straighten(&entries.ring().generator(symbol)?)?;
                    *symbol = base.algebra().symbol(&entry.terms()[0].0);
                }
                equations
            }
        };
        match system
            .equations
            .iter()
            .position(|equation| !system.is_homogeneous(equation))
        {
            None => Ok(system),
            Some(place) => Err(not_projective(ring.display(&generators[place]))),
        }
    }

    fn without_equations(ring: Ring<Rationals>, is_projective: bool) -> Result<Self> {
        // The brackets of one length in one factor are a group.
        let named = ring.algebra().alphabet(ring.budget())?.factors;
        let factor = |symbol: &Symbol| {
            named
                .iter()
                .position(|own| Some(&*own.0) == symbol.factor())
        };
        let bracket = |symbol: &Symbol| match symbol.plain() {
            Symbol::Bracket(indices) if is_projective => (
                (factor(symbol).unwrap_or(0), indices.len()),
                indices.clone(),
            ),
            _ => ((usize::MAX, 0), Vec::new()),
        };
        let generators = ring.algebra().generators(ring.budget())?.into_iter();
        let (symbols, coordinates): (Vec<Symbol>, Vec<Monomial>) = generators
            .map(|generator| (ring.algebra().symbol(&generator), generator))
            .sorted_by_cached_key(|(symbol, _)| bracket(symbol))
            .unzip();
        let sizes = symbols.iter().map(|symbol| bracket(symbol).0);
        let counts = sizes.filter(|size| size.0 != usize::MAX).dedup_with_count();
        let groups = counts.scan(0, |end, (count, _)| {
            *end += count;
            Some(*end - count..*end)
        });
        Ok(Self {
            ring,
            characteristic: 0,
            coordinates,
            places: symbols.iter().cloned().zip(0..).collect(),
            groups: groups.collect(),
            symbols,
            equations: Vec::new(),
            nonzero: Vec::new(),
            max_degree: None,
            forbids_tables: false,
            laws: OnceLock::new(),
            law_blocks: OnceLock::new(),
        })
    }

    /// Keeps only the solutions at which no equation of `factors` holds. That must be a system in the
    /// same ring, and this one is then for [`try_solve`](Self::try_solve).
    #[must_use]
    pub fn where_nonzero(self, factors: Self) -> Self {
        Self {
            nonzero: factors.equations,
            ..self
        }
    }

    /// Fails with [`Error::Unproved`] past a degree, and may forbid the methods for equations that
    /// are linear in the brackets.
    #[must_use]
    pub fn with_limits(self, max_degree: Option<u64>, forbids_tables: bool) -> Self {
        Self {
            max_degree,
            forbids_tables,
            ..self
        }
    }

    pub(crate) fn options(&self) -> Options {
        self.max_degree
            .into_iter()
            .fold(Options::default(), Options::with_max_degree)
    }

    /// The coordinates that describe a solution.
    pub fn coordinates(&self) -> &[Symbol] {
        &self.symbols
    }

    pub(crate) fn budget(&self) -> &Budget {
        self.ring.budget()
    }

    /// The places of the affine coordinates.
    pub(crate) fn affine(&self) -> Range<usize> {
        self.groups.last().map_or(0, |group| group.end)..self.coordinates.len()
    }

    /// The indices of a bracket.
    pub(crate) fn indices(&self, place: usize) -> &[u32] {
        match self.symbols[place].plain() {
            Symbol::Bracket(indices) => indices,
            _ => &[],
        }
    }

    /// The greatest index of a bracket.
    pub(crate) fn space(&self) -> u32 {
        let last = self.groups.last().map(|group| self.indices(group.end - 1));
        last.and_then(<[u32]>::last).map_or(0, |&index| index)
    }

    /// The numbers k and n, if the ring is that of the k-planes in n-space.
    pub(crate) fn grassmannian(&self) -> Option<(usize, usize)> {
        let is_grassmannian = self.groups.len() == 1 && self.affine().is_empty();
        is_grassmannian.then(|| (self.indices(0).len(), self.space() as usize))
    }

    /// The bracket with one index replaced: its place, and whether sorting changes its sign. There
    /// is none if an index then repeats.
    pub(crate) fn exchanged(&self, place: usize, old: u32, new: u32) -> Option<(usize, bool)> {
        let own = self.indices(place).iter();
        let between = own
            .clone()
            .filter(|&&index| old.min(new) < index && index < old.max(new));
        let indices = own.map(|&index| if index == old { new } else { index });
        let place = self
            .places
            .get(&Symbol::Bracket(indices.sorted().collect()).of(self.symbols[place].factor()))?;
        Some((*place, between.count() % 2 == 1))
    }

    /// The number of indices in which two brackets of one length differ.
    pub(crate) fn distance(&self, base: usize, place: usize) -> usize {
        let is_outside = |index: &&u32| !self.indices(base).contains(index);
        self.indices(place).iter().filter(is_outside).count()
    }

    /// For the brackets of one length: each that is no neighbour of `base`, with its product with the
    /// base in terms of nearer ones, by Sylvester's identity.
    ///
    /// Where the base is not 0 these imply all laws, as they make each bracket a minor of the matrix
    /// whose entries are the neighbours.
    pub(crate) fn exchanges(&self, base: usize) -> impl Iterator<Item = (usize, Form)> {
        (0..self.affine().start).filter_map(move |place| {
            let is_outside = |index: &&u32| !self.indices(base).contains(index);
            let &new = self.indices(place).iter().filter(is_outside).nth(1)?;
            let terms = self.indices(base).iter().filter_map(|&old| {
                let (left, first) = self.exchanged(base, old, new)?;
                let (right, second) = self.exchanged(place, new, old)?;
                let sign = if first == second { 1 } else { -1 };
                Some((BigInt::from(sign), vec![(left, 1), (right, 1)]))
            });
            Some((place, Form::new(terms)))
        })
    }

    /// The factors of a standard monomial.
    pub(crate) fn powers(&self, monomial: &Monomial) -> Powers {
        let algebra = self.ring.algebra();
        let power = |(factor, exponent)| (self.places[&algebra.symbol(&factor)], exponent);
        algebra.factors(monomial).into_iter().map(power).collect()
    }

    /// Elements of a ring with the same symbols, each up to a factor.
    fn forms<F: Field>(&self, ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Vec<Form>> {
        let (algebra, mut known) = (ring.algebra(), AHashMap::<&Monomial, Powers>::new());
        let power = |(factor, exponent)| (self.places[&algebra.symbol(&factor)], exponent);
        let mut forms = Vec::new();
        for element in elements {
            self.budget().check()?;
            let terms = element.terms().map(|(monomial, value)| {
                let powers = known
                    .entry(monomial)
                    .or_insert_with(|| algebra.factors(monomial).into_iter().map(power).collect());
                Some((ring.field().as_fraction(value)?, powers.clone()))
            });
            let terms = terms.collect::<Option<_>>();
            forms.push(without_denominators(
                terms.expect("a system is over a prime field"),
            ));
        }
        Ok(forms)
    }

    fn is_homogeneous(&self, equation: &Form) -> bool {
        self.groups.iter().all(|group| {
            let degree = |powers: &Powers| -> u64 {
                let own = powers.iter().filter(|(place, _)| group.contains(place));
                own.map(|(_, exponent)| exponent).sum()
            };
            equation
                .terms
                .iter()
                .map(|(_, powers)| degree(powers))
                .all_equal()
        })
    }

    /// The relations among the coordinates. The first term of each is its left side.
    pub(crate) fn laws(&self) -> Result<&[Form]> {
        if let Some(laws) = self.laws.get() {
            return Ok(laws);
        }
        let laws = self.ring.algebra().laws(self.budget())?;
        Ok(self
            .laws
            .get_or_init(|| laws.into_iter().map(|law| self.relation(law)).collect()))
    }

    /// The laws of a Grassmannian, in an order where the first few are a fair sample.
    pub(crate) fn shuffled_laws(&self) -> impl Iterator<Item = Result<&Form>> {
        let count = self.coordinates.len();
        let blocks = self.law_blocks.get_or_init(|| vec![OnceLock::new(); count]);
        // Each block has the pairs at one distance, around a circle in random order.
        let mut circle: Vec<&Monomial> = self.coordinates.iter().collect();
        fastrand::Rng::with_seed(0).shuffle(&mut circle);
        let block = move |distance: usize| {
            if let Some(laws) = blocks[distance].get() {
                return Ok(laws);
            }
            let mut laws = Vec::new();
            for place in 0..if 2 * distance == count {
                distance
            } else {
                count
            } {
                let other = circle[(place + distance) % count];
                let law = self
                    .ring
                    .algebra()
                    .law(circle[place], other, self.budget())?;
                laws.extend(law.map(|law| self.relation(law)));
            }
            Ok(blocks[distance].get_or_init(|| laws))
        };
        (1..=count / 2).map(block).flatten_ok()
    }

    fn relation(&self, law: Law) -> Form {
        let power = |(factor, exponent): &(Monomial, u64)| (self.powers(factor)[0].0, *exponent);
        let left = (-BigRational::one(), law.left.iter().map(power).collect());
        let right = law.right.into_iter().map(|(value, monomial)| {
            (
                value
                    .as_fraction()
                    .expect("a system is over a prime field")
                    .clone(),
                self.powers(&monomial),
            )
        });
        without_denominators([left].into_iter().chain(right).collect())
    }

    /// A form in standard monomials, as an element of the system's algebra over some field.
    pub(crate) fn element<F: Field>(&self, ring: &Ring<F>, form: &Form) -> Result<Polynomial<F>> {
        let mut terms = Vec::with_capacity(form.terms.len());
        for (value, powers) in &form.terms {
            let mut monomial = ring.algebra().one();
            for &(place, exponent) in powers {
                monomial = monomial.product(&self.coordinates[place].power(exponent)?)?;
            }
            terms.push((monomial, ring.field().fraction(&value.clone().into())?));
        }
        Ok(Polynomial::from_terms(ring.field(), terms))
    }

    /// The equations, and some more forms, as elements.
    pub(crate) fn elements<F: Field>(
        &self,
        ring: &Ring<F>,
        more: &[Form],
    ) -> Result<Vec<Polynomial<F>>> {
        let forms = self.equations.iter().chain(more);
        forms.map(|form| self.element(ring, form)).collect()
    }
}

/// Refuses what the bound on degree cut short.
pub(crate) fn require_whole(is_truncated: bool) -> Result<()> {
    match is_truncated {
        true => Err(Error::Unproved(
            "the solutions are not determined within the bound on degree".into(),
        )),
        false => Ok(()),
    }
}

/// Each form, less 1.
pub(crate) fn chart_equations(chart: &[Form]) -> Vec<Form> {
    let equation = |form: &Form| {
        Form::new(
            form.terms
                .iter()
                .cloned()
                .chain([(-BigInt::one(), Vec::new())]),
        )
    };
    chart.iter().map(equation).collect()
}

pub(crate) fn free(symbols: impl Iterator<Item = Symbol>) -> Result<PolynomialAlgebra> {
    PolynomialAlgebra::with_symbols(symbols.collect(), PolynomialOrder::Grevlex)
}

pub(crate) fn with_variables(
    algebra: Arc<dyn Algebra>,
    variables: Vec<Symbol>,
) -> Result<Arc<dyn Algebra>> {
    if variables.is_empty() {
        return Ok(algebra);
    }
    let variables = free(variables.into_iter())?;
    Ok(Arc::new(Product::new(
        algebra,
        variables,
        ProductOrder::Graded,
    )?))
}

fn without_denominators(terms: Vec<(BigRational, Powers)>) -> Form {
    let denominators = terms.iter().map(|(value, _)| value.denom());
    let common = denominators.fold(BigInt::one(), |common, own| {
        match common.is_multiple_of(own) {
            true => common,
            false => &common / pasl_core::gcd(&common, own) * own,
        }
    });
    let term =
        |(value, powers): (BigRational, Powers)| (&common / value.denom() * value.numer(), powers);
    Form::new(terms.into_iter().map(term))
}

pub(crate) fn not_projective(generator: impl std::fmt::Display) -> Error {
    Error::Invalid(format!(
        "{generator} is not homogeneous in the brackets of each length, so it has no value at a \
         subspace: solutions in a ring of brackets are projective"
    ))
}
