//! The list of its uses that each declaration has.

use super::html::{counted, escape, link};
use super::references::{Entry, References, Use};

/// The lists for the names that one block declares. If it has several, each list says whose it is.
pub(super) fn html(references: &References, entries: &[&Entry], has_several: bool) -> String {
    let mut html = String::new();
    for entry in entries.iter().filter(|entry| !entry.uses.is_empty()) {
        let (rules, others): (Vec<_>, Vec<_>) = entry.uses.iter().partition(|own| own.is_rule);
        let groups = [("rule", rules), ("use", others)];
        let groups = groups.iter().filter(|(_, uses)| !uses.is_empty());
        let counts = Vec::from_iter(groups.clone().map(|(noun, uses)| counted(uses.len(), noun)));
        let name = match has_several {
            false => String::new(),
            true => format!("<code>{}</code> ", entry.name),
        };
        let rows = String::from_iter(groups.map(|(_, uses)| rows(references, uses)));
        let counts = counts.join(", ");
        html += &format!("<details><summary>{name}{counts}</summary><dl>{rows}</dl></details>");
    }
    match html.is_empty() {
        true => html,
        false => format!("<div class=\"uses\">{html}</div>"),
    }
}

/// A row for each page, in which each subject has the lines of its blocks.
fn rows(references: &References, uses: &[&Use]) -> String {
    let row = |uses: &[&Use]| {
        let page = &references.plan.pages[uses[0].anchor.page];
        let subjects = uses.chunk_by(|a, b| a.subject == b.subject).map(|uses| {
            let address = |own: &Use| references.address(&own.anchor);
            let line = |own: &&Use| {
                Some(format!(
                    " <small>{}</small>",
                    link(&address(own), &own.line?.to_string())
                ))
            };
            let subject = match uses[0].is_rule {
                true => "<i>rules</i>".into(),
                false => link(&address(uses[0]), &uses[0].subject),
            };
            format!(
                "<span>{subject}{}</span> ",
                String::from_iter(uses.iter().filter_map(line))
            )
        });
        let title = escape(&references.plan.full_title(page));
        format!("<dt>{title}</dt><dd>{}</dd>", String::from_iter(subjects))
    };
    uses.chunk_by(|a, b| a.anchor.page == b.anchor.page)
        .map(row)
        .collect()
}
