//! `funcons repl` through a pseudo-terminal.

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::sandbox::Sandbox;

const PATIENCE_IN_MILLISECONDS: u64 = 20_000;
const UP: &str = "\x1b[A";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const PROMPT: &str = "ocaml> ";

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Sandbox) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_funcons"));
        command
            .arg("repl")
            .env("XDG_STATE_HOME", home.path("state"));
        command.env("TERM", "xterm").env("NO_COLOR", "1");
        let mut terminal = Self(spawn_command(command, Some(PATIENCE_IN_MILLISECONDS)).unwrap());
        terminal.press("", &[PROMPT]);
        terminal
    }

    /// Types `keys`, and waits for each of `expected` in turn.
    #[track_caller]
    fn press(&mut self, keys: &str, expected: &[&str]) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        for text in expected {
            self.0.exp_string(text).unwrap();
        }
    }

    fn close(mut self) {
        self.press(CTRL_D, &[]);
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn a_phrase_of_several_lines_is_one_entry_of_a_lasting_history() {
    let home = Sandbox::new();
    let mut terminal = Terminal::open(&home);
    terminal.press("match 2 with 1 -> 10\r", &["...> "]);
    terminal.press("| n -> n * 21;;\r", &["- = 42", PROMPT]);
    terminal.close();
    assert!(home.path("state/funcons/history").is_file());

    let mut terminal = Terminal::open(&home);
    terminal.press(&format!("{UP}\r"), &["- = 42", PROMPT]);
    terminal.close();
}

#[test]
fn an_empty_line_ends_a_phrase_only_if_it_is_complete() {
    let home = Sandbox::new();
    let mut terminal = Terminal::open(&home);
    terminal.press("1 +\r", &["...> "]);
    terminal.press("\r", &["\n", "...> "]);
    terminal.press("2\r", &["\n", "...> "]);
    terminal.press("\r", &["- = 3", PROMPT]);
    terminal.close();
}

#[test]
fn lines_that_arrive_together_all_run() {
    let home = Sandbox::new();
    let mut terminal = Terminal::open(&home);
    terminal.press("let a = 2;;\ra * 4;;\r", &["- = 8", PROMPT]);
    terminal.close();
}

#[test]
fn tab_completes_names_commands_and_funcons() {
    let home = Sandbox::new();
    let mut terminal = Terminal::open(&home);
    terminal.press("let quantities = [4; 2 + 3];;\r", &["[4; 5]", PROMPT]);
    terminal.press("Lis\t.leng\t quant\t;;\r", &["- = 2", PROMPT]);
    terminal.press(":la\t f\t\r", &["fct> "]);
    terminal.press("integer-mult\t(6,\r", &["...> "]);
    terminal.press("head bound \"quant\t\")\r", &["24", "fct> "]);
    terminal.close();
}

#[test]
fn ctrl_c_returns_to_the_prompt_with_the_state_intact() {
    let home = Sandbox::new();
    let mut terminal = Terminal::open(&home);
    terminal.press("let r = ref (3 + 4);;\r", &["r = ref 7", PROMPT]);
    for _ in 0..2 {
        let endless = "print_endline (\"run\" ^ \"ning\"); while true do incr r done;;\r";
        terminal.press(endless, &["running"]);
        terminal.press(CTRL_C, &["Interrupted.", PROMPT]);
    }
    terminal.press("r := (\r", &["...> "]);
    terminal.press(CTRL_C, &[PROMPT]);
    terminal.press("!r;;\r", &["- = 7", PROMPT]);
    terminal.close();
}

#[test]
fn ctrl_c_stops_a_program_that_waits_for_input() {
    let home = Sandbox::new();
    let mut terminal = Terminal::open(&home);
    let ask = "let ask read = print_string (\"na\" ^ \"me?\"); read stdin;;\r";
    terminal.press(ask, &["ask = <fun>", PROMPT]);
    for read in ["input_line", "input_char"] {
        terminal.press(&format!("ask {read};;\r"), &["name?"]);
        terminal.press(CTRL_C, &["Interrupted.", PROMPT]);
    }
    terminal.press("ask input_char;;\r", &["name?"]);
    terminal.press("abc\r", &["- = 'a'", PROMPT]);
    terminal.press("ask input_line;;\r", &["- = \"bc\"", PROMPT]);
    terminal.close();
}
