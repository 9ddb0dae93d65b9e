//! How comments, rules and grammars are set.

use pretty_assertions::assert_eq;

use super::links::{between, publish};
use crate::sandbox::Sandbox;

fn page(text: &str) -> String {
    let site = publish(&Sandbox::new().file("a.cbs", text), &["a.cbs"]);
    between(&site["a.html"], "</h1>", "<footer>").concat()
}

/// The text of each piece of notation.
fn pieces(html: &str) -> Vec<String> {
    let text = |piece: &str| {
        let parts = piece.split('<').map(|part| part.split_once('>').unwrap().1);
        String::from_iter(parts)
    };
    between(html, "<div class=\"cbs", "</div>")
        .into_iter()
        .map(text)
        .collect()
}

#[test]
fn a_rule_has_each_premise_apart_and_labels_on_its_arrows() {
    let html = page(
        "Rule V1 == true    (V1) =/= {1 |-> 2}
              < X, store(S) > --abrupted( )->1 < X', store(S) >
              -----
              given-value(V1) |- effect(X, Y*) ---> X'",
    );
    let rows = html.split("class=\"premises\"").skip(1).map(pieces);
    assert_eq!(
        Vec::from_iter(rows),
        [
            ["V1 == true", "(V1) ≠ {1 ↦ 2}"],
            [
                "⟨ X, store(S) ⟩ abrupted( )→1 ⟨ X′, store(S) ⟩",
                "given-value(V1) ⊢ effect(X, Y∗) → X′"
            ]
        ]
    );
    assert!(html.contains("<var>V<sub>1</sub></var>"));
    assert!(html.contains("<span class=\"arrow\"><a class=\"entity\""));
}

#[test]
fn a_grammar_has_a_row_for_each_line_of_alternatives() {
    let html = page(
        "Syntax E : exp ::= 'a' | 'b' // two
                         | ('c'
                         | exp)
         /* `exp` again */
         other ::= exp",
    );
    let expected = ["E : exp", "::=", "'a' | 'b' // two", "|", "('c'\n| exp)"];
    let expected = [&expected[..], &["/* `exp` again */", "other", "::=", "exp"]].concat();
    assert_eq!(pieces(&html.replace("\n  |", "\n|")), expected);
    assert_eq!(html.matches("href=\"a.html#syntax.exp\"").count(), 4);
}

#[test]
fn a_declaration_lists_its_rules_and_its_uses_by_line() {
    let html = page(
        "Funcon f(_:values) : =>values\nAlias g = f\nRule f(1) ~> 2\nRule g(2) ~> f(1)
         Funcon h : =>values ~> g f 1 /* `f` */",
    );
    assert_eq!(between(&html, "<summary>", "<"), ["2 rules, 1 use"]);
    let targets = between(between(&html, "<dl>", "</dl>")[0], "#L.", "\"");
    assert_eq!(targets, ["3", "4", "5", "5"]);
}

#[test]
fn comments_are_markdown_with_names_and_maths() {
    let html = page(
        r"Type t /*
        *One* `t(X)`, [manual], https://example.org/a_b. $\alpha_{i} \le x^2 \odd{y}$

        - item

        | a | b |
        |---|--:|
        | 1 | 2 |

        ``
        Type t

        Type u
        ``
        */
        /* [Manual]: https://example.org/manual */",
    );
    for expected in [
        r##"<em>One</em> <code><a class="type" href="a.html#t">t</a>(<var>X</var>)</code>"##,
        r#"<a href="https://example.org/manual" rel="noreferrer">manual</a>"#,
        "https://example.org/a_b</a>.",
        ">Manual</a></p>",
        r"α<sub><i>i</i></sub> ≤ <i>x</i><sup>2</sup> \odd{<i>y</i>}",
        "<ul><li>item</li></ul>",
        r#"<td>1</td><td class="right">2</td>"#,
        "href=\"a.html#t\">t</a>\n\n<var>Type</var>",
    ] {
        assert!(html.contains(expected), "{expected} is not in {html}");
    }
}

#[test]
fn an_address_is_listed_only_if_no_link_has_it() {
    let html = page("/*\n[one]\n\n[one]: https://example.org/1\n[two]: https://example.org/2\n*/");
    assert_eq!(between(&html, "https://example.org/", "\""), ["1", "2"]);
}

#[test]
fn a_string_cannot_reverse_the_rest_of_its_rule() {
    let html = page("Rule not(\"\u{202e}\") ~> 12");
    assert_eq!(pieces(&html), ["not(&quot;\u{fffd}&quot;) ⇝ 12"]);
}

#[test]
fn headings_nest_by_their_signs_and_numbers_and_lists_lead_to_them() {
    let html = page("#2 Title\n[\n  #2.2 Any words\n]\n#2.1 One\n### Deep\nType t\n#2.2 Two");
    assert_eq!(
        between(&html, "<h", "><"),
        [
            r#"2 id="section.One""#,
            r#"3 id="section.Deep""#,
            r#"2 id="section.Two""#
        ]
    );
    assert!(html.contains(r#"<li class="chapter"><a href="a.html#section.Two">"#));
}
