//! A down-set among the generators is a basis by itself, and so are the least monomials of an ideal of
//! shapes. Completion needs no pair within either.

use ahash::AHashSet;
use pasl_core::{Field, HibiPoset, Monomial, Polynomial, Result, Ring, Structure};
use pasl_families::Family;
use pasl_gb::{Options, Status};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::Ideal;
use pasl_theorems::{Method, Shapes, Theorem};

use super::series::Completion;
use super::symmetry::Written;
use super::theorems::by_expression;
use super::{Listing, Planner, thresholds};

/// An ideal as the sum of an ideal of shapes, which is not listed, and the rest.
pub(super) struct Spanned<'a, F: Field> {
    pub(super) shapes: Shapes<'a>,
    /// The other generators, without the terms that are in the span.
    pub(super) rest: Vec<Polynomial<F>>,
}

impl Planner {
    /// The ideal as such a sum, if both parts are written in it. A Schubert ideal is left to its quotient.
    pub(super) fn spanned<'a, F: Field>(
        &self,
        family: &'a dyn Family<F>,
        ideal: &Ideal<F>,
    ) -> Result<Option<Spanned<'a, F>>> {
        let (ring, mut known, mut others) = (family.ring(), Vec::new(), Vec::new());
        let Some(matrix) = family
            .determinantal()
            .filter(|_| !self.options.forbids_shortcuts)
        else {
            return Ok(None);
        };
        for summand in ideal.summands() {
            match Shapes::of_expression(ring, matrix, summand)? {
                Some(_) => known.push(summand.clone()),
                None => others.push(summand.clone()),
            }
        }
        let shapes = Shapes::of_expression(ring, matrix, &Ideal::sum(known))?;
        let Some(shapes) = shapes.filter(|own| !Theorem::<F>::is_prime(own)) else {
            return Ok(None);
        };
        if by_expression(family, ideal)?.is_some() {
            return Ok(None);
        }
        let mut rest = Ideal::sum(others).generators(ring)?;
        for generator in &mut rest {
            ring.budget().check()?;
            *generator = generator.filter(|monomial| !shapes.holds(monomial));
        }
        rest.retain(|generator| !generator.is_zero());
        Ok(Some(Spanned { shapes, rest }))
    }

    /// The series of such a sum, if the rest is a few forms that are proved regular on a symbolic power.
    pub(super) fn series_by_depth<F: Field>(
        &self,
        ring: &Ring<F>,
        Spanned { shapes, rest }: &Spanned<'_, F>,
    ) -> Result<Option<HilbertSeries>> {
        let degree = |own| {
            ring.degree(own).filter(|&degree| {
                (1..=thresholds::MAX_GUIDING_DEGREE).contains(&degree) && ring.is_homogeneous(own)
            })
        };
        let degrees: Option<Vec<u64>> = rest.iter().map(degree).collect();
        let Some((degrees, size)) = degrees.zip(shapes.decisive_minors(rest.len())) else {
            return Ok(None);
        };
        let reduced = self.series(
            ring,
            &Ideal::sum([Ideal::minors(size), Ideal::new(rest.clone())]),
        )?;
        if reduced.status != Status::default() {
            return Ok(None);
        }
        self.record(Method::SHAPES);
        self.record(Method::COMPLETE_INTERSECTION);
        shapes.series_with_regular(&degrees, &reduced.series, ring.budget())
    }

    /// The native completion of such a sum, which is `ideal`, from the basis of its shapes.
    pub(super) fn completion_of_spanned<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        spanned: Spanned<'_, F>,
        options: Options,
    ) -> Result<Completion<F>> {
        // Pairs of inhomogeneous generators can need the basis past the bound.
        let is_graded = spanned.rest.iter().all(|own| ring.is_homogeneous(own));
        let monomials = spanned
            .shapes
            .basis(ring, options.max_degree().filter(|_| is_graded))?;
        let options = options.with_known_basis(monomials.len());
        let known = monomials
            .into_iter()
            .map(|monomial| ring.monomial(monomial));
        let generators = Vec::from_iter(known.chain(spanned.rest));
        let written = Written::new(ideal, &generators);
        self.record(Method::SHAPES);
        self.advise(ring);
        Ok(Completion {
            ring: ring.clone(),
            options: self.with_symmetry(ring, written, options)?,
            generators,
        })
    }

    /// Moves the greatest down-set among the generators to the front, and tells the options. They
    /// are in `ring`, which is the family's own or a model of it.
    pub(super) fn with_known_down_set<F: Field>(
        &self,
        family: &dyn Family<F>,
        ring: &Ring<F>,
        generators: &mut [Polynomial<F>],
        options: Options,
    ) -> Result<Options> {
        let Structure::Hibi(poset) = ring.algebra().structure() else {
            return Ok(options);
        };
        if self.options.forbids_shortcuts || !family.has_down_sets() {
            return Ok(options);
        }
        let single = |element: &Polynomial<F>| match element.single_term() {
            Some((own, _)) if matches!(poset.factors(own)[..], [(_, 1)]) => Some(own.clone()),
            _ => None,
        };
        let members = greatest_down_set(poset, generators.iter().filter_map(single).collect())?;
        if members.len() < thresholds::MIN_KNOWN_DOWN_SET {
            return Ok(options);
        }
        let is_other =
            |element: &Polynomial<F>| single(element).is_none_or(|own| !members.contains(&own));
        generators.sort_by_cached_key(is_other);
        self.record(Method::DOWN_SET);
        Ok(options.with_known_basis(generators.partition_point(|element| !is_other(element))))
    }
}

/// Those of these generators that have only others of them below. A generator is a filter of the
/// poset, and covers the filters with one more node.
fn greatest_down_set(
    poset: &HibiPoset,
    mut generators: Vec<Monomial>,
) -> Result<AHashSet<Monomial>> {
    generators.sort_by_cached_key(|own| std::cmp::Reverse(poset.values(own).iter().sum::<u64>()));
    let mut members = AHashSet::new();
    for generator in generators {
        let values = poset.values(&generator);
        let mut can_join: Vec<bool> = values.iter().map(|&value| value == 0).collect();
        // The last node is the bottom, which no filter holds.
        can_join[values.len() - 1] = false;
        for &(upper, lower) in poset.covers() {
            can_join[lower] &= values[upper] > 0;
        }
        let mut is_member = true;
        for node in (0..values.len()).filter(|&node| can_join[node]) {
            let mut larger = values.clone();
            larger[node] = 1;
            is_member = is_member && members.contains(&poset.monomial(&larger)?);
        }
        if is_member {
            members.insert(generator);
        }
    }
    Ok(members)
}
