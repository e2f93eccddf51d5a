//! What is left to reduce: generators, S-pairs and annihilator pairs.
//!
//! A new element needs one S-pair for each minimal generator of (earlier leading monomials) : (its
//! own). Where products of leading terms can vanish, it also needs its product with each least
//! annihilator. That is Buchberger's criterion in the polynomial ring on the algebra's generators.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ahash::{AHashMap, AHashSet};
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_lt::LeadingTerms;
use rayon::prelude::*;

use super::store::Store;
use crate::Options;

/// One element of the ideal to reduce.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// The generator with this number.
    Input(usize),
    /// The difference of the multiples of two elements that lead with `multiple`.
    Pair {
        element: usize,
        partner: usize,
        multiple: Monomial,
    },
    /// An element times a monomial that annihilates its leading term.
    Annihilator {
        element: usize,
        factor: Monomial,
        multiple: Monomial,
    },
}

pub(super) struct Agenda {
    leading_terms: Arc<dyn LeadingTerms>,
    options: Options,
    by_degree: BTreeMap<u64, Vec<Task>>,
    /// Monomials of the ideal that are a basis by themselves.
    pub(super) known: Arc<AHashSet<Monomial>>,
    /// The elements before this one have had their pairs made.
    paired: usize,
    pub(super) is_truncated: bool,
}

impl Agenda {
    pub(super) fn new<F: Field>(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Self> {
        let mut agenda = Self {
            leading_terms: pasl_lt::natural(ring)?,
            options: options.clone(),
            by_degree: BTreeMap::new(),
            known: Arc::new(
                (generators.iter().take(options.known_basis))
                    .filter_map(|generator| generator.leading_monomial().cloned())
                    .collect(),
            ),
            paired: 0,
            is_truncated: false,
        };
        for (number, generator) in generators.iter().enumerate() {
            agenda.add_input(number, generator);
        }
        Ok(agenda)
    }

    /// Whether no bound on degree or content can leave a task out.
    pub(super) fn is_unbounded(&self) -> bool {
        self.options.max_degree.is_none() && self.options.max_content.is_none()
    }

    /// Drops the tasks up to this degree, in which the basis is known to be complete.
    pub(super) fn drop_up_to(&mut self, degree: u64) {
        self.by_degree.retain(|&own, _| own > degree);
    }

    pub(super) fn len(&self) -> usize {
        self.by_degree.values().map(Vec::len).sum()
    }

    pub(super) fn take_lowest(&mut self) -> Option<(u64, Vec<Task>)> {
        self.by_degree.pop_first()
    }

    fn add_input<F: Field>(&mut self, number: usize, generator: &Polynomial<F>) {
        let algebra = self.leading_terms.algebra();
        if let Some(highest) = generator
            .monomials()
            .max_by_key(|monomial| algebra.degree(monomial))
        {
            self.add(self.degree_if_admitted(highest), Task::Input(number));
        }
    }

    fn degree_if_admitted(&self, monomial: &Monomial) -> Option<u64> {
        let algebra = &**self.leading_terms.algebra();
        self.options
            .admits(algebra, monomial)
            .then(|| algebra.degree(monomial))
    }

    fn add(&mut self, degree: Option<u64>, task: Task) {
        match degree {
            Some(degree) => self.by_degree.entry(degree).or_default().push(task),
            None => self.is_truncated = true,
        }
    }

    /// Makes the pairs of the elements that have none yet.
    pub(super) fn add_pairs<F: Field>(&mut self, store: &Store<F>) -> Result<()> {
        let partners = Partners::new(&**self.leading_terms.algebra(), store);
        let is_other = |&element: &usize| !self.known.contains(store.leading_monomial(element));
        let others = Vec::from_iter((0..store.len()).filter(is_other));
        let is_truncated = AtomicBool::new(self.is_truncated);
        let tasks_of = |element: usize| {
            let tasks = self.tasks_of(
                &partners,
                &others,
                element,
                is_truncated.load(Ordering::Relaxed),
            )?;
            if tasks.iter().any(|(degree, _)| degree.is_none()) {
                is_truncated.store(true, Ordering::Relaxed);
            }
            Ok(tasks)
        };
        let unpaired = (self.paired..store.len()).into_par_iter();
        let tasks: Vec<Vec<(Option<u64>, Task)>> = unpaired.map(tasks_of).collect::<Result<_>>()?;
        for (degree, task) in tasks.into_iter().flatten() {
            self.add(degree, task);
        }
        self.paired = store.len();
        Ok(())
    }

    /// The tasks that an element brings, each with its degree if it is within the bounds. The
    /// `others` are the elements that are not known.
    fn tasks_of<F: Field>(
        &self,
        partners: &Partners<'_, F>,
        others: &[usize],
        element: usize,
        is_truncated: bool,
    ) -> Result<Vec<(Option<u64>, Task)>> {
        self.leading_terms.budget().check_now()?;
        let leading = partners.store.leading_monomial(element);
        // Pairs past the bound only tell that the basis is truncated, and are the costliest to list.
        let room = match self.options.max_degree {
            Some(max) if is_truncated => max.saturating_sub(partners.algebra.degree(leading)),
            _ => u64::MAX,
        };
        let mut tasks = Vec::new();
        let earlier = match self.known.contains(leading) {
            true => partners.leading_monomials_before(element, others.iter().copied()),
            false => partners.leading_monomials_before(element, 0..element),
        };
        for quotient in self.leading_terms.colon_up_to(&earlier, leading, room)? {
            if partners.is_product_excused(element, &quotient) {
                continue;
            }
            let multiple = quotient.product(leading)?;
            let degree = self.degree_if_admitted(&multiple);
            let pair = |partner| Task::Pair {
                element,
                partner,
                multiple: multiple.clone(),
            };
            tasks.extend(
                partners
                    .choose(element, &multiple)
                    .map(|partner| (degree, pair(partner))),
            );
        }
        if !self.leading_terms.is_domain() {
            for factor in self.leading_terms.annihilators(leading)? {
                let multiple = factor.product(leading)?;
                let degree = self.degree_if_admitted(&multiple);
                let task = Task::Annihilator {
                    element,
                    factor,
                    multiple,
                };
                tasks.push((degree, task));
            }
        }
        Ok(tasks)
    }
}

/// The earlier elements that an element can be paired with.
struct Partners<'a, F: Field> {
    algebra: &'a dyn Algebra,
    store: &'a Store<F>,
    /// The element that leads with each monomial.
    numbers: AHashMap<&'a Monomial, usize>,
}

impl<'a, F: Field> Partners<'a, F> {
    fn new(algebra: &'a dyn Algebra, store: &'a Store<F>) -> Self {
        Self {
            algebra,
            store,
            numbers: store.leading.monomials().iter().zip(0..).collect(),
        }
    }

    /// Whether `other` was in the minimal basis when `element` joined it.
    fn precedes(&self, other: usize, element: usize) -> bool {
        let superseded_by = self.store.elements[other].superseded_by;
        other < element && superseded_by.is_none_or(|later| later >= element)
    }

    fn leading_monomials_before(
        &self,
        element: usize,
        among: impl Iterator<Item = usize>,
    ) -> Vec<&'a Monomial> {
        let earlier = among.filter(|&other| self.precedes(other, element));
        earlier
            .map(|other| self.store.leading_monomial(other))
            .collect()
    }

    /// The product criterion: the pair at LM(f)·LM(g) reduces to zero, as f·g = g·f. It says nothing
    /// of the other least common multiples of the two.
    fn is_product_excused(&self, element: usize, quotient: &Monomial) -> bool {
        let other = self.numbers.get(quotient);
        other.is_some_and(|&other| self.precedes(other, element))
    }

    /// An earlier element whose leading monomial divides `multiple`.
    ///
    /// Any of them proves the same, as the pairs among them are dealt with already. So the choice is
    /// only for speed: it is the one that symbolic preprocessing would take as the pivot, which then
    /// needs no row of its own.
    fn choose(&self, element: usize, multiple: &Monomial) -> Option<usize> {
        match self.store.leading.first_divisor(multiple) {
            Some(pivot) if pivot < element => {
                Some(self.plainer_than(pivot, element, multiple).unwrap_or(pivot))
            }
            // The index hides superseded elements, and only those are left.
            _ => (0..element).find(|&other| self.store.leading_monomial(other).divides(multiple)),
        }
    }

    /// In place of a single term, a single term that is one of the multiple's own factors. Its
    /// multiple is standard as it stands, where the other's would have to be straightened.
    fn plainer_than(&self, pivot: usize, element: usize, multiple: &Monomial) -> Option<usize> {
        let is_single_term = |other: usize| self.store.elements[other].monomials.len() == 1;
        if !is_single_term(pivot) || !matches!(self.algebra.structure(), Structure::Hibi(_)) {
            return None;
        }
        let factors = self.algebra.factors(multiple).into_iter();
        factors
            .filter_map(|(factor, _)| self.numbers.get(&factor).copied())
            .find(|&other| other < element && is_single_term(other))
    }
}
