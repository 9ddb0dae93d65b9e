//! Finds the `.cbs` files that are a file's specification. `docs/editors.md` has the rules.

mod members;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use self::members::{Member, best_fit, distinct, members, starts, without_rivals};
use super::files::Files;
use super::settings::Settings;
use super::text::File;
use super::uri;

/// How far above a file the official layout has its language's folder, and a folder of tests.
const OFFICIAL_DEPTH: usize = 6;

pub(super) struct Discovery<'a> {
    pub(super) files: &'a mut Files,
    pub(super) settings: &'a Settings,
}

impl Discovery<'_> {
    /// The specification that a `.cbs` file is part of, in the order in which it is read.
    pub(super) fn of_rules(&mut self, file: &Rc<File>) -> Vec<Rc<File>> {
        self.joined(&Member::new(file.clone()), file)
    }

    /// The specification whose funcons a term may use.
    pub(super) fn of_term(&mut self, file: &File) -> Vec<Rc<File>> {
        let mut folders = self
            .official_folder(file)
            .into_iter()
            .chain(self.folders_up_from(file));
        let beside = folders.find_map(|folder| {
            let is_official = self.is_official(folder);
            let search = if is_official {
                Files::near
            } else {
                Files::within
            };
            search(self.files, folder, "cbs").into_iter().next()
        });
        match beside.map(Member::new).or_else(|| self.start_near(file)) {
            Some(anchor) => self.joined(&anchor, file),
            None => distinct(self.named(file), None),
        }
    }

    /// The specification of a program's language, if there is one.
    pub(super) fn of_program(&mut self, file: &File) -> Vec<Rc<File>> {
        let (named, near) = (starts(self.named(file)), self.start_near(file));
        let only = named
            .first()
            .filter(|first| named.iter().all(|it| it.heading == first.heading));
        let start = best_fit(&[&named, near.as_slice()].concat(), file);
        let start = start.or(only.cloned()).or(near);
        start.map_or_else(Vec::new, |start| self.joined(&start, file))
    }

    /// The files that the settings name for `user`.
    fn named(&mut self, user: &File) -> Vec<Member> {
        let paths = self.settings.specifications(Some(&user.path));
        let files = paths.iter().flat_map(|path| match path.is_dir() {
            true => self.files.near(path, "cbs"),
            false => Vec::from_iter(self.files.get(path)),
        });
        members(files.collect())
    }

    /// The named files that go with `anchor`, and then its own folder's unless it is among them.
    fn joined(&mut self, anchor: &Member, user: &File) -> Vec<Rc<File>> {
        let mut named = self.named(user);
        let own = match named.iter().any(|member| member.is(anchor)) {
            true => Vec::new(),
            false => self.around(anchor),
        };
        let is_whole = own.iter().any(|member| member.has_start);
        named.retain(|it| it.is_library() || !(is_whole || it.is_foreign_to(anchor)));
        distinct([named, own].concat(), Some(anchor))
    }

    /// The files of the language folder around `anchor`, after the libraries in the folders above.
    fn around(&mut self, anchor: &Member) -> Vec<Member> {
        if !uri::is_local(&anchor.file.uri) {
            return vec![anchor.clone()];
        }
        let mut found = Vec::new();
        let folder = self.official_folder(&anchor.file).unwrap_or_else(|| {
            let folder = self.language_folder(anchor);
            let above = self.folders_above(anchor).into_iter().rev();
            for above in above.take_while(|&above| above != folder) {
                found.extend(members(self.files.within(above, "cbs")));
            }
            found.retain(Member::is_library);
            folder
        });
        found.extend(members(self.files.near(folder, "cbs")));
        if !found.iter().any(|member| member.is(anchor)) {
            found.push(anchor.clone());
        }
        without_rivals(found, anchor)
    }

    /// The folder that has `X-Start/X-Start.cbs` or an index of funcons, as each official one does.
    fn official_folder<'f>(&mut self, file: &'f File) -> Option<&'f Path> {
        let mut folders = file.path.ancestors().skip(1).take(OFFICIAL_DEPTH);
        folders.find(|folder| uri::is_local(&file.uri) && self.is_official(folder))
    }

    fn is_official(&mut self, folder: &Path) -> bool {
        self.files.list(folder).folders.iter().any(|inner| {
            let name = inner.file_name().unwrap_or_default().to_string_lossy();
            (name.ends_with("-Start") || name.ends_with("Funcons-Index"))
                && self.files.get(&inner.join(format!("{name}.cbs"))).is_some()
        })
    }

    /// The smallest folder that has all of one copy of the language of `anchor`.
    fn language_folder<'f>(&mut self, anchor: &'f Member) -> &'f Path {
        if anchor.is_library() {
            return self.library_folder(anchor);
        }
        // Without a heading, only nearness says that two files are of one language.
        let height = anchor.heading.as_ref().map_or(2, |_| usize::MAX);
        let (mut best, mut most) = (anchor.folder(), 0);
        for folder in self.folders_above(anchor).into_iter().take(height) {
            let Some(mut kin) = self.files.below(folder, "cbs").map(members) else {
                break;
            };
            kin.retain(|it| it.heading == anchor.heading && !it.is_library());
            if kin.iter().filter(|it| it.has_start).count() > 1 {
                break;
            } else if kin.len() > most {
                (best, most) = (folder, kin.len());
            }
        }
        best
    }

    /// The folder of a language that is all around `anchor`, or else of the libraries above it.
    fn library_folder<'f>(&mut self, anchor: &'f Member) -> &'f Path {
        let mut best = anchor.folder();
        for (height, folder) in self.folders_above(anchor).into_iter().enumerate() {
            let Some(below) = self.files.below(folder, "cbs").map(members) else {
                break;
            };
            let languages = below.iter().filter(|it| !it.is_library());
            if let Some(nearest) = languages.min_by_key(|it| it.folder().components().count()) {
                let its = self.language_folder(nearest);
                let around = folder.ancestors().find(|&above| above == its);
                return around.unwrap_or(best);
            }
            let is_beside = below.iter().any(|it| it.folder() == folder);
            if is_beside || (height == 1 && anchor.has_own_folder()) {
                best = folder;
            }
        }
        best
    }

    /// The folders that may be the language folder of `anchor`, from its own upwards.
    fn folders_above<'f>(&mut self, anchor: &'f Member) -> Vec<&'f Path> {
        let root = self.settings.root_of(&anchor.file.path);
        let folders = anchor.folder().ancestors().enumerate();
        let near = folders.take_while(|&(height, folder)| match root {
            Some(root) => folder.starts_with(root),
            None if height <= usize::from(anchor.has_own_folder()) => true,
            None => (members(self.files.within(folder, "cbs")).iter())
                .any(|it| it.heading.is_some() && it.heading == anchor.heading),
        });
        near.map(|(_, folder)| folder).collect()
    }

    /// The folders in which to look for the specification of a program or a term, upwards.
    fn folders_up_from<'f>(&mut self, file: &'f File) -> Vec<&'f Path> {
        let (root, temporary) = (self.settings.root_of(&file.path), std::env::temp_dir());
        let folders =
            (file.path.ancestors().skip(1).enumerate()).filter(|_| uri::is_local(&file.uri));
        let near = folders.filter(|&(height, folder)| {
            let is_in_root = root.is_some_and(|root| folder.starts_with(root));
            let is_project = |inner: &PathBuf| inner.to_string_lossy().ends_with("-cbs");
            // What lies in the temporary folder has nothing to do with its other folders.
            let is_near = height < OFFICIAL_DEPTH && folder != temporary;
            (is_in_root || height == 0)
                || (is_near && root.is_none() && !self.files.within(folder, "cbs").is_empty())
                || (is_near && self.files.list(folder).folders.iter().any(is_project))
        });
        near.map(|(_, folder)| folder).collect()
    }

    /// The file that declares `start` for the nearest language, or for the one that fits `program`.
    fn start_near(&mut self, program: &File) -> Option<Member> {
        let folders = self
            .official_folder(program)
            .into_iter()
            .chain(self.folders_up_from(program));
        for folder in folders {
            let found = starts(members(self.files.near(folder, "cbs")));
            let beside = Vec::from_iter(found.iter().filter(|it| it.folder() == folder).cloned());
            let only =
                |starts: &[Member]| <&[Member; 1]>::try_from(starts).ok().map(|[it]| it.clone());
            if !found.is_empty() {
                let fitting = best_fit(&beside, program).or_else(|| best_fit(&found, program));
                return fitting.or_else(|| only(&beside)).or_else(|| only(&found));
            }
        }
        None
    }
}
