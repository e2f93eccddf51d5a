//! Each fast loop against plain arithmetic, and each algorithm against its definition.

mod lifting;

use fastrand::Rng;
use pasl_arith::rows::{combination, trimmed, unit};
use pasl_arith::*;

const PRIMES: [u64; 7] = [
    2,
    3,
    32003,
    (1 << 31) - 1,
    (1 << 31) + 11,
    (1 << 32) + 15,
    (1 << 63) - 25,
];

fn random_row<F: Finite>(field: &F, len: usize, random: &mut Rng) -> Vec<F::Element> {
    (0..len).map(|_| field.random(random)).collect()
}

fn plain_product<D: Domain>(
    domain: &D,
    left: &[D::Element],
    right: &[D::Element],
) -> Vec<D::Element> {
    let mut product = vec![domain.zero(); left.len() + right.len()];
    for (low, left) in left.iter().enumerate() {
        for (sum, right) in product[low..].iter_mut().zip(right) {
            *sum = domain.add(sum, &domain.multiply(left, right));
        }
    }
    trimmed(domain, product)
}

#[test]
fn residues_agree_with_long_division() {
    let random = &mut Rng::with_seed(1);
    for prime in PRIMES {
        let field = Zp::new(prime).unwrap();
        for _ in 0..2000 {
            let [a, b] = [(); 2].map(|()| {
                if random.bool() {
                    field.random(random)
                } else {
                    prime - 1
                }
            });
            let product = u128::from(a) * u128::from(b) % u128::from(prime);
            assert_eq!(u128::from(field.multiply(&a, &b)), product);
            assert_eq!(
                field.inverse(&a).map(|b| field.multiply(&a, &b)),
                (a != 0).then_some(1)
            );
            let long = random.i128(..);
            let residue = long.rem_euclid(prime.into()) as u64;
            assert_eq!(field.double_word(long), residue);
            let cube = BigInt::from(long).pow(3);
            assert_eq!(field.residue(&cube), field.power(&residue, 3));
            assert_eq!(field.residues(&[cube]), [field.power(&residue, 3)]);
        }
    }
}

#[test]
fn the_kernels_agree_with_plain_arithmetic_on_the_largest_entries() {
    let random = &mut Rng::with_seed(1);
    for prime in PRIMES {
        let field = Zp::new(prime).unwrap();
        let mut row = |len| (0..len).map(|_| prime - 1 - random.u64(..2)).collect();
        let rows: Vec<Vec<u64>> = (0..60).map(|place| row(1300 - place * place / 3)).collect();
        for field in [field, field.without_vector_instructions()] {
            let add = |sum, (left, right)| field.add(&sum, &field.multiply(&left, &right));
            for count in [1, 2, 3, 60] {
                let terms: Vec<_> = rows[..count].iter().map(|row| (row[0], &row[..])).collect();
                let plain = |column| {
                    let pairs = terms
                        .iter()
                        .filter_map(|(factor, row)| Some((*factor, *row.get(column)?)));
                    pairs.fold(0, add)
                };
                assert_eq!(
                    combination(&field, &terms),
                    trimmed(&field, (0..1300).map(plain).collect())
                );
            }
            let pairs = rows[0].iter().copied().zip(rows[9].iter().copied());
            assert_eq!(field.dot(&rows[0], &rows[9]), pairs.fold(0, add));
            for other in [9, 50, 59] {
                let product = Univariate::unbounded(&field).product(&rows[0], &rows[other]);
                assert_eq!(product, plain_product(&field, &rows[0], &rows[other]));
            }
        }
    }
}

#[test]
fn integer_polynomials_multiply_and_divide_at_every_size() {
    let (random, ring) = (&mut Rng::with_seed(2), Univariate::unbounded(&Integers::ZZ));
    for (len, words) in [(3, 1), (70, 1), (40, 4), (9, 40)] {
        let mut number = || {
            let count = random.usize(1..=words);
            (0..count)
                .map(|_| BigInt::from(random.i64(..)))
                .product::<BigInt>()
                .into()
        };
        let [left, right] =
            [len, 2 * len].map(|len| (0..len).map(|_| number()).collect::<Vec<Integer>>());
        let product = ring.product(&left, &right);
        assert_eq!(product, plain_product(&Integers::ZZ, &left, &right));
        assert_eq!(ring.exact_quotient(&product, &left).unwrap(), Some(right));
        assert_eq!(
            ring.exact_quotient(&ring.sum(&product, &[Integer::ONE]), &left)
                .unwrap(),
            None
        );
    }
}

/// x^(q^n) - x is the product of the irreducible polynomials whose degrees divide n.
fn counts_irreducibles<F: Finite>(field: &F, extension: u32, expected: &[(usize, usize)]) {
    let (budget, random) = (Budget::default(), &mut Rng::with_seed(3));
    let ring = Univariate::new(field, &budget);
    let size = field.characteristic().pow(field.degree() * extension) as usize;
    let all = ring.difference(&unit(field, size), &unit(field, 1));
    let factors: Vec<_> = ring
        .factors(&all)
        .unwrap()
        .into_iter()
        .map(|factor| factor.1)
        .collect();
    let counts = factors.chunk_by(|left, right| left.len() == right.len());
    assert_eq!(
        counts
            .map(|run| (degree(&run[0]), run.len()))
            .collect::<Vec<_>>(),
        expected
    );
    assert_eq!(ring.product_of(&factors).unwrap(), all);

    // The characteristic may divide a multiplicity.
    let prime = field.characteristic() as usize;
    let multiplicities = [1, prime, prime + 1, 2 * prime * prime];
    let start = random.usize(..factors.len() - 3);
    let chosen: Vec<_> = multiplicities
        .into_iter()
        .zip(factors[start..].iter().cloned())
        .collect();
    let repeated: Vec<_> = chosen
        .iter()
        .flat_map(|(times, factor)| vec![factor.clone(); *times])
        .collect();
    assert_eq!(
        ring.factors(&ring.product_of(&repeated).unwrap()).unwrap(),
        chosen
    );
}

#[test]
fn the_elements_of_a_field_fall_into_its_subfields() {
    let [two, three] = [2, 3].map(|prime| Zp::new(prime).unwrap());
    counts_irreducibles(&two, 10, &[(1, 2), (2, 1), (5, 6), (10, 99)]);
    counts_irreducibles(&three, 4, &[(1, 3), (2, 3), (4, 18)]);
    counts_irreducibles(&Tabulated::new(two, 2).unwrap(), 3, &[(1, 4), (3, 20)]);
    counts_irreducibles(&Tabulated::new(three, 2).unwrap(), 2, &[(1, 9), (2, 36)]);
    counts_irreducibles(
        &Galois::of_degree(two, 3, &Budget::default()).unwrap(),
        2,
        &[(1, 8), (2, 28)],
    );
    counts_irreducibles(&Galois::new(three, &[1, 0, 1]), 2, &[(1, 9), (2, 36)]);
}

#[test]
fn interpolation_and_resultants_follow_the_values() {
    let field = Zp::new(101).unwrap();
    let (ring, polynomial, points) = (Univariate::unbounded(&field), [5, 0, 7, 1], [0, 3, 9, 100]);
    let values = points.map(|point| ring.value(&polynomial, &point));
    assert_eq!(
        ring.interpolate(&points, &values).unwrap().unwrap(),
        polynomial
    );
    assert_eq!(ring.interpolate(&[1, 1], &[2, 2]).unwrap(), None);
    let vanishing = ring
        .product_of(&points.map(|point| [field.negate(&point), 1]))
        .unwrap();
    let product = values
        .iter()
        .fold(1, |product, value| field.multiply(&product, value));
    assert_eq!(ring.resultant(&vanishing, &polynomial).unwrap(), product);
}

#[test]
fn every_way_of_eliminating_finds_the_same_span() {
    let (budget, random) = (Budget::default(), &mut Rng::with_seed(4));
    for prime in [2, 32003, (1 << 63) - 25] {
        let (field, width, rank) = (Zp::new(prime).unwrap(), 70, 45);
        let triangular = |place| [random_row(&field, place + 20, random), vec![1]].concat();
        let basis: Vec<_> = (0..rank).map(triangular).collect();
        let combine = |factors: &[u64], rows: &[Vec<u64>]| {
            Univariate::unbounded(&field).combine(factors, rows)
        };
        let rows: Vec<_> = (0..90)
            .map(|_| combine(&random_row(&field, rank, random), &basis))
            .collect();
        let (mut single, mut sparse) = (Echelon::default(), SparseEchelon::new(width));
        for row in &rows {
            let entries: Vec<_> = (0..).zip(row.iter().copied()).collect();
            let is_new = single
                .insert(&field, row.clone(), &budget)
                .unwrap()
                .is_some();
            assert_eq!(
                sparse.insert(&field, &entries, &budget).unwrap().is_some(),
                is_new
            );
        }
        let whole = Echelon::new(&field, rows.clone(), &budget).unwrap();
        assert_eq!([whole.rank(), single.rank(), sparse.rank()], [rank; 3]);
        let kernel = whole.kernel(&field, width, &budget).unwrap();
        assert_eq!(single.kernel(&field, width, &budget).unwrap(), kernel);
        assert_eq!(kernel.len(), width - rank);
        assert!(
            kernel
                .iter()
                .all(|vector| rows.iter().all(|row| field.dot(row, vector) == 0))
        );
        let solutions = solve(&field, &rows, &[basis[7].clone(), vec![1]], &budget).unwrap();
        assert_eq!(combine(solutions[0].as_ref().unwrap(), &rows), basis[7]);
        assert_eq!(solutions[1], None);
    }
}

#[test]
fn a_vandermonde_determinant_is_a_product_of_factorials() {
    let row = |point: i64| {
        (0..12)
            .map(|power| Integers::ZZ.power(&point.into(), power))
            .rev()
            .collect()
    };
    let found = determinant(
        &Integers::ZZ,
        (0..12).map(row).collect(),
        &Budget::default(),
    );
    assert_eq!(
        BigInt::from(found.unwrap()),
        (0..12).map(factorial).product()
    );
    assert_eq!(
        [binomial(10, 3), binomial(-2, 3), binomial(3, 4)],
        [120, -4, 0].map(BigInt::from)
    );
}

#[test]
fn an_integer_kernel_is_saturated() {
    let kernel = IntegerKernel::new(3, &[vec![6, 10, 15]], &Budget::default()).unwrap();
    let [u, v] = &kernel.basis[..] else {
        panic!("{kernel:?}")
    };
    let cross = [0, 1, 2]
        .map(|i| (u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]).abs());
    assert_eq!(cross, [6, 10, 15]);
}

#[test]
fn reduction_finds_a_hidden_relation_and_proves_it_the_only_short_one() {
    let random = &mut Rng::with_seed(5);
    let mut numbers: Vec<i64> = (0..7).map(|_| random.i64(..).abs() >> 23).collect();
    numbers.push(numbers[0] + 2 * numbers[3] - numbers[5]);
    let row = |place: usize| {
        (0..8)
            .map(|other| i64::from(other == place))
            .chain([numbers[place]])
            .collect()
    };
    let mut lattice =
        Lattice::reduced(&(0..8).map(row).collect::<Vec<_>>(), &Budget::default()).unwrap();
    lattice.keep_short(7.0);
    let rows = lattice.rows();
    let relation: Vec<i64> = rows[0].iter().map(|entry| entry * rows[0][0]).collect();
    assert_eq!(
        (rows.len(), relation),
        (1, vec![1, 0, 0, 2, 0, -1, 0, -1, 0])
    );
}
