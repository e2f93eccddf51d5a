//! Making fields, and refusing what is none.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use pasl_arith::rows::trimmed;
use pasl_arith::{Domain, Univariate};
use pasl_budget::{Budget, Error, Result, limits};
use pasl_poly::Polynomials;

use crate::constant::polynomial;
use crate::functions::Functions;
use crate::general::{Arithmetic, Description};
use crate::packed::Packed;
use crate::simple::Simple;
use crate::{Field, GeneralField, Number, PrimeField, conway};

impl GeneralField {
    /// The name of the generator of GF(q), unless another is given.
    pub const GENERATOR: &str = "a";
    /// The greatest degree of an extension.
    pub const MAX_DEGREE: u64 = 128;
    /// The most parameters.
    pub const MAX_PARAMETERS: u64 = 64;

    /// GF(p), for a prime below 2^63. [`PrimeField`] is the faster type for it.
    pub fn prime(prime: u64) -> Result<Self> {
        Ok(PrimeField::new(prime)?.general())
    }

    /// The field with `prime`^`degree` elements. Its generator is a root of the Conway polynomial if
    /// that [is known](Self::is_conway), and else of an irreducible one that is always the same.
    pub fn finite(prime: u64, degree: u32, name: &str) -> Result<Self> {
        let base = PrimeField::new(prime)?;
        Self::require_degree(degree.into())?;
        match degree {
            0 => Err(Error::Invalid("an extension has a positive degree".into())),
            1 => Ok(base.general()),
            _ => {
                let conway = conway::polynomial(&base, degree);
                let is_conway = Some(conway.is_some());
                let modulus = conway.map_or_else(|| conway::substitute(&base, degree), Ok)?;
                Ok(Self::described(Description {
                    is_conway,
                    ..Description::of_residues(&base, name, &modulus)
                }))
            }
        }
    }

    /// Like [`finite`](Self::finite), from the number of elements.
    pub fn of_size(size: &BigUint, name: &str) -> Result<Self> {
        let as_power = |degree: u32| {
            let root = size.nth_root(degree);
            (root.pow(degree) == *size).then_some((root.to_u64()?, degree))
        };
        let degrees = 1..=size.bits().min(Self::MAX_DEGREE) as u32;
        match degrees.rev().find_map(as_power) {
            Some((root, degree)) if primal_check::miller_rabin(root) => {
                Self::finite(root, degree, name)
            }
            _ if size.bits() < 64 => Err(Error::Invalid(format!(
                "{size} is not prime, nor a power of a prime, so no field has that size"
            ))),
            _ => Err(Error::TooLarge(format!(
                "this size is no power of a prime within the limits: 2^63 for the prime, and {} for the exponent",
                Self::MAX_DEGREE
            ))),
        }
    }

    /// This prime field with a root of an irreducible polynomial, given from its constant term up.
    pub fn with_root(&self, name: &str, modulus: &[Number], budget: &Budget) -> Result<Self> {
        self.require_prime()?;
        let modulus = Univariate::new(self, budget).normalized(&trimmed(self, modulus.to_vec()));
        if modulus.len() < 2 {
            return Err(Error::Invalid(format!(
                "the modulus is constant, so it has no root {name}"
            )));
        }
        Self::require_degree(modulus.len() as u64 - 1)?;
        let factor = self.least_factor(&modulus, budget)?;
        if factor.len() < modulus.len() {
            let term = |(exponent, value)| Some((self.as_fraction(value)?, vec![exponent as u64]));
            let terms = factor.iter().enumerate().rev();
            let terms = terms.filter(|term| !self.is_zero(term.1)).filter_map(term);
            return Err(Error::Invalid(format!(
                "the modulus is reducible over {self}: it has the factor {}",
                polynomial(&[name.into()], &terms.collect())
            )));
        }
        Ok(Self::described(match self.prime_field() {
            Some(base) => Description::of_residues(
                base,
                name,
                &modulus.iter().map(Number::word).collect_vec(),
            ),
            None => Description::of_root(self, name, modulus),
        }))
    }

    /// A monic irreducible factor of the least degree.
    fn least_factor(&self, polynomial: &[Number], budget: &Budget) -> Result<Vec<Number>> {
        let ring = Polynomials::new(self, budget);
        let factors = crate::factors(self, &ring.sparse(polynomial, 0), budget)?;
        let least = factors
            .iter()
            .map(|(factor, _)| factor)
            .min_by_key(|factor| factor.degree());
        least.map_or(Ok(Vec::new()), |factor| ring.dense(factor))
    }

    /// The rational functions over this prime field, in parameters with these distinct names.
    pub fn with_parameters(&self, names: Vec<String>) -> Result<Self> {
        self.require_prime()?;
        let count = names.len() as u128;
        limits::require("the number of parameters", count, Self::MAX_PARAMETERS)?;
        if let Some(name) = names.iter().duplicates().next() {
            return Err(Error::Invalid(format!(
                "the parameter {name} is named twice"
            )));
        } else if names.is_empty() {
            return Ok(self.clone());
        }
        Ok(Self::described(Description::of_parameters(self, names)))
    }

    /// The same arithmetic on the same numbers, under as many other names.
    #[must_use]
    pub fn renamed(&self, names: Vec<String>) -> Self {
        let renamed = |own: &Description| Description {
            names,
            ..own.clone()
        };
        Self(self.0.as_deref().map(renamed).map(Arc::new))
    }

    /// Refuses to extend a field other than QQ and GF(p).
    pub fn require_prime(&self) -> Result<()> {
        match self.is_prime_field() {
            true => Ok(()),
            false => Err(Error::Invalid(format!(
                "only QQ and GF(p) can be extended, and {self} is neither"
            ))),
        }
    }

    /// Refuses a degree past [`MAX_DEGREE`](Self::MAX_DEGREE).
    pub fn require_degree(degree: u64) -> Result<()> {
        limits::require(
            "the degree of an extension",
            degree.into(),
            Self::MAX_DEGREE,
        )
    }

    /// The field, ready for much arithmetic.
    pub(crate) fn described(mut description: Description) -> Self {
        if let Arithmetic::Words(words) = &mut description.arithmetic {
            words.tabulate();
        }
        Self(Some(Arc::new(description)))
    }
}

impl Description {
    pub(crate) fn of_prime(prime: &PrimeField) -> Self {
        let words = Packed::new(*prime.residues(), &[0]).expect("a residue fits in a word");
        Self {
            prime: Some(*prime),
            names: Vec::new(),
            modulus: Vec::new(),
            is_conway: None,
            arithmetic: Arithmetic::Words(words),
        }
    }

    /// The residues modulo a monic polynomial. They can be added and multiplied even if it is reducible.
    pub(crate) fn of_residues(prime: &PrimeField, name: &str, modulus: &[u64]) -> Self {
        let numbers = modulus.iter().map(PrimeField::to_number).collect();
        let mut description = Self::of_root(&prime.general(), name, numbers);
        if let Some(words) = Packed::new(*prime.residues(), &modulus[..modulus.len() - 1]) {
            description.arithmetic = Arithmetic::Words(words);
        }
        description
    }

    pub(crate) fn of_parameters(base: &GeneralField, names: Vec<String>) -> Self {
        Self {
            prime: base.prime_field().copied(),
            arithmetic: Arithmetic::Functions(Functions::new(base.characteristic(), names.len())),
            names,
            modulus: Vec::new(),
            is_conway: None,
        }
    }

    fn of_root(base: &GeneralField, name: &str, modulus: Vec<Number>) -> Self {
        Self {
            prime: base.prime_field().copied(),
            names: vec![name.into()],
            modulus: modulus.clone(),
            is_conway: None,
            arithmetic: Arithmetic::Simple(Simple {
                base: base.clone(),
                modulus,
            }),
        }
    }
}
