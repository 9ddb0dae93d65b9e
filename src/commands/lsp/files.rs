//! The files as they are now: an editor's buffer if there is one, and else what is on disk.
//!
//! Within one *round* each path is looked at once. A text that is the same as in the round before
//! is the same [`File`], so that whatever was worked out from it can be kept.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::mem::take;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, SystemTime};

use super::text::{Encoding, File};
use super::uri;
use crate::source::{self, has_extension};

/// The most entries that one search of a folder and those below it looks at.
pub(super) const MOST_ENTRIES: usize = 5_000;
/// Folders of build tools, which are large and hold nobody's specification.
const PASSED_OVER: [&str; 4] = ["target", "node_modules", "_build", "_opam"];
/// Two writes this close together may leave the same time on a file.
const TICK: Duration = Duration::from_secs(2);

pub(super) struct Files {
    pub(super) encoding: Encoding,
    /// By their real paths.
    open: HashMap<PathBuf, Rc<File>>,
    listings: HashMap<PathBuf, Rc<Listing>>,
    seen: HashMap<PathBuf, Sighting>,
    seen_before: HashMap<PathBuf, Sighting>,
    /// The files that have had their complaint.
    unreadable: HashSet<PathBuf>,
    /// What the user is yet to be told of files that cannot be used.
    pub(super) complaints: Vec<String>,
}

#[derive(Default)]
struct Sighting {
    file: Option<Rc<File>>,
    /// Its time and size on disk, if a later write is sure to change them.
    stamp: Option<(SystemTime, u64)>,
}

/// What is directly in a folder, in order.
#[derive(Default)]
pub(super) struct Listing {
    /// The `.cbs` and `.fct` files.
    files: Vec<PathBuf>,
    pub(super) folders: Vec<PathBuf>,
    entries: usize,
}

impl Files {
    pub(super) fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            open: HashMap::new(),
            listings: HashMap::new(),
            seen: HashMap::new(),
            seen_before: HashMap::new(),
            unreadable: HashSet::new(),
            complaints: Vec::new(),
        }
    }

    pub(super) fn start_round<'a>(&mut self, open: impl Iterator<Item = &'a Rc<File>>) {
        let local = open.filter(|file| uri::is_local(&file.uri));
        self.open = HashMap::from_iter(local.map(|file| (real(&file.path), file.clone())));
        self.seen_before = take(&mut self.seen);
        self.listings.clear();
    }

    pub(super) fn get(&mut self, path: &Path) -> Option<Rc<File>> {
        if !self.seen.contains_key(path) {
            let sighting = match self.open.get(&real(path)).cloned() {
                None => self.on_disk(path).unwrap_or_default(),
                file => Sighting { file, stamp: None },
            };
            self.seen.insert(path.into(), sighting);
        }
        self.seen[path].file.clone()
    }

    fn on_disk(&mut self, path: &Path) -> Option<Sighting> {
        let metadata = path.metadata().ok().filter(fs::Metadata::is_file)?;
        let is_settled = |time: &SystemTime| time.elapsed().map_or(true, |age| age > TICK);
        let stamp = (metadata.modified().ok().filter(is_settled)).zip(Some(metadata.len()));
        let before = self.seen_before.remove(path).unwrap_or_default();
        if stamp.is_some() && before.stamp == stamp {
            return Some(before);
        }
        let file = match source::read_text(path, &path.to_string_lossy()) {
            Ok(text) => {
                let new = File::new(uri::of(path)?, &text, self.encoding);
                Some(before.file.filter(|old| old.is_like(&new)).unwrap_or(new))
            }
            Err(error) => {
                let is_news = self.unreadable.insert(path.into());
                self.complaints
                    .extend(is_news.then(|| format!("{error:#}")));
                None
            }
        };
        Some(Sighting { file, stamp })
    }

    pub(super) fn list(&mut self, folder: &Path) -> Rc<Listing> {
        if let Some(known) = self.listings.get(folder) {
            return known.clone();
        }
        let (mut listing, home) = (Listing::default(), real(folder));
        let entries = folder.read_dir().into_iter().flatten().flatten();
        for entry in entries.take(MOST_ENTRIES + 1) {
            listing.entries += 1;
            let (path, name) = (entry.path(), entry.file_name());
            let is_folder = entry.file_type().is_ok_and(|kind| {
                // A link to a folder above would lead round in a circle.
                kind.is_dir()
                    || (kind.is_symlink() && path.is_dir() && !home.starts_with(real(&path)))
            });
            if name.as_encoded_bytes().starts_with(b".") {
                continue;
            } else if !is_folder {
                listing.files.push(path);
            } else if !PASSED_OVER.iter().any(|passed| name == *passed) {
                listing.folders.push(path);
            }
        }
        // A new file is not on disk until it is first saved.
        let unsaved = self.open.keys().filter(|path| path.parent() == Some(&home));
        (listing.files).extend(unsaved.filter_map(|path| Some(folder.join(path.file_name()?))));
        (listing.files).retain(|path| has_extension(path, "cbs") || has_extension(path, "fct"));
        listing.files.sort();
        listing.files.dedup();
        listing.folders.sort();
        let listing = Rc::new(listing);
        self.listings.insert(folder.into(), listing.clone());
        listing
    }

    /// The files with this extension that are directly in a folder.
    pub(super) fn within(&mut self, folder: &Path, extension: &str) -> Vec<Rc<File>> {
        let listing = self.list(folder);
        let paths = listing
            .files
            .iter()
            .filter(|path| has_extension(path, extension));
        paths.filter_map(|path| self.get(path)).collect()
    }

    /// Those in a folder and below it, in order, unless there is too much to look through.
    pub(super) fn below(&mut self, folder: &Path, extension: &str) -> Option<Vec<Rc<File>>> {
        let (mut pending, mut entries, mut paths) = (vec![folder.to_owned()], 0, Vec::new());
        while let Some(folder) = pending.pop() {
            let listing = self.list(&folder);
            entries += listing.entries;
            if entries > MOST_ENTRIES {
                return None;
            }
            pending.extend_from_slice(&listing.folders);
            paths.extend_from_slice(&listing.files);
        }
        paths.retain(|path| has_extension(path, extension));
        paths.sort();
        Some(paths.iter().filter_map(|path| self.get(path)).collect())
    }

    /// As [`Self::below`], or else as [`Self::within`].
    pub(super) fn near(&mut self, folder: &Path, extension: &str) -> Vec<Rc<File>> {
        (self.below(folder, extension)).unwrap_or_else(|| self.within(folder, extension))
    }
}

/// A path without links, even of a file that is not there yet.
fn real(path: &Path) -> PathBuf {
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    (path.canonicalize().ok().or_else(in_real_folder)).unwrap_or_else(|| path.into())
}
