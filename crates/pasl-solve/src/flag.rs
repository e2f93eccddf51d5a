//! Flags of subspaces, and the linear functionals that cut them out.

use pasl_arith::Echelon;
use pasl_core::{BigRational, Budget, Error, Field, Result};

/// A flag F(1) ⊂ F(2) ⊂ … in n-space. It may stop at the largest subspace that a condition uses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flag {
    /// F(j) is spanned by the first j of these independent rows.
    Rows(Vec<Vec<BigRational>>),
    /// F(j) is spanned by the curve (1, t, …, t^(n-1)) and its first j - 1 derivatives at a point.
    /// The i-th derivative is divided by i!, so this is a flag in every characteristic.
    Osculating(BigRational),
    /// F(j) is spanned by the last j unit vectors.
    OsculatingAtInfinity,
    /// F(j) is spanned by the points of that curve at the first j of these distinct values.
    Secant(Vec<BigRational>),
    /// Rows of integers from -99 to 99, which depend on this seed alone and are the same in every
    /// release. A row that depends on the earlier ones over the field is passed over.
    Random(u64),
}

type Vector<F> = Vec<<F as pasl_core::Domain>::Element>;

impl Flag {
    /// A basis of functionals in which, for each j up to `needed`, all but the first j vanish on F(j).
    pub(crate) fn functionals<F: Field>(
        &self,
        field: &F,
        space: usize,
        needed: usize,
        budget: &Budget,
    ) -> Result<Vec<Vector<F>>> {
        self.validate(space, needed)?;
        // The rows are reversed, so that each is solved for its first column.
        let (mut span, mut functionals) = (Echelon::default(), Vec::with_capacity(space));
        for row in self.rows(field, space) {
            budget.check_now()?;
            let mut row = [row?.into_iter().rev().collect()];
            span.reduce(field, &mut row, budget)?;
            let [row] = row;
            match row.len().checked_sub(1) {
                Some(pivot) => {
                    let mut functional = unit(field, space, pivot);
                    span.complete(field, &mut functional);
                    functionals.push(functional);
                    span.insert_reduced(field, row, budget)?;
                }
                None if matches!(self, Self::Random(_)) => {}
                None => return Err(self.singular(field, functionals.len() + 1)),
            }
            if span.rank() == space {
                break;
            }
        }
        functionals.extend(span.kernel(field, space, budget)?.into_iter().rev());
        functionals
            .iter_mut()
            .for_each(|functional| functional.reverse());
        Ok(functionals)
    }

    fn validate(&self, space: usize, needed: usize) -> Result<()> {
        let (given, what) = match self {
            Self::Rows(rows) => (rows.len(), "rows"),
            Self::Secant(points) => (points.len(), "points"),
            _ => return Ok(()),
        };
        let reason = match self {
            Self::Rows(rows) if rows.iter().any(|row| row.len() != space) => {
                format!("each row of a flag in {space}-space must have {space} entries")
            }
            _ if given > space => {
                format!("a flag in {space}-space has at most {space} {what}, not {given}")
            }
            _ if given < needed => format!(
                "this condition uses the flag's subspace of dimension {needed}, \
                 so it needs {needed} {what}, not {given}"
            ),
            _ => return Ok(()),
        };
        Err(Error::Invalid(reason))
    }

    fn singular(&self, field: &impl Field, row: usize) -> Error {
        let reason = match self {
            Self::Secant(_) => format!("point {row} repeats an earlier one"),
            _ if row == 1 => "its first row is 0".into(),
            _ => format!("row {row} is a combination of the rows above it"),
        };
        Error::Invalid(format!("the flag is singular over {field}: {reason}"))
    }

    fn rows<'a, F: Field>(
        &'a self,
        field: &'a F,
        space: usize,
    ) -> Box<dyn Iterator<Item = Result<Vector<F>>> + 'a> {
        let derivative =
            move |point, order| Ok(derivative(field, space, &field.fraction(point)?, order));
        match self {
            Self::Rows(rows) => Box::new(
                rows.iter()
                    .map(|row| row.iter().map(|entry| field.fraction(entry)).collect()),
            ),
            Self::Osculating(point) => {
                Box::new((0..space).map(move |order| derivative(point, order)))
            }
            Self::OsculatingAtInfinity => Box::new(
                (0..space)
                    .rev()
                    .map(move |place| Ok(unit(field, space, place))),
            ),
            Self::Secant(points) => Box::new(points.iter().map(move |point| derivative(point, 0))),
            &Self::Random(mut state) => Box::new(std::iter::repeat_with(move || {
                Ok((0..space)
                    .map(|_| field.integer(next_entry(&mut state)))
                    .collect())
            })),
        }
    }
}

/// SplitMix64, modulo 199, less 99. Users record seeds, so this must never change.
fn next_entry(state: &mut u64) -> i64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    ((mixed ^ (mixed >> 31)) % 199) as i64 - 99
}

fn unit<F: Field>(field: &F, space: usize, place: usize) -> Vector<F> {
    (0..space)
        .map(|other| field.integer((other == place).into()))
        .collect()
}

/// The coefficient of e^`order` in each (`point` + e)^i.
fn derivative<F: Field>(field: &F, space: usize, point: &F::Element, order: usize) -> Vector<F> {
    let (mut power, mut row) = (unit(field, order + 1, 0), Vec::with_capacity(space));
    for _ in 0..space {
        row.push(power[order].clone());
        let mut lower = field.zero();
        for coefficient in &mut power {
            let next = field.add(&field.multiply(coefficient, point), &lower);
            lower = std::mem::replace(coefficient, next);
        }
    }
    row
}
