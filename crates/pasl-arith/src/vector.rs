//! Loops that are compiled once for each set of vector instructions.

/// Runs a kernel, which must be marked `#[inline(always)]`, with the processor's widest vectors.
#[inline(always)]
pub fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(kernel)
}

/// Repeats a block for each index below a constant. Unlike a range, it is free of calls in the
/// lightly optimised build that the tests use.
#[macro_export]
macro_rules! each {
    ($index:ident in $count:expr => $body:block) => {{
        let mut $index = 0;
        while $index < $count {
            $body
            $index += 1;
        }
    }};
}

/// A number below twice the bound, brought below the bound.
#[macro_export]
macro_rules! fold {
    ($value:expr, $bound:expr) => {{
        let (value, less) = ($value, $value.wrapping_sub($bound));
        if less < value { less } else { value }
    }};
}
