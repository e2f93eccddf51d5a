//! The sections of a Schubert variety of matrices: translates of the smaller ones inside it.
//!
//! Each filter of the ring's poset gives a Schubert variety Y, whose dimension is the filter's size.
//! On Y its least generator vanishes exactly on the varieties of the filters with one node less. So
//! those of dimension r together are cut out by as few forms as their codimension, and they meet every
//! cone of codimension below r outside the origin. The same holds for their images under any symmetry
//! of the whole variety. The symmetries used here are dense in a linear space of matrices, and to miss
//! an image is an open condition there. So if each Y has a matrix, they have a symmetry in common.

use std::collections::BTreeMap;
use std::sync::Arc;

use ahash::AHashMap;
use bideterminant::{SchubertQuotient, bracket, minor};
use itertools::{Itertools, iproduct};
use pasl_arith::determinant;
use pasl_core::{Algebra, Budget, Domain, HibiPoset, Monomial, PrimeField, Result, Ring, Symbol};
use pasl_lt::MonomialIdeal;

use super::section::{Form, Section, Sections, restrict};

/// A Schubert variety, to be moved by a random symmetry of a greater one.
pub struct Cone {
    greater: Arc<SchubertQuotient>,
    /// Its least generator, in the whole ring.
    least: Monomial,
    degree: f64,
    /// Whether the matrix is skew or symmetric, so that its rows must move as its columns do.
    is_mirrored: bool,
}

impl Cone {
    /// The cones of this dimension in a variety with this poset, unless one has a degree above
    /// `max_degree`.
    pub fn sections(
        variety: &SchubertQuotient,
        poset: &HibiPoset,
        is_mirrored: bool,
        dimension: usize,
        max_degree: f64,
        budget: &Budget,
    ) -> Result<Option<Sections>> {
        // A cone's degree is at most about the number of ways to grow its filter node by node.
        let nodes = poset.degrees().len();
        let mut level = BTreeMap::from([(vec![false; nodes], 1.0)]);
        for _ in 0..dimension {
            for (filter, chains) in std::mem::take(&mut level) {
                budget.check()?;
                let mut can_join: Vec<bool> = filter.iter().map(|inside| !inside).collect();
                for &(upper, lower) in poset.covers() {
                    can_join[lower] &= filter[upper];
                }
                for node in (0..nodes - 1).filter(|&node| can_join[node]) {
                    let mut larger = filter.clone();
                    larger[node] = true;
                    *level.entry(larger).or_default() += chains;
                }
            }
            if level.values().any(|&chains| chains > max_degree) {
                return Ok(None);
            }
        }
        let (greater, mut sections) = (Arc::new(variety.clone()), Sections::new());
        for (filter, degree) in level {
            let values: Vec<u64> = filter
                .iter()
                .map(|&inside| u64::from(inside) * poset.width())
                .collect();
            sections.push(Box::new(Self {
                greater: greater.clone(),
                least: variety.embed(&poset.monomial(&values)?)?,
                degree,
                is_mirrored,
            }));
        }
        Ok(Some(sections))
    }
}

impl Section for Cone {
    fn degree(&self) -> f64 {
        self.degree
    }

    fn is_missed_by(
        &self,
        ring: &Ring<PrimeField>,
        forms: &[Form],
        degrees: &[u64],
        random: &mut fastrand::Rng,
    ) -> Result<bool> {
        let (whole, field) = (self.greater.whole(), ring.field());
        let cone = ring.with_algebra(Arc::new(SchubertQuotient::new(whole, &self.least)?));
        let generators = cone.algebra().generators(ring.budget())?;
        let left: Vec<[Vec<u32>; 2]> = generators
            .iter()
            .map(|own| sides(cone.algebra().symbol(own)))
            .collect();
        let bounds = sides(whole.symbol(self.greater.least()));
        let mut changes = bounds.map(|least| Change {
            least,
            entries: AHashMap::new(),
        });

        // By Cauchy and Binet, a minor or a Pfaffian becomes a sum over those of its size.
        let forms = restrict(ring, forms, &cone, &mut |symbol| {
            let own = sides(symbol.clone());
            let [rows, columns] = [0, 1].map(|side| {
                let change = &mut changes[if self.is_mirrored { 1 } else { side }];
                let lists = left.iter().map(|sides| &sides[side]);
                let lists = lists.filter(|list| list.len() == own[side].len()).unique();
                lists
                    .map(|list| {
                        Ok((
                            list,
                            change.minor(field, &own[side], list, random, ring.budget())?,
                        ))
                    })
                    .collect::<Result<Vec<_>>>()
            });
            let (rows, columns) = (rows?, columns?);
            let mut terms = Vec::new();
            for ((rows, first), (columns, second)) in iproduct!(&rows, &columns) {
                ring.budget().check()?;
                let term = cone.generator(&match rows.is_empty() {
                    true => bracket(columns.to_vec()),
                    false => minor(rows.to_vec(), columns.to_vec()),
                })?;
                terms.push(cone.scale(&term, &field.multiply(first, second)));
            }
            Ok(cone.sum(terms))
        })?;
        let series =
            pasl_hilbert::hilbert_series(&MonomialIdeal::new(pasl_lt::natural(&cone)?, [])?)?;
        pasl_gb::meets_series_bound(&cone, &forms, series.cut_by(degrees)?)
    }
}

/// A random change of rows, or of columns, that keeps the variety with these least indices.
struct Change {
    least: Vec<u32>,
    entries: AHashMap<(u32, u32), u64>,
}

impl Change {
    /// The variety bounds the rank of the rows before each least index that follows a gap. So a row
    /// may take in the earlier ones, and the later ones up to the next such index.
    fn may_add(&self, source: u32, target: u32) -> bool {
        let follows_gap =
            |index: u32| self.least.contains(&index) && !self.least.contains(&(index - 1));
        !(target + 1..=source).any(follows_gap)
    }

    fn minor(
        &mut self,
        field: &PrimeField,
        targets: &[u32],
        sources: &[u32],
        random: &mut fastrand::Rng,
        budget: &Budget,
    ) -> Result<u64> {
        let mut entry = |target: u32, source: u32| match self.may_add(source, target) {
            true => *self
                .entries
                .entry((target, source))
                .or_insert_with(|| field.integer(random.i64(..))),
            false => 0,
        };
        let rows = targets.iter().map(|&target| {
            sources
                .iter()
                .map(|&source| entry(target, source))
                .collect()
        });
        determinant(field, rows.collect(), budget)
    }
}

/// The rows and the columns of a generator. A Pfaffian has only columns.
fn sides(symbol: Symbol) -> [Vec<u32>; 2] {
    match symbol {
        Symbol::Minor { rows, columns } => [rows, columns],
        Symbol::Bracket(indices) => [Vec::new(), indices],
        other => unreachable!("{other} is no generator of a ring of tableaux"),
    }
}
