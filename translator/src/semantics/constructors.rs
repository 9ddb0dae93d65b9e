//! `constr-name`: the tag of the variants that each constructor builds.

use std::rc::Rc;

use funcons::Term;
use ocaml_light::syntax::{Constant, Name, Path, Span};
use ocaml_light::typing::{Choice, Declaration};
use rustc_hash::FxHashMap;

use super::components::components;
use super::constants::value;
use super::modules::in_variable;
use super::{Result, Sharing, Translator};
use crate::ErrorKind;
use crate::library::Predefined;
use crate::runtime::{ABSTRACT_SUFFIX, LOCAL_SUFFIX};
use crate::terms::{
    apply, bound, case_match, constant_variant, else_, empty_map, fail, funcon, function_closure,
    given, if_true_else, match_, named, pattern_bind, pattern_closure, record_select, tuple,
    variant,
};

#[derive(Clone)]
pub(super) struct Constructor {
    pub(super) tag: String,
    /// The number of arguments in its declaration.
    pub(super) arity: usize,
    /// Whether a module of the library declares it, so that no identifier is bound to it.
    is_from_library: bool,
    /// If only a run can tell which exception it is: the module that has it, and its name there.
    holder: Option<(Term, Rc<str>)>,
}

/// The field of a module with an exception's value, which is a function if it takes an argument.
fn value_field(name: &str) -> String {
    format!("exception {name}")
}

/// The field with its [matcher](Constructor::matcher).
fn matcher_field(name: &str) -> String {
    format!("argument of {name}")
}

impl Constructor {
    pub(super) fn has_argument(&self) -> bool {
        self.arity > 0
    }

    fn is_local(&self) -> bool {
        self.tag.ends_with(LOCAL_SUFFIX)
    }

    fn is_generative(&self) -> bool {
        self.is_local() || self.holder.is_some()
    }

    fn held(&self, field: fn(&str) -> String) -> Option<Term> {
        let (module, name) = self.holder.as_ref()?;
        Some(record_select(module.clone(), &field(name)))
    }

    /// What it stands for by itself: a constant or a function.
    pub(super) fn value(&self) -> Term {
        match self.has_argument() && self.holder.is_none() {
            true => function_closure(self.build(given())),
            false => self.constant(),
        }
    }

    /// The pattern for what it builds from a value that matches `payload`.
    ///
    /// Where a run must say which exception it is, that is a test of the given value, so that the
    /// rest of the match still has a decision tree.
    fn pattern(&self, payload: Term) -> Term {
        if !self.is_generative() {
            return self.build(payload);
        }
        let is_equal = |left, right| funcon("is-equal", [left, right]);
        let (test, bindings) = if self.has_argument() {
            let argument = || apply(self.matcher(), given());
            let is_other = is_equal(argument(), constant_variant("None"));
            (
                funcon("not", [is_other]),
                match_(funcon("variant-value", [argument()]), payload),
            )
        } else {
            (is_equal(given(), self.constant()), empty_map())
        };
        pattern_closure(if_true_else(test, bindings, fail()))
    }

    /// The function that gives `Some` of its argument, or `None` for another exception.
    fn matcher(&self) -> Term {
        self.held(matcher_field).unwrap_or_else(|| {
            let case = case_match(
                self.build(pattern_bind("argument")),
                variant("Some", bound("argument")),
            );
            function_closure(else_([case], constant_variant("None")))
        })
    }

    /// The fields of a module that has this exception by this name.
    pub(super) fn fields(&self, name: &str) -> Vec<(String, Term)> {
        let matcher = (self.has_argument()).then(|| (matcher_field(name), self.matcher()));
        [(value_field(name), self.value())]
            .into_iter()
            .chain(matcher)
            .collect()
    }

    /// The variant that it builds from `payload`. That serves as a pattern too, unless it is held.
    pub(super) fn build(&self, payload: Term) -> Term {
        if let Some(value) = self.held(value_field) {
            return if self.has_argument() {
                apply(value, payload)
            } else {
                value
            };
        }
        match (self.is_local(), self.has_argument()) {
            (false, _) => variant(&self.tag, payload),
            (true, true) => variant(&self.tag, tuple([bound(&self.tag), payload])),
            (true, false) => self.constant(),
        }
    }

    pub(super) fn constant(&self) -> Term {
        if let Some(value) = self.held(value_field) {
            return value;
        }
        match self.is_local() {
            true => variant(&self.tag, bound(&self.tag)),
            false => constant_variant(&self.tag),
        }
    }
}

/// Gives each definition of an exception a tag of its own: `E`, `E/2`, `E/3`.
#[derive(Clone, Default)]
pub(super) struct ExceptionTags(FxHashMap<String, usize>);

impl ExceptionTags {
    /// Each evaluation of a generative one makes another, and binds the tag to its identity.
    pub(super) fn fresh(&mut self, name: &str, is_generative: bool) -> String {
        // `exception Error` shares the tag of `result`'s constructor, as types share theirs.
        let is_predefined =
            Predefined::named(name).is_some_and(|known| known.is_exception() && known.tag == name);
        let count = self
            .0
            .entry(name.to_owned())
            .or_insert(is_predefined.into());
        *count += 1;
        match *count {
            count if is_generative => format!("{name}/{count}{LOCAL_SUFFIX}"),
            1 => name.to_owned(),
            count => format!("{name}/{count}"),
        }
    }
}

/// `` `A `` or `` `A payload ``, as a value or as a pattern.
pub(super) fn polymorphic_variant(name: &Name, payload: Option<Term>) -> Term {
    let tag = format!("`{}", name.text);
    match payload {
        Some(payload) => variant(&tag, payload),
        None => constant_variant(&tag),
    }
}

impl Translator<'_> {
    pub(super) fn constructor_of(&self, owner: &Declaration, index: usize) -> Constructor {
        let tag = self.memory.representations.id(owner, index);
        let is_abstract =
            self.library.is_some() && owner.module().is_none() && !owner.is_exception();
        Constructor {
            is_from_library: owner.module().is_some() && tag.contains('.'),
            tag: if is_abstract {
                tag + ABSTRACT_SUFFIX
            } else {
                tag
            },
            arity: owner.members()[index].arity,
            holder: None,
        }
    }

    pub(super) fn chosen_constructor(&self, choice: &Choice) -> Constructor {
        Constructor {
            holder: (choice.holder.as_ref())
                .map(|(address, name)| (in_variable(address), name.clone())),
            ..self.constructor_of(&choice.owner, choice.index)
        }
    }

    /// The constructor that `path` means, unless it is undeclared.
    pub(super) fn constructor(&self, path: &Path) -> Option<Constructor> {
        Some(self.chosen_constructor(self.names.constructor(path.span)?))
    }

    /// The program's own `[]`, `::`, `()`, `true` or `false`, unless the predefined one will do.
    fn own(&self, choice: Option<&Choice>) -> Option<Constructor> {
        let choice = choice?;
        let mut members = choice.owner.members().iter();
        let will_do = match self.sharing {
            Sharing::Alike => false,
            Sharing::Compatible => members.all(|it| matches!(&*it.name, "true" | "false" | "()")),
            Sharing::All => true,
        };
        if will_do || choice.owner.is_like_list() {
            return None;
        }
        Some(self.constructor_of(&choice.owner, choice.index))
    }

    /// `value[[ C ]]` for the constant at `span`.
    pub(super) fn constant(&self, constant: &Constant, span: Span) -> Term {
        let own = self.own(self.names.constructor(span));
        own.map_or_else(|| value(constant), |own| own.constant())
    }

    /// The `::` after `head`, if it is the program's own.
    pub(super) fn own_cons(&self, head: Span) -> Option<Constructor> {
        self.own(self.names.cell(head))
    }

    /// Whether the list at `span`, whose elements are at `heads`, is one of the predefined type.
    pub(super) fn is_plain_list(&self, heads: &[Span], span: Span) -> bool {
        self.own(self.names.constructor(span)).is_none()
            && heads.iter().all(|&head| self.own_cons(head).is_none())
    }

    /// That list as one `cell` after another, each given the program's own `::` if it has that.
    pub(super) fn cells(
        &self,
        heads: &[Span],
        terms: Vec<Term>,
        span: Span,
        cell: impl Fn(Option<Constructor>, Term, Term) -> Term,
    ) -> Term {
        let nil = self.own(self.names.constructor(span));
        let nil = nil.map_or_else(|| named("nil"), |nil| nil.constant());
        let cells = heads.iter().zip(terms);
        cells.rfold(nil, |tail, (&at, head)| cell(self.own_cons(at), head, tail))
    }

    /// `value[[ CSTR ]]`, or `None` where the constructor takes an argument.
    pub(super) fn constant_constructor(&mut self, path: &Path) -> Option<Term> {
        let is_in_program = path.modules.is_empty() && self.library.is_none();
        // Only the latest constructor of the program's own scope is bound to its name.
        let is_latest = self
            .names
            .constructor(path.span)
            .is_some_and(|choice| choice.is_latest);
        Some(match self.constructor(path) {
            Some(found) if found.has_argument() => return None,
            Some(found) if is_in_program && is_latest && !found.is_from_library => {
                bound(&path.name)
            }
            Some(found) => found.constant(),
            None if is_in_program => {
                self.undeclared.insert(path.name.clone());
                bound(&path.name)
            }
            None => constant_variant(&path.name),
        })
    }

    /// `value[[ CSTR ]]`, where the constructor may not stand for a function.
    pub(super) fn bare_constructor(&mut self, path: &Path) -> Result {
        self.constant_constructor(path)
            .ok_or_else(|| self.error(ErrorKind::MissingArgument(path.to_string()), path.span))
    }

    /// The same, as a pattern.
    pub(super) fn constant_pattern(&mut self, path: &Path) -> Result {
        let value = self.bare_constructor(path)?;
        let generative = self.constructor(path).filter(Constructor::is_generative);
        Ok(generative.map_or(value, |exception| exception.pattern(named("pattern-any"))))
    }

    /// `variant(constr-name[[ CSTR ]], payload)`
    pub(super) fn applied_constructor(&self, path: &Path, payload: Term) -> Result {
        self.with_payload(path, payload, Constructor::build)
    }

    /// The same, where `payload` is a pattern.
    pub(super) fn constructor_pattern(&self, path: &Path, payload: Term) -> Result {
        self.with_payload(path, payload, Constructor::pattern)
    }

    fn with_payload(
        &self,
        path: &Path,
        payload: Term,
        build: fn(&Constructor, Term) -> Term,
    ) -> Result {
        let Some(constructor) = self.constructor(path) else {
            return Ok(variant(&path.name, payload));
        };
        // OCaml allows the pattern `C _` whatever `C` carries.
        let is_wildcard = payload.head() == Some("pattern-any".into());
        let kind = match (constructor.arity, components(&payload).map(<[Term]>::len)) {
            (0, _) if !is_wildcard => ErrorKind::UnexpectedArgument(path.to_string()),
            (expected @ 2.., Some(found)) if found != expected && !constructor.is_from_library => {
                ErrorKind::ArgumentCount {
                    name: path.to_string(),
                    expected,
                    found,
                }
            }
            _ => return Ok(build(&constructor, payload)),
        };
        Err(self.error(kind, path.span))
    }
}
