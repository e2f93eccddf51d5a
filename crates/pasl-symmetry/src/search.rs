//! The search for the permutations that keep some ideals and sets.
//!
//! First it finds the *classes*, within which any two places can be exchanged. That takes two tests
//! for a whole axis. Any other symmetry permutes the classes, and those are found as the automorphisms
//! of a graph are: fix one class after another until colours tell all apart, and then, from the last
//! back, look for a symmetry that fixes the earlier ones and moves this one to each of its colour.

use itertools::Itertools;
use pasl_core::{Field, Result};

use crate::hypergraph::{Hypergraph, colour};
use crate::members::Members;
use crate::{Action, Kept, Permutation};

/// Dense generators with unrelated coefficients have every symmetry in their contents and none in
/// fact. After this many dead ends, the search settles for the subgroup that it has.
const MAX_DEAD_ENDS: usize = 500;

/// The classes, and permutations of them that generate the group together with the exchanges.
pub(crate) fn search<F: Field>(
    action: &Action<F>,
    kept: &[Kept<'_, F>],
) -> Result<(Vec<Vec<usize>>, Vec<Permutation>)> {
    let members = kept.iter().map(|kept| Members::new(action, kept));
    let mut search = Search {
        action,
        members: members.collect::<Result<_>>()?,
        classes: Vec::new(),
        dead_ends: 0,
    };
    search.find_classes()?;
    let others = search.find_others()?;
    Ok((search.classes, others))
}

struct Search<'a, F: Field> {
    action: &'a Action<F>,
    members: Vec<Members<'a, F>>,
    classes: Vec<Vec<usize>>,
    dead_ends: usize,
}

/// The hypergraph on the classes, with its colours before each class of the base is fixed, and after.
struct Path {
    graph: Hypergraph,
    base: Vec<usize>,
    colours: Vec<Vec<u64>>,
}

impl<F: Field> Search<'_, F> {
    fn is_symmetry(&mut self, permutation: &Permutation) -> Result<bool> {
        let mut is_kept = self.action.indices().admits(permutation);
        for members in &mut self.members {
            is_kept = is_kept && members.are_kept_by(&|word| vec![word.permuted(permutation)])?;
        }
        Ok(is_kept)
    }

    /// The frames of the ring, and the contents of all terms or only of the essential ones.
    fn hypergraph(&self, is_whole: bool) -> Result<Hypergraph> {
        let (ring, mut graph) = (self.action.ring(), Hypergraph::default());
        for (level, frames) in self.action.indices().frames().into_iter().enumerate() {
            for frame in frames {
                let points = frame.into_iter().map(|place| (place, 1));
                graph.insert(colour(("frame", level)), points);
            }
        }
        for (number, members) in self.members.iter().enumerate() {
            let essential = members.essential().count();
            let count = if is_whole { usize::MAX } else { essential };
            for monomial in members
                .elements()
                .take(count)
                .flat_map(|own| own.monomials())
            {
                ring.budget().check()?;
                let content = ring.algebra().content(monomial);
                graph.insert(colour(number), content.into_iter().enumerate());
            }
        }
        Ok(graph)
    }

    fn find_classes(&mut self) -> Result<()> {
        let (indices, graph) = (self.action.indices(), self.hypergraph(false)?);
        let kinds = indices.kinds().iter().map(colour).collect();
        let colours = graph.refine(kinds, self.action.ring().budget())?;
        let axis = |place| indices.axes().position(|own| own.places().contains(&place));
        let cells = (0..indices.count()).into_group_map_by(|&place| (axis(place), colours[place]));
        let are_exchanged = |search: &mut Self, places: &[usize]| -> Result<bool> {
            for permutation in Permutation::generating(indices.count(), places) {
                if !graph.is_kept_by(permutation.images()) || !search.is_symmetry(&permutation)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        for cell in cells.into_values().sorted() {
            if are_exchanged(self, &cell)? {
                self.classes.push(cell);
                continue;
            }
            let first = self.classes.len();
            'places: for place in cell {
                for class in first..self.classes.len() {
                    if are_exchanged(self, &[self.classes[class][0], place])? {
                        self.classes[class].push(place);
                        continue 'places;
                    }
                }
                self.classes.push(vec![place]);
            }
        }
        self.classes.sort_unstable();
        Ok(())
    }

    fn path(&self) -> Result<Path> {
        let (indices, budget) = (self.action.indices(), self.action.ring().budget());
        let mut numbers = vec![0; indices.count()];
        for (number, class) in self.classes.iter().enumerate() {
            class.iter().for_each(|&place| numbers[place] = number);
        }
        let graph = self.hypergraph(true)?.merged(&numbers);
        let kind = |class: &Vec<usize>| colour((&indices.kinds()[class[0]], class.len()));
        let mut last = graph.refine(self.classes.iter().map(kind).collect(), budget)?;
        let (mut base, mut colours) = (Vec::new(), Vec::new());
        while let Some(class) = (0..last.len()).find(|&own| last[own + 1..].contains(&last[own])) {
            let next = graph.refine(fixing(&last, class), budget)?;
            colours.push(std::mem::replace(&mut last, next));
            base.push(class);
        }
        colours.push(last);
        Ok(Path {
            graph,
            base,
            colours,
        })
    }

    fn find_others(&mut self) -> Result<Vec<Permutation>> {
        let (path, mut found) = (self.path()?, Vec::new());
        // The least class in the orbit of each, under those found so far.
        let mut orbits: Vec<usize> = (0..self.classes.len()).collect();
        for (level, &class) in path.base.iter().enumerate().rev() {
            let colours = &path.colours[level];
            for target in (0..colours.len()).filter(|&own| colours[own] == colours[class]) {
                if orbits[target] == orbits[class] || orbits[target] != target {
                    continue;
                }
                let Some(images) = self.extend(&path, level + 1, fixing(colours, target))? else {
                    continue;
                };
                for (own, &image) in images.iter().enumerate() {
                    let (least, other) = (
                        orbits[own].min(orbits[image]),
                        orbits[own].max(orbits[image]),
                    );
                    (orbits.iter_mut().filter(|orbit| **orbit == other))
                        .for_each(|orbit| *orbit = least);
                }
                found.push(self.of_places(&images)?);
            }
        }
        Ok(found)
    }

    /// The images of the classes under a symmetry that takes the path's colours at a level to these.
    fn extend(
        &mut self,
        path: &Path,
        level: usize,
        colours: Vec<u64>,
    ) -> Result<Option<Vec<usize>>> {
        if self.dead_ends >= MAX_DEAD_ENDS {
            return Ok(None);
        }
        let colours = path.graph.refine(colours, self.action.ring().budget())?;
        let wanted = &path.colours[level];
        let like = |class: usize| colours.iter().positions(move |&own| own == wanted[class]);
        if colours.iter().sorted().eq(wanted.iter().sorted()) {
            if let Some(&class) = path.base.get(level) {
                for target in like(class) {
                    if let Some(images) = self.extend(path, level + 1, fixing(&colours, target))? {
                        return Ok(Some(images));
                    }
                }
                return Ok(None);
            }
            let images: Vec<usize> = (0..wanted.len()).flat_map(like).collect();
            if path.graph.is_kept_by(&images) && self.is_symmetry(&self.of_places(&images)?)? {
                return Ok(Some(images));
            }
        }
        self.dead_ends += 1;
        Ok(None)
    }

    /// The permutation that takes each class to its image, and keeps the order within it.
    fn of_places(&self, of_classes: &[usize]) -> Result<Permutation> {
        let mut images = vec![0; self.action.indices().count()];
        for (class, &image) in self.classes.iter().zip(of_classes) {
            for (&place, &target) in class.iter().zip(&self.classes[image]) {
                images[place] = target;
            }
        }
        Permutation::new(images)
    }
}

/// The colours with one class set apart.
fn fixing(colours: &[u64], class: usize) -> Vec<u64> {
    let mut colours = colours.to_vec();
    colours[class] = colour(("fixed", colours[class]));
    colours
}
