//! Numerators of multigraded Hilbert series, up to a degree.
//!
//! A new leading monomial m takes t^m times the numerator of its colon away from the numerator. A
//! colon is mostly variables, each a factor 1 − t^x, and the rest goes by pivots.

use crate::grading::{DEGREE_SHIFT, Key};
use crate::halt::{Halt, Result};
use crate::packed::{Layout, Packed};
use crate::staircase::{Colon, Generator, minimal};

/// Multidegrees with their coefficients, ascending, and so by degree first.
pub(crate) type Numerator = Vec<(Key, i128)>;

/// The multidegree of each variable, and the means to count by them.
pub(crate) struct Counter<'a, const W: usize> {
    pub(crate) layout: &'a Layout<W>,
    pub(crate) keys: &'a [Key],
    pub(crate) budget: &'a pasl_core::Budget,
}

impl<const W: usize> Counter<'_, W> {
    #[inline]
    pub(crate) fn key(&self, monomial: Packed<W>) -> Key {
        let add = |sum: Key, (variable, exponent): (usize, usize)| {
            sum.wrapping_add(self.keys[variable].wrapping_mul(exponent as Key))
        };
        self.layout.powers(monomial).fold(0, add)
    }

    /// The terms of just this degree in the numerator of a colon.
    pub(crate) fn of_colon(&self, colon: &Colon<W>, degree: usize) -> Result<Numerator> {
        let (mut numerator, mut spare) = (self.of(&colon.others, degree)?, Vec::new());
        for (left, &variable) in colon.variables.iter().enumerate().rev() {
            self.budget.check()?;
            let key = self.keys[usize::from(variable)];
            // Terms that the remaining factors cannot lift to the degree are of no use.
            let low = numerator.partition_point(|term| degree_of(term.0) + left + 1 < degree);
            add(
                &numerator[low..],
                &numerator[low..],
                key,
                -1,
                degree,
                &mut spare,
            )?;
            std::mem::swap(&mut numerator, &mut spare);
        }
        numerator.drain(..numerator.partition_point(|term| degree_of(term.0) < degree));
        Ok(numerator)
    }

    /// The numerator of the ideal with these minimal generators, up to the degree `room`.
    pub(crate) fn of(&self, generators: &[Generator<W>], room: usize) -> Result<Numerator> {
        let within = generators.iter().filter(|own| own.degree <= room);
        let (mut once, mut twice) = (Packed::ONE, Packed::ONE);
        for generator in within.clone() {
            let support = self.layout.support(generator.monomial);
            (once, twice) = (once.or(support), twice.or(once.and(support)));
        }
        let is_linked = |own: &Generator<W>| self.layout.support(own.monomial).meets(twice);
        let linked: Vec<Generator<W>> = within.clone().copied().filter(is_linked).collect();
        let mut numerator = match linked.is_empty() {
            true => vec![(0, 1)],
            false => self.by_pivot(&linked, room)?,
        };
        let mut spare = Vec::new();
        for factor in within.filter(|own| !is_linked(own)) {
            add(
                &numerator,
                &numerator,
                self.key(factor.monomial),
                -1,
                room,
                &mut spare,
            )?;
            std::mem::swap(&mut numerator, &mut spare);
        }
        Ok(numerator)
    }

    /// For the commonest variable x, the numerator of I is that of I + x, plus t^x times that of I : x.
    fn by_pivot(&self, generators: &[Generator<W>], room: usize) -> Result<Numerator> {
        self.budget.check()?;
        let (layout, mut counts) = (self.layout, [0_u32; 256]);
        let mut pivot = 0;
        for (variable, _) in generators
            .iter()
            .flat_map(|own| layout.powers(own.monomial))
        {
            counts[variable] += 1;
            if counts[variable] > counts[pivot] {
                pivot = variable;
            }
        }
        let variable = layout.variable(pivot);
        let free = generators
            .iter()
            .filter(|own| layout.exponent(&own.monomial, pivot) == 0);
        let mut sum: Vec<Generator<W>> = free.copied().collect();
        sum.push(Generator {
            degree: 1,
            monomial: variable,
        });
        let colon = generators
            .iter()
            .map(|own| layout.excess(own.monomial, variable));
        let colon = self.of(&minimal(layout, colon.collect()), room - 1)?;
        let mut numerator = Vec::new();
        add(
            &self.of(&sum, room)?,
            &colon,
            self.keys[pivot],
            1,
            room,
            &mut numerator,
        )?;
        Ok(numerator)
    }
}

#[inline]
pub(crate) fn degree_of(key: Key) -> usize {
    (key >> DEGREE_SHIFT) as usize
}

/// Writes `first + sign * t^shift * second`, up to the degree `room`, which the first is within.
fn add(
    first: &[(Key, i128)],
    second: &[(Key, i128)],
    shift: Key,
    sign: i128,
    room: usize,
    sum: &mut Numerator,
) -> Result<()> {
    let fits = second.partition_point(|term| degree_of(term.0) + degree_of(shift) <= room);
    sum.clear();
    sum.reserve(first.len() + fits);
    let mut taken = 0;
    for &(key, value) in &second[..fits] {
        let (key, mut value) = (key + shift, if sign < 0 { -value } else { value });
        while let Some(&(own, more)) = first.get(taken).filter(|term| term.0 <= key) {
            taken += 1;
            match own == key {
                true => value = value.checked_add(more).ok_or(Halt::Unfit)?,
                false => sum.push((own, more)),
            }
        }
        if value != 0 {
            sum.push((key, value));
        }
    }
    sum.extend_from_slice(&first[taken..]);
    Ok(())
}
