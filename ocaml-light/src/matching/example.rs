//! Writes a missing value as an OCaml expression, with a small value wherever any would do.

use base::deeper;

use super::constructor::Constructor;
use crate::format::quoted;
use crate::tree::Width;
use crate::types::{Head, Module, Ty, Types, predefined};

/// How deep a value is invented for a type, and how many types are tried for it.
const DEPTH: usize = 12;
const ATTEMPTS: usize = 10_000;

/// One choice of the search. A list of them describes a value from left to right.
#[derive(Clone)]
pub(super) enum Step {
    Any,
    /// This constructor, with any fields.
    AnyOf(Constructor),
    /// This constructor, whose fields come next.
    Made(Constructor),
}

pub(super) fn describe(steps: Vec<Step>, ty: Ty, inside: &[Module], types: &mut Types) -> String {
    let mut writer = Writer {
        types,
        inside,
        steps: Vec::new(),
        attempts: 0,
        text: String::new(),
    };
    writer.steps.extend(steps.into_iter().rev());
    writer.value(ty, false);
    writer.text
}

struct Writer<'t> {
    types: &'t mut Types,
    /// The modules around the match.
    inside: &'t [Module],
    /// The steps still to write, the next one last.
    steps: Vec<Step>,
    attempts: usize,
    text: String,
}

impl Writer<'_> {
    /// The next constructor, whose fields are then next in `steps`.
    fn next(&mut self, ty: Ty) -> Option<Constructor> {
        match self.steps.pop().unwrap_or(Step::Any) {
            Step::Made(constructor) => Some(constructor),
            Step::AnyOf(constructor) => {
                let fields = constructor.arity(self.types);
                self.steps.extend(vec![Step::Any; fields]);
                Some(constructor)
            }
            Step::Any => {
                self.attempts = ATTEMPTS;
                let invented = (1..=DEPTH).find_map(|depth| self.invent(ty, depth))?;
                self.steps.extend(invented.into_iter().rev());
                match self.steps.pop()? {
                    Step::Made(constructor) => Some(constructor),
                    _ => None,
                }
            }
        }
    }

    /// A value no deeper than `depth`, with [`Step::Any`] where the type offers no constructor.
    fn invent(&mut self, ty: Ty, depth: usize) -> Option<Vec<Step>> {
        let depth = depth.checked_sub(1)?;
        let candidates = self.candidates(ty);
        if candidates.is_empty() {
            return Some(vec![Step::Any]);
        }
        candidates.into_iter().find_map(|constructor| {
            self.attempts = self.attempts.checked_sub(1)?;
            let fields = constructor.field_types(ty, self.types);
            let mut steps = vec![Step::Made(constructor)];
            for field in fields {
                steps.extend(self.invent(field, depth)?);
            }
            Some(steps)
        })
    }

    /// The constructors worth trying: a constant one if there is one.
    fn candidates(&mut self, ty: Ty) -> Vec<Constructor> {
        let all = match self.types.declared(ty) {
            Some(predefined::INT) => vec![Constructor::Int(0)],
            Some(predefined::INT32) => vec![Constructor::SizedInt(Width::Int32, 0)],
            Some(predefined::INT64) => vec![Constructor::SizedInt(Width::Int64, 0)],
            Some(predefined::NATIVEINT) => vec![Constructor::SizedInt(Width::Nativeint, 0)],
            Some(predefined::FLOAT) => vec![Constructor::Float(0)],
            Some(predefined::CHAR) => vec![Constructor::Chars(b'a', b'a')],
            Some(predefined::STRING) => vec![Constructor::String([].into())],
            Some(predefined::ARRAY) => vec![Constructor::Array(0)],
            Some(predefined::LAZY) => vec![Constructor::Lazy],
            _ => Constructor::all_of(ty, self.types).unwrap_or_default(),
        };
        match all.iter().find(|each| each.arity(self.types) == 0) {
            Some(constant) => vec![constant.clone()],
            None => all,
        }
    }

    fn value(&mut self, ty: Ty, is_argument: bool) {
        match self.next(ty) {
            Some(constructor) => deeper(|| self.construct(&constructor, ty, is_argument)),
            None => self.text.push_str(match self.types.head(ty) {
                Some(Head::Named(predefined::EXN)) => "Exit",
                Some(Head::Named(predefined::BYTES)) => "Bytes.empty",
                Some(Head::Arrow(_)) => "(fun _ -> assert false)",
                _ => "_",
            }),
        }
    }

    fn construct(&mut self, constructor: &Constructor, ty: Ty, is_argument: bool) {
        if self.is_named(constructor, "::") {
            return self.list(constructor.clone(), ty);
        }
        let fields = constructor.field_types(ty, self.types);
        let name = match constructor {
            Constructor::Tuple(_) => return self.sequence(["(", ", ", ")"], &fields, &[]),
            Constructor::Array(_) => return self.sequence(["[|", "; ", "|]"], &fields, &[]),
            Constructor::Record(declared) => {
                let prefix = self.types.prefix(*declared, self.inside);
                let members = self.types[*declared].members.iter();
                let labels = members.map(|field| format!("{prefix}{} = ", field.name));
                return self.sequence(["{", "; ", "}"], &fields, &Vec::from_iter(labels));
            }
            Constructor::Variant(declared, index) => {
                self.types.prefix(*declared, self.inside)
                    + &self.types[*declared].members[*index].name
            }
            Constructor::Tag(tag, _) => tag.to_string(),
            Constructor::Lazy => "lazy".into(),
            Constructor::Int(value) => value.to_string(),
            Constructor::SizedInt(width, value) => format!("{value}{}", width.suffix()),
            Constructor::NewExtension => "*extension*".into(),
            Constructor::Float(bits) => match f64::from_bits(*bits) {
                value if value.is_finite() => format!("{value:?}"),
                value => format!("{}e999", value.signum()),
            },
            Constructor::Chars(character, _) => quote(&[*character], b'\''),
            Constructor::String(bytes) => quote(bytes, b'"'),
            Constructor::NewException => "(let exception Other in Other)".into(),
        };
        let enclose = is_argument && (!fields.is_empty() || name.starts_with('-'));
        self.text.extend(enclose.then_some('('));
        self.text.push_str(&name);
        for argument in fields {
            self.text.push(' ');
            self.value(argument, true);
        }
        self.text.extend(enclose.then_some(')'));
    }

    fn is_named(&self, constructor: &Constructor, name: &str) -> bool {
        matches!(*constructor, Constructor::Variant(declared, index)
            if *self.types[declared].members[index].name == *name)
    }

    fn sequence(&mut self, [open, separator, close]: [&str; 3], fields: &[Ty], labels: &[String]) {
        self.text.push_str(open);
        for (index, &field) in fields.iter().enumerate() {
            self.text.extend((index > 0).then_some(separator));
            self.text.extend(labels.get(index).map(String::as_str));
            self.value(field, false);
        }
        self.text.push_str(close);
    }

    fn list(&mut self, mut cell: Constructor, mut ty: Ty) {
        let mut separator = "[";
        while self.is_named(&cell, "::")
            && let [pair] = cell.field_types(ty, self.types)[..]
            && self.next(pair) == Some(Constructor::Tuple(2))
        {
            let parts = Constructor::Tuple(2).field_types(pair, self.types);
            self.text.push_str(std::mem::replace(&mut separator, "; "));
            self.value(parts[0], false);
            ty = parts[1];
            let Some(next) = self.next(ty) else { break };
            cell = next;
        }
        self.text.push_str(if separator == "[" { "_" } else { "]" });
    }
}

fn quote(bytes: &[u8], mark: u8) -> String {
    let ascii = |byte: u8| match byte {
        ..0x80 => char::from(byte).to_string(),
        _ => format!("\\{byte:03}"),
    };
    quoted(bytes, mark).into_iter().map(ascii).collect()
}
