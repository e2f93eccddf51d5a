//! The minors and brackets that generate some classical ideals, by their indices from 1.

use itertools::{Itertools, iproduct};
use pasl_core::{Budget, Result, limits};

use crate::invalid;

/// The rows and the columns of a submatrix, ascending.
pub type Lines = [Vec<u32>; 2];

fn require_listable(count: usize) -> Result<()> {
    limits::require(
        "the number of generators to list",
        count as u128,
        limits::LISTED_GENERATORS,
    )
}

/// The minors of one size on consecutive rows and consecutive columns of a matrix of these extents.
pub fn adjacent(size: u32, extents: [u32; 2]) -> Vec<Lines> {
    let [rows, columns] = extents.map(|extent| {
        (size..=extent)
            .map(|last| Vec::from_iter(last + 1 - size..=last))
            .unique()
            .collect_vec()
    });
    iproduct!(rows, columns).map(Lines::from).collect()
}

/// The minors of one size whose entries all lie in the union of these rectangles.
pub fn ladder(size: usize, rectangles: &[Lines], budget: &Budget) -> Result<Vec<Lines>> {
    let [rows, columns] = [0, 1].map(|side| {
        rectangles
            .iter()
            .flat_map(|own| own[side].clone())
            .sorted()
            .dedup()
            .collect_vec()
    });
    let holds = |row: &u32, column: &u32| {
        rectangles
            .iter()
            .any(|[rows, columns]| rows.contains(row) && columns.contains(column))
    };
    // Each set of rows with the columns that they all have, grown while there are enough of those.
    let (mut minors, mut waiting) = (Vec::new(), vec![(Vec::new(), &rows[..], columns)]);
    while let Some((chosen, later, columns)) = waiting.pop() {
        budget.check()?;
        if chosen.len() == size {
            for columns in columns.into_iter().combinations(size) {
                minors.push([chosen.clone(), columns]);
                require_listable(minors.len())?;
            }
            continue;
        }
        for (place, row) in later.iter().enumerate().rev() {
            let common = columns
                .iter()
                .copied()
                .filter(|column| holds(row, column))
                .collect_vec();
            if common.len() >= size && chosen.len() + later.len() - place >= size {
                waiting.push(([&chosen[..], &[*row]].concat(), &later[place + 1..], common));
            }
        }
    }
    Ok(minors)
}

/// The brackets that vanish on the positroid variety of a decorated permutation w, among k-planes.
///
/// The column i is in the span of the next ones, cyclically, first when they reach w(i). A fixed
/// point is a zero column, or else one that no others span: then its value may be written i + n. The
/// plain ones are all of one kind, which `rank` decides. By Knutson, Lam and Speyer the brackets
/// generate the prime ideal, and by Oh they are those below the Grassmann necklace in some rotation.
pub fn positroid(values: &[u32], rank: u32, budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let count = values.len() as u32;
    let residues = values.iter().map(|value| (value + count - 1) % count + 1);
    let is_bounded = |(&value, place): (&u32, u32)| (1..=place + count).contains(&value);
    if !residues.sorted().eq(1..=count) || !values.iter().zip(1..).all(is_bounded) {
        return invalid(format!(
            "{} is no permutation of 1..{count}",
            values.iter().join(",")
        ));
    }
    // How far each column reaches: from 0 to n.
    let reach = |(&value, place): (&u32, u32)| {
        if value < place {
            value + count - place
        } else {
            value - place
        }
    };
    let mut reaches = values.iter().zip(1..).map(reach).collect_vec();
    let least = reaches.iter().sum::<u32>() / count;
    let most = least + reaches.iter().filter(|&&reach| reach == 0).count() as u32;
    match rank {
        _ if rank == least => {}
        _ if rank == most => reaches
            .iter_mut()
            .filter(|reach| **reach == 0)
            .for_each(|reach| *reach = count),
        _ if (least..most).contains(&rank) => {
            return invalid(format!(
                "rank {rank} needs {} of the fixed points to be coloops: write i + {count} for each such i",
                rank - least
            ));
        }
        _ if least == most => {
            return invalid(format!(
                "this permutation has rank {least}, and the ring has {rank}"
            ));
        }
        _ => {
            return invalid(format!(
                "this permutation has a rank from {least} to {most}, and the ring has {rank}"
            ));
        }
    }
    // The least basis from each column on, as distances from that column.
    let basis = |start: u32| {
        let reached =
            |back: u32| reaches[((start + count - back) % count) as usize].checked_sub(back);
        (1..=count).filter_map(reached).sorted().collect_vec()
    };
    let (necklace, mut vanishing) = ((0..count).map(basis).collect_vec(), Vec::new());
    for bracket in (1..=count).combinations(rank as usize) {
        budget.check()?;
        let is_below = |(least, start): (&Vec<u32>, u32)| {
            let distances = bracket
                .iter()
                .map(|index| (index - 1 + count - start) % count)
                .sorted();
            distances.zip(least).any(|(own, &least)| own < least)
        };
        if necklace.iter().zip(0..).any(is_below) {
            vanishing.push(bracket);
            require_listable(vanishing.len())?;
        }
    }
    Ok(vanishing)
}
