//! What a hover shows.

use lsp_types::{MarkupContent, MarkupKind};

/// The most lines of one piece of code.
const MOST_LINES: usize = 40;

/// Pieces of code and paragraphs, in order.
#[derive(Default)]
pub(super) struct Card(Vec<(Option<&'static str>, String)>);

impl Card {
    pub(super) fn code(mut self, language: &'static str, text: &str) -> Self {
        let mut lines = text.lines().map(str::trim_end);
        let mut kept = Vec::from_iter(lines.by_ref().take(MOST_LINES));
        kept.extend(lines.next().map(|_| "…"));
        self.0.push((Some(language), kept.join("\n")));
        self
    }

    /// Adds Markdown, without the indentation that would make it code.
    pub(super) fn prose(mut self, text: &str) -> Self {
        let lines = Vec::from_iter(text.trim().lines().map(str::trim));
        self.0
            .extend((!lines.is_empty()).then(|| (None, lines.join("\n"))));
        self
    }

    pub(super) fn render(self, kind: MarkupKind) -> MarkupContent {
        let parts = self.0.into_iter().map(|part| match part {
            (Some(language), code) if kind == MarkupKind::Markdown => {
                let longest = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
                let fence = "`".repeat(3.max(longest + 1));
                format!("{fence}{language}\n{code}\n{fence}")
            }
            (_, text) => text,
        });
        let value = Vec::from_iter(parts).join("\n\n");
        MarkupContent { kind, value }
    }
}
