//! Reduced row echelon form, by products of matrices.

use pasl_core::Result;

use super::arithmetic::{Arithmetic, Vector, slices, trim};

/// Linear relations, each solved for its last column.
#[derive(Default)]
pub(crate) struct Echelon {
    pub(crate) pivots: Vec<usize>,
    /// What each pivot equals. These are 0 at every pivot.
    pub(crate) values: Vec<Vector>,
}

impl Echelon {
    pub(crate) fn new(arithmetic: &Arithmetic, mut rows: Vec<Vector>) -> Result<Self> {
        rows.iter_mut().for_each(trim);
        rows.retain(|row| !row.is_empty());
        if rows.len() > 1 {
            let later = rows.split_off(rows.len() / 2);
            let mut echelon = Self::new(arithmetic, rows)?;
            echelon.extend(arithmetic, later)?;
            return Ok(echelon);
        }
        let Some((&last, rest)) = rows.first().and_then(|row| row.split_last()) else {
            return Ok(Self::default());
        };
        let factor = arithmetic.negative(arithmetic.reciprocal(last));
        Ok(Self {
            pivots: vec![rest.len()],
            values: vec![arithmetic.combination(&[(factor, rest)])],
        })
    }

    pub(crate) fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Takes in more relations.
    pub(crate) fn extend(&mut self, arithmetic: &Arithmetic, mut rows: Vec<Vector>) -> Result<()> {
        self.reduce(arithmetic, &mut rows)?;
        let mut new = Self::new(arithmetic, rows)?;
        new.reduce(arithmetic, &mut self.values)?;
        self.pivots.append(&mut new.pivots);
        self.values.append(&mut new.values);
        Ok(())
    }

    /// Replaces each pivot in the rows by its value.
    pub(crate) fn reduce(&self, arithmetic: &Arithmetic, rows: &mut [Vector]) -> Result<()> {
        let take_pivots = |row: &mut Vector| {
            let take = |&pivot: &usize| row.get_mut(pivot).map_or(0, std::mem::take);
            let factors = self.pivots.iter().map(take).collect();
            trim(row);
            factors
        };
        let factors: Vec<Vector> = rows.iter_mut().map(take_pivots).collect();
        arithmetic.add_product(rows, &slices(&factors), &slices(&self.values))?;
        rows.iter_mut().for_each(trim);
        Ok(())
    }

    /// For each of `width` columns, its place among those that are not pivots.
    pub(crate) fn free_places(&self, width: usize) -> Vec<Option<usize>> {
        let mut places = vec![Some(0); width];
        for &pivot in &self.pivots {
            places[pivot] = None;
        }
        for (count, place) in places.iter_mut().flatten().enumerate() {
            *place = count;
        }
        places
    }
}

/// A reduced row without its columns of pivots.
pub(crate) fn on_free_places(row: &[u64], places: &[Option<usize>]) -> Vector {
    let kept = row.iter().zip(places).filter(|(_, place)| place.is_some());
    kept.map(|(&entry, _)| entry).collect()
}
