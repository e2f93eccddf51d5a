//! A generator as a function of free parameters, by which it is evaluated without straightening.

use pasl_core::Symbol;

/// A generator of a ring as a polynomial in independent parameters.
pub enum Formula {
    /// It is a parameter itself.
    Parameter,
    /// The determinant of this square matrix.
    Determinant(Vec<Vec<Entry>>),
    /// The Pfaffian of this skew matrix of even size.
    Pfaffian(Vec<Vec<Entry>>),
}

/// A multiple of the parameter at one place of the generic matrix.
#[derive(Clone, Copy)]
pub struct Entry {
    /// 1, -1 or 0.
    pub sign: i64,
    /// The row and the column.
    pub place: [u32; 2],
}

/// The formula of each symbol that a ring reads.
pub type Formulas = fn(&Symbol) -> Formula;

impl Formula {
    /// A minor, or a bracket as the minor on the top rows, of a matrix of independent entries.
    pub fn of_generic_matrix(symbol: &Symbol) -> Self {
        let entry = |row, column| Entry {
            sign: 1,
            place: [row, column],
        };
        match symbol {
            Symbol::Minor { rows, columns } => Self::Determinant(submatrix(rows, columns, entry)),
            Symbol::Bracket(columns) => {
                let rows = Vec::from_iter(1..=columns.len() as u32);
                Self::Determinant(submatrix(&rows, columns, entry))
            }
            _ => Self::Parameter,
        }
    }
}

/// The entries in some rows and columns, in the order given.
pub fn submatrix(
    rows: &[u32],
    columns: &[u32],
    entry: impl Fn(u32, u32) -> Entry,
) -> Vec<Vec<Entry>> {
    let row = |&row: &u32| columns.iter().map(|&column| entry(row, column)).collect();
    rows.iter().map(row).collect()
}
