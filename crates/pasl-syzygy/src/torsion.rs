//! Saturation of a homogeneous ideal I by a form f, a few elements at a time.
//!
//! Every element of I : f lies in the saturation, so the lowest new ones may join I at once, and no
//! quotient need be found whole. That often makes I far easier. It ends when f is no zero divisor,
//! which is when the series of I + f is that of I times 1 - t^deg(f).

use num_traits::Zero;
use pasl_core::internal::Ambient;
use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_gb::internal::{Turn, basis_in_turn, series_in_turn};

use crate::completion::Completion;
use crate::graph::DirectSum;
use crate::last_variable::MAX_COUNTED_DEGREE;
use crate::options::up_to;
use crate::span::Span;

/// A completion counts for at least this much work, however little the engine did.
const LEAST_WORK: u64 = 200_000;

pub(crate) struct Torsion<'a, F: Field> {
    ambient: Ambient<F>,
    form: &'a Polynomial<F>,
    degree: u64,
    /// An ideal between I and its saturation.
    pub(crate) reached: Span<F>,
    /// The next degree in which to look for elements that the form multiplies into it.
    next: u64,
    /// Whether the series have shown that there is one in that degree.
    is_located: bool,
}

impl<'a, F: Field> Torsion<'a, F> {
    /// The laws, the generators and the form must be homogeneous.
    pub(crate) fn new(ring: &Ring<F>, reached: Span<F>, form: &'a Polynomial<F>) -> Self {
        let (ambient, degree) = (Ambient::new(ring), ring.degree(form).unwrap_or(0));
        Self {
            ambient,
            form,
            degree,
            reached,
            next: 0,
            is_located: false,
        }
    }

    /// Goes on for about this much work, and says whether it has reached the saturation.
    pub(crate) fn advance(&mut self, turn: u64) -> Result<bool> {
        let (mut left, mut is_new) = (turn, true);
        while left > 0 {
            if is_new && !self.is_located && self.is_regular(turn)? {
                return Ok(true);
            }
            let (sum, zero) = (
                DirectSum::new(&self.ambient, &self.ambient, self.degree)?,
                Polynomial::zero(),
            );
            let mut graph = vec![sum.pair(self.form, &self.ambient.ring.one())?];
            for generator in &self.reached.generators {
                graph.push(sum.pair(generator, &zero)?);
            }
            let bounds = up_to(Some(self.next + self.degree));
            let Turn::Done(basis, route) = basis_in_turn(&sum.whole.ring, &graph, &bounds, turn)?
            else {
                break;
            };
            left = left.saturating_sub(route.work + LEAST_WORK);
            let known = self
                .ambient
                .basis(&self.reached.generators, Some(self.next))?;
            let mut found = known.remainders(&sum.eliminate(&basis)?)?;
            found.retain(|element| !element.is_zero());
            is_new = !found.is_empty();
            if let Some(lowest) = found
                .iter()
                .filter_map(|own| self.ambient.ring.degree(own))
                .min()
            {
                self.reached.generators.append(&mut found);
                (self.reached.series, self.is_located) = (None, false);
                self.next = lowest.saturating_sub(self.degree);
            } else if basis.status().is_truncated {
                self.next += 1 + self.next / 8;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether series that take one turn show the form to be no zero divisor. If they show that it is
    /// one, they also show in which degree.
    fn is_regular(&mut self, turn: u64) -> Result<bool> {
        let (ring, mut generators) = (&self.ambient.ring, self.reached.generators.clone());
        let is_high = |element| ring.degree(element) > Some(MAX_COUNTED_DEGREE);
        if generators.iter().chain([self.form]).any(is_high) {
            return Ok(false);
        }
        if self.reached.series.is_none()
            && let Turn::Done(found, _) =
                series_in_turn(ring, &generators, &Default::default(), turn)?
        {
            self.reached.series = Some(found.series);
        }
        let Some(series) = &self.reached.series else {
            return Ok(false);
        };
        let bound = series.cut_by(&[self.degree])?;
        generators.push(self.form.clone());
        let options = pasl_gb::Options::default()
            .with_series_bound(bound.clone())
            .stopping_above_bound();
        let Turn::Done(found, _) = series_in_turn(ring, &generators, &options, turn)? else {
            return Ok(false);
        };
        let excess = found.series.subtract(&bound);
        let first = excess.numerator().iter().position(|value| !value.is_zero());
        if let Some(first) = first {
            (self.next, self.is_located) = ((first as u64).saturating_sub(self.degree), true);
        }
        Ok(first.is_none())
    }
}
