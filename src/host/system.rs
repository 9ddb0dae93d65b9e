//! Files as OCaml has them on Unix, and the nearest thing on other systems.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use cap_std::fs::{Dir, DirBuilder, OpenOptions};
use funcons::{Opening, Value};

/// That of OCaml's channels, which decides when a second reader sees unflushed output.
pub(super) const BUFFER_SIZE: usize = 64 << 10;

/// The errors that are found here, before the system is asked.
#[derive(Clone, Copy)]
pub(super) enum Trouble {
    Closed,
    IllegalSeek,
    Invalid,
    LinkLoop,
    Missing,
    NotDirectory,
    TooLong,
}

impl From<Trouble> for io::Error {
    /// It does not allocate.
    #[cfg(unix)]
    fn from(trouble: Trouble) -> Self {
        use nix::errno::Errno;
        Self::from(match trouble {
            Trouble::Closed => Errno::EBADF,
            Trouble::IllegalSeek => Errno::ESPIPE,
            Trouble::Invalid => Errno::EINVAL,
            Trouble::LinkLoop => Errno::ELOOP,
            Trouble::Missing => Errno::ENOENT,
            Trouble::NotDirectory => Errno::ENOTDIR,
            Trouble::TooLong => Errno::ENAMETOOLONG,
        })
    }

    #[cfg(not(unix))]
    fn from(trouble: Trouble) -> Self {
        Self::from(match trouble {
            Trouble::IllegalSeek => io::ErrorKind::NotSeekable,
            Trouble::Missing => io::ErrorKind::NotFound,
            Trouble::NotDirectory => io::ErrorKind::NotADirectory,
            _ => io::ErrorKind::InvalidInput,
        })
    }
}

/// A name as a program's string.
pub(super) fn string(name: impl AsRef<OsStr>) -> Value {
    Value::from_bytes(name.as_ref().as_encoded_bytes())
}

#[cfg(unix)]
pub(super) fn path(bytes: &[u8]) -> PathBuf {
    <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
pub(super) fn path(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

pub(super) fn open(dir: &Dir, path: &Path, opening: Opening) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.read(!opening.writes).write(opening.writes);
    options.append(opening.appends);
    set_creation(&mut options, opening);
    Ok(dir.open_with(path, &options)?.into_std())
}

/// The system's own flags allow what Rust's do not, such as making a file in order to read it.
#[cfg(unix)]
fn set_creation(options: &mut OpenOptions, opening: Opening) {
    use cap_std::fs::OpenOptionsExt;
    use nix::libc::{O_CREAT, O_EXCL, O_TRUNC};

    let flag = |is_set: bool, flag: i32| if is_set { flag } else { 0 };
    options.mode(opening.permissions).custom_flags(
        flag(opening.creates, O_CREAT)
            | flag(opening.is_exclusive, O_EXCL)
            | flag(opening.truncates, O_TRUNC),
    );
}

#[cfg(not(unix))]
fn set_creation(options: &mut OpenOptions, opening: Opening) {
    options.create(opening.creates).truncate(opening.truncates);
    options.create_new(opening.creates && opening.is_exclusive);
}

#[cfg(unix)]
pub(super) fn make_directory(dir: &Dir, path: &Path, permissions: u32) -> io::Result<()> {
    use cap_std::fs::DirBuilderExt;
    dir.create_dir_with(path, DirBuilder::new().mode(permissions))
}

#[cfg(not(unix))]
pub(super) fn make_directory(dir: &Dir, path: &Path, _permissions: u32) -> io::Result<()> {
    dir.create_dir_with(path, &DirBuilder::new())
}

pub(super) fn length(mut file: &File) -> io::Result<i64> {
    // This fails for a pipe, as it should.
    file.stream_position()?;
    Ok(i64::try_from(file.metadata()?.len()).unwrap_or(i64::MAX))
}

pub(super) fn seek(file: &mut impl Seek, offset: i64) -> io::Result<()> {
    let offset = u64::try_from(offset).map_err(|_| Trouble::Invalid)?;
    file.seek(SeekFrom::Start(offset)).map(drop)
}
