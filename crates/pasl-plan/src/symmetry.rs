//! What the symmetry of an ideal saves in its completion.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{Field, Monomial, Polynomial, PolynomialAlgebra, Result, Ring, Structure};
use pasl_families::{Family, Model};
use pasl_gb::{Series, Turn};
use pasl_ideal::{Expression, Ideal};
use pasl_orbits::{Forms, Outcome};
use pasl_symmetry::{Action, Group, Indices, Kept};
use pasl_theorems::Method;

use super::coordinates::expanded_terms;
use super::series::Completion;
use super::{Listing, Planner, thresholds};

/// An ideal as it is written, and its generators.
pub(super) struct Written<'a, F: Field> {
    ideal: Option<&'a Ideal<F>>,
    pub(super) generators: &'a [Polynomial<F>],
}

impl<F: Field> Copy for Written<'_, F> {}

impl<F: Field> Clone for Written<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, F: Field> Written<'a, F> {
    pub(super) fn new(ideal: &'a Ideal<F>, generators: &'a [Polynomial<F>]) -> Self {
        let ideal = Some(ideal);
        Self { ideal, generators }
    }

    pub(super) fn listed(generators: &'a [Polynomial<F>]) -> Self {
        let ideal = None;
        Self { ideal, generators }
    }

    /// Permutations that keep it. They are found on the bases of its powers and products, which have far
    /// fewer generators.
    fn group(&self, ring: &Ring<F>) -> Result<Group> {
        let mut lists = Vec::new();
        match self.ideal {
            Some(ideal) if !is_plain(ideal) || ideal.summands().into_iter().any(is_whole) => {
                parts(ring, ideal, &mut lists)?;
            }
            _ => return Group::of_ideal(ring, self.generators),
        }
        Group::keeping(
            ring,
            &lists.iter().map(|list| Kept::Ideal(list)).collect_vec(),
        )
    }

    /// About the number of terms that it has in the entries, if it is written with products or powers.
    pub(super) fn terms_of_products(&self, family: &dyn Family<F>) -> Result<Option<f64>> {
        fn terms<F: Field>(family: &dyn Family<F>, ideal: &Ideal<F>) -> Result<f64> {
            let of = |own| terms(family, own);
            match ideal.expression() {
                Expression::Sum(parts) => parts.iter().map(of).sum(),
                Expression::Product(parts) => parts.iter().map(of).product(),
                Expression::Power(base, exponent) => {
                    // A binomial counts the monomials of that degree in the terms of the base.
                    let (others, exponent) = (of(base)? - 1.0, *exponent as f64);
                    let factor = |step| 1.0 + others.max(exponent) / step as f64;
                    Ok((1..=others.min(exponent) as u64).map(factor).product())
                }
                _ => Ok(expanded_terms(family, &ideal.generators(family.ring())?)),
            }
        }
        let ideal = self.ideal.filter(|own| !is_plain(own));
        ideal.map(|own| terms(family, own)).transpose()
    }

    /// The generators in other coordinates. Products are formed there, as a straightened one has more
    /// terms to expand.
    pub(super) fn translated(
        &self,
        ring: &Ring<F>,
        model: &dyn Model<F>,
    ) -> Result<Vec<Polynomial<F>>> {
        fn moved<F: Field>(
            ring: &Ring<F>,
            ideal: &Ideal<F>,
            model: &dyn Model<F>,
        ) -> Result<Ideal<F>> {
            let all = |parts: &[Ideal<F>]| {
                parts
                    .iter()
                    .map(|own| moved(ring, own, model))
                    .collect::<Result<Vec<_>>>()
            };
            Ok(match ideal.expression() {
                Expression::Sum(parts) => Ideal::sum(all(parts)?),
                Expression::Product(parts) => Ideal::product(all(parts)?),
                Expression::Power(base, exponent) => moved(ring, base, model)?.power(*exponent),
                _ => Ideal::new(model.translate_all(&ideal.generators(ring)?)?),
            })
        }
        let is_free = |ring: &Ring<F>| matches!(ring.algebra().structure(), Structure::Polynomial);
        match self
            .ideal
            .filter(|own| !is_plain(own) && is_free(model.ring()) && !is_free(ring))
        {
            Some(ideal) => moved(ring, ideal, model)?.generators(model.ring()),
            None => model.translate_all(self.generators),
        }
    }
}

/// Whether no summand is a product or a power.
fn is_plain<F: Field>(ideal: &Ideal<F>) -> bool {
    let is_product = |own: &&Ideal<F>| {
        matches!(
            own.expression(),
            Expression::Product(_) | Expression::Power(..)
        )
    };
    !ideal.summands().iter().any(is_product)
}

/// Whether it is all the minors, permanents or Pfaffians of one size, which every permutation keeps.
fn is_whole<F: Field>(ideal: &Ideal<F>) -> bool {
    match ideal.expression() {
        Expression::Minors(squares) | Expression::Permanents(squares) => squares.within.is_none(),
        Expression::Pfaffians(_) => true,
        _ => false,
    }
}

/// Adds the generators of some ideals whose common symmetries keep this one.
fn parts<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    lists: &mut Vec<Vec<Polynomial<F>>>,
) -> Result<()> {
    let mut others = Vec::new();
    for summand in ideal.summands().into_iter().filter(|own| !is_whole(own)) {
        match summand.expression() {
            Expression::Power(base, _) | Expression::Symbolic(base, _) => parts(ring, base, lists)?,
            Expression::Product(factors) => {
                factors.iter().try_for_each(|own| parts(ring, own, lists))?
            }
            _ => others.extend(summand.generators(ring)?),
        }
    }
    lists.push(others);
    Ok(())
}

/// The generators of an ideal with the same series, in which the indices of those that are single minors
/// larger than an entry come first, as far as the ring lets them. Then they are as near to a down-set as they can be.
pub(super) fn renumbered<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
) -> Result<Option<Vec<Polynomial<F>>>> {
    let algebra = ring.algebra();
    let is_minor =
        |own: &&Monomial| algebra.degree(own) > 1 && matches!(algebra.factors(own)[..], [(_, 1)]);
    let singles = generators
        .iter()
        .filter_map(|own| Some(own.single_term()?.0));
    let add =
        |sum: Vec<i64>, own: Vec<i64>| sum.iter().zip(own).map(|(sum, own)| sum + own).collect();
    let Some(mentions) = singles
        .filter(is_minor)
        .map(|own| algebra.content(own))
        .reduce(add)
    else {
        return Ok(None);
    };
    let permutation = Group::of_ideal(ring, &[])?.to_representative(&mentions);
    Action::new(ring)?
        .permute_all(generators, &permutation)
        .map(Some)
}

impl Planner {
    /// The options for a native completion in the ring or under another order, with the ideal's group if
    /// its orbits of contents are of use.
    pub(super) fn with_symmetry<F: Field>(
        &self,
        ring: &Ring<F>,
        written: Written<'_, F>,
        options: pasl_gb::Options,
    ) -> Result<pasl_gb::Options> {
        let algebra = ring.algebra();
        let has_one_content =
            |own: &Polynomial<F>| own.monomials().map(|own| algebra.content(own)).all_equal();
        if self.options.forbids_symmetry
            || !matches!(algebra.structure(), Structure::Hibi(_))
            || written.generators.len() < thresholds::MIN_SYMMETRIC_GENERATORS
            || !written.generators.iter().all(has_one_content)
        {
            return Ok(options);
        }
        let group = written.group(ring)?;
        Ok(match group.is_trivial() {
            true => options,
            false => options.with_symmetry(Arc::new(group)),
        })
    }

    /// The series of an ideal that has `moved` to a polynomial ring, by orbits of multidegrees and under
    /// an order of its own choice, if its grading is fine enough for that.
    pub(super) fn series_by_orbits<F: Field>(
        &self,
        ring: &Ring<F>,
        written: Written<'_, F>,
        moved: &Completion<F>,
        max_work: u64,
    ) -> Result<Option<Turn<Series>>> {
        let options = &self.options;
        let is_allowed = !options.forbids_symmetry
            && !options.keeps_order
            && moved.options.max_degree().is_none();
        let Some(free) = moved
            .ring
            .algebra()
            .downcast::<PolynomialAlgebra>()
            .filter(|_| is_allowed)
        else {
            return Ok(None);
        };
        let is_fine = |forms: &Forms| {
            let (rank, multidegrees) = forms.spread();
            rank >= thresholds::MIN_FINE_RANK && multidegrees >= thresholds::MIN_MULTIDEGREES
        };
        let Some(forms) = Forms::new(&moved.ring, &moved.generators)?.filter(is_fine) else {
            return Ok(None);
        };
        // A model may leave out variables that vanish, and those need not be an orbit.
        let permutations =
            (written.group(ring)?).on_symbols(&Indices::of(&**ring.algebra()), free.variables());
        let images = permutations
            .iter()
            .flatten()
            .map(|own| own.images().to_vec());
        Ok(
            match forms.series(
                &images.collect_vec(),
                max_work / thresholds::WORK_PER_ADDITION,
            )? {
                Outcome::Done(counted) => {
                    self.record(Method::PAIRS);
                    let methods = [
                        (counted.has_changed_order, Method::CHOSEN_ORDER),
                        (counted.has_used_orbits, Method::SYMMETRY),
                    ];
                    methods
                        .into_iter()
                        .filter(|own| own.0)
                        .for_each(|own| self.record(own.1));
                    Some(Turn::Done(counted.series.into(), Default::default()))
                }
                Outcome::Over => Some(Turn::Over),
                Outcome::Unfit => None,
            },
        )
    }
}
