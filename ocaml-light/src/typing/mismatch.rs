//! The words for finding another type than the one expected.

use base::closest;

use super::checker::Checker;
use super::expectation::{Call, Expected, Reason};
use super::polymorphism::Claim;
use super::scope::Kind;
use crate::Span;
use crate::finding::{FindingKind, Note, Site};
use crate::tree::{Expr, Label, Name, Pattern};
use crate::types::{Conflict, Head, Position, Printer, Trouble, Ty, Viewpoint};

/// The most bytes of a type that a message shows.
const ROOM: usize = 300;

/// What has the wrong type.
#[derive(Clone, Copy)]
pub(super) enum Culprit<'c> {
    Expr(&'c Expr),
    Pattern(&'c Pattern),
    /// A variable of the or-pattern at this place.
    Alternatives(&'c Name, Span),
    Operator(Span),
    Type(Span),
}

impl Culprit<'_> {
    pub(super) fn span(self) -> Span {
        match self {
            Self::Expr(expression) => expression.span,
            Self::Pattern(pattern) => pattern.span,
            Self::Alternatives(_, span) | Self::Operator(span) | Self::Type(span) => span,
        }
    }

    fn message(self, found: &str, expected: &str) -> String {
        match self {
            Self::Expr(_) => {
                format!("this expression has type `{found}`, but `{expected}` is expected")
            }
            Self::Pattern(_) => {
                format!("this pattern is for type `{found}`, but the value has type `{expected}`")
            }
            Self::Alternatives(name, _) => format!(
                "`{}` has type `{found}` in one alternative, but `{expected}` in another",
                name.text
            ),
            Self::Operator(_) => {
                format!("this operator has type `{found}`, but `{expected}` is expected")
            }
            Self::Type(_) => format!("this type is `{found}`, but `{expected}` is expected"),
        }
    }
}

impl<'c> Checker<'c> {
    /// Unifies the type of `culprit` with what is expected of it.
    pub(super) fn expect(&mut self, found: Ty, mut expected: Expected<'c>, culprit: Culprit<'c>) {
        if let Culprit::Expr(_) | Culprit::Pattern(_) = culprit {
            self.note_type(culprit.span(), found);
        }
        expected.ty = self.types.instantiate(expected.ty);
        match self.types.unify(found, expected.ty) {
            Ok(()) => {}
            Err(_) if !self.is_listening() => self.errors += 1,
            Err(conflict) => self.mismatch(found, expected, culprit, &conflict),
        }
    }

    /// Unifies two types that are written, or implied, at `span`.
    pub(super) fn equate(&mut self, found: Ty, expected: Ty, span: Span) {
        self.expect(found, expected.into(), Culprit::Type(span));
    }

    fn mismatch(
        &mut self,
        found: Ty,
        expected: Expected<'c>,
        culprit: Culprit<'c>,
        conflict: &Conflict,
    ) {
        let help = self.likely_cause(found, expected, culprit, conflict);
        let function = match expected.reason {
            Reason::Argument(call) => call.ty,
            _ => found,
        };
        let expansions = [conflict.found, conflict.expected].map(|ty| self.types.expand(ty));
        let [
            whole,
            wanted,
            part,
            wanted_part,
            function,
            meant,
            wanted_meant,
        ] = self.show_together([
            found,
            expected.ty,
            conflict.found,
            conflict.expected,
            function,
            expansions[0],
            expansions[1],
        ]);
        let mut remarks = Vec::from_iter(match &conflict.trouble {
            Trouble::Different if (&part, &wanted_part) == (&whole, &wanted) => None,
            Trouble::Different => Some(format!("they differ in `{part}` against `{wanted_part}`")),
            Trouble::Infinite => Some(format!(
                "`{part}` cannot be `{wanted_part}`, since no type can be a part of itself"
            )),
            Trouble::Escape(declared) => Some(format!(
                "the type `{}` would be used outside its scope",
                self.types[*declared].name
            )),
            Trouble::Tag(tag) => Some(format!("only one of them allows the tag {tag}")),
            Trouble::TagArgument(tag) => Some(format!("they disagree on what {tag} carries")),
            Trouble::NoCommonTag => Some("they have no tag in common".to_owned()),
        });
        let names = [(&part, meant), (&wanted_part, wanted_meant)].into_iter();
        let names = names.filter(|(name, meant)| *name != meant && !meant.contains("format6"));
        remarks.extend(names.map(|(name, meant)| format!("`{name}` is `{meant}`")));

        let mut notes = Vec::from_iter(remarks.into_iter().map(|text| Note { text, site: None }));
        notes.extend(self.reason_note(expected.reason, &wanted, &function));
        let own = self.site(culprit.span());
        let origins = [
            (
                conflict.expected,
                format!("`{wanted_part}` is expected because of this"),
            ),
            (conflict.found, format!("`{part}` comes from this")),
        ];
        for (ty, text) in origins {
            let shown = || notes.iter().map(|note| note.site).chain([own]).flatten();
            let is_news = |site: &Site| !shown().any(|other| overlap(*site, other));
            let site = self
                .types
                .origin(ty)
                .filter(|_| !self.types.is_flexible(ty))
                .filter(is_news);
            notes.extend(site.map(|site| Note {
                text,
                site: Some(site),
            }));
        }
        if let Some(finding) = self.error(culprit.span(), "") {
            finding.kind = FindingKind::TypeError {
                message: culprit.message(&whole, &wanted),
                types: Some((whole, wanted)),
            };
            (finding.notes, finding.help) = (notes, help);
        }
    }

    fn reason_note(&self, reason: Reason, expected: &str, function: &str) -> Option<Note> {
        let (text, span) = match reason {
            Reason::None => return None,
            Reason::Annotation(span) => ("expected because of this annotation".into(), Some(span)),
            Reason::Argument(Call { name: None, .. }) => return None,
            Reason::Argument(Call {
                name: Some(name),
                span,
                ..
            }) => (
                format!("`{}` has type `{function}` here", name.text()),
                Some(span),
            ),
            Reason::Field(span) => (
                format!("`{expected}` is expected because of this field"),
                Some(span),
            ),
            Reason::Subject(span) => ("this is the value that is matched".into(), Some(span)),
            Reason::NoElse => ("an `if` without `else` must give `unit`".into(), None),
            Reason::Rule(what) => (format!("{what} must have type `{expected}`"), None),
        };
        let site = span.and_then(|span| self.site(span));
        Some(Note { text, site })
    }

    /// Reports a function that has no parameter for `extra`, after `count` arguments.
    pub(super) fn over_applied(&mut self, call: Call<'c>, count: usize, extra: &Expr) {
        if !self.is_listening() {
            return self.errors += 1;
        }
        let (ty, site) = (self.show(call.ty), self.site(extra.span));
        let is_function = matches!(self.types.head(call.ty), Some(Head::Arrow(_)));
        let message = match is_function {
            true => format!("this function has type `{ty}`, and is given too many arguments"),
            false => format!("this expression has type `{ty}`, so it cannot be applied"),
        };
        let help = self.cause_of_surplus(call, count, extra);
        if let Some(finding) = self.error(call.span, message) {
            finding.note("it has no parameter for this", site);
            finding.help = help;
        }
    }

    /// Reports an argument, after `count` others, for whose label or lack of one there is no parameter.
    pub(super) fn mislabelled(
        &mut self,
        call: Call<'c>,
        label: &Label,
        extra: &Expr,
        count: usize,
    ) {
        let labels = self.labels_of(call.ty).0;
        if labels.is_empty() || !self.is_listening() {
            return self.over_applied(call, count, extra);
        }
        let (mark, name) = (if label.is_optional() { '?' } else { '~' }, label.name());
        let others = labels
            .iter()
            .map(Label::name)
            .filter(|it| !it.is_empty() && *it != name);
        let (message, help) = match label {
            Label::None => (
                "this argument needs a label".to_owned(),
                Some("labels may be left out only where a function gets all its arguments".into()),
            ),
            _ => (
                format!("the function has no parameter left for `{mark}{name}`"),
                closest(name, others).map(|close| format!("did you mean `{mark}{close}`?")),
            ),
        };
        let (ty, site) = (self.show(call.ty), self.site(call.span));
        if let Some(finding) = self.error(extra.span, message) {
            finding.note(format!("the function has type `{ty}`"), site);
            finding.help = help;
        }
    }

    /// The types as a message shows them, with one name for each variable.
    pub(super) fn show_together<const N: usize>(&self, types: [Ty; N]) -> [String; N] {
        self.with_printer(&types, |printer| {
            types.map(|ty| printer.show(ty, Position::Alone))
        })
    }

    pub(super) fn show(&self, ty: Ty) -> String {
        let [text] = self.show_together([ty]);
        text
    }

    pub(super) fn show_scheme(&self, claim: &Claim) -> String {
        self.with_printer(&[claim.scheme], |printer| {
            printer.scheme(&claim.quantified, claim.scheme)
        })
    }

    fn with_printer<T>(&self, roots: &[Ty], print: impl FnOnce(&mut Printer) -> T) -> T {
        let meaning = |name: &str| {
            let entry = self.library.entries(self.scope, Kind::Type, name).next();
            entry.map(|entry| entry.declared)
        };
        // The words of an error that is not reported should cost nothing.
        let (roots, room) = if self.is_listening() {
            (roots, ROOM)
        } else {
            (&[][..], 0)
        };
        let viewpoint = Viewpoint {
            meaning: &meaning,
            inside: &self.inside,
        };
        print(&mut Printer::new(self.types, roots, viewpoint, None, room))
    }
}

fn overlap(ours: Site, theirs: Site) -> bool {
    ours.source == theirs.source
        && ours.span.start < theirs.span.end
        && theirs.span.start < ours.span.end
}
