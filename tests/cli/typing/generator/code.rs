//! Source text that knows when it needs parentheses.

use std::fmt;

/// The text of an expression, a pattern or a type.
pub struct Code {
    text: String,
    form: Form,
}

#[derive(PartialEq, PartialOrd)]
enum Form {
    Atom,
    Application,
    Operation,
    /// Takes in whatever follows it, as `match` does.
    Open,
}

pub fn atom(text: impl Into<String>) -> Code {
    Code::new(text, Form::Atom)
}

pub fn operation(text: String) -> Code {
    Code::new(text, Form::Operation)
}

pub fn open(text: String) -> Code {
    Code::new(text, Form::Open)
}

pub fn application(function: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
    let mut parts = vec![function.to_owned()];
    parts.extend(arguments.into_iter().map(|argument| argument.argument()));
    match parts.len() {
        1 => atom(function),
        _ => Code::new(list(&parts, ""), Form::Application),
    }
}

pub fn bracketed(brackets: [&str; 2], parts: &[Code], separator: &str) -> Code {
    let parts = Vec::from_iter(parts.iter().map(Code::closed));
    atom(format!(
        "{}{}{}",
        brackets[0],
        list(&parts, separator),
        brackets[1]
    ))
}

pub fn tuple(parts: &[Code]) -> Code {
    bracketed(["(", ")"], parts, ",")
}

/// What follows `=` or `->`: on the same line if it is short, and otherwise indented below.
pub fn body(text: &str) -> String {
    match is_short(text) {
        true => format!(" {text}"),
        false => indent(&format!("\n{text}")),
    }
}

fn list(parts: &[String], separator: &str) -> String {
    match parts.join(&format!("{separator} ")) {
        line if is_short(&line) => line,
        _ => indent(&parts.join(&format!("{separator}\n"))),
    }
}

fn is_short(text: &str) -> bool {
    text.len() < 50 && !text.contains('\n')
}

fn indent(text: &str) -> String {
    text.replace('\n', "\n  ")
}

impl Code {
    fn new(text: impl Into<String>, form: Form) -> Self {
        let text = text.into();
        Self { text, form }
    }

    pub fn argument(&self) -> String {
        self.at_most(Form::Atom)
    }

    pub fn operand(&self) -> String {
        self.at_most(Form::Application)
    }

    /// The text, such that more may follow it.
    pub fn closed(&self) -> String {
        self.at_most(Form::Operation)
    }

    pub fn body(&self) -> String {
        body(&self.text)
    }

    fn at_most(&self, form: Form) -> String {
        match self.form <= form {
            true => self.text.clone(),
            false => format!("({})", self.text.replace('\n', "\n ")),
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
