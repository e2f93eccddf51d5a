//! The ideals that are stable under GL on both sides, in characteristic 0.
//!
//! The ideal that the irreducible of one shape generates is the sum of those of all shapes that
//! contain it: by De Concini, Eisenbud and Procesi for a generic matrix, and by Abeasis and Del Fra
//! for a symmetric or skew one. Each stable ideal is a sum of such ideals. Its leading monomials are
//! those of its shapes, but its elements are not single monomials.

use bideterminant::{Family, Side};
use pasl_characters::Partition;
use pasl_core::{Budget, Field, Monomial, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::{Expression, Ideal};

use super::isotypic::Components;
use super::profiles::{Determinantal, Measure, Profile, Shapes, least, profile_of_rows, tallest};
use super::recognise::combine;
use crate::{Method, Theorem};

/// The sum of the irreducibles whose shape contains one of some least ones. A shape has a column for
/// each factor of a standard monomial, as tall as the factor's degree.
pub struct Stable<'a>(Shapes<'a>);

impl<'a> Stable<'a> {
    /// The ideal that these shapes generate. The caller answers for the characteristic.
    pub fn new(ring: &'a dyn Determinantal, shapes: &[Partition]) -> Self {
        let fitting = shapes
            .iter()
            .filter(|shape| shape.rows().len() <= ring.height());
        let rows = |shape: &Partition| (0..ring.height()).map(|row| shape.row(row)).collect();
        Self::of_rows(ring, fitting.map(rows).collect())
    }

    fn of_rows(ring: &'a dyn Determinantal, rows: Vec<Profile>) -> Self {
        Self(Shapes {
            ring,
            profiles: least(rows),
            measure: Measure::Rows,
        })
    }

    /// The ideal, if the characteristic is 0 and it is built by sums and intersections from shapes,
    /// from orbits, and from the ideals that [`Shapes`] knows.
    pub fn of_expression<F: Field>(
        ring: &Ring<F>,
        shapes: &'a dyn Determinantal,
        ideal: &Ideal<F>,
    ) -> Result<Option<Self>> {
        if ring.field().characteristic() != 0 {
            return Ok(None);
        }
        let all = |parts: &[Ideal<F>]| -> Result<Option<Vec<Vec<Profile>>>> {
            let rows =
                |part| Ok(Self::of_expression(ring, shapes, part)?.map(|own| own.0.profiles));
            parts.iter().map(rows).collect()
        };
        let is_whole = |side: &Option<Side>| {
            side.is_none() || !matches!(shapes.tableaux().family(), Family::Matrix { .. })
        };
        let rows = match ideal.unwrapped().expression() {
            Expression::Shape(shape) => {
                return Ok(Some(Self::new(shapes, std::slice::from_ref(shape))));
            }
            Expression::Orbit(inner, side, None) if is_whole(side) => {
                let mut found = Self::new(shapes, &[]);
                for summand in inner.summands() {
                    if let Expression::Generators(elements) = summand.expression() {
                        elements
                            .iter()
                            .try_for_each(|own| found.absorb(ring, own, false).map(drop))?;
                    } else if let Some(own) = Self::of_expression(ring, shapes, summand)? {
                        found.0.profiles.extend(own.0.profiles);
                    } else {
                        return Ok(None);
                    }
                }
                Some(found.0.profiles)
            }
            Expression::Sum(parts) => all(parts)?.map(|parts| parts.concat()),
            Expression::Intersection(parts) => {
                let meet = |left: Vec<Profile>, right: &Vec<Profile>| {
                    combine(&left, right, u64::max, ring.budget())
                };
                let unit = vec![vec![0; shapes.height()]];
                all(parts)?
                    .map(|parts| parts.iter().try_fold(unit, meet))
                    .transpose()?
            }
            _ => Shapes::of_expression(ring, shapes, ideal)?
                .map(|own| own.minimal_rows(ring.budget()))
                .transpose()?,
        };
        Ok(rows.map(|rows| Self::of_rows(shapes, rows)))
    }

    /// The least shapes, ascending.
    pub fn shapes(&self) -> Vec<Partition> {
        let shapes = self
            .0
            .profiles
            .iter()
            .map(|rows| Partition::sorted(rows.iter().copied()));
        shapes.collect()
    }

    /// The ideal as the sum of its least shapes.
    pub fn ideal<F: Field>(&self) -> Ideal<F> {
        Ideal::sum(self.shapes().into_iter().map(Ideal::shape))
    }

    /// The same ideal as a span of standard monomials, if it is one.
    pub fn as_span(&self, budget: &Budget) -> Result<Option<Shapes<'a>>> {
        if !self.holds_all_taller(self.0.profiles.clone(), budget)? {
            return Ok(None);
        }
        // This span holds the ideal, as it is an ideal and is stable.
        let profiles = least(
            self.0
                .profiles
                .iter()
                .map(|rows| profile_of_rows(rows))
                .collect(),
        );
        let span = Shapes {
            ring: self.0.ring,
            profiles,
            measure: Measure::Boxes,
        };
        let is_same = span
            .minimal_rows(budget)?
            .iter()
            .all(|rows| self.0.holds_rows(rows));
        Ok(is_same.then_some(span))
    }

    /// The series of the quotient, which counts the standard monomials of the other shapes.
    pub fn series(&self, budget: &Budget) -> Result<HilbertSeries> {
        self.0.quotient_series(budget)
    }

    /// The minimal leading monomials in A_gen, under an order in which flatter shapes are greater.
    /// Past `max_degree` there is just one, if there is any.
    pub fn leading_monomials(
        &self,
        max_degree: Option<u64>,
        budget: &Budget,
    ) -> Result<Vec<Monomial>> {
        self.0.minimal_monomials(max_degree, budget)
    }

    /// The ideal of the generators as tall as the shortest of the least shapes.
    #[must_use]
    pub fn radical(&self) -> Self {
        let column = |rows: &Profile| rows.iter().map(|&length| length.min(1)).collect();
        Self::of_rows(self.0.ring, self.0.profiles.iter().map(column).collect())
    }

    /// The saturation. The associated primes are stable, so it is that by one leading minor of the
    /// least size t in the other's radical, whose powers add any number of columns of height t.
    #[must_use]
    pub fn saturation(&self, by: &Self) -> Self {
        let Some(height) = by.0.profiles.iter().map(|rows| tallest(rows)).min() else {
            return Self::new(self.0.ring, &[Partition::default()]);
        };
        let cut = |rows: &Profile| {
            let taller = rows.get(height).copied().unwrap_or(0);
            rows.iter().map(|&length| length.min(taller)).collect()
        };
        Self::of_rows(self.0.ring, self.0.profiles.iter().map(cut).collect())
    }

    /// Adds the shapes of an element's components, and says if there was a new one. With `stops` it
    /// goes no further than the first.
    fn absorb<F: Field>(
        &mut self,
        ring: &Ring<F>,
        element: &Polynomial<F>,
        stops: bool,
    ) -> Result<bool> {
        let (mut components, known) = (
            Components::new(ring, self.0.ring, element)?,
            self.0.profiles.len(),
        );
        loop {
            let left = components.shapes_left();
            if let Some(flattest) = left.last().filter(|rows| !self.0.holds_rows(rows)) {
                self.0.profiles.push(flattest.clone());
            }
            let is_new = self.0.profiles.len() > known;
            if is_new && stops
                || self.holds_all_taller(left.into_iter().collect(), ring.budget())?
            {
                return Ok(is_new);
            }
            components.remove_flattest()?;
        }
    }

    /// Whether it holds every shape that one of these dominates, and so all their standard monomials.
    fn holds_all_taller(&self, mut waiting: Vec<Profile>, budget: &Budget) -> Result<bool> {
        let mut seen = ahash::AHashSet::new();
        while let Some(rows) = waiting.pop() {
            budget.check()?;
            if !self.0.holds_rows(&rows) {
                return Ok(false);
            }
            // Dominance is generated by moving one box down.
            for (upper, lower) in
                itertools::Itertools::tuple_combinations(0..rows.len().min(tallest(&rows) + 1))
            {
                if rows[upper] > rows[lower] + 1 {
                    let mut moved = rows.clone();
                    (moved[upper], moved[lower]) = (rows[upper] - 1, rows[lower] + 1);
                    waiting.extend(
                        (moved.iter().rev().is_sorted() && seen.insert(moved.clone()))
                            .then_some(moved),
                    );
                }
            }
        }
        Ok(true)
    }
}

impl<F: Field> Theorem<F> for Stable<'_> {
    fn method(&self) -> Method {
        Method::PARTITIONS
    }

    fn series(&self, ring: &Ring<F>) -> Result<HilbertSeries> {
        self.0.quotient_series(ring.budget())
    }

    fn dimension(&self, ring: &Ring<F>) -> Result<i64> {
        Theorem::dimension(&self.0, ring)
    }

    fn contains(&self, ring: &Ring<F>, element: &Polynomial<F>) -> Result<bool> {
        let mut larger = Self::of_rows(self.0.ring, self.0.profiles.clone());
        Ok(!larger.absorb(ring, element, true)?)
    }
}
