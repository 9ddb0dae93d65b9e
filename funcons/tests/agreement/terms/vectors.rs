//! Vectors of variables: making, indexing and matching them.

use super::grammar::{Part, Sort};

pub const VECTORS: Part = Part {
    setting: r#"scope({"row" |-> vector interleave-repeat(alloc-init(integers, 0), 1, 3), "cells" |-> alloc-init(vectors(variables), vector left-to-right-repeat($cell, 1, 3))},
        give(..., sequential(print left-to-right-map(else(assigned given, "unset"), vector-elements bound "row", vector-elements assigned bound "cells"), given)))"#,
    sorts: &[
        Sort::new(
            "i",
            &[r#"assigned checked index(integer-add($within, 1), vector-elements bound "row")"#],
            &[
                "length vector-elements $vector",
                "else(checked cast-to-type(assigned $element, integers), $i)",
                r#"assigned checked index(integer-add($index, 1), vector-elements bound "row")"#,
            ],
        ),
        Sort::new(
            "b",
            &[],
            &[
                "is-in-type($vector, vectors(variables))",
                "is-value index($index, vector-elements $vector)",
            ],
        ),
        Sort::new(
            "a",
            &[r#"else(assigned $element, "none")"#],
            &["assigned $element", "assigned $element"],
        ),
        COMMAND,
        VECTOR,
        Sort::choice(
            "element",
            &[
                "checked index(integer-add($index, 1), vector-elements $vector)",
                "checked index(integer-add(1, $index), vector-elements $named)",
                "checked index(integer-add($within, 1), vector-elements $named)",
                "checked index($index, vector-elements $named)",
            ],
        ),
        Sort::choice("named", &[r#"bound "row""#, r#"assigned bound "cells""#]),
        Sort::choice(
            "within",
            &[
                "0",
                "1",
                "2",
                r#"checked integer-modulo(integer-absolute-value bound "x", 3)"#,
            ],
        ),
        Sort::bare(
            "index",
            &["$within", "$within", "3", r#"bound "y""#],
            &[
                "$within",
                "integer-absolute-value $i",
                "sequential($c, $within)",
                "checked integer-modulo(integer-absolute-value $i, 4)",
            ],
        ),
        Sort::choice(
            "bad",
            &[
                "-1",
                "-1",
                "-2",
                "4294967296",
                "4611686018427387903",
                "18446744073709551616",
                "-4611686018427387904",
                "true",
                "$i",
            ],
        ),
        Sort::choice(
            "size",
            &["3", "3", "3", "2", "1", "0", "-1", "9", r#"bound "y""#],
        ),
        Sort::choice(
            "cell",
            &[
                "allocate-variable values",
                "allocate-variable $type",
                "alloc-init(integers, 0)",
                "alloc-init(natural-numbers, 1)",
                "alloc-init(booleans, false)",
                "alloc-init(values, given)",
                r#"alloc-init(integers, bound "y")"#,
            ],
        ),
        Sort::choice(
            "view",
            &[
                "pattern-any",
                "pattern closure match(assigned given, 0)",
                "pattern closure match(assigned given, pattern-any)",
                r#"pattern closure match(assigned given, pattern-bind "z")"#,
                r#"pattern abstraction match(assigned given, pattern-else(1, 2))"#,
                r#"pattern closure match(assigned given, pattern-unite(pattern-type integers, pattern-bind "x"))"#,
                "pattern closure sequential($c, match(assigned given, pattern-type $type))",
            ],
        ),
        Sort::choice(
            "shown",
            &[r#"sequential(print(bound "x", else(bound "z", "unbound")), $c)"#],
        ),
    ],
    control: &[
        r#"scope(bind("row", vector interleave-repeat(alloc-init(integers, given), 1, $size)), $$)"#,
        r#"scope(bind("cells", alloc-init(vectors(variables), $vector)), $$)"#,
    ],
    features: &[
        &[
            "sequential(else(print assigned checked index(integer-add($bad, 1), vector-elements $named), print \"outside\"), $$)",
            "sequential(else(assign(checked index(integer-add(1, $bad), vector-elements $named), sequential(print 0, $i)), print \"outside\"), $$)",
        ],
        &[
            "sequential(print $vector, $$)",
            "sequential(print $element, $$)",
            "sequential(print(is-equal($vector, $vector), is-equal($element, $element)), $$)",
        ],
        &[
            "give($element, sequential($attempt, assign(given, $i), print assigned given, $$))",
            "sequential(un-assign $element, $$)",
            "sequential(else(initialise-variable($element, $i), print \"refused\"), $$)",
        ],
        &[
            "sequential(print structural-assigned $vector, $$)",
            "sequential(structural-assign($named, vector($i, $i, $i)), $$)",
        ],
        &[
            "sequential(print assigned checked index(integer-add($within, 1), vector-elements vector($cell, 5)), $$)",
            r#"sequential(else(assign(bound "cells", vector($cell, $a)), print "refused"), $$)"#,
            "sequential(print assigned checked index(integer-add($within, 1), vector-elements if-true-else($b, $named, $a)), $$)",
        ],
    ],
};

const COMMAND: Sort = Sort::new(
    "c",
    &[r#"else(assign($element, $i), print "refused")"#],
    &[
        "assign($element, $i)",
        "assign($element, $a)",
        "assign($element, sequential($c, $i))",
        "assign($element, assigned $element)",
        r#"assign(bound "cells", $vector)"#,
        r#"assign(checked index(integer-add(sequential(assign(bound "cells", $vector), $within), 1), vector-elements assigned bound "cells"), $i)"#,
        r#"effect left-to-right-repeat(else(assign(checked index(integer-add(given, 1), vector-elements $named), given), print given), -1, 3)"#,
        r#"effect left-to-right-map(else(print assigned checked index(integer-add(#within, 1), vector-elements given), print "none"), $vector, $vector, $vector)"#,
        "give($vector, else(case-match(vector($view, $view), $shown), case-match(vector($view, $view, $view), $shown), case-match(vector($view, $view, $view), $shown), $c))",
        "give(vector left-to-right-map(alloc-init(values, given), $i, $a), else(case-match(vector($view, $view), $shown), case-match(vector($view, $view), print fresh-atom), print given))",
        "give(vector left-to-right-map(alloc-init(values, given), $i, $i), else(case-match(vector(pattern closure match(assigned given, 0), $view), print fresh-atom), print(given, fresh-atom)))",
        "give($vector, else(case-match(vector( ), $c), case-match(vector $view, $shown), case-match(vector($view, $view, $view), $shown)))",
        r#"scope(bind("grid", vector left-to-right-repeat(alloc-init(vectors(variables), vector left-to-right-repeat($cell, 1, 3)), 1, 3)), sequential(
            assign(checked index(integer-add(1, #within), vector-elements assigned checked index(integer-add(1, $index), vector-elements bound "grid")), $i),
            print left-to-right-map(else(assigned checked index(integer-add(1, #within), vector-elements assigned given), "unset"), vector-elements bound "grid")))"#,
    ],
);

const VECTOR: Sort = Sort::new(
    "vector",
    &[
        "$named",
        "$named",
        "vector left-to-right-repeat($cell, 1, $size)",
    ],
    &[
        "$named",
        "vector left-to-right-repeat($cell, 1, $size)",
        "vector interleave-repeat($cell, $within, $size)",
        "vector interleave-repeat(alloc-init(values, $a), 1, $size)",
        "vector left-to-right-repeat(sequential($c, $cell), 1, 3)",
        "vector left-to-right-map(alloc-init(integers, given), $i, $i, $i)",
        "vector interleave-map(alloc-init(values, given), $a, $a)",
        "vector interleave-map($cell, integer-sequence(1, 3))",
        "vector($cell, $cell, $cell)",
        "vector reverse vector-elements $vector",
        "vector(vector-elements $named, $cell)",
        "give(alloc-init(integers, $i), vector(given, given, given))",
        r#"scope(bind("one", $cell), vector left-to-right-repeat(bound "one", 1, 3))"#,
    ],
);
