//! The program's arguments, files and directories, all as the host grants them.

use std::io;

use funcons::{Context, Fault, Request, Value};

use super::primitives::{Table, Text};

pub(super) fn define(table: &mut Table) {
    table.effect(
        "Sys._arguments : unit -> string list",
        "arguments",
        "The program's name and its arguments.",
        |context: &mut Context, _unit: Value| {
            let arguments = context.host().request(Request::Arguments);
            arguments.unwrap_or_else(|_| Value::list(["funcons".into()]))
        },
    );
    table.effect(
        "Sys.file_exists : string -> bool",
        "file-exists",
        "Whether anything has this path. Throws `Sys_error` if the path is out of reach.",
        |context: &mut Context, path: Text| ask_about(context, &path, Request::Exists),
    );
    table.effect(
        "Sys.remove : string -> unit",
        "remove-file",
        "Removes a file. Throws `Sys_error`.",
        |context: &mut Context, path: Text| ask_about(context, &path, Request::Remove),
    );
    table.effect(
        "Sys.rename : string -> string -> unit",
        "rename-file",
        "Moves what has the first path to the second. Throws `Sys_error`.",
        |context: &mut Context, old: Text, new: Text| {
            ask(context, Request::Rename(old.bytes(), new.bytes()))
        },
    );
    define_directories(table);
}

fn define_directories(table: &mut Table) {
    table.effect(
        "Sys.is_directory : string -> bool",
        "is-directory",
        "Whether what has this path is a directory. Throws `Sys_error`.",
        |context: &mut Context, path: Text| ask_about(context, &path, Request::IsDirectory),
    );
    table.effect(
        "Sys._entries : string -> string list",
        "directory-entries",
        "The names in a directory. Throws `Sys_error`.",
        |context: &mut Context, path: Text| ask_about(context, &path, Request::List),
    );
    table.effect(
        "Sys.mkdir : string -> int -> unit",
        "make-directory",
        "Makes a directory with these permissions. Throws `Sys_error`.",
        |context: &mut Context, path: Text, mode: i64| {
            ask_about(context, &path, |path| {
                Request::MakeDirectory(path, permissions(mode))
            })
        },
    );
    table.effect(
        "Sys.rmdir : string -> unit",
        "remove-directory",
        "Removes an empty directory. Throws `Sys_error`.",
        |context: &mut Context, path: Text| ask_about(context, &path, Request::RemoveDirectory),
    );
    table.effect(
        "Sys.chdir : string -> unit",
        "change-directory",
        "Makes relative paths start from this one. Throws `Sys_error`.",
        |context: &mut Context, path: Text| ask_about(context, &path, Request::ChangeDirectory),
    );
    table.effect(
        "Sys.getcwd : unit -> string",
        "working-directory",
        "The path that relative ones start from. Throws `Sys_error`.",
        |context: &mut Context, _unit: Value| ask(context, Request::WorkingDirectory),
    );
    table.effect(
        "Filename._first_temp_dir : unit -> string",
        "temporary-directory",
        "The path of a directory for temporary files.",
        |context: &mut Context, _unit: Value| {
            let granted = context.host().request(Request::TemporaryDirectory);
            granted.unwrap_or_else(|_| "/tmp".into())
        },
    );
}

/// The bits for reading, writing and executing. A program can set no others.
pub(super) fn permissions(mode: i64) -> u32 {
    (mode & 0o777) as u32
}

pub(super) fn ask(context: &mut Context, request: Request) -> Result<Value, Fault> {
    (context.host().request(request)).map_err(|error| sys_error(b"", &error))
}

/// As [`ask`], with the path at the start of any error.
pub(super) fn ask_about<'a>(
    context: &mut Context,
    path: &'a Text,
    request: impl FnOnce(&'a [u8]) -> Request<'a>,
) -> Result<Value, Fault> {
    let answer = context.host().request(request(path.bytes()));
    answer.map_err(|error| sys_error(&[path.bytes(), b": "].concat(), &error))
}

/// Throws `Sys_error` in the words of the C library, to which Rust adds the error's number.
pub(super) fn sys_error(prefix: &[u8], error: &io::Error) -> Fault {
    let text = error.to_string();
    let words = text.split(" (os error ").next().unwrap_or_default();
    let message = Value::from_bytes(&[prefix, words.as_bytes()].concat());
    Fault::Thrown(Value::variant("Sys_error", message))
}
