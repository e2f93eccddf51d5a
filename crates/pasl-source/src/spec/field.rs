//! Fields by name.

use super::whole;
use crate::error::quote;
use crate::token::{Token, Tokens};
use crate::{Source, SyntaxError};

/// Reads `QQ`, `GF(p)`, `ZZ/p`, `0` or `p`, as a characteristic. The field judges whether p is prime.
pub fn parse_field(source: &Source) -> Result<u64, SyntaxError> {
    whole(source, |tokens| match tokens.token {
        Token::Number => modulus(tokens),
        _ => field(tokens),
    })
}

/// The characteristic of a field that has a name, which may be in parentheses.
pub fn field(tokens: &mut Tokens) -> Result<u64, SyntaxError> {
    enclosed(tokens, |tokens| {
        let name = tokens.text().to_lowercase();
        let unknown = tokens.error(format!("unknown field {}", quote(tokens.text())));
        let start = tokens.advance().start;
        match &*name {
            "qq" | "q" => return Ok(0),
            "zz" | "z" if tokens.accept(Token::Slash) => {}
            "gf" => {}
            _ => return Err(unknown.with_hint("the fields are QQ and GF(p), for a prime p")),
        }
        match enclosed(tokens, modulus)? {
            0 => {
                let error = tokens
                    .source
                    .error_at(tokens.since(start), "0 is not prime");
                Err(error.with_hint("write QQ for characteristic 0"))
            }
            prime => Ok(prime),
        }
    })
}

fn enclosed(
    tokens: &mut Tokens,
    read: fn(&mut Tokens) -> Result<u64, SyntaxError>,
) -> Result<u64, SyntaxError> {
    let is_enclosed = tokens.accept(Token::OpenParenthesis);
    let value = read(tokens)?;
    if is_enclosed {
        let closed = tokens.expect(Token::CloseParenthesis, "`)`");
        closed.map_err(|error| error.with_hint("write the prime out in digits"))?;
    }
    Ok(value)
}

fn modulus(tokens: &mut Tokens) -> Result<u64, SyntaxError> {
    let prime = tokens.number::<i64>("a prime below 2^63")?;
    Ok(prime.unsigned_abs())
}
