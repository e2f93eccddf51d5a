//! Exact checks of solutions: that they solve the system, and that there are no others.

mod comparison;
mod count;
mod quadrics;
mod substitution;

use num_traits::Zero;
use pasl_arith::{BigIntegers, Univariate};
use pasl_core::Result;

pub(crate) use self::substitution::{satisfies, satisfies_laws_and};
use crate::integral::{Integral, common_factor, integrals};
use crate::modular::Arithmetic;
use crate::search::Found;
use crate::{Parametrization, System};

/// What is wrong with some solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Malformed,
    /// They are over QQ, and meet or escape modulo this prime, as they do for finitely many.
    Unlucky,
    /// They differ from the solutions modulo this prime. Over QQ the prime may be to blame.
    Differs,
    NotSolutions,
}

impl Fault {
    pub(crate) fn reason(self) -> &'static str {
        match self {
            Self::Malformed => {
                "the parametrization does not have the shape of one: a squarefree eliminant that is \
                 the product of its factors, and a numerator of lower degree for each coordinate"
            }
            Self::Unlucky | Self::Differs => {
                "the parametrization does not give each solution once, with its multiplicity"
            }
            Self::NotSolutions => "the parametrization does not satisfy the equations",
        }
    }
}

/// The fault in some `parts`, if they have one, given all the solutions modulo a prime.
pub(crate) fn fault(
    system: &System,
    parts: &[Parametrization],
    arithmetic: &Arithmetic,
    found: &Found,
) -> Result<Option<Fault>> {
    let is_rational = system.characteristic == 0;
    let mut images = Vec::new();
    for part in parts {
        if !has_shape(system, part)
            || (is_rational && (parts.len() > 1 || !is_consistent(system, part)?))
        {
            return Ok(Some(Fault::Malformed));
        }
        match part.modulo(arithmetic)? {
            Some(points) if satisfies(system, arithmetic, &points)? => images.push(points),
            Some(_) => return Ok(Some(Fault::NotSolutions)),
            None if is_rational => return Ok(Some(Fault::Unlucky)),
            None => return Ok(Some(Fault::Malformed)),
        }
    }
    if !comparison::are_the_same(system, arithmetic, &found.parts, &images)? {
        return Ok(Some(Fault::Differs));
    }
    if !is_rational {
        return Ok(None);
    }
    for (part, points) in parts.iter().zip(&images) {
        if !substitution::satisfies_exactly(system, part, arithmetic, points)? {
            return Ok(Some(Fault::NotSolutions));
        }
    }
    Ok((!count::is_complete(system, parts.first(), arithmetic, found)?).then_some(Fault::Differs))
}

/// Whether the lists have the right lengths, and the forms the right degrees.
fn has_shape(system: &System, part: &Parametrization) -> bool {
    let (len, count) = (part.eliminant.len(), system.coordinates.len());
    let is_trimmed = |polynomial: &Integral| polynomial.last().is_none_or(|last| !last.is_zero());
    let is_factor = |(multiplicity, factor): &(usize, Integral)| {
        *multiplicity > 0 && factor.len() > 1 && is_trimmed(factor)
    };
    len > 1
        && is_trimmed(&part.eliminant)
        && part.numerators.len() == count
        && (part.numerators.iter().chain([&part.denominator]))
            .all(|own| own.len() < len && is_trimmed(own))
        && part.factors.iter().all(is_factor)
        && part.factors.is_sorted_by(|left, right| left.0 < right.0)
        && part.chart.len() == system.groups.len()
        && part
            .chart
            .iter()
            .zip(&system.groups)
            .all(|(form, group)| form.is_linear_in(group))
        && (system.characteristic > 0 || part.form.is_linear_in(&(0..count)))
}

/// Over QQ, whether the eliminant is primitive and squarefree, and has these factors and this derivative.
fn is_consistent(system: &System, part: &Parametrization) -> Result<bool> {
    let multiply = |all: Integral, (_, factor): &(usize, Integral)| {
        Univariate::new(&BigIntegers, system.budget()).multiply(&all, factor)
    };
    let slope = integrals().derivative(&part.eliminant);
    Ok(integrals().normalized(&part.eliminant) == part.eliminant
        && part.factors.iter().try_fold(vec![1.into()], multiply)? == part.eliminant
        && integrals().normalized(&part.denominator) == integrals().normalized(&slope)
        && common_factor(&part.eliminant, &slope, system.budget())?[0].len() == 1)
}
