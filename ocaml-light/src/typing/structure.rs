//! What is known of each module. A module type is a module too, which each of its uses copies.
//!
//! Every module has types of its own, so `M.t` is one declaration wherever it is written. Where
//! OCaml would name the same type by another path, a copy is an abbreviation of its source.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::resolution::Address;
use super::scope::{Scope, Sort};
use super::shelves::Shelf;
use crate::Span;
use crate::types::{Declared, Module, Naming, Ty, Types};

/// What a module is.
#[derive(Clone, Default)]
pub(super) enum Contents {
    /// Anything, after an error.
    #[default]
    Unknown,
    Structure(Rc<Structure>),
    /// A structure that is read as it is needed.
    Library(Shelf),
    /// It has no parameter if it is generative.
    Functor {
        parameter: Option<Module>,
        result: Module,
    },
    /// Whatever this abstract module type stands for.
    Abstract(Module),
}

#[derive(Clone, Default)]
pub(super) struct Facts {
    pub(super) contents: Contents,
    pub(super) sort: Sort,
    /// The lowest level at which its types exist.
    pub(super) level: u32,
    pub(super) is_parameter: bool,
    /// The module type whose name stands for its contents.
    pub(super) type_name: Option<Module>,
    /// The module that it is another name for.
    pub(super) same_as: Option<Module>,
    /// Where a run finds it, unless that is in a field of the module that has it.
    pub(super) address: Option<Address>,
    /// The module that a signature has sealed to make it, and the place of that signature.
    pub(super) unsealed: Option<(Module, u32, Span)>,
}

#[derive(Clone, Default)]
pub(super) struct Modules {
    pub(super) facts: Vec<Facts>,
    /// The module that each functor gives for each argument.
    pub(super) applications: FxHashMap<(Module, Module), Module>,
    /// Where a run finds the exceptions that an open structure has from other modules.
    pub(super) borrowed: FxHashMap<Declared, (Address, Rc<str>)>,
    /// The types that `type t := …` defines, which are expanded wherever they are written.
    pub(super) shorthands: FxHashSet<Declared>,
    /// How many variables of each name have held a module.
    pub(super) variables: FxHashMap<Rc<str>, usize>,
    /// How many more components may be copied.
    pub(super) room: usize,
}

impl std::ops::Index<Module> for Modules {
    type Output = Facts;

    fn index(&self, module: Module) -> &Facts {
        &self.facts[module.index()]
    }
}

impl std::ops::IndexMut<Module> for Modules {
    fn index_mut(&mut self, module: Module) -> &mut Facts {
        &mut self.facts[module.index()]
    }
}

impl Modules {
    /// The module that `module` is an alias of, as OCaml sees it.
    pub(super) fn aliased(&self, module: Module, types: &Types) -> Option<Module> {
        self[module]
            .same_as
            .filter(|&other| self.is_aliasable(other, types))
    }

    /// Whether OCaml lets a module have aliases: its path has no parameter and no application.
    pub(super) fn is_aliasable(&self, module: Module, types: &Types) -> bool {
        let is_plain =
            |each| !self[each].is_parameter && !matches!(types.naming(each), Naming::Applied(..));
        types.outward(Some(module)).all(is_plain)
            && !matches!(types.naming(module), Naming::Nameless)
    }
}

#[derive(Clone)]
pub(super) enum Component {
    Value(Val),
    /// With whether they are recursive.
    Types(Vec<Declared>, bool),
    Exception(Declared),
    /// The constructors of one `+=`.
    Extension(Vec<Declared>),
    /// A module or a module type.
    Module(Module),
    /// A module without a name, whose types other components may mention.
    Opened(Module),
}

#[derive(Clone)]
pub(super) struct Val {
    pub(super) name: Rc<str>,
    pub(super) ty: Ty,
    /// Whether its type is its own, and not a stand-in after an error.
    pub(super) is_sound: bool,
    /// What follows `=` in an `external`.
    pub(super) primitive: Option<Rc<str>>,
    /// Whether it is in the library, though not in that of OCaml 4.13.
    pub(super) is_later_addition: bool,
}

impl Val {
    pub(super) fn new(name: &str, ty: Ty) -> Self {
        Self {
            name: name.into(),
            ty,
            is_sound: true,
            primitive: None,
            is_later_addition: false,
        }
    }
}

impl Component {
    /// The exceptions and other constructors of extensible types that it declares.
    pub(super) fn exceptions(&self) -> &[Declared] {
        match self {
            Self::Exception(only) => std::slice::from_ref(only),
            Self::Extension(all) => all,
            _ => &[],
        }
    }
}

#[derive(Default)]
pub(super) struct Structure {
    /// In order, without the values that later ones hide.
    pub(super) components: Vec<Component>,
    /// The same, by name.
    pub(super) scope: Scope,
}

impl Structure {
    pub(super) fn new(
        mut components: Vec<Component>,
        types: &Types,
        modules: &Modules,
    ) -> Rc<Self> {
        let (mut seen, mut scope) = (FxHashSet::default(), Scope::default());
        components.reverse();
        components
            .retain(|each| !matches!(each, Component::Value(it) if !seen.insert(it.name.clone())));
        components.reverse();
        for component in &components {
            scope.add_component(component, None, types, modules);
        }
        Rc::new(Self { components, scope })
    }
}
