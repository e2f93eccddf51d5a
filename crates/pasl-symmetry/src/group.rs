//! Groups of permutations of indices, and their orbits on contents.

use std::collections::BTreeSet;

use itertools::Itertools;
use pasl_arith::factorial;
use pasl_core::{BigInt, Budget, Error, Field, Polynomial, Result, Ring, Symbol};

use crate::indices::Word;
use crate::{Action, Indices, Kept, Permutation};

/// A group of permutations of a ring's [`Indices`], each proved to keep what it was found for.
///
/// It is the whole group of such permutations unless the generators hide it: where they are not
/// homogeneous or not minimal, or are dense with special coefficients, it may be a subgroup.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    count: usize,
    classes: Vec<Vec<usize>>,
    /// Generators besides the permutations within a class. Each takes classes to classes.
    others: Vec<Permutation>,
}

impl Group {
    /// The group that moves none of `count` places.
    pub fn trivial(count: usize) -> Self {
        Self {
            count,
            classes: (0..count).map(|place| vec![place]).collect(),
            others: Vec::new(),
        }
    }

    /// The permutations that keep the ideal of these generators.
    pub fn of_ideal<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<Self> {
        Self::keeping(ring, &[Kept::Ideal(generators)])
    }

    /// The permutations that keep each of several ideals and sets. They also keep every sum, product
    /// or intersection of those ideals, whose own generators may be far more.
    pub fn keeping<F: Field>(ring: &Ring<F>, kept: &[Kept<'_, F>]) -> Result<Self> {
        let action = Action::new(ring)?;
        let (classes, others) = crate::search::search(&action, kept)?;
        Ok(Self {
            count: action.indices().count(),
            classes,
            others,
        })
    }

    /// Whether it moves nothing.
    pub fn is_trivial(&self) -> bool {
        self.classes.len() == self.count && self.others.is_empty()
    }

    /// The sets of places within which it has every permutation. Each ascends.
    pub fn classes(&self) -> &[Vec<usize>] {
        &self.classes
    }

    /// Permutations that generate it.
    pub fn generators(&self) -> Vec<Permutation> {
        let within = |class: &Vec<usize>| Permutation::generating(self.count, class);
        let within = self.classes.iter().flat_map(within);
        within.chain(self.others.iter().cloned()).collect()
    }

    /// The number of its elements.
    pub fn order(&self) -> BigInt {
        let mut order = BigInt::from(1);
        // The others count by their action on the classes.
        let mut labels = vec![0; self.count];
        for (class, label) in self.classes.iter().zip(0..) {
            class.iter().for_each(|&place| labels[place] = label);
            order *= factorial(class.len() as u64);
        }
        order * self.sorted_forms(&labels).len()
    }

    /// The greatest content in the orbit of this one, in lexicographic order.
    pub fn representative(&self, content: &[i64]) -> Vec<i64> {
        let greatest = self.sorted_forms(content).pop_last();
        greatest.expect("an orbit is not empty")
    }

    /// The number of contents in the orbit.
    pub fn orbit_size(&self, content: &[i64]) -> BigInt {
        let arrangements = |class: &Vec<usize>| {
            let repeats = class.iter().map(|&place| content[place]).counts();
            factorial(class.len() as u64)
                / repeats
                    .into_values()
                    .map(|count| factorial(count as u64))
                    .product::<BigInt>()
        };
        self.classes.iter().map(arrangements).product::<BigInt>() * self.sorted_forms(content).len()
    }

    /// The contents in the orbit, ascending.
    pub fn orbit(&self, content: &[i64]) -> Vec<Vec<i64>> {
        let orbit = closure(content.to_vec(), &self.generators(), |content| content);
        orbit.into_iter().collect()
    }

    /// A permutation in the group that takes a content to its
    /// [`representative`](Self::representative).
    pub fn to_representative(&self, content: &[i64]) -> Permutation {
        let first = self.sorting(content);
        let mut known = std::collections::BTreeMap::from([(first.apply(content), first.clone())]);
        let mut waiting = vec![first];
        while let Some(path) = waiting.pop() {
            for other in &self.others {
                let moved = path.then(other);
                let sorted = moved.then(&self.sorting(&moved.apply(content)));
                known.entry(sorted.apply(content)).or_insert_with(|| {
                    waiting.push(sorted.clone());
                    sorted
                });
            }
        }
        known.pop_last().expect("an orbit is not empty").1
    }

    /// The permutation within the classes that makes a content descend in each.
    fn sorting(&self, content: &[i64]) -> Permutation {
        let mut images = vec![0; self.count];
        for class in &self.classes {
            let descending = class.iter().sorted_by_key(|&&place| -content[place]);
            descending
                .zip(class)
                .for_each(|(&from, &to)| images[from] = to);
        }
        Permutation::new(images).expect("the classes partition the places")
    }

    /// The contents in the orbit that descend within each class.
    fn sorted_forms(&self, content: &[i64]) -> BTreeSet<Vec<i64>> {
        closure(content.to_vec(), &self.others, |content| {
            self.sorted(content)
        })
    }

    fn sorted(&self, mut content: Vec<i64>) -> Vec<i64> {
        for class in self.classes.iter().filter(|class| class.len() > 1) {
            let values = class.iter().map(|&place| content[place]).sorted_unstable();
            (values.rev().zip(class)).for_each(|(value, &place)| content[place] = value);
        }
        content
    }

    /// How the [`generators`](Self::generators) permute some symbols of the ring, up to sign. They are
    /// then symmetries of an ordinary ring with those variables, such as the entries or the brackets.
    pub fn on_symbols(&self, indices: &Indices, symbols: &[Symbol]) -> Result<Vec<Permutation>> {
        let words = Vec::from_iter(symbols.iter().map(|symbol| indices.word(symbol)));
        let numbers: ahash::AHashMap<Word, usize> = (words.iter().zip(0..))
            .filter_map(|(word, number)| Some((word.clone()?.sorted(), number)))
            .collect();
        let induced = |permutation: &Permutation| {
            let image = |(number, word): (usize, &Option<Word>)| match word {
                Some(word) => numbers.get(&word.permuted(permutation).sorted()).copied(),
                None => Some(number),
            };
            let images: Option<Vec<usize>> = words.iter().enumerate().map(image).collect();
            let refusal = || Error::Invalid("the group does not permute those symbols".into());
            Permutation::new(images.ok_or_else(refusal)?)
        };
        self.generators().iter().map(induced).collect()
    }
}

impl pasl_gb::Symmetry for Group {
    fn orbits(&self, contents: &[Vec<i64>], budget: &Budget) -> Result<Vec<usize>> {
        let mut firsts: ahash::AHashMap<Vec<i64>, usize> = ahash::AHashMap::new();
        let first = |(position, content): (usize, &Vec<i64>)| {
            budget.check()?;
            let sorted = self.sorted(content.clone());
            if !firsts.contains_key(&sorted) {
                firsts.extend(
                    self.sorted_forms(content)
                        .into_iter()
                        .map(|own| (own, position)),
                );
            }
            Ok(firsts[&sorted])
        };
        contents.iter().enumerate().map(first).collect()
    }
}

/// The normal forms that the permutations reach from a content.
fn closure(
    content: Vec<i64>,
    permutations: &[Permutation],
    normal_form: impl Fn(Vec<i64>) -> Vec<i64>,
) -> BTreeSet<Vec<i64>> {
    let (mut waiting, mut reached) = (vec![normal_form(content)], BTreeSet::new());
    while let Some(content) = waiting.pop() {
        if !reached.contains(&content) {
            waiting.extend(
                permutations
                    .iter()
                    .map(|own| normal_form(own.apply(&content))),
            );
            reached.insert(content);
        }
    }
    reached
}
