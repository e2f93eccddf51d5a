//! Going through the points of a system over a field, one coordinate after another.

use std::cell::Cell;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use pasl_core::{BigRational, Budget, Domain, Field, GeneralField, Number, Result};
use pasl_poly::Polynomials;

use crate::sparse::Sparse;

/// In a field of at most this size, roots are found by trying each element.
const MOST_ELEMENTS_TO_TRY: u64 = 32;

/// A polynomial over the field.
type Over = pasl_poly::Sparse<Number>;

pub(super) struct Walk<'a> {
    field: &'a GeneralField,
    ring: Polynomials<'a, GeneralField>,
    budget: &'a Budget,
    /// How many more values a search for a point may try.
    steps: Cell<u64>,
}

/// What is left of a system once some variables have values. No polynomial is constant.
pub(super) struct Rest {
    equations: Vec<Over>,
    units: Vec<Over>,
    /// In the order in which they get values, unless an equation has only one.
    variables: Vec<usize>,
}

impl Rest {
    /// None if it is plain that there is no point.
    fn new(mut equations: Vec<Over>, mut units: Vec<Over>, variables: Vec<usize>) -> Option<Self> {
        equations.retain(|equation| !equation.is_zero());
        if equations.iter().any(Over::is_constant) || units.iter().any(Over::is_zero) {
            return None;
        }
        units.retain(|unit| !unit.is_constant());
        Some(Self {
            equations,
            units,
            variables,
        })
    }
}

/// The variables of the equations first, those of low degree last among them, as they are solved for.
pub(super) fn order(variables: &[usize], equations: &[Sparse]) -> Vec<usize> {
    let degree = |variable: &usize| equations.iter().map(|own| own.degree_in(*variable)).max();
    let sorted = variables.iter().copied();
    sorted
        .sorted_by_key(|own| std::cmp::Reverse(degree(own)))
        .collect()
}

impl<'a> Walk<'a> {
    pub(super) fn new(field: &'a GeneralField, budget: &'a Budget) -> Self {
        Self {
            field,
            ring: Polynomials::new(field, budget),
            budget,
            steps: Cell::new(0),
        }
    }

    fn image(&self, polynomial: &Sparse) -> Over {
        self.ring.image_of(polynomial, |value| {
            let value = BigRational::from(value.large().into_owned());
            self.field
                .fraction(&value)
                .expect("an integer has no denominator")
        })
    }

    pub(super) fn start(
        &self,
        equations: &[Sparse],
        units: &[Sparse],
        variables: Vec<usize>,
    ) -> Option<Rest> {
        let images = |all: &[Sparse]| all.iter().map(|own| self.image(own)).collect();
        Rest::new(images(equations), images(units), variables)
    }

    /// The value of a polynomial where each variable has the value that is paired with it.
    pub(super) fn value(&self, polynomial: &Sparse, point: &[(usize, Number)]) -> Result<Number> {
        let mut value = self.image(polynomial);
        for (variable, coordinate) in point {
            value = self.ring.evaluate(&value, *variable, coordinate)?;
        }
        Ok(value
            .terms()
            .first()
            .map_or(self.field.zero(), |term| term.1.clone()))
    }

    /// The elements of a finite field, or 2^64 of them. In another, fractions, the simplest first.
    fn elements(&self) -> Box<dyn Iterator<Item = Number> + '_> {
        let (field, prime) = (self.field, self.field.characteristic());
        if prime == 0 {
            let sizes = (1_i64..).flat_map(|height| {
                let coprime =
                    (1..=height).filter(move |&other| num_integer::gcd(height, other) == 1);
                coprime
                    .flat_map(move |other| [(height, other), (other, height)])
                    .dedup()
            });
            let signed = sizes.flat_map(|(above, below)| [(above, below), (-above, below)]);
            let fractions = signed.filter_map(|(above, below)| {
                field.divide(&field.integer(above), &field.integer(below))
            });
            return Box::new([field.zero()].into_iter().chain(fractions));
        }
        // The digits of a number are the coefficients of a polynomial in the generator or a parameter.
        let size = field
            .size()
            .and_then(|size| size.to_u64())
            .unwrap_or(u64::MAX);
        let generator = field
            .names()
            .first()
            .map_or(field.zero(), |_| field.generator(0));
        Box::new((0..size).map(move |number| {
            let digits = std::iter::successors(Some(number), |rest| {
                Some(rest / prime).filter(|&rest| rest > 0)
            });
            digits
                .collect_vec()
                .iter()
                .rev()
                .fold(field.zero(), |value, rest| {
                    field.add(
                        &field.multiply(&value, &generator),
                        &field.integer((rest % prime) as i64),
                    )
                })
        }))
    }

    /// The distinct roots of a polynomial in one variable.
    fn roots(&self, polynomial: &Over, variable: usize) -> Result<Vec<Number>> {
        let field = self.field;
        let root = |linear: &Over| match linear.terms() {
            [(_, leading), (_, constant)] => field.divide(&field.negate(constant), leading),
            _ => Some(field.zero()),
        };
        if polynomial.degree_in(variable) == 1 {
            return Ok(root(polynomial).into_iter().collect());
        } else if field
            .size()
            .is_some_and(|size| size <= MOST_ELEMENTS_TO_TRY.into())
        {
            let (dense, univariate) = (self.ring.dense(polynomial)?, self.ring.univariate());
            return Ok(self
                .elements()
                .filter(|own| field.is_zero(&univariate.value(&dense, own)))
                .collect());
        }
        let factors = pasl_field::factors(field, polynomial, self.budget)?;
        let linear = factors
            .iter()
            .filter(|(factor, _)| factor.degree_in(variable) == 1);
        Ok(linear.filter_map(|(factor, _)| root(factor)).collect())
    }

    /// The next variable, and the values that it may have.
    fn choices(&self, rest: &Rest) -> Result<(usize, Box<dyn Iterator<Item = Number> + '_>)> {
        let lone = rest
            .equations
            .iter()
            .filter_map(|own| Some((own.only_variable()?, own)));
        Ok(match lone.min_by_key(|(_, equation)| equation.degree()) {
            Some((variable, equation)) => (
                variable,
                Box::new(self.roots(equation, variable)?.into_iter()),
            ),
            None => (rest.variables[0], self.elements()),
        })
    }

    fn with_value(&self, rest: &Rest, variable: usize, value: &Number) -> Result<Option<Rest>> {
        self.budget.check()?;
        let images = |all: &[Over]| -> Result<Vec<Over>> {
            all.iter()
                .map(|own| self.ring.evaluate(own, variable, value))
                .collect()
        };
        let variables = rest
            .variables
            .iter()
            .copied()
            .filter(|&own| own != variable);
        Ok(Rest::new(
            images(&rest.equations)?,
            images(&rest.units)?,
            variables.collect(),
        ))
    }

    /// The number of points over a finite field with `size` elements.
    pub(super) fn count(&self, rest: &Rest, size: &BigInt) -> Result<BigInt> {
        match rest.variables[..] {
            [] => return Ok(1.into()),
            [last] if rest.equations.is_empty() => {
                let roots = rest
                    .units
                    .iter()
                    .map(|unit| self.roots(unit, last))
                    .flatten_ok();
                return Ok(size - roots.process_results(|roots| roots.unique().count())?);
            }
            _ => {}
        }
        let ((variable, values), mut count) = (self.choices(rest)?, BigInt::ZERO);
        for value in values {
            if let Some(rest) = self.with_value(rest, variable, &value)? {
                count += self.count(&rest, size)?;
            }
        }
        Ok(count)
    }

    /// The coordinates of a point, if one is found by trying so many values.
    pub(super) fn find(&self, rest: &Rest, steps: u64) -> Result<Option<Vec<(usize, Number)>>> {
        self.steps.set(steps);
        self.descend(rest)
    }

    fn descend(&self, rest: &Rest) -> Result<Option<Vec<(usize, Number)>>> {
        /// A variable of an equation gets no more values than this, so that earlier ones have a turn.
        const MOST_VALUES: usize = 64;
        if rest.variables.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let (variable, values) = self.choices(rest)?;
        for value in values.take(if rest.equations.is_empty() {
            usize::MAX
        } else {
            MOST_VALUES
        }) {
            let Some(steps) = self.steps.get().checked_sub(1) else {
                break;
            };
            self.steps.set(steps);
            if let Some(rest) = self.with_value(rest, variable, &value)?
                && let Some(mut point) = self.descend(&rest)?
            {
                point.push((variable, value));
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}
