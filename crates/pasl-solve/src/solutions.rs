//! Solving a system over its own field, and what the solutions then tell.

use itertools::{Either, Itertools};
use pasl_core::{BigInt, Error, PrimeField, Result, Structure, limits};
use pasl_gb::primes;

use crate::dimension::{dimension, infinitely_many};
use crate::integral::lift;
use crate::modular::{Arithmetic, Points, degree};
use crate::proof::{Fault, fault};
use crate::real::{self, Root};
use crate::search::{Way, search};
use crate::{Parametrization, Point, System};

/// The most significant digits of a real solution.
const MAX_DIGITS: u64 = 1_000_000;

/// The finitely many solutions of a [`System`], over the algebraic closure of its field.
#[derive(Clone, Debug)]
pub struct Solutions<'a> {
    system: &'a System,
    parts: Vec<Parametrization>,
    eliminant: Vec<BigInt>,
    roots: Roots,
    way: Way,
}

#[derive(Clone, Debug)]
enum Roots {
    Real(Vec<Root>),
    Modular {
        factor_degrees: Vec<usize>,
        rational: Vec<Point>,
    },
}

impl System {
    /// The solutions, proved. If there are infinitely many, the error gives their dimension.
    pub fn solve(&self) -> Result<Solutions<'_>> {
        self.try_solve(true)?
            .ok_or_else(|| Error::Unproved("the ideal must be saturated first".into()))
    }

    /// The solutions, unless [factors must not vanish](Self::where_nonzero) and the ideal must be
    /// saturated by them first. Over QQ, the exact check of what many primes gave is made if `proves`.
    pub fn try_solve(&self, proves: bool) -> Result<Option<Solutions<'_>>> {
        self.budget().enter("solving modulo a prime");
        if self.characteristic == 0 {
            let solutions = |(parts, way)| {
                Ok(Solutions {
                    way,
                    ..Solutions::over_rationals(self, parts)?
                })
            };
            return self.lifted_parts(proves)?.map(solutions).transpose();
        }
        let arithmetic = &Arithmetic::new(PrimeField::new(self.characteristic)?, self.budget());
        match search(self, arithmetic)? {
            Ok(found) => Ok(Some(Solutions {
                way: found.way,
                ..Solutions::over_prime_field(self, arithmetic, &found.parts)?
            })),
            Err(dimension) if self.nonzero.is_empty() => Err(infinitely_many(dimension)),
            Err(_) => Ok(None),
        }
    }

    /// The system's own field, or over QQ one prime after another.
    fn fields(&self) -> Result<impl Iterator<Item = PrimeField>> {
        Ok(match self.characteristic {
            0 => Either::Left(self.primes()?),
            prime => Either::Right(std::iter::once(PrimeField::new(prime)?)),
        })
    }

    /// The primes modulo which the laws keep their leading terms.
    fn primes(&self) -> Result<impl Iterator<Item = PrimeField>> {
        let has_denominators = matches!(self.ring.algebra().structure(), Structure::General);
        let laws = if has_denominators { self.laws()? } else { &[] };
        Ok(primes().filter(move |&field| {
            let arithmetic = Arithmetic::new(field, self.budget());
            laws.iter()
                .all(|law| arithmetic.residue(&law.terms[0].0) != 0)
        }))
    }

    /// One prime chooses the chart and the form, and more give the coefficients. If it was unlucky,
    /// the next prime has its turn, unless there are factors that must not vanish.
    fn lifted_parts(&self, proves: bool) -> Result<Option<(Vec<Parametrization>, Way)>> {
        let (budget, primes) = (self.budget(), &mut self.primes()?);
        let (mut is_known_finite, mut turns) = (!self.nonzero.is_empty(), 0);
        while let Some(field) = primes.next() {
            turns += 1;
            if turns > 1 && !self.nonzero.is_empty() {
                return Ok(None);
            }
            let arithmetic = &Arithmetic::new(field, budget);
            let Ok(found) = search(self, arithmetic)? else {
                if !is_known_finite && let own @ 1.. = dimension(self, &self.ring, &[])? {
                    return Err(infinitely_many(own));
                }
                is_known_finite = true;
                continue;
            };
            let parts = match &found.parts[..] {
                [] => Vec::new(),
                [model] => {
                    budget.enter("solving modulo many primes");
                    let image = |other: &Arithmetic| {
                        Ok(found.repeat(self, other)?.map(Parametrization::to_lift))
                    };
                    let Some((_, polynomials)) =
                        lift(primes, model.eliminant.len(), budget, &image)?
                    else {
                        continue;
                    };
                    vec![Parametrization::lifted(model, polynomials)]
                }
                _ => continue,
            };
            budget.enter("checking the solutions exactly");
            if !proves || fault(self, &parts, arithmetic, &found)?.is_none() {
                return Ok(Some((parts, found.way)));
            }
        }
        Err(out_of_primes())
    }

    /// Saved solutions, once they are proved to be the system's, or else what is wrong with them.
    /// With [factors that must not vanish](Self::where_nonzero), only a proof is final: after anything
    /// else the saturated ideal has the last word.
    pub fn check(
        &self,
        parts: Vec<Parametrization>,
    ) -> Result<Result<Solutions<'_>, &'static str>> {
        const INFINITE: &str = "the system has infinitely many solutions";
        let is_infinite = || dimension(self, &self.ring, &[]).map(|own| own > 0);
        let is_last = self.characteristic > 0 || !self.nonzero.is_empty();
        for field in self.fields()? {
            let arithmetic = &Arithmetic::new(field, self.budget());
            let Ok(found) = search(self, arithmetic)? else {
                if is_last || is_infinite()? {
                    return Ok(Err(INFINITE));
                }
                continue;
            };
            match fault(self, &parts, arithmetic, &found)? {
                Some(Fault::Unlucky) if !is_last => {}
                Some(Fault::Differs) if !is_last => {
                    if is_infinite()? {
                        return Ok(Err(INFINITE));
                    }
                    // The prime is not to blame if the true solutions pass where these did not.
                    let (truth, _) = self.lifted_parts(true)?.ok_or_else(out_of_primes)?;
                    if fault(self, &truth, arithmetic, &found)?.is_none() {
                        return Ok(Err(Fault::Differs.reason()));
                    }
                }
                Some(fault) => return Ok(Err(fault.reason())),
                None if self.characteristic == 0 => {
                    return Solutions::over_rationals(self, parts).map(Ok);
                }
                None => {
                    let images = parts
                        .iter()
                        .filter_map(|part| part.modulo(arithmetic).transpose());
                    let images: Vec<Points> = images.collect::<Result<_>>()?;
                    return Solutions::over_prime_field(self, arithmetic, &images).map(Ok);
                }
            }
        }
        Err(out_of_primes())
    }
}

fn out_of_primes() -> Error {
    Error::TooLarge("the solutions need more primes than there are below 2^31".into())
}

impl<'a> Solutions<'a> {
    fn over_rationals(system: &'a System, parts: Vec<Parametrization>) -> Result<Self> {
        system.budget().enter("isolating the real solutions");
        let eliminant = parts
            .first()
            .map_or(vec![1.into()], |part| part.eliminant.clone());
        Ok(Self {
            system,
            roots: Roots::Real(real::isolate(&eliminant, system.budget())?),
            parts,
            eliminant,
            way: Way::Basis,
        })
    }

    fn over_prime_field(
        system: &'a System,
        arithmetic: &Arithmetic,
        parts: &[Points],
    ) -> Result<Self> {
        system.budget().enter("factoring the eliminant");
        let (mut eliminant, mut factor_degrees, mut rational) = (vec![1], Vec::new(), Vec::new());
        for points in parts {
            eliminant = arithmetic.ring().product(&eliminant, &points.eliminant);
            for (own, factor) in arithmetic.ring().by_degree(&points.eliminant)? {
                factor_degrees.extend(vec![own; degree(&factor) / own]);
                for root in if own == 1 {
                    arithmetic
                        .ring()
                        .roots(&factor)?
                        .into_iter()
                        .sorted()
                        .collect()
                } else {
                    Vec::new()
                } {
                    rational.push(Point::rational(system, arithmetic, points, root)?);
                }
            }
        }
        factor_degrees.sort_unstable();
        Ok(Self {
            system,
            parts: parts
                .iter()
                .map(|points| Parametrization::of(arithmetic, points))
                .collect(),
            eliminant: arithmetic.integers(&eliminant),
            roots: Roots::Modular {
                factor_degrees,
                rational,
            },
            way: Way::Basis,
        })
    }

    /// How they were found.
    pub fn way(&self) -> Way {
        self.way
    }

    /// Their number, with multiplicity.
    pub fn count(&self) -> usize {
        self.parts.iter().map(Parametrization::count).sum()
    }

    /// Their number, without multiplicity.
    pub fn distinct(&self) -> usize {
        degree(&self.eliminant)
    }

    /// Over QQ, how many of the distinct solutions are real.
    pub fn real(&self) -> Option<usize> {
        match &self.roots {
            Roots::Real(roots) => Some(roots.len()),
            Roots::Modular { .. } => None,
        }
    }

    /// Over GF(p), the degrees of the closed points, ascending: the cycle type of Frobenius.
    pub fn factor_degrees(&self) -> Option<&[usize]> {
        match &self.roots {
            Roots::Real(_) => None,
            Roots::Modular { factor_degrees, .. } => Some(factor_degrees),
        }
    }

    /// The product of the parts' eliminants, with the constant first.
    pub fn eliminant(&self) -> &[BigInt] {
        &self.eliminant
    }

    /// The solutions in disjoint parts. There is at most one, unless the field is too small for
    /// one chart to hold them and one form to separate them.
    pub fn parts(&self) -> &[Parametrization] {
        &self.parts
    }

    /// Over QQ the real solutions, to some significant digits and in the order of their roots.
    /// Over GF(p) the rational ones.
    pub fn points(&self, digits: usize) -> Result<Vec<Point>> {
        require_digits(digits)?;
        match (&self.roots, self.parts.first()) {
            (Roots::Modular { rational, .. }, _) => Ok(rational.clone()),
            (Roots::Real(roots), Some(part)) => real::points(self.system, part, roots, digits),
            (Roots::Real(_), None) => Ok(Vec::new()),
        }
    }
}

/// Refuses a number of significant digits that is 0, or past the limit.
pub fn require_digits(digits: usize) -> Result<()> {
    match digits {
        0 => Err(Error::Invalid(
            "the number of digits must be at least 1".into(),
        )),
        _ => limits::require("the number of digits", digits as u128, MAX_DIGITS),
    }
}
