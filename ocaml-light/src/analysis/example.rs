//! Writes a missing value as an OCaml expression, with a small value wherever any would do.

use base::deeper;

use super::{
    constructor::Constructor,
    types::{Form, Head, Shape, Ty, Types},
};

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

pub(super) fn describe(steps: Vec<Step>, ty: Ty, types: &mut Types) -> String {
    let mut writer = Writer {
        types,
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
            let fields = self.field_types(&constructor, ty);
            let mut steps = vec![Step::Made(constructor)];
            for field in fields {
                steps.extend(self.invent(field, depth)?);
            }
            Some(steps)
        })
    }

    /// The constructors worth trying: a constant one if there is one.
    fn candidates(&mut self, ty: Ty) -> Vec<Constructor> {
        let all: Vec<_> = match self.types.shape(ty) {
            Shape::Tags(tags) => (tags.known.iter())
                .map(|(tag, argument)| Constructor::Tag(tag.clone(), argument.is_some()))
                .collect(),
            Shape::Apply(head, parts) => match *head {
                Head::Int => vec![Constructor::Int(0)],
                Head::Float => vec![Constructor::Float(0)],
                Head::Char => vec![Constructor::Chars(b'a', b'a')],
                Head::String => vec![Constructor::String([].into())],
                Head::Array => vec![Constructor::Array(0)],
                Head::Lazy => vec![Constructor::Lazy],
                Head::Tuple => vec![Constructor::Tuple(parts.len())],
                Head::Exception | Head::Bytes | Head::Arrow => Vec::new(),
                Head::Declared(declared) => match &self.types.declarations[declared] {
                    each if each.form == Form::Variant => (0..each.members.len())
                        .map(|index| Constructor::Variant(declared, index))
                        .collect(),
                    each if each.members.is_empty() => Vec::new(),
                    _ => vec![Constructor::Record(declared)],
                },
            },
            _ => Vec::new(),
        };
        match all.iter().find(|each| each.arity(self.types) == 0) {
            Some(constant) => vec![constant.clone()],
            None => all,
        }
    }

    fn field_types(&mut self, constructor: &Constructor, ty: Ty) -> Vec<Ty> {
        let arity = constructor.arity(self.types);
        let types = &mut *self.types;
        match *constructor {
            Constructor::Variant(declared, index) => {
                Vec::from_iter(types.member(ty, declared, index))
            }
            Constructor::Tag(ref tag, true) => Vec::from_iter(types.tag(ty, tag, true)),
            Constructor::Tuple(_) => types.arguments(ty, Head::Tuple, arity),
            Constructor::Record(declared) => (0..arity)
                .filter_map(|index| types.member(ty, declared, index))
                .collect(),
            Constructor::Array(_) => types.arguments(ty, Head::Array, 1).repeat(arity),
            Constructor::Lazy => types.arguments(ty, Head::Lazy, 1),
            _ => Vec::new(),
        }
    }

    fn value(&mut self, ty: Ty, is_argument: bool) {
        match self.next(ty) {
            Some(constructor) => deeper(|| self.construct(&constructor, ty, is_argument)),
            None => self.text.push_str(match self.types.head(ty) {
                Some(Head::Exception) => "Exit",
                Some(Head::Bytes) => "Bytes.empty",
                Some(Head::Arrow) => "(fun _ -> assert false)",
                _ => "_",
            }),
        }
    }

    fn construct(&mut self, constructor: &Constructor, ty: Ty, is_argument: bool) {
        if self.is_named(constructor, "::") {
            return self.list(constructor.clone(), ty);
        }
        let fields = self.field_types(constructor, ty);
        let name = match constructor {
            Constructor::Tuple(_) => return self.sequence(["(", ", ", ")"], &fields, &[]),
            Constructor::Array(_) => return self.sequence(["[|", "; ", "|]"], &fields, &[]),
            Constructor::Record(declared) => {
                let members = self.types.declarations[*declared].members.iter();
                let labels = members.map(|field| format!("{}{} = ", field.prefix, field.name));
                return self.sequence(["{", "; ", "}"], &fields, &Vec::from_iter(labels));
            }
            Constructor::Variant(declared, index) => {
                let member = &self.types.declarations[*declared].members[*index];
                format!("{}{}", member.prefix, member.name)
            }
            Constructor::Tag(tag, _) => tag.to_string(),
            Constructor::Lazy => "lazy".into(),
            Constructor::Int(value) => value.to_string(),
            Constructor::Float(bits) => match f64::from_bits(*bits) {
                value if value.is_finite() => format!("{value:?}"),
                value => format!("{}e999", value.signum()),
            },
            Constructor::Chars(character, _) => quote(&[*character], '\''),
            Constructor::String(bytes) => quote(bytes, '"'),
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
            if self.types.declarations[declared].members[index].name == name)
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
            && let [pair] = self.field_types(&cell, ty)[..]
            && self.next(pair) == Some(Constructor::Tuple(2))
        {
            let parts = self.types.arguments(pair, Head::Tuple, 2);
            self.text.push_str(std::mem::replace(&mut separator, "; "));
            self.value(parts[0], false);
            ty = parts[1];
            let Some(next) = self.next(ty) else { break };
            cell = next;
        }
        self.text.push_str(if separator == "[" { "_" } else { "]" });
    }
}

fn quote(bytes: &[u8], mark: char) -> String {
    let escape = |&byte: &u8| match char::from(byte) {
        '\n' => "\\n".to_owned(),
        '\t' => "\\t".to_owned(),
        special if special == mark || special == '\\' => format!("\\{special}"),
        plain @ ' '..='~' => plain.to_string(),
        _ => format!("\\{byte:03}"),
    };
    format!(
        "{mark}{}{mark}",
        String::from_iter(bytes.iter().map(escape))
    )
}
