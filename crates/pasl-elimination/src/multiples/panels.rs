//! Elimination by panels of 32 rows, which pass over the tiles and then over the new pivots.

use pasl_core::{Budget, Domain, Result};
use rayon::prelude::*;

use super::kernel::{Kernel, Scratch};
use super::tiles::{Tile, tiles};
use super::{Matrix, Row, rows_of, sparse};
use crate::panel::{Lanes, WIDTH};
use crate::search::{Elimination, deal};
use crate::{SparseRow, Stop};

/// The entries of tiles between two looks at the budget.
const STRETCH: usize = 1 << 22;

/// At most [`WIDTH`] new pivots, on the free columns. Each is zero where the others lead, and where
/// those of earlier blocks do.
#[derive(Default)]
struct Block {
    /// The first column in which one leads.
    first: usize,
    /// The leading column of each, and all its entries from the column `first` on.
    rows: Vec<(u32, Vec<u32>)>,
}

impl Block {
    /// The rows in some lanes of a panel, each given with its leading column.
    fn new(panel: &[Lanes], pivots: &[(usize, usize)]) -> Self {
        let first = pivots.iter().map(|pivot| pivot.1).min().unwrap_or(0);
        let (lanes, leading): (Vec<usize>, Vec<usize>) = pivots.iter().copied().unzip();
        let leading = leading.into_iter().map(|column| column as u32);
        let rows = leading.zip(rows_of(&panel[first..], &lanes)).collect();
        Self { first, rows }
    }

    /// Writes the rows into the lanes of a panel from `lane` on, and gives those with the leading columns.
    fn load(&self, panel: &mut [Lanes], lane: usize) -> Vec<(usize, usize)> {
        for (number, columns) in panel[self.first..].chunks_mut(64).enumerate() {
            for ((_, row), lane) in self.rows.iter().zip(lane..WIDTH) {
                for (&entry, column) in row[64 * number..].iter().zip(&mut *columns) {
                    column.0[lane] = entry;
                }
            }
        }
        let leading = self.rows.iter().map(|row| row.0 as usize);
        (lane..).zip(leading).collect()
    }
}

pub(super) struct Panels<'m> {
    matrix: &'m Matrix<'m>,
    kernel: Kernel,
    budget: &'m Budget,
    tiles: Vec<Tile<'m>>,
    free_columns: Vec<u32>,
    /// The numbers below that of the free columns.
    places: Vec<u32>,
    found: Vec<Block>,
    picked: Vec<usize>,
}

impl<'m> Panels<'m> {
    /// The elimination of a matrix, whose pivots have been [arranged](super::tiles::arranged).
    pub(super) fn new(
        matrix: &'m Matrix<'m>,
        pivots: &'m [Row<'m>],
        kernel: Kernel,
        budget: &'m Budget,
    ) -> Result<Self> {
        let bytes = matrix.width * size_of::<Lanes>() * rayon::current_num_threads();
        if bytes > 1 << 24 {
            budget.reserve(bytes as u64)?;
        }
        let mut is_free = vec![true; matrix.width];
        for pivot in &matrix.pivots {
            is_free[pivot.leading as usize] = false;
        }
        let columns = 0..matrix.width as u32;
        let free_columns: Vec<u32> = columns.filter(|&own| is_free[own as usize]).collect();
        Ok(Self {
            matrix,
            kernel,
            budget,
            tiles: tiles(pivots),
            places: (0..free_columns.len() as u32).collect(),
            free_columns,
            found: Vec::new(),
            picked: Vec::new(),
        })
    }

    /// What all pivots so far leave of a panel, on the free columns.
    fn reduce(&self, mut panel: Vec<Lanes>) -> Result<Vec<Lanes>> {
        let mut entries = 0;
        let ends_stretch = |tile: &Tile<'_>| {
            entries = entries % STRETCH + tile.pivots.len() * tile.columns.len();
            entries >= STRETCH
        };
        for stretch in self.tiles.split_inclusive(ends_stretch) {
            self.budget.check_now()?;
            self.kernel
                .apply(stretch, &mut panel, &mut Scratch::default());
        }
        let free = self.free_columns.iter();
        let mut panel: Vec<Lanes> = free.map(|&column| panel[column as usize]).collect();
        self.reduce_by(&self.found, &mut panel)?;
        Ok(panel)
    }

    /// Clears a panel where the rows of these blocks lead.
    fn reduce_by(&self, blocks: &[Block], panel: &mut [Lanes]) -> Result<()> {
        for block in blocks {
            self.budget.check_now()?;
            let columns = &self.places[block.first..];
            let pivots = block.rows.iter().map(|(leading, coefficients)| Row {
                leading: *leading,
                columns,
                coefficients: &coefficients[..],
            });
            let (pivots, rest) = (&pivots.collect::<Vec<_>>(), 0);
            self.kernel.apply(
                &[Tile {
                    pivots,
                    columns,
                    rest,
                }],
                panel,
                &mut Scratch::default(),
            );
        }
        Ok(())
    }

    /// Takes in so many panels, and gives the lanes that held something new, counted through them all.
    fn absorb(
        &mut self,
        count: usize,
        make: &(dyn Fn(&Self, usize) -> Vec<Lanes> + Sync),
    ) -> Result<Vec<usize>> {
        let reduce = |number: usize| {
            let panel = self.reduce(make(self, number))?;
            Ok(Some(panel).filter(|panel| !panel.iter().all(Lanes::is_zero)))
        };
        let panels = (0..count).into_par_iter().with_max_len(1).map(reduce);
        let panels: Vec<Option<Vec<Lanes>>> = panels.collect::<Result<_>>()?;
        // The last block may grow.
        let (changed, mut lanes) = (self.found.len().saturating_sub(1), Vec::new());
        for (number, panel) in panels.into_iter().enumerate() {
            let Some(mut panel) = panel else { continue };
            self.reduce_by(&self.found[changed..], &mut panel)?;
            let pivots = self.kernel.modulus.echelonize(&mut panel);
            lanes.extend(pivots.iter().map(|(lane, _)| WIDTH * number + lane));
            if !pivots.is_empty() {
                self.push(Block::new(&panel, &pivots))?;
            }
        }
        Ok(lanes)
    }

    /// Adds a block, which joins the last if there is room: a tile of few pivots is slow.
    fn push(&mut self, mut block: Block) -> Result<()> {
        if let Some(last) = (self.found).pop_if(|last| last.rows.len() + block.rows.len() <= WIDTH)
        {
            let mut panel = vec![Lanes::ZERO; self.places.len()];
            let mut pivots = last.load(&mut panel, 0);
            self.reduce_by(std::slice::from_ref(&block), &mut panel)?;
            pivots.extend(block.load(&mut panel, pivots.len()));
            block = Block::new(&panel, &pivots);
        }
        self.found.push(block);
        Ok(())
    }

    /// The panel of at most [`WIDTH`] rows, with this entry where each leads.
    fn load<'r>(&self, rows: impl Iterator<Item = &'r Row<'r>>, leading: u32) -> Vec<Lanes> {
        let mut panel = vec![Lanes::ZERO; self.matrix.width];
        for (lane, row) in (0..WIDTH).zip(rows) {
            row.write(&mut panel, lane, leading);
        }
        panel
    }

    /// A panel in which each of the `rows` is added to one lane, with a random factor.
    fn combine(&self, rows: &[usize], seed: u64) -> Vec<Lanes> {
        let (modulus, mut random) = (&self.kernel.modulus, fastrand::Rng::with_seed(seed));
        let mut panel = vec![Lanes::ZERO; self.matrix.width];
        for (&row, lane) in rows.iter().zip((0..WIDTH).cycle()) {
            let factor = random.u32(1..modulus.field.characteristic() as u32);
            let row = &self.matrix.rows[row];
            modulus.add_to_lane(&mut panel, lane, factor, &[row.leading], &[1]);
            modulus.add_to_lane(&mut panel, lane, factor, row.columns, row.coefficients);
        }
        panel
    }

    /// The rows in the first so many lanes of each of some panels on the free columns.
    fn unload(
        &self,
        count: usize,
        make: &(dyn Fn(usize) -> Result<(Vec<Lanes>, usize)> + Sync),
    ) -> Result<Vec<SparseRow<u32>>> {
        let rows = |number: usize| {
            let (panel, lanes) = make(number)?;
            let rows = rows_of(&panel, &Vec::from_iter(0..lanes)).into_iter();
            Ok(rows.map(|row| sparse(&self.free_columns, row)).collect())
        };
        let panels = (0..count).into_par_iter().with_max_len(1).map(rows);
        let rows: Vec<Vec<SparseRow<u32>>> = panels.collect::<Result<_>>()?;
        Ok(rows.into_iter().flatten().collect())
    }

    pub(super) fn reduced_tails(&self) -> Result<Vec<SparseRow<u32>>> {
        let panels: Vec<&[Row<'_>]> = self.matrix.rows.chunks(WIDTH).collect();
        self.unload(panels.len(), &|number| {
            let rows = panels[number];
            Ok((self.reduce(self.load(rows.iter(), 0))?, rows.len()))
        })
    }

    /// The new pivots, reduced by each other, and the rows that gave them.
    pub(super) fn finish(self) -> Result<(Vec<SparseRow<u32>>, Vec<usize>)> {
        let rows = self.unload(self.found.len(), &|number| {
            let mut panel = vec![Lanes::ZERO; self.places.len()];
            let lanes = self.found[number].load(&mut panel, 0).len();
            self.reduce_by(&self.found[number + 1..], &mut panel)?;
            Ok((panel, lanes))
        })?;
        Ok((rows, self.picked))
    }
}

impl Elimination for Panels<'_> {
    fn rank(&self) -> usize {
        self.found.iter().map(|block| block.rows.len()).sum()
    }

    fn absorb_combinations(&mut self, wanted: usize, round: u64) -> Result<usize, Stop> {
        let hands = deal(self.matrix.rows.len(), wanted, round);
        let seed = |hand: usize| round << 32 | hand as u64;
        self.absorb(hands.len(), &|own, hand| {
            own.combine(&hands[hand], seed(hand))
        })?;
        Ok(wanted.min(hands.len() * WIDTH))
    }

    fn absorb_rows(&mut self, rows: &[usize]) -> Result<(), Stop> {
        let panels: Vec<&[usize]> = rows.chunks(WIDTH).collect();
        let lanes = self.absorb(panels.len(), &|own, panel| {
            own.load(panels[panel].iter().map(|&row| &own.matrix.rows[row]), 1)
        })?;
        self.picked.extend(lanes.into_iter().map(|lane| rows[lane]));
        Ok(())
    }
}
