//! A problem's ring, built over a field.

use pasl_core::{Budget, Field, PrimeField, Rationals, Ring};
use pasl_syntax::{
    Error, Expression, Notation, OrderSpec, ProblemFile, Reader, RingSpec, Source, parse_choice,
};

use super::{List, algebra, presentation};

/// An [`Instance`] over the field that its problem names.
#[derive(Debug)]
pub enum AnyInstance {
    /// Over QQ.
    Rational(Instance<Rationals>),
    /// Over GF(p).
    Modular(Instance<PrimeField>),
}

/// A problem's ring over the field `F`, which reads the generators and any further elements.
#[derive(Debug)]
pub struct Instance<F: Field> {
    ring: Ring<F>,
    notation: Notation,
    reader: Reader,
    file: ProblemFile,
    name: RingSpec,
    order: Option<OrderSpec>,
    is_discrete: bool,
    expressions: Vec<(Source, Vec<Expression>)>,
}

impl<F: Field> Instance<F> {
    pub(super) fn new(file: &ProblemFile, field: F, budget: &Budget) -> Result<Self, Error> {
        let Some(ring_source) = &file.ring else {
            let message = "no ring is given: name one, such as matrix(3,3), after --ring or on a file's line `ring`";
            return Err(pasl_core::Error::Invalid(message.into()).into());
        };
        let is_second = |source: &Option<Source>, what, choices: [&str; 2]| {
            source.as_ref().map_or(Ok(false), |source| {
                parse_choice(source, what, &choices).map(|at| at == 1)
            })
        };
        let is_discrete = is_second(
            &file.leading_terms,
            "algebra of leading terms",
            ["gen", "disc"],
        )?;
        let is_zero_based = is_second(&file.base, "base", ["1", "0"])?;
        let name = RingSpec::parse(ring_source)?;
        let order = file.order.as_ref().map(OrderSpec::parse).transpose()?;
        let (ring, order) = match name {
            RingSpec::Algebra => (
                presentation::ring(file, ring_source, order.as_ref(), field, budget)?,
                order,
            ),
            _ => {
                let (algebra, order) = algebra::built_in(file, ring_source, &name, order)?;
                (
                    Ring::from_shared(algebra, field).with_budget(budget.clone()),
                    Some(order),
                )
            }
        };
        let notation = Notation::of(&ring)?.zero_based(is_zero_based);
        let mut reader = Reader::new(&notation);
        let expressions = parse(&mut reader, &file.ideal)?;
        let file = file.clone();
        Ok(Self {
            ring,
            notation,
            reader,
            file,
            name,
            order,
            is_discrete,
            expressions,
        })
    }

    /// The ring.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// How its elements are written.
    pub fn notation(&self) -> &Notation {
        &self.notation
    }

    /// Whether the problem asks for bases relative to A_disc and not A_gen.
    pub fn is_discrete(&self) -> bool {
        self.is_discrete
    }

    /// The comment lines of the problem file.
    pub fn comments(&self) -> &[String] {
        &self.file.comments
    }

    /// The header as keywords and values, with defaults filled in. As lines, they give this ring.
    pub fn header(&self) -> Vec<(&'static str, String)> {
        let mut header = vec![
            ("ring", self.name.to_string()),
            ("field", self.ring.field().to_string()),
        ];
        header.extend(self.order.iter().map(|order| ("order", order.to_string())));
        header.push(("lt", if self.is_discrete { "disc" } else { "gen" }.into()));
        header.push(("base", self.notation.first_index().to_string()));
        if self.name == RingSpec::Algebra {
            let text = |source: &Source| source.text().trim().to_owned();
            header.extend(
                self.file
                    .generators
                    .iter()
                    .map(|names| ("generators", text(names))),
            );
            header.extend(self.file.laws.iter().map(|law| ("law", text(law))));
            // Weights that were solved for are recorded, as another version might find others.
            let solved = || presentation::weights(&self.ring).filter(|_| self.order.is_none());
            let weights = self.file.weights.as_ref().map(text).or_else(solved);
            header.extend(weights.map(|rows| ("weights", rows)));
        }
        header
    }

    /// The problem's generators, straightened.
    pub fn generators(&self) -> Result<List<F>, Error> {
        List::new(&self.ring, &self.notation, &self.expressions)
    }

    /// Further elements, module elements or ideals of the ring, straightened.
    pub fn read<S: Into<Source>>(
        &self,
        texts: impl IntoIterator<Item = S>,
    ) -> Result<List<F>, Error> {
        let sources: Vec<Source> = texts.into_iter().map(Into::into).collect();
        List::new(
            &self.ring,
            &self.notation,
            &parse(&mut self.reader.clone(), &sources)?,
        )
    }
}

fn parse(reader: &mut Reader, sources: &[Source]) -> Result<Vec<(Source, Vec<Expression>)>, Error> {
    sources
        .iter()
        .map(|source| Ok((source.clone(), reader.list(source)?)))
        .collect()
}
