//! Structures, signatures and functors, at the top level and inside expressions.

use super::generator::Generator;
use super::members::{Kind, Member, signature};
use super::types::Type;

/// The items of a structure so far, and what they export.
#[derive(Default)]
struct Structure {
    items: Vec<String>,
    members: Vec<Member>,
}

impl Structure {
    fn has_room_for(&self, members: &[Member]) -> bool {
        !members
            .iter()
            .any(|new| self.members.iter().any(|old| new.clashes_with(old)))
    }

    fn finish(self) -> (String, Vec<Member>) {
        (format!("struct {} end", self.items.join(" ")), self.members)
    }
}

impl Generator {
    /// Items for the top level, which stay in scope. Like all items, they never raise.
    pub fn modules(&mut self) -> String {
        let mut structure = Structure::default();
        for _ in 0..self.below(5) {
            let (item, member) = self.module_definition(2);
            self.add(&mut structure, item, &[member]);
        }
        structure.items.join(" ")
    }

    /// `let module`, `let open` or `M.(…)` around an expression that uses what they give.
    pub fn local_module(&mut self, ty: &Type, depth: u32) -> String {
        self.locally(|this| {
            let opening = match this.known_module() {
                Some((path, members)) if this.one_in(2) => {
                    this.enter("", &members);
                    this.pick(&[format!("{path}.("), format!("(let open {path} in ")])
                }
                _ => {
                    let (item, member) = this.module_definition(depth.min(1));
                    this.enter("", &[member]);
                    format!("(let {item} in ")
                }
            };
            let used = this.use_of_member(0);
            format!("{opening}{used}; {})", this.expression(ty, depth))
        })
    }

    fn add(&mut self, structure: &mut Structure, item: String, members: &[Member]) {
        structure.items.push(item);
        structure
            .members
            .retain(|old| members.iter().all(|new| new.name != old.name));
        structure.members.extend_from_slice(members);
        self.enter("", members);
    }

    fn module_definition(&mut self, depth: u32) -> (String, Member) {
        // The programs of a batch share one file.
        let name = format!("{}_{}", self.fresh("M"), self.seed);
        let (text, kind) = match self.one_in(3) {
            true => self.functor(depth),
            false => {
                let (module, members) = self.module(depth);
                (format!("= {module}"), Kind::Module(members))
            }
        };
        (format!("module {name} {text}"), Member::new(&name, kind))
    }

    fn functor(&mut self, depth: u32) -> (String, Kind) {
        let parameter = (!self.one_in(5)).then(|| self.requirements());
        let name = self.fresh("X");
        let declared = parameter
            .as_ref()
            .map(|it| format!("{name} : {}", signature(it)));
        let outer = self.is_in_applicative_functor;
        self.is_in_applicative_functor |= parameter.is_some();
        let (body, result) = self.locally(|this| {
            if let Some(members) = &parameter {
                this.enter("", &[Member::new(&name, Kind::Module(members.clone()))]);
            }
            let structure = this.structure(&[], depth);
            this.perhaps_sealed(structure)
        });
        self.is_in_applicative_functor = outer;
        let declared = declared.unwrap_or_default();
        let forms = [
            format!("({declared}) = {body}"),
            format!("= functor ({declared}) -> {body}"),
        ];
        (self.pick(&forms), Kind::Functor(parameter, result))
    }

    fn requirements(&mut self) -> Vec<Member> {
        let mut members: Vec<Member> = Vec::new();
        for _ in 0..=self.below(3) {
            let member = match self.one_in(8) {
                true => Member::new("Part", Kind::Module(self.requirements())),
                false => self.simple_member(),
            };
            members.retain(|old| old.name != member.name);
            members.push(member);
        }
        members
    }

    /// A module expression, and its members.
    fn module(&mut self, depth: u32) -> (String, Vec<Member>) {
        let known = match self.below(6) {
            0 => self.known_module(),
            1..5 => self.functor_application(),
            _ => None,
        };
        let module = known.unwrap_or_else(|| self.structure(&[], depth));
        self.perhaps_sealed(module)
    }

    fn perhaps_sealed(
        &mut self,
        (module, mut members): (String, Vec<Member>),
    ) -> (String, Vec<Member>) {
        if !self.one_in(3) {
            return (module, members);
        }
        members.retain(|_| !self.one_in(3));
        let members = self.shuffled(members);
        (format!("({module} : {})", signature(&members)), members)
    }

    fn known<T: Clone>(&mut self, select: impl Fn(Member) -> Option<T>) -> Option<T> {
        let found = Vec::from_iter(self.members.iter().cloned().filter_map(select));
        (!found.is_empty()).then(|| self.pick(&found))
    }

    fn known_module(&mut self) -> Option<(String, Vec<Member>)> {
        self.known(|Member { name, kind }| match kind {
            Kind::Module(members) => Some((name, members)),
            _ => None,
        })
    }

    fn functor_application(&mut self) -> Option<(String, Vec<Member>)> {
        let is_applicative = self.is_in_applicative_functor;
        let (name, parameter, result) = self.known(|Member { name, kind }| match kind {
            Kind::Functor(None, _) if is_applicative => None,
            Kind::Functor(parameter, result) => Some((name, parameter, result)),
            _ => None,
        })?;
        let argument = parameter.map(|required| self.structure(&required, 0).0);
        Some((format!("{name} ({})", argument.unwrap_or_default()), result))
    }

    /// A structure that has the `required` members among others.
    fn structure(&mut self, required: &[Member], depth: u32) -> (String, Vec<Member>) {
        self.locally(|this| {
            let mut structure = Structure::default();
            for member in this.shuffled(required.to_vec()) {
                let item = this.definition_of(&member, depth);
                this.add(&mut structure, item, &[member]);
            }
            for _ in 0..=this.below(2 + 2 * depth as usize) {
                this.item(&mut structure, required, depth);
            }
            structure.finish()
        })
    }

    /// Adds an item, unless it would clash with an earlier one or hide a `required` member.
    fn item(&mut self, structure: &mut Structure, required: &[Member], depth: u32) {
        let (item, members) = match self.below(12) {
            0 | 1 if depth > 0 => {
                let (item, member) = self.module_definition(depth - 1);
                (item, vec![member])
            }
            2 | 3 if depth > 0 => {
                let (module, members) = self.module(depth - 1);
                (format!("include {module}"), members)
            }
            4 => {
                let Some((path, members)) = self.known_module() else {
                    return;
                };
                self.enter("", &members);
                (format!("open {path}"), Vec::new())
            }
            5 | 6 => (
                format!("let () = attempt (fun () -> {})", self.use_of_member(0)),
                Vec::new(),
            ),
            _ => {
                let member = self.simple_member();
                (self.definition_of(&member, depth), vec![member])
            }
        };
        let is_required = |new: &Member| required.iter().any(|old| old.name == new.name);
        if structure.has_room_for(&members) && !members.iter().any(is_required) {
            self.add(structure, item, &members);
        }
    }

    fn definition_of(&mut self, member: &Member, depth: u32) -> String {
        let name = &member.name;
        match &member.kind {
            Kind::Value(ty) if self.one_in(3) => {
                format!("let {name} : {ty} = {}", self.constant(ty))
            }
            Kind::Value(ty) => {
                let (value, fallback) = (self.expression(ty, depth.min(1)), self.constant(ty));
                format!("let {name} : {ty} = try {value} with _ -> {fallback}")
            }
            Kind::Labelled(signature) => {
                format!(
                    "let {name} : {signature} = {}",
                    self.labelled_function(signature, 0)
                )
            }
            Kind::Exception if self.one_in(3) => {
                format!("exception {name} = {}", self.pick(&self.exceptions.clone()))
            }
            Kind::Abstract => {
                let shift = self.fresh("");
                format!(
                    "type s = Held of int let wrap k = Held (k + {shift}) let unwrap (Held k) = 2 * k"
                )
            }
            Kind::Module(required) => format!("module {name} = {}", self.structure(required, 0).0),
            _ => member.specification(),
        }
    }

    /// An expression that cannot raise.
    fn constant(&mut self, ty: &Type) -> String {
        match ty {
            Type::Exception => "Stop".to_owned(),
            Type::List(_) => "[]".to_owned(),
            Type::Option(_) => "None".to_owned(),
            Type::Tree(_) => "Leaf".to_owned(),
            Type::Tag(_) => "`Bare".to_owned(),
            Type::Array(a) => format!("[|{}|]", self.constant(a)),
            Type::Reference(a) => format!("(ref {})", self.constant(a)),
            Type::Pair(a, b) => format!("({}, {})", self.constant(a), self.constant(b)),
            Type::Record(a, b) => format!(
                "{{first = {}; second = {}}}",
                self.constant(a),
                self.constant(b)
            ),
            // Literals, functions and suspensions.
            _ => self.construction(ty, 0),
        }
    }
}
