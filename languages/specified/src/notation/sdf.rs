//! The sections of SDF3 in the comment after `Syntax SDF` or `Lexis SDF`.

use cbs::ast::Excerpt;
use funcons::Span;
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Read};
use super::productions::{choice, unnamed_sort};
use super::sdf_symbols::{QUOTE, at_attributes, at_class, at_symbol, class, symbol};
use crate::characters::Class;
use crate::finding::{Finding, FindingKind};
use crate::grammar::{
    Associativity, Form, Grammar, Kind, LAYOUT, Preference, Priority, Production, ProductionId,
    Relations, SymbolId,
};

/// Reads the SDF of one grammar, once that has all its productions.
#[derive(Default)]
pub(crate) struct Disambiguation {
    pub(crate) relations: Relations,
    pub(crate) findings: Vec<Finding>,
    /// The productions that are named but do not exist. A chain of priorities goes on through them.
    strays: FxHashMap<String, ProductionId>,
}

struct Reader<'a> {
    found: &'a mut Disambiguation,
    grammar: &'a mut Grammar,
    cursor: Cursor<'a>,
}

impl Disambiguation {
    /// After a mistake in the notation, the rest of the comment is left out.
    pub(crate) fn read(&mut self, grammar: &mut Grammar, comment: &Excerpt) {
        let cursor = Cursor::new(comment);
        let read = Reader {
            found: self,
            grammar,
            cursor,
        }
        .sections();
        self.findings.extend(read.err());
    }
}

fn associativity(word: &str) -> Option<Associativity> {
    match word {
        "left" | "assoc" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "non-assoc" | "non-nested" => Some(Associativity::Neither),
        _ => None,
    }
}

impl Reader<'_> {
    fn sections(&mut self) -> Read<()> {
        while !self.cursor.rest().is_empty() {
            let is_lexical = !self.cursor.eat("context-free");
            self.cursor.eat("lexical");
            let unknown = self
                .cursor
                .expected("a section such as `context-free priorities`, or CBS between `` and ``");
            let entry = match self.cursor.word() {
                Some("syntax") if is_lexical => |own: &mut Self| own.production(true),
                Some("syntax") => |own: &mut Self| own.production(false),
                Some("restrictions") => Self::restriction,
                Some("priorities") => Self::chain,
                Some("sorts" | "start-symbols") => |own: &mut Self| own.symbol().map(drop),
                Some("template") if self.cursor.eat("options") => {
                    while self.template_option()? {}
                    continue;
                }
                _ => return Err(unknown),
            };
            while at_symbol(&self.cursor) {
                entry(self)?;
            }
        }
        Ok(())
    }

    fn symbol(&mut self) -> Read<Form> {
        symbol(self.grammar, &mut self.cursor)
    }

    /// A sort or a literal, as the subject of a production or a restriction.
    fn subject(&mut self) -> Read<SymbolId> {
        let other = self.cursor.expected("a sort or a literal");
        match self.symbol()? {
            Form::Symbol(subject) => Ok(subject),
            _ => Err(other),
        }
    }

    /// Whether a whole production of CBS is quoted next, and not only a sort.
    fn at_quoted_production(&self) -> bool {
        let mut after = self.cursor.clone();
        after.eat(QUOTE) && !(after.word().is_some() && after.at(QUOTE))
    }

    /// Whether a production in the notation of SDF starts here.
    fn at_definition(&self) -> bool {
        let mut after = self.cursor.clone();
        after.eat(QUOTE);
        let is_named = after.word().is_some();
        after.eat(QUOTE);
        if after.eat(".") {
            after.word();
        }
        is_named && after.at("=")
    }

    /// `sort ::= form` between quotes, or the bare form that a semantic function takes.
    fn quoted_production(&mut self) -> Read<(SymbolId, Form, Span)> {
        self.cursor.expect(QUOTE)?;
        let (start, mut after) = (self.cursor.offset(), self.cursor.clone());
        let name = after.word().map(|name| (name, after.since(start)));
        let name = name.filter(|_| after.eat("::="));
        if name.is_some() {
            self.cursor = after;
        }
        let form = choice(self.grammar, &mut self.cursor)?;
        let span = self.cursor.since(start);
        let sort = match name {
            Some((name, span)) => self.grammar.symbol(name, Kind::Sort, span),
            None => unnamed_sort(self.grammar, &form, span),
        };
        self.cursor.expect(QUOTE).map(|()| (sort, form, span))
    }

    fn existing(&mut self, sort: SymbolId, form: Form, span: Span) -> ProductionId {
        let grammar = &mut *self.grammar;
        if let Some(known) = grammar.find(sort, &form) {
            return known;
        }
        let stray = (grammar.productions).alloc(Production::new(sort, form, span, true));
        let written = grammar.show(stray);
        let own = Vec::from_iter(grammar[sort].productions.iter().map(|&id| grammar.show(id)));
        let message = format!("the grammar has no production `{written}`");
        let kind = FindingKind::UnknownProduction;
        let finding =
            Finding::new(kind, &written, span, message).suggest(own.iter().map(String::as_str));
        self.found.findings.push(finding);
        *self.found.strays.entry(written).or_insert(stray)
    }

    fn production(&mut self, is_lexical: bool) -> Read<()> {
        let (start, is_quoted) = (self.cursor.offset(), self.at_quoted_production());
        let (sort, form, span) = if is_quoted {
            self.quoted_production()?
        } else {
            if !self.at_definition() {
                return Err(self.cursor.expected("a production"));
            }
            let (sort, mut parts) = (self.subject()?, Vec::new());
            if self.cursor.eat(".") {
                self.cursor.word();
            }
            self.cursor.expect("=")?;
            while at_symbol(&self.cursor) && !self.at_definition() && !self.at_next_production() {
                parts.push(self.symbol()?);
            }
            (sort, Form::sequence(parts), self.cursor.since(start))
        };
        let attributes = self.attributes()?;
        if attributes.iter().any(|(word, _)| word == "reject") {
            self.grammar[sort].rejections.push(form);
            return Ok(());
        }
        let production = match is_quoted {
            true => self.existing(sort, form, span),
            false => {
                let is_lexical = is_lexical || self.grammar[sort].name == LAYOUT;
                self.grammar
                    .add(Production::new(sort, form, span, is_lexical))
            }
        };
        self.attribute(production, attributes);
        Ok(())
    }

    /// Whether the quotation that comes next has `::=`, and so is no symbol of this production.
    fn at_next_production(&self) -> bool {
        let mut after = self.cursor.clone();
        after.eat(QUOTE) && after.word().is_some() && after.at("::=")
    }

    fn attributes(&mut self) -> Read<Vec<(String, Span)>> {
        let mut words = Vec::new();
        let mut has_more = at_attributes(&self.cursor) && self.cursor.eat("{");
        while has_more {
            let start = self.cursor.offset();
            let word = self
                .cursor
                .word()
                .ok_or_else(|| self.cursor.expected("an attribute"))?;
            words.push((word.into(), self.cursor.since(start)));
            if self.cursor.eat("(") {
                self.cursor.literal()?;
                self.cursor.expect(")")?;
            }
            has_more = self.cursor.eat(",") || self.cursor.expect("}").map(|()| false)?;
        }
        Ok(words)
    }

    fn attribute(&mut self, production: ProductionId, attributes: Vec<(String, Span)>) {
        for (word, span) in attributes {
            let own = &mut self.grammar[production];
            match (&*word, associativity(&word)) {
                (_, Some(kind)) => {
                    let pairs = &mut self.found.relations.associativity;
                    pairs.insert((production, production), kind);
                }
                ("prefer", _) => own.preference = Preference::Prefer,
                ("avoid", _) => own.preference = Preference::Avoid,
                ("longest-match", _) => own.is_longest_match = true,
                // These only shape the trees of other tools.
                ("bracket" | "cons", _) => {}
                _ => {
                    let message = format!("the attribute `{word}` is not supported");
                    self.found.findings.push(Finding::malformed(message, span));
                }
            }
        }
    }

    fn restriction(&mut self) -> Read<()> {
        let mut subjects = Vec::new();
        while !self.cursor.eat("-/-") {
            if !at_symbol(&self.cursor) {
                return Err(self.cursor.expected("`-/-`"));
            }
            // Layout is always read to its end, so `LAYOUT?` needs no restriction.
            match self.cursor.eat("LAYOUT?") {
                true => {}
                false => subjects.push(self.subject()?),
            }
        }
        self.restrict(&subjects)
    }

    /// Reads what follows `-/-`.
    fn restrict(&mut self, subjects: &[SymbolId]) -> Read<()> {
        loop {
            let mut classes: Vec<Class> = vec![class(&mut self.cursor)?];
            while self.cursor.eat(".") {
                classes.push(class(&mut self.cursor)?);
            }
            for &subject in subjects {
                self.grammar[subject].restrictions.push(classes.clone());
            }
            if !self.cursor.eat("|") && !at_class(&self.cursor) {
                return Ok(());
            }
        }
    }

    /// Reads `keyword -/- …` or `sort = keyword {reject}`, if one comes next.
    fn template_option(&mut self) -> Read<bool> {
        let grammar = &*self.grammar;
        let in_syntax = grammar.productions.values().filter(|own| !own.is_lexical);
        let symbols = in_syntax.flat_map(|production| production.form.symbols());
        let mut words = Vec::from_iter(symbols.filter(|&symbol| grammar[symbol].is_word()));
        words.sort_unstable();
        words.dedup();
        if self.cursor.eat("keyword") {
            self.cursor.expect("-/-")?;
            self.restrict(&words)?;
        } else if self.at_definition() {
            let sort = self.subject()?;
            for mark in ["=", "keyword", "{", "reject", "}"] {
                self.cursor.expect(mark)?;
            }
            (self.grammar[sort].rejections).extend(words.into_iter().map(Form::Symbol));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn chain(&mut self) -> Read<()> {
        let mut higher = self.group()?;
        while self.cursor.at("<") || self.cursor.at(".") || self.cursor.at(">") {
            let indices = self.indices()?;
            let is_transitive = !self.cursor.eat(".");
            self.cursor.expect(">")?;
            let lower = self.group()?;
            for &higher in &higher {
                (self.found.relations.priorities).extend(lower.iter().map(|&lower| Priority {
                    higher,
                    lower,
                    indices: indices.clone(),
                    is_transitive,
                }));
            }
            higher = lower;
        }
        self.cursor.eat(",");
        Ok(())
    }

    /// `<0, 2>`, or nothing.
    fn indices(&mut self) -> Read<Vec<usize>> {
        let mut indices = Vec::new();
        let mut has_more = self.cursor.eat("<");
        while has_more {
            let digits = self
                .cursor
                .rest()
                .bytes()
                .take_while(u8::is_ascii_digit)
                .count();
            let other = self.cursor.expected("the number of a symbol, from 0");
            indices.push(self.cursor.advance(digits).parse().map_err(|_| other)?);
            has_more = self.cursor.eat(",") || self.cursor.expect(">").map(|()| false)?;
        }
        Ok(indices)
    }

    fn group(&mut self) -> Read<Vec<ProductionId>> {
        if !self.cursor.eat("{") {
            return Ok(vec![self.member()?]);
        }
        let kind = self.cursor.peek_word().and_then(associativity);
        if kind.is_some() {
            self.cursor.word();
            self.cursor.expect(":")?;
        }
        let mut members = Vec::new();
        while !self.cursor.eat("}") {
            members.push(self.member()?);
            self.cursor.eat(",");
        }
        for &first in &members {
            for (&second, kind) in members.iter().zip(kind.into_iter().cycle()) {
                // A production's own attribute says how it associates with itself.
                let pairs = &mut self.found.relations.associativity;
                pairs.entry((first, second)).or_insert(kind);
            }
        }
        Ok(members)
    }

    fn member(&mut self) -> Read<ProductionId> {
        if !self.cursor.at(QUOTE) {
            return Err(self.cursor.expected("a production between `` and ``"));
        }
        let (sort, form, span) = self.quoted_production()?;
        let production = self.existing(sort, form, span);
        let attributes = self.attributes()?;
        self.attribute(production, attributes);
        Ok(production)
    }
}
