//! The ideal of a Rees algebra: the kernel of the map that sends each y to t times a generator.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{
    Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Product, ProductOrder, Result, Ring,
};
use pasl_families::{Ordinary, concatenated, family_of};
use pasl_gb::is_homogeneous;
use pasl_hilbert::HilbertSeries;
use pasl_syzygy::Quotient;
use pasl_theorems::Method;

use crate::Options;
use crate::degrees::Search;
use crate::graph::{Coordinates, Eliminating};
use crate::map::Map;
use crate::powers::{self, Blowup};
use crate::variables::{Variables, numbered};

/// The ideal of a Rees algebra.
#[derive(Clone)]
#[non_exhaustive]
pub struct Rees<F: Field> {
    /// The ring with the `variables`.
    pub ring: Ring<F>,
    /// One for each generator: `y1`, `y2`, …, or with another letter if the ring has such a name. If
    /// all is homogeneous, those of the generators of least degree have degree 1, and others more.
    pub variables: PolynomialAlgebra,
    /// Minimal generators, ascending by bidegree, if all is homogeneous. Otherwise the reduced basis.
    pub generators: Vec<Polynomial<F>>,
    /// If all is homogeneous, each one's degree less its degree in the variables, and that degree.
    pub bidegrees: Option<Vec<[u64; 2]>>,
    /// Whether the bound on degree may have left some out.
    pub is_truncated: bool,
    /// What shows that the generators are all.
    pub method: Method,
}

/// The Rees ideal of some elements, in the quotient of a ring by the ideal of `modulus`.
///
/// A bound on degree holds only if all is homogeneous.
pub fn rees_ideal<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    modulus: &[Polynomial<F>],
    options: &Options,
) -> Result<Rees<F>> {
    let is_graded = is_homogeneous(ring, &[generators, modulus].concat())?;
    let degrees = generators
        .iter()
        .map(|own| ring.degree(own).filter(|_| is_graded));
    let least = degrees.clone().flatten().min().unwrap_or(0);
    let degrees = degrees
        .map(|own| own.unwrap_or(least) - least + 1)
        .collect_vec();
    let variables = fresh_variables(ring, &degrees)?;
    let product = Product::new(
        ring.algebra().clone(),
        variables.clone(),
        ProductOrder::Graded,
    )?;
    let joined = ring.with_algebra(Arc::new(product.clone()));

    let coordinates = Coordinates::of(ring, modulus)?;
    let relations = coordinates.model.translate_all(modulus)?;
    let parts = [coordinates.space.algebra.clone(), variables.clone()];
    let rows = block_order(coordinates.space.count(), &degrees);
    let problem = Problem {
        ring,
        generators,
        space: Variables::new(
            ring,
            concatenated(&parts, PolynomialOrder::Weights(rows.clone()))?,
        ),
        rows,
        coordinates,
        least,
        max_degree: options.max_degree.filter(|_| is_graded),
    };
    let may_use_theorem = !options.skips_theorems && !options.always_eliminates;
    let series = match may_use_theorem && modulus.iter().all(Polynomial::is_zero) {
        true => powers::series(ring, generators, Blowup::Rees)?,
        false => None,
    };
    let (mut found, is_truncated) = match &series {
        Some(series) => problem.by_degrees(series)?,
        None => problem.by_elimination()?,
    };

    // A ring's laws are no generators, so with any the choice is made in standard monomials.
    let has_laws = !matches!(
        family_of(ring).ordinary(),
        Ordinary::Itself | Ordinary::Entries
    );
    let mut home = &problem.space.ring;
    let moved = |from: &Ring<F>, elements: &[Polynomial<F>], to: &Ring<F>| -> Result<Vec<_>> {
        elements.iter().map(|own| from.transfer(own, to)).collect()
    };
    if has_laws || !is_graded {
        (found, home) = (moved(home, &found, &joined)?, &joined);
    }
    if !is_graded {
        found = pasl_gb::groebner_basis(home, &found, &Default::default())?
            .elements()
            .to_vec();
    } else if series.is_none() {
        ring.budget().enter("choosing minimal generators");
        let quotient = Quotient::new(
            home,
            &moved(&problem.coordinates.space.ring, &relations, home)?,
        )?;
        found = quotient
            .minimal_generators(&found, &Default::default())?
            .elements;
    }
    let bidegree = |own: &Polynomial<F>| {
        let leading = own
            .leading_monomial()
            .map(|leading| product.split(leading).1);
        let count: u64 = leading.into_iter().flatten().sum();
        [joined.degree(own).unwrap_or(0) - count, count]
    };
    let mut found = (moved(home, &found, &joined)?
        .iter()
        .map(|own| joined.monic(own)))
    .collect_vec();
    if is_graded {
        found.sort_by_cached_key(|own| (bidegree(own), own.leading_monomial().cloned()));
    }
    Ok(Rees {
        bidegrees: is_graded.then(|| found.iter().map(bidegree).collect()),
        generators: found,
        ring: joined.clone(),
        variables,
        is_truncated,
        method: series.map_or(Method::ELIMINATION, |_| Method::POWERS),
    })
}

/// Weights that put the y above `count` other variables, and order them by grevlex with the heaviest
/// first. A relation of degree 1 in the y then leads as in Schreyer's order on syzygies, and the basis
/// is often ten times smaller than under grevlex on all variables.
fn block_order(count: usize, degrees: &[u64]) -> Vec<Vec<i64>> {
    let mut row = [vec![0; count], vec![1; degrees.len()]].concat();
    let ascending = (0..degrees.len()).sorted_by_key(|&place| degrees[place]);
    let rows = ascending.map(|place| {
        let own = row.clone();
        row[count + place] = 0;
        own
    });
    rows.collect()
}

fn fresh_variables<F: Field>(ring: &Ring<F>, degrees: &[u64]) -> Result<PolynomialAlgebra> {
    let mut letters = (1..).flat_map(|count| ["y", "z", "w"].map(|letter| letter.repeat(count)));
    loop {
        let variables = numbered(&letters.next().unwrap_or_default(), degrees)?;
        let mut symbols = variables.variables().iter();
        if symbols.all(|symbol| ring.algebra().generator(symbol).is_err()) {
            return Ok(variables);
        }
    }
}

/// Each way gives relations in `space`, and whether the bound may have left some out.
struct Problem<'a, F: Field> {
    ring: &'a Ring<F>,
    generators: &'a [Polynomial<F>],
    coordinates: Coordinates<F>,
    /// The ring's ordinary variables, and then the y.
    space: Variables<F>,
    /// The weights of its order.
    rows: Vec<Vec<i64>>,
    /// The least degree of a generator, or 0 if they are not homogeneous.
    least: u64,
    max_degree: Option<u64>,
}

impl<F: Field> Problem<'_, F> {
    /// Minimal generators, for generators of one degree whose Rees algebra has this series.
    fn by_degrees(&self, series: &HilbertSeries) -> Result<(Vec<Polynomial<F>>, bool)> {
        let Coordinates { model, space, .. } = &self.coordinates;
        let product = Product::with_fresh_variable(self.ring.algebra(), 1, ProductOrder::Graded)?;
        let target = self.ring.with_algebra(Arc::new(product.clone()));
        let t = target.monomial(product.join(&self.ring.algebra().one(), &[1])?);
        let mut images = Vec::new();
        for place in 0..space.count() {
            let entry = model.restore(&space.variable(place)?, self.ring)?;
            images.push(self.ring.transfer(&entry, &target)?);
        }
        for generator in self.generators {
            images.push(target.multiply(&t, &self.ring.transfer(generator, &target)?)?);
        }
        // The images are graded by their degree less `least` times their degree in t.
        let map = Map {
            source: self.space.clone(),
            ..Map::new(&target, &images)?
        };
        let mut search = Search::new(&map)?;
        let is_whole = search.run(Some(series), self.max_degree)?;
        Ok((search.relations, !is_whole))
    }

    /// A basis of the ideal and the ring's relations together.
    fn by_elimination(&self) -> Result<(Vec<Polynomial<F>>, bool)> {
        let Coordinates { model, space, .. } = &self.coordinates;
        // With t of degree 1, each y needs one more than its generator.
        let mut degrees = self.space.algebra.degrees().to_vec();
        degrees[space.count()..]
            .iter_mut()
            .for_each(|own| *own += self.least);
        let graph = Eliminating::new(self.ring, &[1], &degrees, &self.rows)?;
        let (ring, t) = (&graph.space.ring, graph.space.variable(0)?);
        let embed = |element: &Polynomial<F>| graph.space.moved(element, space, 0, 1);
        let relations = self.coordinates.relations.iter().map(embed);
        let mut generators: Vec<_> = relations.try_collect()?;
        for (generator, place) in self.generators.iter().zip(1 + space.count()..) {
            let image = ring.multiply(&t, &embed(&model.translate(generator)?)?)?;
            generators.push(ring.subtract(&graph.space.variable(place)?, &image));
        }
        // A relation within the bound has at most that many y, which now weigh `least` more each.
        let mut options = pasl_gb::Options::default();
        if let Some(degree) = self.max_degree {
            options = options.with_max_degree(degree.saturating_mul(self.least + 1));
        }
        ring.budget().enter("eliminating");
        let basis = pasl_gb::groebner_basis(ring, &generators, &options)?;
        let mut part = graph.part(&basis, &self.space)?;
        let count = part.len();
        part.retain(|own| {
            self.max_degree
                .is_none_or(|max| self.space.ring.degree(own) <= Some(max))
        });
        let is_truncated = basis.status().is_truncated || part.len() < count;
        Ok((part, is_truncated))
    }
}
