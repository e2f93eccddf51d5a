//! An ideal of shapes with one more form.
//!
//! Each γ_j is a valuation: the order of vanishing on the matrices of rank below j. On an element it is
//! the least value on a term. So where the ideal I asks for one profile, g·f is in I exactly when g has
//! that profile less the values on f, and (I : f) is again an ideal of shapes.
//!
//! With several profiles that holds if one term of f has all the least values. That term then leads,
//! and (I : f) has no more leading monomials than the colon of the leading monomials does.

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;

use super::profiles::{Profile, Shapes, least, profile_of};

impl Shapes<'_> {
    /// The series of the quotient by this ideal and a nonzero form, if the valuations give it.
    pub fn series_with<F: Field>(
        &self,
        ring: &Ring<F>,
        form: &Polynomial<F>,
    ) -> Result<Option<HilbertSeries>> {
        let terms = Vec::from_iter(form.monomials().map(|own| profile_of(self.ring, own)));
        let lower = |left: Profile, right: Profile| {
            left.iter()
                .zip(right)
                .map(|(&own, other)| own.min(other))
                .collect()
        };
        let values = terms
            .iter()
            .cloned()
            .reduce(lower)
            .filter(|_| ring.is_homogeneous(form));
        let Some(values) =
            values.filter(|values| self.profiles.len() == 1 || terms.contains(values))
        else {
            return Ok(None);
        };
        let less = |profile: &Profile| {
            profile
                .iter()
                .zip(&values)
                .map(|(own, &by)| own.saturating_sub(by))
                .collect()
        };
        let colon = Shapes {
            profiles: least(self.profiles.iter().map(less).collect()),
            ..*self
        };
        let multiples = colon.quotient_series(ring.budget())?.shifted(values[0])?;
        Ok(Some(
            self.quotient_series(ring.budget())?.subtract(&multiples),
        ))
    }
}
