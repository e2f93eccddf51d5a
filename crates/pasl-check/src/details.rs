//! Checking the further answers about a matroid. A point is checked as it stands. The others are
//! found again from the dual matroid, whose realizations are the same scheme.

use itertools::Itertools;
use pasl_components::Variety;
use pasl_core::{Ambient, Domain, Field, GeneralField, Matrix};
use pasl_problem::{AnyRing, Header, Instance, over_field};
use pasl_realize::Scheme;
use pasl_strata::{Characteristics, Matroid};
use pasl_syntax::Error;
use serde::Deserialize;
use serde_json::Number;

use crate::canonical;
use crate::chart::{Chart, minors};
use crate::components::{self, Claim};
use crate::question::Question;
use crate::saved::{Saved, malformed, sources, unanswered};

/// The entries of a matrix, as text.
type Rows = Vec<Vec<String>>;
/// The dimensions of the components, whether the scheme is reduced, and whether it is smooth.
type Properties = (Vec<usize>, bool, bool);

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Primes {
    Only(Vec<u64>),
    Except(Vec<u64>),
}

pub(crate) struct Details {
    points: Option<Number>,
    /// The rows and the name of their field, if there is a realization.
    point: Option<(Option<Rows>, Option<String>)>,
    characteristics: Option<Primes>,
    scheme: Option<(Properties, Vec<Claim>)>,
}

impl Details {
    pub(crate) fn read(saved: &mut Saved) -> Result<Self, Error> {
        let point = match saved.optional("point")? {
            Some(rows) => Some((rows, saved.take("point_field")?)),
            None => None,
        };
        let scheme = match saved.optional("components")? {
            Some(claims) => Some((
                (
                    saved.take("dimensions")?,
                    saved.take("is_reduced")?,
                    saved.take("is_smooth")?,
                ),
                claims,
            )),
            None => None,
        };
        Ok(Self {
            points: saved.optional("points")?,
            characteristics: saved.optional("characteristics")?,
            point,
            scheme,
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.points.is_none()
            && self.point.is_none()
            && self.characteristics.is_none()
            && self.scheme.is_none()
    }

    /// The first claim that is false. The chart must be known to be right.
    pub(crate) fn fault<F: Field>(
        &self,
        instance: &Instance<F>,
        matroid: &Matroid,
        is_realizable: bool,
        chart: Option<&Chart<F>>,
    ) -> Result<Option<String>, Error> {
        let (field, budget, dual) = (
            instance.ring().field(),
            instance.ring().budget(),
            matroid.dual(),
        );
        if let Some(claim) = &self.points {
            let count = dual.realize(field, budget)?.count(field, budget)?;
            if claim.as_str() != count.to_string() {
                return Ok(Some(format!("\"points\" is {count}")));
            }
        }
        match &self.point {
            Some((Some(rows), Some(name))) => {
                let mut header = Header::default();
                (header.ring, header.field) = ("polynomial()".into(), Some(name.clone()));
                let ring = AnyRing::from_header(&header, budget).map_err(unanswered)?;
                if !over_field!(ring, |own| is_point(own, &field.general(), matroid, rows))? {
                    return Ok(Some(
                        "its point is no realization over an extension of the field".into(),
                    ));
                }
            }
            Some((None, None)) if !is_realizable => {}
            Some(_) => return Ok(Some("it has no point, but a realization".into())),
            None => {}
        }
        match (
            &self.characteristics,
            self.characteristics
                .as_ref()
                .map(|_| dual.characteristics(budget))
                .transpose()?,
        ) {
            (None, _) => {}
            (Some(Primes::Only(claim)), Some(Characteristics::Only(truth)))
            | (Some(Primes::Except(claim)), Some(Characteristics::Except(truth)))
                if *claim == truth => {}
            _ => return Ok(Some("it has realizations in other characteristics".into())),
        }
        let Some((summary, claims)) = &self.scheme else {
            return Ok(None);
        };
        let truth = Scheme::of(instance.ring(), &dual.realize_scheme(field, budget)?)?;
        let dimensions = claims.iter().map(|claim| claim.dimension).collect_vec();
        if *summary != (truth.dimensions, truth.is_reduced, truth.is_smooth)
            || dimensions != summary.0
        {
            return Ok(Some(
                "its scheme has other dimensions, or is otherwise reduced or smooth".into(),
            ));
        }
        let chart = chart.ok_or_else(|| malformed("it has components but no chart"))?;
        let whole = Question {
            space: Ambient::new(chart.instance.ring()),
            generators: chart.equations.clone(),
            nonzero: chart.nonzero.clone(),
        };
        let variety =
            Variety::new(&whole.space.ring, &whole.generators, &whole.nonzero)?.without_symmetry();
        Ok(
            components::match_up(&chart.instance, &whole, claims, &variety.components()?, &[])?
                .err(),
        )
    }
}

/// Whether the matrix has exactly the matroid, over a field that could extend the `ground` field.
fn is_point<F: Field>(
    instance: &Instance<F>,
    ground: &GeneralField,
    matroid: &Matroid,
    rows: &[Vec<String>],
) -> Result<bool, Error> {
    let (ring, size) = (
        instance.ring(),
        [matroid.rank(), matroid.size()].map(|own| own as usize),
    );
    let degree = ring.field().general().degree();
    if rows.len() != size[0]
        || rows.iter().any(|row| row.len() != size[1])
        || ring.field().characteristic() != ground.characteristic()
        || degree
            .zip(ground.degree())
            .is_some_and(|(own, ground)| own % ground != 0)
    {
        return Ok(false);
    }
    let entries = canonical::read_each(
        instance,
        &Ambient::new(ring),
        &sources("entry", &rows.concat()),
    )?;
    let [vanishing, bases] = minors(ring, &Matrix::new(size, entries), matroid)?;
    Ok(vanishing.iter().all(|own| own.is_zero()) && !bases.iter().any(|own| own.is_zero()))
}
