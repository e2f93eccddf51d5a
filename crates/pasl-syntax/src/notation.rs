//! What a reader and a printer must know about a ring.

use pasl_core::{Algebra, Budget, Field, Ring, Structure, Symbol};

use crate::names::Names;
use crate::{RingSpec, Source};

/// The generators that a ring has.
#[derive(Clone, Debug)]
pub(crate) enum Alphabet {
    Minors { rows: u32, columns: u32 },
    Brackets { heights: Vec<u32>, indices: u32 },
    Names(Vec<String>),
}

/// How the generators of one ring are written. It makes a [`Reader`](crate::Reader), and prints.
#[derive(Clone, Debug)]
pub struct Notation {
    pub(crate) alphabet: Alphabet,
    pub(crate) spellings: Names,
    pub(crate) characteristic: u64,
    is_zero_based: bool,
}

impl Notation {
    /// The notation of a ring, or of a free module's scalars, with indices from 1.
    pub fn of<F: Field>(ring: &Ring<F>) -> pasl_core::Result<Self> {
        let algebra = match ring.algebra().structure() {
            Structure::Module(module) => module.algebra(),
            _ => ring.algebra(),
        };
        let alphabet = Alphabet::of(&**algebra, ring.budget())?;
        let spellings = match &alphabet {
            Alphabet::Names(names) => Names::new(names),
            _ => Names::default(),
        };
        Ok(Self {
            alphabet,
            spellings,
            characteristic: ring.field().characteristic(),
            is_zero_based: false,
        })
    }

    /// The same notation with rows, columns and bracket indices from 0, if `is_zero_based`.
    #[must_use]
    pub fn zero_based(self, is_zero_based: bool) -> Self {
        Self {
            is_zero_based,
            ..self
        }
    }

    /// The number of the first row, column or bracket index: 1 or 0.
    pub fn first_index(&self) -> u32 {
        u32::from(!self.is_zero_based)
    }

    /// The names of the generators. A ring of minors or brackets has none.
    pub fn names(&self) -> &[String] {
        match &self.alphabet {
            Alphabet::Names(names) => names,
            _ => &[],
        }
    }

    pub(crate) fn has_one_digit_indices(&self) -> bool {
        let count = match self.alphabet {
            Alphabet::Minors { rows, columns } => rows.max(columns),
            Alphabet::Brackets { indices, .. } => indices,
            Alphabet::Names(_) => 0,
        };
        count + self.first_index() <= 10
    }

    /// An example of a generator, for an error message.
    pub(crate) fn spelling_hint(&self) -> String {
        match &self.alphabet {
            Alphabet::Minors { .. } => {
                "write a minor as (1,2|1,3) and an entry as (1|2) or x[1,2]".into()
            }
            Alphabet::Brackets { heights, .. } => {
                let height = heights.last().map_or(1, |&height| height.min(12));
                let indices = itertools::join((self.first_index()..).take(height as usize), ",");
                format!("write a bracket as [{indices}] or p_{{{indices}}}")
            }
            Alphabet::Names(_) => {
                "this ring's generators have names; write an ideal as ideal(…)".into()
            }
        }
    }
}

impl Alphabet {
    fn of(algebra: &dyn Algebra, budget: &Budget) -> pasl_core::Result<Self> {
        // The built-in rings may have too many generators to list, but their names tell all.
        let brackets = |heights, indices| Ok(Self::Brackets { heights, indices });
        if matches!(algebra.structure(), Structure::Hibi(_)) {
            match RingSpec::parse(&Source::from(&*algebra.to_string())) {
                Ok(RingSpec::Matrix(rows, columns)) => return Ok(Self::Minors { rows, columns }),
                Ok(RingSpec::Grassmannian(k, n)) => return brackets(vec![k], n),
                Ok(RingSpec::Flag(heights, n)) => return brackets(heights, n),
                _ => {}
            }
        }
        let (mut names, mut heights) = (Vec::new(), std::collections::BTreeSet::new());
        let (mut last_row, mut last_column) = (0, 0);
        for generator in algebra.generators(budget)? {
            match algebra.symbol(&generator) {
                Symbol::Minor { rows, columns } => {
                    last_row = rows.into_iter().fold(last_row, u32::max);
                    last_column = columns.into_iter().fold(last_column, u32::max);
                }
                Symbol::Bracket(indices) => {
                    heights.insert(indices.len() as u32);
                    last_column = indices.into_iter().fold(last_column, u32::max);
                }
                other => names.push(other.to_string()),
            }
        }
        match (last_row, last_column) {
            (0, 0) => Ok(Self::Names(names)),
            (0, indices) => brackets(heights.into_iter().collect(), indices),
            (rows, columns) => Ok(Self::Minors { rows, columns }),
        }
    }
}
