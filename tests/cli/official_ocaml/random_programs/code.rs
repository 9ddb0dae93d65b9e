//! Program text that knows which parentheses OCaml needs around it.

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Sequence,
    Assignment,
    Tuple,
    Or,
    And,
    Comparison,
    Append,
    Cons,
    Sum,
    Product,
    Shift,
    /// A minus, or a keyword such as `let`.
    Prefix,
    Application,
    Selection,
    Atom,
}

/// What the right end of some text would take in, if that came next.
#[derive(Clone, Copy, Default)]
struct Appetite {
    operator: bool,
    semicolon: bool,
    case: bool,
    else_branch: bool,
}

#[derive(Clone)]
pub struct Code {
    pub text: String,
    level: Level,
    takes: Appetite,
}

/// An operator's level, and those that its operands must reach.
fn levels(operator: &str) -> [Level; 3] {
    use Level::*;
    match operator {
        ":=" => [Assignment, Tuple, Assignment],
        "||" | "or" => [Or, And, Or],
        "&&" | "&" => [And, Comparison, And],
        "=" | "<>" | "<" | "<=" | ">" | ">=" | "==" => [Comparison, Comparison, Append],
        "@" | "^" => [Append, Cons, Append],
        "::" => [Cons, Sum, Cons],
        "+" | "-" | "+." | "-." => [Sum, Sum, Product],
        "*" | "/" | "*." | "/." | "mod" | "land" | "lor" | "lxor" => [Product, Product, Shift],
        "lsl" | "lsr" | "asr" => [Shift, Prefix, Shift],
        _ => panic!("{operator} has no level"),
    }
}

impl Code {
    pub fn new(level: Level, text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            level,
            takes: Appetite::default(),
        }
    }

    pub fn atom(text: impl Into<String>) -> Self {
        Self::new(Level::Atom, text)
    }

    fn enclosed_if(self, is_needed: bool) -> Self {
        match is_needed {
            true => Self::atom(format!("({})", self.text)),
            false => self,
        }
    }

    pub fn at_least(self, level: Level) -> Self {
        let is_needed = self.level < level;
        self.enclosed_if(is_needed)
    }

    fn closed(self) -> Self {
        let is_open = self.takes.operator;
        self.enclosed_if(is_open)
    }

    /// This text at the right end of a form that begins with `start`.
    pub fn after(self, level: Level, start: &str) -> Self {
        Self {
            text: format!("{start} {}", self.text),
            level,
            ..self
        }
    }

    /// This text after the `in` or `->` at the end of `start`.
    pub fn body_of(mut self, start: &str) -> Self {
        (self.takes.operator, self.takes.semicolon) = (true, true);
        self.after(Level::Prefix, start)
    }

    pub fn infix(self, operator: &str, right: Self) -> Self {
        let [level, left_level, right_level] = levels(operator);
        let left = self.closed().at_least(left_level).text;
        right
            .at_least(right_level)
            .after(level, &format!("{left} {operator}"))
    }

    pub fn tuple<const N: usize>(components: [Self; N]) -> Self {
        let mut components = Vec::from(components);
        let last = components.pop().unwrap();
        // The specification reads `a, let … in b, c` as a triple.
        let is_misread = last.takes.operator && last.text.contains(',');
        let others = components
            .into_iter()
            .map(|part| part.closed().at_least(Level::Or).text);
        let start = Vec::from_iter(others).join(", ") + ",";
        last.enclosed_if(is_misread)
            .at_least(Level::Or)
            .after(Level::Tuple, &start)
    }

    pub fn then(self, next: Self) -> Self {
        // OCaml ends an `if` at a `;`, but the specification does not.
        next.after(Level::Sequence, &format!("{};", self.closed().text))
    }

    pub fn applied(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        let parts = [self].into_iter().chain(arguments);
        let parts = Vec::from_iter(parts.map(|part| part.at_least(Level::Selection).text));
        Self::new(Level::Application, parts.join(" "))
    }

    /// This text before `.field` or `.(index)`.
    pub fn select(self, selector: &str) -> Self {
        let subject = self.at_least(Level::Selection).text;
        Self::new(Level::Selection, format!("{subject}.{selector}"))
    }

    /// The text of an element of a list, an array or a record.
    pub fn element(self) -> String {
        let is_open = self.takes.semicolon;
        self.enclosed_if(is_open).at_least(Level::Assignment).text
    }

    pub fn conditional(self, yes: Self, no: Option<Self>) -> Self {
        let (start, yes) = (
            format!("if {} then", self.text),
            yes.at_least(Level::Assignment),
        );
        let mut whole = match no {
            Some(no) => {
                let is_open = yes.takes.else_branch;
                let start = format!("{start} {} else", yes.enclosed_if(is_open).text);
                no.at_least(Level::Assignment).after(Level::Prefix, &start)
            }
            None => {
                let mut whole = yes.after(Level::Prefix, &start);
                whole.takes.else_branch = true;
                whole
            }
        };
        whole.takes.operator = true;
        whole
    }

    /// Cases after `start`, which ends in `with` or `function`.
    pub fn cases(mut start: String, mut cases: Vec<(String, Self)>) -> Self {
        let (last_pattern, mut last) = cases.pop().unwrap();
        for (pattern, body) in cases {
            let is_open = body.takes.case;
            start += &format!(" {pattern} -> {} |", body.enclosed_if(is_open).text);
        }
        last.takes.case = true;
        last.body_of(&format!("{start} {last_pattern} ->"))
    }
}

/// A function or constructor, applied.
pub fn call(name: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
    Code::atom(name).applied(arguments)
}
