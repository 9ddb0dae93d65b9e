//! The requests about names, for `.cbs` and `.fct` files alike. Start at [`Names`].

pub(super) mod colours;
pub(super) mod completion;
pub(super) mod declarations;
pub(super) mod outline;
pub(super) mod references;
pub(super) mod renaming;

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use cbs::ast::{Block, NameKind, Token, TokenClass};
use cbs::index::{Index, Occurrence, Referent, Role};
use funcons::{Span, Symbol};

use super::project::Project;
use super::text::File;

/// The words that open a declaration.
#[rustfmt::skip]
const KEYWORDS: [&str; 15] = [
    "Alias", "Assert", "Auxiliary", "Built-in", "Datatype", "Entity", "Funcon", "Language", "Lexis",
    "Meta-variables", "Otherwise", "Rule", "Semantics", "Syntax", "Type",
];

/// The names in one file, as one language sees them.
pub(super) struct Names {
    project: Rc<Project>,
    view: usize,
    file: Rc<File>,
    /// That of a term is one past the project's.
    source: u32,
    /// In order.
    mentions: Vec<Mention>,
}

/// An [`Occurrence`], or its like in a term.
#[derive(Clone, Copy)]
struct Mention {
    symbol: Symbol,
    span: Span,
    kind: NameKind,
    role: Role,
    referent: Referent,
    alias: Option<Referent>,
    family: Option<Span>,
}

impl From<&Occurrence> for Mention {
    fn from(occurrence: &Occurrence) -> Self {
        Self {
            symbol: occurrence.name.symbol,
            span: occurrence.name.span,
            kind: occurrence.kind,
            role: occurrence.role,
            referent: occurrence.referent,
            alias: occurrence.alias,
            family: occurrence.family,
        }
    }
}

/// One kind for all those whose names must differ.
fn namespace(kind: NameKind) -> NameKind {
    match kind {
        NameKind::Type | NameKind::Constructor => NameKind::Funcon,
        other => other,
    }
}

fn all_of(source: u32) -> Span {
    let (start, end) = (0, u32::MAX);
    Span { source, start, end }
}

impl Names {
    /// Those of a `.cbs` file, for each language that sees it.
    pub(super) fn of_rules(project: &Rc<Project>, file: &Rc<File>) -> impl Iterator<Item = Self> {
        let source = project.source_of(file);
        project
            .views
            .iter()
            .enumerate()
            .filter_map(move |(view, own)| {
                let source = source.filter(|source| own.members.contains(source))?;
                let occurrences = project.index(own).within(all_of(source));
                Some(Self {
                    project: project.clone(),
                    view,
                    file: file.clone(),
                    source,
                    mentions: occurrences.iter().map(Mention::from).collect(),
                })
            })
    }

    pub(super) fn of_project(project: &Rc<Project>) -> impl Iterator<Item = Self> {
        (project.files.iter()).flat_map(|file| Self::of_rules(project, file))
    }

    /// Those of a term, which go by its tokens so that it need not be whole.
    pub(super) fn of_term(project: &Rc<Project>, file: &Rc<File>) -> Self {
        let mut names = Self {
            project: project.clone(),
            view: 0,
            file: file.clone(),
            source: project.files.len() as u32,
            mentions: Vec::new(),
        };
        let declared = names
            .declared()
            .filter(|it| namespace(it.kind) == NameKind::Funcon);
        let declared = HashMap::<_, _>::from_iter(declared.map(|it| (it.symbol, it)));
        let tokens = names.tokens();
        // `utf8#` marks a string.
        let words = tokens.iter().filter(|token| {
            token.class == TokenClass::Name
                && !file.text[token.span.end as usize..].starts_with('#')
        });
        let mentions = words.map(|&Token { span, .. }| {
            let symbol = Symbol::new(file.slice(span));
            let native = project.native.get(symbol);
            let undeclared = Mention {
                symbol,
                span,
                kind: native.map_or(NameKind::Funcon, NameKind::of),
                role: Role::Use,
                referent: native.map_or(Referent::Unknown, |it| Referent::Native(it.name())),
                alias: native
                    .filter(|it| it.name() != symbol)
                    .map(|_| Referent::Native(symbol)),
                family: None,
            };
            let used = |&declared| Mention {
                span,
                role: Role::Use,
                ..declared
            };
            declared.get(&symbol).map_or(undeclared, used)
        });
        names.mentions = mentions.collect();
        names
    }

    /// Whether it can use what a `.cbs` file declares.
    pub(super) fn sees(&self, home: &Rc<File>) -> bool {
        let members = &self.project.views[self.view].members;
        (self.project.source_of(home)).is_some_and(|source| members.contains(&source))
    }

    fn index(&self) -> &Index {
        self.project.index(&self.project.views[self.view])
    }

    /// Its blocks and items, unless it is a term.
    fn reading(&self) -> Option<&cbs::File> {
        self.project
            .readings
            .get(self.source as usize)
            .map(Rc::as_ref)
    }

    fn tokens(&self) -> Cow<'_, [Token]> {
        match self.reading() {
            Some(reading) => Cow::Borrowed(&reading.tokens),
            None => cbs::tokens_of(&self.file.text, all_of(self.source)).collect(),
        }
    }

    /// The declarations of the specification's names, meta-variables aside.
    fn declared(&self) -> impl Iterator<Item = Mention> {
        let declares =
            |it: &&Occurrence| it.role == Role::Declaration && it.kind != NameKind::MetaVariable;
        (self.index().occurrences().iter().filter(declares)).map(Mention::from)
    }

    /// The name that has the byte at `offset`, or else that ends there.
    fn at(&self, offset: u32) -> Option<Mention> {
        let after = self.mentions.partition_point(|it| it.span.start <= offset);
        (self.mentions[..after].last().copied()).filter(|it| offset <= it.span.end)
    }

    /// The file of the specification that has a span.
    fn home(&self, span: Span) -> &Rc<File> {
        self.project
            .files
            .get(span.source as usize)
            .unwrap_or(&self.file)
    }

    fn text_at(&self, span: Span) -> &str {
        self.home(span).slice(span)
    }

    fn block_around(&self, span: Span) -> Option<&Block> {
        (self.project.readings.get(span.source as usize)?).block_around(span)
    }

    /// Whether a span is under `Syntax` or `Lexis`.
    fn is_in_grammar(&self, span: Span) -> bool {
        let block = self
            .block_around(span)
            .map_or("", |it| self.text_at(it.span));
        block.starts_with("Syntax") || block.starts_with("Lexis")
    }

    /// The name that a mention stands for, behind any aliases.
    fn meant(&self, mention: &Mention) -> Symbol {
        match (mention.alias, mention.referent) {
            (Some(_), Referent::Declared(span)) => self.text_at(span).into(),
            (Some(_), Referent::Native(name)) => name,
            _ => mention.symbol,
        }
    }
}

/// Whether the letters of `typed` come in `name` in that order, in either case.
fn is_abbreviated(name: &str, typed: &str) -> bool {
    let mut letters = name.chars();
    (typed.chars()).all(|wanted| letters.any(|own| own.eq_ignore_ascii_case(&wanted)))
}
