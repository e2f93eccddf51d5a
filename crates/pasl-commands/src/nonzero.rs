//! What must not vanish: reading it, and saturating a job's ideal by it.

use itertools::Itertools;
use pasl_core::{Ambient, Field, Polynomial, Ring};
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_problem::{Failure, Input, List};
use pasl_syntax::Source;
use pasl_syzygy::Span;

use crate::commands::Command;
use crate::job::{Job, echo};
use crate::memory::Saturation;

impl<F: Field> Job<'_, F> {
    /// Whether the problem or the request names anything that must not vanish.
    pub(crate) fn has_nonzero(&self) -> bool {
        self.instance.has_nonzero() || !self.request.nonzero.is_empty()
    }

    /// The factors that must not vanish, each once. The answer repeats them.
    pub fn factors(&mut self, generators: &List<F>) -> Result<Vec<Polynomial<F>>, Failure> {
        if !self.has_nonzero() {
            return Ok(Vec::new());
        }
        self.enter("straightening what must not vanish");
        let (texts, elements): (Vec<Source>, Vec<Input>) = self
            .request
            .nonzero
            .iter()
            .cloned()
            .partition_map(|input| match input {
                Input::Text(source) => itertools::Either::Left(source),
                element => itertools::Either::Right(element),
            });
        let mut list = self.instance.nonzero(generators, &texts)?;
        list.append(self.read(&elements)?);
        self.mind_parameters(&list);
        self.assume_leading(&list);
        let factors = list.elements()?;
        if let Some((_, source)) = factors
            .iter()
            .zip(list.sources())
            .find(|(factor, _)| factor.is_zero())
        {
            self.remark(format!(
                "{} has a factor that is 0 but must not vanish, so the result is the unit ideal",
                Some(source.text().trim())
                    .filter(|text| !text.is_empty())
                    .unwrap_or("an element")
            ));
        }
        self.answer.nonzero = Some(echo(list));
        Ok(factors.into_iter().unique().collect())
    }

    /// The generators of an ideal, each as its factors. No product is multiplied out.
    pub(crate) fn read_factored(
        &self,
        inputs: &[Input],
    ) -> Result<Vec<Vec<Polynomial<F>>>, Failure> {
        let factored = |input: &Input| match input {
            Input::Text(source) => Ok(self.instance.read_factors(std::slice::from_ref(source))?),
            element => Ok(vec![self.read(std::slice::from_ref(element))?.elements()?]),
        };
        inputs.iter().map(factored).flatten_ok().collect()
    }

    /// The saturation of an ideal by the product of the factors. It sets [`series`](Self::series).
    pub fn saturated(
        &mut self,
        space: &Ambient<F>,
        ideal: Ideal<F>,
        factors: &[Polynomial<F>],
    ) -> Result<Ideal<F>, Failure> {
        if factors.is_empty() {
            return Ok(ideal);
        }
        self.enter("saturating");
        let ring = &space.ring;
        self.series = None;
        match self.planner.irreducible(ring, &ideal, factors)? {
            Some(found) if found.is_removed => return Ok(Ideal::new([ring.one()])),
            Some(found) if found.is_primary => return Ok(ideal),
            _ => {}
        }
        let found = self.saturation(ring, &ideal, factors)?;
        self.series.clone_from(&found.series);
        // These commands show the generators or work in proportion to their number.
        if !matches!(
            self.request.command,
            Command::Syzygies | Command::Betti | Command::Export
        ) {
            return Ok(found.ideal.clone());
        }
        let span = Span {
            series: found.series.clone(),
            ..Span::new(found.ideal.generators(ring)?)
        };
        let mut generators = span.basis(ring)?.elements().to_vec();
        if pasl_gb::is_homogeneous(ring, &generators)? {
            generators =
                pasl_syzygy::minimal_generators(ring, &generators, &Default::default())?.elements;
        }
        // None of them was written by the user.
        (self.answer.generators.iter_mut()).for_each(|echo| echo.count = 0);
        Ok(Ideal::new(generators))
    }

    fn saturation(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        factors: &[Polynomial<F>],
    ) -> Result<Saturation<F>, Failure> {
        let options = (
            self.planner.options.strategy,
            self.planner.options.forbids_shortcuts,
        );
        let is_same =
            |earlier: &Saturation<F>| earlier.factors == factors && earlier.options == options;
        if let Some(earlier) = ideal.memory().find(is_same) {
            (earlier.methods.iter()).for_each(|&method| self.planner.record(method));
            return Ok(Saturation::clone(&earlier));
        }
        let span = self.planner.saturation_by_factors(ring, ideal, factors)?;
        let found = Saturation {
            factors: factors.to_vec(),
            options,
            ideal: Ideal::new(span.generators),
            series: span.series,
            methods: self.planner.methods(),
        };
        ideal.memory().keep(found.clone(), |_| true);
        Ok(found)
    }

    /// Lets completion stop at the series of the saturated ideal. Only that ideal may be completed after.
    pub(crate) fn trust_series(&mut self) {
        if let Some(series) = self.series.take() {
            let options = &mut self.planner.options.completion;
            *options = options.clone().with_series_bound(series);
        }
    }
}
