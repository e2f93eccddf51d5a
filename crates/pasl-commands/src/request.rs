//! A question, as a front end states it.

use std::sync::Arc;

use pasl_ideal::Memory;
use pasl_plan::Options;
use pasl_problem::{AnyRing, Failure, Input};
use serde::de::value::StrDeserializer;
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};

use crate::commands::Command;
use crate::descriptor::{Kind, Operands, Parameter, Setting};
use crate::listener::Listener;

/// A command with its arguments.
///
/// It is read from the keys under which an [`Answer`](crate::Answer) repeats its question, so a
/// saved answer is also a request.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// What is asked.
    pub command: Command,
    /// The ring, with any generators that its problem states.
    pub ring: AnyRing,
    /// Further generators of the ideal or submodule.
    pub generators: Vec<Input>,
    /// Further elements that must not vanish, or `others`. The ideal is saturated by their product.
    pub nonzero: Vec<Input>,
    /// The elements to divide or test. With none, a command about elements takes the generators.
    pub elements: Vec<Input>,
    /// The generators of the other ideal of an operation.
    pub with: Vec<Input>,
    /// The degrees of a free module's basis elements. With none they are 0, or where that bears on
    /// the answer, whatever makes the generators homogeneous.
    pub shifts: Option<Vec<u64>>,
    /// The order of module elements.
    pub module_order: ModuleOrder,
    /// How the answer is to be reached. A front end may keep these from one command to the next, so
    /// a command that takes none is not refused for them.
    pub options: Options,
    /// What earlier requests found. Those about one ideal that share it reuse its bases and series.
    pub memory: Arc<Memory>,
    /// Who is told of each part of a long answer as soon as it is proved. The answer then prints
    /// only what the parts leave out.
    pub listener: Option<Listener>,
    arguments: Vec<(&'static str, Argument)>,
}

/// The value of a [`Parameter`].
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "serde_json::Value")]
pub enum Argument {
    /// Of a switch.
    Switch(bool),
    /// Of an integer.
    Natural(u64),
    /// Of a text or a choice.
    Text(String),
}

impl Request {
    /// The command with no arguments.
    pub fn new(ring: &AnyRing, command: Command) -> Self {
        Self {
            command,
            ring: ring.clone(),
            generators: Vec::new(),
            nonzero: Vec::new(),
            elements: Vec::new(),
            with: Vec::new(),
            shifts: None,
            module_order: ModuleOrder::default(),
            options: Options::default(),
            memory: Arc::default(),
            listener: None,
            arguments: Vec::new(),
        }
    }

    /// Sets one of the command's own [parameters](crate::Descriptor::parameters), such as `length`.
    pub fn set(&mut self, name: &str, value: impl Into<Argument>) -> Result<(), Failure> {
        let mut parameters = self.command.descriptor().parameters.iter();
        let parameter =
            (parameters.find(|own| own.name == name)).ok_or_else(|| self.unused(name))?;
        let value = value.into();
        let expected = match (parameter.kind, &value) {
            (Kind::Choice(words), Argument::Text(word))
                if words.iter().any(|own| own.0 == word) =>
            {
                None
            }
            (Kind::Choice(words), _) => {
                Some(itertools::join(words.iter().map(|own| own.0), " or "))
            }
            (Kind::Switch, Argument::Switch(_))
            | (Kind::Natural, Argument::Natural(_))
            | (Kind::Text(_) | Kind::Texts(_), Argument::Text(_)) => None,
            (Kind::Switch, _) => Some("true or false".into()),
            (Kind::Natural, _) => Some("an integer that is not negative".into()),
            (Kind::Text(_) | Kind::Texts(_), _) => Some("text".into()),
            (Kind::Elements | Kind::With, _) => Some("elements, in the field of that name".into()),
        };
        if let Some(expected) = expected {
            return Err(Failure::invalid(format!(
                "{name}: expected {expected}, found {value}"
            )));
        }
        self.arguments.retain(|(own, _)| *own != name);
        self.arguments.push((parameter.name, value));
        Ok(())
    }

    fn argument(&self, parameter: Parameter) -> Option<&Argument> {
        let found = self.arguments.iter().find(|own| own.0 == parameter.name);
        found.map(|(_, value)| value)
    }

    pub(crate) fn switch(&self, parameter: Parameter) -> bool {
        self.argument(parameter) == Some(&Argument::Switch(true))
    }

    pub(crate) fn natural<T: TryFrom<u64>>(&self, parameter: Parameter) -> Option<T> {
        match self.argument(parameter)? {
            Argument::Natural(value) => T::try_from(*value).ok(),
            _ => None,
        }
    }

    pub(crate) fn text(&self, parameter: Parameter) -> Option<&str> {
        match self.argument(parameter)? {
            Argument::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The variant that JSON spells as the chosen word.
    pub(crate) fn choice<T: DeserializeOwned>(&self, parameter: Parameter) -> Option<T> {
        let word = StrDeserializer::<serde::de::value::Error>::new(self.text(parameter)?);
        Some(T::deserialize(word).expect("a parameter's words are those of its type"))
    }

    /// The error for a parameter that must be given.
    pub(crate) fn missing(&self, parameter: Parameter) -> Failure {
        let flag = parameter.flag.unwrap_or(parameter.name);
        Failure::invalid(format!("{} needs --{flag}", self.command.name()))
    }

    /// Refuses what the command has no use for.
    pub(crate) fn validate(&self) -> Result<(), Failure> {
        let descriptor = self.command.descriptor();
        let has = |kind| descriptor.parameters.iter().any(|own| own.kind == kind);
        let takes_elements = has(Kind::Elements) || descriptor.operands == Operands::Elements;
        let unused = [
            ("--element", !self.elements.is_empty() && !takes_elements),
            ("--with", !self.with.is_empty() && !has(Kind::With)),
            (
                "--nonzero",
                !self.nonzero.is_empty() && !self.takes(Setting::Nonzero),
            ),
        ];
        match unused.into_iter().find(|(_, is_unused)| *is_unused) {
            Some((name, _)) => Err(self.unused(name)),
            None => Ok(()),
        }
    }

    pub(crate) fn takes(&self, setting: Setting) -> bool {
        self.command.descriptor().settings.contains(&setting)
    }

    fn unused(&self, name: &str) -> Failure {
        Failure::invalid(format!("{} takes no {name}", self.command.name()))
    }
}

impl<'de> Deserialize<'de> for Request {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        from_keys(&serde_json::Value::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn from_keys(keys: &serde_json::Value) -> serde_json::Result<Request> {
    fn read<T: DeserializeOwned + Default>(value: &serde_json::Value) -> serde_json::Result<T> {
        Ok(Option::deserialize(value)?.unwrap_or_default())
    }
    let command = Command::deserialize(&keys["command"])?;
    let mut request = Request {
        generators: read(&keys["generators"])?,
        nonzero: read(&keys["nonzero"])?,
        elements: read(&keys["elements"])?,
        with: read(&keys["with"])?,
        shifts: read(&keys["shifts"])?,
        module_order: read(&keys["module_order"])?,
        ..Request::new(&AnyRing::deserialize(keys)?, command)
    };
    if let Some(degree) = read(&keys["max_degree"])? {
        request.options.completion = request.options.completion.with_max_degree(degree);
    }
    for Parameter { name, kind, .. } in command.descriptor().parameters {
        if !matches!(kind, Kind::Elements | Kind::With)
            && let Some(value) = read::<Option<Argument>>(&keys[name])?
        {
            request
                .set(name, value)
                .map_err(serde_json::Error::custom)?;
        }
    }
    Ok(request)
}

impl TryFrom<serde_json::Value> for Argument {
    type Error = serde_json::Error;

    fn try_from(value: serde_json::Value) -> serde_json::Result<Self> {
        match value {
            serde_json::Value::Bool(flag) => Ok(flag.into()),
            serde_json::Value::String(text) => Ok(Self::Text(text)),
            serde_json::Value::Array(_) => {
                Ok(Self::Text(Vec::<String>::deserialize(value)?.join(",")))
            }
            number => u64::deserialize(number).map(Self::Natural),
        }
    }
}

impl From<bool> for Argument {
    fn from(flag: bool) -> Self {
        Self::Switch(flag)
    }
}

impl From<u64> for Argument {
    fn from(value: u64) -> Self {
        Self::Natural(value)
    }
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl std::fmt::Display for Argument {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Switch(flag) => flag.fmt(formatter),
            Self::Natural(value) => value.fmt(formatter),
            Self::Text(text) => write!(formatter, "`{text}`"),
        }
    }
}

/// An order on module elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// Term over position.
    #[default]
    #[serde(rename = "top")]
    TermOverPosition,
    /// Position over term.
    #[serde(rename = "pot")]
    PositionOverTerm,
}
