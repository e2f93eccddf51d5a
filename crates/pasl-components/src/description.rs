//! A component as a small problem: the question's generators and some more, saturated by some factors.

use itertools::Itertools;
use pasl_core::{Field, Polynomial, Result};
use pasl_strata::Stratum;
use pasl_strata::cases::{Chart, Sparse};

use crate::factors::Factoring;
use crate::piece::Piece;
use crate::search::Question;

#[derive(Clone)]
pub(crate) struct Description<F: Field> {
    pub(crate) dimension: usize,
    /// The places of all coordinates that vanish on it, ascending.
    pub(crate) vanishing: Vec<usize>,
    /// The generators beside those and the question's.
    pub(crate) further: Vec<Polynomial<F>>,
    pub(crate) nonzero: Vec<Polynomial<F>>,
}

impl<F: Field> Description<F> {
    /// That of a piece, on which the coordinates that are marked in `vanishes` do.
    pub(crate) fn of(
        question: &Question<F>,
        factoring: &Factoring,
        chart: &mut Chart,
        piece: &Piece<F>,
        vanishes: &[bool],
    ) -> Result<Self> {
        let (ring, arithmetic) = (question.ring, &factoring.arithmetic);
        let mut description = Self {
            dimension: piece.dimension,
            vanishing: vanishes.iter().positions(|&vanishes| vanishes).collect(),
            further: Vec::new(),
            nonzero: Vec::new(),
        };
        let solved = piece
            .substitutions
            .iter()
            .filter(|own| !own.numerator.is_zero());
        // Most often, the coordinates that vanish and a few of the others say it all.
        if chart.has_brackets() || solved.clone().any(|own| !own.denominator.is_constant()) {
            let others = question
                .coordinates
                .iter()
                .zip(vanishes)
                .filter(|both| !both.1);
            let factors = others
                .map(|both| both.0)
                .chain(question.nonzero)
                .cloned()
                .collect_vec();
            let generators = description.generators(question);
            let found =
                Stratum::new(ring, &generators, &factors).factors_of_prime(piece.dimension)?;
            if let Some(places) = found {
                description.nonzero = places
                    .into_iter()
                    .map(|place| factors[place].clone())
                    .collect();
                return Ok(description);
            }
        }
        // With the denominators inverted, each solved variable's equation only takes it away.
        let (mut equations, mut units) = (piece.residual.equations().to_vec(), Vec::new());
        for substitution in solved {
            equations.push(arithmetic.insist(|| substitution.equation(arithmetic))?);
            units
                .extend_from_slice(&arithmetic.insist(|| factoring.of(&substitution.denominator))?);
        }
        let mut lift = |polynomials: Vec<Sparse>| -> Result<Vec<Polynomial<F>>> {
            let sorted = polynomials
                .iter()
                .sorted_by_key(|own| (own.degree(), own.len()));
            sorted
                .map(|own| chart.lift(arithmetic, ring, own))
                .collect()
        };
        equations.retain(|equation| equation.len() > 1);
        description.further = lift(equations)?;
        description.nonzero = lift(units)?;
        description.nonzero.extend(chart.bracket(ring)?);
        description.nonzero = description.nonzero.into_iter().unique().collect();
        Ok(description)
    }

    /// All its generators: the vanishing coordinates, those of the question that they do not plainly
    /// give, and the further ones.
    pub(crate) fn generators(&self, question: &Question<F>) -> Vec<Polynomial<F>> {
        let vanishing = self
            .vanishing
            .iter()
            .map(|&place| &question.coordinates[place]);
        let monomials = vanishing
            .clone()
            .filter_map(Polynomial::leading_monomial)
            .collect_vec();
        let algebra = question.ring.algebra();
        let rest = |generator: &Polynomial<F>| {
            generator.filter(|own| {
                !algebra
                    .factors(own)
                    .iter()
                    .any(|power| monomials.contains(&&power.0))
            })
        };
        // Further generators say it all, and the question's only make a saturation quicker.
        let given = match self.further.is_empty() || !self.nonzero.is_empty() {
            true => question.generators,
            false => &[],
        };
        let others = given.iter().chain(&self.further).map(rest);
        let others = others
            .filter(|own| !own.is_zero())
            .map(|own| question.ring.monic(&own));
        vanishing.cloned().chain(others).unique().collect()
    }
}
