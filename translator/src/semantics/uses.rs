//! How the right-hand sides of a `let rec` use the variables that it defines.
//!
//! The method is that of Reynaud, Scherer and Yallop (*A practical mode system for recursive
//! definitions*, 2021). Each use has a [`Mode`], which is composed from the forms around it. In
//!
//! ```text
//! let rec h = let k = h in fun n -> k n
//! ```
//!
//! `h` is the value of `k`, and `k` is only kept by a function, so nothing looks into `h`.
//!
//! The translation notes each use as it resolves the name. Afterwards one walk goes through the
//! forms that pass values on, and takes any other form to inspect all that it uses.

use funcons::Term;
use ocaml_light::syntax::case_variables;
use ocaml_light::syntax::{Binding, Case, Expr, ExprKind, Path, Pattern, PatternKind, Span};
use rustc_hash::FxHashMap;

use super::Translator;
use super::definitions::unannotated;
use crate::erasure::{form, values};
use crate::library::spelling;
use crate::terms::{bound, else_, funcon, id};

/// What becomes of a variable's value, from the least demanding.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mode {
    Discarded,
    /// It is needed only inside a function or `lazy`.
    Delayed,
    /// It is made a part of data.
    Stored,
    /// It is the result.
    Returned,
    Inspected,
}

impl Mode {
    /// The mode of a use in an expression that is itself used in this mode.
    fn of(self, inner: Self) -> Self {
        match (self, inner) {
            (Self::Inspected | Self::Delayed, _) => self,
            (_, Self::Inspected) => inner,
            _ => self.min(inner),
        }
    }
}

/// The site of the library's `ref`, which no source defines.
const LIBRARY_REF: u32 = u32::MAX;

/// A mention of a variable.
#[derive(Clone, Copy)]
pub(super) struct Use {
    /// Where the variable's name starts in its definition.
    pub(super) site: u32,
    pub(super) span: Span,
    /// How many functions and `lazy`s enclose it.
    pub(super) delays: usize,
}

/// The uses, so far, of the variables defined in or by the enclosing `let rec`s.
#[derive(Default)]
pub(super) struct Uses {
    /// Where the outermost of them starts.
    oldest: Option<u32>,
    noted: Vec<Use>,
    /// The variables whose `let rec` is being translated, by their sites.
    pub(super) recursive: FxHashMap<u32, Recursive>,
}

pub(super) struct Recursive {
    pub(super) id: String,
    /// If not all its definitions are functions: how many delays enclose the `let rec`.
    pub(super) pending: Option<usize>,
}

impl Translator<'_> {
    /// Runs `translate`, and gives its uses of the variables from the offset `oldest` on, in order.
    pub(super) fn noting_uses<T>(
        &mut self,
        oldest: u32,
        translate: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<Use>) {
        let (outer, earlier) = (self.uses.oldest, self.uses.noted.len());
        self.uses.oldest.get_or_insert(oldest);
        let translated = translate(self);
        let mut uses = self.uses.noted[earlier..].to_vec();
        uses.sort_by_key(|used| used.span.start);
        if outer.is_none() {
            self.uses.oldest = None;
            self.uses.noted.clear();
        }
        (translated, uses)
    }

    /// Notes a use of the library's `ref`, as opposed to a variable of that name.
    pub(super) fn use_library_ref(&mut self, span: Span) {
        let (site, delays) = (LIBRARY_REF, self.delays);
        if self.uses.oldest.is_some() {
            self.uses.noted.push(Use { site, span, delays });
        }
    }

    /// The term for a use of the variable that is bound at `site`.
    pub(super) fn use_variable(&mut self, path: &Path, site: u32) -> Term {
        if self.uses.oldest.is_some_and(|oldest| oldest <= site) {
            let (span, delays) = (path.span, self.delays);
            self.uses.noted.push(Use { site, span, delays });
        }
        match self.uses.recursive.get(&site) {
            Some(Recursive {
                id,
                pending: Some(delays),
            }) if *delays < self.delays => once_defined(bound(id), &path.name),
            Some(Recursive { id, .. }) => bound(id),
            None => bound(&spelling(&path.name)),
        }
    }
}

/// `lookup` fails until `recursive` has set the variable's link, and no `else` may handle that.
pub(super) fn once_defined(lookup: Term, name: &str) -> Term {
    else_(
        [lookup],
        funcon("ocaml-light-used-too-early", [id(&spelling(name))]),
    )
}

/// The mode of each of the `uses` in `expr`.
pub(super) fn modes(expr: &Expr, uses: &[Use]) -> Vec<Mode> {
    let whole = Context {
        owner: 0,
        mode: Mode::Returned,
    };
    let mut flows = Flows {
        uses,
        contexts: vec![whole.within(Mode::Inspected); uses.len()],
        definitions: vec![Vec::new()],
        variables: FxHashMap::default(),
        pending: vec![(expr, whole)],
    };
    while let Some((expr, context)) = flows.pending.pop() {
        flows.visit(expr, context);
    }
    flows.solve()
}

/// A place in the whole expression, number 0, or in the value of a local definition.
#[derive(Clone, Copy)]
struct Context {
    owner: usize,
    /// The mode of the place, if its owner is returned.
    mode: Mode,
}

impl Context {
    fn within(self, inner: Mode) -> Self {
        Self {
            mode: self.mode.of(inner),
            ..self
        }
    }
}

struct Flows<'a> {
    uses: &'a [Use],
    /// Where each of them stands.
    contexts: Vec<Context>,
    /// For each owner: the local definitions that it evaluates or uses, and how.
    definitions: Vec<Vec<(usize, Mode)>>,
    /// The definition of each local variable, by its site.
    variables: FxHashMap<u32, usize>,
    pending: Vec<(&'a Expr, Context)>,
}

impl<'a> Flows<'a> {
    fn visit(&mut self, expr: &'a Expr, context: Context) {
        let (stored, inspected) = (
            context.within(Mode::Stored),
            context.within(Mode::Inspected),
        );
        match form(expr) {
            ExprKind::Var(_) => self.place(expr, context),
            ExprKind::Fun(..) | ExprKind::Function(_) | ExprKind::Lazy(_) => {
                self.place(expr, context.within(Mode::Delayed));
            }

            ExprKind::Tuple(parts) | ExprKind::List(parts) | ExprKind::Array(parts) => {
                self.queue(parts, stored);
            }
            ExprKind::Apply(_, parts) if is_new_reference(expr, self.uses) => {
                self.queue(values(parts), stored)
            }
            ExprKind::Cons(head, tail) => self.queue([&**head, tail], stored),
            ExprKind::Construct(_, part) | ExprKind::Variant(_, part) => {
                self.queue(part.as_deref(), stored);
            }
            ExprKind::Record { base, fields } => {
                self.queue(base.as_deref(), inspected);
                self.queue(fields.iter().map(|field| &field.value), stored);
            }

            ExprKind::Annotated(inner, _)
            | ExprKind::Coerce(inner, _)
            | ExprKind::LetException(_, inner)
            | ExprKind::Open(_, inner) => self.queue([&**inner], context),
            ExprKind::LetModule(_, body) => {
                self.place(expr, inspected);
                self.queue([&**body], context);
            }
            ExprKind::Sequence(steps) => {
                self.queue(steps.iter().rev().skip(1), context.within(Mode::Discarded));
                self.queue(steps.last(), context);
            }
            ExprKind::Let(definition, body) => {
                for Binding { pattern, value, .. } in &definition.bindings {
                    self.define([pattern], value, context);
                }
                self.queue([&**body], context);
            }
            ExprKind::If(condition, yes, no) => {
                self.queue([&**condition], inspected);
                self.queue([&**yes].into_iter().chain(no.as_deref()), context);
            }
            ExprKind::Match(subject, cases) => {
                self.define(cases.iter().map(|case| &case.pattern), subject, context);
                self.cases(cases, context);
            }
            ExprKind::Try(body, cases) => {
                self.queue([&**body], context);
                self.cases(cases, context);
            }
            _ => self.place(expr, inspected),
        }
    }

    fn queue(&mut self, exprs: impl IntoIterator<Item = &'a Expr>, context: Context) {
        self.pending
            .extend(exprs.into_iter().map(|expr| (expr, context)));
    }

    fn cases(&mut self, cases: &'a [Case], context: Context) {
        let guards = cases.iter().filter_map(|case| case.guard.as_ref());
        self.queue(guards, context.within(Mode::Inspected));
        self.queue(cases.iter().map(|case| &case.body), context);
    }

    /// Gives all the uses in `expr` one context.
    fn place(&mut self, expr: &Expr, context: Context) {
        let before = |offset| self.uses.partition_point(|used| used.span.start < offset);
        let (first, end) = (before(expr.span.start), before(expr.span.end));
        self.contexts[first..end.max(first)].fill(context);
    }

    /// Notes that `value` is matched to the `patterns`.
    fn define(
        &mut self,
        patterns: impl IntoIterator<Item = &'a Pattern>,
        value: &'a Expr,
        context: Context,
    ) {
        let owner = self.definitions.len();
        self.definitions.push(Vec::new());
        for pattern in patterns {
            let mode = match only_names(pattern) {
                true => Mode::Discarded,
                false => Mode::Inspected,
            };
            self.definitions[context.owner].push((owner, context.mode.of(mode)));
            let names = case_variables(pattern).unwrap_or_default();
            self.variables
                .extend(names.iter().map(|name| (name.span.start, owner)));
        }
        self.queue(
            [value],
            Context {
                owner,
                mode: Mode::Returned,
            },
        );
    }

    /// Raises the mode of each local definition to that of its most demanding use.
    fn solve(mut self) -> Vec<Mode> {
        for (used, context) in self.uses.iter().zip(&self.contexts) {
            if let Some(&definition) = self.variables.get(&used.site) {
                self.definitions[context.owner].push((definition, context.mode));
            }
        }
        let mut modes = vec![None; self.definitions.len()];
        let mut pending = vec![(0, Mode::Returned)];
        while let Some((owner, mode)) = pending.pop() {
            // A definition is evaluated at once, even if only a function keeps its value.
            let mode = if mode == Mode::Delayed {
                Mode::Stored
            } else {
                mode
            };
            if modes[owner] < Some(mode) {
                modes[owner] = Some(mode);
                let inside = self.definitions[owner].iter();
                pending.extend(inside.map(|&(definition, inner)| (definition, mode.of(inner))));
            }
        }
        let of_owner = |context: &Context| modes[context.owner].unwrap_or(Mode::Inspected);
        Vec::from_iter(
            self.contexts
                .iter()
                .map(|context| of_owner(context).of(context.mode)),
        )
    }
}

/// Whether `expr` is `ref E`, which OCaml counts as building a record.
pub(super) fn is_new_reference(expr: &Expr, uses: &[Use]) -> bool {
    let ExprKind::Apply(function, arguments) = form(expr) else {
        return false;
    };
    let mut function = &**function;
    while let ExprKind::Annotated(inner, _) = form(function) {
        function = inner;
    }
    arguments.len() == 1
        && matches!(form(function), ExprKind::Var(path) if site_of(path, uses) == Some(LIBRARY_REF))
}

/// The site of what `path` names, if it is one of the `uses`.
pub(super) fn site_of(path: &Path, uses: &[Use]) -> Option<u32> {
    let found = uses.binary_search_by_key(&path.span.start, |used| used.span.start);
    Some(uses[found.ok()?].site)
}

/// Whether matching a pattern leaves the value unread.
fn only_names(mut pattern: &Pattern) -> bool {
    while let PatternKind::Alias(inner, _) = &unannotated(pattern).kind {
        pattern = inner;
    }
    matches!(
        unannotated(pattern).kind,
        PatternKind::Any | PatternKind::Var(_)
    )
}
