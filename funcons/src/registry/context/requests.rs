//! What a program may ask of the system, besides reading and printing.

use super::Stream;

/// The argument of [`Host::request`](crate::Host::request).
///
/// A path is in the program's own terms, as bytes. The answer is `null-value` unless one is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request<'a> {
    /// The list of the program's name and its arguments, as strings.
    Arguments,
    /// The path that relative ones start from.
    WorkingDirectory,
    /// Makes relative paths start from this one.
    ChangeDirectory(&'a [u8]),
    /// The path of a directory for temporary files.
    TemporaryDirectory,
    /// Whether anything has this path.
    Exists(&'a [u8]),
    /// Whether what has this path is a directory.
    IsDirectory(&'a [u8]),
    /// The list of the names in a directory.
    List(&'a [u8]),
    /// Makes a directory with these Unix permissions.
    MakeDirectory(&'a [u8], u32),
    /// Removes an empty directory.
    RemoveDirectory(&'a [u8]),
    /// Removes a file.
    Remove(&'a [u8]),
    /// Moves what has the first path to the second.
    Rename(&'a [u8], &'a [u8]),
    /// The number of a newly opened file. No number is given twice.
    Open(&'a [u8], Opening),
    /// A string of at most this many bytes, which is empty at the end of the input.
    Read(Channel, usize),
    /// The next line of an open file without its line feed, or `null-value` at its end.
    ReadLine(i64),
    /// Adds bytes to an open file. They may wait for a flush, a close or the end of the run.
    Write(i64, &'a [u8]),
    /// Writes what is waiting for an open file.
    Flush(i64),
    /// Writes what is waiting for every open file, and ignores failures.
    FlushFiles,
    /// Flushes and closes a file, unless it is closed already.
    Close(i64),
    /// The offset of the next byte to be read or written.
    Position(Channel),
    /// Moves to an offset.
    Seek(Channel, i64),
    /// The number of bytes in the file.
    Length(Channel),
}

/// Where bytes come from or go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Channel {
    /// Standard input.
    Input,
    /// Standard output or standard error.
    Output(Stream),
    /// A file, by the number that [`Request::Open`] gave.
    File(i64),
}

/// How to open a file. The default opens an existing one for input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Opening {
    /// Whether the channel is for output. The system judges each use by the other fields alone.
    pub is_output: bool,
    /// Whether the file can be written instead of read.
    pub writes: bool,
    /// Whether each write goes to the end.
    pub appends: bool,
    /// Whether to make the file if it is missing.
    pub creates: bool,
    /// Whether a file that is to be made must be missing.
    pub is_exclusive: bool,
    /// Whether to empty the file.
    pub truncates: bool,
    /// The Unix permissions of a file that is made.
    pub permissions: u32,
}
