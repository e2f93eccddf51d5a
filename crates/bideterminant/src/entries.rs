//! Conversion between standard monomials and the entries of the generic matrix.

use ahash::AHashMap;
use itertools::{Itertools, iproduct};
use pasl_core::{
    Algebra, Error, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring,
};

use crate::{Family, Side, Tableaux, minor};

/// The ordinary polynomial ring in the entries behind a ring of [`Tableaux`].
///
/// Its variables are written `(i|j)` and ordered row by row. A bracket of length t is the minor on
/// the top t rows.
#[derive(Clone, Debug)]
pub struct Entries<F: Field> {
    tableaux: Tableaux,
    standard: Ring<F>,
    variables: PolynomialAlgebra,
    ordinary: Ring<F>,
}

impl<F: Field> Entries<F> {
    /// The entries of a ring of [`Tableaux`], in lexicographic order: a minor leads with its diagonal.
    pub fn new(ring: &Ring<F>) -> Result<Self> {
        Self::with_order(ring, PolynomialOrder::Lex)
    }

    /// The entries under another order.
    pub fn with_order(ring: &Ring<F>, order: PolynomialOrder) -> Result<Self> {
        let no_matrix = || Error::Invalid(format!("{} has no matrix of entries", ring.algebra()));
        let tableaux = ring
            .algebra()
            .downcast::<Tableaux>()
            .ok_or_else(no_matrix)?
            .clone();
        let [rows, columns] =
            [Side::Rows, Side::Columns].map(|side| tableaux.family().extent(side));
        let symbols = iproduct!(1..=rows, 1..=columns).map(|(row, column)| minor([row], [column]));
        let variables = PolynomialAlgebra::with_symbols(symbols.collect(), order)?;
        let ordinary = ring.with_algebra(std::sync::Arc::new(variables.clone()));
        Ok(Self {
            tableaux,
            standard: ring.clone(),
            variables,
            ordinary,
        })
    }

    /// The polynomial ring in the entries.
    pub fn ring(&self) -> &Ring<F> {
        &self.ordinary
    }

    /// An element in standard monomials, as a polynomial in the entries.
    pub fn expand(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let mut known: AHashMap<Monomial, Polynomial<F>> = AHashMap::new();
        self.standard
            .substitute(element, &self.ordinary, |generator| {
                if !known.contains_key(generator) {
                    known.insert(generator.clone(), self.determinant(generator)?);
                }
                Ok(known[generator].clone())
            })
    }

    fn determinant(&self, generator: &Monomial) -> Result<Polynomial<F>> {
        let [rows, columns] = self.tableaux.indices(generator);
        let (field, width) = (
            self.ordinary.field(),
            self.tableaux.family().extent(Side::Columns),
        );
        let count = (1..=columns.len() as u64).fold(1, u64::saturating_mul);
        let term_bytes = size_of::<Monomial>() + self.variables.variables().len();
        self.ordinary
            .budget()
            .reserve(count.saturating_mul(term_bytes as u64))?;
        let mut terms = Vec::new();
        for permutation in columns.iter().permutations(columns.len()) {
            self.ordinary.budget().check()?;
            let mut exponents: Vec<u64> = vec![0; self.variables.variables().len()];
            for (place, &column) in permutation.iter().enumerate() {
                let row = rows.get(place).map_or(place as u32, |row| row - 1);
                exponents[(row * width + column - 1) as usize] = 1;
            }
            let inversions = permutation
                .iter()
                .tuple_combinations()
                .filter(|(first, second)| first > second)
                .count();
            let sign = if inversions.is_multiple_of(2) { 1 } else { -1 };
            terms.push((self.variables.monomial(&exponents)?, field.integer(sign)));
        }
        Ok(Polynomial::from_terms(field, terms))
    }

    /// A polynomial in the entries, in standard monomials. In a ring of brackets it fails unless
    /// the polynomial is one in the brackets.
    pub fn straighten(&self, polynomial: &Polynomial<F>) -> Result<Polynomial<F>> {
        if let Family::Matrix { .. } = self.tableaux.family() {
            return self.ordinary.transfer(polynomial, &self.standard);
        }
        // Under the lexicographic order a tableau leads with its rows' contents, which determine it.
        let lex = Self::new(&self.standard)?;
        let width = self.tableaux.family().extent(Side::Columns) as usize;
        let (mut rest, mut terms) = (
            self.ordinary.transfer(polynomial, &lex.ordinary)?,
            Vec::new(),
        );
        while let Some((leading, coefficient)) = rest.terms().first().cloned() {
            let exponents = lex.variables.exponents(&leading);
            let tableau = self
                .tableaux
                .with_row_contents(&exponents.chunks(width).collect::<Vec<_>>());
            let term = Polynomial::from_terms(
                self.standard.field(),
                tableau.map(|tableau| (tableau, coefficient)),
            );
            let expansion = lex.expand(&term)?;
            if expansion.leading_monomial() != Some(&leading) {
                let (term, ring) = (
                    lex.ordinary.monomial(leading),
                    &self.tableaux as &dyn Algebra,
                );
                let term = lex.ordinary.display(&term);
                return Err(Error::Invalid(format!(
                    "the polynomial is not in {ring}: no tableau leads with {term}"
                )));
            }
            rest = lex.ordinary.subtract(&rest, &expansion);
            terms.push(term);
        }
        Ok(self.standard.sum(terms))
    }
}
