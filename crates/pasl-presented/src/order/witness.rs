//! The search for monomials that break ATO-2.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Field, Monomial, Packing, Result};

use crate::algebra::{Arithmetic, pack, unpack};
use crate::linear::{Vector, difference, sum};
use crate::rules::Rules;

/// How many of the least standard monomials are multiplied with each other, in turn.
const SAMPLES: [usize; 3] = [12, 48, 160];
/// An algebra of less than this dimension is searched whole.
const EXHAUSTIBLE: usize = 500;
/// The most divisors of suspects that join the sample, and the most from one suspect.
const DIVISORS: [usize; 2] = [160, 48];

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

/// `rules` are those of `arithmetic`, each with its leading term first.
pub(super) fn search<F: Field>(
    arithmetic: &Arithmetic<F>,
    rules: &Rules,
    order: &[Vector],
    suspects: &[Vector],
) -> Result<Search> {
    let least = rules.least_monomials(EXHAUSTIBLE, arithmetic.ring.budget())?;
    let is_finite = least.len() < EXHAUSTIBLE;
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
            .take(8 * DIVISORS[1]);
        all.filter(|divisor| rules.is_standard(divisor))
            .take(DIVISORS[1])
    });
    let divisors: Vec<Vector> = divisors.unique().take(DIVISORS[0]).collect();
    let packing = Packing::new(rules.len(), order)?;
    for (round, count) in SAMPLES
        .into_iter()
        .chain(is_finite.then_some(EXHAUSTIBLE))
        .enumerate()
    {
        let mut sample = Vec::new();
        for exponents in least
            .iter()
            .take(count)
            .chain(divisors.iter().filter(|_| round > 0))
            .unique()
        {
            sample.push((pack(&packing, exponents)?, exponents));
        }
        sample.sort();
        let sample: Vec<&Vector> = sample.into_iter().map(|(_, exponents)| exponents).collect();
        if let Some(violation) = in_table(arithmetic, rules, &packing, &sample)? {
            return Ok(Search::Found(Box::new(violation)));
        } else if is_finite && count >= least.len() {
            return Ok(Search::Exhausted);
        }
    }
    Ok(Search::Inconclusive)
}

/// A row and a column of the multiplication table.
type Cell = (usize, usize);

/// Checks the multiplication table of ascending monomials.
fn in_table<F: Field>(
    arithmetic: &Arithmetic<F>,
    rules: &Rules,
    packing: &Packing,
    sample: &[&Vector],
) -> Result<Option<Violation>> {
    let (algebra, ring) = (&arithmetic.algebra, &arithmetic.ring);
    let elements = sample
        .iter()
        .map(|exponents| Ok(ring.monomial(algebra.pack(exponents)?)));
    let elements: Vec<_> = elements.collect::<Result<_>>()?;
    // The lower triangle: each leading monomial, and whether it leads in every order.
    let mut table: Vec<Vec<(Option<Monomial>, bool)>> = Vec::new();
    for row in 0..sample.len() {
        let mut entries = Vec::new();
        for column in 0..=row {
            ring.budget().check()?;
            let product = ring.multiply(&elements[row], &elements[column])?;
            let terms = product
                .monomials()
                .map(|monomial| pack(packing, &algebra.exponents(monomial)));
            let leading = terms.process_results(|terms| terms.max())?;
            let factors = sum(sample[row], sample[column]);
            let law = rules
                .laws
                .iter()
                .find(|law| law.left == factors)
                .and_then(|law| law.leading());
            let is_declared = law.map(|term| pack(packing, term)).transpose()? == leading;
            entries.push((leading, is_declared || product.terms().len() == 1));
        }
        table.push(entries);
    }
    let entry = |(row, column): Cell| &table[row.max(column)][row.min(column)];
    let violation = |lower: Cell, upper: Cell, is_forced: bool| {
        let exponents = |monomial: &Monomial| unpack(packing, monomial);
        Some(Violation {
            factors: [lower.0, upper.0, lower.1, upper.1].map(|index| sample[index].clone()),
            products: [lower, upper]
                .map(|cell| entry(cell).0.as_ref().map(exponents).unwrap_or_default()),
            is_forced,
        })
    };
    // A monomial that comes twice in a column or on the diagonal breaks every order.
    for column in (0..sample.len()).map(Some).chain([None]) {
        let mut seen: AHashMap<&Monomial, Cell> = AHashMap::new();
        for cell in (0..sample.len()).map(|row| (row, column.unwrap_or(row))) {
            if let (Some(leading), true) = entry(cell)
                && let Some(earlier) = seen.insert(leading, cell)
            {
                return Ok(violation(earlier, cell, true));
            }
        }
    }
    // For each column, the greatest entry in the earlier rows, there or to the left.
    let mut greatest: Vec<Cell> = (0..sample.len()).map(|column| (0, column)).collect();
    for row in 1..sample.len() {
        for column in 0..sample.len() {
            let (cell, above) = ((row, column), greatest[column]);
            if entry(cell).0.is_some() && entry(above).0 >= entry(cell).0 {
                // Nothing is below 1 in any order.
                let is_one = entry(cell).0.as_ref().is_some_and(Monomial::is_one);
                return Ok(violation(above, cell, is_one && entry(cell).1));
            }
            let rivals = [above, cell, greatest[column.saturating_sub(1)]];
            greatest[column] = rivals
                .into_iter()
                .max_by_key(|&cell| &entry(cell).0)
                .unwrap_or(cell);
        }
    }
    Ok(None)
}
