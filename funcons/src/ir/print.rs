//! The core as text, for reading.

use std::fmt::{self, Write};

use base::deeper;
use rustc_hash::FxHashMap;

use super::{
    Call, Catch, Convention, Count, Expr, Lambda, Match, Node, Pattern, Statement, Test, Var,
};
use crate::terms::syntax::without_controls;
use crate::terms::value::Kind;

/// Deeper lines are not indented further, so that the text stays linear in the program.
const MOST_INDENTS: usize = 40;

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer {
            out,
            depth: 0,
            numbers: FxHashMap::default(),
        };
        printer.lines(self)
    }
}

struct Printer<'a> {
    out: &'a mut dyn Write,
    depth: usize,
    /// Variables are numbered in the order in which they appear.
    numbers: FxHashMap<Var, usize>,
}

impl Printer<'_> {
    fn text(&mut self, text: impl fmt::Display) -> fmt::Result {
        self.out.write_str(&without_controls(&text.to_string()))
    }

    fn new_line(&mut self) -> fmt::Result {
        write!(self.out, "\n{:1$}", "", 2 * self.depth.min(MOST_INDENTS))
    }

    fn name(&mut self, variable: Var) -> String {
        let next = self.numbers.len();
        format!("v{}", self.numbers.entry(variable).or_insert(next))
    }

    /// Writes `before` and then `expr`, where a `$` in `before` stands for the variable.
    fn naming(&mut self, before: &str, variable: Var, expr: &Expr) -> fmt::Result {
        let name = self.name(variable);
        self.text(before.replace('$', &name))?;
        self.expr(expr)
    }

    fn list<T>(
        &mut self,
        [open, separator, close]: [&str; 3],
        items: &[T],
        mut write: impl FnMut(&mut Self, &T) -> fmt::Result,
    ) -> fmt::Result {
        self.text(open)?;
        for (index, item) in items.iter().enumerate() {
            self.text(if index == 0 { "" } else { separator })?;
            write(self, item)?;
        }
        self.text(close)
    }

    fn applied(&mut self, head: impl fmt::Display, operands: &[Expr]) -> fmt::Result {
        self.text(head)?;
        self.list(["(", ", ", ")"], operands, Self::expr)
    }

    fn braced(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.depth += 1;
        self.text("{")?;
        self.new_line()?;
        write(self)?;
        self.depth -= 1;
        self.new_line()?;
        self.text("}")
    }

    fn block(&mut self, expr: &Expr) -> fmt::Result {
        self.braced(|this| this.lines(expr))
    }

    /// An expression where it needs no braces to be a block.
    fn lines(&mut self, mut expr: &Expr) -> fmt::Result {
        while let Expr::Block(statements, result) = expr {
            statements
                .iter()
                .try_for_each(|statement| self.statement(statement))?;
            expr = result;
        }
        self.expr(expr)
    }

    fn statement(&mut self, statement: &Statement) -> fmt::Result {
        match statement {
            Statement::Let(variable, value) => self.naming("let $ = ", *variable, value),
            Statement::Mutable(variable, value) => self.naming("var $ = ", *variable, value),
            Statement::Do(effect) => self.expr(effect),
            Statement::Functions(group) => {
                self.list(["rec ", " and ", ""], group, |this, (name, lambda)| {
                    let name = this.name(*name);
                    this.text(format_args!("{name} = "))?;
                    this.lambda(lambda)
                })
            }
            Statement::Destructure(matching) => {
                self.text("let ")?;
                self.pattern(&matching.cases[0].pattern, matching)?;
                self.text(" = ")?;
                self.expr(&matching.subject)?;
                self.text(" else ")?;
                self.expr(&matching.otherwise)
            }
        }?;
        self.text(";")?;
        self.new_line()
    }

    fn lambda(&mut self, lambda: &Lambda) -> fmt::Result {
        let keyword = if lambda.kind == Kind::Function {
            "fun"
        } else {
            "abstraction"
        };
        let names = Vec::from_iter(
            lambda
                .parameters
                .iter()
                .map(|&parameter| self.name(parameter)),
        );
        self.text(format_args!("{keyword}({}) ", names.join(", ")))?;
        self.expr(&lambda.body)
    }

    fn expr(&mut self, expr: &Expr) -> fmt::Result {
        deeper(|| match expr {
            Expr::Constant(value) => self.text(value.as_operand()),
            Expr::Variable(variable) => {
                let name = self.name(*variable);
                self.text(name)
            }
            Expr::Read(variable) => {
                self.text("!")?;
                self.expr(&Expr::Variable(*variable))
            }
            Expr::Write(variable, value) => self.naming("$ := ", *variable, value),
            Expr::Block(..) => self.block(expr),
            Expr::Operation(funcon, operands, _) => self.applied(funcon.name(), operands),
            Expr::Build(tag, fields) => {
                self.text(format_args!("{:?}", tag.with_length(0)))?;
                self.list(["<", ", ", ">"], fields, Self::expr)
            }
            Expr::Expect(count, inner, _) => {
                let check = if *count == Count::One {
                    "one"
                } else {
                    "at-most-one"
                };
                self.applied(check, std::slice::from_ref(inner))
            }
            Expr::If(parts, _) => {
                let [condition, yes, no] = &**parts;
                self.headed("if ", condition, yes)?;
                self.text(" else ")?;
                match no {
                    Expr::If(..) => self.expr(no),
                    _ => self.block(no),
                }
            }
            Expr::Loop(parts, _) => self.headed("while ", &parts[0], &parts[1]),
            Expr::Lambda(lambda) => self.lambda(lambda),
            Expr::Call(call) => self.call(call),
            Expr::Raise(reason, value, _) => {
                let carried =
                    &std::slice::from_ref(&**value)[..usize::from(reason.carries_value())];
                self.applied(format_args!("raise {reason:?}"), carried)
            }
            Expr::Catch(catch) => self.catch(catch),
            Expr::Match(matching) => self.matching(matching),
            Expr::Capture(delimiter, function, _) => self.applied(
                format_args!("capture {delimiter:?}"),
                std::slice::from_ref(function),
            ),
            Expr::Stuck(culprits, site) => {
                self.applied(format_args!("stuck {}", site.name), culprits)
            }
        })
    }

    fn headed(&mut self, keyword: &str, condition: &Expr, body: &Expr) -> fmt::Result {
        self.text(keyword)?;
        self.expr(condition)?;
        self.text(" ")?;
        self.block(body)
    }

    fn call(&mut self, call: &Call) -> fmt::Result {
        self.text(if call.is_tail { "tail " } else { "" })?;
        match call.convention {
            Convention::Apply => Ok(()),
            Convention::Enact => self.text("enact "),
            Convention::Delimited(delimiter) => self.text(format_args!("delimit {delimiter:?} ")),
        }?;
        self.expr(&call.callee)?;
        let computed = call
            .arguments
            .iter()
            .chain([&call.callee])
            .filter(|part| !part.is_atom());
        let open = if call.is_reversed && computed.count() > 1 {
            "(right-to-left: "
        } else {
            "("
        };
        self.list([open, ", ", ")"], &call.arguments, Self::expr)
    }

    fn catch(&mut self, catch: &Catch) -> fmt::Result {
        self.text("try ")?;
        self.block(&catch.body)?;
        let carried = catch
            .reason
            .carries_value()
            .then(|| self.name(catch.variable));
        self.text(format_args!(
            " catch {:?}({}) ",
            catch.reason,
            carried.unwrap_or_default()
        ))?;
        self.block(&catch.handler)
    }

    /// `match/N`, where the decision tree has `N` switches.
    fn matching(&mut self, matching: &Match) -> fmt::Result {
        let nodes = matching.tree.iter().flat_map(|tree| &tree.nodes);
        let switches = nodes
            .filter(|node| matches!(node, Node::Switch { .. }))
            .count();
        self.text(format_args!("match/{switches} "))?;
        self.expr(&matching.subject)?;
        self.text(" ")?;
        self.braced(|this| {
            for case in &matching.cases {
                this.pattern(&case.pattern, matching)?;
                this.text(" => ")?;
                this.expr(&case.body)?;
                this.text(",")?;
                this.new_line()?;
            }
            this.text("else => ")?;
            this.expr(&matching.otherwise)
        })
    }

    fn pattern(&mut self, pattern: &Pattern, matching: &Match) -> fmt::Result {
        let (head, marks) = match pattern {
            Pattern::Any => return self.text("_"),
            Pattern::Bind(variable) => return self.expr(&Expr::Variable(*variable)),
            Pattern::Guard {
                subject,
                computation,
                expected,
                ..
            } => {
                let before = if *expected { "($ if " } else { "($ unless " };
                self.naming(before, *subject, &matching.computations[*computation])?;
                return self.text(")");
            }
            Pattern::View {
                subject,
                computation,
                ..
            } => {
                self.naming("($ where ", *subject, &matching.computations[*computation])?;
                (None, [" is ", "", ")"])
            }
            Pattern::Shape(Test::Constant(value), ..) => return self.text(value.as_operand()),
            Pattern::Shape(Test::Field(name), ..) => (Some(format!("{{{name}")), [" = ", "", "}"]),
            Pattern::Shape(Test::Variant(name), ..) => (Some(name.to_string()), [" ", "", ""]),
            Pattern::Shape(Test::Data(name, _), ..) => (Some(name.to_string()), ["(", ", ", ")"]),
            Pattern::Shape(Test::Datatype, ..) => return self.text("datatype"),
            Pattern::Shape(Test::Length(length), ..) => {
                (Some(format!("vector/{length}")), ["(", " & ", ")"])
            }
            Pattern::Shape(Test::Tuple(_), ..) => (None, ["(", ", ", ")"]),
            Pattern::Shape(Test::Nil, ..) | Pattern::List(..) => (None, ["[", ", ", "]"]),
            Pattern::Shape(Test::Cons, ..) | Pattern::Cons(..) => (None, ["(", " :: ", ")"]),
            Pattern::Either(_) => (None, ["(", " | ", ")"]),
            Pattern::All(parts) if parts.is_empty() => return self.text("_"),
            Pattern::All(_) => (None, ["(", " & ", ")"]),
        };
        self.text(head.unwrap_or_default())?;
        deeper(|| {
            self.list(marks, pattern.parts(), |this, part| {
                this.pattern(part, matching)
            })
        })
    }
}
