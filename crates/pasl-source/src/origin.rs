//! What pasted text says about the ring that it came from.
//!
//! Residues modulo p are not the same coefficients in another field, so such text is read only over
//! its own. Rational coefficients may be read over any field.

mod msolve;

use pasl_core::PrimeField;

pub(crate) use self::msolve::Header;
use crate::error::quote;
use crate::{Notation, Source, SyntaxError};

/// The numbers of a pasted ring.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Coefficients {
    /// This many, or 0 for characteristic 0.
    Size(u64),
    /// Finitely many, but the text does not say how many.
    Finite,
    /// The ring has relations, or its description cannot be read.
    Unusable,
}

/// One line that describes a ring.
pub(crate) struct Origin<'a> {
    place: Source,
    coefficients: Coefficients,
    /// The names that belong to the field, such as those of an algebraic number or a parameter.
    parameters: &'a str,
    /// The list of the variables, if the line has it.
    variables: &'a str,
    /// Whether msolve wrote or reads it. That is a header like a problem file's, and not a remark.
    pub is_msolve: bool,
}

impl<'a> Origin<'a> {
    /// Each description of a ring in `source`.
    pub fn all(source: &'a Source) -> Vec<Self> {
        let mut origins = Vec::new();
        if let Some(header) = Header::of(source) {
            origins.push(Self {
                variables: header.variables,
                is_msolve: true,
                ..Self::new(
                    header.characteristic.clone(),
                    size(header.characteristic.text().trim()),
                )
            });
        }
        let mut offset = source.span().start;
        for line in source.text().split_inclusive('\n') {
            let place = || source.slice(offset..offset + line.len());
            let text = line.trim();
            let found = if let Some(comment) = text.strip_prefix('#') {
                if let (Some(last), Some(list)) = (origins.last_mut(), msolve::variables(comment)) {
                    last.variables = list;
                }
                let of_msolve = |rest| Self {
                    is_msolve: true,
                    ..Self::new(place(), size(rest))
                };
                msolve::characteristic(comment).map(of_msolve)
            } else if let Some(comment) = text.strip_prefix("//") {
                Self::singular(comment, place)
            } else if let Some(comment) = text.strip_prefix("-- ") {
                Self::transcript(comment, place)
            } else {
                let code = text.split('#').next().unwrap_or(text);
                Self::sage(code, place).or_else(|| Self::oscar(code, place))
            };
            origins.extend(found);
            offset += line.len();
        }
        origins
    }

    fn new(place: Source, coefficients: Coefficients) -> Self {
        Self {
            place,
            coefficients,
            parameters: "",
            variables: "",
            is_msolve: false,
        }
    }

    /// `// coefficients: ZZ/7`, or `//   characteristic : 7` in older versions.
    fn singular(comment: &'a str, place: impl Fn() -> Source) -> Option<Self> {
        let (key, value) = comment.split_once(':')?;
        let value = value.trim();
        let coefficients = match key.trim() {
            "characteristic" if value.starts_with(|first: char| first.is_ascii_digit()) => {
                size(value)
            }
            "coefficients" if value.starts_with("QQ") => Coefficients::Size(0),
            "coefficients" => size(value.strip_prefix("ZZ/")?),
            _ => return None,
        };
        let parameters = value.split(['(', ')', '[', ']']).nth(1).unwrap_or("");
        Some(Self {
            parameters,
            ..Self::new(place(), coefficients)
        })
    }

    /// A line of Macaulay2 or Mathematica that [`Source::new`] made a comment: the type of an
    /// output, an input, or the declaration of a ring.
    fn transcript(line: &'a str, place: impl Fn() -> Source) -> Option<Self> {
        if line.starts_with("In[") {
            let modulus = after(after(line, "Modulus")?, ">")?;
            return Some(Self::new(place(), size(modulus)));
        }
        let is_type = crate::source::is_type_line(line);
        let ring = match is_type {
            true => after(line, " of ").or_else(|| after(line, " : "))?,
            false => crate::source::declared_ring(line)?,
        };
        let coefficients = match after(ring, "ZZ/").or_else(|| after(ring, "GF")) {
            _ if ring.contains("]/") || ring.starts_with(crate::source::QUOTIENT) => {
                Coefficients::Unusable
            }
            Some(rest) => size(rest),
            None => Coefficients::Size(0),
        };
        let list = |start: usize| ring[start + 1..].split(']').next().unwrap_or("");
        let (first, last) = (ring.find('[').map(list), ring.rfind('[').map(list));
        Some(Self {
            parameters: first.filter(|_| ring.starts_with("frac")).unwrap_or(""),
            variables: last
                .filter(|_| ring.starts_with(['Q', 'Z', 'G', '(']))
                .unwrap_or(""),
            ..Self::new(place(), coefficients)
        })
    }

    /// `… of Multivariate Polynomial Ring in x, y over Finite Field of size 7`.
    fn sage(line: &'a str, place: impl Fn() -> Source) -> Option<Self> {
        let ring = after(line, "variate Polynomial Ring in ")?;
        let (variables, field) = ring.split_once(" over").unwrap_or((ring, ""));
        let coefficients = match after(field, "size").or_else(|| after(field, "modulo")) {
            Some(rest) => size(rest),
            None if field.contains("Finite") || field.contains("Quotient") => {
                Coefficients::Unusable
            }
            None => Coefficients::Size(0),
        };
        let is_extension = ["Number Field", "Fraction Field", "function field"]
            .iter()
            .any(|name| field.contains(name));
        let names = after(field, " in ").filter(|_| is_extension).unwrap_or("");
        let parameters = names
            .split(" with ")
            .flat_map(|names| names.split(" over "))
            .next()
            .unwrap_or("");
        let whole = place();
        let start = whole.span().start
            + whole
                .text()
                .find("of Multi")
                .or(whole.text().find("of Uni"))
                .unwrap_or(0);
        Some(Self {
            parameters,
            variables,
            ..Self::new(whole.slice(start..whole.span().end), coefficients)
        })
    }

    /// `2-element Vector{FqMPolyRingElem}:`, whose type tells only whether the field is finite.
    fn oscar(line: &'a str, place: impl Fn() -> Source) -> Option<Self> {
        let types = line[..line.rfind("Elem")?].to_lowercase();
        let is_finite = |name: &str| {
            ["fq", "fp", "gf", "zzmod"]
                .iter()
                .any(|start| name.starts_with(start))
        };
        let is_found = types.contains("ring") && types.split(['{', ' ', '=']).any(is_finite);
        is_found.then(|| Self::new(place(), Coefficients::Finite))
    }

    /// Refuses to read the text in a ring where it would mean something else.
    pub fn check(&self, notation: &Notation) -> Result<(), SyntaxError> {
        let mut parameters = self.parameters.split([',', ' ', '.']);
        let shared = parameters.find(|name| notation.spellings.position(name).is_some());
        let (message, hint) = match (self.coefficients, shared) {
            (Coefficients::Unusable, _) => (
                "this ring has relations, or a field that is not QQ or GF(p)".into(),
                "add any relations to the generators, give --field, and delete this text",
            ),
            (Coefficients::Finite, _) if notation.characteristic == 0 => (
                "these elements are over a finite field".into(),
                "name it, as in --field 'GF(7)', or delete this text",
            ),
            (_, Some(name)) => (
                format!(
                    "{} belongs to the field here, and is a variable in the problem",
                    quote(name)
                ),
                "the fields are QQ and GF(p); to read it as a variable, delete this text",
            ),
            (Coefficients::Size(size), _) => return require_field(&self.place, size, notation),
            (Coefficients::Finite, _) => return Ok(()),
        };
        Err(self.place.error(message).with_hint(hint))
    }

    /// The ring as a problem would name it, if the text lists its variables.
    pub fn ring(&self) -> Option<Source> {
        let names = self.variables.replace('{', "(").replace('}', ")");
        let name = format!("the variables in {}", self.place.name());
        (!names.is_empty()).then(|| Source::new(&name, &format!("polynomial({names})")))
    }

    /// The field as a problem would name it, if it is one of ours.
    pub fn field(&self) -> Option<Source> {
        match self.coefficients {
            Coefficients::Size(size) if PrimeField::new(size).is_ok() => {
                let name = format!("the field in {}", self.place.name());
                Some(Source::new(&name, &format!("GF({size})")))
            }
            _ => None,
        }
    }
}

/// Refuses coefficients from a ring of `size` numbers, unless that is 0 or the problem's field.
pub(crate) fn require_field(
    place: &Source,
    size: u64,
    notation: &Notation,
) -> Result<(), SyntaxError> {
    if size == 0 || size == notation.characteristic {
        return Ok(());
    }
    Err(match PrimeField::new(size) {
        Ok(field) => {
            let error = place.error(format!("this ideal is over {field}"));
            error.with_hint(format!("give --field '{field}', or delete this text"))
        }
        Err(_) => {
            let error = place.error(format!(
                "these coefficients are from a ring of {size} elements, which is no prime field"
            ));
            error.with_hint("the fields are QQ and GF(p), for a prime p")
        }
    })
}

fn after<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    text.split_once(mark).map(|(_, rest)| rest)
}

/// The number that a text starts with: `7`, `(7)`, or a power as in `2^3` and `(2,3)`.
fn size(text: &str) -> Coefficients {
    fn number(text: &str) -> Option<(u64, &str)> {
        let rest = text.trim_start_matches(|next: char| next.is_ascii_digit());
        Some((text[..text.len() - rest.len()].parse().ok()?, rest))
    }
    let power = |(base, rest): (u64, &str)| match rest.strip_prefix(['^', ',']).and_then(number) {
        Some((exponent, _)) => base.checked_pow(exponent.try_into().ok()?),
        None => Some(base),
    };
    let found = number(text.trim_start_matches([' ', '('])).and_then(power);
    found.map_or(Coefficients::Unusable, Coefficients::Size)
}
