//! Random matroids, and Singular's way to their realization spaces.

use std::collections::HashSet;

use fastrand::Rng;
use itertools::Itertools;

/// Procedures for Singular. `realizations` completes the vanishing minors of a matrix, and saturates
/// by each irreducible factor of the others in turn.
pub const PROCEDURES: &str = r#"LIB "elim.lib";
proc saturated(ideal J, poly f) {
  if (f == 0) { return (std(ideal(1))); }
  def S = sat(J, ideal(f));
  if (typeof(S) == "list") { return (std(S[1])); }
  return (std(S));
}
proc realizations(matrix A, list subsets, string word) {
  ideal J; ideal factors; poly d; int i; int j;
  for (i = 1; i <= size(word); i++) {
    d = det(submat(A, 1..nrows(A), subsets[i]));
    if (word[i] == "0") { J = J, d; }
    else { if (d == 0) { return (-1); } factors = factors, factorize(d, 1); }
  }
  J = std(J);
  factors = simplify(factors, 1 + 2 + 8);
  for (j = 1; j <= ncols(factors) and J[1] != 1 and size(J) > 0; j++) {
    if (deg(factors[j]) > 0) { J = saturated(J, factors[j]); }
  }
  return (dim(J));
}
"#;

/// The matroids of one rank and size. Each is a word with a letter for each subset.
pub struct Words {
    pub rank: usize,
    pub size: usize,
    /// As bits, in colexicographic order.
    subsets: Vec<u64>,
}

impl Words {
    pub fn new(rank: usize, size: usize) -> Self {
        let bits = |subset: Vec<usize>| subset.iter().map(|element| 1 << element).sum();
        let subsets = (0..size).combinations(rank).map(bits).sorted().collect();
        Self {
            rank,
            size,
            subsets,
        }
    }

    pub fn ring(&self) -> String {
        format!("grassmannian({},{})", self.rank, self.size)
    }

    /// A matroid with at most `count` vanishing brackets, no two of which differ in just one index.
    pub fn sparse_paving(&self, count: usize, random: &mut Rng) -> String {
        let (mut candidates, mut chosen) = (self.subsets.clone(), Vec::new());
        random.shuffle(&mut candidates);
        for subset in candidates {
            if chosen.len() < count
                && chosen
                    .iter()
                    .all(|other: &u64| (subset ^ other).count_ones() > 2)
            {
                chosen.push(subset);
            }
        }
        self.word(|subset| !chosen.contains(&subset))
    }

    /// A matroid of vectors over GF(2), which may have loops and parallel elements.
    pub fn binary(&self, random: &mut Rng) -> String {
        let column = |place: usize| {
            if place < self.rank {
                1 << place
            } else {
                random.u64(..1 << self.rank)
            }
        };
        let mut columns = (0..self.size).map(column).collect_vec();
        random.shuffle(&mut columns);
        self.word(|subset| {
            let span = |span: Vec<u64>, place: usize| {
                span.iter()
                    .flat_map(|&sum| [sum, sum ^ columns[place]])
                    .collect()
            };
            self.elements(subset)
                .fold(vec![0], span)
                .iter()
                .all_unique()
        })
    }

    fn word(&self, is_basis: impl Fn(u64) -> bool) -> String {
        self.subsets
            .iter()
            .map(|&subset| if is_basis(subset) { '*' } else { '0' })
            .collect()
    }

    fn elements(&self, subset: u64) -> impl Iterator<Item = usize> + Clone {
        (0..self.size).filter(move |element| subset >> element & 1 == 1)
    }

    /// A script that prints `answer` and the dimension for each word.
    pub fn script(&self, words: &[&str], characteristic: u64) -> String {
        let intvec = |&subset: &u64| {
            format!(
                "intvec({})",
                self.elements(subset).map(|element| element + 1).join(",")
            )
        };
        let cases = words
            .iter()
            .map(|word| self.case(word, characteristic))
            .join("");
        format!(
            "{PROCEDURES}list subsets = {};\n{cases}quit;\n",
            self.subsets.iter().map(intvec).join(",")
        )
    }

    /// The identity is at the basis that leaves most zeros, and ones are along a spanning forest.
    fn case(&self, word: &str, characteristic: u64) -> String {
        let marked = self.subsets.iter().zip(word.chars());
        let bases: HashSet<u64> = marked
            .filter(|(_, letter)| *letter == '*')
            .map(|(&subset, _)| subset)
            .collect();
        let places = |basis: u64| self.elements(basis).cartesian_product(0..self.size);
        let is_nonzero = |basis: u64, (row, column): (usize, usize)| {
            bases.contains(&(basis ^ 1 << row | 1 << column))
        };
        let entries = |basis: u64| {
            places(basis)
                .filter(|&place| is_nonzero(basis, place))
                .count()
        };
        let basis = bases
            .iter()
            .copied()
            .min_by_key(|&basis| (entries(basis), basis))
            .unwrap_or(0);
        let (mut trees, mut variables) = ((0..self.size).collect_vec(), 0);
        let entry = |(row, column): (usize, usize)| {
            let (kept, merged) = (trees[row], trees[column]);
            if !is_nonzero(basis, (row, column)) {
                "0".to_owned()
            } else if row == column || kept != merged {
                trees
                    .iter_mut()
                    .filter(|tree| **tree == merged)
                    .for_each(|tree| *tree = kept);
                "1".into()
            } else {
                variables += 1;
                format!("x({variables})")
            }
        };
        let (matrix, rank, size) = (places(basis).map(entry).join(","), self.rank, self.size);
        // A ring needs a variable, so there is one to spare.
        format!(
            "ring R = {characteristic}, (x(0..{variables})), dp;\nmatrix A[{rank}][{size}] = {matrix};\n\
             \"answer\", max(realizations(A, subsets, \"{word}\") - 1, -1);\nkill R;\n"
        )
    }
}

/// What a script printed after each word `answer`.
pub fn answers(output: &str) -> Vec<&str> {
    output
        .lines()
        .filter_map(|line| Some(line.strip_prefix("answer ")?.trim()))
        .collect()
}
