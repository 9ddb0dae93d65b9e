//! Patterns of a given type.

use super::generator::{Generator, Variable};
use super::types::Type;

/// The variables that a pattern has bound so far, or `None` where it may bind none.
type Bound<'v> = Option<&'v mut Vec<Variable>>;

impl Generator {
    /// A pattern that may fail. Its variables join `bound`.
    pub fn pattern(&mut self, ty: &Type, bound: &mut Vec<Variable>) -> String {
        match ty {
            // OCaml leaves open when a nested `lazy` pattern forces.
            Type::Lazy(inner) => format!("(lazy {})", self.nested(inner, 2, Some(bound))),
            _ => self.shaped(ty, 3, Some(bound)),
        }
    }

    /// A pattern for `let` or `fun`, which seldom fails.
    pub fn binder(&mut self, ty: &Type, bound: &mut Vec<Variable>) -> String {
        match ty {
            _ if self.one_in(10) => self.pattern(ty, bound),
            Type::Pair(a, b) if !self.one_in(3) => {
                format!("({}, {})", self.binder(a, bound), self.binder(b, bound))
            }
            _ => self.variable(ty, Some(bound)),
        }
    }

    /// Often hides a variable that is in scope.
    fn variable(&mut self, ty: &Type, bound: Bound) -> String {
        let Some(bound) = bound else {
            return "_".to_owned();
        };
        let mut name = self.pick(&["a", "b", "c", "d", "x", "y"]).to_owned();
        if bound.iter().any(|(taken, _)| *taken == name) {
            name = self.fresh("v");
        }
        bound.push((name.clone(), ty.clone()));
        name
    }

    fn nested(&mut self, ty: &Type, depth: u32, bound: Bound) -> String {
        match self.below(5) {
            0 => "_".to_owned(),
            1 | 2 => self.variable(ty, bound),
            _ if depth == 0 => self.variable(ty, bound),
            _ => self.shaped(ty, depth, bound),
        }
    }

    fn shaped(&mut self, ty: &Type, depth: u32, mut bound: Bound) -> String {
        let depth = depth.saturating_sub(1);
        match (self.below(10), ty) {
            (0, _) => format!(
                "({} | {})",
                self.form(ty, depth, None),
                self.form(ty, depth, None)
            ),
            (1, _) if bound.is_some() => {
                let inner = self.form(ty, depth, bound.as_deref_mut());
                format!("({inner} as {})", self.variable(ty, bound))
            }
            (2, Type::Pair(a, b)) if a == b => {
                let x = self.variable(a, bound);
                let (left, right) = (self.form(a, depth, None), self.nested(a, depth, None));
                format!("(({x}, {left}) | ({right}, {x}))")
            }
            (2, Type::List(a)) => {
                let (x, other) = (self.variable(a, bound), self.form(a, depth, None));
                format!("([{x}] | {other} :: {x} :: _ | {x} :: _ :: _ :: _)")
            }
            (2, Type::Tree(a)) => {
                let (x, left) = (self.variable(a, bound), self.nested(ty, depth, None));
                format!("(One {x} | Node (One {x}, _, _) | Node ({left}, {x}, _))")
            }
            _ => self.form(ty, depth, bound),
        }
    }

    fn form(&mut self, ty: &Type, depth: u32, mut bound: Bound) -> String {
        if *ty == Type::Char && self.one_in(2) {
            return self.pick(&["('a'..'m')", "('b'..'z')"]).to_owned();
        }
        if let Some(literal) = self.literal(ty) {
            // OCaml 4.13 miscompiles some matches that have `min_int` as a pattern.
            return literal.replace("-4611686018427387904", "-2305843009213693952");
        }
        let (choice, code) = (self.below(4), self.pick(&self.exceptions.clone()));
        let mut part = |ty: &Type| self.nested(ty, depth, bound.as_deref_mut());
        match (ty, choice) {
            (Type::Exception, 0) => "(Stop | Not_found | Division_by_zero)".to_owned(),
            (Type::Exception, 1) => {
                format!("(Both ({}, {}))", part(&Type::Int), part(&Type::String))
            }
            (Type::Exception, _) => format!("({code} {})", part(&Type::Int)),
            (Type::List(_), 0) => "[]".to_owned(),
            (Type::List(a), 1) => format!("[{}; {}]", part(a), part(a)),
            (Type::List(a), _) => format!("({} :: {})", part(a), part(ty)),
            (Type::Option(_), 0) => "None".to_owned(),
            (Type::Option(a), _) => format!("(Some {})", part(a)),
            (Type::Tree(_), 0) => "Leaf".to_owned(),
            (Type::Tree(a), 1) => format!("(One {})", part(a)),
            (Type::Tree(a), _) => format!("(Node ({}, {}, {}))", part(ty), part(a), part(ty)),
            (Type::Tag(_), 0) => "(`Bare : _ tag)".to_owned(),
            (Type::Tag(a), _) => format!("(`Tag {} : _ tag)", part(a)),
            (Type::Array(_), 0) => "[||]".to_owned(),
            (Type::Array(a), 1) => format!("[|{}|]", part(a)),
            (Type::Array(a), _) => format!("[|{}; {}|]", part(a), part(a)),
            (Type::Reference(a), _) => format!("{{contents = {}}}", part(a)),
            (Type::Pair(a, b), _) => format!("({}, {})", part(a), part(b)),
            (Type::Record(_, b), 0) => format!("{{second = {}; _}}", part(b)),
            (Type::Record(a, b), _) => format!("{{first = {}; second = {}}}", part(a), part(b)),
            _ => self.variable(ty, bound),
        }
    }
}
