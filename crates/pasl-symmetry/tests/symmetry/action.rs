//! The operators agree with the same substitutions in the entries.

use bideterminant::{Algebra, Entries, Symbol};
use pasl_symmetry::{Action, Polynomial, PrimeField, Result, Ring, Side, Tableaux, minor};

type Element = Polynomial<PrimeField>;

fn rings() -> Result<Vec<Ring<PrimeField>>> {
    let algebras = [
        Tableaux::matrix(3, 3)?,
        Tableaux::grassmannian(2, 5)?,
        Tableaux::flag(&[1, 3], 4)?,
        Tableaux::skew(5)?,
        Tableaux::symmetric(4)?,
    ];
    let field = PrimeField::new(32003)?;
    Ok(algebras.map(|algebra| Ring::new(algebra, field)).into())
}

fn random(ring: &Ring<PrimeField>, random: &mut fastrand::Rng) -> Result<Element> {
    let generators = ring.algebra().generators(ring.budget())?;
    let mut factor = || ring.monomial(generators[random.usize(..generators.len())].clone());
    let product = ring.multiply(&factor(), &factor())?;
    Ok(ring.subtract(&product, &ring.power(&factor(), 2)?))
}

/// The element with each index of the columns replaced by a sum of indices, by way of the entries.
fn in_entries(
    ring: &Ring<PrimeField>,
    element: &Element,
    images: impl Fn(u32) -> Vec<u32>,
) -> Result<Element> {
    let (entries, name) = (Entries::new(ring)?, ring.algebra().to_string());
    let (free, is_skew) = (entries.ring(), name.starts_with("skew"));
    let is_square = is_skew || name.starts_with("symmetric");
    let entry = |row: u32, column: u32| match row.cmp(&column) {
        std::cmp::Ordering::Equal if is_skew => Ok(Polynomial::zero()),
        std::cmp::Ordering::Greater if is_square => {
            let mirrored = free.generator(&minor([column], [row]))?;
            Ok(if is_skew {
                free.negate(&mirrored)
            } else {
                mirrored
            })
        }
        _ => free.generator(&minor([row], [column])),
    };
    let moved = free.substitute(&entries.expand(element)?, free, |variable| {
        let Symbol::Minor { rows, columns } = free.algebra().symbol(variable) else {
            unreachable!("entries are minors");
        };
        let rows = if is_square { images(rows[0]) } else { rows };
        let pairs = itertools::iproduct!(rows, images(columns[0]));
        let summands: Result<Vec<_>> = pairs.map(|(row, column)| entry(row, column)).collect();
        Ok(free.sum(summands?))
    })?;
    entries.straighten(&moved)
}

#[test]
fn permutations_and_shears_are_the_substitutions_in_the_entries() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    for ring in rings()? {
        let action = Action::new(&ring)?;
        let axis = action.indices().axis(Side::Columns)?;
        for _ in 0..6 {
            let element = random(&ring, &mut rng)?;
            let mut images = Vec::from_iter(1..=axis.places().len() as u32);
            rng.shuffle(&mut images);
            let permutation = action.indices().permutation(axis, &images)?;
            let wanted = in_entries(&ring, &element, |index| vec![images[index as usize - 1]])?;
            assert_eq!(action.permute(&element, &permutation)?, wanted, "{ring:?}");

            let (to, from) = (images[0], images[1]);
            let shear = |index| {
                if index == from {
                    vec![from, to]
                } else {
                    vec![index]
                }
            };
            let sheared = action.shear_all([&element], axis, to, from)?.remove(0);
            assert_eq!(sheared, in_entries(&ring, &element, shear)?, "{ring:?}");

            // The shear is the exponential of the polarization.
            let (mut sum, mut term) = (Polynomial::zero(), element);
            for count in 1.. {
                sum = ring.add(&sum, &term);
                let inverse = (1..32003).find(|own| own * count % 32003 == 1).unwrap();
                term = ring.scale(&action.polarize(&term, axis, to, from)?, &inverse);
                if term.is_zero() {
                    break;
                }
            }
            assert_eq!(sum, sheared, "{ring:?}");
        }
    }
    Ok(())
}

#[test]
fn transposition_exchanges_the_sides() -> Result<()> {
    let ring = rings()?.remove(0);
    let action = Action::new(&ring)?;
    let transposition = action.indices().transposition().unwrap();
    let image = action.permute(&ring.generator(&minor([1, 2], [2, 3]))?, &transposition)?;
    assert_eq!(ring.display(&image).to_string(), "(2,3|1,2)");
    let oblong: &dyn Algebra = &Tableaux::matrix(2, 3)?;
    assert_eq!(pasl_symmetry::Indices::of(oblong).transposition(), None);
    Ok(())
}

#[test]
fn what_is_no_operator_is_refused() -> Result<()> {
    let ring = rings()?.remove(1);
    let action = Action::new(&ring)?;
    let (indices, axis) = (action.indices(), action.indices().axis(Side::Columns)?);
    let message = |error: pasl_symmetry::Error| error.to_string();
    assert!(message(indices.axis(Side::Rows).unwrap_err()).contains("no row indices"));
    assert!(message(indices.permutation(axis, &[1, 1, 2, 3, 4]).unwrap_err()).contains("once"));
    assert!(message(action.polarize(&ring.one(), axis, 6, 1).unwrap_err()).contains("outside"));
    Ok(())
}
