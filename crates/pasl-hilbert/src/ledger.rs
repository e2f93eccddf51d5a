//! How many leading monomials each multidegree of one degree still lacks.
//!
//! A symmetry of an ideal keeps the dimension of the quotient in each multidegree, though not the
//! leading monomials. So the number of monomials outside the leading ones, less the number that a
//! multidegree lacks, is constant on each orbit. One finished multidegree settles its whole orbit.

/// The multidegrees of one degree, numbered from 0, with what is known of each.
#[derive(Clone, Debug)]
pub struct Ledger {
    /// For each, an earlier one of its orbit, or itself.
    parents: Vec<usize>,
    /// For each, its count if that is known, and the number of its new elements once it is finished.
    entries: Vec<(Option<i128>, Option<usize>)>,
}

impl Ledger {
    /// So many multidegrees, of which the pairs are known to share an orbit.
    pub fn new(count: usize, pairs: impl IntoIterator<Item = [usize; 2]>) -> Self {
        let mut parents = Vec::from_iter(0..count);
        for pair in pairs {
            let [first, second] = pair.map(|own| crate::pivot::find_root(&mut parents, own));
            parents[first.max(second)] = first.min(second);
        }
        for own in 0..count {
            parents[own] = parents[parents[own]];
        }
        Self {
            parents,
            entries: vec![(None, None); count],
        }
    }

    /// The first multidegree in the orbit of each.
    pub fn orbits(&self) -> &[usize] {
        &self.parents
    }

    /// Records how many monomials are outside the leading ones of lower degree. The count may be off
    /// by any number that is constant on the orbit.
    pub fn count(&mut self, multidegree: usize, outside: i128) {
        self.entries[multidegree].0 = Some(outside);
    }

    /// Records that a multidegree is finished, and has so many new elements.
    pub fn finish(&mut self, multidegree: usize, found: usize) {
        self.entries[multidegree].1 = Some(found);
    }

    /// The count that each orbit must come down to, where that is known.
    fn goals(&self) -> Vec<Option<i128>> {
        let mut goals = vec![None; self.parents.len()];
        for (&orbit, &(count, found)) in self.parents.iter().zip(&self.entries) {
            goals[orbit] =
                goals[orbit].or(count.zip(found).map(|(count, found)| count - found as i128));
        }
        goals
    }

    /// The multidegrees to finish in full: those with no count, and in each orbit with no goal the one
    /// that lacks least. Among equals it is the one of least `cost`.
    pub fn to_settle(&self, cost: &dyn Fn(usize) -> usize) -> Vec<usize> {
        let (goals, mut chosen, mut uncounted) =
            (self.goals(), vec![None; self.parents.len()], Vec::new());
        for (own, (&orbit, &entry)) in self.parents.iter().zip(&self.entries).enumerate() {
            match entry {
                (None, None) => uncounted.push(own),
                (Some(count), None) if goals[orbit].is_none() => {
                    let own = (count, cost(own), own);
                    chosen[orbit] = Some(chosen[orbit].map_or(own, |other| own.min(other)));
                }
                _ => {}
            }
        }
        uncounted.extend(chosen.into_iter().flatten().map(|(_, _, own)| own));
        uncounted
    }

    /// Once those are finished, each other multidegree that lacks anything, and how much. There is no
    /// answer if the counts show that the orbits are not those of a symmetry.
    pub fn missing(&self) -> Option<Vec<(usize, usize)>> {
        let (goals, mut missing) = (self.goals(), Vec::new());
        for (own, (&orbit, &(count, found))) in self.parents.iter().zip(&self.entries).enumerate() {
            let Some(count) = count else {
                continue;
            };
            match (usize::try_from(count - goals[orbit]?).ok()?, found) {
                (0, None) => {}
                (lack, None) => missing.push((own, lack)),
                (lack, Some(found)) if lack == found => {}
                _ => return None,
            }
        }
        Some(missing)
    }
}
