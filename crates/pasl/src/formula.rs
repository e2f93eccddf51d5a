//! A generator as a function of free parameters, by which it is evaluated without straightening.

use pasl_core::Symbol;

/// A generator of a ring as a polynomial in independent parameters.
pub(crate) enum Formula {
    /// It is a parameter itself.
    Parameter,
    /// The determinant of this square matrix.
    Determinant(Vec<Vec<Entry>>),
}

/// A multiple of the parameter at one place of the generic matrix.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// 1, -1 or 0.
    pub(crate) sign: i64,
    /// The row and the column.
    pub(crate) place: [u32; 2],
}

/// The formula of each symbol that a ring reads.
pub(crate) type Formulas = fn(&Symbol) -> Formula;

impl Formula {
    /// A minor, or a bracket as the minor on the top rows, of a matrix of independent entries.
    pub(crate) fn of_generic_matrix(symbol: &Symbol) -> Self {
        let minor = |rows: &mut dyn Iterator<Item = u32>, columns: &[u32]| {
            let entry = |row, column| Entry {
                sign: 1,
                place: [row, column],
            };
            let row = |row| columns.iter().map(|&column| entry(row, column)).collect();
            Self::Determinant(rows.map(row).collect())
        };
        match symbol {
            Symbol::Minor { rows, columns } => minor(&mut rows.iter().copied(), columns),
            Symbol::Bracket(columns) => minor(&mut (1..=columns.len() as u32), columns),
            _ => Self::Parameter,
        }
    }
}
