//! Funcons and types that are defined by rewrites.

use pretty_assertions::assert_eq;

use crate::{by_rules, on_machine};

fn on_both(text: &str, cases: &[(&str, &str)]) {
    for (term, expected) in cases {
        assert_eq!(on_machine(&[text], term), *expected, "machine: {term}");
        assert_eq!(by_rules(&[text], term), *expected, "rules: {term}");
    }
}

#[test]
fn an_annotation_is_for_the_whole_sequence() {
    let text = "
        Funcon shape(_:values*) : =>integers
        Rule V* : (integers, booleans)
             ---
             shape(V*) ~> 1
        Rule shape(_:integers+) ~> 2
        Rule shape(V*:(booleans, integers)*) ~> 3
        Rule shape(V*:characters^2) ~> 4
        Rule shape(_:lists) ~> 5
        Rule shape(V:T, T:types) ~> 6
        Otherwise shape(_*) ~> 0";
    on_both(
        text,
        &[
            (
                "[shape(1, true), shape(1, 2, 3), shape(true, 1, false, 2), shape( )]",
                "[1, 2, 3, 3]",
            ),
            (
                "[shape('a', 'b'), shape('a'), shape(true, 1, false), shape[1]]",
                "[4, 0, 0, 5]",
            ),
            ("[shape('a', characters), shape('a', integers)]", "[6, 0]"),
        ],
    );
}

#[test]
fn one_argument_may_give_the_values_for_several_parameters() {
    let text = "
        Funcon outer(_:values, _:values+) : =>values*
        Rule outer(V, _*, W) ~> (V, W)
        Funcon unless(_:=>values, _:booleans, _:values*) : =>values
        Rule unless(X, false, _*) ~> X
        Rule unless(_, true, V*) ~> [V*]";
    on_both(
        text,
        &[
            ("outer list-elements [1, 2, 3]", "1, 3"),
            ("unless(not 0, list-elements [true, 2, 3])", "[2, 3]"),
        ],
    );
}

#[test]
fn patterns_take_apart_what_the_library_builds() {
    let text = r#"
        Funcon part(_:values) : =>values
        Rule part(variant("A", V)) ~> V
        Rule part(record(M)) ~> M
        Rule part(unicode-character(N)) ~> N
        Rule part(lists(T)) ~> T
        Rule part[V, V] ~> V
        Rule part[_, N*:integers*] ~> [0, N*]
        Rule part[_*, V] ~> V
        Rule part(map( )) ~> "empty"
        Otherwise part(datatype-value(I, _*)) ~> I"#;
    on_both(
        text,
        &[
            (
                r#"[part variant("A", 1), part record{"a" |-> 2}, part 'a']"#,
                r#"[1, {"a" |-> 2}, 97]"#,
            ),
            (
                "[part lists integers, part[7, 7], part[7, 8], part[7, 8, true]]",
                "[integers, 7, [0, 8], true]",
            ),
            (
                "[part map( ), part[ ], part tuple(1)]",
                r#"["empty", "list", "tuple"]"#,
            ),
        ],
    );
}

#[test]
fn datatypes_may_depend_on_values_and_hold_computations() {
    let text = "
        Datatype smalls(N:natural-numbers) ::= small(_:bounded-integers(0, N))
        Type under(N:integers) ~> integers-up-to(N)
        Type boxes(T)
        Funcon box(_:T) : boxes(T)
        Datatype streams ::= more(_:integers, _:=>streams)
        Funcon counting(N:integers) : =>streams ~> more(N, counting(integer-add(N, 1)))
        Funcon third-of(_:streams) : =>integers
        Rule third-of(S:streams) ~> top rest rest S
        Funcon rest(_:streams) : =>streams
        Rule rest(more(_, X)) ~> X
        Funcon top(_:streams) : =>integers
        Rule top(more(N, _)) ~> N";
    on_both(
        text,
        &[
            (
                "[is(small 3, smalls 4), is(small 5, smalls 4), is(small 5, smalls _)]",
                "[true, false, true]",
            ),
            (
                "[is(box 1, boxes integers), is(box 1, boxes booleans)]",
                "[true, false]",
            ),
            ("[is(3, under 2), is(3, under _)]", "[false, true]"),
            ("third-of counting 5", "7"),
        ],
    );
}

#[test]
fn a_premise_that_is_stuck_or_fails_is_false() {
    let text = "
        Funcon half(_:integers) : =>integers
        Rule integer-modulo(N, 2) == 0
             ---
             half(N:integers) ~> integer-divide(N, 2)
        Funcon halved(_:values*) : =>values
        Otherwise halved(_*) ~> false
        Rule is-less(M, 4) == true
             half(N) ~> M
             ---
             halved(_*, N, _*) ~> M
        Rule checked( ) == 1
             ---
             halved(_*) ~> true";
    on_both(
        text,
        &[
            (
                "[halved(1, true, 10, 6, 2), halved(1, 'a', 8)]",
                "[3, false]",
            ),
            ("[halved 3, half 3]", "stuck half"),
        ],
    );
}

#[test]
fn a_funcon_with_plain_rules_is_stuck_or_ends_its_premise_like_any_other() {
    let text = "
        Datatype wraps ::= wrap(_:values)
        Funcon core(_:values) : =>values
        Rule core(wrap(V)) ~> core(V)
        Rule core(N:integers) ~> N
        Funcon is-zero(_:values) : =>booleans
        Rule is-zero(0) ~> true
        Funcon kind(_:values) : =>values
        Rule is-zero(list-elements L) == true
             ---
             kind(L:lists) ~> 0
        Rule core(head L) ~> N
             ---
             kind(L:lists) ~> N
        Otherwise kind(_) ~> false";
    on_both(
        text,
        &[
            ("[kind[0], kind[wrap 2], kind[3, 0]]", "[0, 2, 3]"),
            ("[kind[wrap true], kind[ ]]", "[false, false]"),
            ("core wrap true", "stuck core"),
        ],
    );
}

#[test]
fn one_value_may_have_the_type_of_a_sequence() {
    for sort in ["arguments", "integers^1", "(integers, booleans?)"] {
        let text = format!(
            "Type arguments ~> (integers, strings*)
            Funcon is-number(_:values) : =>booleans
            Rule is-number(V:{sort}) ~> true
            Otherwise is-number(_) ~> false"
        );
        on_both(&text, &[("[is-number 1, is-number 'a']", "[true, false]")]);
    }
}

#[test]
fn a_premise_has_the_operands_of_the_library_where_their_type_is_replaced() {
    let text = "
        Datatype integers ::= infinite
        Datatype booleans ::= true | false | maybe
        Funcon kind(_:values) : =>values
        Rule integer-is-less(V, 5) == true
             ---
             kind(V) ~> 1
        Rule not(V) =/= true
             ---
             kind(V) ~> 2
        Otherwise kind(_) ~> 3";
    let term = "[kind 1, kind true, kind maybe, kind infinite]";
    on_both(text, &[(term, "[1, 2, 3, 3]")]);
}

#[test]
fn premises_may_each_use_the_last_result_many_times() {
    let sum = |name: &str| {
        (1..12).fold(name.to_owned(), |sum, _| {
            format!("integer-add({name}, {sum})")
        })
    };
    let premises = [("A", "B"), ("B", "C"), ("C", "D"), ("D", "E")]
        .map(|(from, to)| format!("{} ~> {to}\n", sum(from)));
    let text = format!(
        "Funcon scaled(_:integers) : =>integers  Rule {} --- scaled(A) ~> {}",
        premises.concat(),
        sum("E")
    );
    let uses = format!("integer-add({})", ["scaled 1"; 100].join(", "));
    on_both(&text, &[(&uses, "24883200")]);
}

#[test]
fn the_machine_opens_functions() {
    let text = "
        Funcon twice(_:functions(T, T)) : =>functions(T, T)
        Rule twice(function(abstraction(X))) ~> function(abstraction(give(X, X)))
        Funcon adder(N:integers) : =>functions(integers, integers)
          ~> function(abstraction(integer-add(given, N)))";
    for (term, expected) in [
        ("apply(twice twice adder 3, 1)", "13"),
        (
            r#"apply(scope(bind("n", 2), twice function closure integer-multiply(given, bound "n")), 5)"#,
            "20",
        ),
        ("adder 3", "function(abstraction(integer-add(given, 3)))"),
    ] {
        assert_eq!(on_machine(&[text], term), expected);
    }
}

#[test]
fn a_sequence_of_computations_has_any_length_on_the_machine() {
    let text = "
        Funcon first-of(_:(=>T)+) : =>T
        Rule first-of(X) ~> X
        Rule first-of(X, Y+) ~> else(X, first-of(Y+))
        Funcon backwards(_:(=>T)+) : =>T
        Rule backwards(X) ~> X
        Rule backwards(X+, Y) ~> sequential(Y, backwards(X+))
        Funcon block(I:identifiers, X*:(=>T)*) : =>lists(T)
          ~> scope(bind(I, 7), sequential(null-value, [left-to-right(X*)]))
        Funcon all(X*:(=>T)*) : =>T ~> sequential(print 0, X*)
        Funcon among(V*:values*) : =>values ~> first-of(fail, V*)";
    let long = format!("give(9, first-of({}given, print 1))", "fail, ".repeat(300));
    for (term, expected) in [
        (long.as_str(), "9"),
        ("backwards(3, print 2, print 1)", "1; 2; 3"),
        (
            r#"give(8, [block "x", block("x", bound "x", given)])"#,
            "[[], [7, 8]]",
        ),
        ("all(print 1, 2)", "0; 1; 2"),
        ("among(5, 6)", "5"),
    ] {
        assert_eq!(on_machine(&[text], term), expected);
    }
}

#[test]
fn only_the_engine_looks_inside_a_computation() {
    let text = "
        Funcon swapped(_:=>values) : =>values
        Rule swapped(integer-subtract(X, Y)) ~> integer-subtract(Y, X)
        Rule swapped(true) ~> false
        Otherwise swapped(_) ~> 0";
    let term = "[swapped integer-subtract(1, 3), swapped not false, swapped 7]";
    assert_eq!(by_rules(&[text], term), "[2, false, 0]");
    assert!(on_machine(&[text], term).ends_with("run it with `--engine rules`"));
}

#[test]
fn long_is_not_slow() {
    let text = "
        Funcon sum(_:lists(integers)) : =>integers
        Rule sum[ ] ~> 0
        Rule sum[N:integers, N*:integers*] ~> integer-add(N, sum[N*])
        Datatype counts ::= zero | next(_:counts)
        Funcon counted(_:lists(values)) : =>counts
        Rule counted[ ] ~> zero
        Rule counted[_, V*] ~> next counted[V*]
        Funcon number(_:counts) : =>integers
        Rule number zero ~> 0
        Rule number next(C:counts) ~> natural-successor number C";
    let list = "[integer-sequence(1, 30000)]";
    on_both(
        text,
        &[(
            &format!("[sum {list}, number counted {list}]"),
            "[450015000, 30000]",
        )],
    );
    let rules = (0..2000).map(|case| format!("Rule double({case}) ~> {}\n", 2 * case));
    let text = "Funcon double(_:integers) : =>integers\n".to_owned() + &String::from_iter(rules);
    on_both(
        &text,
        &[("[double 0, double 1234, double 1999]", "[0, 2468, 3998]")],
    );
}

#[test]
fn a_later_file_takes_a_definition_over() {
    let first = "Funcon pick(_:integers) : =>integers  Rule pick(_) ~> 1  Funcon lookup(V:values) : =>values ~> V";
    let again = "Funcon pick(_:integers) : =>integers  Rule pick(0) ~> 2";
    let more = "Alias take = pick  Alias grab = take  Rule grab(5) ~> 3";
    for run in [by_rules, on_machine] {
        assert_eq!(run(&[first, again, more], "[pick 0, grab 5]"), "[2, 3]");
        assert_eq!(run(&[first, again, more], "pick 1"), "stuck pick");
    }
    assert_eq!(by_rules(&[first], "lookup 1"), "1");
}

#[test]
fn a_declaration_takes_an_alias_over_for_itself() {
    let base = "Funcon same(V:values) : =>values ~> V  Alias cons = same
        Funcon old(V:values) : =>values ~> cons V";
    let own = "Datatype chains ::= nil | cons(_:values, _:chains)
        Funcon head(_:chains) : =>values  Rule head cons(V, _) ~> V";
    for run in [by_rules, on_machine] {
        let term = "[old 1, head cons(2, nil), cons(3, nil), list-head [4]]";
        assert_eq!(run(&[base, own], term), "[1, 2, cons(3, nil), 4]");
        assert_eq!(run(&[own, base], term), "[1, 2, cons(3, nil), 4]");
    }
}

#[test]
fn the_engine_takes_only_what_is_built_in_or_undeclared() {
    let text = "
        Funcon not(_:booleans) : =>booleans
        Built-in Funcon integer-add(_:integers*) : =>integers
        Funcon greet : =>null-type ~> print 1";
    assert_eq!(
        by_rules(&[text], "integer-add(1, integer-multiply(2, 3))"),
        "7"
    );
    assert_eq!(by_rules(&[text], "not true"), "stuck not");
    assert!(by_rules(&[text], "greet").starts_with("stuck print: the specification has no rules"));
}

#[test]
fn a_type_with_only_a_bound_has_all_its_members() {
    let text = "
        Type letters <: characters
        Type words <: lists(letters)
        Type rows(T) <: lists(T)
        Type tokens <: values
        Funcon token : tokens
        Type opaque
        Type natural-numbers <: integers";
    on_both(
        text,
        &[
            ("[is('a', letters), is(1, letters)]", "[true, false]"),
            ("[is(\"ab\", words), is([1], words)]", "[true, false]"),
            (
                "[is([1], rows(integers)), is([1], rows(letters))]",
                "[true, false]",
            ),
            ("[is(token, tokens), is(1, tokens)]", "[true, false]"),
            ("[is(1, opaque), is(-1, natural-numbers)]", "[false, false]"),
        ],
    );
}

#[test]
fn a_bound_may_lead_back_to_its_type() {
    let text = "
        Type own <: own
        Type part <: whole
        Type whole ~> part | integers
        Type nests <: lists(nests)";
    on_both(
        text,
        &[
            (
                "[is(1, own), is(1, part), is(true, whole)]",
                "[false, true, false]",
            ),
            (
                "[is([[ ], [[ ]]], nests), is([[1]], nests)]",
                "[true, false]",
            ),
        ],
    );
}
