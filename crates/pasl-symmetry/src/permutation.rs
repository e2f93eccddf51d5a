//! Permutations of a ring's indices.

use itertools::Itertools;
use pasl_core::{Error, Result};

/// A permutation of the places of a content, which [`Indices`](crate::Indices) explains.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Permutation {
    images: Vec<usize>,
}

impl Permutation {
    /// The permutation that moves none of `len` places.
    pub fn identity(len: usize) -> Self {
        Self {
            images: (0..len).collect(),
        }
    }

    /// The permutation that takes each place, from 0, to its image.
    pub fn new(images: Vec<usize>) -> Result<Self> {
        if !images.iter().copied().sorted().eq(0..images.len()) {
            return Err(Error::Invalid(format!("{images:?} is no permutation")));
        }
        Ok(Self { images })
    }

    /// The cycle that takes each of these distinct places to the next, among `len` places.
    pub(crate) fn cycle(len: usize, places: &[usize]) -> Self {
        let mut cycle = Self::identity(len);
        for (&place, &next) in places.iter().circular_tuple_windows() {
            cycle.images[place] = next;
        }
        cycle
    }

    /// At most two permutations that generate all those of these places.
    pub(crate) fn generating(len: usize, places: &[usize]) -> Vec<Self> {
        let lengths = [2, places.len()].into_iter().dedup();
        lengths
            .filter(|length| (2..=places.len()).contains(length))
            .map(|length| Self::cycle(len, &places[..length]))
            .collect()
    }

    /// The image of each place.
    pub fn images(&self) -> &[usize] {
        &self.images
    }

    /// Whether it moves nothing.
    pub fn is_identity(&self) -> bool {
        self.images.iter().copied().eq(0..self.images.len())
    }

    /// This permutation, followed by another.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        Self {
            images: self.images.iter().map(|&own| next.images[own]).collect(),
        }
    }

    /// The inverse.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self {
            images: self.apply(&Self::identity(self.images.len()).images),
        }
    }

    /// The content of the image of an element that has this `content`.
    pub fn apply<T: Clone>(&self, content: &[T]) -> Vec<T> {
        let mut image = content.to_vec();
        for (value, &place) in content.iter().zip(&self.images) {
            image[place] = value.clone();
        }
        image
    }
}
