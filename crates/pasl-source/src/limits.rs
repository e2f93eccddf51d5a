//! The largest input that is read. Past a limit comes an error that names it.

/// How deep parentheses and other delimiters may nest.
pub const NESTING: usize = 500;

/// The largest exponent.
pub const EXPONENT: u32 = 1 << 30;

/// The most digits in one integer.
pub const DIGITS: usize = 1_000_000;

/// The most generators that a ring may name.
pub const NAMES: usize = 10_000;

/// The most factors in a product of rings.
pub const FACTORS: usize = 100;

/// The most characters in the name of a generator.
pub const NAME_LENGTH: usize = 100;

/// Runs one level of a recursion, on a new stack if the caller's thread is short of it.
pub fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, level)
}

/// The most entries of a module element that is printed in full. A longer one is printed sparse.
pub const DENSE_ENTRIES: usize = 500;

/// The most entries of a module element in the sparse form.
pub const SPARSE_ENTRIES: usize = 1_000_000;
