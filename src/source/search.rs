//! Finds the files of some kinds in folders.

use std::collections::HashSet;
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
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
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
