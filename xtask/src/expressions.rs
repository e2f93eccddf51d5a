//! `cargo xtask expressions`: random matrices and ideal expressions against Macaulay2.
//!
//! Macaulay2 works in the entries and from the definitions. pasl then reads what it printed, and
//! compares that with its own value: element by element, or as reduced bases.

mod operations;

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pasl::{AnyInstance, Field, Instance, Options, Problem, Source};

use crate::process::{self, Caps, Ending, directory, locate};

const DEFINITIONS: &str = r#"
squares = (t, M) -> flatten for r in subsets(numrows M, t) list for c in subsets(numcols M, t) list (r, c);
eachMinor = (f, t, M) -> select(apply(sort squares(t, M), (r, c) -> f submatrix(M, r, c)), g -> g != 0);
perm = M -> sum(permutations numrows M, w -> product(numrows M, i -> M_(i, w#i)));
jac = L -> matrix table(L, gens R, (f, v) -> diff(v, f));
ranks = (w, G) -> sum flatten table(toList(1..#w), toList(1..#w), (p, q) ->
    minors(1 + #select(take(w, p), v -> v <= q), submatrix(G, toList(0..p-1), toList(0..q-1))));
cross = (u, v) -> apply(3, i -> u#((i+1)%3) * v#((i+2)%3) - u#((i+2)%3) * v#((i+1)%3));
show' = L -> print("ideal(" | demark(", ", apply(L, toString)) | ")");
"#;

/// From `intersect` on, their values are compared as ideals.
const OPERATIONS: [&str; 29] = [
    "minors",
    "permanents",
    "det",
    "pfaffians",
    "jacobian",
    "meet",
    "trace",
    "permanent",
    "adjugate",
    "compound",
    "kronecker",
    "submatrix",
    "blocks",
    "hankel",
    "diff",
    "polarize",
    "permute",
    "sub",
    "fraction",
    "invariant",
    "intersect",
    "symbolic",
    "matrix_schubert",
    "colon",
    "saturate",
    "singular",
    "adjacent",
    "ladder",
    "positroid",
];

#[derive(clap::Args)]
pub struct Arguments {
    /// How many inputs to draw for each operation
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// The seed of the first
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The operations to try
    #[arg(value_parser = OPERATIONS, default_values = OPERATIONS)]
    operations: Vec<String>,
}

/// A ring with a generic matrix and one more variable. Both systems read `x_(1,2)` and `s`.
struct Setting {
    random: Rng,
    family: &'static str,
    size: [usize; 2],
}

/// One input as each system writes it.
struct Case {
    operation: &'static str,
    ring: String,
    characteristic: u32,
    ours: String,
    /// Statements that end in printing a list.
    theirs: String,
}

impl Setting {
    fn entry(&self, row: usize, column: usize) -> String {
        match self.family {
            "skew" if row == column => "0".into(),
            "skew" if row > column => format!("-x_({column},{row})"),
            "symmetric" if row > column => format!("x_({column},{row})"),
            _ => format!("x_({row},{column})"),
        }
    }

    fn variables(&self) -> Vec<String> {
        let places = iproduct!(1..=self.size[0], 1..=self.size[1]);
        let entries = places.map(|(row, column)| self.entry(row, column));
        let free = entries.filter(|entry| entry.starts_with('x')).unique();
        free.chain(["s".into()]).collect()
    }

    fn element(&mut self, degree: usize) -> String {
        let variables = self.variables();
        let term = |random: &mut Rng| {
            let count = random.usize(degree / 2..=degree);
            let factors =
                (0..count).map(|_| format!("*{}", variables[random.usize(..variables.len())]));
            let factors: String = factors.collect();
            format!("({}){factors}", random.i32(-3..=3))
        };
        // The first summand tells Macaulay2 the ring.
        format!(
            "0*s + {} + {}",
            term(&mut self.random),
            term(&mut self.random)
        )
    }

    fn literal(&mut self, [rows, columns]: [usize; 2]) -> String {
        let mut row = || (0..columns).map(|_| self.element(1)).join(", ");
        format!(
            "matrix{{{}}}",
            (0..rows).map(|_| format!("{{{}}}", row())).join(", ")
        )
    }

    fn matrix(&mut self, [rows, columns]: [usize; 2]) -> String {
        let [height, width] = self.size;
        match self.random.u8(..5) {
            0 => self.literal([rows, columns]),
            1 => format!(
                "({} - s*transpose({}))",
                self.literal([rows, columns]),
                self.literal([columns, rows])
            ),
            2 if rows == height => format!("((s + 1)*generic*{})", self.literal([width, columns])),
            3 if [rows, columns] == [width; 2] => "(-transpose(generic)*generic)".into(),
            _ if rows.min(columns) > 2 => self.literal([rows, columns]),
            _ => format!(
                "({}*generic*{})",
                self.literal([rows, height]),
                self.literal([width, columns])
            ),
        }
    }

    /// A point or a line in the plane. In coordinates, the join and the meet are both the cross product.
    fn extensor(&mut self, is_point: bool, depth: usize) -> [String; 2] {
        if is_point && (depth == 0 || self.random.bool()) {
            let point = self.random.usize(1..=self.size[1]);
            return [
                point.to_string(),
                format!("(entries transpose generic)#{}", point - 1),
            ];
        }
        let depth = depth - usize::from(is_point);
        let [[a, u], [b, v]] = [(); 2].map(|()| self.extensor(!is_point, depth));
        let name = if is_point { "meet" } else { "join" };
        [format!("{name}({a}, {b})"), format!("cross({u}, {v})")]
    }

    fn draw(&mut self, operation: &str) -> [String; 2] {
        let size = [self.random.usize(2..=4), self.random.usize(2..=4)];
        let order = self.random.usize(1..=3);
        match operation {
            "minors" | "permanents" => {
                let (matrix, function) = (
                    self.matrix(size),
                    if operation == "minors" { "det" } else { "perm" },
                );
                [
                    format!("{operation}({order}, {matrix})"),
                    format!("eachMinor({function}, {order}, {matrix})"),
                ]
            }
            "det" => {
                let matrix = self.matrix([size[0]; 2]);
                [format!("det({matrix})"), format!("{{det({matrix})}}")]
            }
            "pfaffians" => {
                let half = self.literal([size[0] + 2; 2]);
                let text = format!("pfaffians({}, {half} - transpose({half}))", 2 * order);
                [text.clone(), format!("first entries gens {text}")]
            }
            "jacobian" => {
                let functions = (0..order).map(|_| self.element(4)).join(", ");
                [
                    format!("ideal(jacobian({functions}))"),
                    format!("flatten entries jac {{{functions}}}"),
                ]
            }
            "intersect" => {
                let mut ideal = || format!("ideal({}, {})", self.element(2), self.element(1));
                let text = format!("intersect({}, {}, minors(2, generic))", ideal(), ideal());
                [text.clone(), format!("first entries gens {text}")]
            }
            "symbolic" => {
                let (name, step) = if self.family == "skew" {
                    ("pfaffians", 2)
                } else {
                    ("minors", 1)
                };
                let size = step * self.random.usize(1..=self.size[0] / step);
                let base = format!("{name}({size}, generic)");
                // The ordinary power is primary away from the matrices of still lower rank.
                let power = format!(
                    "saturate(({base})^{order}, {name}({}, generic))",
                    size - step
                );
                [
                    format!("symbolic({base}, {order})"),
                    format!("first entries gens {power}"),
                ]
            }
            "matrix_schubert" => {
                let mut values = (1..=self.size[0].min(self.size[1])).collect_vec();
                self.random.shuffle(&mut values);
                let values = values.iter().join(",");
                [
                    format!("matrix_schubert({values})"),
                    format!("first entries gens ranks({{{values}}}, generic)"),
                ]
            }
            "meet" => {
                let ([point, u], [line, v]) = (self.extensor(true, 1), self.extensor(false, 1));
                [
                    format!("join({point}, {line})"),
                    format!("{{sum({u}, {v}, times)}}"),
                ]
            }
            _ => self.draw_more(operation),
        }
    }
}

impl Case {
    fn draw(operation: &'static str, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let characteristic = [0, 2, 3, 32003][random.usize(..4)];
        let (family, size) = match (operation, random.u8(..4)) {
            ("meet" | "invariant" | "positroid", _) => ("grassmannian", [3, 6]),
            ("matrix_schubert", more) => (
                "matrix",
                [4 + usize::from(more / 3), 4 + usize::from(more % 2)],
            ),
            (_, 0) => ("skew", [random.usize(4..=5); 2]),
            (_, 1) => ("symmetric", [3, 3]),
            (_, rows) => (
                "matrix",
                [rows.into(), random.usize(3..=6 - usize::from(rows))],
            ),
        };
        let mut setting = Setting {
            random,
            family,
            size,
        };
        let [ours, list] = setting.draw(operation);
        let row = |i| {
            format!(
                "{{{}}}",
                (1..=size[1]).map(|j| setting.entry(i, j)).join(", ")
            )
        };
        let field = if characteristic == 0 {
            "QQ".into()
        } else {
            format!("ZZ/{characteristic}")
        };
        let sizes = if matches!(family, "skew" | "symmetric") {
            &size[..1]
        } else {
            &size
        };
        let more = if matches!(operation, "symbolic" | "meet" | "invariant" | "positroid") {
            ""
        } else {
            " * polynomial(s)"
        };
        Self {
            operation,
            ring: format!("{family}({}){more}", sizes.iter().join(",")),
            characteristic,
            ours,
            theirs: format!(
                "s = symbol s; R = {field}[{}]; generic = matrix{{{}}}; show'({list});\n",
                setting.variables().join(", "),
                (1..=size[0]).map(row).join(", ")
            ),
        }
    }

    fn agrees(&self, printed: &str) -> Result<bool> {
        let problem = Problem::default()
            .with_ring(&self.ring)
            .with_field(self.characteristic.to_string());
        match problem.instance()? {
            AnyInstance::Rational(instance) => self.compare(&problem, &instance, printed),
            AnyInstance::Modular(instance) => self.compare(&problem, &instance, printed),
        }
    }

    fn compare<F: Field>(
        &self,
        problem: &Problem,
        instance: &Instance<F>,
        printed: &str,
    ) -> Result<bool> {
        let (ring, ours) = (instance.ring(), instance.read([&self.ours])?);
        if self.operation == "meet" {
            // A bracket is the minor on all the rows.
            let entries = problem
                .clone()
                .with_ring("matrix(3,6)")
                .over(ring.field().clone())?;
            let minors = ours
                .texts()
                .concat()
                .replace('[', "(1,2,3|")
                .replace(']', ")");
            return Ok(entries.read([&minors])?.elements()? == entries.read([printed])?.elements()?);
        }
        let theirs = instance.read([Source::new("Macaulay2", printed)])?;
        let mut ideals = OPERATIONS.into_iter().skip_while(|&own| own != "intersect");
        if self.operation == "fraction" {
            let ([above, below], theirs) = (ours.fractions()?.remove(0), theirs.elements()?);
            let is_same =
                ring.multiply(&above, &theirs[1])? == ring.multiply(&below, &theirs[0])?;
            return Ok(is_same && below == ring.monic(&theirs[1]));
        } else if self.operation != "pfaffians" && !ideals.any(|own| own == self.operation) {
            return Ok(ours.elements()? == theirs.elements()?);
        } else if self.operation == "pfaffians" {
            // Macaulay2 has its own order and signs.
            let monic = |list: &pasl::List<F>| -> Result<Vec<_>> {
                let elements = list
                    .elements()?
                    .into_iter()
                    .filter(|element| !element.is_zero());
                Ok(elements
                    .map(|element| ring.display(&ring.monic(&element)).to_string())
                    .sorted()
                    .dedup()
                    .collect())
            };
            return Ok(monic(&ours)? == monic(&theirs)?);
        }
        let basis = |list: &pasl::List<F>| -> Result<Vec<_>> {
            Ok(
                pasl::groebner_basis(ring, &list.ideal()?, &Options::default())?
                    .elements()
                    .to_vec(),
            )
        };
        Ok(basis(&ours)? == basis(&theirs)?)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let macaulay2 =
        locate("M2", "M2").context("M2 is not on the PATH: install it, or set M2 to its path")?;
    let seeds = arguments.seed..arguments.seed.saturating_add(arguments.count);
    let operations = OPERATIONS
        .into_iter()
        .filter(|name| arguments.operations.iter().any(|it| it == name));
    // Some operations have few inputs, which are not tried twice.
    let cases = iproduct!(operations, seeds).map(|(operation, seed)| Case::draw(operation, seed));
    let cases = cases.unique_by(|case| case.theirs.clone()).collect_vec();
    let script = directory(process::target().join("differential"))?.join("expressions.m2");
    fs::write(
        &script,
        DEFINITIONS.to_owned()
            + operations::DEFINITIONS
            + &cases.iter().map(|case| &case.theirs).join(""),
    )?;
    let (output, caps) = (
        script.with_extension("out"),
        Caps {
            seconds: cases.len() as f64,
            bytes: 2 << 30,
        },
    );
    let ending = process::measure(
        Command::new(macaulay2).arg("--script").arg(&script),
        &output,
        caps,
    )?
    .ending;
    let printed = fs::read_to_string(&output)?;
    ensure!(
        ending == Ending::Finished && printed.lines().count() == cases.len(),
        "Macaulay2 did not answer all of {}",
        script.display()
    );
    let (mut agreed, mut differed) = (BTreeMap::<_, usize>::new(), 0);
    for (case, printed) in cases.iter().zip(printed.lines()) {
        let problem = format!(
            "-r '{}' --field {} '{}'",
            case.ring, case.characteristic, case.ours
        );
        if case.agrees(printed).with_context(|| problem.clone())? {
            *agreed.entry(case.operation).or_default() += 1;
        } else {
            println!("differs: {problem}");
            differed += 1;
        }
    }
    println!("agreed: {agreed:?}");
    ensure!(differed == 0, "{differed} inputs differ");
    Ok(())
}
