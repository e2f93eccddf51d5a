//! Short certificates from the three-term Plücker relations: biquadratic final polynomials.
//!
//! If one term of `[Sab][Scd] - [Sac][Sbd] + [Sad][Sbc] = 0` has a vanishing bracket, the relation
//! lets a product of two brackets be exchanged for another. A *cycle* is a list of exchanges that
//! brings some monomial M back to ±M. With the sign -1, it shows that 2M is in the ideal. With the
//! sign +1, if one exchange comes from a relation with no vanishing bracket, it shows that the term
//! which that exchange left out is in the ideal, times the rest of the monomial.
//!
//! Cycles are linear relations among the exchanges' exponent vectors. Elimination finds some, and
//! which depends on the order of the rows, so it is run in many orders and the shortest is kept.

use std::collections::BTreeMap;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Budget, Field, Polynomial, Result, Symbol};

use super::{Identity, Word, unstraightened};
use crate::Stratum;
use crate::chart::{as_bracket, grassmannian};
use crate::subsets::{self, Subset};

/// With more relations than this, the search is not worth its time.
const MOST_RELATIONS: u128 = 100_000;

/// The eliminations together may work on about this many entries of their matrices.
const WORK: usize = 10_000_000;

/// A row with a larger entry is of no use for a short cycle.
const LARGEST_ENTRY: i32 = 64;

/// A product of two brackets.
type Pair = [Subset; 2];

/// The relation `from = sign·to + rest_sign·rest`.
#[derive(Clone, Copy)]
struct Exchange {
    from: Pair,
    to: Pair,
    sign: i64,
    rest: Pair,
    rest_sign: i64,
}

impl Exchange {
    fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            rest_sign: -self.sign * self.rest_sign,
            ..self
        }
    }
}

/// The identity, if the brackets among the generators and the factors have a cycle that was found.
pub(super) fn prove<F: Field>(
    stratum: &Stratum<F>,
    allows_power: bool,
) -> Result<Option<Identity<F>>> {
    let (ring, field, last) = (
        stratum.ring,
        stratum.ring.field(),
        stratum.factors.len() - 1,
    );
    let Some((rank @ 2.., size)) =
        grassmannian(&**ring.algebra()).filter(|(rank, size)| size - rank >= 2)
    else {
        return Ok(None);
    };
    let places = |elements: &[Polynomial<F>]| -> AHashMap<Subset, usize> {
        let brackets = elements.iter().enumerate();
        brackets
            .filter_map(|(place, element)| Some((as_bracket(ring, element)?, place)))
            .collect()
    };
    let (vanishing, nonzero) = (places(stratum.generators), places(stratum.factors));
    let relations =
        subsets::count(rank - 2, size).saturating_mul(subsets::count(4, size - rank + 2));
    let element = &stratum.factors[last];
    if relations > MOST_RELATIONS
        || !stratum.allows_charts(&[])
        || nonzero.keys().any(|subset| vanishing.contains_key(subset))
        || as_bracket(ring, element).is_none() && *element != ring.one()
    {
        return Ok(None);
    }
    let (true_ones, assumed) = exchanges(rank, size, &vanishing, &nonzero);
    let search = Search {
        true_ones,
        assumed,
        is_char_two: field.characteristic() == 2,
    };
    let is_allowed = |proof: &Proof| {
        let power = as_bracket(ring, element).and_then(|subset| proof.product.get(&subset));
        allows_power || power.is_none_or(|&power| power <= 1)
    };
    let Some(mut proof) = search.shortest(&is_allowed, ring.budget())? else {
        return Ok(None);
    };
    if let Some(subset) =
        as_bracket(ring, element).filter(|subset| !proof.product.contains_key(subset))
    {
        let monomials = proof.terms.iter_mut().map(|(_, monomial, _)| monomial);
        monomials
            .chain([&mut proof.product])
            .for_each(|monomial| multiply(monomial, [subset]));
    }

    // Generators and factors may be brackets times numbers.
    let number = |element: &Polynomial<F>| element.coefficients()[0].clone();
    let over = |value: &F::Element, divisor: &F::Element| {
        field.multiply(value, &field.inverse(divisor).unwrap_or(field.zero()))
    };
    let (mut exponents, mut scale) = (
        vec![0; last + 1],
        over(&field.one(), &field.integer(proof.number)),
    );
    exponents[last] = 1;
    for (subset, &exponent) in &proof.product {
        exponents[nonzero[subset]] = exponent;
        (0..exponent).for_each(|_| {
            scale = field.multiply(&scale, &number(&stratum.factors[nonzero[subset]]))
        });
    }
    let mut sums: Vec<Vec<Word<F>>> = vec![Vec::new(); stratum.generators.len()];
    for (sign, mut monomial, rest) in proof.terms {
        let side = usize::from(vanishing.contains_key(&rest[1]));
        multiply(&mut monomial, [rest[1 - side]]);
        let place = vanishing[&rest[side]];
        let value = over(
            &field.multiply(&scale, &field.integer(sign)),
            &number(&stratum.generators[place]),
        );
        let powers = monomial
            .into_iter()
            .map(|(subset, exponent)| (Symbol::Bracket(subsets::indices(subset)), exponent));
        sums[place].push((value, powers.collect()));
    }
    let (ring, cofactors) = unstraightened(ring, sums)?;
    Ok(Some(Identity {
        exponents,
        ring,
        cofactors,
    }))
}

/// The exchanges of nonzero brackets whose rest vanishes, and those whose rest is nonzero.
fn exchanges(
    rank: usize,
    size: usize,
    vanishing: &AHashMap<Subset, usize>,
    nonzero: &AHashMap<Subset, usize>,
) -> (Vec<Exchange>, Vec<Exchange>) {
    let (mut true_ones, mut assumed) = (Vec::new(), Vec::new());
    let is_nonzero = |pair: &Pair| pair.iter().all(|subset| nonzero.contains_key(subset));
    for shared in subsets::all(rank - 2, size) {
        let others = subsets::elements(subsets::first(size) ^ shared).map(|element| 1 << element);
        for (a, b, c, d) in others.tuple_combinations::<(Subset, _, _, _)>() {
            let terms = [
                ([a | b, c | d], 1),
                ([a | c, b | d], -1),
                ([a | d, b | c], 1),
            ];
            let terms = terms.map(|(pair, sign)| (pair.map(|own| own | shared), sign));
            for turn in 0..3 {
                let [(from, first), (to, second), (rest, third)] =
                    [0, 1, 2].map(|place| terms[(place + turn) % 3]);
                let exchange = Exchange {
                    from,
                    to,
                    sign: -first * second,
                    rest,
                    rest_sign: -first * third,
                };
                if !(is_nonzero(&from) && is_nonzero(&to)) {
                    continue;
                } else if rest.iter().any(|subset| vanishing.contains_key(subset)) {
                    true_ones.push(exchange);
                } else if is_nonzero(&rest) {
                    assumed.push(exchange);
                }
            }
        }
    }
    (true_ones, assumed)
}

type Monomial = BTreeMap<Subset, u64>;

fn multiply(monomial: &mut Monomial, brackets: impl IntoIterator<Item = Subset>) {
    brackets
        .into_iter()
        .for_each(|subset| *monomial.entry(subset).or_default() += 1);
}

/// `number·product` is the sum of the terms: each a sign, a monomial and a pair with a vanishing bracket.
struct Proof {
    number: i64,
    product: Monomial,
    terms: Vec<(i64, Monomial, Pair)>,
}

impl Proof {
    /// Carries out a cycle, taking next the exchange that asks for fewest new brackets. If
    /// `is_assumed`, the first exchange is the one with no vanishing bracket.
    fn new(mut cycle: Vec<Exchange>, is_assumed: bool) -> Self {
        let (mut start, mut held, mut order) = (Monomial::new(), Vec::new(), Vec::new());
        while let Some(place) = (0..cycle.len()).min_by_key(|&place| {
            let lacking = cycle[place]
                .from
                .iter()
                .filter(|subset| !held.contains(*subset));
            lacking.count()
        }) {
            let exchange = cycle.remove(place);
            for subset in exchange.from {
                match held.iter().position(|&other| other == subset) {
                    Some(place) => drop(held.swap_remove(place)),
                    None => multiply(&mut start, [subset]),
                }
            }
            held.extend(exchange.to);
            order.push(exchange);
        }
        // At each step, start = sign·current + the terms so far.
        let (mut current, mut sign, mut terms) = (start.clone(), 1, Vec::new());
        for exchange in order {
            exchange
                .from
                .iter()
                .for_each(|subset| *current.entry(*subset).or_default() -= 1);
            current.retain(|_, exponent| *exponent > 0);
            terms.push((sign * exchange.rest_sign, current.clone(), exchange.rest));
            multiply(&mut current, exchange.to);
            sign *= exchange.sign;
        }
        if !is_assumed {
            return Self {
                number: 2,
                product: start,
                terms,
            };
        }
        let (sign, mut product, rest) = terms.remove(0);
        multiply(&mut product, rest);
        Self {
            number: -sign,
            product,
            terms,
        }
    }

    fn size(&self) -> (u64, usize) {
        (self.product.values().sum(), self.terms.len())
    }
}

struct Search {
    true_ones: Vec<Exchange>,
    assumed: Vec<Exchange>,
    is_char_two: bool,
}

impl Search {
    fn shortest(
        mut self,
        is_allowed: &dyn Fn(&Proof) -> bool,
        budget: &Budget,
    ) -> Result<Option<Proof>> {
        let brackets = self
            .true_ones
            .iter()
            .flat_map(|exchange| [exchange.from, exchange.to].concat());
        let columns: AHashMap<Subset, usize> = brackets.unique().zip(0..).collect();
        let is_covered = |exchange: &Exchange| {
            exchange
                .from
                .iter()
                .chain(&exchange.to)
                .all(|subset| columns.contains_key(subset))
        };
        self.assumed.retain(is_covered);
        let entries = self.true_ones.len() * (columns.len() + self.true_ones.len());
        let (mut best, mut random): (Option<Proof>, _) = (None, fastrand::Rng::with_seed(0));
        for _ in 0..WORK / entries.max(WORK / 256) {
            let (mut echelon, mut cycles) = (
                Echelon {
                    columns: &columns,
                    pivots: Vec::new(),
                    used: Vec::new(),
                },
                Vec::new(),
            );
            for &exchange in &self.true_ones {
                budget.check()?;
                let cycle = echelon
                    .reduce(exchange, true)
                    .filter(|cycle| !self.is_char_two && sign(cycle) < 0);
                cycles.extend(cycle.map(|cycle| (cycle, false)));
            }
            self.assumed.retain(|&exchange| {
                let cycle = echelon
                    .reduce(exchange, false)
                    .filter(|cycle| self.is_char_two || sign(cycle) > 0);
                cycle.map(|cycle| cycles.push((cycle, true))).is_some()
            });
            cycles.sort_by_key(|(cycle, _)| cycle.len());
            let mut proofs = cycles
                .into_iter()
                .map(|(cycle, is_assumed)| Proof::new(cycle, is_assumed));
            best = best
                .into_iter()
                .chain(proofs.find(is_allowed))
                .min_by_key(Proof::size);
            if best.is_none() {
                break;
            }
            random.shuffle(&mut self.true_ones);
        }
        Ok(best)
    }
}

fn sign(cycle: &[Exchange]) -> i64 {
    cycle.iter().map(|exchange| exchange.sign).product()
}

/// Rows in echelon form. Each has an exponent for each bracket, and then one for each used exchange.
struct Echelon<'a> {
    columns: &'a AHashMap<Subset, usize>,
    /// A column, and a row that has 1 or -1 there.
    pivots: Vec<(usize, Vec<i32>)>,
    used: Vec<Exchange>,
}

impl Echelon<'_> {
    /// A cycle that starts with the exchange, if the rows give one. Otherwise it may become a row.
    fn reduce(&mut self, exchange: Exchange, may_keep: bool) -> Option<Vec<Exchange>> {
        let width = self.columns.len();
        let mut row = vec![0; width + self.used.len()];
        exchange
            .from
            .iter()
            .for_each(|subset| row[self.columns[subset]] -= 1);
        exchange
            .to
            .iter()
            .for_each(|subset| row[self.columns[subset]] += 1);
        for (column, pivot) in &self.pivots {
            let factor: i32 = row[*column] * pivot[*column];
            if factor.abs() > LARGEST_ENTRY {
                return None;
            } else if factor != 0 {
                row.iter_mut()
                    .zip(pivot)
                    .for_each(|(own, other)| *own -= factor * other);
            }
        }
        if row.iter().any(|entry| entry.abs() > LARGEST_ENTRY) {
            return None;
        } else if row[..width].iter().all(|&entry| entry == 0) {
            let repeated = |(&count, &other): (&i32, &Exchange)| {
                std::iter::repeat_n(
                    if count > 0 { other } else { other.reversed() },
                    count.unsigned_abs() as usize,
                )
            };
            return Some(
                [exchange]
                    .into_iter()
                    .chain(row[width..].iter().zip(&self.used).flat_map(repeated))
                    .collect(),
            );
        }
        let column = row[..width]
            .iter()
            .position(|entry| entry.abs() == 1)
            .filter(|_| may_keep)?;
        row.push(1);
        self.pivots.push((column, row));
        self.used.push(exchange);
        None
    }
}
