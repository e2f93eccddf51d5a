//! From text to a ring and an ideal.

mod algebra;
mod factors;
mod instance;
mod list;
mod operations;
mod presentation;
mod quotient;
mod value;

pub(crate) use factors::coordinates;
pub use instance::{AnyInstance, Instance};
pub use list::List;
use pasl_core::{Ambient, Budget, Domain, Field, FieldKind, PrimeField, Rationals};
use pasl_gb::Series;
use pasl_plan::Options;
use pasl_syntax::{Error, ProblemFile, RingName, Source, parse_field};
pub use quotient::in_each_position;

/// A problem as text: a problem file, with any settings that replace those of its header.
///
/// ```
/// let problem = pasl_problem::Problem::parse("ring matrix(3,3) \n ideal minors(2)")?;
/// let answer = problem.with_field("GF(7)").hilbert_series(&Default::default())?;
/// assert_eq!(answer.series.to_string(), "(1 + 4*t + t^2) / (1 - t)^5");
/// # Ok::<(), pasl_problem::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Problem {
    file: ProblemFile,
    is_ring_set: bool,
    is_field_set: bool,
    budget: Budget,
}

impl Problem {
    /// Takes the text of a problem file. Its sections are read by [`instance`](Self::instance).
    pub fn parse(text: impl Into<Source>) -> Result<Self, Error> {
        let file = ProblemFile::parse(&text.into())?;
        Ok(Self {
            file,
            ..Self::default()
        })
    }

    /// Sets the ring, such as `grassmannian(3,6)`.
    #[must_use]
    pub fn with_ring(mut self, text: impl Into<Source>) -> Self {
        (self.file.ring, self.is_ring_set) = (Some(text.into()), true);
        self
    }

    /// Sets the field, such as `GF(32003)`. The default is `QQ`.
    #[must_use]
    pub fn with_field(mut self, text: impl Into<Source>) -> Self {
        (self.file.field, self.is_field_set) = (Some(text.into()), true);
        self
    }

    /// Sets the term order, such as `revlex`. The default is `tableau` or `grevlex`.
    #[must_use]
    pub fn with_order(mut self, text: impl Into<Source>) -> Self {
        self.file.order = Some(text.into());
        self
    }

    /// Sets the algebra of leading terms: `gen`, the default, or `disc`.
    #[must_use]
    pub fn with_leading_terms(mut self, text: impl Into<Source>) -> Self {
        self.file.leading_terms = Some(text.into());
        self
    }

    /// Sets the first index: `1`, the default, or `0`.
    #[must_use]
    pub fn with_base(mut self, text: impl Into<Source>) -> Self {
        self.file.base = Some(text.into());
        self
    }

    /// Adds generators to the ideal.
    #[must_use]
    pub fn with_generators(mut self, text: impl Into<Source>) -> Self {
        self.file.ideal.push(text.into());
        self
    }

    /// Adds to what must not vanish: elements, ideals for each of their generators, or `others`.
    #[must_use]
    pub fn with_nonzero(mut self, text: impl Into<Source>) -> Self {
        self.file.nonzero.push(text.into());
        self
    }

    /// Bounds the reading, and all later work in the ring.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// The ring over the field that the problem names.
    pub fn instance(&self) -> Result<AnyInstance, Error> {
        let problem = self.with_pasted_ring()?;
        let Some(source) = &problem.field()? else {
            return problem.build(Rationals).map(AnyInstance::Rational);
        };
        let field = parse_field(source)?;
        match field.kind() {
            FieldKind::Prime => {
                let field = PrimeField::new(field.characteristic())?;
                problem.build(field).map(AnyInstance::Modular)
            }
            _ => problem.build(field).map(AnyInstance::Rational),
        }
    }

    /// Where the field is named: by itself, or in a ring such as `ZZ/7[x,y]`. If the two differ, a
    /// setting replaces the file's header.
    fn field(&self) -> Result<Option<Source>, Error> {
        let ring = self.file.ring.as_ref().map(RingName::parse).transpose()?;
        let (in_ring, alone) = (ring.and_then(|name| name.field), self.file.field.clone());
        let (Some(first), Some(second)) = (&in_ring, &alone) else {
            return Ok(in_ring.or(alone));
        };
        if self.is_ring_set == self.is_field_set && parse_field(first)? != parse_field(second)? {
            let error = second.error(format!(
                "the ring is over {}, and this is another field",
                first.text()
            ));
            return Err(error
                .with_hint("name the field once, or write the ring as polynomial(…)")
                .into());
        }
        Ok(if self.is_field_set { alone } else { in_ring })
    }

    /// The ring over `field`, whichever field the problem names.
    pub fn over<F: Field>(&self, field: F) -> Result<Instance<F>, Error> {
        Instance::new(&self.with_pasted_ring()?.file, field, true, &self.budget)
    }

    fn with_pasted_ring(&self) -> Result<Self, Error> {
        let mut problem = self.clone();
        problem.file.adopt_pasted_ring()?;
        Ok(problem)
    }

    fn build<F: Field>(&self, field: F) -> Result<Instance<F>, Error> {
        Instance::new(&self.file, field, self.field()?.is_some(), &self.budget)
    }

    /// The Hilbert series of the ring modulo the ideal.
    pub fn hilbert_series(&self, options: &Options) -> Result<Series, Error> {
        fn series<F: Field>(instance: Instance<F>, options: &Options) -> Result<Series, Error> {
            let whole = Ambient::new(instance.ring());
            let ideal = instance.with_relations(&whole, instance.generators()?.ideal()?)?;
            Ok(pasl_plan::hilbert_series(instance.ring(), &ideal, options)?)
        }
        match self.instance()? {
            AnyInstance::Rational(instance) => series(instance, options),
            AnyInstance::Modular(instance) => series(instance, options),
        }
    }
}
