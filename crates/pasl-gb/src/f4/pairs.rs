//! What is left to reduce: generators, S-pairs and annihilator pairs.
//!
//! A new element needs one S-pair for each minimal generator of (earlier leading monomials) : (its
//! own). Where products of leading terms can vanish, it also needs its product with each least
//! annihilator. That is Buchberger's criterion in the polynomial ring on the algebra's generators.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ahash::AHashMap;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_lt::LeadingTerms;
use rayon::prelude::*;

use super::store::Store;
use crate::Options;

/// One element of the ideal to reduce.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Task {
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
        let numbers: AHashMap<&Monomial, usize> =
            store.leading.monomials().iter().zip(0..).collect();
        let is_truncated = AtomicBool::new(self.is_truncated);
        let unpaired = (self.paired..store.len()).into_par_iter();
        let tasks: Vec<Vec<(Option<u64>, Task)>> = unpaired
            .map(|element| self.tasks_of(store, &numbers, element, &is_truncated))
            .collect::<Result<_>>()?;
        tasks
            .into_iter()
            .flatten()
            .for_each(|(degree, task)| self.add(degree, task));
        self.paired = store.len();
        Ok(())
    }

    fn tasks_of<F: Field>(
        &self,
        store: &Store<F>,
        numbers: &AHashMap<&Monomial, usize>,
        element: usize,
        is_truncated: &AtomicBool,
    ) -> Result<Vec<(Option<u64>, Task)>> {
        self.leading_terms.budget().check_now()?;
        let leading = store.leading_monomial(element);
        let was_minimal = |&earlier: &usize| {
            store.elements[earlier]
                .superseded_by
                .is_none_or(|later| later >= element)
        };
        let earlier: Vec<&Monomial> = (0..element)
            .filter(was_minimal)
            .map(|earlier| store.leading_monomial(earlier))
            .collect();
        let algebra = self.leading_terms.algebra();
        let is_straightened = matches!(algebra.structure(), Structure::Hibi(_));
        let is_single_term = |element: usize| store.elements[element].monomials.len() == 1;
        let mut tasks = Vec::new();
        // Pairs past the bound only tell that the basis is truncated, and are the costliest to list.
        let room = self
            .options
            .max_degree
            .filter(|_| is_truncated.load(Ordering::Relaxed));
        let room = room.map_or(u64::MAX, |max| max.saturating_sub(algebra.degree(leading)));
        for quotient in self.leading_terms.colon_up_to(&earlier, leading, room)? {
            // The product criterion excuses only the multiple that is the product of the two.
            if numbers
                .get(&quotient)
                .is_some_and(|&other| other < element && was_minimal(&other))
            {
                continue;
            }
            let multiple = quotient.product(leading)?;
            let visible = store
                .leading
                .first_divisor(&multiple)
                .filter(|&partner| partner < element);
            let any =
                || (0..element).find(|&partner| store.leading_monomial(partner).divides(&multiple));
            // A partner that is one of the multiple's own factors needs no straightening.
            let factor = || {
                let factors = algebra.factors(&multiple).into_iter();
                factors
                    .filter_map(|(factor, _)| numbers.get(&factor).copied())
                    .find(|&partner| partner < element && is_single_term(partner))
            };
            let plain = visible
                .filter(|&partner| is_straightened && is_single_term(partner))
                .and_then(|_| factor());
            if let Some(partner) = plain.or(visible).or_else(any) {
                tasks.push((
                    self.degree_if_admitted(&multiple),
                    Task::Pair {
                        element,
                        partner,
                        multiple,
                    },
                ));
            }
        }
        if !self.leading_terms.is_domain() {
            for factor in self.leading_terms.annihilators(leading)? {
                let multiple = factor.product(leading)?;
                tasks.push((
                    self.degree_if_admitted(&multiple),
                    Task::Annihilator {
                        element,
                        factor,
                        multiple,
                    },
                ));
            }
        }
        if tasks.iter().any(|(degree, _)| degree.is_none()) {
            is_truncated.store(true, Ordering::Relaxed);
        }
        Ok(tasks)
    }
}
