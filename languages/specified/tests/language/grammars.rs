//! Any context-free grammar, its tokens and its layout.

use crate::{assert_shapes, language, shape};

#[test]
fn recursion_may_be_left_right_hidden_or_mutual() {
    assert_shapes(
        "Syntax s ::= s '+' num | num",
        &[("1+2+3", "((1 + 2) + 3)"), ("1+", "syntax")],
    );
    assert_shapes("Syntax s ::= num s?", &[("1 2 3", "(1 (2 3))")]);
    assert_shapes(
        "Syntax s ::= none s '!' | num   none ::= ( )",
        &[("1!!", "(ε (ε 1 !) !)")],
    );
    assert_shapes(
        "Syntax s ::= t '!' | num   t ::= s '?'",
        &[("1?!?!", "((((1 ?) !) ?) !)")],
    );
}

#[test]
fn no_bounded_lookahead_is_needed() {
    assert_shapes(
        "Syntax s ::= '0' s '0' | '1' s '1' | ( )",
        &[
            ("", "ε"),
            ("0110", "(0 (1 ε 1) 0)"),
            ("0101", "syntax"),
            ("011", "syntax"),
        ],
    );
}

#[test]
fn groups_options_and_lists_are_one_row_of_children() {
    assert_shapes(
        "Syntax s ::= ('+' | '-')? id ('[' (num (',' num)*)? ']')+",
        &[
            ("-a[][1,2]", "(- a [ ] [ 1 , 2 ])"),
            ("a[1,]", "syntax"),
            ("a", "syntax"),
        ],
    );
    assert_shapes("Syntax s ::= (num?)* id* id*", &[("1 2 a b", "(1 2 a b)")]);
}

#[test]
fn a_joiner_forbids_layout_even_across_what_is_absent() {
    assert_shapes(
        r#"Syntax s ::= id '-'? _ num | '"' _ text _ '"' | '#' (_ '!')+   Lexis text ::= (~'"')*"#,
        &[
            ("a -1", "(a - 1)"),
            ("a 1", "(a 1)"),
            ("a - 1", "syntax"),
            (r#"" /* a */ ""#, r#"("  /* a */  ")"#),
            (r#""""#, r#"("  ")"#),
            ("#!!", "(# ! !)"),
            ("#! !", "syntax"),
        ],
    );
}

#[test]
fn classes_have_ranges_complements_and_any_script() {
    assert_shapes(
        r"Syntax s ::= greek other   Lexis greek ::= ('α'-'ω')+  other ::= ~(vowel | '\n' | ' ' | 'α'-'ω')  vowel ::= 'a' | 'e'",
        &[("λμ →", "(λμ →)"), ("λ e", "syntax"), ("λ", "syntax")],
    );
}

#[test]
fn a_lexeme_may_have_any_context_free_form() {
    let nested = "Syntax s ::= b ';'   Lexis b ::= '<' b* '>'";
    assert_shapes(
        nested,
        &[
            ("<<><<>>> ;", "(<<><<>>> ;)"),
            ("<< >>;", "syntax"),
            ("<<>;", "syntax"),
        ],
    );
    let left = "Syntax s ::= a ';'   Lexis a ::= b '1' | '0'   b ::= a '2'";
    assert_shapes(left, &[("02121;", "(02121 ;)"), ("0212;", "syntax")]);
}

#[test]
fn layout_is_white_space_and_comments() {
    assert_shapes(
        "Syntax s ::= num '/' num",
        &[
            ("\t1 /* 2 */\n/ // 3\n4 // end", "(1 / 4)"),
            ("1 /* 2", "this comment is never closed"),
        ],
    );
}

#[test]
fn a_grammars_own_comments_replace_the_usual_ones() {
    let own = r##"Syntax s ::= num '//' num
        Lexis SDF /* lexical syntax
          LAYOUT = "#" ~[\n]*
          LAYOUT = Block
          Block = "{" (Block | ~[\{\}])* "}"
          context-free restrictions LAYOUT? -/- [\#] */"##;
    assert_shapes(
        own,
        &[
            ("1 // {a {b}} 2 # c", "(1 // 2)"),
            ("1 /* */ // 2", "syntax"),
            ("1 // {a {b} 2", "this comment is never closed"),
        ],
    );
    let blanks = r"Syntax s ::= num   Lexis SDF /* lexical syntax LAYOUT = [\ \t\n] */";
    assert_shapes(blanks, &[("1 // still a comment", "1")]);
}

#[test]
fn a_word_does_not_run_into_a_letter() {
    assert_shapes(
        r"Syntax s ::= 'not' id | 'λ' id | 'r' num | '0x' id | num op id | escape _ id
          escape ::= '\\' _ 'n'   Lexis op ::= 'mod' | '+'",
        &[
            ("not a", "(not a)"),
            ("nota", "syntax"),
            ("λx", "(λ x)"),
            ("r1", "(r 1)"),
            ("0xa", "(0x a)"),
            ("1+a", "(1 + a)"),
            ("1 moda", "syntax"),
            (r"\na", r"((\\ n) a)"),
        ],
    );
}

#[test]
fn a_word_before_a_digit_or_an_underscore_yields_to_a_longer_name() {
    assert_shapes(
        r"Syntax s ::= 'var' name | '_' name | name   Lexis name ::= ('a'-'z' | '_' | '0'-'9')+",
        &[
            ("var _x", "(var _x)"),
            ("var_x", "var_x"),
            ("var1", "var1"),
            ("_x", "_x"),
        ],
    );
}

#[test]
fn sdf_adds_lexical_productions() {
    assert_shapes(
        r#"Syntax s ::= word+
           Lexis SDF /* lexical sorts Digit lexical syntax
             ``word`` = 'Go' {Digit "."}+ "!"
             Digit = [0-9] / [\0x35] */"#,
        &[("go1.2! GO3!", "(go1.2! GO3!)"), ("go5!", "syntax")],
    );
}

#[test]
fn long_and_deep_programs_are_within_the_budget() {
    let language = language(
        "Syntax s ::= s ';' s | e | '{' t '}'   t ::= e t?   e ::= num | e '+' e | '(' e ')' | 'let' e 'in' e
         Syntax SDF /* context-free syntax ``s ::= s ';' s`` {right} ``e ::= e '+' e`` {left} */",
    );
    let count = 20_000;
    for program in [
        "1;".repeat(count) + "1",
        "1+".repeat(count) + "1",
        format!("{{{}}}", "1 ".repeat(count)),
        format!("{}1{}", "(".repeat(count), ")".repeat(count)),
        "let 1 in 1 + ".repeat(count) + "1",
    ] {
        let branches = language.tree("s", &program, 1).unwrap();
        assert!(branches.len() > count, "{}", &program[..20]);
    }
    assert_eq!(shape(&language, "let 1 in 2 + 3"), "(let 1 in (2 + 3))");
}

#[test]
fn what_the_grammar_needs_as_a_token_is_not_layout() {
    assert_shapes(
        "Syntax s ::= num ('//' num)?",
        &[("7 // 2 /* c */", "(7 // 2)")],
    );
    assert_shapes(
        "Syntax s ::= num (op num)?   Lexis op ::= '//' | '+'",
        &[("7 // 2", "(7 // 2)")],
    );
    assert_shapes(
        r"Syntax s ::= (num+ '\n')+",
        &[("1 2 // c\n 3 \n", r"(1 2 \n 3 \n)"), ("1", "syntax")],
    );
    assert_shapes(
        r"Syntax s ::= (num | '#' _ id _ '\n')+",
        &[("1\n#a\n\n2", r"(1 # a \n 2)")],
    );
}
