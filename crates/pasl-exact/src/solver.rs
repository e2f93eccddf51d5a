//! Exact solutions of a network, from its solutions modulo primes.
//!
//! Let M be the product of the primes, and D any positive integer. Set the source to D, and each
//! pivot's unknown to the integer of least absolute value that agrees with it modulo M. Every
//! equation then holds modulo M. If all those integers are below M / 2^(growth + 1), no equation's
//! sum reaches M/2, so each holds over ZZ. That is a proof, however D was found.
//!
//! The unknowns are measured without being lifted. In the notation of Chinese remaindering, their
//! ratio to M is Σ sᵢ/pᵢ modulo 1, and only the first `growth` bits of that need to be known.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use pasl_arith::lifting::{Combiner, Fractions, MARGIN, Remaindering};
use pasl_arith::vector::vectorised;
use pasl_core::{Number, Result, small_denominator};
use rayon::prelude::*;

use crate::lanes::{LANES, Moduli, batches_for};
use crate::matrix::Matrix;
use crate::network::{Image, Network, STRIP, Solutions, is_zero};

/// The digits of a ratio that rounding can spoil: it errs by less than the sum of the sᵢ.
const ROUGH_DIGITS: usize = 2;

/// A nonzero entry of a remainder.
pub struct Entry {
    /// Its place among the rows.
    pub row: usize,
    /// Its place among the free columns.
    pub column: usize,
    /// The entry, an element of QQ.
    pub value: Number,
}

/// Whether the pivots reduce each of these rows to zero over QQ.
pub(crate) fn vanishes(matrix: &Matrix<'_>, rows: &[u32], moduli: &Moduli<'_>) -> Result<bool> {
    let (network, _) = cheaper_network(matrix, rows);
    let is_cleared = |solutions: &Solutions| {
        let mut sinks = network.sinks.iter();
        sinks.all(|&sink| is_zero(solutions[sink as usize].as_flattened()))
    };
    let outcomes = for_each_strip(&network, moduli, &|solver, sources| {
        Ok(solver.solve(sources, &is_cleared)?.map(drop))
    })?;
    Ok(outcomes.is_some())
}

/// The remainders of all the rows over QQ.
pub fn remainders(matrix: &Matrix<'_>, moduli: &Moduli<'_>) -> Result<Vec<Entry>> {
    let (network, is_transposed) = cheaper_network(matrix, &matrix.rows);
    let strips = for_each_strip(&network, moduli, &|solver, sources| {
        let solutions = solver.solve(sources, &|_| true)?.unwrap_or_default();
        let values = |slot| solver.sink_values(&solutions, slot);
        Ok(Some(
            (0..sources.len()).map(values).collect::<Result<Vec<_>>>()?,
        ))
    })?;
    let mut entries = Vec::new();
    for (source, values) in strips.into_iter().flatten().flatten().enumerate() {
        entries.extend(values.into_iter().map(|(sink, value)| {
            let (row, column) = if is_transposed {
                (source, sink)
            } else {
                (sink, source)
            };
            let column = network.columns[column];
            Entry { row, column, value }
        }));
    }
    Ok(entries)
}

/// The network for these rows, and whether it is the transposed one.
///
/// From the columns, the unknowns are remainders of monomials, and about as long as the basis's
/// coefficients. From the rows they are multipliers, in which nothing need cancel.
fn cheaper_network(matrix: &Matrix<'_>, rows: &[u32]) -> (Network, bool) {
    let network = Network::new(matrix, rows);
    let (growth, strips) = (network.growth(), |ends: &[u32]| {
        ends.len().div_ceil(STRIP) as u64
    });
    if strips(&network.sinks) * (4 * network.depth() + growth)
        < strips(&network.sources) * 2 * growth
    {
        return (network.transposed(), true);
    }
    (network, false)
}

type Job<'j, T> = dyn Fn(&mut Solver<'_>, &[u32]) -> Result<Option<T>> + Sync + 'j;

/// What a job gives for each strip of sources, unless it gives nothing for one.
fn for_each_strip<T: Send>(
    network: &Network,
    moduli: &Moduli<'_>,
    job: &Job<'_, T>,
) -> Result<Option<Vec<T>>> {
    let strips: Vec<&[u32]> = network.sources.chunks(STRIP).collect();
    let Some((last, others)) = strips.split_last() else {
        return Ok(Some(Vec::new()));
    };
    // The last columns have the longest solutions. The others start from the primes and the
    // denominator that those needed.
    let mut solver = Solver::new(network, moduli)?;
    let Some(last) = job(&mut solver, last)? else {
        return Ok(None);
    };
    let others = others.par_iter();
    let others = others.map_with(solver, |solver, strip| job(solver, strip).transpose());
    let outcomes: Option<Result<Vec<T>>> = others.collect();
    Ok(outcomes.transpose()?.map(|mut all| {
        all.push(last);
        all
    }))
}

#[derive(Clone)]
struct Solver<'a> {
    network: &'a Network,
    moduli: &'a Moduli<'a>,
    growth: u64,
    /// The number of batches that have been tried.
    batches: usize,
    images: Vec<Arc<Image>>,
    denominator: BigUint,
    /// It finds the denominator times the unknowns.
    remaindering: Remaindering,
    /// The first digits of each 1/pᵢ.
    reciprocals: Arc<Combiner>,
}

impl<'a> Solver<'a> {
    fn new(network: &'a Network, moduli: &'a Moduli<'a>) -> Result<Self> {
        let mut solver = Self {
            network,
            moduli,
            growth: network.growth(),
            batches: 0,
            images: Vec::new(),
            denominator: BigUint::one(),
            remaindering: Remaindering::new(&[]),
            reciprocals: Arc::new(Combiner::new(&[], 0)),
        };
        // The unknowns tend to be as long as the numbers.
        solver.add_batches(batches_for(2 * solver.growth))?;
        Ok(solver)
    }

    /// The digits of a ratio that are computed. If only the rough ones differ from 0 or from -1,
    /// then the ratio is below 2^-(growth + 1).
    fn digits(&self) -> usize {
        ROUGH_DIGITS + (self.growth + 2).div_ceil(32) as usize
    }

    fn add_batches(&mut self, count: usize) -> Result<()> {
        let (network, moduli, wanted) = (self.network, self.moduli, self.images.len() + count);
        let bytes = wanted * network.equations.len() * size_of::<[[u32; LANES]; STRIP + 1]>();
        if bytes > 1 << 24 {
            moduli.budget.reserve(bytes as u64)?;
        }
        while self.images.len() < wanted {
            let batches = self.batches..self.batches + wanted - self.images.len();
            self.batches = batches.end;
            let image = |batch| Ok(network.image(moduli.batch(batch)?).map(Arc::new));
            let images: Vec<_> = batches.into_par_iter().map(image).collect::<Result<_>>()?;
            self.images.extend(images.into_iter().flatten());
        }
        let primes = self.images.iter().flat_map(|image| image.lanes.primes);
        let primes: Vec<u32> = primes.collect();
        let unit = BigUint::one() << (32 * self.digits());
        let reciprocals: Vec<BigUint> = primes.iter().map(|&prime| &unit / prime).collect();
        self.reciprocals = Arc::new(Combiner::new(&reciprocals, self.digits()));
        self.remaindering = Remaindering::new(&primes);
        self.remaindering.scale(&self.denominator);
        moduli.report(primes.len());
        Ok(())
    }

    /// The solutions modulo enough primes to determine them, unless some are not `acceptable`.
    fn solve(
        &mut self,
        sources: &[u32],
        is_acceptable: &dyn Fn(&Solutions) -> bool,
    ) -> Result<Option<Vec<Solutions>>> {
        let mut solutions = Vec::new();
        loop {
            let (network, budget, known) = (self.network, self.moduli.budget, solutions.len());
            let solve =
                |image: &Arc<Image>| budget.check_now().map(|()| network.solve(image, sources));
            let more = self.images[known..].par_iter().with_min_len(4).map(solve);
            solutions.extend(more.collect::<Result<Vec<_>>>()?);
            if !solutions[known..].iter().all(is_acceptable) {
                return Ok(None);
            } else if self.finds_denominator(&solutions, sources.len())? {
                return Ok(Some(solutions));
            }
            self.add_batches(self.images.len() / 4 + 1)?;
        }
    }

    /// Whether the denominator can be extended to one that makes all the pivots' unknowns short.
    fn finds_denominator(&mut self, solutions: &[Solutions], slots: usize) -> Result<bool> {
        let (equations, mut scratch) = (&self.network.equations, Default::default());
        let pivots = (0..equations.len()).filter(|&unknown| equations[unknown].is_pivot);
        let places: Vec<(usize, usize)> = itertools::iproduct!(pivots, 0..slots).collect();
        // Round and round, until all have passed with one denominator.
        let (mut next, mut passed) = (0, 0);
        while passed < places.len() {
            self.moduli.budget.check()?;
            if self.is_short(solutions, places[next], &mut scratch) {
                (next, passed) = ((next + 1) % places.len(), passed + 1);
                continue;
            }
            let value = self.value(solutions, places[next]);
            let factor = small_denominator(value.magnitude(), self.remaindering.modulus(), MARGIN);
            let Some(factor) = factor.filter(|factor| !factor.is_one()) else {
                return Ok(false);
            };
            self.remaindering.scale(&factor);
            self.denominator *= factor;
            passed = 0;
            if !self.has_room() {
                return Ok(false);
            }
        }
        Ok(self.has_room())
    }

    /// Whether the source is short.
    fn has_room(&self) -> bool {
        self.denominator.bits() + self.growth + 2 <= self.remaindering.modulus().bits()
    }

    fn is_short(
        &self,
        solutions: &[Solutions],
        (unknown, slot): (usize, usize),
        [shares, ratio]: &mut [Vec<u32>; 2],
    ) -> bool {
        if (solutions.iter()).all(|values| is_zero(&values[unknown][slot])) {
            return true;
        }
        shares.clear();
        let (weights, _) = self.remaindering.weights().as_chunks();
        vectorised(
            #[inline(always)]
            || {
                for ((image, values), weights) in self.images.iter().zip(solutions).zip(weights) {
                    shares.extend(image.lanes.multiply(&values[unknown][slot], weights));
                }
            },
        );
        self.reciprocals.combine(shares, ratio);
        let leading = &ratio[ROUGH_DIGITS..self.digits()];
        is_zero(leading) || leading.iter().all(|&digit| digit == u32::MAX)
    }

    fn value(&self, solutions: &[Solutions], (unknown, slot): (usize, usize)) -> BigInt {
        let images = self.images.iter().zip(solutions);
        let residues = images.flat_map(|(image, values)| image.lanes.plain(&values[unknown][slot]));
        self.remaindering.value(residues)
    }

    /// The nonzero entries of remainders that one solution gives, with the places of their sinks.
    fn sink_values(&self, solutions: &[Solutions], slot: usize) -> Result<Vec<(usize, Number)>> {
        let (mut places, mut numerators) = (Vec::new(), Vec::new());
        for (place, &sink) in self.network.sinks.iter().enumerate() {
            self.moduli.budget.check()?;
            let value = self.value(solutions, (sink as usize, slot));
            if !value.is_zero() {
                places.push(place);
                numerators.push(-value);
            }
        }
        let fractions = Fractions {
            numerators,
            denominator: self.denominator.clone().into(),
        };
        let values = fractions.reduced().in_lowest_terms().into_iter();
        Ok(std::iter::zip(places, values.map(Number::from_lowest_terms)).collect())
    }
}

#[cfg(test)]
mod tests {
    use pasl_core::{BigRational, Budget, Field, Rationals};

    use super::*;
    use crate::lanes::primes_below;
    use crate::matrix::{Equation, Term};

    /// Pivots 3·xₖ₊₁ - 2·xₖ for k < `len`, and `rows` times the row 3^len·x_len + (offset - 2^len)·x₀.
    fn chain(len: u32, offset: &BigInt, rows: usize) -> Matrix<'static> {
        let mut matrix = Matrix::default();
        let [three, two] = [3, 2].map(BigInt::from);
        let numbers = [3.into(), -&two, three.pow(len), offset - two.pow(len)];
        matrix.numbers.extend(numbers.map(std::borrow::Cow::Owned));
        let term = |unknown, number| Term { unknown, number };
        matrix.free = vec![matrix.add(Equation::default())];
        for below in 0..len {
            let terms = vec![term(below, 2)];
            matrix.add(Equation {
                diagonal: 1,
                terms,
                is_pivot: true,
            });
        }
        (0..rows).for_each(|_| matrix.add_row(vec![term(len, 3), term(0, 4)]));
        matrix
    }

    #[test]
    fn a_remainder_that_the_first_primes_divide_is_not_taken_for_zero() -> Result<()> {
        let budget = Budget::default();
        let moduli = Moduli::below(1 << 31, &budget);
        for (len, count) in itertools::iproduct!([1, 200], [1, 8, 16, 24, 48]) {
            let product: BigInt = primes_below(1 << 31).take(count).product();
            for offset in [BigInt::ZERO, -&product, product] {
                let matrix = chain(len, &offset, 2);
                assert_eq!(vanishes(&matrix, &matrix.rows, &moduli)?, offset.is_zero());
                let values = remainders(&matrix, &moduli)?
                    .into_iter()
                    .map(|entry| entry.value);
                let expected = Rationals.fraction(&BigRational::from(offset.clone()))?;
                let copies = if offset.is_zero() { 0 } else { 2 };
                assert_eq!(values.collect::<Vec<_>>(), vec![expected; copies]);
            }
        }
        Ok(())
    }
}
