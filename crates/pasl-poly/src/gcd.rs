//! Greatest common divisors.
//!
//! Images in one variable bound the degree in each variable, and nearly always show that the answer
//! is 1. Otherwise one such image is [lifted](crate::modular). A common divisor that reaches the bound
//! in the main variable is the greatest, up to a factor that lacks that variable.

use std::borrow::Cow;
use std::cmp::Reverse;

use fastrand::Rng;
use pasl_arith::rows::trimmed;
use pasl_arith::{Integer, Result, degree};

use crate::modular::{Attempts, Images, Lifting, Place, Residues, Task};
use crate::{Algebraic, Cleared, Exponents, Polynomials, Sparse};

/// From this degree on, it pays to look for a number that divides all exponents of a variable.
const MIN_DEFLATED_DEGREE: u64 = 32;

type Pair<'a, E> = [&'a Sparse<E>; 2];

impl<D: Algebraic> Polynomials<'_, D> {
    /// The [`normalized`](Self::normalized) greatest common divisor. Over ZZ it is that over QQ: a
    /// number that divides all coefficients is left out.
    pub fn gcd(
        self,
        left: &Sparse<D::Element>,
        right: &Sparse<D::Element>,
    ) -> Result<Sparse<D::Element>> {
        if left.is_zero() || right.is_zero() {
            return Ok(self.normalized(self.add(left, right)));
        } else if left.degrees().gcd(right.degrees()).is_one() {
            return Ok(self.one());
        }
        let factors = [left, right].map(Sparse::monomial_factor);
        let common = self.monomial(factors[0].gcd(&factors[1]));
        if left.len() == 1 || right.len() == 1 {
            return Ok(common);
        }
        let [left, right] = [(left, &factors[0]), (right, &factors[1])].map(|(side, factor)| {
            match factor.is_one() {
                true => Cow::Borrowed(side),
                false => Cow::Owned(side.clone().over_monomial(factor)),
            }
        });
        let gcd = self.deflated_gcd([&left, &right])?;
        if common.is_constant() {
            Ok(gcd)
        } else {
            self.multiply(&common, &gcd)
        }
    }

    /// The [`gcd`](Self::gcd) of two polynomials that are not both 0, and their quotients by it.
    pub fn gcd_with_cofactors(
        self,
        left: Sparse<D::Element>,
        right: Sparse<D::Element>,
    ) -> Result<[Sparse<D::Element>; 3]> {
        let gcd = self.gcd(&left, &right)?;
        let (left, right) = (self.cancel(left, &gcd)?, self.cancel(right, &gcd)?);
        Ok([gcd, left, right])
    }

    /// The [`gcd`](Self::gcd) of the polynomials that are not 0, or 1 if there are none.
    pub fn gcd_of_all(
        self,
        mut polynomials: Vec<&Sparse<D::Element>>,
    ) -> Result<Sparse<D::Element>> {
        polynomials.retain(|polynomial| !polynomial.is_zero());
        polynomials.sort_by_key(|polynomial| polynomial.len());
        match polynomials[..] {
            [] => Ok(self.one()),
            [only] => Ok(self.normalized(only.clone())),
            [first, second, ref rest @ ..] => rest
                .iter()
                .try_fold(self.gcd(first, second)?, |gcd, next| self.gcd(&gcd, next)),
        }
    }

    /// The [`gcd`](Self::gcd) of all coefficients of some polynomials in one variable.
    pub fn content(
        self,
        polynomials: &[&Sparse<D::Element>],
        variable: usize,
    ) -> Result<Sparse<D::Element>> {
        self.content_in(polynomials, &[variable])
    }

    fn content_in(
        self,
        polynomials: &[&Sparse<D::Element>],
        variables: &[usize],
    ) -> Result<Sparse<D::Element>> {
        let coefficients = polynomials
            .iter()
            .flat_map(|own| own.coefficients(variables.iter().copied()));
        self.gcd_of_all(coefficients.collect::<Vec<_>>().iter().collect())
    }

    /// Puts x in the place of a power of x where that is possible, which commutes with the gcd.
    fn deflated_gcd(self, pair: Pair<D::Element>) -> Result<Sparse<D::Element>> {
        let degrees = pair[0].degrees().lcm(pair[1].degrees());
        for (variable, _) in degrees
            .powers()
            .filter(|power| power.1 >= MIN_DEFLATED_DEGREE)
        {
            let (mut step, mut terms) = (Integer::ZERO, pair.iter().flat_map(|side| side.terms()));
            while step != Integer::ONE
                && let Some((monomial, _)) = terms.next()
            {
                step = step.gcd(&(monomial.get(variable) as i64).into());
            }
            if let Integer::Small(step @ 2..) = step {
                let [left, right] = pair.map(|side| {
                    side.map_monomials(|own| own.with(variable, own.get(variable) / step as u64))
                });
                let gcd = self.deflated_gcd([&left, &right])?;
                return Ok(
                    gcd.map_monomials(|own| own.with(variable, own.get(variable) * step as u64))
                );
            }
        }
        let mut attempts = Attempts::new(self, &pair);
        loop {
            if let Some(gcd) = self.try_gcd(pair, &mut attempts)? {
                return Ok(gcd);
            }
            attempts.fail();
        }
    }

    fn try_gcd(
        self,
        pair: Pair<D::Element>,
        attempts: &mut Attempts<D>,
    ) -> Result<Option<Sparse<D::Element>>> {
        let bounds = attempts.at_one_place(&DegreeBounds {
            pair: pair.map(|side| Cleared::new(self.domain, side)),
            degrees: pair.map(Sparse::degrees),
        })?;
        if bounds.is_one() {
            return Ok(Some(self.one()));
        }
        let orders = [pair, [pair[1], pair[0]]];
        if let Some([own, other]) = orders.iter().find(|[own, _]| *own.degrees() == bounds) {
            let divisor = self.normalized((*own).clone());
            return Ok(self.divide(other, &divisor)?.map(|_| divisor));
        }
        // The gcd divides each coefficient in the variables that it lacks, and those are shorter.
        let degrees = pair[0].degrees().lcm(pair[1].degrees());
        let (lacked, mut order): (Vec<usize>, Vec<usize>) = degrees
            .variables()
            .partition(|&variable| bounds.get(variable) == 0);
        if !lacked.is_empty() {
            return self.content_in(&pair, &lacked).map(Some);
        }
        for [own, other] in orders {
            if let Some(variable) = bounds
                .variables()
                .find(|&variable| bounds.get(variable) == own.degree_in(variable))
            {
                return self.gcd_within(own.clone(), other, variable);
            }
        }
        order.sort_by_key(|&variable| Reverse(degrees.get(variable)));
        order.rotate_right(1);
        let [left, right] = pair.map(|side| side.renumbered(&order));
        let bounds = order.iter().map(|&variable| bounds.get(variable)).collect();
        let gcd = self.lifted_gcd([&left, &right], bounds, attempts)?;
        Ok(gcd.map(|gcd| self.normalized(gcd.renumbered_back(&order))))
    }

    fn lifted_gcd(
        self,
        pair: Pair<D::Element>,
        bounds: Exponents,
        attempts: &mut Attempts<D>,
    ) -> Result<Option<Sparse<D::Element>>> {
        let task = CommonFactor {
            pair: pair.map(|side| Cleared::new(self.domain, side)),
            bounds,
        };
        let [left, right] = task.pair.each_ref().map(|side| side.coordinates[0].clone());
        let leading = [left.gcd(&right), left, right];
        attempts.reconstruct(&task, &|place| leading[place].clone(), &|found| {
            let is_full = |multiple: &Sparse<_>| multiple.degree_in(0) == task.bounds.get(0);
            if let Some(side) = found[1..].iter().position(|cofactor| !cofactor.is_zero()) {
                return match self.divide(pair[side], &found[1 + side])?.filter(is_full) {
                    Some(multiple) => self.gcd_within(multiple, pair[1 - side], 0),
                    None => Ok(None),
                };
            }
            if is_full(&found[0])
                && let Some(left) = self.divide(pair[0], &found[0])?
                && let Some(right) = self.divide(pair[1], &found[0])?
            {
                return self
                    .multiply(&found[0], &self.content(&[&left, &right], 0)?)
                    .map(Some);
            }
            Ok(None)
        })
    }

    /// The gcd, if it has all those factors of `own` in which a variable occurs.
    fn gcd_within(
        self,
        own: Sparse<D::Element>,
        other: &Sparse<D::Element>,
        variable: usize,
    ) -> Result<Option<Sparse<D::Element>>> {
        let content = self.content(&[&own], variable)?;
        let primitive = self.normalized(self.cancel(own, &content)?);
        let Some(rest) = self.divide(other, &primitive)? else {
            return Ok(None);
        };
        if content.is_constant() {
            return Ok(Some(primitive));
        }
        self.multiply(&primitive, &self.content(&[&content, &rest], variable)?)
            .map(Some)
    }
}

/// Upper bounds on the degrees of the gcd.
///
/// If one side keeps its degree in a variable when the others take values, so does the gcd, whose
/// image divides both images.
struct DegreeBounds<'a> {
    pair: [Cleared<'a>; 2],
    degrees: [&'a Exponents; 2],
}

impl Task for DegreeBounds<'_> {
    type Output = Exponents;

    fn run<F: Residues>(&self, place: &Place<F>, random: &mut Rng) -> Result<Exponents> {
        let (ring, mut bounds) = (place.ring(), self.degrees[0].gcd(self.degrees[1]));
        let (field, all) = (ring.domain, self.degrees[0].lcm(self.degrees[1]));
        ring.reserve_elements(all.degree().saturating_mul(4))?;
        // The powers of each variable's value, one variable after another.
        let (mut powers, mut starts) = (Vec::with_capacity(all.degree() as usize), Vec::new());
        for (variable, degree) in all.powers() {
            let value = place.random_unit(random);
            starts.resize(variable + 1, powers.len());
            let higher = |power: &F::Element| Some(field.multiply(power, &value));
            powers.extend(std::iter::successors(Some(value.clone()), higher).take(degree as usize));
        }
        // With the variable that is kept scaled by its value too, one product serves every image.
        let term = |(monomial, value): (&&Exponents, F::Element)| {
            let factors = monomial
                .powers()
                .map(|(variable, exponent)| &powers[starts[variable] + exponent as usize - 1]);
            factors.fold(value, |value, factor| field.multiply(&value, factor))
        };
        let values = (self.pair.each_ref()).map(|side| {
            side.monomials
                .iter()
                .zip(place.values(side))
                .map(term)
                .collect::<Vec<_>>()
        });
        for variable in bounds.clone().variables() {
            ring.budget.check()?;
            let [left, right] = [0, 1].map(|side| {
                let mut image = vec![field.zero(); self.degrees[side].get(variable) as usize + 1];
                for (monomial, value) in self.pair[side].monomials.iter().zip(&values[side]) {
                    let sum = &mut image[monomial.get(variable) as usize];
                    *sum = field.add(sum, value);
                }
                image
            });
            if [&left, &right]
                .iter()
                .any(|image| !field.is_zero(&image[image.len() - 1]))
            {
                let gcd = ring
                    .univariate()
                    .gcd(&trimmed(field, left), &trimmed(field, right))?;
                bounds = bounds.with(variable, bounds.get(variable).min(degree(&gcd) as u64));
            }
        }
        Ok(bounds)
    }
}

/// The primitive parts of the gcd and of its two cofactors. Only one is found, and the others are 0.
struct CommonFactor<'a> {
    pair: [Cleared<'a>; 2],
    bounds: Exponents,
}

impl Task for CommonFactor<'_> {
    type Output = Option<Images>;

    fn run<F: Residues>(&self, place: &Place<F>, random: &mut Rng) -> Result<Option<Images>> {
        let (ring, univariate) = (place.ring(), place.ring().univariate());
        let point: Vec<_> = self
            .bounds
            .variables()
            .map(|_| place.random_unit(random))
            .collect();
        let [left, right] = self
            .pair
            .each_ref()
            .map(|side| Lifting::new(ring, place.image(side), &point));
        let mut sides = [left?, right?];
        let gcd = univariate.gcd(sides[0].image(), sides[1].image())?;
        if degree(&gcd) as u64 != self.bounds.get(0) {
            return Ok(None);
        }
        // Hensel's lemma needs a multiple whose cofactor is coprime to the gcd.
        let mut choices = Vec::new();
        for (side, lifting) in sides.iter().enumerate() {
            let cofactor = univariate.quotient(lifting.image(), &gcd)?;
            if point.len() == 1 || univariate.gcd(&gcd, &cofactor)?.len() == 1 {
                let (own, len) = (
                    lifting.polynomial().degrees().degree(),
                    lifting.polynomial().len(),
                );
                choices.push((self.bounds.degree(), len, side, 0, gcd.clone()));
                choices.push((
                    own.saturating_sub(self.bounds.degree()),
                    len,
                    side,
                    1 + side,
                    cofactor,
                ));
            }
        }
        let (side, slot, factor) = match choices
            .into_iter()
            .min_by_key(|choice| (choice.0, choice.1))
        {
            Some((.., side, slot, factor)) => (side, slot, factor),
            None => {
                let multiple = ring.scaled(sides[1].polynomial(), &place.random_unit(random));
                sides[0] = Lifting::new(ring, ring.add(sides[0].polynomial(), &multiple), &point)?;
                (0, 0, gcd)
            }
        };
        let Some(mut lifted) = sides[side].lift(vec![factor], random)? else {
            return Ok(None);
        };
        let mut found = vec![Sparse::ZERO; 3];
        found[slot] = lifted.remove(0);
        Ok(Some(place.images(found)))
    }
}
