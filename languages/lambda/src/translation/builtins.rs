//! The rules for constructors and built-in functions.

use funcons::Term;

use super::Translator;
use super::patterns::unpack_sum;
use super::terms::{At, bound, constructed, failed, given, has_type, truth};
use crate::ast::{Builtin, Constant, Constructor, Expression, Kind, Primitive};

impl Translator {
    /// A built-in as a value: a function that collects its arguments, if it takes any.
    pub(super) fn builtin_function(&mut self, builtin: &Builtin, at: At) -> Term {
        let names = Vec::from_iter((0..builtin.arity()).map(|_| self.fresh()));
        let variable = |name: &String| Expression {
            kind: Kind::Variable(name.clone()),
            span: at.0,
        };
        let body = self.builtin(builtin, &Vec::from_iter(names.iter().map(variable)), at);
        names
            .iter()
            .rev()
            .fold(body, |body, name| at.function(at.with(name, given(), body)))
    }

    /// A built-in applied to exactly as many arguments as it takes.
    pub(super) fn builtin(&mut self, builtin: &Builtin, arguments: &[Expression], at: At) -> Term {
        match builtin {
            Builtin::Primitive(name, primitive) => self.primitive(name, *primitive, arguments, at),
            Builtin::Construct(constructor) => {
                let cells = arguments.iter().map(|argument| self.delayed(argument));
                constructed(&constructor.name, cells).at(at.0)
            }
            Builtin::Select(constructor, field) => {
                At(arguments[0].span).select(&constructor.name, *field, self.value(&arguments[0]))
            }
            Builtin::UnpackProduct(constructor) if constructor.is_lazy(self.products) => {
                let (names, body) = self.applied_to_fields(&arguments[0], constructor);
                let subject = self.delayed(&arguments[1]);
                self.unpack_product(constructor, &names, subject, body, at)
            }
            Builtin::UnpackSum(constructor) | Builtin::UnpackProduct(constructor) => {
                let (names, body) = self.applied_to_fields(&arguments[0], constructor);
                unpack_sum(constructor, &names, self.value(&arguments[1]), body, at)
            }
        }
    }

    /// Names for a constructor's fields, and the application of `function` to them.
    fn applied_to_fields(
        &mut self,
        function: &Expression,
        constructor: &Constructor,
    ) -> (Vec<Option<String>>, Term) {
        let at = At(function.span);
        let names = Vec::from_iter((0..constructor.arity).map(|_| Some(self.fresh())));
        let apply = |term, name: &String| at.call("apply", [at.callable(term), bound(name)]);
        let body = names.iter().flatten().fold(self.value(function), apply);
        (names, body)
    }

    fn primitive(
        &mut self,
        name: &str,
        primitive: Primitive,
        arguments: &[Expression],
        at: At,
    ) -> Term {
        let as_value =
            |condition| Term::apply("if-true-else", [condition, truth(true), truth(false)]);
        match primitive {
            Primitive::Fail => failed(),
            Primitive::Error => at.raise("the program evaluated `ERROR`"),
            Primitive::Bottom => at.raise("the result is bottom: this was evaluated"),
            Primitive::Arithmetic(funcon) => at.call(funcon, self.numbers(name, arguments)),
            Primitive::Comparison(funcon) => {
                as_value(at.call(funcon, self.numbers(name, arguments)))
            }
            Primitive::Divide => {
                let [dividend, divisor] = self.numbers(name, arguments);
                let is_zero = Term::apply("is-equal", [given(), Term::literal(0)]);
                let check = Term::apply(
                    "if-true-else",
                    [is_zero, at.raise("division by zero"), given()],
                );
                at.call(
                    "integer-divide",
                    [dividend, Term::apply("give", [divisor, check])],
                )
            }
            Primitive::Equal => as_value(self.equal(&arguments[0], &arguments[1], at)),
            Primitive::If => at.choose(
                self.condition(name, &arguments[0]),
                self.value(&arguments[1]),
                self.value(&arguments[2]),
            ),
            Primitive::And | Primitive::Or => {
                let left = self.condition(name, &arguments[0]);
                let right = as_value(self.condition(name, &arguments[1]));
                match primitive {
                    Primitive::And => at.choose(left, right, truth(false)),
                    _ => at.choose(left, truth(true), right),
                }
            }
            Primitive::Not => as_value(at.call("not", [self.condition(name, &arguments[0])])),
            Primitive::Fatbar => self.fatbar(&arguments[0], &arguments[1], at),
            Primitive::FixedPoint => {
                let point = self.fresh();
                let function = At(arguments[0].span).callable(self.value(&arguments[0]));
                let step = at.call("apply", [function, bound(&point)]);
                at.with_recursive(vec![(&point, step)], at.need(bound(&point)))
            }
        }
    }

    fn numbers(&mut self, operator: &str, arguments: &[Expression]) -> [Term; 2] {
        [&arguments[0], &arguments[1]].map(|operand| match &operand.kind {
            Kind::Constant(Constant::Number(_)) => self.value(operand),
            _ => At(operand.span).require(
                self.value(operand),
                has_type(given(), "integers", 0),
                &format!("`{operator}` needs a number"),
            ),
        })
    }

    /// Evaluates an expression to `true` or `false`.
    fn condition(&mut self, operator: &str, expression: &Expression) -> Term {
        let refusal = At(expression.span).refuse(&format!("`{operator}` needs `TRUE` or `FALSE`"));
        let case = |value: bool, otherwise| {
            let test = Term::apply("is-equal", [given(), truth(value)]);
            Term::apply(
                "if-true-else",
                [
                    test,
                    Term::name(if value { "true" } else { "false" }),
                    otherwise,
                ],
            )
        };
        Term::apply(
            "give",
            [self.value(expression), case(true, case(false, refusal))],
        )
    }

    fn equal(&mut self, left: &Expression, right: &Expression, at: At) -> Term {
        let operands = [self.value(left), self.value(right)];
        if [left, right]
            .iter()
            .any(|side| matches!(side.kind, Kind::Constant(_)))
        {
            return at.call("is-equal", operands);
        }
        self.uses_equality = true;
        let answer = at.runtime("#equal", Term::apply("tuple", operands));
        let refusal = at.raise("`=` cannot compare two functions");
        let check = Term::apply(
            "if-true-else",
            [has_type(given(), "booleans", 0), given(), refusal],
        );
        Term::apply("give", [answer, check])
    }
}
