//! Definitions, conditionals, matches, calls, exceptions and loops.

use super::code::{Code, Level, call};
use super::{Effects, Room, Writer, types};
use crate::generated::generator::Variable;
use crate::generated::types::Type;

impl Writer {
    pub(super) fn control(&mut self, ty: &Type, room: Room) -> Code {
        match self.random.below(if room.has_effects() { 16 } else { 7 }) {
            0..3 => {
                let (definition, bound) = self.definition(room);
                self.under(bound, ty, room)
                    .body_of(&format!("{definition} in"))
            }
            3 | 4 => {
                let [test, yes, no] = [&Type::Bool, ty, ty].map(|ty| self.expression(ty, room));
                test.conditional(yes, Some(no))
            }
            5..8 => {
                let subject = self.data_type(2);
                let start = format!("match {} with", self.expression(&subject, room).text);
                self.cases(start, &subject, ty, room)
            }
            8 | 9 => self.application(ty, room),
            10 => self.recursion(ty, room),
            11 => self.handler(ty, room),
            12 if self.random.one_in(2) => call("raise", self.operands([&Type::Exception], room)),
            _ if *ty == Type::Unit => self.statement(room),
            _ => self.statement(room).then(self.expression(ty, room)),
        }
    }

    /// A `let` without its `in`, and what it binds.
    pub(super) fn definition(&mut self, room: Room) -> (String, Vec<Variable>) {
        let (ty, mut bound) = (self.any_type(2), Vec::new());
        let mut text = match &ty {
            Type::Function(a, b) => {
                let (name, mut inner) = (self.variable(&ty, &mut bound), Vec::new());
                let room = Room {
                    effects: Effects::Any,
                    ..room
                };
                let parameter = self.parameter(a, &mut inner, room);
                format!(
                    "let {name} {parameter} = {}",
                    self.under(inner, b, room).text
                )
            }
            _ if self.random.one_in(8) => {
                let (name, annotation) = (self.variable(&ty, &mut bound), types::written(&ty));
                format!(
                    "let {name} : {annotation} = {}",
                    self.expression(&ty, room).text
                )
            }
            _ => {
                let pattern = self.binder(&ty, &mut bound, room).text;
                format!("let {pattern} = {}", self.expression(&ty, room).text)
            }
        };
        if self.random.one_in(4) {
            let ty = self.any_type(1);
            let pattern = self.binder(&ty, &mut bound, room.pure()).text;
            text += &format!(
                " and {pattern} = {}",
                self.expression(&ty, room.pure()).text
            );
        }
        (text, bound)
    }

    pub(super) fn cases(
        &mut self,
        mut start: String,
        subject: &Type,
        ty: &Type,
        room: Room,
    ) -> Code {
        let mut cases = Vec::from_iter((0..1 + self.random.below(3)).map(|_| {
            let mut bound = Vec::new();
            (
                self.pattern(subject, &mut bound).text,
                self.under(bound, ty, room),
            )
        }));
        if !room.has_effects() || !self.random.one_in(5) {
            cases.push(("_".to_owned(), self.expression(ty, room)));
        }
        start += self.random.pick(&["", " |"]);
        Code::cases(start, cases)
    }

    fn application(&mut self, ty: &Type, room: Room) -> Code {
        let parameters = Vec::from_iter((0..1 + self.random.below(2)).map(|_| self.any_type(1)));
        let [function, first] = self.operands([&ty.curried(&parameters), &parameters[0]], room);
        // The specification may make the first call before it evaluates the second argument.
        let second = parameters.get(1).map(|ty| self.expression(ty, room.pure()));
        function.applied([first].into_iter().chain(second))
    }

    /// One function, or two that call each other. Only the countdown can name them.
    fn recursion(&mut self, ty: &Type, room: Room) -> Code {
        let names = Vec::from_iter((0..1 + self.random.below(2)).map(|_| self.random.fresh("f")));
        let bindings = Vec::from_iter(names.iter().zip(names.iter().rev()).map(|(name, next)| {
            let count = ("n".to_owned(), Type::Int);
            let base = self.under(vec![count.clone()], ty, room);
            let step = self.under(vec![count, ("r".to_owned(), ty.clone())], ty, room);
            let step = step.body_of(&format!("let r = {next} (n - 1) in"));
            format!(
                "{name} n = {}",
                Code::atom("n <= 0").conditional(base, Some(step)).text
            )
        }));
        let start = call(&names[0], [Code::atom(self.random.below(4).to_string())]);
        start.body_of(&format!("let rec {} in", bindings.join(" and ")))
    }

    fn handler(&mut self, ty: &Type, room: Room) -> Code {
        let mut body = self.expression(ty, room);
        if self.random.one_in(2) {
            let test = self.expression(&Type::Bool, room);
            let raise = call("raise", self.operands([&Type::Exception], room));
            body = test.conditional(raise, Some(body));
        }
        // The arguments of these differ, so no variable may come to hold one.
        let built_in = ["Match_failure _", "Assert_failure _", "Invalid_argument _"].join(" | ");
        let mut cases = vec![(built_in, self.expression(ty, room))];
        let mut bound = Vec::new();
        let pattern = self.pattern(&Type::Exception, &mut bound).text;
        cases.push((pattern, self.under(bound, ty, room)));
        Code::cases(format!("try {} with", body.text), cases)
    }

    fn statement(&mut self, room: Room) -> Code {
        let unit = &Type::Unit;
        match self.random.below(6) {
            0 => self
                .expression(&Type::Bool, room)
                .conditional(self.expression(unit, room), None),
            1 => {
                let limit = |code| call("abs", [code]).infix("mod", Code::atom("4")).text;
                let [from, to] = self.operands([&Type::Int, &Type::Int], room).map(limit);
                let direction = self.random.pick(&["to", "downto"]);
                let body = self
                    .under(vec![("i".to_owned(), Type::Int)], unit, room)
                    .text;
                Code::new(
                    Level::Prefix,
                    format!("for i = {from} {direction} {to} do {body} done"),
                )
            }
            2 => {
                let fuel = self.random.fresh("w");
                let test = Code::atom(format!("!{fuel} > 0"))
                    .infix("&&", self.expression(&Type::Bool, room));
                let body = self.expression(unit, room).text;
                let text = format!("while {} do {fuel} := !{fuel} - 1; {body} done", test.text);
                Code::new(Level::Prefix, text).body_of(&format!("let {fuel} = ref 2 in"))
            }
            _ => self.action(room),
        }
    }
}
