//! Operators on elements, functions of matrices and ideals that are computed, in both systems.

use itertools::Itertools;

use super::Setting;

/// `place v` is where a variable stands in the generic matrix. `put` and `derive` act through it.
pub(super) const DEFINITIONS: &str = r#"
place = v -> first append(select(toList((0,0)..(numrows generic - 1, numcols generic - 1)), p -> generic_p == v), null);
put = (f, M) -> sub(f, matrix{apply(gens R, v -> if place v === null then v else M_(place v))});
derive = (f, D) -> sum(gens R, v -> if place v === null then 0 else diff(v, f) * D_(place v));
unit = (n, i, j) -> matrix table(n, n, (a, b) -> if (a, b) == (i - 1, j - 1) then 1_R else 0_R);
flat = M -> flatten entries M;
cofactor = (M, i, j) -> if numrows M == 1 then 1_R else (-1)^(i + j) * det submatrix'(M, {i}, {j});
compound = (t, M) -> flatten table(sort subsets(numrows M, t), sort subsets(numcols M, t), (r, c) -> det submatrix(M, r, c));
chosen = (t, keeps) -> for rc in squares(t, generic) list if keeps rc then det submatrix(generic, rc#0, rc#1) else continue;
lowest = (a, b) -> (g := gcd(a, b); c := 1 / leadCoefficient(b // g); {c * (a // g), c * (b // g)});
locus = I -> if I == 1 or I == 0 then {1_R} else first entries gens(I + minors(codim I, jacobian I));
nonbases = f -> for B in subsets(#f, 3) list if any(toList((0,0)..(#f - 1, #f - 1)), (a, l) ->
    #select(B, b -> (b - a) % #f <= l) > #select(0..l, i -> i + f#((a + i) % #f) > l))
    then "p_" | toString toSequence apply(B, b -> b + 1) else continue;
"#;

impl Setting {
    /// An element with minors in it, as each system writes it.
    fn with_minors(&mut self) -> [String; 2] {
        let order = self.random.usize(1..=self.size[0].min(self.size[1]));
        let [rows, columns] = self
            .size
            .map(|extent| self.random.choose_multiple(0..extent, order));
        let [f, g] = [1, 2].map(|degree| self.element(degree));
        let [own, their] = [1, 0]
            .map(|base| [&rows, &columns].map(|side| side.iter().map(|at| at + base).join(",")));
        [
            format!("(({f})*({}|{})^2 + {g})", own[0], own[1]),
            format!(
                "(({f})*(det submatrix(generic, {{{}}}, {{{}}}))^2 + {g})",
                their[0], their[1]
            ),
        ]
    }

    fn operator(&mut self, operation: &str) -> [String; 2] {
        let ([f, theirs], variables) = (self.with_minors(), self.variables());
        let is_mirrored = self.family != "matrix";
        let (side, extent) =
            [("rows", self.size[0]), ("columns", self.size[1])][self.random.usize(..2)];
        let on_side = |on_rows: String, on_columns: String, on_both: String| match side {
            _ if is_mirrored => on_both,
            "rows" => on_rows,
            _ => on_columns,
        };
        let [ours, value] = match operation {
            "diff" => {
                let variable = &variables[self.random.usize(..variables.len())];
                [
                    format!("diff({f}, {variable})"),
                    format!("diff({variable}, {theirs})"),
                ]
            }
            "polarize" => {
                let [i, j] = [(); 2].map(|()| self.random.usize(1..=extent));
                let (left, right) = (
                    format!("unit({extent}, {j}, {i})*generic"),
                    format!("generic*unit({extent}, {i}, {j})"),
                );
                let slope = on_side(left.clone(), right.clone(), format!("{left} + {right}"));
                [
                    format!("polarize({f}; {i}, {j}; {side})"),
                    format!("derive({theirs}, {slope})"),
                ]
            }
            "permute" => {
                let mut images = (0..extent).collect_vec();
                self.random.shuffle(&mut images);
                let [own, w] = [1, 0].map(|base| images.iter().map(|image| image + base).join(","));
                let moved = on_side(
                    format!("generic^{{{w}}}"),
                    format!("generic_{{{w}}}"),
                    format!("(generic^{{{w}}})_{{{w}}}"),
                );
                [
                    format!("permute({f}; {own}; {side})"),
                    format!("put({theirs}, {moved})"),
                ]
            }
            _ if self.random.u8(..3) == 0 => {
                let half = self.literal(self.size);
                let value = match self.family {
                    "skew" => format!("{half} - transpose({half})"),
                    "symmetric" => format!("{half} + transpose({half})"),
                    _ => half,
                };
                [
                    format!("sub({f}; generic = {value})"),
                    format!("put({theirs}, {value})"),
                ]
            }
            _ => {
                let count = self.random.usize(1..=variables.len());
                let chosen = self.random.choose_multiple(variables, count);
                let values = chosen
                    .iter()
                    .map(|variable| format!("{variable} => {}", self.element(1)))
                    .join(", ");
                [
                    format!("sub({f}; {})", values.replace("=>", "=")),
                    format!("sub({theirs}, {{{values}}})"),
                ]
            }
        };
        [ours, format!("{{{value}}}")]
    }

    fn range(&mut self, extent: usize) -> [usize; 2] {
        let mut ends = [(); 2].map(|()| self.random.usize(1..=extent));
        ends.sort_unstable();
        ends
    }

    pub(super) fn draw_more(&mut self, operation: &str) -> [String; 2] {
        let (size, order) = (
            [self.random.usize(2..=3), self.random.usize(2..=3)],
            self.random.usize(1..=2),
        );
        let entries =
            |ours: String, theirs: String| [format!("ideal({ours})"), format!("flat({theirs})")];
        let generators =
            |ours: String, theirs: String| [ours, format!("first entries gens({theirs})")];
        match operation {
            "trace" | "permanent" => {
                let (matrix, function) = (
                    self.matrix([size[0]; 2]),
                    if operation == "trace" {
                        "trace"
                    } else {
                        "perm"
                    },
                );
                [
                    format!("{operation}({matrix})"),
                    format!("{{{function}({matrix})}}"),
                ]
            }
            "adjugate" => {
                let (matrix, count) = (self.matrix([size[0]; 2]), size[0]);
                entries(
                    format!("adjugate({matrix})"),
                    format!("matrix table({count}, {count}, (i, j) -> cofactor({matrix}, j, i))"),
                )
            }
            "compound" => {
                let matrix = self.matrix(size);
                [
                    format!("ideal(compound({order}, {matrix}))"),
                    format!("compound({order}, {matrix})"),
                ]
            }
            "kronecker" => {
                let (left, right) = (self.matrix(size), self.literal([2, 3]));
                entries(
                    format!("kronecker({left}, {right})"),
                    format!("{left} ** {right}"),
                )
            }
            "submatrix" => {
                let matrix = self.matrix(size);
                // Macaulay2 makes a repeated row zero.
                let lines = size.map(|extent| self.random.choose_multiple(0..extent, order));
                let [own, their] = [1, 0].map(|base| {
                    lines
                        .each_ref()
                        .map(|side| side.iter().map(|at| at + base).join(","))
                });
                entries(
                    format!("submatrix({matrix}; {} | {})", own[0], own[1]),
                    format!("submatrix({matrix}, {{{}}}, {{{}}})", their[0], their[1]),
                )
            }
            "blocks" => {
                let (wide, tall, scalar) = (
                    self.matrix(size),
                    self.matrix([size[1], size[0]]),
                    format!("s^2 + {}", self.element(1)),
                );
                let theirs = format!(
                    "matrix{{{{{wide}, ({scalar})*id_(R^{})}}, {{map(R^{1}, R^{1}, 0), {tall}}}}}",
                    size[0], size[1]
                );
                entries(
                    format!(
                        "vstack(matrix{{{{{wide}, {scalar}}}}}, hstack(0*identity({}), {tall}))",
                        size[1]
                    ),
                    theirs,
                )
            }
            "hankel" => {
                let values = (1..size[0] + size[1]).map(|_| self.element(1)).join(", ");
                entries(
                    format!("hankel({}; {values})", size[0]),
                    format!(
                        "matrix table({}, {}, (i, j) -> {{{values}}}#(i + j))",
                        size[0], size[1]
                    ),
                )
            }
            "fraction" => {
                let [[f, common], [g, above]] = [(); 2].map(|()| self.with_minors());
                let below = self.element(2);
                // The sums hide the common factor, and the powers of s keep the divisor from being 0.
                [
                    format!(
                        "((s^5 + {f})*({g} + 1) - s^5 - {f})/((s^5 + {f})*({below}) + s^8 + s^3*{f})"
                    ),
                    format!("lowest((s^5 + {common})*{above}, (s^5 + {common})*({below} + s^3))"),
                ]
            }
            "colon" | "saturate" | "singular" => {
                let ideal = format!("ideal({}, {})", self.element(2), self.element(2));
                let by = format!("ideal({}, s)", self.element(1));
                match operation {
                    "colon" => generators(
                        format!("({ideal}*{by} : {by}^2)"),
                        format!("({ideal}*{by}) : ({by})^2"),
                    ),
                    "saturate" => generators(
                        format!("saturate({ideal}*ideal(s), {by})"),
                        format!("saturate({ideal}*ideal(s), {by})"),
                    ),
                    _ => [format!("singular({ideal})"), format!("locus {ideal}")],
                }
            }
            "adjacent" => [
                format!("adjacent({})", order + 1),
                format!(
                    "chosen({}, (r, c) -> last r - first r == {order} and last c - first c == {order})",
                    order + 1
                ),
            ],
            "ladder" => {
                let rectangles = (0..3)
                    .map(|_| self.size.map(|extent| self.range(extent)))
                    .collect_vec();
                let ours = rectangles
                    .iter()
                    .map(|[[a, b], [c, d]]| format!("{a}..{b} | {c}..{d}"))
                    .join("; ");
                let holds = |[[a, b], [c, d]]: &[[usize; 2]; 2]| {
                    format!("{a} <= i + 1 and i < {b} and {c} <= j + 1 and j < {d}")
                };
                let holds = rectangles.iter().map(holds).join(" or ");
                [
                    format!("ladder({order}; {ours})"),
                    format!("chosen({order}, (r, c) -> all(r, i -> all(c, j -> {holds})))"),
                ]
            }
            "positroid" => loop {
                let mut values = (0..6).collect_vec();
                self.random.shuffle(&mut values);
                let reaches = values
                    .iter()
                    .zip(0..)
                    .map(|(value, place)| (value + 6 - place) % 6)
                    .collect_vec();
                if reaches.iter().sum::<usize>() == 3 * 6 {
                    let values = values.iter().map(|value| value + 1).join(",");
                    break [
                        format!("positroid({values})"),
                        format!("nonbases {{{}}}", reaches.iter().join(",")),
                    ];
                }
            },
            "invariant" => {
                let brackets = [(); 4].map(|()| self.random.choose_multiple(0..6, 3));
                let [own, their] = [1, 0].map(|base| {
                    brackets
                        .each_ref()
                        .map(|own| own.iter().map(|at| at + base).join(","))
                });
                let their = their.map(|columns| format!("det(generic_{{{columns}}})"));
                [
                    format!("<{}><{}> + 2<{}><{}>", own[0], own[1], own[2], own[3]),
                    format!(
                        "{{{}*{} + 2*{}*{}}}",
                        their[0], their[1], their[2], their[3]
                    ),
                ]
            }
            _ => self.operator(operation),
        }
    }
}
