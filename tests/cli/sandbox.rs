//! Runs the binary in a temporary folder, so that the paths it prints are always the same.

use std::fs;
use std::io::{Seek, Write};
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

const BENCHMARKS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/languages");

pub struct Sandbox(TempDir);

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `funcons` where there are no files.
pub fn funcons(arguments: &[&str]) -> Outcome {
    Sandbox::new().run(arguments)
}

/// Holds a file of `benches/languages`, made smaller by a replacement.
pub fn smaller_benchmark(file: &str, large: &str, small: &str) -> Sandbox {
    let text = fs::read_to_string(format!("{BENCHMARKS}/{file}")).unwrap();
    assert!(text.contains(large), "{file} lacks `{large}`");
    Sandbox::new().file(file, text.replace(large, small))
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn file(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        self.run_with_input(arguments, "")
    }

    pub fn run_with_input(&self, arguments: &[&str], input: &str) -> Outcome {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_bytes()).unwrap();
        stdin.rewind().unwrap();
        Outcome::of(self.start(arguments, stdin.into()))
    }

    /// Runs a program other than `funcons`.
    pub fn run_other(&self, mut command: Command) -> Outcome {
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        Outcome::of(command.spawn().unwrap())
    }

    pub fn start(&self, arguments: &[&str], stdin: Stdio) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_funcons"));
        command.args(arguments).current_dir(self.0.path());
        command
            .stdin(stdin)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command.spawn().unwrap()
    }
}

impl Outcome {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a command that said yes.
    #[track_caller]
    pub fn yes(self) -> String {
        self.answer(0)
    }

    /// The output of a command that said no.
    #[track_caller]
    pub fn no(self) -> String {
        self.answer(1)
    }

    #[track_caller]
    fn answer(self, status: i32) -> String {
        assert_eq!(
            (self.status, &*self.stderr),
            (Some(status), ""),
            "{}",
            self.stdout
        );
        self.stdout
    }

    /// The diagnostic of a command that printed nothing else.
    #[track_caller]
    pub fn diagnostic(self) -> String {
        assert_eq!(
            (self.status, &*self.stdout),
            (Some(2), ""),
            "{}",
            self.stderr
        );
        self.stderr
    }
}
