//! A down-set among the generators is a basis by itself, so completion needs no pair within it.

use ahash::AHashSet;
use pasl_core::{Field, HibiPoset, Monomial, Polynomial, Result, Ring, Structure};
use pasl_families::Family;
use pasl_gb::Options;
use pasl_theorems::Method;

use super::{Planner, thresholds};

impl Planner {
    /// Moves the greatest down-set among the generators to the front, and tells the options. They
    /// are in `ring`, which is the family's own or a model of it.
    pub(super) fn with_known_down_set<F: Field>(
        &self,
        family: &dyn Family<F>,
        ring: &Ring<F>,
        generators: &mut [Polynomial<F>],
        options: Options,
    ) -> Result<Options> {
        let Structure::Hibi(poset) = ring.algebra().structure() else {
            return Ok(options);
        };
        if self.options.forbids_shortcuts || !family.has_down_sets() {
            return Ok(options);
        }
        let single = |element: &Polynomial<F>| match element.single_term() {
            Some((own, _)) if matches!(poset.factors(own)[..], [(_, 1)]) => Some(own.clone()),
            _ => None,
        };
        let members = greatest_down_set(poset, generators.iter().filter_map(single).collect())?;
        if members.len() < thresholds::MIN_KNOWN_DOWN_SET {
            return Ok(options);
        }
        let is_other =
            |element: &Polynomial<F>| single(element).is_none_or(|own| !members.contains(&own));
        generators.sort_by_cached_key(is_other);
        self.record(Method::DOWN_SET);
        Ok(options.with_known_basis(generators.partition_point(|element| !is_other(element))))
    }
}

/// Those of these generators that have only others of them below. A generator is a filter of the
/// poset, and covers the filters with one more node.
fn greatest_down_set(
    poset: &HibiPoset,
    mut generators: Vec<Monomial>,
) -> Result<AHashSet<Monomial>> {
    generators.sort_by_cached_key(|own| std::cmp::Reverse(poset.values(own).iter().sum::<u64>()));
    let mut members = AHashSet::new();
    for generator in generators {
        let values = poset.values(&generator);
        let mut can_join: Vec<bool> = values.iter().map(|&value| value == 0).collect();
        // The last node is the bottom, which no filter holds.
        can_join[values.len() - 1] = false;
        for &(upper, lower) in poset.covers() {
            can_join[lower] &= values[upper] > 0;
        }
        let mut is_member = true;
        for node in (0..values.len()).filter(|&node| can_join[node]) {
            let mut larger = values.clone();
            larger[node] = 1;
            is_member = is_member && members.contains(&poset.monomial(&larger)?);
        }
        if is_member {
            members.insert(generator);
        }
    }
    Ok(members)
}
