//! The results of some races as Markdown.

use itertools::Itertools;

use super::Finish;
use crate::peers::cell;
use crate::process::Ending;

/// A run this short is mostly the start of a process, and meets any target.
const INSTANT: f64 = 0.05;

impl Finish<'_> {
    /// The fastest peer's time over pasl's. If either was stopped, it is only a bound.
    pub fn speed_up(&self) -> Option<f64> {
        let (_, rival) = self
            .rival
            .filter(|(_, cost)| cost.ending != Ending::Failed)?;
        let has_winner = [self.own.ending, rival.ending].contains(&Ending::Finished);
        has_winner.then(|| rival.seconds / self.own.seconds)
    }

    /// Whether pasl did not finish where a peer did, or is slower than the target by its own time.
    pub fn misses(&self) -> bool {
        let is_beaten = self
            .rival
            .is_some_and(|(_, cost)| cost.ending == Ending::Finished);
        let is_behind = self
            .race
            .ratio
            .zip(self.speed_up())
            .is_some_and(|(wanted, own)| own < wanted);
        self.own.ending != Ending::Finished
            || (self.own.seconds > INSTANT && is_beaten && is_behind)
            || self
                .race
                .seconds
                .is_some_and(|wanted| self.own.seconds > wanted)
    }

    pub fn row(&self) -> String {
        let is_finished = |ending| ending == Ending::Finished;
        let speed_up = match (self.speed_up(), self.rival) {
            (Some(ratio), Some((_, rival)))
                if is_finished(rival.ending) && is_finished(self.own.ending) =>
            {
                times(ratio)
            }
            _ => String::new(),
        };
        let target = (self.race.ratio.map(|ratio| format!("{ratio}×")))
            .or(self.race.seconds.map(|seconds| format!("{seconds} s")));
        let cells = [
            self.race.what.replace('|', "\\|")
                + match self.agrees {
                    Some(true) => "",
                    Some(false) => " **WRONG**",
                    None => " †",
                },
            if is_finished(self.own.ending) {
                self.ground.clone()
            } else {
                String::new()
            },
            cell(self.own),
            (self
                .rival
                .iter()
                .map(|(name, cost)| format!("{name} {}", cell(*cost))))
            .join(""),
            speed_up,
            target.unwrap_or_default() + if self.misses() { " missed" } else { "" },
        ];
        format!("| {} |", cells.join(" | "))
    }
}

pub fn table(title: &str, finishes: &[Finish]) -> String {
    let mut text = format!(
        "\n### {title}\n\n| Problem | Answered by | pasl | Best peer | Speed-up | Target |\n|---|---|---|---|---|---|\n{}\n",
        finishes.iter().map(Finish::row).join("\n")
    );
    let ratios = finishes.iter().filter_map(Finish::speed_up).collect_vec();
    if let Some(worst) = ratios.iter().copied().reduce(f64::min) {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        text += &format!(
            "\nOver {} races, with a stopped run counted at its limit: geometric mean {}, worst {}.\n",
            ratios.len(),
            times(mean),
            times(worst)
        );
    }
    text
}

fn times(ratio: f64) -> String {
    let decimals = usize::from(ratio < 10.0) + usize::from(ratio < 1.0);
    format!("{ratio:.decimals$}×")
}
