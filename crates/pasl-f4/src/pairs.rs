//! F4 on S-pairs.
//!
//! Call two elements *linked* at m if their leading monomials both divide m/x, for a variable x. Their
//! pair at m is then x times their pair at m/x. The elements are a basis if, at every m, all whose
//! leading monomials divide m are connected by links, by coprime pairs and by pairs that were reduced.
//!
//! So a new element needs a pair for each minimal generator of (earlier leading monomials) : (its own).
//! When that pair is due, it can go if links have come to lead from the element to an earlier one. What
//! is left takes one row for each set of linked elements, besides the pivot's.

use ahash::AHashMap;
use pasl_core::Result;
use pasl_elimination::multiples::Goal;
use smallvec::SmallVec;

use crate::algorithm::Algorithm;
use crate::blocks::split;
use crate::harvest::Harvest;
use crate::index::Index;
use crate::layout::Packed;
use crate::parallel::{gather, sorted_by_key};
use crate::plan::{Plan, Recipe};
use crate::store::Store;
use crate::trace::Step;

/// An element and an earlier one, at a least common multiple of their leading monomials.
#[derive(Clone, Copy)]
pub(crate) struct Pair<const W: usize> {
    multiple: Packed<W>,
    element: usize,
    partner: usize,
}

pub(crate) struct Pairs<'a, const W: usize> {
    waiting: Vec<Pair<W>>,
    inputs: Vec<Recipe<W>>,
    /// The elements that still need their pairs, in the order that counts as earlier, after the minimal
    /// ones that have them; and how many those are.
    unpaired: Option<(Index<'a, W>, usize)>,
    /// The place of each element in the order that counts as earlier.
    ages: Vec<usize>,
    reducers: Index<'a, W>,
    rows: Vec<Recipe<W>>,
    steps: Option<Vec<Step>>,
    /// How often a part of the rows fell short of the bound.
    disappointments: usize,
}

/// What one block gave.
struct Outcome<const W: usize> {
    harvest: Harvest,
    /// Its shape has only the rows that were picked, if it is to be kept.
    plan: Plan<W>,
    work: u64,
    is_disappointing: bool,
}

impl<'a, const W: usize> Pairs<'a, W> {
    pub(crate) fn new(store: &Store<'a, W>, is_traced: bool) -> Self {
        Self {
            waiting: Vec::new(),
            inputs: (0..store.inputs)
                .map(|own| (own, store.leading(own)))
                .collect(),
            unpaired: None,
            ages: (0..store.inputs).collect(),
            reducers: store.index(&[]),
            rows: Vec::new(),
            steps: is_traced.then(Vec::new),
            disappointments: 0,
        }
    }

    fn reduce_block(
        &self,
        store: &Store<'_, W>,
        rows: &[Recipe<W>],
        most: Option<usize>,
        is_reported: bool,
    ) -> Result<Outcome<W>> {
        let (picks_rows, mut work) = (self.steps.is_some(), 0);
        // In generic coordinates the greatest rows give all the new elements.
        let count = most.map_or(rows.len(), |most| {
            (3 * most / 2 + 16) << self.disappointments.min(16)
        });
        let mut part = if 3 * count < 2 * rows.len() {
            &rows[rows.len() - count..]
        } else {
            rows
        };
        let mut is_disappointing = false;
        loop {
            let mut plan = Plan::new(store, part, &|monomial| {
                self.reducers.first_divisor(monomial)
            })?;
            if is_reported {
                plan.report(store);
            }
            if most.is_some() {
                plan.shape.rows.reverse();
            }
            let (matrix, goal) = (plan.matrix(store), Goal { most, picks_rows });
            let echelon = match store.words {
                Some(field) => matrix.packed_echelon_form(field, store.budget(), most)?,
                None => matrix.echelon_form(store.ring.field(), store.budget(), goal)?,
            };
            let is_enough = Some(echelon.rows.len()) == most;
            let reduced = if is_enough {
                echelon.rows.len()
            } else {
                part.len()
            };
            work += plan.work() + echelon.cost * reduced as u64;
            if is_enough || part.len() == rows.len() {
                let harvest = Harvest::new(echelon.rows, matrix.width, echelon.is_dense);
                if picks_rows {
                    plan.shape.rows = echelon
                        .picked
                        .iter()
                        .map(|&row| plan.shape.rows[row])
                        .collect();
                } else {
                    plan.shape = Step::default();
                }
                return Ok(Outcome {
                    harvest,
                    plan,
                    work,
                    is_disappointing,
                });
            }
            (part, is_disappointing) = (rows, true);
        }
    }
}

impl<'a, const W: usize> Algorithm<'a, W> for Pairs<'a, W> {
    fn prepare(&mut self, store: &Store<'a, W>) -> Result<Option<(u64, usize)>> {
        if let Some((index, paired)) = self.unpaired.take() {
            self.waiting.extend(pairs(store, &index, paired)?);
        }
        let multiples = self.waiting.iter().map(|pair| pair.multiple);
        let monomials = multiples.chain(self.inputs.iter().map(|input| input.1));
        let lowest = monomials
            .map(|monomial| store.layout.degree(monomial))
            .min();
        Ok(lowest.map(|degree| (degree, self.waiting.len() + self.inputs.len())))
    }

    fn select(&mut self, store: &Store<'a, W>, degree: u64) -> Result<usize> {
        let is_due = |monomial| store.layout.degree(monomial) == degree;
        let pairs: Vec<_> = self
            .waiting
            .extract_if(.., |pair| is_due(pair.multiple))
            .collect();
        self.rows = rows(store, &pairs, &self.reducers, &self.ages)?;
        self.rows
            .extend(self.inputs.extract_if(.., |input| is_due(input.1)));
        Ok(self.rows.len())
    }

    fn reduce(&mut self, store: &mut Store<'a, W>, most: Option<usize>) -> Result<u64> {
        if most == Some(0) {
            return Ok(0);
        }
        let (blocks, first) = (split(store.layout, store.weights, &self.rows), store.len());
        let outcomes = gather(blocks.len(), 1, &|block, outcomes| {
            outcomes.push(self.reduce_block(store, &blocks[block], most, block == 0)?);
            Ok(())
        })?;
        self.disappointments += usize::from(outcomes.iter().any(|own| own.is_disappointing));
        let work: u64 = outcomes.iter().map(|own| own.work).sum();
        for Outcome {
            harvest, mut plan, ..
        } in outcomes
        {
            if let Some(steps) = &mut self.steps {
                plan.shape.reap(&harvest, store.len());
                steps.push(plan.shape);
            }
            store.push(harvest, &plan.monomials);
        }
        if store.len() == first {
            return Ok(work);
        }
        // A new element then comes after every new one that supersedes it, and needs a single pair.
        let mut order: Vec<usize> = store.minimal().collect();
        let paired = order.partition_point(|&element| element < first);
        let new = sorted_by_key(&order.split_off(paired), |own| {
            store.layout.key(store.leading(own))
        });
        self.ages.resize(store.len(), 0);
        new.iter()
            .zip(first..)
            .for_each(|(&element, age)| self.ages[element] = age);
        order.extend(new);
        let index = store.index(&order);
        store.supersede(&index, first)?;
        order.retain(|&element| store.elements[element].is_minimal);
        (self.reducers, self.unpaired) = (reducers(store, &order), Some((index, paired)));
        Ok(work + 4000 * (store.len() - first) as u64)
    }

    fn take_steps(&mut self) -> Vec<Step> {
        self.steps.take().unwrap_or_default()
    }
}

/// Some elements, in the order in which they are preferred as pivots.
///
/// Under grevlex the leading monomials with the least of the last variables come first. They take the
/// factors with the most, whose products with standard monomials tend to be standard.
pub(crate) fn reducers<'a, const W: usize>(
    store: &Store<'a, W>,
    elements: &[usize],
) -> Index<'a, W> {
    let mut order = sorted_by_key(elements, |own| {
        store.layout.key_within_degree(store.leading(own))
    });
    order.reverse();
    store.index(&order)
}

/// The pairs of each element of an index with those before it, from the place `first` on.
pub(crate) fn pairs<const W: usize>(
    store: &Store<'_, W>,
    index: &Index<'_, W>,
    first: usize,
) -> Result<Vec<Pair<W>>> {
    let (layout, entries) = (store.layout, index.entries());
    let places = entries
        .iter()
        .enumerate()
        .rev()
        .map(|(place, own)| (own.0, place));
    let places: AHashMap<Packed<W>, usize> = places.collect();
    gather(entries.len() - first, 64, &|number, pairs| {
        let (place, (leading, element)) = (first + number, entries[first + number]);
        for (excess, partner) in index.colon(place, leading, &[]) {
            let factor = layout.completed(excess);
            let is_coprime = places.get(&factor).is_some_and(|&other| other < place);
            let multiple = leading + factor;
            pairs.extend((!is_coprime).then_some(Pair {
                multiple,
                element,
                partner,
            }));
        }
        store.budget().check()
    })
}

/// Elements that are linked at some monomial.
#[derive(Clone, Copy)]
struct Linked {
    /// The variables of that monomial over their leading ones.
    variables: u64,
    /// The place of the first in the order of preference, where the pivot's is 0.
    best: usize,
    oldest: usize,
}

/// The rows that some pairs need, ascending, if the first of the `reducers` gives each pivot.
pub(crate) fn rows<const W: usize>(
    store: &Store<'_, W>,
    pairs: &[Pair<W>],
    reducers: &Index<'_, W>,
    ages: &[usize],
) -> Result<Vec<Recipe<W>>> {
    let layout = store.layout;
    let pairs = sorted_by_key(pairs, |pair| layout.key(pair.multiple));
    let groups: Vec<&[Pair<W>]> = pairs
        .chunk_by(|left, right| left.multiple == right.multiple)
        .collect();
    gather(groups.len(), 256, &|group, rows| {
        let (pairs, mut members) = (groups[group], SmallVec::<[usize; 32]>::new());
        let multiple = pairs[0].multiple;
        reducers.find(multiple, &mut |_, element| {
            members.push(element);
            false
        });
        for side in pairs.iter().flat_map(|pair| [pair.element, pair.partner]) {
            if !store.elements[side].is_minimal && !members.contains(&side) {
                members.push(side);
            }
        }
        let mut sets = Sets::new();
        for (place, &element) in members.iter().enumerate() {
            let variables = layout.support(layout.excess(multiple, store.leading(element)));
            join(
                &mut sets,
                Linked {
                    variables,
                    best: place,
                    oldest: ages[element],
                },
            );
        }
        let is_due = |age: usize| pairs.iter().any(|pair| ages[pair.element] == age);
        rows.extend(
            needed(sets, &is_due)
                .iter()
                .map(|set| (members[set.best], multiple)),
        );
        store.budget().check()
    })
}

type Sets = SmallVec<[Linked; 8]>;

fn join(sets: &mut Sets, new: Linked) {
    let mut joined = new;
    sets.retain(|set| {
        let is_linked = set.variables & new.variables != 0;
        if is_linked {
            joined.variables |= set.variables;
            (joined.best, joined.oldest) =
                (joined.best.min(set.best), joined.oldest.min(set.oldest));
        }
        !is_linked
    });
    sets.push(joined);
}

/// The sets that need a row, given the ages of the elements whose pairs are due.
fn needed(mut sets: Sets, is_due: &dyn Fn(usize) -> bool) -> Sets {
    sets.sort_unstable_by_key(|set| set.oldest);
    let Some(first) = sets.iter().position(|set| is_due(set.oldest)) else {
        return Sets::new();
    };
    // The sets before the first that is due are connected by other pairs, so one stands for them all.
    let (older, later) = sets.split_at(first);
    let needed = older.iter().min_by_key(|set| set.best).into_iter();
    let needed = needed.chain(later.iter().filter(|set| is_due(set.oldest)));
    needed.filter(|set| set.best != 0).copied().collect()
}
