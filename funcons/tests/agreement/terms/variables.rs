//! Local variables, typed and uninitialised. Only the features let one escape.

use super::grammar::{Part, Sort};

pub const VARIABLES: Part = Part {
    setting: r#"scope(collateral(bind("i", alloc-init(integers, 1)), bind("j", $fresh), bind("flag", alloc-init(booleans, false)), bind("w", allocate-variable $type)),
        give(..., sequential(print(assigned bound "i", else(assigned bound "j", "unset"), assigned bound "flag", else(assigned bound "w", "unset")), given)))"#,
    sorts: &[
        Sort::new(
            "i",
            &[
                r#"assigned bound "i""#,
                r#"assigned bound "i""#,
                "else(assigned $counter, 8)",
            ],
            &[
                "assigned $counter",
                "current-value $counter",
                "integer-add(assigned #counter, sequential(assign(#counter, $i), assigned #counter))",
                "give($i, sequential(assign($counter, given), given))",
                "give($counter, sequential(assign(given, integer-add(assigned given, 1)), assigned given))",
            ],
        ),
        Sort::new(
            "b",
            &[r#"assigned bound "flag""#],
            &["else(sequential(effect assigned $variable, true), false)"],
        ),
        Sort::new(
            "a",
            &["else(assigned $variable, 9)"],
            &["assigned $variable"],
        ),
        COMMAND,
        Sort::choice("counter", &[r#"bound "i""#, r#"bound "j""#]),
        Sort::choice(
            "variable",
            &[
                "$counter",
                r#"bound "flag""#,
                r#"bound "w""#,
                r#"bound "w""#,
            ],
        ),
        Sort::choice(
            "fresh",
            &[
                "allocate-variable integers",
                "allocate-variable natural-numbers",
                "alloc-init(integers, 0)",
                "alloc-init(natural-numbers, 2)",
                "alloc-init(bounded-integers(-3, 3), 1)",
            ],
        ),
    ],
    control: &[
        r#"scope(bind("j", $fresh), $$)"#,
        r#"scope(bind("i", alloc-init(integers, $i)), $$)"#,
        r#"scope(bind("w", allocate-variable $type), $$)"#,
        r#"scope(collateral(bind("j", $fresh), bind("w", alloc-init(values, $a))), $$)"#,
        r#"scope(bind("j", allocate-variable integers), sequential(if-true-else($b, assign(bound "j", $i), null-value), $$))"#,
    ],
    features: &[
        &[
            "sequential(print $variable, $$)",
            "sequential(print is-equal($variable, $variable), $$)",
        ],
        &[
            r#"scope(bind("j", bound "i"), $$)"#,
            r#"scope(bind("j", if-true-else($b, $counter, $fresh)), $$)"#,
        ],
        &["sequential(un-assign $variable, $$)"],
        &[
            r#"scope(bind("w", alloc-init($type, $a)), $$)"#,
            r#"scope(bind("w", allocate-variable if-true-else($b, $type, $type)), $$)"#,
        ],
        &[
            r#"give(abstraction $c, scope(bind("j", $fresh), sequential(enact given, give(0, $$))))"#,
        ],
        &[
            r#"delimit-cc sequential(assign(bound "i", control function closure sequential(
            effect resume-continuation(given, 1), resume-continuation(given, 2))), $$)"#,
        ],
    ],
};

const COMMAND: Sort = Sort::new(
    "c",
    &[
        "assign($counter, $i)",
        r#"else(assign($variable, $a), print "refused")"#,
    ],
    &[
        "assign($counter, $i)",
        "assign(#counter, integer-add(assigned #counter, $i))",
        "assign(#counter, integer-subtract(assigned #counter, 2))",
        r#"assign(bound "flag", $b)"#,
        "assign($variable, $a)",
        r#"else(assign(#variable, $a), print else(assigned #variable, "unset"))"#,
        "assign($variable, assigned $variable)",
        r#"else(initialise-variable($variable, $a), print "refused")"#,
        // Each round has a new variable, which must not keep the value of the last.
        r#"effect left-to-right-repeat(scope({"x" |-> given, "j" |-> allocate-variable integers},
            sequential(print else(assigned bound "j", "unset"), $attempt, assign(bound "j", bound "x"))), 1, 2)"#,
        "effect allocate-variable $type",
    ],
);
