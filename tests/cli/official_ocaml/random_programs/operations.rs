//! Operators and the functions of the core library.

use super::code::{Code, Level, call};
use super::{Room, Writer};
use crate::generated::types::Type;

impl Writer {
    pub(super) fn operation(&mut self, ty: &Type, room: Room) -> Code {
        match (ty, self.random.below(6)) {
            (Type::Int, 0..5) => self.arithmetic(room),
            (Type::Bool, 0..5) => self.test(room),
            (Type::Unit, _) if room.has_effects() => self.action(room),
            (Type::String, 0..3) => self.binary(&["^"], ty, room),
            (Type::String, 3) => call("string_of_int", self.operands([&Type::Int], room)),
            (Type::List(_), 0..3) => self.binary(&["@"], ty, room),
            (Type::List(_), 3) => call("rev", self.operands([ty], room)),
            (Type::List(a), 4) => {
                let list = call("cons", self.operands([a, ty], room));
                if self.random.one_in(2) {
                    call("tl", [list])
                } else {
                    list
                }
            }
            (Type::Array(a), 0..3) => {
                let length = Code::atom(self.random.below(4).to_string());
                call("array_make", [length, self.expression(a, room)])
            }
            (Type::Record(_, b), 0..4) => {
                let [record, y] = self.operands([ty, b], room);
                let record = record.at_least(Level::Selection).text;
                Code::atom(format!("{{{record} with second = {}}}", y.element()))
            }
            _ => self.selection(ty, room),
        }
    }

    fn binary(&mut self, operators: &[&str], operand: &Type, room: Room) -> Code {
        let operator = self.random.pick(operators);
        let [left, right] = self.operands([operand, operand], room);
        // To the specification, `!=` is also a prefix operator.
        match operator == "!=" || self.random.one_in(10) {
            true => call(&format!("( {operator} )"), [left, right]),
            false => left.infix(operator, right),
        }
    }

    /// The numbers stay small, and nothing negative is divided.
    fn arithmetic(&mut self, room: Room) -> Code {
        let int = &Type::Int;
        let small = Code::atom((1 + self.random.below(3)).to_string());
        match self.random.below(13) {
            0..4 => self.binary(&["+", "-"], int, room),
            4 => self.binary(&["land", "lor", "lxor"], int, room),
            5 => self
                .expression(int, room)
                .infix(self.random.pick(&["*", "lsl", "asr"]), small),
            6 => {
                let dividend = call("abs", self.operands([int], room));
                dividend.infix(self.random.pick(&["/", "mod", "lsr"]), small)
            }
            7 if room.has_effects() => {
                let [x, y] = self.operands([int, int], room).map(|x| call("abs", [x]));
                x.infix("/", y)
            }
            7 | 8 => self
                .expression(int, room)
                .at_least(Level::Prefix)
                .after(Level::Prefix, "-"),
            9 => call(
                self.random.pick(&["succ", "pred", "lnot"]),
                self.operands([int], room),
            ),
            10 => call(
                self.random.pick(&["min", "max"]),
                self.operands([int, int], room),
            ),
            11 => call("int_of_float", [self.float(room.depth)]),
            _ => match self.random.one_in(2) {
                true => call(
                    "length",
                    self.operands([&Type::List(Type::Int.into())], room),
                ),
                false => call(
                    "array_length",
                    self.operands([&Type::Array(Type::Int.into())], room),
                ),
            },
        }
    }

    fn float(&mut self, depth: u32) -> Code {
        let literal = Code::atom(self.random.pick(&["1.5e0", "25e-1", "3.E+1"]));
        if depth == 0 {
            return literal;
        }
        let left = self.float(depth - 1);
        match self.random.pick(&["+.", "-.", "*.", "/.", "negate"]) {
            "negate" => left.at_least(Level::Prefix).after(Level::Prefix, "-."),
            "/." => left.infix("/.", literal),
            operator => left.infix(operator, self.float(depth - 1)),
        }
    }

    fn test(&mut self, room: Room) -> Code {
        match self.random.below(7) {
            0 => call("not", self.operands([&Type::Bool], room)),
            1 | 2 => {
                let [left, right] = [(); 2].map(|()| self.expression(&Type::Bool, room));
                left.infix(self.random.pick(&["&&", "||", "&", "or"]), right)
            }
            3 | 4 => self.binary(&["<", "<=", ">", ">=", "==", "!="], &Type::Int, room),
            _ => {
                // Comparing references or arrays reads the store.
                let ty = self.data_type(if room.has_effects() { 2 } else { 0 });
                self.binary(&["=", "<>"], &ty, room)
            }
        }
    }

    pub(super) fn action(&mut self, room: Room) -> Code {
        let ty = self.data_type(1);
        match self.random.below(9) {
            0 => call("print_int", self.operands([&Type::Int], room)),
            1 => call("print_string", self.operands([&Type::String], room)),
            2 => call("print_char", self.operands([&Type::Char], room)),
            3 if self.random.one_in(2) => call("print_newline", self.operands([&Type::Unit], room)),
            3 => call("assert", self.operands([&Type::Bool], room)),
            4 | 5 => {
                let array = Type::Array(ty.clone().into());
                let [array, index, x] = self.operands([&array, &Type::Int, &ty], room);
                let start = format!("{} <-", element(array, index).text);
                x.at_least(Level::Assignment)
                    .after(Level::Assignment, &start)
            }
            _ => {
                let [target, x] = self.operands([&Type::Reference(ty.clone().into()), &ty], room);
                target.infix(":=", x)
            }
        }
    }

    /// Takes a value out of another.
    fn selection(&mut self, ty: &Type, room: Room) -> Code {
        let part = Box::new(ty.clone());
        match self.random.below(3) {
            0 if room.has_effects() && is_data(ty) => {
                let reference = self.expression(&Type::Reference(part), room);
                reference.at_least(Level::Atom).after(Level::Atom, "!")
            }
            1 if room.has_effects() && is_data(ty) => {
                let [array, index] = self.operands([&Type::Array(part), &Type::Int], room);
                element(array, index)
            }
            _ => self
                .expression(&Type::Record(part, Type::Int.into()), room)
                .select("first"),
        }
    }
}

/// The specification is stuck at a negative index.
fn element(array: Code, index: Code) -> Code {
    array.select(&format!("({})", call("abs", [index]).text))
}

fn is_data(ty: &Type) -> bool {
    match ty {
        Type::Function(..) => false,
        Type::Option(a) => is_data(a),
        Type::Pair(a, b) | Type::Record(a, b) => is_data(a) && is_data(b),
        _ => true,
    }
}
