//! Whether weights tell standard monomials apart.
//!
//! The differences of monomials of equal weight generate a toric ideal. If Σ holds its initial ideal
//! for some order, then every weight has at most one standard monomial.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use pasl_arith::IntegerKernel;
use pasl_core::{Polynomial, PrimeField, Result};
use pasl_gb::{Options, groebner_basis};

use super::weights::with_row;
use crate::Presented;
use crate::algebra::Arithmetic;
use crate::effort::Effort;
use crate::linear::{Vector, difference, divides, dot, negative, sides, sum, unit};
use crate::rules::Rules;

/// How many orders on the toric ideal are tried.
const ATTEMPTS: usize = 40;
/// The effort that one row of a completion's matrix counts as.
const STEPS_BY_ROW: usize = 32;

pub(super) enum Separation {
    Proved,
    /// The difference of two standard monomials of equal weight.
    Tie(Vector),
    Unknown,
}

/// The rows must be additive, and positive on every generator.
pub(super) fn separation(
    rules: &Rules,
    rows: &[Vector],
    effort: &mut Effort,
) -> Result<Separation> {
    let budget = effort.budget;
    let (len, exchanges) = (rules.len(), rules.exchanges());
    let lattice = IntegerKernel::new(len, rows, budget)?.basis;
    if lattice.is_empty() {
        return Ok(Separation::Proved);
    }
    let mut toric = rules.with_laws(Vec::new());
    if lattice
        .iter()
        .any(|vector| dot(vector, &rules.degrees) != 0)
    {
        let units: Vec<Vector> = (0..len).map(|index| unit(len, index)).collect();
        let Some(mut grading) = with_row(len, &[], &lattice, &units, budget)? else {
            return Ok(Separation::Unknown);
        };
        toric.degrees = grading.remove(0);
    }
    let mut binomials = [exchanges.clone(), lattice].concat();
    let mut rising = exchanges;
    for attempt in 0..ATTEMPTS {
        let Some(order) = with_row(len, &[], &[], &rising, budget)? else {
            break;
        };
        if attempt == 0 {
            let Some(generators) = saturated(&toric, &order, binomials, effort)? else {
                break;
            };
            binomials = generators;
        }
        let Some(basis) = completed(&toric, &order, &binomials, effort)? else {
            break;
        };
        binomials = basis;
        let wrong = binomials
            .iter()
            .filter(|binomial| rules.is_standard(&sides(binomial)[0]));
        let reversed: Vec<Vector> = wrong.map(|binomial| negative(binomial)).collect();
        if reversed.is_empty() {
            return Ok(Separation::Proved);
        } else if let Some(tie) = reversed
            .iter()
            .find(|binomial| rules.is_standard(&sides(binomial)[0]))
        {
            return Ok(Separation::Tie(tie.clone()));
        }
        rising.extend(reversed);
    }
    Ok(Separation::Unknown)
}

/// Generators of the toric ideal, from binomials that span its lattice. Its bases stay small under
/// orders that are close to one in which the laws rewrite.
fn saturated(
    toric: &Rules,
    rewriting: &[Vector],
    mut binomials: Vec<Vector>,
    effort: &mut Effort,
) -> Result<Option<Vec<Vector>>> {
    let len = toric.len();
    // Saturating by these generators too would add nothing. Only the given binomials show that, as
    // the later ones have had other factors cancelled. The exponents are 0, or above any other.
    let mut regular: Vector = vec![0; len];
    let all_sides: Vec<[Vector; 2]> = binomials.iter().map(|binomial| sides(binomial)).collect();
    loop {
        let mut uses = vec![0; len];
        let mut has_grown = false;
        for [one, other] in &all_sides {
            let is_regular = divides(one, &regular) || divides(other, &regular);
            for (index, _) in sum(one, other)
                .iter()
                .enumerate()
                .filter(|power| *power.1 > 0)
            {
                if regular[index] == 0 {
                    uses[index] += 1;
                    if is_regular {
                        (regular[index], has_grown) = (i64::MAX, true);
                    }
                }
            }
        }
        if has_grown {
            continue;
        }
        let Some(next) = (0..len)
            .filter(|&index| uses[index] > 0)
            .max_by_key(|&index| uses[index])
        else {
            return Ok(Some(binomials));
        };
        // With a generator last in revlex, cancelling it from a basis saturates by it.
        let order = [&[negative(&unit(len, next))], rewriting].concat();
        let Some(basis) = completed(toric, &order, &binomials, effort)? else {
            return Ok(None);
        };
        binomials = basis;
        regular[next] = i64::MAX;
    }
}

/// A basis of the binomials' ideal with common factors cancelled, each as leading less trailing term.
/// There is none if the effort runs out.
fn completed(
    toric: &Rules,
    order: &[Vector],
    binomials: &[Vector],
    effort: &mut Effort,
) -> Result<Option<Vec<Vector>>> {
    // Completion reports each of its steps, and is cancelled at the one that takes too much.
    let (spent, part) = (Arc::new(AtomicUsize::new(0)), effort.budget.split());
    let (count, handle, allowed) = (Arc::clone(&spent), part.clone(), effort.left);
    let budget = &part.with_observer(move |step| {
        let steps = STEPS_BY_ROW * (1 + step.rows) + step.basis_size + step.pairs_left;
        if count.fetch_add(steps, Ordering::Relaxed) + steps >= allowed {
            handle.cancel();
        }
    });
    let free = Arithmetic::new(
        Presented::free(toric, order, budget)?,
        &PrimeField::new(32003)?,
        budget,
    );
    let (algebra, ring) = (&free.algebra, &free.ring);
    let element = |binomial: &Vector| {
        let [one, other] = sides(binomial);
        Ok(ring.subtract(
            &ring.monomial(algebra.pack(&one)?),
            &ring.monomial(algebra.pack(&other)?),
        ))
    };
    let generators: Vec<_> = binomials.iter().map(element).collect::<Result<_>>()?;
    let basis = groebner_basis(ring, &generators, &Options::default());
    if !effort.spend(spent.load(Ordering::Relaxed))? {
        return Ok(None);
    }
    let binomial = |element: &Polynomial<PrimeField>| {
        let exponents = element
            .monomials()
            .map(|monomial| algebra.exponents(monomial));
        exponents.reduce(|leading, trailing| difference(&leading, &trailing))
    };
    Ok(Some(
        basis?.elements().iter().filter_map(binomial).collect(),
    ))
}
