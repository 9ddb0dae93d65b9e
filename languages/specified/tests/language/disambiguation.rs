//! SDF's filters, and the longest match where they leave a case open.

use crate::{assert_shapes, assert_terms};

/// A grammar of `s`, with its priorities. In those, `«…»` stands for a production of `s`.
fn with(productions: &str, sdf: &str) -> String {
    let sdf = sdf.replace("«", "``s ::= ").replace('»', "``");
    format!("Syntax s ::= id | {productions}\nSyntax SDF /* {sdf} */")
}

#[test]
fn associativity_and_priorities() {
    let sdf = "context-free syntax «s '^' s» {right} «s '&' s» {assoc}
        context-free priorities
          «s '^' s» > «'-' s» > {left: «s '*' s» «s '/' s»} > {non-assoc: «s '<' s» «s '=' s»} > «s '&' s»";
    assert_shapes(
        &with(
            "s '^' s | '-' s | s '*' s | s '/' s | s '<' s | s '=' s | s '&' s",
            sdf,
        ),
        &[
            ("a^b^c", "(a ^ (b ^ c))"),
            ("a/b*c/d", "(((a / b) * c) / d)"),
            ("a&b&c", "((a & b) & c)"),
            ("-a^b*c", "((- (a ^ b)) * c)"),
            ("a&b^c<d", "(a & ((b ^ c) < d))"),
            ("a<b=c", "syntax"),
            ("a<b<c", "syntax"),
        ],
    );
}

#[test]
fn a_priority_removes_no_phrase_that_has_one_reading() {
    let sdf = "context-free priorities «s '[' s ']'» > {left: «s '*' s»} > «'-' s» > «s '!'»";
    assert_shapes(
        &with("s '[' s ']' | s '*' s | '-' s | s '!'", sdf),
        &[
            ("a*-b", "(a * (- b))"),
            ("a!*b", "((a !) * b)"),
            ("a[b*c]", "(a [ (b * c) ])"),
        ],
    );
}

#[test]
fn priorities_hold_at_any_depth() {
    let sdf = "context-free priorities {left: «s '*' s»} > {left: «s '+' s»} > { «'-' s» «s '!'» }";
    assert_shapes(
        &with("s '*' s | s '+' s | '-' s | s '!'", sdf),
        &[
            ("a*-b+c", "(a * (- (b + c)))"),
            ("a+b!*c", "(((a + b) !) * c)"),
        ],
    );
}

#[test]
fn an_index_names_one_operand_and_a_dot_stops_transitivity() {
    let indexed = "context-free priorities «s '[' s ']'» <2> > «'-' s», «s '[' s ']'» <0> > {left: «s '+' s»}";
    assert_shapes(
        &with("s '[' s ']' | s '+' s | '-' s", indexed),
        &[
            ("a[-b]", "syntax"),
            ("a+b[c+d]", "(a + (b [ (c + d) ]))"),
            ("a[b+-c]", "(a [ (b + (- c)) ])"),
        ],
    );
    let dotted = "context-free priorities «s '^' s» .> «s '*' s» > «s '+' s»";
    assert_shapes(
        &with("s '^' s | s '*' s | s '+' s", dotted),
        &[
            ("a^b*c", "((a ^ b) * c)"),
            ("a+b*c", "(a + (b * c))"),
            ("a^b+c", "ambiguous"),
        ],
    );
}

#[test]
fn priorities_reach_through_injections_and_inner_sorts() {
    assert_shapes(
        "Syntax s ::= id | sum | s arg+ | s '.' id   sum ::= s '+' s   arg ::= s
         Syntax SDF /* context-free syntax ``sum ::= s '+' s`` {left} ``s ::= s arg+`` {non-assoc}
         context-free priorities ``arg ::= s`` > ``s ::= s '.' id`` > ``s ::= s arg+`` > ``sum ::= s '+' s`` */",
        &[("f a b + c + d", "(((f a b) + c) + d)"), ("f r.x y", "(f (r . x) y)")],
    );
}

#[test]
fn an_enclosed_operand_yields_only_to_its_own_separator() {
    let sdf =
        "context-free priorities «'[' s (';' s)* ']'» > {left: «s '+' s»} > {right: «s ';' s»}";
    assert_shapes(
        &with("'[' s (';' s)* ']' | s '+' s | s ';' s", sdf),
        &[("[a+b;c;d];e", "(([ (a + b) ; c ; d ]) ; e)")],
    );
}

#[test]
fn a_list_that_outranks_its_separator_keeps_it_from_a_prefix_form() {
    let sdf = "context-free priorities «'[' s (';' s)* ']'» > {right: «s ';' s»}";
    assert_shapes(
        &with("'[' s (';' s)* ']' | s ';' s | '?' s", sdf),
        &[("[a;?b;c]", "([ a ; (? b) ; c ])")],
    );
}

#[test]
fn rejections_and_restrictions_filter_tokens() {
    let grammar = r#"Syntax s ::= (id | 'if' | '<' | '<-' | '-')+   Lexis key ::= 'if' | 'do'"#;
    assert_shapes(grammar, &[("if", "ambiguous"), ("<-", "ambiguous")]);
    let sdf = r#"Lexis SDF /* lexical syntax ``id`` = ``key`` {reject} ``id`` = "no" {reject}
        lexical restrictions "<" -/- [\-] "-" -/- [a].[b] */"#;
    assert_shapes(
        &format!("{grammar} {sdf}"),
        &[
            ("if iffy", "(if iffy)"),
            ("do", "syntax"),
            ("no", "syntax"),
            ("<- <", "(<- <)"),
            ("-ac", "(- ac)"),
            ("-ab", "syntax"),
        ],
    );
    let options = "Syntax SDF /* template options ``id`` = keyword {reject} keyword -/- [0-9] */";
    assert_shapes(
        &format!("Syntax s ::= id | 'if' num? {options}"),
        &[("if", "if"), ("if1", "syntax")],
    );
}

#[test]
fn prefer_and_avoid_come_before_the_longest_match() {
    let dangling = "'?' s | '?' s ':' s";
    let outer = [("??a:b", "(? (? a) : b)")];
    assert_shapes(
        &with(dangling, "context-free syntax «'?' s ':' s» {prefer}"),
        &outer,
    );
    assert_shapes(
        &with(dangling, "context-free syntax «'?' s» {avoid}"),
        &outer,
    );
    assert_shapes(
        &with("'-' s | s '+' s", "context-free syntax «'-' s» {avoid}"),
        &[("-a+b", "((- a) + b)")],
    );
}

#[test]
fn where_the_tops_tie_the_reading_with_fewer_avoided_phrases_wins() {
    let sdf = "context-free syntax «s s» {left, avoid} context-free priorities «s s» > «'-' s» > {left: «s '+' s» «s '-' s»}";
    assert_shapes(
        &with("s s | '-' s | s '+' s | s '-' s", sdf),
        &[("a + b - c", "((a + b) - c)"), ("f a", "(f a)")],
    );
}

#[test]
fn the_longest_match_settles_prefix_postfix_and_dangling_forms() {
    assert_shapes(
        &with(
            "id '=' s | s '.' id | s '+' s | '?' s (':' s)? | s '.' id '(' ')' | s '(' ')'",
            "",
        ),
        &[
            ("x = a.b", "(x = (a . b))"),
            ("x = a + b", "(x = (a + b))"),
            ("a + b.c", "(a + (b . c))"),
            ("? ? a : b", "(? (? a : b))"),
            ("a.f()", "(a . f ( ))"),
            ("a + b + c", "ambiguous"),
        ],
    );
    assert_shapes(
        &with("'?' s | '?' s ':' s", ""),
        &[("???a:b:c", "(? (? (? a : b) : c))")],
    );
    assert_shapes(
        "Syntax s ::= e+   e ::= id | '-' e | id '-' e",
        &[("a - b c", "((a - b) c)")],
    );
}

#[test]
fn a_dangling_list_is_as_long_as_can_be_and_keeps_its_punctuation() {
    assert_shapes(
        "Syntax s ::= num | s op s | '@' arm+   arm ::= '|' p '=>' s   p ::= num | num '|' p   Lexis op ::= '|' | '+'",
        &[
            (
                "@ | 1 => @ | 2 => 3 | 4 => 5",
                "(@ (| 1 => (@ (| 2 => 3) (| 4 => 5))))",
            ),
            ("@ | 1 => 2 | 3 | 4 => 5", "(@ (| 1 => 2) (| (3 | 4) => 5))"),
            (
                "@ | 0 => @ | 1 => 2 | 3 | 4 => 5",
                "(@ (| 0 => (@ (| 1 => 2) (| (3 | 4) => 5))))",
            ),
            ("@ | 1 => 2 + 3", "(@ (| 1 => (2 + 3)))"),
        ],
    );
}

#[test]
fn a_declared_longest_match_also_settles_infix_forms_and_lexemes() {
    assert_shapes(
        &with("s ';' s", "context-free syntax «s ';' s» {longest-match}"),
        &[("a;b;c", "(a ; (b ; c))")],
    );
    let digits = "Syntax s ::= d+   Lexis d ::= ('0'-'9')+";
    assert_shapes(digits, &[("12 3", "ambiguous")]);
    for production in ["d ::= ('0'-'9')+", "s ::= d+"] {
        let sdf = format!("Syntax SDF /* syntax ``{production}`` {{longest-match}} */");
        assert_shapes(&format!("{digits} {sdf}"), &[("12 3", "(12 3)")]);
    }
}

#[test]
fn other_rival_readings_are_ambiguous() {
    let both = |productions: &str, program| {
        assert_shapes(&format!("Syntax {productions}"), &[(program, "ambiguous")])
    };
    both("s ::= a | b   a ::= num   b ::= num", "1");
    both("s ::= id '*' id ';' | e ';'   e ::= id '*' id", "a * b;");
    both("s ::= o o   o ::= num?", "1");
    both("s ::= o o ';'   o ::= num?", "1;");
    both("s ::= e ';'   e ::= num? | id?", ";");
}

#[test]
fn readings_that_translate_alike_are_no_ambiguity() {
    assert_terms(
        r#"Syntax S : s ::= id | s ',' s | s '+' s | '(' s ')' | '[' s ']'
           Semantics start[[ _:s ]] : =>values*
           Rule [[ '(' S ')' ]] : s = [[ S ]]
           Rule [[ '[' X ',' S ']' ]] : s = [[ X '+' S ]]
           Rule start[[ X ]] = \"X\"
           Rule start[[ S1 ',' S2 ]] = start[[ S1 ]], start[[ S2 ]]
           Rule start[[ S1 '+' S2 ]] = tuple(start[[ S1 ]], start[[ S2 ]])
           Rule start[[ '[' S ']' ]] = 0"#,
        &[
            ("a, b, c, d, e", r#"("a", "b", "c", "d", "e")"#),
            ("(a, b, c) + d", r#"tuple("a", "b", "c", "d")"#),
            ("[a + b + c]", "0"),
            ("a + b + c", "ambiguous"),
            ("a, b + c", "ambiguous"),
            ("[a, b, c]", "ambiguous"),
        ],
    );
}
