//! How many operations on terms a calculation in a chart may take before completion takes over.

/// For equations that are brackets, or close to it. They have low degree in each entry, so cases
/// nearly always decide them, and completion is far slower.
pub(crate) const BRACKETS: u64 = 50_000_000;

/// For other equations, where cases either succeed at once or grow without end.
pub(crate) const GENERAL: u64 = 1_000_000;

/// A short turn at a matroid, for each of its bases. Nearly every small matroid needs less.
pub(crate) const PER_BASIS: u64 = 4_000;
