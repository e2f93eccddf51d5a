//! Arithmetic modulo eight primes at once, one in each lane of a vector.
//!
//! A number x is held as x·2^32 modulo each prime, which is Montgomery's form.

use std::array::from_fn;
use std::sync::{Mutex, PoisonError};

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use pasl_arith::vector::vectorised;
use pasl_arith::{each, fold};
use pasl_core::{Budget, Error, Result};

pub(crate) const LANES: usize = 8;

/// A number, as its residues.
pub(crate) type Residues = [u32; LANES];
/// A sum of products that is not yet reduced. It is below 2^32 times the prime.
pub(crate) type Sums = [u64; LANES];

/// Odd primes below 2^31.
#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    pub(crate) primes: [u32; LANES],
    /// -1/p modulo 2^32.
    reciprocals: [u32; LANES],
    /// The number 2^32.
    radix: Residues,
}

impl Lanes {
    pub(crate) fn new(primes: [u32; LANES]) -> Self {
        // Newton's step doubles the number of right bits, of which p itself has three.
        let step = |prime: u32, x: u32| x.wrapping_mul(2_u32.wrapping_sub(prime.wrapping_mul(x)));
        let reciprocal = |prime: u32| (0..4).fold(prime, |x, _| step(prime, x)).wrapping_neg();
        Self {
            primes,
            reciprocals: primes.map(reciprocal),
            radix: primes.map(|prime| ((1_u128 << 64) % u128::from(prime)) as u32),
        }
    }

    #[inline(always)]
    pub(crate) fn add_product(&self, sums: &mut Sums, left: &Residues, right: &Residues) {
        each!(lane in LANES => {
            let product = u64::from(left[lane]).wrapping_mul(u64::from(right[lane]));
            let sum = sums[lane].wrapping_add(product);
            sums[lane] = fold!(sum, u64::from(self.primes[lane]) << 32);
        });
    }

    /// For each slot, the sum of each number times that slot of its values.
    #[inline(always)]
    pub(crate) fn dot<'a, const SLOTS: usize>(
        &self,
        terms: impl Iterator<Item = (&'a Residues, &'a [Residues; SLOTS])>,
    ) -> [Sums; SLOTS] {
        // The compiler does not find these instructions by itself, and most time is spent here.
        #[cfg(target_arch = "x86_64")]
        if let Some(pulp::x86::V3 { avx2, .. }) = pulp::x86::V3::try_new() {
            use std::arch::x86_64::__m256i;
            /// A product takes the even lanes, so the odd ones are moved there.
            #[inline(always)]
            fn halves(&[a, b, c, d, e, f, g, h]: &Residues) -> [__m256i; 2] {
                pulp::cast([a, b, c, d, e, f, g, h, b, b, d, d, f, f, h, h])
            }
            let mut bounds = halves(&self.primes);
            each!(half in 2 => { bounds[half] = avx2._mm256_slli_epi64::<32>(bounds[half]); });
            let mut sums: [[__m256i; 2]; SLOTS] = [pulp::cast([0_u64; LANES]); SLOTS];
            for (number, values) in terms {
                let number = halves(number);
                each!(slot in SLOTS => {
                    let value = halves(&values[slot]);
                    each!(half in 2 => {
                        let product = avx2._mm256_mul_epu32(number[half], value[half]);
                        let sum = avx2._mm256_add_epi64(sums[slot][half], product);
                        let less = avx2._mm256_sub_epi32(sum, bounds[half]);
                        sums[slot][half] = avx2._mm256_min_epu32(sum, less);
                    });
                });
            }
            let mut ordered = [[0; LANES]; SLOTS];
            each!(slot in SLOTS => {
                let [a, c, e, g, b, d, f, h]: Sums = pulp::cast(sums[slot]);
                ordered[slot] = [a, b, c, d, e, f, g, h];
            });
            return ordered;
        }
        let mut sums = [[0; LANES]; SLOTS];
        for (number, values) in terms {
            for (sums, value) in sums.iter_mut().zip(values) {
                self.add_product(sums, number, value);
            }
        }
        sums
    }

    /// The number that a sum of products stands for.
    #[inline(always)]
    pub(crate) fn settle(&self, sums: &Sums) -> Residues {
        let mut residues = [0; LANES];
        each!(lane in LANES => {
            let prime = self.primes[lane];
            let factor = (sums[lane] as u32).wrapping_mul(self.reciprocals[lane]);
            let multiple = u64::from(factor).wrapping_mul(u64::from(prime));
            let value = (sums[lane].wrapping_add(multiple) >> 32) as u32;
            residues[lane] = fold!(value, prime);
        });
        residues
    }

    /// A number as a sum of products.
    #[inline(always)]
    pub(crate) fn start(number: &Residues) -> Sums {
        let mut sums = [0; LANES];
        each!(lane in LANES => { sums[lane] = u64::from(number[lane]) << 32; });
        sums
    }

    /// The product. If one factor is in plain residues, then so is the product.
    #[inline(always)]
    pub(crate) fn multiply(&self, left: &Residues, right: &Residues) -> Residues {
        let mut products = [0; LANES];
        each!(lane in LANES => {
            products[lane] = u64::from(left[lane]).wrapping_mul(u64::from(right[lane]));
        });
        self.settle(&products)
    }

    #[inline(always)]
    pub(crate) fn negate(&self, number: &Residues) -> Residues {
        let mut negative = [0; LANES];
        each!(lane in LANES => {
            let difference = self.primes[lane].wrapping_sub(number[lane]);
            negative[lane] = fold!(difference, self.primes[lane]);
        });
        negative
    }

    pub(crate) fn one(&self) -> Residues {
        self.plain(&self.radix)
    }

    /// The plain residues of a number.
    pub(crate) fn plain(&self, number: &Residues) -> Residues {
        self.multiply(number, &[1; LANES])
    }

    /// The inverse, unless one of the primes divides the number.
    pub(crate) fn inverse(&self, number: &Residues) -> Option<Residues> {
        let plain = self.plain(number);
        let inverse = |lane: usize| {
            let prime = self.primes[lane] as i32;
            let inverse = (plain[lane] as i32).extended_gcd(&prime).x;
            inverse.rem_euclid(prime) as u32
        };
        (!plain.contains(&0)).then(|| self.multiply(&from_fn(inverse), &self.radix))
    }

    pub(crate) fn images(&self, integers: &Integers) -> Vec<Residues> {
        let mut images = Vec::with_capacity(integers.heads.len());
        let (mut powers, mut rest) = (vec![self.radix], &integers.words[..]);
        vectorised(
            #[inline(always)]
            || {
                let (lanes, one) = (*self, self.one());
                for &(bits, sign) in &integers.heads {
                    let words;
                    (words, rest) = rest.split_at(bits.div_ceil(64) as usize);
                    while powers.len() < 2 * words.len() {
                        powers.push(lanes.multiply(&powers[powers.len() - 1], &lanes.radix));
                    }
                    let (mut low, mut high) = ([0; LANES], [0; LANES]);
                    for (&word, powers) in words.iter().zip(powers.chunks_exact(2)) {
                        lanes.add_product(&mut low, &[word as u32; LANES], &powers[0]);
                        lanes.add_product(&mut high, &[(word >> 32) as u32; LANES], &powers[1]);
                    }
                    lanes.add_product(&mut low, &lanes.settle(&high), &one);
                    let image = lanes.settle(&low);
                    images.push(match sign {
                        Sign::Minus => lanes.negate(&image),
                        _ => image,
                    });
                }
            },
        );
        images
    }
}

/// Integers side by side, so that they are read in one sweep for each batch of primes.
#[derive(Default)]
pub(crate) struct Integers {
    /// The bits and the sign of each.
    heads: Vec<(u64, Sign)>,
    words: Vec<u64>,
}

impl Integers {
    /// Adds an integer, and gives its place.
    pub(crate) fn push(&mut self, integer: &BigInt) -> u32 {
        self.heads.push((integer.bits(), integer.sign()));
        self.words.extend(integer.iter_u64_digits());
        self.heads.len() as u32 - 1
    }

    pub(crate) fn bits(&self, place: u32) -> u64 {
        self.heads[place as usize].0
    }
}

/// The odd primes below a limit, descending.
pub(crate) fn primes_below(limit: u32) -> impl Iterator<Item = u32> {
    pasl_arith::primes_below(limit.into()).map(|field| field.prime() as u32)
}

/// How many batches make a modulus with this many bits.
pub(crate) fn batches_for(bits: u64) -> usize {
    bits as usize / (31 * LANES) + 1
}

/// A descending sequence of primes in batches, and the budget of the work that is done with them.
pub struct Moduli<'a> {
    /// The bounds on time and memory.
    pub budget: &'a Budget,
    limit: u32,
    batches: Mutex<Vec<Lanes>>,
}

impl<'a> Moduli<'a> {
    /// The primes below `limit`, which is at most 2^31.
    pub fn below(limit: u32, budget: &'a Budget) -> Self {
        Self {
            budget,
            limit,
            batches: Mutex::default(),
        }
    }

    /// The greatest of the primes.
    pub fn first(&self) -> Result<u32> {
        Ok(self.batch(0)?.primes[0])
    }

    pub(crate) fn batch(&self, number: usize) -> Result<Lanes> {
        self.budget.check_now()?;
        let mut batches = self.batches.lock().unwrap_or_else(PoisonError::into_inner);
        while batches.len() <= number {
            let limit = batches.last().map(|last| last.primes[LANES - 1]);
            let primes = primes_below(limit.unwrap_or(self.limit)).take(LANES);
            let primes = primes.collect::<Vec<u32>>().try_into().map_err(|_| {
                Error::TooLarge(
                    "the coefficients need more primes than there are below 2^31".into(),
                )
            })?;
            batches.push(Lanes::new(primes));
        }
        Ok(batches[number])
    }

    /// Reports the current step once more, with the number of primes that it has come to.
    pub(crate) fn report(&self, primes: usize) {
        if let Some(mut progress) = self.budget.progress().filter(|last| last.primes < primes) {
            progress.primes = primes;
            self.budget.report(progress);
        }
    }
}
