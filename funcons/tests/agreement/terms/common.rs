//! What every topic has: integers, booleans, values of any type, commands, and the flow of control.

use super::grammar::{Part, Sort};

/// No compiler can know the value of `y`, or even its type.
pub const COMMON: Part = Part {
    setting: r#"scope({"x" |-> 1, "y" |-> else(read, 2)}, give(give(0, ...), sequential($counters, given)))"#,
    sorts: &[INTEGER, BOOLEAN, ANY, COMMAND, ATTEMPT, COUNTERS, TYPE],
    control: &[
        "if-true-else($b, $$, $$)",
        "sequential($c, $$)",
        "sequential($attempt, $$)",
        "give($a, $$)",
        r#"scope(bind("x", $i), $$)"#,
        "else($$, $$)",
        "else(sequential($c, check-true $b, $$), $$)",
        "handle-thrown(sequential($c, if-true-else($b, throw $a, $c), $$), $$)",
        "handle-return sequential(if-true-else($b, return $$, $c), $$)",
    ],
    features: &[
        &[
            "force thunk closure $$",
            "apply(function closure $$, $a)",
            r#"scope(bind("later", thunk closure $$), sequential($c, effect force bound "later", force bound "later"))"#,
        ],
        &[
            "finally($$, $c)",
            "handle-abrupt($$, sequential($c, give(0, $$)))",
            "sequential(if-true-else($b, throw $a, null-value), $$)",
            "first tuple-elements tuple right-to-left($$, $i)",
        ],
        &["sequential($counters, $$)"],
    ],
};

/// Comes last, inside the bindings of the topics.
pub const BODY: Part = Part {
    setting: "sequential($attempt, $attempt, $attempt, $a)",
    sorts: &[],
    control: &[],
    features: &[],
};

const INTEGER: Sort = Sort::new(
    "i",
    &[
        "0",
        "2",
        "-3",
        "4611686018427387903",
        r#"bound "x""#,
        r#"bound "y""#,
    ],
    &[
        "integer-add($i, $i)",
        "integer-subtract($i, $i)",
        // One factor is fixed, since a loop that squares a number would fill the memory.
        r#"integer-multiply($i, bound "y")"#,
        "checked integer-divide($i, $i)",
        "else(checked cast-to-type($a, integers), $i)",
    ],
);

const BOOLEAN: Sort = Sort::new(
    "b",
    &[
        "true",
        "false",
        r#"is-less(bound "x", bound "y")"#,
        r#"is-equal(bound "y", 0)"#,
    ],
    &[
        "is-less($i, $i)",
        "is-equal($a, $a)",
        "not $b",
        "is-in-type($a, $type)",
    ],
);

const ANY: Sort = Sort::new(
    "a",
    &["$i", "$i", "$b", r#""ab""#, "null-value", "given"],
    &["$i", "$i", "$b", "tuple($a, $i)", "[$a]"],
);

const COMMAND: Sort = Sort::new(
    "c",
    &["null-value", "print $a"],
    &[
        "print $a",
        "print($i, $b)",
        "sequential($c, $c, $c)",
        r#"effect left-to-right-repeat(scope(bind("x", given), $attempt), 0, 2)"#,
        r#"scope(bind("count", alloc-init(integers, 0)), handle-break while-true(is-less(assigned bound "count", 3), handle-continue sequential(
            assign(bound "count", integer-add(assigned bound "count", 1)),
            scope(bind("x", assigned bound "count"), sequential($c, if-true-else($b, break, if-true-else($b, continue, $c)))))))"#,
        r#"scope(bind("count", alloc-init(values, 0)), while-true(is-less(assigned bound "count", 2),
            sequential($attempt, $attempt, assign(bound "count", integer-add(assigned bound "count", 1)))))"#,
    ],
);

const ATTEMPT: Sort = Sort::choice(
    "attempt",
    &[
        "$c",
        r#"else($c, print "failed")"#,
        r#"else($c, print "failed")"#,
        r#"else(sequential($c, $c), print "failed")"#,
        r#"else(print $a, print "failed")"#,
        r#"handle-abrupt($c, print "abrupt")"#,
    ],
);

/// Shows how many atoms and locations have been used.
const COUNTERS: Sort = Sort::choice(
    "counters",
    &[
        "null-value",
        "print fresh-atom",
        "print allocate-variable values",
    ],
);

const TYPE: Sort = Sort::choice(
    "type",
    &[
        "values",
        "integers",
        "integers",
        "booleans",
        "natural-numbers",
        "strings",
        "(integers | booleans)",
    ],
);
