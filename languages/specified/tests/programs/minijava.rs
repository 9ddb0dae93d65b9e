//! MiniJava: three classes with inheritance, overriding and hidden fields, and typed variables.

use crate::grammar::{Grammar, Part, Sort};

pub const PROGRAMS: Grammar = Grammar {
    name: "MiniJava",
    parts: &[PROGRAM],
    depths: 1..4,
    strays: None,
};

const PROGRAM: Part = Part {
    setting: "
class Main { public static void main(String[] arguments) { System.out.println((new Driver()).run()); } }
class Driver {
  public int run() {
    int[] fuel; Base o;
    fuel = (new int[1]); fuel[0] = 8; o = $new;
    System.out.println((o.get(fuel, 1, $new)));
    System.out.println(($new.put(fuel, 2, o)));
    System.out.println((o.state()));
    return 987654321;
  }
}
class Base {
  int p; boolean flag; int[] row; Base next;
  public Base start(int n) { p = n; row = (new int[3]); next = this; return this; }
  public int state() { return (p + ((row[0]) + ((row[1]) + (row[2])))); }
  public int get$method
  public int put$method
}
class Middle extends Base { $fields $overrides }
class Last extends $parent { $fields $overrides }",
    sorts: &[
        Sort::choice(
            "method",
            &["(int[] fuel, int a, Base other) {
    int c; int i; int i0; int i1; int i2; boolean t; int[] own; Base o; $extra
    fuel[0] = ((fuel[0]) - 1); own = (new int[3]); o = other;
    if (0 < (fuel[0])) { $s $s System.out.println(t); System.out.println((own[1])); } else { }
    return ((a - c) + p);
  }"],
        ),
        Sort::choice("extra", &["", "", "", "", "", "", "", "", "boolean spare;", "int q;"]),
        Sort::choice("parent", &["Base", "Middle", "Middle"]),
        Sort::choice("fields", &["", "int p;", "int q;", "boolean flag; int p;"]),
        Sort::choice("overrides", &["", "public int get$method", "public int put$method", "public int state() { return (0 - p); }"]),
        Sort::choice("new", &["((new $class()).start($digit))"]),
        Sort::choice("class", &["Base", "Middle", "Last", "Last"]),
        Sort::choice("digit", &["0", "1", "2", "5"]),
        STATEMENT,
        Sort::bare(
            "i",
            &["$digit", "4611686018427387903", "i", "$variable", "$variable", "($array[$index])"],
            &["($i + $i)", "($i - $i)", "($i * 3)", "($array.length)", "($array[$index])", "($object.state())", "$call", "$call"],
        ),
        Sort::bare("b", &["true", "t", "flag", "(a < p)"], &["($i < $i)", "($i < $i)", "(!$b)", "($b && $b)"]),
        Sort::bare("object", &["this", "other", "o", "next"], &["this", "o", "$new", "($object.start($i))"]),
        Sort::choice("call", &["($object.get(fuel, $i, $object))", "($object.put(fuel, $i, $object))"]),
        Sort::choice("variable", &["a", "c", "p"]),
        Sort::choice("array", &["own", "row"]),
        Sort::choice("index", &["0", "1", "2", "i", "(2 - i)"]),
        Sort::choice("any", &["$i", "$b", "$object", "$array"]),
    ],
    control: &[],
    features: &[
        &["{ $variable = $any; $$ }", "{ $array[$index] = $any; $$ }", "{ o = $any; $$ }", "{ c = ($object.get(fuel, $any, $any)); $$ }"],
        &["{ c = ($any + 1); $$ }", "if ($any) $$ else { }", "{ c = ($any.length); $$ }", "{ c = ($object.missing()); $$ }"],
        &[
            "{ c = ($array[$i]); $$ }",
            "{ $array[(i - 1)] = $i; $$ }",
            "{ own = (new int[($digit - 1)]); $$ }",
            "{ o = (new $class()); $$ }",
            "{ c = ($object.get(fuel, $i)); $$ }",
            "{ q = $i; $$ }",
        ],
        &["{ System.out.println($any); $$ }"],
    ],
};

const STATEMENT: Sort = Sort::new(
    "s",
    &[
        "System.out.println($i);",
        "$variable = $i;",
        "$array[$index] = $i;",
    ],
    &[
        "System.out.println($i);",
        "System.out.println($call);",
        "$variable = $i;",
        "$array[$index] = $i;",
        "t = $b;",
        "flag = $b;",
        "o = $object;",
        "next = $object;",
        "$array = $array;",
        "$array = (new int[(3 + i)]);",
        "{ $s $s $s }",
        "if ($b) $s else $s",
        "{ i#depth = 0; while (i#depth < 3) { i = i#depth; $s $s i#depth = (i#depth + 1); } }",
        "{ i#depth = 2; while ((0 < i#depth) && $b) { i#depth = (i#depth - 1); $s } }",
    ],
);
