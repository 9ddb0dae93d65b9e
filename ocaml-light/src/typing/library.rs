//! The signatures under `library/`, each read when a program first needs it.
//!
//! A signature has its types and exceptions first, and then one `val` to a line. The type of a value
//! is parsed at its first use. The values after [`LATER_ADDITIONS`] are not in OCaml 4.13.

use std::mem::{replace, take};
use std::rc::Rc;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::scope::{Entry, Kind, Scope};
use crate::parser::{parse_program, parse_type};
use crate::tree::ItemKind;
use crate::types::{Declared, Form, Ty, predefined};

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
    Arg Atomic Bigarray Digest Gc Genlex
    Lexing Map Marshal MoreLabels Obj Parsing
    Set Str Stream Unix Weak
    input_value output_value Sys.command";

pub(super) fn is_unsupported(path: &str) -> bool {
    let path = path.strip_prefix("Scanf.").unwrap_or(path);
    UNSUPPORTED.split_whitespace().any(|each| each == path)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Module(usize);

/// A `val`, still as text.
#[derive(Clone, Copy)]
pub(super) struct Declarator {
    name: &'static str,
    ty: &'static str,
    pub(super) is_later_addition: bool,
}

impl Module {
    const PREDEFINED: Self = Self(0);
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

    pub(super) fn value(self, name: &str) -> Option<Declarator> {
        self.values().get(name).copied()
    }

    pub(super) fn value_names<'n>(self) -> impl Iterator<Item = &'n str> {
        self.values().keys().map(|name| &**name)
    }

    fn values(self) -> &'static FxHashMap<&'static str, Declarator> {
        static TABLES: [OnceLock<FxHashMap<&str, Declarator>>; SIGNATURES.len()] =
            [const { OnceLock::new() }; SIGNATURES.len()];
        TABLES[self.0].get_or_init(|| {
            let mut is_later_addition = false;
            let declarators = SIGNATURES[self.0].1.lines().filter_map(|line| {
                is_later_addition |= line == LATER_ADDITIONS;
                let (name, ty) = line.strip_prefix("val ")?.split_once(" : ")?;
                let name = name.trim_matches(['(', ' ', ')']);
                let declarator = Declarator {
                    name,
                    ty,
                    is_later_addition,
                };
                Some((name, declarator))
            });
            declarators.collect()
        })
    }
}

/// What has been read of the library.
#[derive(Clone, Default)]
pub(super) struct Library {
    modules: std::collections::BTreeMap<usize, Rc<Scope>>,
    values: FxHashMap<(Module, &'static str), Ty>,
    /// The types of unsupported modules that have been named, with their number of parameters.
    foreign: FxHashMap<(String, usize), Declared>,
}

impl Library {
    pub(super) fn loaded(&self) -> impl Iterator<Item = &Scope> {
        self.modules.values().map(|scope| &**scope)
    }

    /// `scope`, and then those of the modules that are always open.
    fn around<'s>(&'s self, scope: &'s Scope) -> impl Iterator<Item = &'s Scope> + Clone {
        let open = [Module::STDLIB, Module::PREDEFINED]
            .map(|each| self.modules.get(&each.0).map(|it| &**it));
        [scope].into_iter().chain(open.into_iter().flatten())
    }

    /// The meanings of an unqualified name, the innermost first.
    pub(super) fn entries<'s>(
        &'s self,
        scope: &'s Scope,
        kind: Kind,
        name: &'s str,
    ) -> impl Iterator<Item = Entry> + Clone {
        self.around(scope)
            .flat_map(move |scope| scope.entries(kind, name))
    }

    pub(super) fn names<'s>(
        &'s self,
        scope: &'s Scope,
        kind: Kind,
    ) -> impl Iterator<Item = &'s str> {
        self.around(scope).flat_map(move |scope| scope.names(kind))
    }

    pub(super) fn constructor_names<'s>(
        &'s self,
        scope: &'s Scope,
    ) -> impl Iterator<Item = &'s str> {
        let names = self.names(scope, Kind::Constructor);
        names.filter(|name| name.starts_with(char::is_alphabetic))
    }

    pub(super) fn value_names<'s>(&self, scope: &'s Scope) -> impl Iterator<Item = &'s str> {
        let opened = scope.opened_since(None).chain([Module::STDLIB]);
        scope
            .variable_names()
            .chain(opened.flat_map(Module::value_names))
    }

    pub(super) fn qualified_names() -> impl Iterator<Item = String> {
        let modules = Module::all().filter(|&module| module != Module::STDLIB);
        modules.flat_map(|module| {
            let names = module.value_names();
            names.map(move |name| format!("{}.{name}", module.name()))
        })
    }
}

impl Checker<'_> {
    pub(super) fn load_initial_modules(&mut self) {
        for module in [Module::PREDEFINED, Module::FORMAT_BASICS, Module::STDLIB] {
            self.contents(module);
        }
    }

    /// The types, constructors and fields of a module.
    pub(super) fn contents(&mut self, module: Module) -> Rc<Scope> {
        if let Some(scope) = self.library.modules.get(&module.0) {
            return scope.clone();
        }
        let text = SIGNATURES[module.0].1;
        let definitions = &text[..text.find("\nval ").unwrap_or(text.len())];
        let program = parse_program(definitions).unwrap_or_default();
        let ((), scope) = self.within(module, Scope::default(), |this| {
            for item in &program.items {
                match &item.kind {
                    ItemKind::Type(definition) => _ = this.define_types(definition),
                    ItemKind::Exception(definition) => _ = this.define_exception(definition),
                    _ => {}
                }
            }
        });
        self.library
            .modules
            .entry(module.0)
            .or_insert(scope.into())
            .clone()
    }

    /// The scheme of a module's value.
    pub(super) fn library_value(&mut self, module: Module, name: &str) -> Ty {
        let Some(declarator) = module.value(name).filter(|_| !self.types.is_spent()) else {
            return self.types.anything();
        };
        let key = (module, declarator.name);
        if let Some(&known) = self.library.values.get(&key) {
            return known;
        }
        let mut scope = Scope::default();
        if module != Module::STDLIB {
            scope.open(module, &self.contents(module));
        }
        let (scheme, _) = self.within(module, scope, |this| {
            let ty = match parse_type(declarator.ty) {
                Ok(written) => this.above(|this| this.translate(&written)),
                Err(_) => this.types.anything(),
            };
            this.types.generalise(ty);
            ty
        });
        self.library.values.insert(key, scheme);
        scheme
    }

    /// Runs `read` on part of a signature, out of reach of the program's names and its budget.
    fn within<T>(
        &mut self,
        module: Module,
        scope: Scope,
        read: impl FnOnce(&mut Self) -> T,
    ) -> (T, Scope) {
        let outer_scope = replace(self.scope, scope);
        let (loading, here) = (self.loading.replace(module), self.types.here.take());
        let (level, item_level) = (
            take(&mut self.types.level),
            replace(&mut self.item_level, 1),
        );
        let budget = replace(&mut self.types.budget, usize::MAX);
        let type_variables = take(&mut self.type_variables);
        let result = read(self);
        self.type_variables = type_variables;
        (self.types.budget, self.types.level, self.item_level) = (budget, level, item_level);
        (self.loading, self.types.here) = (loading, here);
        (result, replace(self.scope, outer_scope))
    }

    /// A type of a module that is left out. It is abstract, unless it renames a predefined one.
    pub(super) fn foreign_type(&mut self, path: String, arity: usize) -> Declared {
        match path.trim_start_matches("Stdlib.") {
            "Int32.t" => return predefined::INT32,
            "Int64.t" => return predefined::INT64,
            "Nativeint.t" => return predefined::NATIVEINT,
            "Digest.t" => return predefined::STRING,
            "Unit.t" => return predefined::UNIT,
            _ => {}
        }
        let key = (path, arity);
        if let Some(&known) = self.library.foreign.get(&key) {
            return known;
        }
        let parameters = (0..arity).map(|_| self.types.anything()).collect();
        let declared = self.types.declare(&key.0, Form::Abstract, parameters);
        self.types.edit(declared).module = Some(Module::PREDEFINED.name());
        self.library.foreign.insert(key, declared);
        declared
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::Shape;
    use crate::typing::{Environment, Options};

    #[test]
    fn every_signature_is_read_without_error() {
        let mut environment = Environment::new();
        let mut checker = Checker::new(&mut environment, Options::new(0), 0);
        for module in Module::all() {
            let text = SIGNATURES[module.0].1;
            let has_types = text.contains("\ntype ") || text.contains("\nexception ");
            assert_eq!(checker.contents(module).depth() > 0, has_types);
            assert_eq!(module.values().len(), text.matches("\nval ").count());
            for name in module.value_names() {
                let scheme = checker.library_value(module, name);
                let is_read = !matches!(checker.types.shape(scheme), Shape::Variable(_));
                assert!(is_read, "{}.{name}", module.name());
            }
        }
        assert_eq!(checker.finish().findings, []);
    }

    #[test]
    fn the_predefined_types_are_where_they_are_looked_for() {
        use predefined::*;
        let types = Environment::new().types;
        let known = [
            INT, CHAR, STRING, BYTES, FLOAT, BOOL, UNIT, EXN, ARRAY, LIST, LAZY, INT32, INT64,
            NATIVEINT,
        ];
        assert_eq!(
            known.map(|declared| &*types[declared].name).join(" "),
            "int char string bytes float bool unit exn array list lazy_t int32 int64 nativeint"
        );
    }

    #[test]
    fn a_module_is_read_only_when_it_is_used() {
        let mut environment = Environment::new();
        let before = environment.library.loaded().count();
        let program = parse_program("let n = Queue.length").unwrap();
        environment.check_program(&program, Options::new(0));
        assert_eq!((before, environment.library.loaded().count()), (3, 4));
    }
}
