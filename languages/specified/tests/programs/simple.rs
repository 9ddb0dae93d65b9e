//! SIMPLE: functions as values, arrays of one and two ranks, loops and exceptions.

use crate::grammar::{Grammar, Part, Sort};

pub const PROGRAMS: Grammar = Grammar {
    name: "SIMPLE",
    parts: &[PROGRAM],
    depths: 1..5,
    strays: None,
};

const PROGRAM: Part = Part {
    setting: r#"
var fuel = 12, total = 0, table[3], grid[2, 3], chosen;
function fill(v, n) { for (var i = 0; (i < sizeOf(v)); (++i)) { (v[i] = (n + i)); } return v; }
function sum(v, n) { if ((n < 1)) { return 0; } return ((v[(n - 1)]) + (sum(v, (n - 1)))); }
function one(a, b) { $body }
function two(a, b) { $body }
function main() {
  (fill(table, 1)); (fill(grid[0], 10)); (fill(grid[1], 20)); (chosen = two);
  try { print((one(1, 2))); } catch (e) { print("thrown", e); }
  try { print((two(0, (-5)))); } catch (e) { print("thrown", e); }
  print(total, (sum(table, 3)), (sum(grid[0], 3)), (sum(grid[1], 3)), 987654321);
}"#,
    sorts: &[
        Sort::choice(
            "body",
            &["if (((fuel = (fuel - 1)) < 0)) { return a; }
  var c = (a - b), i = 1, any = $constant, row[3]; (row[0] = a); (row[1] = b); (row[2] = 7);
  $s
  $s
  print(a, b, c, any, row[0], row[1], row[2]); return $i;"],
        ),
        STATEMENT,
        Sort::bare(
            "i",
            &[
                "0",
                "3",
                "4611686018427387903",
                "i",
                "$variable",
                "$variable",
                "($element)",
            ],
            &[
                "($i + $i)",
                "($i - $i)",
                "($i * 3)",
                "($i / 2)",
                "($i % 7)",
                "(-$i)",
                "(++$variable)",
                "(++$element)",
                "($variable = $i)",
                "($element = $i)",
                "($function($i, $i))",
                "($function($i, $i))",
                "(sizeOf($array))",
                "(sum($array, 3))",
            ],
        ),
        Sort::bare(
            "b",
            &["true", "false", "(a < b)", "(i == 1)", "(any == 1)"],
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
            "index",
            &["0", "1", "2", "i"],
            &["i", "(2 - i)", "((($i % 3) + 3) % 3)"],
        ),
        Sort::choice("any", &["$i", "$b", "any", "$constant"]),
        Sort::choice("constant", &["1", "true", r#""text""#]),
        Sort::choice("variable", &["a", "b", "c", "total"]),
        Sort::choice("array", &["row", "row", "table", "grid[(i % 2)]"]),
        Sort::choice(
            "element",
            &["$array[$index]", "$array[$index]", "grid[1, $index]"],
        ),
        Sort::choice("function", &["one", "two", "chosen"]),
    ],
    control: &[],
    features: &[
        &[
            "{ print(($i + any)); $$ }",
            "{ if ($any) { $$ } }",
            "{ print((any[0])); $$ }",
            "{ print((any(1, 2))); $$ }",
        ],
        &[
            "{ print(($array[$i])); $$ }",
            "{ ($array[(i + 1)] = $i); $$ }",
            "{ ($array[(i - 1)] = $i); $$ }",
            "{ print(($i / $i)); $$ }",
            "{ var c; if ($b) { (c = $i); } $$ }",
            "{ var row[($i % 5)]; (fill(row, 0)); $$ }",
        ],
        &[
            "{ print(($function($i))); $$ }",
            "{ print(($function($i, $i, $i))); $$ }",
            "{ (row = $any); $$ }",
            "{ if ($b) { return; } $$ }",
        ],
        &[
            "{ print($array); $$ }",
            "{ print(($array == $array)); $$ }",
            "{ (one = two); $$ }",
            "{ (any = $array); $$ }",
        ],
    ],
};

const STATEMENT: Sort = Sort::new(
    "s",
    &["print($any);", "($variable = $i);", "($element = $i);"],
    &[
        "print($any, $i);",
        "($variable = $i);",
        "($element = $i);",
        "(any = $any);",
        "(chosen = $function);",
        "($array = $array);",
        "print(($function($i, $i)));",
        "{ $s $s $s }",
        "{ var c = $i; $s $s }",
        "{ var c; if ($b) { (c = $i); } else { (c = 1); } $s }",
        "{ var row[3]; (fill(row, c)); $s $s }",
        "{ var grid[2][3]; (fill(grid[0], a)); (fill(grid[1], b)); $s }",
        "if ($b) { $s } else { $s }",
        "if ($b) { return $i; }",
        "if (($b && $b)) { throw $i; }",
        "for (var i = 0; (i < 3); (++i)) { $s $s }",
        "{ var i = 2; while (((i > 0) && $b)) { $s (i = (i - 1)); } }",
        "try { $s if ($b) { throw $i; } $s } catch (c) { print(c); $s }",
        "try { (c = ($function($i, $i))); $s } catch (any) { $s }",
    ],
);
