//! Canonical text.

use std::fmt::{self, Formatter};

use crate::{Field, Monomial, Polynomial, Ring, Structure, Symbol};

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let list = |indices: &[u32]| {
            indices
                .iter()
                .map(u32::to_string)
                .collect::<Vec<_>>()
                .join(",")
        };
        match self {
            Self::Minor { rows, columns } => {
                write!(formatter, "({}|{})", list(rows), list(columns))
            }
            Self::Bracket(indices) => write!(formatter, "[{}]", list(indices)),
            Self::Name(name) => formatter.write_str(name),
            Self::Of(factor, symbol) => write!(formatter, "{factor}{symbol}"),
        }
    }
}

pub(crate) struct Text<'a, F: Field>(pub(crate) &'a Ring<F>, pub(crate) &'a Polynomial<F>);

impl<F: Field> Text<'_, F> {
    fn write_term(
        &self,
        formatter: &mut Formatter<'_>,
        monomial: &Monomial,
        size: &crate::Constant,
    ) -> fmt::Result {
        let algebra = self.0.algebra();
        let mut separator = "";
        if !size.is_one() || monomial.is_one() {
            write!(formatter, "{size}")?;
            separator = "*";
        }
        for (generator, exponent) in algebra.factors(monomial) {
            write!(formatter, "{separator}{}", algebra.symbol(&generator))?;
            if exponent > 1 {
                write!(formatter, "^{exponent}")?;
            }
            separator = "*";
        }
        Ok(())
    }
}

impl<F: Field> fmt::Display for Text<'_, F> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Self(ring, element) = *self;
        if let Structure::Module(module) = ring.algebra().structure() {
            let scalars = ring.with_algebra(module.algebra().clone());
            let entries = module.entries(ring.field(), element);
            let texts: Vec<String> = entries
                .iter()
                .map(|entry| Text(&scalars, entry).to_string())
                .collect();
            return write!(formatter, "{{{}}}", texts.join(", "));
        }
        if element.is_zero() {
            return formatter.write_str("0");
        }
        for (position, (monomial, coefficient)) in element.terms().enumerate() {
            let (is_negative, size) = ring.field().constant(coefficient).split_sign();
            formatter.write_str(match (position, is_negative) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            self.write_term(formatter, monomial, &size)?;
        }
        Ok(())
    }
}
