//! What a program defines, as `ocamlc -i` and OCaml's toplevel print it.

use rustc_hash::FxHashSet;

use super::library::Library;
use super::scope::{Kind, Scope};
use crate::types::{
    Declaration, Declared, Form, Head, Member, Position, Printer, Shape, Ty, Types, WeakNames,
};

/// The most bytes of one type that are shown.
const ROOM: usize = 100_000;
/// The width beyond which a definition has a line for each member.
const WIDTH: usize = 78;

/// What OCaml's toplevel says of something that an item defines or computes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Description {
    /// A variable, by its name, and `val x : int`. The type is left out after an error.
    Value(String, String),
    /// The item's own value: `- : int`, or `-` after an error.
    Result(String),
    /// A definition of types or of an exception.
    Definition(String),
}

impl Description {
    /// What is said, up to any ` = ` and value.
    pub fn text(&self) -> &str {
        match self {
            Self::Value(_, text) | Self::Result(text) | Self::Definition(text) => text,
        }
    }
}

pub(super) struct Defined {
    pub(super) subject: Subject,
    /// The first declaration that comes after it.
    pub(super) horizon: Declared,
}

/// A value has no type if its item had an error.
pub(super) enum Subject {
    Value(String, Option<Ty>),
    Result(Option<Ty>),
    /// With whether they are recursive.
    Types(Vec<Declared>, bool),
    Exception(Declared),
}

pub(super) struct Describer<'d> {
    types: &'d Types,
    scope: &'d Scope,
    library: &'d Library,
    weak_names: &'d mut WeakNames,
}

impl<'d> Describer<'d> {
    pub(super) fn new(
        types: &'d Types,
        scope: &'d Scope,
        library: &'d Library,
        weak_names: &'d mut WeakNames,
    ) -> Self {
        Self {
            types,
            scope,
            library,
            weak_names,
        }
    }

    /// The definitions, and the values that no later one hides.
    pub(super) fn signature(&mut self, defined: &[Defined]) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let visible = Vec::from_iter(defined.iter().rev().filter(|each| match &each.subject {
            Subject::Value(name, ty) => seen.insert(name) && ty.is_some(),
            Subject::Result(_) => false,
            Subject::Types(..) | Subject::Exception(_) => true,
        }));
        let texts = visible.into_iter().rev().map(|each| self.describe(each));
        texts.map(|each| each.text().to_owned()).collect()
    }

    pub(super) fn describe(&mut self, Defined { subject, horizon }: &Defined) -> Description {
        let types = self.types;
        let mut typed = |label: String, ty: Option<Ty>| {
            let Some(ty) = ty else { return label };
            let text = self.print(&[ty], *horizon, |printer| printer.show(ty, Position::Alone));
            format!("{label} : {text}")
        };
        match subject {
            Subject::Value(name, ty) => {
                Description::Value(name.clone(), typed(format!("val {}", spell(name)), *ty))
            }
            Subject::Result(ty) => Description::Result(typed("-".into(), *ty)),
            Subject::Exception(declared) => {
                let declaration = &types[*declared];
                let text = self.print(&parts(types, declaration), *horizon, |printer| {
                    constructor(types, &declaration.members[0], printer)
                });
                Description::Definition(format!("exception {text}"))
            }
            Subject::Types(group, is_recursive) => {
                let first = if *is_recursive { "type" } else { "type nonrec" };
                let horizon = group.first().filter(|_| !is_recursive).unwrap_or(horizon);
                let keywords = [first].into_iter().chain(std::iter::repeat("and"));
                let texts = keywords.zip(group).map(|(keyword, &declared)| {
                    let declaration = &types[declared];
                    self.print(&parts(types, declaration), *horizon, |printer| {
                        definition(keyword, types, declaration, printer)
                    })
                });
                Description::Definition(Vec::from_iter(texts).join("\n"))
            }
        }
    }

    /// Prints with the names of types as they were before the declaration `horizon`.
    fn print(
        &mut self,
        roots: &[Ty],
        horizon: Declared,
        print: impl FnOnce(&mut Printer) -> String,
    ) -> String {
        let meaning = |name: &str| {
            let mut entries = self.library.entries(self.scope, Kind::Type, name);
            let entry = entries.find(|entry| !entry.is_opened && entry.declared < horizon);
            entry.map(|entry| entry.declared)
        };
        print(&mut Printer::new(
            self.types,
            roots,
            &meaning,
            Some(self.weak_names),
            ROOM,
        ))
    }
}

/// The types in a declaration and in its inline records.
fn parts(types: &Types, declaration: &Declaration) -> Vec<Ty> {
    let expand = |ty| match types.inline_record(ty) {
        Some(record) => types[record]
            .members
            .iter()
            .filter_map(|it| it.ty)
            .collect(),
        None => vec![ty],
    };
    declaration.parts().flat_map(expand).collect()
}

fn definition(
    keyword: &str,
    types: &Types,
    declaration: &Declaration,
    printer: &mut Printer,
) -> String {
    let is_abstract = declaration.form == Form::Abstract;
    let is_hidden = declaration.is_private || (is_abstract && declaration.manifest.is_none());
    let parameters = declaration.parameters.iter().zip(&declaration.variances);
    let parameters = Vec::from_iter(parameters.enumerate().map(|(index, (&ty, variance))| {
        let sign = match (variance.is_positive, variance.is_negative) {
            (true, false) if is_hidden => "+",
            (false, true) if is_hidden => "-",
            _ => "",
        };
        let is_promised = is_hidden && is_abstract && declaration.injective.contains(&index);
        format!(
            "{sign}{}{}",
            if is_promised { "!" } else { "" },
            printer.name(ty)
        )
    }));
    let mut text = match &parameters[..] {
        [] => format!("{keyword} {}", declaration.name),
        [only] => format!("{keyword} {only} {}", declaration.name),
        _ => format!("{keyword} ({}) {}", parameters.join(", "), declaration.name),
    };
    let private = if declaration.is_private {
        " private"
    } else {
        ""
    };
    if let Some(manifest) = declaration.manifest {
        let private = if is_abstract { private } else { "" };
        text += &format!(" ={private} {}", printer.show(manifest, Position::Alone));
    }
    let members = declaration.members.iter();
    let (flat, tall) = match declaration.form {
        Form::Variant if declaration.members.is_empty() => (" |".to_owned(), " |".to_owned()),
        Form::Variant => {
            let all = Vec::from_iter(members.map(|each| constructor(types, each, printer)));
            (
                format!(" {}", all.join(" | ")),
                format!("\n    {}", all.join("\n  | ")),
            )
        }
        _ => {
            let all = Vec::from_iter(members.map(|each| field(each, printer)));
            (
                format!(" {{ {} }}", all.join(" ")),
                format!(" {{\n  {}\n}}", all.join("\n  ")),
            )
        }
    };
    if !is_abstract {
        text += &format!(" ={private}");
        text += if text.len() + flat.len() <= WIDTH {
            &flat
        } else {
            &tall
        };
    }
    for &parameter in &declaration.parameters {
        if !matches!(types.shape(parameter), Shape::Variable(_)) {
            let name = printer.name(parameter);
            text += &format!(" constraint {name} = {}", printer.unfold(parameter));
        }
    }
    text + if declaration.is_unboxed {
        " [@@unboxed]"
    } else {
        ""
    }
}

fn constructor(types: &Types, member: &Member, printer: &mut Printer) -> String {
    let name = if &*member.name == "::" {
        "(::)"
    } else {
        &member.name
    };
    let Some(ty) = member.ty else {
        return name.to_owned();
    };
    let arguments = match (types.inline_record(ty), types.shape(ty)) {
        (Some(record), _) => {
            let fields = types[record]
                .members
                .iter()
                .map(|each| field(each, printer));
            return format!("{name} of {{ {} }}", Vec::from_iter(fields).join(" "));
        }
        (_, Shape::Built(Head::Tuple, parts)) if member.arity > 1 => parts,
        _ => &[ty][..],
    };
    let arguments = arguments
        .iter()
        .map(|&ty| printer.show(ty, Position::Component));
    format!("{name} of {}", Vec::from_iter(arguments).join(" * "))
}

fn field(member: &Member, printer: &mut Printer) -> String {
    let mutable = if member.is_mutable { "mutable " } else { "" };
    let ty = member.ty.map(|ty| printer.scheme(&member.quantified, ty));
    format!("{mutable}{} : {};", member.name, ty.unwrap_or_default())
}

/// A value's name as it is defined: an operator goes in parentheses.
fn spell(name: &str) -> String {
    const WORDS: [&str; 8] = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"];
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
    match name.bytes().all(in_word) && !WORDS.contains(&name) {
        true => name.to_owned(),
        false => format!("( {name} )"),
    }
}
