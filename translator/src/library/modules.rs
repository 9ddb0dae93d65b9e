//! The modules written in OCaml under `stdlib/`, and the scan that finds their definitions.
//!
//! The scan relies on their layout: each `let`, `and`, `type` and `module` of the module itself starts a
//! line, and nothing else that starts a line begins with those words. A definition binds variables
//! to functions or constants, and has no effect. A name that starts with `_` is internal: the
//! library sees it, and programs do not. A labelled parameter is written as a plain one, and an
//! optional one as an option. Each other name has a type in `ocaml-light/library/`.
//!
//! Stored terms name the library's identifiers, so none may change what it takes. Where one has come
//! to need another definition, that has a `'` after its name, and new terms use it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{primitive, primitives};

macro_rules! sources {
    ($($name:literal: $first:literal $(+ $file:literal)*),* $(,)?) => {
        &[$(($name, concat!(
            include_str!(concat!("../../stdlib/", $first, ".ml")),
            $(include_str!(concat!("../../stdlib/", $file, ".ml"))),*
        ))),*]
    };
}

const SOURCES: &[(&str, &str)] = sources![
    "Stdlib": "stdlib",
    "Array": "array",
    "Bool": "bool",
    "Buffer": "buffer",
    "Bytes": "bytes",
    "Char": "char",
    "Complex": "complex",
    "Either": "either",
    "Filename": "filename",
    "Float": "float",
    "Float.Array": "float/array",
    "Format": "format/engine" + "format/formatters" + "format/printers" + "format/formats" + "format",
    "Fun": "fun",
    "Hashtbl": "hashtbl",
    "In_channel": "in_channel",
    "Int": "int",
    "Int32": "int32" + "sized_integers",
    "Int64": "halves" + "int64" + "sized_integers",
    "LargeFile": "largeFile",
    "Lazy": "lazy",
    "List": "list",
    "Map": "map",
    "Nativeint": "halves" + "nativeint" + "sized_integers",
    "Option": "option",
    "Out_channel": "out_channel",
    "Printexc": "printexc",
    "Printf": "printf",
    "Queue": "queue",
    "Random": "random",
    "Random.State": "random/state",
    "Result": "result",
    "Scanf": "scanf/tokens" + "scanf",
    "Scanf.Scanning": "scanf/scanning",
    "Seq": "seq",
    "Set": "set",
    "Stack": "stack",
    "String": "string",
    "Sys": "sys",
    "Uchar": "uchar",
    "Unit": "unit",
];

/// A module of the standard library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Module(usize);

/// One `let … and …` of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) module: Module,
    index: usize,
}

#[derive(Default)]
struct Outline {
    types: Vec<&'static str>,
    definitions: Vec<&'static str>,
    /// The definition of each name.
    names: FxHashMap<String, usize>,
}

impl Module {
    /// The module that is always open. Its identifiers are unqualified.
    pub(crate) const STDLIB: Self = Self(0);

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..SOURCES.len()).map(Self)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        // Labels leave no trace in a run, so a module with labels has the values of the one without.
        let name = name.trim_start_matches("MoreLabels.");
        let name = name.trim_end_matches("Labels");
        Self::all().find(|module| module.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        SOURCES[self.0].0
    }

    /// The identifier of a member.
    pub(crate) fn qualify(self, name: &str) -> String {
        match self {
            Self::STDLIB => name.to_owned(),
            _ => format!("{}.{name}", self.name()),
        }
    }

    /// The identifier that a program's use of a member is translated to.
    pub(crate) fn current_id(self, name: &str) -> String {
        let primed = format!("{name}'");
        match self != Self::STDLIB && self.outline().names.contains_key(&primed) {
            true => self.qualify(&primed),
            false => self.qualify(name),
        }
    }

    /// The module of an identifier, and its name there.
    pub(crate) fn split(id: &str) -> (Self, &str) {
        // An operator may have dots of its own.
        let dot = id.split('(').next().and_then(|path| path.rfind('.'));
        dot.and_then(|dot| Some((Self::named(&id[..dot])?, &id[dot + 1..])))
            .unwrap_or((Self::STDLIB, id))
    }

    /// Whether a program, or the library's definition at `viewer`, can see this member.
    pub(crate) fn exports(self, name: &str, viewer: Option<Place>) -> bool {
        if name.starts_with('_') && viewer.is_none() {
            return false;
        }
        let comes_earlier = |&index: &usize| {
            viewer.is_none_or(|viewer| viewer.module != self || index < viewer.index)
        };
        let is_primitive = match self {
            Self::STDLIB => primitive(name).is_some(),
            _ => primitive(&self.qualify(name)).is_some(),
        };
        is_primitive || self.outline().names.get(name).is_some_and(comes_earlier)
    }

    /// The members that a program can see.
    pub(crate) fn names(self) -> impl Iterator<Item = &'static str> {
        let primitives = primitives().map(|primitive| Self::split(primitive.id));
        let own = primitives.filter_map(move |(module, name)| (module == self).then_some(name));
        let defined = self.outline().names.keys().map(String::as_str);
        own.chain(defined).filter(|name| !name.starts_with('_'))
    }

    /// The text of each of its type definitions.
    pub(crate) fn types(self) -> &'static [&'static str] {
        &self.outline().types
    }

    pub(crate) fn places(self) -> impl Iterator<Item = Place> {
        (0..self.outline().definitions.len()).map(move |index| Place {
            module: self,
            index,
        })
    }

    fn outline(self) -> &'static Outline {
        static OUTLINES: [OnceLock<Outline>; SOURCES.len()] =
            [const { OnceLock::new() }; SOURCES.len()];
        OUTLINES[self.0].get_or_init(|| Outline::scan(SOURCES[self.0].1))
    }
}

impl Place {
    /// Where an identifier is defined.
    pub(crate) fn of(id: &str) -> Option<Self> {
        let (module, name) = Module::split(id);
        let index = *module.outline().names.get(name)?;
        Some(Self { module, index })
    }

    /// The text of the definition.
    pub(crate) fn definition(self) -> &'static str {
        self.module.outline().definitions[self.index]
    }
}

impl Outline {
    fn scan(source: &'static str) -> Self {
        let line_starts = source.match_indices('\n').map(|(at, _)| at + 1);
        let starts_item = |&at: &usize| {
            ["let ", "type ", "module "]
                .iter()
                .any(|word| source[at..].starts_with(word))
        };
        let starts: Vec<_> = [0]
            .into_iter()
            .chain(line_starts)
            .filter(starts_item)
            .chain([source.len()])
            .collect();

        let mut outline = Self::default();
        for bounds in starts.windows(2) {
            let item = &source[bounds[0]..bounds[1]];
            if item.starts_with("type ") {
                outline.types.push(item);
                continue;
            }
            let index = outline.definitions.len();
            outline.names.extend(
                item.lines()
                    .filter_map(defined_name)
                    .map(|name| (name, index)),
            );
            outline.definitions.push(item);
        }
        outline
    }
}

fn defined_name(line: &str) -> Option<String> {
    let binding = ["let rec ", "let ", "and ", "module "]
        .iter()
        .find_map(|word| line.strip_prefix(word))?;
    let name = match binding.strip_prefix('(') {
        Some(operator) => operator.split(')').next()?.trim(),
        None => binding.split(' ').next()?,
    };
    Some(spelling(name))
}

/// A name as an identifier: operators go in parentheses.
pub(crate) fn spelling(name: &str) -> String {
    const WORDS: [&str; 8] = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"];
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
    if name.bytes().all(in_word) && !WORDS.contains(&name) {
        name.to_owned()
    } else {
        ["(", name, ")"].concat()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use ocaml_light::typing::Environment;

    use super::*;

    #[test]
    fn the_signatures_have_just_the_names_that_are_defined() {
        let spell = |id: String| {
            let module = Module::all()
                .filter(|it| id.starts_with(&format!("{}.", it.name())))
                .last();
            let module = module.unwrap_or(Module::STDLIB);
            let name = id.strip_prefix(&module.qualify("")).unwrap();
            module.qualify(&spelling(name))
        };
        let is_value = |id: &String| {
            let is_constructor = !id.contains('.') && id.starts_with(char::is_uppercase);
            !(is_constructor || id.starts_with("__") || ["true", "false"].contains(&&**id))
        };
        let declared = Environment::new().names().into_iter().filter(is_value);
        let declared = declared.filter(|id| !id.contains("Labels."));
        let declared = BTreeSet::from_iter(declared.map(spell));
        let defined = Module::all().flat_map(|it| it.names().map(move |name| it.qualify(name)));
        let is_plain = |id: &String| {
            !id.ends_with('\'') && !Module::split(id).1.starts_with(char::is_uppercase)
        };
        let defined = BTreeSet::from_iter(defined.filter(is_plain));
        assert_eq!(
            Vec::from_iter(declared.symmetric_difference(&defined)),
            [""; 0]
        );
    }
}
