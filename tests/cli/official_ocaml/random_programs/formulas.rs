//! Expressions of little but operators, since precedence shows only where two of them meet.

use super::Writer;
use super::code::{Code, Level, call};

impl Writer {
    /// A number, a truth value and a list.
    pub(super) fn formulas(&mut self) -> Code {
        Code::tuple([self.number(4), self.truth(3), self.numbers(2)])
    }

    /// Its depth and its small factors keep it within 31 bits.
    fn number(&mut self, depth: u32) -> Code {
        let small = Code::atom((1 + self.random.below(5)).to_string());
        let Some(depth) = depth.checked_sub(1) else {
            return small;
        };
        let first = self.number(depth);
        match self.random.below(12) {
            0..6 => {
                let operator = self.random.pick(&["+", "-", "-", "land", "lor", "lxor"]);
                first.infix(operator, self.number(depth))
            }
            6..9 => first.infix(self.random.pick(&["*", "lsl", "asr"]), small),
            9 => call("abs", [first]).infix(self.random.pick(&["/", "mod", "lsr"]), small),
            10 => first.at_least(Level::Prefix).after(Level::Prefix, "-"),
            _ => self.truth(0).conditional(first, Some(self.number(depth))),
        }
    }

    fn truth(&mut self, depth: u32) -> Code {
        let Some(depth) = depth.checked_sub(1) else {
            let operator = self.random.pick(&["<", "<=", ">", ">=", "=", "<>", "=="]);
            return self.number(1).infix(operator, self.number(0));
        };
        match self.random.pick(&["&&", "&", "||", "or", "=", "<>", "not"]) {
            "not" => call("not", [self.truth(depth)]),
            operator => self.truth(depth).infix(operator, self.truth(depth)),
        }
    }

    fn numbers(&mut self, depth: u32) -> Code {
        match depth.checked_sub(1) {
            None => Code::atom(format!("[{}]", self.number(1).text)),
            Some(depth) if self.random.one_in(2) => self.number(1).infix("::", self.numbers(depth)),
            Some(depth) => self.numbers(depth).infix("@", self.numbers(depth)),
        }
    }
}
