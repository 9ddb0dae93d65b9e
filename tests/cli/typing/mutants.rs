//! Makes one small change to the tokens of a program, of a kind that tends to leave its syntax whole.

use std::ops::Range;

use super::library;
use super::tokens::{Kind, Token, tokens};
use crate::generated::generator::Generator;

const LITERALS: [&str; 10] = [
    "0", "1.5", "'c'", "\"s\"", "true", "()", "[]", "None", "[||]", "`A",
];
const OPERATORS: &str = "+ +. - * *. ^ @ :: = < == && || := |> @@ mod";
const TYPES: &str = "int bool string float char unit exn 'a 'b _";
const CONTAINERS: &str = "list option array ref";
const CONVERSIONS: [&str; 9] = ["%d", "%s", "%f", "%c", "%b", "%a", "%t", "%*d", "%%"];

/// The text to take out, and what to put in its place.
type Edit = (Range<usize>, String);
/// Gives nothing if it does not apply at the chosen token.
type Mutation = fn(&mut Site) -> Option<Edit>;

/// Each mutation with its weight.
const MUTATIONS: [(usize, Mutation); 17] = [
    (5, replace_name),
    (2, replace_library_name),
    (3, replace_constructor),
    (1, replace_tag),
    (2, replace_field),
    (3, replace_literal),
    (1, replace_conversion),
    (2, replace_operator),
    (3, replace_type),
    (2, drop_argument),
    (2, swap_arguments),
    (1, duplicate_argument),
    (2, wrap_argument),
    (1, make_expansive),
    (1, drop_annotation),
    (2, exchange_reserved),
    (1, drop_keyword),
];

/// A description of the change, and the changed program.
pub fn mutate(source: &str, random: &mut Generator) -> Option<(String, String)> {
    let tokens = tokens(source);
    let weighted = MUTATIONS.map(|(weight, mutation)| vec![mutation; weight]);
    let mutation = random.pick(&weighted.concat());
    let (range, new) = (0..4 * tokens.len()).find_map(|_| {
        let index = random.below(tokens.len());
        let edit = mutation(&mut Site {
            source,
            tokens: &tokens,
            index,
            random,
        });
        edit.filter(|(range, new)| source[range.clone()] != *new)
    })?;
    let (before, after) = (&source[..range.start], &source[range.end..]);
    let (line, old) = (before.matches('\n').count() + 1, &source[range]);
    let change = format!("line {line}: {old:?} became {new:?}");
    Some((change, format!("{before} {new} {after}")))
}

/// A token of a program.
struct Site<'a> {
    source: &'a str,
    tokens: &'a [Token<'a>],
    index: usize,
    random: &'a mut Generator,
}

fn replace_name(site: &mut Site) -> Option<Edit> {
    let is_variable = |site: &Site, index: usize| {
        site.tokens[index].kind == Kind::Name
            && !site.follows(index, ". let rec and type")
            && !site.tokens[index].is_in(TYPES)
    };
    site.replace_by_peer(is_variable, 30)
}

fn replace_library_name(site: &mut Site) -> Option<Edit> {
    let module = match site.follows(site.index, ".") {
        true => site.tokens[site.index.checked_sub(2)?].text,
        false => "Stdlib",
    };
    let values = library::VALUES.iter();
    let values = values.filter(|value| value.is_in_4_13 && value.module == module);
    let names = Vec::from_iter(values.map(|value| value.name.as_str()));
    names.contains(&site.token().text).then_some(())?;
    site.replace_by_one_of(&names)
}

fn replace_constructor(site: &mut Site) -> Option<Edit> {
    let is_constructor = |site: &Site, index: usize| {
        site.tokens[index].kind == Kind::Capitalised && !site.precedes(index, ".")
    };
    site.replace_by_peer(is_constructor, usize::MAX)
}

fn replace_tag(site: &mut Site) -> Option<Edit> {
    let is_tag = |site: &Site, index: usize| site.tokens[index].kind == Kind::Tag;
    site.replace_by_peer(is_tag, usize::MAX)
}

fn replace_field(site: &mut Site) -> Option<Edit> {
    let is_field = |site: &Site, index: usize| {
        let is_selected = site.follows(index, ".")
            && index > 1
            && site.tokens[index - 2].kind != Kind::Capitalised;
        let is_listed = site.follows(index, "{ ; with mutable") && site.precedes(index, "= : }");
        site.tokens[index].kind == Kind::Name && (is_selected || is_listed)
    };
    site.replace_by_peer(is_field, usize::MAX)
}

fn replace_literal(site: &mut Site) -> Option<Edit> {
    (site.token().kind == Kind::Literal).then_some(())?;
    site.replace_by_one_of(&LITERALS)
}

fn replace_conversion(site: &mut Site) -> Option<Edit> {
    let text = site.token().text;
    let starts = Vec::from_iter(text.match_indices('%').map(|(start, _)| start));
    (text.starts_with('"') && !starts.is_empty()).then_some(())?;
    let (before, rest) = text.split_at(site.random.pick(&starts));
    let (_, after) = rest.split_once(|c: char| c.is_ascii_alphabetic())?;
    let conversion = site.random.pick(&CONVERSIONS);
    site.replace(&format!("{before}{conversion}{after}"))
}

/// Leaves `=` alone, and `*` before a type, since most of those are punctuation.
fn replace_operator(site: &mut Site) -> Option<Edit> {
    let token = site.token();
    let is_product = token.text == "*" && site.is_type(site.index + 1);
    let is_infix = !token.is_in("= !") && !site.follows(site.index, "[ let and");
    (token.kind == Kind::Operator && is_infix && !is_product).then_some(())?;
    site.replace_by_one_of(&Vec::from_iter(OPERATORS.split(' ')))
}

fn replace_type(site: &mut Site) -> Option<Edit> {
    let token = site.token();
    site.is_type(site.index).then_some(())?;
    match site.random.below(4) {
        0 => site.replace_by_peer(|site, index| site.is_type(index), usize::MAX),
        _ if token.is_in(CONTAINERS) => {
            site.replace_by_one_of(&Vec::from_iter(CONTAINERS.split(' ')))
        }
        1 => site.replace(&format!("{} list", token.text)),
        _ => site.replace_by_one_of(&Vec::from_iter(TYPES.split(' '))),
    }
}

fn drop_argument(site: &mut Site) -> Option<Edit> {
    Some((site.argument(site.index)?.0, String::new()))
}

fn swap_arguments(site: &mut Site) -> Option<Edit> {
    let (first, next) = site.argument(site.index)?;
    let (second, _) = site.argument(next)?;
    let whole = first.start..second.end;
    let [first, gap, second] = [first.clone(), first.end..second.start, second];
    let parts = [second, gap, first].map(|part| &site.source[part]);
    Some((whole, parts.join(" ")))
}

fn duplicate_argument(site: &mut Site) -> Option<Edit> {
    site.rewrite_argument(&["# #"])
}

fn wrap_argument(site: &mut Site) -> Option<Edit> {
    site.rewrite_argument(&[
        "[#]", "(Some #)", "(#, #)", "(lazy #)", "(ref #)", "(# ())", "(# : 'a)", "(`A #)",
    ])
}

/// Keeps the type of a value, but not its right to be generalised.
fn make_expansive(site: &mut Site) -> Option<Edit> {
    let is_value = site.token().is_in("fun function") && site.follows(site.index, "=");
    is_value.then_some(())?;
    site.replace(&format!("Fun.id @@ {}", site.token().text))
}

/// `(x : t)` becomes `(x)`.
fn drop_annotation(site: &mut Site) -> Option<Edit> {
    (site.token().text == "(").then_some(())?;
    let (mut index, end) = (site.index + 1, site.closing(site.index)?);
    while index < end && site.tokens[index].text != ":" {
        index = site.closing(index).unwrap_or(index) + 1;
    }
    (index < end).then(|| (site.tokens[index].start..site.tokens[end].start, "".into()))
}

fn exchange_reserved(site: &mut Site) -> Option<Edit> {
    site.replace(match site.token().text {
        ";" => ",",
        "," => ";",
        "<-" => ":=",
        ":=" => "=",
        "match" => "try",
        "try" => "match",
        "let" if !site.precedes(site.index, "rec open exception ( * +") => "let rec",
        "[" if site.precedes(site.index, "`A `B `C") => "[>",
        _ => return None,
    })
}

fn drop_keyword(site: &mut Site) -> Option<Edit> {
    let droppable = "rec nonrec mutable lazy assert !";
    site.token().is_in(droppable).then_some(())?;
    site.replace("")
}

impl<'a> Site<'a> {
    fn token(&self) -> Token<'a> {
        self.tokens[self.index]
    }

    fn follows(&self, index: usize, words: &str) -> bool {
        index > 0 && self.tokens[index - 1].is_in(words)
    }

    fn precedes(&self, index: usize, words: &str) -> bool {
        let next = self.tokens.get(index + 1);
        next.is_some_and(|token| token.is_in(words))
    }

    /// A guess, from the token and the one before it.
    fn is_type(&self, index: usize) -> bool {
        self.tokens
            .get(index)
            .is_some_and(|token| match token.kind {
                Kind::TypeVariable => true,
                Kind::Name if token.is_in(CONTAINERS) => index > 0 && self.is_type(index - 1),
                Kind::Name => token.is_in(TYPES) || self.follows(index, ": of"),
                _ => false,
            })
    }

    /// The index of the bracket that closes the one at `start`.
    fn closing(&self, start: usize) -> Option<usize> {
        let mut depth = 0;
        self.tokens[start].is_in("( [ [| {").then_some(())?;
        (start..self.tokens.len()).find(|&index| {
            depth += i32::from(self.tokens[index].is_in("( [ [| {"));
            depth -= i32::from(self.tokens[index].is_in(") ] |] }"));
            depth == 0
        })
    }

    /// The text of the argument or parameter that starts at a token, and the index after it.
    fn argument(&self, start: usize) -> Option<(Range<usize>, usize)> {
        let is_word = |token: &Token| {
            !matches!(
                token.kind,
                Kind::Operator | Kind::Reserved | Kind::TypeVariable
            )
        };
        let (before, first) = (self.tokens[start.checked_sub(1)?], self.tokens.get(start)?);
        (is_word(&before) || before.is_in(") ] |] }")).then_some(())?;
        let mut last = match is_word(first) {
            true => start,
            false => self.closing(start)?,
        };
        while self.precedes(last, ".") && last + 2 < self.tokens.len() {
            last = self.closing(last + 2).unwrap_or(last + 2);
        }
        Some((first.start..self.tokens[last].end(), last + 1))
    }

    fn replace(&self, new: &str) -> Option<Edit> {
        Some((self.token().start..self.token().end(), new.to_owned()))
    }

    fn replace_by_one_of(&mut self, choices: &[&str]) -> Option<Edit> {
        let choice = self.random.pick(choices);
        self.replace(choice)
    }

    /// Replaces a token of a class by another of it, from the `reach` tokens before it.
    fn replace_by_peer(&mut self, class: fn(&Site, usize) -> bool, reach: usize) -> Option<Edit> {
        class(self, self.index).then_some(())?;
        let earlier = (0..self.index).rev().take(reach);
        let peers = earlier.filter(|&index| class(self, index));
        let peers = Vec::from_iter(peers.map(|index| self.tokens[index].text));
        (!peers.is_empty()).then_some(())?;
        self.replace_by_one_of(&peers)
    }

    /// Puts an argument where one of some forms has `#`.
    fn rewrite_argument(&mut self, forms: &[&str]) -> Option<Edit> {
        let (range, _) = self.argument(self.index)?;
        let form = self.random.pick(forms);
        Some((range.clone(), form.replace('#', &self.source[range])))
    }
}
