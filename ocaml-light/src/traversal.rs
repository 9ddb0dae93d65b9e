//! The one traversal of expressions and patterns, so that a walk names only its special forms.

use std::{convert::Infallible, iter};

use base::deeper;

use crate::tree::{Case, Expr, ExprKind, Pattern, PatternKind};

/// An expression or a pattern, whose children are those of its own sort directly inside it.
///
/// The children of an expression include its guards and the values that it binds, but no pattern.
/// Every method is safe at any depth, even when `visit` calls it again.
///
/// ```
/// use ocaml_light::syntax::{Expr, ExprKind, Tree, parse_expression};
///
/// /// The variables outside any `lazy`.
/// fn eager<'e>(expression: &'e Expr, found: &mut Vec<&'e str>) {
///     match &expression.kind {
///         ExprKind::Var(path) => found.push(&path.name),
///         ExprKind::Lazy(_) => {}
///         _ => expression.for_each_child(|child| eager(child, found)),
///     }
/// }
///
/// let (expression, mut found) = (parse_expression("f (lazy x) [y; z]")?, Vec::new());
/// eager(&expression, &mut found);
/// assert_eq!(found, ["f", "y", "z"]);
/// # Ok::<(), ocaml_light::SyntaxError>(())
/// ```
pub trait Tree: Sized {
    /// Visits the children in source order.
    ///
    /// # Errors
    ///
    /// The first that `visit` gives, which ends the traversal.
    fn try_for_each_child<'t, E>(
        &'t self,
        visit: impl FnMut(&'t Self) -> Result<(), E>,
    ) -> Result<(), E>;

    /// Visits the children in source order.
    fn for_each_child<'t>(&'t self, mut visit: impl FnMut(&'t Self)) {
        let Ok(()) = self.try_for_each_child(|child| {
            visit(child);
            Ok::<(), Infallible>(())
        });
    }

    /// This tree and every one inside it, in source order, each before its children.
    fn subtrees(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        iter::from_fn(move || {
            let tree = pending.pop()?;
            let others = pending.len();
            tree.for_each_child(|child| pending.push(child));
            pending[others..].reverse();
            Some(tree)
        })
    }
}

impl Tree for Expr {
    fn try_for_each_child<'t, E>(
        &'t self,
        visit: impl FnMut(&'t Self) -> Result<(), E>,
    ) -> Result<(), E> {
        use ExprKind::*;
        let in_cases = |cases: &'t [Case]| {
            (cases.iter()).flat_map(|case| case.guard.iter().chain([&case.body]))
        };
        match &self.kind {
            Var(_) | Constant(_) | Unreachable => Ok(()),
            Construct(_, argument) | Variant(_, argument) => each(argument.as_deref(), visit),
            Tuple(parts) | List(parts) | Array(parts) | Sequence(parts) => each(parts, visit),
            Prefix(_, a) | Field(a, _) | Assert(a) | Lazy(a) => each([&**a], visit),
            Fun(_, a) | LetException(_, a) | Open(_, a) => each([&**a], visit),
            Annotated(a, _) | Coerce(a, _) | NewType(_, a) => each([&**a], visit),
            Cons(a, b) | Infix(a, _, b) | While(a, b) => each([&**a, b], visit),
            SetField(a, _, b) | Index(_, a, b) => each([&**a, b], visit),
            SetIndex(_, a, b, c) => each([&**a, b, c], visit),
            If(a, b, c) => each([&**a, b].into_iter().chain(c.as_deref()), visit),
            For(counted) => each([&counted.first, &counted.last, &counted.body], visit),
            Apply(function, arguments) => {
                let values = arguments.iter().map(|argument| &argument.value);
                each(iter::once(&**function).chain(values), visit)
            }
            Record { base, fields } => {
                let values = fields.iter().map(|field| &field.value);
                each(base.as_deref().into_iter().chain(values), visit)
            }
            Match(a, cases) | Try(a, cases) => each(iter::once(&**a).chain(in_cases(cases)), visit),
            Function(cases) => each(in_cases(cases), visit),
            Let(definition, body) => {
                let values = definition.bindings.iter().map(|binding| &binding.value);
                each(values.chain([&**body]), visit)
            }
            LetOperator(bindings, body) => {
                let values = bindings.iter().map(|operator| &operator.binding.value);
                each(values.chain([&**body]), visit)
            }
        }
    }
}

impl Tree for Pattern {
    fn try_for_each_child<'t, E>(
        &'t self,
        visit: impl FnMut(&'t Self) -> Result<(), E>,
    ) -> Result<(), E> {
        use PatternKind::*;
        match &self.kind {
            Any | Var(_) | Constant(_) | CharRange(..) => Ok(()),
            Construct(_, argument) | Variant(_, argument) => each(argument.as_deref(), visit),
            Or(parts) | Tuple(parts) | List(parts) | Array(parts) => each(parts, visit),
            Alias(a, _) | Lazy(a) | Exception(a) => each([&**a], visit),
            Annotated(a, _) | Open(_, a) => each([&**a], visit),
            Cons(head, tail) => each([&**head, tail], visit),
            Record { fields, .. } => each(fields.iter().map(|field| &field.pattern), visit),
        }
    }
}

fn each<T, E>(
    children: impl IntoIterator<Item = T>,
    visit: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    deeper(|| children.into_iter().try_for_each(visit))
}
