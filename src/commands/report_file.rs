//! A file that a command is asked to write, as by `--html` or `--junit`.
//!
//! It never replaces an input or a source file, and replaces anything else only once it is whole.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::language::is_source;
use crate::source::printable;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

pub(super) struct ReportFile<'a> {
    /// The path as it was given.
    path: &'a Path,
    destination: Destination,
}

enum Destination {
    /// A path without links, to which a finished file is moved.
    Replaced(PathBuf),
    /// A device, a pipe or one of our own streams, which renaming would not reach.
    Stream(File),
    /// A file in a folder that takes no new one.
    Overwritten,
}

impl<'a> ReportFile<'a> {
    /// Call this before the work, so that a bad path does not waste it. It changes no file.
    pub(super) fn prepare<'i>(
        path: &'a Path,
        inputs: impl IntoIterator<Item = &'i Path>,
    ) -> anyhow::Result<Self> {
        let destination = Destination::of(path, inputs).with_context(|| unwritable(path))?;
        Ok(Self { path, destination })
    }

    pub(super) fn write(self, contents: &[u8]) -> anyhow::Result<()> {
        let written = match self.destination {
            Destination::Replaced(target) => replace(&target, contents),
            Destination::Stream(mut stream) => stream.write_all(contents),
            Destination::Overwritten => fs::write(self.path, contents),
        };
        written.with_context(|| unwritable(self.path))
    }
}

impl Destination {
    fn of<'i>(path: &Path, inputs: impl IntoIterator<Item = &'i Path>) -> anyhow::Result<Self> {
        if path == Path::new("-") {
            bail!("standard output is in use, so name a file");
        }
        let target = without_links(path);
        let existing = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            metadata => Some(metadata?),
        };
        // Opening a pipe to compare it would wait for the other end.
        let own = existing.as_ref().is_some_and(Metadata::is_file);
        let own = own.then(|| Handle::from_path(path).ok()).flatten();
        let is_own = |other: io::Result<Handle>| own.is_some() && other.ok() == own;
        let mut files = inputs.into_iter().filter(|input| input.is_file());
        if files.any(|input| is_own(Handle::from_path(input))) || is_own(Handle::stdin()) {
            bail!("it is an input of this command; give the report a file of its own");
        }
        if is_source(path) || is_source(&target) {
            bail!("its extension is that of a source file; give the report a file of its own");
        }
        let Some(existing) = existing else {
            temporary_beside(&target)?;
            return Ok(Self::Replaced(target));
        };
        let file = File::options().append(true).open(path)?;
        if !existing.is_file() || is_own(Handle::stdout()) || is_own(Handle::stderr()) {
            return Ok(Self::Stream(file));
        }
        match temporary_beside(&target) {
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(Self::Overwritten),
            probe => Ok(probe.map(|_| Self::Replaced(target))?),
        }
    }
}

/// Where a chain of symbolic links ends, whether or not a file is there.
fn without_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.with_file_name(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), follow);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}

/// An empty file with the permissions of any new one, which is deleted when it is dropped.
fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|_| target.file_name().is_some());
    let folder = folder.ok_or(ErrorKind::InvalidFilename)?;
    tempfile::Builder::new().make_in(Path::new(".").join(folder), |path| File::create_new(path))
}

fn replace(target: &Path, contents: &[u8]) -> io::Result<()> {
    let mut file = temporary_beside(target)?;
    if let Ok(old) = fs::metadata(target) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(contents)?;
    file.as_file().sync_all()?;
    file.persist(target)?;
    Ok(())
}

fn unwritable(path: &Path) -> String {
    format!("cannot write `{}`", printable(path))
}
