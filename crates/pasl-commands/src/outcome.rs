//! The result of a command.

use std::any::Any;
use std::fmt::Debug;
use std::io;
use std::sync::Arc;

use pasl_hilbert::HilbertSeries;
use pasl_problem::Element;
use pasl_report::{Keys, Page, keys};
use serde::{Serialize, Serializer};

use crate::series;

/// A result that can be saved and printed.
pub trait Report: Any + Debug + Send + Sync {
    /// What its JSON and its Python dictionary hold.
    fn keys(&self) -> Keys;

    /// Writes it for people.
    fn print(&self, page: &mut Page) -> io::Result<()>;

    /// The same, with the notes that say if it is cut short or unproved.
    fn print_with_notes(&self, page: &mut Page, notes: &[String]) -> io::Result<()> {
        page.notes(notes)?;
        self.print(page)
    }

    /// The whole of it as LaTeX for math mode, if it is one formula.
    fn formula(&self) -> Option<String> {
        None
    }

    /// Whether it has degrees in it, which depend on a free module's shifts.
    fn shows_degrees(&self) -> bool {
        false
    }
}

/// The result of a command. Every kind has [keys](Report::keys), which are those of its JSON.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// Of `gb`, `universal` and the operations on ideals.
    #[non_exhaustive]
    Basis {
        /// The elements, monic and ascending.
        basis: Vec<Element>,
    },
    /// Of `member`.
    #[non_exhaustive]
    Membership {
        /// The elements asked about.
        elements: Vec<Element>,
        /// Whether each is in the ideal.
        members: Vec<bool>,
    },
    /// Of `dimension`.
    #[non_exhaustive]
    Dimension {
        /// The Krull dimension, or -1 for the unit ideal.
        dimension: i64,
    },
    /// Of `hilbert`.
    #[non_exhaustive]
    Series {
        /// The series, with its dimension and degree.
        series: HilbertSeries,
        /// The Hilbert polynomial in QQ\[t\], unless there is only a quasi-polynomial.
        polynomial: Option<Element>,
    },
    /// Of any other command, whose file defines it.
    Other(Arc<dyn Report>),
}

impl Outcome {
    pub(crate) fn of(report: impl Report) -> Self {
        Self::Other(Arc::new(report))
    }

    /// A result that is printed as a list of elements, and saved as these keys.
    pub(crate) fn list(elements: &[Element], keys: Keys) -> Self {
        let elements = elements.to_vec();
        Self::of(List { elements, keys })
    }

    /// The result as a type of its own, such as [`Solved`](crate::Solved), if it has that type.
    pub fn get<R: Report>(&self) -> Option<&R> {
        match self {
            Self::Other(report) => (&**report as &dyn Any).downcast_ref(),
            _ => None,
        }
    }
}

impl Report for Outcome {
    fn keys(&self) -> Keys {
        match self {
            Self::Basis { basis } => keys! { basis },
            Self::Membership { elements, members } => keys! { elements, members },
            Self::Dimension { dimension } => keys! { dimension },
            Self::Series { series, polynomial } => series::keys(series).and(keys! { polynomial }),
            Self::Other(report) => report.keys(),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        match self {
            Self::Basis { basis } => page.elements(basis),
            Self::Membership { members, .. } => {
                (members.iter()).try_for_each(|&is_member| page.yes_or_no(is_member))
            }
            Self::Dimension { dimension } => page.item(&dimension.to_string(), false),
            Self::Series { series, polynomial } => {
                series::print(page, series)?;
                match polynomial {
                    Some(polynomial) => page.row("polynomial", &polynomial.print(page.inline())),
                    None => page
                        .note("with these weights the Hilbert function is only a quasi-polynomial"),
                }
            }
            Self::Other(report) => report.print(page),
        }
    }

    fn print_with_notes(&self, page: &mut Page, notes: &[String]) -> io::Result<()> {
        match self {
            Self::Other(report) => report.print_with_notes(page, notes),
            _ => page.notes(notes).and_then(|()| self.print(page)),
        }
    }

    fn formula(&self) -> Option<String> {
        match self {
            Self::Series { series, .. } => Some(series::latex(series)),
            Self::Other(report) => report.formula(),
            _ => None,
        }
    }

    fn shows_degrees(&self) -> bool {
        match self {
            Self::Other(report) => report.shows_degrees(),
            _ => matches!(self, Self::Series { .. }),
        }
    }
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.keys().serialize(serializer)
    }
}

#[derive(Debug)]
struct List {
    elements: Vec<Element>,
    keys: Keys,
}

impl Report for List {
    fn keys(&self) -> Keys {
        self.keys.clone()
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.elements(&self.elements)
    }

    fn shows_degrees(&self) -> bool {
        self.keys.0.iter().any(|(name, _)| *name == "degrees")
    }
}
