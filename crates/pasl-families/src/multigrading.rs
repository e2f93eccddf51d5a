//! Gradings by several degrees.

use pasl_core::{Error, Field, Indexed, Monomial, Polynomial, Result, Ring, Symbol};
use serde::{Deserialize, Serialize};

use crate::family::family_of;

/// A grading by several degrees. Each also has one degree for each polynomial factor of the ring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grading {
    /// How often each row of the generic matrix occurs.
    Rows,
    /// How often each column occurs.
    Columns,
    /// The rows, and then the columns.
    Both,
    /// In a ring of brackets, one degree for each length of bracket. In any other, the usual degree.
    #[default]
    Sizes,
}

/// One of the degrees of a grading, by what it counts.
enum Count {
    Row(u32),
    Column(u32),
    /// An index of a skew or symmetric matrix, whose rows and columns are scaled together.
    Index(u32),
    Brackets(u32),
    /// The degree in the variables of one polynomial factor.
    Factor(Vec<Symbol>),
    /// The degree in the generators that are in no such factor.
    Rest,
    /// One of those, for the generators of a named factor only.
    Of(String, Box<Count>),
}

impl Count {
    /// The degrees of one generic matrix.
    fn of(indexed: &Indexed, grading: Grading) -> Vec<Self> {
        match (indexed, grading) {
            (Indexed::Brackets { sizes, .. }, Grading::Sizes) => {
                sizes.iter().copied().map(Self::Brackets).collect()
            }
            (_, Grading::Sizes) => vec![Self::Rest],
            (Indexed::Skew(size) | Indexed::Symmetric(size), _) => {
                (1..=*size).map(Self::Index).collect()
            }
            _ => {
                let [rows, columns] = indexed.extents();
                let rows = (1..=rows).filter(|_| grading != Grading::Columns);
                let columns = (1..=columns).filter(|_| grading != Grading::Rows);
                rows.map(Self::Row)
                    .chain(columns.map(Self::Column))
                    .collect()
            }
        }
    }

    /// The name of its variable, if it counts an index.
    fn name(&self) -> Option<String> {
        match self {
            Self::Row(index) | Self::Index(index) => Some(format!("x{index}")),
            Self::Column(index) => Some(format!("y{index}")),
            Self::Of(factor, count) => Some(format!("{factor}_{}", count.name()?)),
            _ => None,
        }
    }
}

/// A grading of one ring. It goes by symbols, so it also grades the ring's entries.
pub struct Multigrading {
    counts: Vec<Count>,
    free: Vec<Symbol>,
}

impl Multigrading {
    /// The grading of this ring, unless it has no rows or columns to count.
    pub fn new<F: Field>(ring: &Ring<F>, grading: Grading) -> Result<Self> {
        let (algebra, factors) = (ring.algebra(), family_of(ring).free_variables());
        let alphabet = algebra.alphabet(ring.budget())?;
        let free: Vec<Symbol> = factors
            .iter()
            .flat_map(|own| own.variables())
            .cloned()
            .collect();
        let mut counts = Vec::new();
        for (name, indexed) in alphabet.matrices() {
            counts.extend(
                Count::of(indexed, grading)
                    .into_iter()
                    .map(|count| match name {
                        Some(name) => Count::Of(name.into(), count.into()),
                        None => count,
                    }),
            );
        }
        if counts.is_empty() && grading != Grading::Sizes {
            return Err(Error::Invalid(format!(
                "{algebra} has no rows or columns: its grading is sizes"
            )));
        } else if counts.is_empty() && (factors.is_empty() || alphabet.names.len() != free.len()) {
            counts.push(Count::Rest);
        }
        counts.extend(
            factors
                .iter()
                .map(|own| Count::Factor(own.variables().to_vec())),
        );
        Ok(Self { counts, free })
    }

    /// A variable for each degree: x for rows, y for columns, and t for the others.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.counts.iter().map_while(Count::name).collect();
        match self.counts.len() - names.len() {
            1 => names.push("t".into()),
            others => names.extend((1..=others).map(|number| format!("t{number}"))),
        }
        names
    }

    /// The degrees of a monomial of the ring, or of a polynomial ring that stands for it.
    pub fn degree<F: Field>(&self, ring: &Ring<F>, monomial: &Monomial) -> Vec<u64> {
        let (algebra, mut degrees) = (ring.algebra(), vec![0; self.counts.len()]);
        for (generator, exponent) in algebra.factors(monomial) {
            let (symbol, degree) = (algebra.symbol(&generator), algebra.degree(&generator));
            for (sum, count) in degrees.iter_mut().zip(&self.counts) {
                *sum += exponent * self.share(count, &symbol, degree);
            }
        }
        degrees
    }

    fn share(&self, count: &Count, symbol: &Symbol, degree: u64) -> u64 {
        let has = |indices: &[u32], index: &u32| u64::from(indices.contains(index));
        match (count, symbol) {
            (Count::Row(row), Symbol::Minor { rows, .. }) => has(rows, row),
            // A bracket is a minor on the top rows.
            (Count::Row(row), Symbol::Bracket(own)) => u64::from(*row as usize <= own.len()),
            (Count::Column(column), Symbol::Minor { columns, .. }) => has(columns, column),
            (Count::Index(index), Symbol::Minor { rows, columns }) => {
                has(rows, index) + has(columns, index)
            }
            (Count::Column(index) | Count::Index(index), Symbol::Bracket(own)) => has(own, index),
            (Count::Brackets(size), Symbol::Bracket(own)) => u64::from(own.len() == *size as usize),
            (Count::Factor(variables), _) if variables.contains(symbol) => degree,
            (Count::Of(name, count), Symbol::Of(own, symbol)) if name == own => {
                self.share(count, symbol, degree)
            }
            (Count::Rest, _) if !self.free.contains(symbol) => degree,
            _ => 0,
        }
    }

    /// The nonzero homogeneous parts of an element.
    pub fn parts<F: Field>(
        &self,
        ring: &Ring<F>,
        element: &Polynomial<F>,
    ) -> Result<Vec<Polynomial<F>>> {
        let mut parts = std::collections::BTreeMap::<Vec<u64>, Vec<_>>::new();
        for term in element.owned_terms() {
            ring.budget().check()?;
            parts
                .entry(self.degree(ring, &term.0))
                .or_default()
                .push(term);
        }
        let parts = parts.into_values();
        Ok(parts
            .map(|terms| Polynomial::from_terms(ring.field(), terms))
            .collect())
    }
}
