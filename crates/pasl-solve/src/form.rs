//! Polynomials in a system's coordinates, with integer coefficients.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};
use pasl_core::{BigInt, Result};

use crate::modular::{Arithmetic, Modulus, Vector};

/// The places of some coordinates, each with its exponent.
pub(crate) type Powers = Vec<(usize, u64)>;

/// A polynomial in the [coordinates](crate::System::coordinates), with integer coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    pub(crate) terms: Vec<(BigInt, Powers)>,
}

impl Form {
    pub(crate) fn new(terms: impl IntoIterator<Item = (BigInt, Powers)>) -> Self {
        let terms = terms.into_iter().filter(|(value, _)| !value.is_zero());
        Self {
            terms: terms.collect(),
        }
    }

    pub(crate) fn coordinate(place: usize) -> Self {
        Self::new([(BigInt::one(), vec![(place, 1)])])
    }

    /// The coordinate that it is, if it is one.
    pub(crate) fn as_coordinate(&self) -> Option<usize> {
        let &(place, _) = self.terms.first()?.1.first()?;
        (*self == Self::coordinate(place)).then_some(place)
    }

    /// At the first attempt the first of these coordinates, and later a random combination.
    ///
    /// Small coefficients keep the answer over QQ short, so they grow with the attempts.
    pub(crate) fn linear(places: &[usize], attempt: usize, random: &mut fastrand::Rng) -> Self {
        let size = 1_i64 << (3 * attempt).saturating_sub(1).min(40);
        loop {
            let form = match attempt {
                0 => Self::new(
                    places
                        .first()
                        .map(|&place| (BigInt::one(), vec![(place, 1)])),
                ),
                _ => Self::new(
                    places
                        .iter()
                        .sorted()
                        .map(|&place| (random.i64(-size..=size).into(), vec![(place, 1)])),
                ),
            };
            if !form.terms.is_empty() || places.is_empty() {
                return form;
            }
        }
    }

    /// A random sum of products of these coordinates, with as many terms as its greatest degree.
    pub(crate) fn of_degree(places: &[usize], degree: usize, random: &mut fastrand::Rng) -> Self {
        Self::new((1..=degree).rev().map(|degree| {
            let factors = (0..degree).filter_map(|_| random.choice(places).copied());
            let powers = factors.sorted().dedup_with_count();
            let powers = powers
                .map(|(exponent, place)| (place, exponent as u64))
                .collect();
            (random.i32(..).into(), powers)
        }))
    }

    /// The same form over GF(p), with the least coefficients.
    pub(crate) fn reduced(&self, arithmetic: &Arithmetic) -> Self {
        let (residues, powers): (Vector, Vec<&Powers>) = self.terms_modulo(arithmetic).unzip();
        Self::new(
            arithmetic
                .integers(&residues)
                .into_iter()
                .zip(powers.into_iter().cloned()),
        )
    }

    pub(crate) fn terms_modulo(
        &self,
        arithmetic: &Arithmetic,
    ) -> impl Iterator<Item = (u64, &Powers)> {
        let terms = self.terms.iter();
        terms.map(|(value, powers)| (arithmetic.residue(value), powers))
    }

    /// The coefficient of each of `count` coordinates, if the form is linear and homogeneous.
    pub(crate) fn to_row(&self, arithmetic: &Arithmetic, count: usize) -> Option<Vector> {
        let mut row = vec![0; count];
        for (value, powers) in self.terms_modulo(arithmetic) {
            let [(place, 1)] = powers[..] else {
                return None;
            };
            row[place] = arithmetic.plus(row[place], value);
        }
        Some(row)
    }

    /// The form made homogeneous in some coordinates, by the one after them.
    pub(crate) fn homogenized(&self, places: std::ops::Range<usize>) -> Self {
        let degree = |powers: &Powers| -> u64 {
            let own = powers.iter().filter(|(place, _)| places.contains(place));
            own.map(|(_, exponent)| exponent).sum()
        };
        let most = self
            .terms
            .iter()
            .map(|(_, powers)| degree(powers))
            .max()
            .unwrap_or(0);
        Self::new(self.terms.iter().map(|(value, powers)| {
            (
                value.clone(),
                [&powers[..], &[(places.end, most - degree(powers))]].concat(),
            )
        }))
    }

    /// The value at some residues.
    pub(crate) fn value(&self, modulus: &Modulus, coordinates: &[Vector]) -> Result<Vector> {
        let (ring, mut sum) = (modulus.ring, Vec::new());
        for (coefficient, powers) in &self.terms {
            let mut product = vec![1];
            for &(place, exponent) in powers {
                product =
                    modulus.multiply(&product, &modulus.power(&coordinates[place], exponent)?)?;
            }
            sum = ring.sum(
                &sum,
                &ring.scaled(&product, &ring.domain().residue(coefficient)),
            );
        }
        Ok(sum)
    }

    /// Whether each term is a multiple of one of these coordinates.
    pub(crate) fn is_linear_in(&self, places: &std::ops::Range<usize>) -> bool {
        let is_linear =
            |powers: &Powers| matches!(powers[..], [(place, 1)] if places.contains(&place));
        self.terms.iter().all(|(_, powers)| is_linear(powers))
    }

    /// The polynomial in the first coordinate with these coefficients, the constant first.
    pub fn univariate(coefficients: &[BigInt]) -> Self {
        let term = |(power, value): (usize, &BigInt)| {
            (
                value.clone(),
                Vec::from_iter((power > 0).then_some((0, power as u64))),
            )
        };
        Self::new(coefficients.iter().enumerate().rev().map(term))
    }

    /// The text, such as `2*x*y^2 - z`, given the names of the coordinates.
    pub fn text(&self, names: &[String]) -> String {
        self.write(names, "*", ["^", ""])
    }

    /// The same in LaTeX.
    pub fn latex(&self, names: &[String]) -> String {
        self.write(names, " ", ["^{", "}"])
    }

    fn write(&self, names: &[String], times: &str, [raise, lower]: [&str; 2]) -> String {
        let mut text = String::new();
        for (value, powers) in &self.terms {
            text += match (text.is_empty(), value.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let number =
                (powers.is_empty() || !value.abs().is_one()).then(|| value.abs().to_string());
            let factors = powers.iter().map(|&(place, exponent)| match exponent {
                1 => names[place].clone(),
                _ => format!("{}{raise}{exponent}{lower}", names[place]),
            });
            text += &number.into_iter().chain(factors).join(times);
        }
        if text.is_empty() { "0".into() } else { text }
    }

    /// Reads what [`text`](Self::text) writes.
    pub fn from_text(text: &str, names: &[String]) -> Option<Self> {
        let term = |term: &str| {
            let factors = term.trim_start_matches('-');
            let mut value = BigInt::from(if factors.len() < term.len() { -1 } else { 1 });
            let mut powers = Vec::new();
            for factor in factors.split('*') {
                let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
                let exponent = exponent
                    .parse::<u32>()
                    .ok()
                    .filter(|&exponent| exponent > 0)?;
                match names.iter().position(|own| own == name) {
                    Some(place) => powers.push((place, exponent.into())),
                    None => value *= factor.parse::<BigInt>().ok()?,
                }
            }
            Some((value, powers))
        };
        let terms: Option<Vec<_>> = text.replace(" - ", " + -").split(" + ").map(term).collect();
        terms.map(Self::new)
    }
}
