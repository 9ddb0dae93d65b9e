//! What each name in a text means, by the place where it is written.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Span;
use crate::finding::Site;
use crate::types::Declaration;

/// What the names of one text mean.
#[derive(Default)]
pub struct Resolution {
    pub(super) values: FxHashMap<Span, Value>,
    pub(super) constructors: FxHashMap<Span, Choice>,
    pub(super) cells: FxHashMap<Span, Choice>,
    pub(super) fields: FxHashMap<Span, Choice>,
    pub(super) definitions: FxHashMap<Span, Rc<Declaration>>,
    pub(super) inline_records: FxHashMap<Span, Rc<Declaration>>,
    pub(super) lookalikes: Vec<Rc<Declaration>>,
    pub(super) tags: FxHashMap<Span, Vec<(Rc<str>, bool)>>,
    pub(super) arrangements: FxHashMap<Span, Vec<Slot>>,
    pub(super) elisions: FxHashMap<Span, usize>,
    pub(super) modules: FxHashMap<Span, ModuleValue>,
    pub(super) binders: FxHashMap<Span, Rc<str>>,
    pub(super) unbound: Option<Unbound>,
    pub(super) overgrown: Option<Span>,
    pub(super) has_undeclared: bool,
}

/// What the name of a value means.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A variable, with the place of its name where it is bound, if that is in the same text.
    Variable(Option<Span>),
    /// A variable from [`Environment::declare`](super::Environment::declare).
    Declared,
    /// A member of the library.
    #[non_exhaustive]
    Library {
        /// The module that has it, such as `Stdlib` or `Scanf.Scanning`.
        module: &'static str,
        /// Whether a variable of the same name is in scope too.
        has_namesake: bool,
    },
    /// A member of the program's module at this address.
    Member(Address),
}

/// Where a run finds a module: in a root, or in a module of that, and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Address {
    /// The outermost module.
    pub root: Root,
    /// The name of each module in the one before it.
    pub path: Vec<Rc<str>>,
}

/// A module that is found by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Root {
    /// The one in a variable that [`Resolution::binder`] names, and that nothing hides.
    Variable(Rc<str>),
    /// A structure of the library.
    Library(&'static str),
}

/// What a module's path or a structure gives in a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ModuleValue {
    /// A module that exists already.
    At(Address),
    /// A structure of these parts.
    Made(Vec<Export>),
}

/// A part of a structure that a run needs, by its name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Export {
    /// A value.
    Value(Rc<str>, Value),
    /// An exception, or a constructor of another extensible type.
    Exception(Rc<str>, Choice),
    /// A module.
    Module(Rc<str>, ModuleValue),
}

/// What one parameter gets in an application. An argument goes by its position as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slot {
    /// This argument.
    Given(usize),
    /// `Some` of this argument, since the parameter is optional.
    Wrapped(usize),
    /// `None`.
    Defaulted,
    /// Nothing yet: the result is a function of it.
    #[non_exhaustive]
    Omitted {
        /// Whether the parameter is optional.
        is_optional: bool,
    },
}

/// The constructor or field that a name means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// The type or exception that first declared it, however it has been re-exported since.
    pub owner: Rc<Declaration>,
    /// Its position among the owner's members.
    pub index: usize,
    /// Whether the name is unqualified, and would mean the same without types and `open`s.
    pub is_latest: bool,
    /// If only a run can tell which exception it is: the module that has it, and its name there.
    pub holder: Option<(Address, Rc<str>)>,
}

/// A name that means nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unbound {
    /// What it should stand for.
    pub namespace: Namespace,
    /// The name as written.
    pub name: String,
    /// Where it is written.
    pub span: Span,
    /// A name in scope that is close to it.
    pub suggestion: Option<String>,
    /// Whether OCaml's library has it, though this one does not.
    pub is_unsupported: bool,
    /// The name of the function around it, if `rec` would make it mean that.
    pub needs_rec: Option<Span>,
    /// Why its module does not have it, and the place that shows this.
    pub remark: Option<(Site, &'static str)>,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Namespace {
    /// A variable or function.
    Value,
    /// A variant's constructor, or an exception.
    Constructor,
    /// A record's field.
    Field,
    /// A module.
    Module,
}

impl Resolution {
    /// The value whose name is at `span`, or the `get` or `set` that the indexing there stands for.
    pub fn value(&self, span: Span) -> Option<&Value> {
        self.values.get(&span)
    }

    /// The constructor whose name is at `span`, unless it is undeclared.
    ///
    /// `true`, `false`, `()` and the `[]` that ends the list at `span` have an answer only where
    /// they are not the predefined ones.
    pub fn constructor(&self, span: Span) -> Option<&Choice> {
        self.constructors.get(&span)
    }

    /// The `::` whose head is at `span`, unless it is the predefined one.
    pub fn cell(&self, span: Span) -> Option<&Choice> {
        self.cells.get(&span)
    }

    /// The field whose name is at `span`, unless it is undeclared.
    pub fn field(&self, span: Span) -> Option<&Choice> {
        self.fields.get(&span)
    }

    /// The type or exception defined with its name at `span`, or the one that it re-exports.
    pub fn definition(&self, span: Span) -> Option<&Rc<Declaration>> {
        self.definitions.get(&span)
    }

    /// The inline record of the constructor that is declared with its name at `span`.
    pub fn inline_record(&self, span: Span) -> Option<&Rc<Declaration>> {
        self.inline_records.get(&span)
    }

    /// All that [`Self::definition`] and [`Self::inline_record`] give, in no order.
    pub fn definitions(&self) -> impl Iterator<Item = &Rc<Declaration>> {
        self.definitions
            .values()
            .chain(self.inline_records.values())
    }

    /// The library's types that a signature of the text has been matched to, in place of its own.
    pub fn lookalikes(&self) -> &[Rc<Declaration>] {
        &self.lookalikes
    }

    /// The tags of the pattern `#t` at `span`, each with whether it has an argument.
    pub fn tags(&self, span: Span) -> &[(Rc<str>, bool)] {
        self.tags.get(&span).map_or(&[], Vec::as_slice)
    }

    /// What each parameter gets in the application at `span`, unless that is each argument in turn.
    pub fn arrangement(&self, span: Span) -> Option<&[Slot]> {
        self.arrangements.get(&span).map(Vec::as_slice)
    }

    /// How many optional parameters the function at `span` loses by being passed on.
    pub fn elisions(&self, span: Span) -> usize {
        self.elisions.get(&span).copied().unwrap_or(0)
    }

    /// What the path of a module or the structure at `span` gives, if a run needs it. A whole
    /// [unit](super::Environment::check_unit) is at the default span.
    pub fn module(&self, span: Span) -> Option<&ModuleValue> {
        self.modules.get(&span)
    }

    /// The variable for the module of the item, the functor's parameter or the unit at `span`, if
    /// it needs one.
    pub fn binder(&self, span: Span) -> Option<&str> {
        self.binders.get(&span).map(|name| &**name)
    }

    /// Whether a constructor or field went undeclared, so that types may have been lost through it.
    pub fn has_undeclared(&self) -> bool {
        self.has_undeclared
    }

    /// Where modules grew past the limit. If they did, the later answers are incomplete.
    pub fn overgrown(&self) -> Option<Span> {
        self.overgrown
    }

    /// The first name that means nothing. If there is one, the other answers are incomplete.
    pub fn unbound(&self) -> Option<&Unbound> {
        self.unbound.as_ref()
    }
}
