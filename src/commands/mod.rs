//! The commands. Each has its arguments and an `execute` that gives the exit status.

mod doc;
mod run;
mod test;

use std::process::ExitCode;

use funcons::Options;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Run(run::Run),
    Test(test::Test),
    Doc(doc::Doc),
}

impl Command {
    pub(crate) fn execute(self) -> anyhow::Result<ExitCode> {
        match self {
            Self::Run(command) => command.execute(),
            Self::Test(command) => command.execute(),
            Self::Doc(command) => command.execute(),
        }
    }
}

/// The exit status for a question answered: 0 for yes and 1 for no.
fn answer(yes: bool) -> ExitCode {
    ExitCode::from(u8::from(!yes))
}

// The flags of every command that runs terms.
#[derive(clap::Args)]
struct MachineFlags {
    /// Turn off every optimisation; the results are the same
    #[arg(long, alias = "no-optimize")]
    no_optimise: bool,
}

impl MachineFlags {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.optimise = !self.no_optimise;
        options
    }
}
