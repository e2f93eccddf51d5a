//! The groups of some known ideals, and of ideals that only just lack a symmetry.

use bideterminant::{Algebra, SchubertQuotient};
use itertools::{Itertools, iproduct};
use pasl_symmetry::{
    Group, Kept, Polynomial, PrimeField, Result, Ring, Tableaux, bracket, minor, stable_axes,
};

type Element = Polynomial<PrimeField>;

fn matrix(rows: u32, columns: u32, prime: u64) -> Result<Ring<PrimeField>> {
    Ok(Ring::new(
        Tableaux::matrix(rows, columns)?,
        PrimeField::new(prime)?,
    ))
}

fn minors(ring: &Ring<PrimeField>, size: usize, rows: u32, columns: u32) -> Result<Vec<Element>> {
    iproduct!(
        (1..=rows).combinations(size),
        (1..=columns).combinations(size)
    )
    .map(|(rows, columns)| ring.generator(&minor(rows, columns)))
    .collect()
}

fn entries(ring: &Ring<PrimeField>, places: &[(u32, u32)]) -> Result<Element> {
    let entry = |&(row, column): &(u32, u32)| ring.generator(&minor([row], [column]));
    ring.product(&places.iter().map(entry).collect::<Result<Vec<_>>>()?)
}

fn order(ring: &Ring<PrimeField>, generators: &[Element]) -> Result<String> {
    Ok(Group::of_ideal(ring, generators)?.order().to_string())
}

#[test]
fn minors_have_every_symmetry_until_one_is_left_out() -> Result<()> {
    let ring = matrix(4, 4, 2)?;
    let mut generators = minors(&ring, 2, 4, 4)?;
    assert_eq!(order(&ring, &generators)?, "1152");
    assert_eq!(stable_axes(&ring, &generators)?.len(), 2);
    generators.pop();
    assert_eq!(order(&ring, &generators)?, "32");
    assert_eq!(stable_axes(&ring, &generators)?.len(), 0);
    assert_eq!(stable_axes(&ring, &minors(&ring, 2, 4, 3)?)?.len(), 1);
    Ok(())
}

#[test]
fn a_redundant_generator_hides_no_exchange() -> Result<()> {
    let ring = matrix(3, 4, 101)?;
    let mut generators = minors(&ring, 2, 3, 4)?;
    generators.push(ring.multiply(&generators[4], &entries(&ring, &[(2, 3)])?)?);
    generators[0] = ring.add(&generators[0], &generators[7]);
    assert_eq!(order(&ring, &generators)?, "144");
    assert_eq!(stable_axes(&ring, &generators)?.len(), 2);
    Ok(())
}

#[test]
fn the_square_of_a_matrix_has_simultaneous_permutations() -> Result<()> {
    let ring = matrix(4, 4, 101)?;
    let entry = |(row, column)| {
        let terms = (1..=4).map(|middle| entries(&ring, &[(row, middle), (middle, column)]));
        Ok(ring.sum(terms.collect::<Result<Vec<_>>>()?))
    };
    let mut generators: Vec<Element> = iproduct!(1..=4, 1..=4).map(entry).collect::<Result<_>>()?;
    let group = Group::of_ideal(&ring, &generators)?;
    assert_eq!(group.order().to_string(), "48");
    let content = [0, 1, 0, 2, 1, 1, 1, 0];
    let (orbit, representative) = (group.orbit(&content), group.representative(&content));
    assert_eq!(group.orbit_size(&content), orbit.len().into());
    assert_eq!(orbit.last(), Some(&representative));
    assert_eq!(
        group.to_representative(&content).apply(&content),
        representative
    );
    // The same terms, with one other coefficient.
    generators[1] = ring.add(&generators[1], &entries(&ring, &[(1, 3), (3, 2)])?);
    assert_eq!(order(&ring, &generators)?, "2");
    Ok(())
}

#[test]
fn the_fano_plane_has_its_168_collineations() -> Result<()> {
    let ring = Ring::new(Tableaux::grassmannian(3, 7)?, PrimeField::new(2)?);
    let line = |first: u32| ring.generator(&bracket([0, 1, 3].map(|step| (first + step) % 7 + 1)));
    let lines: Vec<Element> = (0..7).map(line).collect::<Result<_>>()?;
    assert_eq!(order(&ring, &lines)?, "168");
    let triangle = [ring.generator(&bracket([1, 2, 3]))?];
    let group = Group::keeping(&ring, &[Kept::Ideal(&lines), Kept::Set(&triangle)])?;
    assert_eq!(group.order().to_string(), "6");
    Ok(())
}

#[test]
fn stability_in_small_characteristic_needs_more_than_polarization() -> Result<()> {
    // Every polarization kills a square in characteristic 2, and these are closed under permutations.
    let ring = matrix(1, 2, 2)?;
    let squares = [entries(&ring, &[(1, 1); 2])?, entries(&ring, &[(1, 2); 2])?];
    assert_eq!(stable_axes(&ring, &squares)?.len(), 2);
    let product = [ring.multiply(&squares[0], &squares[1])?];
    assert_eq!(stable_axes(&ring, &product)?.len(), 1);
    Ok(())
}

#[test]
fn a_schubert_quotient_keeps_only_its_own_symmetry() -> Result<()> {
    let whole = Tableaux::matrix(4, 4)?;
    for (least, wanted) in [
        ([[1, 2], [1, 2]], "1152"),
        ([[1, 3], [1, 2]], "96"),
        ([[3, 4], [1, 3]], "16"),
    ] {
        let least = whole.generator(&minor(least[0], least[1]))?;
        let ring = Ring::new(SchubertQuotient::new(&whole, &least)?, PrimeField::new(7)?);
        assert_eq!(order(&ring, &[])?, wanted);
    }
    Ok(())
}
