//! Small languages, from their specifications to trees, terms and errors.

mod checking;
mod disambiguation;
mod errors;
mod fragments;
mod grammars;
mod translation;

use cbs::Specification;
use pretty_assertions::assert_eq;
use specified::{Error, Language, START};

/// Names and numbers, for any grammar that wants them.
const WORDS: &str = "
    Lexis X : id ::= ('a'-'z')+   N : num ::= ('0'-'9')+
    Lexis SDF /* lexical restrictions ``id`` -/- [a-z] ``num`` -/- [0-9] */";

const SPECIFICATION: u32 = 0;
const PROGRAM: u32 = 1;

/// The language of a specification that may have mistakes.
fn faulty(text: &str) -> Language {
    let mut specification = Specification::default();
    specification.read(text, SPECIFICATION).unwrap();
    specification.read(WORDS, 2).unwrap();
    Language::new(&specification).unwrap()
}

#[track_caller]
fn language(text: &str) -> Language {
    let language = faulty(text);
    assert_eq!(language.mistakes(), []);
    language
}

/// `syntax`, `ambiguous`, or else the whole message.
fn brief(error: &Error) -> String {
    let mut kinds = ["syntax", "ambiguous"].into_iter();
    (kinds.find(|kind| error.message.contains(kind))).map_or(error.message.clone(), String::from)
}

/// The tokens of a phrase of the sort `s`, with parentheses around each node of several children.
fn shape(language: &Language, program: &str) -> String {
    let branches = match language.tree("s", program, PROGRAM) {
        Ok(branches) => branches,
        Err(error) => return brief(&error),
    };
    let mut text = String::new();
    for (index, branch) in branches.iter().enumerate() {
        let next = branches.get(index + 1).map_or(0, |next| next.depth);
        match branch.label.split_once('\'') {
            _ if next > branch.depth => text += "(",
            Some((_, token)) => text += &format!("{} ", &token[..token.len() - 1]),
            None => text += "ε ",
        }
        for _ in next..branch.depth {
            text = text.trim_end().to_owned() + ") ";
        }
    }
    text.trim_end().into()
}

#[track_caller]
fn assert_shapes(specification: &str, cases: &[(&str, &str)]) {
    let language = language(specification);
    for (program, expected) in cases {
        assert_eq!(shape(&language, program), *expected, "{program}");
    }
}

#[track_caller]
fn assert_terms(specification: &str, cases: &[(&str, &str)]) {
    let language = language(specification);
    for (program, expected) in cases {
        let term = language.translate(START, program, PROGRAM);
        let shown = term.map_or_else(|error| brief(&error), |term| term.to_string());
        assert_eq!(shown, *expected, "{program}");
    }
}
