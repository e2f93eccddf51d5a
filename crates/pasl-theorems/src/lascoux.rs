//! The minimal resolutions of the ideals of matrices of low rank, as representations.
//!
//! They are Lascoux's for a generic matrix, and those of Józefiak, Pragacz and Weyman for a symmetric
//! or skew one, and hold in characteristic 0. Each shape is a square of some side s, with a partition
//! to its right, some more rows of length s under it, and a conjugate partition under those.

use bideterminant::{Family, count_tableaux};
use num_bigint::BigInt;
use pasl_characters::Partition;
use pasl_core::{Budget, Result};

/// One irreducible summand of a resolution.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Summand {
    /// The homological degree.
    pub step: usize,
    /// Its shapes on the rows and on the columns. A symmetric or skew matrix has only columns.
    pub shapes: [Partition; 2],
    /// The internal degree.
    pub degree: u64,
    /// Its dimension.
    pub rank: BigInt,
}

/// The resolution of the quotient by all generators of a ring above some degree.
#[derive(Clone, Debug)]
pub struct Lascoux {
    /// The numbers of rows and of columns. Only a generic matrix has rows of its own.
    extents: [u32; 2],
    /// How many rows lie under the square.
    gap: usize,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Generic,
    Symmetric,
    Skew,
}

impl Lascoux {
    /// The resolution for the generators above the degree `rank`, if the theorem gives its ranks in
    /// this characteristic.
    pub fn new(family: &Family, rank: usize, characteristic: u64) -> Option<Self> {
        let (extents, gap, kind) = match *family {
            Family::Matrix { rows, columns } => ([rows, columns], rank, Kind::Generic),
            Family::Symmetric { size } => ([0, size], rank.checked_sub(1)?, Kind::Symmetric),
            Family::Skew { size } => ([0, size], 2 * rank + 1, Kind::Skew),
            _ => return None,
        };
        // The complexes of Koszul, Eagon–Northcott and Akin–Buchsbaum–Weyman exist over ZZ.
        let is_universal =
            kind == Kind::Generic && (rank == 0 || rank + 2 >= family.height() as usize);
        (characteristic == 0 || is_universal).then_some(Self { extents, gap, kind })
    }

    /// Shows `visit` each summand up to a homological degree, in no order.
    pub fn summands(
        &self,
        length: usize,
        budget: &Budget,
        visit: &mut dyn FnMut(Summand),
    ) -> Result<()> {
        for side in 0..=self.extents[1] as usize {
            let first = match self.kind {
                Kind::Generic => side * side,
                Kind::Symmetric if side % 2 == 1 => continue,
                Kind::Symmetric => side * side.saturating_sub(1) / 2,
                Kind::Skew => side * (side + 1) / 2,
            };
            let Some(left) = length.checked_sub(first) else {
                break;
            };
            // The partitions whose conjugates fit under the square on one side.
            let under = |extent: u32, boxes: u64| {
                let room =
                    (extent as usize).checked_sub(if side == 0 { 0 } else { side + self.gap });
                room.into_iter()
                    .flat_map(move |room| Partition::within(side, room as u64, boxes))
            };
            for own in under(self.extents[1], left as u64) {
                budget.check()?;
                let step = first + own.size() as usize;
                if self.kind != Kind::Generic {
                    visit(self.summand(step, [Partition::default(), self.shape(side, &own, &own)]));
                    continue;
                }
                for other in under(self.extents[0], left as u64 - own.size()) {
                    budget.check()?;
                    let shapes = [
                        self.shape(side, &own, &other),
                        self.shape(side, &other, &own),
                    ];
                    visit(self.summand(step + other.size() as usize, shapes));
                }
            }
        }
        Ok(())
    }

    fn shape(&self, side: usize, right: &Partition, under: &Partition) -> Partition {
        let top = (0..side + self.gap).map(|row| side as u64 + right.row(row));
        Partition::sorted(top.chain(under.conjugate().rows().iter().copied()))
    }

    fn summand(&self, step: usize, shapes: [Partition; 2]) -> Summand {
        let [rows, columns] =
            [0, 1].map(|side| count_tableaux(shapes[side].rows(), self.extents[side]));
        let degree = shapes[1].size() / if self.kind == Kind::Generic { 1 } else { 2 };
        Summand {
            step,
            shapes,
            degree,
            rank: (rows * columns).into(),
        }
    }
}
