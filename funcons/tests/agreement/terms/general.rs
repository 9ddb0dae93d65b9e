//! A little of everything. A few names are bound again and again, statically and dynamically.

use super::grammar::{Part, Sort};

pub const GENERAL: Part = Part {
    setting: SETTING,
    sorts: &[
        INTEGER,
        BOOLEAN,
        LIST,
        DATA,
        FUNCTION,
        BINARY,
        VARIABLE,
        COMMAND,
        ENVIRONMENT,
        PATTERN,
    ],
    control: CONTROL,
    features: FEATURES,
};

const SETTING: &str = r#"scope({"x" |-> 1, "y" |-> assigned alloc-init(values, 2), "l" |-> [1, 2], "v" |-> alloc-init(values, 3),
    "None" |-> variant("None", tuple()), "f" |-> function closure integer-add(given, 1),
    "(+)" |-> curry function abstraction integer-add(checked index(1, tuple-elements given), checked index(2, tuple-elements given))},
    give(0, sequential(else($c, print("failed")), print($i), $d)))"#;

/// Forms that pass on a result of any sort.
const CONTROL: &[&str] = &[
    "if-true-else($b, $$, $$)",
    "sequential($c, $$)",
    "scope($e, $$)",
    "scope($e, $$)",
    "give($i, $$)",
    "else($$, $$)",
    "else(sequential(check-true($b), $$), $$)",
    "give($d, else(case-match($p, $$), case-match($p, $$), case-match($p, $$), $$))",
    "give(tuple($d, $d), else(case-match(tuple($p, $p), $$), case-match(tuple($p, $p), sequential(check-true($b), $$)), case-match($p, $$), $$))",
    "give($i, else(case-match(0, $$), case-match(pattern-else(1, 2), if-true-else($b, $$, fail)), case-match(pattern-bind(\"x\"), $$)))",
    "scope(else(match($d, $p), throw(7)), $$)",
    "handle-thrown($$, $$)",
    "handle-return(sequential($c, if-true-else($b, return($$), $$)))",
    "handle-abrupt($$, sequential(print(given), $$))",
    "finally($$, $c)",
    "force(thunk(closure($$)))",
    "apply(function(closure($$)), $i)",
    "first(tuple-elements(tuple(right-to-left($$, $i))))",
    "assigned(alloc-init(values, $$))",
];

/// Forms that each switch an optimisation off for the whole term, so most terms leave them out.
const FEATURES: &[&[&str]] = &[
    &[
        "give(function(abstraction($$)), scope($e, apply(given, 1)))",
        "give(abstraction($$), scope($e, enact(given)))",
        "force(thunk(abstraction($$)))",
    ],
    &[
        "scope(map-override(assigned(alloc-init(values, $e))), $$)",
        "scope(bind(\"y\", bound(string-append(\"\", assigned(alloc-init(values, \"x\"))))), $$)",
    ],
    &[
        "delimit-cc($$)",
        "delimit-cc(scope(bind(\"x\", control(function(closure(sequential(print(resume-continuation(given, 1)), resume-continuation(given, 2)))))), $$))",
    ],
    &[
        "scope(bind(\"x\", fresh-init-link(values, $i)), $$)",
        "sequential(un-assign($v), $$)",
        "scope(bind(\"v\", alloc-init(integers, $i)), $$)",
    ],
    &[
        "sequential(print(fresh-atom), $$)",
        "closed(else($$, 0))",
        "no-given($$)",
        "scope(unbind(\"y\"), $$)",
    ],
    &[
        "give(else(read, 0), $$)",
        "sequential(print(else(read, 0)), $$)",
        "atomic(yield-on-abrupt($$))",
        "sequential(yield, $$)",
        "handle-recursively($$, if-true-else(is-equal(given, 9), $$, throw(9)))",
        "handle-thrown($$, catch-else-throw($p, $$))",
    ],
    &[
        "sequential(structural-assign(tuple($v, 1), tuple($i, $i)), $$)",
        "give(structural-assigned([$v, $i]), sequential(print(given), give(0, $$)))",
        // Whether a later allocation reuses the location is left open,
        // so the variable is then dropped.
        "sequential(give(alloc-init(values, $i), sequential(recycle-variables(given), print(else(assigned(given), 0)))), $$)",
        "sequential(handle-break(do-while(handle-continue(sequential($c, continue, $c)), false)), $$)",
        "give(force(supply($f, $i)), $$)",
        "give(apply(partial-apply(uncurry($g), $i), $i), $$)",
        "give(fold-right(integer-subtract(tuple-elements(given)), $i, left-to-right-repeat($i, 1, 2)), $$)",
    ],
];

const INTEGER: Sort = Sort::new(
    "i",
    &[
        "0",
        "1",
        "2",
        "-3",
        "4611686018427387903",
        "bound(\"x\")",
        "bound(\"x\")",
        "bound(\"y\")",
        "assigned(bound(\"v\"))",
    ],
    &[
        "integer-add($i, $i)",
        "integer-subtract($i, $i)",
        "integer-multiply(right-to-left($i, $i))",
        "checked(integer-divide($i, $i))",
        "checked(integer-modulo($i, $i))",
        "apply($f, $i)",
        "apply($f, $i)",
        "apply(apply($g, $i), $i)",
        "apply(right-to-left(apply(right-to-left($g, $i)), $i))",
        "assigned($v)",
        "length(list-elements($l))",
        "checked(index($i, vector-elements(vector($i, $i))))",
        "record-select(record(collateral({\"a\" |-> $i}, {\"b\" |-> $i})), \"b\")",
        "fold-left(integer-add(tuple-elements(given)), $i, $i, $i)",
        "sequential(print(bound(\"x\")), $i)",
    ],
);

const BOOLEAN: Sort = Sort::new(
    "b",
    &["true", "false", "is-less(bound(\"x\"), bound(\"y\"))"],
    &[
        "is-less($i, $i)",
        "is-greater-or-equal($i, $i)",
        "is-equal($i, $i)",
        "is-equal($d, $d)",
        "not($b)",
        "and($b, $b)",
        "if-true-else($b, $b, false)",
    ],
);

const LIST: Sort = Sort::new(
    "l",
    &["[]", "[1]", "bound(\"l\")", "\"ab\""],
    &[
        "cons($i, $l)",
        "[$i, $i]",
        "[$i, left-to-right-filter($b, 1, 2), 3, $i]",
        "checked(tail($l))",
        "[left-to-right-map($i, $i, $i)]",
        "[left-to-right-filter($b, integer-sequence(1, 2))]",
    ],
);

const DATA: Sort = Sort::new(
    "d",
    &[
        "bound(\"None\")",
        "bound(\"l\")",
        "[]",
        "true",
        "\"a\"",
        "tuple(1, bound(\"y\"))",
        "variant(\"A\", bound(\"y\"))",
    ],
    &[
        "$l",
        "tuple($i, $i)",
        "tuple($d, $d)",
        "variant(\"A\", $d)",
        "variant(\"A\", $i)",
        "variant(\"B\", tuple($d, $d))",
        "variant(\"B\", $d)",
        "variant-value(if-true-else($b, variant(\"A\", $d), variant(\"B\", tuple($i, $d))))",
        "record({\"a\" |-> $d, \"b\" |-> $i})",
        "reference($d)",
        "vector($d)",
    ],
);

const FUNCTION: Sort = Sort::new(
    "f",
    &["bound(\"f\")", "apply(bound(\"(+)\"), 1)"],
    &[
        "function(closure(scope(bind(\"x\", given), $i)))",
        "function(closure(integer-add(given, $i)))",
        "apply($g, $i)",
        "compose($f, $f)",
        "function(closure(else(case-match(1, $i), case-match(pattern-bind(\"y\"), $i), throw(0))))",
    ],
);

const BINARY: Sort = Sort::new(
    "g",
    &["bound(\"(+)\")"],
    &[
        "function(closure(scope(bind(\"x\", given), function(closure(scope(bind(\"y\", given), $i))))))",
        "function(closure(scope(bind(\"y\", given), $f)))",
    ],
);

const VARIABLE: Sort = Sort::new("v", &["bound(\"v\")"], &["alloc-init(values, $i)"]);

const COMMAND: Sort = Sort::new(
    "c",
    &["null-value", "print(bound(\"x\"))", "print(bound(\"l\"))"],
    &[
        "print($i)", "print($d)", "print($i, $l)", "assign($v, $i)", "assign($v, $i)", "effect($i)", "check-true($b)", "if-true-else($b, throw($i), $c)",
        "effect(left-to-right-map(case-match(pattern-bind(\"x\"), $c), integer-sequence(1, 2)))",
        "effect(left-to-right-map(scope(bind(\"y\", given), $c), reverse(integer-sequence(0, 1))))",
        "scope(bind(\"n\", alloc-init(values, 0)), handle-break(while(is-less(assigned(bound(\"n\")), 2),
            sequential(assign(bound(\"n\"), integer-add(assigned(bound(\"n\")), 1)), $c, if-true-else($b, break, null-value)))))",
    ],
);

const ENVIRONMENT: Sort = Sort::new(
    "e",
    &["map()", "bind(\"x\", 5)", "{\"y\" |-> bound(\"x\")}"],
    &[
        "bind(\"x\", $i)", "{\"y\" |-> $i}", "bind(\"l\", $l)", "bind(\"f\", $f)", "bind(\"(+)\", $g)", "bind(\"v\", $v)", "bind(\"None\", $d)",
        "bind(\"None\", $p)", "accumulate($e, $e)", "accumulate($e, $e)", "collateral($e, $e)", "match($d, $p)",
        "scope(bind(\"h\", bound(\"f\")), bind-recursively(\"r\", thunk(closure(bound(\"r\")))))",
        "scope(recursive({\"even\", \"odd\"}, collateral(
            bind(\"even\", function(closure(scope(bind(\"x\", given), if-true-else(is-less(given, 1), $i, apply(bound(\"odd\"), integer-subtract(given, 1))))))),
            bind(\"odd\", function(closure(else(case-match(0, $i), apply(first(bound(\"even\"), $i), integer-subtract(given, 1)))))))),
          bind(\"f\", function(closure(apply(bound(\"even\"), integer-modulo(given, 3))))))",
        "scope(bind-recursively(\"loop\", function(closure(scope(bind(\"k\", given), function(closure(scope(bind(\"x\", given),
            if-true-else(is-less(bound(\"k\"), 1), bound(\"x\"), else(apply(apply(bound(\"loop\"), integer-subtract(bound(\"k\"), 1)), $i), bound(\"k\")))))))))),
          bind(\"f\", apply(bound(\"loop\"), 2)))",
    ],
);

const PATTERN: Sort = Sort::bare(
    "p",
    &[
        "pattern-any",
        "pattern-any",
        "pattern-bind(\"z\")",
        "bound(\"None\")",
        "[]",
        "\"a\"",
        "[1]",
        "tuple(1, pattern-bind(\"x\"))",
        "variant(\"A\", pattern-bind(\"y\"))",
    ],
    &[
        "tuple($p, $p)",
        "variant(\"A\", $p)",
        "variant(\"B\", tuple($p, $p))",
        "variant(\"B\", $p)",
        "[$p, $p]",
        "pattern-else($p, $p)",
        "pattern-else($p, $p)",
        "pattern-unite($p, pattern-bind(\"w\"))",
        "pattern-type(integers)",
        "reference($p)",
        "vector($p)",
        "1",
        "pattern(closure(if-true-else(is-equal(given, []), fail, collateral(match(head(given), $p), match(tail(given), $p)))))",
        "pattern(closure(if-true-else(is-equal(given, []), fail, collateral(match(head(given), pattern-bind(\"x\")), match(tail(given), pattern-bind(\"l\"))))))",
        "pattern(closure(match-loosely(given, record(map-unite({\"a\" |-> $p})))))",
        "pattern(closure(if-true-else($b, match($d, $p), fail)))",
    ],
);
