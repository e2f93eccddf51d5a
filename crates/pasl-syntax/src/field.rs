//! From the name of a field to the field.

use pasl_core::{Budget, Domain, Field, GeneralField, PolynomialAlgebra, PolynomialOrder, Ring};
use pasl_source::Origin;

use crate::{Error, Evaluator, FieldSpec, Notation, Reader, Source, SyntaxError};

/// Reads a field: `QQ`, `GF(7)`, `GF(2^4)`, `QQ[i]/(i^2+1)` or `GF(3)(s,t)`, or the same as another
/// system spells it. A number alone is a characteristic.
pub fn parse_field(source: &Source) -> Result<GeneralField, SyntaxError> {
    let FieldSpec { base, root } = FieldSpec::parse(source)?;
    let Some((name, modulus)) = root else {
        return Ok(base);
    };
    with_root(&base, &name, &modulus).map_err(|error| match error {
        Error::Syntax(error) => error,
        other => source.error(other.to_string()),
    })
}

fn with_root(base: &GeneralField, name: &str, modulus: &Source) -> Result<GeneralField, Error> {
    base.require_prime()?;
    let line = PolynomialAlgebra::new([name], PolynomialOrder::Lex)?;
    let ring = Ring::new(line, base.clone());
    let expression = Reader::new(&Notation::of(&ring)?).expression(modulus)?;
    let polynomial = Evaluator::new(&ring, modulus).element(&expression)?;
    let degree = ring.degree(&polynomial).unwrap_or(0);
    GeneralField::require_degree(degree)?;
    let mut coefficients = vec![base.zero(); degree as usize + 1];
    for (monomial, value) in polynomial.terms() {
        coefficients[ring.algebra().degree(monomial) as usize] = value.clone();
    }
    Ok(base.with_root(name, &coefficients, &Budget::default())?)
}

/// Refuses pasted text in which a name of the problem's field is a root of another polynomial.
pub(crate) fn require_same_root(origin: &Origin, field: &GeneralField) -> Result<(), SyntaxError> {
    let Some(spelling) = origin
        .field()
        .ok()
        .flatten()
        .filter(|_| !field.is_prime_field())
    else {
        return Ok(());
    };
    let own = parse_field(&spelling)?;
    let is_shared = own.names().iter().any(|name| field.names().contains(name));
    if is_shared && !own.modulus().is_empty() && own != *field {
        let error = origin
            .place()
            .error(format!("this ideal is over {own}, and not {field}"));
        return Err(error.with_hint("leave --field out, or delete this text"));
    }
    Ok(())
}
