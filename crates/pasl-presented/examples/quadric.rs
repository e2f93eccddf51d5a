//! An algebra of one's own, by the trait: the quadric x1*y1 + … + xn*yn = 0, for any n.

use std::fmt;

use pasl_core::{
    Algebra, BigRational, Budget, Law, Monomial, Packing, Power, Rationals, Result, Ring, Symbol,
};
use pasl_gb::{Options, groebner_basis};

/// The generators are x1, y1, x2, y2 and so on, and the one law is for x1*y1.
struct Quadric {
    pairs: usize,
    packing: Packing,
}

impl Quadric {
    fn new(pairs: usize) -> Result<Self> {
        // The degree; then weights that x1*y1 shares with its leading term x2*y2, and that put the
        // other terms lower; then enough more of them to tell the standard monomials apart.
        let row = |weight: &dyn Fn(usize) -> i64| (0..2 * pairs).map(weight).collect::<Vec<_>>();
        let mut rows = vec![row(&|_| 1)];
        rows.extend((4..2 * pairs).map(|later| row(&|index| -i64::from(index == later))));
        rows.extend([2, 3].map(|other| row(&|index| i64::from(index == 0 || index == other))));
        // The packing breaks the remaining ties lexicographically, so x1*y1 is above x2*y2.
        Ok(Self {
            pairs,
            packing: Packing::new(2 * pairs, &rows)?,
        })
    }

    fn pair(&self, number: usize) -> Result<[Monomial; 2]> {
        let [x, y] = [0, 1].map(|side| self.packing.try_generator(2 * number + side));
        Ok([x?, y?])
    }
}

impl Algebra for Quadric {
    fn one(&self) -> Monomial {
        self.packing.one()
    }

    fn generators(&self, _: &Budget) -> Result<Vec<Monomial>> {
        Ok(self.packing.generators())
    }

    fn laws(&self, _: &Budget) -> Result<Vec<Law>> {
        let mut right = Vec::new();
        for number in 1..self.pairs {
            let [x, y] = self.pair(number)?;
            right.push((BigRational::from_integer((-1).into()), x.product(&y)?));
        }
        Ok(vec![Law::new(
            self.pair(0)?.map(|generator| (generator, 1)).into(),
            right,
        )])
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        self.packing.factors(monomial)
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.get(0)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        let index = self.packing.index(generator);
        Symbol::Name(format!("{}{}", ["x", "y"][index % 2], index / 2 + 1))
    }
}

impl fmt::Display for Quadric {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "quadric({})", self.pairs)
    }
}

/// The bases of the ideal (x1) relative to A_disc and A_gen, and its Hilbert series.
fn report() -> Result<Vec<String>> {
    let ring = Ring::new(Quadric::new(3)?, Rationals);
    let generic = pasl_presented::generic(&ring)?;
    pasl_core::axioms::check_algebra(&ring, 1)?;
    pasl_lt::axioms::check_leading_terms(&ring, &*generic, 1)?;

    let generator = |name: &str| ring.generator(&Symbol::Name(name.into()));
    let discrete = groebner_basis(&ring, &[generator("x1")?], &Options::default())?;
    let mut lines = Vec::new();
    for basis in [&discrete, &discrete.relative_to(generic)?] {
        let elements = basis
            .elements()
            .iter()
            .map(|element| ring.display(element).to_string());
        lines.push(elements.collect::<Vec<_>>().join(", "));
    }
    lines.push(discrete.hilbert_series()?.to_string());
    Ok(lines)
}

fn main() -> Result<()> {
    println!("{}", report()?.join("\n"));
    Ok(())
}

#[test]
fn the_hyperplane_section_is_a_quadric() -> Result<()> {
    assert_eq!(
        report()?,
        ["x1, x2*y2 + x3*y3", "x1", "(1 + t) / (1 - t)^4"]
    );
    Ok(())
}
