//! What a program defines, as `ocamlc -i` and OCaml's toplevel print it.

use std::rc::Rc;

use base::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::Checker;
use super::library::Library;
use super::printed_definitions::{WIDTH, constructor, definition, heading, parts};
use super::scope::{Kind, Scope, Sort};
use super::structure::{Component, Contents, Modules, Structure, Val};
use crate::types::{
    Declared, Head, Module, Position, Printer, Shape, Ty, Types, Viewpoint, WeakNames,
};

/// The most bytes of one type that are shown.
const ROOM: usize = 100_000;
/// How many signatures deep a module is shown.
const DEPTH: usize = 100;
/// The most characters of a component that a message shows.
const BRIEF: usize = 200;

/// What OCaml's toplevel says of something that an item defines or computes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Description {
    /// A variable, by its name, and `val x : int`. The type is left out after an error.
    Value(String, String),
    /// The item's own value: `- : int`, or `-` after an error.
    Result(String),
    /// Any other definition.
    Definition(String),
}

impl Description {
    /// What is said, up to any ` = ` and value.
    pub fn text(&self) -> &str {
        match self {
            Self::Value(_, text) | Self::Result(text) | Self::Definition(text) => text,
        }
    }
}

pub(super) struct Defined {
    pub(super) subject: Subject,
    /// The first declaration that comes after it.
    pub(super) horizon: Declared,
}

pub(super) enum Subject {
    Component(Component),
    /// It has no type if its item had an error.
    Result(Option<Ty>),
}

pub(super) struct Describer<'d> {
    types: &'d Types,
    scope: &'d Scope,
    library: &'d Library,
    modules: &'d Modules,
    weak_names: &'d mut WeakNames,
    /// The modules whose components are being printed.
    inside: Vec<Module>,
    /// The types of each name that have been printed, and are still in scope.
    printed: FxHashMap<Rc<str>, Vec<Declared>>,
    /// The first declaration in the scope that comes after the current item.
    horizon: Declared,
}

impl Checker<'_> {
    pub(super) fn describer<'d>(&'d self, weak_names: &'d mut WeakNames) -> Describer<'d> {
        let tables = (&*self.types, &*self.scope, &*self.library, &*self.modules);
        Describer::new(tables, self.inside.clone(), weak_names)
    }

    /// A component as a message shows it, from `inside` some further modules.
    pub(super) fn show_component(&self, component: &Component, inside: &[Module]) -> String {
        let mut weak_names = self.weak_names.clone();
        let mut describer = self.describer(&mut weak_names);
        describer.inside.extend(inside);
        let text = describer.component(component).unwrap_or_default();
        let text = Vec::from_iter(text.split_whitespace()).join(" ");
        match text.char_indices().nth(BRIEF) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text,
        }
    }
}

impl<'d> Describer<'d> {
    pub(super) fn new(
        (types, scope, library, modules): (&'d Types, &'d Scope, &'d Library, &'d Modules),
        inside: Vec<Module>,
        weak_names: &'d mut WeakNames,
    ) -> Self {
        Self {
            types,
            scope,
            library,
            modules,
            weak_names,
            inside,
            printed: FxHashMap::default(),
            horizon: types.next_declared(),
        }
    }

    /// The definitions, and the values that no later one hides.
    pub(super) fn signature(&mut self, defined: &[Defined]) -> Vec<String> {
        let components = defined.iter().filter_map(|each| match &each.subject {
            Subject::Component(component) => Some((component, each.horizon)),
            Subject::Result(_) => None,
        });
        let mut visible = self.visible(components.collect());
        visible.retain(|(each, _)| !matches!(each, Component::Value(value) if !value.is_sound));
        let texts = visible.into_iter().filter_map(|(component, horizon)| {
            self.horizon = horizon;
            self.component(component)
        });
        texts.collect()
    }

    /// Those of some components that no later one hides.
    fn visible<'a, T>(&self, mut all: Vec<(&'a Component, T)>) -> Vec<(&'a Component, T)> {
        let mut seen = FxHashSet::default();
        all.reverse();
        all.retain(|(component, _)| match component {
            Component::Value(value) => {
                seen.insert(("val", value.name.clone())) && !value.is_later_addition
            }
            &&Component::Module(module) => {
                seen.insert((self.keyword(module), self.types.module_name(module)))
            }
            Component::Types(group, _) => {
                let mut is_new = |&each: &Declared| {
                    seen.insert(("type", self.types[each].name.clone()))
                        || self.types[each].written == each
                };
                group.iter().filter(|each| is_new(each)).count() > 0
            }
            _ => true,
        });
        all.reverse();
        all
    }

    pub(super) fn describe_all(&mut self, defined: &[Defined]) -> Vec<Description> {
        let describe = |Defined { subject, horizon }: &Defined| {
            self.horizon = *horizon;
            Some(match subject {
                Subject::Result(ty) => Description::Result(self.typed("-".into(), *ty)),
                Subject::Component(component @ Component::Value(value))
                    if value.primitive.is_none() =>
                {
                    Description::Value(value.name.to_string(), self.component(component)?)
                }
                Subject::Component(component) => {
                    Description::Definition(self.component(component)?)
                }
            })
        };
        defined.iter().filter_map(describe).collect()
    }

    fn typed(&mut self, label: String, ty: Option<Ty>) -> String {
        let Some(ty) = ty else { return label };
        format!(
            "{label} : {}",
            self.print(&[ty], |printer| printer.show(ty, Position::Alone))
        )
    }

    fn component(&mut self, component: &Component) -> Option<String> {
        let types = self.types;
        Some(match component {
            Component::Value(Val {
                name,
                ty,
                is_sound,
                primitive,
                ..
            }) => {
                let keyword = if primitive.is_none() {
                    "val"
                } else {
                    "external"
                };
                let text = self.typed(
                    format!("{keyword} {}", spell(name)),
                    is_sound.then_some(*ty),
                );
                primitive
                    .iter()
                    .fold(text, |text, primitive| format!("{text} = {primitive}"))
            }
            Component::Exception(declared) => format!("exception {}", self.extension(*declared).1),
            Component::Extension(all) => {
                let (headings, constructors): (Vec<_>, Vec<_>) =
                    all.iter().map(|&it| self.extension(it)).unzip();
                let private = if types[*all.first()?].is_private {
                    " private"
                } else {
                    ""
                };
                format!(
                    "{} +={private} {}",
                    headings.first()?,
                    constructors.join(" | ")
                )
            }
            Component::Types(group, is_recursive) => self.types_of(group, *is_recursive),
            &Component::Module(module) => {
                let heading = format!("{} {}", self.keyword(module), types.module_name(module));
                let facts = &self.modules[module];
                match (
                    self.modules.aliased(module, types),
                    &facts.contents,
                    facts.sort,
                ) {
                    (Some(other), ..) => {
                        format!("{heading} = {}", types.module_path(other, &self.inside))
                    }
                    (_, &Contents::Abstract(own), _) if own == module => heading,
                    (_, _, Sort::Module) => {
                        beside(&format!("{heading} :"), &self.module_type(module))
                    }
                    (_, _, Sort::ModuleType) => {
                        beside(&format!("{heading} ="), &self.module_type(module))
                    }
                }
            }
            Component::Opened(_) => return None,
        })
    }

    fn keyword(&self, module: Module) -> &'static str {
        match self.modules[module].sort {
            Sort::Module => "module",
            Sort::ModuleType => "module type",
        }
    }

    /// What comes before `+=` in the definition of a constructor, and the constructor.
    fn extension(&mut self, declared: Declared) -> (String, String) {
        let (types, declaration) = (self.types, &self.types[declared]);
        self.print(&parts(types, declaration), |printer| {
            let names = Vec::from_iter(
                declaration
                    .parameters
                    .iter()
                    .map(|&it| printer.name(it).to_string()),
            );
            // Here alone, OCaml does not shorten the path of a type of its library.
            let root = if types[declaration.extended].is_qualified() {
                "Stdlib."
            } else {
                ""
            };
            let heading = heading(
                "type",
                &names,
                &(root.to_owned() + &printer.path(declaration.extended)),
            );
            (
                heading,
                constructor(types, &declaration.members[0], printer),
            )
        })
    }

    fn types_of(&mut self, group: &[Declared], is_recursive: bool) -> String {
        let (types, horizon) = (self.types, self.horizon);
        let introduce = |this: &mut Self| {
            for &each in group {
                this.printed
                    .entry(types[each].name.clone())
                    .or_default()
                    .push(each);
            }
        };
        match is_recursive {
            true => introduce(self),
            false => self.horizon = group.first().map_or(horizon, |&first| first.min(horizon)),
        }
        let first = if is_recursive { "type" } else { "type nonrec" };
        let keywords = [first].into_iter().chain(std::iter::repeat("and"));
        let texts = Vec::from_iter(keywords.zip(group).map(|(keyword, &declared)| {
            let mut declaration = types[declared].as_ref().clone();
            // No more is said of a type of a functor's argument that has no name.
            declaration.manifest.take_if(|&mut manifest| {
                matches!(types.shape(manifest), Shape::Built(Head::Named(other), _)
                    if types[*other].home.is_some_and(|home| !types.is_nameable(home, &self.inside)))
            });
            self.print(&parts(types, &declaration), |printer| definition(keyword, types, &declaration, printer))
        }));
        if !is_recursive {
            introduce(self);
        }
        self.horizon = horizon;
        texts.join("\n")
    }

    fn module_type(&mut self, module: Module) -> String {
        let facts = &self.modules[module];
        match (facts.type_name, &facts.contents) {
            _ if self.inside.len() > DEPTH => "...".into(),
            (Some(named), _) | (_, &Contents::Abstract(named)) => {
                self.types.module_path(named, &self.inside)
            }
            (_, Contents::Structure(structure)) => deeper(|| self.structure(module, structure)),
            (_, Contents::Functor { .. }) => {
                self.inside.push(module);
                let text = deeper(|| self.functor_type(module));
                self.inside.pop();
                text
            }
            (_, Contents::Unknown | Contents::Library(_)) => "sig ... end".into(),
        }
    }

    fn functor_type(&mut self, mut module: Module) -> String {
        let mut heading = String::new();
        while let Contents::Functor { parameter, result } = self.modules[module].contents
            && self.modules[module].type_name.is_none()
        {
            let name = parameter.map(|it| self.types.module_name(it));
            let ty = parameter.map(|it| self.module_type(it)).unwrap_or_default();
            if name.as_deref() == Some("_") {
                if !heading.is_empty() {
                    break;
                }
                let ty = if ty.contains("->") && !ty.starts_with("sig") {
                    format!("({ty})")
                } else {
                    ty
                };
                return beside(&format!("{ty} ->"), &self.module_type(result));
            }
            heading += &name.map_or_else(|| " ()".into(), |name| format!(" ({name} : {ty})"));
            module = result;
        }
        beside(&format!("functor{heading} ->"), &self.module_type(module))
    }

    fn structure(&mut self, module: Module, structure: &Structure) -> String {
        self.inside.push(module);
        let visible = self.visible(structure.components.iter().map(|each| (each, ())).collect());
        let texts = Vec::from_iter(visible.iter().filter_map(|(each, ())| self.component(each)));
        for (component, ()) in visible {
            if let Component::Types(group, _) = component {
                group.iter().for_each(|&each| {
                    _ = self.printed.get_mut(&self.types[each].name).map(Vec::pop)
                });
            }
        }
        self.inside.pop();
        let flat = Vec::from_iter(
            ["sig"]
                .into_iter()
                .chain(texts.iter().map(|it| &**it))
                .chain(["end"]),
        )
        .join(" ");
        match flat.len() + 2 * self.inside.len() < WIDTH && !flat.contains('\n') {
            true => flat,
            false => format!("sig\n  {}\nend", texts.join("\n").replace('\n', "\n  ")),
        }
    }

    fn print<T>(&mut self, roots: &[Ty], print: impl FnOnce(&mut Printer) -> T) -> T {
        let meaning = |name: &str| {
            let mut entries = self.library.entries(self.scope, Kind::Type, name);
            let entry = entries.find(|entry| !entry.is_opened && entry.declared < self.horizon);
            let printed = self.printed.get(name).and_then(|all| all.last().copied());
            printed.or(entry.map(|entry| entry.declared))
        };
        let viewpoint = Viewpoint {
            meaning: &meaning,
            inside: &self.inside,
        };
        print(&mut Printer::new(
            self.types,
            roots,
            viewpoint,
            Some(self.weak_names),
            ROOM,
        ))
    }
}

/// `text` after `heading` on one line, or else indented below it.
fn beside(heading: &str, text: &str) -> String {
    match heading.len() + text.len() < WIDTH && !text.contains('\n') {
        true => format!("{heading} {text}"),
        false => format!("{heading}\n  {}", text.replace('\n', "\n  ")),
    }
}

/// A value's name as it is defined: an operator goes in parentheses.
fn spell(name: &str) -> String {
    const WORDS: [&str; 8] = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"];
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
    match name.bytes().all(in_word) && !WORDS.contains(&name) {
        true => name.to_owned(),
        false => format!("( {name} )"),
    }
}
