//! The files that `--dir` lets a program reach. Start at [`Files::answer`].
//!
//! [`folders`] finds the granted folder that a path leads into, [`guard`] keeps inputs and sources
//! from being changed, and [`readers`] and [`writers`] hold what is open.

mod folders;
mod guard;
mod readers;
mod writers;

use std::io::{self, ErrorKind};
use std::path::Path;

use funcons::{Channel, Opening, Request, Value};

pub(crate) use self::folders::Folder;
use self::folders::{Folders, Links, Place};
pub(crate) use self::guard::Guard;
use self::readers::Readers;
pub(crate) use self::writers::close_files;
use super::system::{self, string};

/// Why a request that the system might have met is turned down.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Denial {
    /// The path, as the program wrote it, leads into no granted folder.
    #[error("Permission denied (no --dir grants it)")]
    Outside(String),
    #[error("Permission denied (--dir never lets a source or an input change)")]
    Protected(String),
}

impl From<Denial> for io::Error {
    fn from(denial: Denial) -> Self {
        Self::new(ErrorKind::PermissionDenied, denial)
    }
}

impl Denial {
    pub(super) fn behind(error: &io::Error) -> Option<&Self> {
        error.get_ref()?.downcast_ref()
    }
}

/// By default, no folder is granted.
#[derive(Default)]
pub(crate) struct Files {
    folders: Folders,
    guard: Guard,
    readers: Readers,
    /// How many files have been opened.
    count: i64,
}

impl Files {
    pub(crate) fn new(folders: Vec<Folder>, guard: Guard) -> io::Result<Self> {
        Ok(Self {
            folders: Folders::new(folders)?,
            guard,
            readers: Readers::default(),
            count: 0,
        })
    }

    /// Keeps the program from changing these files, by any name.
    pub(crate) fn protect<'a>(&mut self, inputs: impl Iterator<Item = &'a Path>) {
        self.guard.protect(inputs);
    }

    pub(super) fn answer(&mut self, request: Request) -> io::Result<Value> {
        match request {
            Request::WorkingDirectory => self.folders.working().map(string),
            Request::TemporaryDirectory => Ok(string(self.folders.temporary())),
            Request::Exists(path) => self.exists(path).map(Value::from),
            Request::IsDirectory(path) => self.is_directory(path).map(Value::from),
            Request::List(path) => self.list(path),
            Request::Open(path, opening) => self.open(path, opening).map(Value::from),
            Request::Read(Channel::File(file), most) => self.readers.get(file)?.take_some(most),
            Request::ReadLine(file) => self.readers.get(file)?.take_line(),
            Request::Position(Channel::File(file)) => match self.readers.get(file) {
                Ok(reader) => Ok(reader.position().into()),
                Err(_) => writers::position(file).map(Value::from),
            },
            Request::Length(Channel::File(file)) => match self.readers.get(file) {
                Ok(reader) => reader.length().map(Value::from),
                Err(_) => writers::length(file).map(Value::from),
            },
            _ => self.perform(request).map(|()| Value::NULL),
        }
    }

    /// Meets a request that has no answer.
    fn perform(&mut self, request: Request) -> io::Result<()> {
        match request {
            Request::Write(file, bytes) => writers::write(file, bytes),
            Request::Flush(file) => writers::flush(file),
            Request::FlushFiles => {
                writers::flush_all();
                Ok(())
            }
            Request::Close(file) => {
                self.readers.close(file);
                writers::close(file)
            }
            Request::Seek(Channel::File(file), offset) => match self.readers.get(file) {
                Ok(reader) => reader.seek(offset),
                Err(_) => writers::seek(file, offset),
            },
            Request::ChangeDirectory(path) => self.folders.enter(path),
            Request::MakeDirectory(path, permissions) => {
                let Place { dir, inside, .. } = self.folders.find(path, Links::KeepLast)?;
                system::make_directory(dir, &inside, permissions)
            }
            Request::RemoveDirectory(path) => {
                let Place { dir, inside, .. } = self.folders.find(path, Links::KeepLast)?;
                dir.remove_dir(inside)
            }
            Request::Remove(path) => {
                let place = self.folders.find(path, Links::KeepLast)?;
                self.guard.allow_change(&place)?;
                place.dir.remove_file(&place.inside)
            }
            Request::Rename(old, new) => self.rename(old, new),
            _ => Err(ErrorKind::Unsupported.into()),
        }
    }

    fn exists(&self, path: &[u8]) -> io::Result<bool> {
        match self.is_directory(path) {
            Err(error) if Denial::behind(&error).is_some() => Err(error),
            found => Ok(found.is_ok()),
        }
    }

    fn is_directory(&self, path: &[u8]) -> io::Result<bool> {
        let Place { dir, inside, .. } = self.folders.find(path, Links::Follow)?;
        Ok(dir.metadata(inside)?.is_dir())
    }

    fn list(&self, path: &[u8]) -> io::Result<Value> {
        let Place { dir, inside, .. } = self.folders.find(path, Links::Follow)?;
        let names = (dir.read_dir(inside)?).map(|entry| Ok(string(entry?.file_name())));
        Ok(Value::list(names.collect::<io::Result<Vec<_>>>()?))
    }

    fn open(&mut self, path: &[u8], opening: Opening) -> io::Result<i64> {
        let must_be_new = opening.creates && opening.is_exclusive;
        let links = match must_be_new {
            true => Links::KeepLast,
            false => Links::Follow,
        };
        let place = self.folders.find(path, links)?;
        let changes = opening.writes || opening.truncates;
        if changes && !must_be_new {
            self.guard.allow_change(&place)?;
        }
        let is_new = opening.creates && place.dir.symlink_metadata(&place.inside).is_err();
        let file = system::open(place.dir, &place.inside, opening)?;
        if is_new {
            self.guard.note_made(&place);
        }
        self.count += 1;
        match opening.is_output {
            true => writers::add(self.count, file),
            false => self.readers.add(self.count, file),
        }
        Ok(self.count)
    }

    fn rename(&mut self, old: &[u8], new: &[u8]) -> io::Result<()> {
        let old = self.folders.find(old, Links::KeepLast)?;
        let new = self.folders.find(new, Links::KeepLast)?;
        self.guard.allow_move(&old)?;
        self.guard.allow_change(&new)?;
        old.dir.rename(&old.inside, new.dir, &new.inside)?;
        self.guard.note_made(&new);
        Ok(())
    }
}

impl Drop for Files {
    fn drop(&mut self) {
        if self.count > 0 {
            writers::flush_all();
        }
    }
}
