//! The life of the server, malformed messages, and positions.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::connection::framed;
use super::editor::{Editor, list, text};
use super::sums;
use crate::sandbox::Sandbox;

fn code(response: Value) -> i64 {
    response["error"]["code"].as_i64().unwrap_or(0)
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let sandbox = sums();
    let mut editor = Editor::silent(&sandbox.path(""));
    let place = editor
        .open("sums/term.fct")
        .place("sums/term.fct", "§scope");
    let steps = [
        "textDocument/hover",
        "initialize",
        "initialize",
        "unknown",
        "shutdown",
        "textDocument/hover",
    ];
    let codes = steps.map(|method| code(editor.request(method, place.clone())));
    assert_eq!(codes, [-32002, 0, -32600, -32601, 0, -32600]);
    assert_eq!(editor.publications, 0);
}

#[test]
fn the_status_says_whether_shutdown_came_first() {
    for (shuts_down, exits, status) in [
        (true, true, 0),
        (true, false, 0),
        (false, true, 1),
        (false, false, 1),
    ] {
        let mut editor = Editor::of(&Sandbox::new());
        if shuts_down {
            assert_eq!(
                editor.request("shutdown", Value::Null).get("result"),
                Some(&Value::Null)
            );
        }
        if exits {
            editor.notify("exit", Value::Null);
            // Waiting would close the input, which ends it too.
            assert!(editor.connection.receive().is_err());
        }
        assert_eq!(editor.finish(), Some(status));
    }
}

#[test]
fn no_malformed_message_ends_the_server() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    editor.open("sums/term.fct");
    let deep = "[".repeat(100_000);
    for (bytes, expected) in [
        (framed(b"{not json"), Some(-32700)),
        (framed(b""), Some(-32700)),
        (framed(b"\xff\xfe"), Some(-32700)),
        (framed(deep.as_bytes()), Some(-32700)),
        (framed(b"[1, \"shutdown\"]"), Some(-32600)),
        (framed(b"{}"), Some(-32600)),
        (framed(br#"{"id": 1, "method": 2}"#), Some(-32600)),
        (
            framed(br#"{"id": 1.5, "method": "shutdown"}"#),
            Some(-32600),
        ),
        (
            framed(br#"{"id": "a", "method": "textDocument/hover"}"#),
            Some(-32602),
        ),
        (
            framed(br#"{"id": 1, "method": "textDocument/rename", "params": [7]}"#),
            Some(-32602),
        ),
        (framed(br#"{"id": 1, "result": null}"#), None),
        (
            framed(br#"{"id": null, "error": {"code": 1, "message": ""}}"#),
            None,
        ),
        (
            framed(br#"{"method": "textDocument/didChange", "params": 1}"#),
            None,
        ),
        (
            framed(br#"{"method": "workspace/didChangeConfiguration", "params": []}"#),
            None,
        ),
        (b"Content-Length: many\r\n\r\n{}".into(), Some(-32700)),
        (b"Content-Length: 9000\r\n\r\n{".into(), Some(-32700)),
        (b"Content-Length: 2\r\n\r\n{\"id\": 1}".into(), Some(-32700)),
        (b"hello\r\n\r\n\xff".into(), None),
    ] {
        let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(80)]).into_owned();
        editor.connection.write(&bytes).unwrap();
        let place = editor.place("sums/term.fct", "§scope");
        (editor.connection.send(Some(0), "textDocument/hover", place)).unwrap();
        assert_eq!(
            expected.map(|_| code(editor.response())),
            expected,
            "{shown}"
        );
        assert!(editor.response()["result"].is_object(), "{shown}");
    }
    assert_eq!(editor.finish(), Some(1));
}

#[test]
fn columns_count_what_was_agreed() {
    for (offered, name, column) in [
        (json!(null), "utf-16", 13),
        (json!(["utf-8", "utf-16"]), "utf-8", 18),
        (json!(["latin", "utf-32"]), "utf-32", 12),
    ] {
        let (sandbox, general) = (Sandbox::new(), json!({"positionEncodings": offered}));
        let mut editor = Editor::with(
            &sandbox.path(""),
            json!({"capabilities": {"general": general}}),
        );
        assert_eq!(editor.capabilities["positionEncoding"], name);
        editor.open_as("a.fct", "", "\u{feff}/* é🎉 */ ( prnt 1,\r\n\rnt true)");
        let range = |line, column, length| json!({"start": {"line": line, "character": column}, "end": {"line": line, "character": column + length}});
        let ranges = |editor: &mut Editor| {
            Vec::from_iter(
                editor
                    .diagnostics("a.fct")
                    .iter()
                    .map(|it| it["range"].clone()),
            )
        };
        assert_eq!(
            ranges(&mut editor),
            [range(0, column, 4), range(2, 0, 2)],
            "{name}"
        );
        let mends = [(range(0, column + 2, 0), "i"), (range(2, 1, 0), "o")];
        editor.change(
            "a.fct",
            mends
                .map(|(range, text)| json!({"range": range, "text": text}))
                .into(),
        );
        assert_eq!(ranges(&mut editor), [] as [Value; 0], "{name}");
    }
}

#[test]
fn positions_and_edits_beyond_the_text_go_to_its_end() {
    let sandbox = Sandbox::new();
    let mut editor = Editor::of(&sandbox);
    editor.open_as("a.fct", "", "nonsense");
    let at = |line, character| json!({"line": line, "character": character});
    let insert = |start, end, text| json!({"range": {"start": start, "end": end}, "text": text});
    let changes = [
        json!({"text": "print(\r\n"}),
        insert(at(0, 99), at(0, 99), "1,"),
        insert(at(u32::MAX, 0), at(7, u32::MAX), "nothing)"),
    ];
    editor.change("a.fct", changes.into());
    (editor.buffers).insert("a.fct".into(), "print(1,\r\nnothing)".into());
    assert_eq!(editor.findings("a.fct"), ["2 nothing unknown-name"]);
    let mut place = editor.about("a.fct");
    place["position"] = at(50, 50);
    assert_eq!(
        editor.request("textDocument/hover", place).get("result"),
        Some(&Value::Null)
    );
}

#[test]
fn documents_may_have_any_uri() {
    let sandbox = Sandbox::new().file("d é#%/a.cbs", "Funcon mine : values");
    let mut editor = Editor::of(&sandbox);
    for (name, language, source, expected) in [
        (
            "d é#%/b c.fct",
            "",
            "tuple(mine, yours)",
            "1 yours unknown-name",
        ),
        (
            "untitled:Untitled-1",
            "cbs",
            "Alias a = mine",
            "1 mine unknown-name",
        ),
        (
            "untitled:Untitled-2",
            "ocaml",
            "let n = 1 + 'c'",
            "1 'c' type-error",
        ),
        ("git:/a.fct?ref=main", "", "yours", "1 yours unknown-name"),
    ] {
        assert_eq!(
            editor.open_as(name, language, source).findings(name),
            [expected]
        );
    }
    let raw = format!("{}/a [1].fct", editor.uri("").trim_end_matches('/'));
    assert!(
        editor
            .open_as(&raw, "", "given")
            .hover(&raw, "§given")
            .contains("given")
    );
}

#[test]
fn a_burst_of_edits_is_checked_once_and_a_cancelled_request_is_not_worked_on() {
    let sandbox = Sandbox::new();
    let mut editor = Editor::of(&sandbox);
    // While it checks this, the rest arrives.
    editor.open_as(
        "slow.ml",
        "",
        &"let f x = List.map succ [x]\n".repeat(3_000),
    );
    editor
        .connection
        .send(Some(0), "nothing", Value::Null)
        .unwrap();
    editor.open_as("a.fct", "", "print 1");
    for _ in 0..50 {
        editor.replace("a.fct", "1", "11");
    }
    let place = editor.place("a.fct", "§print");
    (editor.connection.send(Some(7), "textDocument/hover", place)).unwrap();
    editor.notify("$/cancelRequest", json!({"id": 7}));
    assert_eq!(
        [editor.response(), editor.response()].map(code),
        [-32601, -32800]
    );
    assert_eq!(editor.diagnostics("a.fct").len(), 0);
    assert_eq!(
        (editor.publications, &editor.published["a.fct"]["version"]),
        (2, &json!(51))
    );
}

#[test]
fn a_client_gets_only_the_forms_that_it_can_take() {
    let (sandbox, name) = (sums(), "sums/funcons.cbs");
    let capabilities = json!({"textDocument": {"hover": {"contentFormat": ["plaintext"]}}});
    let mut editor = Editor::with(&sandbox.path(""), json!({"capabilities": capabilities}));
    assert_eq!(
        editor.open(name).hover(name, "§ring(M"),
        "Datatype shapes ::= dot | ring(_:integers)"
    );
    let symbols = editor.ask("documentSymbol", name, "§");
    let ring = list(&symbols)
        .iter()
        .find(|it| it["name"] == "ring")
        .unwrap();
    assert_eq!(editor.location(&ring["location"]), "funcons.cbs:9 ring");
    assert_eq!(text(&ring["containerName"]), "shapes");
}

#[test]
fn a_request_may_be_about_a_closed_file_and_leave_out_plain_defaults() {
    let sandbox = sums();
    let (mut editor, rules) = (Editor::of(&sandbox), "sums/rules.cbs");
    let mut place = editor.about(rules);
    place["position"] = json!({"line": 5, "character": 30});
    let found = editor.request("textDocument/references", place);
    assert_eq!(list(&found["result"]).len(), 9);

    let mut opened = editor.about(rules);
    opened["textDocument"]["text"] = "Funcon other : values".into();
    editor.notify("textDocument/didOpen", opened);
    // The use in the file on disk no longer counts.
    let funcons = "sums/funcons.cbs";
    let found = editor
        .open(funcons)
        .ask("references", funcons, "§integer-add");
    assert_eq!(list(&found).len(), 1);
}
