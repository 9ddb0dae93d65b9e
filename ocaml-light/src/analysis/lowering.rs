//! Reduces source patterns to [`Pats`], resolving names and learning types on the way.

use base::deeper;

use super::{
    constructor::Constructor,
    pat::{Alternative, PatId, PatKind, Pats},
    scope::{Meaning, Namespace, Scope},
    types::{Declared, Form, Head, Shape, Ty},
};
use crate::{
    Span,
    tree::{Constant, FieldPattern, Pattern, PatternKind},
};

/// Which alternatives of a case are wanted. A `match` is really two: one for each.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Value,
    Exception,
}

pub(super) struct Lowering<'s, 'p> {
    scope: &'s mut Scope,
    pats: &'s mut Pats,
    /// Receives the variables bound.
    variables: &'s mut Vec<(&'p str, Ty)>,
    /// Whether a constructor has been met, built-in ones included.
    pub(super) met_constructor: bool,
}

impl<'s, 'p> Lowering<'s, 'p> {
    pub(super) fn new(
        scope: &'s mut Scope,
        pats: &'s mut Pats,
        variables: &'s mut Vec<(&'p str, Ty)>,
    ) -> Self {
        Self {
            scope,
            pats,
            variables,
            met_constructor: false,
        }
    }

    /// The alternatives of a case for one outcome, if it has any.
    pub(super) fn case(&mut self, pattern: &'p Pattern, ty: Ty, outcome: Outcome) -> Option<PatId> {
        deeper(|| match (&pattern.kind, outcome) {
            (PatternKind::Or(written), _) => self.alternatives(written, pattern.span, ty, outcome),
            (PatternKind::Annotated(inner, annotation), _) => {
                if outcome == Outcome::Value {
                    self.scope.annotate(ty, annotation);
                }
                self.case(inner, ty, outcome)
            }
            (PatternKind::Open(module, inner), _) => {
                let outer = self.scope.depth();
                self.scope.open(module);
                let inner = self.case(inner, ty, outcome);
                self.scope.leave(outer);
                inner
            }
            (PatternKind::Exception(inner), Outcome::Exception) => Some(self.lower(inner, ty)),
            (PatternKind::Exception(_), Outcome::Value) | (_, Outcome::Exception) => None,
            (_, Outcome::Value) => self.simple(pattern, ty),
        })
    }

    pub(super) fn lower(&mut self, pattern: &'p Pattern, ty: Ty) -> PatId {
        self.case(pattern, ty, Outcome::Value)
            .unwrap_or_else(|| self.add(PatKind::Any, ty, pattern.span))
    }

    fn add(&mut self, kind: PatKind, ty: Ty, span: Span) -> PatId {
        self.pats.add(kind, ty, span, &mut self.scope.types)
    }

    fn alternatives(
        &mut self,
        written: &'p [Pattern],
        span: Span,
        ty: Ty,
        outcome: Outcome,
    ) -> Option<PatId> {
        let mut kept = Vec::new();
        for (index, alternative) in written.iter().enumerate() {
            let so_far = match index + 1 == written.len() {
                true => span,
                false => written[0].span.to(alternative.span),
            };
            let pattern = self.case(alternative, ty, outcome);
            kept.extend(pattern.map(|pattern| Alternative { pattern, so_far }));
        }
        let last = kept.last()?;
        Some(match (kept.len(), last.so_far) {
            (1, _) => last.pattern,
            (_, span) => self.add(PatKind::Or(kept), ty, span),
        })
    }

    /// Lowers the forms that [`case`](Self::case) does not look into.
    fn simple(&mut self, pattern: &'p Pattern, ty: Ty) -> Option<PatId> {
        let span = pattern.span;
        let kind = match &pattern.kind {
            PatternKind::Any => PatKind::Any,
            PatternKind::Var(name) => {
                self.variables.push((&name.text, ty));
                PatKind::Any
            }
            PatternKind::Alias(inner, name) => {
                // An alias of some tags has a narrower type than the value matched.
                let inner = self.lower(inner, ty);
                let known = self.scope.types.head(ty).map(|_| ty);
                let own = known.unwrap_or_else(|| self.scope.types.unknown());
                self.variables.push((&name.text, own));
                self.pats.relocate(inner, span);
                return Some(inner);
            }
            PatternKind::Constant(constant) => self.constant(constant, ty),
            PatternKind::CharRange(low, high) => {
                self.literal(Constructor::Chars(*low, *high), Head::Char, ty)
            }
            PatternKind::Tuple(parts) => self.tuple(parts, ty),
            PatternKind::Construct(path, argument) => {
                self.construct(&path.modules, &path.name, argument.as_deref(), ty)
            }
            PatternKind::Variant(tag, argument) => {
                self.tag(&format!("`{}", tag.text), argument.as_deref(), ty)
            }
            PatternKind::Cons(head, tail) => {
                return Some(self.list([&**head], Some(tail), ty, span));
            }
            PatternKind::List(elements) => return Some(self.list(elements, None, ty, span)),
            PatternKind::Array(elements) => {
                let element = self.scope.types.arguments(ty, Head::Array, 1)[0];
                let fields = elements.iter().map(|each| self.lower(each, element));
                let fields = fields.enumerate().collect();
                PatKind::Constructor(Constructor::Array(elements.len()), fields)
            }
            PatternKind::Record { fields, .. } => self.record(fields, ty),
            PatternKind::Lazy(inner) => {
                let forced = self.scope.types.arguments(ty, Head::Lazy, 1)[0];
                PatKind::Constructor(Constructor::Lazy, vec![(0, self.lower(inner, forced))])
            }
            PatternKind::Or(_)
            | PatternKind::Exception(_)
            | PatternKind::Annotated(..)
            | PatternKind::Open(..) => return None,
        };
        Some(self.add(kind, ty, span))
    }

    /// `((p1, p2), p3)`, and so on.
    pub(super) fn nested_pairs(
        &mut self,
        patterns: impl Iterator<Item = &'p Pattern>,
        span: Span,
    ) -> Option<PatId> {
        patterns.fold(None, |left, pattern| {
            let ty = self.scope.types.unknown();
            let right = self.lower(pattern, ty);
            let Some(left) = left else { return Some(right) };
            let pair = Shape::Apply(Head::Tuple, vec![self.pats[left].ty, ty]);
            let pair = self.scope.types.add(pair);
            let kind = PatKind::Constructor(Constructor::Tuple(2), vec![(0, left), (1, right)]);
            Some(self.add(kind, pair, span))
        })
    }

    fn tuple(&mut self, parts: &'p [Pattern], ty: Ty) -> PatKind {
        let types = self.scope.types.arguments(ty, Head::Tuple, parts.len());
        let constructor = Constructor::Tuple(parts.len());
        let fields = parts
            .iter()
            .zip(types)
            .map(|(part, ty)| self.lower(part, ty));
        PatKind::Constructor(constructor, fields.enumerate().collect())
    }

    fn constant(&mut self, constant: &Constant, ty: Ty) -> PatKind {
        let (constructor, head) = match constant {
            Constant::Int(value) => (Constructor::Int(*value), Head::Int),
            Constant::Float(value) => (Constructor::Float((value + 0.0).to_bits()), Head::Float),
            Constant::Char(value) => (Constructor::Chars(*value, *value), Head::Char),
            Constant::String(bytes) => (Constructor::String(bytes[..].into()), Head::String),
            Constant::Bool(value) => return self.construct(&[], &value.to_string(), None, ty),
            Constant::Unit => return self.construct(&[], "()", None, ty),
        };
        self.literal(constructor, head, ty)
    }

    fn literal(&mut self, constructor: Constructor, head: Head, ty: Ty) -> PatKind {
        self.scope.types.arguments(ty, head, 0);
        PatKind::Constructor(constructor, Vec::new())
    }

    /// The constructor of that name in `ty`, or else the latest that fits its use.
    fn resolve(
        &mut self,
        modules: &[String],
        name: &str,
        has_argument: bool,
        ty: Ty,
    ) -> Option<(Declared, usize)> {
        self.met_constructor = true;
        let head = self.scope.types.head(ty);
        if let Some(Head::Declared(declared)) = head
            && let Some(index) = self.scope.index(declared, name)
        {
            return Some((declared, index));
        }
        let meanings = self.scope.meanings(Namespace::Constructor, modules, name);
        let mut members = meanings.filter_map(|meaning| match meaning {
            Meaning::Member(declared, index) => Some((declared, index)),
            _ => None,
        });
        let fits = |&(declared, index): &(Declared, usize)| {
            let declaration = &self.scope.types.declarations[declared];
            declaration.members[index].ty.is_some() == has_argument
                && (head != Some(Head::Exception) || declaration.form != Form::Variant)
        };
        members.clone().find(fits).or_else(|| members.next())
    }

    fn construct(
        &mut self,
        modules: &[String],
        name: &str,
        argument: Option<&'p Pattern>,
        ty: Ty,
    ) -> PatKind {
        let Some((declared, index)) = self.resolve(modules, name, argument.is_some(), ty) else {
            return self.tag(name, argument, ty);
        };
        let field = argument.zip(self.scope.types.member(ty, declared, index));
        let field = field.map(|(argument, ty)| (0, self.lower(argument, ty)));
        PatKind::Constructor(Constructor::Variant(declared, index), Vec::from_iter(field))
    }

    fn tag(&mut self, spelling: &str, argument: Option<&'p Pattern>, ty: Ty) -> PatKind {
        let tag = spelling.into();
        let field = argument.zip(self.scope.types.tag(ty, &tag, argument.is_some()));
        let field = field.map(|(argument, ty)| (0, self.lower(argument, ty)));
        PatKind::Constructor(
            Constructor::Tag(tag, field.is_some()),
            Vec::from_iter(field),
        )
    }

    /// `elements`, followed by `tail` or else by `[]`.
    fn list(
        &mut self,
        elements: impl IntoIterator<Item = &'p Pattern>,
        tail: Option<&'p Pattern>,
        mut ty: Ty,
        span: Span,
    ) -> PatId {
        let mut cells = Vec::new();
        for element in elements {
            let Some((declared, index)) = self.resolve(&[], "::", true, ty) else {
                break;
            };
            let types = &mut self.scope.types;
            let pair = types.member(ty, declared, index);
            let pair = pair.unwrap_or_else(|| types.unknown());
            let parts = types.arguments(pair, Head::Tuple, 2);
            let head = self.lower(element, parts[0]);
            cells.push((Constructor::Variant(declared, index), ty, pair, head));
            ty = parts[1];
        }
        let end = match tail {
            Some(tail) => self.lower(tail, ty),
            None => {
                let nil = self.construct(&[], "[]", None, ty);
                self.add(nil, ty, span)
            }
        };
        cells
            .into_iter()
            .rfold(end, |tail, (cons, ty, pair, head)| {
                let parts = PatKind::Constructor(Constructor::Tuple(2), vec![(0, head), (1, tail)]);
                let pair = self.add(parts, pair, span);
                self.add(PatKind::Constructor(cons, vec![(0, pair)]), ty, span)
            })
    }

    fn record(&mut self, fields: &'p [FieldPattern], ty: Ty) -> PatKind {
        let declared = self.record_type(fields, ty);
        let fields = fields.iter().map(|FieldPattern { field, pattern }| {
            let fresh = self.scope.types.unknown();
            let index = self.scope.index(declared, &field.name);
            let index =
                index.unwrap_or_else(|| self.scope.add_member(declared, &field.name, Some(fresh)));
            let ty = self.scope.types.member(ty, declared, index);
            (index, self.lower(pattern, ty.unwrap_or(fresh)))
        });
        PatKind::Constructor(Constructor::Record(declared), fields.collect())
    }

    /// `ty` if it has the fields, or else the latest record type that has.
    fn record_type(&mut self, fields: &[FieldPattern], ty: Ty) -> Declared {
        let expected = match self.scope.types.head(ty) {
            Some(Head::Declared(declared)) => Some(declared),
            _ => None,
        };
        let scope = &*self.scope;
        let paths = || fields.iter().map(|each| &each.field);
        let telling = paths().min_by_key(|path| path.modules.is_empty());
        let in_scope = telling
            .into_iter()
            .flat_map(|path| scope.meanings(Namespace::Field, &path.modules, &path.name))
            .filter_map(|meaning| match meaning {
                Meaning::Member(declared, _) => Some(declared),
                _ => None,
            });
        let found = expected.into_iter().chain(in_scope).find(|&declared| {
            scope.types.declarations[declared].form == Form::UndeclaredRecord
                || paths().all(|path| scope.index(declared, &path.name).is_some())
        });
        found.unwrap_or_else(|| self.scope.types.declare(0, Form::UndeclaredRecord))
    }
}
