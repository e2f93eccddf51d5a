//! The sections of a ring of brackets: translates of Schubert varieties.
//!
//! Let Y(σ) be the cone on which only the brackets at least σ may be nonzero. On it, σ vanishes
//! exactly on the Y(τ) of the τ that cover σ. So the Y(σ) of dimension r together are cut out by
//! linear forms: the sums of the brackets of each lower rank. To miss the image of a cone under a
//! matrix is an open condition on the matrix. If each cone has one, they have an invertible one in
//! common, and the forms miss a linear section.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_arith::determinant;
use pasl_core::{
    Algebra, Budget, Cover, Domain, Monomial, Polynomial, PolynomialOrder, PrimeField, Result,
    Ring, Symbol,
};
use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;

use super::section::{Form, Section, Sections, restrict};
use crate::down_set::Poset;

/// A Schubert variety, to be moved by a random matrix.
pub struct Translate {
    /// Its nonzero brackets, descending along the poset.
    brackets: Vec<Monomial>,
    degree: f64,
    series: Option<HilbertSeries>,
}

impl Translate {
    /// The cones of this dimension, unless one has a degree above `max_degree`.
    pub fn sections(
        poset: &dyn Poset,
        dimension: usize,
        max_degree: f64,
        budget: &Budget,
    ) -> Result<Option<Sections>> {
        let tableaux = poset.tableaux();
        // A cone's degree is the number of chains down to its least bracket.
        let mut level: Vec<(Symbol, f64)> = vec![(poset.top(), 1.0)];
        let mut passed: Vec<Monomial> = Vec::new();
        for _ in 1..dimension {
            let mut lower: AHashMap<Symbol, f64> = AHashMap::new();
            for (symbol, chains) in &level {
                budget.check()?;
                for cover in poset.lower_covers(symbol) {
                    *lower.entry(cover).or_default() += chains;
                }
                passed.push(tableaux.generator(symbol)?);
            }
            level = lower.into_iter().collect();
            level.sort_by_cached_key(|(symbol, _)| std::cmp::Reverse(indices(symbol).to_vec()));
            if level.iter().any(|&(_, chains)| chains > max_degree) {
                return Ok(None);
            }
        }
        let mut sections: Sections = Vec::new();
        for (symbol, degree) in level {
            let least = tableaux.generator(&symbol)?;
            let above = passed
                .iter()
                .filter(|other| tableaux.precedes(&least, other));
            let mut brackets: Vec<Monomial> = above.chain([&least]).cloned().collect();
            brackets.sort_by_cached_key(|bracket| {
                let own = indices(&tableaux.symbol(bracket)).to_vec();
                (own.len(), std::cmp::Reverse(own))
            });
            sections.push(Box::new(Self {
                brackets,
                degree,
                series: poset.schubert_series(&symbol, budget)?,
            }));
        }
        Ok(Some(sections))
    }
}

/// The forms on the image under a random matrix, in one variable for each nonzero bracket.
pub(super) fn moved(
    cover: &Cover<PrimeField>,
    forms: &[Form],
    random: &mut fastrand::Rng,
) -> Result<Vec<Form>> {
    let (ring, field) = (cover.source(), cover.ring().field());
    let variables = cover.variables().generators(ring.budget())?;
    let mut matrix: AHashMap<(u32, u32), u64> = AHashMap::new();
    // By Cauchy and Binet, a bracket becomes a sum over those of its size.
    restrict(ring, forms, cover.ring(), &mut |symbol| {
        let (columns, mut terms) = (indices(symbol), Vec::new());
        for (rows, variable) in cover.variables().variables().iter().zip(&variables) {
            ring.budget().check()?;
            if indices(rows).len() != columns.len() {
                continue;
            }
            let mut entry = |place| {
                *matrix
                    .entry(place)
                    .or_insert_with(|| field.integer(random.i64(..)))
            };
            let square = (indices(rows).iter())
                .map(|&row| columns.iter().map(|&column| entry((row, column))).collect())
                .collect();
            terms.push((variable.clone(), determinant(field, square, ring.budget())?));
        }
        Ok(Polynomial::from_terms(field, terms))
    })
}

impl Section for Translate {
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
        let cover = Cover::new(ring, self.brackets.clone(), PolynomialOrder::Grevlex)?;
        let mut laws = Vec::new();
        for (left, right) in self.brackets.iter().tuple_combinations() {
            laws.extend(ring.algebra().law(right, left, ring.budget())?);
        }
        let series = match &self.series {
            Some(series) => series.clone(),
            None => {
                let products = laws
                    .iter()
                    .filter_map(|law| cover.product(&law.left).transpose());
                let products: Vec<Monomial> = products.try_collect()?;
                let terms = pasl_lt::natural(cover.ring())?;
                pasl_hilbert::hilbert_series(&MonomialIdeal::new(terms, products)?)?
            }
        };
        let mut relations = moved(&cover, forms, random)?;
        for law in &laws {
            relations.push(cover.relation(law)?);
        }
        pasl_gb::meets_series_bound(cover.ring(), &relations, series.cut_by(degrees)?)
    }
}

fn indices(bracket: &Symbol) -> &[u32] {
    match bracket {
        Symbol::Bracket(indices) => indices,
        other => unreachable!("{other} is no generator of a ring of brackets"),
    }
}
