//! Solving modulo one prime: the choice of a method, of a chart, and of a form that separates.

use itertools::Itertools;
use pasl_core::Result;

use crate::dimension::dimension;
use crate::modular::{Arithmetic, Attempt, Points, Quotient, Section};
use crate::proof::satisfies;
use crate::{Form, System};

/// The random charts, and the random forms, that are tried on a linear section.
const SECTION_ATTEMPTS: usize = 3;
/// The hyperplanes that are tried before the solutions are covered by several charts.
const CHART_ATTEMPTS: usize = 7;

/// All the solutions modulo a prime.
#[derive(Default)]
pub(crate) struct Found {
    pub(crate) parts: Vec<Points>,
    /// If they were found as a linear section, the dimensions of its graded pieces.
    pub(crate) sizes: Option<Vec<usize>>,
}

/// The solutions, or their dimension if that is positive.
pub(crate) fn search(system: &System, arithmetic: &Arithmetic) -> Result<Result<Found, i64>> {
    let random = &mut fastrand::Rng::with_seed(0);
    if let Some(found) = as_section(system, arithmetic, random)? {
        return Ok(Ok(found));
    }
    if !system.groups.is_empty() {
        match dimension(system, &system.ring.with_field(arithmetic.field), &[])? {
            -1 => return Ok(Ok(Found::default())),
            0 => {}
            dimension => return Ok(Err(dimension)),
        }
    }
    let covers = system
        .groups
        .iter()
        .map(|group| cover(system, arithmetic, group.clone().collect(), random));
    let covers: Vec<Vec<Form>> = covers.try_collect()?;
    let mut found = Found::default();
    // A solution belongs to the chart of the first form of each cover that is not 0 there.
    for places in covers
        .iter()
        .map(|cover| 0..cover.len())
        .multi_cartesian_product()
    {
        let choices = || covers.iter().zip(&places);
        let chart: Vec<Form> = choices()
            .map(|(cover, &place)| cover[place].clone())
            .collect();
        let mut quotient = match Quotient::new(system, arithmetic, &chart)? {
            Ok(quotient) => quotient,
            Err(dimension) => return Ok(Err(dimension)),
        };
        for earlier in choices().flat_map(|(cover, &place)| &cover[..place]) {
            quotient = quotient.where_zero(earlier)?;
        }
        found.parts.append(&mut quotient.parts(random)?);
    }
    Ok(Ok(found))
}

/// The solutions of a linear section of a Grassmannian, unless that method does not prove them.
pub(crate) fn as_section(
    system: &System,
    arithmetic: &Arithmetic,
    random: &mut fastrand::Rng,
) -> Result<Option<Found>> {
    let Some(section) = Section::new(system, arithmetic)? else {
        return Ok(None);
    };
    // At osculating flags the first bracket is a chart in which the others are algebraic integers.
    // The earlier ones are smaller, which keeps an answer over QQ short, but separate less often.
    let (free, last) = (&section.free, section.free.len() - 1);
    let early = if system.characteristic == 0 {
        1..last.min(4)
    } else {
        0..0
    };
    let single = early
        .chain([last])
        .map(|place| Form::coordinate(free[place]));
    let combined = (1..=SECTION_ATTEMPTS).map(|attempt| Form::linear(&free[1..], attempt, random));
    let forms: Vec<Form> = single.chain(combined).collect();
    let mut forms = forms.iter().peekable();
    let mut charts = (0..=SECTION_ATTEMPTS)
        .map(|attempt| Form::linear(free, attempt, random))
        .peekable();
    while let (Some(chart), Some(form)) = (charts.peek(), forms.peek()) {
        match section.solve(chart, form, None)? {
            Attempt::Found(points, sizes) => {
                let are_all = section.is_complete_intersection()
                    || (points.are_simple() && satisfies(system, arithmetic, &points)?);
                return Ok(are_all.then(|| Found {
                    parts: vec![points],
                    sizes: Some(sizes),
                }));
            }
            Attempt::WrongChart => _ = charts.next(),
            Attempt::WrongForm => _ = forms.next(),
            Attempt::Hopeless => break,
        }
    }
    Ok(None)
}

/// Linear forms in the brackets of one size, which do not all vanish at any solution. One is
/// enough, unless the field is small.
fn cover(
    system: &System,
    arithmetic: &Arithmetic,
    places: Vec<usize>,
    random: &mut fastrand::Rng,
) -> Result<Vec<Form>> {
    let ring = system.ring.with_field(arithmetic.field);
    for attempt in 0..CHART_ATTEMPTS {
        let cover = vec![Form::linear(&places, attempt, random)];
        if dimension(system, &ring, &cover)? < 0 {
            return Ok(cover);
        }
    }
    let mut cover = Vec::new();
    for place in places {
        cover.push(Form::coordinate(place));
        if dimension(system, &ring, &cover)? < 0 {
            break;
        }
    }
    Ok(cover)
}

impl Found {
    /// The first part modulo another prime, in the same chart and form, unless it differs in kind.
    pub(crate) fn repeat(
        &self,
        system: &System,
        arithmetic: &Arithmetic,
    ) -> Result<Option<Points>> {
        let model = &self.parts[0];
        let points = match &self.sizes {
            Some(sizes) => {
                let section = Section::new(system, arithmetic)?;
                let attempt =
                    section.map(|section| section.solve(&model.chart[0], &model.form, Some(sizes)));
                match attempt.transpose()? {
                    Some(Attempt::Found(points, _)) => Some(points),
                    _ => None,
                }
            }
            None => match Quotient::new(system, arithmetic, &model.chart)? {
                Ok(quotient) => {
                    quotient.separated_by(&model.form, &mut fastrand::Rng::with_seed(0))?
                }
                Err(_) => None,
            },
        };
        Ok(points.filter(|points| points.profile() == model.profile()))
    }
}
