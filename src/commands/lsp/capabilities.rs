//! What the editor can take, and what the server offers.

use lsp_types::MarkupKind;
use serde_json::{Value, json};

use super::names::colours;
use super::text::Encoding;

const ENCODINGS: [(&str, Encoding); 3] = [
    ("utf-16", Encoding::Utf16),
    ("utf-8", Encoding::Utf8),
    ("utf-32", Encoding::Utf32),
];

/// It is read leniently, since one odd member is no reason to refuse an editor.
pub(super) struct Client {
    encoding: (&'static str, Encoding),
    pub(super) hover_markup: MarkupKind,
    pub(super) completion_markup: MarkupKind,
    pub(super) nests_symbols: bool,
}

impl Client {
    pub(super) fn new(capabilities: &Value) -> Self {
        let mut offered = (capabilities["general"]["positionEncodings"]
            .as_array()
            .into_iter())
        .flatten();
        let known = |name: &Value| ENCODINGS.into_iter().find(|(own, _)| name == own);
        let markup = |formats: &Value| match formats[0] == "plaintext" {
            true => MarkupKind::PlainText,
            false => MarkupKind::Markdown,
        };
        let document = &capabilities["textDocument"];
        Self {
            encoding: offered.find_map(known).unwrap_or(ENCODINGS[0]),
            hover_markup: markup(&document["hover"]["contentFormat"]),
            completion_markup: markup(
                &document["completion"]["completionItem"]["documentationFormat"],
            ),
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
        }
    }

    pub(super) fn encoding(&self) -> Encoding {
        self.encoding.1
    }

    /// The result of `initialize`.
    pub(super) fn offer(&self) -> Value {
        let incremental = lsp_types::TextDocumentSyncKind::INCREMENTAL;
        json!({
            "serverInfo": {"name": "funcons", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.encoding.0,
                "textDocumentSync": {"openClose": true, "change": incremental, "save": true},
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "renameProvider": {"prepareProvider": true},
                "completionProvider": {"triggerCharacters": ["-"]},
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "semanticTokensProvider": {"legend": colours::legend(), "full": true, "range": true},
                "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
            },
        })
    }
}
