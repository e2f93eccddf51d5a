//! Messages name options as the command does. Here they get the names that Python has for them.

/// What is not simply the keyword of the same name.
const PHRASES: [(&str, &str); 12] = [
    ("gb --ordinary", "ordinary_basis()"),
    ("member --certificate", "certificate()"),
    ("--no-verify", "verify=False"),
    ("--no-shortcuts", "shortcuts=False"),
    ("--no-symmetry", "symmetry=False"),
    ("--certificate", "certificate()"),
    ("--full or --json", "to_json()"),
    ("--strategy ambient", "strategy='ambient'"),
    ("--field QQ", "field='QQ'"),
    ("--element", "elements"),
    ("--with", "the other ideal"),
    ("--file", "read_problem()"),
];

/// The message, in which text that is quoted from the user stays as it is.
pub fn respell(message: &str) -> String {
    let piece = |(piece, place): (&str, usize)| match place % 2 == 1
        && !PHRASES.iter().any(|own| own.0 == piece)
    {
        true => piece.into(),
        false => keywords(
            &PHRASES
                .iter()
                .fold(piece.into(), |text: String, (flag, own)| {
                    text.replace(flag, own)
                }),
        ),
    };
    message
        .split('`')
        .zip(0..)
        .map(piece)
        .collect::<Vec<String>>()
        .join("`")
}

/// `--max-degree D` becomes `max_degree=D`.
fn keywords(text: &str) -> String {
    let (mut words, mut result) = (text.split(' ').peekable(), Vec::new());
    while let Some(word) = words.next() {
        let Some(flag) = word
            .strip_prefix("--")
            .filter(|own| own.starts_with(char::is_lowercase))
        else {
            result.push(word.to_owned());
            continue;
        };
        let is_value = |next: &&str| {
            flag.ends_with(char::is_lowercase)
                && next.starts_with(|own: char| {
                    own.is_ascii_digit() || own.is_uppercase() || own == '\''
                })
        };
        let value = words.next_if(is_value).map(|value| format!("={value}"));
        result.push(flag.replace('-', "_") + &value.unwrap_or_default());
    }
    result.join(" ")
}
