//! Completion over parameters, one degree after another.
//!
//! This is F4 in which each matrix is brought to echelon form by evaluation and interpolation, with a
//! proof that the new elements lie in the ideal. As over QQ, they are all if their leading monomials
//! have the series of a lower bound, and otherwise every pair is reduced to zero. A completion at one
//! point says which case this is. Nothing rests on it.

use ahash::{AHashMap, AHashSet};
use itertools::Itertools;
use pasl_core::{Domain, Error, Field, GeneralField, Monomial, Polynomial, Progress, Result, Ring};
use pasl_monomial::DivisorIndex;
use pasl_parametric::{Entries, Matrix};

use super::{Element, directly, series, series_bound};
use crate::f4::{Halt, Schedule, Task};
use crate::route::{Proof, Route, Way};
use crate::{Completed, Options, Status, Wanted, engine, lifting};

/// The basis of homogeneous generators.
pub(super) fn complete(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<GeneralField>, Halt> {
    let expected = match ring.field().characteristic() {
        0 => lifting::primes()
            .next()
            .map_or(Ok(None), |field| guide(ring, generators, options, field))?,
        prime => guide(ring, generators, options, pasl_parametric::points(prime)?)?,
    };
    for expected in expected.as_deref().map(Some).into_iter().chain([None]) {
        let trial = ring.with_field(ring.field().without_assumptions());
        if let Some(completed) = by_degrees(&trial, generators, options, expected, wanted)? {
            ring.field().assume_as(trial.field());
            return Ok(completed);
        }
    }
    directly(ring, generators, options, wanted)
}

/// The leading monomials at a random point over a finite field, if they meet a bound on the series.
fn guide<F: Field>(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    field: F,
) -> Result<Option<Vec<Monomial>>, Halt> {
    let Some(bound) = series_bound(ring, generators, options)? else {
        return Ok(None);
    };
    let random = &mut fastrand::Rng::with_seed(1);
    let point = ring
        .field()
        .names()
        .iter()
        .map(|_| field.sample(random))
        .collect_vec();
    let image = |element: &Element| {
        let value = |value: &_| ring.field().evaluate(value, &field, &point).ok_or(());
        let image = element.try_map_coefficients(&field, value).ok()?;
        (image.leading_monomial() == element.leading_monomial()).then_some(image)
    };
    let Some(images) = generators.iter().map(image).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let found = (engine().complete)(
        &ring.with_field(field),
        &images,
        options,
        Wanted::LeadingMonomials,
    )?;
    Ok(
        (series(ring, found.leading_monomials.clone())? == bound)
            .then_some(found.leading_monomials),
    )
}

/// The basis, unless it departs from what is expected or needs too many points.
fn by_degrees(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    expected: Option<&[Monomial]>,
    wanted: Wanted,
) -> Result<Option<Completed<GeneralField>>> {
    let (mut schedule, mut divisors) = (
        Schedule::new(ring, generators, options)?,
        Divisors::new(ring),
    );
    let inputs = generators
        .iter()
        .map(|own| cleared(ring, own))
        .collect_vec();
    // Only up to this factor are the inputs the generators.
    for (input, generator) in inputs.iter().zip(generators) {
        ratio(ring, input, generator).inspect(|factor| ring.field().assume_nonzero(factor));
    }
    let expected: Option<AHashSet<&Monomial>> = expected.map(|all| all.iter().collect());
    while expected
        .as_ref()
        .is_none_or(|all| divisors.elements.len() < all.len())
        && let Some((degree, blocks)) = schedule.take_lowest()?
    {
        if expected
            .as_ref()
            .is_some_and(|all| all.iter().all(|own| ring.algebra().degree(own) != degree))
        {
            continue;
        }
        let mut progress = Progress::default();
        (progress.degree, progress.basis_size, progress.pairs_left) =
            (degree, divisors.elements.len(), schedule.len());
        ring.budget().report(progress);
        let mut found = Vec::new();
        for block in blocks {
            let (matrix, columns) = divisors.matrix(&divisors.rows(block, &inputs)?)?;
            let is_due =
                |all: &AHashSet<_>, own| all.contains(own) && !divisors.leading.has_divisor(own);
            let most = expected
                .as_ref()
                .map(|all| columns.iter().filter(|&own| is_due(all, own)).count());
            if most != Some(0) {
                let Some(rows) = matrix.echelon_form(most, degree, ring.budget())? else {
                    return Ok(None);
                };
                found.extend(rows.into_iter().map(|row| element(ring, row, &columns)));
            }
        }
        found.sort_by(|left: &Element, right| {
            left.leading_monomial().cmp(&right.leading_monomial())
        });
        for element in found {
            schedule.push(divisors.push(element))?;
        }
    }
    let leading_monomials = divisors
        .leading
        .monomials()
        .iter()
        .cloned()
        .sorted()
        .collect_vec();
    if expected
        .as_ref()
        .is_some_and(|all| *all != leading_monomials.iter().collect())
    {
        return Ok(None);
    }
    let mut elements = Vec::new();
    for element in divisors
        .elements
        .iter()
        .filter(|_| wanted == Wanted::Elements)
    {
        ring.budget().check_now()?;
        elements.push(ring.monic(element));
    }
    elements.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
    let meets_bound = expected.is_some();
    Ok(Some(Completed {
        leading_monomials,
        elements,
        series: None,
        route: Route {
            way: Way::Pairs,
            meets_bound,
            proof: if meets_bound {
                Proof::Series
            } else {
                Proof::Pairs
            },
            ..Route::default()
        },
        is_homogeneous: true,
        status: Status {
            is_truncated: !meets_bound && schedule.is_truncated(),
            ..Status::default()
        },
    }))
}

/// What a basis leaves of each element, unless that needs too many points.
pub(super) fn remainders(
    ring: &Ring<GeneralField>,
    basis: &[Element],
    elements: &[Element],
) -> Result<Option<Vec<Element>>> {
    // Nothing that is inverted here lacks a value where the basis and the elements have one.
    let ring = &ring.with_field(ring.field().without_assumptions());
    let mut divisors = Divisors::new(ring);
    for element in basis {
        ring.budget().check_now()?;
        divisors.push(cleared(ring, element));
    }
    let rows = elements.iter().map(|own| cleared(ring, own)).collect_vec();
    let (matrix, columns) = divisors.matrix(&rows)?;
    let restore = |(entries, row, given): (Entries, &Element, &Element)| {
        let factor = ratio(ring, given, row).unwrap_or_else(|| ring.field().one());
        ring.scale(&element(ring, entries, &columns), &factor)
    };
    let found = matrix.remainders(ring.budget())?;
    Ok(found.map(|all| {
        itertools::izip!(all, &rows, elements)
            .map(restore)
            .collect()
    }))
}

/// The multiple of an element whose coefficients are polynomials with no common factor.
fn cleared(ring: &Ring<GeneralField>, element: &Element) -> Element {
    let values = ring.field().cleared(element.coefficients());
    Polynomial::from_terms(ring.field(), element.monomials().cloned().zip(values))
}

/// The quotient of two proportional elements, unless they are 0. Finding it assumes nothing.
fn ratio(ring: &Ring<GeneralField>, top: &Element, bottom: &Element) -> Option<pasl_core::Number> {
    (ring.field().without_assumptions())
        .divide(top.leading_coefficient()?, bottom.leading_coefficient()?)
}

fn element(ring: &Ring<GeneralField>, row: Entries, columns: &[Monomial]) -> Element {
    let terms = row
        .into_iter()
        .map(|(column, value)| (columns[column].clone(), value));
    Polynomial::from_terms(ring.field(), terms)
}

/// The elements that give pivots. Their coefficients are polynomials.
struct Divisors<'a> {
    ring: &'a Ring<GeneralField>,
    elements: Vec<Element>,
    leading: DivisorIndex,
}

impl<'a> Divisors<'a> {
    fn new(ring: &'a Ring<GeneralField>) -> Self {
        Self {
            ring,
            elements: Vec::new(),
            leading: DivisorIndex::default(),
        }
    }

    /// Takes in an element that is not 0, and gives its leading monomial.
    fn push(&mut self, element: Element) -> Monomial {
        let leading = element
            .leading_monomial()
            .expect("a divisor is not 0")
            .clone();
        self.leading.push(leading.clone());
        self.elements.push(element);
        leading
    }

    /// The latest divisor has the lowest cofactor, and so brings the fewest new columns.
    fn divisor(&self, monomial: &Monomial) -> Option<usize> {
        self.leading.divisors(monomial).max()
    }

    fn times(&self, element: usize, factor: Monomial) -> Result<Element> {
        self.ring
            .multiply(&self.ring.monomial(factor), &self.elements[element])
    }

    /// The rows of some tasks. Each side of a pair is one, unless it is the pivot of the other.
    fn rows(&self, tasks: Vec<Task>, inputs: &[Element]) -> Result<Vec<Element>> {
        let (mut rows, mut multiples) = (Vec::new(), Vec::new());
        for task in tasks {
            match task {
                Task::Input(number) => rows.push(inputs[number].clone()),
                Task::Annihilator {
                    element, factor, ..
                } => multiples.push((element, factor)),
                Task::Pair {
                    element,
                    partner,
                    multiple,
                } => {
                    let pivot = self.divisor(&multiple);
                    let sides = [element, partner]
                        .into_iter()
                        .filter(|&side| Some(side) != pivot);
                    multiples.extend(
                        sides.map(|side| (side, multiple.excess(&self.leading.monomials()[side]))),
                    );
                }
            }
        }
        for (element, factor) in multiples.into_iter().unique() {
            rows.push(self.times(element, factor)?);
        }
        Ok(rows)
    }

    /// The matrix that reduces these rows, and the monomials of its columns, descending.
    fn matrix(&self, rows: &[Element]) -> Result<(Matrix, Vec<Monomial>)> {
        let mut waiting = rows
            .iter()
            .flat_map(Polynomial::monomials)
            .unique()
            .cloned()
            .collect_vec();
        let (mut seen, mut pivots) = (AHashSet::from_iter(waiting.iter().cloned()), Vec::new());
        while let Some(monomial) = waiting.pop() {
            self.ring.budget().check()?;
            if let Some(element) = self.divisor(&monomial) {
                let pivot =
                    self.times(element, monomial.excess(&self.leading.monomials()[element]))?;
                if pivot.leading_monomial() != Some(&monomial) {
                    let reason = "a product does not lead with the term that its algebra predicts";
                    return Err(Error::Invalid(reason.into()));
                }
                waiting.extend(
                    pivot
                        .monomials()
                        .filter(|&own| seen.insert(own.clone()))
                        .cloned(),
                );
                pivots.push(pivot);
            }
        }
        let columns = seen.into_iter().sorted_unstable().rev().collect_vec();
        let places: AHashMap<&Monomial, usize> = columns.iter().zip(0..).collect();
        let mut matrix = Matrix::new(self.ring.field(), columns.len());
        for row in rows {
            matrix.add_row(
                row.terms()
                    .map(|(monomial, value)| (places[monomial], value)),
            );
        }
        for pivot in &pivots {
            matrix.add_pivot(
                pivot
                    .terms()
                    .map(|(monomial, value)| (places[monomial], value)),
            );
        }
        Ok((matrix, columns))
    }
}
