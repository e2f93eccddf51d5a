//! Counting the monomials of a Hibi ring outside a monomial ideal.
//!
//! A monomial is a multichain of filters. It lies on exactly one walk from the smallest filter to
//! the largest that adds one node at a time, in ascending order between the filters it uses. All
//! walks advance together, and those are merged that reach the same filter with the same *threats*:
//! for each generator of the ideal that can still come to divide the monomial, the slack it lacks.
//!
//! In the even part of a Hibi ring filters are used in pairs. The first of a pair bears the degree,
//! and an even node is added only between pairs.

use std::collections::BTreeMap;

use ahash::AHashMap;
use pasl_core::{Budget, HibiPoset, Monomial, Result};
use pasl_monomial::DivisorIndex;
use rayon::prelude::*;
use smallvec::SmallVec;

use crate::HilbertSeries;
use crate::numerator::Numerator;

type Filter = Vec<bool>;

/// How often each factor `1 - t^degree` occurs.
type Denominator = BTreeMap<u64, usize>;

/// The minimal threats, as ascending positions in a list of vectors.
type Threats = Vec<u32>;

/// All that the rest of a walk depends on.
#[derive(PartialEq, Eq, Hash)]
struct State {
    threats: Threats,
    /// Whether the last filter used is the first of a pair.
    is_unpaired: bool,
}

/// The walks that reach a filter by adding the node `last`, counted by degree.
struct Arrival {
    last: usize,
    denominator: Denominator,
    vectors: Vec<Monomial>,
    walks: AHashMap<State, Numerator>,
}

pub(crate) fn series(
    poset: &HibiPoset,
    generators: &[Monomial],
    budget: &Budget,
) -> Result<HilbertSeries> {
    if generators.iter().any(Monomial::is_one) {
        return Ok(HilbertSeries::zero());
    }
    let slacks = |generator: &Monomial| Monomial::new(&poset.slacks(generator).collect::<Vec<_>>());
    let vectors: Vec<Monomial> = generators.iter().map(slacks).collect::<Result<_, _>>()?;
    let state = State {
        threats: (0..vectors.len() as u32).collect(),
        is_unpaired: false,
    };
    let walks = AHashMap::from_iter([(state, Numerator::one())]);
    let start = Arrival {
        last: 0,
        denominator: Denominator::new(),
        vectors,
        walks,
    };
    let nodes = poset.degrees().len();
    let mut layer: AHashMap<Filter, Vec<Arrival>> =
        AHashMap::from_iter([((0..nodes).map(|node| node == 0).collect(), vec![start])]);
    // The last step adds the bottom, which ends every threat.
    for _ in 1..nodes {
        let stops: Vec<(Filter, Vec<Arrival>)> = layer.drain().collect();
        let advance = |(filter, arrivals): (Filter, Vec<Arrival>)| {
            Stop::new(poset, filter, arrivals, budget)?.depart()
        };
        let departures: Vec<Vec<(Filter, Arrival)>> =
            stops.into_par_iter().map(advance).collect::<Result<_>>()?;
        for (filter, arrival) in departures.into_iter().flatten() {
            layer.entry(filter).or_default().push(arrival);
        }
    }
    let mut sum = HilbertSeries::zero();
    for arrival in layer.into_values().flatten() {
        let factors = arrival
            .denominator
            .iter()
            .flat_map(|(&degree, &count)| std::iter::repeat_n(degree, count));
        for numerator in arrival.walks.into_values() {
            sum = sum.add(&HilbertSeries::new(
                numerator.into_integers(),
                factors.clone().collect(),
            )?);
        }
    }
    Ok(sum)
}

/// All the walks at one filter.
struct Stop<'a> {
    poset: &'a HibiPoset,
    budget: &'a Budget,
    filter: Filter,
    degree: u64,
    denominator: Denominator,
    universe: Universe,
    /// For each state, the walks with each last node.
    walks: AHashMap<State, SmallVec<[(usize, Numerator); 2]>>,
}

impl<'a> Stop<'a> {
    fn new(
        poset: &'a HibiPoset,
        filter: Filter,
        arrivals: Vec<Arrival>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut denominator = Denominator::new();
        for (&degree, &count) in arrivals.iter().flat_map(|arrival| &arrival.denominator) {
            let most = denominator.entry(degree).or_default();
            *most = count.max(*most);
        }
        let supplied = poset
            .covers()
            .iter()
            .map(|&(upper, lower)| u64::from(filter[upper] && !filter[lower]));
        let supplied = Monomial::new(&supplied.collect::<Vec<_>>())?;
        let universe = Universe::new(
            arrivals.iter().flat_map(|arrival| &arrival.vectors),
            &supplied,
            budget,
        )?;
        let mut walks: AHashMap<State, SmallVec<[(usize, Numerator); 2]>> = AHashMap::new();
        for arrival in arrivals {
            let positions: Vec<u32> = arrival
                .vectors
                .iter()
                .map(|vector| universe.positions[vector])
                .collect();
            for (mut state, mut numerator) in arrival.walks {
                budget.check()?;
                for (&degree, &count) in &denominator {
                    for _ in arrival.denominator.get(&degree).copied().unwrap_or(0)..count {
                        numerator.include_factor(degree)?;
                    }
                }
                state
                    .threats
                    .iter_mut()
                    .for_each(|threat| *threat = positions[*threat as usize]);
                state.threats.sort_unstable();
                walks
                    .entry(state)
                    .or_default()
                    .push((arrival.last, numerator));
            }
        }
        let values: Vec<u64> = filter.iter().map(|&inside| inside.into()).collect();
        let degree = poset.degree_of(&values);
        Ok(Self {
            poset,
            budget,
            filter,
            degree,
            denominator,
            universe,
            walks,
        })
    }

    /// Uses the filter any number of times, and then adds a node.
    fn depart(mut self) -> Result<Vec<(Filter, Arrival)>> {
        let (mut exits, width) = (self.exits(), self.poset.width());
        for (
            State {
                mut threats,
                is_unpaired,
            },
            arrivals,
        ) in std::mem::take(&mut self.walks)
        {
            // Every count gets the denominator 1 - t^degree, which only unlimited use needs.
            let mut total = Numerator::default();
            for (last, mut numerator) in arrivals {
                total.add(&numerator, 0)?;
                numerator.include_factor(self.degree)?;
                for exit in exits.iter_mut().filter(|exit| exit.node > last) {
                    exit.admit(&threats, is_unpaired, &numerator, 0)?;
                }
            }
            let mut limited = total.clone();
            limited.include_factor(self.degree)?;
            for uses in 1_u64.. {
                self.budget.check()?;
                let Some(lowered) = self.universe.lower(&threats) else {
                    break;
                };
                let is_settled = lowered
                    .iter()
                    .all(|&threat| self.universe.lowered[threat as usize] == threat);
                // Once the threats are settled, each further generator is a term of 1 / (1 - t^degree).
                let (numerator, counts) = if is_settled {
                    (&total, width)
                } else {
                    (&limited, 1)
                };
                for uses in uses..uses + counts {
                    let open = u64::from(is_unpaired);
                    let generators = (open + uses).div_ceil(width) - open;
                    let is_unpaired = !(open + uses).is_multiple_of(width);
                    for exit in &mut exits {
                        exit.admit(&lowered, is_unpaired, numerator, generators * self.degree)?;
                    }
                }
                if is_settled {
                    break;
                }
                threats = lowered;
            }
        }
        *self.denominator.entry(self.degree).or_default() += 1;
        Ok(exits.into_iter().map(|exit| self.arrival(exit)).collect())
    }

    fn exits(&self) -> Vec<Exit> {
        let covers = self.poset.covers();
        let mut can_join: Vec<bool> = self.filter.iter().map(|inside| !inside).collect();
        covers
            .iter()
            .for_each(|&(upper, lower)| can_join[lower] &= self.filter[upper]);
        let exit = |node: usize| {
            let closed: Vec<usize> = (0..covers.len())
                .filter(|&cover| covers[cover].1 == node)
                .collect();
            let survives = self
                .universe
                .vectors
                .iter()
                .map(|vector| closed.iter().all(|&cover| vector.get(cover) == 0));
            Exit {
                node,
                is_even: self.poset.step(node) == 2,
                survives: survives.collect(),
                walks: AHashMap::new(),
            }
        };
        (0..can_join.len())
            .filter(|&node| can_join[node])
            .map(exit)
            .collect()
    }

    /// The walks through an exit, with only the vectors that they mention.
    fn arrival(&self, exit: Exit) -> (Filter, Arrival) {
        let (mut vectors, mut renamed) = (Vec::new(), vec![None; self.universe.vectors.len()]);
        let mut rename = |threat: u32| {
            *renamed[threat as usize].get_or_insert_with(|| {
                vectors.push(self.universe.vectors[threat as usize].clone());
                vectors.len() as u32 - 1
            })
        };
        let renamed_walks = exit.walks.into_iter().map(|(mut state, numerator)| {
            state
                .threats
                .iter_mut()
                .for_each(|threat| *threat = rename(*threat));
            (state, numerator)
        });
        let walks = renamed_walks.collect();
        let mut filter = self.filter.clone();
        filter[exit.node] = true;
        (
            filter,
            Arrival {
                last: exit.node,
                denominator: self.denominator.clone(),
                vectors,
                walks,
            },
        )
    }
}

/// The walks that leave a filter by adding one node.
struct Exit {
    node: usize,
    is_even: bool,
    /// Whether a threat lacks nothing on the covers above the node, which get no more slack.
    survives: Vec<bool>,
    walks: AHashMap<State, Numerator>,
}

impl Exit {
    fn admit(
        &mut self,
        threats: &[u32],
        is_unpaired: bool,
        numerator: &Numerator,
        shift: u64,
    ) -> Result<()> {
        if is_unpaired && self.is_even {
            return Ok(());
        }
        let surviving = threats
            .iter()
            .copied()
            .filter(|&threat| self.survives[threat as usize]);
        self.walks
            .entry(State {
                threats: surviving.collect(),
                is_unpaired,
            })
            .or_default()
            .add(numerator, shift)
    }
}

/// Every threat that can arise at one filter, with their relations worked out once.
struct Universe {
    vectors: Vec<Monomial>,
    positions: AHashMap<Monomial, u32>,
    /// What each threat becomes when the filter is used once.
    lowered: Vec<u32>,
    /// The other threats below each one, listed when first needed.
    divisors: Vec<Option<Vec<u32>>>,
    index: DivisorIndex,
    is_present: Vec<bool>,
}

impl Universe {
    fn new<'v>(
        arriving: impl Iterator<Item = &'v Monomial>,
        supplied: &Monomial,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut vectors, mut positions): (Vec<Monomial>, AHashMap<Monomial, u32>) =
            Default::default();
        for mut vector in arriving.cloned() {
            while !positions.contains_key(&vector) {
                budget.check()?;
                positions.insert(vector.clone(), vectors.len() as u32);
                let lowered = vector.excess(supplied);
                vectors.push(std::mem::replace(&mut vector, lowered));
            }
        }
        let lowered = vectors
            .iter()
            .map(|vector| positions[&vector.excess(supplied)])
            .collect();
        let (index, count) = (vectors.iter().cloned().collect(), vectors.len());
        Ok(Self {
            vectors,
            positions,
            lowered,
            divisors: vec![None; count],
            index,
            is_present: vec![false; count],
        })
    }

    /// The minimal threats after one use of the filter, unless the monomial is now in the ideal.
    fn lower(&mut self, threats: &[u32]) -> Option<Threats> {
        let mut lowered: Threats = threats
            .iter()
            .map(|&threat| self.lowered[threat as usize])
            .collect();
        if lowered
            .iter()
            .any(|&threat| self.vectors[threat as usize].is_one())
        {
            return None;
        }
        if lowered.len() < 2 {
            return Some(lowered);
        }
        lowered.sort_unstable();
        lowered.dedup();
        lowered
            .iter()
            .for_each(|&threat| self.is_present[threat as usize] = true);
        let is_minimal = |&threat: &u32| {
            let divisors = self.divisors[threat as usize].get_or_insert_with(|| {
                let divisors = self.index.divisors(&self.vectors[threat as usize]);
                divisors
                    .map(|divisor| divisor as u32)
                    .filter(|&divisor| divisor != threat)
                    .collect()
            });
            !divisors
                .iter()
                .any(|&divisor| self.is_present[divisor as usize])
        };
        let minimal = lowered.iter().copied().filter(is_minimal).collect();
        lowered
            .iter()
            .for_each(|&threat| self.is_present[threat as usize] = false);
        Some(minimal)
    }
}
