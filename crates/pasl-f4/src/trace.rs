//! The shapes of the matrices that lead to a basis.

use crate::harvest::Harvest;

/// A monomial times an element, as a row.
#[derive(Clone, Copy, Debug)]
pub struct Multiple {
    /// The number of the element.
    pub element: u32,
    /// The column of its leading term.
    pub leading: u32,
    /// Where those of its other terms end, among the [`Step::columns`].
    pub end: usize,
}

/// One matrix. Its columns are numbered from the greatest monomial.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// The degree of the greatest monomial.
    pub degree: u64,
    /// The number of columns.
    pub width: usize,
    /// The columns of all the rows' tails.
    pub columns: Vec<u32>,
    /// They lead in distinct columns.
    pub pivots: Vec<Multiple>,
    /// The rows to reduce.
    pub rows: Vec<Multiple>,
    /// What is left of them in reduced echelon form, each as itself times 1.
    pub new: Vec<Multiple>,
}

/// How a basis was reached, without the coefficients.
///
/// Elements are numbered from the nonzero generators on. In each step, as many rows as there are new
/// elements give those elements.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// For each element, the number of its terms after the leading one. A few may be zero.
    pub lengths: Vec<usize>,
    /// The steps that the basis depends on, in order.
    pub steps: Vec<Step>,
    /// The elements of the reduced basis, ascending.
    pub basis: Vec<usize>,
    /// If it was asked for, the generators and the pairs of the basis. All reduce to zero exactly if it
    /// is a basis of an ideal that holds the generators.
    pub criterion: Option<Step>,
}

impl Step {
    /// The columns of a multiple's tail, which has this length.
    pub fn tail(&self, multiple: Multiple, length: usize) -> &[u32] {
        &self.columns[multiple.end - length..multiple.end]
    }

    /// Takes the new elements, which will have the numbers from `first` on.
    pub(crate) fn reap(&mut self, harvest: &Harvest, first: usize) {
        for (found, element) in harvest.elements.iter().zip(first as u32..) {
            self.columns.extend(harvest.columns_of(found));
            let (leading, end) = (found.leading, self.columns.len());
            self.new.push(Multiple {
                element,
                leading,
                end,
            });
        }
    }

    /// Drops the pivots that no row reaches, and those that lead where a new element does.
    fn prune(&mut self, lengths: &[usize]) {
        let (mut is_reached, mut pivots) = (vec![false; self.width], vec![None; self.width]);
        self.pivots
            .iter()
            .for_each(|&pivot| pivots[pivot.leading as usize] = Some(pivot));
        self.new
            .iter()
            .for_each(|new| pivots[new.leading as usize] = None);
        let reach = |is_reached: &mut [bool], own: Multiple| {
            is_reached[own.leading as usize] = true;
            for &column in self.tail(own, lengths[own.element as usize]) {
                is_reached[column as usize] = true;
            }
        };
        self.rows
            .iter()
            .for_each(|&row| reach(&mut is_reached, row));
        let mut kept = Vec::new();
        for pivot in pivots.into_iter().flatten() {
            if is_reached[pivot.leading as usize] {
                reach(&mut is_reached, pivot);
                kept.push(pivot);
            }
        }
        self.pivots = kept;
    }
}

impl Trace {
    /// Keeps only what the basis depends on.
    pub(crate) fn prune(&mut self) {
        let mut is_needed = vec![false; self.lengths.len()];
        self.basis
            .iter()
            .for_each(|&element| is_needed[element] = true);
        for mut step in std::mem::take(&mut self.steps).into_iter().rev() {
            if step.new.iter().any(|new| is_needed[new.element as usize]) {
                step.prune(&self.lengths);
                for multiple in step.pivots.iter().chain(&step.rows) {
                    is_needed[multiple.element as usize] = true;
                }
                self.steps.push(step);
            }
        }
        self.steps.reverse();
    }
}
