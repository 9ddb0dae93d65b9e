//! `funcons tree`: shows the decision tree that the optimiser builds for each match.

mod colours;
mod dot;
mod layout;
mod svg;
mod text;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::bail;

use crate::bounds::Bounds;
use crate::diagnostic::Diagnostic;
use crate::language::abilities::{Match, Node};
use crate::language::{self, FrontEnd, Listed, Mode};
use crate::source::Sources;

const NO_MATCHES: &str = "no match has several cases or can fail";
const NO_TREE: &str = "no single tree: the optimiser leaves a pattern to be matched at run time";
/// The most characters on an edge of a picture.
const EDGE_LABEL: usize = 40;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
#[command(after_help = "Examples:
  funcons tree -e 'function [] -> 0 | [x] when x > 0 -> 1 | _ -> 2'
  funcons tree program.ml --line 12 --format svg > match.svg")]
pub(crate) struct Tree {
    /// The program, or `-` for standard input
    #[arg(group = "input")]
    file: Option<PathBuf>,
    /// Take this text instead of a file
    #[arg(short = 'e', long, group = "input", allow_hyphen_values = true)]
    snippet: Option<String>,
    /// How to show the trees
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Show only the first match that starts on this line, or else the innermost one around it
    #[arg(long)]
    line: Option<usize>,
    #[arg(long, hide_possible_values = true, help = lang_help())]
    lang: Option<Listed>,
    #[command(flatten)]
    bounds: Bounds,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Indented text
    Text,
    /// A graph for Graphviz
    Dot,
    /// A picture, which needs no Graphviz
    Svg,
}

/// A tree under its heading. Its last node is the root.
struct Figure {
    heading: String,
    nodes: Vec<Node>,
}

impl Tree {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.bounds.enforce()?;
        let language = language::choose(self.lang, self.file.as_deref())
            .unwrap_or_else(|_| language::DEFAULT.language());
        let Some(wording) = language.trees() else {
            let programs = language::list(has_trees, |names| names.programs, " and ");
            bail!("`tree` takes only {programs}");
        };
        let mut sources = Sources::default();
        let (id, mode) = match &self.file {
            Some(path) => (sources.load(path)?, Mode::Script),
            None => (
                sources.add("<snippet>", self.snippet.unwrap_or_default()),
                Mode::Snippet,
            ),
        };
        let term = language.translate(&sources, id, mode)?;
        let registry = language.registry();
        let trees = funcons::decision::trees(&term, &registry)
            .map_err(|error| language.explain(&error, &registry, &sources))?;
        let mut matches = wording.matches(&sources, id, &trees)?;

        let breaks = Vec::from_iter(sources.text(id).match_indices('\n').map(|(at, _)| at));
        let line_of = |offset: u32| breaks.partition_point(|&at| at < offset as usize) + 1;
        if let Some(line) = self.line {
            matches = vec![choose(matches, line, line_of)?];
        }
        let figures = Vec::from_iter(matches.into_iter().map(|found| Figure {
            heading: format!("line {}, {}", line_of(found.span.start), found.title),
            nodes: found.nodes,
        }));
        let output = match self.format {
            Format::Text => text::render(&figures),
            Format::Dot => dot::render(&figures),
            Format::Svg => {
                let (picture, left_out) = svg::render(&figures);
                for heading in left_out {
                    writeln!(io::stderr(), "warning: {heading}: {}", svg::TOO_LARGE)?;
                }
                picture
            }
        };
        io::stdout().write_all(output.as_bytes())?;
        Ok(ExitCode::SUCCESS)
    }
}

fn has_trees(language: &dyn FrontEnd) -> bool {
    language.trees().is_some()
}

fn lang_help() -> String {
    let flags = language::list(has_trees, |names| names.flag, " or ");
    format!("The program's language, which can only be {flags}")
}

fn choose(
    mut matches: Vec<Match>,
    line: usize,
    line_of: impl Fn(u32) -> usize,
) -> Result<Match, Diagnostic> {
    let lines = |found: &Match| line_of(found.span.start)..=line_of(found.span.end);
    let starting = matches
        .iter()
        .position(|found| *lines(found).start() == line);
    match starting.or_else(|| {
        matches
            .iter()
            .rposition(|found| lines(found).contains(&line))
    }) {
        Some(index) => Ok(matches.swap_remove(index)),
        None => {
            let starts = matches.iter().map(|found| line_of(found.span.start));
            let help = match starts.min_by_key(|start| start.abs_diff(line)) {
                Some(nearest) => format!("the nearest starts on line {nearest}"),
                None => NO_MATCHES.to_owned(),
            };
            Err(Diagnostic::new(format!("there is no match to show on line {line}")).help(help))
        }
    }
}

fn edges(node: &Node) -> &[(String, usize)] {
    match node {
        Node::Test { edges, .. } => edges,
        Node::Case { .. } | Node::Failure(_) => &[],
    }
}

/// The lines of text in a node.
fn caption(node: &Node) -> Vec<String> {
    match node {
        Node::Test { subject, .. } => vec![subject.clone()],
        Node::Case { number, text } => vec![format!("case {number}"), text.clone()],
        Node::Failure(outcome) => vec![(*outcome).to_owned()],
    }
}

/// The label of an edge, cut to fit in a picture. A lone `_` would be lost among the lines.
fn brief(label: &str) -> String {
    match label.char_indices().nth(EDGE_LABEL) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None if label == "_" => "other".to_owned(),
        None => label.to_owned(),
    }
}
