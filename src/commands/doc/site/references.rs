//! Where each name of a site is declared, and where it is used.

use std::collections::HashMap;

use cbs::ast::{Block, BlockKind, NameKind, TokenClass};
use cbs::index::{Occurrence, Referent, Role};
use funcons::{Span, Symbol};

use super::documents::Document;
use super::html::Namer;
use super::library::Section;
use super::notation::Look;
use super::plan::{Content, Plan};
use super::signature::signature;
use crate::source::Sources;

pub(super) struct References<'a> {
    pub(super) plan: &'a Plan<'a>,
    /// In the order of the pages.
    pub(super) entries: Vec<Entry>,
    numbers: HashMap<Referent, usize>,
    /// Of each declared name, alias and meta-variable.
    names: HashMap<Span, Anchor>,
    /// Of each block, with its line.
    blocks: HashMap<Span, (Anchor, usize)>,
}

#[derive(Clone)]
pub(super) struct Anchor {
    pub(super) page: usize,
    pub(super) id: String,
}

/// Something that is declared.
pub(super) struct Entry {
    pub(super) name: Symbol,
    pub(super) aliases: Vec<Symbol>,
    pub(super) kind: NameKind,
    pub(super) anchor: Anchor,
    pub(super) signature: String,
    /// One for each block that has it, in the order of the pages.
    pub(super) uses: Vec<Use>,
}

pub(super) struct Use {
    pub(super) anchor: Anchor,
    /// What the block declares, or is a rule for.
    pub(super) subject: String,
    /// The library has none.
    pub(super) line: Option<usize>,
    /// Whether the block adds to the definition of the name.
    pub(super) is_rule: bool,
}

impl<'a> References<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, sources: &Sources) -> Self {
        let mut references = Self {
            plan,
            entries: Vec::new(),
            numbers: HashMap::new(),
            names: HashMap::new(),
            blocks: HashMap::new(),
        };
        let pages = || plan.pages.iter().map(|page| page.content).enumerate();
        for (page, content) in pages() {
            match content {
                Content::Document(document) => references.declare(page, document, sources),
                Content::Library(section) => references.declare_native(page, section),
                _ => {}
            }
        }
        for (_, content) in pages() {
            match content {
                Content::Document(document) => references.note_uses(document),
                Content::Library(section) => references.note_native_uses(section),
                _ => {}
            }
        }
        references
    }

    pub(super) fn entry(&self, referent: Referent) -> Option<&Entry> {
        Some(&self.entries[*self.numbers.get(&referent)?])
    }

    /// The `id` and the line of a block.
    pub(super) fn block(&self, block: &Block) -> (&str, usize) {
        (self.blocks.get(&block.span)).map_or(("", 0), |(anchor, line)| (&anchor.id, *line))
    }

    pub(super) fn address(&self, anchor: &Anchor) -> String {
        format!("{}#{}", self.plan.pages[anchor.page].file, anchor.id)
    }

    /// How to show a name that leads to `entry`.
    pub(super) fn link_to(&self, entry: &Entry) -> Look {
        Look {
            kind: Some(entry.kind),
            address: Some(self.address(&entry.anchor)),
            ..Look::default()
        }
    }

    pub(super) fn look(&self, occurrence: &Occurrence) -> Look {
        let target = match (occurrence.kind, occurrence.referent) {
            (NameKind::MetaVariable, _) => occurrence.family.and_then(|own| self.names.get(&own)),
            (_, Referent::Declared(span)) => self.names.get(&span),
            (_, referent) => self.entry(referent).map(|entry| &entry.anchor),
        };
        Look {
            kind: Some(occurrence.kind),
            address: target.map(|anchor| self.address(anchor)),
            id: (self.names.get(&occurrence.name.span)).map(|anchor| anchor.id.clone()),
            is_unknown: occurrence.referent == Referent::Unknown,
        }
    }

    fn declare(&mut self, page: usize, document: &Document, sources: &Sources) {
        let (file, mut ids) = (&document.file, Namer::default());
        for block in &file.blocks {
            let line = sources.position(block.span).0;
            let id = ids.name("L.", &line.to_string());
            self.blocks.insert(block.span, (Anchor { page, id }, line));
            for own in document.within(block.span) {
                let (name, kind, span) = (own.name.symbol, own.kind, own.name.span);
                if own.family != Some(span)
                    && (own.role != Role::Declaration || kind == NameKind::MetaVariable)
                {
                    continue;
                }
                let anchor = Anchor {
                    page,
                    id: ids.name(prefix(kind), &name.text()),
                };
                self.names.insert(span, anchor.clone());
                if own.referent == Referent::Declared(span) && kind != NameKind::MetaVariable {
                    let signature = signature(file, block, own);
                    self.add(own.referent, name, kind, anchor, signature);
                }
            }
        }
    }

    fn declare_native(&mut self, page: usize, section: &Section) {
        let mut ids = Namer::default();
        for &funcon in &section.funcons {
            let (name, kind) = (funcon.name(), NameKind::of(funcon));
            let anchor = Anchor {
                page,
                id: ids.name(prefix(kind), &name.text()),
            };
            let entry = self.add(
                Referent::Native(name),
                name,
                kind,
                anchor,
                funcon.signature().into(),
            );
            entry.aliases = funcon.aliases().into();
        }
    }

    fn add(
        &mut self,
        referent: Referent,
        name: Symbol,
        kind: NameKind,
        anchor: Anchor,
        signature: String,
    ) -> &mut Entry {
        let (aliases, uses) = (Vec::new(), Vec::new());
        self.numbers.insert(referent, self.entries.len());
        self.entries.push_mut(Entry {
            name,
            aliases,
            kind,
            anchor,
            signature,
            uses,
        })
    }

    fn entry_mut(&mut self, referent: Referent) -> Option<&mut Entry> {
        Some(&mut self.entries[*self.numbers.get(&referent)?])
    }

    fn note_uses(&mut self, document: &Document) {
        let file = &document.file;
        for block in file
            .blocks
            .iter()
            .filter(|own| own.kind == BlockKind::Declaration)
        {
            let (anchor, line) = self.blocks[&block.span].clone();
            let names = document.within(block.span).iter();
            let names =
                names.filter(|own| own.kind != NameKind::MetaVariable && own.role != Role::Quoted);
            let leads = |own: &&Occurrence| matches!(own.role, Role::Declaration | Role::RuleHead);
            let tokens = file.tokens_in(block.span).iter();
            let keyword = tokens
                .take_while(|own| own.class == TokenClass::Keyword)
                .last();
            let keyword = keyword.map_or("", |own| file.text_at(own.span));
            let mut subject = names
                .clone()
                .find(leads)
                .map_or(keyword, |own| file.text_at(own.name.span));
            for own in names {
                let is_production =
                    own.role == Role::Declaration && own.kind == NameKind::Nonterminal;
                if is_production {
                    subject = file.text_at(own.name.span);
                }
                let Some(entry) = self.entry_mut(own.referent) else {
                    continue;
                };
                let is_first = own.referent == Referent::Declared(own.name.span);
                match (keyword, own.role) {
                    ("Alias", Role::Declaration) if !entry.aliases.contains(&own.name.symbol) => {
                        entry.aliases.push(own.name.symbol);
                    }
                    ("Alias" | "Language", _) => {}
                    (_, Role::Declaration) if is_first || !is_production => {}
                    _ => entry.note(Use {
                        anchor: anchor.clone(),
                        subject: subject.into(),
                        line: Some(line),
                        is_rule: leads(&own),
                    }),
                }
            }
        }
    }

    fn note_native_uses(&mut self, section: &Section) {
        for &funcon in &section.funcons {
            let user = self.entry(Referent::Native(funcon.name()));
            let user = user.map(|entry| entry.anchor.clone());
            for name in section.used_by(funcon) {
                if let Some((entry, anchor)) =
                    self.entry_mut(Referent::Native(name)).zip(user.clone())
                {
                    let (subject, line, is_rule) = (funcon.name().to_string(), None, false);
                    entry.note(Use {
                        anchor,
                        subject,
                        line,
                        is_rule,
                    });
                }
            }
        }
    }
}

impl Entry {
    fn note(&mut self, new: Use) {
        let is_same = |last: &&mut Use| {
            (last.anchor.page, &last.anchor.id) == (new.anchor.page, &new.anchor.id)
        };
        match self.uses.last_mut().filter(is_same) {
            Some(last) => last.is_rule |= new.is_rule,
            None => self.uses.push(new),
        }
    }
}

/// What starts the `id` of a name, so that it stays the same when one of another kind is added.
fn prefix(kind: NameKind) -> &'static str {
    match kind {
        NameKind::Funcon | NameKind::Type | NameKind::Constructor => "",
        NameKind::Entity => "entity.",
        NameKind::SemanticFunction => "semantics.",
        NameKind::Nonterminal => "syntax.",
        NameKind::MetaVariable => "variable.",
    }
}
