//! A prime field with a budget, as the solver hands it to the floor's dense arithmetic.

pub(crate) use pasl_arith::kernel::Term;
use pasl_arith::kernel::{self, Word};
pub(crate) use pasl_arith::rows::{after, slices};
use pasl_arith::{Univariate, Zp, degree, rows};
use pasl_core::{BigInt, Budget, Domain, PrimeField, Result};

pub(crate) type Modulus<'a> = pasl_arith::Modulus<'a, Zp>;
pub(crate) type Echelon = pasl_arith::Echelon<Zp>;

/// A multiplicity, and the product of the monic irreducible factors that have it.
pub(crate) type Factor = (usize, Vector);

/// A vector, or a polynomial with its constant first. Entries past its end are 0.
pub(crate) type Vector = Vec<u64>;

/// A prime field and the budget that work in it obeys.
#[derive(Clone, Debug)]
pub(crate) struct Arithmetic {
    pub(crate) field: PrimeField,
    pub(crate) budget: Budget,
}

impl Arithmetic {
    pub(crate) fn new(field: PrimeField, budget: &Budget) -> Self {
        let budget = budget.clone();
        Self { field, budget }
    }

    #[inline]
    pub(crate) fn residue_field(&self) -> &Zp {
        self.field.residues()
    }

    /// The polynomials in one variable T.
    pub(crate) fn ring(&self) -> Univariate<'_, Zp> {
        Univariate::new(self.residue_field(), &self.budget)
    }

    #[inline]
    pub(crate) fn prime(&self) -> u64 {
        self.field.characteristic()
    }

    #[inline]
    pub(crate) fn plus(&self, left: u64, right: u64) -> u64 {
        self.field.add(&left, &right)
    }

    #[inline]
    pub(crate) fn times(&self, left: u64, right: u64) -> u64 {
        self.field.multiply(&left, &right)
    }

    #[inline]
    pub(crate) fn negative(&self, value: u64) -> u64 {
        self.field.negate(&value)
    }

    /// The inverse, or 0 for 0.
    pub(crate) fn reciprocal(&self, value: u64) -> u64 {
        self.field.inverse(&value).unwrap_or(0)
    }

    pub(crate) fn random(&self, len: usize, random: &mut fastrand::Rng) -> Vector {
        (0..len).map(|_| random.u64(..self.prime())).collect()
    }

    pub(crate) fn residue(&self, integer: &BigInt) -> u64 {
        self.residue_field().residue(integer)
    }

    /// The images of some integers, which may be long.
    pub(crate) fn residues(&self, integers: &[BigInt]) -> Vector {
        self.residue_field().residues(integers)
    }

    /// The integers of least absolute value with these images.
    pub(crate) fn integers(&self, residues: &[u64]) -> Vec<BigInt> {
        let integer = |residue| self.field.to_fraction(residue).into_raw().0;
        residues.iter().map(integer).collect()
    }

    /// The sum of some multiples of rows, without zeros at its end.
    pub(crate) fn combination(&self, terms: &[Term]) -> Vector {
        rows::combination(self.residue_field(), terms)
    }

    /// Adds multiples of rows to `sum`, as far as it reaches.
    pub(crate) fn add_combination<W: Word>(&self, sum: &mut [u64], terms: &[Term<W>]) {
        kernel::add_combination(self.residue_field(), sum, terms);
    }

    /// Adds the product of two matrices, given by their rows, to `sums`.
    pub(crate) fn add_product(
        &self,
        sums: &mut [Vector],
        left: &[&[u64]],
        right: &[&[u64]],
    ) -> Result<()> {
        (self.residue_field()).add_matrix_product(sums, left, right, &self.budget)
    }

    /// The span of some rows.
    pub(crate) fn echelon(&self, rows: Vec<Vector>) -> Result<Echelon> {
        Echelon::new(self.residue_field(), rows, &self.budget)
    }

    /// The product of the factors, each once.
    pub(crate) fn product_of(&self, factors: &[Factor]) -> Vector {
        let multiply =
            |product: Vector, (_, factor): &Factor| self.ring().product(&product, factor);
        factors.iter().fold(vec![1], multiply)
    }

    /// A factor of a monic squarefree polynomial other than 1 and itself, if there is one.
    pub(crate) fn proper_factor(&self, polynomial: &[u64]) -> Result<Option<Vector>> {
        Ok(match self.ring().by_degree(polynomial)?.as_slice() {
            [(own, factor)] if *own < degree(factor) => {
                let factors = self.ring().of_equal_degree(factor, *own)?;
                Some(self.ring().product_of(&factors[..factors.len() / 2])?)
            }
            [] | [_] => None,
            factors => Some(self.product_of(&factors[..factors.len() / 2])),
        })
    }
}

/// An entry, which is 0 past the end.
#[inline]
pub(crate) fn entry(row: &[u64], place: usize) -> u64 {
    row.get(place).copied().unwrap_or(0)
}

pub(crate) fn trim(row: &mut Vector) {
    let last = row.iter().rposition(|&entry| entry != 0);
    row.truncate(last.map_or(0, |last| last + 1));
}

pub(crate) fn trimmed(mut row: Vector) -> Vector {
    trim(&mut row);
    row
}

pub(crate) fn unit(place: usize) -> Vector {
    (0..=place).map(|other| (other == place).into()).collect()
}

/// A reduced row without its columns of pivots.
pub(crate) fn on_free_places(row: &[u64], places: &[Option<usize>]) -> Vector {
    let kept = row.iter().zip(places).filter(|(_, place)| place.is_some());
    kept.map(|(&entry, _)| entry).collect()
}
