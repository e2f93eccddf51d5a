//! What a reader and a printer must know about a ring.

use pasl_core::{Alphabet, Domain, Field, GeneralField, Indexed, Ring, Structure};

use pasl_source::Target;
use pasl_source::names::{Names, normal_form};

/// How the generators of one ring are written. It makes a [`Reader`](crate::Reader), and prints.
#[derive(Clone, Debug)]
pub struct Notation {
    pub(crate) alphabet: Alphabet,
    pub(crate) spellings: Names,
    pub(crate) field: GeneralField,
    is_zero_based: bool,
    /// The name of the ring's one generic matrix, if it has been given one.
    label: Option<String>,
}

impl Notation {
    /// The notation of a ring, or of a free module's scalars, with indices from 1.
    pub fn of<F: Field>(ring: &Ring<F>) -> pasl_core::Result<Self> {
        let algebra = match ring.algebra().structure() {
            Structure::Module(module) => module.algebra(),
            _ => ring.algebra(),
        };
        let alphabet = algebra.alphabet(ring.budget())?;
        let field = ring.field().general();
        let is_taken = |name: &&String| {
            let taken = alphabet
                .names
                .iter()
                .chain(alphabet.factors.iter().map(|factor| &factor.0));
            taken
                .map(|own| normal_form(own))
                .any(|own| own == normal_form(name))
        };
        if let Some(name) = field.names().iter().find(is_taken) {
            let advice = match field.is_conway() {
                true => "name the generator otherwise, as in GF(16, w)",
                false => "rename one of them",
            };
            return Err(pasl_core::Error::Invalid(format!(
                "{name} belongs to the field {field}, and is also a name in the ring: {advice}"
            )));
        }
        let names = [&alphabet.names, field.names()].concat();
        let spellings = Names::new(&names, alphabet.matrices().next().is_none());
        Ok(Self {
            alphabet,
            spellings,
            field,
            is_zero_based: false,
            label: None,
        })
    }

    /// The same notation with rows, columns and bracket indices from 0, if `is_zero_based`.
    #[must_use]
    pub fn zero_based(self, is_zero_based: bool) -> Self {
        Self {
            is_zero_based,
            ..self
        }
    }

    /// The same notation with a name for the ring's one generic matrix, as in `X:matrix(2,3)`.
    #[must_use]
    pub fn labelled(self, label: Option<&str>) -> Self {
        let label = label.filter(|_| self.indexed().is_some()).map(String::from);
        Self { label, ..self }
    }

    /// The name of the ring's one generic matrix, if it has been given one.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// All that may be written in the ring.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub(crate) fn has_factors(&self) -> bool {
        !self.alphabet.factors.is_empty()
    }

    /// The notation of the factor of this name alone.
    pub(crate) fn of_factor(&self, name: &str) -> Option<Self> {
        let indexed = self
            .alphabet
            .matrix(Some(name).filter(|_| self.label() != Some(name)))?;
        Some(Self {
            alphabet: indexed.clone().into(),
            spellings: Names::default(),
            label: None,
            field: self.field.clone(),
            ..*self
        })
    }

    /// The ring as pasted text is checked against it, if it is no quotient and its field was asked for.
    pub(crate) fn target(&self) -> Target<'_> {
        Target {
            names: &self.spellings,
            constants: self.field.names(),
            characteristic: self.field.characteristic(),
            size: self.field.size().and_then(|size| size.try_into().ok()),
            is_field_given: true,
            has_relations: false,
        }
    }

    /// The number of the first row, column or bracket index: 1 or 0.
    pub fn first_index(&self) -> u32 {
        u32::from(!self.is_zero_based)
    }

    /// The names of the generators. A ring of only minors or brackets has none.
    pub fn names(&self) -> &[String] {
        &self.alphabet.names
    }

    /// The field, whose generator or parameters may be written too.
    pub fn field(&self) -> &GeneralField {
        &self.field
    }

    /// The ring's minors or brackets, if it has any.
    pub fn indexed(&self) -> Option<&Indexed> {
        self.alphabet.indexed.as_ref()
    }

    /// The numbers of rows and of columns of the generic matrix, if its minors are in the ring.
    pub(crate) fn matrix(&self) -> Option<[u32; 2]> {
        self.indexed()
            .filter(|indexed| indexed.has_minors())
            .map(Indexed::extents)
    }

    pub(crate) fn has_brackets(&self) -> bool {
        matches!(
            self.indexed(),
            Some(Indexed::Brackets { .. } | Indexed::Skew(_))
        )
    }

    pub(crate) fn has_bracket_of(&self, length: usize) -> bool {
        match self.indexed() {
            Some(Indexed::Brackets { sizes, .. }) => sizes.contains(&(length as u32)),
            Some(&Indexed::Skew(size)) => {
                length.is_multiple_of(2) && (2..=size as usize).contains(&length)
            }
            _ => false,
        }
    }

    pub(crate) fn has_one_digit_indices(&self) -> bool {
        let [rows, columns] = self.indexed().map_or([0; 2], Indexed::extents);
        rows.max(columns) + self.first_index() <= 10
    }

    /// An example of a generator, for an error message.
    pub(crate) fn spelling_hint(&self) -> String {
        match self.indexed() {
            Some(Indexed::Brackets { sizes, .. }) => {
                let size = sizes.last().map_or(1, |&size| size.min(12));
                let indices = itertools::join((self.first_index()..).take(size as usize), ",");
                format!("write a bracket as [{indices}] or p_{{{indices}}}")
            }
            Some(Indexed::Skew(_)) => {
                "write a Pfaffian as [1,2,3,4], an entry as [1,2] or x[1,2], and a minor as (1,2|3,4)".into()
            }
            Some(_) => "write a minor as (1,2|1,3) and an entry as (1|2) or x[1,2]".into(),
            None if self.has_factors() => {
                let names = itertools::join(self.alphabet.factors.iter().map(|factor| &factor.0), ", ");
                format!("write a factor's name before a minor or bracket, as in X(1,2|1,3) or B[1,2]; they are {names}")
            }
            None => "this ring's generators have names; write an ideal as ideal(…)".into(),
        }
    }
}
