//! Module expressions, and the items that define, open or include modules.

use std::mem::{replace, take};

use super::checker::Checker;
use super::expectation::Expected;
use super::mismatch::Culprit;
use super::structure::{Component, Contents, Structure};
use super::substitution::Substitution;
use crate::Span;
use crate::tree::{Expr, FunctorParameter, Item, ItemKind, ModuleExpr, ModuleExprKind};
use crate::types::{Identity, Module, Naming};

impl<'c> Checker<'c> {
    /// `module`, `open` or `include`. A module that it defines is a member of `outer`.
    pub(super) fn module_item(&mut self, item: &'c Item, outer: Option<Module>) {
        // A variable from before the module must not come to mention its types.
        self.types.level += 1;
        match &item.kind {
            ItemKind::Module(Some(name), written) => {
                let module = self.new_module(Naming::Named(outer, name.text.as_str().into()));
                let found = self.module_into(written, module);
                match written.kind {
                    ModuleExprKind::Path(_) => {
                        self.modules[module].address = Some(self.address(found))
                    }
                    _ => self.hold(module, &name.text, item.span),
                }
                self.add_module(module);
            }
            ItemKind::Module(None, written) => _ = self.nameless_module(written),
            ItemKind::OpenModule(written) => {
                let mut module = self.nameless_module(written);
                // An application is shared with all others of its kind, so it has no address.
                if self.is_nameable(module) {
                    let found = module;
                    module = self.new_module(self.types.naming(found).clone());
                    self.strengthen(found, module);
                }
                self.require_structure(module, written.span);
                self.hold(module, "_", item.span);
                self.open_module(module);
                self.components.push(Component::Opened(module));
            }
            ItemKind::Include(written) => self.include(written, item.span),
            _ => {}
        }
    }

    /// Adds a module or a module type to the scope and the components.
    pub(super) fn add_module(&mut self, module: Module) {
        self.bind_module(module);
        self.components.push(Component::Module(module));
    }

    pub(super) fn bind_module(&mut self, module: Module) {
        let name = self.types.module_name(module);
        self.scope
            .add_module(self.modules[module].sort, name, module);
    }

    fn include(&mut self, written: &'c ModuleExpr, span: Span) {
        let module = self.nameless_module(written);
        self.require_structure(module, written.span);
        let mut holder = module;
        if !matches!(written.kind, ModuleExprKind::Path(_)) {
            holder = self.new_module(Naming::Nameless);
            self.hold(holder, "_", span);
        }
        let mut substitution = Substitution::default();
        substitution.strengthens = self.is_nameable(module);
        for component in self.copy_into_home(module, &mut substitution) {
            if let Component::Module(inner) = component {
                let (name, sort) = (self.types.module_name(inner), self.modules[inner].sort);
                let source = (holder == module).then(|| self.module_in(module, sort, &name));
                self.modules[inner].address = Some(match source.flatten() {
                    Some(source) => self.address(source),
                    None => self.address(holder).then(name),
                });
            }
            for &exception in component.exceptions() {
                if self.types[exception].identity == Identity::Held {
                    let place = (self.address(holder), self.types[exception].name.clone());
                    self.modules.borrowed.insert(exception, place);
                }
            }
            self.scope
                .add_component(&component, Some(holder), self.types, self.modules);
            self.components.push(component);
        }
    }

    /// `let module … in body`, whose type must not mention the module's own.
    pub(super) fn let_module(&mut self, item: &'c Item, body: &'c Expr, expected: Expected<'c>) {
        let (level, identity) = (
            self.types.level,
            replace(&mut self.identity, Identity::Local),
        );
        let found = self.locally(|this| {
            this.aside(|this| this.module_item(item, None));
            this.identity = identity;
            let found = this.types.variable();
            // What is expected may choose a constructor or make a string a format.
            let known = this.types.instantiate(expected.ty);
            let ty = if this.types.head(known).is_some() {
                known
            } else {
                found
            };
            this.check(body, Expected { ty, ..expected });
            ty
        });
        self.types.level = level;
        let outside = self.types.variable();
        self.expect(found, outside.into(), Culprit::Expr(body));
        self.expect(outside, expected, Culprit::Expr(body));
    }

    /// Makes `module` what is `written`. Gives the module that it is a copy of, or else itself.
    fn module_into(&mut self, written: &'c ModuleExpr, module: Module) -> Module {
        let found = self.module_expression(written, module);
        if found != module {
            self.strengthen(found, module);
        }
        found
    }

    pub(super) fn nameless_module(&mut self, written: &'c ModuleExpr) -> Module {
        let module = self.new_module(Naming::Nameless);
        self.module_expression(written, module)
    }

    /// Gives the module that a path, or an application of paths, names. Any other is made `new`.
    fn module_expression(&mut self, written: &'c ModuleExpr, new: Module) -> Module {
        self.at(written.span, |this| {
            match &written.kind {
                ModuleExprKind::Path(path) => return this.module_at(path),
                ModuleExprKind::Structure(items) => {
                    this.fill_structure(new, written.span, |this| {
                        items.iter().for_each(|item| _ = this.item(item))
                    });
                }
                ModuleExprKind::Functor(parameter, body) => {
                    this.functor(parameter, new, |this, result| {
                        let identity = replace(&mut this.identity, Identity::Local);
                        let (found, _) = this.apart(|this| this.module_into(body, result));
                        this.note_use(body, found, None);
                        this.identity = identity;
                    })
                }
                ModuleExprKind::Apply(functor, argument) => {
                    this.is_expansive = true;
                    return this.functor_application(
                        functor,
                        argument.as_deref(),
                        new,
                        written.span,
                    );
                }
                ModuleExprKind::Sealed(inner, ty) => {
                    let found = this.nameless_module(inner);
                    this.module_type(ty, new);
                    this.seal(found, new, inner.span, ty.span);
                    this.note_use(inner, found, Some(new));
                }
            }
            new
        })
    }

    /// Makes `module` the structure at `span`, whose items `check` goes through.
    pub(super) fn fill_structure(
        &mut self,
        module: Module,
        span: Span,
        check: impl FnOnce(&mut Self),
    ) {
        self.enter(module, |this| {
            check(this);
            let structure = Structure::new(take(&mut this.components), this.types, this.modules);
            this.complete(&structure, span);
            this.modules[module].contents = Contents::Structure(structure);
        });
    }

    /// Runs `check` on the inside of a structure or signature.
    pub(super) fn enter(&mut self, module: Module, check: impl FnOnce(&mut Self)) {
        self.inside.push(module);
        self.locally(|this| this.aside(check));
        self.inside.pop();
    }

    /// Makes `module` a functor, whose result `fill` makes in the scope of the parameter.
    pub(super) fn functor(
        &mut self,
        written: &'c FunctorParameter,
        module: Module,
        fill: impl FnOnce(&mut Self, Module),
    ) {
        self.locally(|this| {
            let parameter = written.ty.as_ref().map(|ty| {
                let name = written.name.as_ref().map_or("_", |name| &name.text);
                let parameter = this.new_module(Naming::Named(None, name.into()));
                this.module_type(ty, parameter);
                this.modules[parameter].is_parameter = true;
                this.hold(parameter, name, written.span);
                this.bind_module(parameter);
                parameter
            });
            let result = this.new_module(Naming::Nameless);
            fill(this, result);
            this.modules[module].contents = Contents::Functor { parameter, result };
        });
    }

    fn functor_application(
        &mut self,
        written_functor: &'c ModuleExpr,
        written_argument: Option<&'c ModuleExpr>,
        new: Module,
        span: Span,
    ) -> Module {
        let functor = self.nameless_module(written_functor);
        self.note_use(written_functor, functor, None);
        let argument = match written_argument {
            Some(written) => self.nameless_module(written),
            None => {
                let empty = self.new_module(Naming::Nameless);
                self.modules[empty].contents = Contents::Structure(Default::default());
                empty
            }
        };
        let parameter = match self.modules[functor].contents {
            Contents::Functor { parameter, .. } => parameter,
            Contents::Unknown => None,
            _ => {
                self.error(
                    written_functor.span,
                    "this module is not a functor, so it cannot be applied",
                );
                None
            }
        };
        if let Some(written) = written_argument {
            self.note_use(written, argument, parameter);
        }
        let is_empty = |written: &ModuleExpr| matches!(&written.kind, ModuleExprKind::Structure(items) if items.is_empty());
        match parameter {
            Some(parameter) => self.check_argument(argument, parameter, span),
            None if written_argument.is_none_or(is_empty) => {}
            None if matches!(self.modules[functor].contents, Contents::Unknown) => {}
            None => {
                _ = self.error(
                    span,
                    "this functor is generative, so it can be applied only to `()`",
                )
            }
        }
        if parameter.is_some() && self.is_nameable(functor) && self.is_nameable(argument) {
            return self.applied_functor(functor, argument);
        }
        self.instantiate_result(functor, argument, new);
        new
    }

    /// Notes that a run needs `module`, which is `written`, for the components of `wanted`.
    fn note_use(&mut self, written: &ModuleExpr, module: Module, wanted: Option<Module>) {
        if matches!(written.kind, ModuleExprKind::Path(_)) {
            let value = self.realise(module, wanted);
            self.checked.names.modules.insert(written.span, value);
        }
    }
}
