//! Prints trees as compact s-expressions, which make their shape plain.

use crate::tree::*;

pub(super) trait Sexp {
    fn sexp(&self) -> String;
}

pub(super) fn form(head: &str, parts: &[&dyn Sexp]) -> String {
    let parts = parts
        .iter()
        .map(|part| part.sexp())
        .filter(|part| !part.is_empty());
    format!(
        "({})",
        [head.to_owned()]
            .into_iter()
            .chain(parts)
            .collect::<Vec<_>>()
            .join(" ")
    )
}

fn applied<T: Sexp>(head: String, argument: &Option<Box<T>>) -> String {
    if argument.is_some() {
        form(&head, &[argument])
    } else {
        head
    }
}

impl<T: Sexp> Sexp for Box<T> {
    fn sexp(&self) -> String {
        (**self).sexp()
    }
}

impl<T: Sexp> Sexp for Option<T> {
    fn sexp(&self) -> String {
        self.as_ref().map(T::sexp).unwrap_or_default()
    }
}

impl<T: Sexp> Sexp for Vec<T> {
    fn sexp(&self) -> String {
        self.iter().map(T::sexp).collect::<Vec<_>>().join(" ")
    }
}

impl Sexp for &str {
    fn sexp(&self) -> String {
        self.to_string()
    }
}

impl Sexp for Name {
    fn sexp(&self) -> String {
        self.text.clone()
    }
}

impl Sexp for Path {
    fn sexp(&self) -> String {
        self.to_string()
    }
}

impl Sexp for Constant {
    fn sexp(&self) -> String {
        match self {
            Constant::Int(value) => value.to_string(),
            Constant::Float(value) => format!("{value:?}"),
            Constant::Char(byte) => format!("'{}'", byte.escape_ascii()),
            Constant::String(bytes) => format!("\"{}\"", bytes.escape_ascii()),
            Constant::Bool(value) => value.to_string(),
            Constant::Unit => "()".to_owned(),
        }
    }
}

impl Sexp for Pattern {
    fn sexp(&self) -> String {
        use PatternKind::*;
        match &self.kind {
            Any => "_".to_owned(),
            Var(name) => name.sexp(),
            Constant(constant) => constant.sexp(),
            SizedInt(width, value) => format!("{value}{}", width.suffix()),
            Tags(path) => format!("#{path}"),
            CharRange(low, high) => format!("{}..{}", *low as char, *high as char),
            Alias(inner, name) => form("as", &[inner, name]),
            Or(parts) => form("|", &[parts]),
            Tuple(parts) => form(",", &[parts]),
            Construct(path, argument) => applied(path.sexp(), argument),
            Variant(tag, argument) => applied(format!("`{}", tag.text), argument),
            Cons(head, tail) => form("::", &[head, tail]),
            List(parts) => form("list", &[parts]),
            Array(parts) => form("array", &[parts]),
            Record { fields, open } => form(if *open { "record_" } else { "record" }, &[fields]),
            Lazy(inner) => form("lazy", &[inner]),
            Exception(inner) => form("exception", &[inner]),
            Annotated(inner, ty) => form(":", &[inner, ty]),
            Open(module, inner) => form("open", &[module, inner]),
        }
    }
}

impl Sexp for FieldPattern {
    fn sexp(&self) -> String {
        format!("{}={}", self.field, self.pattern.sexp())
    }
}

impl Sexp for Expr {
    fn sexp(&self) -> String {
        use ExprKind::*;
        match &self.kind {
            Var(path) => path.sexp(),
            Constant(constant) => constant.sexp(),
            Construct(path, argument) => applied(path.sexp(), argument),
            Variant(tag, argument) => applied(format!("`{}", tag.text), argument),
            Tuple(parts) => form(",", &[parts]),
            Cons(head, tail) => form("::", &[head, tail]),
            List(parts) => form("list", &[parts]),
            Array(parts) => form("array", &[parts]),
            Record { base, fields } => form("record", &[base, fields]),
            Apply(function, arguments) => form("apply", &[function, arguments]),
            Prefix(operator, a) => form(&operator.text, &[a]),
            Infix(a, operator, b) => form(&operator.text, &[a, b]),
            Field(a, field) => form(".", &[a, field]),
            SetField(a, field, b) => form(".<-", &[a, field, b]),
            Index(indexed, a, b) => form(&format!("{indexed:?}.get"), &[a, b]),
            SetIndex(indexed, a, b, c) => form(&format!("{indexed:?}.set"), &[a, b, c]),
            If(a, b, c) => form("if", &[a, b, c]),
            While(a, b) => form("while", &[a, b]),
            For(l) => form(
                &format!("for{:?}", l.direction),
                &[&l.variable, &l.first, &l.last, &l.body],
            ),
            Sequence(steps) => form(";", &[steps]),
            Match(a, cases) => form("match", &[a, cases]),
            Try(a, cases) => form("try", &[a, cases]),
            Function(cases) => form("function", &[cases]),
            Fun(parameters, body) => form("fun", &[parameters, body]),
            Let(definition, body) => form("in", &[definition, body]),
            LetOperator(bindings, body) => form("in", &[bindings, body]),
            LetException(definition, body) => form("in", &[definition, body]),
            Open(module, body) => form("open", &[module, body]),
            Assert(a) => form("assert", &[a]),
            Lazy(a) => form("lazy", &[a]),
            Annotated(a, ty) => form(":", &[a, ty]),
            Coerce(a, coercion) => form(":>", &[a, &coercion.from, &coercion.to]),
            NewType(name, body) => form("type", &[name, body]),
            SizedInt(width, value) => format!("{value}{}", width.suffix()),
            LetModule(item, body) => form("in", &[item, body]),
            Unreachable => ".".to_owned(),
        }
    }
}

impl Sexp for Label {
    fn sexp(&self) -> String {
        match self {
            Label::None => String::new(),
            Label::Named(name) => format!("~{name}:"),
            Label::Optional(name) => format!("?{name}:"),
        }
    }
}

impl Sexp for Argument {
    fn sexp(&self) -> String {
        self.label.sexp() + &self.value.sexp()
    }
}

impl Sexp for FieldExpr {
    fn sexp(&self) -> String {
        format!("{}={}", self.field, self.value.sexp())
    }
}

impl Sexp for Case {
    fn sexp(&self) -> String {
        form("->", &[&self.pattern, &self.guard, &self.body])
    }
}

impl Sexp for Parameter {
    fn sexp(&self) -> String {
        let default = self.default.as_ref().map(|it| format!("={}", it.sexp()));
        self.label.sexp() + &self.pattern.sexp() + &default.unwrap_or_default()
    }
}

impl Sexp for Binding {
    fn sexp(&self) -> String {
        format!("{}={}", self.pattern.sexp(), self.value.sexp())
    }
}

impl Sexp for OperatorBinding {
    fn sexp(&self) -> String {
        form(&self.operator.text, &[&self.binding])
    }
}

impl Sexp for LetDefinition {
    fn sexp(&self) -> String {
        form(
            if self.recursive { "rec" } else { "let" },
            &[&self.bindings],
        )
    }
}

impl Sexp for Type {
    fn sexp(&self) -> String {
        use TypeKind::*;
        match &self.kind {
            Any => "_".to_owned(),
            Var(name) => format!("'{}", name.text),
            Arrow(label, a, b) => form("->", &[label, a, b]),
            Tuple(parts) => form("*", &[parts]),
            Constructor(path, arguments) if arguments.is_empty() => path.sexp(),
            Constructor(path, arguments) => form(&path.sexp(), &[arguments]),
            Alias(ty, name) => form("as", &[ty, name]),
            Variant(rows, RowBound::Exact) => form("exactly", &[rows]),
            Variant(rows, RowBound::AtLeast) => form("at-least", &[rows]),
            Variant(rows, RowBound::AtMost(present)) => form("at-most", &[rows, present]),
            Poly(names, ty) => form("forall", &[names, ty]),
            LocallyAbstract(names, ty) => form("type", &[names, ty]),
        }
    }
}

impl Sexp for Row {
    fn sexp(&self) -> String {
        match self {
            Row::Tag {
                name,
                is_constant,
                arguments,
            } => {
                let ampersand = if *is_constant && !arguments.is_empty() {
                    " &"
                } else {
                    ""
                };
                form(&format!("`{}{ampersand}", name.text), &[arguments])
            }
            Row::Inherit(ty) => ty.sexp(),
        }
    }
}

impl Sexp for TypeParameter {
    fn sexp(&self) -> String {
        let sign = self
            .variance
            .map_or("", |v| if v == Variance::Covariant { "+" } else { "-" });
        format!("{sign}'{}", self.name.sexp())
    }
}

impl Sexp for TypeDeclaration {
    fn sexp(&self) -> String {
        let own: &dyn Sexp = match &self.representation {
            Representation::Abstract => &None::<Name>,
            Representation::Extensible => &"..",
            Representation::Variant(constructors) => constructors,
            Representation::Record(fields) => fields,
        };
        let head = if self.private { "private" } else { "=" };
        form(
            head,
            &[
                &self.parameters,
                &self.name,
                &self.manifest,
                own,
                &self.constraints,
            ],
        )
    }
}

impl Sexp for (Type, Type) {
    fn sexp(&self) -> String {
        form("constraint", &[&self.0, &self.1])
    }
}

impl Sexp for ConstructorDeclaration {
    fn sexp(&self) -> String {
        match &self.arguments {
            ConstructorArguments::Tuple(types) => form(&self.name.text, &[types]),
            ConstructorArguments::Record(fields) => form(&self.name.text, &[fields]),
        }
    }
}

impl Sexp for FieldDeclaration {
    fn sexp(&self) -> String {
        form(
            if self.mutable { "mutable" } else { "field" },
            &[&self.name, &self.ty],
        )
    }
}

impl Sexp for ExceptionDefinition {
    fn sexp(&self) -> String {
        match self {
            ExceptionDefinition::New(constructor) => form("exception", &[constructor]),
            ExceptionDefinition::Alias(name, original) => form("exception", &[name, original]),
        }
    }
}

impl Sexp for Item {
    fn sexp(&self) -> String {
        match &self.kind {
            ItemKind::Let(definition) => definition.sexp(),
            ItemKind::Type(t) => form(
                if t.recursive { "type" } else { "nonrec" },
                &[&t.declarations],
            ),
            ItemKind::Exception(definition) => definition.sexp(),
            ItemKind::Open(module) => form("open", &[module]),
            ItemKind::Expr(expression) => expression.sexp(),
            ItemKind::Extension(extension) => extension.sexp(),
            ItemKind::External(description) => description.sexp(),
            ItemKind::Module(name, module) => form("module", &[name, module]),
            ItemKind::ModuleType(name, ty) => form("module-type", &[name, ty]),
            ItemKind::OpenModule(module) => form("open", &[module]),
            ItemKind::Include(module) => form("include", &[module]),
        }
    }
}
