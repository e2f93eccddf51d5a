//! Deciding a system by cases: a coefficient is 0, or it is a unit and its variable can be solved for.
//!
//! The cases are disjoint and cover all points, so the dimension is the greatest of theirs.
//! Two bounds spare cases. By Krull's theorem m equations that have a point lower the dimension by at
//! most m, and two coprime ones lower it by at least 2.

use super::{Substitution, System};
use crate::completion;
use crate::fields::characteristics;
use crate::sparse::{Arithmetic, Attempt, Exponents, Halt, Sparse};

/// It keeps the recursion within any thread's stack.
const DEEPEST: usize = 200;

/// Pseudo-remainders in more variables than this outgrow a Gröbner basis, and so many completions
/// of cases outlast one of the whole.
const MOST_VARIABLES_TO_DIVIDE: usize = 3;

/// A case with more terms than this is likely to be harder to complete than the whole system.
const MOST_TERMS_TO_COMPLETE: usize = 400;

/// With more terms than this, bounds on the dimension are tried before cases.
const MOST_TERMS_TO_SPLIT_AT_ONCE: usize = 30;

/// What the completion of one case counts as, in operations on terms.
const WORK_OF_COMPLETION: usize = 50_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Only whether there is a point. The dimension found is then a lower bound.
    Point,
    Dimension,
}

/// A system that has points, and holds all those of the system that it came from.
pub(crate) struct Charted {
    pub(crate) dimension: usize,
    pub(crate) system: System,
}

/// What a search knows of a case that has points.
enum Found {
    /// Cases were left out, so no system that the search met need hold all points.
    Dimension(usize),
    Chart(Charted),
}

impl Found {
    fn dimension(&self) -> usize {
        match self {
            Self::Dimension(dimension) | Self::Chart(Charted { dimension, .. }) => *dimension,
        }
    }
}

pub(crate) enum Step {
    /// Whether a polynomial vanishes, and what one equation comes to if it does.
    Ask(Sparse, usize, Sparse),
    /// The equations were reduced by one of them.
    Reduced,
    Stuck,
}

/// The dimension of a system, if it has points. Cases of dimension below `floor` may be left out.
pub(crate) fn dimension(
    arithmetic: &Arithmetic,
    system: System,
    goal: Goal,
    floor: usize,
) -> Attempt<Option<usize>> {
    let goal = Some(goal);
    let found = Search { arithmetic, goal }.case(system, floor, 0)?;
    Ok(found.map(|found| found.dimension()))
}

/// The simplest case that holds all points of a system, if it has any.
pub(crate) fn chart(arithmetic: &Arithmetic, system: &System) -> Attempt<Option<Charted>> {
    let goal = None;
    let found = Search { arithmetic, goal }.case(system.clone(), 0, 0)?;
    Ok(found.map(|found| match found {
        Found::Chart(chart) => chart,
        Found::Dimension(dimension) => Charted {
            dimension,
            system: system.clone(),
        },
    }))
}

struct Search<'a> {
    arithmetic: &'a Arithmetic,
    /// With none, no case is left out, and the search looks for a chart.
    goal: Option<Goal>,
}

impl Search<'_> {
    fn case(&self, mut system: System, floor: usize, depth: usize) -> Attempt<Option<Found>> {
        let arithmetic = self.arithmetic;
        loop {
            system.simplify(arithmetic)?;
            let most = system
                .freedom()
                .saturating_sub(system.equations.len().min(1));
            if system.is_contradictory() || most < floor {
                return Ok(None);
            } else if system.saturate_only_equation(arithmetic)? {
                continue;
            }
            if self.goal.is_some()
                && system.equations.len() > 1
                && system.size() > MOST_TERMS_TO_SPLIT_AT_ONCE
            {
                let most = most - usize::from(most > 0 && has_coprime_pair(arithmetic, &system)?);
                let least = system.freedom().saturating_sub(system.equations.len());
                if most < floor {
                    return Ok(None);
                } else if (least == most || self.goal == Some(Goal::Point))
                    && self.slice_has_point(&system, depth)?
                {
                    return Ok(Some(Found::Dimension(least)));
                }
            }
            // One equation that shares no factor with a unit defines a hypersurface.
            let is_known = system.equations.len() <= 1;
            let step = match is_known && self.goal.is_some() {
                true => Step::Stuck,
                false => next_step(arithmetic, &mut system)?,
            };
            let dimension = match step {
                Step::Reduced => continue,
                Step::Ask(..) if depth == DEEPEST => return Err(Halt::Spent),
                Step::Ask(question, place, rest) => {
                    return self.both(system, (question, place, rest), floor, depth + 1);
                }
                Step::Stuck if is_known => Some(most),
                Step::Stuck => {
                    if system.size() > MOST_TERMS_TO_COMPLETE
                        || variables_of(&system.equations).len() > MOST_VARIABLES_TO_DIVIDE
                    {
                        return Err(Halt::Spent);
                    }
                    arithmetic.spend(WORK_OF_COMPLETION)?;
                    completion::dimension_of_system(arithmetic, &system)?
                }
            };
            characteristics::note(arithmetic, &system, dimension.is_some())?;
            return Ok(dimension.map(|dimension| self.found(dimension, system)));
        }
    }

    fn found(&self, dimension: usize, system: System) -> Found {
        match self.goal {
            Some(_) => Found::Dimension(dimension),
            None => Found::Chart(Charted { dimension, system }),
        }
    }

    /// Whether there is a point where all variables but one for each equation have fixed values.
    fn slice_has_point(&self, system: &System, depth: usize) -> Attempt<bool> {
        let mut kept: Vec<usize> = Vec::new();
        for equation in &system.equations {
            let unused = equation
                .degrees()
                .variables()
                .filter(|variable| !kept.contains(variable));
            let degree = |&variable: &usize| -> u64 {
                system
                    .equations
                    .iter()
                    .map(|other| other.degree_in(variable))
                    .sum()
            };
            kept.extend(unused.min_by_key(degree));
        }
        if kept.len() == system.variables.len() || kept.len() > MOST_VARIABLES_TO_DIVIDE {
            return Ok(false);
        }
        let (mut slice, notes) = (system.clone(), self.arithmetic.notes());
        for (&variable, place) in system
            .variables
            .iter()
            .filter(|variable| !kept.contains(variable))
            .zip(0..)
        {
            // Far enough apart that a minor is unlikely to vanish.
            let value = self.arithmetic.constant(5 + place * (13 + 7 * place));
            slice.substitute(
                self.arithmetic,
                Substitution::new(variable, value, Sparse::one()),
            )?;
        }
        slice.gradings = Default::default();
        let goal = Some(Goal::Point);
        let has_point = Self { goal, ..*self }.case(slice, 0, depth)?.is_some();
        if !has_point {
            self.arithmetic.set_notes(notes);
        }
        Ok(has_point)
    }

    fn both(
        &self,
        system: System,
        (question, place, rest): (Sparse, usize, Sparse),
        floor: usize,
        depth: usize,
    ) -> Attempt<Option<Found>> {
        let polynomials = system.equations.iter().chain(system.units.polynomials());
        self.arithmetic.spend(polynomials.map(Sparse::len).sum())?;
        let (mut open, notes) = (system.clone(), self.arithmetic.notes());
        open.units.insert(self.arithmetic, question.clone(), None);
        let open = self.case(open, floor, depth)?;
        if open.is_none() {
            self.arithmetic.forget_gains_since(notes);
        }
        let (goal, floor) = match (&open, self.goal) {
            (None, goal) => (goal, floor),
            (Some(_), Some(Goal::Point)) => return Ok(open),
            (Some(found), Some(Goal::Dimension)) => (self.goal, floor.max(found.dimension() + 1)),
            // If the other case has points too, neither will be the chart. The floor is still 0.
            (Some(_), None) => (Some(Goal::Dimension), floor),
        };
        let mut closed = system.clone();
        closed.equations[place] = rest;
        closed.equations.push(question);
        let closed = Self { goal, ..*self }.case(closed, floor, depth)?;
        Ok(match (open, closed) {
            (Some(open), Some(closed)) => {
                Some(self.found(open.dimension().max(closed.dimension()), system))
            }
            (open, closed) => open.or(closed),
        })
    }
}

fn has_coprime_pair(arithmetic: &Arithmetic, system: &System) -> Attempt<bool> {
    Ok(arithmetic
        .gcd(&system.equations[0], &system.equations[1])?
        .is_constant())
}

pub(crate) fn next_step(arithmetic: &Arithmetic, system: &mut System) -> Attempt<Step> {
    for (place, equation) in system.equations.iter().enumerate() {
        if let Some(variable) = equation.monomial_factor().variables().next() {
            return Ok(Step::Ask(Sparse::variable(variable), place, Sparse::ZERO));
        }
    }
    if let Some(&(place, variable)) = system.linear_places().first() {
        return ask_initial(arithmetic, system, place, variable);
    }
    let Some((place, variable, others)) = divisor(&system.equations) else {
        return Ok(Step::Stuck);
    };
    let divisor = system.equations[place].clone();
    if !system.units.prove(arithmetic, &divisor.initial(variable))? {
        return ask_initial(arithmetic, system, place, variable);
    }
    for other in others {
        let equation = &mut system.equations[other];
        *equation = arithmetic.pseudo_remainder(equation, &divisor, variable)?;
    }
    Ok(Step::Reduced)
}

/// Asks about a factor of an equation's initial, which is not known to be a unit.
fn ask_initial(
    arithmetic: &Arithmetic,
    system: &mut System,
    place: usize,
    variable: usize,
) -> Attempt<Step> {
    let equation = &system.equations[place];
    let content = arithmetic.content(&[equation], variable)?;
    if !content.is_constant() {
        return Ok(Step::Ask(content, place, Sparse::ZERO));
    }
    let mut initial = equation.initial(variable);
    system.units.cancel_from(arithmetic, &mut initial)?;
    let factor = initial
        .monomial_factor()
        .variables()
        .next()
        .map(Sparse::variable);
    Ok(Step::Ask(
        factor.unwrap_or(initial),
        place,
        equation.tail(variable),
    ))
}

/// An equation, a variable and the other equations to divide by it, unless each has a main variable
/// of its own.
fn divisor(equations: &[Sparse]) -> Option<(usize, usize, Vec<usize>)> {
    let variables = variables_of(equations);
    let mut waiting: Vec<usize> = (0..equations.len()).collect();
    for &variable in variables
        .iter()
        .filter(|_| variables.len() <= MOST_VARIABLES_TO_DIVIDE)
    {
        let has_variable = |place: &mut usize| equations[*place].degree_in(variable) > 0;
        let mut holders: Vec<usize> = waiting.extract_if(.., has_variable).collect();
        if holders.len() > 1 {
            holders.sort_by_key(|&place| {
                (equations[place].degree_in(variable), equations[place].len())
            });
            return Some((holders.remove(0), variable, holders));
        }
    }
    None
}

fn variables_of(equations: &[Sparse]) -> Vec<usize> {
    let degrees = equations
        .iter()
        .fold(Exponents::ONE, |all, next| all.lcm(next.degrees()));
    degrees.variables().collect()
}
