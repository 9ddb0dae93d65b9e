//! One arm for each form of pattern. Checking a pattern also reduces it for the analysis.

use std::mem::{swap, take};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::annotations::spell_tag;
use super::checker::Checker;
use super::constructors::constructor_name;
use super::expectation::{Expected, Reason};
use super::mismatch::Culprit;
use super::names::Written;
use crate::Span;
use crate::matching::{Alternative, Constructor, PatId, PatKind, Pats};
use crate::tree::{Constant, Name, Path, Pattern, PatternKind, Type};
use crate::types::{Head, Row, Shape, Tag, Ty, predefined};

/// A variable that a pattern binds.
#[derive(Clone, Copy)]
pub(super) struct Bound<'c> {
    pub(super) name: &'c Name,
    pub(super) ty: Ty,
}

/// A tag in a pattern, with the type of the values that it is matched to.
#[derive(Clone)]
pub(super) struct MatchedTag {
    pub(super) name: Rc<str>,
    pub(super) ty: Ty,
    pub(super) span: Span,
}

/// What the patterns of one match have come to so far.
pub(super) struct Matcher<'c> {
    pub(super) pats: Pats,
    /// A `match` is really two: this has what follows `exception`.
    pub(super) exception_pats: Pats,
    /// The variables of the current case.
    pub(super) variables: Vec<Bound<'c>>,
    pub(super) tags: Vec<MatchedTag>,
    /// The patterns that have an annotation, with that.
    pub(super) annotated: FxHashMap<PatId, &'c Type>,
    pub(super) earlier_errors: usize,
    /// The first node made for this match.
    pub(super) first_type: Ty,
}

impl Matcher<'_> {
    pub(super) fn new(checker: &Checker) -> Self {
        Self {
            pats: Pats::default(),
            exception_pats: Pats::default(),
            variables: Vec::new(),
            tags: Vec::new(),
            annotated: FxHashMap::default(),
            earlier_errors: checker.errors,
            first_type: checker.types.next(),
        }
    }
}

/// The alternatives of a case that are for a value, and those that are for an exception.
#[derive(Default)]
pub(super) struct Outcomes {
    pub(super) value: Option<PatId>,
    pub(super) exception: Option<PatId>,
}

impl<'c> Checker<'c> {
    pub(super) fn pattern(
        &mut self,
        matcher: &mut Matcher<'c>,
        pattern: &'c Pattern,
        expected: Expected<'c>,
    ) -> PatId {
        let value = self.case_pattern(matcher, pattern, expected).value;
        value.unwrap_or_else(|| {
            matcher
                .pats
                .add(PatKind::Any, expected.ty, pattern.span, self.types)
        })
    }

    pub(super) fn case_pattern(
        &mut self,
        matcher: &mut Matcher<'c>,
        pattern: &'c Pattern,
        expected: Expected<'c>,
    ) -> Outcomes {
        let outcomes = self.at(pattern.span, |this| match &pattern.kind {
            PatternKind::Or(written) => this.alternatives(matcher, written, pattern.span, expected),
            PatternKind::Annotated(inner, written) => {
                let ty = this.annotation(written);
                let found = this.types.instantiate(ty);
                this.expect(found, expected, Culprit::Pattern(pattern));
                let annotated = Expected::because(ty, Reason::Annotation(written.span));
                let outcomes = this.case_pattern(matcher, inner, annotated);
                matcher
                    .annotated
                    .extend(outcomes.value.map(|id| (id, &**written)));
                outcomes
            }
            PatternKind::Open(module, inner) => this.locally(|this| {
                this.open(module);
                this.case_pattern(matcher, inner, expected)
            }),
            PatternKind::Exception(inner) => {
                let reason = Reason::Rule("what `exception` catches");
                let expected = Expected::because(this.basic(predefined::EXN), reason);
                let annotated = take(&mut matcher.annotated);
                swap(&mut matcher.pats, &mut matcher.exception_pats);
                let exception = Some(this.pattern(matcher, inner, expected));
                swap(&mut matcher.pats, &mut matcher.exception_pats);
                matcher.annotated = annotated;
                Outcomes {
                    value: None,
                    exception,
                }
            }
            _ => Outcomes {
                value: this.pattern_rule(matcher, pattern, expected),
                exception: None,
            },
        });
        self.note_type(pattern.span, expected.ty);
        outcomes
    }

    fn alternatives(
        &mut self,
        matcher: &mut Matcher<'c>,
        written: &'c [Pattern],
        span: Span,
        expected: Expected<'c>,
    ) -> Outcomes {
        let (start, mut kept) = (matcher.variables.len(), [Vec::new(), Vec::new()]);
        let mut first_types = FxHashMap::default();
        for (index, alternative) in written.iter().enumerate() {
            let so_far = match index + 1 == written.len() {
                true => span,
                false => written[0].span.to(alternative.span),
            };
            let before = matcher.variables.len();
            let Outcomes { value, exception } = self.case_pattern(matcher, alternative, expected);
            for (kept, pattern) in kept.iter_mut().zip([value, exception]) {
                kept.extend(pattern.map(|pattern| Alternative { pattern, so_far }));
            }
            if index == 0 {
                let variables = matcher.variables[start..].iter();
                first_types.extend(variables.map(|each| (&each.name.text, each.ty)));
                continue;
            }
            for Bound { name, ty } in matcher.variables.split_off(before) {
                let first = first_types.get(&name.text).copied().unwrap_or(ty);
                let [first, ty] = [first, ty].map(|ty| self.types.instantiate(ty));
                self.expect(first, ty.into(), Culprit::Alternatives(name, so_far));
            }
        }
        let mut join = |pats: &mut Pats, kept: Vec<Alternative>| {
            let last = *kept.last()?;
            Some(match (kept.len(), last.so_far) {
                (1, _) => last.pattern,
                (_, span) => pats.add(PatKind::Or(kept), pats[last.pattern].ty, span, self.types),
            })
        };
        let [values, exceptions] = kept;
        Outcomes {
            value: join(&mut matcher.pats, values),
            exception: join(&mut matcher.exception_pats, exceptions),
        }
    }

    /// Checks the forms that [`Self::case_pattern`] does not look into.
    fn pattern_rule(
        &mut self,
        matcher: &mut Matcher<'c>,
        pattern: &'c Pattern,
        expected: Expected<'c>,
    ) -> Option<PatId> {
        let (span, culprit) = (pattern.span, Culprit::Pattern(pattern));
        let (kind, ty) = match &pattern.kind {
            PatternKind::Any => (PatKind::Any, expected.ty),
            PatternKind::Var(name) => {
                let ty = self.types.instantiate(expected.ty);
                matcher.variables.push(Bound { name, ty });
                (PatKind::Any, expected.ty)
            }
            PatternKind::Alias(inner, name) => {
                let inner = self.pattern(matcher, inner, expected);
                let ty = self.alias_type(matcher, inner);
                matcher.variables.push(Bound { name, ty });
                matcher.pats.relocate(inner, span);
                return Some(inner);
            }
            PatternKind::Constant(constant) if let Some(name) = constructor_name(constant) => {
                self.construct_pattern(matcher, Written::bare(name, span), None, pattern, expected)
            }
            PatternKind::Constant(constant) => {
                let found = self.literal_type(constant);
                self.expect(found, expected, culprit);
                (PatKind::Constructor(literal(constant)?, Vec::new()), found)
            }
            &PatternKind::SizedInt(width, value) => {
                let found = self.sized_type(width);
                self.expect(found, expected, culprit);
                (built(Constructor::SizedInt(width, value), []), found)
            }
            PatternKind::Tags(path) => self.tags_pattern(matcher, path, pattern, expected)?,
            PatternKind::CharRange(low, high) => {
                let found = self.basic(predefined::CHAR);
                self.expect(found, expected, culprit);
                (
                    PatKind::Constructor(Constructor::Chars(*low, *high), Vec::new()),
                    found,
                )
            }
            PatternKind::Tuple(parts) => {
                let types = self.parts(Head::Tuple, parts.len(), expected, culprit);
                let parts = parts.iter().zip(types);
                let fields = Vec::from_iter(
                    parts.map(|(part, ty)| self.pattern(matcher, part, expected.part(ty))),
                );
                (built(Constructor::Tuple(fields.len()), fields), expected.ty)
            }
            PatternKind::Construct(path, argument) => {
                self.construct_pattern(matcher, path.into(), argument.as_deref(), pattern, expected)
            }
            PatternKind::Variant(name, argument) => {
                let (name, carried) = (
                    spell_tag(name),
                    argument.as_ref().map(|_| self.types.variable()),
                );
                let found = self.matched_tag(&name, carried);
                self.expect(found, expected, culprit);
                matcher.tags.push(MatchedTag {
                    name: name.clone(),
                    ty: found,
                    span,
                });
                let field = argument.as_ref().zip(carried);
                let field = field.map(|(argument, ty)| self.pattern(matcher, argument, ty.into()));
                (built(Constructor::Tag(name, field.is_some()), field), found)
            }
            PatternKind::Cons(head, tail) => {
                let heads = std::slice::from_ref(&**head);
                return Some(self.list_pattern(matcher, heads, Some(tail), pattern, expected));
            }
            PatternKind::List(elements) => {
                self.suspicions.note_list_pattern(elements, span);
                return Some(self.list_pattern(matcher, elements, None, pattern, expected));
            }
            PatternKind::Array(elements) => {
                let ty = self.parts(Head::Named(predefined::ARRAY), 1, expected, culprit)[0];
                let fields = elements
                    .iter()
                    .map(|each| self.pattern(matcher, each, expected.part(ty)));
                (
                    built(Constructor::Array(elements.len()), fields),
                    expected.ty,
                )
            }
            PatternKind::Lazy(inner) => {
                let ty = self.parts(Head::Named(predefined::LAZY), 1, expected, culprit)[0];
                let forced = self.pattern(matcher, inner, expected.part(ty));
                (built(Constructor::Lazy, [forced]), expected.ty)
            }
            PatternKind::Record { fields, .. } => {
                self.record_pattern(matcher, fields, pattern, expected)
            }
            _ => return None,
        };
        Some(matcher.pats.add(kind, ty, span, self.types))
    }

    /// `#t`, which is an alternative for each tag of `t`.
    fn tags_pattern(
        &mut self,
        matcher: &mut Matcher<'c>,
        path: &Path,
        whole: &'c Pattern,
        expected: Expected<'c>,
    ) -> Option<(PatKind, Ty)> {
        let (span, declared) = (
            whole.span,
            self.find_type(path)
                .or_else(|| self.unbound_type(path, 0))?,
        );
        let arguments = self.types.variables(self.types[declared].parameters.len());
        let named = self.types.named(declared, &arguments);
        let mut row = match self.types.view(named) {
            Shape::Variant(row) if row.is_exact() && !row.tags.is_empty() => Row::clone(&row),
            _ => {
                self.error(
                    span,
                    format!("`{path}` is not a type with a fixed set of tags"),
                );
                return None;
            }
        };
        (row.is_closed, row.name) = (false, Some((declared, arguments)));
        row.tags
            .values_mut()
            .for_each(|tag| (tag.is_present, tag.is_matched) = (false, true));
        let ty = self.types.add(Shape::Variant(row.clone().into()));
        self.expect(ty, expected, Culprit::Pattern(whole));
        let mut alternatives = Vec::new();
        for (name, tag) in &row.tags {
            let field = tag
                .arguments
                .first()
                .map(|&ty| matcher.pats.add(PatKind::Any, ty, span, self.types));
            let kind = built(Constructor::Tag(name.clone(), field.is_some()), field);
            let pattern = matcher.pats.add(kind, ty, span, self.types);
            alternatives.push(Alternative {
                pattern,
                so_far: span,
            });
            matcher.tags.push(MatchedTag {
                name: name.clone(),
                ty,
                span,
            });
        }
        let tags = row
            .tags
            .iter()
            .map(|(name, tag)| (name.clone(), !tag.is_constant));
        self.checked.names.tags.insert(span, tags.collect());
        Some((PatKind::Or(alternatives), ty))
    }

    /// A type that allows any tag, and must go on allowing this one.
    fn matched_tag(&mut self, name: &Rc<str>, carried: Option<Ty>) -> Ty {
        let tag = Tag {
            is_present: false,
            is_matched: true,
            ..Tag::present(carried)
        };
        self.types
            .add(Shape::Variant(Row::at_least(name.clone(), tag).into()))
    }
}

pub(super) fn built(constructor: Constructor, fields: impl IntoIterator<Item = PatId>) -> PatKind {
    PatKind::Constructor(constructor, fields.into_iter().enumerate().collect())
}

fn literal(constant: &Constant) -> Option<Constructor> {
    Some(match constant {
        Constant::Int(value) => Constructor::Int(*value),
        Constant::Float(value) => Constructor::Float((value + 0.0).to_bits()),
        Constant::Char(value) => Constructor::Chars(*value, *value),
        Constant::String(bytes) => Constructor::String(bytes[..].into()),
        Constant::Bool(_) | Constant::Unit => return None,
    })
}
