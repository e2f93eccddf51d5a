//! What else can be asked about a matroid.

use pasl_core::{BigInt, Budget, Constant, Result};
use pasl_problem::over_field;
use pasl_report::{Keys, Value, keys};
use pasl_strata::{Characteristics, Configuration, Matroid, Realization};

use crate::{Realizer, Scheme};

/// A further question about each matroid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The number of realizations over the field itself, which must be finite.
    Count,
    /// One realization.
    Point,
    /// The characteristics in which there is a realization.
    Characteristics,
    /// The components of the realization scheme.
    Components,
}

impl Question {
    /// Each question, in the order of their answers.
    pub const ALL: [Self; 4] = [
        Self::Count,
        Self::Point,
        Self::Characteristics,
        Self::Components,
    ];

    /// The name of its option.
    pub fn name(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Point => "point",
            Self::Characteristics => "characteristics",
            Self::Components => "components",
        }
    }

    /// The key that holds its answer.
    pub fn key(self) -> &'static str {
        match self {
            Self::Count => "points",
            other => other.name(),
        }
    }
}

/// The answers to those [`Question`]s that were asked and could be answered.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Details {
    /// The number of realizations over the field, up to change of basis and scaling of columns.
    pub points: Option<BigInt>,
    /// One realization, unless there is none.
    pub point: Option<Option<Configuration>>,
    /// Where there is a realization.
    pub characteristics: Option<Characteristics>,
    /// The scheme.
    pub scheme: Option<Scheme>,
}

impl Details {
    /// The keys under which they are saved.
    pub fn keys(&self) -> Keys {
        let texts =
            |row: &Vec<Constant>| row.iter().map(|own| format!("{own:#}")).collect::<Value>();
        let point = self.point.as_ref().map(Option::as_ref);
        let characteristics = self.characteristics.as_ref().map(|found| match found {
            Characteristics::Only(only) => keys! { only },
            Characteristics::Except(except) => keys! { except },
        });
        let scheme = self.scheme.as_ref();
        let components = scheme.map(|scheme| {
            let all = scheme.components.iter();
            Value::from_iter(all.map(|own| {
                keys! { dimension: own.dimension, generators: &own.generators, nonzero: &own.nonzero }
            }))
        });
        keys! {
            points: Value::optional(self.points.as_ref()),
            point: Value::optional(point.map(|own| own.map(|own| Value::from_iter(own.rows.iter().map(texts))))),
            point_field: Value::optional(point.map(|own| own.map(|own| own.field.to_string()))),
            characteristics: Value::optional(characteristics),
            dimensions: Value::optional(scheme.map(|own| &own.dimensions)),
            is_reduced: Value::optional(scheme.map(|own| own.is_reduced)),
            is_smooth: Value::optional(scheme.map(|own| own.is_smooth)),
            components: Value::optional(components),
        }
    }
}

impl Realizer {
    /// Adds the answer to one question. The chart must be the one that [`realize`](Self::realize) gave.
    pub fn answer_question(
        &self,
        question: Question,
        (matroid, chart): (&Matroid, &Realization),
        details: &mut Details,
        budget: &Budget,
    ) -> Result<()> {
        let field = over_field!(self.ring, |instance| pasl_core::Field::general(
            instance.ring().field()
        ));
        match question {
            Question::Count => details.points = Some(chart.count(&field, budget)?),
            Question::Point => details.point = Some(chart.point(&field, budget)?),
            Question::Characteristics => {
                details.characteristics = Some(matroid.characteristics(budget)?)
            }
            Question::Components => {
                let scheme = over_field!(self.ring, |instance| Scheme::of(
                    &instance.ring().with_budget(budget.clone()),
                    chart
                ));
                details.scheme = Some(scheme?);
            }
        }
        Ok(())
    }
}
