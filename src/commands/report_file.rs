//! A file that a command is asked to write, as by `--html` or `--junit`.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, ensure};

pub(super) struct ReportFile<'a> {
    path: &'a Path,
    file: BufWriter<File>,
}

impl<'a> ReportFile<'a> {
    /// Call this before the work, so that a bad path does not waste it.
    pub(super) fn create(path: &'a Path) -> anyhow::Result<Self> {
        ensure!(
            path != Path::new("-"),
            "{}: standard output is in use, so name a file",
            unwritable(path)
        );
        let file = File::create(path).with_context(|| unwritable(path))?;
        let file = BufWriter::new(file);
        Ok(Self { path, file })
    }

    pub(super) fn write(
        mut self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let written = contents(&mut self.file).and_then(|()| self.file.flush());
        written.with_context(|| unwritable(self.path))
    }
}

fn unwritable(path: &Path) -> String {
    format!("cannot write `{}`", path.display())
}
