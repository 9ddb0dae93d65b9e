//! Expressions that build or operate on values of a given type. Each is an atom.

use super::generator::Generator;
use super::types::Type;

impl Generator {
    /// Any expression of a type. Many print a number of their own once they are evaluated.
    pub fn expression(&mut self, ty: &Type, depth: u32) -> String {
        let below = depth.saturating_sub(1);
        let text = match self.below(10) {
            0..7 if depth == 0 => self.use_of_variable(ty),
            _ if depth == 0 => None,
            0 => self.use_of_variable(ty),
            1..4 => self.operation(ty, below),
            4..9 => Some(self.control(ty, below)),
            _ => None,
        };
        let text = text.unwrap_or_else(|| self.construction(ty, below));
        match self.below(8) {
            0 => format!("(p {} {text})", self.fresh("")),
            1 => format!("(int {}; {text})", self.fresh("")),
            2 if self.one_in(3) => format!("(incr counter; {text})"),
            _ => text,
        }
    }

    fn use_of_variable(&mut self, ty: &Type) -> Option<String> {
        let uses = self.scope.iter().filter_map(|(name, own)| match own {
            _ if own == ty => Some((name.clone(), None)),
            Type::Reference(a) if **a == *ty => Some((format!("(!{name})"), None)),
            Type::Record(a, _) if **a == *ty => Some((format!("{name}.first"), None)),
            Type::Record(_, b) if **b == *ty => Some((format!("{name}.second"), None)),
            Type::Lazy(a) if **a == *ty => Some((format!("(Lazy.force {name})"), None)),
            Type::Function(a, b) if **b == *ty && a != b => Some((name.clone(), Some(a.clone()))),
            _ => None,
        });
        let uses: Vec<_> = uses.collect();
        Some(match (!uses.is_empty()).then(|| self.pick(&uses))? {
            (text, None) => text,
            (function, Some(a)) => {
                // An argument that could call the function again might never end.
                let outer = self.scope.clone();
                self.scope.retain(|(name, _)| *name != function);
                let argument = self.construction(&a, 0);
                self.scope = outer;
                format!("({function} {argument})")
            }
        })
    }

    /// A literal, or a constructor with its arguments.
    pub fn construction(&mut self, ty: &Type, depth: u32) -> String {
        if let Type::Function(a, b) = ty {
            return self.function(a, b, depth);
        }
        if let Some(literal) = self.literal(ty) {
            return literal;
        }
        let (choice, code) = (self.below(5), self.pick(&self.exceptions.clone()));
        let mut part = |ty: &Type| self.expression(ty, depth);
        match (ty, choice) {
            (Type::Exception, 0) => "Stop".to_owned(),
            (Type::Exception, 1) => {
                format!("(Both ({}, {}))", part(&Type::Int), part(&Type::String))
            }
            (Type::Exception, _) => format!("({code} {})", part(&Type::Int)),
            (Type::List(_), 0) => "[]".to_owned(),
            (Type::List(a), 1 | 2) => format!("[{}; {}]", part(a), part(a)),
            (Type::List(a), _) => format!("({} :: {})", part(a), part(ty)),
            (Type::Option(_), 0) => "None".to_owned(),
            (Type::Option(a), _) => format!("(Some {})", part(a)),
            (Type::Tree(_), 0) => "Leaf".to_owned(),
            (Type::Tree(_), 1) => "Empty".to_owned(),
            (Type::Tree(a), 2) => format!("(Node ({}, {}, {}))", part(ty), part(a), part(ty)),
            (Type::Tree(a), _) => format!("(One {})", part(a)),
            (Type::Tag(_), 0) => "(`Bare : _ tag)".to_owned(),
            (Type::Tag(_), 1) => "(`Other : _ tag)".to_owned(),
            (Type::Tag(a), _) => format!("(`Tag {} : _ tag)", part(a)),
            (Type::Array(a), 0) => format!("[|{}|]", part(a)),
            (Type::Array(a), _) => format!("[|{}; {}|]", part(a), part(a)),
            (Type::Reference(a), 0) => format!("{{contents = {}}}", part(a)),
            (Type::Reference(a), _) => format!("(ref {})", part(a)),
            (Type::Lazy(a), _) => format!("(lazy {})", part(a)),
            (Type::Pair(a, b), _) => format!("({}, {})", part(a), part(b)),
            (Type::Record(a, _), 0) => format!("{{({}) with first = {}}}", part(ty), part(a)),
            (Type::Record(_, b), 1) => format!("{{({}) with second = {}}}", part(ty), part(b)),
            (Type::Record(a, b), 2) => format!("{{second = {}; first = {}}}", part(b), part(a)),
            (Type::Record(a, b), _) => format!("{{first = {}; second = {}}}", part(a), part(b)),
            _ => unreachable!("literals and functions are dealt with"),
        }
    }

    fn infix(&mut self, operators: &[&str], operands: &Type, depth: u32) -> String {
        let operator = self.pick(operators);
        let [left, right] = [(); 2].map(|()| self.expression(operands, depth));
        match self.one_in(8) {
            true => format!("(( {operator} ) {left} {right})"),
            false => format!("({left} {operator} {right})"),
        }
    }

    fn operation(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let other = self.data_type(2);
        let choice = self.below(6);
        let mut part = |ty: &Type| self.expression(ty, depth);
        Some(match (ty, choice) {
            (Type::Int, 0) => format!("(compare {} {})", part(&other), part(&other)),
            (Type::Int, 1) => self.infix(&["/", "mod", "land", "lxor"], ty, depth),
            (Type::Int, 2) => format!("(- {})", part(ty)),
            (Type::Int, _) => self.infix(&["+", "-", "*"], ty, depth),
            (Type::Bool, 0) => format!("(not {})", part(ty)),
            (Type::Bool, 1 | 2) => self.infix(&["&&", "||"], ty, depth),
            (Type::Bool, _) => self.infix(&["=", "<>", "<", "<=", ">", ">="], &other, depth),
            (Type::Char, 0) => format!(
                "({} ^ \"xy\").[{} land 1]",
                part(&Type::String),
                part(&Type::Int)
            ),
            (Type::String, _) => self.infix(&["^"], ty, depth),
            (Type::List(_), 0..3) => self.infix(&["@"], ty, depth),
            (Type::List(a), 3) => {
                let function = part(&a.curried(std::slice::from_ref(&other)));
                format!("(List.map {function} {})", part(&Type::List(other.into())))
            }
            (Type::Unit, _) => self.statement(depth),
            _ => return None,
        })
    }

    /// An expression of type `unit` that is there for its effect.
    pub fn statement(&mut self, depth: u32) -> String {
        let data = self.data_type(1);
        let holders = self.scope.iter().filter_map(|(name, ty)| match ty {
            Type::Reference(a) => Some((format!("{name} :="), a.clone())),
            Type::Record(a, _) => Some((format!("{name}.first <-"), a.clone())),
            Type::Array(a) => Some((format!("{name}.(0) <-"), a.clone())),
            _ => None,
        });
        let holders: Vec<_> = holders.collect();
        let choice = self.below(12);
        let mut part = |ty: &Type| self.expression(ty, depth);
        match choice {
            0 => format!(
                "({} := {})",
                part(&Type::Reference(data.clone().into())),
                part(&data)
            ),
            1 => {
                let array = part(&Type::Array(data.clone().into()));
                format!(
                    "(({array}).({} land 1) <- {})",
                    part(&Type::Int),
                    part(&data)
                )
            }
            2 => {
                let record = part(&Type::Record(data.clone().into(), Type::Int.into()));
                format!("(({record}).first <- {})", part(&data))
            }
            3 => format!("(assert ({} || {}))", part(&Type::Bool), part(&Type::Bool)),
            4 => format!("(if {} then {})", part(&Type::Bool), part(&Type::Unit)),
            5 => {
                let (test, body) = (part(&Type::Bool), part(&Type::Unit));
                format!("(let fuel = ref 3 in while decr fuel; !fuel > 0 && {test} do {body} done)")
            }
            6 | 7 => {
                let (first, last) = (part(&Type::Int), part(&Type::Int));
                let direction = self.pick(&["to", "downto"]);
                let counter = vec![("i".to_owned(), Type::Int)];
                let body = self.with(counter, |this| this.expression(&Type::Unit, depth));
                format!("(for i = {first} land 3 {direction} {last} land 3 do {body} done)")
            }
            8 => {
                let value = part(&data);
                format!("({} {value})", self.printer(&data))
            }
            _ => {
                let (target, ty) = self.pick(&holders);
                format!("({target} {})", self.expression(&ty, depth))
            }
        }
    }
}
