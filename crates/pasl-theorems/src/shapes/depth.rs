//! A symbolic power of minors with two or three more forms.
//!
//! The quotient by a symbolic power of the t-minors of a generic matrix has depth at least t² − 1 (Bruns
//! and Vetter). At a matrix of rank s it is the same for the (t − s)-minors of a smaller one. So it is
//! Cohen–Macaulay at rank t − 1, and has depth 3 or more everywhere else. Up to three forms are then a
//! regular sequence on it if they are one modulo the minors.
//!
//! The same ideal from some degree on, as a power of the 2-minors is, changes only the lower degrees.

use bideterminant::Family;
use pasl_core::{Budget, Result};
use pasl_hilbert::HilbertSeries;

use super::profiles::{Shapes, column, tallest};

const LEAST_DEPTH: usize = 3;
/// The lower degrees are counted one by one.
const MAX_LOWER_DEGREES: u64 = 10_000;

impl Shapes<'_> {
    /// The t for which so many forms are regular on this ideal's symbolic power, if they are modulo the
    /// t-minors. The ideal must be that power, from some degree on.
    pub fn decisive_minors(&self, forms: usize) -> Option<u32> {
        let ([profile], Family::Matrix { .. }) =
            (&self.profiles[..], self.ring.tableaux().family())
        else {
            return None;
        };
        let size = tallest(profile);
        if size < 2 || forms > LEAST_DEPTH || profile[0] > MAX_LOWER_DEGREES {
            return None;
        }
        // A shape with that many boxes from row t down has at least so many columns that reach there.
        let order = profile[size - 1];
        let columns = order.div_ceil((profile.len() - size + 1) as u64);
        let is_implied = |row: usize| profile[row] <= order + (size - 1 - row) as u64 * columns;
        (1..size).all(is_implied).then_some(size as u32)
    }

    /// The series of the quotient by this ideal and forms of these degrees, given the series modulo the
    /// [decisive minors](Self::decisive_minors) and the forms, if that shows them to be regular.
    pub fn series_with_regular(
        &self,
        degrees: &[u64],
        modulo_minors: &HilbertSeries,
        budget: &Budget,
    ) -> Result<Option<HilbertSeries>> {
        let Some(size) = self.decisive_minors(degrees.len()) else {
            return Ok(None);
        };
        let (profile, row) = (&self.profiles[0], size as usize - 1);
        let cut = |profiles| {
            Shapes { profiles, ..*self }
                .quotient_series(budget)?
                .cut_by(degrees)
        };
        if cut(vec![column(size.into(), profile.len())])? != *modulo_minors {
            return Ok(None);
        }
        let mut symbolic = vec![0; profile.len()];
        symbolic[row] = profile[row];
        let (higher, lower) = (cut(vec![symbolic])?, cut(Vec::new())?);
        let excess = lower.subtract(&higher).coefficients(profile[0] as usize);
        Ok(Some(higher.add(&HilbertSeries::new(excess, Vec::new())?)))
    }
}
