//! SL: variables that exist once they are assigned, objects that gain fields, and calls by name.

use crate::grammar::{Grammar, Part, Sort};

pub const PROGRAMS: Grammar = Grammar {
    name: "SL",
    parts: &[PROGRAM],
    depths: 1..5,
    strays: None,
};

/// `u` and `v` may be read before they are assigned, which gives their names.
const PROGRAM: Part = Part {
    setting: r#"
function make(n) { made = new(); if ((n < 2)) { (made.q = "q"); } (made.p = n); return made; }
function second(x, y) { return y; }
function triangle(n) { if ((n < 1)) { return 0; } return (n + (triangle((n - 1)))); }
function one(world, a, b) { $body }
function two(world, a, b) { $body }
function main() {
  world = new(); (world.fuel = 12); (world.p = 0); (world.chosen = two);
  println((one(world, 1, 2)));
  println((two(world, 0, (0 - 5))));
  println((world.p)); println((world.q)); println((world.r)); println(987654321);
}"#,
    sorts: &[
        Sort::choice(
            "body",
            &["if (((world.fuel = ((world.fuel) - 1)) < 0)) { return a; }
  (c = (a - b)); (o = (make(a)));
  $s
  $s
  println(((a + b) - c)); println(u); println(v); println((o.$field)); return $i;"],
        ),
        STATEMENT,
        Sort::bare(
            "i",
            &[
                "0",
                "3",
                "4611686018427387903",
                "$variable",
                "$variable",
                "($object.p)",
            ],
            &[
                // The subtraction keeps a loop from doubling a string.
                "(($i + $i) - 1)",
                "($i + 1)",
                "($i - $i)",
                "($i * 3)",
                "($i / 2)",
                "($variable = $i)",
                "($loose = $i)",
                "($object.p = $i)",
                "$call",
                "$call",
                "(second($any, $i))",
                "(second($any, $i, $any))",
                "(triangle(3))",
            ],
        ),
        Sort::bare(
            "b",
            &["true", "false", "(a < b)", r#"(u == "u")"#],
            &[
                "($i < $i)",
                "($i >= $i)",
                "($any == $any)",
                "($i != $i)",
                "(!$b)",
                "($b && $b)",
                "($b || $b)",
            ],
        ),
        Sort::bare(
            "any",
            &[
                "$loose",
                "$loose",
                "$i",
                "$b",
                r#""text""#,
                "($object.$field)",
            ],
            &[
                "$i",
                "$b",
                "($any + 1)",
                r#"("s" + $any)"#,
                "(true + $any)",
                "($loose = $any)",
                "($object.$field)",
                "(second(0, $any))",
            ],
        ),
        Sort::choice(
            "call",
            &[
                "($function(world, $i, $i))",
                "($function(world, $i, $i))",
                "(world.chosen(world, $i, $i))",
            ],
        ),
        Sort::choice("function", &["one", "two"]),
        Sort::choice("variable", &["a", "b", "c"]),
        Sort::choice("loose", &["u", "v"]),
        Sort::choice("object", &["o", "o", "world"]),
        Sort::choice("field", &["p", "q", "r"]),
        // These are the exits of the innermost loop, so they appear only where there is one.
        Sort::choice(
            "exit",
            &[
                "",
                "if ($b) { break; }",
                "if ($b) { continue; }",
                "if ($b) { ($loose = $any); break; }",
                "if ($b) { $s continue; }",
            ],
        ),
    ],
    control: &[],
    features: &[
        &[
            "{ println(($any - 1)); $$ }",
            "{ if ($any) { $$ } }",
            "{ println(($loose.p)); $$ }",
            "{ ($variable = $any); $$ }",
        ],
        &[
            "{ println(($i / $i)); $$ }",
            "{ println(($function(world, $i))); $$ }",
            "{ println((u(1))); $$ }",
            "{ if ($b) { return; } $$ }",
            "{ (o = new()); $$ }",
        ],
        &[
            "{ if ($b) { (one = two); } $$ }",
            "{ (callee = $function); println((callee(world, $i, $i))); $$ }",
            "{ println(($object == $object)); $$ }",
            "{ println((make($i))); $$ }",
        ],
    ],
};

const STATEMENT: Sort = Sort::new(
    "s",
    &["println($any);", "($variable = $i);", "($loose = $any);"],
    &[
        "println($any);",
        "println($call);",
        "($variable = $i);",
        "($loose = $any);",
        "($object.q = $any);",
        "($object.r = $any);",
        "(o = (make($i)));",
        "(o = $object);",
        "(world.chosen = $function);",
        "{ (o.next = (make($i))); $s (world.last = o); (o = (make(4))); println((((world.last).next) == o)); }",
        "{ $s $s $s }",
        "if ($b) { $s } else { $s }",
        "if ($b) { ($loose = $any); }",
        "if ($b) { return $i; }",
        "{ (i#depth = 0); while ((i#depth < 3)) { (i#depth = (i#depth + 1)); println($loose); $exit $s $exit (c = (c + i#depth)); } }",
        "{ (i#depth = 2); while ((((i#depth = (i#depth - 1)) >= 0) && $b)) { $s $exit $s } }",
    ],
);
