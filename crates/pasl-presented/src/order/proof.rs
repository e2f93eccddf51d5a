//! Proofs of ATO-2.
//!
//! It holds if additive weights give the order and no product loses weight. A generator that only
//! annihilates, and that the order counts first, splits the algebra into cases that may each pass.

use std::collections::BTreeSet;

use num_traits::{Signed, ToPrimitive, Zero};
use pasl_core::{BigInt, BigRational, Budget, Field, Result};

use super::separation::{Separation, separation};
use super::weights::{independent, sign};
use crate::Presented;
use crate::algebra::{Arithmetic, Proof};
use crate::linear::{
    Inequality, Kernel, Vector, add_multiple, divides, dot, integral, least_solution, negative,
    sides, unit,
};
use crate::rules::{Rule, Rules};

/// The work that one proof may take, in entries of the linear programs that it solves.
const EFFORT: usize = 1_000_000;

pub(super) struct Prover<'a, F: Field> {
    field: &'a F,
    budget: &'a Budget,
    effort_left: usize,
    /// Monomials at which a proof broke down. A counterexample is likely among their divisors.
    pub(super) suspects: Vec<Vector>,
    /// The difference of two standard monomials that no additive weights tell apart.
    pub(super) tie: Option<Vector>,
}

impl<'a, F: Field> Prover<'a, F> {
    pub(super) fn new(field: &'a F, budget: &'a Budget) -> Self {
        Self {
            field,
            budget,
            effort_left: EFFORT,
            suspects: Vec::new(),
            tie: None,
        }
    }

    fn spend(&mut self, len: usize) -> bool {
        self.effort_left = self.effort_left.saturating_sub(4 * len * len);
        self.effort_left > 0
    }

    /// The laws must rewrite downwards under the order.
    pub(super) fn prove(&mut self, rules: &Rules, order: &[Vector]) -> Result<Proof> {
        let arithmetic = Arithmetic::new(
            Presented::new(rules.clone(), order, self.budget)?,
            self.field,
            self.budget,
        );
        let is_zero = |product: &Vector| Ok(arithmetic.product(product)?.is_zero());
        match rules.lost_product(is_zero, self.budget)? {
            Some(product) => self.suspects.push(product),
            None if self.additive_form(rules, order)?.is_some() => return Ok(Proof::Weights),
            None => {}
        }
        let gradings: Vec<Vector> = order
            .iter()
            .take_while(|row| rules.is_graded_by(row))
            .cloned()
            .collect();
        let ties = Kernel::new(rules.len(), &gradings, self.budget)?.0;
        let is_counted = |&generator: &usize| ties.iter().all(|tie| tie[generator] == 0);
        let Some(generator) = mere_annihilators(rules).find(is_counted) else {
            return Ok(Proof::None);
        };
        for power in rules
            .zeros()
            .map(|zero| zero[generator])
            .chain([0])
            .collect::<BTreeSet<_>>()
        {
            let Some(case) = multiples_of(rules, generator, power) else {
                break;
            };
            if !self.spend(rules.len()) || self.prove(&case, order)? == Proof::None {
                return Ok(Proof::None);
            }
        }
        Ok(Proof::Cases)
    }

    /// Additive weights that are proved to order the standard monomials as `order` does, with no ties.
    pub(super) fn additive_form(
        &mut self,
        rules: &Rules,
        order: &[Vector],
    ) -> Result<Option<Vec<Vector>>> {
        let (len, exchanges) = (rules.len(), rules.exchanges());
        let is_additive = |row: &&Vector| exchanges.iter().all(|exchange| dot(row, exchange) == 0);
        let additive: Vec<Vector> = order.iter().take_while(is_additive).cloned().collect();
        let shared = Kernel::new(len, &exchanges, self.budget)?.0;
        if (0..len).all(|index| sign(&additive, &unit(len, index)).is_gt()) {
            match separation(rules, &additive, self.budget)? {
                Separation::Proved => return Ok(Some(additive)),
                Separation::Tie(tie) if additive.len() == shared.len() => {
                    self.suspect(&tie);
                    self.tie = Some(tie);
                    return Ok(None);
                }
                _ => {}
            }
        }
        let order = independent(
            len,
            order
                .iter()
                .cloned()
                .chain((0..len).map(|index| unit(len, index))),
            self.budget,
        )?;
        let candidate = independent(len, corrected(rules, &order, &shared)?, self.budget)?;
        let common = order
            .iter()
            .zip(&candidate)
            .take_while(|(row, other)| row == other)
            .count();
        // No difference may be positive under the order, and negative or zero under the candidate.
        for (first, second) in itertools::iproduct!(common..len, common..=candidate.len()) {
            let mut forms: Vec<(Vector, i64)> = vec![(order[first].clone(), 1)];
            forms.extend(candidate.get(second).map(|row| (negative(row), 1)));
            for row in order[..first].iter().chain(&candidate[common..second]) {
                forms.extend([(row.clone(), 0), (negative(row), 0)]);
            }
            if !self.excludes(
                rules,
                forms
                    .iter()
                    .map(|(form, bound)| on_difference(form, *bound))
                    .collect(),
            )? {
                return Ok(None);
            }
        }
        Ok(Some(candidate))
    }

    fn suspect(&mut self, difference: &[i64]) {
        for side in sides(difference) {
            self.suspects
                .push(side.iter().map(|exponent| 4 * exponent).collect());
        }
    }

    /// Proves by branch and bound that no difference of standard monomials meets the inequalities.
    fn excludes(&mut self, rules: &Rules, inequalities: Vec<Inequality>) -> Result<bool> {
        let (len, mut waiting) = (rules.len(), vec![inequalities]);
        while let Some(inequalities) = waiting.pop() {
            if !self.spend(len) {
                return Ok(false);
            }
            let Some(point) = least_solution(2 * len, &inequalities, self.budget)? else {
                continue;
            };
            let exact: Vec<BigRational> = (0..len)
                .map(|index| &point[index] - &point[len + index])
                .collect();
            let outward = |entry: &BigRational| {
                if entry.is_negative() {
                    entry.floor()
                } else {
                    entry.ceil()
                }
                .to_i32()
                .map(i64::from)
            };
            let Some(rounded) = exact.iter().map(outward).collect::<Option<Vector>>() else {
                return Ok(false);
            };
            let mut branch = |index: usize, direction: i64, bound: i64| {
                let form: Vector = unit(len, index)
                    .iter()
                    .map(|entry| entry * direction)
                    .collect();
                waiting.push([inequalities.clone(), vec![on_difference(&form, bound)]].concat());
            };
            let mut halves = sides(&rounded).into_iter().zip([-1, 1]);
            let broken = halves.find_map(|(side, inward)| {
                Some((
                    rules.laws.iter().find(|law| divides(&law.left, &side))?,
                    inward,
                ))
            });
            if let Some((law, inward)) = broken {
                for index in (0..len).filter(|&index| law.left[index] > 0) {
                    branch(index, inward, 1 - law.left[index]);
                }
            } else if let Some(index) = exact.iter().position(|entry| !entry.is_integer()) {
                let (outward, size) = (rounded[index].signum(), rounded[index].abs());
                branch(index, outward, size);
                branch(index, -outward, 1 - size);
            } else {
                self.suspect(&rounded);
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A bound on a form of u - v, where the unknowns are u and then v.
fn on_difference(form: &[i64], bound: i64) -> Inequality {
    Inequality::new(&[form, &negative(form)].concat(), bound)
}

/// For each row, the additive one that agrees with it on a cone of standard monomials. In a domain
/// nothing else can give the same order.
fn corrected(rules: &Rules, rows: &[Vector], shared: &[Vector]) -> Result<Vec<Vector>> {
    let mut cone = vec![0; rules.len()];
    for index in 0..cone.len() {
        cone[index] = i64::MAX;
        if !rules.is_standard(&cone) {
            cone[index] = 0;
        }
    }
    let rational = |entry: &i64| BigRational::from(BigInt::from(*entry));
    let mut basis: Vec<Vec<BigRational>> = shared
        .iter()
        .map(|row| row.iter().map(rational).collect())
        .collect();
    let (inside, outside): (Vec<usize>, Vec<usize>) =
        (0..cone.len()).partition(|&index| cone[index] > 0);
    let mut pivots = Vec::new();
    for column in inside.into_iter().chain(outside) {
        let Some(found) = (pivots.len()..basis.len()).find(|&row| !basis[row][column].is_zero())
        else {
            continue;
        };
        basis.swap(found, pivots.len());
        let pivot: Vec<BigRational> = basis[pivots.len()]
            .iter()
            .map(|entry| entry / &basis[pivots.len()][column])
            .collect();
        for row in &mut basis {
            let factor = -&row[column];
            add_multiple(row, &factor, &pivot);
        }
        basis[pivots.len()] = pivot;
        pivots.push(column);
    }
    let correct = |row: &Vector| {
        let mut sum = vec![BigRational::zero(); row.len()];
        for (&column, vector) in pivots.iter().zip(&basis) {
            add_multiple(&mut sum, &rational(&row[column]), vector);
        }
        integral(&sum)
    };
    rows.iter().map(correct).collect()
}

/// The generators that occur in laws, but only in those whose right side is 0.
pub(super) fn mere_annihilators(rules: &Rules) -> impl Iterator<Item = usize> {
    (0..rules.len()).filter(|&generator| {
        let is_absent = |law: &Rule| {
            law.right
                .iter()
                .all(|term| term.1[generator] == 0 && law.left[generator] == 0)
        };
        rules.zeros().any(|zero| zero[generator] > 0)
            && rules.is_standard(&unit(rules.len(), generator))
            && rules.laws.iter().all(is_absent)
    })
}

/// The algebra of the cofactors of a power of a mere annihilator, unless that power is 0.
fn multiples_of(rules: &Rules, generator: usize, power: i64) -> Option<Rules> {
    let mut zeros: Vec<Vector> = rules
        .zeros()
        .filter(|zero| zero[generator] <= power)
        .cloned()
        .collect();
    zeros.iter_mut().for_each(|zero| zero[generator] = 0);
    zeros.push(unit(rules.len(), generator));
    let survives = |monomial: &Vector| !zeros.iter().any(|zero| divides(zero, monomial));
    let mut laws: Vec<Rule> = rules
        .laws
        .iter()
        .filter(|law| survives(&law.left))
        .cloned()
        .collect();
    laws.iter_mut()
        .for_each(|law| law.right.retain(|term| survives(&term.1)));
    let is_nonzero = survives(&vec![0; rules.len()]);
    laws.extend(zeros.into_iter().map(|left| Rule {
        left,
        right: Vec::new(),
    }));
    is_nonzero.then(|| rules.with_laws(laws))
}
