//! The search for monomials that break ATO-2.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Budget, Field, Result};

use crate::effort::Effort;
use crate::linear::{Vector, difference, sum};
use crate::products::{Key, Products, key};
use crate::rules::{Rule, Rules};

/// How many of the least standard monomials are multiplied with each other, in turn.
const SAMPLES: [usize; 3] = [12, 48, 160];
/// An algebra of less than this dimension is searched whole.
const EXHAUSTIBLE: usize = 500;
/// The most divisors of suspects that join the sample.
const DIVISORS: usize = 160;
/// The most of them that come from one suspect.
const DIVISORS_OF_ONE: usize = 48;
/// How many times the usual effort a whole table may take: it is a proof, and its size is bounded.
const EFFORT_FOR_WHOLE_TABLE: usize = 16;

/// Standard monomials f < g and h <= k whose products are not in that order.
pub(super) struct Violation {
    factors: [Vector; 4],
    /// The leading monomials of fh and gk.
    products: [Vector; 2],
    /// Whether every order fails there, if it keeps the laws' leading terms.
    pub(super) is_forced: bool,
}

impl Violation {
    /// The differences of which a term order must make one positive.
    pub(super) fn remedies(&self) -> [Vector; 3] {
        let ([f, g, h, k], [lower, upper]) = (&self.factors, &self.products);
        [difference(upper, lower), difference(f, g), difference(h, k)]
    }

    pub(super) fn describe(&self, rules: &Rules) -> String {
        let [f, g, h, k] = self.factors.each_ref().map(|factor| rules.text(factor));
        let [lower, upper] = self.products.each_ref().map(|product| rules.text(product));
        let outcome = if lower == upper {
            format!("({f})*({h}) and ({g})*({k}) both lead with {lower}")
        } else {
            format!(
                "({f})*({h}) leads with {lower}, which is above the leading monomial {upper} of ({g})*({k})"
            )
        };
        format!("ATO-2 fails: {f} < {g} and {h} <= {k}, yet {outcome}")
    }
}

pub(super) enum Search {
    Found(Box<Violation>),
    /// The algebra has finite dimension, and all its products are in order.
    Exhausted,
    Inconclusive,
}

/// Searches one algebra, under one order after another.
pub(super) struct Searcher<'a, F: Field> {
    products: Products<'a, F>,
    effort: Effort<'a>,
    /// The monomials of the products found so far, which do not depend on the order.
    known: AHashMap<Vector, Option<Vec<Vector>>>,
    has_met_whole_table: bool,
}

/// What is known of a product.
#[derive(Clone, Default)]
struct Entry {
    /// There is none if the product is 0, or if it took too much effort.
    leading: Option<Key>,
    /// Whether that monomial leads in every order that keeps the first term written in each law.
    is_forced: bool,
}

impl<'a, F: Field> Searcher<'a, F> {
    pub(super) fn new(products: Products<'a, F>, budget: &'a Budget) -> Self {
        Self {
            effort: Effort::new(products.rules, budget),
            products,
            known: AHashMap::new(),
            has_met_whole_table: false,
        }
    }

    /// Tries only the first few monomials.
    pub(super) fn glance(&mut self, order: &[Vector]) -> Result<Search> {
        let least = self
            .products
            .rules
            .least_monomials(SAMPLES[0], self.effort.budget)?;
        self.among(least.iter(), order, false)
    }

    /// Tries ever more of the least monomials, with divisors of the `suspects` and of the laws.
    pub(super) fn search(&mut self, order: &[Vector], suspects: &[Vector]) -> Result<Search> {
        let rules = self.products.rules;
        let least = rules.least_monomials(EXHAUSTIBLE, self.effort.budget)?;
        let is_finite = least.len() < EXHAUSTIBLE;
        if is_finite && !std::mem::replace(&mut self.has_met_whole_table, true) {
            self.effort.left = self.effort.left.saturating_mul(EFFORT_FOR_WHOLE_TABLE);
        }
        let divisors = divisors(rules, suspects);
        for count in SAMPLES.into_iter().chain(is_finite.then_some(EXHAUSTIBLE)) {
            let sample = least.iter().take(count);
            let sample = sample.chain(divisors.iter().filter(|_| count > SAMPLES[0]));
            match self.among(sample, order, is_finite && count >= least.len())? {
                Search::Inconclusive => {}
                decided => return Ok(decided),
            }
        }
        Ok(Search::Inconclusive)
    }

    /// Checks the multiplication table of a sample, which `is_whole` if it is a basis of the algebra.
    fn among<'b>(
        &mut self,
        sample: impl Iterator<Item = &'b Vector>,
        order: &[Vector],
        mut is_whole: bool,
    ) -> Result<Search> {
        let sample = sample
            .map(|monomial| key(order, monomial.clone()))
            .sorted()
            .dedup();
        let sample: Vec<Vector> = sample.map(|(_, monomial)| monomial).collect();
        let mut table = Vec::new();
        for (row, left) in sample.iter().enumerate() {
            // A small table is always looked at, with the products that are known already.
            if !self.effort.spend(row * left.len())? && row > SAMPLES[0] {
                return Ok(Search::Inconclusive);
            }
            let mut entries = Vec::new();
            for right in &sample[..=row] {
                let entry = self.entry(sum(left, right), order)?;
                is_whole &= entry.is_some();
                entries.push(entry.unwrap_or_default());
            }
            table.push(entries);
        }
        Ok(match violation_in(&table, &sample) {
            Some(violation) => Search::Found(Box::new(violation)),
            None if is_whole => Search::Exhausted,
            None => Search::Inconclusive,
        })
    }

    /// The entry for a product of generators, unless it takes too much effort.
    fn entry(&mut self, product: Vector, order: &[Vector]) -> Result<Option<Entry>> {
        if !self.known.contains_key(&product) {
            let monomials = self.products.monomials(&product, &mut self.effort)?;
            self.known.insert(product.clone(), monomials);
        }
        let Some(monomials) = &self.known[&product] else {
            return Ok(None);
        };
        self.effort.spend(monomials.len() * product.len())?;
        let leading = monomials
            .iter()
            .map(|monomial| key(order, monomial.clone()))
            .max();
        let law = self
            .products
            .rules
            .laws
            .iter()
            .find(|law| law.left == product);
        let is_declared = law.and_then(Rule::leading) == leading.as_ref().map(|key| &key.1);
        let is_forced = is_declared || monomials.len() == 1;
        Ok(Some(Entry { leading, is_forced }))
    }
}

/// Standard divisors of the suspects, and of the left sides and leading terms of the laws.
fn divisors(rules: &Rules, suspects: &[Vector]) -> Vec<Vector> {
    let in_laws = rules
        .laws
        .iter()
        .flat_map(|law| law.leading().into_iter().chain([&law.left]));
    let divisors = suspects.iter().chain(in_laws).flat_map(|suspect| {
        // The exponents at both ends: x^n is straightened as x times x^(n-1), among other ways.
        let ends = |&top: &i64| (0..=top.min(4)).chain((top - 1).max(5)..=top);
        let all = suspect
            .iter()
            .map(ends)
            .multi_cartesian_product()
            .take(8 * DIVISORS_OF_ONE);
        all.filter(|divisor| rules.is_standard(divisor))
            .take(DIVISORS_OF_ONE)
    });
    divisors.unique().take(DIVISORS).collect()
}

/// A row and a column of the multiplication table.
type Cell = (usize, usize);

/// Checks the lower triangle of the multiplication table of an ascending sample.
fn violation_in(table: &[Vec<Entry>], sample: &[Vector]) -> Option<Violation> {
    let entry = |(row, column): Cell| &table[row.max(column)][row.min(column)];
    let exponents = |cell: Cell| entry(cell).leading.clone().unwrap_or_default().1;
    let violation = |lower: Cell, upper: Cell, is_forced: bool| Violation {
        factors: [lower.0, upper.0, lower.1, upper.1].map(|index| sample[index].clone()),
        products: [lower, upper].map(exponents),
        is_forced,
    };
    // A monomial that comes twice in a column or on the diagonal breaks every order.
    for column in (0..sample.len()).map(Some).chain([None]) {
        let mut seen: AHashMap<&Vector, Cell> = AHashMap::new();
        for cell in (0..sample.len()).map(|row| (row, column.unwrap_or(row))) {
            if let Entry {
                leading: Some((_, leading)),
                is_forced: true,
            } = entry(cell)
                && let Some(earlier) = seen.insert(leading, cell)
            {
                return Some(violation(earlier, cell, true));
            }
        }
    }
    // For each column, the greatest entry in the earlier rows, there or to the left.
    let mut greatest: Vec<Cell> = (0..sample.len()).map(|column| (0, column)).collect();
    for row in 1..sample.len() {
        for column in 0..sample.len() {
            let (cell, above) = ((row, column), greatest[column]);
            if entry(cell).leading.is_some() && entry(above).leading >= entry(cell).leading {
                // Nothing is below 1 in any order.
                let is_one = exponents(cell).iter().all(|&exponent| exponent == 0);
                return Some(violation(above, cell, is_one && entry(cell).is_forced));
            }
            let rivals = [above, cell, greatest[column.saturating_sub(1)]];
            greatest[column] = rivals
                .into_iter()
                .max_by_key(|&cell| &entry(cell).leading)
                .unwrap_or(cell);
        }
    }
    None
}
