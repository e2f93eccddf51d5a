//! The real solutions of a parametrization over QQ.

mod decimal;
mod isolation;
mod root;

use pasl_core::{BigInt, Budget, Result};
use rayon::prelude::*;

pub(crate) use self::isolation::isolate;
pub(crate) use self::root::Root;
use self::root::{Dyadic, Enclosure};
use crate::integral::{Integral, common_factor};
use crate::point::{Point, Values};
use crate::{Parametrization, System};

/// The bits past the last digit, which make a wrong rounding of it rare.
const GUARD_BITS: u64 = 32;

/// The solutions at these roots of the eliminant, with some significant digits.
pub(crate) fn points(
    system: &System,
    part: &Parametrization,
    roots: &[Root],
    digits: usize,
) -> Result<Vec<Point>> {
    if roots.is_empty() {
        return Ok(Vec::new());
    }
    let budget = system.budget();
    let split = |numerator: &Integral| common_factor(&part.eliminant, numerator, budget);
    let zeros: Vec<[Integral; 2]> = part
        .numerators
        .par_iter()
        .map(split)
        .collect::<Result<_>>()?;
    let point = |root: &Root| {
        let mut at = AtRoot {
            part,
            zeros: &zeros,
            root: root.clone(),
            precision: 0,
            digits,
            budget,
        };
        let factors: Vec<&Integral> = part.factors.iter().map(|(_, factor)| factor).collect();
        let multiplicity = part.factors[at.vanishing(&factors)?].0;
        Point::new(system, &mut at, multiplicity, Some(root.interval()))
    };
    roots.par_iter().map(point).collect()
}

struct AtRoot<'a> {
    part: &'a Parametrization,
    /// For each coordinate, the factors of the eliminant on whose roots it is 0, and is not.
    zeros: &'a [[Integral; 2]],
    root: Root,
    precision: u64,
    digits: usize,
    budget: &'a Budget,
}

impl AtRoot<'_> {
    fn sharpen(&mut self) -> Result<()> {
        self.budget.check_now()?;
        // The first steps show how much cancels, which is about the same in every polynomial.
        self.root.narrow(&self.part.eliminant, 32, self.budget)?;
        let least = self.root.cancellation + self.bits() + 64;
        self.precision = least.max(self.precision * 3 / 2);
        self.root
            .narrow(&self.part.eliminant, self.precision, self.budget)
    }

    fn bits(&self) -> u64 {
        (self.digits as f64 * std::f64::consts::LOG2_10) as u64 + GUARD_BITS
    }

    fn enclose(&self, polynomial: &[BigInt]) -> Enclosure {
        self.root.enclose(polynomial, self.precision)
    }

    /// The place of the one among these factors of the eliminant that has the root.
    fn vanishing(&mut self, factors: &[&Integral]) -> Result<usize> {
        let mut places: Vec<usize> = (0..factors.len())
            .filter(|&place| factors[place].len() > 1)
            .collect();
        while places.len() > 1 {
            places.retain(|&place| !self.enclose(factors[place]).has_bits(0));
            if places.len() > 1 {
                self.sharpen()?;
            }
        }
        Ok(places[0])
    }
}

impl Values for AtRoot<'_> {
    type Value = Dyadic;

    fn value(&mut self, coordinate: Option<usize>) -> Result<Option<Dyadic>> {
        let (part, zeros) = (self.part, self.zeros);
        if let Some(place) = coordinate
            && self.vanishing(&zeros[place].each_ref())? == 0
        {
            return Ok(None);
        }
        loop {
            let value =
                self.enclose(coordinate.map_or(&part.denominator, |place| &part.numerators[place]));
            if value.has_bits(self.bits()) {
                return Ok(Some(value.center));
            }
            self.sharpen()?;
        }
    }

    fn ratio(&self, mut numerator: Dyadic, denominator: &Dyadic, is_negated: bool) -> String {
        if is_negated {
            numerator.mantissa = -numerator.mantissa;
        }
        decimal::ratio(&numerator, denominator, self.digits)
    }
}
