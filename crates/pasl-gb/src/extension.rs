//! Completion over a field that is not prime.

use pasl_core::{Field, FieldKind, GeneralField, Polynomial, PrimeField, Result, Ring, Structure};

use crate::f4::{self, Completion, Halt};
use crate::reorder::Methods;
use crate::{Completed, Options, Wanted, engine};

type Element = Polynomial<GeneralField>;

const DIRECTLY: Methods<GeneralField> = Methods {
    complete: |ring, generators, options, wanted| {
        Completion::new(ring, generators, options)?.run(wanted)
    },
    remainders: f4::remainders,
    change_order: None,
};

pub(crate) fn complete(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<GeneralField>, Halt> {
    if !descends(ring, generators) {
        return DIRECTLY.complete_in_any_order(ring, generators, options, wanted);
    }
    let Some(prime) = over_residues(ring)? else {
        return (engine().complete)(
            &ring.with_field(ring.field().base()),
            generators,
            options,
            wanted,
        );
    };
    let mut completed =
        (engine().complete)(&prime, &moved(generators, prime.field()), options, wanted)?;
    let elements = moved(&std::mem::take(&mut completed.elements), ring.field());
    Ok(completed.with_elements(elements))
}

pub(crate) fn remainders(
    ring: &Ring<GeneralField>,
    basis: &[Element],
    elements: &[Element],
) -> Result<Vec<Element>> {
    if ring.field().kind() != FieldKind::Finite
        && descends(ring, basis)
        && descends(ring, elements)
        && over_residues(ring)?.is_none()
    {
        return (engine().remainders)(&ring.with_field(ring.field().base()), basis, elements);
    }
    (DIRECTLY.remainders)(ring, basis, elements)
}

/// Whether the laws and the elements are over the prime field. A basis there is one in any extension.
fn descends(ring: &Ring<GeneralField>, elements: &[Element]) -> bool {
    let mut values = elements.iter().flat_map(Polynomial::coefficients);
    !matches!(ring.algebra().scalar_structure(), Structure::General)
        && values.all(|value| ring.field().as_fraction(value).is_some())
}

/// The ring over the prime field, unless that is QQ.
fn over_residues(ring: &Ring<GeneralField>) -> Result<Option<Ring<PrimeField>>> {
    Ok(match pasl_core::Domain::characteristic(ring.field()) {
        0 => None,
        prime => Some(ring.with_field(PrimeField::new(prime)?)),
    })
}

/// The same elements over another type of field, which has all their coefficients.
fn moved<F: Field, G: Field>(elements: &[Polynomial<F>], field: &G) -> Vec<Polynomial<G>> {
    let image = |value: &F::Element| G::from_number(&F::to_number(value));
    let move_one = |element: &Polynomial<F>| element.map_coefficients(field, image);
    elements.iter().map(move_one).collect()
}
