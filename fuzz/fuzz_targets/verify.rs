//! `verify` passes a true result. With one value changed it finds the result invalid, or refuses it, or
//! else the commands confirm what the result now claims.

#![no_main]

use arbitrary::Unstructured;
use pasl::{AnyRing, Command, Input, Problem, Question, Realizer, Request};
use pasl_fuzz::{Outcome, budget};
use serde_json::{Value, json};

const RINGS: [(&str, &[&str]); 3] = [
    (
        "polynomial(x,y)",
        &[
            "x",
            "y",
            "x*y",
            "x^2",
            "y^2 - 1",
            "x^2*y - y",
            "x + y",
            "x*y - 2",
            "1",
            "0",
        ],
    ),
    (
        "matrix(2,2)",
        &[
            "(1|1)",
            "(1|2)",
            "(2|2)",
            "(1,2|1,2)",
            "(1|1)*(2|1)",
            "(1|2)^2",
            "1",
            "0",
        ],
    ),
    (
        "grassmannian(2,4)",
        &[
            "[1,2]",
            "[1,3]",
            "[3,4]",
            "[1,4] - [2,3]",
            "[1,3]*[2,4]",
            "1",
            "0",
        ],
    ),
];
const MATROIDS: [&str; 5] = [
    "124 235 346 457 156 267 137",
    "124 235 346 457 156 267",
    "127 347 567 135",
    "1234 156 257",
    "123 145 167 246 357",
];

/// What could join a text to its neighbours, or make a list of it.
const TAILS: [&str; 6] = [" #", ")*(1", ", 1", "\n - 1", " + 1", "*2"];

/// Keys that say how an answer was reached or shown, and the proofs, which are confirmed apart.
const NO_ANSWER: [&str; 20] = [
    "methods",
    "remarks",
    "verified",
    "truncated",
    "max_degree",
    "cofactors",
    "identities",
    "parametrization",
    "final_polynomial",
    "components",
    "point",
    "point_field",
    "matrix",
    "equations",
    "nonzero",
    "variables",
    "chart_ring",
    "generators",
    "elements",
    "matroid",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pasl_fuzz::run(bytes, target));

fn realized(ring: &AnyRing, line: u64, matroid: &str) -> Outcome<Value> {
    let mut realizer = Realizer::new(ring)?;
    realizer.certificate = true;
    for question in Question::ALL {
        // Only a finite field has a count.
        realizer.ask(question).unwrap_or_default();
    }
    Ok(json!(realizer.answer(line, matroid, &budget())?))
}

/// A true result, and texts that could stand in it.
fn result(input: &mut Unstructured) -> Outcome<Option<(Value, &'static [&'static str])>> {
    let field = input.choose(&["QQ", "GF(2)", "GF(5)"])?;
    let ring = |name: &str| {
        Outcome::Ok(AnyRing::new(&Problem::parse(format!(
            "ring {name}\nfield {field}"
        ))?)?)
    };
    if input.ratio(1, 4)? {
        let saved = realized(&ring("grassmannian(3,7)")?, 1, input.choose(&MATROIDS)?)?;
        return Ok(Some((
            saved,
            &[
                "x1",
                "x1 - 1",
                "0",
                "1",
                "2",
                "[1,2,4]",
                "[1,2,3]",
                MATROIDS[0],
                MATROIDS[1],
            ],
        )));
    }
    let &(name, texts) = input.choose(&RINGS)?;
    let command = *input.choose(&[
        Command::Gb,
        Command::Member,
        Command::Solve,
        Command::Components,
    ])?;
    let mut request = Request::new(&ring(name)?, command);
    let mut some = |least| {
        (0..input.int_in_range(least..=least + 2)?)
            .map(|_| Ok(Input::from(*input.choose(texts)?)))
            .collect::<Outcome<Vec<_>>>()
    };
    (request.generators, request.nonzero) = (some(1)?, some(-1)?);
    if command == Command::Member {
        request.elements = some(1)?;
        request.set("certificate", true)?;
        request.set("radical", input.arbitrary::<bool>()?)?;
    } else if command == Command::Components {
        request.set(
            input.choose(&["bases", "primary"])?,
            input.arbitrary::<bool>()?,
        )?;
    }
    // A system need not have finitely many solutions.
    Ok(pasl::answer(&request, &budget())
        .ok()
        .map(|answer| (json!(answer), texts)))
}

/// Changes one value, somewhere within this one.
fn change(input: &mut Unstructured, value: &mut Value, texts: &[&str]) -> Outcome {
    match value {
        Value::Object(keys) if input.ratio(1, 8)? => {
            let (key, claim) = input
                .choose(&[
                    ("radical", json!(true)),
                    ("nonzero", json!([texts[0]])),
                    ("is_prime", json!(true)),
                ])?
                .clone();
            keys.insert(key.into(), claim);
        }
        Value::Object(keys) => {
            let place = input.choose_index(keys.len())?;
            change(input, keys.values_mut().nth(place).unwrap(), texts)?;
        }
        Value::Array(items) if items.is_empty() || input.ratio(1, 8)? => {
            items.push(json!(input.choose(texts)?))
        }
        Value::Array(items) if input.ratio(1, 4)? => {
            drop(items.remove(input.choose_index(items.len())?))
        }
        Value::Array(items) => {
            let place = input.choose_index(items.len())?;
            change(input, &mut items[place], texts)?;
        }
        Value::String(text) if input.arbitrary()? => text.push_str(input.choose(&TAILS)?),
        Value::String(_) | Value::Null => *value = json!(input.choose(texts)?),
        Value::Bool(flag) => *flag = !*flag,
        Value::Number(_) => *value = json!(input.int_in_range(-1..=4)?),
    }
    Ok(())
}

/// The canonical text of an expression in the result's ring, by straightening.
fn straightened(ring: &AnyRing, text: &str) -> Outcome<Value> {
    let mut request = Request::new(ring, Command::Straighten);
    request.elements = vec![text.into()];
    Ok(json!(pasl::answer(&request, &budget())?)["results"].take())
}

/// Multiplies out an identity. Each part is straightened alone, so that none can reach into another.
fn confirm_identity(
    ring: &AnyRing,
    element: &Value,
    generators: &Value,
    identity: &Value,
) -> Outcome {
    let part = |text: &Value| {
        Outcome::Ok(format!(
            "({})",
            straightened(ring, text.as_str().unwrap())?[0]
                .as_str()
                .unwrap()
        ))
    };
    let mut difference = format!("{}^{}", part(element)?, identity["power"]);
    for power in identity["product"].as_array().unwrap() {
        difference += &format!("*{}^{}", part(&power[0])?, power[1]);
    }
    for (cofactor, generator) in identity["cofactors"]
        .as_array()
        .unwrap()
        .iter()
        .zip(generators.as_array().unwrap())
    {
        difference += &format!(" - {}*{}", part(cofactor)?, part(generator)?);
    }
    assert_eq!(straightened(ring, &difference)?, json!(["0"]), "{identity}");
    Ok(())
}

/// Asks the saved question again, and panics if any answer differs.
fn confirm(saved: &Value) -> Outcome {
    let ring: AnyRing = serde_json::from_value(saved.clone()).unwrap();
    let mut truth = if saved["command"] == "realize" {
        if let Some(proof) = saved.get("final_polynomial") {
            confirm_identity(&ring, &json!("1"), &proof["generators"], proof)?;
        }
        realized(
            &ring,
            saved["line"].as_u64().unwrap(),
            saved["matroid"].as_str().unwrap(),
        )?
    } else {
        let mut request: Request = serde_json::from_value(saved.clone()).unwrap();
        if request.command == Command::Components {
            let is_primary = saved["components"][0].get("primary").is_some();
            request.set(if is_primary { "primary" } else { "bases" }, true)?;
        }
        json!(pasl::answer(&request, &budget())?)
    };
    for (place, element) in saved["elements"]
        .as_array()
        .into_iter()
        .flatten()
        .enumerate()
    {
        let plain = json!({"product": [], "power": 1, "cofactors": saved["cofactors"][place]});
        if saved["members"][place] == true {
            let identity = saved.get("identities").map_or(&plain, |all| &all[place]);
            confirm_identity(&ring, element, &saved["generators"], identity)?;
        }
    }
    if let Some(Value::Array(basis)) = saved.get("basis") {
        let texts = basis
            .iter()
            .map(|text| straightened(&ring, text.as_str().unwrap()));
        let lists = texts.collect::<Outcome<Vec<_>>>()?;
        assert_eq!(
            truth["basis"],
            json!(
                lists
                    .iter()
                    .flat_map(|list| list.as_array().unwrap())
                    .collect::<Vec<_>>()
            ),
            "{saved}"
        );
        truth["basis"] = json!(basis);
    }
    let answers = saved
        .as_object()
        .unwrap()
        .iter()
        .filter(|(key, _)| !NO_ANSWER.contains(&key.as_str()));
    for (key, claim) in answers
        .filter(|(key, _)| !["ring", "field", "order", "lt", "radical"].contains(&key.as_str()))
    {
        assert_eq!(&truth[key], claim, "{key} of {saved}");
    }
    Ok(())
}

fn target(input: &mut Unstructured) -> Outcome {
    let Some((mut saved, texts)) = result(input)? else {
        return Ok(());
    };
    let verdict = pasl::verify(&saved.to_string(), &budget())?;
    assert!(verdict.is_valid, "{}: {saved}", verdict.reason);
    change(input, &mut saved, texts)?;
    match pasl::verify(&saved.to_string(), &budget()) {
        Ok(verdict) if verdict.is_valid => confirm(&saved),
        _ => Ok(()),
    }
}
