//! Maps of many shapes and sizes, as data and as environments.

use fastrand::Rng;

use super::grammar::{Part, Sort};

pub const MAPS: Part = Part {
    setting: r#"scope({"a" |-> 10, "m" |-> if-true-else(is-less(bound "x", bound "y"), $literal, $literal), "table" |-> alloc-init(maps(ground-values, values?), $literal)},
        give(..., sequential(print assigned bound "table", given)))"#,
    sorts: &[
        Sort::new(
            "i",
            &[
                "else(bound $name, -1)",
                "else(bound $name, -1)",
                r#"else(checked lookup(bound "m", $name), -2)"#,
            ],
            &[
                "else(checked lookup($env, $name), $i)",
                "checked lookup($env, $name)",
                "length map-elements $map",
                "scope($env, bound $name)",
                "closed scope($env, else(bound $name, -4))",
            ],
        ),
        Sort::new(
            "b",
            &[r#"is-value lookup(assigned bound "table", $key)"#],
            &[
                "is-in-set($key, dom $map)",
                "is-equal($map, $map)",
                "is-equal(map-override(#literal, $env), map-override($env, #literal))",
                "is-in-type($map, environments)",
                "is-in-type($map, maps(strings, integers))",
                "is-value map-unite($map, $map)",
            ],
        ),
        Sort::new(
            "a",
            &[],
            &[
                "$map",
                "dom $map",
                "[map-elements $map]",
                "[lookup($map, $key)]",
                "{$literal, $literal}",
            ],
        ),
        COMMAND,
        ENVIRONMENT,
        Sort::new(
            "map",
            &[
                "$env",
                r#"assigned bound "table""#,
                r#"{1 |-> 2, "a" |-> 3}"#,
            ],
            &[
                "$env",
                "{$key |-> $a}",
                "map-override({$key |-> $a}, $map)",
                "map-override($map, $map)",
                "map-delete($map, {$key, $key})",
            ],
        ),
        Sort::choice(
            "name",
            &[
                r#""a""#, r#""a""#, r#""b""#, r#""b""#, r#""c""#, r#""k1""#, "$rare",
            ],
        ),
        Sort::choice(
            "rare",
            &[
                r#""k8""#,
                r#""k33""#,
                r#""k299""#,
                r#""""#,
                r#"identifier-tagged("a", 1)"#,
                "['a']",
                r#"cons('k', "1")"#,
                r#"string-append("k", to-string bound "y")"#,
                r#"if-true-else($b, "a", "b")"#,
            ],
        ),
        Sort::choice(
            "key",
            &[
                "$name",
                "$name",
                "$name",
                "1",
                "'a'",
                "[1]",
                r#"tuple "a""#,
                "$i",
            ],
        ),
        Sort::made("literal", literal),
    ],
    control: &[
        "scope($env, $$)",
        r#"scope(bind("m", $env), $$)"#,
        r#"scope(collateral(bind("c", $i), bound "m"), $$)"#,
        r#"else(scope(collateral(bind("d", $i), $env, bind("b", $i)), $$), $$)"#,
        r#"scope(map-override(bind("a", $i), bound "m"), $$)"#,
        r#"scope(map-override(bound "m", {"a" |-> $i, "b" |-> $i}), $$)"#,
    ],
    features: &[
        &[
            r#"scope(if-true-else($b, {"x" |-> $i}, $env), $$)"#,
            r#"scope(bound "m", force thunk closure scope($env, $$))"#,
        ],
        &[
            r#"scope(map-override({$key |-> $i}, $env), $$)"#,
            "sequential(print collateral($map, $map), $$)",
        ],
        &[
            r#"sequential(print scope(map-override({$name |-> fresh-init-link(values, $i)}, $env), else(bound $name, -5)), $$)"#,
            r#"sequential(print else(match(#literal, #literal), 0), print else(match-loosely($env, {"a" |-> pattern-bind "b"}), 0), $$)"#,
            "sequential(print [record-select(record {$name |-> 1}, $name)], $$)",
        ],
    ],
};

/// Most of these take one site through several shapes, or several keys.
const COMMAND: Sort = Sort::new(
    "c",
    &[r#"assign(bound "table", map-override({$key |-> $i}, assigned bound "table"))"#],
    &[
        r#"assign(bound "table", $map)"#,
        r#"scope(bind("old", assigned bound "table"), sequential(assign(bound "table", map-override({$key |-> $i}, bound "old")), print bound "old"))"#,
        "print left-to-right-map([lookup(given, $name)], $map, $map, $map)",
        "print left-to-right-map([lookup(given, $name)], #literal, $literal, $literal, $literal, $literal, $literal, $literal, $literal, $literal, #literal)",
        r#"print left-to-right-map([lookup(bound "m", given)], $key, $key, $key)"#,
        "print left-to-right-map(map-override({$name |-> $i}, given), #literal, $map, #literal, $map)",
        r#"print left-to-right-map(map-override(bind(given, 0), bound "m"), $name, $name, $name)"#,
        r#"print left-to-right-map(else(collateral(bind($name, 0), given), "clash"), #literal, $env, #literal, $env)"#,
        r#"print left-to-right-map(else(scope(collateral(bind("c", 0), given), [$i, else(bound "a", -6), bound "c"]), "clash"), #literal, $env, #literal, $env)"#,
        r#"effect left-to-right-map(scope(bind("m", given), $attempt), $env, $env, $env)"#,
        "effect left-to-right-map(scope(given, $attempt), $env, $env, $env)",
        r#"effect left-to-right-repeat(assign(bound "table", map-override({string-append("k", to-string given) |-> given}, assigned bound "table")), 1, 40)"#,
    ],
);

/// It maps identifiers to integers, or hides them.
const ENVIRONMENT: Sort = Sort::new(
    "env",
    &["$literal", "$literal", r#"bound "m""#, "unbind $name"],
    &[
        "bind($name, $i)",
        r#"{"b" |-> $i, "a" |-> $i}"#,
        "else(checked {$name |-> $i, $name |-> $i}, $env)",
        "map-override($env, $env)",
        "map-override($env, $env, $env)",
        "map-override(unbind $name, $env)",
        "else(collateral($env, $env), $env)",
        "collateral(bind($name, $i), $env)",
        "accumulate($env, $env)",
        "map-delete($env, {$name})",
        "checked map reverse map-elements $env",
    ],
);

/// A map that is written out. Its size is small, or else near a power of two, or over 300.
fn literal(random: &mut Rng) -> String {
    let numbered = match random.u8(..24) {
        0 => random.usize(300..320),
        1 | 2 => (1 << random.u32(3..9)) + 1 - random.usize(..5),
        3..=8 => random.usize(..10),
        _ => 0,
    };
    let letters = ["a", "b", "c"].into_iter().filter(|_| random.u8(..5) < 2);
    let mut keys = Vec::from_iter(letters.map(String::from));
    keys.extend((0..numbered).map(|number| format!("k{number}")));
    random.shuffle(&mut keys);
    let entries = Vec::from_iter(keys.iter().map(|key| match random.u8(..12) {
        0 => format!("{key:?} |-> ( )"),
        _ => format!("{key:?} |-> {}", random.u16(..1000)),
    }));
    match entries.is_empty() {
        true => "map( )".into(),
        false => format!("{{{}}}", entries.join(", ")),
    }
}
