//! Linear sections of a Grassmannian, which Schubert problems are.
//!
//! The linear forms are solved, which leaves the Plücker quadrics in a few variables x₀, x₁, ….
//! When x₀ maps one graded piece of their quotient onto the next, of the same dimension N, there
//! are at most N solutions and x₀ vanishes at none. The ratio of the tables of x₁ and x₀ is then
//! multiplication by x₁/x₀, provided that there are no fewer. Either of two facts shows that.
//!
//! - The pieces have the dimensions of a complete intersection. Where the true ones first differed
//!   from those they would be larger, but they are never larger than ours.
//! - The N points that come out are distinct, and satisfy the equations. The caller checks this.

use itertools::Itertools;
use pasl_core::Result;

use super::arithmetic::{
    Arithmetic, Echelon, Term, Vector, after, entry, on_free_places, slices, trimmed, unit,
};
use super::points::{Multiplication, Points};
use super::tables::Tables;
use crate::Form;
use crate::system::{System, require_whole};

/// A piece is spanned by more products only once the solutions are known to be finitely many.
const MAX_DOUBTFUL_WIDTH: usize = 1200;
/// After so many laws in a row that add nothing, the others are taken to add nothing either.
const MIN_IDLE_LAWS: usize = 200;

pub(crate) struct Section<'a> {
    system: &'a System,
    arithmetic: &'a Arithmetic,
    /// The dimension of the Grassmannian.
    dimension: usize,
    /// The brackets that the linear forms leave free.
    pub(crate) free: Vec<usize>,
    /// Each bracket in terms of those.
    brackets: Vec<Vector>,
}

pub(crate) enum Attempt {
    /// The points, and the dimensions of the pieces.
    Found(Points, Vec<usize>),
    /// The chart misses a solution.
    WrongChart,
    /// The form was not seen to generate the quotient.
    WrongForm,
    /// There seem to be no solutions, or infinitely many.
    Hopeless,
}

/// How the pieces ended.
#[derive(PartialEq)]
enum Growth {
    Stable,
    Vanished,
    /// Their dimension has settled, but x₀ vanishes at a solution.
    Stalled,
    TooLarge,
}

impl<'a> Section<'a> {
    /// The section, if the system is one, and has enough equations for finitely many solutions.
    pub(crate) fn new(system: &'a System, arithmetic: &'a Arithmetic) -> Result<Option<Self>> {
        let count = system.coordinates.len();
        let Some((size, space)) = system.grassmannian().filter(|_| !system.forbids_tables) else {
            return Ok(None);
        };
        let rows = system
            .equations
            .iter()
            .map(|form| form.to_row(arithmetic, count));
        let Some(rows) = rows.collect() else {
            return Ok(None);
        };
        let (equations, dimension) = (arithmetic.echelon(rows)?, size * (space - size));
        let places = equations.free_places(count);
        let free: Vec<usize> = places.iter().positions(Option::is_some).collect();
        let section = Self {
            system,
            arithmetic,
            dimension,
            brackets: solved(&equations, &places),
            free,
        };
        Ok((equations.rank() >= dimension && section.free.len() >= 2).then_some(section))
    }

    /// Whether there are just as many independent equations as dimensions.
    pub(crate) fn is_complete_intersection(&self) -> bool {
        self.brackets.len() - self.free.len() == self.dimension
    }

    /// The points in a chart, as functions of a linear form. If the dimensions of the pieces are
    /// `known` from another prime, no relations are sought beyond them.
    pub(crate) fn solve(
        &self,
        chart: &Form,
        form: &Form,
        known: Option<&[usize]>,
    ) -> Result<Attempt> {
        let (arithmetic, random) = (self.arithmetic, &mut fastrand::Rng::with_seed(0));
        let Some(brackets) = self.in_new_variables([chart, form], random)? else {
            return Ok(Attempt::WrongForm);
        };
        let sizes = match known {
            None if self.is_complete_intersection() => Some(self.least_sizes()?),
            _ => known.map(<[usize]>::to_vec),
        };
        let mut tables = self.tables(&brackets, self.free.len(), sizes.as_deref())?;
        let mut growth = self.grow(&mut tables, sizes.as_deref(), MAX_DOUBTFUL_WIDTH)?;
        if growth == Growth::TooLarge && sizes.is_none() && self.is_finite(&brackets)? {
            growth = self.grow(&mut tables, None, usize::MAX)?;
        }
        match growth {
            Growth::Stable => {}
            Growth::Stalled => return Ok(Attempt::WrongChart),
            Growth::Vanished | Growth::TooLarge => return Ok(Attempt::Hopeless),
        }
        let (mut vectors, last) = (brackets, tables.degree());
        vectors.push(unit(0));
        for degree in 2..last {
            vectors = arithmetic.images(&vectors, tables.table(degree, 0)?)?;
        }
        let (rows, sizes) = (tables.table(last, 1)?.to_vec(), tables.sizes());
        drop(tables);
        let (algebra, chart) = (
            Multiplication { rows, vectors },
            std::slice::from_ref(chart),
        );
        let points = Points::generated_by(arithmetic, chart, form, &algebra, random)?;
        Ok(points.map_or(Attempt::WrongForm, |points| Attempt::Found(points, sizes)))
    }

    /// Each bracket in variables of which the first two are given, and the others are random.
    fn in_new_variables(
        &self,
        first: [&Form; 2],
        random: &mut fastrand::Rng,
    ) -> Result<Option<Vec<Vector>>> {
        let (arithmetic, count) = (self.arithmetic, self.free.len());
        let given = first.map(|form| form.to_row(arithmetic, self.brackets.len()));
        let given: Vec<Vector> = given.into_iter().flatten().collect();
        let mut variables = vec![Vec::new(); 2];
        arithmetic.add_product(&mut variables, &slices(&given), &slices(&self.brackets))?;
        let mut span = arithmetic.echelon(variables.clone())?;
        if span.rank() < 2 {
            return Ok(None);
        }
        while span.rank() < count {
            let candidate = arithmetic.random(count, random);
            span.insert(
                arithmetic.residue_field(),
                candidate.clone(),
                &arithmetic.budget,
            )?;
            variables.extend((span.rank() > variables.len()).then_some(candidate));
        }
        // The new variables take the first columns, so the definitions are solved for the old ones.
        let definition = |(place, variable): (usize, &Vector)| {
            let mut row = vec![0; count];
            row[place] = arithmetic.negative(1);
            [&row[..], variable].concat()
        };
        let definitions =
            arithmetic.echelon(variables.iter().enumerate().map(definition).collect())?;
        let old = solved(&definitions, &definitions.free_places(2 * count));
        let mut brackets = vec![Vec::new(); self.brackets.len()];
        arithmetic.add_product(
            &mut brackets,
            &slices(&self.brackets),
            &slices(&old[count..]),
        )?;
        Ok(Some(brackets))
    }

    /// The dimensions of a complete intersection's pieces, until the first repeats.
    fn least_sizes(&self) -> Result<Vec<usize>> {
        let ring = &self.system.ring;
        let zero = pasl_lt::MonomialIdeal::new(pasl_lt::natural(ring)?, [])?;
        let series = pasl_hilbert::hilbert_series(&zero)?.cut_by(&vec![1; self.dimension])?;
        let sizes = series.coefficients(series.numerator().len().max(2) + 1);
        let size = |size: &_| usize::try_from(size).unwrap_or(usize::MAX);
        Ok(sizes.iter().map(size).collect())
    }

    /// The quotient by the laws, with all but the first `count` variables set to 0.
    fn tables(
        &self,
        brackets: &[Vector],
        count: usize,
        sizes: Option<&[usize]>,
    ) -> Result<Tables<'a>> {
        let (arithmetic, width) = (self.arithmetic, count * (count + 1) / 2);
        let most = width.saturating_sub(sizes.map_or(0, |sizes| sizes[2]));
        let (mut quadrics, mut rows) = (Echelon::default(), Vec::new());
        // Often a few of the laws span all that is left of them.
        let mut laws = self.system.shuffled_laws().peekable();
        while quadrics.rank() < most
            && let Some(law) = laws.next()
        {
            let row = trimmed(quadric(arithmetic, law?, brackets, count));
            rows.extend((!row.is_empty()).then_some(row));
            let (rank, missing) = (quadrics.rank(), most - quadrics.rank());
            let enough = if sizes.is_some() {
                missing.max(8)
            } else {
                missing.max(MIN_IDLE_LAWS)
            };
            if rows.len() >= enough || laws.peek().is_none() {
                quadrics.extend(
                    arithmetic.residue_field(),
                    std::mem::take(&mut rows),
                    &arithmetic.budget,
                )?;
                if quadrics.rank() == rank && sizes.is_none() {
                    break;
                }
            }
        }
        Ok(Tables::new(arithmetic, count, quadrics))
    }

    fn grow(
        &self,
        tables: &mut Tables,
        least: Option<&[usize]>,
        max_width: usize,
    ) -> Result<Growth> {
        loop {
            let (degree, sizes) = (tables.degree(), tables.sizes());
            let size = sizes[degree];
            require_whole(
                self.system
                    .max_degree
                    .is_some_and(|most| degree as u64 > most),
            )?;
            let is_too_large = match least {
                Some(least) => size > least[degree],
                None if tables.is_stable() => false,
                None => tables.width() > max_width || degree > self.dimension + 2,
            };
            let has_settled = match least {
                Some(least) => degree + 1 == least.len(),
                None => sizes.ends_with(&[size; 3]),
            };
            match size {
                0 => return Ok(Growth::Vanished),
                _ if is_too_large => return Ok(Growth::TooLarge),
                _ if tables.is_stable() => return Ok(Growth::Stable),
                _ if has_settled => return Ok(Growth::Stalled),
                _ => tables.grow(least.map(|least| least[degree + 1]))?,
            }
        }
    }

    /// Whether a random hyperplane misses the solutions. Ever larger subspaces are tried, so that
    /// none holds more than finitely many, and the pieces stay small.
    fn is_finite(&self, brackets: &[Vector]) -> Result<bool> {
        for count in self.free.len().saturating_sub(self.dimension).max(2)..self.free.len() {
            let mut tables = self.tables(brackets, count, None)?;
            if self.grow(&mut tables, None, usize::MAX)? != Growth::Vanished {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Each column in terms of the free ones.
fn solved(relations: &Echelon, places: &[Option<usize>]) -> Vec<Vector> {
    let units = places
        .iter()
        .map(|place| place.map(unit).unwrap_or_default());
    let mut columns: Vec<Vector> = units.collect();
    for (pivot, value) in relations.relations() {
        columns[pivot] = on_free_places(value, places);
    }
    columns
}

/// A law's coefficients in the first `count` variables.
fn quadric(arithmetic: &Arithmetic, law: &Form, brackets: &[Vector], count: usize) -> Vector {
    let mut products: Vec<(u64, &[u64], &[u64])> = Vec::new();
    for (coefficient, powers) in law.terms_modulo(arithmetic) {
        let [left, right] = [0, powers.len() - 1].map(|place| &brackets[powers[place].0][..]);
        products.extend([(coefficient, left, right), (coefficient, right, left)]);
    }
    let (mut row, mut terms) = (vec![0; count * (count + 1) / 2], Vec::<Term>::new());
    let mut rest = &mut row[..];
    for variable in 0..count {
        let own;
        (own, rest) = rest.split_at_mut(count - variable);
        terms.clear();
        for (place, &(coefficient, left, right)) in products.iter().enumerate() {
            let factor = arithmetic.times(coefficient, entry(left, variable));
            // Each product is listed both ways, but gives a square only once.
            if place % 2 == 0 {
                own[0] = arithmetic.plus(own[0], arithmetic.times(factor, entry(right, variable)));
            }
            terms.push((factor, after(right, variable + 1)));
        }
        arithmetic.add_combination(&mut own[1..], &terms);
    }
    row
}
