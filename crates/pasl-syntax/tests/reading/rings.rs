//! The names of rings and orders.

use pasl_syntax::{OrderSpec, RingName, RingSpec, parse_field};

fn canonical(text: &str) -> Result<String, String> {
    let RingName { ring, field, .. } =
        RingName::parse(&text.into()).map_err(|error| error.to_string())?;
    RingSpec::parse(&text.into()).map_err(|error| error.to_string())?;
    assert_eq!(
        RingName::parse(&ring.to_string().into()).unwrap().ring,
        ring
    );
    Ok(match field {
        Some(field) => format!("{ring} over {}", parse_field(&field).unwrap()),
        None => ring.to_string(),
    })
}

#[test]
fn spellings() {
    for (text, expected) in [
        ("Skew(6)", "skew(6)"),
        ("symmetric( 4 )", "symmetric(4)"),
        ("polynomial(x:2, y, z:1)", "polynomial(x:2,y,z)"),
        ("polynomial(a..c:2)", "polynomial(a:2,b:2,c:2)"),
        ("QQ[x,y]", "polynomial(x,y) over QQ"),
        (
            "R = ZZ/101[x_0..x_2];",
            "polynomial(x_0,x_1,x_2) over GF(101)",
        ),
        ("(ZZ/7)[a:3]", "polynomial(a:3) over GF(7)"),
        ("GF(5)[x[1:2]]", "polynomial(x[1],x[2]) over GF(5)"),
        ("polynomial(A[9]..A[11])", "polynomial(A[9],A[10],A[11])"),
        (
            "polynomial(x(1..2)(3..4))",
            "polynomial(x(1)(3),x(1)(4),x(2)(3),x(2)(4))",
        ),
        (
            "polynomial(p_(0,1)..p_(1,2))",
            "polynomial(p_(0,1),p_(0,2),p_(1,1),p_(1,2))",
        ),
        ("polynomial(s) × flag(1,2;3)", "flag(1,2;3) * polynomial(s)"),
        (
            "QQ[a] ** QQ[b:2]",
            "polynomial(a) * polynomial(b:2) over QQ",
        ),
        (
            "skew(4) * ZZ/3[s] * polynomial(t)",
            "skew(4) * polynomial(s) * polynomial(t) over GF(3)",
        ),
    ] {
        assert_eq!(canonical(text).as_deref(), Ok(expected));
    }
}

#[test]
fn faults() {
    let long = format!(
        "skew(4){}",
        (0..100)
            .map(|at| format!(" * QQ[x{at}]"))
            .collect::<String>()
    );
    for (text, expected) in [
        ("RR[x]", "unknown field"),
        ("ZZ[x]", "unknown field"),
        ("QQ[x][y]", "nothing more"),
        ("QQ[x,y]/(x^2)", "a quotient ring"),
        ("QQ[x, MonomialOrder => Lex]", "--order"),
        ("QQ[x] * ZZ/3[y]", "same field"),
        ("matrix(2,2) * skew(4)", "needs a name"),
        ("polynomial(x_1) * polynomial(x[1])", "declared twice"),
        ("polynomial(x:0)", "positive"),
        ("polynomial(A[3:1])", "ascends"),
        ("polynomial(A[1]..B[2])", "ascends"),
        ("polynomial(p_(0,5)..p_(1,2))", "ascends"),
        (
            "polynomial(p_(0,0)..p_(4000000000,4000000000))",
            "limit on named",
        ),
        (&long, "limit on the factors"),
    ] {
        let error = canonical(text).unwrap_err();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn orders_on_products() {
    for (text, expected) in [
        ("block(tableau>lex)", "block(tableau > lex)"),
        ("block(grevlex, lex)", "block(grevlex > lex)"),
        ("block(lex, revlex)", "block(revlex < lex)"),
        (
            "block(lex < weights(1 2) < lex)",
            "block(block(lex < weights(1 2)) < lex)",
        ),
        ("graded(revlex,deglex)", "graded(revlex, deglex)"),
    ] {
        let order = OrderSpec::parse(&text.into()).unwrap();
        assert_eq!(order.to_string(), expected);
        assert_eq!(OrderSpec::parse(&expected.into()).unwrap(), order);
    }
    let deep = OrderSpec::parse(&"block(".repeat(100_000).into());
    assert!(deep.unwrap_err().message().contains("limit"));
}
