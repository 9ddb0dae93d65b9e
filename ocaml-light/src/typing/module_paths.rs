//! Finding modules by their paths, and the components of a module by their names.

use std::rc::Rc;

use base::{closest, deeper};

use super::checker::Checker;
use super::resolution::Namespace;
use super::scope::{Kind, Sort};
use super::shelves::Shelf;
use super::structure::{Component, Contents, Facts, Structure};
use crate::Span;
use crate::tree::Path;
use crate::types::{Declared, Module, Naming, Ty};

pub(super) const NOT_APPLIED: &str =
    "this is a functor, which has no components until it is applied";

impl Checker<'_> {
    /// A module of which nothing is known yet.
    pub(super) fn new_module(&mut self, naming: Naming) -> Module {
        let level = self.types.level;
        self.modules.facts.push(Facts {
            level,
            ..Facts::default()
        });
        self.types.add_module(naming)
    }

    /// Whether a path leads to the module from here.
    pub(super) fn is_nameable(&self, module: Module) -> bool {
        self.types.is_nameable(module, &self.inside)
    }

    /// The module that `module` is another name for, or else itself.
    pub(super) fn canonical(&self, module: Module) -> Module {
        let aliases = std::iter::successors(Some(module), |&each| self.modules[each].same_as);
        aliases.last().unwrap_or(module)
    }

    /// The types of a module, and for one of the program's all else that is in it.
    pub(super) fn structure(&mut self, module: Module) -> Rc<Structure> {
        match &self.modules[module].contents {
            Contents::Structure(structure) => structure.clone(),
            &Contents::Library(shelf) => self.library_definitions(shelf),
            _ => Rc::default(),
        }
    }

    pub(super) fn components_of(&mut self, module: Module) -> Vec<Component> {
        match self.modules[module].contents {
            Contents::Library(shelf) => self.library_components(shelf),
            _ => self.structure(module).components.clone(),
        }
    }

    pub(super) fn has_value(&self, module: Module, name: &str) -> bool {
        match &self.modules[module].contents {
            Contents::Structure(structure) => structure.scope.variable(name).is_some(),
            &Contents::Library(shelf) => self.shelf_has(shelf, name),
            contents => matches!(contents, Contents::Unknown),
        }
    }

    pub(super) fn shelf_has(&self, shelf: Shelf, name: &str) -> bool {
        match self.options.exports {
            Some(exports) => exports(shelf.name(), name),
            None => shelf.value(name).is_some(),
        }
    }

    /// The scheme of a value that a module has.
    pub(super) fn scheme_in(&mut self, module: Module, name: &str) -> Ty {
        if let Contents::Library(shelf) = self.modules[module].contents {
            return self.library_value(shelf, name);
        }
        let variable = self.structure(module).scope.variable(name);
        variable.map_or_else(|| self.types.anything(), |variable| variable.ty)
    }

    pub(super) fn type_in(&mut self, module: Module, name: &str) -> Option<Declared> {
        let structure = self.structure(module);
        let entry = structure.scope.entries(Kind::Type, name).next();
        entry.map(|entry| entry.declared)
    }

    pub(super) fn module_in(&mut self, outer: Module, sort: Sort, name: &str) -> Option<Module> {
        match &self.modules[outer].contents {
            Contents::Structure(structure) => match structure.scope.module(sort, name) {
                Some((inner, _)) => Some(inner),
                // The modules of `Stdlib` are too many to copy along with it.
                None => deeper(|| self.module_in(self.modules[outer].same_as?, sort, name)),
            },
            &Contents::Library(shelf) => self.library_member(shelf, sort, name),
            Contents::Unknown => Some(self.new_module(Naming::Named(Some(outer), name.into()))),
            Contents::Functor { .. } | Contents::Abstract(_) => None,
        }
    }

    fn module_in_scope(&mut self, sort: Sort, name: &str) -> Option<Module> {
        let own = self.scope.module(sort, name);
        let is_in_library = self.loading.is_some() || self.options.exports.is_some();
        let outermost = |this: &mut Self| this.library_member(Shelf::STDLIB, sort, name);
        // In the library, `Array` is never `Float.Array`.
        if is_in_library
            && own.is_none()
            && let Some(found) = outermost(self)
        {
            return Some(found);
        }
        let opened = Vec::from_iter(self.scope.opened_since(own.map_or(0, |(_, age)| age)));
        let found = opened
            .into_iter()
            .find_map(|outer| match self.modules[outer].contents {
                Contents::Unknown => None,
                _ => self.module_in(outer, sort, name),
            });
        found
            .or(own.map(|(module, _)| module))
            .or_else(|| outermost(self))
    }

    /// A module or module type in `outer`, or else in scope.
    fn module_or_type(&mut self, outer: Option<Module>, sort: Sort, name: &str) -> Option<Module> {
        match outer {
            Some(outer) => self.module_in(outer, sort, name),
            None => self.module_in_scope(sort, name),
        }
    }

    pub(super) fn find_module(&mut self, names: &[impl AsRef<str>]) -> Option<Module> {
        let mut found = None;
        for step in names {
            let (name, arguments) = step
                .as_ref()
                .split_at(step.as_ref().find('(').unwrap_or(step.as_ref().len()));
            let mut module = self.module_or_type(found, Sort::Module, name)?;
            for argument in split_outside_parentheses(arguments, '(').skip(1) {
                let path =
                    Vec::from_iter(split_outside_parentheses(argument.strip_suffix(')')?, '.'));
                let argument = deeper(|| self.find_module(&path))?;
                module = self.checked_application(module, argument)?;
            }
            found = Some(module);
        }
        found
    }

    /// As [`Self::find_module`], and reports a path that means nothing.
    pub(super) fn module(&mut self, names: &[String], span: Span) -> Option<Module> {
        let found = self.find_module(names);
        if found.is_none() {
            let known =
                (1..names.len()).take_while(|&count| self.find_module(&names[..count]).is_some());
            let (outer, name) = names.split_at(known.count());
            let (outer_module, name) = (self.find_module(outer), name.first()?);
            let qualify =
                |name: &str| Vec::from_iter(outer.iter().map(|it| &**it).chain([name])).join(".");
            if name.contains('(') {
                self.error(
                    span,
                    format!(
                        "`{}` is not a valid application of a functor",
                        qualify(name)
                    ),
                );
                return None;
            }
            let is_functor = outer_module
                .is_some_and(|it| matches!(self.modules[it].contents, Contents::Functor { .. }));
            let remark = match self.module_or_type(outer_module, Sort::ModuleType, name) {
                Some(_) => Some("this is a module type, which only describes modules"),
                None => is_functor.then_some(NOT_APPLIED),
            };
            let remark = self.site(span).zip(remark);
            let suggest = |this: &Self| {
                let close = closest(name, this.module_names(outer_module, Sort::Module));
                close.filter(|_| remark.is_none()).map(qualify)
            };
            self.report_unbound(Namespace::Module, &qualify(name), span, suggest)
                .remark = remark;
        }
        found
    }

    /// The module that a path names as a whole, or else one of which nothing is known.
    pub(super) fn module_at(&mut self, path: &Path) -> Module {
        let names = [path.modules.as_slice(), std::slice::from_ref(&path.name)].concat();
        let found = self.module(&names, path.span);
        found.unwrap_or_else(|| self.new_module(Naming::Nameless))
    }

    pub(super) fn module_type_at(&mut self, path: &Path) -> Option<Module> {
        let outer = match &path.modules[..] {
            [] => None,
            names => Some(self.module(names, path.span)?),
        };
        let found = self.module_or_type(outer, Sort::ModuleType, &path.name);
        if found.is_none() {
            let help = match self.module_or_type(outer, Sort::Module, &path.name) {
                Some(_) => Some(format!(
                    "that is a module; its type is `module type of {path}`"
                )),
                None => closest(&path.name, self.module_names(outer, Sort::ModuleType))
                    .map(|close| format!("did you mean `{close}`?")),
            };
            self.error(path.span, format!("unbound module type `{path}`"))?
                .help = help;
        }
        found
    }

    /// The names of the modules or module types in `outer`, or else in scope.
    fn module_names(&self, outer: Option<Module>, sort: Sort) -> Vec<&str> {
        match outer.map(|outer| &self.modules[outer].contents) {
            Some(Contents::Structure(structure)) => structure.scope.module_names(sort).collect(),
            Some(Contents::Library(shelf)) => shelf.names(Some(sort)).collect(),
            Some(_) => Vec::new(),
            None => {
                let library = Shelf::all().filter(|_| sort == Sort::Module);
                self.scope
                    .module_names(sort)
                    .chain(library.map(|it| it.name()))
                    .collect()
            }
        }
    }

    /// Reports a module that has no components, being a functor or abstract.
    pub(super) fn require_structure(&mut self, module: Module, span: Span) {
        let message = match self.modules[module].contents {
            Contents::Functor { .. } => NOT_APPLIED,
            Contents::Abstract(_) => "the type of this module is abstract, so it has no components",
            _ => return,
        };
        self.error(span, message);
    }

    pub(super) fn open(&mut self, path: &Path) {
        let module = self.module_at(path);
        self.require_structure(module, path.span);
        self.open_module(module);
    }

    pub(super) fn open_module(&mut self, module: Module) {
        let structure = self.structure(module);
        self.scope.open(module, &structure.scope);
    }
}

/// The pieces of `text` between the occurrences of `mark` that no parentheses enclose.
fn split_outside_parentheses(text: &str, mark: char) -> impl Iterator<Item = &str> {
    let mut depth = 0_isize;
    text.split(move |character| {
        let is_mark = character == mark && depth == 0;
        depth += isize::from(character == '(') - isize::from(character == ')');
        is_mark
    })
}
