//! Patterns of a given type. Their operators bind in the same order as those of expressions.

use super::code::{Code, Level, call};
use super::{Room, Writer};
use crate::generated::generator::Variable;
use crate::generated::types::Type;

/// The variables that a pattern has bound so far, or `None` where it may bind none.
type Bound<'v> = Option<&'v mut Vec<Variable>>;

/// `|` and `as` are looser than any other form.
fn loosest(text: String) -> Code {
    Code::new(Level::Sequence, text)
}

impl Writer {
    /// A pattern that may fail. Its variables join `bound`.
    pub(super) fn pattern(&mut self, ty: &Type, bound: &mut Vec<Variable>) -> Code {
        self.shaped(ty, 2, Some(bound))
    }

    /// A pattern for `let` or `fun`. Failing is an effect.
    pub(super) fn binder(&mut self, ty: &Type, bound: &mut Vec<Variable>, room: Room) -> Code {
        match ty {
            _ if room.has_effects() && self.random.one_in(10) => self.pattern(ty, bound),
            Type::Pair(a, b) if !self.random.one_in(3) => {
                Code::tuple([a, b].map(|ty| self.binder(ty, bound, room)))
            }
            _ => Code::atom(self.variable(ty, bound)),
        }
    }

    pub(super) fn parameter(&mut self, ty: &Type, bound: &mut Vec<Variable>, room: Room) -> String {
        let text = self.binder(ty, bound, room).at_least(Level::Atom).text;
        // The specification would take the next parameter for a constructor's argument.
        if text.starts_with(char::is_uppercase) {
            format!("({text})")
        } else {
            text
        }
    }

    /// Often hides a variable that is in scope.
    pub(super) fn variable(&mut self, ty: &Type, bound: &mut Vec<Variable>) -> String {
        let mut name = self
            .random
            .pick(&["a", "b", "c", "x", "y'", "z_1"])
            .to_owned();
        if bound.iter().any(|(taken, _)| *taken == name) {
            name = self.random.fresh("v");
        }
        bound.push((name.clone(), ty.clone()));
        name
    }

    fn leaf(&mut self, ty: &Type, bound: Bound) -> Code {
        match bound {
            Some(bound) if !self.random.one_in(4) => Code::atom(self.variable(ty, bound)),
            _ => Code::atom("_"),
        }
    }

    fn nested(&mut self, ty: &Type, depth: u32, bound: Bound) -> Code {
        match depth == 0 || self.random.one_in(2) {
            true => self.leaf(ty, bound),
            false => self.shaped(ty, depth - 1, bound),
        }
    }

    fn shaped(&mut self, ty: &Type, depth: u32, bound: Bound) -> Code {
        match (self.random.below(7), ty, bound) {
            (0, _, _) => {
                let [left, right] = [(); 2].map(|()| self.form(ty, depth, None).text);
                loosest(format!("{left} | {right}"))
            }
            (1, _, Some(bound)) => {
                let inner = self.shaped(ty, depth, Some(bound)).text;
                loosest(format!("{inner} as {}", self.variable(ty, bound)))
            }
            (2, Type::List(a), bound) => {
                let x = self.leaf(a, bound).text;
                loosest(format!("[{x}] | _ :: {x} :: _"))
            }
            (2, Type::Tree(a), bound) => {
                let x = self.leaf(a, bound).text;
                loosest(format!("One {x} | Node (One {x}, _, _) | Node (_, {x}, _)"))
            }
            (_, _, bound) => self.form(ty, depth, bound),
        }
    }

    fn form(&mut self, ty: &Type, depth: u32, mut bound: Bound) -> Code {
        if let Some(literal) = self.literal(ty) {
            return literal;
        }
        let choice = self.random.below(4);
        let mut part = |ty: &Type| self.nested(ty, depth, bound.as_deref_mut());
        match (ty, choice) {
            (Type::Exception, 0) => loosest("Stop | Division_by_zero".to_owned()),
            (Type::Exception, 1) => {
                call("Both", [Code::tuple([&Type::Int, &Type::String].map(part))])
            }
            (Type::Exception, _) => call("Code", [part(&Type::Int)]),
            (Type::List(_), 0) => Code::atom("[]"),
            (Type::List(a), 1) => Code::atom(format!("[{}; {}]", part(a).text, part(a).text)),
            (Type::List(a), _) => part(a).infix("::", part(ty)),
            (Type::Option(_), 0) => Code::atom("Nothing"),
            (Type::Option(a), _) => call("Just", [part(a)]),
            (Type::Tree(_), 0) => Code::atom("Leaf"),
            (Type::Tree(a), 1 | 2) => call("One", [part(a)]),
            (Type::Tree(a), _) => call("Node", [Code::tuple([ty, a, ty].map(part))]),
            (Type::Array(_), 0 | 1) => Code::atom("[||]"),
            (Type::Pair(a, b), _) => Code::tuple([part(a), part(b)]),
            (Type::Record(_, b), 0) => Code::atom(format!("{{second = {}}}", part(b).text)),
            (Type::Record(a, b), _) => Code::atom(format!(
                "{{first = {}; second = {}}}",
                part(a).text,
                part(b).text
            )),
            _ => self.leaf(ty, bound),
        }
    }
}
