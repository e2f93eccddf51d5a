//! Completion that looks for a better term order as it goes.
//!
//! The series is the same under every order, but one basis may be a hundred times another. Orders that
//! do badly in the first two degrees stay bad, and among those that do well there, some go on doing far
//! better than others. So a *walker* wanders among the orders that start well, and now and then races
//! the one that it is at against the completion in hand. The walkers have a turn whenever the work has
//! grown by some factor, and ever shorter ones if the order seems not to matter.

use pasl_core::Field;
use rayon::prelude::*;

use crate::completion::Completion;
use crate::halt::{Halt, Result};
use crate::order::Order;
use crate::system::System;

/// The work after which the walkers first have a turn. It is some milliseconds.
const FIRST_TURN: u64 = 2_000_000;
/// They have none before the work is that of so many starts of a completion.
const MIN_STARTS: u64 = 20;
/// The factor by which the work grows between turns, and about that by which it does between degrees.
const GROWTH: u64 = 3;
/// A rival is given up at this many times the work of the completion that it races.
const MAX_OVERRUN: u64 = 2;
const WALKERS: u64 = 2;
/// A walker looks at the second degree once this many orders for each variable gain nothing in the first.
const PATIENCE: usize = 8;
/// After this many times as long with no record, it starts again from a random order.
const RESTART: usize = 8;

/// The finished completion, unless it takes more than `max_work`.
pub(crate) fn complete<F: Field, const W: usize>(
    system: &System<F>,
    max_work: u64,
) -> Result<Completion<'_, F, W>> {
    let mut best = Completion::new(system, &Order::given(system.symbols.len()))?;
    let mut walkers = Vec::from_iter((0..WALKERS).map(|seed| Walker::new(system, seed)));
    let mut turn = FIRST_TURN.max(MIN_STARTS * best.work);
    let (mut searched, mut reluctance, mut order_matters) = (0, 1, false);
    while best.next_degree().is_some() {
        let expected = best.work + GROWTH * best.last_step;
        // Once what is left shrinks from degree to degree, finishing is the safer use of the time. A rival
        // must first catch up, so it cannot win if less is left than was done.
        let is_ending = matches!(best.scores[..], [.., (_, before), (_, last)] if last < before);
        let is_nearly_done = is_ending && GROWTH * best.last_step < best.work;
        if searched + expected > max_work {
            return Err(Halt::Over);
        } else if expected < turn || is_nearly_done {
            best.report();
            best.step()?;
            continue;
        }
        let share = match (is_ending, order_matters) {
            (true, _) => turn / reluctance / WALKERS / 4,
            (false, true) => 2 * turn / WALKERS,
            (false, false) => turn / reluctance / WALKERS,
        };
        let rivals = walkers
            .par_iter_mut()
            .map(|walker| walker.rival(&best, share));
        let rivals: Vec<_> = rivals.collect::<Result<_>>()?;
        let score = best.score();
        for rival in rivals.into_iter().flatten() {
            if rival.score() < best.score() {
                best = rival;
            }
        }
        order_matters |= best.score() + score / 8 < score;
        reluctance = if order_matters {
            1
        } else {
            reluctance * (GROWTH + 1)
        };
        (searched, turn) = (searched + share * WALKERS, turn.saturating_mul(GROWTH));
    }
    Ok(best)
}

struct Walker {
    order: Order,
    /// The order that it last raced.
    raced: Order,
    /// Orders to try before any neighbour.
    hints: Vec<Order>,
    /// The number of steps by which it compares orders, and the best score seen after each.
    depth: usize,
    records: Vec<usize>,
    /// The orders tried since the last record.
    idle: usize,
    random: fastrand::Rng,
}

impl Walker {
    fn new<F: Field>(system: &System<F>, seed: u64) -> Self {
        let given = Order::given(system.symbols.len());
        Self {
            order: given.clone(),
            hints: [Order::diagonal(&system.symbols), vec![given.clone()]].concat(),
            raced: given,
            depth: 1,
            records: Vec::new(),
            idle: 0,
            random: fastrand::Rng::with_seed(seed),
        }
    }

    /// Walks and races for so much work, and gives the best completion that beat the one in hand.
    fn rival<'a, F: Field, const W: usize>(
        &mut self,
        known: &Completion<'a, F, W>,
        work: u64,
    ) -> Result<Option<Completion<'a, F, W>>> {
        let (system, mut winner) = (known.system, None);
        let (mut spent, mut next_race) = (0, work.min(known.work));
        while spent < work {
            system.budget.check_now()?;
            spent += self.wander::<F, W>(system)?;
            if spent < next_race.min(work) || self.order == self.raced {
                continue;
            }
            self.raced = self.order.clone();
            let mut rival = Completion::new(system, &self.order)?;
            let has_won = race(&mut rival, winner.as_ref().unwrap_or(known))?;
            spent += rival.work;
            // While the first degree still improves, walking is the better use of the time.
            next_race = spent + rival.work * if self.depth == 1 { 8 } else { 1 };
            if has_won {
                winner = Some(rival);
            }
        }
        Ok(winner)
    }

    /// Tries one order, moves there if it is close to the records, and tells the work that this took.
    fn wander<F: Field, const W: usize>(&mut self, system: &System<F>) -> Result<u64> {
        let mut order =
            (self.hints.pop()).unwrap_or_else(|| self.order.neighbour(&mut self.random));
        let patience = PATIENCE * system.symbols.len();
        self.idle += 1;
        if self.depth == 1 && self.idle > patience {
            (self.depth, order) = (2, self.order.clone());
        }
        if self.idle > RESTART * patience {
            self.random.shuffle(&mut order.least_first);
            (self.depth, self.idle, self.records) = (1, 0, Vec::new());
        }
        let mut trial = Completion::<F, W>::new(system, &order)?;
        for step in 0..self.depth {
            // The longer no record falls, the further it may stray from the last.
            let slack = if step + 1 < self.depth {
                8
            } else {
                (self.idle / patience).min(4)
            };
            let bar = self
                .records
                .get(step)
                .map_or(usize::MAX, |own| own + own * slack / 128);
            if !advance(&mut trial)? || trial.score() > bar {
                return Ok(trial.work);
            }
        }
        self.records
            .resize(trial.scores.len().max(self.records.len()), usize::MAX);
        for (record, &(_, score)) in self.records.iter_mut().zip(&trial.scores) {
            if score < *record {
                (*record, self.idle) = (score, 0);
            }
        }
        self.order = order;
        Ok(trial.work)
    }
}

/// Completes a rival as far as a known completion, unless it falls behind, and tells whether it won.
fn race<F: Field, const W: usize>(
    rival: &mut Completion<'_, F, W>,
    known: &Completion<'_, F, W>,
) -> Result<bool> {
    // Under a bad order one degree can take a hundred times the work of all before it.
    rival.max_work = MAX_OVERRUN * known.work;
    for &(degree, score) in &known.scores {
        while rival.next_degree().is_some_and(|next| next <= degree) {
            if rival.work > known.work || !advance(rival)? {
                return Ok(false);
            }
        }
        if rival.score() > score + score / 4 {
            return Ok(false);
        }
    }
    rival.max_work = u64::MAX;
    Ok(rival.score() < known.score())
}

/// Takes a step under an order that is only on trial, and tells whether that could be done.
fn advance<F: Field, const W: usize>(trial: &mut Completion<'_, F, W>) -> Result<bool> {
    match trial.step() {
        Err(Halt::Overflowed | Halt::Unfit) => Ok(false),
        Err(Halt::Over) => {
            trial.work = trial.max_work;
            Ok(false)
        }
        outcome => outcome.map(|()| true),
    }
}
