//! The finite fields that coefficients are mapped to, and the way back to coordinates modulo p.

use fastrand::Rng;
use itertools::Itertools;
use pasl_arith::rows::{trimmed, unit};
use pasl_arith::{
    Budget, Finite, Galois, Integer, Result, Tabulated, Univariate, Zp, degree, solve,
};
use smallvec::{SmallVec, smallvec};

use crate::{Cleared, Polynomials, Sparse};

type Coordinates = SmallVec<[u64; 2]>;

/// Normalized polynomials over a finite field, each coefficient given by its coordinates over GF(p).
pub type Images = Vec<Sparse<Coordinates>>;

/// A finite field with a basis over GF(p) that starts with 1.
pub trait Residues: Finite {
    /// The coordinates in that basis.
    fn in_basis(&self, element: &Self::Element) -> Coordinates;
}

impl Residues for Zp {
    fn in_basis(&self, &element: &u64) -> Coordinates {
        smallvec![element]
    }
}

impl Residues for Tabulated {
    fn in_basis(&self, &element: &u32) -> Coordinates {
        self.coordinates(element).collect()
    }
}

impl Residues for Galois {
    fn in_basis(&self, element: &Self::Element) -> Coordinates {
        element[..].into()
    }
}

/// Work that can be done in any finite field.
pub trait Task {
    /// What it gives.
    type Output;

    /// Does the work at one place.
    fn run<F: Residues>(&self, place: &Place<F>, random: &mut Rng) -> Result<Self::Output>;
}

/// A map from the coefficients to a finite field.
pub struct Place<'a, F: Finite> {
    field: F,
    base: Zp,
    /// The images of 1, a, a², ….
    powers: Vec<F::Element>,
    budget: &'a Budget,
}

impl<'a, F: Residues> Place<'a, F> {
    fn new(field: F, base: Zp, root: &F::Element, len: usize, budget: &'a Budget) -> Self {
        let powers = (0..len as u64)
            .map(|exponent| field.power(root, exponent))
            .collect();
        Self {
            field,
            base,
            powers,
            budget,
        }
    }

    /// The place at some root of a polynomial over GF(p) that splits in the field.
    fn at_root(field: F, base: Zp, modulus: &[u64], budget: &'a Budget) -> Result<Self> {
        let ring = Univariate::new(&field, budget);
        let image: Vec<_> = modulus
            .iter()
            .map(|&value| field.integer(value as i64))
            .collect();
        let root = match degree(modulus) {
            1 => field.zero(),
            _ => ring.roots(&ring.normalized(&image))?.remove(0),
        };
        Ok(Self::new(field, base, &root, degree(modulus), budget))
    }

    /// The polynomials over the field.
    pub fn ring(&self) -> Polynomials<'_, F> {
        Polynomials::new(&self.field, self.budget)
    }

    /// The degree of the coefficients over their prime field.
    pub fn source_degree(&self) -> usize {
        self.powers.len()
    }

    /// A random element other than 0.
    pub fn random_unit(&self, random: &mut Rng) -> F::Element {
        random_unit(&self.field, random)
    }

    /// The image of an integer.
    pub fn integer(&self, value: &Integer) -> F::Element {
        self.field.integer(value.residue(&self.base) as i64)
    }

    /// The image of each coefficient.
    pub fn values(&self, polynomial: &Cleared) -> impl Iterator<Item = F::Element> {
        polynomial
            .coordinates
            .chunks(self.powers.len())
            .map(|coordinates| {
                let mut sum = self.integer(&coordinates[0]);
                for (coordinate, power) in coordinates[1..].iter().zip(&self.powers[1..]) {
                    self.field
                        .add_product(&mut sum, &self.integer(coordinate), power);
                }
                sum
            })
    }

    /// The image of a polynomial.
    pub fn image(&self, polynomial: &Cleared) -> Sparse<F::Element> {
        let terms = polynomial
            .monomials
            .iter()
            .copied()
            .cloned()
            .zip(self.values(polynomial));
        Sparse::from_sorted(terms.filter(|term| !self.field.is_zero(&term.1)).collect())
    }

    /// Some polynomials in the form that a task hands back.
    pub fn images(&self, polynomials: Vec<Sparse<F::Element>>) -> Images {
        let image = |polynomial| {
            let terms = self.ring().normalized(polynomial).into_terms().into_iter();
            Sparse::from_sorted(
                terms
                    .map(|(monomial, value)| (monomial, self.field.in_basis(&value)))
                    .collect(),
            )
        };
        polynomials.into_iter().map(image).collect()
    }
}

pub(super) fn random_unit<F: Finite>(field: &F, random: &mut Rng) -> F::Element {
    loop {
        let value = field.random(random);
        if !field.is_zero(&value) {
            return value;
        }
    }
}

enum AnyPlace<'a> {
    Prime(Place<'a, Zp>),
    Small(Place<'a, Tabulated>),
    Large(Place<'a, Galois>),
}

impl AnyPlace<'_> {
    fn run<T: Task>(&self, task: &T, random: &mut Rng) -> Result<T::Output> {
        match self {
            Self::Prime(place) => task.run(place, random),
            Self::Small(place) => task.run(place, random),
            Self::Large(place) => task.run(place, random),
        }
    }
}

/// The coordinates of the images of 1, a, a², ….
struct Basis;

impl Task for Basis {
    type Output = Vec<Coordinates>;

    fn run<F: Residues>(&self, place: &Place<F>, _: &mut Rng) -> Result<Vec<Coordinates>> {
        Ok(place
            .powers
            .iter()
            .map(|power| place.field.in_basis(power))
            .collect())
    }
}

/// Places over one prime, whose images together tell the coordinates modulo that prime.
pub(super) struct Places<'a> {
    pub(super) base: Zp,
    places: SmallVec<[AnyPlace<'a>; 1]>,
    len: usize,
    budget: &'a Budget,
}

impl<'a> Places<'a> {
    /// For coefficients in a finite field: its least extension with at least `size` elements.
    pub(super) fn extension(
        base: Zp,
        modulus: &[Integer],
        size: u64,
        budget: &'a Budget,
    ) -> Result<Self> {
        let modulus: Vec<u64> = modulus.iter().map(|value| value.residue(&base)).collect();
        let (len, mut wanted) = (degree(&modulus), degree(&modulus) as u32);
        while base.prime().saturating_pow(wanted) < size {
            wanted += len as u32;
        }
        let place = if wanted == 1 {
            AnyPlace::Prime(Place::new(base, base, &0, 1, budget))
        } else if let Some(field) = Tabulated::new(base, wanted) {
            AnyPlace::Small(Place::at_root(field, base, &modulus, budget)?)
        } else if wanted as usize == len {
            Self::residue_field(
                base,
                &Univariate::new(&base, budget).normalized(&modulus),
                len,
                budget,
            )
        } else {
            AnyPlace::Large(Place::at_root(
                Galois::of_degree(base, wanted, budget)?,
                base,
                &modulus,
                budget,
            )?)
        };
        Ok(Self {
            base,
            places: smallvec![place],
            len,
            budget,
        })
    }

    /// In characteristic 0: the residue fields over a prime, unless the minimal polynomial loses its
    /// degree or has a repeated factor there.
    pub(super) fn over(base: Zp, modulus: &[Integer], budget: &'a Budget) -> Result<Option<Self>> {
        let len = degree(modulus);
        if len == 1 {
            return Self::extension(base, modulus, 0, budget).map(Some);
        }
        let image = trimmed(
            &base,
            modulus.iter().map(|value| value.residue(&base)).collect(),
        );
        let factors = Univariate::new(&base, budget).factors(&image)?;
        if factors
            .iter()
            .map(|factor| degree(&factor.1))
            .sum::<usize>()
            < len
        {
            return Ok(None);
        }
        let places = factors
            .iter()
            .map(|factor| Self::residue_field(base, &factor.1, len, budget))
            .collect();
        Ok(Some(Self {
            base,
            places,
            len,
            budget,
        }))
    }

    fn residue_field(base: Zp, factor: &[u64], len: usize, budget: &'a Budget) -> AnyPlace<'a> {
        if let [constant, _] = factor {
            return AnyPlace::Prime(Place::new(
                base,
                base,
                &((base.prime() - constant) % base.prime()),
                len,
                budget,
            ));
        }
        let field = Galois::new(base, factor);
        let root = field.element(&unit(&base, 1));
        AnyPlace::Large(Place::new(field, base, &root, len, budget))
    }

    pub(super) fn run_at_first<T: Task>(&self, task: &T, random: &mut Rng) -> Result<T::Output> {
        self.places[0].run(task, random)
    }

    /// The polynomials that a task finds, with coordinates at 1, a, a², …. There are none if it fails at
    /// some place, or if its results do not fit together.
    pub(super) fn run<T: Task<Output = Option<Images>>>(
        &self,
        task: &T,
        random: &mut Rng,
    ) -> Result<Option<Images>> {
        let mut all: Option<Images> = None;
        for place in &self.places {
            match (place.run(task, random)?, &mut all) {
                (Some(images), None) => all = Some(images),
                (Some(images), Some(all)) if have_same_monomials(all, &images) => {
                    let more = images.iter().flat_map(Sparse::terms);
                    coefficients(all)
                        .zip(more)
                        .for_each(|(own, more)| own.extend_from_slice(&more.1));
                }
                _ => return Ok(None),
            }
        }
        let mut all = all.unwrap_or_default();
        if self.len == 1 {
            coefficients(&mut all).for_each(|coordinates| coordinates.truncate(1));
            return Ok(Some(all));
        }
        let mut rows = vec![Vec::new(); self.len];
        for place in &self.places {
            rows.iter_mut()
                .zip(place.run(&Basis, random)?)
                .for_each(|(row, more)| row.extend(more));
        }
        let targets = coefficients(&mut all)
            .map(|coordinates| coordinates.to_vec())
            .collect_vec();
        for (own, solution) in
            coefficients(&mut all).zip(solve(&self.base, &rows, &targets, self.budget)?)
        {
            let Some(solution) = solution else {
                return Ok(None);
            };
            *own = solution.into();
        }
        Ok(Some(all))
    }
}

fn coefficients(images: &mut Images) -> impl Iterator<Item = &mut Coordinates> {
    images
        .iter_mut()
        .flat_map(|image| &mut image.terms)
        .map(|term| &mut term.1)
}

pub(super) fn have_same_monomials(left: &Images, right: &Images) -> bool {
    let agree = |(left, right): (&Sparse<_>, &Sparse<_>)| {
        itertools::equal(
            left.terms().iter().map(|term| &term.0),
            right.terms().iter().map(|term| &term.0),
        )
    };
    left.len() == right.len() && left.iter().zip(right).all(agree)
}
