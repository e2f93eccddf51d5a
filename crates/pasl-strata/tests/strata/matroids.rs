//! Reading and realizing matroids.

use fastrand::Rng;
use itertools::Itertools;
use pasl_strata::{Budget, Characteristics, Matroid, PrimeField, Rationals, Realization};

use crate::common::*;

fn determinant(columns: &[&Vec<i64>], prime: i64) -> i64 {
    let row = columns.len() - 1;
    let term = |place: usize| {
        let rest = [&columns[..place], &columns[place + 1..]].concat();
        let minor = if rest.is_empty() {
            1
        } else {
            determinant(&rest, prime)
        };
        columns[place][row] * minor * if place.is_multiple_of(2) { 1 } else { -1 }
    };
    (0..columns.len()).map(term).sum::<i64>() % prime
}

fn matroid_of(columns: &[Vec<i64>], prime: i64) -> Matroid {
    let (rank, size) = (columns[0].len(), columns.len() as u32);
    let vanishes = |indices: &Vec<u32>| {
        determinant(
            &indices
                .iter()
                .map(|&index| &columns[index as usize - 1])
                .collect_vec(),
            prime,
        ) == 0
    };
    let vanishing = (1..=size).combinations(rank).filter(vanishes).collect_vec();
    Matroid::from_vanishing(rank as u32, size, &vanishing, &Budget::default()).unwrap()
}

/// Small fields give loops, parallel elements and many lines.
fn random_matroid(random: &mut Rng, prime: i64) -> Matroid {
    let rank = random.usize(2..=4);
    let unit = |column: usize| (0..rank).map(|row| i64::from(row == column)).collect_vec();
    let mut columns = (0..rank).map(unit).collect_vec();
    for _ in 0..random.usize(1..=5) {
        columns.push(
            (0..rank)
                .map(|_| random.i64(..).rem_euclid(prime))
                .collect(),
        );
    }
    random.shuffle(&mut columns);
    matroid_of(&columns, prime)
}

fn value(text: &str, point: &[i64], prime: i64) -> i64 {
    let factor = |factor: &str| {
        let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        let base = match base.strip_prefix('x') {
            Some(number) => point[number.parse::<usize>().unwrap() - 1],
            None => base.parse().unwrap(),
        };
        (0..exponent.parse().unwrap()).fold(1, |power, _| power * base % prime)
    };
    let term = |term: &str| {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |rest| (-1, rest));
        term.split('*')
            .map(factor)
            .fold(sign, |product, next| product * next % prime)
    };
    text.replace(" - ", " + -")
        .split(" + ")
        .map(term)
        .sum::<i64>()
        % prime
}

/// The matrices at all points of the chart over GF(p).
fn points(chart: &Realization, prime: i64) -> Vec<Vec<Vec<i64>>> {
    let all = chart
        .variables
        .iter()
        .map(|_| 0..prime)
        .multi_cartesian_product();
    let is_point = |point: &Vec<i64>| {
        chart
            .equations
            .iter()
            .all(|text| value(text, point, prime) == 0)
            && chart
                .nonzero
                .iter()
                .all(|text| value(text, point, prime) != 0)
    };
    let columns = |point: Vec<i64>| {
        let column = |column: usize| {
            chart
                .matrix
                .iter()
                .map(|row| value(&row[column], &point, prime))
                .collect()
        };
        (0..chart.matrix[0].len()).map(column).collect()
    };
    all.filter(is_point).map(columns).collect()
}

fn realize(matroid: &Matroid, prime: i64) -> Realization {
    let budget = Budget::default();
    match prime {
        0 => matroid.realize(&Rationals, &budget).unwrap(),
        _ => matroid
            .realize(&PrimeField::new(prime as u64).unwrap(), &budget)
            .unwrap(),
    }
}

fn named(words: &str) -> Matroid {
    let lists = indices(words);
    let size = *lists.iter().flatten().max().unwrap();
    Matroid::from_vanishing(lists[0].len() as u32, size, &lists, &Budget::default()).unwrap()
}

#[test]
fn each_point_of_a_chart_has_exactly_the_matroid() {
    let (mut random, mut checked) = (Rng::with_seed(1), 0);
    for prime in [2, 3, 5, 7].repeat(30) {
        let matroid = random_matroid(&mut random, prime);
        let chart = realize(&matroid, prime);
        if chart.variables.len() <= 4 {
            let points = points(&chart, prime);
            assert!(
                !points.is_empty(),
                "{matroid} came from a matrix over GF({prime})"
            );
            for columns in points.iter().take(10) {
                assert_eq!(matroid_of(columns, prime), matroid, "{chart:?}");
            }
            checked += 1;
        }
    }
    assert!(checked > 80);
}

#[test]
fn maclane_needs_a_cube_root_of_one() {
    let matroid = named(MACLANE);
    let chart = realize(&matroid, 0);
    assert_eq!(
        (
            chart.dimension,
            chart.variables.len(),
            chart.equations.len()
        ),
        (0, 1, 1)
    );
    assert_eq!(
        [3, 5, 7].map(|prime| points(&chart, prime).len()),
        [1, 0, 2]
    );
    assert!(
        points(&chart, 7)
            .iter()
            .all(|columns| matroid_of(columns, 7) == matroid)
    );
}

#[test]
fn relabelling_and_duality_change_nothing() {
    let mut random = Rng::with_seed(2);
    let mut matroids = [FANO, MACLANE, NON_PAPPUS, NON_DESARGUES, VAMOS]
        .map(named)
        .to_vec();
    matroids.extend(
        [2, 3, 5]
            .repeat(15)
            .into_iter()
            .map(|prime| random_matroid(&mut random, prime)),
    );
    for matroid in matroids {
        let mut labels = (1..=matroid.size()).collect_vec();
        random.shuffle(&mut labels);
        let relabel = |indices: Vec<u32>| {
            indices
                .iter()
                .map(|&index| labels[index as usize - 1])
                .collect_vec()
        };
        let vanishing = matroid.vanishing().map(relabel).collect_vec();
        let relabelled = Matroid::from_vanishing(
            matroid.rank(),
            matroid.size(),
            &vanishing,
            &Budget::default(),
        )
        .unwrap();
        for prime in [0, 2, 3] {
            let dimensions = [&matroid, &relabelled, &matroid.dual()]
                .map(|matroid| realize(matroid, prime).dimension);
            assert!(
                dimensions.iter().all_equal(),
                "{matroid} in characteristic {prime}: {dimensions:?}"
            );
        }
    }
}

#[test]
fn many_variables_are_no_limit() {
    let uniform = Matroid::from_vanishing(2, 40, &[[1, 2]], &Budget::default()).unwrap();
    assert_eq!(realize(&uniform, 2).dimension, 36);
}

#[test]
fn exactly_the_matroids_are_accepted() {
    // There are 171 labelled matroids of rank 2 on 5 elements.
    let words = (0..10)
        .map(|_| ['*', '0'])
        .multi_cartesian_product()
        .map(String::from_iter);
    let read = |word: String| {
        Some((
            Matroid::from_word(2, 5, &word, &Budget::default()).ok()?,
            word,
        ))
    };
    let matroids = words.filter_map(read).collect_vec();
    assert_eq!(matroids.len(), 171);
    assert!(
        matroids
            .iter()
            .all(|(matroid, word)| matroid.to_string() == *word)
    );
}

#[test]
fn errors_name_their_cause() {
    let budget = Budget::default();
    let of_word = |word| {
        Matroid::from_word(2, 4, word, &budget)
            .unwrap_err()
            .to_string()
    };
    assert!(of_word("*0000*").ends_with(
        "[3,4] and [1,2] are bases, but no element of the second can replace 4 in the first"
    ));
    assert!(of_word("000000").contains("no basis"));
    assert!(of_word("*****").contains("6 letters, not 5"));
    assert!(of_word("**1***").contains("letter 3"));
    let of_list = |indices: &[u32]| {
        Matroid::from_vanishing(2, 4, &[indices], &budget)
            .unwrap_err()
            .to_string()
    };
    assert!(of_list(&[1, 5]).contains("outside 1..4"));
    assert!(of_list(&[2, 2]).contains("repeats"));
    assert!(of_list(&[1]).contains("fewer than 2 indices"));
}

/// The matrices over GF(p) with the identity at the first basis, over the scalings that keep that.
fn count_by_trial(matroid: &Matroid, prime: i64) -> u64 {
    fn extend(
        matroid: &Matroid,
        prime: i64,
        vectors: &[Vec<i64>],
        order: &[u32],
        columns: &mut Vec<Vec<i64>>,
    ) -> u64 {
        let (rank, last) = (matroid.rank() as usize, columns.len() - 1);
        let vanishing = matroid.vanishing().collect_vec();
        for mut places in (0..last).combinations(rank - 1) {
            places.push(last);
            let indices = places
                .iter()
                .map(|&place| order[place])
                .sorted()
                .collect_vec();
            let minor = determinant(
                &places.iter().map(|&place| &columns[place]).collect_vec(),
                prime,
            );
            if (minor == 0) != vanishing.contains(&indices) {
                return 0;
            }
        }
        let counts = vectors.iter().map(|vector| {
            columns.push(vector.clone());
            let count = extend(matroid, prime, vectors, order, columns);
            columns.pop();
            count
        });
        if last + 1 == order.len() {
            1
        } else {
            counts.sum()
        }
    }
    let (rank, basis) = (matroid.rank() as usize, matroid.bases().next().unwrap());
    let order = basis
        .iter()
        .copied()
        .chain(1..=matroid.size())
        .unique()
        .collect_vec();
    let vectors = (0..rank).map(|_| 0..prime).multi_cartesian_product();
    let vectors = vectors
        .filter(|own| own.iter().find(|&&entry| entry != 0) == Some(&1))
        .collect_vec();
    let unit = |column: usize| (0..rank).map(|row| i64::from(row == column)).collect();
    // The matroid is connected, so the torus of the rows acts freely but for its scalars.
    extend(
        matroid,
        prime,
        &vectors,
        &order,
        &mut (0..rank).map(unit).collect(),
    ) / (prime as u64 - 1).pow(rank as u32 - 1)
}

#[test]
fn counts_agree_with_trial_and_with_formulas() {
    let budget = Budget::default();
    let count = |matroid: &Matroid, prime: u64| {
        let field = PrimeField::new(prime).unwrap();
        let count = matroid
            .realize(&field, &budget)
            .unwrap()
            .count(&field, &budget);
        count.unwrap().to_string()
    };
    for words in [
        "123 145 246 356",
        "123 456",
        "123 145 267",
        "125 345 567",
        "124 235 346 457 156 267",
        MACLANE,
        FANO,
    ] {
        for prime in [2, 3, 5] {
            let matroid = named(words);
            assert_eq!(
                count(&matroid, prime),
                count_by_trial(&matroid, prime as i64).to_string(),
                "{words}"
            );
        }
    }
    // The ordered arcs of six points in a plane of order q, up to projectivities.
    let arcs = Matroid::from_vanishing(3, 6, &[[0; 3]; 0], &budget).unwrap();
    for q in [7, 11, 32003] {
        assert_eq!(
            count(&arcs, q),
            ((q - 2) * (q - 3) * (q * q + 21 - 9 * q)).to_string()
        );
    }
}

#[test]
fn characteristics_agree_with_each_prime() {
    let (mut random, budget, mut exceptions) = (Rng::with_seed(3), Budget::default(), 0);
    for prime in [2, 3, 5, 7].repeat(6) {
        let unit = |column: usize| (0..3).map(|row| i64::from(row == column)).collect_vec();
        let drawn =
            (0..random.usize(6..=9)).map(|_| (0..3).map(|_| random.i64(0..prime)).collect());
        let matroid = matroid_of(&(0..3).map(unit).chain(drawn).collect_vec(), prime);
        let (is_usual, primes) = match matroid.characteristics(&budget).unwrap() {
            Characteristics::Only(primes) => (false, primes),
            Characteristics::Except(primes) => (true, primes),
        };
        exceptions += primes.len();
        for other in [0, 2, 3, 5, 7, 11, 13] {
            let is_listed = primes.contains(&(other as u64));
            assert_eq!(
                realize(&matroid, other).is_realizable(),
                is_usual != is_listed,
                "{matroid} {other}"
            );
        }
    }
    assert!(exceptions >= 5);
}
