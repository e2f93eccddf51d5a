//! Submodules of a free module with shifts.

use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use pasl::{Command, Element, Report, Value as Key};
use serde_json::{Value, json};

use super::ring::{Ring, Sum};
use super::{answer, for_macaulay2};

/// A module element.
type Vector = Vec<Sum>;

pub struct Case {
    ring: Ring,
    generators: Vec<Vector>,
    /// Vectors to intersect with, or else elements of the ring as vectors of one entry.
    with: Vec<Vector>,
    pub request: Value,
}

impl Case {
    pub fn draw(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let commands = [
            "saturate",
            "quotient",
            "intersect",
            "mingens",
            "syzygies",
            "betti",
            "ext",
        ];
        let (ring, command) = (
            Ring::draw(random, false),
            commands[random.usize(..commands.len())],
        );
        let is_operation = commands[..3].contains(&command);
        let is_homogeneous = !is_operation || random.bool();
        let shifts = [random.u32(..3), random.u32(..2)];
        let vector = |random: &mut Rng| -> Vector {
            let degree = shifts[0].max(shifts[1]) + random.u32(1..=2);
            let entry = |shift| {
                let mut sums = (0..20).map(|_| ring.sum(random, is_homogeneous));
                sums.find(|sum| !is_homogeneous || ring.degree(sum) == degree - shift)
                    .unwrap_or_default()
            };
            shifts.map(entry).into()
        };
        let mut generators = Vec::from_iter((0..random.usize(2..=3)).map(|_| vector(random)));
        let mut with = Vec::new();
        for _ in 0..random.usize(1..=2) * usize::from(is_operation) {
            with.push(match command {
                "intersect" => vector(random),
                _ => vec![
                    ring.sum(random, is_homogeneous)
                        .times(&ring.sum(random, is_homogeneous)),
                ],
            });
        }
        let factor = match with.first() {
            Some(only) if only.len() == 1 => only[0].clone(),
            _ => ring.sum(random, is_homogeneous),
        };
        let multiple: Vector = generators[0]
            .iter()
            .map(|entry| entry.times(&factor))
            .collect();
        match command {
            // A redundant generator that is not homogeneous hides the grading from the generators.
            "mingens" | "betti" | "ext" if random.bool() => {
                generators.push(
                    multiple
                        .iter()
                        .zip(&generators[1])
                        .map(|(own, other)| own.plus(other))
                        .collect(),
                );
            }
            _ => generators[0] = multiple,
        }

        let text = |vector: &Vector| match &vector[..] {
            [element] => element.for_pasl(),
            entries => format!("{{{}}}", entries.iter().map(Sum::for_pasl).join(", ")),
        };
        let mut request = json!({
            "command": command,
            "ring": ring.name(),
            "field": ring.characteristic.to_string(),
            "generators": generators.iter().map(text).collect_vec(),
            "with": with.iter().map(text).collect_vec(),
            "module_order": if random.bool() { "top" } else { "pot" },
        });
        if is_operation || random.bool() {
            request["shifts"] = json!(shifts);
        }
        if command != "ext" && random.bool() {
            request["max_degree"] = json!(random.u32(2..7));
        }
        if let "betti" | "ext" = command {
            request["over"] = json!("polynomial");
        }
        Self {
            ring,
            generators,
            with,
            request,
        }
    }

    /// Lines that print whether Macaulay2 agrees with pasl, under the shifts that pasl reports.
    pub fn script(&self) -> Result<String> {
        let answer = answer(&self.request)?;
        let (saved, keys) = (serde_json::to_value(&answer)?, answer.outcome.keys());
        let key = |name: &str| for_macaulay2(&saved[name]);
        let is_kept = self
            .request
            .get("shifts")
            .is_none_or(|given| *given == saved["shifts"]);
        let list = |vectors: &[Vector]| {
            let entries = |vector: &Vector| {
                vector
                    .iter()
                    .map(|own| self.ring.for_macaulay2(own))
                    .join(", ")
            };
            format!(
                "{{{}}}",
                vectors
                    .iter()
                    .map(|own| format!("{{{}}}", entries(own)))
                    .join(", ")
            )
        };
        let found = |name: &str| {
            let entries = |own: &Element| own.entries().iter().map(Sum::from).collect();
            let vector = |item: &Key| match item {
                Key::Element(own) | Key::Entries(own) => Some(entries(own)),
                _ => None,
            };
            match &keys[name] {
                Key::List(items) => list(&items.iter().filter_map(vector).collect_vec()),
                _ => "null".into(),
            }
        };
        let (bound, with) = (key("max_degree"), list(&self.with));
        let claim = match answer.command {
            Command::Mingens => format!(
                "agrees(N, within(F, {}), {bound}, true) and upTo({bound}, degreesOver(gens N)) == {}",
                found("minimal_generators"),
                key("degrees")
            ),
            Command::Syzygies => {
                format!("areSyzygies(columns(F, L), {}, {bound})", found("syzygies"))
            }
            Command::Betti => format!("bettiUpTo({bound}, F/N) == {}", key("betti")),
            Command::Ext => format!("extNumbers(F/N) == {}", key("ext")),
            Command::Intersect => format!(
                "agrees(intersect(N, within(F, {with})), within(F, {}), {bound}, isHomogeneous N and isHomogeneous within(F, {with}))",
                found("basis")
            ),
            operation => format!(
                "agrees({}(N, spanned flatten {with}), within(F, {}), {bound}, isHomogeneous N and isHomogeneous spanned flatten {with})",
                operation.name(),
                found("basis")
            ),
        };
        Ok(format!(
            "{}F = R^(-{}); L = {}; N = within(F, L);\njudge(() -> (if not isHomogeneous N and isHomogeneous image gens gb N and {} then N = image gens gb N; {is_kept} and {claim}));\n",
            self.ring.declaration(),
            key("shifts"),
            list(&self.generators),
            self.with.is_empty(),
        ))
    }
}
