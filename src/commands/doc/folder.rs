//! Writes a site into a folder that may hold other things.
//!
//! Each file of a site opens with a [signature] that has its name. No file without one is replaced
//! or removed, so that no input, no source and no copy of a page ever is.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};

use crate::commands::report_file::ReportFile;
use crate::diagnostic::Diagnostic;
use crate::source::printable;

/// `files` has the text of each file by its name.
pub(super) fn write(folder: &Path, files: &BTreeMap<String, String>) -> anyhow::Result<()> {
    let unwritable = || format!("cannot write a site into `{}`", printable(folder));
    ensure!(
        folder != Path::new("-"),
        "a site has many files, so `--html` needs a folder and not `-`"
    );
    if folder.exists() && !folder.is_dir() {
        bail!("{}: it is not a folder", unwritable());
    }
    fs::create_dir_all(folder).with_context(unwritable)?;
    let paths = Vec::from_iter(files.keys().map(|name| folder.join(name)));
    let is_foreign = |path: &&PathBuf| path.symlink_metadata().is_ok() && !is_signed(path);
    if let Some(foreign) = paths.iter().find(is_foreign) {
        let name = printable(foreign);
        let refusal = format!("cannot write `{name}`: `funcons doc` did not make what is there");
        bail!(Diagnostic::new(refusal).help("move it away, or name another folder"));
    }
    let prepared = paths.iter().map(|path| ReportFile::prepare(path, []));
    let prepared = prepared.collect::<anyhow::Result<Vec<_>>>()?;
    // First, since on some systems a name in another case is the same file.
    remove_outdated(folder, files).with_context(unwritable)?;
    for (report, (name, text)) in prepared.into_iter().zip(files) {
        report.write((signature(name) + text).as_bytes())?;
    }
    Ok(())
}

/// Removes the pages of an earlier site that this one lacks, whose links would lead nowhere.
fn remove_outdated(folder: &Path, files: &BTreeMap<String, String>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let is_kept = files.contains_key(&*entry.file_name().to_string_lossy());
        if !is_kept && entry.file_type()?.is_file() && is_signed(&entry.path()) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

fn signature(name: &str) -> String {
    let words = format!("{name}, written by `funcons doc`, which may replace or remove it.");
    match name.ends_with(".html") {
        true => format!("<!DOCTYPE html>\n<!-- {words} -->\n"),
        false => format!("/* {words} */\n"),
    }
}

fn is_signed(path: &Path) -> bool {
    let expected = signature(&path.file_name().unwrap_or_default().to_string_lossy());
    let mut start = vec![0; expected.len()];
    // Opening a pipe would wait for its other end.
    path.is_file()
        && (File::open(path).and_then(|mut file| file.read_exact(&mut start))).is_ok()
        && start.eq_ignore_ascii_case(expected.as_bytes())
}
