//! Classes `A`, `B` and `C`, their objects, and calls of their methods.
//!
//! A class inherits only from earlier ones, and each call has less `fuel` than its caller, so the
//! terms end. The fields `p` and `q` are also bound outside, for the objects that lack them.

use super::grammar::{Part, Sort};

pub const CLASSES: Part = Part {
    setting: r#"scope({"fuel" |-> 2, "p" |-> alloc-init(values, 20), "q" |-> alloc-init(values, 21), "this" |-> alloc-init(pointers(objects), pointer-null)},
        scope($classes, sequential(assign(bound "this", $new), give(..., sequential(else($fields, null-value), given)))))"#,
    sorts: &[
        Sort::new(
            "i",
            &[
                "else(checked cast-to-type(assigned bound $field, integers), 3)",
                "$tag",
            ],
            &["$call", "$call", "$call", "else($call, $i)"],
        ),
        Sort::new(
            "b",
            &["is-subclass-name($class, $class)"],
            &[
                "is-in-type($object, pointers(objects))",
                "is-equal(object-identity checked dereference $object, object-identity checked dereference $object)",
            ],
        ),
        Sort::new(
            "a",
            &["assigned bound $field"],
            &[
                "$call",
                "$object",
                "object-class-name checked dereference $object",
                "dom class-name-single-inheritance-feature-map $class",
                "object-single-inheritance-feature-map checked dereference $object",
                "[left-to-right-map(object-class-name given, object-subobject-sequence checked dereference $object)]",
            ],
        ),
        COMMAND,
        Sort::new(
            "object",
            &["$new", r#"assigned bound "this""#],
            &["$new", "$new", r#"assigned bound "this""#],
        ),
        Sort::choice("new", &["force class-instantiator bound $class"]),
        Sort::choice("class", &[r#""A""#, r#""B""#, r#""C""#, r#""C""#]),
        Sort::choice("field", &[r#""p""#, r#""q""#]),
        Sort::choice("selector", &[r#""get""#, r#""put""#]),
        Sort::choice(
            "fields",
            &[
                r#"print structural-assigned object-single-inheritance-feature-map checked dereference assigned bound "this""#,
            ],
        ),
        Sort::choice(
            "tag",
            &[
                r#"else(checked lookup(class-name-single-inheritance-feature-map $class, "tag"), -1)"#,
            ],
        ),
        Sort::choice("call", &["give($object, $send)"]),
        Sort::choice(
            "send",
            &[
                r#"apply(checked lookup(class-name-single-inheritance-feature-map object-class-name checked dereference given, $selector),
                tuple(given, integer-subtract(bound "fuel", 1), $i))"#,
            ],
        ),
        Sort::choice(
            "classes",
            &[
                r#"recursive({"A", "B", "C"}, {"A" |-> $base, "B" |-> $middle, "C" |-> $last})"#,
                r#"recursive({"A", "B", "C"}, collateral(bind("C", $last), bind("A", $base), bind("B", $middle)))"#,
            ],
        ),
        Sort::choice(
            "base",
            &[
                r#"class(thunk closure reference object(fresh-atom, "A", $state), {"tag" |-> $number, "get" |-> $method, "put" |-> $method})"#,
            ],
        ),
        Sort::choice(
            "middle",
            &[
                r#"class(thunk closure reference object(fresh-atom, "B", $state, dereference force class-instantiator bound "A"), $overrides, "A")"#,
                r#"class(thunk closure reference object(fresh-atom, "B", $state, dereference force class-instantiator bound "A"), $overrides, "A")"#,
                r#"class(thunk closure reference object(fresh-atom, "B", $state), {"get" |-> $method, "put" |-> $method})"#,
            ],
        ),
        Sort::choice(
            "last",
            &[
                r#"class(thunk closure reference object(fresh-atom, "C", $state, dereference force class-instantiator bound #parent), $overrides, #parent)"#,
            ],
        ),
        Sort::choice("parent", &[r#""A""#, r#""B""#, r#""B""#]),
        Sort::choice(
            "overrides",
            &[
                "map( )",
                r#"{"tag" |-> $number}"#,
                "{$selector |-> $method}",
                r#"{"tag" |-> $number, $selector |-> $method}"#,
                r#"{"tag" |-> ( )}"#,
            ],
        ),
        Sort::choice(
            "state",
            &[
                "map( )",
                "{$field |-> alloc-init(integers, $number)}",
                "{$field |-> alloc-init(values, $number)}",
                r#"collateral({"q" |-> alloc-init(integers, $number)}, {"p" |-> alloc-init(integers, $number)})"#,
            ],
        ),
        Sort::made("number", |random| random.u8(30..).to_string()),
        METHOD,
        Sort::choice(
            "entry",
            &[r#"collateral(
                match(given, tuple(pattern abstraction {"this" |-> alloc-init(pointers(objects), given)}, pattern-bind "fuel", pattern-bind "x")),
                object-single-inheritance-feature-map checked dereference first tuple-elements given, $own)"#],
        ),
        Sort::choice(
            "own",
            &[
                "map( )",
                "map( )",
                r#"{"spare" |-> alloc-init(integers, 0)}"#,
                r#"{"spare" |-> allocate-variable booleans}"#,
                "$state",
            ],
        ),
        MALFORMED,
    ],
    control: &[
        r#"scope(bind("this", alloc-init(pointers(objects), $object)), $$)"#,
        r#"scope(object-single-inheritance-feature-map checked dereference $object, $$)"#,
    ],
    features: &[
        &[
            r#"scope(bind("A", $base), $$)"#,
            r#"scope(bind("B", $middle), $$)"#,
            r#"sequential(effect left-to-right-map(scope(given, give(0, sequential(print $tag, $attempt))), map( ), bind("A", $base), bind("B", $middle), map( )), $$)"#,
            r#"scope(bind("probe", abstraction $tag), sequential(print enact bound "probe", scope(bind("B", $middle), print enact bound "probe"), $$))"#,
            r#"sequential(effect left-to-right-repeat(scope(bind-recursively("A", class(class-instantiator bound "B", {"tag" |-> given})), print $tag), 1, 2),
                effect left-to-right-repeat(scope(bind("A", class(class-instantiator bound "A", {"tag" |-> given})), print $tag), 1, 3), $$)"#,
        ],
        &[
            r#"scope(bind-recursively("A", sequential(print $tag, $attempt, $base)), $$)"#,
            r#"scope(bind("B", fresh-link values), scope(bind("probe", thunk closure $tag),
                sequential(print force bound "probe", set-link(bound-directly "B", $middle), print force bound "probe", $$)))"#,
            r#"scope(bind("cell", alloc-init(values, bound "A")), scope(bind("A", link bound "cell"),
                sequential(effect left-to-right-repeat(sequential(print $tag, assign(bound "cell", $base)), 1, 3), $$)))"#,
        ],
        &[
            r#"scope(bind("C", class(class-instantiator bound "C", $overrides, "A", "B")), $$)"#,
            r#"sequential(else(give(reference object(fresh-atom, $class, $state, dereference $new, dereference $new), print $send), print "failed"), $$)"#,
            r#"scope(bind("C", class(class-instantiator bound "C", $overrides, "Missing")), $$)"#,
            r#"scope(unbind $class, else($$, throw "unbound"))"#,
        ],
        &[r#"sequential(else($malformed, print "failed"), $$)"#],
    ],
};

const COMMAND: Sort = Sort::new(
    "c",
    &["assign(bound $field, $i)", "$fields"],
    &[
        "assign(bound $field, $i)",
        "assign(bound $field, $a)",
        r#"assign(bound "this", $object)"#,
        "print $call",
        "print left-to-right-map(else($send, 0), $object, $object, $object)",
        r#"print left-to-right-map([lookup(class-name-single-inheritance-feature-map given, "tag")], $class, $class, $class, $class)"#,
        "assign(checked lookup(object-feature-map checked dereference $object, $field), $i)",
    ],
);

const METHOD: Sort = Sort::choice(
    "method",
    &[
        r#"function closure scope($entry, sequential(print(assigned bound "p", assigned bound "q"), $number))"#,
        r#"function closure scope($entry, sequential(assign(bound $field, bound "x"), $number))"#,
        r#"function closure scope($entry, if-true-else(is-less(bound "fuel", 1), $number, $i))"#,
        r#"function closure scope($entry, if-true-else(is-less(bound "fuel", 1), bound "x", sequential($c, $number)))"#,
    ],
);

const MALFORMED: Sort = Sort::choice(
    "malformed",
    &[
        "give(pointer-null, print $send)",
        "give(reference $i, print $send)",
        r#"give(reference object(fresh-atom, "Missing", $state), print $send)"#,
        r#"give(reference object(fresh-atom, "x", $state), print $send)"#,
        r#"give(reference object(fresh-atom, $class, {"x" |-> 0}), print $send)"#,
        r#"give(reference object(fresh-atom, $class, {"p" |-> ( )}, dereference $new), print $send)"#,
        r#"give(reference object(fresh-atom, $class, {1 |-> 2}), print $send)"#,
        r#"give(reference object(fresh-atom, $class, $state, $i), print $send)"#,
        r#"give(reference object($i, $class, $state), print $send)"#,
        r#"scope(bind($class, $i), print $tag)"#,
        r#"scope(bind("B", class(class-instantiator bound "B", {1 |-> 2}, "A")), print $tag)"#,
        r#"scope(bind("B", class(class-instantiator bound "B", map( ), 1)), print $tag)"#,
        r#"scope(bind("B", class(0, map( ), "A")), print $tag)"#,
        r#"scope(bind("A", class(class-instantiator bound "A", {"get" |-> 1})), print $call)"#,
    ],
);
