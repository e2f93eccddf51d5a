//! Problem files, cut into sections by the keywords that start their lines.

use crate::error::{quote, suggest};
use crate::origin::Origin;
use crate::token::{Token, Tokens};
use crate::{PastedModule, RingName, Source, SyntaxError};

const KEYWORDS: [&str; 12] = [
    "ring",
    "field",
    "order",
    "lt",
    "base",
    "generators",
    "law",
    "laws",
    "weights",
    "let",
    "ideal",
    "nonzero",
];

/// The sections of a problem file, each still to be read: options may replace some of them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProblemFile {
    /// For [`RingSpec::parse`](crate::RingSpec::parse).
    pub ring: Option<Source>,
    /// For [`FieldSpec`](crate::FieldSpec).
    pub field: Option<Source>,
    /// For [`OrderSpec::parse`](crate::OrderSpec::parse).
    pub order: Option<Source>,
    /// The algebra of leading terms, for [`parse_choice`](crate::parse_choice).
    pub leading_terms: Option<Source>,
    /// The first index, for [`parse_choice`](crate::parse_choice).
    pub base: Option<Source>,
    /// The generators of `ring algebra`, for [`parse_generators`](crate::parse_generators).
    pub generators: Option<Source>,
    /// Its laws, for `Reader::equations`.
    pub laws: Vec<Source>,
    /// Rows of weights, for [`parse_weights`](crate::parse_weights).
    pub weights: Option<Source>,
    /// The generators of the ideal, for `Reader::list`.
    pub ideal: Vec<Source>,
    /// What must not vanish, for `Reader::nonzero`.
    pub nonzero: Vec<Source>,
    /// What follows each `let`, for `Reader::define`.
    pub definitions: Vec<Source>,
    /// The lines that are comments, without their `#`.
    pub comments: Vec<String>,
    /// The free module that a pasted script declares, once its ring is adopted.
    pub module: Option<PastedModule>,
}

/// A keyword at the start of a line.
struct Heading {
    keyword: &'static str,
    place: Source,
    indentation: usize,
    /// Where its section starts.
    start: usize,
}

impl Heading {
    /// Whether a line with the heading `next` is really more of this section. Among expressions
    /// `ideal` is also the function, and a keyword on its own may be a name.
    fn takes(&self, next: &Self, rest_of_line: &str) -> bool {
        let rest = rest_of_line.trim();
        match (self.keyword, next.keyword) {
            ("ideal", "ideal") => true,
            ("ideal", "let") => !rest.contains('='),
            ("ideal", other) => rest.is_empty() && other != "nonzero",
            ("let" | "nonzero", "ideal") if rest.starts_with(['(', '{']) => {
                let section = &self.place.document()[self.start..next.place.span().start];
                let last = section.trim_end().chars().next_back();
                next.indentation > self.indentation
                    || last.is_none_or(|last| "=(+*,".contains(last))
            }
            _ => false,
        }
    }
}

impl ProblemFile {
    /// Finds the sections. Text that does not start with a keyword is all generators.
    pub fn parse(source: &Source) -> Result<Self, SyntaxError> {
        source.require_text()?;
        Origin::all(source)?;
        let mut file = Self::default();
        let mut headings: Vec<Heading> = Vec::new();
        let mut offset = source.span().start;
        for line in source.text().split_inclusive('\n') {
            let text = line.trim_start();
            let indentation = line.len() - text.len();
            let start = offset + indentation;
            offset += line.len();
            if let Some(comment) = text.strip_prefix('#') {
                file.comments.push(comment.trim().to_owned());
            }
            let Some((keyword, length)) = heading(text) else {
                continue;
            };
            let next = Heading {
                keyword,
                place: source.slice(start..start + keyword.len()),
                indentation,
                start: start + length,
            };
            if !headings
                .last()
                .is_some_and(|last| last.takes(&next, &text[length..]))
            {
                headings.push(next);
            }
        }
        let start_of =
            |heading: Option<&Heading>| heading.map_or(offset, |at| at.place.span().start);
        let preamble = source.slice(source.span().start..start_of(headings.first()));
        if Tokens::new(&preamble).token != Token::End {
            // With no header, the generators run up to what must not vanish.
            let count = headings
                .iter()
                .take_while(|at| at.keyword == "ideal")
                .count();
            headings.drain(..count);
            if headings
                .iter()
                .any(|at| !matches!(at.keyword, "ideal" | "nonzero"))
            {
                return Err(unknown_keyword(&Tokens::new(&preamble)));
            }
            file.ideal
                .push(source.slice(source.span().start..start_of(headings.first())));
        } else if !Origin::all(&preamble)?.is_empty() {
            // There are no generators in it, but it may say which field the others are over.
            file.ideal.push(preamble);
        }
        for (index, heading) in headings.iter().enumerate() {
            let section = source.slice(heading.start..start_of(headings.get(index + 1)));
            file.insert(heading.keyword, &heading.place, section)?;
        }
        Ok(file)
    }

    /// Takes the ring, the field and the order from pasted text that names them, where none is given.
    ///
    /// If a ring is given, only msolve's header sets the field. Other text is refused when it is
    /// read over another field than its own.
    pub fn adopt_pasted_ring(&mut self) -> Result<(), SyntaxError> {
        self.spell_ring()?;
        let mut origins = Vec::new();
        for section in &self.ideal {
            origins.extend(Origin::all(section)?);
            self.module = self
                .module
                .take()
                .or_else(|| section.script().module.clone());
        }
        match &self.ring {
            None => Origin::one_of(&origins)?.map_or(Ok(()), |origin| self.adopt(origin))?,
            Some(given) => {
                let given = RingName::parse(given)?.ring;
                for origin in &origins {
                    if origin.is_named_by(&given)? {
                        self.adopt_order(origin);
                    }
                }
            }
        }
        if let (None, Some(header)) = (
            &self.field,
            origins.iter().find(|origin| origin.is_msolve()),
        ) {
            self.field = header.field()?;
        }
        Ok(())
    }

    /// Respells a ring that is given as Macaulay2 or Singular declares it, where that says more
    /// than pasl's own name could.
    fn spell_ring(&mut self) -> Result<(), SyntaxError> {
        let Some(given) = self
            .ring
            .as_ref()
            .filter(|given| RingName::parse(given).is_err())
        else {
            return Ok(());
        };
        let written = given.as_written();
        let declaration = match written.text().trim() {
            text if text.contains("=>") && !text.replace("=>", "").contains('=') => {
                format!("R = {text}")
            }
            text => text.into(),
        };
        let origins = Origin::all(&Source::new(given.name(), &declaration))?;
        match Origin::one_of(&origins)? {
            Some(origin) => {
                self.adopt(origin)?;
                let unnamed = || {
                    written
                        .error("the coefficients of this ring are no field")
                        .with_hint("give --field")
                };
                self.field.as_ref().map(drop).ok_or_else(unnamed)
            }
            None => Ok(()),
        }
    }

    fn adopt(&mut self, origin: &Origin) -> Result<(), SyntaxError> {
        self.ring = Some(origin.ring()?);
        if self.field.is_none() {
            self.field = origin.field()?;
        }
        self.adopt_order(origin);
        Ok(())
    }

    fn adopt_order(&mut self, origin: &Origin) {
        if self.order.is_none() && self.weights.is_none() {
            self.order = origin.order();
        }
    }

    fn insert(
        &mut self,
        keyword: &str,
        place: &Source,
        section: Source,
    ) -> Result<(), SyntaxError> {
        if keyword != "ideal" && Tokens::new(&section).token == Token::End {
            return Err(place.error(format!("`{keyword}` needs a value")));
        }
        let slot = match keyword {
            "ring" => &mut self.ring,
            "field" => &mut self.field,
            "order" => &mut self.order,
            "lt" => &mut self.leading_terms,
            "base" => &mut self.base,
            "generators" => &mut self.generators,
            "weights" => &mut self.weights,
            _ => {
                let sections = match keyword {
                    "ideal" => &mut self.ideal,
                    "nonzero" => &mut self.nonzero,
                    "let" => &mut self.definitions,
                    _ => &mut self.laws,
                };
                sections.push(section);
                return Ok(());
            }
        };
        match slot.replace(section) {
            Some(_) => Err(place.error(format!("`{keyword}` is given twice"))),
            None => Ok(()),
        }
    }
}

/// The keyword that starts `line`, and its length with any `:` or `=` after it.
fn heading(line: &str) -> Option<(&'static str, usize)> {
    let rest = line.trim_start_matches(|next: char| next.is_alphanumeric() || next == '_');
    let word = &line[..line.len() - rest.len()];
    let keyword = KEYWORDS
        .into_iter()
        .find(|keyword| keyword.eq_ignore_ascii_case(word))?;
    let value = rest.trim_start_matches([' ', '\t']);
    let value = value.strip_prefix([':', '=']).unwrap_or(value);
    // A generator may have a keyword's name: `field*x`, `order - 1`, or `base,`.
    let is_operand = value.starts_with(['*', '+', '^', ',', '/']) || value.starts_with("- ");
    (keyword == "ideal" || !is_operand).then_some((keyword, line.len() - value.len()))
}

/// An error for a line that should have started with a keyword.
pub(crate) fn unknown_keyword(tokens: &Tokens) -> SyntaxError {
    let hint = suggest(tokens.text(), KEYWORDS.into_iter());
    let hint = match hint.starts_with("did") {
        true => &hint,
        false => "generators follow the keyword `ideal`, and `#` starts a comment",
    };
    let message = format!("expected a keyword, found {}", quote(tokens.text()));
    tokens.error(message).with_hint(hint)
}
