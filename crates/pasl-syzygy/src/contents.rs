//! A grading by several degrees, and the permutations of them that leave Betti numbers alone.

use pasl_core::{BigInt, Monomial};

type Degrees<'a> = Box<dyn Fn(&Monomial) -> Vec<u64> + Sync + 'a>;
type Representative<'a> = Box<dyn Fn(&[u64]) -> Vec<u64> + Sync + 'a>;

/// The *content* of each monomial of an algebra: a list of degrees that add over its factors. The
/// basis elements of a free module have content zero.
pub struct Contents<'a> {
    degrees: Degrees<'a>,
    pub(crate) classes: Classes,
    representative: Option<Representative<'a>>,
}

impl Default for Contents<'_> {
    /// The empty list of degrees.
    fn default() -> Self {
        Self::new(|_| Vec::new())
    }
}

impl<'a> Contents<'a> {
    /// A grading that the laws respect. A coordinate in which the submodule is not homogeneous tells
    /// nothing of its resolution, and has no meaning in the result.
    pub fn new(degrees: impl Fn(&Monomial) -> Vec<u64> + Sync + 'a) -> Self {
        Self {
            degrees: Box::new(degrees),
            classes: Classes::default(),
            representative: None,
        }
    }

    /// Promises that each permutation within these disjoint classes of coordinates comes from an
    /// automorphism of the algebra that keeps degrees and the ideal. A false promise gives wrong ranks.
    #[must_use]
    pub fn permuting(mut self, classes: Vec<Vec<usize>>) -> Self {
        self.classes = Classes(classes);
        self
    }

    /// Promises the same of some permutation between any two contents with one `representative`.
    #[must_use]
    pub fn identifying(mut self, representative: impl Fn(&[u64]) -> Vec<u64> + Sync + 'a) -> Self {
        self.representative = Some(Box::new(representative));
        self
    }

    pub(crate) fn of(&self, monomial: &Monomial) -> Vec<u64> {
        (self.degrees)(monomial)
    }

    pub(crate) fn representative(&self, content: &[u64]) -> Vec<u64> {
        (self.representative.as_ref()).map_or_else(|| content.to_vec(), |own| own(content))
    }
}

/// Sets of coordinates that may be permuted freely. A content *descends* if it does so in each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Classes(Vec<Vec<usize>>);

impl Classes {
    /// The classes that have a chosen coordinate, and the others.
    pub(crate) fn partition(&self, is_chosen: &[bool]) -> (Self, Self) {
        let has_one =
            |class: &Vec<usize>| class.iter().any(|&own| is_chosen.get(own) == Some(&true));
        let (chosen, others) = self.0.iter().cloned().partition(has_one);
        (Self(chosen), Self(others))
    }

    /// The number of permutations.
    pub(crate) fn order(&self) -> f64 {
        let factors = self.0.iter().flat_map(|class| 1..=class.len());
        factors.map(|factor| factor as f64).product()
    }

    /// The pairs of neighbours in the classes.
    pub(crate) fn descents(&self) -> Vec<[usize; 2]> {
        let pairs = self.0.iter().flat_map(|class| class.windows(2));
        pairs.map(|pair| [pair[0], pair[1]]).collect()
    }

    pub(crate) fn descends(&self, content: &[u64]) -> bool {
        self.0
            .iter()
            .all(|class| class.is_sorted_by(|&first, &next| content[first] >= content[next]))
    }

    /// The rearrangement that descends.
    pub(crate) fn sorted(&self, mut content: Vec<u64>) -> Vec<u64> {
        for class in &self.0 {
            let mut entries: Vec<u64> = class.iter().map(|&own| content[own]).collect();
            entries.sort_unstable();
            for (&coordinate, entry) in class.iter().rev().zip(entries) {
                content[coordinate] = entry;
            }
        }
        content
    }

    /// The number of rearrangements of a content that descends.
    pub(crate) fn count(&self, content: &[u64]) -> BigInt {
        let mut count = BigInt::from(1);
        for class in &self.0 {
            let runs = class.chunk_by(|&left, &right| content[left] == content[right]);
            for (repeats, placed) in runs.flat_map(|run| 1..=run.len()).zip(1_usize..) {
                count = count * placed / repeats;
            }
        }
        count
    }

    /// Moves a content to its next rearrangement. After the last it descends again, and this fails.
    pub(crate) fn advance(&self, content: &mut [u64]) -> bool {
        self.0.iter().any(|class| {
            let is_descent = |pair: &[usize]| content[pair[0]] > content[pair[1]];
            let descent = class.windows(2).rposition(is_descent);
            let tail = &class[descent.map_or(0, |place| place + 1)..];
            for (&left, &right) in tail.iter().zip(tail.iter().rev()).take(tail.len() / 2) {
                content.swap(left, right);
            }
            let smaller = descent.and_then(|place| {
                let next = tail
                    .iter()
                    .find(|&&own| content[own] < content[class[place]])?;
                Some((class[place], *next))
            });
            smaller
                .map(|(left, right)| content.swap(left, right))
                .is_some()
        })
    }
}
