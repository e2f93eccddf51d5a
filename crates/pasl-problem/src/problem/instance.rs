//! A problem's ring, built over a field.

use std::sync::Arc;

use pasl_core::{Algebra, Budget, Field, GeneralField, Matrix, Polynomial, PrimeField, Ring};
use pasl_syntax::{
    Error, Expression, Kind, Notation, OrderSpec, PastedModule, ProblemFile, Reader, RingName,
    RingSpec, Source, SyntaxError, parse_choice,
};

use super::quotient::Divisor;
use super::{List, algebra, factors, presentation, value};

/// An [`Instance`] over the field that its problem names.
#[derive(Debug)]
pub enum AnyInstance {
    /// Over QQ, or any other field but GF(p).
    Rational(Instance<GeneralField>),
    /// Over GF(p).
    Modular(Instance<PrimeField>),
}

/// A problem's ring over the field `F`, which reads the generators and any further elements.
#[derive(Clone, Debug)]
pub struct Instance<F: Field> {
    ring: Ring<F>,
    text: Arc<Text>,
    pub(super) relations: Option<Arc<Divisor<F>>>,
}

/// Expressions, with the sources that they were read from.
type Sections = Vec<(Source, Vec<Expression>)>;

/// What a problem says, which is the same over any field.
#[derive(Debug)]
struct Text {
    notation: Notation,
    reader: Reader,
    file: ProblemFile,
    name: RingSpec,
    order: Option<OrderSpec>,
    is_discrete: bool,
    generators: Sections,
    nonzero: Sections,
}

impl<F: Field> Instance<F> {
    pub(super) fn new(
        file: &ProblemFile,
        field: F,
        is_field_given: bool,
        budget: &Budget,
    ) -> Result<Self, Error> {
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
        let RingName {
            ring: name,
            relations,
            ..
        } = RingName::parse(ring_source)?;
        let order = file.order.as_ref().map(OrderSpec::parse).transpose()?;
        let (ring, order) = algebra::ring(file, ring_source, &name, order, field, budget)?;
        let notation = Notation::of(&ring)?
            .zero_based(is_zero_based)
            .labelled(name.label());
        let mut reader = Reader::new(&notation).for_problem(is_field_given, !relations.is_empty());
        for definition in &file.definitions {
            reader.define(definition)?;
        }
        let has_names = !file.definitions.is_empty();
        let divisors = parse(&mut reader, Reader::list, &relations)?;
        let divisors = List::new(&ring, &notation, has_names, None, &divisors)?;
        let relations = match relations.is_empty() {
            true => None,
            false => Some(Arc::new(Divisor {
                ideal: divisors.ideal()?,
                text: divisors.text_of_ideal(),
                basis: Default::default(),
            })),
        };
        let text = Arc::new(Text {
            generators: parse(&mut reader, Reader::list, &file.ideal)?,
            nonzero: parse(&mut reader, Reader::nonzero, &file.nonzero)?,
            notation,
            reader,
            file: file.clone(),
            name,
            order,
            is_discrete,
        });
        Ok(Self {
            ring,
            text,
            relations,
        })
    }

    /// The same problem, read in a ring that has the same symbols.
    pub fn in_ring(&self, ring: Ring<F>) -> Self {
        Self {
            ring,
            ..self.clone()
        }
    }

    /// The same problem under another budget.
    #[must_use]
    pub fn within(&self, budget: &Budget) -> Self {
        self.in_ring(self.ring.with_budget(budget.clone()))
    }

    /// The ring of another algebra over the same field, which is read by its own symbols and has
    /// no problem.
    #[inline(never)]
    pub fn with_algebra(&self, algebra: Arc<dyn Algebra>) -> pasl_core::Result<Self> {
        let (ring, own) = (self.ring.with_algebra(algebra), &self.text);
        let ring = ring.with_budget(Budget::default());
        let notation = Notation::of(&ring)?
            .zero_based(own.notation.first_index() == 0)
            .labelled(own.notation.label());
        let text = Arc::new(Text {
            reader: Reader::new(&notation),
            notation,
            file: ProblemFile::default(),
            name: own.name.clone(),
            order: None,
            is_discrete: own.is_discrete,
            generators: Vec::new(),
            nonzero: Vec::new(),
        });
        Ok(Self {
            ring,
            text,
            relations: None,
        })
    }

    /// The ring, before it is divided by any [`relations`](Self::relations).
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// How its elements are written.
    pub fn notation(&self) -> &Notation {
        &self.text.notation
    }

    /// Whether the problem asks for bases relative to A_disc and not A_gen.
    pub fn is_discrete(&self) -> bool {
        self.text.is_discrete
    }

    /// The free module that a pasted script declares, if any.
    pub fn pasted_module(&self) -> Option<&PastedModule> {
        self.text.file.module.as_ref()
    }

    /// The comment lines of the problem file.
    pub fn comments(&self) -> &[String] {
        &self.text.file.comments
    }

    /// The header as keywords and values, with defaults filled in. As lines, they give this ring.
    #[inline(never)]
    pub fn header(&self) -> Vec<(&'static str, String)> {
        let divisor = self
            .relations
            .as_ref()
            .map(|own| format!(" / {}", own.text));
        let mut header = vec![
            (
                "ring",
                self.text.name.to_string() + &divisor.unwrap_or_default(),
            ),
            ("field", self.ring.field().to_string()),
        ];
        header.extend(
            self.text
                .order
                .iter()
                .map(|order| ("order", order.to_string())),
        );
        header.push((
            "lt",
            if self.text.is_discrete { "disc" } else { "gen" }.into(),
        ));
        header.push(("base", self.text.notation.first_index().to_string()));
        if self.text.file.generators.is_some() {
            let text = |source: &Source| source.text().trim().to_owned();
            header.extend(
                self.text
                    .file
                    .generators
                    .iter()
                    .map(|names| ("generators", text(names))),
            );
            header.extend(self.text.file.laws.iter().map(|law| ("law", text(law))));
            // Weights that were solved for are recorded, as another version might find others.
            let solved = || presentation::weights(&self.ring).filter(|_| self.text.order.is_none());
            let weights = self.text.file.weights.as_ref().map(text).or_else(solved);
            header.extend(weights.map(|rows| ("weights", rows)));
        }
        header
    }

    /// The problem's generators, straightened.
    pub fn generators(&self) -> Result<List<F>, Error> {
        self.list(&self.text.generators)
    }

    /// Further elements, module elements or ideals of the ring, straightened.
    pub fn read<S: Into<Source>>(
        &self,
        texts: impl IntoIterator<Item = S>,
    ) -> Result<List<F>, Error> {
        self.list(&self.parse(Reader::list, texts)?)
    }

    /// A matrix of the ring.
    pub fn read_matrix(&self, source: &Source) -> Result<Matrix<F>, Error> {
        let expression = self.text.reader.clone().matrix(source)?;
        value::evaluator(&self.ring, self.for_evaluator(), source).matrix(&expression)
    }

    /// Whether the problem states any generators.
    pub fn has_generators(&self) -> bool {
        self.text
            .generators
            .iter()
            .any(|(_, expressions)| !expressions.is_empty())
    }

    /// Each element as it is written, if one has a long product and values at some points show that
    /// none is 0. Nothing is straightened, and `None` proves nothing.
    #[inline(never)]
    pub fn seen_nonzero(&self, texts: &[Source]) -> Result<Option<Vec<String>>, Error> {
        let mut written = Vec::new();
        let sections = self.parse(Reader::list, texts.iter().cloned())?;
        if self.relations.is_some()
            || !sections
                .iter()
                .flat_map(|section| &section.1)
                .any(factors::has_long_product)
        {
            return Ok(None);
        }
        for (source, expressions) in &sections {
            let mut evaluator = value::evaluator(&self.ring, None, source);
            for expression in expressions {
                if !evaluator.is_seen_nonzero(expression)? {
                    return Ok(None);
                }
                written.push(source.slice(expression.span.clone()).text().to_owned());
            }
        }
        Ok(Some(written))
    }

    /// Whether the problem names anything that must not vanish.
    pub fn has_nonzero(&self) -> bool {
        !self.text.nonzero.is_empty()
    }

    /// What must not vanish, from the problem and from `more`, as one element for each factor.
    ///
    /// No product or power is multiplied out, and factors that are 0 or constant stay in the list.
    /// An ideal stands for each of its generators, and `others` for each bracket or entry that is
    /// not among `generators`.
    #[inline(never)]
    pub fn nonzero(&self, generators: &List<F>, more: &[Source]) -> Result<List<F>, Error> {
        let (ring, notation) = (&self.ring, self.notation());
        let mut list = self.list(&[])?;
        let more = self.parse(Reader::nonzero, more.iter().cloned())?;
        for (source, expressions) in self.text.nonzero.iter().chain(&more) {
            let mut evaluator = value::evaluator(ring, self.for_evaluator(), source);
            for expression in expressions {
                let found = match expression.kind {
                    Kind::Others(size) => {
                        let vanishing = if generators.rank().is_some() {
                            Vec::new()
                        } else {
                            generators.elements()?
                        };
                        let others = factors::others(ring, notation, size, &vanishing);
                        others.map_err(|error| evaluator.locate(error, expression))?
                    }
                    _ => factors::generators(&mut evaluator, expression, true)?.concat(),
                };
                for factor in found {
                    list.push_element(factor, source.slice(expression.span.clone()));
                }
            }
        }
        Ok(list)
    }

    /// The generators of the ideal that the texts generate, each as its factors. Exponents and
    /// signs are dropped, so the products have the same radical as that ideal.
    pub fn read_factors(&self, texts: &[Source]) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
        let mut found = Vec::new();
        for (source, expressions) in &self.parse(Reader::list, texts.iter().cloned())? {
            let mut evaluator = value::evaluator(&self.ring, self.for_evaluator(), source);
            for expression in expressions {
                found.extend(factors::generators(&mut evaluator, expression, false)?);
            }
        }
        Ok(found)
    }

    fn list(&self, sections: &[(Source, Vec<Expression>)]) -> Result<List<F>, Error> {
        let has_names = !self.text.file.definitions.is_empty();
        List::new(
            &self.ring,
            self.notation(),
            has_names,
            self.for_evaluator(),
            sections,
        )
    }

    fn parse(
        &self,
        read: Read,
        texts: impl IntoIterator<Item = impl Into<Source>>,
    ) -> Result<Sections, Error> {
        let sources: Vec<Source> = texts.into_iter().map(Into::into).collect();
        parse(&mut self.text.reader.clone(), read, &sources)
    }
}

type Read = fn(&mut Reader, &Source) -> Result<Vec<Expression>, SyntaxError>;

fn parse(reader: &mut Reader, read: Read, sources: &[Source]) -> Result<Sections, Error> {
    let section = |source: &Source| Ok((source.clone(), read(reader, source)?));
    sources.iter().map(section).collect()
}
