//! Definitions of types and exceptions.

use super::code::body;
use super::types::{Head, Substitution, Type, applied, curried, named, scalar};
use super::{Author, Binding};

/// Few enough that types often share them, among themselves or with predefined types.
const CONSTRUCTORS: [&str; 8] = ["A", "B", "C", "Leaf", "Node", "Empty", "None", "Error"];
const FIELDS: [&str; 6] = ["x", "y", "key", "next", "size", "contents"];

#[derive(Clone)]
pub struct Declaration {
    pub name: String,
    pub parameters: Vec<String>,
    pub shape: Shape,
    pub is_own: bool,
}

#[derive(Clone)]
pub enum Shape {
    /// The first constructor is not recursive.
    Variant(Vec<Constructor>),
    Record(Vec<Field>),
    Abbreviation(Type),
}

#[derive(Clone)]
pub struct Constructor {
    pub name: String,
    pub arguments: Vec<Type>,
    /// Those of its inline record, if it has one in place of arguments.
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    pub is_mutable: bool,
    /// The variable of a polymorphic field.
    pub general: Option<String>,
}

pub fn predefined() -> Vec<Declaration> {
    let [a, b] = ["a", "b"].map(|name| Type::Variable(name.to_owned()));
    let declare = |name: &str, arity, shape| Declaration {
        name: name.to_owned(),
        parameters: parameters(arity),
        shape,
        is_own: false,
    };
    let variant = |cases: [(&str, Option<&Type>); 2]| {
        let cases = cases.map(|(name, ty)| Constructor::new(name, Vec::from_iter(ty.cloned())));
        Shape::Variant(cases.into())
    };
    let contents = Field {
        name: "contents".to_owned(),
        ty: a.clone(),
        is_mutable: true,
        general: None,
    };
    let (a, b, string) = (Some(&a), Some(&b), scalar("string"));
    let exceptions = variant([("Not_found", None), ("Failure", Some(&string))]);
    let sides = variant([("Either.Left", a), ("Either.Right", b)]);
    vec![
        declare("exn", 0, exceptions),
        declare("option", 1, variant([("None", None), ("Some", a)])),
        declare("result", 2, variant([("Ok", a), ("Error", b)])),
        declare("Either.t", 2, sides),
        declare("ref", 1, Shape::Record(vec![contents])),
    ]
}

fn parameters(arity: usize) -> Vec<String> {
    Vec::from_iter(["a", "b"][..arity].iter().map(|&name| name.to_owned()))
}

impl Constructor {
    fn new(name: &str, arguments: Vec<Type>) -> Self {
        Self {
            name: name.to_owned(),
            arguments,
            fields: Vec::new(),
        }
    }
}

impl Field {
    /// This field of the `record` that has been written, at a `substitution` for its parameters.
    pub fn selected(&self, record: &str, substitution: &Substitution, known: bool) -> Binding {
        let text = format!("{record}.{}", self.name);
        Binding {
            general: Vec::from_iter(self.general.clone()),
            ..Binding::new(text, &self.ty.substitute(substitution), known)
        }
    }
}

impl Declaration {
    pub fn instance(&self, arguments: Vec<Type>) -> Type {
        match &self.shape {
            Shape::Abbreviation(meaning) => meaning.substitute(&self.substitution(&arguments)),
            _ => named(&self.name, arguments),
        }
    }

    pub fn substitution(&self, arguments: &[Type]) -> Substitution {
        let parameters = self.parameters.iter().cloned();
        parameters.zip(arguments.iter().cloned()).collect()
    }

    fn declares(&self, name: &str) -> bool {
        match &self.shape {
            Shape::Variant(constructors) => constructors.iter().any(|each| each.name == name),
            Shape::Record(fields) => fields.iter().any(|each| each.name == name),
            Shape::Abbreviation(_) => false,
        }
    }
}

impl Author {
    /// The definition of a variant or record type, and what its parameters are in `ty`.
    pub fn shape(&self, ty: &Type) -> Option<(Shape, Substitution)> {
        let found = self.declarations.iter().find(|d| d.name == ty.name())?;
        Some((found.shape.clone(), found.substitution(ty.parts())))
    }

    /// Whether a later type has taken over this constructor or field of `ty`.
    pub fn is_shadowed(&self, name: &str, ty: &Type) -> bool {
        let latest = self.declarations.iter().rfind(|each| each.declares(name));
        latest.is_some_and(|latest| latest.name != ty.name())
    }

    pub fn exceptions(&mut self) -> &mut Vec<Constructor> {
        match &mut self.declarations[0].shape {
            Shape::Variant(constructors) => constructors,
            _ => unreachable!("`exn` is declared first"),
        }
    }

    pub fn exception_definition(&mut self) -> String {
        let variables = std::mem::take(&mut self.variables);
        let name = self.random.fresh("E");
        let constructor = self.constructor(&name, &[]);
        let text = format!("exception {}", self.written_constructor(&constructor));
        self.exceptions().push(constructor);
        self.variables = variables;
        text
    }

    /// An abbreviation, or one or two variants or records that may be recursive.
    pub fn type_definition(&mut self) -> String {
        let parameters = parameters(self.random.pick(&[0, 0, 1, 1, 1, 2]));
        let spellings = Vec::from_iter(parameters.iter().map(|name| format!("'{name}")));
        self.variables = parameters.iter().cloned().zip(spellings.clone()).collect();
        let is_abbreviation = self.random.one_in(4);
        let count = 1 + usize::from(!is_abbreviation && self.random.one_in(5));
        let arguments = Vec::from_iter(parameters.iter().cloned().map(Type::Variable));
        let group = self.several(count..=count, |author| {
            named(&author.random.fresh("t"), arguments.clone())
        });
        let (mut constructors, mut fields) = (CONSTRUCTORS.to_vec(), FIELDS.to_vec());
        let (mut texts, mut declarations) = (Vec::new(), Vec::new());
        for ty in &group {
            let shape = match self.random.below(5) {
                _ if is_abbreviation => Shape::Abbreviation(self.abbreviation()),
                0..2 => Shape::Record(self.fields(&mut fields, &group)),
                _ => Shape::Variant(self.constructors(&mut constructors, &group)),
            };
            let (left, right) = (applied(ty.name(), &spellings), self.written_shape(&shape));
            texts.push(format!("{left} ={}", body(&right)));
            declarations.push(Declaration {
                name: ty.name().to_owned(),
                parameters: parameters.clone(),
                shape,
                is_own: true,
            });
        }
        self.declarations.extend(declarations);
        self.variables.clear();
        format!("type {}", texts.join("\nand "))
    }

    /// Never a bare variable, which would abbreviate every type.
    fn abbreviation(&mut self) -> Type {
        match self.any_type(2) {
            ty @ Type::Variable(_) => Type::Applied(Head::Tuple, vec![ty.clone(), ty]),
            ty => ty,
        }
    }

    /// A name that is taken out of `shared`, or else a new one.
    fn name(&mut self, shared: &mut Vec<&str>, prefix: &str) -> String {
        if shared.is_empty() || self.random.one_in(4) {
            return self.random.fresh(prefix);
        }
        // The names of predefined types come last, and are chosen least.
        let limit = 1 + self.random.below(shared.len());
        shared.remove(self.random.below(limit)).to_owned()
    }

    fn constructors(&mut self, names: &mut Vec<&str>, group: &[Type]) -> Vec<Constructor> {
        let mut recursive: &[Type] = &[];
        self.several(1..=4, |author| {
            let name = author.name(names, "K");
            author.constructor(&name, std::mem::replace(&mut recursive, group))
        })
    }

    fn constructor(&mut self, name: &str, group: &[Type]) -> Constructor {
        if self.random.one_in(6) {
            return Constructor {
                fields: self.fields(&mut FIELDS.to_vec(), group),
                ..Constructor::new(name, Vec::new())
            };
        }
        let arguments = self.several(0..=2, |author| match author.choose(group.to_vec()) {
            Some(ty) if author.random.one_in(3) => ty,
            _ => author.component(),
        });
        Constructor::new(name, arguments)
    }

    fn fields(&mut self, names: &mut Vec<&str>, group: &[Type]) -> Vec<Field> {
        self.several(1..=3, |author| {
            let general = author.random.one_in(10).then(|| "p".to_owned());
            let ty = match (&general, author.choose(group.to_vec())) {
                (Some(variable), _) => {
                    let variable = Type::Variable(variable.clone());
                    let results = [named("list", [variable.clone()]), author.any_type(0)];
                    curried(&[variable], &author.random.pick(&results))
                }
                (_, Some(ty)) if author.random.one_in(5) => {
                    named(author.random.pick(&["list", "option"]), [ty])
                }
                _ => author.component(),
            };
            Field {
                name: author.name(names, "l"),
                is_mutable: author.random.one_in(3),
                general,
                ty,
            }
        })
    }

    fn component(&mut self) -> Type {
        let depth = self.random.below(2) as u32;
        self.any_type(depth)
    }

    fn written_shape(&mut self, shape: &Shape) -> String {
        match shape {
            Shape::Abbreviation(ty) => self.written(ty).to_string(),
            Shape::Record(fields) => self.written_fields(fields),
            Shape::Variant(constructors) => {
                let each = constructors.iter();
                let lines = each.map(|each| format!("| {}", self.written_constructor(each)));
                Vec::from_iter(lines).join("\n")
            }
        }
    }

    fn written_constructor(&mut self, constructor: &Constructor) -> String {
        let arguments = constructor.arguments.iter();
        let mut parts = Vec::from_iter(arguments.map(|ty| self.written(ty).operand()));
        if !constructor.fields.is_empty() {
            parts.push(self.written_fields(&constructor.fields));
        }
        match parts.is_empty() {
            true => constructor.name.clone(),
            false => format!("{} of {}", constructor.name, parts.join(" * ")),
        }
    }

    fn written_fields(&mut self, fields: &[Field]) -> String {
        let fields = Vec::from_iter(fields.iter().map(|field| {
            self.locally(|author| {
                let mut binder = String::new();
                if let Some(name) = &field.general {
                    author.variables.push((name.clone(), format!("'{name}")));
                    binder = format!("'{name}. ");
                }
                let mutable = if field.is_mutable { "mutable " } else { "" };
                let ty = author.written(&field.ty);
                format!("{mutable}{} : {binder}{ty}", field.name)
            })
        }));
        format!("{{ {} }}", fields.join("; "))
    }
}
