//! Runs processes, checks their output, and measures them.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

pub struct Bench<'a> {
    pub runs: usize,
    pub scratch: &'a Path,
}

#[derive(Clone, Copy)]
pub struct Cost {
    /// Wall-clock time.
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

pub fn command(program: impl AsRef<OsStr>, arguments: &[&dyn AsRef<OsStr>]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.iter().map(|argument| argument.as_ref()));
    command
}

pub fn funcons(arguments: &[&dyn AsRef<OsStr>]) -> Command {
    command(env!("CARGO_BIN_EXE_funcons"), arguments)
}

impl Bench<'_> {
    /// The cost of one run, and its output.
    pub fn run(&self, command: &mut Command) -> Result<(Cost, Vec<u8>)> {
        let output = self.scratch.join("output");
        command.stdout(File::create(&output)?);
        let start = Instant::now();
        let usage = command
            .spawn()
            .with_context(|| format!("cannot start {command:?}"))?
            .wait4()?;
        let cost = Cost {
            seconds: start.elapsed().as_secs_f64(),
            megabytes: usage.rusage.maxrss as f64 / 1e6,
        };
        ensure!(
            usage.status.success(),
            "{command:?} ended with {}",
            usage.status
        );
        Ok((cost, fs::read(output)?))
    }

    /// The quickest run of each command. They take turns, so that a busy moment harms all alike.
    pub fn compare<const N: usize>(
        &self,
        mut commands: [Command; N],
        expected: &[u8],
    ) -> Result<[Cost; N]> {
        let mut best = [Cost {
            seconds: f64::INFINITY,
            megabytes: 0.0,
        }; N];
        for _ in 0..self.runs {
            for (command, best) in commands.iter_mut().zip(&mut best) {
                let (cost, output) = self.run(command)?;
                ensure!(
                    output == expected,
                    "{command:?} printed {:?}",
                    String::from_utf8_lossy(&output)
                );
                *best = Cost {
                    seconds: best.seconds.min(cost.seconds),
                    megabytes: best.megabytes.max(cost.megabytes),
                };
            }
        }
        Ok(best)
    }
}

pub fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}

pub fn heading(columns: &[&str]) {
    println!(
        "\n| {} |\n|---{}|",
        columns.join(" | "),
        "|--:".repeat(columns.len() - 1)
    );
}
