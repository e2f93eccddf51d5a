//! The options that commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, ValueEnum, ValueHint, value_parser};
use pasl::Setting;

use crate::failure::Failure;

#[derive(Clone, Debug, Args)]
pub struct Options {
    /// matrix(n,m), grassmannian(k,n), flag(d1,…,dr;n), skew(n), symmetric(n) or polynomial(x,y,…)
    #[arg(short, long, global = true, help_heading = "Problem")]
    pub ring: Option<String>,
    /// QQ, GF(7), GF(16), QQ[i]/(i^2+1) or QQ(s,t) [default: QQ]
    #[arg(
        long,
        global = true,
        help_heading = "Problem",
        allow_negative_numbers = true
    )]
    pub field: Option<String>,
    /// A problem file, or - for standard input. Options override its header
    #[arg(short, long, global = true, help_heading = "Problem", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// An element that must not vanish, or `others`. The ideal is saturated by it. Repeat for more
    #[arg(
        long,
        global = true,
        help_heading = "Problem",
        value_name = "ELEMENT",
        allow_hyphen_values = true
    )]
    pub nonzero: Vec<String>,
    /// tableau, revlex or weights(…); in polynomial rings grevlex, deglex, lex or weights(…)
    #[arg(long, global = true, help_heading = "Problem")]
    pub order: Option<String>,
    /// The algebra of leading terms [default: gen]
    #[arg(long, global = true, help_heading = "Problem", value_parser = ["gen", "disc"], ignore_case = true)]
    pub lt: Option<String>,
    /// The first index, in input and output. Macaulay2's Plücker variables have 0 [default: 1]
    #[arg(long, global = true, help_heading = "Problem", value_parser = ["1", "0"])]
    pub base: Option<String>,
    /// The degrees of a free module's basis elements, such as 0,1,1 [default: 0, or what makes the
    /// generators homogeneous]
    #[arg(long, global = true, help_heading = "Problem", value_name = "DEGREES",
          value_delimiter = ',', allow_hyphen_values = true, value_parser = shift)]
    pub shifts: Option<Vec<u64>>,
    /// The order of module elements: term over position, or position over term
    #[arg(
        long,
        global = true,
        help_heading = "Problem",
        default_value = "top",
        ignore_case = true
    )]
    pub module_order: ModuleOrder,

    /// How to find answers that do not depend on the order
    #[arg(
        long,
        global = true,
        help_heading = "Method",
        default_value = "auto",
        ignore_case = true
    )]
    pub strategy: Strategy,
    /// Use no structure theorem in place of completion
    #[arg(long, global = true, help_heading = "Method")]
    pub no_shortcuts: bool,
    /// Make no use of the ideal's symmetry in completion
    #[arg(long, global = true, help_heading = "Method")]
    pub no_symmetry: bool,
    /// Over QQ, skip the exact check of a result lifted from primes. The output says so
    #[arg(long, global = true, help_heading = "Method")]
    pub no_verify: bool,

    /// How to print the result
    #[arg(
        long,
        global = true,
        help_heading = "Output",
        default_value = "text",
        ignore_case = true
    )]
    format: Format,
    /// Short for --format json
    #[arg(long, global = true, help_heading = "Output")]
    json: bool,
    /// Log each step to standard error
    #[arg(short, long, global = true, help_heading = "Output")]
    pub verbose: bool,
    /// Whether that was written `-v`, which in some rings is an element.
    #[arg(skip)]
    pub has_dash_v: bool,

    /// The number of threads [default: one for each core]
    #[arg(long, global = true, help_heading = "Bounds", value_name = "COUNT",
          allow_negative_numbers = true, value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop with status 3 after this many seconds
    #[arg(long, global = true, help_heading = "Bounds", value_name = "SECONDS",
          allow_negative_numbers = true, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop with status 3 at this much memory, such as 512M [default: 4/5 of what is free]
    #[arg(long, global = true, help_heading = "Bounds", value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<u64>,
    /// Complete only up to this degree. A truncated result says that it is one
    #[arg(
        long,
        global = true,
        help_heading = "Bounds",
        value_name = "DEGREE",
        allow_negative_numbers = true
    )]
    pub max_degree: Option<u64>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ModuleOrder {
    #[value(alias = "term-over-position")]
    Top,
    #[value(alias = "position-over-term")]
    Pot,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Strategy {
    Auto,
    Native,
    Ambient,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
    Tableaux,
}

impl Options {
    pub fn format(&self) -> Result<pasl::Format, Failure> {
        match (self.json, self.format) {
            (_, Format::Json) | (true, Format::Text) => Ok(pasl::Format::Json),
            (true, _) => Err(Failure::Usage("give --json or --format, not both".into())),
            (_, Format::Text) => Ok(pasl::Format::Text),
            (_, Format::Latex) => Ok(pasl::Format::Latex),
            (_, Format::Tableaux) => Ok(pasl::Format::Tableaux),
        }
    }

    /// Refuses an option that the command has no use for. With no `settings`, it takes no problem.
    pub fn refuse_unused(
        &self,
        command: &str,
        given: &ArgMatches,
        settings: Option<&[Setting]>,
    ) -> Result<(), Failure> {
        let takes = |setting: Option<Setting>| {
            settings.is_some_and(|all| setting.is_none_or(|own| all.contains(&own)))
        };
        for (name, setting) in OPTIONAL {
            if given.value_source(name) == Some(ValueSource::CommandLine) && !takes(setting) {
                let flag = name.replace('_', "-");
                return Err(Failure::Usage(format!("{command} takes no --{flag}")));
            }
        }
        if matches!(self.format, Format::Latex | Format::Tableaux)
            && !takes(Some(Setting::Typesetting))
        {
            let message = format!("{command} writes text or JSON, and takes no other --format");
            return Err(Failure::Usage(message));
        }
        Ok(())
    }
}

/// The options that some command has no use for, each with the setting that it is part of. Those
/// with none state the problem.
const OPTIONAL: [(&str, Option<Setting>); 14] = [
    ("ring", None),
    ("field", None),
    ("file", None),
    ("order", None),
    ("lt", None),
    ("base", None),
    ("nonzero", Some(Setting::Nonzero)),
    ("shifts", Some(Setting::Shifts)),
    ("module_order", Some(Setting::ModuleOrder)),
    ("strategy", Some(Setting::Method)),
    ("no_shortcuts", Some(Setting::Method)),
    ("no_symmetry", Some(Setting::Method)),
    ("no_verify", Some(Setting::Method)),
    ("max_degree", Some(Setting::MaxDegree)),
];

fn shift(text: &str) -> Result<u64, String> {
    let shift = text.trim().parse();
    shift.map_err(|_| "expected degrees that are not negative, such as 0,1,1".into())
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 30 or 0.5".into())
}

fn size(text: &str) -> Result<u64, String> {
    let bytes = parse_size::Config::new().with_binary().parse_size(text);
    bytes.map_err(|_| "expected a size, such as 512M or 4G".into())
}
