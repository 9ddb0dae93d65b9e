//! The well-known parts of OCaml's library that are left out, so that none is called unbound.

const MODULES: &str = "
    Arg ArrayLabels Atomic Bigarray BytesLabels Complex Digest Filename Float.Array Format Gc Genlex
    Int32 Int64 Lexing ListLabels Map Marshal MoreLabels Nativeint Obj Out_channel Parsing
    Random.State Set StdLabels Str Stream StringLabels Uchar Unix Weak";

const VALUES: &str = "
    open_in open_in_bin open_in_gen open_out open_out_bin open_out_gen in_channel_length seek_in
    input_value output_value In_channel.open_text In_channel.with_open_text In_channel.with_open_bin
    Scanning.from_file Scanning.from_file_bin Scanning.open_in Scanning.open_in_bin
    Sys.command Sys.file_exists Sys.getcwd Sys.getenv Sys.getenv_opt Sys.readdir Sys.remove";

/// Whether this path names one of them.
pub(crate) fn is_unsupported(path: &str) -> bool {
    let path = path.strip_prefix("Scanf.").unwrap_or(path);
    let mut paths = [MODULES, VALUES]
        .into_iter()
        .flat_map(str::split_whitespace);
    paths.any(|unsupported| unsupported == path)
}
