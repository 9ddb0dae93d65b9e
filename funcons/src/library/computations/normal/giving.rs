//! The given value, and the funcons that give each value of a sequence in turn.

use crate::ir::{Expr, Statement};
use crate::lowering::{Application, Given, Lowered, Lowering};
use crate::registry::{Builtin, Facts};
use crate::{Funcon, List, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::entity(
            "given-value(_:values?)",
            "Holds the one value that `given` refers to, if there is one.",
        ),
        Funcon::rewrite(
            "initialise-giving(X:( )=>T') : ( )=>T'",
            "Runs X without a given value.",
            "no-given(X)",
        )
        .implying(Facts::INITIALISES),
        Funcon::form(
            "give(_:T, _:T=>T') : =>T'",
            "Runs the computation with the value as its given value.",
            |lowering, call| {
                let value = lowering.value(&call.arguments[0], call.scope, call.site);
                lowering.one(&call.arguments[1], &call.scope.giving(value), call.site)
            },
        ),
        Funcon::form(
            "given : T=>T",
            "Gives the given value, and fails if there is none.",
            |lowering, call| {
                let [] = lowering.values(call);
                lowering.given(call.scope, call.site).into()
            },
        )
        .builtin(Builtin::Given),
        Funcon::form(
            "no-given(_:( )=>T') : ( )=>T'",
            "Runs the computation without a given value.",
            |lowering, call| {
                lowering.one(
                    &call.arguments[0],
                    &call.scope.with_given(Given::Absent),
                    call.site,
                )
            },
        )
        .implying(Facts::INITIALISES),
        Funcon::form(
            "left-to-right-map(_:T=>T', _:(T)*) : =>(T')*",
            "Gives each value in turn to the computation, and collects the results.",
            map,
        )
        .builtin(Builtin::MapSequence),
        Funcon::form(
            "interleave-map(_:T=>T', _:(T)*) : =>(T')*",
            "As `left-to-right-map`, in any order.",
            map,
        )
        .builtin(Builtin::MapSequence),
        Funcon::form(
            "left-to-right-repeat(_:integers=>T', _:integers, _:integers) : =>(T')*",
            "Gives each integer from the first to the second to the computation, and collects the results.",
            repeat,
        )
        .builtin(Builtin::Repeat),
        Funcon::form(
            "interleave-repeat(_:integers=>T', _:integers, _:integers) : =>(T')*",
            "As `left-to-right-repeat`, in any order.",
            repeat,
        )
        .builtin(Builtin::Repeat),
        Funcon::form(
            "left-to-right-filter(_:T=>booleans, _:(T)*) : =>(T)*",
            "Keeps the values for which the computation gives `true`, testing them in turn.",
            filter,
        ),
        Funcon::form(
            "interleave-filter(_:T=>booleans, _:(T)*) : =>(T)*",
            "As `left-to-right-filter`, in any order.",
            filter,
        ),
        Funcon::form(
            "fold-left(_:tuples(T,T')=>T, _:T, _:(T')*) : =>T",
            "Combines the values from the left, giving the computation the result so far and the next value.",
            |lowering, call| fold(lowering, call, false),
        ),
        Funcon::form(
            "fold-right(_:tuples(T,T')=>T', _:T', _:(T)*) : =>T'",
            "As `fold-left`, but giving the computation the next value first and the result so far second.",
            |lowering, call| fold(lowering, call, true),
        ),
        Funcon::operation(
            "%push(_:lists(T), _:T*) : =>lists(T)",
            "",
            |stack: List, values: Vec<Value>| stack.prepend(values.into_iter().rev()),
        )
        .total(),
        Funcon::operation("%pushed(_:lists(T)) : =>T*", "", |stack: List| {
            let mut values = Vec::from_iter(stack.iter());
            values.reverse();
            values
        })
        .total(),
    ]
}

fn map(lowering: &mut Lowering, call: &Application) -> Lowered {
    let source = lowering.source(&call.arguments[1..], call.scope, call.site);
    lowering
        .collect(source, call.site, |lowering, value| {
            lowering.given_to(value, &call.arguments[0], call.scope, call.site)
        })
        .into()
}

fn repeat(lowering: &mut Lowering, call: &Application) -> Lowered {
    let source = (
        lowering.range(&call.arguments[1..], call.scope, call.site),
        false,
    );
    lowering
        .collect(source, call.site, |lowering, value| {
            lowering.given_to(value, &call.arguments[0], call.scope, call.site)
        })
        .into()
}

fn filter(lowering: &mut Lowering, call: &Application) -> Lowered {
    let source = lowering.source(&call.arguments[1..], call.scope, call.site);
    let keep = |lowering: &mut Lowering, value: Expr| {
        let passes = lowering.given_to(value.clone(), &call.arguments[0], call.scope, call.site);
        Expr::branch(passes, value, Expr::sequence(Vec::new()), call.site)
    };
    lowering.collect(source, call.site, keep).into()
}

fn fold(lowering: &mut Lowering, call: &Application, value_first: bool) -> Lowered {
    let Application {
        arguments,
        scope,
        site,
        ..
    } = call;
    let initial = lowering.value(&arguments[1], scope, *site);
    let source = lowering.source(&arguments[2..], scope, *site);
    let result = lowering.variables.fresh(true);
    lowering.append(Statement::Mutable(result, initial));
    lowering.for_each(source, *site, |lowering, value| {
        let pair = if value_first {
            [value, Expr::Read(result)]
        } else {
            [Expr::Read(result), value]
        };
        let pair = lowering.operation("tuple", pair, *site);
        let pair = lowering.bind(pair);
        Expr::Write(
            result,
            Box::new(lowering.given_to(pair, &arguments[0], scope, *site)),
        )
    });
    Expr::Read(result).into()
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn the_given_value_is_the_innermost_one() {
        check(&[
            (
                "give(1, [given, give([given], given), given])",
                "[1, [1], 1]",
            ),
            ("given", "abrupt failed"),
            ("give(1, no-given given)", "abrupt failed"),
            ("give(1, initialise-giving else(given, 2))", "2"),
            ("give(1, tuple-elements tuple(2, 3))", "stuck give"),
        ]);
    }

    #[test]
    fn each_value_is_given_in_turn() {
        check(&[
            (
                "[left-to-right-map(sequential(print given, [given]), 1, 2)]",
                "1; 2; [[1], [2]]",
            ),
            ("[interleave-map(fail)]", "[]"),
            (
                "[left-to-right-repeat(given, 2, 4), interleave-repeat(fail, 1, 0)]",
                "[2, 3, 4]",
            ),
            (
                "[left-to-right-repeat(given, 4611686018427387903, 4611686018427387904)]",
                "[4611686018427387903, 4611686018427387904]",
            ),
            (
                "left-to-right-repeat(given, 1, true)",
                "stuck left-to-right-repeat",
            ),
            (
                "[left-to-right-filter(is-less(given, 3), 1, 5, 2), interleave-filter(false, 1)]",
                "[1, 2]",
            ),
            ("fold-left(given, 0, 1, 2)", "tuple(tuple(0, 1), 2)"),
            ("fold-right(given, 0, 1, 2)", "tuple(2, tuple(1, 0))"),
            (
                "fold-right(given, 0, reverse integer-sequence(1, 2))",
                "tuple(1, tuple(2, 0))",
            ),
        ]);
    }
}
