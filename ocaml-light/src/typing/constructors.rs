//! Which constructor a name means: that of the expected type if one is known, or else the latest.

use std::rc::Rc;

use base::closest;

use super::causes::NEGATIVE;
use super::checker::Checker;
use super::names::Written;
use super::resolution::{Choice, Namespace};
use super::scope::{Entry, Kind};
use super::structure::Contents;
use crate::Span;
use crate::tree::Constant;
use crate::types::{Declaration, Declared, Form, Ty, predefined};

/// What is written after a constructor.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Given {
    Nothing,
    /// The pattern `_`, which suits any constructor.
    Wildcard,
    One,
    Tuple(usize),
}

impl Given {
    pub(super) fn suits(self, arity: usize) -> bool {
        match self {
            Self::Nothing => arity == 0,
            Self::Wildcard => true,
            Self::One => arity == 1,
            Self::Tuple(length) => arity == 1 || arity == length,
        }
    }

    /// Whether the program can run, where it passes several arguments as one tuple.
    fn is_usable(self, arity: usize) -> bool {
        self.suits(arity) || (self == Self::One && arity > 1)
    }
}

pub(super) const CONS: &str = "::";
pub(super) const NIL: &str = "[]";

/// The name of the constructor that a constant is, if it is one.
pub(super) fn constructor_name(constant: &Constant) -> Option<&'static str> {
    match constant {
        Constant::Bool(true) => Some("true"),
        Constant::Bool(false) => Some("false"),
        Constant::Unit => Some("()"),
        _ => None,
    }
}

impl Checker<'_> {
    /// The declaration in some source that first has the members of `declared`.
    pub(super) fn source_of(&self, declared: Declared) -> &Rc<Declaration> {
        &self.types[self.types[self.types[declared].original].written]
    }

    pub(super) fn choice(&self, entry: Entry, is_latest: bool) -> Choice {
        Choice {
            owner: self.source_of(entry.declared).clone(),
            holder: self.holder(entry.declared),
            index: entry.index,
            is_latest,
        }
    }

    /// The first meaning of a constructor or field that passes `test`, from the innermost.
    pub(super) fn find_entry(
        &mut self,
        kind: Kind,
        written: Written,
        test: impl Fn(&Self, Entry) -> bool,
    ) -> Option<Entry> {
        let passes = |this: &Self, entry: &Entry| test(this, *entry);
        if written.modules.is_empty() {
            let mut entries = self.library.entries(self.scope, kind, written.name);
            return entries.find(|entry| passes(self, entry));
        }
        let module = self.find_module(written.modules)?;
        let structure = self.structure(module);
        let mut entries = structure.scope.entries(kind, written.name);
        entries.find(|entry| passes(self, entry))
    }

    /// The member of `declared` that has this name, as re-exported by `latest` if that is one.
    pub(super) fn member_of(
        &self,
        declared: Declared,
        name: &str,
        latest: Option<Entry>,
    ) -> Option<Entry> {
        let original = self.types[declared].original;
        let repeated = latest.filter(|entry| self.types[entry.declared].original == original);
        repeated.or_else(|| Some(Entry::own(declared, self.types[declared].position(name)?)))
    }

    /// Resolves a constructor that is to have the type `expected`, and checks what it is given.
    ///
    /// `whole` is the expression or pattern that it heads. There is none if it is undeclared.
    pub(super) fn constructor(
        &mut self,
        written: Written,
        given: Given,
        expected: Option<Ty>,
        whole: Span,
    ) -> Option<Entry> {
        let latest = self.find_entry(Kind::Constructor, written, |_, _| true);
        let declared = expected.and_then(|expected| self.types.declared(expected));
        let by_type = match declared.filter(|_| written.modules.is_empty()) {
            Some(declared) if self.types[declared].form == Form::Extensible => {
                self.find_entry(Kind::Constructor, written, |this, entry| {
                    let found = &this.types[entry.declared];
                    found.is_exception() && this.types[found.extended].original == declared
                })
            }
            Some(declared) if self.types[declared].form == Form::Variant => {
                self.member_of(declared, written.name, latest)
            }
            _ => None,
        };
        let Some(mut entry) = by_type.or(latest).or_else(|| self.misqualified(written)) else {
            self.undeclared_constructor(written);
            return None;
        };
        let arity =
            |this: &Self, entry: Entry| this.types[entry.declared].members[entry.index].arity;
        if !given.suits(arity(self, entry)) {
            self.wrong_arity(written, given, arity(self, entry), whole);
            let is_usable = |this: &Self, entry| given.is_usable(arity(this, entry));
            entry = (self.find_entry(Kind::Constructor, written, is_usable)).unwrap_or(entry);
        }
        self.record_constructor(written, entry);
        Some(entry)
    }

    /// A predefined constructor that is written as a member of a module.
    fn misqualified(&mut self, written: Written) -> Option<Entry> {
        let module = self.find_module(written.modules)?;
        matches!(self.modules[module].contents, Contents::Library(_)).then_some(())?;
        let is_predefined = |this: &Self, entry: Entry| {
            let declaration = &this.types[entry.declared];
            declaration.module.is_some() && !declaration.is_qualified()
        };
        let bare = Written::bare(written.name, written.span);
        let entry = self.find_entry(Kind::Constructor, bare, is_predefined)?;
        self.error(
            written.span,
            format!("unbound constructor `{}`", written.text()),
        );
        Some(entry)
    }

    fn undeclared_constructor(
        &mut self,
        Written {
            modules,
            name,
            span,
        }: Written,
    ) {
        self.checked.names.has_undeclared = true;
        if !modules.is_empty() {
            let Some(module) = self.module(modules, span) else {
                return;
            };
            let (structure, qualifier) = (self.structure(module), modules.join("."));
            let close = closest(name, structure.scope.names(Kind::Constructor));
            let close = close.map(|close| format!("{qualifier}.{close}"));
            if !self.options.is_lenient
                || !matches!(self.modules[module].contents, Contents::Library(_))
            {
                self.report_unbound(
                    Namespace::Constructor,
                    &format!("{qualifier}.{name}"),
                    span,
                    |_| close,
                );
            }
        } else if !self.options.is_lenient {
            self.report_unbound(Namespace::Constructor, name, span, |this| {
                closest(name, this.library.constructor_names(this.scope)).map(str::to_owned)
            });
        }
    }

    fn wrong_arity(&mut self, written: Written, given: Given, arity: usize, whole: Span) {
        let count = |count| match count {
            0 => "no argument".to_owned(),
            1 => "1 argument".to_owned(),
            _ => format!("{count} arguments"),
        };
        let found = match given {
            Given::Nothing => "none".to_owned(),
            Given::Wildcard | Given::One => "1".to_owned(),
            Given::Tuple(length) => length.to_string(),
        };
        let (name, wanted) = (written.text(), count(arity));
        let message = format!("the constructor `{name}` expects {wanted}, but is given {found}");
        let is_minuend = self.suspicions.is_minuend(whole);
        if let Some(finding) = self.error(whole, message) {
            finding.help = match given {
                Given::Nothing if is_minuend => Some(NEGATIVE.into()),
                Given::Nothing => Some(format!(
                    "a constructor is not a function; write `fun x -> {name} x` to pass it as one"
                )),
                Given::One if arity > 1 => Some("write out the tuple of its arguments".into()),
                _ => None,
            };
        }
    }

    fn record_constructor(&mut self, written: Written, entry: Entry) {
        let original = self.types[entry.declared].original;
        if self.loading.is_some()
            || [predefined::LIST, predefined::BOOL, predefined::UNIT].contains(&original)
        {
            return;
        }
        let all = self
            .library
            .entries(self.scope, Kind::Constructor, written.name);
        let unopened = all.into_iter().find(|entry| !entry.is_opened);
        let is_latest = written.modules.is_empty()
            && unopened.is_some_and(|latest| self.types[latest.declared].original == original);
        let choice = self.choice(entry, is_latest);
        match written.name {
            CONS => self.checked.names.cells.insert(written.span, choice),
            _ => self.checked.names.constructors.insert(written.span, choice),
        };
    }
}
