//! Fields as other systems declare them.

use pasl_core::{Domain, Error, Field, FieldKind, GeneralField, Result};

use super::WORD_PRIMES;

/// Both systems have tables for GF(q) below this size, with the same generator as pasl.
const TABULATED: u64 = 1 << 16;

/// The greatest prime over which Singular takes a generator or parameters.
const SINGULAR_BASES: u64 = 1 << 29;

fn tabulated_size(field: &GeneralField) -> Option<u64> {
    let size = u64::try_from(field.size()?).ok()?;
    (field.is_conway() && size < TABULATED).then_some(size)
}

pub(super) fn macaulay2(field: &GeneralField) -> String {
    let base = match field.characteristic() {
        0 => "QQ".into(),
        prime => format!("ZZ/{prime}"),
    };
    let names = field.names().join(", ");
    match (field.kind(), tabulated_size(field)) {
        (FieldKind::Rationals | FieldKind::Prime, _) => base,
        (FieldKind::Functions, _) => format!("(frac({base}[{names}]))"),
        (_, Some(size)) => format!("(GF({size}, Variable => {names}))"),
        _ => format!("(toField({base}[{names}]/({})))", field.modulus_text()),
    }
}

/// The field in the declaration of a ring, and any line that must follow that.
pub(super) fn singular(field: &GeneralField) -> Result<(String, String)> {
    let (prime, names) = (field.characteristic(), field.names().join(", "));
    let mut modulus = String::new();
    let declared = match tabulated_size(field) {
        _ if field.is_prime_field() && prime < WORD_PRIMES => prime.to_string(),
        _ if field.is_prime_field() => format!("(integer, {prime})"),
        _ if prime >= SINGULAR_BASES => {
            let reason = "Singular extends no prime field above 2^29: export to Macaulay2";
            return Err(Error::Invalid(reason.into()));
        }
        Some(size) => format!("({size}, {names})"),
        None => {
            if field.kind() != FieldKind::Functions {
                modulus = format!("minpoly = {};\n", field.modulus_text());
            }
            format!("({prime}, {names})")
        }
    };
    Ok((declared, modulus))
}
