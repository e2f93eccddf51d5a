//! From pieces to components: a piece is one unless it lies on one that is known.

use std::time::{Duration, Instant};

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Error, Field, Polynomial, Result, Ring, Structure};
use pasl_strata::Stratum;
use pasl_strata::cases::{Chart, Sparse, System};

use crate::cover::{self, Collector, Cover};
use crate::description::Description;
use crate::factors::Factoring;
use crate::germ::{Germ, Size};
use crate::orbits::Symmetry;
use crate::piece::Piece;

/// After so many pieces that may lie on a component, its ideal is likely to pay for itself.
const PIECES_BEFORE_IDEAL: usize = 4;

/// The first time that is granted for such an ideal. The clock decides only which cases are spared.
const FIRST_TURN: Duration = Duration::from_millis(20);

/// The ideal and the factors, in a polynomial ring or a Grassmannian's.
pub(crate) struct Question<'a, F: Field> {
    pub(crate) ring: &'a Ring<F>,
    pub(crate) generators: &'a [Polynomial<F>],
    pub(crate) nonzero: &'a [Polynomial<F>],
    /// The generators of the ring.
    pub(crate) coordinates: &'a [Polynomial<F>],
    pub(crate) symmetry: &'a Symmetry<'a, F>,
}

/// A component that has been found.
struct Known<F: Field> {
    description: Description<F>,
    /// In a polynomial ring, generators of its ideal beside the question's and the vanishing variables.
    ideal: Option<Vec<Sparse>>,
    /// How many pieces it might have held.
    suspects: usize,
}

/// The search in one chart.
struct InChart<'a, 'b, F: Field> {
    question: &'a Question<'a, F>,
    factoring: &'a Factoring,
    chart: Chart,
    /// The equations in the whole chart.
    whole: System,
    /// The images of the coordinates, once a piece needs them.
    coordinates: Vec<Sparse>,
    /// The images of the further generators and of the factors of known components.
    images: AHashMap<usize, [Vec<Sparse>; 2]>,
    known: &'b mut Vec<Known<F>>,
    receive: &'b mut dyn FnMut(&[Description<F>]) -> Result<()>,
    /// When the search began, and how long it has since waited in vain for ideals.
    clock: (Instant, Duration),
}

/// Hands over each orbit of components as it is proved. Where some bracket does not vanish, each has at
/// least the first dimension of `floors`, and elsewhere the second.
pub(crate) fn run<F: Field>(
    question: &Question<F>,
    floors: [usize; 2],
    receive: &mut dyn FnMut(&[Description<F>]) -> Result<()>,
) -> Result<()> {
    let (ring, mut known) = (question.ring, Vec::new());
    let factoring = &Factoring::new(ring);
    let arithmetic = &factoring.arithmetic;
    let stratum = Stratum::new(ring, question.generators, question.nonzero);
    for cell in Chart::cover(&stratum, floors[0])? {
        let (mut chart, zeros) = cell?;
        let mut system = arithmetic.insist(|| chart.plain_system(arithmetic, &stratum))?;
        let whole = System::new(system.variables.clone(), system.equations.clone());
        let most_terms = cover::most_terms(&system.equations, chart.has_brackets());
        let floor = floors[usize::from(!chart.has_brackets())];
        system
            .equations
            .extend(zeros.into_iter().map(Sparse::variable));
        let mut cover = Cover {
            model: ring,
            factoring,
            most_terms,
            collector: &mut InChart {
                question,
                factoring,
                chart,
                whole,
                coordinates: Vec::new(),
                images: AHashMap::new(),
                known: &mut known,
                receive,
                clock: (Instant::now(), Duration::ZERO),
            },
        };
        cover.run(system, floor)?;
    }
    Ok(())
}

impl<F: Field> Collector<F> for InChart<'_, '_, F> {
    fn covers(&mut self, system: &System) -> Result<bool> {
        if self.known.iter().all(|known| known.ideal.is_none()) {
            return Ok(false);
        }
        let arithmetic = &self.factoring.arithmetic;
        let mut is_zero = vec![false; self.question.coordinates.len()];
        for substitution in &system.substitutions {
            is_zero[substitution.variable] = substitution.numerator.is_zero();
        }
        let vanishes = |generator: &Sparse| {
            let mut image = [generator.clone()];
            system.transport(arithmetic, &mut image)?;
            let mut divides = image[0].is_zero();
            for equation in &system.equations {
                divides = divides || arithmetic.divide(&image[0], equation)?.is_some();
            }
            Ok(divides)
        };
        for known in self.known.iter() {
            if let Some(ideal) = &known.ideal
                && known
                    .description
                    .vanishing
                    .iter()
                    .all(|&variable| is_zero[variable])
                && arithmetic.insist(|| {
                    ideal
                        .iter()
                        .map(vanishes)
                        .process_results(|mut all| all.all(|own| own))
                })?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn take(&mut self, pieces: Vec<Piece<F>>) -> Result<()> {
        let (arithmetic, earlier) = (&self.factoring.arithmetic, self.known.len());
        if self.coordinates.is_empty() && !pieces.is_empty() {
            let Question {
                ring, coordinates, ..
            } = *self.question;
            self.coordinates =
                arithmetic.insist(|| self.chart.images(arithmetic, ring, coordinates))?;
        }
        for piece in pieces {
            let vanishes = piece.holds_each(arithmetic, &self.coordinates)?;
            if self.is_redundant(&piece, &vanishes, earlier)? {
                continue;
            }
            let first = Description::of(
                self.question,
                self.factoring,
                &mut self.chart,
                &piece,
                &vanishes,
            )?;
            let (ring, chart) = (self.question.ring, &mut self.chart);
            let orbit = self.question.symmetry.orbit(first, &mut |elements| {
                let images = arithmetic.insist(|| chart.images(arithmetic, ring, elements))?;
                piece.holds_each(arithmetic, &images)
            })?;
            (self.receive)(&orbit)?;
            self.known
                .extend(orbit.into_iter().map(|description| Known {
                    description,
                    ideal: None,
                    suspects: 0,
                }));
        }
        Ok(())
    }
}

impl<F: Field> InChart<'_, '_, F> {
    fn images(&mut self, number: usize) -> Result<&[Vec<Sparse>; 2]> {
        if !self.images.contains_key(&number) {
            let (arithmetic, description) =
                (&self.factoring.arithmetic, &self.known[number].description);
            let mut images = |elements| {
                arithmetic.insist(|| self.chart.images(arithmetic, self.question.ring, elements))
            };
            let both = [images(&description.further)?, images(&description.nonzero)?];
            self.images.insert(number, both);
        }
        Ok(&self.images[&number])
    }

    /// Whether a piece lies on a known component. Only the `earlier` ones can be larger and hold it.
    fn is_redundant(
        &mut self,
        piece: &Piece<F>,
        vanishes: &[bool],
        earlier: usize,
    ) -> Result<bool> {
        let (factoring, mut suspects) = (self.factoring, Vec::new());
        let arithmetic = &factoring.arithmetic;
        for number in 0..self.known.len() {
            let description = &self.known[number].description;
            let is_larger = description.dimension > piece.dimension;
            if description.dimension < piece.dimension
                || is_larger && number >= earlier
                || !description.vanishing.iter().all(|&place| vanishes[place])
            {
                continue;
            }
            let [further, nonzero] = self.images(number)?;
            if !piece.holds_all(arithmetic, further)? {
                continue;
            } else if !piece.holds_any(arithmetic, nonzero)? {
                return Ok(true);
            } else if is_larger {
                match self.ideal(number)? {
                    Some(ideal) if piece.holds_all(arithmetic, ideal)? => return Ok(true),
                    Some(_) => {}
                    None => suspects.push(number),
                }
            }
        }
        if suspects.is_empty() {
            return Ok(false);
        }
        let germ = Germ { factoring, piece };
        match germ.size(&self.whole)? {
            Size::Unknown => {}
            size => return Ok(size == Size::Larger),
        }
        let mut undecided = Vec::new();
        for number in suspects {
            let mut system = self.whole.clone();
            let vanishing = self.known[number].description.vanishing.iter();
            system
                .equations
                .extend(vanishing.map(|&place| self.coordinates[place].clone()));
            system
                .equations
                .extend(self.images(number)?[0].iter().cloned());
            match germ.size(&system)? {
                Size::Larger => return Ok(true),
                Size::Same => {}
                Size::Unknown => undecided.push((number, system)),
            }
        }
        for (number, system) in undecided {
            let ring = self.question.ring;
            if germ.is_limit(ring, system, &self.images(number)?[1])? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The ideal of a component in a polynomial ring, if it is worth having and comes in good time:
    /// no more is lost in waiting than the cases have taken.
    fn ideal(&mut self, number: usize) -> Result<Option<&[Sparse]>> {
        let (question, known) = (self.question, &mut self.known[number]);
        known.suspects += 1;
        let is_whole = matches!(question.ring.algebra().structure(), Structure::Polynomial);
        let is_due = known.suspects >= PIECES_BEFORE_IDEAL && known.suspects.is_power_of_two();
        let turn = (self.clock.0.elapsed() + FIRST_TURN).saturating_sub(2 * self.clock.1);
        if known.ideal.is_none() && is_due && is_whole && !turn.is_zero() {
            let (arithmetic, budget) = (&self.factoring.arithmetic, question.ring.budget());
            let ring = question.ring.with_budget(budget.slice(turn));
            let generators = known.description.generators(question);
            match Stratum::new(&ring, &generators, &known.description.nonzero).span() {
                Ok(span) => {
                    let mut ideal = arithmetic.insist(|| {
                        self.chart
                            .images(arithmetic, question.ring, &span.generators)
                    })?;
                    ideal.retain(|own| own.len() > 1);
                    known.ideal = Some(ideal);
                }
                Err(Error::Cancelled) => {
                    budget.check_now()?;
                    self.clock.1 += turn;
                }
                Err(error) => return Err(error),
            }
        }
        Ok(known.ideal.as_deref())
    }
}
