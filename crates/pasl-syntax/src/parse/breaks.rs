//! Whether a line end separates two generators or wraps one.
//!
//! A break next to an operator wraps, and one between two operands separates. The hard case is a
//! line that starts with a minus sign. The layout of the list decides it, and since that is known
//! only at the end, each reading is provisional: [`Breaks::doubt`] reports the first that the rest
//! of the list does not bear out.

use crate::{Source, Span, SyntaxError};
use pasl_source::Tokens;

/// What a provisional reading needs from the rest of the list.
#[derive(Clone, Copy)]
enum Reading {
    /// A minus sign wraps: commas must separate the lines.
    WrappedMinus,
    /// A minus sign starts a generator: no comma may separate lines, and none may start with `+`.
    LeadingMinus,
    /// A break separates two operands: no comma may separate lines.
    Separating,
    /// The same before a line that is indented like a wrap: no product may be written side by side.
    SeparatingWrapped,
}

#[derive(Default)]
pub(super) struct Breaks {
    /// The first use of each [`Reading`].
    readings: [Option<Span>; 4],
    /// The start of the current generator's first line.
    first_line: usize,
    /// The indentation of that line.
    indentation: usize,
    /// Whether that line starts with a keyword, so that the next is indented as a matter of course.
    follows_keyword: bool,
    /// The start and indentation of the last line measured, which may hold many generators.
    measured: Option<(usize, usize)>,
    /// Whether the current generator has a `+` or `-` with no space after it, as in `a-b`.
    pub has_tight_sum: bool,
    /// Whether a line starts with `+`, which shows that sums wrap before their signs.
    pub has_leading_plus: bool,
    pub has_side_by_side: bool,
    pub has_commas_between_lines: bool,
}

impl Breaks {
    pub fn start_generator(&mut self, tokens: &Tokens) {
        self.indentation = self.measure(tokens, tokens.line_start);
        self.follows_keyword = tokens.line_start < tokens.source.span().start;
        self.first_line = tokens.line_start;
        self.has_tight_sum = false;
    }

    fn measure(&mut self, tokens: &Tokens, start: usize) -> usize {
        let known = self.measured.filter(|line| line.0 == start);
        let line = known.unwrap_or_else(|| {
            let margin = tokens.source.document()[start..].bytes();
            let widths = margin.map_while(|byte| match byte {
                b' ' => Some(1),
                b'\t' => Some(4),
                _ => None,
            });
            (start, widths.sum())
        });
        self.measured.insert(line).1
    }

    fn assume(&mut self, reading: Reading, tokens: &Tokens) {
        self.readings[reading as usize].get_or_insert(tokens.span.clone());
    }

    /// Whether the minus sign that starts this line continues the line above.
    pub fn minus_wraps(&mut self, tokens: &Tokens) -> Result<bool, SyntaxError> {
        let is_spaced = !tokens.next().is_adjacent();
        let is_indented = self.measure(tokens, tokens.line_start) > self.indentation;
        match (is_spaced, is_indented) {
            (true, true) => {}
            (true, false) | (false, true) => self.assume(Reading::WrappedMinus, tokens),
            (false, false) if self.has_tight_sum => {
                return Err(doubtful_minus(tokens.source, tokens.span.clone()));
            }
            (false, false) => self.assume(Reading::LeadingMinus, tokens),
        }
        Ok(is_spaced || is_indented)
    }

    /// Records that only a line end separates this generator from the one before.
    pub fn separate(&mut self, tokens: &Tokens) {
        self.assume(Reading::Separating, tokens);
        let above = self.measure(tokens, tokens.previous_line_start);
        let this = self.measure(tokens, tokens.line_start);
        let looks_wrapped = match tokens.previous_line_start == self.first_line {
            true => this > above && !self.follows_keyword,
            false => this >= above,
        };
        if looks_wrapped {
            self.assume(Reading::SeparatingWrapped, tokens);
        }
    }

    /// The first reading that the whole list leaves in doubt.
    pub fn doubt(&self, source: &Source) -> Option<SyntaxError> {
        let commas = self.has_commas_between_lines;
        let failed = |reading: Reading, fails: bool| {
            self.readings[reading as usize].clone().filter(|_| fails)
        };
        let minus = failed(Reading::WrappedMinus, !commas).or(failed(
            Reading::LeadingMinus,
            commas || self.has_leading_plus,
        ));
        let operand = failed(Reading::Separating, commas)
            .or(failed(Reading::SeparatingWrapped, self.has_side_by_side));
        let minus = minus.map(|span| doubtful_minus(source, span));
        minus.or_else(|| operand.map(|span| doubtful_product(source, span)))
    }
}

fn doubtful_minus(source: &Source, span: Span) -> SyntaxError {
    let message = "this line may continue the one above or start a new generator";
    let hint = "end the line above with `,` to separate them, or move the `-` there to join them";
    source.error_at(span, message).with_hint(hint)
}

pub(super) fn doubtful_product(source: &Source, span: Span) -> SyntaxError {
    let message = "this line may multiply the one above or start a new generator";
    let hint = "end the line above with `,` to separate them, or with `*` to multiply them";
    source.error_at(span, message).with_hint(hint)
}
