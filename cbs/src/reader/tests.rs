//! Reading the CBS notation, and what is said of text that is not in it.

use pretty_assertions::assert_eq;

use super::read;
use crate::ast::{Formula, Item, Label};

fn only(text: &str) -> Item {
    let [item] = read(text, 0).unwrap().try_into().unwrap();
    item
}

/// The message, and the text that it points at.
fn error(text: &str) -> (String, &str) {
    let error = read(text, 0).unwrap_err();
    let place = &text[error.span.start as usize..error.span.end as usize];
    (error.message, place)
}

#[test]
fn notation_is_expanded() {
    for (written, meant) in [
        ("f g 1", "f(g(1))"),
        ("[1, [ ]]", "list(1, list)"),
        ("{1, 2}", "set(1, 2)"),
        ("{K |-> V*}", "map(tuple(K, V*))"),
        ("f((1), (2, 3), ( ))", "f(1, (2, 3), ())"),
        ("f(_:(=>T)+, X':a=>b)", "f(_:(=>T)+, X':a=>b)"),
    ] {
        let Item::Definition(definition) = only(&format!("Funcon x : values ~> {written}")) else {
            panic!("{written} is not in a definition");
        };
        assert_eq!(definition.body.unwrap().to_string(), meant);
    }
}

#[test]
fn a_definition_keeps_its_marks_constructors_and_comment() {
    let text = "# Shapes\nAuxiliary Datatype shapes ::= dot | line(_:nats) /* Flat\n  things. */";
    let Item::Definition(definition) = only(text) else {
        panic!("not a definition");
    };
    let constructors = Vec::from_iter(definition.alternatives.iter().map(ToString::to_string));
    assert_eq!(constructors, ["dot", "line(_:nats)"]);
    assert_eq!(definition.comment, "Flat things.");
    assert!(definition.is_auxiliary && !definition.is_built_in);
}

#[test]
fn a_rule_sorts_its_entities() {
    let text = "Otherwise V =/= 0  X ---> X'\n----\n
        depth(D) |- < f(X), heap(H) > --out!(V), stop( )-> < f(X'), heap(H), log(V) >";
    let Item::Rule(rule) = only(text) else {
        panic!("not a rule");
    };
    let ([Formula::Unequal(..), Formula::Transition(_)], Formula::Transition(step)) =
        (rule.premises.as_slice(), &rule.conclusion)
    else {
        panic!("{rule:?}");
    };
    let names = |labels: &Vec<Label>| {
        let name =
            |label: &Label| format!("{}{}", label.name.symbol, label.polarity.unwrap_or(' '));
        String::from_iter(labels.iter().map(name))
    };
    assert_eq!(
        [&step.context, &step.before, &step.labels, &step.after].map(names),
        ["depth ", "heap ", "out!stop ", "heap log "]
    );
    assert!(rule.is_otherwise);
}

#[test]
fn a_premise_that_ends_in_a_name_leaves_the_next_one_whole() {
    let text = "Rule A == true
        f g A ~> some none    (B) : lists integers
        depth(1) |- X ---> null-value
        not B =/= not true
        ---
        h(A) ~> f B";
    let Item::Rule(rule) = only(text) else {
        panic!("not a rule");
    };
    let shown = |premise: &Formula| premise.sides().map(ToString::to_string).join(" and ");
    let expected = [
        "A and true",
        "f(g(A)) and some(none)",
        "B and lists(integers)",
        "X and null-value",
        "not(B) and not(true)",
    ];
    assert_eq!(Vec::from_iter(rule.premises.iter().map(shown)), expected);
}

#[test]
fn a_translation_function_may_have_its_equation_in_its_declaration() {
    let items = read(r#"Semantics id[[ I:name ]] : identifiers = \"I\""#, 0).unwrap();
    assert!(matches!(
        items[..],
        [Item::Semantics(..), Item::Translation(..)]
    ));
}

#[test]
fn a_language_has_productions_and_translations() {
    let text = r#"Language "Sums"
        Syntax E : exp ::= digit | exp '+' exp
        Lexis digit ::= '0'-'9'
        Semantics eval[[ _:exp ]] : =>integers
        Rule eval[[ E1 '+' E2 ]] = integer-add(eval[[ E1 ]], eval[[ E2 ]])"#;
    let items = read(text, 0).unwrap();
    let [
        Item::Language(name),
        Item::Production(exp),
        Item::Production(digit),
        Item::Semantics(..),
        Item::Translation(equation),
    ] = items.as_slice()
    else {
        panic!("{items:?}");
    };
    assert_eq!(name, "Sums");
    assert_eq!(exp.body.text, "digit | exp '+' exp");
    assert_eq!([exp.is_lexical, digit.is_lexical], [false, true]);
    assert_eq!(equation.left.to_string(), "eval[[ E1 '+' E2 ]]");
}

#[test]
fn errors_say_what_is_wrong_and_where() {
    for (text, message, place) in [
        ("double", "expected a keyword", "double"),
        ("Funcon F : values", "expected a name", "F"),
        ("Funcon f(X) ~> X", "expected `:` and the result type", "~>"),
        ("Rule f(1 ~> 2", "expected `,` or `)`", "~>"),
        ("Rule f(1) ~>", "expected a term, found the end", ""),
        ("Rule X ~> 1", "a rule must conclude", "Rule"),
        ("Rule f ~> 1 g ~> 2", "a second rule needs its own", "g"),
        ("Rule X == 1, Y == 2", "expected a formula, or a line", ","),
        ("Rule f --> 1", "a step is written", "--"),
        ("Type t = integers", "expected `~>`", "="),
        ("Datatype t = a", "expected `::=`", "="),
        ("Datatype t ::= Leaf", "expected a constructor", "Leaf"),
        ("Type my_type", "the words of a name", "my_"),
        ("Entity a ~> b", "an entity is declared by", "a"),
        ("Alias a b", "expected `=`", "b"),
        ("Type t /* open", "this comment is never closed", "/"),
        ("Assert \"a\n\" == 1", "this quotation is not closed", "\""),
    ] {
        let (actual, at) = error(text);
        assert!(actual.starts_with(message), "{text}: {actual}");
        assert_eq!(at, place, "{text}");
    }
}

#[test]
fn deep_nesting_is_refused() {
    let brackets = format!("Assert {}", "(".repeat(2_000_000));
    let others = ["[", "{", "f ", "~", "=>", "a|", "a*^"];
    let others = others.map(|opening| format!("Assert {}", opening.repeat(5_000)));
    for text in others.iter().chain([&brackets]) {
        assert_eq!(error(text).0, "this is nested more than 500 deep");
    }
}

#[test]
fn every_prefix_is_read_or_refused_within_its_bounds() {
    let text = "[ Funcon f ]\nMeta-variables T <: values\nT* <: values*\nAlias g = f /* é */
        Rule X --a('é')->1 Y\n---\nc(_) |- f{X |-> \"é\"} --b?(V)->1 ; --->2 Y
        Syntax E : e ::= 'é'\nRule [[ E ]] : e = t[[ E ]], \\\"E\\\"";
    read(text, 0).unwrap();
    for (end, _) in text.char_indices() {
        if let Err(error) = read(&text[..end], 0) {
            let (start, stop) = (error.span.start as usize, error.span.end as usize);
            assert!(text[..end].get(start..stop).is_some(), "{error} at {end}");
        }
    }
}

#[test]
fn a_literal_of_a_grammar_may_hold_any_mark_and_touch_a_joiner() {
    let Item::Production(production) = only(r#"Lexis quoted ::= '<'_'"'_inside*_'\''"#) else {
        panic!("not a production");
    };
    assert_eq!(production.body.text, r#"'<'_'"'_inside*_'\''"#);
    let items = read("Language \"L\" Rule run[[ '[[' E' ']]' ]] = run[[E']]", 0).unwrap();
    assert!(matches!(&items[1], Item::Translation(rule) if rule.right.len() == 1));
}
