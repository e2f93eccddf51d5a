//! Random problems, and values at random matrices.

use std::fmt;
use std::sync::Arc;

use bideterminant::{Entries, Tableaux};
use fastrand::Rng;
use pasl_core::*;
use pasl_gb::GroebnerBasis;
use pasl_lt::MonomialIdeal;

pub type Element = Polynomial<PrimeField>;

pub fn field() -> PrimeField {
    PrimeField::new(32003).unwrap()
}

pub fn cases(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        failure_persistence: None,
        rng_seed: proptest::test_runner::RngSeed::Fixed(4),
        ..Default::default()
    }
}

/// k[x,y,z] with y of degree 2, modulo x·z and y² − x²·y: it has zero divisors and weights.
struct Crossing(Packing);

impl Algebra for Crossing {
    fn one(&self) -> Monomial {
        self.0.one()
    }

    fn generators(&self, _: &Budget) -> Result<Vec<Monomial>> {
        Ok(self.0.generators())
    }

    fn laws(&self, _: &Budget) -> Result<Vec<Law>> {
        let [x, y, z] = [0, 1, 2].map(|index| self.0.try_generator(index).unwrap());
        let lower = (
            BigRational::from_integer(1.into()),
            self.0.pack(&[2, 1, 0])?,
        );
        Ok(vec![
            Law::new(vec![(x, 1), (z, 1)], vec![]),
            Law::new(vec![(y, 2)], vec![lower]),
        ])
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        self.0.factors(monomial)
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.get(0)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        Symbol::Name(["x", "y", "z"][self.0.index(generator)].into())
    }
}

impl fmt::Display for Crossing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("crossing")
    }
}

pub fn crossing() -> Ring<PrimeField> {
    Ring::new(
        Crossing(Packing::new(3, &[vec![1, 2, 1], vec![0, 1, 0]]).unwrap()),
        field(),
    )
}

pub fn polynomials(order: PolynomialOrder) -> Ring<PrimeField> {
    Ring::new(
        PolynomialAlgebra::new(["a", "b", "c", "d"], order).unwrap(),
        field(),
    )
}

/// Every kind of algebra. The first three have a matrix behind them.
pub fn rings() -> Vec<Ring<PrimeField>> {
    let tableaux = [
        Tableaux::matrix(2, 2),
        Tableaux::grassmannian(2, 4),
        Tableaux::flag(&[1, 2], 3),
    ];
    let mut rings = Vec::from(tableaux.map(|algebra| Ring::new(algebra.unwrap(), field())));
    rings.extend([PolynomialOrder::Grevlex, PolynomialOrder::Lex].map(polynomials));
    rings.push(crossing());
    let weighted = PolynomialAlgebra::new(["s", "t"], PolynomialOrder::Grevlex).unwrap();
    let weighted = weighted.with_degrees(vec![2, 1]).unwrap();
    let product = Product::new(
        rings[0].algebra().clone(),
        weighted,
        ProductOrder::VariablesFirst,
    );
    rings.push(Ring::new(product.unwrap(), field()));
    rings
}

/// Random elements of a ring, or of a free module over it.
pub struct Sampler {
    pub scalars: Ring<PrimeField>,
    pub ring: Ring<PrimeField>,
    pub random: Rng,
}

impl Sampler {
    /// One seed in three gives a module of rank 2, under either order and with random shifts.
    pub fn new(scalars: &Ring<PrimeField>, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let (algebra, shifts) = (
            scalars.algebra().clone(),
            [random.u64(0..2), random.u64(0..2)],
        );
        let algebra: Arc<dyn Algebra> = match random.u8(0..6) {
            0 => Arc::new(FreeModule::term_over_position(algebra, &shifts).unwrap()),
            1 => Arc::new(FreeModule::position_over_term(algebra, &shifts).unwrap()),
            _ => algebra,
        };
        Self {
            scalars: scalars.clone(),
            ring: scalars.with_algebra(algebra),
            random,
        }
    }

    fn form(&mut self, ring: &Ring<PrimeField>, degree: u64) -> Element {
        let all = MonomialIdeal::new(pasl_lt::natural(ring).unwrap(), []).unwrap();
        let monomials = all.complement(degree).unwrap();
        let count = self.random.usize(1..=2);
        let chosen = self.random.choose_multiple(monomials, count).into_iter();
        Polynomial::from_terms(
            &field(),
            chosen.map(|monomial| (monomial, self.random.u64(1..4))),
        )
    }

    pub fn scalar(&mut self, degree: u64) -> Element {
        self.form(&self.scalars.clone(), degree)
    }

    /// Up to four generators, now and then with a zero or a repeat among them.
    pub fn generators(&mut self, is_homogeneous: bool) -> Vec<Element> {
        let (ring, mut generators) = (self.ring.clone(), Vec::<Element>::new());
        for _ in 0..self.random.usize(2..=if is_homogeneous { 4 } else { 3 }) {
            let degree = self.random.u64(1..=2);
            let form = self.form(&ring, degree);
            generators.push(match self.random.u8(0..12) {
                0 => Polynomial::zero(),
                1 => generators.last().cloned().unwrap_or(form),
                2..8 if !is_homogeneous => ring.add(&form, &self.form(&ring, degree - 1)),
                _ => form,
            });
        }
        generators
    }

    pub fn times(&self, scalar: &Element, element: &Element) -> Element {
        let scalar = match self.ring.algebra().downcast::<FreeModule>() {
            Some(module) => module.scalar(&field(), scalar).unwrap(),
            None => scalar.clone(),
        };
        self.ring.multiply(&scalar, element).unwrap()
    }

    pub fn entries(&self, element: &Element) -> Vec<Element> {
        match self.ring.algebra().downcast::<FreeModule>() {
            Some(module) => module.entries(&field(), element),
            None => vec![element.clone()],
        }
    }

    /// Checks that the products add up to `sum`: in the algebra, and at a random matrix if it has one.
    pub fn check_combination(
        &mut self,
        coefficients: &[Element],
        elements: &[Element],
        sum: &Element,
    ) {
        assert_eq!(coefficients.len(), elements.len());
        let pairs = || coefficients.iter().zip(elements);
        assert_eq!(
            self.ring
                .sum(pairs().map(|(scalar, element)| self.times(scalar, element))),
            *sum
        );
        let Ok(entries) = Entries::new(&self.scalars) else {
            return;
        };
        let (ordinary, field) = (entries.ring(), field());
        let variables = ordinary.algebra().generators(ordinary.budget()).unwrap();
        let matrix: Vec<u64> = variables
            .iter()
            .map(|_| self.random.u64(0..32003))
            .collect();
        let value = |element: &Element| {
            let entry = |variable: &Monomial| {
                let place = variables
                    .iter()
                    .position(|other| other == variable)
                    .unwrap();
                Ok(ordinary.constant(matrix[place]))
            };
            let value = ordinary.substitute(&entries.expand(element).unwrap(), ordinary, entry);
            value.unwrap().leading_coefficient().copied().unwrap_or(0)
        };
        for (position, expected) in self.entries(sum).iter().enumerate() {
            let products = pairs()
                .map(|(scalar, element)| value(scalar) * value(&self.entries(element)[position]));
            assert_eq!(
                products.sum::<u64>() % field.characteristic(),
                value(expected)
            );
        }
    }
}

pub fn basis(ring: &Ring<PrimeField>, generators: &[Element]) -> GroebnerBasis<PrimeField> {
    pasl_gb::groebner_basis(ring, generators, &Default::default()).unwrap()
}

/// The reduced basis of the span of some lists, in the free module with these shifts.
pub fn span(
    scalars: &Ring<PrimeField>,
    shifts: &[u64],
    lists: &[impl std::ops::Deref<Target = [Element]>],
) -> GroebnerBasis<PrimeField> {
    let module = FreeModule::term_over_position(scalars.algebra().clone(), shifts).unwrap();
    let elements: Vec<Element> = lists
        .iter()
        .map(|list| module.element(&field(), list).unwrap())
        .collect();
    basis(&scalars.with_algebra(Arc::new(module)), &elements)
}
