//! The main questions, each answered by a theorem if one applies and otherwise by completion.

use pasl_core::{Error, Field, Polynomial, Result, Ring};
use pasl_gb::{GroebnerBasis, Series};

use crate::model::Model;
use crate::shortcuts::{self, DownSet, Intersection, Recognised};
use crate::{Ideal, Options};

/// The reduced basis under the ring's own order, as [`pasl_gb::groebner_basis`] has it.
pub fn groebner_basis<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let generators = ideal.generators(ring)?;
    if !options.forbids_shortcuts
        && options.completion.max_degree().is_none()
        && let Some(down_set) = DownSet::recognise(ring, &generators)?
    {
        return GroebnerBasis::assume_monomials(ring, down_set.into_members());
    }
    pasl_gb::groebner_basis(ring, &generators, &options.completion)
}

/// The Hilbert series of the quotient. For an inhomogeneous ideal it is that of the filtration by
/// degree, which has the same dimension and degree.
pub fn hilbert_series<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<Series> {
    if options.forbids_shortcuts {
        return series_by_completion(ring, &ideal.generators(ring)?, options);
    }
    let generators = match shortcuts::recognise(ring, ideal)? {
        Recognised::Structure(structure) => return Ok(structure.series(ring)?.into()),
        Recognised::Nothing(generators) => generators,
    };
    let Some(smaller) = shortcuts::relabel(ring, &generators)? else {
        return series_of_generators(ring, &generators, options);
    };
    let mut answer = match shortcuts::recognise(&smaller.ring, &Ideal::new(smaller.sorted))? {
        Recognised::Structure(structure) => structure.series(&smaller.ring)?.into(),
        Recognised::Nothing(_) => {
            series_of_generators(&smaller.ring, &smaller.generators, options)?
        }
    };
    answer.series = shortcuts::with_free_variables(&answer.series, smaller.free_variables)?;
    Ok(answer)
}

fn series_of_generators<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Series> {
    if let Some(intersection) = Intersection::new(ring, generators)? {
        // Sparse generators can be easier to complete than to test, so they get a short turn first.
        if let Some(turn) = intersection.turn_for_completion() {
            match series_by_completion(
                &ring.with_budget(ring.budget().slice(turn)),
                generators,
                options,
            ) {
                Err(Error::Cancelled) => ring.budget().check_now()?,
                outcome => return outcome,
            }
        }
        if let Some(series) = intersection.series_if_complete()? {
            return Ok(series.into());
        }
    }
    series_by_completion(ring, generators, options)
}

fn series_by_completion<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Series> {
    if let Some((free, lifted)) = crate::theory::lift_for_series(ring, generators, options)? {
        return pasl_gb::hilbert_series(&free, &lifted, &options.completion);
    }
    let model = Model::choose(ring, generators, &[], options)?;
    let (generators, completion) = model.ideal(ring, generators, options)?;
    pasl_gb::hilbert_series(model.ring(ring), &generators, &completion)
}

/// Whether each element is in the ideal. With homogeneous generators, completion goes only as far
/// as the elements' degree and content.
pub fn members<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    elements: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<bool>> {
    let generators = match options.forbids_shortcuts {
        true => ideal.generators(ring)?,
        false => match shortcuts::recognise(ring, ideal)? {
            Recognised::Structure(structure) => {
                let is_member = |element: &Polynomial<F>| {
                    element
                        .monomials()
                        .all(|monomial| structure.contains(ring, monomial))
                };
                return Ok(elements.iter().map(is_member).collect());
            }
            Recognised::Nothing(generators) => generators,
        },
    };
    let model = Model::choose(ring, &generators, elements, options)?;
    let (generators, _) = model.ideal(ring, &generators, options)?;
    let (elements, ring) = (model.translate(ring, elements)?, model.ring(ring));
    let completion = options
        .completion
        .clone()
        .enough_for(ring, &generators, &elements)?;
    let basis = pasl_gb::groebner_basis(ring, &generators, &completion)?;
    basis.contains_each(&elements)
}
