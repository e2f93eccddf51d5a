//! Loops that are compiled once for each set of vector instructions.

/// Runs a kernel, which must be marked `#[inline(always)]`, with the processor's widest vectors.
#[inline(always)]
pub(crate) fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(kernel)
}
