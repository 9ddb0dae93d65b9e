//! Records of functions, and the functions that build them: modules and functors.

use super::grammar::{Part, Sort};

pub const RECORDS: Part = Part {
    setting: r#"scope({"M" |-> record {"f" |-> function closure integer-add(given, 1), "n" |-> bound "y"}}, ...)"#,
    sorts: &[
        Sort::new(
            "i",
            &[
                r#"record-select(bound "M", "n")"#,
                r#"apply(record-select(bound "M", "f"), 2)"#,
            ],
            &[
                r#"record-select($module, "n")"#,
                r#"apply(record-select($module, "f"), $i)"#,
                r#"apply(record-select($module, "f"), $i)"#,
                r#"scope({"g" |-> record-select($module, "f")}, apply(bound "g", apply(bound "g", $i)))"#,
                "else(checked record-select($module, $field), $i)",
            ],
        ),
        Sort::new(
            "module",
            &[r#"bound "M""#, "$structure"],
            &[
                "apply($functor, $module)",
                "apply($functor, $module)",
                "apply($functor, $module)",
                r#"scope(accumulate({"M" |-> $module}, bind("x", $i)), $structure)"#,
                r#"scope({"N" |-> $module}, record {"f" |-> record-select(bound "N", "f"), "n" |-> $i})"#,
                r#"scope({"N" |-> record-select(record {"inner" |-> $module}, "inner")}, bound "N")"#,
                r#"record(map-override({"n" |-> $i}, record-map $module))"#,
                r#"record {"f" |-> function closure $i, "n" |-> $i, "more" |-> when-true($b, $i)}"#,
            ],
        ),
        Sort::new(
            "functor",
            &[r#"function closure scope({"M" |-> given}, $structure)"#],
            &[
                r#"function closure scope({"M" |-> given}, $module)"#,
                r#"function closure scope({"M" |-> given}, sequential($c, $structure))"#,
                r#"apply(function closure scope({"M" |-> given}, $functor), $module)"#,
                r#"record-select(record {"F" |-> $functor}, "F")"#,
                r#"scope({"G" |-> $functor}, function closure apply(bound "G", apply(bound "G", given)))"#,
            ],
        ),
        Sort::choice(
            "structure",
            &[
                r#"record {"f" |-> function closure integer-add(given, bound "x"), "n" |-> 3}"#,
                r#"record {"f" |-> record-select(bound "M", "f"), "n" |-> apply(record-select(bound "M", "f"), 0)}"#,
                r#"scope(bind("calls", alloc-init(values, 0)), record {"n" |-> 0, "f" |-> function closure sequential(
                    assign(bound "calls", apply(record-select(bound "M", "f"), assigned bound "calls")), assigned bound "calls")})"#,
                r#"scope(bind-recursively("f", function closure if-true-else(and(is-less(0, given), is-less(given, 4)),
                    apply(bound "f", integer-subtract(given, 1)), apply(record-select(bound "M", "f"), given))),
                    sequential(print fresh-atom, record {"f" |-> bound "f", "n" |-> record-select(bound "M", "n")}))"#,
                r#"record {"f" |-> function closure sequential(check-true is-less(given, 3), given), "n" |-> bound "x"}"#,
                r#"record {"f" |-> function closure if-true-else(is-less(given, 0), throw given, given), "n" |-> 1}"#,
            ],
        ),
        Sort::choice("field", &[r#""n""#, r#""more""#, r#""absent""#]),
    ],
    control: &[
        r#"scope({"M" |-> $module}, $$)"#,
        r#"scope({"M" |-> $structure}, $$)"#,
    ],
    features: &[],
};
