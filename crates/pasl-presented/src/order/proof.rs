//! Proofs of ATO-2.
//!
//! It holds if additive weights give the order and no product loses weight. A generator that only
//! annihilates, and that the order counts first, splits the algebra into cases that may each pass.

use std::collections::BTreeSet;

use num_traits::{Signed, ToPrimitive, Zero};
use pasl_arith::IntegerKernel;
use pasl_core::{BigInt, BigRational, Budget, Field, Result};

use super::separation::{Separation, separation};
use super::weights::{independent, ordered_by, sign};
use crate::algebra::Proof;
use crate::effort::Effort;
use crate::linear::{
    Inequality, Vector, add_multiple, divides, dot, integral, least_solution, negative, sides, unit,
};
use crate::products::Products;
use crate::rules::{Rule, Rules};

/// How often branch and bound may split, along one path, for each generator. A path that is longer
/// is most likely following a ray that has no integer point, and would never end.
const SPLITS: usize = 8;

pub(super) struct Prover<'a, F: Field> {
    field: &'a F,
    effort: Effort<'a>,
    /// Monomials at which a proof broke down. A counterexample is likely among their divisors.
    pub(super) suspects: Vec<Vector>,
    /// The difference of two standard monomials that no additive weights tell apart.
    pub(super) tie: Option<Vector>,
}

impl<'a, F: Field> Prover<'a, F> {
    pub(super) fn new(field: &'a F, effort: Effort<'a>) -> Self {
        Self {
            field,
            effort,
            suspects: Vec::new(),
            tie: None,
        }
    }

    pub(super) fn budget(&self) -> &'a Budget {
        self.effort.budget
    }

    /// Drops what was learnt about an earlier order.
    pub(super) fn forget(&mut self) {
        (self.suspects, self.tie) = (Vec::new(), None);
    }

    /// The laws must rewrite downwards under the order. Their terms may come in any sequence.
    pub(super) fn prove(&mut self, rules: &Rules, order: &[Vector]) -> Result<Proof> {
        if !self
            .effort
            .spend(rules.len() * (rules.len() + rules.laws.len()))?
        {
            return Ok(Proof::None);
        }
        // All that follows takes the first term of a law to lead. In a case, the term that led may be
        // gone, and the next one written need not be the next in order.
        let rules = &ordered_by(rules, order);
        if self.keeps_weight(rules, order)? && self.additive_form(rules, order)?.is_some() {
            return Ok(Proof::Weights);
        }
        self.prove_by_cases(rules, order)
    }

    /// Whether it is proved that each product is 0 if rewriting it by leading terms gives 0.
    fn keeps_weight(&mut self, rules: &Rules, order: &[Vector]) -> Result<bool> {
        let (field, budget) = (self.field, self.budget());
        let products = Products {
            field,
            rules,
            rewriting: order,
        };
        let mut asked = 0;
        // A product that takes too much effort counts as not 0, which ends the proof.
        let is_zero = |product: &Vector| {
            // Each is also compared with all the earlier ones.
            asked += 1;
            self.effort.spend(asked)?;
            let monomials = products.monomials(product, &mut self.effort)?;
            Ok(monomials.is_some_and(|monomials| monomials.is_empty()))
        };
        let lost = rules.lost_product(is_zero, budget)?;
        self.suspects.extend(lost.clone());
        Ok(lost.is_none())
    }

    /// Let the order start with gradings that determine the exponent of a mere annihilator e. They
    /// decide between fh and gk, unless f and g have one same power of e, and so do h and k. Then
    /// both products are e^p times a product in the algebra of the cofactors of e^p. That algebra
    /// changes only at the exponents p that e has in laws, so these are the cases.
    fn prove_by_cases(&mut self, rules: &Rules, order: &[Vector]) -> Result<Proof> {
        let gradings: Vec<Vector> = order
            .iter()
            .take_while(|row| rules.is_graded_by(row))
            .cloned()
            .collect();
        let ties = IntegerKernel::new(rules.len(), &gradings, self.budget())?.basis;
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
            if self.prove(&case, order)? == Proof::None {
                return Ok(Proof::None);
            }
        }
        Ok(Proof::Cases)
    }

    /// Additive weights that are proved to order the standard monomials as `order` does, with no ties.
    /// The first term of each law must lead under `order`.
    pub(super) fn additive_form(
        &mut self,
        rules: &Rules,
        order: &[Vector],
    ) -> Result<Option<Vec<Vector>>> {
        let (len, exchanges) = (rules.len(), rules.exchanges());
        let is_additive = |row: &&Vector| exchanges.iter().all(|exchange| dot(row, exchange) == 0);
        let additive: Vec<Vector> = order.iter().take_while(is_additive).cloned().collect();
        let shared = IntegerKernel::new(len, &exchanges, self.budget())?.basis;
        if (0..len).all(|index| sign(&additive, &unit(len, index)).is_gt()) {
            match separation(rules, &additive, &mut self.effort)? {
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
            self.budget(),
        )?;
        let candidate = independent(len, corrected(rules, &order, &shared)?, self.budget())?;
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
        let longest = inequalities.len() + SPLITS * rules.len();
        let (len, mut waiting) = (rules.len(), vec![inequalities]);
        while let Some(inequalities) = waiting.pop() {
            let mut steps = 0;
            let point = least_solution(2 * len, &inequalities, &mut steps, self.budget())?;
            if !self.effort.spend(steps)? || inequalities.len() > longest {
                return Ok(false);
            }
            let Some(point) = point else {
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
