//! Names for runs of entries in an arena.

use std::ops::Range;

use crate::{Result, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Span {
    start: u32,
    len: u32,
}

impl Span {
    /// Marks what is not known yet.
    pub(super) const UNKNOWN: Self = Self {
        start: u32::MAX,
        len: 0,
    };

    #[inline]
    pub(super) fn new(range: Range<usize>) -> Result<Self> {
        limits::require(
            "the number of cached terms",
            range.end as u128,
            u64::from(u32::MAX) - 1,
        )?;
        Ok(Self {
            start: range.start as u32,
            len: range.len() as u32,
        })
    }

    #[inline]
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}
