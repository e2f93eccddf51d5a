//! The kernel P of a graded map from S, by linear algebra in one degree after another.
//!
//! Let J be the ideal of the relations found below the degree d. The monomials of degree d outside
//! J's leading ideal are a basis of S/J there. So the dependences among their images are a basis of
//! P/J in degree d, and are the minimal generators of P in that degree. Images of different
//! multidegrees share no monomial, which splits that work into small blocks.
//!
//! **When they are all.** Let M be any set of leading monomials of elements of J. In each degree,
//! dim S/M ≥ dim S/J ≥ dim S/P, and S/P is the image. So if the series of S/M is that of the image,
//! then J = P. Otherwise the first degree in which the two differ is the next to look at.
//!
//! **Symmetry.** A permutation of indices that keeps the span of the images of each degree acts on S
//! and keeps P, and so also J. Then P/J has one dimension in all contents of an orbit. If it is 0 in
//! one of them, the others need no work.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use pasl_arith::{SparseEchelon, Zp};
use pasl_core::{BigInt, Field, Monomial, Polynomial, Result};
use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;
use pasl_symmetry::{Group, Kept};
use rayon::prelude::*;

use crate::grading::Grading;
use crate::linear::Span;
use crate::map::Map;
use crate::products::Products;

/// With fewer monomials in a degree, finding the symmetry costs more than it saves.
const MIN_MONOMIALS_FOR_SYMMETRY: usize = 5000;

/// The relations found so far. The map must be graded, and have no modulus.
pub(crate) struct Search<'a, F: Field> {
    map: &'a Map<F>,
    products: Products<'a, F>,
    grading: Grading<'a, F>,
    group: Option<Group>,
    /// Minimal generators of the kernel, ascending by degree.
    pub relations: Vec<Polynomial<F>>,
}

impl<'a, F: Field> Search<'a, F> {
    pub fn new(map: &'a Map<F>) -> Result<Self> {
        Ok(Self {
            map,
            products: Products::new(&map.target, &map.images[..]),
            grading: Grading::of(&map.target, &map.images)?,
            group: None,
            relations: Vec::new(),
        })
    }

    /// Finds the relations up to a degree, and tells whether the series of the image shows that
    /// there are no more. One of the two must be given.
    pub fn run(&mut self, image: Option<&HilbertSeries>, max_degree: Option<u64>) -> Result<bool> {
        let source = self.map.source();
        let (mut leading, mut degree) = (self.ideal(Vec::new())?, 0);
        loop {
            degree = match image {
                None => degree + 1,
                Some(image) => {
                    let excess = pasl_hilbert::hilbert_series(&leading)?.subtract(image);
                    let first = excess
                        .numerator()
                        .iter()
                        .position(|own| *own != BigInt::ZERO);
                    let Some(first) = first else { return Ok(true) };
                    assert!(
                        first as u64 > degree,
                        "the image has the series that was proved"
                    );
                    first as u64
                }
            };
            if max_degree.is_some_and(|max| degree > max) {
                return Ok(false);
            }
            let mut options = pasl_gb::Options::default().with_max_degree(degree);
            if let Some(image) = image {
                options = options.with_series_bound(image.clone());
            }
            source.budget().enter("completing the relations");
            let completed = pasl_gb::leading_ideal(source, &self.relations, &options)?;
            leading = completed.monomials().clone();
            if let Some(image) = image {
                let value = |series: &HilbertSeries| series.coefficients(degree as usize + 1).pop();
                if value(&completed.hilbert_series()?) == value(image) {
                    continue;
                }
            }
            let found = self.among_orbits(leading.complement(degree)?)?;
            let new = found.iter().filter_map(Polynomial::leading_monomial);
            leading = self.ideal(leading.generators().iter().chain(new).cloned().collect())?;
            self.relations.extend(found);
        }
    }

    /// For an image whose dimension is at most one less than that of S: finds the relation, or that
    /// there is none, unless that takes a higher degree.
    ///
    /// The target must add leading monomials. Then P is a prime of height at most 1, and so is
    /// principal. It is 0 once the image has as many independent leading monomials as S has variables,
    /// and in that case it does have them: the rank of a valuation with leaves of dimension 1 is the
    /// dimension.
    pub fn run_to_first(&mut self, max_degree: Option<u64>) -> Result<bool> {
        let (target, all) = (&self.map.target, self.ideal(Vec::new())?);
        // Vectors that are independent modulo a prime are so over the integers.
        let field = Zp::new((1 << 61) - 1)?;
        let mut vectors = SparseEchelon::new(target.algebra().one().iter().len());
        for degree in 1..=max_degree.unwrap_or(u64::MAX) {
            target.budget().check()?;
            let blocks = self.blocks(all.complement(degree)?)?;
            let (leading, found) = self.among(blocks.values().collect())?;
            self.relations.extend(found.into_iter().flatten());
            for monomial in leading {
                let row = monomial.support().map(|at| (at as u32, monomial.get(at)));
                vectors.insert(&field, &row.collect_vec(), target.budget())?;
            }
            if !self.relations.is_empty() || vectors.rank() == self.map.images.len() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn ideal(&self, generators: Vec<Monomial>) -> Result<MonomialIdeal> {
        MonomialIdeal::new(pasl_lt::natural(self.map.source())?, generators)
    }

    /// Ascending monomials of S, by the multidegree of their images.
    fn blocks(&self, monomials: Vec<Monomial>) -> Result<BTreeMap<Vec<i64>, Vec<Monomial>>> {
        let mut blocks: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for monomial in monomials {
            self.map.target.budget().check()?;
            let key = (self.grading).of_product(&self.map.source.algebra.exponents(&monomial));
            blocks.entry(key).or_default().push(monomial);
        }
        Ok(blocks)
    }

    /// The relations among monomials that are a basis of S/J in one degree, ascending.
    fn among_orbits(&mut self, monomials: Vec<Monomial>) -> Result<Vec<Polynomial<F>>> {
        if monomials.len() >= MIN_MONOMIALS_FOR_SYMMETRY && self.group.is_none() {
            self.group = self.symmetry()?;
        }
        let blocks = self.blocks(monomials)?;
        let mut orbits: BTreeMap<Vec<i64>, Vec<&Vec<Monomial>>> = BTreeMap::new();
        for (content, block) in &blocks {
            self.map.target.budget().check()?;
            let key = (self.group.as_ref()).map(|group| group.representative(content));
            (orbits
                .entry(key.unwrap_or_else(|| content.clone()))
                .or_default())
            .push(block);
        }
        let (_, mut found) = self.among(orbits.values().map(|orbit| orbit[0]).collect())?;
        let others = (orbits.values().zip(&found))
            .filter(|(_, relations)| !relations.is_empty())
            .flat_map(|(orbit, _)| orbit[1..].iter().copied());
        found.extend(self.among(others.collect())?.1);
        let mut found = found.concat();
        found.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
        Ok(found)
    }

    fn symmetry(&self) -> Result<Option<Group>> {
        let Map { target, images, .. } = self.map;
        // An image that is 0 has no content of its own.
        if !self.grading.is_content || images.iter().any(Polynomial::is_zero) {
            return Ok(None);
        }
        target.budget().enter("finding the symmetry");
        let degrees: BTreeSet<_> = images.iter().map(|own| target.degree(own)).collect();
        let of_degree = |degree| {
            images
                .iter()
                .filter(move |own| target.degree(own) == degree)
        };
        let spans = degrees
            .into_iter()
            .map(|own| of_degree(own).cloned().collect_vec());
        let spans = spans.collect_vec();
        // An ideal that is generated in one degree is kept exactly when that span is.
        let kept = spans.iter().map(|span| Kept::Ideal(&span[..]));
        match Group::keeping(target, &kept.collect_vec()) {
            Err(pasl_core::Error::Invalid(_)) => Ok(None),
            group => group.map(Some),
        }
    }

    /// The leading monomials of the images of some blocks, and the relations within each.
    #[allow(clippy::type_complexity)]
    fn among(
        &self,
        blocks: Vec<&Vec<Monomial>>,
    ) -> Result<(Vec<Monomial>, Vec<Vec<Polynomial<F>>>)> {
        let Map { target, source, .. } = self.map;
        target.budget().enter("finding relations by linear algebra");
        let within = |block: &Vec<Monomial>| {
            let image = |own| self.products.of(&source.algebra.exponents(own));
            let images = block.par_iter().with_min_len(16).map(image);
            let span = Span::of(target, &images.collect::<Result<Vec<_>>>()?)?;
            let relation = |dependence: Vec<(usize, F::Element)>| {
                let terms = dependence.into_iter();
                let terms = terms.map(|(place, value)| (block[place].clone(), value));
                Polynomial::from_terms(target.field(), terms)
            };
            let relations = span.dependences.into_iter().map(relation).collect_vec();
            Ok((span.leading, relations))
        };
        let found: Vec<_> = blocks.into_par_iter().map(within).collect::<Result<_>>()?;
        let (leading, relations): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        Ok((leading.concat(), relations))
    }
}
