//! What was measured.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::program::Program;
use crate::process::{Ending, Measurement};

/// One program on one problem.
#[derive(Serialize, Deserialize)]
pub struct Record {
    pub problem: String,
    pub program: Program,
    pub cost: Measurement,
    /// The answer in a form that all programs share, if it was reached and could be brought to it.
    pub answer: Option<String>,
    /// For pasl, whether a theorem or completion gave it.
    #[serde(default)]
    pub ground: String,
}

/// The records of one problem.
pub struct Row<'a> {
    pub problem: &'a Problem,
    pub records: Vec<&'a Record>,
}

impl<'a> Row<'a> {
    pub fn new(problem: &'a Problem, records: &'a [Record]) -> Self {
        let is_own = |record: &&Record| record.problem == problem.name;
        let records = records.iter().filter(is_own).collect();
        Self { problem, records }
    }

    pub fn get(&self, program: Program) -> Option<&'a Record> {
        let mut records = self.records.iter().copied();
        records.find(|record| record.program == program)
    }

    /// The time of a program that finished.
    pub fn seconds(&self, program: Program) -> Option<f64> {
        let cost = self.get(program)?.cost;
        (cost.ending == Ending::Finished).then_some(cost.seconds)
    }

    pub fn fastest_peer(&self) -> Option<f64> {
        let peers = self.problem.class.peers().iter();
        peers.flat_map(|&peer| self.seconds(peer)).reduce(f64::min)
    }

    /// The answers given, and the known one.
    pub fn answers(&self) -> impl Iterator<Item = &'a String> {
        let given = self.records.iter().flat_map(|record| &record.answer);
        given.chain(&self.problem.answer)
    }

    pub fn is_wrong(&self) -> bool {
        !self.answers().all_equal()
    }
}
