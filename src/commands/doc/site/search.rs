//! What the search field looks through, as a script: a page on disk can fetch nothing else.

use cbs::index::Referent;
use serde_json::{Value, json};

use super::notation::noun;
use super::plan::Content;
use super::prose;
use super::references::References;

/// Each row has a title, a kind, an address, the number of its page, a text and other names.
pub(super) fn script(references: &References) -> String {
    let (plan, mut rows) = (references.plan, Vec::new());
    for entry in &references.entries {
        let aliases = Vec::from_iter(entry.aliases.iter().map(|alias| alias.text()));
        let (address, page) = (references.address(&entry.anchor), entry.anchor.page);
        rows.push(json!([
            entry.name.text(),
            noun(entry.kind),
            address,
            page,
            entry.signature,
            aliases
        ]));
    }
    for (number, page) in plan.pages.iter().enumerate() {
        let mut add = |title: &str, kind: &str, id: &str, text: &str| {
            let address = format!("{}{}{id}", page.file, if id.is_empty() { "" } else { "#" });
            let words = Vec::from_iter(text.split_whitespace())
                .join(" ")
                .replace('`', "");
            rows.push(json!([title, kind, address, number, words, []]));
        };
        add(&page.title.text(), "page", "", "");
        match page.content {
            Content::Document(document) => {
                for heading in document.headings.iter().filter(|own| own.rank > 1) {
                    add(&heading.label.text(), "section", &heading.id, "");
                }
                for block in &document.file.blocks {
                    if let Some(text) = prose::inside(document.file.text_at(block.span)) {
                        add("", "prose", references.block(block).0, &text);
                    }
                }
            }
            Content::Library(section) => {
                for funcon in &section.funcons {
                    if let Some(entry) = references.entry(Referent::Native(funcon.name())) {
                        add(
                            &entry.name.text(),
                            "prose",
                            &entry.anchor.id,
                            funcon.description(),
                        );
                    }
                }
            }
            _ => {}
        }
    }
    let pages = Value::from_iter(
        plan.pages
            .iter()
            .map(|page| json!([plan.full_title(page), page.part])),
    );
    let rows = String::from_iter(rows.iter().map(|row| format!("{row},\n")));
    // Then no text here is markup, even to a browser that is made to open this as a page.
    format!("const PAGES = {pages};\nconst ROWS = [\n{rows}];\n").replace('<', "\\u003c")
}
