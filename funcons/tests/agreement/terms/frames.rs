//! A variable that holds a map of variables, which grows as names are first assigned.
//!
//! Only the features use the map in any other way.

use super::grammar::{Part, Sort};

pub const FRAMES: Part = Part {
    setting: r#"scope($frame, give(sequential($declare, ...), sequential($locals, given)))"#,
    sorts: &[
        Sort::new(
            "i",
            &["else(checked cast-to-type($get, integers), 6)"],
            &[
                "checked cast-to-type($get, integers)",
                "give($i, sequential($set, given))",
            ],
        ),
        Sort::new(
            "b",
            &[r#"is-value lookup(assigned bound "frame", $local)"#],
            &["is-equal($get, $a)"],
        ),
        Sort::new(
            "a",
            &[r#"else($get, "unset")"#, r#"else($get, "unset")"#],
            &[
                "$get",
                "else($get, $a)",
                r#"tuple(else($get, "unset"), give($a, $set), $get)"#,
            ],
        ),
        COMMAND,
        Sort::choice(
            "frame",
            &[r#"bind("frame", alloc-init(environments, map( )))"#],
        ),
        Sort::choice(
            "local",
            &[r#""p""#, r#""p""#, r#""q""#, r#""q""#, r#""r""#, r#""x""#],
        ),
        Sort::choice(
            "get",
            &[r#"assigned checked lookup(assigned bound "frame", $local)"#],
        ),
        Sort::choice(
            "set",
            &[
                r#"else(assign(checked lookup(assigned bound "frame", #local), given),
                assign(bound "frame", map-override({#local |-> alloc-init(values, given)}, assigned bound "frame")))"#,
            ],
        ),
        Sort::choice(
            "declare",
            &[
                r#"assign(bound "frame", map-override({$local |-> alloc-init(values, bound "y")}, assigned bound "frame"))"#,
            ],
        ),
        Sort::choice(
            "locals",
            &[
                r#"print(else(assigned checked lookup(assigned bound "frame", "p"), "unset"), else(assigned checked lookup(assigned bound "frame", "q"), "unset"),
                else(assigned checked lookup(assigned bound "frame", "r"), "unset"))"#,
            ],
        ),
    ],
    control: &[
        "sequential(give($a, $set), $$)",
        "scope($frame, sequential($attempt, $locals, $$))",
        "else(sequential(give($a, $set), check-true $b, give($a, $set), $$), sequential($locals, $$))",
        "handle-thrown(sequential($c, throw $a), sequential($set, $$))",
    ],
    features: &[
        &[
            r#"sequential(print dom assigned bound "frame", $$)"#,
            r#"sequential(print lookup(assigned bound "frame", $local), $$)"#,
            r#"sequential(print else(assigned checked lookup(assigned bound "frame", if-true-else($b, "p", "q")), "unset"), $$)"#,
            r#"sequential(assign(bound "frame", map-override({if-true-else($b, "p", "q") |-> alloc-init(values, $a)}, assigned bound "frame")), $$)"#,
        ],
        &[
            r#"sequential(assign(bound "frame", map( )), $$)"#,
            r#"sequential(assign(bound "frame", map-delete(assigned bound "frame", {$local})), $$)"#,
            r#"sequential(assign(bound "frame", map-override(assigned bound "frame", {$local |-> alloc-init(values, $a)})), $$)"#,
            r#"sequential(assign(bound "frame", map-override(unbind $local, assigned bound "frame")), $$)"#,
            r#"sequential(assign(bound "frame", map-override({$local |-> allocate-variable $type}, assigned bound "frame")), $$)"#,
        ],
        &[
            r#"scope(bind("saved", assigned bound "frame"), sequential($c, assign(bound "frame", bound "saved"), $$))"#,
            r#"scope(bind("frame", alloc-init(environments, assigned bound "frame")), $$)"#,
            r#"sequential(else(assign(bound "frame", map-override({$local |-> checked lookup(assigned bound "frame", $local)}, assigned bound "frame")), null-value), $$)"#,
            r#"scope(bind("held", else(checked lookup(assigned bound "frame", $local), alloc-init(values, 0))), sequential($declare, $c, print assigned bound "held", $$))"#,
        ],
        &[
            r#"scope(bind("holder", object(fresh-atom, "Holder", $frame)), sequential(
            give($a, closed scope(object-feature-map object(fresh-atom, "Other", bind("frame", alloc-init(environments, map( )))), sequential($set, $locals))),
            scope(object-feature-map bound "holder", $attempt), $c, scope(object-feature-map bound "holder", $locals), $$))"#,
        ],
    ],
};

const COMMAND: Sort = Sort::new(
    "c",
    &["give($a, $set)", "give($i, $set)", "$locals"],
    &[
        "give($a, $set)",
        "give($i, $set)",
        "if-true-else($b, give($a, $set), null-value)",
        r#"assign(bound "frame", map-override({$local |-> alloc-init(values, $a)}, assigned bound "frame"))"#,
        r#"assign(checked lookup(assigned bound "frame", $local), $a)"#,
        r#"effect left-to-right-repeat(sequential($locals, if-true-else(is-equal(given, 2), $set, $attempt)), 1, 3)"#,
        "effect left-to-right-repeat(scope($frame, sequential($locals, $set, $attempt)), 1, 2)",
        r#"scope(bind("call", function closure scope($frame, sequential($locals, $set, handle-return sequential($attempt, $locals)))),
            sequential(apply(bound "call", $a), apply(bound "call", $a)))"#,
    ],
);
