//! The zeros of an ideal at which some factors do not vanish, and their components.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use pasl_core::{Error, Field, Polynomial, Result, Ring, Structure, Symbol};
use pasl_families::family_of;
use pasl_strata::Stratum;
use pasl_strata::cases::grassmannian;
use pasl_symmetry::{Group, Indices, Kept};

use crate::codimension;
use crate::coordinates::Coordinates;
use crate::description::Description;
use crate::orbits::Symmetry;
use crate::search::{self, Question};

/// The zeros of some generators at which no factor vanishes.
pub struct Variety<F: Field> {
    pub(crate) coordinates: Coordinates<F>,
    /// In the working ring, with its relations.
    pub(crate) generators: Vec<Polynomial<F>>,
    pub(crate) nonzero: Vec<Polynomial<F>>,
    /// The generators and the factors in the original ring.
    pub(crate) given: [Vec<Polynomial<F>>; 2],
    uses_symmetry: bool,
}

/// A prime ideal, as a small problem: the saturation of the `generators` by the `nonzero` factors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Component<F: Field> {
    /// The Krull dimension of the quotient by it.
    pub dimension: usize,
    /// Elements of it.
    pub generators: Vec<Polynomial<F>>,
    /// Elements that are not in it.
    pub nonzero: Vec<Polynomial<F>>,
    /// All of the ring's brackets, entries or variables that it holds.
    pub vanishing: Vec<Polynomial<F>>,
    /// The generators and the factors in the working ring.
    pub(crate) working: [Vec<Polynomial<F>>; 2],
    /// Generators of their saturation, once they are needed.
    pub(crate) ideal: Arc<OnceLock<Vec<Polynomial<F>>>>,
}

impl<F: Field> Variety<F> {
    /// The work is bounded by the ring's budget.
    pub fn new(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        nonzero: &[Polynomial<F>],
    ) -> Result<Self> {
        Self::in_coordinates(ring, generators, nonzero, true)
    }

    pub(crate) fn in_coordinates(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        nonzero: &[Polynomial<F>],
        keeps_brackets: bool,
    ) -> Result<Self> {
        if let Structure::Module(_) = ring.algebra().structure() {
            return Err(Error::Invalid(
                "components need an ideal, not a submodule".into(),
            ));
        }
        let generators = generators
            .iter()
            .filter(|own| !own.is_zero())
            .map(|own| ring.monic(own));
        let generators = generators.unique().collect_vec();
        let coordinates = Coordinates::new(ring, &[&generators, nonzero], keeps_brackets)?;
        Ok(Self {
            generators: [
                coordinates.translate(&generators)?,
                coordinates.relations()?,
            ]
            .concat(),
            nonzero: coordinates.translate(nonzero)?,
            given: [generators, nonzero.to_vec()],
            uses_symmetry: true,
            coordinates,
        })
    }

    /// The same variety, on which each component is an orbit of its own.
    #[must_use]
    pub fn without_symmetry(self) -> Self {
        Self {
            uses_symmetry: false,
            ..self
        }
    }

    /// The minimal primes, descending by dimension.
    pub fn components(&self) -> Result<Vec<Component<F>>> {
        let mut components = Vec::new();
        self.orbits(&mut |orbit| {
            components.extend(orbit);
            Ok(())
        })?;
        components.sort_by_key(|component| std::cmp::Reverse(component.dimension));
        Ok(components)
    }

    /// Hands over the minimal primes as they are proved, one orbit at a time. The group is that of the
    /// permutations of indices or variables that keep the ideal and the factors.
    pub fn orbits(&self, receive: &mut dyn FnMut(Vec<Component<F>>) -> Result<()>) -> Result<()> {
        let (coordinates, [generators, nonzero]) = (&self.coordinates, &self.given);
        let (original, ring) = (&coordinates.original, &coordinates.ring);
        let group = match self.uses_symmetry {
            true => Group::keeping(original, &[Kept::Ideal(generators), Kept::Set(nonzero)])?,
            false => Group::trivial(Indices::of(&**original.algebra()).count()),
        };
        let variables = ring.algebra().generators(ring.budget())?.into_iter();
        let mut variables = variables.map(|own| ring.monomial(own)).collect_vec();
        if grassmannian(&**ring.algebra()).is_some() {
            variables.sort_by_cached_key(|own| {
                indices(ring, own).map_or((1, Vec::new()), |own| (0, own))
            });
        }
        let question = Question {
            ring,
            generators: &self.generators,
            nonzero: &self.nonzero,
            coordinates: &variables,
            symmetry: &Symmetry::new(coordinates, &variables, &group)?,
        };
        search::run(&question, self.floors()?, &mut |orbit| {
            let components = orbit.iter().map(|own| self.component(&question, own));
            let components: Vec<Component<F>> = components.try_collect()?;
            match coordinates.parameters() == 0
                || coordinates.is_general(&self.working_ideal(&components[0])?)?
            {
                true => receive(components),
                false => Ok(()),
            }
        })
    }

    /// Lower bounds on the dimension of a component, where some bracket does not vanish and elsewhere.
    fn floors(&self) -> Result<[usize; 2]> {
        let (original, generators) = (&self.coordinates.original, &self.given[0]);
        // Krull's theorem bounds the codimension in a domain.
        let whole = family_of(original).cohen_macaulay_dimension().unwrap_or(0);
        let mut codimension = generators.len();
        if let Some((_, size)) = grassmannian(&**original.algebra()) {
            let brackets = generators
                .iter()
                .filter_map(|own| indices(original, own))
                .collect_vec();
            codimension -=
                brackets.len() - codimension::of_brackets(&brackets, size, original.budget())?;
        }
        Ok([codimension, generators.len()].map(|own| whole.saturating_sub(own)))
    }

    fn component(
        &self,
        question: &Question<F>,
        description: &Description<F>,
    ) -> Result<Component<F>> {
        let (coordinates, generators) = (&self.coordinates, description.generators(question));
        let mut nonzero = coordinates.restore_all(&description.nonzero)?;
        nonzero.retain(|factor| *factor != coordinates.original.one());
        Ok(Component {
            dimension: description
                .dimension
                .saturating_sub(coordinates.parameters()),
            generators: coordinates.restore_all(&generators)?,
            vanishing: coordinates.restore_all(&generators[..description.vanishing.len()])?,
            nonzero,
            working: [generators, description.nonzero.clone()],
            ideal: Arc::default(),
        })
    }

    /// Generators of a component's ideal in the working ring.
    pub(crate) fn working_ideal(&self, component: &Component<F>) -> Result<Vec<Polynomial<F>>> {
        let [generators, nonzero] = &component.working;
        if let Some(ideal) = component
            .ideal
            .get()
            .or(nonzero.is_empty().then_some(generators))
        {
            return Ok(ideal.clone());
        }
        let span = Stratum::new(&self.coordinates.ring, generators, nonzero).span()?;
        Ok(component.ideal.get_or_init(|| span.generators).clone())
    }

    /// Generators of the ideal of one of its components.
    pub fn prime(&self, component: &Component<F>) -> Result<Vec<Polynomial<F>>> {
        self.coordinates
            .restore_all(&self.working_ideal(component)?)
    }
}

/// The indices of an element that is one bracket.
fn indices<F: Field>(ring: &Ring<F>, element: &Polynomial<F>) -> Option<Vec<u32>> {
    match &ring.algebra().factors(element.single_term()?.0)[..] {
        [(generator, 1)] => match ring.algebra().symbol(generator) {
            Symbol::Bracket(indices) => Some(indices),
            _ => None,
        },
        _ => None,
    }
}
