//! A real client: Neovim without a screen, set up as the manual says.

use std::env;
use std::path::Path;
use std::process::Command;

use pretty_assertions::assert_eq;

use super::sums;

const MANUAL: &str = include_str!("../../../docs/editors.md");

#[test]
#[ignore = "needs Neovim"]
fn the_set_up_in_the_manual_works() {
    let set_up = |heading| {
        let (_, section) = MANUAL.split_once(heading).unwrap();
        section
            .split("```")
            .nth(1)
            .unwrap()
            .strip_prefix("lua")
            .unwrap()
    };
    let sandbox = sums()
        .file("sums/a.twig", "«1 + 2» + 30\n")
        .file("a.ml", "let n = (* 🎉 *) List.length [1] + true\n")
        .file("new.lua", set_up("### Neovim 0.11"))
        .file("old.lua", set_up("### Neovim 0.7"))
        .file(
            "init.lua",
            r#"dofile(vim.lsp.enable and "new.lua" or "old.lua")"#,
        )
        .file("session.lua", include_str!("session.lua"));
    let ours = Path::new(env!("CARGO_BIN_EXE_funcons")).parent().unwrap();
    let path = env::var_os("PATH").unwrap();
    let mut neovim = Command::new("nvim");
    neovim.args([
        "--headless",
        "-n",
        "-i",
        "NONE",
        "-u",
        "init.lua",
        "-S",
        "session.lua",
    ]);
    neovim.env(
        "PATH",
        env::join_paths([ours.into()].into_iter().chain(env::split_paths(&path))).unwrap(),
    );
    for home in [
        "XDG_CONFIG_HOME",
        "XDG_CACHE_HOME",
        "XDG_STATE_HOME",
        "XDG_DATA_HOME",
    ] {
        neovim.env(home, sandbox.path(".home"));
    }
    let outcome = sandbox.run_other(neovim);
    assert_eq!(
        outcome.stdout,
        "finding: twize unknown-name\n\
         mended\n\
         hover: Funcon\n\
         definition: funcons.cbs 5 2\n\
         references: 9\n\
         completion: integer-multiply\n\
         outline: true\n\
         renamed: scope(bind(\"é🎉\", again 1), /* twice */\n\
         phrase: decimal-natural(\"30\")\n\
         finding: true type-error\n\
         type: List.length : int list -> int\n",
        "{}",
        outcome.stderr
    );
    assert_eq!(outcome.status, Some(0));
}
