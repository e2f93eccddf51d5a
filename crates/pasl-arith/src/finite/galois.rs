//! A finite field as the residues of polynomials.

use pasl_budget::{Budget, Result};
use smallvec::{SmallVec, smallvec};

use crate::rows::trimmed;
use crate::{Domain, Finite, Univariate, Zp, degree};

type Coordinates = SmallVec<[u64; 4]>;

/// GF(p)\[a\] modulo an irreducible polynomial of degree n. An element has exactly n coordinates, at
/// 1, a, a², ….
#[derive(Clone, Debug)]
pub struct Galois {
    base: Zp,
    modulus: Vec<u64>,
    /// For each coordinate, its values in a^n, …, a^(2n - 2).
    overflow: Vec<Vec<u64>>,
}

impl Galois {
    /// The residues modulo a monic polynomial, which must be irreducible.
    pub fn new(base: Zp, modulus: &[u64]) -> Self {
        let len = degree(modulus);
        let (mut power, mut overflow) = (crate::rows::unit(&base, len - 1), vec![Vec::new(); len]);
        for _ in 1..len {
            power.insert(0, 0);
            let top = base.negate(&power[len]);
            power.truncate(len);
            base.add_combination(&mut power, &[(top, modulus)]);
            overflow
                .iter_mut()
                .zip(&power)
                .for_each(|(own, &value)| own.push(value));
        }
        let modulus = modulus.to_vec();
        Self {
            base,
            modulus,
            overflow,
        }
    }

    /// Some field of this degree, which is always the same one.
    pub fn of_degree(base: Zp, degree: u32, budget: &Budget) -> Result<Self> {
        let random = &mut fastrand::Rng::with_seed(0);
        loop {
            let modulus: Vec<u64> = (0..degree)
                .map(|_| base.random(random))
                .chain([1])
                .collect();
            if Univariate::new(&base, budget).is_irreducible(&modulus)? {
                return Ok(Self::new(base, &modulus));
            }
        }
    }

    /// The value of a polynomial at a.
    pub fn element(&self, polynomial: &[u64]) -> Coordinates {
        let rest = Univariate::unbounded(&self.base).remainder(polynomial, &self.modulus);
        let mut element = Coordinates::from_slice(&rest.expect("the modulus is monic"));
        element.resize(self.overflow.len(), 0);
        element
    }

    fn each(
        &self,
        left: &[u64],
        right: &[u64],
        operation: impl Fn(&Zp, &u64, &u64) -> u64,
    ) -> Coordinates {
        left.iter()
            .zip(right)
            .map(|(left, right)| operation(&self.base, left, right))
            .collect()
    }
}

impl Domain for Galois {
    type Element = Coordinates;

    fn characteristic(&self) -> u64 {
        self.base.prime()
    }

    fn integer(&self, value: i64) -> Coordinates {
        let mut element: Coordinates = smallvec![0; self.overflow.len()];
        element[0] = self.base.integer(value);
        element
    }

    fn add(&self, left: &Coordinates, right: &Coordinates) -> Coordinates {
        self.each(left, right, Zp::add)
    }

    fn subtract(&self, left: &Coordinates, right: &Coordinates) -> Coordinates {
        self.each(left, right, Zp::subtract)
    }

    fn multiply(&self, left: &Coordinates, right: &Coordinates) -> Coordinates {
        self.sum_of_products(std::iter::once((left, right)))
    }

    fn negate(&self, element: &Coordinates) -> Coordinates {
        element
            .iter()
            .map(|value| self.base.negate(value))
            .collect()
    }

    fn inverse(&self, element: &Coordinates) -> Option<Coordinates> {
        let polynomial = trimmed(&self.base, element.to_vec());
        let inverse = Univariate::unbounded(&self.base).inverse(&polynomial, &self.modulus);
        Some(self.element(&inverse.ok()??))
    }

    fn is_zero(&self, element: &Coordinates) -> bool {
        element.iter().all(|&value| value == 0)
    }

    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Coordinates, &'a Coordinates)>,
    ) -> Coordinates {
        let (base, len) = (&self.base, self.overflow.len());
        // Sums stay below 2^127, as products are below 2^126 and this multiple of p is not.
        let multiple = u128::from(base.prime()) << (u128::from(base.prime()).leading_zeros() - 1);
        let mut sums: SmallVec<[u128; 8]> = smallvec![0; 2 * len - 1];
        for (left, right) in pairs {
            for (place, &factor) in left.iter().enumerate() {
                for (sum, &value) in sums[place..].iter_mut().zip(right) {
                    *sum += u128::from(factor) * u128::from(value);
                    if *sum >> 127 != 0 {
                        *sum -= multiple;
                    }
                }
            }
        }
        let sums: SmallVec<[u64; 8]> = sums
            .iter()
            .map(|&sum| base.double_word(sum as i128))
            .collect();
        let (lower, upper) = sums.split_at(len);
        let coordinate = |(&lower, weights): (&u64, &Vec<u64>)| {
            base.total(lower, upper.iter().copied().zip(weights.iter().copied()))
        };
        lower.iter().zip(&self.overflow).map(coordinate).collect()
    }
}

impl Finite for Galois {
    fn degree(&self) -> u32 {
        self.overflow.len() as u32
    }

    fn random(&self, random: &mut fastrand::Rng) -> Coordinates {
        self.overflow
            .iter()
            .map(|_| self.base.random(random))
            .collect()
    }
}
