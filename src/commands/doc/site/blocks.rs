//! The page of a `.cbs` file, one block after another.

use std::collections::{HashMap, HashSet};

use cbs::ast::{Block, BlockKind, Item, NameKind, Token, TokenClass};
use cbs::index::{Occurrence, Referent, Role};
use funcons::Span;

use super::documents::Document;
use super::headings::Label;
use super::html::escape;
use super::notation::{Look, Notation, written};
use super::plan::{Content, Page};
use super::prose::{self, Addresses};
use super::references::References;
use super::{typesetting, uses};

struct Writer<'a> {
    references: &'a References<'a>,
    page: &'a Page<'a>,
    document: &'a Document,
    /// A link may be defined in another comment than the one that has it.
    addresses: Addresses,
}

pub(super) fn page(references: &References, page: &Page, document: &Document) -> String {
    let file = &document.file;
    let comments = file
        .blocks
        .iter()
        .filter_map(|block| prose::inside(file.text_at(block.span)));
    let addresses = Addresses::defined_in(comments);
    let writer = Writer {
        references,
        page,
        document,
        addresses,
    };
    let (mut html, mut blocks) = (String::new(), file.blocks.iter().peekable());
    while let Some(block) = blocks.next() {
        let is_remark = |own: &Block| file.text_at(own.span).starts_with("//");
        // A remark goes with the declaration on its line, or with the remark above it.
        let mut span = block.span;
        while let Some(remark) = blocks.next_if(|next| {
            let gap = &file.text[span.end as usize..next.span.start as usize];
            is_remark(next) && (is_remark(block) || (writer.is_shown(block) && !gap.contains('\n')))
        }) {
            span.end = remark.span.end;
        }
        html += &match block.kind {
            BlockKind::Heading(_) => writer.heading(block),
            BlockKind::Comment => writer.comment(block, span),
            BlockKind::List => writer.list(block),
            _ if writer.is_shown(block) => writer.declaration(block, span),
            _ => continue,
        };
        html.push('\n');
    }
    html
}

impl Writer<'_> {
    fn items(&self, block: &Block) -> &[Item] {
        &self.document.file.items[block.items.clone()]
    }

    /// The language is named above the title.
    fn is_shown(&self, block: &Block) -> bool {
        block.kind == BlockKind::Declaration && !matches!(self.items(block), [Item::Language(_)])
    }

    fn look(&self, token: Token) -> Look {
        let occurrence = self.document.within(token.span).first();
        occurrence
            .map(|own| self.references.look(own))
            .unwrap_or_default()
    }

    fn heading(&self, block: &Block) -> String {
        let headings = &self.document.headings;
        let found = headings.binary_search_by_key(&block.span.start, |own| own.span.start);
        match found.map(|index| &headings[index]) {
            Ok(own) if own.rank > 1 => {
                let (rank, id, label) = (own.rank, &own.id, own.label.html());
                format!("<h{rank} id=\"{id}\"><a href=\"#{id}\">{label}</a></h{rank}>")
            }
            _ => String::new(),
        }
    }

    fn comment(&self, block: &Block, span: Span) -> String {
        let (file, (id, _)) = (&self.document.file, self.references.block(block));
        let Some(text) = prose::inside(file.text_at(span)) else {
            let lines = Vec::from_iter(file.text_at(span).lines().map(str::trim));
            let text = escape(&lines.join("\n"));
            return format!("<div class=\"cbs remark aside\" id=\"{id}\">{text}</div>");
        };
        // Markdown has moved the text, so its names are found by their spelling.
        let spelling = |text: &str, span: Span| {
            let (start, end) = (span.start as usize, span.end as usize);
            (text[start..end].to_owned(), text[end..].starts_with("[["))
        };
        let quoted = self.document.within(span).iter();
        let quoted = HashMap::<_, _>::from_iter(
            quoted.map(|own| (spelling(&file.text, own.name.span), own)),
        );
        let look = |code: &str, token: Token| {
            let occurrence = quoted.get(&spelling(code, token.span));
            occurrence
                .map(|own| self.references.look(own))
                .unwrap_or_default()
        };
        let html = prose::html(&text, &self.addresses, &look);
        format!("<div class=\"prose\" id=\"{id}\">{html}</div>")
    }

    /// A list in square brackets, with an entry for each name and its aliases.
    fn list(&self, block: &Block) -> String {
        let file = &self.document.file;
        let (mut html, mut keywords) = (String::from("<ul class=\"listed\">"), Vec::new());
        for &token in file.tokens_in(block.span) {
            let text = written(&file.text, token);
            html += &match token.class {
                TokenClass::Keyword => {
                    keywords.push(text);
                    continue;
                }
                TokenClass::Name => {
                    let (name, keyword) = (self.look(token).around(text), keywords.join(" "));
                    keywords.clear();
                    match keyword == "Alias" && html.contains("<li") {
                        true => format!(" <span class=\"alias\">or {name}</span>"),
                        false => format!("<li><span class=\"keyword\">{keyword}</span> {name}"),
                    }
                }
                TokenClass::Heading => format!("<li class=\"chapter\">{}", self.chapter(text)),
                TokenClass::Comment => format!("<li class=\"remark\">{}", escape(text)),
                _ => continue,
            };
        }
        html + "</ul>"
    }

    /// A heading in a list, which leads to the one of its part with that number or those words.
    fn chapter(&self, line: &str) -> String {
        let (label, plan) = (Label::of(line), self.references.plan);
        let pages = plan
            .part_of(self.page)
            .map_or(0..0, |part| part.pages.clone());
        let address = plan.pages[pages].iter().find_map(|page| {
            let Content::Document(document) = page.content else {
                return None;
            };
            let heading = document.headings.iter().find(|own| match &*label.number {
                "" => own.label.words == label.words,
                number => own.label.number == number,
            })?;
            Some(format!("{}#{}", page.file, heading.id))
        });
        address.map_or(label.html(), |own| {
            format!("<a href=\"{own}\">{}</a>", label.html())
        })
    }

    fn declaration(&self, block: &Block, span: Span) -> String {
        let (file, items) = (&self.document.file, self.items(block));
        let tokens = file.tokens_in(span);
        let count = tokens
            .iter()
            .take_while(|own| own.class == TokenClass::Keyword)
            .count();
        let (keywords, mut tokens) = tokens.split_at(count);
        let keywords = Vec::from_iter(keywords.iter().map(|own| file.text_at(own.span)));
        let unmarked;
        if let [Item::Disambiguation(sdf)] = items {
            let is_end =
                |own: &Token| own.span.end == sdf.span.start || own.span.start == sdf.span.end;
            let is_kept = |own: &Token| !(is_end(own) && own.class == TokenClass::Comment);
            unmarked = Vec::from_iter(tokens.iter().copied().filter(is_kept));
            tokens = &unmarked;
        }
        let notation = &Notation {
            text: &file.text,
            look: &|token| self.look(token),
            has_states: matches!(
                items,
                [Item::Rule(_) | Item::Entity(..) | Item::Assertion(_)]
            ),
        };
        let body = match items {
            [Item::Rule(rule)] => typesetting::rule(notation, tokens, rule),
            [Item::Production(_), ..] => {
                typesetting::grammar(notation, tokens, &file.spans[block.items.clone()])
            }
            _ => typesetting::lines(notation, tokens),
        };
        let names = self.document.within(block.span).iter();
        let declared =
            names.filter(|own| own.role == Role::Declaration && own.kind != NameKind::MetaVariable);
        let has_several = declared
            .clone()
            .map(|own| own.name.symbol)
            .collect::<HashSet<_>>()
            .len()
            > 1;
        let entry = |own: &Occurrence| self.references.entry(Referent::Declared(own.name.span));
        let uses = uses::html(
            self.references,
            &Vec::from_iter(declared.filter_map(entry)),
            has_several,
        );
        let (id, line) = self.references.block(block);
        let line = format!("<a class=\"line\" href=\"#{id}\" title=\"Line {line}\">{line}</a>");
        typesetting::block(&keywords.join(" "), Some(id), &body, &(line + &uses))
    }
}
