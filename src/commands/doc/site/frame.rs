//! What every page has around its content: its title, the search field and the navigation.

use super::headings::Heading;
use super::html::{escape, link};
use super::plan::{Content, HOME, NAMES, Page, Plan};
use crate::source::printable;

/// How many pages before and after its own a page lists, lest a site grow with their square.
const NEIGHBOURS: usize = 60;

/// The whole of the page with this number.
pub(super) fn around(body: &str, plan: &Plan, number: usize) -> String {
    let page = &plan.pages[number];
    let site = escape(&plan.title);
    let (title, heading) = match page.content {
        Content::Home => (site.clone(), site.clone()),
        _ => (
            format!("{} · {site}", escape(&page.title.text())),
            page.title.html(),
        ),
    };
    let id = headings(page).first().filter(|first| first.rank == 1);
    let mut trail = Vec::from_iter(plan.part_of(page).map(|part| part.title.clone()));
    trail.extend((!page.caption.is_empty()).then(|| page.caption.clone()));
    if let Content::Document(document) = page.content {
        trail.extend(document.path.file_name().map(printable));
    }
    let neighbour = |number: Option<usize>, relation: &str| {
        let other = plan
            .pages
            .get(number?)
            .filter(|other| other.part.is_some() && other.part == page.part)?;
        Some(format!(
            "<a rel=\"{relation}\" href=\"{}\">{}</a>",
            other.file,
            other.title.html()
        ))
    };
    format!(
        include_str!("page.html"),
        title = title,
        site = site,
        trail = escape(&trail.join(" › ")),
        id = id.map_or("Top", |first| &first.id),
        heading = heading,
        body = body,
        previous = neighbour(number.checked_sub(1), "prev").unwrap_or_default(),
        next = neighbour(Some(number + 1), "next").unwrap_or_default(),
        navigation = navigation(plan, number),
    )
}

fn headings<'a>(page: &Page<'a>) -> &'a [Heading] {
    match page.content {
        Content::Document(document) => &document.headings,
        _ => &[],
    }
}

/// Every part, with the pages of the one that is being read.
fn navigation(plan: &Plan, number: usize) -> String {
    let page = &plan.pages[number];
    let general = plan
        .pages
        .iter()
        .take_while(|own| [HOME, NAMES].contains(&&*own.file));
    let mut html = page_list(&plan.pages[..general.count()], Some(page));
    for (index, part) in plan.parts.iter().enumerate() {
        html += &format!(
            "<h2>{}</h2>",
            link(&plan.pages[part.pages.start].file, &part.title)
        );
        if page
            .part
            .map_or(index == 0 && plan.parts.len() <= 2, |own| own == index)
        {
            let start = part.pages.start.max(number.saturating_sub(NEIGHBOURS));
            let end = part.pages.end.min(start + 2 * NEIGHBOURS);
            html += &page_list(&plan.pages[start..end], Some(page));
        }
    }
    html
}

/// Links to some pages, under their captions. The `current` one has its sections too.
pub(super) fn page_list(pages: &[Page], current: Option<&Page>) -> String {
    let mut html = String::new();
    for run in pages.chunk_by(|a, b| a.caption == b.caption) {
        html += "<div>";
        if !run[0].caption.is_empty() {
            html += &format!("<h3>{}</h3>", escape(&run[0].caption));
        }
        html += "<ul>";
        for page in run {
            let (file, title) = (&page.file, page.title.html());
            if current.is_none_or(|own| own.file != *file) {
                html += &format!("<li><a href=\"{file}\">{title}</a>");
                continue;
            }
            html += &format!("<li><a href=\"{file}\" aria-current=\"page\">{title}</a><ul>");
            for own in headings(page).iter().filter(|own| own.rank == 2) {
                html += &format!("<li><a href=\"#{}\">{}</a>", own.id, own.label.html());
            }
            html += "</ul>";
        }
        html += "</ul></div>";
    }
    html
}
