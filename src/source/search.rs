//! Finds the files of some kinds in folders.

use std::collections::{HashMap, HashSet};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use walkdir::WalkDir;

use super::{has_extension, is_standard_input, printable};

/// The files among `paths`, and those with one of the `extensions` in the folders.
///
/// Each comes once, and in order. A folder must have some; `noun` is what the message calls them.
/// What cannot be examined counts as a file, so that loading it says why.
pub(crate) fn find_all(
    paths: &[PathBuf],
    extensions: &[&str],
    noun: &str,
) -> anyhow::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_input(path) || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let found = search(path, extensions);
        ensure!(
            !found.is_empty(),
            "there are no .{} {noun} in `{}`",
            extensions.join(" or ."),
            printable(path)
        );
        files.extend(found);
    }
    Ok(without_repeats(files))
}

/// Resolving a path takes a system call for each part, so a file of a unique size is spared it.
fn without_repeats(files: Vec<PathBuf>) -> Vec<PathBuf> {
    let size = |file: &PathBuf| file.metadata().ok().map(|metadata| metadata.len());
    let sizes = Vec::from_iter(files.iter().map(size));
    let mut counts = HashMap::<_, usize>::new();
    for size in &sizes {
        *counts.entry(size).or_default() += 1;
    }
    let mut seen = HashSet::new();
    let firsts = files.into_iter().zip(&sizes).filter(|(file, size)| {
        counts[size] == 1 || seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone()))
    });
    firsts.map(|(file, _)| file).collect()
}

fn search(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let is_wanted = |path: &Path| extensions.iter().any(|end| has_extension(path, end));
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true).sort_by_file_name() {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_wanted(entry.path()) => {
                files.push(entry.into_path());
            }
            Ok(_) => {}
            // A link back to a parent hides no file, and nor does a dangling link to another kind.
            Err(error) => {
                let path = error.path().unwrap_or(folder);
                let hides =
                    |cause: &std::io::Error| cause.kind() != ErrorKind::NotFound || is_wanted(path);
                files.extend(error.io_error().is_some_and(hides).then(|| path.into()));
            }
        }
    }
    files
}
