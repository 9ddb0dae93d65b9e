//! The granted folders, and where a program's path leads among them.
//!
//! A path is followed a component at a time, as the system would, so it may be absolute, or pass
//! through a link from one granted folder to another. That only chooses the folder: `cap-std` does
//! everything inside it, and cannot leave it even if a link changes in between.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::{env, fs, io};

use cap_std::ambient_authority;
use cap_std::fs::Dir;

use super::Denial;
use crate::host::system::{self, Trouble};

/// As many links in one path as Linux follows.
const MOST_LINKS: usize = 40;
/// The longest path that Linux takes.
const LONGEST_PATH: usize = 4095;
const TEMPORARY: &str = "/tmp";

/// A folder that a program may reach.
pub(crate) struct Folder {
    /// Absolute, and without links.
    root: PathBuf,
    dir: Dir,
}

impl Folder {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        let root = path.canonicalize()?;
        let dir = Dir::open_ambient_dir(&root, ambient_authority())?;
        Ok(Self { root, dir })
    }
}

/// Where a path leads. Nothing need be there.
#[derive(Clone)]
pub(super) struct Place<'a> {
    pub(super) dir: &'a Dir,
    /// The way from `dir`.
    pub(super) inside: PathBuf,
    pub(super) absolute: PathBuf,
    /// The path as the program wrote it.
    pub(super) written: &'a [u8],
}

impl Place<'_> {
    /// An entry of this directory.
    pub(super) fn join(&self, name: &Path) -> Self {
        Self {
            inside: self.inside.join(name),
            absolute: self.absolute.join(name),
            ..*self
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Links {
    Follow,
    /// A link at the end of the path is itself what is meant.
    KeepLast,
}

#[derive(Default)]
pub(super) struct Folders {
    granted: Vec<Folder>,
    /// The process's working directory, which never changes, and the program's.
    start: PathBuf,
    working: PathBuf,
}

impl Folders {
    pub(super) fn new(granted: Vec<Folder>) -> io::Result<Self> {
        let start = match granted.is_empty() {
            true => PathBuf::new(),
            false => env::current_dir()?.canonicalize()?,
        };
        Ok(Self {
            granted,
            working: start.clone(),
            start,
        })
    }

    pub(super) fn working(&self) -> io::Result<&Path> {
        match self.granted.is_empty() {
            true => Err(outside(b".")),
            false => Ok(&self.working),
        }
    }

    /// The system's folder for temporary files, unless only others are granted.
    pub(super) fn temporary(&self) -> &Path {
        match self.granted.first() {
            Some(first) if self.find(TEMPORARY.as_bytes(), Links::Follow).is_err() => &first.root,
            _ => Path::new(TEMPORARY),
        }
    }

    /// Changes the working directory. The program can always go back to where it started.
    pub(super) fn enter(&mut self, path: &[u8]) -> io::Result<()> {
        let target = self.follow(path, Links::Follow)?;
        if target != self.start {
            let (dir, inside) = self.holder(&target).ok_or_else(|| outside(path))?;
            // Opening it alone does not need the permission to search it.
            dir.open_dir(inside)?.open_dir(".")?;
        }
        self.working = target;
        Ok(())
    }

    pub(super) fn find<'a>(&'a self, path: &'a [u8], links: Links) -> io::Result<Place<'a>> {
        let absolute = self.follow(path, links)?;
        let (dir, inside) = self.holder(&absolute).ok_or_else(|| outside(path))?;
        // `components` drops these endings, which insist on a directory.
        let is_other = || (dir.symlink_metadata(inside)).is_ok_and(|found| !found.is_dir());
        let inside = match path {
            [.., b'/'] | [.., b'/', b'.'] if is_other() => return Err(Trouble::NotDirectory.into()),
            [.., b'/'] => inside.join(""),
            [.., b'/', b'.'] => inside.join("."),
            _ => inside.to_owned(),
        };
        Ok(Place {
            dir,
            inside,
            absolute,
            written: path,
        })
    }

    /// The outermost granted folder around a path without links, and the way from there.
    fn holder<'p>(&self, absolute: &'p Path) -> Option<(&Dir, &'p Path)> {
        let around = (self.granted.iter())
            .filter_map(|folder| Some((&folder.dir, absolute.strip_prefix(&folder.root).ok()?)));
        let (dir, inside) = around.max_by_key(|(_, inside)| inside.as_os_str().len())?;
        let is_root = inside.as_os_str().is_empty();
        Some((dir, if is_root { Path::new(".") } else { inside }))
    }

    /// The absolute path without links that `path` means.
    ///
    /// Outside the folders it passes only those above them, so no error tells what else exists.
    fn follow(&self, path: &[u8], links: Links) -> io::Result<PathBuf> {
        if self.granted.is_empty() {
            return Err(outside(path));
        }
        if path.is_empty() || path.contains(&0) {
            return Err(Trouble::Missing.into());
        }
        if path.len() > LONGEST_PATH {
            return Err(Trouble::TooLong.into());
        }
        let mut reached = self.working.clone();
        let mut ahead = Vec::from_iter(steps(&system::path(path)).rev());
        let mut followed = 0;
        while let Some(step) = ahead.pop() {
            if step == ".." {
                reached.pop();
                continue;
            }
            reached.push(step);
            let is_last = ahead.is_empty();
            let holder = self.holder(&reached);
            let target = match holder {
                Some(_) if is_last && links == Links::KeepLast => None,
                Some((dir, inside)) => link_inside(dir, inside, is_last)?,
                None if self.is_above(&reached) => None,
                None if is_last && links == Links::KeepLast => return Err(outside(path)),
                None => Some(fs::read_link(&reached).map_err(|_| outside(path))?),
            };
            let Some(target) = target else { continue };
            followed += 1;
            if followed > MOST_LINKS {
                return Err(holder.map_or_else(|| outside(path), |_| Trouble::LinkLoop.into()));
            }
            reached.pop();
            ahead.extend(steps(&target).rev());
        }
        Ok(reached)
    }

    fn is_above(&self, path: &Path) -> bool {
        let roots = self.granted.iter().map(|folder| &folder.root);
        (roots.chain([&self.start])).any(|known| known.starts_with(path))
    }
}

/// The components that move. Pushing the root onto a path replaces that path.
fn steps(path: &Path) -> impl DoubleEndedIterator<Item = OsString> {
    let moving = path.components().filter(|step| *step != Component::CurDir);
    moving.map(|step| step.as_os_str().to_owned())
}

/// The text of the link at `inside`, if there is one. Only the last component may be a file or missing.
fn link_inside(dir: &Dir, inside: &Path, is_last: bool) -> io::Result<Option<PathBuf>> {
    match dir.symlink_metadata(inside) {
        Ok(found) if found.is_symlink() => dir.read_link_contents(inside).map(Some),
        _ if is_last => Ok(None),
        Ok(found) if found.is_dir() => Ok(None),
        Ok(_) => Err(Trouble::NotDirectory.into()),
        Err(error) => Err(error),
    }
}

fn outside(path: &[u8]) -> io::Error {
    Denial::Outside(String::from_utf8_lossy(path).into_owned()).into()
}
