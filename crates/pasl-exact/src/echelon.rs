//! The new pivots of a matrix's reduced echelon form over QQ.
//!
//! One prime picks r rows whose remainders are independent, so that they are over QQ too. Their
//! echelon form is lifted from more primes. It is right if, with its r rows as further pivots, the
//! picked rows reduce to zero: their remainders then lie in a space of dimension r, and so span it.

use num_bigint::BigInt;
use num_traits::Zero;
use pasl_arith::lifting::{Fractions, Lift};
use pasl_arith::vector::vectorised;
use pasl_arith::{Echelon, Zp};
use pasl_core::Result;
use rayon::prelude::*;

use crate::lanes::{LANES, Lanes, Moduli, Residues, Sums, batches_for};
use crate::matrix::{Equation, Matrix, Term};
use crate::network::{Image, Network, STRIP, is_zero};
use crate::solver;

/// A row of the echelon form, as integers with no common factor. The first is positive.
pub struct Pivot {
    /// Places among the free columns, ascending.
    pub columns: Vec<usize>,
    /// The entry in each.
    pub numbers: Vec<BigInt>,
}

/// What the echelon form seems to be.
#[derive(Default)]
pub struct Candidate {
    /// The rows that gave it.
    picked: Vec<u32>,
    /// The rows of the echelon form.
    pub pivots: Vec<Pivot>,
}

/// What a check shows of a candidate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    /// Its rows are combinations of the matrix's.
    Part,
    /// They also span them all.
    Whole,
}

impl Candidate {
    /// The candidate with at most `most` rows, unless the prime that picks them turns out unlucky.
    pub fn new(matrix: &Matrix<'_>, most: usize, moduli: &Moduli<'_>) -> Result<Option<Self>> {
        let (picked, leading) = pick(matrix, most, moduli)?;
        if picked.is_empty() {
            return Ok(Some(Self::default()));
        }
        let network = Network::new(matrix, &picked).transposed();
        let mut is_leading = vec![false; matrix.free.len()];
        leading.iter().for_each(|&column| is_leading[column] = true);
        let others = network.columns.iter().copied();
        let others: Vec<usize> = others.filter(|&column| !is_leading[column]).collect();
        let sink = |column| network.sinks[network.columns.partition_point(|own| own < column)];
        let sinks: Vec<u32> = leading.iter().chain(&others).map(sink).collect();

        let whole = lift(&network, &sinks, moduli)?;
        let pivot = |(row, &first): (usize, &usize)| {
            moduli.budget.check_now()?;
            let entries = &whole.numerators[row * others.len()..][..others.len()];
            let entries = others.iter().zip(entries);
            let entries = entries.filter(|(_, entry)| !entry.is_zero());
            let (mut columns, numerators): (Vec<usize>, _) = entries
                .map(|(&column, entry)| (column, entry.clone()))
                .unzip();
            let denominator = whole.denominator.clone();
            let Fractions {
                numerators: mut numbers,
                denominator,
            } = Fractions {
                numerators,
                denominator,
            }
            .reduced();
            columns.insert(0, first);
            numbers.insert(0, denominator);
            Ok(columns.is_sorted().then_some(Pivot { columns, numbers }))
        };
        let pivots = leading.par_iter().enumerate().map(pivot);
        let pivots: Option<Vec<Pivot>> = pivots.collect::<Result<_>>()?;
        Ok(pivots.map(|pivots| Self { picked, pivots }))
    }

    /// Whether the claim is true.
    pub fn check<'a>(
        &'a self,
        mut matrix: Matrix<'a>,
        claim: Claim,
        moduli: &Moduli<'_>,
    ) -> Result<bool> {
        for pivot in &self.pivots {
            let diagonal = matrix.borrow(&pivot.numbers);
            let unknowns = pivot.columns[1..].iter().map(|&column| matrix.free[column]);
            let terms = unknowns.zip(diagonal + 1..);
            matrix.equations[matrix.free[pivot.columns[0]] as usize] = Equation {
                diagonal,
                terms: terms
                    .map(|(unknown, number)| Term { unknown, number })
                    .collect(),
                is_pivot: true,
            };
        }
        let equations = &matrix.equations;
        (matrix.free).retain(|&unknown| !equations[unknown as usize].is_pivot);
        let rows = match claim {
            Claim::Part => &self.picked,
            Claim::Whole => &matrix.rows,
        };
        solver::vanishes(&matrix, rows, moduli)
    }
}

/// The first rows with independent remainders modulo a prime, and the columns that they lead in.
fn pick(matrix: &Matrix<'_>, most: usize, moduli: &Moduli<'_>) -> Result<(Vec<u32>, Vec<usize>)> {
    let (mut picked, mut leading) = (Vec::new(), Vec::new());
    if most == 0 {
        return Ok((picked, leading));
    }
    let network = Network::new(matrix, &matrix.rows).transposed();
    let most = most.min(network.sinks.len());
    let mut batch = 0;
    let image = loop {
        // The first prime of all has guided the lift, and a second opinion is worth more.
        let prime = moduli.batch(batch)?.primes[1];
        match network.image(Lanes::new([prime; LANES])) {
            Some(image) => break image,
            None => batch += 1,
        }
    };
    let (field, mut span) = (
        Zp::of_prime(image.lanes.primes[0].into()),
        Echelon::default(),
    );
    let run = STRIP * LANES;
    for (sources, rows) in network.sources.chunks(run).zip(matrix.rows.chunks(run)) {
        let solutions = network.solve_by_lanes(&image, sources);
        for (place, &row) in rows.iter().enumerate() {
            moduli.budget.check_now()?;
            let entry = |&sink: &u32| u64::from(solutions[sink as usize].as_flattened()[place]);
            // Reversed, so that its pivot is its first sink.
            let remainder = network
                .sinks
                .iter()
                .rev()
                .map(|sink| field.reduce(entry(sink)))
                .collect();
            if let Some(last) = span.insert(&field, remainder, moduli.budget)? {
                picked.push(row);
                leading.push(network.columns[network.sinks.len() - 1 - last]);
            }
            if picked.len() == most {
                return Ok((picked, leading));
            }
        }
    }
    Ok((picked, leading))
}

/// What [`eliminate`] gives, lifted to QQ. As the left square is invertible modulo each prime that
/// counts, every image is a true one, and the loop ends.
fn lift(network: &Network, sinks: &[u32], moduli: &Moduli<'_>) -> Result<Fractions> {
    let (mut lift, mut batches) = (Lift::default(), 0..0);
    // New elements are hardly shorter than the old, and fractions take twice their length.
    let least = batches_for(network.growth());
    let bytes = network.sources.len() * sinks.len() * size_of::<Residues>();
    loop {
        let more = rayon::current_num_threads().max(batches.end / 8);
        batches = batches.end..least.max(batches.end + more);
        if bytes * batches.len() > 1 << 24 {
            moduli.budget.reserve((2 * bytes * batches.len()) as u64)?;
        }
        let form = |batch: usize| {
            let Some(image) = network.image(moduli.batch(batch)?) else {
                return Ok(None);
            };
            let entries = eliminate(network, &image, sinks, moduli)?;
            Ok(entries.map(|entries| (image.lanes.primes, entries)))
        };
        let forms = batches.clone().into_par_iter().map(form);
        for (primes, entries) in forms.collect::<Result<Vec<_>>>()?.into_iter().flatten() {
            for (lane, prime) in primes.into_iter().enumerate() {
                lift.include(prime.into(), entries.iter().map(|entry| entry[lane].into()));
            }
        }
        moduli.report(lift.primes());
        if lift.primes() > 0
            && let Some(fractions) = lift.reconstruct(moduli.budget)?
        {
            return Ok(fractions);
        }
    }
}

/// Brings the remainders, with their columns in the order of `sinks`, to the form (1 | X) with no
/// exchange of rows, and gives X row by row in plain residues. A prime may not allow that.
fn eliminate(
    network: &Network,
    image: &Image,
    sinks: &[u32],
    moduli: &Moduli<'_>,
) -> Result<Option<Vec<Residues>>> {
    let (lanes, rank) = (&image.lanes, network.sources.len());
    // Each row starts after its entry 1.
    let mut rows: Vec<Vec<Residues>> = Vec::with_capacity(rank);
    for sources in network.sources.chunks(STRIP) {
        moduli.budget.check_now()?;
        let solutions = network.solve(image, sources);
        let remainder = |slot: usize| -> Vec<Sums> {
            let entry = |&sink: &u32| Lanes::start(&solutions[sink as usize][slot]);
            sinks.iter().map(entry).collect()
        };
        for mut sums in (0..sources.len()).map(remainder) {
            for (column, row) in rows.iter().enumerate() {
                let factor = lanes.settle(&sums[column]);
                subtract(lanes, &mut sums[column + 1..], &factor, row);
            }
            let Some(inverse) = lanes.inverse(&lanes.settle(&sums[rows.len()])) else {
                return Ok(None);
            };
            rows.push(scaled(lanes, &sums[rows.len() + 1..], &inverse));
        }
    }
    let one = lanes.one();
    for own in (0..rank).rev() {
        moduli.budget.check()?;
        let (factors, rest) = rows[own].split_at(rank - 1 - own);
        let mut sums: Vec<Sums> = rest.iter().map(Lanes::start).collect();
        for (factor, later) in factors.iter().zip(&rows[own + 1..]) {
            subtract(lanes, &mut sums, factor, later);
        }
        rows[own] = scaled(lanes, &sums, &one);
    }
    let entries = rows.iter().flatten().map(|entry| lanes.plain(entry));
    Ok(Some(entries.collect()))
}

fn subtract(lanes: &Lanes, sums: &mut [Sums], factor: &Residues, row: &[Residues]) {
    if is_zero(factor) {
        return;
    }
    vectorised(
        #[inline(always)]
        || {
            let (lanes, factor) = (*lanes, lanes.negate(factor));
            for (sums, entry) in sums.iter_mut().zip(row) {
                lanes.add_product(sums, &factor, entry);
            }
        },
    );
}

fn scaled(lanes: &Lanes, sums: &[Sums], factor: &Residues) -> Vec<Residues> {
    let mut row = Vec::with_capacity(sums.len());
    vectorised(
        #[inline(always)]
        || {
            for sums in sums {
                row.push(lanes.multiply(&lanes.settle(sums), factor));
            }
        },
    );
    row
}
