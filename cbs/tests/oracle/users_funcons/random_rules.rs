//! Specifications with random rules for five funcons, and terms over those.
//!
//! A funcon uses only earlier ones, or itself on a part of its argument, so every term ends.
//! Premises use only `plain`, which has no effects and is stuck only for want of a rule: the
//! machine and the engine are documented to differ on other premises.

use crate::terms::grammar::{Grammar, Part, Sort};

pub const RULES: Grammar = Grammar {
    name: "random rules",
    parts: &[VALUES, SPECIFICATION],
    depths: 1..3,
    strays: None,
};

pub const TERMS: Grammar = Grammar {
    name: "terms over random rules",
    parts: &[VALUES, USES],
    depths: 1..3,
    strays: None,
};

const VALUES: Part = Part {
    setting: "...",
    sorts: &[Sort::choice(
        "constant",
        &[
            "0",
            "0",
            "1",
            "2",
            "-1",
            "true",
            "false",
            r#""a""#,
            "null-value",
            "blank",
            "wrap(1)",
            "[ ]",
            "[0]",
            "tuple(1, true)",
        ],
    )],
    control: &[],
    features: &[],
};

/// Each rule binds `V`. One with two values also binds `W`.
const SPECIFICATION: Part = Part {
    setting: "
Datatype wraps ::= blank | wrap(_:values) | both(_:values, _:values)
Funcon plain(_:values) : =>values $plain $plains $plains
Funcon unary(_:values) : =>values $unary $unaries $unaries $unaries $rest
Funcon direct(V:$wide) : =>values ~> $after
Funcon binary(_:values, _:values) : =>values $binary $binaries $binaries $others
Funcon lazy(_:values, _:=>values) : =>values $lazy $lazies $lazies $last
",
    sorts: &[
        Sort::choice(
            "plain",
            &[
                "\nRule plain($pattern) ~> $data",
                "\nRule $test --- plain($pattern) ~> $data",
            ],
        ),
        Sort::choice(
            "plains",
            &["", "$plain", "$plain", "\nRule plain(wrap(V)) ~> plain(V)"],
        ),
        Sort::choice(
            "unary",
            &[
                "\nRule unary($pattern) ~> $result",
                "\nRule $premise --- unary($pattern) ~> $result",
                "\nRule $source ~> ($pattern) --- unary(U) ~> $result",
                "\nRule unary($constant) ~> $constant",
            ],
        ),
        Sort::choice(
            "unaries",
            &[
                "",
                "$unary",
                "$unary",
                "\nRule unary(both(V, U)) ~> tuple(unary(U), $result)",
                "\nRule unary([V, U*]) ~> unary([U*])",
            ],
        ),
        Sort::choice(
            "rest",
            &[
                "",
                "\nRule unary(V) ~> $result",
                "\nOtherwise unary(V) ~> $result",
                "\nOtherwise unary(V:$wide) ~> $result",
            ],
        ),
        Sort::choice(
            "binary",
            &[
                "\nRule binary($pattern, W:$kind) ~> $joint",
                "\nRule binary(W, $pattern) ~> $joint",
                "\nRule $premise\n$relation --- binary($pattern, W) ~> $joint",
                "\nRule $relation --- binary(V, W) ~> $joint",
                "\nRule binary(V, V) ~> $after",
                "\nRule binary($constant, V) ~> $after",
            ],
        ),
        Sort::choice("binaries", &["", "$binary", "$binary"]),
        Sort::choice(
            "others",
            &[
                "",
                "\nOtherwise binary(V, W) ~> $joint",
                "\nOtherwise binary(V, W) ~> $joint",
                "\nRule binary(_, V) ~> $after",
            ],
        ),
        Sort::choice(
            "lazy",
            &[
                "\nRule lazy($pattern, X) ~> $around",
                "\nRule $premise --- lazy($pattern, X) ~> $around",
            ],
        ),
        Sort::choice(
            "lazies",
            &[
                "",
                "$lazy",
                "\nRule lazy(wrap(V), X) ~> lazy(V, $around)",
                "\nRule lazy($constant, _) ~> $constant",
            ],
        ),
        Sort::choice(
            "last",
            &[
                "",
                "\nOtherwise lazy(V, X) ~> $around",
                "\nRule lazy(V, X) ~> $around",
            ],
        ),
        Sort::choice(
            "pattern",
            &[
                "V",
                "V:$kind",
                "V:$kind",
                "V:$kind",
                "V:~$kind",
                "wrap($part)",
                "both($part, _)",
                "both(V, V)",
                "tuple($part, $constant)",
                "[$part]",
                "[_*, $part]",
            ],
        ),
        Sort::choice("part", &["V", "V", "V:$kind", "V:~$kind", "wrap(V)"]),
        Sort::choice(
            "kind",
            &[
                "integers",
                "integers",
                "natural-numbers",
                "booleans",
                "strings",
                "null-type",
                "wraps",
                "lists(integers)",
                "tuples(values, values)",
                "(integers | booleans)",
            ],
        ),
        Sort::choice(
            "wide",
            &[
                "values",
                "values",
                "ground-values",
                "~null-type",
                "~booleans",
                "(integers | wraps | booleans)",
            ],
        ),
        Sort::choice(
            "test",
            &[
                "V == $constant",
                "V =/= $constant",
                "V : $kind",
                "V : ~$kind",
                "is-less(V, 2) == true",
                "not(V) =/= true",
                "integer-divide(2, V) == ( )",
                "list-head(V) == 0",
            ],
        ),
        Sort::choice(
            "premise",
            &[
                "$test",
                "$test",
                "plain(V) =/= $constant",
                "plain(V) ~> (_:$kind)",
                "plain(plain(V)) =/= V",
            ],
        ),
        Sort::choice(
            "relation",
            &[
                "V == W",
                "V =/= W",
                "is-less(V, W) == true",
                "plain(W) =/= V",
                "W : ~$kind",
            ],
        ),
        Sort::choice(
            "source",
            &[
                "plain(U)",
                "integer-add(U, 1)",
                "list-head(U)",
                "cast-to-type(U, $kind)",
                "wrap(U)",
            ],
        ),
        Sort::bare(
            "data",
            &["V", "V", "$constant"],
            &[
                "V",
                "$constant",
                "wrap($data)",
                "tuple($data, $data)",
                "is-in-type(V, $kind)",
            ],
        ),
        Sort::bare(
            "result",
            &["V", "$data", "given", r#"bound "x""#],
            &[
                "$data",
                "both($result, $result)",
                "sequential(print(V), $result)",
                "give($result, tuple(given, V))",
                "else(integer-add(checked cast-to-type(V, integers), 1), $result)",
                "if-true-else(is-in-type(V, $kind), $result, $result)",
                "$risky",
            ],
        ),
        Sort::choice(
            "risky",
            &[
                "plain(V)",
                "integer-negate(V)",
                "checked cast-to-type(V, $kind)",
                "throw(V)",
                "fail",
            ],
        ),
        Sort::choice("after", &["$result", "unary(V)", "wrap(unary($result))"]),
        Sort::choice(
            "joint",
            &[
                "W",
                "tuple(W, $after)",
                "direct(W)",
                "sequential(print(W), $after)",
                "else($after, W)",
            ],
        ),
        Sort::choice(
            "around",
            &[
                "X",
                "$after",
                "give($result, X)",
                "tuple(X, V, X)",
                "binary(X, V)",
                "else(X, $after)",
                "handle-thrown(X, $result)",
                r#"scope(bind("x", V), X)"#,
                "if-true-else(is-in-type(V, $kind), X, $result)",
            ],
        ),
    ],
    control: &[],
    features: &[],
};

const USES: Part = Part {
    setting: r#"scope({"x" |-> 1, "y" |-> else(read, 2)}, give(0, $use))"#,
    sorts: &[
        Sort::choice(
            "use",
            &[
                "$call",
                "$call",
                "else($call, 7)",
                "[left-to-right-map($call, $value, $value)]",
            ],
        ),
        Sort::choice(
            "call",
            &[
                "unary($value)",
                "direct($value)",
                "binary($value, $value)",
                "binary(#value, #value)",
                "lazy($value, $value)",
                "lazy($value, sequential(print(given), $value))",
            ],
        ),
        Sort::bare(
            "value",
            &[
                "$constant",
                "$constant",
                "$constant",
                "given",
                r#"bound "x""#,
                r#"bound "y""#,
            ],
            &[
                "$constant",
                "$call",
                "wrap($value)",
                "both($value, $value)",
                "tuple($value, $constant)",
                "[$value]",
                r#"if-true-else(is-less(bound "y", 3), $value, $value)"#,
                r#"integer-subtract(bound "y", 4)"#,
                "sequential(print($constant), $value)",
            ],
        ),
    ],
    control: &[],
    features: &[],
};
