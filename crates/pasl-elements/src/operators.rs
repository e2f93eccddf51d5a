//! Derivations, and permutations of the rows or columns.

use bideterminant::Side;
use itertools::Itertools;
use pasl_core::{Field, Indexed, Matrix, Polynomial, Result, Ring, Symbol};
use pasl_symmetry::Action;

use crate::invalid;

/// The variable or entry that an element is, and the sign that it has. The variables must be
/// independent: a bracket is none, and nor is a generator in a law.
pub(crate) fn variable<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
) -> Result<(Symbol, F::Element)> {
    let (algebra, field) = (ring.algebra(), ring.field());
    let Some((monomial, sign)) = element.single_term().filter(|(monomial, sign)| {
        let is_sign = **sign == field.one() || **sign == field.integer(-1);
        is_sign && matches!(algebra.factors(monomial)[..], [(_, 1)])
    }) else {
        return invalid("expected a variable or an entry");
    };
    let symbol = algebra.symbol(monomial);
    let alphabet = algebra.alphabet(ring.budget())?;
    let is_free = match (symbol.plain(), alphabet.matrix(symbol.factor())) {
        (Symbol::Minor { rows, .. }, _) => rows.len() == 1,
        (Symbol::Bracket(indices), Some(Indexed::Skew(_))) => indices.len() == 2,
        (Symbol::Bracket(_), _) => {
            return invalid("brackets satisfy relations, so one of them is no variable");
        }
        _ if alphabet.matrices().next().is_some() => true,
        _ => {
            let laws = algebra.laws(ring.budget())?;
            let is_in = |own: &pasl_core::Monomial| {
                algebra
                    .factors(own)
                    .iter()
                    .any(|factor| factor.0 == *monomial)
            };
            !laws.iter().any(|law| {
                law.left.iter().any(|own| own.0 == *monomial)
                    || law.right.iter().any(|own| is_in(&own.1))
            })
        }
    };
    match is_free {
        true => Ok((symbol, sign.clone())),
        false => invalid(format!(
            "{symbol} is not one of the ring's independent variables"
        )),
    }
}

/// The partial derivative by an element that is a variable or an entry. The derivative of a minor
/// is its cofactor, so nothing is expanded.
pub fn derivative<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    by: &Polynomial<F>,
) -> Result<Polynomial<F>> {
    let (symbol, sign) = variable(ring, by)?;
    let partial = Matrix::jacobian(ring, std::slice::from_ref(element), &[symbol])?;
    Ok(ring.scale(partial.entry(0, 0), &sign))
}

/// The matrices that an operator on one side acts on: that of this name, or else all.
fn matrices<F: Field>(
    ring: &Ring<F>,
    factor: Option<&str>,
    side: Side,
) -> Result<Vec<(Option<String>, Indexed)>> {
    let (algebra, alphabet) = (ring.algebra(), ring.algebra().alphabet(ring.budget())?);
    let chosen = alphabet
        .matrices()
        .filter(|(name, _)| factor.is_none() || *name == factor);
    let chosen = chosen
        .map(|(name, indexed)| (name.map(String::from), indexed.clone()))
        .collect_vec();
    if chosen.is_empty() {
        return invalid(match factor {
            Some(name) => format!("{algebra} has no factor {name}"),
            None => format!("{algebra} has no row or column indices"),
        });
    } else if side == Side::Rows && chosen.iter().any(|(_, indexed)| !indexed.has_minors()) {
        return invalid("brackets have no row indices");
    }
    Ok(chosen)
}

/// The derivation that turns the index `from` on one side into `to`, each counted from 1. It acts on
/// the factor of that name, or else on every generic matrix of the ring.
pub fn polarize<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    [to, from]: [u32; 2],
    side: Side,
    factor: Option<&str>,
) -> Result<Polynomial<F>> {
    let (action, mut summands) = (Action::new(ring)?, Vec::new());
    for (name, _) in matrices(ring, factor, side)? {
        let axis = action.indices().axis_of(name.as_deref(), side)?;
        summands.push(action.polarize(element, axis, to, from)?);
    }
    Ok(ring.sum(summands))
}

/// A permutation of the row indices or the column indices, as it acts on symbols.
#[derive(Clone, Debug)]
pub struct Relabelling {
    images: Vec<u32>,
    /// Each matrix that it acts on, and whether it moves the rows and the columns there.
    matrices: Vec<(Option<String>, [bool; 2])>,
}

impl Relabelling {
    /// The permutation that turns the index 1 into the first of the `images`, and so on. Later
    /// indices stay. It acts on the factor of that name, or else on every generic matrix of the ring.
    pub fn new<F: Field>(
        ring: &Ring<F>,
        images: &[u32],
        side: Side,
        factor: Option<&str>,
    ) -> Result<Self> {
        let count = images.len() as u32;
        if !images.iter().copied().sorted().eq(1..=count) {
            return invalid(format!(
                "{} is no permutation of 1..{count}",
                images.iter().join(",")
            ));
        }
        let moved =
            |(name, indexed): (Option<String>, Indexed)| match indexed.extents()[side as usize] {
                extent if extent < count => invalid(format!(
                    "a permutation of {count} does not fit {extent} indices"
                )),
                // The rows of a skew or symmetric matrix move with its columns.
                _ if matches!(indexed, Indexed::Skew(_) | Indexed::Symmetric(_)) => {
                    Ok((name, [true; 2]))
                }
                _ => Ok((name, [side == Side::Rows, side == Side::Columns])),
            };
        let matrices = matrices(ring, factor, side)?
            .into_iter()
            .map(moved)
            .try_collect()?;
        Ok(Self {
            images: images.to_vec(),
            matrices,
        })
    }

    /// The image of a symbol, whose indices are then in no order.
    pub fn symbol(&self, symbol: &Symbol) -> Symbol {
        let mut image = symbol.clone();
        let moved = self
            .matrices
            .iter()
            .find(|(name, _)| name.as_deref() == symbol.factor());
        let sides = image
            .indices_mut()
            .into_iter()
            .zip(moved.map_or([false; 2], |moved| moved.1));
        for index in sides.filter(|side| side.1).flat_map(|side| side.0) {
            *index = self
                .images
                .get(*index as usize - 1)
                .copied()
                .unwrap_or(*index);
        }
        image
    }

    /// The image of an element.
    pub fn apply<F: Field>(
        &self,
        ring: &Ring<F>,
        element: &Polynomial<F>,
    ) -> Result<Polynomial<F>> {
        crate::map(ring, element, ring, &|symbol| {
            ring.generator(&self.symbol(symbol))
        })
    }
}
