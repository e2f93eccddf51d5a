//! Primary components, level by level.
//!
//! Let Q be the intersection of the primary components that are known, and so hold the ideal I. The
//! minimal primes of I : Q are associated with the submodule Q/I, and so with I, and they are new. For
//! each such P, the component at P of I and some high powers from P makes up what Q lacks there. The
//! powers are high enough when I : (Q ∩ that component) is no longer within P.

use itertools::Itertools;
use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_strata::Stratum;

use crate::fibres::{self, Fibres};
use crate::ordinary::{self, Ordinary, holds};
use crate::radical::intersection;
use crate::variety::{Component, Variety};

/// An associated prime, with a primary component.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Primary<F: Field> {
    /// The prime, whose generators need no saturation.
    pub prime: Component<F>,
    /// Generators of the primary ideal. It is unique only if the prime is not embedded.
    pub generators: Vec<Polynomial<F>>,
    /// Whether the prime holds another associated prime.
    pub is_embedded: bool,
}

/// The minimal primes of an ideal in a polynomial ring over a prime field.
fn minimal_primes<F: Field>(
    ordinary: &Ordinary<F>,
    generators: &[Polynomial<F>],
) -> Result<Vec<GroebnerBasis<F>>> {
    let variety = Variety::new(&ordinary.ring, generators, &[])?.without_symmetry();
    let components = variety.components()?;
    components
        .iter()
        .map(|own| ordinary.basis(&variety.prime(own)?))
        .collect()
}

/// The primary component of an ideal at one of its minimal primes, which are all listed. The work is less
/// if it `is_unmixed`, and so has no embedded prime.
fn localized<F: Field>(
    ordinary: &Ordinary<F>,
    generators: &[Polynomial<F>],
    primes: &[GroebnerBasis<F>],
    place: usize,
    is_unmixed: bool,
) -> Result<Vec<Polynomial<F>>> {
    let (prime, mut separators) = (&primes[place], Vec::new());
    for other in primes
        .iter()
        .filter(|other| other.elements() != prime.elements())
    {
        let is_shared = prime.contains_each(other.elements())?;
        let outside = other
            .elements()
            .iter()
            .zip(is_shared)
            .filter(|both| !both.1);
        separators.extend(
            outside
                .map(|both| both.0.clone())
                .min_by_key(|own| own.terms().len()),
        );
    }
    let separators = separators.into_iter().unique().collect_vec();
    let basis = Stratum::new(&ordinary.ring, generators, &separators).basis()?;
    let dimension = ordinary::dimension(prime)? as usize;
    if is_unmixed || dimension == 0 || basis.elements() == prime.elements() {
        return Ok(basis.elements().to_vec());
    }
    // What is embedded has a lower dimension, and so holds a polynomial in the parameters.
    let parameters = fibres::independent(ordinary, prime, dimension)?;
    let fibres = Fibres::new(ordinary, &basis, parameters)?;
    Ok(fibres.contraction(ordinary, &basis)?.elements().to_vec())
}

impl<F: Field> Variety<F> {
    /// Whether a prime of the working ring is one of the original ring.
    fn counts(&self, prime: &GroebnerBasis<F>) -> Result<bool> {
        Ok(self.coordinates.parameters() == 0 || self.coordinates.is_general(prime.elements())?)
    }

    fn primary(
        &self,
        prime: &GroebnerBasis<F>,
        primary: &[Polynomial<F>],
        is_embedded: bool,
    ) -> Result<Primary<F>> {
        let (coordinates, ordinary) = (&self.coordinates, Ordinary::new(&self.coordinates.ring));
        let is_variable = |own: &&Polynomial<F>| own.single_term().is_some();
        let vanishing = prime
            .elements()
            .iter()
            .rev()
            .filter(is_variable)
            .cloned()
            .collect_vec();
        Ok(Primary {
            prime: Component {
                dimension: ordinary::dimension(&ordinary.basis(prime.elements())?)? as usize
                    - coordinates.parameters(),
                generators: coordinates.restore_all(prime.elements())?,
                nonzero: Vec::new(),
                vanishing: coordinates.restore_all(&vanishing)?,
                working: [prime.elements().to_vec(), Vec::new()],
                ideal: Default::default(),
            },
            generators: coordinates.restore_all(primary)?,
            is_embedded,
        })
    }
}

/// An irredundant primary decomposition of the saturation of an ideal by some factors. The primes
/// descend by dimension.
pub fn primary_decomposition<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    nonzero: &[Polynomial<F>],
) -> Result<Vec<Primary<F>>> {
    let variety = Variety::in_coordinates(ring, generators, nonzero, false)?;
    let ordinary = Ordinary::new(&variety.coordinates.ring);
    let ring = &ordinary.ring;
    let ideal = Stratum::new(ring, &variety.generators, &variety.nonzero).basis()?;
    let lacking = |known: &[Polynomial<F>]| {
        pasl_syzygy::quotient(ring, ideal.elements(), known, &Default::default())
            .map(|own| own.elements)
    };
    let (mut found, mut parts) = (Vec::new(), Vec::new());
    let primes = minimal_primes(
        &ordinary,
        if nonzero.is_empty() {
            &variety.generators
        } else {
            ideal.elements()
        },
    )?;
    // A complete intersection is unmixed, and so are finitely many points.
    let dimensions: Vec<i64> = primes.iter().map(ordinary::dimension).try_collect()?;
    let least = ordinary.count() as i64 - variety.generators.len() as i64;
    let is_unmixed = dimensions
        .iter()
        .all(|&own| own == least || dimensions[0] == 0);
    for (place, prime) in primes.iter().enumerate() {
        let primary = localized(&ordinary, ideal.elements(), &primes, place, is_unmixed)?;
        if variety.counts(prime)? {
            found.push(variety.primary(prime, &primary, false)?);
        }
        parts.push(primary);
    }
    let mut known = match is_unmixed {
        true => ideal.elements().to_vec(),
        false => intersection(ring, parts)?,
    };
    while !holds(&ideal, &known)? {
        for prime in minimal_primes(&ordinary, &lacking(&known)?)? {
            let mut exponent = 2;
            let (primary, both) = loop {
                let powers = prime.elements().iter().map(|own| ring.power(own, exponent));
                let thickened: Vec<Polynomial<F>> = ideal
                    .elements()
                    .iter()
                    .cloned()
                    .map(Ok)
                    .chain(powers)
                    .try_collect()?;
                let primary = localized(
                    &ordinary,
                    &thickened,
                    std::slice::from_ref(&prime),
                    0,
                    false,
                )?;
                let both = intersection(ring, vec![known.clone(), primary.clone()])?;
                if holds(&ideal, &both)? || !holds(&prime, &lacking(&both)?)? {
                    break (primary, both);
                }
                exponent += 1 + exponent / 4;
            };
            if variety.counts(&prime)? {
                found.push(variety.primary(&prime, &primary, true)?);
            }
            known = both;
        }
    }
    found.sort_by_key(|primary| std::cmp::Reverse(primary.prime.dimension));
    Ok(found)
}

/// Generators of a symbolic power: the intersection of the components of the ordinary `power` at its
/// minimal primes, which are those of the `base`.
pub fn symbolic_power<F: Field>(
    ring: &Ring<F>,
    base: &[Polynomial<F>],
    power: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    let variety = Variety::in_coordinates(ring, base, &[], false)?;
    let (coordinates, ordinary) = (
        &variety.coordinates,
        Ordinary::new(&variety.coordinates.ring),
    );
    let power = [coordinates.translate(power)?, coordinates.relations()?].concat();
    let primes = minimal_primes(&ordinary, &variety.generators)?;
    let parts = (0..primes.len()).map(|place| localized(&ordinary, &power, &primes, place, false));
    coordinates.restore_all(&intersection(&ordinary.ring, parts.try_collect()?)?)
}
