//! The images of a component under the permutations that keep the ideal and the factors.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Field, Polynomial, Result};
use pasl_symmetry::{Action, Group, Permutation};

use crate::coordinates::Coordinates;
use crate::description::Description;

pub(crate) struct Symmetry<'a, F: Field> {
    coordinates: &'a Coordinates<F>,
    action: Action<F>,
    /// The generators of the working ring.
    variables: &'a [Polynomial<F>],
    /// The place of each of those.
    places: AHashMap<&'a Polynomial<F>, usize>,
    /// The group's generators, each with the images of the variables.
    generators: Vec<(Permutation, Vec<Polynomial<F>>)>,
}

/// Tells of each element whether it vanishes on a component.
type Evaluation<'a, F> = &'a mut dyn FnMut(&[Polynomial<F>]) -> Result<Vec<bool>>;

impl<'a, F: Field> Symmetry<'a, F> {
    pub(crate) fn new(
        coordinates: &'a Coordinates<F>,
        variables: &'a [Polynomial<F>],
        group: &Group,
    ) -> Result<Self> {
        let mut symmetry = Self {
            coordinates,
            action: Action::new(&coordinates.original)?,
            variables,
            places: variables.iter().zip(0..).collect(),
            generators: Vec::new(),
        };
        for permutation in group.generators() {
            let images = symmetry.images(&permutation)?;
            symmetry.generators.push((permutation, images));
        }
        Ok(symmetry)
    }

    /// The image of each variable, which is a variable up to sign.
    fn images(&self, permutation: &Permutation) -> Result<Vec<Polynomial<F>>> {
        let coordinates = self.coordinates;
        let originals: Vec<Polynomial<F>> = self
            .variables
            .iter()
            .map(|own| coordinates.restore(own))
            .try_collect()?;
        coordinates.translate(&self.action.permute_all(&originals, permutation)?)
    }

    fn apply(
        &self,
        elements: &[Polynomial<F>],
        images: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let ring = &self.coordinates.ring;
        let image = |generator: &pasl_core::Monomial| {
            Ok(images[self.places[&ring.monomial(generator.clone())]].clone())
        };
        elements
            .iter()
            .map(|own| Ok(ring.monic(&ring.substitute(own, ring, image)?)))
            .collect()
    }

    /// The orbit of a component, which comes first in it.
    pub(crate) fn orbit(
        &self,
        first: Description<F>,
        vanishes: Evaluation<F>,
    ) -> Result<Vec<Description<F>>> {
        let ring = &self.coordinates.ring;
        let Some((any, _)) = self.generators.first() else {
            return Ok(vec![first]);
        };
        // Then it is the only component on which just those coordinates vanish.
        let is_plain = first.further.is_empty()
            && first
                .nonzero
                .iter()
                .all(|own| self.places.contains_key(own));
        let mut alike: AHashMap<Vec<usize>, Vec<usize>> =
            AHashMap::from([(first.vanishing.clone(), vec![0])]);
        let (mut orbit, mut paths) = (vec![first], vec![Permutation::identity(any.images().len())]);
        let mut done = 0;
        while done < orbit.len() {
            'images: for (permutation, images) in &self.generators {
                ring.budget().check()?;
                let source = &orbit[done];
                let moved = |&place: &usize| self.places[&ring.monic(&images[place])];
                let vanishing = source.vanishing.iter().map(moved).sorted().collect_vec();
                let rivals = alike.entry(vanishing.clone()).or_default();
                if is_plain && !rivals.is_empty() {
                    continue;
                }
                let image = Description {
                    dimension: source.dimension,
                    vanishing,
                    further: self.apply(&source.further, images)?,
                    nonzero: self.apply(&source.nonzero, images)?,
                };
                // Two components are equal if the description of one holds at the other's generic point.
                for &rival in rivals.iter() {
                    let back = self.images(&paths[rival].inverse())?;
                    if !vanishes(&self.apply(&image.further, &back)?)?.contains(&false)
                        && !vanishes(&self.apply(&image.nonzero, &back)?)?.contains(&true)
                    {
                        continue 'images;
                    }
                }
                rivals.push(orbit.len());
                paths.push(paths[done].then(permutation));
                orbit.push(image);
            }
            done += 1;
        }
        Ok(orbit)
    }
}
