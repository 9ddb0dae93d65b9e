//! Expressions that build a value of a given type, or take one from a variable.

use super::code::{Code, Level, call};
use super::{Effects, Room, Writer};
use crate::generated::types::Type;

impl Writer {
    pub(super) fn literal(&mut self, ty: &Type) -> Option<Code> {
        let choices: &[&str] = match ty {
            Type::Int if self.random.one_in(6) => return Some(Code::new(Level::Prefix, "-1")),
            Type::Int => &["0", "1", "2", "3", "17"],
            Type::Bool => &["true", "false"],
            Type::Char => &["'a'", "'b'", r"'\122'"],
            Type::String => &[r#""a""#, r#""b c""#, r#""\097b""#],
            Type::Unit => &["()"],
            _ => return None,
        };
        Some(Code::atom(self.random.pick(choices)))
    }

    pub(super) fn use_of_variable(&mut self, ty: &Type, room: Room) -> Option<Code> {
        let uses = self.scope.iter().filter_map(|(name, own)| {
            let (text, parameter) = match own {
                _ if own == ty => (name.clone(), None),
                Type::Record(a, _) if **a == *ty => (format!("{name}.first"), None),
                Type::Record(_, b) if **b == *ty => (format!("{name}.second"), None),
                _ if !room.has_effects() => return None,
                Type::Reference(a) if **a == *ty => (format!("!{name}"), None),
                Type::Array(a) if **a == *ty => (format!("{name}.(0)"), None),
                Type::Function(a, b) if **b == *ty => (name.clone(), Some(a.clone())),
                _ => return None,
            };
            Some((Code::new(Level::Selection, text), parameter))
        });
        let uses = Vec::from_iter(uses);
        Some(match (!uses.is_empty()).then(|| self.random.pick(&uses))? {
            (code, None) => code,
            (function, Some(a)) => {
                // An argument that could call the function again might grow without end.
                let outer = self.scope.clone();
                self.scope.retain(|(name, _)| *name != function.text);
                let argument = self.expression(&a, room.pure());
                self.scope = outer;
                function.applied([argument])
            }
        })
    }

    /// A literal, or a constructor with its arguments.
    pub(super) fn construction(&mut self, ty: &Type, room: Room) -> Code {
        if *ty == Type::Unit && self.random.one_in(4) {
            return Code::atom("begin end");
        }
        if let Some(literal) = self.literal(ty) {
            return literal;
        }
        let last = self.random.pick(&["", "", ";"]);
        match (ty, self.random.below(5)) {
            (Type::Function(a, b), _) => self.function(
                a,
                b,
                Room {
                    effects: Effects::Any,
                    ..room
                },
            ),
            (Type::Exception, 0) => Code::atom(self.random.pick(&["Stop", "Division_by_zero"])),
            (Type::Exception, 1) => call(
                "Both",
                [Code::tuple(
                    self.operands([&Type::Int, &Type::String], room),
                )],
            ),
            (Type::Exception, _) => call("Code", self.operands([&Type::Int], room)),
            (Type::List(_), 0) => Code::atom("[]"),
            (Type::List(a), 1 | 2) => {
                let [x, y] = self.operands([a, a], room).map(Code::element);
                Code::atom(format!("[{x}; {y}{last}]"))
            }
            (Type::List(a), _) => {
                let [head, tail] = self.operands([a, ty], room);
                head.infix("::", tail)
            }
            (Type::Option(_), 0) => Code::atom("Nothing"),
            (Type::Option(a), _) => call("Just", self.operands([a], room)),
            (Type::Tree(_), 0) => Code::atom("Leaf"),
            (Type::Tree(a), 1..4) => call("One", self.operands([a], room)),
            (Type::Tree(a), _) => call("Node", [Code::tuple(self.operands([ty, a, ty], room))]),
            (Type::Array(_), 0) if self.random.one_in(2) => Code::atom("[||]"),
            (Type::Array(a), _) => {
                let [x, y] = self.operands([a, a], room).map(Code::element);
                Code::atom(format!("[|{x}; {y}{last}|]"))
            }
            (Type::Reference(a), _) => call("ref", self.operands([a], room)),
            (Type::Pair(a, b), _) => Code::tuple(self.operands([a, b], room)),
            (Type::Record(a, b), choice) => {
                let [x, y] = self.operands([a, b], room).map(Code::element);
                Code::atom(match choice {
                    0 | 1 => format!("{{second = {y}; first = {x}{last}}}"),
                    _ => format!("{{first = {x}; second = {y}{last}}}"),
                })
            }
            _ => unreachable!("OCaml Light has no such type"),
        }
    }

    fn function(&mut self, parameter: &Type, result: &Type, room: Room) -> Code {
        let mut bound = Vec::new();
        match result {
            _ if self.random.one_in(3) => {
                self.cases("function".to_owned(), parameter, result, room)
            }
            Type::Function(second, result) if self.random.one_in(2) => {
                let [x, y] = [parameter, second].map(|ty| self.parameter(ty, &mut bound, room));
                self.under(bound, result, room)
                    .body_of(&format!("fun {x} {y} ->"))
            }
            _ => {
                let x = self.parameter(parameter, &mut bound, room);
                self.under(bound, result, room)
                    .body_of(&format!("fun {x} ->"))
            }
        }
    }
}
