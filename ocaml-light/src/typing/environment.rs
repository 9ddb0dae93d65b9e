//! The checker's public face: what has been defined, and the checking of a further text.

use super::checker::Checker;
use super::library::Library;
use super::names::{names_in, value_names};
use super::probe::Typed;
use super::resolution::Resolution;
use super::scope::{Scope, Sort};
use super::shelves::Shelf;
use super::signature::{Defined, Describer, Description};
use super::structure::Modules;
use crate::Span;
use crate::finding::Finding;
use crate::tree::{Expr, Interface, Pattern, Program};
use crate::types::{Module, Naming, Ty, Types, WeakNames};

/// What the texts checked so far have defined. A clone goes its own way.
#[derive(Clone)]
pub struct Environment {
    pub(super) types: Types,
    pub(super) scope: Scope,
    pub(super) library: Library,
    pub(super) modules: Modules,
    pub(super) weak_names: WeakNames,
    /// How many texts have been checked.
    pub(super) texts: u32,
}

/// Whether a module, by its name, has a value of some name.
type Exports<'o> = &'o dyn Fn(&str, &str) -> bool;

/// How to check one text.
#[derive(Clone, Copy)]
pub struct Options<'o> {
    pub(super) source: u32,
    pub(super) is_lenient: bool,
    pub(super) describes: bool,
    pub(super) exports: Option<Exports<'o>>,
    pub(super) probe: Option<u32>,
}

impl<'o> Options<'o> {
    /// For a text that [`Site`](crate::analysis::Site)s are to know as `source`.
    pub fn new(source: u32) -> Self {
        Self {
            source,
            is_lenient: false,
            describes: false,
            exports: None,
            probe: None,
        }
    }

    /// Whether constructors and fields may go undeclared. They then fit any type.
    pub fn lenient(self, is_lenient: bool) -> Self {
        Self { is_lenient, ..self }
    }

    /// Whether to fill in [`Checked::descriptions`].
    pub fn describing(self, describes: bool) -> Self {
        Self { describes, ..self }
    }

    /// Fills in [`Checked::probed`] for the byte at `offset`.
    pub fn probing(self, offset: u32) -> Self {
        let probe = Some(offset);
        Self { probe, ..self }
    }

    /// Resolves names without types, for the library's own code. `exports` tells whether a module
    /// has a value, in place of the module's signature.
    pub fn names_only(self, exports: Exports<'o>) -> Self {
        let exports = Some(exports);
        Self { exports, ..self }
    }
}

/// What checking a text found.
#[derive(Default)]
#[non_exhaustive]
pub struct Checked {
    /// What its names mean.
    pub names: Resolution,
    /// Its type errors and what is amiss in its matches, in source order.
    pub findings: Vec<Finding>,
    /// For each item, what OCaml's toplevel would say of it.
    pub descriptions: Vec<Vec<Description>>,
    /// The innermost expression, pattern or variable at the place that was [asked for](Options::probing).
    pub probed: Option<Typed>,
    pub(super) defined: Vec<Defined>,
    /// The type of the text, if it is an expression.
    pub(super) result: Option<Ty>,
    /// The module that the text is, if it is a unit, and the depth of the scope before that.
    unit: Option<(Module, usize)>,
}

impl Checked {
    /// Whether OCaml's type checker would accept the text.
    pub fn is_well_typed(&self) -> bool {
        !self.findings.iter().any(|each| each.kind.is_about_types())
    }
}

impl Default for Environment {
    fn default() -> Self {
        Self::new()
    }
}

impl Environment {
    /// Nothing is defined but what OCaml predefines, and `Stdlib`.
    pub fn new() -> Self {
        thread_local!(static INITIAL: Environment = Environment::initial());
        INITIAL.with(Self::clone)
    }

    fn initial() -> Self {
        let mut environment = Self {
            types: Types::default(),
            scope: Scope::default(),
            library: Library::default(),
            modules: Modules::default(),
            weak_names: WeakNames::default(),
            texts: 0,
        };
        Checker::new(&mut environment, Options::new(0), 0).load_initial_modules();
        environment
    }

    /// Checks a program, and keeps what it defines.
    pub fn check_program(&mut self, program: &Program, options: Options) -> Checked {
        let length = program.items.last().map_or(0, |item| item.span.end);
        let mut checker = Checker::new(self, options, length);
        program
            .items
            .iter()
            .for_each(|item| checker.toplevel_item(item));
        checker.finish()
    }

    /// Checks a program as the structure of a module, and keeps that module.
    pub fn check_unit(&mut self, name: &str, program: &Program, options: Options) -> Checked {
        let length = program.items.last().map_or(0, |item| item.span.end);
        let mut checker = Checker::new(self, options, length);
        checker.types.level += 1;
        let unit = checker.new_module(Naming::Named(None, name.into()));
        checker.fill_structure(unit, Span::default(), |this| {
            program
                .items
                .iter()
                .for_each(|item| this.toplevel_item(item));
        });
        checker.hold(unit, name, Span::default());
        checker.checked.unit = Some((unit, checker.scope.depth()));
        checker.bind_module(unit);
        checker.finish()
    }

    /// Checks the interface of the `unit` that was checked last, which then shows only that.
    pub fn check_interface(
        &mut self,
        interface: &Interface,
        unit: &Checked,
        options: Options,
    ) -> Checked {
        let mut spans = interface.specifications.iter().map(|each| each.span);
        let first = spans.next().unwrap_or_default();
        let span = first.to(spans.next_back().unwrap_or(first));
        let mut checker = Checker::new(self, options, span.end);
        if let Some((unit, depth)) = unit.unit {
            checker.scope.leave(depth);
            let sealed = checker.new_module(checker.types.naming(unit).clone());
            checker.unit(span, |this| {
                this.fill_signature(sealed, &interface.specifications);
                this.seal(unit, sealed, span, span);
            });
            checker.modules[sealed].address = checker.modules[unit].address.clone();
            checker.bind_module(sealed);
        }
        checker.finish()
    }

    /// Checks an expression.
    pub fn check_expression(&mut self, expression: &Expr, options: Options) -> Checked {
        let mut checker = Checker::new(self, options, expression.span.end);
        checker.lone_expression(expression);
        checker.finish()
    }

    /// Checks a pattern and its guard, against the expression `subject` if that has been checked.
    pub fn check_case(
        &mut self,
        (pattern, guard): (&Pattern, Option<&Expr>),
        subject: Option<&Checked>,
        options: Options,
    ) -> Checked {
        let span = guard.map_or(pattern.span, |guard| pattern.span.to(guard.span));
        let mut checker = Checker::new(self, options, span.end);
        let subject = subject.and_then(|subject| subject.result);
        checker.unit(span, |this| this.lone_case(pattern, guard, subject));
        checker.finish()
    }

    /// What `ocamlc -i` prints for a program that has been checked here, an item at a time.
    pub fn signature(&self, checked: &Checked) -> Vec<String> {
        let mut weak_names = self.weak_names.clone();
        let inside = Vec::from_iter(checked.unit.map(|(unit, _)| unit));
        let tables = (&self.types, &self.scope, &self.library, &self.modules);
        Describer::new(tables, inside, &mut weak_names).signature(&checked.defined)
    }

    /// Opens a module of the library, if there is one of this name.
    pub fn open(&mut self, module: &str) {
        if let Some(shelf) = Shelf::named(module) {
            let mut checker = Checker::new(self, Options::new(0), 0);
            let module = checker.library_module(shelf);
            checker.open_module(module);
        }
    }

    /// Adds a variable that fits any type.
    pub fn declare(&mut self, name: &str) {
        let ty = self.types.anything();
        self.scope.add_variable(name, ty, None);
    }

    /// The values and constructors that a text can name, the library's included, in no order.
    pub fn names(&self) -> Vec<String> {
        let (scope, library) = (&self.scope, &self.library);
        let unqualified = value_names(scope, &self.modules).chain(library.constructor_names(scope));
        let shelves = Shelf::all().filter(|&shelf| shelf != Shelf::STDLIB);
        let shelves = shelves.map(|shelf| (shelf.name(), shelf.names(None).collect()));
        let own = scope.module_names(Sort::Module).filter_map(|name| {
            Some((
                name,
                names_in(scope.module(Sort::Module, name)?.0, &self.modules),
            ))
        });
        let qualified = shelves.chain(own).flat_map(|(module, names): (_, Vec<_>)| {
            names
                .into_iter()
                .map(move |name| format!("{module}.{name}"))
        });
        unqualified.map(str::to_owned).chain(qualified).collect()
    }
}
