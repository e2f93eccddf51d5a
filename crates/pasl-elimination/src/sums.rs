//! The innermost loop of dense elimination: a sum of multiples of a panel's columns.
//!
//! A column is read as 64-bit words, each holding two lanes. Four products fit in a word. The sum
//! of those words is kept modulo 2^64, beside the sum of their upper halves, and the two together
//! determine it. Compilers do not find this by themselves, so it is written on [`Words`].

use pulp::bytemuck::{self, Pod};

use crate::panel::{Lanes, Term, WIDTH};

/// Arithmetic on vectors of 64-bit words, in one instruction set.
pub(crate) trait Words: Copy {
    type Vector: Pod;

    /// A vector in which the lower half of each word is this number.
    fn repeat(self, number: u32) -> Self::Vector;

    /// The sums modulo 2^64.
    fn add(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;

    /// The products of the lower halves.
    fn multiply(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;

    fn upper_halves(self, vector: Self::Vector) -> Self::Vector;
}

/// The sums of the even lanes and of the odd lanes.
#[derive(Default)]
pub(crate) struct Sums {
    pub(crate) wrapped: [[u64; WIDTH / 2]; 2],
    pub(crate) upper: [[u64; WIDTH / 2]; 2],
}

/// Two vectors of a column at a time, which give four of sums.
#[inline(always)]
pub(crate) fn sums<W: Words>(words: W, panel: &[Lanes], terms: &[Term]) -> Sums {
    let (mut sums, count) = (Sums::default(), size_of::<W::Vector>() / 8);
    let (fours, rest) = terms.as_chunks::<4>();
    let zeros = [words.repeat(0); 4];
    for first in (0..WIDTH / 2).step_by(2 * count) {
        let mut wrapped = zeros;
        for term in rest {
            wrapped = add(words, wrapped, products(words, panel, term, first));
        }
        let mut upper = upper_halves(words, wrapped);
        for [one, two, three, four] in fours {
            let mut word = products(words, panel, one, first);
            word = add(words, word, products(words, panel, two, first));
            word = add(words, word, products(words, panel, three, first));
            word = add(words, word, products(words, panel, four, first));
            wrapped = add(words, wrapped, word);
            upper = add(words, upper, upper_halves(words, word));
        }
        for (target, vectors) in [(&mut sums.wrapped, wrapped), (&mut sums.upper, upper)] {
            let [even, odd] = target;
            even[first..][..2 * count].copy_from_slice(bytemuck::cast_slice(&vectors[..2]));
            odd[first..][..2 * count].copy_from_slice(bytemuck::cast_slice(&vectors[2..]));
        }
    }
    sums
}

type Four<W> = [<W as Words>::Vector; 4];

/// The term's even lanes and then its odd ones, in the two vectors from the word `first` on.
#[inline(always)]
fn products<W: Words>(words: W, panel: &[Lanes], term: &Term, first: usize) -> Four<W> {
    let lanes = &panel[term.source as usize].0[2 * first..][..size_of::<W::Vector>() / 2];
    let [left, right]: [W::Vector; 2] = bytemuck::pod_read_unaligned(bytemuck::cast_slice(lanes));
    let coefficient = words.repeat(term.coefficient);
    [
        words.multiply(left, coefficient),
        words.multiply(right, coefficient),
        words.multiply(words.upper_halves(left), coefficient),
        words.multiply(words.upper_halves(right), coefficient),
    ]
}

#[inline(always)]
fn add<W: Words>(words: W, [a, b, c, d]: Four<W>, [e, f, g, h]: Four<W>) -> Four<W> {
    [
        words.add(a, e),
        words.add(b, f),
        words.add(c, g),
        words.add(d, h),
    ]
}

#[inline(always)]
fn upper_halves<W: Words>(words: W, [a, b, c, d]: Four<W>) -> Four<W> {
    [
        words.upper_halves(a),
        words.upper_halves(b),
        words.upper_halves(c),
        words.upper_halves(d),
    ]
}

/// Plain arithmetic, for any processor.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Words for Portable {
    type Vector = u64;

    #[inline(always)]
    fn repeat(self, number: u32) -> u64 {
        number.into()
    }

    #[inline(always)]
    fn add(self, left: u64, right: u64) -> u64 {
        left.wrapping_add(right)
    }

    #[inline(always)]
    fn multiply(self, left: u64, right: u64) -> u64 {
        u64::from(left as u32) * u64::from(right as u32)
    }

    #[inline(always)]
    fn upper_halves(self, word: u64) -> u64 {
        word >> 32
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{__m256i, __m512i};

    use pulp::x86::{V3, V4};

    use super::Words;

    impl Words for V3 {
        type Vector = __m256i;

        #[inline(always)]
        fn repeat(self, number: u32) -> __m256i {
            self.avx._mm256_set1_epi32(number as i32)
        }

        #[inline(always)]
        fn add(self, left: __m256i, right: __m256i) -> __m256i {
            self.avx2._mm256_add_epi64(left, right)
        }

        #[inline(always)]
        fn multiply(self, left: __m256i, right: __m256i) -> __m256i {
            self.avx2._mm256_mul_epu32(left, right)
        }

        #[inline(always)]
        fn upper_halves(self, vector: __m256i) -> __m256i {
            self.avx2._mm256_srli_epi64::<32>(vector)
        }
    }

    impl Words for V4 {
        type Vector = __m512i;

        #[inline(always)]
        fn repeat(self, number: u32) -> __m512i {
            self.avx512f._mm512_set1_epi32(number as i32)
        }

        #[inline(always)]
        fn add(self, left: __m512i, right: __m512i) -> __m512i {
            self.avx512f._mm512_add_epi64(left, right)
        }

        #[inline(always)]
        fn multiply(self, left: __m512i, right: __m512i) -> __m512i {
            self.avx512f._mm512_mul_epu32(left, right)
        }

        #[inline(always)]
        fn upper_halves(self, vector: __m512i) -> __m512i {
            self.avx512f._mm512_srli_epi64::<32>(vector)
        }
    }
}
