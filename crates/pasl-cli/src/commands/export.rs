//! `export`.

use clap::ValueEnum;
use pasl::{Field, System};

use super::Job;
use crate::failure::Failure;
use crate::options::Format;
use crate::report::Report;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Target {
    #[value(alias = "m2")]
    Macaulay2,
    Singular,
    Msolve,
}

pub fn export<F: Field>(job: &Job<F>, target: Target) -> Result<Report, Failure> {
    if matches!(job.options.format()?, Format::Latex | Format::Tableaux) {
        return Err(Failure::Usage(
            "export writes a script, as text or in JSON".into(),
        ));
    }
    let system = match target {
        Target::Macaulay2 => System::Macaulay2,
        Target::Singular => System::Singular,
        Target::Msolve => System::Msolve,
    };
    let generators = job.generators()?;
    job.watchdog
        .enter("writing the problem in ordinary variables");
    let script = pasl::export(&job.instance, &generators, system)?;
    let mut report = job.report_on("export", &generators);
    report.line(script.trim_end());
    report.set("script", script);
    Ok(report)
}
