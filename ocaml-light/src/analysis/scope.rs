//! The types, constructors, fields and variables in scope.

use std::collections::HashMap;

use base::deeper;

use super::types::{Declared, Form, Head, Member, Shape, Tags, Ty, Types};
use crate::{
    parser::parse_program,
    tree::{
        ConstructorArguments, ConstructorDeclaration, ExceptionDefinition, FieldDeclaration, Item,
        ItemKind, Path, Representation, Row, RowBound, Type, TypeDefinition, TypeKind,
        TypeParameter,
    },
};

const PRIMITIVES: [(&str, Head); 8] = [
    ("int", Head::Int),
    ("float", Head::Float),
    ("char", Head::Char),
    ("string", Head::String),
    ("bytes", Head::Bytes),
    ("exn", Head::Exception),
    ("array", Head::Array),
    ("lazy_t", Head::Lazy),
];

/// The library's declarations, after the prefix that reaches them.
const LIBRARY: [(&str, &str); 14] = [
    (
        "",
        "type unit = () type bool = false | true
         type 'a list = [] | (::) of 'a * 'a list
         type 'a option = None | Some of 'a
         type ('a, 'e) result = Ok of 'a | Error of 'e
         type 'a ref = {mutable contents : 'a}
         type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
         exception Not_found exception Exit exception Division_by_zero exception End_of_file
         exception Out_of_memory exception Stack_overflow
         exception Failure of string exception Invalid_argument of string
         exception Sys_error of string
         exception Assert_failure of (string * int * int)
         exception Match_failure of (string * int * int)",
    ),
    ("Bool.", "type t = bool"),
    ("Either.", "type ('a, 'b) t = Left of 'a | Right of 'b"),
    ("Fun.", "exception Finally_raised of exn"),
    (
        "Hashtbl.",
        "type statistics = {num_bindings : int; num_buckets : int; max_bucket_length : int;
                            bucket_histogram : int array}",
    ),
    ("Lazy.", "type 'a t = 'a lazy_t exception Undefined"),
    ("List.", "type 'a t = 'a list"),
    ("Option.", "type 'a t = 'a option"),
    ("Queue.", "exception Empty"),
    ("Result.", "type ('a, 'e) t = ('a, 'e) result"),
    ("Scanf.", "exception Scan_failure of string"),
    (
        "Seq.",
        "type 'a t = unit -> 'a node and 'a node = Nil | Cons of 'a * 'a t",
    ),
    ("Stack.", "exception Empty"),
    ("String.", "type t = string"),
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Namespace {
    Type,
    Constructor,
    Field,
    Variable,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Type(Head),
    Member(Declared, usize),
    Variable(Ty),
}

type Key = (Namespace, String);

#[derive(Default)]
pub(super) struct Scope {
    pub(super) types: Types,
    /// Every meaning of each name, the latest last.
    names: HashMap<Key, Vec<Meaning>>,
    history: Vec<Key>,
    /// What the library defines under each prefix.
    modules: HashMap<&'static str, HashMap<Key, Meaning>>,
    /// The index of each member of each declaration, in scope or not.
    indices: HashMap<(Declared, String), usize>,
    /// The prefix of the module being declared.
    prefix: &'static str,
}

impl Scope {
    pub(super) fn with_library() -> Self {
        let mut scope = Self::default();
        for (name, head) in PRIMITIVES {
            scope.bind(Namespace::Type, name, Meaning::Type(head));
        }
        for (prefix, text) in LIBRARY {
            scope.prefix = prefix;
            let outer = scope.depth();
            for item in &parse_program(text).unwrap_or_default().items {
                scope.declare(item);
            }
            let defined = scope.history[outer..].iter();
            let module = defined.filter_map(|key| Some((key.clone(), *scope.names[key].last()?)));
            scope.modules.insert(prefix, module.collect());
            if !prefix.is_empty() {
                scope.leave(outer);
            }
        }
        scope.prefix = "";
        scope
    }

    pub(super) fn depth(&self) -> usize {
        self.history.len()
    }

    /// Forgets the names bound since the scope had this [`depth`](Self::depth).
    pub(super) fn leave(&mut self, depth: usize) {
        for key in self.history.drain(depth..) {
            self.names.get_mut(&key).and_then(Vec::pop);
        }
    }

    pub(super) fn bind(&mut self, namespace: Namespace, name: &str, meaning: Meaning) {
        let key = (namespace, name.to_owned());
        self.names.entry(key.clone()).or_default().push(meaning);
        self.history.push(key);
    }

    pub(super) fn open(&mut self, module: &Path) {
        let prefix = prefix_of(&module.name);
        for ((namespace, name), meaning) in self.modules.get(&*prefix).cloned().unwrap_or_default()
        {
            self.bind(namespace, &name, meaning);
        }
    }

    /// What a name may mean, the latest declaration first.
    pub(super) fn meanings(
        &self,
        namespace: Namespace,
        modules: &[String],
        name: &str,
    ) -> impl Iterator<Item = Meaning> + Clone + use<'_> {
        let key = (namespace, name.to_owned());
        let exported = |prefix: &str| self.modules.get(prefix)?.get(&key);
        let all = match modules.last() {
            None => self.names.get(&key).map(Vec::as_slice),
            // Modules such as `Option` repeat predefined constructors.
            Some(module) => exported(&prefix_of(module))
                .or_else(|| exported(""))
                .map(std::slice::from_ref),
        };
        all.unwrap_or_default().iter().rev().copied()
    }

    pub(super) fn index(&self, declared: Declared, name: &str) -> Option<usize> {
        self.indices.get(&(declared, name.to_owned())).copied()
    }

    /// Takes in an item's types, exception or opened module.
    pub(super) fn declare(&mut self, item: &Item) {
        match &item.kind {
            ItemKind::Type(definition) => self.declare_types(definition),
            ItemKind::Exception(definition) => self.declare_exception(definition),
            ItemKind::Open(module) => self.open(module),
            ItemKind::Let(_) | ItemKind::Expr(_) => {}
        }
    }

    fn declare_types(&mut self, definition: &TypeDefinition) {
        let all = definition.declarations.iter();
        let all: Vec<_> = all
            .map(|each| {
                (
                    each,
                    self.types.declare(each.parameters.len(), Form::Abstract),
                )
            })
            .collect();
        let bind_names = |scope: &mut Self| {
            for (each, declared) in &all {
                let meaning = Meaning::Type(Head::Declared(*declared));
                scope.bind(Namespace::Type, &each.name.text, meaning);
            }
        };
        if definition.recursive {
            bind_names(self);
        }
        // Among types defined together, the first wins a name that they share.
        for &(each, declared) in all.iter().rev() {
            let parameters = &each.parameters;
            self.types.declarations[declared].form = match (&each.representation, &each.manifest) {
                (Representation::Abstract, None) => Form::Abstract,
                (Representation::Abstract, Some(ty)) => {
                    Form::Abbreviation(self.convert(ty, parameters))
                }
                (Representation::Variant(constructors), _) => {
                    for constructor in constructors {
                        self.declare_constructor(declared, constructor, parameters);
                    }
                    Form::Variant
                }
                (Representation::Record(fields), _) => {
                    self.declare_fields(declared, fields, parameters);
                    for (index, field) in fields.iter().enumerate() {
                        let meaning = Meaning::Member(declared, index);
                        self.bind(Namespace::Field, &field.name.text, meaning);
                    }
                    Form::Record
                }
            };
        }
        if !definition.recursive {
            bind_names(self);
        }
    }

    pub(super) fn declare_exception(&mut self, definition: &ExceptionDefinition) {
        let declared = self.types.declare(0, Form::Abstract);
        let mut form = Form::Exception(declared);
        match definition {
            ExceptionDefinition::New(new) => self.declare_constructor(declared, new, &[]),
            ExceptionDefinition::Alias(name, old) => {
                let meaning = self
                    .meanings(Namespace::Constructor, &old.modules, &old.name)
                    .next();
                let Some(Meaning::Member(old, index)) = meaning else {
                    return;
                };
                let old = &self.types.declarations[old];
                if let Form::Exception(_) = old.form {
                    form = old.form;
                }
                let index = self.add_member(declared, &name.text, old.members[index].ty);
                let meaning = Meaning::Member(declared, index);
                self.bind(Namespace::Constructor, &name.text, meaning);
            }
        }
        self.types.declarations[declared].form = form;
    }

    fn declare_constructor(
        &mut self,
        declared: Declared,
        constructor: &ConstructorDeclaration,
        parameters: &[TypeParameter],
    ) {
        let argument = match &constructor.arguments {
            ConstructorArguments::Tuple(types) => match &types[..] {
                [] => None,
                [only] => Some(self.convert(only, parameters)),
                several => Some(self.apply(Head::Tuple, several, parameters)),
            },
            ConstructorArguments::Record(fields) => {
                let record = self.types.declare(parameters.len(), Form::Record);
                self.declare_fields(record, fields, parameters);
                let own = (0..parameters.len()).map(|n| self.types.add(Shape::Parameter(n)));
                let shape = Shape::Apply(Head::Declared(record), own.collect());
                Some(self.types.add(shape))
            }
        };
        let name = &constructor.name.text;
        let meaning = Meaning::Member(declared, self.add_member(declared, name, argument));
        self.bind(Namespace::Constructor, name, meaning);
    }

    fn declare_fields(
        &mut self,
        declared: Declared,
        fields: &[FieldDeclaration],
        parameters: &[TypeParameter],
    ) {
        for field in fields {
            let ty = self.convert(&field.ty, parameters);
            self.add_member(declared, &field.name.text, Some(ty));
        }
    }

    /// Gives the new member's index.
    pub(super) fn add_member(&mut self, declared: Declared, name: &str, ty: Option<Ty>) -> usize {
        let members = &mut self.types.declarations[declared].members;
        let index = members.len();
        self.indices.insert((declared, name.to_owned()), index);
        members.push(Member {
            prefix: self.prefix,
            name: name.to_owned(),
            ty,
        });
        index
    }

    /// Learns that `ty` is as annotated.
    pub(super) fn annotate(&mut self, ty: Ty, annotation: &Type) {
        let written = self.convert(annotation, &[]);
        self.types.unify(ty, written);
    }

    fn convert(&mut self, ty: &Type, parameters: &[TypeParameter]) -> Ty {
        deeper(|| match &ty.kind {
            TypeKind::Any => self.types.unknown(),
            TypeKind::Var(name) => {
                let mut names = parameters.iter().map(|each| each.name.as_ref());
                let index = names.position(|each| each.is_some_and(|each| each.text == name.text));
                self.types
                    .add(index.map_or(Shape::Unknown, Shape::Parameter))
            }
            TypeKind::Arrow(_, from, to) => self.apply(Head::Arrow, [&**from, to], parameters),
            TypeKind::Tuple(parts) => self.apply(Head::Tuple, parts, parameters),
            TypeKind::Constructor(path, arguments) => {
                let meaning = self
                    .meanings(Namespace::Type, &path.modules, &path.name)
                    .next();
                match meaning {
                    Some(Meaning::Type(head)) => self.apply(head, arguments, parameters),
                    _ => self.types.unknown(),
                }
            }
            TypeKind::Alias(inner, _)
            | TypeKind::Poly(_, inner)
            | TypeKind::LocallyAbstract(_, inner) => self.convert(inner, parameters),
            TypeKind::Variant(rows, bound) => self.convert_tags(rows, bound, parameters),
        })
    }

    fn apply<'t>(
        &mut self,
        head: Head,
        arguments: impl IntoIterator<Item = &'t Type>,
        parameters: &[TypeParameter],
    ) -> Ty {
        let arguments = arguments.into_iter().map(|ty| self.convert(ty, parameters));
        let shape = Shape::Apply(head, arguments.collect());
        self.types.add(shape)
    }

    fn convert_tags(&mut self, rows: &[Row], bound: &RowBound, parameters: &[TypeParameter]) -> Ty {
        let mut tags = Tags {
            closed: *bound != RowBound::AtLeast,
            ..Tags::default()
        };
        for row in rows {
            match row {
                Row::Tag {
                    name, arguments, ..
                } => {
                    let argument = arguments.first().map(|ty| self.convert(ty, parameters));
                    tags.known
                        .insert(format!("`{}", name.text).into(), argument);
                }
                Row::Inherit(ty) => {
                    let ty = self.convert(ty, parameters);
                    if let Shape::Tags(inherited) = self.types.shape(ty) {
                        tags.known.extend(inherited.known.clone());
                    }
                }
            }
        }
        self.types.add(Shape::Tags(tags))
    }
}

fn prefix_of(module: &str) -> String {
    match module {
        "Stdlib" => String::new(),
        _ => format!("{module}."),
    }
}
