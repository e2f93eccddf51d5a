//! The way to a Hilbert series.

use std::cell::OnceCell;

use ahash::AHashSet;
use itertools::Itertools;
use pasl_core::{Ambient, Error, Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_families::{Family, Model, family_of};
use pasl_gb::{GroebnerBasis, Series, Turn, series_in_turn, series_with_route};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::Ideal;
use pasl_theorems::{Method, Theorem, misses_all};

use super::quotient::Image;
use super::symmetry::{Written, renumbered};
use super::theorems::{Recognised, Wanted};
use super::{Planner, Strategy, thresholds};

/// Generators in the coordinates where they are to be completed.
pub(super) struct Completion<F: Field> {
    pub(super) ring: Ring<F>,
    pub(super) generators: Vec<Polynomial<F>>,
    pub(super) options: pasl_gb::Options,
}

/// Generators with the family of their ring.
type Generators<'a, F> = (&'a dyn Family<F>, Written<'a, F>);

impl Planner {
    /// See [`hilbert_series`](crate::hilbert_series).
    pub fn series<F: Field>(&self, ring: &Ring<F>, ideal: &Ideal<F>) -> Result<Series> {
        match self.recall(ring, ideal, |series: &Series| Ok(Some(series.clone())))? {
            Some(series) => Ok(series),
            None => self.keep(ring, ideal, |own| own.new_series(ring, ideal)),
        }
    }

    fn new_series<F: Field>(&self, ring: &Ring<F>, ideal: &Ideal<F>) -> Result<Series> {
        let family = family_of(ring);
        if let Some(series) = self.series_of_spanned(&*family, ideal)? {
            return Ok(series);
        }
        let found = self.recognise(&*family, ideal, Wanted::Invariant)?;
        // Inhomogeneous generators under an order such as lex leave a basis that has no series.
        let of_basis = |basis: GroebnerBasis<F>| match basis.hilbert_series() {
            Err(Error::Invalid(_)) => Ok(None),
            series => series.map(Some),
        };
        if !matches!(found, Recognised::Theorem(_))
            && let Some(series) = self.recall_basis(ring, ideal, of_basis)?
        {
            return Ok(series.into());
        }
        let generators = match found {
            Recognised::Theorem(theorem) => return Ok(theorem.series(ring)?.into()),
            Recognised::Image(image) => {
                return self.series_of_image(&*family, ideal, image);
            }
            Recognised::Nothing(generators) => generators,
        };
        if let Some(stable) = self.by_stability(&*family, &generators, true)? {
            return Ok(stable.series(ring)?.into());
        }
        if self.options.forbids_shortcuts {
            return self.series_by_completion(&*family, Written::new(ideal, &generators));
        }
        let generators = without_plain_multiples(ring, generators)?;
        let Some(smaller) = family.relabel(&generators)? else {
            return self.series_of_generators(&*family, Written::new(ideal, &generators));
        };
        self.record(Method::RELABELLED);
        let family = family_of(&smaller.ring);
        let sorted = Ideal::new(smaller.sorted);
        let mut answer = match self.recognise(&*family, &sorted, Wanted::Invariant)? {
            Recognised::Theorem(theorem) => theorem.series(&smaller.ring)?.into(),
            Recognised::Image(image) => self.series_of_image(&*family, &sorted, image)?,
            Recognised::Nothing(_) => {
                self.series_of_generators(&*family, Written::listed(&smaller.generators))?
            }
        };
        let denominator = [
            answer.series.denominator(),
            &vec![1; smaller.free_variables],
        ]
        .concat();
        answer.series = HilbertSeries::new(answer.series.numerator().to_vec(), denominator)?;
        Ok(answer)
    }

    /// The series of an ideal of shapes with more generators, if they are just one form or if the entries
    /// would be slower than completing from its basis.
    fn series_of_spanned<F: Field>(
        &self,
        family: &dyn Family<F>,
        ideal: &Ideal<F>,
    ) -> Result<Option<Series>> {
        let (ring, Some(spanned)) = (family.ring(), self.spanned(family, ideal)?) else {
            return Ok(None);
        };
        if let [form] = &spanned.rest[..]
            && let Some(series) = spanned.shapes.series_with(ring, form)?
        {
            self.record(Method::VALUATIONS);
            return Ok(Some(series.into()));
        } else if spanned.rest.is_empty() {
            self.record(Method::SHAPES);
            return Ok(Some(spanned.shapes.series(ring)?.into()));
        }
        if let Some(series) = self.attempt(|trial| trial.series_by_depth(ring, &spanned))? {
            return Ok(Some(series.into()));
        }
        self.attempt(|trial| {
            let native = trial.completion_of_spanned(
                ring,
                ideal,
                spanned,
                self.options.completion.clone(),
            )?;
            let is_native = match self.options.strategy {
                Strategy::Auto => native.generators.len() >= thresholds::MIN_NATIVE_SPAN,
                strategy => strategy == Strategy::Native,
            };
            is_native.then(|| trial.count(&native)).transpose()
        })
    }

    /// In the quotient if that takes no completion, or if the entries cannot take the ideal.
    fn series_of_image<F: Field>(
        &self,
        whole: &dyn Family<F>,
        ideal: &Ideal<F>,
        image: Image<F>,
    ) -> Result<Series> {
        if !self.would_rather_expand(whole, &image) {
            return self.series(&image.ring, &Ideal::new(image.generators));
        }
        let quotient = family_of(&image.ring);
        if let Some(generators) = renumbered(&image.ring, &image.generators)? {
            let turn = |trial: &Self| {
                trial.record(Method::RELABELLED);
                trial.series_within(
                    &*quotient,
                    Written::listed(&generators),
                    thresholds::RENUMBERED_TURN,
                )
            };
            if let Some(series) = self.attempt(turn)? {
                return Ok(series);
            }
        }
        // Listing the Schubert ideal can cost more than a quick test, so it waits.
        let listed = OnceCell::new();
        let completion = || {
            let listed = listed.get_or_init(|| self.expandable(whole, ideal, &[]));
            Ok(match listed.as_ref().map_err(Clone::clone)? {
                Some(generators) => (whole, Written::new(ideal, generators)),
                None => (&*quotient, Written::listed(&image.generators)),
            })
        };
        self.series_by_test_or(&*quotient, &image.generators, &completion)
    }

    fn series_of_generators<F: Field>(
        &self,
        family: &dyn Family<F>,
        written: Written<'_, F>,
    ) -> Result<Series> {
        self.series_by_test_or(family, written.generators, &|| Ok((family, written)))
    }

    /// By the test for a complete intersection, where that is cheaper than the `completion` of some
    /// generators with the same quotient.
    fn series_by_test_or<'a, F: Field>(
        &self,
        family: &dyn Family<F>,
        generators: &[Polynomial<F>],
        completion: &dyn Fn() -> Result<Generators<'a, F>>,
    ) -> Result<Series> {
        let complete = || {
            completion()
                .and_then(|(family, generators)| self.series_by_completion(family, generators))
        };
        let Some((forms, degrees)) = few_forms(family, generators) else {
            return complete();
        };
        // One form in a domain is always regular.
        let mut is_regular = forms.len() <= 1;
        let points: f64 = degrees.iter().map(|&degree| degree as f64).product();
        if !is_regular
            && points <= thresholds::MAX_TEST_SIZE
            && let Some(sections) = family.sections(&forms, thresholds::MAX_TEST_SIZE / points)?
        {
            let size = points
                * sections
                    .iter()
                    .map(|section| section.degree())
                    .fold(1.0, f64::max);
            if size > thresholds::QUICK_TEST_SIZE {
                let work = (thresholds::TURN_PER_SQUARED_SIZE * size * size) as u64;
                let (family, generators) = completion()?;
                let turn = |trial: &Self| trial.series_within(family, generators, work);
                if let Some(series) = self.attempt(turn)? {
                    return Ok(series);
                }
            }
            is_regular = misses_all(family.ring(), &forms, &sections)?;
        }
        if !is_regular {
            return complete();
        }
        self.record(Method::COMPLETE_INTERSECTION);
        HilbertSeries::reserve(degrees.iter().sum(), family.ring().budget())?;
        Ok(family.series()?.cut_by(&degrees)?.into())
    }

    fn series_by_completion<F: Field>(
        &self,
        family: &dyn Family<F>,
        written: Written<'_, F>,
    ) -> Result<Series> {
        let series = self.series_within(family, written, u64::MAX)?;
        Ok(series.expect("there is no bound on the work"))
    }

    /// The same, unless it takes more than this much work.
    pub(super) fn series_within<F: Field>(
        &self,
        family: &dyn Family<F>,
        written: Written<'_, F>,
        work: u64,
    ) -> Result<Option<Series>> {
        let ring = family.ring();
        let model = self.model_of_written(family, written)?;
        let moved = self.completion_in(&*model, family, written)?;
        let turn = match self.series_by_orbits(ring, written, &moved, work)? {
            Some(turn) => turn,
            None => series_in_turn(&moved.ring, &moved.generators, &moved.options, work)?,
        };
        let Turn::Done(series, route) = turn else {
            return Ok(None);
        };
        self.record_route(route);
        Ok(Some(series))
    }

    fn count<F: Field>(&self, problem: &Completion<F>) -> Result<Series> {
        let (series, route) =
            series_with_route(&problem.ring, &problem.generators, &problem.options)?;
        self.record_route(route);
        Ok(series)
    }

    pub(super) fn completion_in<F: Field>(
        &self,
        model: &dyn Model<F>,
        family: &dyn Family<F>,
        written: Written<'_, F>,
    ) -> Result<Completion<F>> {
        let (ring, generators) = (family.ring(), written.generators);
        self.advise(ring);
        let (relations, mut options) = (model.relations()?, self.options.completion.clone());
        // The engine would take the relations for more generators, and find a useless bound. This one
        // is a theorem about forms of the original ring, so there they must be homogeneous.
        if !relations.is_empty()
            && let Some(dimension) = family.cohen_macaulay_dimension()
            && generators
                .iter()
                .all(|generator| ring.is_homogeneous(generator))
        {
            let degrees: Vec<u64> = generators
                .iter()
                .filter_map(|own| ring.degree(own))
                .collect();
            if degrees.len() as i64 <= thresholds::MAX_FORMS_PER_DIMENSION * dimension as i64 {
                HilbertSeries::reserve(degrees.iter().sum(), ring.budget())?;
                options = options.with_series_bound(family.series()?.cut_by(&degrees)?);
            }
        }
        if matches!(model.ring().algebra().structure(), Structure::Hibi(_)) {
            options = self.with_symmetry(ring, written, options)?;
        }
        let mut generators = [written.translated(ring, model)?, relations].concat();
        Ok(Completion {
            ring: model.ring().clone(),
            options: self.with_known_down_set(family, model.ring(), &mut generators, options)?,
            generators,
        })
    }
}

/// Generators of the same ideal: where a generator of the ring is among them, the others lose the
/// terms that have it as a factor. That may leave forms, to which bounds and theorems apply.
fn without_plain_multiples<F: Field>(
    ring: &Ring<F>,
    generators: Vec<Polynomial<F>>,
) -> Result<Vec<Polynomial<F>>> {
    let algebra = ring.algebra();
    let is_plain = |own: &Polynomial<F>| matches!(own.single_term(), Some((monomial, _)) if matches!(algebra.factors(monomial)[..], [(_, 1)]));
    let plain = generators.iter().filter(|own| is_plain(own));
    let vanishing: AHashSet<Monomial> = plain.flat_map(Polynomial::monomials).cloned().collect();
    if vanishing.is_empty() || Ambient::new(ring).module().is_some() {
        return Ok(generators);
    }
    let shorten = |generator: Polynomial<F>| {
        ring.budget().check()?;
        if is_plain(&generator) {
            return Ok(generator);
        }
        let mut terms = generator.into_terms();
        terms.retain(|(own, _)| {
            !algebra
                .factors(own)
                .iter()
                .any(|(factor, _)| vanishing.contains(factor))
        });
        Ok(Polynomial::from_terms(ring.field(), terms))
    };
    generators.into_iter().map(shorten).collect()
}

/// The distinct generators with their degrees, if the ring is Cohen–Macaulay and they are fewer
/// forms than its dimension. With as many, the test for a regular sequence is the problem itself.
fn few_forms<F: Field>(
    family: &dyn Family<F>,
    generators: &[Polynomial<F>],
) -> Option<(Vec<Polynomial<F>>, Vec<u64>)> {
    let (ring, dimension) = (family.ring(), family.cohen_macaulay_dimension()?);
    let nonzero = generators.iter().filter(|generator| !generator.is_zero());
    let forms: Vec<_> = nonzero
        .map(|own| ring.monic(own))
        .unique()
        .take(dimension)
        .collect();
    let degree = |form| {
        ring.degree(form)
            .filter(|&degree| degree > 0 && ring.is_homogeneous(form))
    };
    let degrees: Vec<u64> = forms.iter().map(degree).collect::<Option<_>>()?;
    (forms.len() < dimension).then_some((forms, degrees))
}
