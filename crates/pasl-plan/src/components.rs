//! Radicals and symbolic powers of any ideal.

use pasl_components::Variety;
use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_families::family_of;
use pasl_ideal::{Expression, Ideal};
use pasl_theorems::{Method, Stable};

use super::{Listing, Planner};

/// An ideal with the same zeros, and no powers in it.
fn without_powers<F: Field>(ideal: &Ideal<F>) -> Ideal<F> {
    match ideal.unwrapped().expression() {
        Expression::Power(base, 1..) | Expression::Symbolic(base, 1..) => without_powers(base),
        Expression::Sum(parts) => Ideal::sum(parts.iter().map(without_powers)),
        Expression::Product(parts) | Expression::Intersection(parts) => {
            Ideal::product(parts.iter().map(without_powers))
        }
        _ => ideal.clone(),
    }
}

impl Planner {
    /// The zeros of an ideal at which no factor vanishes. With `keeps_ideal` it has the ideal's own
    /// generators, and otherwise any with those zeros.
    #[inline(never)]
    pub fn variety<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        factors: &[Polynomial<F>],
        keeps_ideal: bool,
    ) -> Result<Variety<F>> {
        self.record(Method::PIECES);
        ring.field().general().assume_irreducible();
        let ideal = if keeps_ideal {
            ideal
        } else {
            &without_powers(ideal)
        };
        let variety = Variety::new(ring, &ideal.generators(ring)?, factors)?;
        Ok(match self.options.forbids_shortcuts {
            true => variety.without_symmetry(),
            false => variety,
        })
    }

    /// The radical of the saturation by the factors.
    #[inline(never)]
    pub fn radical<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        factors: &[Polynomial<F>],
    ) -> Result<Ideal<F>> {
        let (family, plain) = (family_of(ring), without_powers(ideal));
        if let Some(shapes) = family
            .determinantal()
            .filter(|_| !self.options.forbids_shortcuts)
            && let Some(stable) = Stable::of_expression(ring, shapes, ideal)?
            && factors.is_empty()
        {
            self.record(Method::SHAPES);
            return Ok(stable.radical().ideal());
        }
        Ok(match self.irreducible(ring, &plain, factors)? {
            Some(found) if found.is_removed => Ideal::new([ring.one()]),
            Some(found) => found.radical.clone(),
            None => {
                let variety = self.variety(ring, &plain, factors, true)?;
                Ideal::new(variety.radical(&variety.components()?)?)
            }
        })
    }
}

/// Generators of the intersection of the components of a power at its minimal primes, modulo the relations.
pub fn symbolic_power<F: Field>(
    ring: &Ring<F>,
    base: &Ideal<F>,
    exponent: u64,
    relations: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    let listed =
        |ideal: Ideal<F>| Ok::<_, pasl_core::Error>([&ideal.generators(ring)?, relations].concat());
    let (zeros, power) = (
        listed(without_powers(base))?,
        listed(base.clone().power(exponent))?,
    );
    ring.field().general().assume_irreducible();
    pasl_components::symbolic_power(ring, &zeros, &power)
}
