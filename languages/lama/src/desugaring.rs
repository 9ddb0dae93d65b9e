//! Prints a program with each `case` in the form that defines its bindings.
//!
//! The scrutinee goes into a fresh variable, the patterns lose their names, and each branch starts
//! by defining those names from their paths: `case e of [_, x] -> b esac` becomes
//! `(var s = e; case s of [_, _] -> var x = s[1]; b esac)`.

use base::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{
    CONS, Definition, Expr, ExprKind, Function, Grouping, Pattern, PatternKind, Scope,
};

/// Deeper lines are indented no further, which keeps the output's size linear.
const DEEPEST_INDENT: usize = 32;
/// The precedence of an operand that is called or indexed.
const TIGHTEST: u8 = u8::MAX;

/// `text` is the source of `program`.
pub(crate) fn print(program: &Scope, text: &str) -> String {
    let words = FxHashSet::from_iter(text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    let (mut fresh, mut tried) = ("s".to_owned(), 0);
    while words.contains(fresh.as_str()) {
        tried += 1;
        fresh = format!("s{tried}");
    }
    let mut printer = Printer {
        text: String::new(),
        indent: 0,
        fresh,
    };
    printer.lines(program);
    printer.text.trim_start().to_owned() + "\n"
}

/// The β mapping: adds each name in `pattern` with the expression for its part of `path`.
/// Of two entries for one name, the later holds.
fn beta<'s>(pattern: &Pattern<'s>, path: &mut String, bindings: &mut Vec<(&'s str, String)>) {
    deeper(|| match &*pattern.kind {
        PatternKind::Array(parts) | PatternKind::Sexp(_, parts) => {
            let length = path.len();
            for (index, part) in parts.iter().enumerate() {
                path.push_str(&format!("[{index}]"));
                beta(part, path, bindings);
                path.truncate(length);
            }
        }
        PatternKind::Named(name, inner) => {
            beta(inner, path, bindings);
            bindings.push((name, path.clone()));
        }
        _ => {}
    });
}

struct Printer {
    text: String,
    indent: usize,
    /// A name that the program lacks. Every `case` has its own scope, so one serves them all.
    fresh: String,
}

impl Printer {
    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn line(&mut self, text: &str) {
        self.text.push('\n');
        self.text
            .extend((0..self.indent.min(DEEPEST_INDENT)).map(|_| "  "));
        self.put(text);
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.indent += 1;
        deeper(|| print(self));
        self.indent -= 1;
    }

    fn listed<T>(&mut self, open: &str, items: &[T], print: impl Fn(&mut Self, &T), close: &str) {
        self.put(open);
        for (index, item) in items.iter().enumerate() {
            self.put(if index == 0 { "" } else { ", " });
            print(self, item);
        }
        self.put(close);
    }

    fn lines(&mut self, scope: &Scope) {
        for definition in &scope.definitions {
            match definition {
                Definition::Variable(name, initial) => {
                    self.line(&format!("var {}", name.text));
                    if let Some(initial) = initial {
                        self.put(" = ");
                        self.expression(initial);
                    }
                    self.put(";");
                }
                Definition::Function(name, function) => {
                    self.line(&format!("fun {} ", name.text));
                    self.function(function);
                }
            }
        }
        if scope.steps.is_empty() {
            self.line("skip");
        }
        for (index, step) in scope.steps.iter().enumerate() {
            self.put(if index == 0 { "" } else { ";" });
            self.line("");
            self.expression(step);
        }
    }

    fn block(&mut self, open: &str, scope: &Scope, close: &str) {
        self.put(open);
        self.indented(|this| this.lines(scope));
        self.line(close);
    }

    fn function(&mut self, function: &Function) {
        self.listed(
            "(",
            &function.parameters,
            |this, name| this.put(name.text),
            ")",
        );
        self.block(" {", &function.body, "}");
    }

    fn string(&mut self, text: &str) {
        let escapes = [
            ("\\", "\\\\"),
            ("\"", "\"\""),
            ("\n", "\\n"),
            ("\t", "\\t"),
            ("\r", "\\r"),
        ];
        let escaped = escapes.iter().fold(text.to_owned(), |text, (raw, escape)| {
            text.replace(raw, escape)
        });
        self.put(&format!("\"{escaped}\""));
    }

    fn expression(&mut self, expr: &Expr) {
        self.operand(expr, 0);
    }

    /// Prints `expr`, in brackets if it binds less tightly than `least`.
    fn operand(&mut self, expr: &Expr, least: u8) {
        deeper(|| match &*expr.kind {
            ExprKind::Skip => self.put("skip"),
            ExprKind::Number(number) => self.put(&number.to_string()),
            ExprKind::String(text) => self.string(text),
            ExprKind::Name(name) => self.put(name),
            ExprKind::Array(parts) => self.listed("[", parts, Self::expression, "]"),
            ExprKind::List(parts) => self.listed("{", parts, Self::expression, "}"),
            ExprKind::Sexp(tag, parts) if parts.is_empty() && least < TIGHTEST => self.put(tag),
            ExprKind::Sexp(tag, parts) => {
                self.listed(&format!("{tag} ("), parts, Self::expression, ")")
            }
            ExprKind::Function(function) => {
                self.put("fun ");
                self.function(function);
            }
            ExprKind::Call(function, arguments) => {
                self.operand(function, TIGHTEST);
                self.listed(" (", arguments, Self::expression, ")");
            }
            ExprKind::Index(whole, index) => {
                self.operand(whole, TIGHTEST);
                self.put("[");
                self.expression(index);
                self.put("]");
            }
            ExprKind::Binary(operator, left, right) => {
                let (spelling, precedence, grouping) = operator.notation();
                self.put(if precedence < least { "(" } else { "" });
                self.operand(left, precedence + u8::from(grouping != Grouping::Left));
                self.put(&format!(" {spelling} "));
                self.operand(right, precedence + u8::from(grouping != Grouping::Right));
                self.put(if precedence < least { ")" } else { "" });
            }
            ExprKind::Scope(scope) => match sole_step(scope) {
                Some(only) => self.operand(only, least),
                None => self.block("(", scope, ")"),
            },
            ExprKind::If(condition, yes, no) => self.conditional(condition, yes, no),
            ExprKind::While(condition, body) => {
                self.put("while ");
                self.expression(condition);
                self.block(" do", body, "od");
            }
            ExprKind::Case(scrutinee, branches) => self.case(scrutinee, branches),
        });
    }

    fn conditional(&mut self, condition: &Expr, yes: &Scope, no: &Scope) {
        self.put("if ");
        self.expression(condition);
        match sole_step(no) {
            // `el` and `if` make `elif`.
            Some(next) if matches!(*next.kind, ExprKind::If(..)) => {
                self.block(" then", yes, "el");
                self.expression(next);
            }
            _ if no.definitions.is_empty() && no.steps.is_empty() => self.block(" then", yes, "fi"),
            _ => {
                self.block(" then", yes, "else");
                self.block("", no, "fi");
            }
        }
    }

    fn case(&mut self, scrutinee: &Expr, branches: &[(Pattern, Scope)]) {
        self.put("(");
        self.indented(|this| {
            this.line(&format!("var {} = ", this.fresh));
            this.expression(scrutinee);
            this.put(";");
            this.line(&format!("case {} of", this.fresh));
            for (index, (pattern, body)) in branches.iter().enumerate() {
                this.line(if index == 0 { "  " } else { "| " });
                this.pattern(pattern, false);
                this.put(" ->");
                this.indented(|this| this.indented(|this| this.branch(pattern, body)));
            }
            this.line("esac");
        });
        self.line(")");
    }

    fn branch(&mut self, pattern: &Pattern, body: &Scope) {
        let mut bindings = Vec::new();
        beta(pattern, &mut self.fresh.clone(), &mut bindings);
        if bindings.is_empty() {
            return self.lines(body);
        }
        let mut paths = FxHashMap::from_iter(bindings.iter().map(|(name, path)| (*name, path)));
        let define = |name| Some(format!("{name} = {}", paths.remove(name)?));
        let definitions = Vec::from_iter(bindings.iter().map(|(name, _)| *name).filter_map(define));
        self.line(&format!("var {};", definitions.join(", ")));
        if body.definitions.is_empty() {
            return self.lines(body);
        }
        // The body may define the same names again.
        self.line("");
        self.block("(", body, ")");
    }

    fn pattern(&mut self, pattern: &Pattern, is_head: bool) {
        let part = |this: &mut Self, part: &Pattern| this.pattern(part, false);
        deeper(|| match &*pattern.kind {
            PatternKind::Wildcard => self.put("_"),
            PatternKind::Number(number) => self.put(&number.to_string()),
            PatternKind::String(text) => self.string(text),
            PatternKind::Shape(shape) => self.put(&format!("#{}", shape.word())),
            PatternKind::Named(_, inner) => self.pattern(inner, is_head),
            PatternKind::Array(parts) => self.listed("[", parts, part, "]"),
            PatternKind::Sexp(tag, parts) => match (*tag, parts.as_slice()) {
                (CONS, [head, tail]) => {
                    self.put(if is_head { "(" } else { "" });
                    self.pattern(head, true);
                    self.put(" : ");
                    self.pattern(tail, false);
                    self.put(if is_head { ")" } else { "" });
                }
                (_, []) => self.put(tag),
                _ => self.listed(&format!("{tag} ("), parts, part, ")"),
            },
        });
    }
}

fn sole_step<'a, 's>(scope: &'a Scope<'s>) -> Option<&'a Expr<'s>> {
    match (scope.definitions.as_slice(), scope.steps.as_slice()) {
        ([], [only]) => Some(only),
        _ => None,
    }
}
