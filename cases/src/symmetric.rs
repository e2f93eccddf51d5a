//! Random ideals that are closed under a random group of permutations, or only just fail to be.

use itertools::Itertools;
use pasl_core::Symbol;

use crate::{Draw, Sum};

/// An orbit is cut short at this size, which leaves it not quite closed.
const MAX_ORBIT: usize = 40;

/// The images of the row indices and of the column indices, whether the two then change places, and the
/// images of the names.
struct Shuffle {
    sides: [Vec<u32>; 2],
    transposes: bool,
    names: Vec<(Symbol, Symbol)>,
}

impl Draw<'_> {
    /// The orbits of a few forms, or all the generators of one degree with such orbits. In one case of
    /// three a generator is then lost, or a coefficient changed.
    pub fn symmetric_ideal(&mut self) -> Vec<Sum> {
        let group = (0..self.random.usize(1..=3))
            .map(|_| self.shuffle())
            .collect_vec();
        let mut ideal = match self.random.u8(0..6) {
            0 => self.all_of_one_shape(),
            _ => Vec::new(),
        };
        for _ in 0..self
            .random
            .usize(if ideal.is_empty() { 1..3 } else { 0..2 })
        {
            let mut orbit = vec![self.graded_form()];
            let mut done = 0;
            while done < orbit.len() && orbit.len() < MAX_ORBIT {
                for shuffle in &group {
                    let image = self.image(&orbit[done], shuffle);
                    orbit.extend(image.filter(|image| orbit.iter().all(|own| own.0 != image.0)));
                }
                done += 1;
            }
            ideal.extend(orbit);
        }
        let chosen = self.random.usize(..ideal.len());
        match self.random.u8(0..6) {
            0 if ideal.len() > 1 => drop(ideal.remove(chosen)),
            1 => ideal[chosen].0[0].0 += 1,
            _ => {}
        }
        if self.random.u8(0..6) == 0 {
            self.disguise(&mut ideal);
        }
        ideal
    }

    /// The products of all the generators of one degree with all of another, which may be 0.
    fn all_of_one_shape(&mut self) -> Vec<Sum> {
        let of_degree = |draw: &mut Self| {
            let degree = draw.generators[draw.random.usize(..draw.generators.len())].1;
            let all = draw.generators.iter().filter(|own| own.1 == degree);
            all.map(|own| Sum::of(&own.0)).collect_vec()
        };
        let [first, second] = [(); 2].map(|()| of_degree(self));
        if self.random.bool() || first.len() * second.len() > 4 * MAX_ORBIT {
            return first;
        }
        let products = first.iter().cartesian_product(&second);
        products
            .map(|(left, right)| Sum(Vec::new()).plus_product(left, right))
            .collect()
    }

    /// A form whose terms mostly have one content.
    fn graded_form(&mut self) -> Sum {
        let has_minors = self.generators.iter().any(|own| own.1 > 1);
        let most = if has_minors || self.generators.len() < 10 {
            3
        } else {
            2
        };
        let degree = self
            .random
            .u64(1..=most + 2)
            .min(most - self.random.u64(0..2))
            .max(1);
        let first = self.term(degree);
        let (content, is_mixed) = (content_of(&first.1), self.random.u8(0..5) == 0);
        let count = self.random.usize(0..3);
        let others = (0..300).map(|_| self.term(degree));
        let others =
            others.filter(|own| own.1 != first.1 && (is_mixed || content_of(&own.1) == content));
        let terms = others.take(count).collect_vec();
        Sum([vec![first], terms].concat())
    }

    fn shuffle(&mut self) -> Shuffle {
        let symbols = || self.generators.iter().map(|own| own.0.clone());
        let extent = |side: usize| {
            symbols()
                .flat_map(|mut own| own.indices_mut()[side].to_vec())
                .max()
        };
        let extents = [0, 1].map(|side| extent(side).unwrap_or(0));
        let names = symbols()
            .filter(|own| matches!(own, Symbol::Name(_)))
            .collect_vec();
        let random = &mut self.random;
        let mut images = |count: u32| {
            let mut images = (1..=count).collect_vec();
            let moved = random.usize(0..=images.len() + 2).min(images.len());
            random.shuffle(&mut images[..moved]);
            images
        };
        let (mut sides, others) = (extents.map(&mut images), images(names.len() as u32));
        // A symmetric matrix has no generator below its diagonal, and its rows move with its columns.
        let is_square = extents[0] == extents[1];
        let is_generic = symbols().any(|mut own| matches!(own.indices_mut(), [[2], [1]]));
        if is_square && (!is_generic || self.random.bool()) {
            sides[0] = sides[1].clone();
        }
        let others = others.iter().map(|&own| names[own as usize - 1].clone());
        Shuffle {
            sides,
            transposes: is_square && is_generic && self.random.u8(0..3) == 0,
            names: names.iter().cloned().zip(others).collect(),
        }
    }

    /// The image with its factors and terms sorted, if each factor becomes a generator of its degree.
    fn image(&self, sum: &Sum, shuffle: &Shuffle) -> Option<Sum> {
        let number = |symbol: &Symbol| self.generators.iter().position(|own| own.0 == *symbol);
        let term = |(coefficient, factors): &(i64, Vec<Symbol>)| {
            let (mut coefficient, mut numbers) = (*coefficient, Vec::new());
            for factor in factors {
                let name = shuffle.names.iter().find(|own| own.0 == *factor);
                let mut image = name.map_or(factor, |own| &own.1).clone();
                for (indices, images) in image.indices_mut().into_iter().zip(&shuffle.sides) {
                    indices
                        .iter_mut()
                        .for_each(|index| *index = images[*index as usize - 1]);
                    let inversions = indices.iter().tuple_combinations().filter(|(a, b)| a > b);
                    coefficient *= (-1_i64).pow(inversions.count() as u32);
                    indices.sort_unstable();
                }
                let transposes = shuffle.transposes || number(&image).is_none();
                if let [rows @ [_, ..], columns] = image.indices_mut()
                    && transposes
                {
                    rows.swap_with_slice(columns);
                }
                let degree = |number: usize| self.generators[number].1;
                numbers.push(
                    number(&image)
                        .filter(|&own| Some(degree(own)) == number(factor).map(degree))?,
                );
            }
            numbers.sort_unstable();
            Some((numbers, coefficient))
        };
        let terms: Vec<(Vec<usize>, i64)> = sum.0.iter().map(term).collect::<Option<_>>()?;
        let terms = terms.into_iter().sorted().collect_vec();
        let written = |(numbers, coefficient): &(Vec<usize>, i64)| {
            let factors = numbers.iter().map(|&own| self.generators[own].0.clone());
            (
                if terms[0].1 < 0 {
                    -coefficient
                } else {
                    *coefficient
                },
                factors.collect(),
            )
        };
        Some(Sum(terms.iter().map(written).collect()))
    }
}

/// The row indices, the column indices and the names of a product, each sorted.
fn content_of(factors: &[Symbol]) -> Vec<(usize, String)> {
    let of_factor = |factor: &Symbol| {
        let mut factor = factor.clone();
        let sides = factor.indices_mut().into_iter().enumerate();
        let indices =
            sides.flat_map(|(side, own)| own.iter().map(move |index| (side, index.to_string())));
        let indices = indices.collect_vec();
        if indices.is_empty() {
            vec![(2, factor.to_string())]
        } else {
            indices
        }
    };
    factors.iter().flat_map(of_factor).sorted().collect()
}
