//! Generators for the ideals that representations of general linear groups generate.

use std::collections::BTreeMap;

use ahash::AHashMap;
use bideterminant::{Side, bracket, minor};
use itertools::Itertools;
use pasl_characters::Partition;
use pasl_core::{Error, Field, Indexed, Monomial, Polynomial, Result, Ring, limits};
use pasl_families::family_of;
use pasl_symmetry::{Action, Axis};

/// A basis of the irreducible representation of a shape.
pub(crate) fn of_shape<F: Field>(ring: &Ring<F>, shape: &Partition) -> Result<Vec<Polynomial<F>>> {
    let (height, is_skew) = match ring.algebra().alphabet(ring.budget())?.indexed {
        Some(Indexed::Skew(size)) => (size / 2, true),
        Some(own @ (Indexed::Minors { .. } | Indexed::Symmetric(_))) => {
            (own.extents()[0].min(own.extents()[1]), false)
        }
        _ => {
            let algebra = ring.algebra();
            return Err(Error::Invalid(format!(
                "shape{shape} needs a generic, symmetric or skew matrix, not {algebra}"
            )));
        }
    };
    if ring.field().characteristic() != 0 {
        return Err(Error::Invalid(format!(
            "shape{shape} needs characteristic 0: over {} the ring is no sum of irreducible \
             representations. The orbit(…) of an element is defined over every field",
            ring.field()
        )));
    } else if shape.rows().len() > height as usize {
        return Ok(Vec::new());
    }
    if let Some(shapes) = family_of(ring).determinantal() {
        let count = shapes.count(&Vec::from_iter(
            (0..shapes.height()).map(|row| shape.row(row)),
        ));
        let what = format!("listing the {count} generators of shape{shape}");
        limits::require(
            &what,
            count.try_into().unwrap_or(u128::MAX),
            limits::LISTED_GENERATORS,
        )?;
    }
    let (mut highest, first) = (ring.one(), |count: u32| Vec::from_iter(1..=count));
    for (row, size) in (0..shape.rows().len()).zip(1_u32..) {
        let leading = if is_skew {
            bracket(first(2 * size))
        } else {
            minor(first(size), first(size))
        };
        let power = ring.power(
            &ring.generator(&leading)?,
            shape.row(row) - shape.row(row + 1),
        )?;
        highest = ring.multiply(&highest, &power)?;
    }
    of_elements(ring, vec![highest], None, None)
}

/// A basis of the least space that holds the elements and is stable under GL on one side, or on each.
///
/// A space is stable, over the closure of the field, when it is graded by content and kept by the
/// shears between neighbouring indices. In characteristic 0 their derivatives are enough.
pub(crate) fn of_elements<F: Field>(
    ring: &Ring<F>,
    mut waiting: Vec<Polynomial<F>>,
    side: Option<Side>,
    factor: Option<&str>,
) -> Result<Vec<Polynomial<F>>> {
    let action = Action::new(ring)?;
    let mut axes = vec![
        action
            .indices()
            .axis_of(factor, side.unwrap_or(Side::Columns))?,
    ];
    axes.extend(
        action
            .indices()
            .axis_of(factor, Side::Rows)
            .ok()
            .filter(|rows| side.is_none() && *rows != axes[0]),
    );
    let mut basis: AHashMap<Monomial, Polynomial<F>> = AHashMap::new();
    while let Some(element) = waiting.pop() {
        for mut part in by_content(ring, &element, &axes) {
            while let Some((known, value)) = part
                .leading_term()
                .and_then(|(own, value)| Some((basis.get(own)?, value)))
            {
                ring.budget().check()?;
                part = ring.subtract(&part, &ring.scale(known, value));
            }
            let Some(leading) = part.leading_monomial() else {
                continue;
            };
            limits::require(
                "listing an orbit",
                basis.len() as u128 + 1,
                limits::LISTED_GENERATORS,
            )?;
            for &axis in &axes {
                let neighbours = (1..axis.places().len() as u32)
                    .flat_map(|own| [(own, own + 1), (own + 1, own)]);
                for (to, from) in neighbours {
                    match ring.field().characteristic() {
                        0 => waiting.push(action.polarize(&part, axis, to, from)?),
                        _ => waiting.extend(action.shear_all([&part], axis, to, from)?),
                    }
                }
            }
            basis.insert(leading.clone(), ring.monic(&part));
        }
    }
    Ok(BTreeMap::from_iter(basis).into_values().collect())
}

/// The parts of an element that each have one content on the axes.
fn by_content<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    axes: &[Axis],
) -> Vec<Polynomial<F>> {
    let content = |monomial: &Monomial| {
        let content = ring.algebra().content(monomial);
        axes.iter()
            .flat_map(|axis| axis.places())
            .map(|place| content[place])
            .collect_vec()
    };
    let contents = element.monomials().map(content).unique();
    contents
        .map(|own| element.filter(|monomial| content(monomial) == own))
        .collect()
}
