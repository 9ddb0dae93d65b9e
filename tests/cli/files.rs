//! Files as people save them, of every kind, through every reader.

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox};

/// A kind of file: the command that reads it, and a text with the output that it gives.
struct Kind {
    extension: &'static str,
    command: &'static [&'static str],
    text: &'static str,
    output: &'static str,
}

const KINDS: [Kind; 7] = [
    Kind {
        extension: "ml",
        command: &["run"],
        text: "let () =\n  print_string \"é\nz\"\n",
        output: "é\nz",
    },
    Kind {
        extension: "fct",
        command: &["run"],
        text: "// é\nprint(\n  \"é\")\n",
        output: "é",
    },
    Kind {
        extension: "fct",
        command: &["runfct"],
        text: "// é\ninteger-add(1,\n  2)\n",
        output: "Result:\n3\n\n",
    },
    Kind {
        extension: "config",
        command: &["test"],
        text: "general {\n  funcon-term: \"é\"; }\ntests { result-term: ['é']; }\n",
        output: "1 passed, 0 failed\n",
    },
    Kind {
        extension: "cbs",
        command: &["run", "--lang", "fct", "-e", "print accent", "--spec"],
        text: "Funcon\n  accent : =>strings ~> \"é\"\n",
        output: "é",
    },
    Kind {
        extension: "lama",
        command: &["run"],
        text: "-- é\nwrite (1 +\n  2)\n",
        output: "3\n",
    },
    Kind {
        extension: "lam",
        command: &["run"],
        text: "-- é\n+ 1\n  2\n",
        output: "3\n",
    },
];

impl Kind {
    fn read(&self, sandbox: &Sandbox, name: &str) -> Outcome {
        sandbox.run(&[self.command, &[name]].concat())
    }
}

fn saved_forms(text: &str) -> [(&'static str, Vec<u8>); 9] {
    let marked = format!("\u{feff}{text}");
    let wide = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
    [
        ("clean", text.into()),
        ("marked", marked.clone().into()),
        ("little-endian", wide(u16::to_le_bytes)),
        ("big-endian", wide(u16::to_be_bytes)),
        ("latin-1", text.chars().map(|c| c as u8).collect()),
        ("crlf", text.replace('\n', "\r\n").into()),
        ("tabs", text.replace("  ", "\t").into()),
        ("unfinished", text.trim_end().into()),
        ("script", format!("#!/usr/bin/env funcons\n{text}").into()),
    ]
}

#[test]
fn every_saved_form_gives_the_same_result() {
    for kind in KINDS {
        for (form, bytes) in saved_forms(kind.text) {
            let name = format!("mes données/{form}.{}", kind.extension.to_uppercase());
            let sandbox = Sandbox::new().file(&name, bytes);
            assert_eq!(kind.read(&sandbox, &name).yes(), kind.output, "{name}");
        }
    }
}

#[test]
fn pasted_characters_are_named() {
    let pasted: [(&[u8], _); 3] = [
        ("\u{a0}".as_bytes(), "non-breaking space"),
        ("“".as_bytes(), "typographic double quote"),
        (b"\x92", "typographic single quote"),
    ];
    for kind in KINDS {
        for (bytes, words) in pasted {
            let (before, after) = kind.text.split_once("  ").unwrap();
            let name = format!("a.{}", kind.extension);
            let saved = [before.as_bytes(), bytes, after.as_bytes()].concat();
            let outcome = kind.read(&Sandbox::new().file(&name, saved), &name);
            let said = outcome.stdout + &outcome.stderr;
            assert!(said.contains(words), "{said}");
        }
    }
}

#[test]
fn an_unusable_file_is_refused_with_its_cause() {
    for kind in KINDS {
        let name = |stem| format!("{stem}.{}", kind.extension);
        let sandbox = Sandbox::new().file(&name("binary"), b"\x7fELF\0\0");
        for (stem, cause) in [("binary", "a binary file"), ("missing", "no such file")] {
            let said = kind.read(&sandbox, &name(stem)).diagnostic();
            assert!(said.contains(cause) && said.contains(&name(stem)), "{said}");
        }
    }
}

#[test]
fn a_folder_without_the_right_files_is_refused() {
    let sandbox = Sandbox::new().file("folder/a.txt", "");
    assert_eq!(
        sandbox.run(&["test", "folder"]).diagnostic(),
        "error: there are no .config tests in `folder`\n"
    );
    assert_eq!(
        sandbox
            .run(&["run", "-e", "1", "--spec", "folder"])
            .diagnostic(),
        "error: there are no .cbs files in `folder`\n"
    );
}

#[test]
fn a_script_for_the_repl_is_decoded_too() {
    let script = "\u{feff}String.length \"a\r\nb\";;\r\n";
    assert_eq!(
        Sandbox::new().run_with_input(&["repl"], script).yes(),
        "- = 3\n"
    );
}
