//! Profiles, and what a ring must know about its shapes.

use bideterminant::Tableaux;
use num_bigint::BigInt;
use pasl_core::{Algebra, Budget, Monomial, Result, Symbol};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::Squares;

/// A polynomial ring in the entries of a matrix, whose generators of degree t and above span the
/// prime ideal of the matrices of one rank, with the symbolic powers that γ_t gives.
pub trait Determinantal: Sync {
    /// The algebra of the matrix.
    fn tableaux(&self) -> &Tableaux;

    /// The greatest degree of a generator.
    fn height(&self) -> usize;

    /// The generators of one degree, the least first.
    fn generators(&self, degree: usize) -> Box<dyn Iterator<Item = Symbol>>;

    /// The number of standard monomials of the shape with these row lengths, one for each degree.
    fn count(&self, rows: &[u64]) -> BigInt;

    /// The dimension of the variety on which the generators above this degree vanish.
    fn dimension(&self, rank: usize) -> usize;

    /// The t for which these minors generate the ideal of the generators of degree t, if any.
    fn minors(&self, _squares: &Squares) -> Result<Option<u32>> {
        Ok(None)
    }

    /// The same for the Pfaffians with this many indices.
    fn pfaffians(&self, _size: u32) -> Option<u32> {
        None
    }

    /// Whether a product of several ideals is spanned by shapes, as far as it depends on the factor
    /// with generators of this degree.
    fn allows_products(&self, _degree: usize, _characteristic: u64) -> bool {
        false
    }

    /// The series of that variety in closed form.
    fn rank_series(&self, _rank: usize, _budget: &Budget) -> Result<Option<HilbertSeries>> {
        Ok(None)
    }

    /// For each number of boxes below `length`, the standard monomials whose shape has that many more
    /// than `rows`, all in the top `free` rows, which in `rows` are as long as the next. It is `None`
    /// if there is no faster way than counting each shape.
    fn free_rows(
        &self,
        _rows: &[u64],
        _free: usize,
        _length: usize,
        _budget: &Budget,
    ) -> Result<Option<Vec<BigInt>>> {
        Ok(None)
    }
}

/// The numbers γ_1, γ_2, … of a shape, one for each row that the ring allows.
pub(super) type Profile = Vec<u64>;

/// What is compared with an ideal's least profiles. Each adds over columns, and grows with their heights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Measure {
    /// The profile. The monomials span an ideal.
    Boxes,
    /// The row lengths. The monomials are the leading ones of a [`Stable`](super::Stable) ideal.
    Rows,
}

/// The span of the standard monomials whose profile is above one of some least ones.
pub struct Shapes<'a> {
    pub(super) ring: &'a dyn Determinantal,
    pub(super) profiles: Vec<Profile>,
    pub(super) measure: Measure,
}

impl Shapes<'_> {
    /// Whether a standard monomial is in the span.
    pub fn holds(&self, monomial: &Monomial) -> bool {
        self.holds_rows(&rows_of(&profile_of(self.ring, monomial)))
    }

    pub(super) fn holds_rows(&self, rows: &[u64]) -> bool {
        self.holds_profile(&self.measured(rows))
    }

    pub(super) fn measured(&self, rows: &[u64]) -> Profile {
        match self.measure {
            Measure::Boxes => profile_of_rows(rows),
            Measure::Rows => rows.to_vec(),
        }
    }

    pub(super) fn holds_profile(&self, profile: &[u64]) -> bool {
        self.profiles.iter().any(|least| is_above(profile, least))
    }

    /// The r for which this is the ideal of the generators of degree above r, if it is one.
    pub fn rank_bound(&self) -> Option<usize> {
        let [profile] = &self.profiles[..] else {
            return self.profiles.is_empty().then(|| self.ring.height());
        };
        let height = tallest(profile);
        let is_one_column = self.holds_rows(&rows_of(&column(height as u64, profile.len())));
        height.checked_sub(1).filter(|_| is_one_column)
    }
}

pub(super) fn is_above(profile: &[u64], least: &[u64]) -> bool {
    profile.iter().zip(least).all(|(own, least)| own >= least)
}

/// The profile of one column.
pub(super) fn column(degree: u64, height: usize) -> Profile {
    (0..height as u64)
        .map(|row| degree.saturating_sub(row))
        .collect()
}

/// The number of rows that a shape above this profile must have.
pub(super) fn tallest(profile: &[u64]) -> usize {
    profile
        .iter()
        .rposition(|&boxes| boxes > 0)
        .map_or(0, |row| row + 1)
}

pub(super) fn profile_of(ring: &dyn Determinantal, monomial: &Monomial) -> Profile {
    let mut profile: Profile = vec![0; ring.height()];
    for (generator, exponent) in ring.tableaux().factors(monomial) {
        let degree = ring.tableaux().degree(&generator);
        for (boxes, more) in profile.iter_mut().zip((1..=degree).rev()) {
            *boxes += more * exponent;
        }
    }
    profile
}

pub(super) fn profile_of_rows(rows: &[u64]) -> Profile {
    (0..rows.len())
        .map(|row| rows[row..].iter().sum())
        .collect()
}

/// The row lengths of the shape that has this profile.
pub(super) fn rows_of(profile: &[u64]) -> Vec<u64> {
    let length = |row: usize| profile[row] - profile.get(row + 1).unwrap_or(&0);
    (0..profile.len()).map(length).collect()
}

/// The profiles that are above no other.
pub(super) fn least(mut profiles: Vec<Profile>) -> Vec<Profile> {
    profiles.sort_unstable();
    let mut kept: Vec<Profile> = Vec::new();
    for profile in profiles {
        if !kept.iter().any(|least| is_above(&profile, least)) {
            kept.push(profile);
        }
    }
    kept
}
