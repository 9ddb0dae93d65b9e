//! Finds the files of one kind in folders.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use walkdir::WalkDir;

use super::{has_extension, is_standard_input, unreadable};

/// The files among `paths`, and those with `extension` in the folders, each once and in order.
///
/// A folder must have some; `noun` is what the message calls them.
pub(crate) fn find_all(
    paths: &[PathBuf],
    extension: &str,
    noun: &str,
) -> anyhow::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_input(path)
            || !path
                .metadata()
                .map_err(|error| unreadable(path, &error))?
                .is_dir()
        {
            files.push(path.clone());
            continue;
        }
        let found = search(path, extension)?;
        ensure!(
            !found.is_empty(),
            "there are no .{extension} {noun} in `{}`",
            path.display()
        );
        files.extend(found);
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}

fn search(folder: &Path, extension: &str) -> anyhow::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true).sort_by_file_name() {
        match entry {
            Ok(entry) if entry.file_type().is_file() && has_extension(entry.path(), extension) => {
                files.push(entry.into_path());
            }
            Err(error) if !is_harmless(&error, extension) => bail!("{error}"),
            _ => {}
        }
    }
    Ok(files)
}

/// Whether `error` hides no file: it is a link back to a parent,
/// or a dangling link to another kind.
fn is_harmless(error: &walkdir::Error, extension: &str) -> bool {
    error.io_error().is_none_or(|cause| {
        cause.kind() == io::ErrorKind::NotFound
            && !error
                .path()
                .is_some_and(|path| has_extension(path, extension))
    })
}
