//! Elimination in the direct sum of two free modules.
//!
//! Every term of the upper summand exceeds every term of the lower. So the elements of a basis that
//! lead in the lower summand lie in it, and are a basis of the submodule's part there. For the graph
//! of a map that part is the kernel, whether or not the algebra has zero divisors.

use pasl_core::{Ambient, Field, Polynomial, Position, Result};
use pasl_gb::GroebnerBasis;

pub(crate) struct DirectSum<F: Field> {
    pub(crate) whole: Ambient<F>,
    upper: Ambient<F>,
    pub(crate) lower: Ambient<F>,
}

impl<F: Field> DirectSum<F> {
    /// The sum in which the degrees of the lower summand are raised by `degrees`.
    pub(crate) fn new(upper: &Ambient<F>, lower: &Ambient<F>, degrees: u64) -> Result<Self> {
        let (mut above, below) = (upper.positions(), lower.positions());
        // With an offset in each position, an element of a graph has the content of its image.
        if let [only] = above.as_mut_slice()
            && only.offset().is_none()
        {
            *only = only.clone().with_offset(upper.scalars.algebra().one());
        }
        let blocks = below.iter().map(Position::block).max().unwrap_or(0) + 1;
        let above = above.iter().map(|position| raised(position, blocks, 0));
        let below = below.iter().map(|position| raised(position, 0, degrees));
        Ok(Self {
            whole: upper.with_positions(above.chain(below).collect())?,
            upper: upper.clone(),
            lower: lower.clone(),
        })
    }

    /// The sum that holds the graph of the map onto `images`, and the graph's generators.
    pub(crate) fn graph(
        target: &Ambient<F>,
        images: &[Polynomial<F>],
    ) -> Result<(Self, Vec<Polynomial<F>>)> {
        let source = target.with_positions(target.induced_positions(images)?)?;
        let sum = Self::new(target, &source, 0)?;
        let pairs = images.iter().zip(source.units()?);
        let graph = pairs.map(|(image, unit)| sum.pair(image, &unit));
        let graph = graph.collect::<Result<_>>()?;
        Ok((sum, graph))
    }

    pub(crate) fn pair(
        &self,
        upper: &Polynomial<F>,
        lower: &Polynomial<F>,
    ) -> Result<Polynomial<F>> {
        self.whole.ring.budget().check()?;
        let mut terms = Vec::with_capacity(upper.terms().len() + lower.terms().len());
        let parts = [
            (&self.upper, upper, 0),
            (&self.lower, lower, self.upper.rank()),
        ];
        for (summand, part, first) in parts {
            for (monomial, value) in part.terms() {
                let (scalar, position) = summand.split(monomial);
                terms.push((
                    self.whole.join(&scalar, Some(first + position))?,
                    value.clone(),
                ));
            }
        }
        Ok(Polynomial::from_terms(self.whole.ring.field(), terms))
    }

    /// The element as one of the lower summand, if it lies there.
    pub(crate) fn in_lower(&self, element: &Polynomial<F>) -> Result<Option<Polynomial<F>>> {
        self.whole.ring.budget().check()?;
        let mut terms = Vec::new();
        for (monomial, value) in element.terms() {
            let (scalar, position) = self.whole.split(monomial);
            let Some(position) = position.checked_sub(self.upper.rank()) else {
                return Ok(None);
            };
            terms.push((self.lower.join(&scalar, Some(position))?, value.clone()));
        }
        Ok(Some(Polynomial::from_terms(self.whole.ring.field(), terms)))
    }

    /// The reduced basis of a submodule's part in the lower summand.
    pub(crate) fn eliminate(&self, basis: &GroebnerBasis<F>) -> Result<Vec<Polynomial<F>>> {
        let parts = basis
            .elements()
            .iter()
            .map(|element| self.in_lower(element));
        parts.map_while(Result::transpose).collect()
    }
}

/// A position in the same place among its fellows, with its block and its degree raised.
fn raised(position: &Position, blocks: u64, degrees: u64) -> Position {
    let raised = Position::new(position.shift().saturating_add(degrees))
        .in_block(position.block().saturating_add(blocks));
    match position.offset() {
        Some(offset) => raised.with_offset(offset.clone()),
        None => raised,
    }
}
