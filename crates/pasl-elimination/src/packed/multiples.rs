//! The vector kernel for a small finite field, which needs no product at all.
//!
//! The product of a vector by a packed word is additive in the word's bits. So the multiples of the
//! vector are listed once for each value of each four bits, and any multiple is a sum of a few of those.
//! Sums are exclusive ors in characteristic 2, and otherwise add all digits of a word at once.

use num_traits::{AsPrimitive, PrimInt, WrappingAdd, WrappingSub};
use pasl_core::{Domain, Packed};

/// An unsigned integer that holds one element.
pub(crate) trait Word:
    PrimInt + WrappingAdd + WrappingSub + AsPrimitive<u64> + Send + Sync
{
    fn of(word: u64) -> Self;
}

macro_rules! words {
    ($($type:ty),*) => {$(
        impl Word for $type {
            #[inline(always)]
            fn of(word: u64) -> Self {
                word as Self
            }
        }
    )*};
}
words!(u8, u16, u32);

/// The most groups of four bits in a word.
const NIBBLES: usize = 8;

/// The multiples of one column of `L` rows.
pub(crate) struct Multiples<'a, W, const L: usize> {
    field: &'a Packed,
    /// The prime in every digit, what takes it to the spare bit, and that bit. All are 0 if p is 2.
    masks: [W; 3],
    /// The generator to the power of the degree, times each power of 2 that a digit has.
    overflows: Vec<W>,
    tables: [[[W; L]; 16]; NIBBLES],
}

impl<'a, W: Word, const L: usize> Multiples<'a, W, L> {
    pub(crate) fn new(field: &'a Packed) -> Self {
        let (prime, spare) = (field.characteristic(), 1 << (field.width() - 1));
        let in_all = |digit: u64| W::of(field.pack(std::iter::repeat(digit)));
        let doubles =
            std::iter::successors(Some(field.overflow()), |own| Some(field.add(own, own)));
        Self {
            field,
            masks: match prime {
                2 => [W::zero(); 3],
                _ => [prime, spare - prime, spare].map(in_all),
            },
            overflows: doubles
                .take((prime - 1).ilog2() as usize + 1)
                .map(W::of)
                .collect(),
            tables: [[[W::zero(); L]; 16]; NIBBLES],
        }
    }

    /// Subtracts from each row of a panel its factor times a sparse row.
    #[inline(always)]
    pub(crate) fn subtract(
        &mut self,
        panel: &mut [[W; L]],
        factors: [W; L],
        entries: impl Iterator<Item = (usize, u32)>,
    ) {
        let ([primes, bias, spares], shift) = (self.masks, self.field.width() as usize - 1);
        if self.field.characteristic() == 2 {
            return self.add(
                panel,
                factors,
                entries,
                #[inline(always)]
                |left, right| left ^ right,
            );
        }
        let fold = move |sum: W| {
            let reached = sum.wrapping_add(&bias) & spares;
            sum.wrapping_sub(&(reached.wrapping_sub(&(reached >> shift)) & primes))
        };
        let negatives = zip(factors, &factors, |own, _| fold(primes.wrapping_sub(&own)));
        self.add(
            panel,
            negatives,
            entries,
            #[inline(always)]
            move |left, right| fold(left.wrapping_add(&right)),
        );
    }

    #[inline(always)]
    fn add(
        &mut self,
        panel: &mut [[W; L]],
        factors: [W; L],
        entries: impl Iterator<Item = (usize, u32)>,
        add: impl Fn(W, W) -> W + Copy,
    ) {
        self.tabulate(factors, add);
        let tables = &self.tables[..(self.field.bits() as usize).div_ceil(4)];
        let part = |nibble: usize, word: u32| &tables[nibble][(word >> (4 * nibble)) as usize & 15];
        match tables.len() {
            1 => {
                for (column, word) in entries {
                    panel[column] = zip(panel[column], part(0, word), add);
                }
            }
            2 => {
                for (column, word) in entries {
                    panel[column] = zip(zip(panel[column], part(0, word), add), part(1, word), add);
                }
            }
            nibbles => {
                for (column, word) in entries {
                    let mut sums = panel[column];
                    for nibble in 0..nibbles {
                        sums = zip(sums, part(nibble, word), add);
                    }
                    panel[column] = sums;
                }
            }
        }
    }

    #[inline(always)]
    fn tabulate(&mut self, mut power: [W; L], add: impl Fn(W, W) -> W + Copy) {
        let (width, bits) = (self.field.width() as usize, self.field.bits() as usize);
        let mut multiple = power;
        for bit in 0..bits {
            if bit % width == 0 && bit > 0 {
                power = self.times_generator(power, add);
                multiple = power;
            }
            let (table, step) = (&mut self.tables[bit / 4], 1 << (bit % 4));
            for lower in 0..step {
                table[step + lower] = zip(table[lower], &multiple, add);
            }
            multiple = zip(multiple, &multiple, add);
        }
    }

    #[inline(always)]
    fn times_generator(&self, column: [W; L], add: impl Fn(W, W) -> W + Copy) -> [W; L] {
        let width = self.field.width() as usize;
        let top = self.field.bits() as usize - width;
        let lower = W::of((1 << top) - 1);
        let mut product = zip(column, &column, |own, _| (own & lower) << width);
        for (bit, &overflow) in self.overflows.iter().enumerate() {
            let mask = W::of(1 << (top + bit));
            let part = |own: W| {
                if own & mask == mask {
                    overflow
                } else {
                    W::zero()
                }
            };
            product = zip(product, &column, |sum, own| add(sum, part(own)));
        }
        product
    }
}

#[inline(always)]
fn zip<W: Copy, const L: usize>(
    mut left: [W; L],
    right: &[W; L],
    operation: impl Fn(W, W) -> W,
) -> [W; L] {
    for lane in 0..L {
        left[lane] = operation(left[lane], right[lane]);
    }
    left
}
