//! `start`, `interpret` and `define-or-evaluate-items`: whole programs.

use funcons::Term;
use ocaml_light::syntax::{Item, ItemKind, Program, Span};
use ocaml_light::typing::{Checked, Description};

use super::{Memory, Result, Translator};
use crate::library::{Module, Place, spelling};
use crate::terms::{
    apply, bound, constant_variant, effect, empty_map, funcon, give, given, handle_thrown, id,
    maplet, named, null, reraise, scope, sequential,
};
use crate::{Source, Unit};

impl<'a> Translator<'a> {
    /// Runs the items for their effects.
    pub(crate) fn interpret(&self, items: Vec<Term>) -> Term {
        start(effect(in_core_library(
            self.finishing(self.accumulate(items)),
        )))
    }

    /// Runs the items, then computes `result` in their scope.
    pub(crate) fn interpret_with_result(&self, items: Vec<Term>, result: Term) -> Term {
        start(in_core_library(scope(self.accumulate(items), result)))
    }

    /// Calls the functions given to `at_exit` after `program`, however it ends. `Format` adds
    /// the flushes of its standard formatters to those.
    fn finishing(&self, program: Term) -> Term {
        let is_at_exit = |id: &String| id == "at_exit" || id == "Stdlib.at_exit";
        if !self.memory.uses_format && !self.library_uses.iter().any(is_at_exit) {
            return program;
        }
        let finish = || apply(bound("Sys._finish"), null());
        let rethrow = sequential([finish()], reraise(given()));
        sequential([handle_thrown(effect(program), rethrow)], finish())
    }

    fn accumulate(&self, mut items: Vec<Term>) -> Term {
        if !self.undeclared.is_empty() {
            let binding = |name: &String| (id(name), constant_variant(name));
            items.insert(0, Term::map(self.undeclared.iter().map(binding)));
        }
        match items.is_empty() {
            true => empty_map(),
            false => funcon("accumulate", items),
        }
    }

    /// Checks a program and translates its items.
    pub(crate) fn define_or_evaluate_items(
        &mut self,
        program: &Program,
    ) -> Result<(Vec<Term>, Checked)> {
        let checked = self.check_program(program);
        Ok((self.checked_items(program, &checked)?, checked))
    }

    /// The item that defines a unit as a module.
    pub(crate) fn define_unit(&mut self, unit: &Unit<'a>) -> Result<(Term, Checked)> {
        self.read_from(unit.implementation);
        self.unit = Some(unit.name);
        let program = unit.implementation.parse_program()?;
        let checked =
            self.check(|environment, options| environment.check_unit(unit.name, &program, options));
        let items = self.titled(Some(unit.name.to_owned()), |this| {
            this.checked_items(&program, &checked)
        })?;
        let variable = self.variable_at(Span::default()).unwrap_or_default();
        let definition = maplet(&variable, self.structure(items, Span::default())?);
        if let Some(source) = unit.interface {
            self.read_from(source);
            let interface = source.parse_interface()?;
            self.check(|environment, options| {
                environment.check_interface(&interface, &checked, options)
            });
            self.require_bound(u32::MAX)?;
        }
        Ok((definition, checked))
    }

    fn checked_items(&mut self, program: &Program, checked: &Checked) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        for (index, item) in program.items.iter().enumerate() {
            self.require_bound(item.span.end)?;
            let term = match checked.descriptions.get(index) {
                Some(descriptions) => self.define_and_describe(item, descriptions)?,
                None => self.define_or_evaluate(item, self.displays)?,
            };
            terms.extend(term);
        }
        Ok(terms)
    }

    /// `result`, after which `Format` has printed all that it was given, as at OCaml's toplevel.
    fn flushed(&mut self, result: Term) -> Term {
        if !self.memory.uses_format {
            return result;
        }
        let flush = apply(self.library_value("Format.print_flush"), null());
        give(result, sequential([flush], given()))
    }

    /// An item, and then what OCaml's toplevel says of it.
    fn define_and_describe(
        &mut self,
        item: &Item,
        descriptions: &[Description],
    ) -> Result<Option<Term>> {
        let describe = |label: &str, value: Option<Term>| {
            funcon("ocaml-light-describe", [id(label)].into_iter().chain(value))
        };
        let computed = match &item.kind {
            ItemKind::Expr(expr) => Some(expr),
            ItemKind::Let(definition) => definition.bindings.first().map(|only| &only.value),
            _ => None,
        };
        if let ([Description::Result(label)], Some(expr)) = (descriptions, computed) {
            let value = self.evaluate(expr)?;
            let line = describe(label, Some(self.flushed(value)));
            return Ok(Some(
                self.locate(sequential([line], empty_map()), item.span),
            ));
        }
        // What `include` adds has no variable of its own.
        let has_values = matches!(item.kind, ItemKind::Let(_));
        let lines = descriptions
            .iter()
            .filter_map(|description| match description {
                Description::Value(name, label) => {
                    Some(describe(label, has_values.then(|| bound(&spelling(name)))))
                }
                Description::Definition(text) => Some(describe(text, None)),
                _ => None,
            });
        let lines = sequential(lines, empty_map());
        let term = self
            .define_or_evaluate(item, false)?
            .map(|term| self.flushed(term));
        Ok(Some(funcon("accumulate", term.into_iter().chain([lines]))))
    }

    pub(super) fn define_or_evaluate(
        &mut self,
        item: &Item,
        displays: bool,
    ) -> Result<Option<Term>> {
        let module = self
            .library
            .filter(|_| self.depth == 0)
            .map_or(Module::STDLIB, |place| place.module);
        let term = match &item.kind {
            ItemKind::Let(definition) if displays => {
                let values = self.define_values(definition, module)?;
                funcon("ocaml-light-define-and-display", [self.flushed(values)])
            }
            ItemKind::Let(definition) => self.define_values(definition, module)?,
            ItemKind::Type(definition) => self.define_types(definition)?,
            ItemKind::Exception(definition) => self.define_exception(definition, item.span)?,
            ItemKind::Extension(extension) => {
                let constructors = extension.constructors.iter();
                let terms = constructors.map(|each| self.define_exception(each, item.span));
                funcon("accumulate", terms.collect::<Result<Vec<_>>>()?)
            }
            ItemKind::External(description) => self.define_external(description)?,
            ItemKind::Expr(expr) if displays => {
                let value = self.evaluate(expr)?;
                funcon("ocaml-light-evaluate-and-display", [self.flushed(value)])
            }
            ItemKind::Expr(expr) => sequential([effect(self.evaluate(expr)?)], empty_map()),
            ItemKind::Open(_) | ItemKind::ModuleType(..) => return Ok(None),
            _ => match self.define_module(item)? {
                Some(term) => term,
                None => return Ok(None),
            },
        };
        Ok(Some(self.locate(term, item.span)))
    }

    /// What each definition in a module of the library starts from: the module, and its own types.
    pub(super) fn library_memory(module: Module) -> Result<Memory> {
        let source = |text| Source::new(0, module.name(), text);
        let mut translator = Translator::for_query(source(""));
        translator.library = module.places().next();
        translator.memory.environment.open(module.name());
        for text in module.types() {
            translator.check_program(&source(text).parse_program()?);
        }
        Ok(translator.memory)
    }

    /// The environment for the library's definition at `place`, and the identifiers of the library
    /// that it uses.
    pub(super) fn define_library_values(
        place: Place,
        memory: Memory,
    ) -> Result<(Term, Vec<String>)> {
        let source = Source::new(0, place.module.name(), place.definition());
        let mut translator = Translator::for_query(source).remembering(memory);
        translator.library = Some(place);
        let (mut items, _) = translator.define_or_evaluate_items(&source.parse_program()?)?;
        Ok((
            items.pop().unwrap_or_else(empty_map),
            translator.library_uses,
        ))
    }
}

fn in_core_library(body: Term) -> Term {
    scope(named("ocaml-light-core-library"), body)
}

fn start(body: Term) -> Term {
    let report = funcon("ocaml-light-report-uncaught", [given()]);
    let program = sequential(
        [named("ocaml-light-initialise")],
        handle_thrown(body, report),
    );
    [
        "initialise-giving",
        "initialise-storing",
        "initialise-binding",
    ]
    .into_iter()
    .fold(program, |term, initialise| funcon(initialise, [term]))
}
