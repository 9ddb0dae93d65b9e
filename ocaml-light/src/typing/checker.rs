//! The state of one check.

use std::mem::{replace, take};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cases::Pending;
use super::environment::{Checked, Environment, Options};
use super::library::Library;
use super::patterns::{Bound, MatchedTag};
use super::resolution::Unbound;
use super::scope::Scope;
use super::shelves::Shelf;
use super::structure::{Component, Modules};
use super::suspicions::Suspicions;
use crate::Span;
use crate::finding::{Finding, FindingKind, Site};
use crate::types::{Declared, Identity, Module, Ty, Types, WeakNames};

/// The steps allowed for the types of any text, and those added for each of its bytes.
const BUDGET: usize = 4_000_000;
const BUDGET_PER_BYTE: usize = 100;
/// The same, for the components of modules that are copied.
const ROOM: usize = 200_000;
const ROOM_PER_BYTE: usize = 4;

pub(super) struct Checker<'c> {
    pub(super) types: &'c mut Types,
    pub(super) scope: &'c mut Scope,
    pub(super) library: &'c mut Library,
    pub(super) modules: &'c mut Modules,
    pub(super) weak_names: &'c mut WeakNames,
    pub(super) options: Options<'c>,
    /// The number of this text, among those that the environment has checked.
    pub(super) text: u32,
    /// The module whose signature is being read, in place of the text.
    pub(super) loading: Option<Shelf>,
    pub(super) checked: Checked,
    pub(super) unbound: Vec<Unbound>,
    pub(super) matched_tags: Vec<MatchedTag>,
    /// The innermost phrase so far at the place that the options ask about.
    pub(super) probed: Option<(Span, Ty)>,

    /// The structures and signatures around this point, the innermost last.
    pub(super) inside: Vec<Module>,
    /// What the innermost of them has so far.
    pub(super) components: Vec<Component>,
    /// That of an exception which is declared here.
    pub(super) identity: Identity,

    /// How many type errors the current item has, of which only the first is reported.
    pub(super) errors: usize,
    /// The type variables that the item names, and their level.
    pub(super) type_variables: FxHashMap<Rc<str>, Ty>,
    pub(super) item_level: u32,
    /// The item's matches, which are analysed once their types are complete.
    pub(super) matches: Vec<Pending>,
    pub(super) suspicions: Suspicions<'c>,
    /// Whether the expression being checked may allocate something mutable.
    pub(super) is_expansive: bool,
}

impl<'c> Checker<'c> {
    /// A checker for a text of this length.
    pub(super) fn new(environment: &'c mut Environment, options: Options<'c>, length: u32) -> Self {
        environment.texts += 1;
        environment.types.budget = match options.exports {
            Some(_) => 0,
            None => BUDGET.saturating_add(BUDGET_PER_BYTE.saturating_mul(length as usize)),
        };
        environment.modules.room =
            ROOM.saturating_add(ROOM_PER_BYTE.saturating_mul(length as usize));
        Self {
            modules: &mut environment.modules,
            inside: Vec::new(),
            components: Vec::new(),
            identity: Identity::Fixed,
            types: &mut environment.types,
            scope: &mut environment.scope,
            library: &mut environment.library,
            weak_names: &mut environment.weak_names,
            options,
            text: environment.texts,
            loading: None,
            checked: Checked::default(),
            unbound: Vec::new(),
            matched_tags: Vec::new(),
            probed: None,
            errors: 0,
            type_variables: FxHashMap::default(),
            item_level: 0,
            matches: Vec::new(),
            suspicions: Suspicions::default(),
            is_expansive: false,
        }
    }

    pub(super) fn finish(mut self) -> Checked {
        if self.checked.is_well_typed() {
            self.check_matched_tags();
        }
        self.settle_unbound();
        self.reword_weak();
        let findings = &mut self.checked.findings;
        findings.sort_by_key(|finding| finding.span.start);
        self.checked
    }

    /// Runs `check` on something that has its own type variables and its own first error.
    pub(super) fn unit<T>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> T) -> T {
        let was_spent = self.types.is_spent();
        self.errors = 0;
        self.item_level = self.types.level + 1;
        self.type_variables = FxHashMap::default();
        let result = self.at(span, check);
        self.analyse_matches();
        self.word_probed(span, None);
        let is_reported = |each: &Finding| each.kind == FindingKind::TypesTooLarge;
        if self.types.is_spent() && !was_spent && !self.checked.findings.iter().any(is_reported) {
            self.report(Finding::new(FindingKind::TypesTooLarge, span));
        }
        result
    }

    /// Runs `check` on a list of items or specifications, and then goes on with the current item.
    pub(super) fn aside<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (errors, item_level) = (self.errors, self.item_level);
        let (type_variables, matches) = (take(&mut self.type_variables), take(&mut self.matches));
        let components = take(&mut self.components);
        let result = check(self);
        (self.errors, self.item_level) = (errors, item_level);
        (self.type_variables, self.matches) = (type_variables, matches);
        self.components = components;
        result
    }

    /// The module that has what is defined here.
    pub(super) fn home(&self) -> Option<Module> {
        self.inside.last().copied()
    }

    pub(super) fn report(&mut self, finding: Finding) {
        self.checked.findings.push(finding);
    }

    /// Whether a type error would be reported now. Its words need working out only if so.
    pub(super) fn is_listening(&self) -> bool {
        self.errors == 0 && !self.types.is_spent()
    }

    /// Counts a type error, and gives its finding if it is the one to report.
    pub(super) fn error(&mut self, span: Span, message: impl Into<String>) -> Option<&mut Finding> {
        let is_listening = self.is_listening();
        self.errors += 1;
        let (message, types) = (message.into(), None);
        let finding = Finding::new(FindingKind::TypeError { message, types }, span);
        let findings = &mut self.checked.findings;
        findings.extend(is_listening.then_some(finding));
        findings.last_mut().filter(|_| is_listening)
    }

    pub(super) fn site(&self, span: Span) -> Option<Site> {
        let source = self.options.source;
        self.loading.is_none().then_some(Site { source, span })
    }

    /// Runs `check`, with `span` as the origin of the types that it makes.
    pub(super) fn at<T>(&mut self, span: Span, check: impl FnOnce(&mut Self) -> T) -> T {
        let here = self.site(span);
        let outer = replace(&mut self.types.here, here);
        let result = base::deeper(|| check(self));
        self.types.here = outer;
        result
    }

    /// Runs `check` one level up, so that what it makes can be generalised afterwards.
    pub(super) fn above<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.types.level += 1;
        let result = check(self);
        self.types.level -= 1;
        result
    }

    /// Runs `check`, then forgets whatever it brought into scope.
    pub(super) fn locally<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.scope.depth();
        let result = check(self);
        self.scope.leave(depth);
        result
    }

    /// Runs `check`, and tells whether what it checked is expansive, without passing that on.
    pub(super) fn apart<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let outer = take(&mut self.is_expansive);
        let result = check(self);
        (result, replace(&mut self.is_expansive, outer))
    }

    pub(super) fn bind(&mut self, variables: &[Bound]) {
        for Bound { name, ty } in variables {
            self.note_type(name.span, *ty);
            let site = Some((self.text, name.span));
            self.scope.add_variable(&name.text, *ty, site);
        }
    }

    /// A type without parameters.
    pub(super) fn basic(&mut self, declared: Declared) -> Ty {
        self.types.named(declared, &[])
    }
}
