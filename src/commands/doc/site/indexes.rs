//! The pages that list others: the overview, all names, and the funcons that a language uses.

use cbs::ast::NameKind;

use super::frame::page_list;
use super::html::{counted, escape, link};
use super::notation::{Look, noun, snippet};
use super::plan::{Content, Page};
use super::references::{Entry, References};

const KINDS: [(NameKind, &str, &str); 5] = [
    (NameKind::Nonterminal, "sort", "sorts"),
    (
        NameKind::SemanticFunction,
        "semantic function",
        "semantic functions",
    ),
    (NameKind::Funcon, "funcon", "funcons"),
    (NameKind::Type, "type", "types"),
    (NameKind::Entity, "entity", "entities"),
];

pub(super) fn home(references: &References) -> String {
    let (plan, mut html) = (references.plan, String::new());
    for (number, part) in plan.parts.iter().enumerate() {
        let entries = references.entries.iter();
        let census = census(entries.filter(|entry| part.pages.contains(&entry.anchor.page)));
        let (title, pages) = (
            escape(&part.title),
            page_list(&plan.pages[part.pages.clone()], None),
        );
        html += &format!(
            "<section class=\"part\"><h2 id=\"part.{number}\">{title}</h2>\
             <p class=\"census\">{census}</p><div class=\"pages\">{pages}</div></section>\n"
        );
    }
    html
}

/// `3 funcons · 1 type`.
fn census<'a>(entries: impl Iterator<Item = &'a Entry> + Clone) -> String {
    let counts = KINDS.iter().filter_map(|&(kind, one, many)| {
        let is_counted =
            |own: NameKind| own == kind || (own, kind) == (NameKind::Constructor, NameKind::Funcon);
        let count = entries
            .clone()
            .filter(|entry| is_counted(entry.kind))
            .count();
        (count > 0).then(|| format!("{count} {}", if count == 1 { one } else { many }))
    });
    Vec::from_iter(counts).join(" · ")
}

pub(super) fn names(references: &References) -> String {
    let plan = references.plan;
    let spellings = references.entries.iter().flat_map(|entry| {
        let names = [&entry.name].into_iter().chain(&entry.aliases);
        names.map(move |name| (name.text().to_lowercase(), name, entry))
    });
    let mut spellings = Vec::from_iter(spellings);
    spellings.sort_by(|a, b| a.0.cmp(&b.0));
    let (mut letters, mut html) = (String::new(), String::new());
    for run in spellings.chunk_by(|a, b| a.0.chars().next() == b.0.chars().next()) {
        let letter = String::from_iter(run[0].0.chars().take(1)).to_uppercase();
        letters += &link(&format!("#{letter}"), &letter);
        html += &format!("<h2 id=\"{letter}\">{letter}</h2><ul class=\"names\">");
        for (_, name, entry) in run {
            let part = plan
                .part_of(&plan.pages[entry.anchor.page])
                .filter(|_| plan.parts.len() > 1);
            let part = part.map_or(String::new(), |own| format!(", {}", escape(&own.title)));
            let kind = if **name == entry.name {
                noun(entry.kind)
            } else {
                "alias"
            };
            let name = references.link_to(entry).around(&escape(&name.text()));
            html += &format!("<li>{name} <small>{kind}{part}</small>");
        }
        html += "</ul>\n";
    }
    format!("<p class=\"letters\">{letters}</p>\n{html}")
}

/// What the rules of a page's part use, under the pages that declare it.
pub(super) fn funcons(references: &References, page: &Page) -> String {
    let plan = references.plan;
    let pages = plan.part_of(page).map_or(0..0, |part| part.pages.clone());
    let used = references.entries.iter().filter_map(|entry| {
        let uses = entry.uses.iter();
        let count = uses
            .filter(|own| !own.is_rule && pages.contains(&own.anchor.page))
            .count();
        let is_grammar = matches!(
            entry.kind,
            NameKind::Nonterminal | NameKind::SemanticFunction
        );
        (count > 0 && !is_grammar).then_some((entry, count))
    });
    let used = Vec::from_iter(used);
    let census = census(used.iter().map(|(entry, _)| *entry));
    let mut html = format!(
        "<p class=\"census\">{}</p>\n",
        if used.is_empty() { "None." } else { &census }
    );
    for run in used.chunk_by(|(a, _), (b, _)| a.anchor.page == b.anchor.page) {
        let home = &plan.pages[run[0].0.anchor.page];
        let title = match home.content {
            Content::Document(_) if home.part == page.part => plan.full_title(home),
            _ => home.title.text(),
        };
        html += &format!(
            "<h3>{}</h3><table class=\"used\">",
            link(&home.file, &title)
        );
        for &(entry, count) in run {
            let signature = snippet(&entry.signature, &|token| match token.span.start {
                0 => references.link_to(entry),
                _ => Look::default(),
            });
            html += &format!(
                "<tr><td class=\"cbs\">{signature}<td>{}",
                counted(count, "use")
            );
        }
        html += "</table>\n";
    }
    html
}
