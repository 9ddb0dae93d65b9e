//! Abstractions: computations as values.

use crate::ir::{Convention, Expr};
use crate::lowering::{Application, Lowered, Lowering};
use crate::registry::{Builtin, Facts};
use crate::terms::value::Kind;
use crate::{Fault, Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "abstractions(_:computation-types)",
            "The values that hold a computation.",
            |_, value, _| value.tag().is(Kind::Abstraction),
        ),
        Funcon::form(
            "abstraction(_:T?=>T) : abstractions(T?=>T)",
            "Holds a computation, which will see the bindings of wherever it is run.",
            abstraction,
        )
        .builtin(Builtin::Abstraction),
        Funcon::form(
            "closure(_:T?=>T) : =>abstractions(T?=>T)",
            "Holds a computation, together with the current bindings.",
            closure,
        )
        .builtin(Builtin::Closure),
        Funcon::operation(
            "%show-bindings(_:values, _:environments) : =>values",
            "",
            |closure: Value, bindings: Value| {
                closure.showing_bindings(bindings).ok_or(Fault::Stuck)
            },
        ),
        Funcon::form(
            "enact(_:abstractions(T?=>T)) : T?=>T",
            "Runs an abstraction's computation, with the current given value.",
            |lowering, call| {
                let [abstraction] = lowering.values(call);
                lowering
                    .call(
                        Convention::Enact,
                        abstraction,
                        call.scope.optional_given(),
                        false,
                        call.scope,
                        call.site,
                    )
                    .into()
            },
        ),
    ]
}

fn abstraction(lowering: &mut Lowering, call: &Application) -> Lowered {
    lambda(lowering, call).into()
}

fn closure(lowering: &mut Lowering, call: &Application) -> Lowered {
    let closure = lambda(lowering, call);
    if !lowering.allows(Facts::VISIBLE_BINDINGS) {
        return closure.into();
    }
    let operands = [closure, call.scope.bindings.reified()];
    lowering
        .operation("%show-bindings", operands, call.site)
        .into()
}

fn lambda(lowering: &mut Lowering, call: &Application) -> Expr {
    let lambda = lowering.lambda(Kind::Abstraction, call.phrase, call.scope, None);
    lambda.map_or(Expr::Stuck(Vec::new(), call.site), |lambda| {
        Expr::Lambda(Box::new(lambda))
    })
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn only_a_closure_keeps_its_bindings() {
        let run = |former: &str| {
            format!(
                r#"scope(bind("x", 1), scope(bind("a", {former} [bound "x", given]), scope(bind("x", 2), give(3, enact bound "a"))))"#
            )
        };
        check(&[(&run("abstraction"), "[2, 3]"), (&run("closure"), "[1, 3]")]);
    }

    #[test]
    fn abstractions_are_opaque_values() {
        check(&[
            ("abstraction print 1", "abstraction(print(1))"),
            ("enact abstraction given", "abrupt failed"),
            (
                "[enact abstraction list-elements [1, 2], is(closure 1, abstractions(=>values))]",
                "[1, 2, true]",
            ),
            ("enact 1", "stuck enact"),
        ]);
    }
}
