//! `resolution`.

use std::io;

use pasl_core::Field;
use pasl_plan::{Module, Over};
use pasl_problem::{Element, Failure};
use pasl_report::{Keys, Page, Value, keys};
use pasl_syzygy::BettiTable;

use super::betti::{self, LENGTH};
use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the maps of the quotient's minimal resolution",
    examples: &["pasl resolution -r 'matrix(2,3)' 'minors(2)'"],
    operands: Operands::Generators,
    parameters: &[LENGTH],
    settings: Setting::OF_MODULES,
    keys: &[
        "degrees",
        "maps",
        "betti",
        "cut_at_length",
        "regularity",
        "projective_dimension",
    ],
    python: "Ideal.resolution",
    macaulay2: Some("paslResolution"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.graded_ideal()?;
    let (ideal, relations) = job.apart(&space, ideal)?;
    job.enter("resolving");
    let module = Module {
        ring: &space.ring,
        ideal: &ideal,
        over: Over::Quotient(&relations),
    };
    let found = job
        .planner
        .resolution(module, job.request.natural(LENGTH))?;
    job.stand_cut_at(found.betti.cut_at_degree());
    let maps = found
        .maps
        .into_iter()
        .map(|columns| job.wrap_vectors(columns));
    Ok(Outcome::of(Resolution {
        maps: maps.collect::<Result<_, _>>()?,
        degrees: found.shifts,
        table: found.betti,
    }))
}

#[derive(Debug)]
struct Resolution {
    /// For each free module, the degrees of its basis elements.
    degrees: Vec<Vec<u64>>,
    /// For each module but the first, the images of its basis elements.
    maps: Vec<Vec<Element>>,
    table: BettiTable,
}

impl Report for Resolution {
    fn keys(&self) -> Keys {
        let columns =
            |map: &Vec<Element>| Value::from_iter(map.iter().cloned().map(Value::Entries));
        let maps = Value::from_iter(self.maps.iter().map(columns));
        keys! { degrees: &self.degrees, maps }.and(betti::table_keys(&self.table))
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        for (step, degrees) in self.degrees.iter().enumerate() {
            let degrees = itertools::join(degrees, ",");
            match step.checked_sub(1) {
                None => page.note(&format!("F0 has the degrees {degrees}"))?,
                Some(below) => {
                    page.note(&format!(
                        "F{step} has the degrees {degrees}, and these images in F{below}"
                    ))?;
                    page.elements(&self.maps[below])?;
                }
            }
        }
        betti::cut(page, &self.table)
    }

    fn shows_degrees(&self) -> bool {
        true
    }
}
