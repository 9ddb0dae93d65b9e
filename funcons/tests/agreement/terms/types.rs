//! Tests and casts of values whose types are known, known on some paths, or no longer known.

use super::grammar::{Part, Sort};

pub const TYPES: Part = Part {
    setting: r#"scope({"u" |-> if-true-else(is-less(bound "x", bound "y"), $constant, $constant), "t" |-> alloc-init(values, $constant)},
        give(..., sequential(print assigned bound "t", given)))"#,
    sorts: &[INTEGER, BOOLEAN, ANY, COMMAND, SUBJECT, CONSTANT, TYPE],
    control: &[
        r#"scope(bind("u", $a), $$)"#,
        "if-true-else(is-in-type(#subject, #type), sequential($c, print is-in-type(#subject, #type), $$), sequential(print is-in-type(#subject, $type), $$))",
        "else(sequential(effect checked cast-to-type(#subject, #type), $$), sequential(print is-in-type(#subject, #type), $$))",
        r#"else(scope(bind("u", checked cast-to-type($a, $type)), $$), $$)"#,
        r#"handle-thrown(sequential(assign(bound "t", $a), $c, assign(bound "t", $a), throw $a), sequential(print is-in-type(assigned bound "t", $type), $$))"#,
        r#"else(sequential(assign(bound "t", $a), check-true $b, assign(bound "t", $a), $$), sequential(print is-in-type(assigned bound "t", $type), $$))"#,
    ],
    features: &[
        &[
            r#"scope(bind("change", thunk closure assign(bound "t", $a)),
            sequential(assign(bound "t", $i), force bound "change", print is-in-type(assigned bound "t", integers), $$))"#,
        ],
        &[
            "sequential(print integer-add($subject, 1), $$)",
            "if-true-else(cast-to-type($a, booleans), $$, $$)",
        ],
    ],
};

const INTEGER: Sort = Sort::new(
    "i",
    &["else(checked cast-to-type($subject, integers), 7)"],
    &[
        "checked cast-to-type($i, $type)",
        "give($a, if-true-else(is-in-type(given, integers), integer-add(given, 1), $i))",
        "if-true-else(not is-in-type(#subject, integers), $i, integer-negate #subject)",
        "length cast-to-type($a, $type)",
        "checked integer-modulo($i, $i)",
        "integer-absolute-value $i",
    ],
);

const BOOLEAN: Sort = Sort::new(
    "b",
    &["is-in-type($subject, $type)", "is-in-type($subject, $type)"],
    &[
        "is-in-type($i, $type)",
        "is-value cast-to-type($a, $type)",
        "else(checked cast-to-type($a, booleans), $b)",
        "and(is-in-type(#subject, $type), is-in-type(#subject, $type))",
        "or(is-in-type($subject, $type), $b)",
        "if-true-else(is-in-type($subject, $type), $b, false)",
        "is-in-type($a, if-true-else($b, $type, $type))",
    ],
);

const ANY: Sort = Sort::new(
    "a",
    &["$subject", "$subject", "$constant", "$constant"],
    &[
        "else(checked cast-to-type($a, $type), $a)",
        "else(checked when-true($b, $a), $a)",
        "cons($a, [$i])",
        "else(checked head [cast-to-type($a, $type)], $a)",
        "to-string $i",
        r#"string-append("a", to-string $b)"#,
        "reference $a",
        "vector($a, $i)",
        r#"{"a" |-> $a}"#,
    ],
);

const COMMAND: Sort = Sort::new(
    "c",
    &[
        r#"assign(bound "t", $constant)"#,
        "print is-in-type($subject, $type)",
    ],
    &[
        r#"assign(bound "t", $a)"#,
        r#"if-true-else($b, assign(bound "t", $a), null-value)"#,
        "print cast-to-type($a, $type)",
        "give($a, print(is-in-type(given, $type), is-in-type(given, $type), is-in-type(given, $type)))",
        r#"effect left-to-right-map(scope(bind("u", given), $attempt), $a, $a, $a)"#,
        "give(allocate-variable $type, sequential(assign(given, $a), print is-in-type(assigned given, $type)))",
        // The type of `t` at the head of the loop is known only from its third round.
        r#"scope({"next" |-> alloc-init(values, 1), "count" |-> alloc-init(integers, 0)}, sequential(assign(bound "t", 0),
            while-true(is-less(assigned bound "count", 3), sequential(print is-in-type(assigned bound "t", integers),
                assign(bound "t", assigned bound "next"), assign(bound "next", $a), assign(bound "count", integer-add(assigned bound "count", 1))))))"#,
        "print fold-left(sequential(print is-in-type(first tuple-elements given, $type), $a), $a, 1, 2)",
    ],
);

const SUBJECT: Sort = Sort::choice(
    "subject",
    &[
        r#"bound "u""#,
        r#"assigned bound "t""#,
        r#"assigned bound "t""#,
        r#"bound "x""#,
    ],
);

const CONSTANT: Sort = Sort::choice(
    "constant",
    &[
        "0",
        "5",
        "-1",
        "4611686018427387904",
        "true",
        "'a'",
        r#""a""#,
        "[ ]",
        "[1]",
        "['a', 1]",
        "tuple( )",
        "tuple(1, true)",
        "null-value",
        "pointer-null",
        "reference 1",
        "vector( )",
        "map( )",
        "{1 |-> 2}",
        "{1}",
    ],
);

const TYPE: Sort = Sort::choice(
    "type",
    &[
        "integers",
        "null-type",
        "characters",
        "identifiers",
        "ground-values",
        "datatype-values",
        "positive-integers",
        "bounded-integers(0, 2)",
        "lists(integers)",
        "lists(values)",
        "tuples(values, integers)",
        "tuples(values*)",
        "vectors(variables)",
        "vectors(values)",
        "pointers(integers)",
        "pointers(objects)",
        "environments",
        "(~ integers)",
        "(strings | null-type)",
        "empty-type",
    ],
);
