//! Partitions and characters against counts that are known in closed form.

use pasl_characters::{BigUint, Budget, Kostka, Multiplicities, Partition, decompose};

fn of_size(boxes: u64) -> impl Iterator<Item = Partition> {
    Partition::within(boxes as usize, boxes, boxes).filter(move |shape| shape.size() == boxes)
}

#[test]
fn partitions_are_listed_once_and_ascend() {
    let all: Vec<Partition> = Partition::within(3, 4, u64::MAX).collect();
    assert!(all.len() == 35 && all.is_sorted_by(|left, right| left < right));
    assert_eq!(of_size(10).count(), 42);
    assert_eq!(Partition::within(0, 4, 9).count(), 1);
    assert!(
        all.iter()
            .all(|shape| shape.conjugate().conjugate() == *shape)
    );
    assert!(Partition::new(vec![1, 2]).is_err() && Partition::new(vec![1, 0, 1]).is_err());
}

#[test]
fn standard_tableaux_count_the_permutations() {
    let (mut kostka, ones) = (Kostka::default(), Partition::sorted([1; 8]));
    let square = |shape| {
        kostka
            .number(&shape, &ones, &Budget::default())
            .unwrap()
            .pow(2)
    };
    assert_eq!(of_size(8).map(square).sum::<BigUint>(), 40320_u32.into());
}

#[test]
fn the_cubics_in_a_matrix_are_cauchys_sum() {
    // The numbers of matrices of natural numbers with the margins (1,1,1), (2,1) and (3).
    let counts = [[6, 3, 1], [3, 2, 1], [1, 1, 1]];
    let mut weights = Multiplicities::new();
    for (rows, counts) in of_size(3).zip(counts) {
        weights.extend(
            of_size(3)
                .zip(counts)
                .map(|(columns, count)| (vec![rows.clone(), columns], count)),
        );
    }
    let cauchy: Multiplicities = of_size(3).map(|shape| (vec![shape; 2], 1)).collect();
    assert_eq!(
        decompose(weights.clone(), &Budget::default()).unwrap(),
        cauchy
    );
    *weights.first_entry().unwrap().get_mut() = 4;
    assert!(decompose(weights, &Budget::default()).is_err());
}
