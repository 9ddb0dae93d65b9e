//! What may stand between tokens. Whatever the grammar itself needs as a token is not layout.

use super::{Form, Grammar, LAYOUT, SymbolId, token_of};
use crate::characters::bucket;

#[derive(Default)]
pub(crate) struct Layout {
    /// The grammar's own comments, in place of the usual ones.
    pub(crate) own: Option<SymbolId>,
    /// Whether `//` and `/* */` are comments.
    pub(crate) has_line_comments: bool,
    pub(crate) has_block_comments: bool,
    /// The literals that start a comment which has to be closed.
    pub(crate) openers: Vec<String>,
    /// The buckets of the white space that is a token, as a line feed is in some languages.
    significant: u128,
}

impl Layout {
    /// `initial` gives the symbols that a token can start with.
    pub(super) fn new(grammar: &Grammar, initial: impl Fn(SymbolId) -> Vec<SymbolId>) -> Self {
        let white_space = (" \t\n\r\x0b\x0c".chars()).fold(0, |bits, c| bits | 1_u128 << bucket(c));
        let is_blank = |symbol: SymbolId| grammar[symbol].initials & !white_space == 0;
        let own = grammar.named(LAYOUT).filter(|&layout| !is_blank(layout));

        let nexts = grammar.states.values().map(|state| state.next);
        let nexts = nexts.fold(Default::default(), |all, next| {
            grammar.sets.union(all, next)
        });
        let after_layout =
            (grammar.sets).members(grammar.sets.intersection(nexts, grammar.lookaheads[1]));
        // A space stays layout: a grammar that has one here more likely lacks a `_`.
        let blanks = after_layout
            .into_iter()
            .filter_map(token_of)
            .filter(|&token| is_blank(token) && grammar[token].initials >> bucket(' ') & 1 == 0);

        let is_comment = |opener: &str| {
            let mut operators = grammar.productions.values().flat_map(|own| match own.form {
                Form::Symbol(whole) if own.is_lexical => vec![whole],
                _ if own.start.is_some() => own.form.symbols(),
                _ => Vec::new(),
            });
            own.is_none()
                && !operators.any(|symbol| {
                    grammar[symbol]
                        .literal()
                        .is_some_and(|text| text.starts_with(opener))
                })
        };
        let openers = own
            .into_iter()
            .flat_map(initial)
            .filter(|&symbol| !is_blank(symbol));
        let openers = openers.filter_map(|symbol| grammar[symbol].literal());
        Self {
            own,
            has_line_comments: is_comment("//"),
            has_block_comments: is_comment("/*"),
            openers: (openers
                .chain(is_comment("/*").then_some("/*"))
                .map(String::from))
            .collect(),
            significant: blanks.fold(0, |bits, token| bits | grammar[token].initials),
        }
    }

    pub(crate) fn is_space(&self, character: char) -> bool {
        character.is_whitespace() && self.significant >> bucket(character) & 1 == 0
    }
}
