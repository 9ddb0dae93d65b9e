//! The flags that belong to single languages, such as `--products`.

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};

use super::{FrontEnd, all};
use crate::diagnostic::Diagnostic;

pub(crate) struct OwnFlags(ArgMatches);

impl OwnFlags {
    fn is_given(&self, flag: &Arg) -> bool {
        self.0.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine)
    }

    /// Whether any flag of `language` is given.
    pub(crate) fn are_for(&self, language: &dyn FrontEnd) -> bool {
        language.flags().iter().any(|flag| self.is_given(flag))
    }

    /// Hands `language` its flags, and refuses those of any other.
    pub(crate) fn apply(&self, language: &mut dyn FrontEnd) -> Result<(), Diagnostic> {
        for other in all().filter(|other| other.names().flag != language.names().flag) {
            if let Some(flag) = other.flags().into_iter().find(|flag| self.is_given(flag)) {
                let (flag, owner) = (flag.get_id(), other.names().noun);
                return Err(Diagnostic::new(format!("`--{flag}` is only for {owner}")));
            }
        }
        language.configure(&self.0);
        Ok(())
    }
}

impl clap::Args for OwnFlags {
    fn augment_args(command: Command) -> Command {
        command.args(all().flat_map(|language| language.flags()))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for OwnFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.clone()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.clone_from(matches);
        Ok(())
    }
}
