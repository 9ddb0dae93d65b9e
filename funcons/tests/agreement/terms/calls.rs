//! Functions of a tuple or a list, and calls whose arguments may not fit them.

use super::grammar::{Part, Sort};

pub const CALLS: Part = Part {
    setting: r#"scope({"left" |-> alloc-init(values, 0), "right" |-> alloc-init(values, 0), "pair" |-> $simple, "many" |-> function closure length list-elements given},
        scope(bind("stored", alloc-init(functions(tuples(values*), values), bound "pair")), ...))"#,
    sorts: &[
        Sort::new(
            "i",
            &[
                r#"apply(bound "pair", tuple(bound "x", 2))"#,
                r#"else(checked cast-to-type(assigned $parameter, integers), 4)"#,
            ],
            &[
                r#"apply(bound "pair", $tuple)"#,
                r#"apply(assigned bound "stored", $tuple)"#,
                "apply($pair, $tuple)",
                r#"else(apply(bound "pair", $tuple), $i)"#,
                r#"apply(bound "many", $list)"#,
                "else(apply($many, $list), $i)",
                r#"scope(bind("site", function closure apply(given, tuple(bound "x", 3))), integer-add(apply(bound "site", $pair), apply(bound "site", $pair)))"#,
                r#"scope(bind-recursively("down", function closure scope(match(given, tuple(pattern-bind "k", $second)),
                    if-true-else(is-less(bound "k", 1), $result, $again))), apply(bound "down", tuple(2, $i)))"#,
            ],
        ),
        Sort::new("a", &["assigned $parameter"], &[]),
        Sort::new(
            "c",
            &[
                "assign($parameter, $i)",
                r#"assign(bound "stored", $simple)"#,
            ],
            &[
                "assign($parameter, $a)",
                r#"print apply(bound "pair", $tuple)"#,
                r#"print left-to-right-map(else(apply(bound "pair", given), "failed"), $tuple, $tuple)"#,
                r#"scope(bind("arguments", $tuple), print(apply(bound "pair", bound "arguments"), bound "arguments"))"#,
                "print apply(function closure given, $tuple)",
                r#"print force apply(function closure scope(match(given, tuple($first, $second)), thunk closure assigned $parameter), $tuple)"#,
            ],
        ),
        PAIR,
        MANY,
        Sort::choice(
            "simple",
            &[
                "function closure length tuple-elements given",
                r#"function closure scope(match(given, tuple(pattern-any, pattern-bind "z")), else(checked cast-to-type(bound "z", integers), 0))"#,
                r#"function closure scope(match(given, tuple(pattern closure bind("z", alloc-init(values, given)), pattern-any)), sequential(print assigned bound "z", 1))"#,
            ],
        ),
        Sort::choice("parameter", &[r#"bound "left""#, r#"bound "right""#]),
        Sort::choice(
            "first",
            &[
                r#"pattern closure bind("left", alloc-init(values, given))"#,
                r#"pattern abstraction {"left" |-> alloc-init(values, given)}"#,
                r#"pattern abstraction {"left" |-> alloc-init(integers, given)}"#,
                r#"pattern closure sequential(print given, bind("left", alloc-init(values, given)))"#,
                r#"pattern-bind "z""#,
                "pattern-any",
            ],
        ),
        Sort::choice(
            "second",
            &[
                r#"pattern closure bind("right", alloc-init(values, given))"#,
                r#"pattern closure bind("right", alloc-init(values, given))"#,
                r#"pattern abstraction {"right" |-> alloc-init(integers, given)}"#,
                r#"pattern closure bind("right", alloc-init(values, tuple(given, assigned bound "left")))"#,
                r#"pattern-unite(pattern-type integers, pattern-bind "x")"#,
                "$odd",
            ],
        ),
        Sort::choice(
            "odd",
            &[
                "2",
                "pattern-type natural-numbers",
                "$first",
                "tuple(pattern-any, pattern-any)",
            ],
        ),
        Sort::choice(
            "result",
            &[
                "$i",
                r#"sequential(print(assigned bound "left", assigned bound "right"), $i)"#,
                "handle-return sequential($c, if-true-else($b, return $i, null-value), $i)",
                "sequential($c, print given, $i)",
            ],
        ),
        Sort::choice(
            "again",
            &[
                r#"apply(bound "down", tuple(integer-subtract(bound "k", 1), $i))"#,
                r#"integer-add(apply(bound "down", tuple(integer-subtract(bound "k", 1), bound "k")), $result)"#,
                r#"else(apply(bound "down", tuple(integer-subtract(bound "k", 1))), $result)"#,
            ],
        ),
        Sort::bare(
            "tuple",
            &["tuple($i, $i)"],
            &[
                "tuple($i, $i)",
                "tuple($i, $i)",
                "tuple($i, $i)",
                "tuple($i, $a)",
                "tuple right-to-left($i, $i)",
                "if-true-else($b, $tuple, $tuple)",
                "$misfit",
            ],
        ),
        Sort::choice(
            "misfit",
            &[
                "tuple( )",
                "tuple $i",
                "tuple($i, $i, $i)",
                "tuple(when-true($b, $i), $i)",
                "tuple list-elements $list",
                "tuple(tuple($i, $i))",
                "[$i, $i]",
                "$a",
            ],
        ),
        Sort::bare(
            "list",
            &["cons($i, cons($i, nil))", "[$i, $i]", "cons($i, nil)"],
            &[
                "cons($a, cons($a, nil))",
                "cons($i, $list)",
                "cons($i, $list)",
                "[$i, $a]",
                "[$a, $i, $i]",
                "[when-true($b, $i), $i]",
                "nil",
                r#""ab""#,
            ],
        ),
    ],
    control: &[
        r#"scope(bind("pair", $pair), $$)"#,
        r#"scope(bind("many", $many), $$)"#,
        r#"scope(bind("stored", allocate-variable functions(tuples(values*), values)), sequential(assign(bound "stored", bound "pair"), $$))"#,
        r#"scope(bind("stored", alloc-init(functions(tuples(values*), values), $pair)), $$)"#,
    ],
    features: &[
        &[
            r#"sequential(print apply(bound "many", $tuple), $$)"#,
            r#"sequential(print apply($many, $a), $$)"#,
        ],
        &[
            r#"sequential(print apply(apply(curry bound "pair", $i), $i), $$)"#,
            r#"sequential(print force supply($pair, $tuple), $$)"#,
            r#"sequential(print apply(compose(bound "pair", function closure tuple(given, $i)), $i), $$)"#,
        ],
    ],
};

const PAIR: Sort = Sort::new(
    "pair",
    &[
        "$simple",
        r#"bound "pair""#,
        r#"function closure scope(match(given, tuple($first, $second)), sequential(print assigned $parameter, 5))"#,
    ],
    &[
        "function closure scope(match(given, tuple($first, $second)), $result)",
        "function closure scope(match(given, tuple($first, $second)), $result)",
        r#"function closure scope(collateral(match(given, tuple($first, $second)), bind("head", first tuple-elements given)), sequential(print bound "head", $result))"#,
        "function closure else(case-match(tuple $first, $result), case-match(tuple($first, $second), $result), case-match(tuple($first, $second, pattern-any), $result), $i)",
        "function closure sequential($c, case-match(tuple($first, $second), $result))",
        "function closure sequential(print checked index(2, tuple-elements given), $result)",
        r#"function closure apply(bound "pair", given)"#,
        r#"function closure apply(bound "pair", tuple reverse tuple-elements given)"#,
    ],
);

const MANY: Sort = Sort::new(
    "many",
    &[
        r#"bound "many""#,
        "function closure sequential(print checked head given, 0)",
    ],
    &[
        r#"function closure scope(bind("left", alloc-init(values, checked head given)), $result)"#,
        r#"function closure scope(bind("left", alloc-init(values, checked head given)),
            give(checked tail given, scope(bind("right", alloc-init(values, checked head given)), $result)))"#,
        "function closure sequential(sequential(print checked head given, give(checked tail given, print checked head given)), $result)",
        "function closure sequential(print else(checked head checked tail checked tail given, $a), $i)",
        "function closure sequential(print checked tail given, $i)",
        "function closure if-true-else(is-equal(given, nil), $i, sequential(print head given, $i))",
        r#"function closure apply(bound "many", checked tail given)"#,
        r#"function closure $result"#,
    ],
);
