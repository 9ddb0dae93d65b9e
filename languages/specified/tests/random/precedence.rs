//! An operator-precedence parser, which shifts wherever nothing is declared.
//!
//! Between two unrelated infix operators it goes both ways, so it can give several terms. An `else`
//! belongs to the nearest `if` that has none, and the two enclose what is between them.

use std::cmp::Ordering;

use crate::tables::{Associativity, Fixity, Table, Token};

/// An operator that lacks only its last operand.
type Pending = (usize, Vec<String>);

/// Every term that the tokens can mean.
pub fn terms(table: &Table, tokens: &[Token]) -> Vec<String> {
    before_operand(table, Vec::new(), tokens)
}

/// Whether an `else` could go to another `if`, while the priorities end an `if` at some operator.
/// Then the longest match for one of the two is not the longest for the other.
pub fn is_else_contested(table: &Table, tokens: &[Token]) -> bool {
    let dangles = |start: usize| {
        let (first, rest) = (tokens[start], &tokens[start + 1..]);
        matches!(first, Token::If(_)) && own_else(rest).is_none() && rest.contains(&Token::Else)
    };
    let conditionals = [Fixity::If, Fixity::IfElse].map(|fixity| table.position(fixity));
    let ends_an_if = |token: &Token| match *token {
        Token::Operator(next) if table.operators[next].fixity != Fixity::Prefix => {
            (conditionals.iter().flatten()).any(|&own| actions(table, own, next) != (false, true))
        }
        _ => false,
    };
    (0..tokens.len()).any(dangles) && tokens.iter().any(ends_an_if)
}

fn digit(digit: usize) -> String {
    format!("\"{digit}\"")
}

fn reduce((operator, mut operands): Pending, last: String) -> String {
    operands.push(last);
    format!("op{operator}({})", operands.join(", "))
}

/// Where the `else` is for an `if` that these tokens follow.
fn own_else(tokens: &[Token]) -> Option<usize> {
    let mut open = 1;
    tokens.iter().position(|token| {
        open += i32::from(matches!(token, Token::If(_))) - i32::from(*token == Token::Else);
        open == 0
    })
}

fn before_operand(table: &Table, stack: Vec<Pending>, tokens: &[Token]) -> Vec<String> {
    let rest = &tokens[1..];
    let shift = |pending, rest| before_operand(table, [&stack[..], &[pending]].concat(), rest);
    let position = |fixity| table.position(fixity).unwrap();
    match (tokens[0], own_else(rest)) {
        (Token::Digit(own), _) => after_operand(table, stack, digit(own), rest),
        (Token::Operator(prefix), _) => shift((prefix, Vec::new()), rest),
        (Token::If(own), None) => shift((position(Fixity::If), vec![digit(own)]), rest),
        (Token::If(own), Some(end)) => (terms(table, &rest[..end]).into_iter())
            .map(|branch| (position(Fixity::IfElse), vec![digit(own), branch]))
            .flat_map(|pending| shift(pending, &rest[end + 1..]))
            .collect(),
        (Token::Else, _) => unreachable!("an operand comes before it"),
    }
}

fn after_operand(
    table: &Table,
    mut stack: Vec<Pending>,
    operand: String,
    tokens: &[Token],
) -> Vec<String> {
    let [Token::Operator(next), ref rest @ ..] = *tokens else {
        return vec![
            stack
                .into_iter()
                .rfold(operand, |last, pending| reduce(pending, last)),
        ];
    };
    let (reduces, shifts) = (stack.last()).map_or((false, true), |top| actions(table, top.0, next));
    let mut terms = Vec::new();
    if reduces {
        let mut stack = stack.clone();
        let operand = reduce(stack.pop().unwrap(), operand.clone());
        terms = after_operand(table, stack, operand, tokens);
    }
    if shifts && table.operators[next].fixity == Fixity::Postfix {
        let operand = reduce((next, Vec::new()), operand);
        terms.extend(after_operand(table, stack, operand, rest));
    } else if shifts {
        stack.push((next, vec![operand]));
        terms.extend(before_operand(table, stack, rest));
    }
    terms
}

/// Whether the operator before an operand may take it, and whether the one after it may.
fn actions(table: &Table, before: usize, after: usize) -> (bool, bool) {
    let [first, second] = [before, after].map(|position| &table.operators[position]);
    let of_group = match (first.level.zip(second.level)).map(|(own, other)| (own.cmp(&other), own))
    {
        Some((Ordering::Less, _)) => return (true, false),
        Some((Ordering::Greater, _)) => return (false, true),
        Some((Ordering::Equal, level)) => table.levels[level],
        None => None,
    };
    match first.associativity.filter(|_| before == after).or(of_group) {
        Some(Associativity::Left) => (true, false),
        Some(Associativity::Right) => (false, true),
        Some(Associativity::Neither) => (false, false),
        None => ([first.fixity, second.fixity] == [Fixity::Infix; 2], true),
    }
}
