//! Exact linear algebra on small integer vectors, and linear programs.

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use pasl_core::{BigInt, BigRational, Budget, Error, Result};

/// One integer for each generator: exponents, a difference of them, or weights.
pub(crate) type Vector = Vec<i64>;

pub(crate) fn dot(left: &[i64], right: &[i64]) -> i128 {
    let products = left
        .iter()
        .zip(right)
        .map(|(&a, &b)| i128::from(a) * i128::from(b));
    products.fold(0, i128::saturating_add)
}

pub(crate) fn sum(left: &[i64], right: &[i64]) -> Vector {
    left.iter().zip(right).map(|(a, b)| a + b).collect()
}

pub(crate) fn difference(left: &[i64], right: &[i64]) -> Vector {
    left.iter().zip(right).map(|(a, b)| a - b).collect()
}

pub(crate) fn negative(vector: &[i64]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

pub(crate) fn positive_part(vector: &[i64]) -> Vector {
    vector.iter().map(|&entry| entry.max(0)).collect()
}

/// The exponents whose difference is `vector`, and that share no generator.
pub(crate) fn sides(vector: &[i64]) -> [Vector; 2] {
    [positive_part(vector), positive_part(&negative(vector))]
}

pub(crate) fn unit(len: usize, index: usize) -> Vector {
    (0..len).map(|other| i64::from(other == index)).collect()
}

pub(crate) fn divides(divisor: &[i64], multiple: &[i64]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

pub(crate) fn are_coprime(left: &[i64], right: &[i64]) -> bool {
    left.iter().zip(right).all(|(&a, &b)| a == 0 || b == 0)
}

/// An entry that leaves room for sums.
fn small(value: Option<i128>) -> Result<i64> {
    let limit = pasl_core::limits::DEGREE;
    let value = value.filter(|value| value.unsigned_abs() <= limit.into());
    let refuse = || Error::TooLarge(format!("the laws need a weight past the limit of {limit}"));
    value.map(|value| value as i64).ok_or_else(refuse)
}

/// The least multiple of a rational vector that is integral.
pub(crate) fn integral(vector: &[BigRational]) -> Result<Vector> {
    let scale = vector
        .iter()
        .fold(BigInt::one(), |scale, entry| scale.lcm(entry.denom()));
    vector
        .iter()
        .map(|entry| small((entry * &scale).to_integer().to_i128()))
        .collect()
}

/// A lower bound on a linear form.
#[derive(Clone)]
pub(crate) struct Inequality {
    terms: Vec<(usize, i64)>,
    bound: i64,
}

impl Inequality {
    pub(crate) fn new(form: &[i64], bound: i64) -> Self {
        let terms = form
            .iter()
            .copied()
            .enumerate()
            .filter(|term| term.1 != 0)
            .collect();
        Self { terms, bound }
    }

    /// The two inequalities that make the form zero.
    pub(crate) fn zero(form: &[i64]) -> [Self; 2] {
        [Self::new(form, 0), Self::new(&negative(form), 0)]
    }

    fn at(&self, point: &[BigRational]) -> BigRational {
        let used = self.terms.iter().filter(|term| !point[term.0].is_zero());
        used.map(|&(index, factor)| &point[index] * BigInt::from(factor))
            .sum()
    }
}

/// The non-negative solution of least sum, if there is any, by the lexicographic dual simplex method.
/// It adds the operations on entries that it took to `steps`.
pub(crate) fn least_solution(
    len: usize,
    inequalities: &[Inequality],
    steps: &mut usize,
    budget: &Budget,
) -> Result<Option<Vec<BigRational>>> {
    let signs: Vec<Inequality> = (0..len)
        .map(|index| Inequality::new(&unit(len, index), 0))
        .collect();
    let all: Vec<&Inequality> = signs.iter().chain(inequalities).collect();
    // The solutions lie in the cone of `edges` at `point`. Each edge raises the sum, which is its
    // last entry, or else its first nonzero entry; so the point rises, and no step repeats.
    let mut point = vec![BigRational::zero(); len + 1];
    let edge = |index: usize| {
        (0..=len)
            .map(|at| BigInt::from(u8::from(at == index || at == len)).into())
            .collect()
    };
    budget.reserve((len * len * 96) as u64)?;
    let mut edges: Vec<Vec<BigRational>> = (0..len).map(edge).collect();
    *steps += len * len;
    let mut satisfied = 0;
    for inequality in all.iter().cycle() {
        budget.check()?;
        *steps += inequality.terms.len();
        let deficit = BigRational::from(BigInt::from(inequality.bound)) - inequality.at(&point);
        if !deficit.is_positive() {
            satisfied += 1;
            if satisfied == all.len() {
                break;
            }
            continue;
        }
        satisfied = 0;
        let slopes: Vec<BigRational> = edges.iter().map(|edge| inequality.at(edge)).collect();
        let changing = slopes.iter().filter(|slope| !slope.is_zero()).count();
        *steps += len * (inequality.terms.len() + changing);
        let cost = |index: usize| {
            let (edge, slope) = (&edges[index], &slopes[index]);
            edge[len..]
                .iter()
                .chain(edge)
                .map(move |entry| entry / slope)
        };
        let rising = (0..len).filter(|&index| slopes[index].is_positive());
        let Some(cheapest) = rising.min_by(|&left, &right| cost(left).cmp(cost(right))) else {
            return Ok(None);
        };
        let step: Vec<BigRational> = edges[cheapest]
            .iter()
            .map(|entry| entry / &slopes[cheapest])
            .collect();
        add_multiple(&mut point, &deficit, &step);
        for (edge, slope) in edges.iter_mut().zip(&slopes) {
            add_multiple(edge, &-slope, &step);
        }
        edges[cheapest] = step;
    }
    point.pop();
    Ok(Some(point))
}

pub(crate) fn add_multiple(sum: &mut [BigRational], factor: &BigRational, vector: &[BigRational]) {
    if !factor.is_zero() {
        for (entry, step) in sum
            .iter_mut()
            .zip(vector)
            .filter(|(_, step)| !step.is_zero())
        {
            *entry += factor * step;
        }
    }
}

/// Non-negative integer weights that satisfy inequalities whose bounds are not negative.
pub(crate) fn least_weights(
    len: usize,
    inequalities: &[Inequality],
    budget: &Budget,
) -> Result<Option<Vector>> {
    if inequalities.iter().all(|inequality| inequality.bound == 0) {
        return Ok(Some(vec![0; len]));
    }
    least_solution(len, inequalities, &mut 0, budget)?
        .as_deref()
        .map(integral)
        .transpose()
}
