//! Loops over threads, and sorting, each compiled once and not for every caller.

use std::cmp::Ordering;
use std::sync::{Mutex, PoisonError};

use pasl_core::Result;
use rayon::prelude::*;

use crate::layout::Key;

/// Does one job, and adds what it gives to a list.
type Job<'j, T> = dyn Fn(usize, &mut Vec<T>) -> Result<()> + Sync + 'j;

fn each(count: usize, job: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    (0..count).into_par_iter().with_max_len(1).try_for_each(job)
}

/// What so many jobs give, in their order. A thread takes a `share` of them at a time.
pub(crate) fn gather<T: Send>(count: usize, share: usize, job: &Job<'_, T>) -> Result<Vec<T>> {
    let (mut all, share) = (Vec::new(), share.max(1));
    if count < 2 * share {
        (0..count).try_for_each(|number| job(number, &mut all))?;
        return Ok(all);
    }
    let parts: Vec<Mutex<Vec<T>>> = (0..count.div_ceil(share))
        .map(|_| Mutex::default())
        .collect();
    each(parts.len(), &|part| {
        let mut own = Vec::new();
        (part * share..count.min((part + 1) * share))
            .try_for_each(|number| job(number, &mut own))?;
        *parts[part].lock().unwrap_or_else(PoisonError::into_inner) = own;
        Ok(())
    })?;
    for part in parts {
        all.append(&mut part.into_inner().unwrap_or_else(PoisonError::into_inner));
    }
    Ok(all)
}

/// Sorts keys, each with a number that decides between equal ones.
pub(crate) fn sort_keys<const W: usize>(keys: &mut [(Key<W>, u32)]) {
    keys.par_sort_unstable();
}

/// The items by ascending key. Equal ones keep their order.
pub(crate) fn sorted_by_key<T: Copy, const W: usize>(
    items: &[T],
    key: impl Fn(T) -> Key<W>,
) -> Vec<T> {
    let mut keys: Vec<_> = items.iter().map(|&item| key(item)).zip(0..).collect();
    sort_keys(&mut keys);
    keys.iter().map(|own| items[own.1 as usize]).collect()
}

pub(crate) fn sort_by(numbers: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    numbers.sort_by(|&left, &right| compare(left, right));
}
