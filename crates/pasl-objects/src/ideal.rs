//! An ideal that knows its ring.

use std::sync::Arc;

use itertools::Itertools;
use pasl_commands::{Command, Outcome, Request, answer};
use pasl_ideal::Memory;
use pasl_problem::{AnyRing, Budget, Element, Failure, Input};

/// An ideal of an [`AnyRing`]. Nothing is read or listed before the first question, and clones share
/// what has been found. Indices count from the ring's base.
#[derive(Clone, Debug)]
pub struct AnyIdeal {
    ring: AnyRing,
    generators: Vec<Input>,
    memory: Arc<Memory>,
}

impl AnyIdeal {
    /// The ideal of elements, or of any texts that the command reads.
    pub fn new(ring: &AnyRing, generators: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            ring: ring.clone(),
            generators: generators.into_iter().map(Into::into).collect(),
            memory: Arc::default(),
        }
    }

    /// That of the generic matrix's minors of one size.
    pub fn minors(ring: &AnyRing, size: u32) -> Self {
        Self::new(ring, [format!("minors({size})")])
    }

    /// That of its minors on consecutive rows and columns.
    pub fn adjacent(ring: &AnyRing, size: u32) -> Self {
        Self::new(ring, [format!("adjacent({size})")])
    }

    /// That of its minors within a union of rectangles, each given by its rows and its columns.
    pub fn ladder(ring: &AnyRing, size: u32, rectangles: &[[&[u32]; 2]]) -> Self {
        let rectangle = |own: &[&[u32]; 2]| own.map(|lines| lines.iter().join(",")).join("|");
        let rectangles = rectangles.iter().map(rectangle).join("; ");
        Self::new(ring, [format!("ladder({size}; {rectangles})")])
    }

    /// That of the positroid variety of a decorated permutation.
    pub fn positroid(ring: &AnyRing, permutation: &[u32]) -> Self {
        Self::new(
            ring,
            [format!("positroid({})", permutation.iter().join(","))],
        )
    }

    /// That of the irreducible representation with these row lengths.
    pub fn shape(ring: &AnyRing, rows: &[u32]) -> Self {
        Self::new(ring, [format!("shape({})", rows.iter().join(","))])
    }

    /// The ring.
    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }

    /// A request about the ideal, for [`answer`] once it has the command's other arguments.
    pub fn request(&self, command: Command) -> Request {
        let mut request = Request::new(&self.ring, command);
        (request.generators, request.memory) = (self.generators.clone(), self.memory.clone());
        request
    }

    /// The reduced basis.
    pub fn basis(&self, budget: &Budget) -> Result<Vec<Element>, Failure> {
        match answer(&self.request(Command::Gb), budget)?.outcome {
            Outcome::Basis { basis, .. } => Ok(basis),
            other => unreachable!("gb gives a basis, not {other:?}"),
        }
    }

    /// Whether it holds an element, or all of the ideal of a text.
    pub fn contains(&self, element: impl Into<Input>, budget: &Budget) -> Result<bool, Failure> {
        let mut request = self.request(Command::Member);
        request.elements.push(element.into());
        match answer(&request, budget)?.outcome {
            Outcome::Membership { members, .. } => Ok(!members.contains(&false)),
            other => unreachable!("member gives verdicts, not {other:?}"),
        }
    }

    /// The Krull dimension of the quotient, or -1 for the unit ideal.
    pub fn dimension(&self, budget: &Budget) -> Result<i64, Failure> {
        match answer(&self.request(Command::Dimension), budget)?.outcome {
            Outcome::Dimension { dimension, .. } => Ok(dimension),
            other => unreachable!("dimension gives a number, not {other:?}"),
        }
    }

    /// The dimension of the ring less that of the quotient. The unit ideal has none.
    pub fn codimension(&self, budget: &Budget) -> Result<Option<u64>, Failure> {
        let own = self.dimension(budget)?;
        let whole = Self::new(&self.ring, [""; 0]).dimension(budget)?;
        Ok((own >= 0).then(|| whole.abs_diff(own)))
    }
}
