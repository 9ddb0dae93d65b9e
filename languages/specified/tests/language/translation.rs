//! Desugaring, and semantic functions.

use cbs::Specification;
use funcons::Term;
use pretty_assertions::assert_eq;
use specified::{Language, START};

use crate::{PROGRAM, SPECIFICATION, assert_terms, language};

#[test]
fn the_first_rule_that_matches_applies_and_an_otherwise_last() {
    assert_terms(
        r#"Syntax S : s ::= id '(' num? ')'
           Semantics start[[ _:s ]] : =>values
           Otherwise start[[ X '(' N? ')' ]] = apply(\"X\", \"N?\")
           Rule start[[ 'print' '(' N ')' ]] = print(\"N\")
           Rule start[[ X '(' '0' ')' ]] = 0"#,
        &[
            ("print(0)", r#"print("0")"#),
            ("f(0)", "0"),
            ("f(00)", r#"apply("f", "00")"#),
            ("print()", r#"apply("print", "")"#),
        ],
    );
}

#[test]
fn functions_take_sequences_of_phrases() {
    assert_terms(
        r#"Syntax s ::= num* id* ';' id more*   M : more ::= ',' id
           Semantics start[[ _:s ]] : =>values
           Rule start[[ N* X* ';' X1 M* ]] = tuple(backwards[[ N* ]], [ names[[ X* ]] ], listed[[ X1 M* ]])
           Semantics backwards[[ N*:num* ]] : =>values*
           Rule backwards[[ ]] =
           Rule backwards[[ N* N ]] = \"N\", backwards[[ N* ]]
           Semantics names[[ _:id* ]] : =>values*
           Rule names[[ ]] = ( )
           Rule names[[ X ]] = \"X\"
           Rule names[[ X X+ ]] = names[[ X ]], names[[ X+ ]]
           Semantics listed[[ _:(id more*) ]] : =>values+
           Rule listed[[ X ]] = \"X\"
           Rule listed[[ X1 ',' X2 M* ]] = \"X1\", listed[[ X2 M* ]]"#,
        &[
            (
                "1 2 a b c; d, e, f",
                r#"tuple("2", "1", ["a", "b", "c"], "d", "e", "f")"#,
            ),
            ("; d", r#"tuple([], "d")"#),
        ],
    );
}

#[test]
fn a_rule_may_recurse_over_a_long_list() {
    let language = language(
        r#"Syntax s ::= '{' num* '}'
           Semantics start[[ _:s ]] : =>values*
           Rule start[[ '{' '}' ]] =
           Rule start[[ '{' N N* '}' ]] = \"N\", start[[ '{' N* '}' ]]"#,
    );
    let term = language.translate(START, &format!("{{{}}}", "7 ".repeat(50_000)), PROGRAM);
    assert_eq!(term.unwrap().arguments().len(), 50_000);
}

#[test]
fn desugaring_goes_on_to_the_end_and_through_injections() {
    assert_terms(
        r#"Syntax S : stmt ::= simple   simple ::= id | 'if' num stmt ('else' stmt)? | 'unless' num stmt | '{' stmt '}'
           Rule [[ 'unless' N S ]] : stmt = [[ 'if' N 'skip' 'else' '{' S '}' ]]
           Rule [[ 'if' N S ]] : stmt = [[ 'if' N S 'else' 'skip' ]]
           Rule [[ '{' S '}' ]] : stmt = [[ S ]]
           Semantics start[[ _:stmt ]] : =>values
           Rule start[[ X ]] = \"X\"
           Rule start[[ 'if' N S1 'else' S2 ]] = if-else(\"N\", start[[ S1 ]], start[[ S2 ]])"#,
        &[(
            "unless 1 {if 2 {{a}}}",
            r#"if-else("1", "skip", if-else("2", "a", "skip"))"#,
        )],
    );
}

#[test]
fn parentheses_group_the_phrase_of_a_rule() {
    assert_terms(
        r#"Syntax E : e ::= id | e '*' e | e '+' e | '#' e e (',' e)?
           Syntax SDF /* context-free priorities ``e ::= e '*' e`` > ``e ::= e '+' e`` */
           Rule [[ '#' E E' ]] : e = [[ E '*' ( E' '+' E ) ]]
           Rule [[ '#' E1 E2 (',' E3) ]] : e = [[ E1'*'E2 '+' E3 ]]
           Semantics start[[ _:e ]] : =>values
           Rule start[[ X ]] = \"X\"
           Rule start[[ E '+' E ]] = twice(start[[ E ]])
           Rule start[[ E1 '+' E2 ]] = add(start[[ E1 ]], start[[ E2 ]])
           Rule start[[ E1 '*' E2 ]] = mul(start[[ E1 ]], start[[ E2 ]])"#,
        &[
            ("# a b", r#"mul("a", add("b", "a"))"#),
            ("# a b, c", r#"add(mul("a", "b"), "c")"#),
            ("# a a", r#"mul("a", twice("a"))"#),
        ],
    );
}

#[test]
fn a_lexeme_gives_its_text_with_the_escapes_read() {
    assert_terms(
        r#"Syntax s ::= '"' _ chars _ '"'   Lexis C : chars ::= (~('"' | '\\') | '\\' ~'\n')*
           Semantics start[[ _:s ]] : =>strings
           Rule start[[ '"' C '"' ]] = [\"C\"]"#,
        &[
            (r#""a\n\t\\n\"\q""#, r#"["a\n\t\\n\"\\q"]"#),
            (r#""""#, r#"[""]"#),
        ],
    );
}

#[test]
fn rules_take_lexemes_apart_and_put_them_together() {
    assert_terms(
        r#"Lexis word ::= id | num | '-' num '.' num | '#' bit+   B : bit ::= '0' | '1'
           Semantics start[[ _:word ]] : =>values
           Rule start[[ X ]] = name(\"X\")
           Rule start[[ N ]] = start[[ '-' N '.' '0' ]]
           Rule start[[ '-' N1 '.' N2 ]] = tuple(\"N1\", \"N2\")
           Rule start[[ '#' B+ ]] = [ bits[[ B+ ]] ]
           Semantics bits[[ _:bit* ]] : =>values*
           Rule bits[[ ]] =
           Rule bits[[ B B* ]] = \"B\", bits[[ B* ]]"#,
        &[
            ("ab", r#"name("ab")"#),
            ("-12.5", r#"tuple("12", "5")"#),
            ("7", r#"tuple("7", "0")"#),
            ("#10", r#"["1", "0"]"#),
        ],
    );
}

#[test]
fn a_declaration_may_hold_its_one_equation() {
    assert_terms(
        r#"Syntax s ::= id | num
           Semantics start[[ Whole:s ]] : =>values = tuple(\"Whole\", any[[ Whole ]], sets(_), map( ))
           Semantics any[[ _:s ]] : =>values = 1"#,
        &[("a", r#"tuple("a", 1, sets(_), map())"#)],
    );
}

#[test]
fn every_term_has_its_place_in_the_program_and_in_its_rule() {
    let text = r#"Syntax E : e ::= id | '-' e | '(' e ')' | '~' e
        Rule [[ '(' E ')' ]] : e = [[ E ]]
        Rule [[ '~' E ]] : e = [[ '-' '-' E ]]
        Semantics start[[ _:e ]] : =>values
        Rule start[[ X ]] = bound(\"X\")
        Rule start[[ '-' E ]] = negate(start[[ E ]])"#;
    let program = " - ( ~ ab ) ";
    let term = language(text).translate(START, program, PROGRAM).unwrap();
    let places = |term: &Term| {
        let (span, origin) = (term.span().unwrap(), term.origin().unwrap());
        assert_eq!((span.source, origin.source), (PROGRAM, SPECIFICATION));
        (
            &program[span.start as usize..span.end as usize],
            &text[origin.start as usize..origin.end as usize],
        )
    };
    let negate = "negate(start[[ E ]])";
    assert_eq!(
        Vec::from_iter(term.subterms().map(places)),
        [
            ("- ( ~ ab )", negate),
            ("~ ab", negate),
            ("ab", negate),
            ("ab", r#"bound(\"X\")"#),
            ("ab", r#"\"X\""#)
        ]
    );
}

#[test]
fn a_later_file_adds_to_a_language_or_takes_a_function_over() {
    let first = "Syntax s ::= 'a'   Semantics start[[ _:s ]] : =>values   Rule start[[ 'a' ]] = 1";
    let translated = |second: &str, program| {
        let mut specification = Specification::default();
        specification.read(first, 0).unwrap();
        specification.read(second, 1).unwrap();
        Language::new(&specification)
            .unwrap()
            .translate(START, program, 2)
            .unwrap()
            .to_string()
    };
    let extension = "Syntax s ::= 'b'   Rule start[[ 'b' ]] = 2";
    assert_eq!(
        [translated(extension, "a"), translated(extension, "b")],
        ["1", "2"]
    );
    assert_eq!(translated(&first.replace('1', "3"), "a"), "3");
}

#[test]
fn a_repeated_meta_variable_needs_the_same_phrase() {
    assert_terms(
        "Syntax s ::= l '=' l   L : l ::= num+
         Semantics start[[ _:s ]] : =>values
         Rule start[[ L '=' L ]] = true
         Otherwise start[[ L1 '=' L2 ]] = false",
        &[("1 2 = 1  2", "true"), ("1 2 = 12", "false")],
    );
}

#[test]
fn a_sequence_variable_matches_and_builds_through_injections() {
    assert_terms(
        r#"Syntax s ::= '(' item* ')' | '[' id* ']' | '<' item? '>'   I : item ::= id | num | '#' item
           Rule [[ '[' X* ']' ]] : s = [[ '(' X* '0' ')' ]]
           Semantics start[[ _:s ]] : =>values
           Rule start[[ '(' X* N+ ')' ]] = tuple([ each[[ X* ]] ], [ each[[ N+ ]] ])
           Rule start[[ '<' N? '>' ]] = [ each[[ N? ]] ]
           Otherwise start[[ _ ]] = null
           Semantics each[[ _:item* ]] : =>values*
           Rule each[[ ]] =
           Rule each[[ I I* ]] = \"I\", each[[ I* ]]"#,
        &[
            ("(a b 1 2)", r#"tuple(["a", "b"], ["1", "2"])"#),
            ("(1)", r#"tuple([], ["1"])"#),
            ("(1 a)", "null"),
            ("(a #b 1)", "null"),
            ("[a b]", r#"tuple(["a", "b"], ["0"])"#),
            ("<>", "[]"),
            ("<1>", r#"["1"]"#),
            ("<a>", "null"),
        ],
    );
}

#[test]
fn a_list_is_desugared_as_functions_take_it() {
    assert_terms(
        r#"Syntax S : stmt ::= id | num stmt
           Rule [[ '2' S S* ]] : stmt+ = [[ S S S* ]]
           Semantics start[[ _:stmt* ]] : =>values*
           Rule start[[ ]] =
           Rule start[[ X S* ]] = \"X\", start[[ S* ]]"#,
        &[("a 2 b c", r#"("a", "b", "b", "c")"#)],
    );
}

#[test]
fn a_rule_may_recurse_over_a_lexeme_and_copy_the_joiner() {
    assert_terms(
        r#"Syntax s ::= '#' _ bin   Lexis B : bin ::= '1' | bin '0'
           Semantics start[[ _:s ]] : =>values
           Rule start[[ '#'_B ]] = bits[[ B ]]
           Semantics bits[[ _:bin ]] : =>values
           Rule bits[[ '1' ]] = 1
           Rule bits[[ B '0' ]] = twice(bits[[ B ]])"#,
        &[("#100", "twice(twice(1))")],
    );
}
