//! A specification and the library as pages that need no server. Start at [`build`].
//!
//! [`documents`] reads the files and resolves their names, [`plan`] gives each a page, and
//! [`references`] finds where every link leads. The rest write HTML, in which all text from a
//! specification goes through [`html::escape`].

mod blocks;
mod documents;
mod frame;
mod headings;
mod html;
mod indexes;
mod library;
mod library_page;
mod maths;
mod notation;
mod plan;
mod prose;
mod references;
mod search;
mod signature;
mod typesetting;
mod uses;

use std::collections::BTreeMap;

use funcons::Registry;
pub(super) use library::{keyword, readable_definition};
pub(super) use plan::HOME;
use plan::{Content, Plan};
use references::References;

use crate::diagnostic::Diagnostic;
use crate::source::Sources;

/// The text of each file of the site, by its name. With no sources it is that of the library.
pub(super) fn build(
    sources: &Sources,
    numbers: &[u32],
    native: &Registry,
) -> Result<BTreeMap<String, String>, Diagnostic> {
    let documents = documents::read(sources, numbers, native)?;
    let sections = library::sections(native, &documents);
    let plan = Plan::new(&documents, &sections);
    let references = References::new(&plan, sources);
    let mut files = BTreeMap::from([
        ("funcons.css".into(), include_str!("funcons.css").into()),
        ("funcons.js".into(), include_str!("funcons.js").into()),
        ("funcons-search.js".into(), search::script(&references)),
    ]);
    for (number, page) in plan.pages.iter().enumerate() {
        let body = match page.content {
            Content::Home => indexes::home(&references),
            Content::Names => indexes::names(&references),
            Content::Funcons => indexes::funcons(&references, page),
            Content::Document(document) => blocks::page(&references, page, document),
            Content::Library(section) => library_page::page(&references, section, native),
        };
        files.insert(page.file.clone(), frame::around(&body, &plan, number));
    }
    Ok(files)
}
