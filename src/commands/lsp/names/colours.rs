//! Semantic highlighting.

use cbs::ast::{NameKind, Token, TokenClass};
use cbs::index::{Referent, Role};
use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier as Modifier, SemanticTokenType as Type,
    SemanticTokens, SemanticTokensLegend,
};

use super::Names;

const TYPES: [Type; 13] = [
    Type::KEYWORD,
    Type::FUNCTION,
    Type::TYPE,
    Type::ENUM_MEMBER,
    Type::PROPERTY,
    Type::METHOD,
    Type::CLASS,
    Type::VARIABLE,
    Type::STRING,
    Type::NUMBER,
    Type::OPERATOR,
    Type::NAMESPACE,
    Type::COMMENT,
];

pub(in crate::commands::lsp) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.into(),
        token_modifiers: vec![Modifier::DECLARATION, Modifier::DEFAULT_LIBRARY],
    }
}

/// The type of a token, and a bit for each modifier of the legend.
fn colour(names: &Names, token: &Token) -> Option<(Type, u32)> {
    let mention = names
        .at(token.span.start)
        .filter(|it| it.span == token.span);
    let ty = match token.class {
        TokenClass::Keyword => Type::KEYWORD,
        TokenClass::Name => match mention.filter(|it| it.referent != Referent::Unknown)?.kind {
            NameKind::Funcon => Type::FUNCTION,
            NameKind::Type => Type::TYPE,
            NameKind::Constructor => Type::ENUM_MEMBER,
            NameKind::Entity => Type::PROPERTY,
            NameKind::SemanticFunction => Type::METHOD,
            NameKind::Nonterminal => Type::CLASS,
            NameKind::MetaVariable => Type::VARIABLE,
        },
        TokenClass::Variable => Type::VARIABLE,
        TokenClass::Text => Type::STRING,
        TokenClass::Number => Type::NUMBER,
        TokenClass::Mark
            if ["(", ")", "[", "]", "{", "}", ","].contains(&names.file.slice(token.span)) =>
        {
            return None;
        }
        TokenClass::Mark | TokenClass::Bar => Type::OPERATOR,
        TokenClass::Heading => Type::NAMESPACE,
        TokenClass::Comment => Type::COMMENT,
        TokenClass::Invalid => return None,
    };
    let modifiers = mention.map_or(0, |it| {
        u32::from(it.role == Role::Declaration)
            | u32::from(matches!(it.referent, Referent::Native(_))) << 1
    });
    Some((ty, modifiers))
}

/// Those of the whole file, or of the lines of a range. A token of several lines is cut at each.
pub(in crate::commands::lsp) fn tokens(names: &Names, range: Option<Range>) -> SemanticTokens {
    let (file, mut data) = (&names.file, Vec::new());
    let mut previous = Position::default();
    for token in names.tokens().iter() {
        let Some((ty, token_modifiers_bitset)) = colour(names, token) else {
            continue;
        };
        let mut start = token.span.start;
        for piece in file.slice(token.span).split('\n') {
            let here = file.position(start);
            start += piece.len() as u32 + 1;
            if piece.is_empty()
                || range.is_some_and(|it| !(it.start.line..=it.end.line).contains(&here.line))
            {
                continue;
            }
            let margin = if here.line == previous.line {
                previous.character
            } else {
                0
            };
            data.push(SemanticToken {
                delta_line: here.line - previous.line,
                delta_start: here.character - margin,
                length: file.encoding.measure(piece),
                token_type: TYPES.iter().position(|own| *own == ty).unwrap_or(0) as u32,
                token_modifiers_bitset,
            });
            previous = here;
        }
    }
    SemanticTokens {
        result_id: None,
        data,
    }
}
