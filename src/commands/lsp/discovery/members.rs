//! Which `.cbs` files go together.
//!
//! A language is known by its `Language` heading, and one copy of it from another by the file that
//! declares `start`.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::Path;
use std::rc::Rc;

use cbs::ast::{Item, NameKind};

use crate::commands::lsp::text::File;

/// A `.cbs` file, with what tells where it belongs.
#[derive(Clone)]
pub(super) struct Member {
    pub(super) file: Rc<File>,
    pub(super) heading: Option<String>,
    has_productions: bool,
    has_semantics: bool,
    pub(super) has_start: bool,
}

impl Member {
    pub(super) fn new(file: Rc<File>) -> Self {
        let read = file.read(None);
        let functions = Vec::from_iter(read.items.iter().filter_map(|item| match item {
            Item::Semantics(name, ..) | Item::Unfinished(NameKind::SemanticFunction, name) => {
                Some(name.symbol)
            }
            _ => None,
        }));
        Self {
            heading: read.language().map(str::to_owned),
            has_productions: (read.items.iter()).any(|item| matches!(item, Item::Production(_))),
            has_semantics: !functions.is_empty(),
            has_start: functions.contains(&specified::START.into()),
            file,
        }
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.file, &other.file)
    }

    pub(super) fn folder(&self) -> &Path {
        self.file.path.parent().unwrap_or(&self.file.path)
    }

    /// Whether it is `Name/Name.cbs`, as each official file is.
    pub(super) fn has_own_folder(&self) -> bool {
        self.folder().file_name() == self.file.path.file_stem()
    }

    /// Whether it has only funcons, which any language may use.
    pub(super) fn is_library(&self) -> bool {
        self.heading.is_none() && !self.has_productions && !self.has_semantics
    }

    pub(super) fn is_foreign_to(&self, other: &Self) -> bool {
        self.heading.is_some() && other.heading.is_some() && self.heading != other.heading
    }

    /// How many folders it has in common with `other`.
    fn nearness(&self, other: &Self) -> usize {
        let pairs = self.folder().components().zip(other.folder().components());
        pairs.take_while(|(ours, theirs)| ours == theirs).count()
    }

    /// How well its language's name fits the extension of `program`, as `MiniJava` does `.java`,
    /// and then the name of its folder.
    fn fit(&self, program: &File) -> Option<(bool, usize, bool)> {
        let lower =
            |part: Option<&OsStr>| part.unwrap_or_default().to_string_lossy().to_lowercase();
        let name = lower(
            self.heading
                .as_deref()
                .map(OsStr::new)
                .or(self.file.path.file_stem()),
        );
        let extension = lower(program.path.extension());
        let folder = lower(program.path.parent().and_then(Path::file_name));
        let is_part =
            !extension.is_empty() && (name.starts_with(&extension) || name.ends_with(&extension));
        let by_folder = if folder.starts_with(&name) {
            name.len()
        } else {
            0
        };
        (is_part || name == folder).then_some((is_part, by_folder, name == extension))
    }
}

pub(super) fn members(files: Vec<Rc<File>>) -> Vec<Member> {
    files.into_iter().map(Member::new).collect()
}

pub(super) fn starts(mut members: Vec<Member>) -> Vec<Member> {
    members.retain(|member| member.has_start);
    members
}

pub(super) fn best_fit(starts: &[Member], program: &File) -> Option<Member> {
    let fitting = starts.iter().rev().filter(|it| it.fit(program).is_some());
    fitting.max_by_key(|start| start.fit(program)).cloned()
}

/// Leaves out other languages and other copies, each with the files that are nearer to it.
pub(super) fn without_rivals(mut found: Vec<Member>, anchor: &Member) -> Vec<Member> {
    let starts = starts(found.clone());
    let ours = starts
        .iter()
        .rev()
        .filter(|start| !start.is_foreign_to(anchor));
    let ours = ours.max_by_key(|start| (start.is(anchor), start.nearness(anchor)));
    let ours = ours.unwrap_or(anchor);
    let rivals = Vec::from_iter(starts.iter().filter(|other| {
        let takes_over = other.folder() == ours.folder()
            && !other.is_foreign_to(ours)
            && !(other.has_productions && ours.has_productions);
        // A library is checked with each of the languages that use it.
        !(other.is(ours) || takes_over || (anchor.is_library() && other.is_foreign_to(ours)))
    }));
    found.retain(|member| {
        let claims = |rival: &&Member| {
            let has_its_heading = rival.heading.is_some() && rival.heading == member.heading;
            member.is(rival)
                || rival.nearness(member) > ours.nearness(member)
                || (has_its_heading && rival.heading != ours.heading)
        };
        member.is(anchor) || !(member.is_foreign_to(anchor) || rivals.iter().any(claims))
    });
    found
}

/// Files with the same text count once, and `anchor` is the one that does.
pub(super) fn distinct(members: Vec<Member>, anchor: Option<&Member>) -> Vec<Rc<File>> {
    let mut seen = HashSet::<&str>::from_iter(anchor.map(|it| it.file.text.as_str()));
    let mut anchor = anchor;
    let firsts = (members.iter()).filter(|it| {
        anchor.take_if(|anchor| it.is(anchor)).is_some() || seen.insert(&it.file.text)
    });
    firsts.map(|member| member.file.clone()).collect()
}
