//! Small random grammars over three digits, and texts to try on them.

use std::fmt::{self, Display};

use fastrand::Rng;

const SORTS: [&str; 4] = ["a", "b", "c", "d"];
/// Texts are cut to this length, so that a set of offsets fits one word.
pub const LONGEST: usize = 12;

pub enum Form {
    Literal(&'static str),
    /// One of some characters, and how that is written.
    Class(&'static str, &'static str),
    Sort(usize),
    Join,
    Sequence(Vec<Form>),
    Choice(Vec<Form>),
    Repeat(Box<Form>, char),
}

/// The alternatives of each sort. The first sort is the whole text.
pub struct Grammar(pub Vec<Vec<Form>>);

impl Form {
    fn random(rng: &mut Rng, sorts: usize, depth: usize) -> Self {
        match rng.usize(..if depth == 0 { 11 } else { 15 }) {
            0..5 => Self::Literal(rng.choice(["0", "0", "1", "1", "2", "01", "00"]).unwrap()),
            5 if rng.bool() => Self::Class("12", "('1'-'2')"),
            5 => Self::Class("02", "(~('1' | ' '))"),
            6..11 => Self::Sort(rng.usize(..sorts)),
            11 => Self::sequence(rng, sorts, depth - 1),
            12 => Self::Choice(Vec::from_iter(
                (0..2).map(|_| Self::sequence(rng, sorts, depth - 1)),
            )),
            _ => Self::Repeat(
                Box::new(Self::random(rng, sorts, depth - 1)),
                rng.choice(['?', '*', '+']).unwrap(),
            ),
        }
    }

    fn sequence(rng: &mut Rng, sorts: usize, depth: usize) -> Self {
        let mut parts = Vec::new();
        for position in 0..rng.choice([0, 1, 1, 2, 2, 2, 3, 3, 4]).unwrap() {
            if position > 0 && rng.usize(..5) == 0 {
                parts.push(Self::Join);
            }
            parts.push(Self::random(rng, sorts, depth));
        }
        Self::Sequence(parts)
    }
}

impl Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(out, "'{text}'"),
            Self::Class(_, written) => write!(out, "{written}"),
            Self::Sort(sort) => write!(out, "{}", SORTS[*sort]),
            Self::Join => write!(out, "_"),
            Self::Sequence(parts) => write!(out, "({})", listed(parts, " ")),
            Self::Choice(parts) => write!(out, "({})", listed(parts, " | ")),
            Self::Repeat(body, mark) => write!(out, "{body}{mark}"),
        }
    }
}

fn listed(forms: &[Form], separator: &str) -> String {
    Vec::from_iter(forms.iter().map(Form::to_string)).join(separator)
}

impl Grammar {
    pub fn random(rng: &mut Rng) -> Self {
        let (sorts, depth) = (rng.usize(1..=SORTS.len()), rng.usize(..3));
        let alternatives =
            |_| Vec::from_iter((0..rng.usize(1..4)).map(|_| Form::sequence(rng, sorts, depth)));
        Self((0..sorts).map(alternatives).collect())
    }

    /// The first `phrasal` sorts are `Syntax` and the others `Lexis`. A text means its tokens.
    pub fn specification(&self, phrasal: usize) -> String {
        let mut text = String::new();
        for (sort, alternatives) in self.0.iter().enumerate() {
            let keyword = if sort < phrasal { "Syntax" } else { "Lexis" };
            let (name, body) = (SORTS[sort], listed(alternatives, " | "));
            text += &format!("{keyword} {} : {name} ::= {body}\n", name.to_uppercase());
        }
        text + r#"Semantics start[[ _:a ]] : =>strings Rule start[[ A ]] = \"A\""#
    }

    /// Any text, or one that is derived, and then perhaps spaced or spoilt.
    pub fn text(&self, rng: &mut Rng) -> String {
        let any = |rng: &mut Rng| rng.choice(['0', '0', '1', '1', '2', ' ']).unwrap();
        let mut text = String::new();
        if rng.usize(..4) == 0 {
            return (0..rng.usize(..6)).map(|_| any(rng)).collect();
        }
        self.derive(&Form::Sort(0), rng, &mut 30, &mut text);
        for _ in 0..rng.usize(..3) {
            let inserted = if rng.usize(..4) == 0 { any(rng) } else { ' ' };
            text.insert(rng.usize(..=text.len()), inserted);
        }
        text.truncate(LONGEST);
        text
    }

    fn derive(&self, form: &Form, rng: &mut Rng, fuel: &mut usize, text: &mut String) {
        let parts = match form {
            Form::Literal(literal) => return text.push_str(literal),
            Form::Class(members, _) => {
                return text.extend(rng.choice(members.as_bytes()).map(|&byte| char::from(byte)));
            }
            Form::Sort(sort) if *fuel > 0 => {
                *fuel -= 1;
                Vec::from_iter(rng.choice(&self.0[*sort]))
            }
            Form::Sort(_) | Form::Join => return,
            Form::Sequence(parts) => parts.iter().collect(),
            Form::Choice(parts) => Vec::from_iter(rng.choice(parts)),
            Form::Repeat(body, '?') => vec![&**body; rng.usize(..2)],
            Form::Repeat(body, mark) => vec![&**body; rng.usize(usize::from(*mark == '+')..3)],
        };
        for part in parts {
            self.derive(part, rng, fuel, text);
        }
    }
}
