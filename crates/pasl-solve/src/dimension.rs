//! The dimension of a set of solutions, which is projective in the brackets of each size.

use itertools::Itertools;
use pasl_core::{Error, Field, Monomial, Result, Ring};

use crate::system::require_whole;
use crate::{Form, System};

/// The dimension of the solutions at which some more forms vanish, or -1 if there are none.
///
/// The cone over them may have other components, on which all brackets of one size vanish. The
/// leading ideal has such components in the same way, and they are removed there.
pub(crate) fn dimension<F: Field>(system: &System, ring: &Ring<F>, more: &[Form]) -> Result<i64> {
    let (generators, options) = (system.elements(ring, more)?, system.options());
    let scalings = system.groups.len() as i64;
    if system.grassmannian().is_some() {
        let cone = pasl_gb::hilbert_series(ring, &generators, &options)?;
        require_whole(cone.status.is_truncated)?;
        return Ok((cone.series.dimension() - scalings).max(-1));
    }
    let leading = pasl_gb::leading_ideal(ring, &generators, &options)?;
    require_whole(leading.status().is_truncated)?;
    let leading = leading.monomials();
    let cone = pasl_hilbert::hilbert_series(leading)?.dimension();
    if scalings == 0 {
        return Ok(cone);
    }
    let degrees = leading
        .generators()
        .iter()
        .map(|generator| ring.algebra().degree(generator));
    let (exponent, standard) = (degrees.max().unwrap_or(1), pasl_lt::discrete(ring)?);
    let mut greatest = -1;
    // On each component that matters, some standard product of one bracket of each size is not 0.
    for places in system.groups.iter().cloned().multi_cartesian_product() {
        ring.budget().check()?;
        let mut product: Option<Monomial> = Some(ring.algebra().one());
        for place in places {
            let multiply = |product| standard.product(&product, &system.coordinates[place]);
            product = product.map(multiply).transpose()?.flatten();
        }
        if let Some(power) = product.map(|product| product.power(exponent)).transpose()?
            && greatest < cone
            && !leading.contains(&power)?
        {
            let own = pasl_hilbert::hilbert_series(&leading.colon(&power)?)?.dimension();
            greatest = greatest.max(own);
        }
    }
    Ok((greatest - scalings).max(-1))
}

impl System {
    /// Whether it has fewer equations than the Grassmannian that it is in has dimensions.
    pub fn has_too_few_equations(&self) -> bool {
        (self.grassmannian())
            .is_some_and(|(size, space)| self.equations.len() < size * (space - size))
    }
}

/// The refusal of a system whose solutions have a positive dimension.
pub fn infinitely_many(dimension: i64) -> Error {
    Error::Invalid(format!(
        "there are infinitely many solutions: they form a set of dimension {dimension}"
    ))
}
