//! Keeps a program from changing the command's inputs, or any source file that it did not make.

use std::collections::HashSet;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use cap_std::fs::FileType;
use same_file::Handle;

use super::Denial;
use super::folders::Place;

pub(crate) struct Guard {
    is_source: fn(&Path) -> bool,
    /// The files of the inputs, which a program may reach by other names.
    inputs: Vec<Handle>,
    /// The source files that the program has made.
    made: HashSet<PathBuf>,
}

impl Default for Guard {
    fn default() -> Self {
        Self {
            is_source: |_| true,
            inputs: Vec::new(),
            made: HashSet::new(),
        }
    }
}

impl Guard {
    /// Protects standard input's file, and each file whose name `is_source`.
    pub(crate) fn new(is_source: fn(&Path) -> bool) -> Self {
        Self {
            is_source,
            inputs: Vec::from_iter(Handle::stdin()),
            made: HashSet::new(),
        }
    }

    pub(super) fn protect<'a>(&mut self, inputs: impl Iterator<Item = &'a Path>) {
        // Opening a pipe would wait for its other end.
        let files = inputs.filter(|input| input.is_file());
        for handle in files.filter_map(|file| Handle::from_path(file).ok()) {
            if !self.inputs.contains(&handle) {
                self.inputs.push(handle);
            }
        }
    }

    /// Refuses to write, replace or remove what is at `place`, if that is protected.
    pub(super) fn allow_change(&self, place: &Place) -> io::Result<()> {
        let is_protected = match place.dir.symlink_metadata(&place.inside) {
            Err(error) if error.kind() == ErrorKind::NotFound => false,
            found => self.protects(place, found?.file_type()),
        };
        match is_protected {
            true => Err(Denial::Protected(String::from_utf8_lossy(place.written).into()).into()),
            false => Ok(()),
        }
    }

    /// Refuses to move anything protected, even with its directory: that would free its name.
    pub(super) fn allow_move(&self, place: &Place) -> io::Result<()> {
        let mut waiting = vec![place.clone()];
        while let Some(place) = waiting.pop() {
            self.allow_change(&place)?;
            if place.dir.symlink_metadata(&place.inside)?.is_dir() {
                for entry in place.dir.read_dir(&place.inside)? {
                    waiting.push(place.join(entry?.file_name().as_ref()));
                }
            }
        }
        Ok(())
    }

    fn protects(&self, place: &Place, kind: FileType) -> bool {
        let is_source = (self.is_source)(&place.absolute) && !self.made.contains(&place.absolute);
        (is_source && !kind.is_dir()) || (kind.is_file() && self.is_input(place))
    }

    fn is_input(&self, place: &Place) -> bool {
        let file = place.dir.open(&place.inside);
        match file.and_then(|file| Handle::from_file(file.into_std())) {
            Ok(handle) => self.inputs.contains(&handle),
            // An input could be read. After any other failure, this file may still be one.
            Err(error) => error.kind() != ErrorKind::PermissionDenied,
        }
    }

    pub(super) fn note_made(&mut self, place: &Place) {
        if (self.is_source)(&place.absolute) {
            self.made.insert(place.absolute.clone());
        }
    }
}
