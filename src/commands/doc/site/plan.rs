//! Which pages a site has, in which order, and what each is called.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use cbs::ast::Item;

use super::documents::{Document, common_folder};
use super::headings::Label;
use super::html::Namer;
use super::library::Section;
use crate::source::printable;

pub(in super::super) const HOME: &str = "index.html";
pub(super) const NAMES: &str = "names.html";
/// Windows has no file with one of these names.
const DEVICES: [&str; 4] = ["aux", "con", "nul", "prn"];

pub(super) struct Plan<'a> {
    pub(super) title: String,
    pub(super) parts: Vec<Part>,
    /// In the order of reading.
    pub(super) pages: Vec<Page<'a>>,
    files: Namer,
}

/// A language, a folder of funcons, or the library.
pub(super) struct Part {
    pub(super) title: String,
    pub(super) pages: Range<usize>,
}

pub(super) struct Page<'a> {
    /// All pages are in one folder, so this is its address too.
    pub(super) file: String,
    pub(super) title: Label,
    pub(super) part: Option<usize>,
    /// The folders between its part and it.
    pub(super) caption: String,
    pub(super) content: Content<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    Home,
    /// Every name of the site.
    Names,
    /// The funcons that its part uses.
    Funcons,
    Document(&'a Document),
    Library(&'a Section<'a>),
}

impl<'a> Plan<'a> {
    pub(super) fn new(documents: &'a [Document], sections: &'a [Section<'a>]) -> Self {
        let mut plan = Self {
            title: String::new(),
            parts: Vec::new(),
            pages: Vec::new(),
            files: Namer::default(),
        };
        DEVICES
            .iter()
            .for_each(|name| _ = plan.files.name("", name));
        plan.add("index", Label::plain("Overview"), "", Content::Home);
        plan.add("names", Label::plain("All names"), "", Content::Names);

        let (root, mut groups) = (
            common_folder(documents.iter()),
            BTreeMap::<_, Vec<_>>::new(),
        );
        for document in documents {
            let language = document.language.as_deref();
            let top = below(root, &document.folder).iter().next();
            let key = (
                language.is_none(),
                language,
                top.filter(|_| language.is_none()),
            );
            groups.entry(key).or_default().push(document);
        }
        let languages = Vec::from_iter(groups.keys().filter_map(|key| key.1));
        plan.title = match (documents, &languages[..]) {
            ([], _) => "The funcon library".into(),
            (_, [only]) if !only.is_empty() => (*only).into(),
            ([only], _) => stem(only),
            _ => name_of(root),
        };
        for ((_, language, _), members) in groups {
            plan.add_documents(language, members);
        }
        if !sections.is_empty() {
            plan.add_library(sections);
        }
        plan
    }

    pub(super) fn part_of(&self, page: &Page) -> Option<&Part> {
        self.parts.get(page.part?)
    }

    /// A page's title, after that of its part if there are several.
    pub(super) fn full_title(&self, page: &Page) -> String {
        match self
            .part_of(page)
            .filter(|part| self.parts.len() > 1 && part.title != page.title.words)
        {
            Some(part) => format!("{} › {}", part.title, page.title.text()),
            None => page.title.text(),
        }
    }

    fn add_documents(&mut self, language: Option<&str>, mut members: Vec<&'a Document>) {
        let folder = common_folder(members.iter().copied());
        let title = language.filter(|name| !name.is_empty());
        let title = title.map_or_else(|| name_of(folder), str::to_owned);
        self.start_part(&title);
        let has =
            |own: &Document, is_wanted: fn(&Item) -> bool| own.file.items.iter().any(is_wanted);
        let is_start = |item: &Item| matches!(item, Item::Semantics(name, ..) if name.symbol == specified::START.into());
        members.sort_by_cached_key(|&own| (&own.folder, !has(own, is_start), in_order(&stem(own))));
        for &document in &members {
            let title = document.headings.first().filter(|first| first.rank == 1);
            let title = title.map_or_else(|| Label::plain(stem(document)), |own| own.label.clone());
            let caption = printable(below(folder, &document.folder));
            self.add(
                &stem(document),
                title,
                &caption,
                Content::Document(document),
            );
        }
        let translates = |own: &&Document| has(own, |item| matches!(item, Item::Translation(_)));
        if language.is_some() || members.iter().any(translates) {
            let name = format!("{title}-funcons-used");
            self.add(&name, Label::plain("Funcons used"), "", Content::Funcons);
        }
    }

    fn add_library(&mut self, sections: &'a [Section<'a>]) {
        self.start_part("Library");
        let split =
            |section: &Section<'a>| section.path.rsplit_once('/').unwrap_or(("", section.path));
        let mut ordered = Vec::from_iter(sections);
        ordered.sort_by_key(|own| {
            sections
                .iter()
                .position(|first| split(first).0 == split(own).0)
        });
        for section in ordered {
            let (folder, name) = split(section);
            let (first, rest) = name.split_at(name.ceil_char_boundary(1));
            let title = Label::plain(first.to_uppercase() + &rest.replace('-', " "));
            self.add(
                &format!("library-{name}"),
                title,
                folder,
                Content::Library(section),
            );
        }
    }

    fn start_part(&mut self, title: &str) {
        let (title, pages) = (title.into(), self.pages.len()..self.pages.len());
        self.parts.push(Part { title, pages });
    }

    /// Adds a page to the last part, if there is one.
    fn add(&mut self, name: &str, title: Label, caption: &str, content: Content<'a>) {
        self.pages.push(Page {
            file: self.files.name("", name) + ".html",
            title,
            part: self.parts.len().checked_sub(1),
            caption: caption.replace(['/', '\\'], " › "),
            content,
        });
        if let Some(part) = self.parts.last_mut() {
            part.pages.end += 1;
        }
    }
}

fn below<'a>(folder: &Path, path: &'a Path) -> &'a Path {
    path.strip_prefix(folder).unwrap_or(path)
}

fn stem(document: &Document) -> String {
    printable(document.path.file_stem().unwrap_or_default())
}

fn name_of(folder: &Path) -> String {
    folder.file_name().map_or("Specification".into(), printable)
}

/// A key by which `part-2` comes before `part-10`.
fn in_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = (name.as_bytes()).chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let key = |run: &[u8]| match run.first().is_some_and(u8::is_ascii_digit) {
        true => (run.len(), run.to_vec()),
        false => (usize::MAX, run.to_ascii_lowercase()),
    };
    runs.map(key).collect()
}
