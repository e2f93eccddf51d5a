//! Solving modulo one prime: the choice of a method, of a chart, and of a form that separates.

use itertools::Itertools;
use pasl_core::Result;

use crate::dimension::dimension;
use crate::model::{Model, Opening};
use crate::modular::{Arithmetic, Attempt, Bilinear, Points, Quotient, Section};
use crate::proof::satisfies;
use crate::{Form, System};

/// The random charts, and the random forms, that are tried on a linear section.
const SECTION_ATTEMPTS: usize = 3;
/// The hyperplanes that are tried before the solutions are covered by several charts.
const CHART_ATTEMPTS: usize = 7;

/// Up to this many factors get inverses if the solutions are infinitely many without. More are better
/// left to saturation.
const MOST_INVERSES: usize = 8;

/// How solutions were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// By the multiplication tables of a linear section of a Grassmannian.
    Tables,
    /// By the module that equations present if they are linear in the brackets.
    Module,
    /// By a Gröbner basis in a chart.
    Basis,
}

/// All the solutions modulo a prime, and what another prime needs to find them again.
pub(crate) struct Found {
    pub(crate) parts: Vec<Points>,
    pub(crate) way: Way,
    /// Of a linear section, the dimensions of the graded pieces.
    sizes: Vec<usize>,
    /// The chart of a basis, where the factors that must not vanish give one.
    pub(crate) chart: Vec<Form>,
    pub(crate) opening: Opening,
}

/// The solutions, or their dimension if that is positive.
///
/// With factors that must not vanish, an error means only that the ideal must be saturated first.
pub(crate) fn search(system: &System, arithmetic: &Arithmetic) -> Result<Result<Found, i64>> {
    let random = &mut fastrand::Rng::with_seed(0);
    let mut quick = as_section(system, arithmetic, random)?;
    if let (None, Some(module)) = (&quick, Bilinear::new(system, arithmetic.field)?) {
        quick = (module.solve(arithmetic, None)?).map(|parts| Found::new(parts, Way::Module));
    }
    // Over QQ a factor may vanish only modulo this prime, so a point is never simply dropped.
    let may_drop = system.characteristic > 0;
    if let Some(mut found) = quick
        && (found.drop_zeros(system, arithmetic)?.is_empty() || may_drop)
    {
        return Ok(Ok(found));
    }
    let (chart, mut opening) = opening(system, arithmetic)?;
    loop {
        let mut found = by_basis(system, arithmetic, &chart, &opening, random)?;
        let more: Vec<usize> = match &mut found {
            Ok(found) => Vec::from_iter(
                found
                    .drop_zeros(system, arithmetic)?
                    .into_iter()
                    .filter(|_| !may_drop),
            ),
            Err(_) if opening.has_chart && system.nonzero.len() <= MOST_INVERSES => {
                let is_new = |place: &usize| {
                    !opening.inverted.contains(place) && !chart.contains(&system.nonzero[*place])
                };
                (0..system.nonzero.len()).filter(is_new).collect()
            }
            Err(_) => Vec::new(),
        };
        if more.is_empty() {
            return Ok(found);
        }
        opening.inverted.extend(more);
    }
}

/// The chart that the factors give, if they do, and those of them that are denominators in disguise.
fn opening(system: &System, arithmetic: &Arithmetic) -> Result<(Vec<Form>, Opening)> {
    let linear = |group| {
        let factors = system
            .nonzero
            .iter()
            .filter(|own| own.is_linear_in(group) && !own.terms.is_empty());
        factors.min_by_key(|own| own.terms.len()).cloned()
    };
    let chart: Option<Vec<Form>> = system.groups.iter().map(linear).collect();
    let mut opening = Opening {
        has_chart: chart.is_some(),
        inverted: Vec::new(),
    };
    let Some(chart) = chart.filter(|_| !system.nonzero.is_empty()) else {
        return Ok((Vec::new(), opening));
    };
    let model = Model::new(system, arithmetic.field, &chart, &opening)?;
    let factors: Vec<_> = system
        .nonzero
        .iter()
        .map(|own| model.element(own))
        .try_collect()?;
    let denominators = model.denominators(&factors)?.into_iter();
    opening.inverted = denominators
        .flat_map(|(_, places)| places)
        .sorted()
        .dedup()
        .collect();
    if !opening.inverted.is_empty()
        && !Model::new(system, arithmetic.field, &chart, &opening)?.has_fractions
    {
        opening.inverted.clear();
    }
    Ok((chart, opening))
}

fn by_basis(
    system: &System,
    arithmetic: &Arithmetic,
    chart: &[Form],
    opening: &Opening,
    random: &mut fastrand::Rng,
) -> Result<Result<Found, i64>> {
    let mut found = Found {
        chart: chart.to_vec(),
        opening: opening.clone(),
        ..Found::new(Vec::new(), Way::Basis)
    };
    let mut covers: Vec<Vec<Form>> = chart.iter().map(|form| vec![form.clone()]).collect();
    if !opening.has_chart {
        match dimension(system, &system.ring.with_field(arithmetic.field), &[])? {
            -1 => return Ok(Ok(found)),
            0 => {}
            dimension => return Ok(Err(dimension)),
        }
        let groups = system.groups.iter();
        covers = groups
            .map(|group| cover(system, arithmetic, group.clone().collect(), random))
            .try_collect()?;
    }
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
        let model = Model::new(system, arithmetic.field, &chart, opening)?;
        let mut quotient = match Quotient::new(system, arithmetic, &chart, &model)? {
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
fn as_section(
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
                    sizes,
                    ..Found::new(vec![points], Way::Tables)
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
    fn new(parts: Vec<Points>, way: Way) -> Self {
        Self {
            parts,
            way,
            sizes: Vec::new(),
            chart: Vec::new(),
            opening: Opening::default(),
        }
    }

    /// Drops the points at which a factor vanishes, and gives the places of the factors that did.
    fn drop_zeros(&mut self, system: &System, arithmetic: &Arithmetic) -> Result<Vec<usize>> {
        let mut vanishing = Vec::new();
        for (place, factor) in system.nonzero.iter().enumerate() {
            let keep =
                |points: &Points| points.where_nonzero(arithmetic, factor, system.affine().start);
            let parts: Vec<Points> = self.parts.iter().map(keep).flatten_ok().try_collect()?;
            vanishing.extend((parts != self.parts).then_some(place));
            self.parts = parts;
        }
        Ok(vanishing)
    }

    /// The first part modulo another prime, in the same chart and form, unless it differs in kind.
    pub(crate) fn repeat(
        &self,
        system: &System,
        arithmetic: &Arithmetic,
    ) -> Result<Option<Points>> {
        let model = &self.parts[0];
        let points = match self.way {
            Way::Tables => {
                let section = Section::new(system, arithmetic)?;
                let attempt = section
                    .map(|section| section.solve(&model.chart[0], &model.form, Some(&self.sizes)));
                match attempt.transpose()? {
                    Some(Attempt::Found(points, _)) => Some(points),
                    _ => None,
                }
            }
            Way::Module => match Bilinear::new(system, arithmetic.field)? {
                Some(module) => module
                    .solve(arithmetic, Some(model))?
                    .unwrap_or_default()
                    .pop(),
                None => None,
            },
            Way::Basis => {
                let own = Model::new(system, arithmetic.field, &model.chart, &self.opening)?;
                match Quotient::new(system, arithmetic, &model.chart, &own)? {
                    Ok(quotient) => {
                        quotient.separated_by(&model.form, &mut fastrand::Rng::with_seed(0))?
                    }
                    Err(_) => None,
                }
            }
        };
        Ok(points.filter(|points| points.profile() == model.profile()))
    }
}
