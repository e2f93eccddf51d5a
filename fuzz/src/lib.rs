//! What the fuzz targets share: rings and elements drawn from the fuzzer's bytes.

use std::sync::Once;
use std::time::Duration;

use arbitrary::Unstructured;
use pasl::{Budget, Error, Problem, ReadError};
use pasl_core::Symbol;

/// Why an input was not followed to its end.
pub enum Stop {
    /// The bytes ran out, or the budget did.
    Skipped,
    /// The library refused it, which is a find if the input was valid.
    Refused(String),
}

impl From<arbitrary::Error> for Stop {
    fn from(_: arbitrary::Error) -> Self {
        Self::Skipped
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        match error {
            Error::TimeLimit { .. } | Error::MemoryLimit { .. } => Self::Skipped,
            other => Self::Refused(other.to_string()),
        }
    }
}

impl From<pasl::Failure> for Stop {
    fn from(failure: pasl::Failure) -> Self {
        match failure {
            pasl::Failure::Mathematics(error) => error.into(),
            other => Self::Refused(other.to_string()),
        }
    }
}

impl From<ReadError> for Stop {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Arithmetic(error) => error.into(),
            other => Self::Refused(other.to_string()),
        }
    }
}

/// The outcome of a step in a target.
pub type Outcome<T = ()> = Result<T, Stop>;

/// Runs a target on one input, and panics if the library refuses what must be valid.
pub fn run(bytes: &[u8], target: impl FnOnce(&mut Unstructured) -> Outcome) {
    // On one thread an input's coverage is the same each time.
    static POOL: Once = Once::new();
    POOL.call_once(|| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
        pool.use_current_thread().build_global().unwrap();
    });
    if let Err(Stop::Refused(reason)) = target(&mut Unstructured::new(bytes)) {
        panic!("valid input was refused: {reason}");
    }
}

/// Ends an input long before the fuzzer would, so a timeout there is a loop that ignores its budget.
pub fn budget() -> Budget {
    let budget = Budget::default().with_timeout(Duration::from_millis(500));
    budget.with_max_memory(1 << 30)
}

/// A ring of minors, brackets or Pfaffians.
pub enum Shape {
    /// The rows and the columns.
    Matrix(u32, u32),
    /// The sizes of the brackets, and the greatest index.
    Brackets(Vec<u32>, u32),
    /// The size of a skew matrix.
    Skew(u32),
    /// The size of a symmetric matrix.
    Symmetric(u32),
}

impl Shape {
    /// A ring in which the two sides of the matrix, or of the brackets, add up to at most `size`.
    pub fn draw(input: &mut Unstructured, size: u32) -> Outcome<Self> {
        let first = input.int_in_range(1..=size - 1)?;
        let second = input.int_in_range(1..=size - first)?;
        Ok(match input.int_in_range(0..=4)? {
            0 => Self::Matrix(first, second),
            1 => Self::Brackets(vec![first], first + second),
            3 => Self::Skew(first + second),
            4 => Self::Symmetric((first + second) / 2),
            _ => {
                let others: u16 = input.arbitrary()?;
                let sizes = (1..=first).filter(|&size| size == first || others >> size & 1 == 1);
                Self::Brackets(sizes.collect(), first + second.min(2))
            }
        })
    }

    /// The ring under some order and over some field.
    pub fn problem(&self, input: &mut Unstructured) -> Outcome<Problem> {
        let (name, weights) = match self {
            Self::Matrix(rows, columns) => (
                format!("matrix({rows},{columns})"),
                rows.min(columns) * (rows + columns),
            ),
            Self::Brackets(sizes, space) => (
                format!("flag({};{space})", list(sizes)),
                sizes[sizes.len() - 1] * space,
            ),
            Self::Skew(size) => (format!("skew({size})"), size / 2 * 2 * size),
            Self::Symmetric(size) => (format!("symmetric({size})"), size * size),
        };
        let order = match input.int_in_range(0..=2)? {
            0 => "tableau".into(),
            1 => "revlex".into(),
            _ => {
                let mut random = fastrand::Rng::with_seed(input.arbitrary::<u8>()?.into());
                let weights: Vec<u32> = (0..weights).map(|_| random.u32(0..4)).collect();
                format!("weights({})", list(&weights))
            }
        };
        let problem = Problem::default().with_ring(name).with_order(order);
        Ok(problem.with_field(field(input)?).with_budget(budget()))
    }

    /// A generator, or any minor of a square matrix, whose indices come in any order and now and
    /// then repeat.
    pub fn symbol(&self, input: &mut Unstructured) -> Outcome<Symbol> {
        Ok(match self {
            &Self::Matrix(rows, columns) => {
                let size = input.int_in_range(1..=rows.min(columns))?;
                pasl::minor(indices(input, size, rows)?, indices(input, size, columns)?)
            }
            Self::Brackets(sizes, space) => {
                let size = *input.choose(sizes)?;
                pasl::bracket(indices(input, size, *space)?)
            }
            &Self::Skew(side) if input.ratio(3, 4)? => {
                let size = 2 * input.int_in_range(1..=side / 2)?;
                pasl::bracket(indices(input, size, side)?)
            }
            &(Self::Skew(side) | Self::Symmetric(side)) => {
                Self::Matrix(side, side).symbol(input)?
            }
        })
    }
}

fn indices(input: &mut Unstructured, count: u32, greatest: u32) -> Outcome<Vec<u32>> {
    let mut indices: Vec<u32> = (1..=greatest).collect();
    for place in 0..count as usize {
        let other = input.int_in_range(place..=greatest as usize - 1)?;
        indices.swap(place, other);
    }
    indices.truncate(count as usize);
    if input.arbitrary::<u8>()? == u8::MAX {
        indices[0] = indices[count as usize - 1];
    }
    Ok(indices)
}

fn list(numbers: &[u32]) -> String {
    let texts: Vec<String> = numbers.iter().map(u32::to_string).collect();
    texts.join(",")
}

/// A field, with a prime for each of the elimination kernels.
pub fn field(input: &mut Unstructured) -> Outcome<&'static str> {
    let fields = [
        "32003",
        "QQ",
        "2",
        "3",
        "65537",
        "2147483647",
        "4294967311",
        "9223372036854775783",
    ];
    Ok(input.choose(&fields)?)
}
