//! Conversion between standard monomials and the entries of the generic matrix.

use ahash::AHashMap;
use itertools::iproduct;
use pasl_core::{
    Algebra, Error, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring,
};

use crate::frame::Indices;
use crate::{Family, Side, Tableaux, minor, rewriting};

/// The ordinary polynomial ring in the entries behind a ring of [`Tableaux`].
///
/// Its variables are written `(i|j)` and ordered row by row. A bracket of length t is the minor on
/// the top t rows. A symmetric matrix has the variables with i ≤ j, and a skew one those with i < j.
#[derive(Clone, Debug)]
pub struct Entries<F: Field> {
    tableaux: Tableaux,
    /// The row and column of each variable, ascending.
    places: Vec<(u32, u32)>,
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
        let family = tableaux.family();
        let [rows, columns] = [Side::Rows, Side::Columns].map(|side| family.extent(side));
        let mut places: Vec<(u32, u32)> = iproduct!(1..=rows, 1..=columns).collect();
        places.retain(|(row, column)| match family {
            Family::Matrix { .. } | Family::Brackets { .. } => true,
            Family::Skew { .. } => row < column,
            Family::Symmetric { .. } => row <= column,
        });
        let symbols = places.iter().map(|&(row, column)| minor([row], [column]));
        let variables = PolynomialAlgebra::with_symbols(symbols.collect(), order)?;
        let ordinary = ring.with_algebra(std::sync::Arc::new(variables.clone()));
        Ok(Self {
            tableaux,
            places,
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
                    known.insert(generator.clone(), self.expand_generator(generator)?);
                }
                Ok(known[generator].clone())
            })
    }

    fn expand_generator(&self, generator: &Monomial) -> Result<Polynomial<F>> {
        let [mut rows, columns] = self.tableaux.indices(generator);
        let is_pfaffian = matches!(self.tableaux.family(), Family::Skew { .. });
        let choices = (1..=columns.len() as u64).step_by(if is_pfaffian { 2 } else { 1 });
        let term_bytes = (size_of::<Monomial>() + self.places.len()) as u64;
        self.ordinary
            .budget()
            .reserve(choices.fold(term_bytes, u64::saturating_mul))?;
        if let Family::Brackets { .. } = self.tableaux.family() {
            rows = (1..=columns.len() as u32).collect();
        }
        let (mut exponents, mut terms) = (vec![0; self.places.len()], Vec::new());
        self.add_matchings([&rows, &columns], 1, &mut exponents, &mut terms)?;
        Ok(Polynomial::from_terms(self.ordinary.field(), terms))
    }

    /// Adds the terms of a determinant, or of a Pfaffian if there are no rows, each times the monomial
    /// with these `exponents`. Both expand along their first row, with signs that alternate.
    fn add_matchings(
        &self,
        [rows, columns]: [&[u32]; 2],
        sign: i64,
        exponents: &mut [u64],
        terms: &mut Vec<(Monomial, F::Element)>,
    ) -> Result<()> {
        let (row, rows, columns) = match (rows, columns) {
            ([row, rows @ ..], _) => (*row, rows, columns),
            ([], [row, columns @ ..]) => (*row, rows, columns),
            ([], []) => {
                terms.push((
                    self.variables.monomial(exponents)?,
                    self.ordinary.field().integer(sign),
                ));
                return self.ordinary.budget().check();
            }
        };
        for (place, &column) in columns.iter().enumerate() {
            // An entry of a symmetric matrix that is no variable is its mirror image.
            let entry = match self.tableaux.family() {
                Family::Symmetric { .. } if row > column => (column, row),
                _ => (row, column),
            };
            let variable = self.places.partition_point(|&other| other < entry);
            let mut others = Indices::from_slice(columns);
            others.remove(place);
            exponents[variable] += 1;
            self.add_matchings(
                [rows, &others],
                sign * rewriting::sign(place),
                exponents,
                terms,
            )?;
            exponents[variable] -= 1;
        }
        Ok(())
    }

    /// A polynomial in the entries, in standard monomials. In a ring of brackets it fails unless
    /// the polynomial is one in the brackets.
    pub fn straighten(&self, polynomial: &Polynomial<F>) -> Result<Polynomial<F>> {
        if !matches!(self.tableaux.family(), Family::Brackets { .. }) {
            return self.ordinary.transfer(polynomial, &self.standard);
        }
        // Under the lexicographic order a tableau leads with its rows' contents, which determine it.
        let lex = Self::new(&self.standard)?;
        let width = self.tableaux.family().extent(Side::Columns) as usize;
        let (mut rest, mut terms) = (
            self.ordinary.transfer(polynomial, &lex.ordinary)?,
            Vec::new(),
        );
        while let Some((leading, coefficient)) = { rest.owned_terms().next() } {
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
