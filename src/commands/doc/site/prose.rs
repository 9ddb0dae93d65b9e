//! Comments as prose. They are Markdown, with CBS between back-ticks and TeX between dollars.
//!
//! Only tags that are written here reach a page. HTML, images and links that do not lead to the
//! web or to mail stay as text.

use std::collections::{BTreeSet, HashMap, HashSet};

use cbs::ast::Token;
use pulldown_cmark::{
    Alignment, BrokenLink, CodeBlockKind, Event, LinkType, Options, Parser, Tag,
    TextMergeWithOffset,
};

use super::html::escape;
use super::maths;
use super::notation::{Look, snippet};

const OPTIONS: Options = Options::ENABLE_TABLES.union(Options::ENABLE_MATH);
const SCHEMES: [&str; 3] = ["https://", "http://", "mailto:"];

/// What each label such as `[manual]` stands for.
#[derive(Default)]
pub(super) struct Addresses(HashMap<String, String>);

impl Addresses {
    pub(super) fn defined_in(comments: impl Iterator<Item = String>) -> Self {
        let mut addresses = HashMap::new();
        for comment in comments.filter(|comment| comment.contains("]:")) {
            for (label, definition) in Parser::new(&comment).reference_definitions().iter() {
                addresses.insert(label.to_lowercase(), definition.dest.to_string());
            }
        }
        Self(addresses)
    }
}

/// The text of a block comment, without the margin that its lines share.
pub(super) fn inside(comment: &str) -> Option<String> {
    let text = comment.strip_prefix("/*")?.strip_suffix("*/")?;
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let mut lines = Vec::from_iter(rest.lines());
    let filled = || rest.lines().filter(|line| !line.trim().is_empty());
    // A column of stars, under that of `/*` and over that of `*/`, is no list.
    if rest.ends_with("\n ") && filled().all(|line| line.starts_with(" *")) {
        lines
            .iter_mut()
            .for_each(|line| *line = line.strip_prefix(" *").unwrap_or(line));
    }
    let indentation = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = lines
        .iter()
        .filter(|line| !line.trim().is_empty())
        .map(indentation)
        .min();
    let lines = lines
        .iter()
        .map(|line| &line[indentation(line).min(margin.unwrap_or(0))..]);
    let first = if first.trim().bytes().all(|own| own == b'*') {
        ""
    } else {
        first.trim()
    };
    let (mut text, mut is_fenced) = (first.to_owned(), false);
    for line in lines {
        // CBS fences its own notation by two back-ticks, and has headings such as `#1 Programs`.
        let number = (line.strip_prefix('#'))
            .filter(|rest| rest.starts_with(|own: char| own.is_ascii_digit()));
        text += &match number {
            _ if line.trim() == "``" => {
                is_fenced = !is_fenced;
                format!("\n{}", if is_fenced { "```cbs" } else { "```" })
            }
            Some(heading) if !is_fenced && text.ends_with(['\n', '`']) => format!("\n# {heading}"),
            _ => format!("\n{line}"),
        };
    }
    Some(text)
}

/// `look` says how to show a name in a piece of code.
pub(super) fn html(
    text: &str,
    addresses: &Addresses,
    look: &dyn Fn(&str, Token) -> Look,
) -> String {
    let defined = |link: BrokenLink| {
        let address = addresses.0.get(&link.reference.to_lowercase())?;
        Some((address.clone().into(), "".into()))
    };
    let parser = Parser::new_with_broken_link_callback(text, OPTIONS, Some(defined));
    let definitions = parser.reference_definitions().iter();
    let definitions =
        definitions.map(|(label, own)| (own.span.start, label.to_owned(), own.dest.to_string()));
    let definitions = BTreeSet::from_iter(definitions);
    let mut events = TextMergeWithOffset::new(parser.into_offset_iter());
    let mut writer = Writer::default();
    while let Some((event, range)) = events.next() {
        let is_linked = writer.is_linked();
        // One link cannot be inside another.
        let code = |code: &str| {
            snippet(code, &|token| {
                if is_linked {
                    Look::default()
                } else {
                    look(code, token)
                }
            })
        };
        let piece = match event {
            Event::Start(tag) => match writer.start(&tag) {
                Some(html) => html,
                None => {
                    let mut depth = 1;
                    events.find(|(event, _)| {
                        depth += i32::from(matches!(event, Event::Start(_)));
                        depth -= i32::from(matches!(event, Event::End(_)));
                        depth == 0
                    });
                    escape(&text[range])
                }
            },
            Event::End(_) => format!("</{}>", writer.open.pop().unwrap_or_default()),
            Event::Text(own) if writer.open.last() == Some(&"pre") => match writer.is_cbs {
                true => code(&own),
                false => escape(&own),
            },
            Event::Text(own) if is_linked => escape(&own),
            Event::Text(own) => with_addresses(&own),
            Event::Code(own) => format!("<code>{}</code>", code(&own)),
            Event::InlineMath(tex) => format!("<span class=\"maths\">{}</span>", maths::html(&tex)),
            Event::DisplayMath(tex) => {
                format!("<span class=\"maths display\">{}</span>", maths::html(&tex))
            }
            Event::SoftBreak => "\n".into(),
            Event::HardBreak => "<br>".into(),
            Event::Rule => "<hr>".into(),
            _ => escape(&text[range]),
        };
        writer.html += &piece;
    }
    // Markdown would drop an address that no link here has.
    for (_, label, address) in definitions {
        let (label, shown) = (escape(&label), escape(&address));
        match outward(&address) {
            Some(attributes) if writer.links.contains(&attributes) => {}
            Some(attributes) => writer.html += &format!("<p><a{attributes}>{label}</a></p>"),
            None => writer.html += &format!("<p>[{label}]: {shown}</p>"),
        }
    }
    writer.html
}

#[derive(Default)]
struct Writer {
    html: String,
    /// The elements that are open.
    open: Vec<&'static str>,
    /// The alignments of the current table, and how many cells its row has had.
    columns: (Vec<Alignment>, usize),
    is_table_head: bool,
    /// The attributes of the links so far.
    links: HashSet<String>,
    /// Whether the latest block of code is in the notation of CBS.
    is_cbs: bool,
}

impl Writer {
    fn is_linked(&self) -> bool {
        let mut inline = self
            .open
            .iter()
            .rev()
            .skip_while(|own| matches!(**own, "em" | "strong"));
        inline.next() == Some(&"a")
    }

    /// The tag that opens an element, unless that is to stay as it is written.
    fn start(&mut self, tag: &Tag) -> Option<String> {
        let mut attributes = String::new();
        let element = match tag {
            Tag::Paragraph | Tag::HtmlBlock => "p",
            Tag::Heading { .. } => "h6",
            Tag::BlockQuote(_) => "blockquote",
            Tag::CodeBlock(kind) => {
                self.is_cbs =
                    matches!(kind, CodeBlockKind::Fenced(own) if own.eq_ignore_ascii_case("cbs"));
                "pre"
            }
            Tag::List(None) => "ul",
            Tag::List(Some(first)) => {
                attributes = format!(" start=\"{first}\"");
                "ol"
            }
            Tag::Item => "li",
            Tag::Emphasis => "em",
            Tag::Strong => "strong",
            Tag::Table(alignments) => {
                self.columns.0.clone_from(alignments);
                "table"
            }
            Tag::TableHead | Tag::TableRow => {
                (self.columns.1, self.is_table_head) = (0, *tag == Tag::TableHead);
                "tr"
            }
            Tag::TableCell => {
                attributes += match self.columns.0.get(self.columns.1) {
                    Some(Alignment::Center) => " class=\"centre\"",
                    Some(Alignment::Right) => " class=\"right\"",
                    _ => "",
                };
                self.columns.1 += 1;
                if self.is_table_head { "th" } else { "td" }
            }
            Tag::Link {
                link_type,
                dest_url,
                ..
            } if !self.is_linked() => {
                let scheme = if *link_type == LinkType::Email {
                    "mailto:"
                } else {
                    ""
                };
                attributes = outward(&format!("{scheme}{dest_url}"))?;
                self.links.insert(attributes.clone());
                "a"
            }
            _ => return None,
        };
        self.open.push(element);
        Some(format!("<{element}{attributes}>"))
    }
}

/// The attributes of a link to `address`, if that is safe to follow.
fn outward(address: &str) -> Option<String> {
    let starts = |scheme: &&str| {
        address
            .get(..scheme.len())
            .is_some_and(|own| own.eq_ignore_ascii_case(scheme))
    };
    (SCHEMES.iter().any(starts))
        .then(|| format!(" href=\"{}\" rel=\"noreferrer\"", escape(address)))
}

/// Text in which each word that is an address is a link.
fn with_addresses(text: &str) -> String {
    let word = |word: &str| {
        let is_balanced = word.contains('(');
        let trails = |last: char| {
            last.is_whitespace() || ".,;:".contains(last) || (last == ')' && !is_balanced)
        };
        let (address, rest) = word.split_at(word.trim_end_matches(trails).len());
        match outward(address).filter(|_| !address.contains(['"', '<', '>'])) {
            Some(attributes) => format!("<a{attributes}>{}</a>{}", escape(address), escape(rest)),
            None => escape(word),
        }
    };
    text.split_inclusive(char::is_whitespace)
        .map(word)
        .collect()
}
