//! Every Schubert problem on two Grassmannians has its Littlewood–Richardson number of solutions.

use std::collections::BTreeMap;

use itertools::Itertools;
use pasl_solve::{Condition, Flag, PrimeField, Ring, System, Tableaux};

/// The exponents of the terms of a Schur polynomial with one variable for each part, by its branching rule.
fn schur(partition: &[u32]) -> Vec<Vec<u32>> {
    if partition.is_empty() {
        return vec![Vec::new()];
    }
    let interlacing = partition.windows(2).map(|pair| pair[1]..=pair[0]);
    let terms = interlacing.multi_cartesian_product().flat_map(|smaller| {
        let last = partition.iter().sum::<u32>() - smaller.iter().sum::<u32>();
        schur(&smaller)
            .into_iter()
            .map(move |term| [term, vec![last]].concat())
    });
    terms.collect()
}

/// The coefficient of the full box in a product of Schur polynomials, by Weyl's formula.
fn intersection_number(problem: &[&Vec<u32>], size: u32, width: u32) -> i64 {
    let sign = |order: &[u32]| {
        order
            .iter()
            .tuple_combinations()
            .map(|(a, b)| if a < b { 1 } else { -1 })
            .product()
    };
    let vandermonde = (0..size)
        .permutations(size as usize)
        .map(|order| (sign(&order), order));
    let mut product: BTreeMap<Vec<u32>, i64> =
        vandermonde.map(|(sign, order)| (order, sign)).collect();
    for partition in problem {
        let terms = schur(partition);
        for ((exponents, value), term) in std::mem::take(&mut product)
            .iter()
            .cartesian_product(&terms)
        {
            let sum = exponents.iter().zip(term).map(|(a, b)| a + b).collect();
            *product.entry(sum).or_default() += value;
        }
    }
    product
        .get(&Vec::from_iter(width..width + size))
        .map_or(0, |&value| value)
}

/// The multisets of these partitions with so many boxes in all.
fn problems(partitions: &[Vec<u32>], boxes: u32) -> Vec<Vec<&Vec<u32>>> {
    let mut all = Vec::from_iter((boxes == 0).then(Vec::new));
    for (place, first) in partitions.iter().enumerate() {
        if let Some(left) = boxes.checked_sub(first.iter().sum()) {
            let rests = problems(&partitions[place..], left).into_iter();
            all.extend(rests.map(|rest| [vec![first], rest].concat()));
        }
    }
    all
}

/// The greatest count.
fn check_every_problem(size: u32, space: u32) -> usize {
    let field = PrimeField::new(1_073_741_827).unwrap();
    let ring = Ring::new(Tableaux::grassmannian(size, space).unwrap(), field);
    let in_box = (0..=space - size)
        .rev()
        .combinations_with_replacement(size as usize);
    let partitions: Vec<Vec<u32>> = in_box.filter(|parts| parts[0] > 0).collect();
    let (mut seeds, mut greatest) = (1.., 0);
    for problem in problems(&partitions, size * (space - size)) {
        let equations = problem
            .iter()
            .zip(&mut seeds)
            .flat_map(|(&partition, seed)| {
                let condition = Condition::new(partition.clone(), Flag::Random(seed));
                condition.generators(&ring, &[size], space).unwrap()
            });
        let system = System::new(&ring, &equations.collect_vec()).unwrap();
        let solutions = system.solve().unwrap();
        let expected = intersection_number(&problem, size, space - size) as usize;
        assert_eq!(
            (solutions.count(), solutions.distinct()),
            (expected, expected),
            "{problem:?}"
        );
        greatest = greatest.max(expected);
    }
    greatest
}

#[test]
fn on_lines_in_six_space() {
    assert_eq!(check_every_problem(2, 6), 14);
}

#[test]
fn on_planes_in_six_space() {
    assert_eq!(check_every_problem(3, 6), 42);
}
