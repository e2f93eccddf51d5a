//! A map from a polynomial ring.

use num_integer::Integer;
use pasl_core::{Field, Polynomial, Result, Ring, Structure};
use pasl_gb::is_homogeneous;

use crate::variables::{Variables, numbered};

/// The homomorphism that sends `y1`, `y2`, … to some elements of a ring, or of a quotient of one.
#[derive(Clone)]
pub struct Map<F: Field> {
    pub(crate) target: Ring<F>,
    pub(crate) images: Vec<Polynomial<F>>,
    /// Generators of the ideal that the target is divided by. None is 0.
    pub(crate) modulus: Vec<Polynomial<F>>,
    pub(crate) source: Variables<F>,
    /// If the map is graded, the degree in the target of what has degree 1 in the source.
    pub(crate) unit: Option<u64>,
}

impl<F: Field> Map<F> {
    /// The map to these elements of `target`.
    pub fn new(target: &Ring<F>, images: &[Polynomial<F>]) -> Result<Self> {
        Self::modulo(target, images, &[])
    }

    /// The map to these elements of the quotient of `target` by the ideal of `modulus`.
    pub fn modulo(
        target: &Ring<F>,
        images: &[Polynomial<F>],
        modulus: &[Polynomial<F>],
    ) -> Result<Self> {
        let modulus = homogeneous_if_possible(target, modulus)?;
        let degrees: Vec<Option<u64>> = images.iter().map(|own| target.degree(own)).collect();
        let is_graded =
            !degrees.contains(&Some(0)) && is_homogeneous(target, &[images, &modulus].concat())?;
        let common = degrees
            .iter()
            .flatten()
            .fold(0, |common, own| own.gcd(&common));
        let unit = is_graded.then_some(common.max(1));
        let weight = |degree: &Option<u64>| degree.zip(unit).map_or(1, |(own, unit)| own / unit);
        let weights: Vec<u64> = degrees.iter().map(weight).collect();
        Ok(Self {
            source: Variables::new(target, numbered("y", &weights)?),
            target: target.clone(),
            images: images.to_vec(),
            modulus,
            unit,
        })
    }

    /// The polynomial ring in `y1`, `y2`, …. If the map is graded, each has the degree of its image
    /// over the gcd of those degrees. Otherwise, or if its image is 0, it has degree 1.
    pub fn source(&self) -> &Ring<F> {
        &self.source.ring
    }

    /// Whether the images are homogeneous and not constant, and the laws and the modulus are homogeneous.
    pub fn is_graded(&self) -> bool {
        self.unit.is_some()
    }

    /// Whether the target is a domain in which the leading monomials of a product add.
    pub(crate) fn adds_leading_monomials(&self) -> bool {
        self.modulus.is_empty() && adds_leading_monomials(&self.target)
    }
}

pub(crate) fn adds_leading_monomials<F: Field>(ring: &Ring<F>) -> bool {
    let structure = ring.algebra().structure();
    matches!(structure, Structure::Polynomial | Structure::Hibi(_))
}

/// Nonzero generators of the same ideal, which are homogeneous if the ideal is.
fn homogeneous_if_possible<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    if generators.iter().all(|own| ring.is_homogeneous(own)) {
        let nonzero = generators.iter().filter(|own| !own.is_zero());
        return Ok(nonzero.cloned().collect());
    }
    let basis = pasl_gb::groebner_basis(ring, generators, &Default::default())?;
    Ok(basis.elements().to_vec())
}
