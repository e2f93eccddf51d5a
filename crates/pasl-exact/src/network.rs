//! The equations that bear on some rows, in an order in which they can be solved.
//!
//! The entry of a remainder is a sum over the paths between its row and its column. So the system
//! can be solved from the columns towards the rows, or its transpose from the rows towards the
//! columns, where the pivots' unknowns are the multipliers of a reduction.

use itertools::Itertools;
use pasl_arith::vector::vectorised;

use crate::lanes::{Integers, LANES, Lanes, Residues};
use crate::matrix::{Equation, Matrix, Term};

/// How many solutions are found side by side.
pub(crate) const STRIP: usize = 4;

/// Each equation has terms only in earlier unknowns.
pub(crate) struct Network {
    numbers: Integers,
    pub(crate) equations: Vec<Equation>,
    /// The unknowns that are set to 1, one at a time. They have no terms.
    pub(crate) sources: Vec<u32>,
    /// The unknowns whose values are wanted.
    pub(crate) sinks: Vec<u32>,
    /// The places, among the matrix's free columns, of those that the rows reach.
    pub(crate) columns: Vec<usize>,
}

/// A network's numbers modulo some primes.
pub(crate) struct Image {
    pub(crate) lanes: Lanes,
    numbers: Vec<Residues>,
    /// For each equation, -1 over its diagonal.
    factors: Vec<Residues>,
}

/// The values of all unknowns in [`STRIP`] solutions.
pub(crate) type Solutions = Vec<[Residues; STRIP]>;

impl Network {
    /// The network from the free columns to these rows.
    pub(crate) fn new(matrix: &Matrix<'_>, rows: &[u32]) -> Self {
        let mut places: Vec<Option<u32>> = vec![None; matrix.equations.len()];
        let mut equations = Vec::new();
        let (mut numbers, mut copies) = (Integers::default(), vec![None; matrix.numbers.len()]);
        let mut copy = |number: u32| {
            let number = number as usize;
            *copies[number].get_or_insert_with(|| numbers.push(&matrix.numbers[number]))
        };
        let visit = |unknown: u32| {
            let terms = &matrix.equations[unknown as usize].terms;
            (
                unknown as usize,
                terms.iter(),
                Vec::with_capacity(terms.len()),
            )
        };
        // Depth first: an equation is placed after all that it has terms in.
        for &row in rows {
            let mut path = vec![visit(row)];
            while let Some((own, waiting, terms)) = path.last_mut() {
                let Some(&Term { unknown, number }) = waiting.as_slice().first() else {
                    places[*own] = Some(equations.len() as u32);
                    equations.push(Equation {
                        diagonal: copy(matrix.equations[*own].diagonal),
                        terms: std::mem::take(terms),
                        ..matrix.equations[*own]
                    });
                    path.pop();
                    continue;
                };
                match places[unknown as usize] {
                    Some(unknown) => {
                        let number = copy(number);
                        terms.push(Term { unknown, number });
                        waiting.next();
                    }
                    None => path.push(visit(unknown)),
                }
            }
        }
        let place = |&unknown: &u32| places[unknown as usize];
        let is_reached = |unknown| place(unknown).is_some();
        Self {
            numbers,
            equations,
            sources: matrix.free.iter().filter_map(place).collect(),
            sinks: rows.iter().filter_map(place).collect(),
            columns: matrix.free.iter().positions(is_reached).collect(),
        }
    }

    /// The network that leads from the sinks to the sources, and gives the same entries.
    pub(crate) fn transposed(mut self) -> Self {
        let len = self.equations.len() as u32;
        let mirror = |unknown: u32| len - 1 - unknown;
        let take = |equation: &mut Equation| std::mem::take(&mut equation.terms);
        let all: Vec<Vec<Term>> = self.equations.iter_mut().map(take).collect();
        for (terms, own) in all.into_iter().zip(0..) {
            for Term { unknown, number } in terms {
                self.equations[unknown as usize].terms.push(Term {
                    unknown: mirror(own),
                    number,
                });
            }
        }
        self.equations.reverse();
        Self {
            sources: self.sinks.iter().copied().map(mirror).collect(),
            sinks: self.sources.iter().copied().map(mirror).collect(),
            ..self
        }
    }

    /// If the pivots' unknowns and the source are integers of absolute value at most B, then every
    /// other unknown and the whole of each equation are at most B·2^growth.
    pub(crate) fn growth(&self) -> u64 {
        let (mut own, mut most) = (Vec::with_capacity(self.equations.len()), 0);
        for equation in &self.equations {
            let term = |term: &Term| self.numbers.bits(term.number) + own[term.unknown as usize];
            let longest = equation.terms.iter().map(term);
            let longest = longest.fold(self.numbers.bits(equation.diagonal), u64::max);
            let sum = longest + u64::from((equation.terms.len() + 1).ilog2() + 1);
            own.push(if equation.is_pivot { 0 } else { sum });
            most = most.max(sum);
        }
        most
    }

    /// Roughly the bits in the unknowns' denominators, if nothing cancels.
    pub(crate) fn depth(&self) -> u64 {
        let mut depths: Vec<u64> = Vec::with_capacity(self.equations.len());
        for equation in &self.equations {
            let below = (equation.terms.iter()).map(|term| depths[term.unknown as usize]);
            depths.push(below.max().unwrap_or(0) + self.numbers.bits(equation.diagonal) - 1);
        }
        depths.into_iter().max().unwrap_or(0)
    }

    /// The image, unless one of the primes divides a diagonal.
    pub(crate) fn image(&self, lanes: Lanes) -> Option<Image> {
        let numbers = lanes.images(&self.numbers);
        let mut known = ahash::AHashMap::new();
        let factor = |equation: &Equation| {
            let diagonal = &numbers[equation.diagonal as usize];
            let entry = known.entry(equation.diagonal);
            *entry.or_insert_with(|| lanes.inverse(&lanes.negate(diagonal)))
        };
        Some(Image {
            factors: self.equations.iter().map(factor).collect::<Option<_>>()?,
            lanes,
            numbers,
        })
    }

    /// The solutions in which each of up to [`STRIP`] sources is 1 in turn.
    pub(crate) fn solve(&self, image: &Image, sources: &[u32]) -> Solutions {
        let mut values = vec![[[0; LANES]; STRIP]; self.equations.len()];
        for (slot, &source) in sources.iter().enumerate() {
            values[source as usize][slot] = image.lanes.one();
        }
        self.sweep(image, &mut values);
        values
    }

    /// The same for one source in each lane of each slot, when all lanes have one prime.
    pub(crate) fn solve_by_lanes(&self, image: &Image, sources: &[u32]) -> Solutions {
        let mut values = vec![[[0; LANES]; STRIP]; self.equations.len()];
        for (place, &source) in sources.iter().enumerate() {
            values[source as usize].as_flattened_mut()[place] = image.lanes.one()[0];
        }
        self.sweep(image, &mut values);
        values
    }

    fn sweep(&self, image: &Image, values: &mut Solutions) {
        let lanes = image.lanes;
        let mut is_nonzero = vec![false; values.len()];
        vectorised(
            #[inline(always)]
            || {
                for (own, equation) in self.equations.iter().enumerate() {
                    let counts = |term: &&Term| is_nonzero[term.unknown as usize];
                    if let Some(first) = equation.terms.iter().position(|term| counts(&term)) {
                        let terms = equation.terms[first..].iter().filter(counts);
                        let sums = lanes.dot(terms.map(|&Term { unknown, number }| {
                            (&image.numbers[number as usize], &values[unknown as usize])
                        }));
                        for (value, sums) in values[own].iter_mut().zip(&sums) {
                            *value = lanes.multiply(&lanes.settle(sums), &image.factors[own]);
                        }
                    }
                    is_nonzero[own] = !is_zero(values[own].as_flattened());
                }
            },
        );
    }
}

#[inline(always)]
pub(crate) fn is_zero(residues: &[u32]) -> bool {
    residues.iter().fold(0, |bits, residue| bits | residue) == 0
}
