//! Modules, which OCaml Light lacks. A structure is a record, and a functor is a function.
//!
//! ```text
//! module M = struct let x = 1 end    {"module M" |-> scope(…, record({"x" |-> bound("x")}))}
//! M.x                                record-select(bound("module M"), "x")
//! ```
//!
//! Sealing leaves no trace, since a field is found by its name.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{FunctorParameter, Item, ItemKind, ModuleExpr, ModuleExprKind, Span};
use ocaml_light::typing::{Address, Export, ModuleValue, Root, Value};

use super::{Activity, Result, Translator};
use crate::library::{Module, spelling};
use crate::terms::{
    bound, effect, empty_map, funcon, function_closure, given, id, maplet, record_select, scope,
    sequential,
};

/// Begins the identifier of each variable that holds a module.
pub(super) const MODULE_PREFIX: &str = "module ";

impl Translator<'_> {
    /// The environment for `module`, `open` or `include`, if the item needs one.
    pub(super) fn define_module(&mut self, item: &Item) -> Result<Option<Term>> {
        let (name, written) = match &item.kind {
            ItemKind::Module(name, written) => (name.as_ref().map(|name| &*name.text), written),
            ItemKind::OpenModule(written) | ItemKind::Include(written) => (None, written),
            _ => return Err(self.untranslatable(item.span)),
        };
        if matches!(written.kind, ModuleExprKind::Path(_)) {
            return Ok(None);
        }
        self.note(Activity::Acts);
        let title = self
            .title
            .as_deref()
            .zip(name)
            .map(|(outer, name)| qualified(outer, name));
        let module = self.titled(title, |this| this.evaluate_module(written))?;
        Ok(Some(
            match (
                self.library.filter(|_| self.depth == 0).zip(name),
                self.variable_at(item.span),
            ) {
                (Some((place, name)), _) => maplet(&place.module.qualify(name), module),
                (None, Some(variable)) => maplet(&variable, module),
                (None, None) => sequential([effect(module)], empty_map()),
            },
        ))
    }

    pub(super) fn variable_at(&self, span: Span) -> Option<String> {
        Some(format!("{MODULE_PREFIX}{}", self.names.binder(span)?))
    }

    /// Runs `translate` on a module by whose name, if it has one, its exceptions are shown.
    pub(super) fn titled<T>(
        &mut self,
        title: Option<String>,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.title, title);
        let result = translate(self);
        self.title = outer;
        result
    }

    fn evaluate_module(&mut self, written: &ModuleExpr) -> Result {
        let term = deeper(|| match &written.kind {
            ModuleExprKind::Path(_) => self.module_at(written.span),
            ModuleExprKind::Structure(items) => {
                self.depth += 1;
                let items = items
                    .iter()
                    .map(|item| self.define_or_evaluate(item, false));
                let items = items.filter_map(Result::transpose).collect::<Result<_>>();
                self.depth -= 1;
                self.structure(items?, written.span)
            }
            ModuleExprKind::Functor(parameter, body) => self.functor(parameter, body),
            ModuleExprKind::Apply(functor, argument) => self.titled(None, |this| {
                let functor = this.evaluate_module(functor)?;
                let argument = match argument {
                    Some(argument) => this.evaluate_module(argument)?,
                    None => funcon("record", [empty_map()]),
                };
                Ok(funcon(
                    "apply",
                    [funcon("right-to-left", [functor, argument])],
                ))
            }),
            ModuleExprKind::Sealed(inner, _) => self.evaluate_module(inner),
            _ => Err(self.untranslatable(written.span)),
        })?;
        Ok(self.locate(term, written.span))
    }

    /// The record of the structure at `span`, after its `items`.
    pub(super) fn structure(&mut self, items: Vec<Term>, span: Span) -> Result {
        let record = self.module_at(span)?;
        Ok(match items.is_empty() {
            true => record,
            false => scope(funcon("accumulate", items), record),
        })
    }

    fn functor(&mut self, parameter: &FunctorParameter, body: &ModuleExpr) -> Result {
        let name = parameter.name.as_ref().map_or("*", |name| &name.text);
        let title = self
            .title
            .as_ref()
            .map(|functor| format!("{functor}({name})"));
        let body = self.titled(title, |this| {
            this.delayed(|this| this.evaluate_module(body))
        })?;
        Ok(function_closure(match self.variable_at(parameter.span) {
            Some(variable) => scope(maplet(&variable, given()), body),
            None => body,
        }))
    }

    fn module_at(&mut self, span: Span) -> Result {
        let module = self
            .names
            .module(span)
            .cloned()
            .ok_or_else(|| self.untranslatable(span))?;
        Ok(self.module_value(&module))
    }

    fn module_value(&mut self, module: &ModuleValue) -> Term {
        let exports = match module {
            ModuleValue::At(address) => return self.at_address(address),
            ModuleValue::Made(exports) => &exports[..],
            _ => &[],
        };
        let mut fields = Vec::new();
        for export in exports {
            match export {
                // `__LINE__` and its like have no value apart from a place.
                Export::Value(name, Value::Library { .. }) if name.starts_with("__") => {}
                Export::Value(name, value) => {
                    fields.push((spelling(name), self.value_named(name, value)))
                }
                Export::Module(name, inner) => {
                    fields.push((name.to_string(), deeper(|| self.module_value(inner))))
                }
                Export::Exception(name, choice) => {
                    fields.extend(self.chosen_constructor(choice).fields(name))
                }
                _ => {}
            }
        }
        funcon(
            "record",
            [Term::map(
                fields.into_iter().map(|(name, term)| (id(&name), term)),
            )],
        )
    }

    pub(super) fn at_address(&mut self, address: &Address) -> Term {
        if let (Root::Library(module), Some(functor)) = (&address.root, address.path.first()) {
            let module = Module::named(module).unwrap_or(Module::STDLIB);
            return self.library_value(&module.qualify(functor));
        }
        in_variable(address)
    }
}

/// The program's own module at an address.
pub(super) fn in_variable(Address { root, path, .. }: &Address) -> Term {
    let variable = match root {
        Root::Variable(name) => name,
        _ => "",
    };
    let root = bound(&format!("{MODULE_PREFIX}{variable}"));
    path.iter()
        .fold(root, |module, name| record_select(module, name))
}

/// `name` within the module `outer`, which is empty at toplevel.
pub(super) fn qualified(outer: &str, name: &str) -> String {
    match outer {
        "" => name.to_owned(),
        _ => format!("{outer}.{name}"),
    }
}
