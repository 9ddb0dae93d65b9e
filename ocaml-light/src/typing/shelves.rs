//! The signatures under `library/`, as text that is parsed a part at a time.
//!
//! A signature has its types and exceptions first. Each later line that starts with `val`,
//! `external` or `module` begins a specification that is parsed at its first use. The values after
//! [`LATER_ADDITIONS`] are not in OCaml 4.13.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::scope::Sort;
use crate::parser::parse_interface;
use crate::tree::Interface;

const LATER_ADDITIONS: &str = "(* Not in OCaml 4.13. *)";

macro_rules! signatures {
    ($($name:literal: $file:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../library/", $file, ".mli")))),*]
    };
}

const SIGNATURES: &[(&str, &str)] = signatures![
    "": "predefined", "CamlinternalFormatBasics": "format_basics", "Stdlib": "stdlib",
    "Array": "array",
    "ArrayLabels": "arrayLabels",
    "Bool": "bool",
    "Buffer": "buffer",
    "Bytes": "bytes",
    "BytesLabels": "bytesLabels",
    "Char": "char",
    "Complex": "complex",
    "Either": "either",
    "Filename": "filename",
    "Float": "float",
    "Float.Array": "float/array",
    "Float.ArrayLabels": "float/arrayLabels",
    "Format": "format",
    "Fun": "fun",
    "Hashtbl": "hashtbl",
    "In_channel": "in_channel",
    "Int": "int",
    "Int32": "int32",
    "Int64": "int64",
    "LargeFile": "largeFile",
    "Lazy": "lazy",
    "List": "list",
    "ListLabels": "listLabels",
    "Map": "map",
    "MoreLabels": "moreLabels",
    "MoreLabels.Hashtbl": "moreLabels/hashtbl",
    "MoreLabels.Map": "moreLabels/map",
    "MoreLabels.Set": "moreLabels/set",
    "Nativeint": "nativeint",
    "Option": "option",
    "Out_channel": "out_channel",
    "Printexc": "printexc",
    "Printf": "printf",
    "Queue": "queue",
    "Random": "random",
    "Random.State": "random/state",
    "Result": "result",
    "Scanf": "scanf",
    "Scanf.Scanning": "scanf/scanning",
    "Seq": "seq",
    "Set": "set",
    "Stack": "stack",
    "StdLabels": "stdLabels",
    "String": "string",
    "StringLabels": "stringLabels",
    "Sys": "sys",
    "Uchar": "uchar",
    "Unit": "unit",
];

/// The well-known modules and values that are left out, so that none is called unbound.
const UNSUPPORTED: &str = "
    Arg Atomic Bigarray Callback Digest Ephemeron Gc Genlex Lexing Marshal Obj Oo Parsing Str Stream
    Unix Weak input_value output_value Sys.command
    __FUNCTION__";

pub(super) fn is_unsupported(path: &str) -> bool {
    let path = path.strip_prefix("Scanf.").unwrap_or(path);
    UNSUPPORTED.split_whitespace().any(|each| each == path)
}

/// A module of the library that has a file of its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Shelf(usize);

/// A `val`, a `module` or a `module type`, still as text.
pub(super) struct Declarator {
    pub(super) name: &'static str,
    /// There is none for a value.
    pub(super) sort: Option<Sort>,
    /// What follows the `:` of a value, or else the whole specification.
    text: &'static str,
    pub(super) is_later_addition: bool,
    parsed: OnceLock<Interface>,
}

impl Declarator {
    /// The specification of a module or a module type.
    pub(super) fn specification(&self) -> &Interface {
        self.parsed
            .get_or_init(|| parse_interface(self.text).unwrap_or_default())
    }

    /// The type of a value, and what follows its `=` if it is an `external`.
    pub(super) fn type_and_primitive(&self) -> (&'static str, Option<&'static str>) {
        let line = self.text.lines().next().unwrap_or_default();
        line.split_once(" = ")
            .map_or((self.text, None), |(ty, primitive)| (ty, Some(primitive)))
    }
}

/// A value of the library that OCaml declares with `external`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct External {
    /// Its module, such as `Stdlib`.
    pub module: &'static str,
    /// Its name there.
    pub name: &'static str,
}

/// The values of the library that are this primitive, starting with those of `Stdlib`.
pub fn externals(primitive: &str) -> impl Iterator<Item = External> {
    Shelf::all().flat_map(move |shelf| {
        let values = shelf
            .index()
            .declarators
            .iter()
            .filter(|each| each.sort.is_none());
        values.filter_map(move |value| {
            let strings = value.type_and_primitive().1;
            let (module, name) = (shelf.name(), value.name);
            (strings?.split('"').nth(1) == Some(primitive)).then_some(External { module, name })
        })
    })
}

#[derive(Default)]
struct Index {
    definitions: &'static str,
    parsed: OnceLock<Interface>,
    declarators: Vec<Declarator>,
    positions: FxHashMap<(Option<Sort>, &'static str), usize>,
}

impl Index {
    fn of(text: &'static str) -> Self {
        let later_additions = text.find(LATER_ADDITIONS).unwrap_or(text.len());
        let lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let begins = |&at: &usize| {
            ["val ", "external ", "module "]
                .iter()
                .any(|word| text[at..].starts_with(word))
        };
        let starts = Vec::from_iter(lines.filter(begins).chain([text.len()]));
        let declarator = |bounds: &[usize]| {
            let whole = &text[bounds[0]..bounds[1]];
            let first_word = |text: &'static str| text.split_whitespace().next();
            let (sort, name, text) = match whole.split_once(' ')? {
                ("val" | "external", rest) => {
                    let (name, ty) = rest.split_once(" : ")?;
                    (None, name.trim_matches(['(', ' ', ')']), ty)
                }
                (_, rest) => match rest.strip_prefix("type ") {
                    Some(rest) => (Some(Sort::ModuleType), first_word(rest)?, whole),
                    None => (Some(Sort::Module), first_word(rest)?, whole),
                },
            };
            Some(Declarator {
                name,
                sort,
                text,
                is_later_addition: bounds[0] > later_additions,
                parsed: OnceLock::new(),
            })
        };
        let declarators = Vec::from_iter(starts.windows(2).filter_map(declarator));
        let keys = declarators.iter().map(|each| (each.sort, each.name));
        Self {
            definitions: &text[..starts[0]],
            parsed: OnceLock::new(),
            positions: keys.zip(0..).collect(),
            declarators,
        }
    }
}

impl Shelf {
    pub(super) const PREDEFINED: Self = Self(0);
    pub(super) const FORMAT_BASICS: Self = Self(1);
    pub(super) const STDLIB: Self = Self(2);

    /// The modules that programs use.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (Self::STDLIB.0..SIGNATURES.len()).map(Self)
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        let name = if name == "Pervasives" { "Stdlib" } else { name };
        SIGNATURES.iter().position(|each| each.0 == name).map(Self)
    }

    pub(super) fn name(self) -> &'static str {
        SIGNATURES[self.0].0
    }

    pub(super) fn value(self, name: &str) -> Option<&'static Declarator> {
        self.declarator(None, name)
    }

    pub(super) fn declarator(self, sort: Option<Sort>, name: &str) -> Option<&'static Declarator> {
        let index = self.index();
        let positions: &FxHashMap<(Option<Sort>, &str), usize> = &index.positions;
        Some(&index.declarators[*positions.get(&(sort, name))?])
    }

    /// The names of its values, or of its modules of some sort.
    pub(super) fn names<'n>(self, sort: Option<Sort>) -> impl Iterator<Item = &'n str> {
        let declarators = self.index().declarators.iter();
        declarators
            .filter(move |each| each.sort == sort)
            .map(|each| each.name)
    }

    /// Its types and exceptions.
    pub(super) fn definitions(self) -> &'static Interface {
        let index = self.index();
        index
            .parsed
            .get_or_init(|| parse_interface(index.definitions).unwrap_or_default())
    }

    /// All else that is in it, in order.
    pub(super) fn declarators(self) -> &'static [Declarator] {
        &self.index().declarators
    }

    /// Its structures, by their names within it.
    pub(super) fn inner(self) -> impl Iterator<Item = &'static str> {
        Self::all().filter_map(move |each| each.name().strip_prefix(self.name())?.strip_prefix('.'))
    }

    fn index(self) -> &'static Index {
        static INDICES: [OnceLock<Index>; SIGNATURES.len()] =
            [const { OnceLock::new() }; SIGNATURES.len()];
        INDICES[self.0].get_or_init(|| Index::of(SIGNATURES[self.0].1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_signature_parses_and_is_indexed_whole() {
        for shelf in Shelf::all() {
            let whole =
                parse_interface(SIGNATURES[shelf.0].1).map(|whole| whole.specifications.len());
            let parts = shelf.definitions().specifications.len() + shelf.declarators().len();
            assert_eq!(Ok(parts), whole, "{}", shelf.name());
        }
    }
}
