//! Betti numbers by content: to use an ideal's symmetry, to show them by several degrees, and to
//! read them as characters.

use std::collections::BTreeMap;

use ahash::AHashMap;
use bideterminant::Side;
use pasl_characters::{Multiplicities, Partition, decompose};
use pasl_core::{BigInt, Error, Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_families::Multigrading;
use pasl_symmetry::{Axis, Group, Indices, is_stable};
use pasl_syzygy::{BettiTable, Contents};
use pasl_theorems::Method;

use super::Planner;
use super::resolutions::{Module, Presented};

/// Finding the representative of a content takes a step for each coset of the free permutations.
/// With more than this many, that costs more than it saves.
const MAX_COSETS: u32 = 256;

/// A Betti table, with its ranks in more detail. What was not asked for is empty.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GradedBetti {
    /// The ranks by degree.
    pub table: BettiTable,
    /// The nonzero ranks by homological degree and multidegree.
    pub multigraded: BTreeMap<(usize, Vec<u64>), BigInt>,
    /// The multiplicities by homological degree, and shapes on the rows and on the columns.
    pub characters: BTreeMap<(usize, [Partition; 2]), usize>,
}

impl Planner {
    /// The Betti numbers of a quotient by an ideal: by a `grading` that the ideal respects, and as
    /// representations if it asks for `characters`.
    #[inline(never)]
    pub fn graded_betti<F: Field>(
        &self,
        module: Module<F>,
        length: Option<usize>,
        grading: Option<&Multigrading>,
        characters: bool,
    ) -> Result<GradedBetti> {
        let (ring, mut found) = (module.ring, GradedBetti::default());
        if characters && ring.field().characteristic() != 0 {
            return Err(Error::Invalid(format!(
                "--characters needs characteristic 0: over {} a resolution is no sum of irreducible \
                 representations. --grading both gives its weights",
                ring.field()
            )));
        } else if grading.is_none() && !characters {
            return Ok(GradedBetti {
                table: self.betti(module, length)?,
                ..found
            });
        } else if grading.is_none()
            && let Some(theorem) = self.lascoux(module)?
        {
            found.table = self.table_by_theorem(&theorem, ring, length, &mut |summand| {
                found.characters.insert((summand.step, summand.shapes), 1);
            })?;
            return Ok(found);
        }
        let presented = self.resolvable(module)?;
        let axes = characters
            .then(|| require_stable(module, &presented.listed))
            .transpose()?;
        let mut variables = Variables::new(ring, &presented)?;
        let shown = grading.map(|grading| variables.show(ring, grading));
        // Only the permutations of indices are sure to keep the degrees that were added.
        let mut classes = self
            .group(module, &presented)?
            .map_or(Vec::new(), |own| own.classes().to_vec());
        let indices = Indices::of(&**ring.algebra());
        classes.retain(|class| indices.axes().any(|axis| axis.places().contains(&class[0])));
        let (contents, bounds) = (
            variables.contents().permuting(classes),
            self.bounds(length).by_content(),
        );
        found.table = presented
            .space
            .betti(&presented.generators, &contents, &bounds)?;
        if let Some(shown) = shown {
            found.multigraded = found.table.multigraded(&shown, ring.budget())?;
        }
        if let Some(axes) = axes {
            found.characters = characters_of(ring, &found.table, axes)?;
        }
        Ok(found)
    }

    /// The permutations that keep an ideal, if there are any and the resolution can use them.
    pub(super) fn group<F: Field>(
        &self,
        module: Module<F>,
        presented: &Presented<F>,
    ) -> Result<Option<Group>> {
        let (ring, structure) = (module.ring, presented.model.ring().algebra().structure());
        if !(matches!(structure, Structure::Polynomial) && module.relations().is_empty()) {
            return Ok(None);
        }
        if self.options.forbids_symmetry || !respects_two_places(ring, &presented.listed) {
            return Ok(None);
        }
        let group =
            Some(Group::of_ideal(ring, &presented.listed)?).filter(|group| !group.is_trivial());
        Ok(group.inspect(|_| self.record(Method::ORBITS)))
    }
}

/// Whether the generators are homogeneous in enough places of the content for a permutation to move one.
fn respects_two_places<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> bool {
    let algebra = ring.algebra();
    let mut places: Vec<usize> = (0..algebra.content(&algebra.one()).len()).collect();
    generators.iter().all(|generator| {
        let mut contents = generator
            .monomials()
            .map(|monomial| algebra.content(monomial));
        let first = contents.next().unwrap_or_default();
        contents.all(|content| {
            places.retain(|&place| content[place] == first[place]);
            places.len() >= 2
        })
    })
}

/// The ring's contents in a model, with the permutations of a group.
pub(super) fn by_orbits<F: Field>(
    ring: &Ring<F>,
    presented: &Presented<F>,
    group: Group,
) -> Result<Contents<'static>> {
    let contents = Variables::new(ring, presented)?
        .contents()
        .permuting(group.classes().to_vec());
    let factors = group.classes().iter().flat_map(|class| 1..=class.len());
    if group.order() > factors.map(BigInt::from).product::<BigInt>() * MAX_COSETS {
        return Ok(contents);
    }
    Ok(contents.identifying(move |content| {
        let content = Vec::from_iter(content.iter().map(|&entry| entry as i64));
        group
            .representative(&content)
            .into_iter()
            .map(|entry| entry as u64)
            .collect()
    }))
}

/// The generators of a model, each with the monomial of the ring that it leads with, and its degrees.
struct Variables {
    algebra: std::sync::Arc<dyn pasl_core::Algebra>,
    degrees: AHashMap<Monomial, (Monomial, Vec<u64>)>,
    count: usize,
}

impl Variables {
    /// The degrees begin as the ring's content. Only algebras given by laws may have negative ones,
    /// and nothing reads theirs.
    fn new<F: Field>(ring: &Ring<F>, presented: &Presented<F>) -> Result<Self> {
        let (model, mut degrees) = (presented.model.ring(), AHashMap::new());
        for variable in model.algebra().generators(ring.budget())? {
            let image = presented
                .model
                .restore(&model.monomial(variable.clone()), ring)?;
            let leading = image
                .leading_monomial()
                .cloned()
                .unwrap_or_else(|| ring.algebra().one());
            let content = ring.algebra().content(&leading).into_iter();
            let content = content.map(|entry| entry.max(0) as u64).collect();
            degrees.insert(variable, (leading, content));
        }
        let count = ring.algebra().content(&ring.algebra().one()).len();
        Ok(Self {
            algebra: model.algebra().clone(),
            degrees,
            count,
        })
    }

    /// The place of each degree of a grading. One that is no place of the content is added.
    fn show<F: Field>(&mut self, ring: &Ring<F>, grading: &Multigrading) -> Vec<usize> {
        let mut all: Vec<(Vec<u64>, &mut Vec<u64>)> = (self.degrees.values_mut())
            .map(|(monomial, degrees)| (grading.degree(ring, monomial), degrees))
            .collect();
        let is_built_in = !matches!(ring.algebra().structure(), Structure::General);
        let place = |shown: usize| {
            let is_same = |&place: &usize| {
                is_built_in
                    && all
                        .iter()
                        .all(|(own, degrees)| own[shown] == degrees[place])
            };
            (0..self.count).find(is_same).unwrap_or_else(|| {
                all.iter_mut()
                    .for_each(|(own, degrees)| degrees.push(own[shown]));
                self.count += 1;
                self.count - 1
            })
        };
        (0..grading.names().len()).map(place).collect()
    }

    fn contents(self) -> Contents<'static> {
        Contents::new(move |monomial| {
            let mut sum = vec![0; self.count];
            for (variable, exponent) in self.algebra.factors(monomial) {
                let degrees = sum.iter_mut().zip(&self.degrees[&variable].1);
                degrees.for_each(|(sum, degree)| *sum += exponent * degree);
            }
            sum
        })
    }
}

/// The axis of the rows if they have their own, and that of the columns.
type Axes = (Option<Axis>, Axis);

fn require_stable<F: Field>(module: Module<F>, generators: &[Polynomial<F>]) -> Result<Axes> {
    let (ring, indices) = (module.ring, Indices::of(&**module.ring.algebra()));
    let refusal = |reason: String| {
        Error::Invalid(format!(
            "--characters needs an ideal that is stable under GL, and {reason}"
        ))
    };
    let columns = indices
        .axis(Side::Columns)
        .map_err(|error| refusal(error.to_string()))?;
    let rows = indices
        .axis(Side::Rows)
        .ok()
        .filter(|rows| *rows != columns);
    let whole = [generators, module.relations()].concat();
    for (axis, side) in rows
        .map(|rows| (rows, "rows"))
        .into_iter()
        .chain([(columns, "columns")])
    {
        for (generators, what) in [
            (module.relations(), "the ring's own ideal"),
            (&whole[..], "this one"),
        ] {
            if !generators.is_empty() && !is_stable(ring, generators, axis)? {
                return Err(refusal(format!(
                    "{what} is not stable under operations on the {side}"
                )));
            }
        }
    }
    Ok((rows, columns))
}

/// The places before the columns' hold the content of the rows. For brackets that is their shape.
fn characters_of<F: Field>(
    ring: &Ring<F>,
    table: &BettiTable,
    (rows, columns): Axes,
) -> Result<BTreeMap<(usize, [Partition; 2]), usize>> {
    let mut parts = BTreeMap::<(usize, Option<Partition>), Multiplicities>::new();
    for (step, content, rank) in table.descending_contents() {
        let sides = [0..columns.places().start, columns.places()];
        if let [Ok(first), Ok(second)] =
            sides.map(|places| Partition::new(content[places].to_vec()))
        {
            let (label, weight) = match rows {
                Some(_) => (None, vec![first, second]),
                None => (Some(first), vec![second]),
            };
            *parts
                .entry((step, label))
                .or_default()
                .entry(weight)
                .or_default() += rank;
        }
    }
    let mut characters = BTreeMap::new();
    for ((step, label), weights) in parts {
        for (shapes, multiplicity) in decompose(weights, ring.budget())? {
            let first = label.clone().unwrap_or_else(|| shapes[0].clone());
            characters.insert(
                (step, [first, shapes[shapes.len() - 1].clone()]),
                multiplicity,
            );
        }
    }
    Ok(characters)
}
