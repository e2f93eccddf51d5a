//! Linear dependences among elements of a ring.

use ahash::AHashMap;
use pasl_arith::SparseEchelon;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring};

/// The places of some elements, descending, each with a factor. The first factor is 1.
pub(crate) type Dependence<F> = Vec<(usize, <F as pasl_arith::Domain>::Element)>;

/// The span of some elements.
pub(crate) struct Span<F: Field> {
    /// The leading monomials of its elements.
    pub leading: Vec<Monomial>,
    /// For each element that is a combination of earlier ones, a sum that is 0. Its other elements
    /// are not such combinations.
    pub dependences: Vec<Dependence<F>>,
}

impl<F: Field> Span<F> {
    pub fn of(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Self> {
        let (field, budget) = (ring.field(), ring.budget());
        let mut columns: AHashMap<&Monomial, u32> = AHashMap::new();
        for element in elements {
            budget.check()?;
            columns.extend(element.monomials().map(|monomial| (monomial, 0)));
        }
        // With the greatest monomials first, elements that lead differently need no elimination.
        let mut monomials: Vec<&Monomial> = columns.keys().copied().collect();
        monomials.sort_unstable_by(|left, right| right.cmp(left));
        columns.extend(monomials.iter().copied().zip(0..));

        // Further columns follow how each row was combined.
        let last = monomials.len() + elements.len();
        let mut echelon = SparseEchelon::new(last + 1);
        let (mut leading, mut dependences) = (Vec::new(), Vec::new());
        for (place, element) in elements.iter().enumerate() {
            let entries = (element.terms()).map(|(own, value)| (columns[own], value.clone()));
            let row: Vec<_> = entries
                .chain([((last - place) as u32, field.one())])
                .collect();
            let row = echelon.reduce(field, &row, budget)?;
            if let Some(&monomial) = monomials.get(row[0].0 as usize) {
                leading.push(monomial.clone());
                echelon.insert(field, &row, budget)?;
            } else {
                let terms = row
                    .into_iter()
                    .map(|(at, value)| (last - at as usize, value));
                dependences.push(terms.collect());
            }
        }
        Ok(Self {
            leading,
            dependences,
        })
    }
}
