//! The methods by which an answer can be reached, and what each rests on.

use std::fmt;

use serde::Serialize;

/// A method that had a part in an answer. It displays as what it does and rests on, and is saved as
/// its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Method {
    name: &'static str,
    ground: &'static str,
}

impl Method {
    /// A short name, such as `down-set`. Which method answers a question may change with a release.
    pub fn name(&self) -> &'static str {
        self.name
    }
}

macro_rules! methods {
    ($($constant:ident $name:literal: $ground:literal,)*) => {
        impl Method {
            $(#[doc = $ground] pub const $constant: Self = Self { name: $name, ground: $ground };)*

            /// Every method, for tests that must reach each.
            pub const ALL: &[Self] = &[$(Self::$constant),*];
        }
    };
}

methods! {
    // Theorems in place of completion.
    DOWN_SET "down-set": "a theorem: a down-set of the ring's generators is a universal basis",
    SHAPES "shapes": "a theorem: the ideal is spanned by the standard monomials of some shapes",
    PARTITIONS "partitions":
        "a theorem: the ideal is the sum of the irreducible representations of some shapes",
    LASCOUX "lascoux": "a theorem: the resolution of the matrices of one rank is a known sum of representations",
    RANK_CONDITIONS "rank-conditions":
        "a theorem: the minors of rank conditions on top left blocks are an ordinary basis",
    COMPLETE_INTERSECTION "complete-intersection":
        "a theorem: the generators are proved a regular sequence, so their degrees give the series",
    VALUATIONS "valuations": "a theorem: orders of vanishing give the colon of an ideal of shapes by one form",
    LINEAR_SPACES "linear-spaces":
        "the forms vanish on a coordinate subspace, and are proved to miss a linear space of the complementary dimension",
    // The same problem in other coordinates.
    QUOTIENT "quotient": "the quotient by a determinantal or Schubert ideal, as a ring of its own",
    RELABELLED "relabelled": "rows and columns renumbered, and the unused ones set aside",
    REORDERED "reordered": "another term order, on which the answer does not depend",
    ENTRIES "entries": "ordinary polynomials in the entries of the matrix",
    LAWS "laws": "ordinary polynomials in the ring's generators, modulo the straightening laws",
    CHARTS "charts": "where a chart exists, variables with a nonzero coefficient are solved for in it",
    PIECES "pieces": "cases cut the zeros into irreducible pieces, and those on no other are the components",
    // Completion.
    FACTORS "factors": "saturation by one factor after another, unless it is proved no zero divisor",
    PAIRS "pairs": "completion: every S-pair that the criteria leave reduces to zero",
    SYMMETRY "symmetry":
        "permutations that keep the ideal: one content of each orbit tells how many elements the others lack",
    ONE_TABLEAU "one-tableau": "the ideal is proved stable under GL, so one tableau stands for each shape",
    CHOSEN_ORDER "chosen-order": "grevlex, with the variables in a sequence that keeps the basis small",
    SIGNATURES "signatures": "completion with signatures, by the criterion of Gao, Volny and Wang",
    SERIES_BOUND "series-bound":
        "completion stopped when the leading monomials met a lower bound on the series",
    CONVERSION "conversion":
        "linear algebra in each degree of the quotient, until the leading monomials have its series",
    FGLM "fglm": "a basis under a graded order, changed by linear algebra in the finite quotient",
    SERIES_DRIVEN "series-driven":
        "a basis under a graded order, whose series cuts completion under the ring's order short",
    // Over QQ, once coefficients grow long.
    ONE_PRIME "one-prime": "the series modulo a prime meets a lower bound on the series over QQ",
    LIFTED "lifted": "linear algebra modulo primes, proved over QQ by the size of its solutions",
    LIFTED_PART "lifted-part": "elimination modulo primes, whose result is proved by a basis under another order",
    LIFTED_UNCHECKED "lifted-unchecked": "linear algebra modulo primes, with the proof skipped",
    // Relations among elements.
    POWERS "powers": "linear algebra in each multidegree, until the relations meet a theorem's series of the image",
    SUBALGEBRA "subalgebra": "linear algebra in each multidegree, until the relations meet the series of a subalgebra basis",
    JACOBIAN "jacobian": "the Jacobian's rank at a point leaves room for at most one relation, which linear algebra finds",
    DEGREES "degrees": "linear algebra in each multidegree, up to the bound on degree",
    TORIC "toric": "the saturation of the lattice of relations among monomials",
    SUBDUCTION "subduction": "division by products of a subalgebra's generators",
    // Other searches.
    MODULES "modules": "completion in free modules",
    ORBITS "orbits": "Betti numbers in one content of each orbit of permutations that keep the ideal",
    SATURATION "saturation": "saturation by one divisor at a time: by Bayer's method, or by repeated quotients",
    ELIMINATION "elimination": "completion under an order that puts the variables above all else",
    REFERENCE "reference": "Buchberger's criterion, one pair at a time",
    LINEAR_SECTION "linear-section":
        "multiplication tables of a linear section of a Grassmannian, one degree at a time",
    LINEAR_MODULE "linear-module":
        "a basis of the module that the equations present, as they are linear in the brackets",
    FINITE_QUOTIENT "finite-quotient": "linear algebra in the quotient by a basis, in a chart that holds the solutions",
    ORDER_SEARCH "order-search": "a search over the leading ideals of all term orders",
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.name, self.ground)
    }
}

impl Serialize for Method {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}
