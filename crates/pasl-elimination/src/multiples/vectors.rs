//! The operations on vectors that the kernels use, in each instruction set.
//!
//! Compilers find neither the widening products nor the use of registers by themselves.

use pulp::bytemuck::{Pod, bytes_of, cast, cast_slice, cast_slice_mut, pod_read_unaligned};
use pulp::{Arch, NullaryFnOnce};

/// Work that is compiled once for each instruction set. It and all it calls are `#[inline(always)]`.
pub trait Work {
    /// Does it with these instructions.
    fn run<V: Vectors>(self, vectors: V);
}

/// Does some work with the given instructions.
pub fn dispatch(instructions: Arch, work: impl Work) {
    struct Bound<V, W>(V, W);
    impl<V: Vectors, W: Work> NullaryFnOnce for Bound<V, W> {
        type Output = ();

        #[inline(always)]
        fn call(self) {
            self.1.run(self.0);
        }
    }
    match instructions {
        #[cfg(target_arch = "x86_64")]
        Arch::V4(own) => own.vectorize(Bound(own, work)),
        #[cfg(target_arch = "x86_64")]
        Arch::V3(own) => own.vectorize(Bound(own, work)),
        _ => Bound(Portable, work).call(),
    }
}

/// The vector, or the array of them, with this number among some lanes.
#[inline(always)]
pub fn load<T: Pod>(lanes: &[u32], number: usize) -> T {
    pod_read_unaligned(&cast_slice(lanes)[number * size_of::<T>()..][..size_of::<T>()])
}

/// The inverse of [`load`].
#[inline(always)]
pub fn store<T: Pod>(lanes: &mut [u32], number: usize, value: T) {
    cast_slice_mut(lanes)[number * size_of::<T>()..][..size_of::<T>()]
        .copy_from_slice(bytes_of(&value));
}

/// Declares each operation, with its portable meaning on one word and its instructions on x86.
macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident($($operand:ident),*) = $portable:expr, $v3:ident.$narrow:ident, $v4:ident.$wide:ident $(, $constant:literal)?;)*) => {
        /// Arithmetic on vectors of 64-bit *words*, each of two 32-bit *lanes*. Sums wrap.
        pub trait Vectors: Copy {
            /// As many words as a register holds.
            type Vector: Pod;

            /// The vector with this number in every lane.
            fn repeat(self, number: u32) -> Self::Vector;

            $($(#[$doc])* fn $name(self, $($operand: Self::Vector),*) -> Self::Vector;)*

            /// Montgomery's reduction of two vectors of signed words, into the lower and the upper lanes.
            /// Each is within p/2 of its word over 2^32, given p and 1/p modulo 2^32 for that word.
            #[inline(always)]
            fn montgomery(
                self,
                [lower, upper]: [Self::Vector; 2],
                primes: [Self::Vector; 2],
                reciprocals: [Self::Vector; 2],
            ) -> Self::Vector {
                let first = self.multiply_halves(self.multiply_halves(lower, reciprocals[0]), primes[0]);
                let second = self.multiply_halves(self.multiply_halves(upper, reciprocals[1]), primes[1]);
                let lower = self.upper_halves(self.subtract_words(lower, first));
                self.or(lower, self.subtract_words(upper, second))
            }
        }

        impl Vectors for Portable {
            type Vector = u64;

            #[inline(always)]
            fn repeat(self, number: u32) -> u64 {
                cast([number; 2])
            }

            $(#[inline(always)] fn $name(self, $($operand: u64),*) -> u64 { $portable })*
        }

        #[cfg(target_arch = "x86_64")]
        impl Vectors for pulp::x86::V3 {
            type Vector = std::arch::x86_64::__m256i;

            #[inline(always)]
            fn repeat(self, number: u32) -> Self::Vector {
                self.avx._mm256_set1_epi32(number as i32)
            }

            $(#[inline(always)] fn $name(self, $($operand: Self::Vector),*) -> Self::Vector {
                cast(self.$v3.$narrow$(::<$constant>)?($(cast($operand)),*))
            })*
        }

        #[cfg(target_arch = "x86_64")]
        impl Vectors for pulp::x86::V4 {
            type Vector = std::arch::x86_64::__m512i;

            #[inline(always)]
            fn repeat(self, number: u32) -> Self::Vector {
                self.avx512f._mm512_set1_epi32(number as i32)
            }

            $(#[inline(always)] fn $name(self, $($operand: Self::Vector),*) -> Self::Vector {
                cast(self.$v4.$wide$(::<$constant>)?($(cast($operand)),*))
            })*
        }
    };
}

/// Plain arithmetic, for any processor.
#[derive(Clone, Copy, Debug)]
struct Portable;

#[inline(always)]
fn lanewise<T: Pod, U: Pod>(left: u64, right: u64, operation: impl Fn(T, T) -> U) -> u64 {
    let ([a, b], [c, d]): ([T; 2], [T; 2]) = (cast(left), cast(right));
    cast([operation(a, c), operation(b, d)])
}

#[inline(always)]
fn pairs(left: [i16; 2], right: [i16; 2]) -> i32 {
    let product = |half: usize| i32::from(left[half]) * i32::from(right[half]);
    product(0).wrapping_add(product(1))
}

operations! {
    /// The bits that both have.
    and(a, b) = a & b, avx2._mm256_and_si256, avx512f._mm512_and_si512;
    /// The bits that either has.
    or(a, b) = a | b, avx2._mm256_or_si256, avx512f._mm512_or_si512;
    /// The sums of the words.
    add_words(a, b) = a.wrapping_add(b), avx2._mm256_add_epi64, avx512f._mm512_add_epi64;
    /// The differences of the words.
    subtract_words(a, b) = a.wrapping_sub(b), avx2._mm256_sub_epi64, avx512f._mm512_sub_epi64;
    /// The signed products of the words' lower halves.
    multiply_halves(a, b) = i64::from(a as i32).wrapping_mul(i64::from(b as i32)) as u64,
        avx2._mm256_mul_epi32, avx512f._mm512_mul_epi32;
    /// Each word shifted down by a lane.
    upper_halves(a) = a >> 32, avx2._mm256_srli_epi64, avx512f._mm512_srli_epi64, 32;
    /// The sums of the lanes.
    add(a, b) = lanewise(a, b, u32::wrapping_add), avx2._mm256_add_epi32, avx512f._mm512_add_epi32;
    /// The differences of the lanes.
    subtract(a, b) = lanewise(a, b, u32::wrapping_sub), avx2._mm256_sub_epi32, avx512f._mm512_sub_epi32;
    /// The products of the lanes.
    multiply(a, b) = lanewise(a, b, u32::wrapping_mul), avx2._mm256_mullo_epi32, avx512f._mm512_mullo_epi32;
    /// The lesser of two unsigned lanes.
    least(a, b) = lanewise(a, b, u32::min), avx2._mm256_min_epu32, avx512f._mm512_min_epu32;
    /// In each lane, the sum of the signed products of its two 16-bit halves.
    multiply_pairs(a, b) = lanewise(a, b, pairs), avx2._mm256_madd_epi16, avx512bw._mm512_madd_epi16;
    /// Signed lanes as floating-point numbers.
    to_floats(a) = lanewise(a, a, |a: i32, _| a as f32), avx._mm256_cvtepi32_ps, avx512f._mm512_cvtepi32_ps;
    /// The sums of floating-point lanes.
    add_floats(a, b) = lanewise(a, b, |a: f32, b| a + b), avx._mm256_add_ps, avx512f._mm512_add_ps;
    /// The products of floating-point lanes.
    multiply_floats(a, b) = lanewise(a, b, |a: f32, b| a * b), avx._mm256_mul_ps, avx512f._mm512_mul_ps;
    /// The nearest integers.
    round(a) = lanewise(a, a, |a: f32, _| (a + 0.5_f32.copysign(a)) as i32),
        avx._mm256_cvtps_epi32, avx512f._mm512_cvtps_epi32;
}
