//! Hover, definition, references, completion, outline and highlighting, for `.cbs` and `.fct`.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::editor::{Editor, list, text};
use super::sums;
use crate::sandbox::Sandbox;

pub const FUNCONS: &str = "sums/funcons.cbs";
pub const GRAMMAR: &str = "sums/grammar.cbs";
pub const RULES: &str = "sums/rules.cbs";
pub const TERM: &str = "sums/term.fct";

fn opened(sandbox: &Sandbox) -> Editor {
    let nested =
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut editor = Editor::with(&sandbox.path(""), json!({"capabilities": nested}));
    editor.open(FUNCONS).open(RULES).open(TERM);
    editor
}

#[test]
fn hover_gives_the_signature_and_the_description() {
    let sandbox = sums();
    let mut editor = opened(&sandbox);
    let twice = "```cbs\nFuncon\n  twice(X:=>T) : =>T ~> sequential(X, X)\nAlias both = twice\n```\n\n\
        `twice(X)` runs `X`,\nand again: ¡olé! 🎉";
    for (file, place) in [
        (RULES, "tw§ice"),
        (TERM, "twice§ 1"),
        (TERM, "§both"),
        (FUNCONS, "`§twice"),
    ] {
        assert_eq!(editor.hover(file, place), twice, "{place}");
    }
    for (file, place, code) in [
        (
            RULES,
            "_:§exp",
            "Syntax E : exp ::= num | exp '+' exp\nSyntax exp ::= '«' exp '»'",
        ),
        (RULES, "(\\\"§N", "Lexis N : num ::= ('0'-'9')+"),
        (RULES, "(§start", "Semantics start[[ _:exp ]] : =>integers"),
        (FUNCONS, "=>§T", "Meta-variables T <: values"),
        (FUNCONS, "add(§M", "M:integers"),
        (FUNCONS, "§depth(N", "Entity depth(_:integers) |- _ ---> _"),
    ] {
        assert_eq!(editor.hover(file, place), format!("```cbs\n{code}\n```"));
    }
    let (native, described) = (
        editor.hover(RULES, "§integer-add"),
        sandbox.run(&["doc", "integer-add"]).yes(),
    );
    let lines = described.lines().map(str::trim);
    assert!(
        lines.clone().count() > 2 && lines.clone().all(|line| native.contains(line)),
        "{native}"
    );
    assert_eq!(editor.ask("hover", TERM, "/* §twice"), Value::Null);
}

#[test]
fn definitions_are_found_in_closed_files_and_in_the_native_library() {
    let sandbox = sums();
    let mut editor = opened(&sandbox);
    for (file, place, expected) in [
        (TERM, "§both", "funcons.cbs:5 twice"),
        (FUNCONS, "(§ring(M", "funcons.cbs:9 ring"),
        (RULES, "_:§exp", "grammar.cbs:2 exp, grammar.cbs:3 exp"),
        (RULES, "(start[[ §E1", "rules.cbs:4 E1"),
        (RULES, "§E1", "grammar.cbs:2 E"),
    ] {
        assert_eq!(
            editor.locations("definition", file, place).join(", "),
            expected
        );
    }
    let found = editor.ask("definition", TERM, "§print");
    let shown = editor.location(&found[0]);
    assert!(
        shown.starts_with("funcons-native-library.cbs:") && shown.ends_with(" print"),
        "{shown}"
    );
    let listing = text(&found[0]["uri"]).strip_prefix("file://").unwrap();
    assert_eq!(editor.open(listing).findings(listing), [""; 0]);
    assert_eq!(
        editor.locations("definition", listing, "Funcon §print("),
        [shown]
    );
    editor.finish();
    assert!(!std::path::Path::new(listing).exists());
}

#[test]
fn references_reach_closed_files_terms_and_aliases() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    assert_eq!(
        editor
            .open(RULES)
            .locations("references", RULES, "§twice")
            .join(", "),
        "funcons.cbs:5 twice, funcons.cbs:6 both, funcons.cbs:6 twice, funcons.cbs:7 twice, \
         funcons.cbs:13 both, funcons.cbs:14 twice, rules.cbs:6 twice, term.fct:1 twice, term.fct:2 both"
    );
    assert_eq!(
        editor.locations("references", RULES, "§integer-add"),
        ["funcons.cbs:14 integer-add", "rules.cbs:5 integer-add"]
    );
    let mut place = editor.place(RULES, "§E2");
    place["context"]["includeDeclaration"] = false.into();
    let uses = editor.request("textDocument/references", place)["result"].take();
    assert_eq!(
        Vec::from_iter(list(&uses).iter().map(|it| editor.location(it))),
        ["rules.cbs:5 E2"]
    );

    let marks = editor
        .open(FUNCONS)
        .ask("documentHighlight", FUNCONS, "§size(S*");
    let shown = |it: &Value| format!("{} {}", editor.shown(FUNCONS, &it["range"]), it["kind"]);
    assert_eq!(
        Vec::from_iter(list(&marks).iter().map(shown)),
        ["12 size 3", "13 size 2", "13 size 2", "14 size 2"]
    );
}

#[test]
fn completion_replaces_the_whole_word_with_what_fits_there() {
    let sandbox = sums();
    let mut editor = opened(&sandbox);
    for (file, line, first, absent) in [
        (TERM, "é tw§", "twice", "print"),
        (TERM, "st§", "strings", "start"),
        (
            FUNCONS,
            "Rule size(Ring) ~> integer-mul§",
            "integer-multiply",
            "integer-add",
        ),
        (FUNCONS, "Rule size(Ring) ~> not(R§", "Ring", "Rule"),
        (FUNCONS, "Data§", "Datatype", "datatype-value"),
        (RULES, "Rule sta§", "start", "exp"),
        (RULES, "Rule start[[ N§ ]] = 1", "N", "Rule"),
        (RULES, "Syntax more ::= n§", "num", "not"),
        (RULES, "// tw§", "", "twice"),
    ] {
        let end = editor.text_of(file).len();
        editor.splice(file, end..end, &format!("\n{}\n", line.replace('§', "")));
        let found = editor.ask("completion", file, &format!("\n{line}\n"));
        let mut items = list(&found["items"]).to_vec();
        items.sort_by_key(|it| text(&it["sortText"]).to_owned());
        assert!(items.iter().all(|it| it["label"] != absent), "{line}");
        let wanted = items.iter().take(8).find(|it| it["label"] == first);
        let replaced = wanted.map_or(String::new(), |it| {
            editor.shown(file, &it["textEdit"]["range"])
        });
        let typed = line
            .split('§')
            .next()
            .unwrap()
            .rsplit([' ', '('])
            .next()
            .unwrap();
        assert!(
            replaced.ends_with(&format!(" {typed}")) || (first, items.len()) == ("", 0),
            "{line}: {items:?}"
        );
        editor.splice(file, end..editor.text_of(file).len(), "");
    }
    let twice = &editor.ask("completion", TERM, "twice§ 1")["items"][0];
    assert_eq!(twice["detail"], "Funcon twice(X:=>T) : =>T");
    assert!(text(&twice["documentation"]["value"]).contains("runs `X`"));
}

fn outline(symbols: &Value) -> String {
    let each = list(symbols)
        .iter()
        .map(|it| match outline(&it["children"]).as_str() {
            "" => text(&it["name"]).to_owned(),
            inner => format!("{}({inner})", text(&it["name"])),
        });
    Vec::from_iter(each).join(" ")
}

#[test]
fn the_outline_has_the_declarations_under_their_headings() {
    let sandbox = sums();
    let mut editor = opened(&sandbox);
    editor
        .open(GRAMMAR)
        .replace(FUNCONS, "(_:shapes*) : =>integers", "(_:");
    for (file, expected) in [
        (
            FUNCONS,
            "Funcons(Doubling(twice both shapes(dot ring)) Counting(depth size))",
        ),
        (GRAMMAR, "exp exp num"),
        (TERM, "scope(é🎉)"),
    ] {
        assert_eq!(outline(&editor.ask("documentSymbol", file, "§")), expected);
    }
    let found = Editor::of(&sandbox).request("workspace/symbol", json!({"query": "sz"}));
    assert_eq!(
        editor.location(&found["result"][0]["location"]),
        "funcons.cbs:12 size"
    );
}

/// The text and the colour of each token on some lines.
fn colours(editor: &mut Editor, file: &str, lines: [u32; 2]) -> String {
    let mut params = editor.about(file);
    let [start, end] = lines.map(|line| json!({"line": line - 1, "character": 0}));
    params["range"] = json!({"start": start, "end": end});
    let found =
        editor.request("textDocument/semanticTokens/range", params)["result"]["data"].take();
    let numbers = Vec::from_iter(list(&found).iter().map(|it| it.as_u64().unwrap()));
    let (legend, mut line, mut column) = (
        &editor.capabilities["semanticTokensProvider"]["legend"],
        0,
        0,
    );
    let each = numbers
        .as_chunks()
        .0
        .iter()
        .map(|&[down, right, length, kind, modifiers]| {
            (line, column) = (line + down, right + if down == 0 { column } else { 0 });
            let [start, end] =
                [column, column + length].map(|it| json!({"line": line, "character": it}));
            let shown = editor.shown(file, &json!({"start": start, "end": end}));
            let mark = ["", "!", "*"][modifiers as usize];
            format!(
                "{}={}{mark}",
                shown.split_once(' ').unwrap().1,
                text(&legend["tokenTypes"][kind as usize])
            )
        });
    Vec::from_iter(each).join(" ")
}

#[test]
fn tokens_are_coloured_by_what_they_name() {
    let sandbox = sums();
    let mut editor = opened(&sandbox);
    assert_eq!(
        colours(&mut editor, FUNCONS, [8, 9]),
        "   and again: ¡olé! 🎉 */=comment Datatype=keyword shapes=type! ::==operator dot=enumMember! \
         |=operator ring=enumMember! _=variable :=operator integers=type*"
    );
    assert_eq!(
        colours(&mut editor, TERM, [1, 1]),
        "scope=function* bind=function* \"é🎉\"=string twice=function 1=number /* twice */=comment"
    );
    assert!(
        colours(&mut editor, RULES, [6, 6])
            .starts_with("Rule=keyword start=method [[=operator '«'=string E=variable!")
    );
}
