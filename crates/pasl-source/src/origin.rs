//! What pasted text says about the ring that it came from, and whether it may be read in another.
//!
//! Residues modulo p are not the same coefficients in another field, so such text is read only over
//! its own. Rational coefficients may be read over any field.

mod msolve;

use pasl_core::PrimeField;

pub use self::msolve::MsolveHeader;
use crate::names::{Names, normal_form};
use crate::pasted::{
    Coefficients, Description, Judged, Refusal, Relations, number, sage, singular,
};
use crate::{OrderSpec, RingSpec, Source, SyntaxError, quote};

/// A ring that a text declares or prints.
#[derive(Clone, Debug)]
pub struct Origin {
    place: Source,
    ring: Description,
    is_msolve: bool,
}

/// The ring that a text is about to be read in.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// The names of its generators.
    pub names: &'a Names,
    /// Those of the names that belong to its field.
    pub constants: &'a [String],
    /// The characteristic of its field.
    pub characteristic: u64,
    /// The number of elements of its field, if that is finite.
    pub size: Option<u64>,
    /// Whether the field was asked for, and is not just the default.
    pub is_field_given: bool,
    /// Whether it is a quotient ring.
    pub has_relations: bool,
}

pub(crate) fn is_prime(number: u64) -> bool {
    PrimeField::new(number).is_ok()
}

fn refused(place: &Source, Refusal(message, hint): &Refusal) -> SyntaxError {
    place.error(message).with_hint(*hint)
}

impl Origin {
    /// The rings of the generators in `source`. One of a kind that pasl does not have is refused.
    pub fn all(source: &Source) -> Result<Vec<Self>, SyntaxError> {
        let new = |place: Source, ring: Judged<Description>, is_msolve| match ring {
            Ok(ring) => Ok(Self {
                place,
                ring,
                is_msolve,
            }),
            Err(refusal) => Err(refused(&place, &refusal)),
        };
        let modulo = |text: &str| {
            let digits = text
                .trim_start()
                .split([' ', ',', ']', '\n'])
                .next()
                .unwrap_or(text);
            let modulus = number(digits).ok_or_else(Refusal::field)?;
            Ok(Description::over(Coefficients::Modulo(modulus)))
        };
        let mut origins = Vec::new();
        for (span, ring) in &source.script().rings {
            origins.push(new(
                source.as_written().slice(span.clone()),
                ring.clone(),
                false,
            )?);
        }
        if let Some(header) = MsolveHeader::of(source) {
            let ring = modulo(header.characteristic.text())
                .map(|ring| ring.with_variables(header.variables));
            origins.push(new(header.characteristic, ring, true)?);
        }
        let mut offset = source.span().start;
        for line in source.text().split_inclusive('\n') {
            let (start, text) = (offset, line.trim());
            offset += line.len();
            let mut place = start..offset;
            let found = if let Some(comment) = text.strip_prefix('#') {
                if let (Some(last), Some(list)) = (origins.last_mut(), msolve::variables(comment)) {
                    last.ring =
                        Description::over(last.ring.coefficients.clone()).with_variables(list);
                }
                msolve::characteristic(comment).map(modulo)
            } else if text.starts_with("//") {
                let lines = source.document()[start..].lines();
                singular::printed(lines.map_while(|line| line.trim().strip_prefix("//")))
            } else if let Some(comment) = text.strip_prefix("-- ") {
                // An input of Mathematica, which its output stands for.
                let option = comment
                    .split_once("Modulus")
                    .filter(|_| comment.starts_with("In["));
                option
                    .and_then(|(_, rest)| rest.split_once('>'))
                    .map(|(_, rest)| modulo(rest))
            } else {
                let code = line.split('#').next().unwrap_or(line);
                let sage = sage::ring(code).inspect(|(at, _)| place.start += at);
                sage.map(|(_, ring)| ring).or_else(|| sage::oscar(code))
            };
            if let Some(ring) = found {
                origins.push(new(source.slice(place), ring, text.starts_with('#'))?);
            }
        }
        Ok(origins)
    }

    /// The text that describes the ring.
    pub fn place(&self) -> &Source {
        &self.place
    }

    /// Whether msolve wrote or reads it. That is a header like a problem file's, and not a remark.
    pub fn is_msolve(&self) -> bool {
        self.is_msolve
    }

    /// Refuses to read the text in a ring where it would mean something else.
    pub fn check(&self, target: &Target) -> Result<(), SyntaxError> {
        let refuse = |message: String, hint| Err(refused(&self.place, &Refusal(message, hint)));
        let is_name = |name: &String| target.names.position(&normal_form(name)).is_some();
        let is_product =
            |name: &String| !is_name(name) && target.names.split(&normal_form(name)).is_ok();
        if self.ring.relations.is_some() && !target.has_relations {
            return Err(self.has_relations());
        } else if let Some(name) = self.ring.names().into_iter().find(is_product) {
            let message = format!(
                "{} is a variable here, and a product or power in the problem's ring",
                quote(&name)
            );
            return refuse(message, "add it to the ring, or leave --ring out");
        }
        match &self.ring.coefficients {
            Coefficients::Integers if !target.is_field_given => refuse(
                "this ideal is over the integers, and over a field it may hold more elements"
                    .into(),
                "to read it over one, give --field QQ or --field 'GF(p)'",
            ),
            Coefficients::Finite if target.characteristic == 0 => refuse(
                "these elements are over a finite field".into(),
                "name it, as in --field 'GF(7)', or delete this text",
            ),
            Coefficients::Integers | Coefficients::Finite => Ok(()),
            &Coefficients::Galois(size, _) if !is_prime(size) => match target.size == Some(size) {
                true => Ok(()),
                false => Err(other_field(&self.place, size)),
            },
            Coefficients::Modulo(size) | Coefficients::Galois(size, _) => {
                target.require_residues(&self.place, *size)
            }
            Coefficients::Extension {
                characteristic,
                names,
                ..
            } => match names
                .iter()
                .find(|name| is_name(name) && !target.constants.contains(name))
            {
                Some(name) => refuse(
                    format!(
                        "{} belongs to the field here, and is a variable in the problem",
                        quote(name)
                    ),
                    "take it out of the ring and give --field; to read it as a variable, delete this text",
                ),
                None => target.require_residues(&self.place, *characteristic),
            },
        }
    }

    fn has_relations(&self) -> SyntaxError {
        let hint = "give them with the ring, as in --ring 'polynomial(x,y) / ideal(x^2 - y)'";
        self.place.error("this ring has relations").with_hint(hint)
    }

    /// The first of these that lists its variables. Any other must not contradict it.
    pub(crate) fn one_of(origins: &[Self]) -> Result<Option<&Self>, SyntaxError> {
        let lists =
            |origin: &&Self| !origin.ring.variables.is_empty() || origin.ring.obstacle.is_some();
        let mut listing = origins.iter().filter(lists);
        let Some(first) = listing.next() else {
            return Ok(None);
        };
        let names = |origin: &Self| {
            origin
                .ring
                .names()
                .iter()
                .map(|name| normal_form(name).into_owned())
                .collect::<Vec<_>>()
        };
        // A printed ring leaves out the order, and with it the degrees.
        let differs = |other: &&Self| {
            names(other) != names(first)
                || other.field_name() != first.field_name()
                || other.ring.relations != first.ring.relations
                || (other.ring.order.is_some()
                    || other.ring.degrees().iter().any(|&degree| degree > 1))
                    && (&other.ring.order, other.ring.degrees())
                        != (&first.ring.order, first.ring.degrees())
        };
        match listing.find(differs) {
            Some(other) => {
                let error = other
                    .place
                    .error("the text has generators in this ring and in another");
                Err(error.with_hint("keep one ring with its ideal, or give --ring"))
            }
            None => Ok(Some(first)),
        }
    }

    fn spelled(&self, what: &str, text: &str) -> Source {
        Source::new(&format!("the {what} in {}", self.place.name()), text)
    }

    /// The ring as a problem would name it.
    pub(crate) fn ring(&self) -> Result<Source, SyntaxError> {
        if let Some(obstacle) = &self.ring.obstacle {
            return Err(refused(&self.place, obstacle));
        }
        let ring = RingSpec::Weighted(self.ring.variables.clone());
        Ok(self.spelled(
            "ring",
            &match &self.ring.relations {
                None => ring.to_string(),
                Some(Relations::Written(ideals)) => {
                    format!("{ring} / ideal({})", ideals.join(", "))
                }
                Some(Relations::Unknown) => return Err(self.has_relations()),
            },
        ))
    }

    /// Whether `ring` is the polynomial ring in the same variables. Then it needs the same degrees,
    /// if the text gives any.
    pub(crate) fn is_named_by(&self, ring: &RingSpec) -> Result<bool, SyntaxError> {
        let (own, given) = (&self.ring.variables, ring.variables().unwrap_or_default());
        let is_same = own
            .iter()
            .map(|own| normal_form(&own.0))
            .eq(given.iter().map(|own| normal_form(&own.0)));
        let degrees = self.ring.degrees();
        if is_same
            && degrees.iter().any(|&degree| degree > 1)
            && !degrees.into_iter().eq(given.iter().map(|own| own.1.into()))
        {
            let error = self
                .place
                .error("the variables have other degrees here than in the problem's ring");
            return Err(error.with_hint("leave --ring out, or delete this text"));
        }
        Ok(is_same)
    }

    /// The order as a problem would name it, if the text gives one.
    pub(crate) fn order(&self) -> Option<Source> {
        let order = self
            .ring
            .order
            .as_ref()
            .filter(|&order| *order != OrderSpec::Grevlex)?;
        Some(self.spelled("order", &order.to_string()))
    }

    fn field_name(&self) -> Option<String> {
        match &self.ring.coefficients {
            Coefficients::Modulo(0) => Some("QQ".into()),
            &Coefficients::Modulo(size) => is_prime(size).then(|| format!("GF({size})")),
            Coefficients::Galois(size, Some(name)) => Some(format!("GF({size}, {name})")),
            Coefficients::Galois(size, None) => Some(format!("GF({size})")),
            Coefficients::Extension { spelling, .. } => spelling.clone(),
            Coefficients::Integers | Coefficients::Finite => None,
        }
    }

    /// The field as a problem would name it. Where there is none, [`check`](Self::check) says why.
    pub fn field(&self) -> Result<Option<Source>, SyntaxError> {
        match (self.field_name(), &self.ring.coefficients) {
            (None, Coefficients::Extension { .. }) => Err(refused(&self.place, &Refusal::field())),
            (name, _) => Ok(name.map(|name| self.spelled("field", &name))),
        }
    }
}

impl Target<'_> {
    /// Refuses residues modulo a number other than the characteristic. Modulo 0 they are fractions.
    pub fn require_residues(&self, place: &Source, modulus: u64) -> Result<(), SyntaxError> {
        if modulus == 0 || modulus == self.characteristic {
            Ok(())
        } else if is_prime(modulus) {
            Err(other_field(place, modulus))
        } else {
            let message = format!(
                "these coefficients are from a ring of {modulus} elements, which is no field"
            );
            Err(place.error(message).with_hint("pasl computes over fields"))
        }
    }
}

fn other_field(place: &Source, size: u64) -> SyntaxError {
    let error = place.error(format!("this ideal is over GF({size})"));
    error.with_hint(format!("give --field 'GF({size})', or delete this text"))
}
