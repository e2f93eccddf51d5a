//! An irreducible set, by its generic point: some variables are fractions in the others, and those
//! satisfy a prime ideal.

use std::rc::Rc;

use fastrand::Rng;
use pasl_arith::{Domain, Finite, Univariate, Zp, lifting};
use pasl_core::{Field, Result};
use pasl_gb::GroebnerBasis;
use pasl_strata::cases::{Arithmetic, Attempt, Sparse, Substitution, System, Variables};

/// How often a point is looked for. Over a small field there may be none.
const TRIALS: usize = 6;

/// The prime ideal on the variables that were not solved for.
pub(crate) enum Residual<F: Field> {
    None,
    One(Sparse),
    Several(Vec<Sparse>, Box<(Variables<F>, GroebnerBasis<F>)>),
}

impl<F: Field> Residual<F> {
    pub(crate) fn several(
        arithmetic: &Arithmetic,
        variables: &Variables<F>,
        basis: GroebnerBasis<F>,
    ) -> Self {
        let sparse = |element| arithmetic.normalized(variables.sparse(arithmetic, element));
        match basis.elements() {
            [] => Self::None,
            [only] => Self::One(sparse(only)),
            all => Self::Several(
                all.iter().map(sparse).collect(),
                Box::new((variables.clone(), basis.clone())),
            ),
        }
    }

    pub(crate) fn equations(&self) -> &[Sparse] {
        match self {
            Self::None => &[],
            Self::One(equation) => std::slice::from_ref(equation),
            Self::Several(equations, _) => equations,
        }
    }
}

pub(crate) struct Piece<F: Field> {
    pub(crate) dimension: usize,
    pub(crate) substitutions: Vec<Rc<Substitution>>,
    pub(crate) residual: Residual<F>,
    /// One point modulo a prime. What is not 0 there does not vanish, and that settles most questions.
    point: Option<Point>,
}

struct Point {
    field: Zp,
    coordinates: Vec<u64>,
}

impl Point {
    /// The coefficients in one variable, with the others at their values.
    fn restriction(&self, polynomial: &Sparse, kept: Option<usize>) -> Vec<u64> {
        let degree = kept.map_or(0, |kept| polynomial.degree_in(kept));
        let (field, mut coefficients) = (&self.field, vec![0; degree as usize + 1]);
        for (monomial, value) in polynomial.terms() {
            let (mut value, mut place) = (value.residue(field), 0);
            for (variable, exponent) in monomial.powers() {
                match Some(variable) == kept {
                    true => place = exponent as usize,
                    false => {
                        let power = field.power(&self.coordinates[variable], exponent);
                        value = field.multiply(&value, &power);
                    }
                }
            }
            coefficients[place] = field.add(&coefficients[place], &value);
        }
        coefficients
    }

    fn value(&self, polynomial: &Sparse) -> u64 {
        self.restriction(polynomial, None)[0]
    }

    /// Moves one coordinate to a root of the equation, if there is one.
    fn meet(&mut self, equation: &Sparse) -> Result<bool> {
        /// Beyond this degree, looking for a root takes longer than it is likely to save.
        const MOST_DEGREE: u64 = 16;
        let least = equation.degrees().powers().min_by_key(|power| power.1);
        let Some((variable, ..=MOST_DEGREE)) = least else {
            return Ok(false);
        };
        let restriction = self.restriction(equation, Some(variable));
        if restriction.last() == Some(&0) {
            return Ok(false);
        }
        let factors = Univariate::unbounded(&self.field).factors(&restriction)?;
        let linear = factors.iter().find(|(_, factor)| factor.len() == 2);
        if let Some((_, factor)) = linear {
            self.coordinates[variable] = self.field.negate(&factor[0]);
        }
        Ok(linear.is_some())
    }

    /// Gives the solved variables their values, unless a denominator is 0.
    fn extend(&mut self, substitutions: &[Rc<Substitution>]) -> Option<()> {
        for substitution in substitutions.iter().rev() {
            let inverse = self.field.inverse(&self.value(&substitution.denominator))?;
            let value = self
                .field
                .multiply(&self.value(&substitution.numerator), &inverse);
            self.coordinates[substitution.variable] = value;
        }
        Some(())
    }

    fn on(arithmetic: &Arithmetic, system: &System, equations: &[Sparse]) -> Result<Option<Self>> {
        let (mut random, mut primes) = (Rng::with_seed(0), lifting::primes());
        let count = system.variables.len() + system.substitutions.len();
        for _ in 0..TRIALS {
            let field = match arithmetic.characteristic {
                0 => primes.next().expect("there are more primes than trials"),
                prime => Zp::new(prime)?,
            };
            let coordinates = (0..count).map(|_| field.random(&mut random)).collect();
            let mut point = Self { field, coordinates };
            let is_on = match equations {
                [] => true,
                [equation] => point.meet(equation)?,
                _ => return Ok(None),
            };
            if is_on && point.extend(&system.substitutions).is_some() {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}

impl<F: Field> Piece<F> {
    /// The part of a case in which its remaining variables satisfy the residual ideal.
    pub(crate) fn new(
        arithmetic: &Arithmetic,
        system: &System,
        residual: Residual<F>,
        dimension: usize,
    ) -> Result<Self> {
        Ok(Self {
            dimension,
            substitutions: system.substitutions.clone(),
            point: Point::on(arithmetic, system, residual.equations())?,
            residual,
        })
    }

    /// Whether a polynomial in the chart's variables vanishes on it.
    pub(crate) fn holds(&self, arithmetic: &Arithmetic, polynomial: &Sparse) -> Attempt<bool> {
        if (self.point.as_ref()).is_some_and(|point| point.value(polynomial) != 0) {
            return Ok(false);
        }
        let mut image = [polynomial.clone()];
        for substitution in &self.substitutions {
            substitution.apply_together(arithmetic, &mut image)?;
        }
        let [image] = image;
        Ok(match &self.residual {
            _ if image.is_zero() => true,
            Residual::None => false,
            Residual::One(equation) => arithmetic.divide(&image, equation)?.is_some(),
            Residual::Several(_, prime) => {
                let (variables, basis) = &**prime;
                !basis
                    .contains_each(&variables.coefficients(&image)?)?
                    .contains(&false)
            }
        })
    }

    pub(crate) fn holds_each(&self, arithmetic: &Arithmetic, all: &[Sparse]) -> Result<Vec<bool>> {
        arithmetic.insist(|| all.iter().map(|own| self.holds(arithmetic, own)).collect())
    }

    pub(crate) fn holds_any(&self, arithmetic: &Arithmetic, all: &[Sparse]) -> Result<bool> {
        self.has(arithmetic, all, true)
    }

    pub(crate) fn holds_all(&self, arithmetic: &Arithmetic, all: &[Sparse]) -> Result<bool> {
        let is_plainly_not = |point: &Point| all.iter().any(|own| point.value(own) != 0);
        Ok(!(self.point.as_ref().is_some_and(is_plainly_not)
            || self.has(arithmetic, all, false)?))
    }

    fn has(&self, arithmetic: &Arithmetic, all: &[Sparse], vanishes: bool) -> Result<bool> {
        for polynomial in all {
            if arithmetic.insist(|| self.holds(arithmetic, polynomial))? == vanishes {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
