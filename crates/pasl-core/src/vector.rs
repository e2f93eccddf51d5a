//! Module elements by their nonzero entries.

use std::ops::Deref;
use std::sync::OnceLock;

use crate::{Field, Polynomial};

/// A list of elements of an algebra, which stores only those that are not zero.
///
/// It dereferences to the slice of all its entries, and writes that out when it first does.
#[derive(Clone, Debug)]
pub struct Vector<F: Field> {
    len: usize,
    nonzero: Vec<(usize, Polynomial<F>)>,
    dense: OnceLock<Vec<Polynomial<F>>>,
}

impl<F: Field> Vector<F> {
    /// The vector of this length with these entries, each after its position. Those must ascend.
    pub fn new(len: usize, entries: impl IntoIterator<Item = (usize, Polynomial<F>)>) -> Self {
        let nonzero = entries
            .into_iter()
            .filter(|(_, entry)| !entry.is_zero())
            .collect();
        Self {
            len,
            nonzero,
            dense: OnceLock::new(),
        }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it has no entries, not even zeros.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The nonzero entries, each after its position, ascending.
    pub fn nonzero(&self) -> &[(usize, Polynomial<F>)] {
        &self.nonzero
    }

    /// The images of the entries under a map that keeps zero.
    pub fn try_map<E>(
        &self,
        mut image: impl FnMut(&Polynomial<F>) -> Result<Polynomial<F>, E>,
    ) -> Result<Self, E> {
        let images = self
            .nonzero
            .iter()
            .map(|(position, entry)| Ok((*position, image(entry)?)));
        Ok(Self::new(self.len, images.collect::<Result<Vec<_>, E>>()?))
    }
}

impl<F: Field> From<Vec<Polynomial<F>>> for Vector<F> {
    fn from(entries: Vec<Polynomial<F>>) -> Self {
        Self::new(entries.len(), entries.into_iter().enumerate())
    }
}

impl<F: Field> Deref for Vector<F> {
    type Target = [Polynomial<F>];

    fn deref(&self) -> &[Polynomial<F>] {
        self.dense.get_or_init(|| {
            let mut entries = vec![Polynomial::zero(); self.len];
            for (position, entry) in &self.nonzero {
                entries[*position] = entry.clone();
            }
            entries
        })
    }
}

impl<'a, F: Field> IntoIterator for &'a Vector<F> {
    type Item = &'a Polynomial<F>;
    type IntoIter = std::slice::Iter<'a, Polynomial<F>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<F: Field> PartialEq for Vector<F> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.nonzero == other.nonzero
    }
}

impl<F: Field> Eq for Vector<F> {}
