//! The components of a realization scheme, and whether it is reduced and smooth.

use itertools::Itertools;
use pasl_components::{Component, Variety};
use pasl_core::{Field, Matrix, Polynomial, Result, Ring};
use pasl_strata::{Realization, Stratum};

/// The realization scheme of a matroid, over the field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scheme {
    /// Those of the components, descending.
    pub dimensions: Vec<usize>,
    /// Whether its ring has no nilpotent element.
    pub is_reduced: bool,
    /// Whether it is smooth at each point.
    pub is_smooth: bool,
    /// The irreducible components, descending by dimension.
    pub components: Vec<SchemeComponent>,
}

/// The closure of a component in the chart: the saturation of some generators by some factors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SchemeComponent {
    /// Its dimension.
    pub dimension: usize,
    /// Texts in the chart's ring.
    pub generators: Vec<String>,
    /// Likewise.
    pub nonzero: Vec<String>,
}

impl Scheme {
    /// The chart must be that of the scheme. `model` gives the field and the budget.
    pub fn of<F: Field>(model: &Ring<F>, chart: &Realization) -> Result<Self> {
        let (ring, [equations, nonzero]) = &chart.problem(model)?;
        let variety = Variety::new(ring, equations, nonzero)?.without_symmetry();
        let components = variety.components()?;
        let mut is_smooth = true;
        for component in &components {
            is_smooth =
                is_smooth && is_smooth_along(ring, [equations, nonzero], &variety, component)?;
        }
        let texts = |all: &[Polynomial<F>]| {
            all.iter()
                .map(|own| ring.display(own).to_string())
                .collect()
        };
        let described = components.iter().map(|component| SchemeComponent {
            dimension: component.dimension,
            generators: texts(&component.generators),
            nonzero: texts(&component.nonzero),
        });
        Ok(Self {
            dimensions: components.iter().map(|own| own.dimension).collect(),
            is_reduced: is_smooth || variety.is_radical(&components)?,
            is_smooth,
            components: described.collect(),
        })
    }
}

/// Whether the rank of the Jacobian is the component's codimension at each of its points.
fn is_smooth_along<F: Field>(
    ring: &Ring<F>,
    [equations, nonzero]: [&[Polynomial<F>]; 2],
    variety: &Variety<F>,
    component: &Component<F>,
) -> Result<bool> {
    if equations.is_empty() {
        return Ok(true);
    }
    let jacobian = Matrix::jacobian(ring, equations, &[])?;
    let codimension = jacobian.size()[1] - component.dimension;
    let minors = jacobian.compound(ring, codimension, true)?.into_entries();
    let singular = variety
        .prime(component)?
        .into_iter()
        .chain(minors)
        .unique()
        .collect_vec();
    Stratum::new(ring, &singular, nonzero).vanishes(&[])
}
