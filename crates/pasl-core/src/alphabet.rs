//! The symbols that name an algebra's elements.

use std::collections::BTreeSet;

use crate::Symbol;

/// What may be written in an algebra: symbols with indices, names, or both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Alphabet {
    /// The minors or brackets, if the algebra has one generic matrix.
    pub indexed: Option<Indexed>,
    /// The name and the symbols of each generic matrix, if it has several.
    pub factors: Vec<(String, Indexed)>,
    /// The generators that have names.
    pub names: Vec<String>,
}

/// The symbols with indices, which all come from one generic matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Indexed {
    /// Each minor of a matrix, as a [`Symbol::Minor`].
    Minors {
        /// The number of rows.
        rows: u32,
        /// The number of columns.
        columns: u32,
    },
    /// The minors on the top rows of a matrix, each as the [`Symbol::Bracket`] of its columns.
    Brackets {
        /// Their lengths, ascending.
        sizes: Vec<u32>,
        /// The greatest index.
        space: u32,
    },
    /// Each Pfaffian of a skew matrix of this size as a [`Symbol::Bracket`], and each minor.
    Skew(u32),
    /// Each minor of a symmetric matrix of this size.
    Symmetric(u32),
}

impl Alphabet {
    /// The least alphabet of minors or brackets, and of names, that has these symbols.
    pub fn of(symbols: impl IntoIterator<Item = Symbol>) -> Self {
        let (mut names, mut sizes) = (Vec::new(), BTreeSet::new());
        let (mut last_row, mut last_column) = (0, 0);
        let mut factors: Vec<(String, Vec<Symbol>)> = Vec::new();
        for symbol in symbols {
            match symbol {
                Symbol::Minor { rows, columns } => {
                    last_row = rows.into_iter().fold(last_row, u32::max);
                    last_column = columns.into_iter().fold(last_column, u32::max);
                }
                Symbol::Bracket(indices) => {
                    sizes.insert(indices.len() as u32);
                    last_column = indices.into_iter().fold(last_column, u32::max);
                }
                Symbol::Name(name) => names.push(name),
                Symbol::Of(name, symbol) => {
                    match factors.iter_mut().find(|factor| factor.0 == name) {
                        Some((_, symbols)) => symbols.push(*symbol),
                        None => factors.push((name, vec![*symbol])),
                    }
                }
            }
        }
        let indexed = match (last_row, last_column) {
            (0, 0) => None,
            (0, space) => Some(Indexed::Brackets {
                sizes: sizes.into_iter().collect(),
                space,
            }),
            (rows, columns) => Some(Indexed::Minors { rows, columns }),
        };
        let factor = |(name, symbols): (_, Vec<Symbol>)| Some((name, Self::of(symbols).indexed?));
        let factors = factors.into_iter().filter_map(factor).collect();
        Self {
            indexed,
            factors,
            names,
        }
    }

    /// Each generic matrix, with the name that its symbols bear if it is one of several.
    pub fn matrices(&self) -> impl Iterator<Item = (Option<&str>, &Indexed)> {
        let named = self
            .factors
            .iter()
            .map(|(name, indexed)| (Some(&**name), indexed));
        self.indexed
            .iter()
            .map(|indexed| (None, indexed))
            .chain(named)
    }

    /// The generic matrix whose symbols bear this name, or none.
    pub fn matrix(&self, name: Option<&str>) -> Option<&Indexed> {
        self.matrices()
            .find(|matrix| matrix.0 == name)
            .map(|matrix| matrix.1)
    }

    /// The same alphabet with more names, after those that it has.
    #[must_use]
    pub fn with_names(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.names.extend(names.into_iter().map(Into::into));
        self
    }
}

impl From<Indexed> for Alphabet {
    fn from(indexed: Indexed) -> Self {
        Self {
            indexed: Some(indexed),
            ..Self::default()
        }
    }
}

impl Indexed {
    /// The numbers of rows and of columns of the generic matrix.
    pub fn extents(&self) -> [u32; 2] {
        match self {
            Self::Minors { rows, columns } => [*rows, *columns],
            Self::Brackets { sizes, space } => [sizes.last().copied().unwrap_or(0), *space],
            Self::Skew(size) | Self::Symmetric(size) => [*size; 2],
        }
    }

    /// Whether each minor of the generic matrix, and so each entry, is an element.
    pub fn has_minors(&self) -> bool {
        !matches!(self, Self::Brackets { .. })
    }

    /// The lengths that a bracket may have, ascending.
    pub fn bracket_sizes(&self) -> Vec<u32> {
        match self {
            Self::Brackets { sizes, .. } => sizes.clone(),
            Self::Skew(size) => (2..=*size).step_by(2).collect(),
            Self::Minors { .. } | Self::Symmetric(_) => Vec::new(),
        }
    }
}
