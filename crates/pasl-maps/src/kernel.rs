//! The choice of a way to a kernel.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{Field, Polynomial, Product, ProductOrder, Result, Structure};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;
use pasl_theorems::Method;

use crate::degrees::Search;
use crate::graph::Graph;
use crate::map::Map;
use crate::powers::{self, Blowup};
use crate::toric::Toric;
use crate::{Options, jacobian, subalgebra};

/// Under a bound of at most this many factors, linear algebra is far cheaper than elimination, though
/// with no series it cannot tell that it has found everything.
const FEW_FACTORS: u64 = 4;
/// With fewer variables than this, elimination is cheap enough to ask whether it has.
const MANY_VARIABLES: usize = 9;

/// The relations among the images of a [`Map`], in its [source](Map::source).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Kernel<F: Field> {
    /// Minimal generators, ascending by degree, if the map is graded. Otherwise the reduced basis.
    pub generators: Vec<Polynomial<F>>,
    /// Whether the bound on degree may have left some out.
    pub is_truncated: bool,
    /// The Krull dimension of the image, or -1 for the zero ring. A truncation can leave it open.
    pub dimension: Option<i64>,
    /// What shows that the generators are all.
    pub method: Method,
}

impl<F: Field> Map<F> {
    /// The kernel. A bound on degree holds only if the map is graded.
    pub fn kernel(&self, options: &Options) -> Result<Kernel<F>> {
        let has_bounds = self.adds_leading_monomials() && !options.always_eliminates;
        if has_bounds && !self.is_graded() {
            return self.by_homogenizing(options);
        }
        if has_bounds && let Some(kernel) = self.by_bounds(options)? {
            return Ok(kernel);
        }
        self.by_elimination(options.max_degree)
    }

    /// The kernel of a graded map, if something at hand bounds its image from below.
    fn by_bounds(&self, options: &Options) -> Result<Option<Kernel<F>>> {
        let (target, images, count) = (&self.target, &self.images[..], self.images.len());
        let max_degree = options.max_degree;
        if matches!(target.algebra().structure(), Structure::Polynomial)
            && images.iter().all(|own| own.single_term().is_some())
        {
            return self.of_terms(max_degree).map(Some);
        }
        let least = jacobian::dimension_at_least(target, images, count.saturating_sub(1))?;
        let mut search = Search::new(self)?;
        let finish = |search: Search<F>, is_whole: bool, dimension, method| Kernel {
            generators: search.relations,
            is_truncated: !is_whole,
            dimension,
            method,
        };
        if let Some(least) = least {
            let is_whole = least == count || search.run_to_first(max_degree)?;
            let dimension = is_whole.then_some((count - search.relations.len()) as i64);
            return Ok(Some(finish(search, is_whole, dimension, Method::JACOBIAN)));
        }
        if let Some((series, method)) = self.series(options)? {
            let is_whole = search.run(Some(&series), max_degree)?;
            return Ok(Some(finish(
                search,
                is_whole,
                Some(series.dimension()),
                method,
            )));
        }
        let heaviest = self.source.algebra.degrees().iter().max().unwrap_or(&1);
        if count >= MANY_VARIABLES && max_degree.is_some_and(|max| max <= FEW_FACTORS * heaviest) {
            search.run(None, max_degree)?;
            return Ok(Some(finish(search, false, None, Method::DEGREES)));
        }
        Ok(None)
    }

    /// The Hilbert series of the image, if a theorem or a small basis of it gives that.
    fn series(&self, options: &Options) -> Result<Option<(HilbertSeries, Method)>> {
        let (target, images) = (&self.target, &self.images[..]);
        if !options.skips_theorems
            && let Some(series) = powers::series(target, images, Blowup::Fibre)?
        {
            return Ok(Some((series, Method::POWERS)));
        }
        let series = subalgebra::series_if_small(target, images, self.unit.unwrap_or(1))?;
        Ok(series.map(|series| (series, Method::SUBALGEBRA)))
    }

    /// The relations among terms of a polynomial ring are those of their monomials, scaled.
    fn of_terms(&self, max_degree: Option<u64>) -> Result<Kernel<F>> {
        let (field, terms) = (self.target.field(), self.images.iter());
        let (monomials, values): (Vec<_>, Vec<_>) =
            terms.filter_map(Polynomial::single_term).unzip();
        let toric = Toric::of(
            &monomials,
            self.source.algebra.degrees(),
            self.target.budget(),
        )?;
        let value = |exponents: &[u64]| {
            let powers = (values.iter().zip(exponents)).map(|(own, &e)| field.power(own, e));
            powers.fold(field.one(), |product, own| field.multiply(&product, &own))
        };
        let (all, mut generators) = (toric.generators()?, Vec::new());
        for (degree, [left, right]) in &all {
            if max_degree.is_none_or(|max| *degree <= max) {
                let terms = [
                    (left.clone(), value(right)),
                    (right.clone(), field.negate(&value(left))),
                ];
                generators.push(self.source().monic(&self.source.polynomial(terms)?));
            }
        }
        Ok(Kernel {
            is_truncated: generators.len() < all.len(),
            generators,
            dimension: Some(toric.dimension as i64),
            method: Method::TORIC,
        })
    }

    /// With one more variable h, a relation among the images is one among h and the homogenized
    /// images, at h = 1.
    fn by_homogenizing(&self, options: &Options) -> Result<Kernel<F>> {
        let (target, algebra) = (&self.target, self.target.algebra());
        let product = Product::with_fresh_variable(algebra, 1, ProductOrder::Graded)?;
        let homogenized = |image: &Polynomial<F>| {
            let degree = target.degree(image).unwrap_or(0).max(1);
            let term = |(monomial, value): (_, &F::Element)| {
                let joined = product.join(monomial, &[degree - algebra.degree(monomial)])?;
                Ok((joined, value.clone()))
            };
            let terms = image.terms().map(term).collect::<Result<Vec<_>>>()?;
            Ok(Polynomial::from_terms(target.field(), terms))
        };
        let one = target.one();
        let images = [&one].into_iter().chain(&self.images).map(homogenized);
        let images = images.collect::<Result<Vec<_>>>()?;
        let graded = Map::new(&target.with_algebra(Arc::new(product)), &images)?;
        let whole = Options {
            max_degree: None,
            ..options.clone()
        };
        let Some(kernel) = graded.by_bounds(&whole)? else {
            return self.by_elimination(None);
        };
        let at_one = |own| self.source.moved(own, &graded.source, 1, 0);
        let relations: Vec<_> = kernel.generators.iter().map(at_one).try_collect()?;
        let basis = pasl_gb::groebner_basis(self.source(), &relations, &Default::default())?;
        Ok(Kernel {
            generators: basis.elements().to_vec(),
            dimension: kernel.dimension.map(|own| own - 1),
            ..kernel
        })
    }

    fn by_elimination(&self, max_degree: Option<u64>) -> Result<Kernel<F>> {
        let graph = Graph::of(self)?;
        let bound = max_degree.zip(self.unit);
        let basis = graph.basis(bound.map(|(degree, unit)| degree.saturating_mul(unit)))?;
        let is_truncated = basis.status().is_truncated;
        let part = graph.ring.part(&basis, &self.source)?;
        let part = GroebnerBasis::assume_reduced(self.source(), part)?;
        let generators = match self.is_graded() {
            true => {
                let options = Default::default();
                pasl_syzygy::minimal_generators(self.source(), part.elements(), &options)?.elements
            }
            false => part.elements().to_vec(),
        };
        let series = (!is_truncated).then(|| part.hilbert_series()).transpose()?;
        Ok(Kernel {
            generators,
            is_truncated,
            dimension: series.map(|series| series.dimension()),
            method: Method::ELIMINATION,
        })
    }
}
