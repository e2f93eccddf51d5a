//! What `pasl-syntax` 0.1 made public.

use super::*;

// pasl_syntax::Error
const _: () = {
    fn its_variants(this: pasl_syntax::Error) {
        match this {
            pasl_syntax::Error::Syntax(field0) => { let _: pasl_syntax::SyntaxError = field0; }
            pasl_syntax::Error::Arithmetic(field0) => { let _: pasl_core::Error = field0; }
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + std::error::Error + std::fmt::Display + From<pasl_syntax::SyntaxError> + From<pasl_core::Error>>() {} has::<pasl_syntax::Error>() }
};

// pasl_syntax::Evaluator
const _: () = {
    fn its_traits<'a>() { fn has<T: Send + Sync + Unpin>() {} has::<pasl_syntax::Evaluator<'a, pasl_core::Rationals>>() }
    fn its_traits1<'a, F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_syntax::Evaluator<'a, F>>() }
    fn new<'a, F: pasl_core::Field>(ring: &'a pasl_core::Ring<F>, source: &'a pasl_syntax::Source) -> pasl_syntax::Evaluator<'a, F> { <pasl_syntax::Evaluator<'a, F>>::new(ring, source) }
    fn element<'a, F: pasl_core::Field>(this: &mut pasl_syntax::Evaluator<'a, F>, expression: &'a pasl_syntax::Expression) -> std::result::Result<pasl_core::Polynomial<F>, pasl_syntax::Error> { <pasl_syntax::Evaluator<'a, F>>::element(this, expression) }
    fn vector<'a, F: pasl_core::Field>(this: &mut pasl_syntax::Evaluator<'a, F>, expression: &'a pasl_syntax::Expression) -> std::result::Result<Vec<pasl_core::Polynomial<F>>, pasl_syntax::Error> { <pasl_syntax::Evaluator<'a, F>>::vector(this, expression) }
};

// pasl_syntax::Expression
const _: () = {
    fn its_fields(this: pasl_syntax::Expression) { let pasl_syntax::Expression { kind, sort, span, .. } = this; let _: pasl_syntax::Kind = kind; let _: pasl_syntax::Sort = sort; let _: pasl_syntax::Span = span; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {} has::<pasl_syntax::Expression>() }
};

// pasl_syntax::Kind
const _: () = {
    fn its_variants(this: pasl_syntax::Kind) {
        match this {
            pasl_syntax::Kind::Integer(field0) => { let _: Box<pasl_core::BigInt> = field0; }
            pasl_syntax::Kind::Generator(field0) => { let _: std::sync::Arc<pasl_core::Symbol> = field0; }
            pasl_syntax::Kind::Negative(field0) => { let _: Box<pasl_syntax::Expression> = field0; }
            pasl_syntax::Kind::Reciprocal(field0) => { let _: Box<pasl_syntax::Expression> = field0; }
            pasl_syntax::Kind::Sum(field0) => { let _: Box<[pasl_syntax::Expression]> = field0; }
            pasl_syntax::Kind::Product(field0) => { let _: Box<[pasl_syntax::Expression]> = field0; }
            pasl_syntax::Kind::Power(field0, field1) => { let _: Box<pasl_syntax::Expression> = field0; let _: u32 = field1; }
            pasl_syntax::Kind::Vector(field0) => { let _: Box<[pasl_syntax::Expression]> = field0; }
            pasl_syntax::Kind::Ideal(field0) => { let _: Box<[pasl_syntax::Expression]> = field0; }
            pasl_syntax::Kind::Minors(field0, field1) => { let _: u32 = field0; let _: Option<Box<[Vec<u32>; 2]>> = field1; }
            pasl_syntax::Kind::Permanents(field0) => { let _: u32 = field0; }
            pasl_syntax::Kind::Schubert(field0) => { let _: std::sync::Arc<pasl_core::Symbol> = field0; }
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {} has::<pasl_syntax::Kind>() }
};

// pasl_syntax::Notation
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {} has::<pasl_syntax::Notation>() }
    fn of<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<pasl_syntax::Notation> { <pasl_syntax::Notation>::of::<F>(ring) }
    fn zero_based(this: pasl_syntax::Notation, is_zero_based: bool) -> pasl_syntax::Notation { <pasl_syntax::Notation>::zero_based(this, is_zero_based) }
    fn first_index(this: &pasl_syntax::Notation) -> u32 { <pasl_syntax::Notation>::first_index(this) }
    fn names<'this>(this: &'this pasl_syntax::Notation) -> &'this [String] { <pasl_syntax::Notation>::names(this) }
    fn print<F: pasl_core::Field>(this: &pasl_syntax::Notation, ring: &pasl_core::Ring<F>, element: &pasl_core::Polynomial<F>, style: pasl_syntax::Style) -> String { <pasl_syntax::Notation>::print::<F>(this, ring, element, style) }
    fn print_vector<F: pasl_core::Field>(this: &pasl_syntax::Notation, ring: &pasl_core::Ring<F>, entries: &[pasl_core::Polynomial<F>], style: pasl_syntax::Style) -> String { <pasl_syntax::Notation>::print_vector::<F>(this, ring, entries, style) }
};

// pasl_syntax::OrderSpec
const _: () = {
    fn its_variants(this: pasl_syntax::OrderSpec) {
        match this {
            pasl_syntax::OrderSpec::Tableau => {}
            pasl_syntax::OrderSpec::Revlex => {}
            pasl_syntax::OrderSpec::Grevlex => {}
            pasl_syntax::OrderSpec::Deglex => {}
            pasl_syntax::OrderSpec::Lex => {}
            pasl_syntax::OrderSpec::Weights(field0) => { let _: Vec<Vec<i64>> = field0; }
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + std::fmt::Display>() {} has::<pasl_syntax::OrderSpec>() }
    fn parse(source: &pasl_syntax::Source) -> std::result::Result<pasl_syntax::OrderSpec, pasl_syntax::SyntaxError> { <pasl_syntax::OrderSpec>::parse(source) }
};

// pasl_syntax::ProblemFile
const _: () = {
    fn its_fields(this: pasl_syntax::ProblemFile) { let pasl_syntax::ProblemFile { ring, field, order, leading_terms, base, generators, laws, weights, ideal, comments, .. } = this; let _: Option<pasl_syntax::Source> = ring; let _: Option<pasl_syntax::Source> = field; let _: Option<pasl_syntax::Source> = order; let _: Option<pasl_syntax::Source> = leading_terms; let _: Option<pasl_syntax::Source> = base; let _: Option<pasl_syntax::Source> = generators; let _: Vec<pasl_syntax::Source> = laws; let _: Option<pasl_syntax::Source> = weights; let _: Vec<pasl_syntax::Source> = ideal; let _: Vec<String> = comments; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default>() {} has::<pasl_syntax::ProblemFile>() }
    fn parse(source: &pasl_syntax::Source) -> std::result::Result<pasl_syntax::ProblemFile, pasl_syntax::SyntaxError> { <pasl_syntax::ProblemFile>::parse(source) }
};

// pasl_syntax::Reader
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {} has::<pasl_syntax::Reader>() }
    fn new(notation: &pasl_syntax::Notation) -> pasl_syntax::Reader { <pasl_syntax::Reader>::new(notation) }
    fn list(this: &mut pasl_syntax::Reader, source: &pasl_syntax::Source) -> std::result::Result<Vec<pasl_syntax::Expression>, pasl_syntax::SyntaxError> { <pasl_syntax::Reader>::list(this, source) }
    fn expression(this: &mut pasl_syntax::Reader, source: &pasl_syntax::Source) -> std::result::Result<pasl_syntax::Expression, pasl_syntax::SyntaxError> { <pasl_syntax::Reader>::expression(this, source) }
    fn equations(this: &mut pasl_syntax::Reader, source: &pasl_syntax::Source) -> std::result::Result<Vec<[pasl_syntax::Expression; 2]>, pasl_syntax::SyntaxError> { <pasl_syntax::Reader>::equations(this, source) }
};

// pasl_syntax::RingSpec
const _: () = {
    fn its_variants(this: pasl_syntax::RingSpec) {
        match this {
            pasl_syntax::RingSpec::Matrix(field0, field1) => { let _: u32 = field0; let _: u32 = field1; }
            pasl_syntax::RingSpec::Grassmannian(field0, field1) => { let _: u32 = field0; let _: u32 = field1; }
            pasl_syntax::RingSpec::Flag(field0, field1) => { let _: Vec<u32> = field0; let _: u32 = field1; }
            pasl_syntax::RingSpec::Polynomial(field0) => { let _: Vec<String> = field0; }
            pasl_syntax::RingSpec::Algebra => {}
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + std::fmt::Display>() {} has::<pasl_syntax::RingSpec>() }
    fn parse(source: &pasl_syntax::Source) -> std::result::Result<pasl_syntax::RingSpec, pasl_syntax::SyntaxError> { <pasl_syntax::RingSpec>::parse(source) }
};

// pasl_syntax::Sort
const _: () = {
    fn its_variants(this: pasl_syntax::Sort) {
        match this {
            pasl_syntax::Sort::Element => {}
            pasl_syntax::Sort::Vector(field0) => { let _: u32 = field0; }
            pasl_syntax::Sort::Ideal => {}
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq>() {} has::<pasl_syntax::Sort>() }
};

// pasl_syntax::Source
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {} has::<pasl_syntax::Source>() }
    fn its_traits1<T: AsRef<str>>() { fn has<T: From<T>>() {} has::<pasl_syntax::Source>() }
    fn new(name: &str, text: &str) -> pasl_syntax::Source { <pasl_syntax::Source>::new(name, text) }
    fn decode(name: &str, bytes: &[u8]) -> pasl_syntax::Source { <pasl_syntax::Source>::decode(name, bytes) }
    fn text<'this>(this: &'this pasl_syntax::Source) -> &'this str { <pasl_syntax::Source>::text(this) }
    fn error(this: &pasl_syntax::Source, message: impl Into<String>) -> pasl_syntax::SyntaxError { <pasl_syntax::Source>::error(this, message) }
    fn error_at(this: &pasl_syntax::Source, span: pasl_syntax::Span, message: impl Into<String>) -> pasl_syntax::SyntaxError { <pasl_syntax::Source>::error_at(this, span, message) }
    fn slice(this: &pasl_syntax::Source, span: pasl_syntax::Span) -> pasl_syntax::Source { <pasl_syntax::Source>::slice(this, span) }
};
const _: () = { fn alias(this: pasl_syntax::Span) -> std::ops::Range<usize> { this } };

// pasl_syntax::Style
const _: () = {
    fn its_variants(this: pasl_syntax::Style) {
        match this {
            pasl_syntax::Style::Text => {}
            pasl_syntax::Style::Latex => {}
            pasl_syntax::Style::Tableaux => {}
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq>() {} has::<pasl_syntax::Style>() }
};

// pasl_syntax::SyntaxError
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + std::fmt::Display + Debug + std::error::Error>() {} has::<pasl_syntax::SyntaxError>() }
    fn its_traits1() { fn has<T: From<pasl_syntax::SyntaxError>>() {} has::<pasl_syntax::Error>() }
    fn with_hint(this: pasl_syntax::SyntaxError, hint: impl Into<String>) -> pasl_syntax::SyntaxError { <pasl_syntax::SyntaxError>::with_hint(this, hint) }
    fn message<'this>(this: &'this pasl_syntax::SyntaxError) -> &'this str { <pasl_syntax::SyntaxError>::message(this) }
    fn hint<'this>(this: &'this pasl_syntax::SyntaxError) -> Option<&'this str> { <pasl_syntax::SyntaxError>::hint(this) }
    fn line(this: &pasl_syntax::SyntaxError) -> usize { <pasl_syntax::SyntaxError>::line(this) }
    fn render(this: &pasl_syntax::SyntaxError, colour: bool) -> String { <pasl_syntax::SyntaxError>::render(this, colour) }
};
const _: () = { const _: usize = pasl_syntax::limits::DIGITS; };
const _: () = { const _: u32 = pasl_syntax::limits::EXPONENT; };
const _: () = { const _: usize = pasl_syntax::limits::NAMES; };
const _: () = { const _: usize = pasl_syntax::limits::NAME_LENGTH; };
const _: () = { const _: usize = pasl_syntax::limits::NESTING; };
const _: () = { fn parse<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, text: &str) -> std::result::Result<pasl_core::Polynomial<F>, pasl_syntax::Error> { pasl_syntax::parse::<F>(ring, text) } };
const _: () = { fn parse_choice(source: &pasl_syntax::Source, what: &str, choices: &[&str]) -> std::result::Result<usize, pasl_syntax::SyntaxError> { pasl_syntax::parse_choice(source, what, choices) } };
const _: () = { fn parse_field(source: &pasl_syntax::Source) -> std::result::Result<u64, pasl_syntax::SyntaxError> { pasl_syntax::parse_field(source) } };
const _: () = { fn parse_generators(source: &pasl_syntax::Source) -> std::result::Result<Vec<(String, u32)>, pasl_syntax::SyntaxError> { pasl_syntax::parse_generators(source) } };
const _: () = { fn parse_weights(source: &pasl_syntax::Source) -> std::result::Result<Vec<Vec<i64>>, pasl_syntax::SyntaxError> { pasl_syntax::parse_weights(source) } };
