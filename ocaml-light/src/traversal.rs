//! The one traversal of expressions, patterns and items, so that a walk names only its special forms.

use std::{convert::Infallible, iter};

use base::deeper;

use crate::tree::{Case, Expr, ExprKind, Item, ItemKind, ModuleExprKind, Pattern, PatternKind};

/// An expression, a pattern or an item, whose children are those of its own sort directly inside it.
///
/// The children of an expression include its guards, its defaults and the values that it binds,
/// also in a local module, but no pattern.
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
            Var(_) | Constant(_) | SizedInt(..) | Unreachable => Ok(()),
            Construct(_, argument) | Variant(_, argument) => each(argument.as_deref(), visit),
            Tuple(parts) | List(parts) | Array(parts) | Sequence(parts) => each(parts, visit),
            Prefix(_, a) | Field(a, _) | Assert(a) | Lazy(a) => each([&**a], visit),
            LetException(_, a) | Open(_, a) => each([&**a], visit),
            Fun(parameters, body) => {
                let defaults = parameters.iter().filter_map(|each| each.default.as_deref());
                each(defaults.chain([&**body]), visit)
            }
            LetModule(item, body) => {
                let values = item.subtrees().flat_map(Item::expressions);
                each(values.chain([&**body]), visit)
            }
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
            Any | Var(_) | Constant(_) | SizedInt(..) | CharRange(..) | Tags(_) => Ok(()),
            Construct(_, argument) | Variant(_, argument) => each(argument.as_deref(), visit),
            Or(parts) | Tuple(parts) | List(parts) | Array(parts) => each(parts, visit),
            Alias(a, _) | Lazy(a) | Exception(a) => each([&**a], visit),
            Annotated(a, _) | Open(_, a) => each([&**a], visit),
            Cons(head, tail) => each([&**head, tail], visit),
            Record { fields, .. } => each(fields.iter().map(|field| &field.pattern), visit),
        }
    }
}

/// The children of an item are those of the structures that it runs, outside any expression.
impl Tree for Item {
    fn try_for_each_child<'t, E>(
        &'t self,
        mut visit: impl FnMut(&'t Self) -> Result<(), E>,
    ) -> Result<(), E> {
        let (ItemKind::Module(_, module)
        | ItemKind::OpenModule(module)
        | ItemKind::Include(module)) = &self.kind
        else {
            return Ok(());
        };
        let mut pending = vec![module];
        while let Some(module) = pending.pop() {
            match &module.kind {
                ModuleExprKind::Path(_) => {}
                ModuleExprKind::Structure(items) => each(items, &mut visit)?,
                ModuleExprKind::Functor(_, inner) | ModuleExprKind::Sealed(inner, _) => {
                    pending.push(inner);
                }
                ModuleExprKind::Apply(functor, argument) => {
                    pending.extend(argument.as_deref().into_iter().chain([&**functor]));
                }
            }
        }
        Ok(())
    }
}

impl Item {
    /// The expression that it is, or the values that it binds with `let`.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let (alone, bindings) = match &self.kind {
            ItemKind::Expr(expression) => (Some(expression), &[][..]),
            ItemKind::Let(definition) => (None, &definition.bindings[..]),
            _ => (None, &[][..]),
        };
        alone
            .into_iter()
            .chain(bindings.iter().map(|binding| &binding.value))
    }
}

fn each<T, E>(
    children: impl IntoIterator<Item = T>,
    visit: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    deeper(|| children.into_iter().try_for_each(visit))
}
