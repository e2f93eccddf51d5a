//! Syzygies, resolutions and ideal operations, each computed where it is fastest.
//!
//! A ring over a [`FreeModule`] makes each ideal here a submodule.

use pasl_core::{Field, FreeModule, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_syzygy::{BettiTable, Generators, Resolution, Syzygies};

use crate::model::Model;
use crate::{Ideal, Options};

/// The relations among the generators in their order, as [`pasl_syzygy::syzygies`] has them. The
/// first nonzero entry of each is monic.
pub fn syzygies<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<Syzygies<F>> {
    let moved = Moved::new(ring, ideal, &[], options)?;
    let mut found = pasl_syzygy::syzygies(moved.ring(), &moved.generators, &moved.bounds(None))?;
    for relation in &mut found.relations {
        moved.restore_scalars(relation)?;
        let leading = relation.iter().find_map(Polynomial::leading_coefficient);
        if let Some(inverse) = leading.and_then(|value| ring.field().inverse(value)) {
            relation
                .iter_mut()
                .for_each(|entry| *entry = ring.scale(entry, &inverse));
        }
    }
    Ok(found)
}

/// The Betti numbers of the quotient, up to a homological degree. Without one, see
/// [`pasl_syzygy::Options::with_length`].
///
/// ```
/// use pasl::{Ideal, Options, Rationals, Ring, Tableaux};
///
/// let ring = Ring::new(Tableaux::matrix(3, 3)?, Rationals);
/// let table = pasl::betti(&ring, &Ideal::minors(2), None, &Options::default())?;
/// assert_eq!(table.totals(), [1, 9, 16, 9, 1].map(Into::into));
/// # Ok::<(), pasl::Error>(())
/// ```
pub fn betti<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    length: Option<usize>,
    options: &Options,
) -> Result<BettiTable> {
    let moved = Moved::new(ring, ideal, &[], options)?;
    pasl_syzygy::betti(moved.ring(), &moved.generators, &moved.bounds(length))
}

/// The minimal resolution of the quotient with its maps, as far as [`betti`] would go.
pub fn resolution<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    length: Option<usize>,
    options: &Options,
) -> Result<Resolution<F>> {
    let moved = Moved::new(ring, ideal, &[], options)?;
    let mut found =
        pasl_syzygy::resolution(moved.ring(), &moved.generators, &moved.bounds(length))?;
    for column in found.maps.iter_mut().flatten() {
        moved.restore_scalars(column)?;
    }
    Ok(found)
}

/// For each element that is a member, one cofactor for each generator in their order, as
/// [`pasl_syzygy::cofactors`] has them.
pub fn cofactors<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    elements: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Option<Vec<Polynomial<F>>>>> {
    let moved = Moved::new(ring, ideal, elements, options)?;
    let (elements, bounds) = (moved.model.translate(ring, elements)?, moved.bounds(None));
    let mut found = pasl_syzygy::cofactors(moved.ring(), &moved.generators, &elements, &bounds)?;
    for cofactors in found.iter_mut().flatten() {
        moved.restore_scalars(cofactors)?;
    }
    Ok(found)
}

/// The reduced basis of the intersection.
pub fn intersection<F: Field>(
    ring: &Ring<F>,
    left: &Ideal<F>,
    right: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let right = right.generators(ring)?;
    let moved = Moved::new(ring, left, &right, options)?;
    let (right, bounds) = (moved.model.translate(ring, &right)?, moved.bounds(None));
    let found = pasl_syzygy::intersection(moved.ring(), &moved.generators, &right, &bounds)?;
    basis(ring, &moved.model, &found, options)
}

/// The reduced basis of the quotient `ideal : by`. For a submodule, `by` is an ideal of the scalars.
pub fn quotient<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    by: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let (moved, by) = Moved::with_scalars(ring, ideal, by, options)?;
    let found = pasl_syzygy::quotient(moved.ring(), &moved.generators, &by, &moved.bounds(None))?;
    basis(ring, &moved.model, &found, options)
}

/// The reduced basis of the ideal of scalars that multiply one submodule, `by`, into another.
pub fn module_quotient<F: Field>(
    ring: &Ring<F>,
    submodule: &Ideal<F>,
    by: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let by = by.generators(ring)?;
    let moved = Moved::new(ring, submodule, &by, options)?;
    let (by, bounds) = (moved.model.translate(ring, &by)?, moved.bounds(None));
    let found = pasl_syzygy::module_quotient(moved.ring(), &moved.generators, &by, &bounds)?;
    basis(&moved.scalars, moved.model.scalars(), &found, options)
}

/// The reduced basis of the saturation `ideal : by^∞`. For a submodule, `by` is an ideal of the scalars.
pub fn saturation<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    by: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let (moved, by) = Moved::with_scalars(ring, ideal, by, options)?;
    let found = pasl_syzygy::saturation(moved.ring(), &moved.generators, &by)?;
    basis(ring, &moved.model, &found, options)
}

/// The basis, in the ring and its own order, of what was found in a model.
fn basis<F: Field>(
    ring: &Ring<F>,
    model: &Model<F>,
    found: &Generators<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let ideal = Ideal::new(model.restore(ring, &found.elements)?);
    let basis = crate::groebner_basis(ring, &ideal, options)?;
    Ok(if found.is_truncated {
        basis.of_truncated_generators()
    } else {
        basis
    })
}

/// Generators in a model of their ring.
struct Moved<'a, F: Field> {
    original: &'a Ring<F>,
    scalars: Ring<F>,
    model: Model<F>,
    generators: Vec<Polynomial<F>>,
    options: &'a Options,
}

impl<'a, F: Field> Moved<'a, F> {
    /// The model suits the ideal and the `others`, which are elements of the same ring.
    fn new(
        original: &'a Ring<F>,
        ideal: &Ideal<F>,
        others: &[Polynomial<F>],
        options: &'a Options,
    ) -> Result<Self> {
        let generators = ideal.generators(original)?;
        let model = Model::isomorphic(original, &generators, others, options)?;
        Ok(Self {
            original,
            scalars: scalars(original),
            generators: model.translate(original, &generators)?,
            model,
            options,
        })
    }

    /// It also moves the generators of an ideal of scalars.
    fn with_scalars(
        original: &'a Ring<F>,
        ideal: &Ideal<F>,
        by: &Ideal<F>,
        options: &'a Options,
    ) -> Result<(Self, Vec<Polynomial<F>>)> {
        let by = by.generators(&scalars(original))?;
        let others = match original.algebra().downcast::<FreeModule>() {
            Some(module) => {
                let diagonal = |scalar: &Polynomial<F>| {
                    module.element(original.field(), &vec![scalar.clone(); module.rank()])
                };
                by.iter().map(diagonal).collect::<Result<_>>()?
            }
            None => by.clone(),
        };
        let moved = Self::new(original, ideal, &others, options)?;
        let by = moved.model.scalars().translate(&moved.scalars, &by)?;
        Ok((moved, by))
    }

    fn ring(&self) -> &Ring<F> {
        self.model.ring(self.original)
    }

    fn restore_scalars(&self, scalars: &mut Vec<Polynomial<F>>) -> Result<()> {
        *scalars = self.model.scalars().restore(&self.scalars, scalars)?;
        Ok(())
    }

    fn bounds(&self, length: Option<usize>) -> pasl_syzygy::Options {
        let mut bounds = pasl_syzygy::Options::default();
        if let Some(length) = length {
            bounds = bounds.with_length(length);
        }
        if let Some(degree) = self.options.completion.max_degree() {
            bounds = bounds.with_max_degree(degree);
        }
        if self.options.forbids_shortcuts {
            bounds.without_shortcuts()
        } else {
            bounds
        }
    }
}

fn scalars<F: Field>(ring: &Ring<F>) -> Ring<F> {
    match ring.algebra().downcast::<FreeModule>() {
        Some(module) => ring.with_algebra(module.algebra().clone()),
        None => ring.clone(),
    }
}
