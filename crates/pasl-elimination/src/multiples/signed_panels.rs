//! Elimination by signature, 32 rows at a time.
//!
//! The lanes of a panel have ascending signatures. In each column, the lanes above its pivot's signature
//! are reduced by it, and the others keep their entries. If one of those has not led before, it leads
//! here, and is at once taken off all later lanes. Its tail is not finished then, but that is only a
//! linear combination of lanes, and the rest of the pass finishes them all.

use std::collections::BTreeMap;

use pasl_core::{Budget, PrimeField, Result};

use super::kernel::Scratch;
use super::tiles::{arranged, tiles};
use super::{Matrix, Row, Signed, kernel, rows_of, sparse};
use crate::panel::{Lanes, WIDTH};

/// What one panel left, on the columns in which some lane is not zero.
struct Family {
    columns: Vec<u32>,
    rows: Vec<Vec<u32>>,
}

/// A row of the matrix, or what is left of one.
#[derive(Clone, Copy)]
struct Source {
    /// Its number among the matrix's pivots followed by its rows.
    number: usize,
    /// The family and the lane of what is left, and the place of its leading column there.
    reduced: Option<[usize; 3]>,
}

impl Matrix<'_> {
    /// The same as [`reduce_by_signature`](Self::reduce_by_signature), for rows that reach most pivots.
    /// Some terms of a tail may be left reducible.
    pub fn reduce_densely_by_signature(
        &self,
        field: &PrimeField,
        budget: &Budget,
        signatures: &[u32],
        is_needed: &dyn Fn(usize) -> bool,
    ) -> Result<Signed> {
        let (given, mut waiting) = ([&self.pivots[..], &self.rows].concat(), BTreeMap::new());
        let mut pivots: Vec<Option<(u32, Source)>> = vec![None; self.width];
        for (number, (row, &signature)) in given.iter().zip(signatures).enumerate() {
            let source = Source {
                number,
                reduced: None,
            };
            match number < self.pivots.len() {
                true => pivots[row.leading as usize] = Some((signature, source)),
                false => _ = waiting.insert(signature, source),
            }
        }
        let (mut families, mut outcome) = (Vec::<Family>::new(), Signed::default());
        let mut panel = vec![Lanes::ZERO; self.width];
        while !waiting.is_empty() {
            let lanes: Vec<(u32, Source)> = std::iter::from_fn(|| waiting.pop_first())
                .take(WIDTH)
                .collect();
            let row = |source: Source| match source.reduced {
                None => given[source.number],
                Some([family, lane, place]) => Row {
                    leading: families[family].columns[place],
                    columns: &families[family].columns[place + 1..],
                    coefficients: &families[family].rows[lane][place + 1..],
                },
            };
            panel.fill(Lanes::ZERO);
            for (lane, &(_, source)) in lanes.iter().enumerate() {
                row(source).write(&mut panel, lane, 1);
            }
            // For each column, the first lane that its pivot may reduce.
            let (mut firsts, mut usable) = (vec![WIDTH as u8; self.width], Vec::new());
            for (first, pivot) in firsts.iter_mut().zip(&pivots) {
                if let Some((signature, source)) =
                    pivot.filter(|own| own.0 < lanes[lanes.len() - 1].0)
                {
                    *first = lanes.partition_point(|lane| lane.0 <= signature) as u8;
                    usable.push(row(source));
                }
            }
            let entries: usize = usable.iter().map(|pivot| pivot.columns.len()).sum();
            outcome.work += (3 * entries / 2 + 160 * self.width) as u64;
            let (family, places) = pass(field, budget, &usable, &firsts, &mut panel)?;
            for (lane, (&(signature, Source { number, .. }), place)) in
                lanes.iter().zip(places).enumerate()
            {
                let Some(place) = place else {
                    outcome.rows.push((number, Default::default()));
                    continue;
                };
                let reduced = Some([families.len(), lane, place]);
                let own = (signature, Source { number, reduced });
                // A displaced pivot may have a lower signature than rows that are done. What is left of
                // it may then displace one of those in turn.
                if let Some((later, displaced)) =
                    pivots[family.columns[place] as usize].replace(own)
                    && later > signature
                    && (displaced.reduced.is_some() || is_needed(displaced.number))
                {
                    waiting.entry(later).or_insert(displaced);
                }
            }
            families.push(family);
        }
        for (_, source) in pivots.into_iter().flatten() {
            if let Some([family, lane, _]) = source.reduced {
                let Family { columns, rows } = &mut families[family];
                outcome.rows.push((
                    source.number,
                    sparse(columns, std::mem::take(&mut rows[lane])),
                ));
            }
        }
        Ok(outcome)
    }
}

/// Reduces a panel. It gives what is left, and the place where each lane leads.
fn pass(
    field: &PrimeField,
    budget: &Budget,
    pivots: &[Row<'_>],
    firsts: &[u8],
    panel: &mut [Lanes],
) -> Result<(Family, [Option<usize>; WIDTH])> {
    let (kernel, pivots) = (kernel(field)?, arranged(pivots));
    let (tiles, mut scratch) = (tiles(&pivots), Scratch::default());
    let (mut waiting, mut places) = (&tiles[..], [None; WIDTH]);
    let (mut columns, mut kept) = (Vec::new(), Vec::new());
    for (column, &first) in firsts.iter().enumerate().filter(|own| *own.1 > 0) {
        let due = waiting
            .iter()
            .take_while(|tile| (tile.last_leading() as usize) < column)
            .count();
        if due > 0 {
            budget.check()?;
            kernel.apply(&waiting[..due], panel, &mut scratch);
            waiting = &waiting[due..];
        }
        let (mut values, first) = (panel[column], usize::from(first));
        if values.is_zero() {
            continue;
        }
        if let Some(lane) = (0..first).find(|&lane| values.0[lane] != 0 && places[lane].is_none()) {
            values.0[..lane].fill(0);
            kernel.modulus.take_off(&values, lane, panel);
            (values, places[lane]) = (panel[column], Some(columns.len()));
        }
        if first < WIDTH {
            values.0[first..].fill(0);
            panel[column].0[..first].fill(0);
        } else {
            panel[column] = Lanes::ZERO;
        }
        if !values.is_zero() {
            columns.push(column as u32);
            kept.push(values);
        }
    }
    let rows = rows_of(&kept, &Vec::from_iter(0..WIDTH));
    Ok((Family { columns, rows }, places))
}
