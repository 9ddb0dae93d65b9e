//! One definition: a name, aliases, a signature, a description and a behaviour, together.

use std::any::Any;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::RangeInclusive;

use super::{
    Answer, Builtin, Effect, Facts, Native, Operation, Primitive, Registry, Shortcut, Signature,
    signature,
};
use crate::terms::value::{Bounds, Sorts};
use crate::{Context, Fault, Symbol, Term, Value};

/// The definition of a funcon, a type or an entity.
///
/// Each starts from a signature in CBS notation, which says how many arguments there are and
/// which are computations: `else(_:=>T, _:(=>T)+) : =>T`. A result type that ends in `?`, `*` or
/// `+`, or is parenthesised, may be a sequence; any other must be one value.
pub struct Funcon {
    name: Symbol,
    aliases: Vec<Symbol>,
    signature: Cow<'static, str>,
    parsed: OnceCell<Signature>,
    description: Cow<'static, str>,
    category: Category,
    behaviour: Behaviour,
    pub(crate) purity: Purity,
    pub(crate) can_fail: bool,
    pub(crate) is_compiled_once: bool,
    pub(crate) primitive: Option<Primitive>,
    pub(crate) builtin: Option<Builtin>,
    pub(crate) shortcut: Option<Shortcut>,
    /// Whether finding the shortcut's latest result again is quicker than calling it.
    #[cfg_attr(not(feature = "native"), allow(dead_code))]
    pub(crate) is_shortcut_costly: bool,
    pub(crate) bounds: Option<BoundsOf>,
    pub(crate) refinement: Option<Refinement>,
    /// What the optimiser may no longer assume of a program that mentions this funcon.
    pub(crate) implies: Facts,
}

/// What a definition defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Category {
    /// A funcon, value constructors included.
    Funcon,
    /// A type or datatype.
    Type,
    /// An entity, which funcons use but terms cannot mention.
    Entity,
}

/// What a funcon does with a sole argument that is known to have certain sorts.
#[derive(Clone, Copy)]
pub(crate) struct Refinement {
    pub(crate) argument: Sorts,
    pub(crate) result: Sorts,
    /// An operation that gives the same result, without checking the argument.
    pub(crate) unchecked: Option<&'static str>,
}

type Membership = Box<dyn Fn(&Registry, &Value, &[Value]) -> bool>;
/// The bounds of a type, given its arguments.
type BoundsOf = fn(&Registry, &[Value]) -> Bounds;
type Library = Box<dyn Fn(Option<&[Symbol]>) -> Term>;

pub(crate) enum Behaviour {
    Native(Native),
    Constructor,
    Type(Membership),
    Rewrite(Definition),
    /// The names of rewrites, one for each number of arguments.
    Overloaded(Vec<Symbol>),
    Library(Library),
    /// How lowering translates it, in a type that only lowering knows.
    Form(Box<dyn Any>),
    /// With the way to read it, if it is mutable.
    Entity(Option<Native>),
}

/// The right-hand side of a rewrite, read when it is first needed.
pub(crate) struct Definition {
    text: &'static str,
    term: OnceCell<Option<Term>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Purity {
    /// Given the right number of arguments, always gives a result and does nothing else.
    Total,
    /// Depends only on its arguments, but may be stuck, fail or throw.
    Pure,
    Effect,
}

/// The result of a function, which gives none if its arguments do not fit.
#[inline(always)]
fn answer(output: Option<impl Answer>) -> Result<Value, Fault> {
    match output {
        Some(output) => output.into_result(),
        None => Err(Fault::Stuck),
    }
}

type Text = Cow<'static, str>;

impl Funcon {
    pub(crate) fn new(signature: Text, description: Text, behaviour: Behaviour) -> Self {
        Self {
            name: signature::name(&signature).into(),
            aliases: Vec::new(),
            signature,
            parsed: OnceCell::new(),
            description,
            category: Category::Funcon,
            behaviour,
            purity: Purity::Total,
            can_fail: false,
            is_compiled_once: false,
            primitive: None,
            builtin: None,
            shortcut: None,
            is_shortcut_costly: false,
            bounds: None,
            refinement: None,
            implies: Facts::NONE,
        }
    }

    /// A funcon whose result depends only on its arguments, which are all values.
    ///
    /// The optimiser may call `function` at compile time, so it must not read variables.
    pub fn operation<A, F: Operation<A>>(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        function: F,
    ) -> Self {
        let native = move |_: &mut Context, values: &[Value]| answer(function.call(values));
        Self::native(
            signature.into(),
            description.into(),
            Box::new(native),
            Purity::Pure,
            F::Output::CAN_FAIL,
        )
    }

    /// A funcon over values that also reads or changes entities, through a [`Context`].
    pub fn effect<A, F: Effect<A>>(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        function: F,
    ) -> Self {
        let native =
            move |context: &mut Context, values: &[Value]| answer(function.call(context, values));
        Self::native(
            signature.into(),
            description.into(),
            Box::new(native),
            Purity::Effect,
            F::Output::CAN_FAIL,
        )
    }

    fn native(
        signature: Text,
        description: Text,
        native: Native,
        purity: Purity,
        can_fail: bool,
    ) -> Self {
        Self {
            purity,
            can_fail,
            ..Self::new(signature, description, Behaviour::Native(native))
        }
    }

    /// A funcon that stands for `body`,
    /// a term in `.fct` syntax over the signature's meta-variables.
    ///
    /// Value arguments are evaluated once, first. The body may use the funcon itself.
    pub fn rewrite(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        body: &'static str,
    ) -> Self {
        let definition = Definition {
            text: body,
            term: OnceCell::new(),
        };
        Self::new(
            signature.into(),
            description.into(),
            Behaviour::Rewrite(definition),
        )
    }

    /// As [`Funcon::rewrite`], with the body as a term.
    pub fn rewrite_to(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        body: Term,
    ) -> Self {
        let definition = Definition {
            text: "",
            term: Some(body).into(),
        };
        Self::new(
            signature.into(),
            description.into(),
            Behaviour::Rewrite(definition),
        )
    }

    /// A funcon that stands for the first of the rewrites named by `members` that takes as many
    /// arguments as are written.
    pub fn overloaded(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        members: impl IntoIterator<Item = Symbol>,
    ) -> Self {
        Self::new(
            signature.into(),
            description.into(),
            Behaviour::Overloaded(members.into_iter().collect()),
        )
    }

    /// A constructor of datatype values.
    /// It takes any values, so that patterns can be its arguments.
    pub fn constructor(signature: impl Into<Text>, description: impl Into<Text>) -> Self {
        Self::new(signature.into(), description.into(), Behaviour::Constructor)
    }

    /// A type. `contains(registry, value, arguments)` says whether a value belongs to it.
    ///
    /// The type takes any values as arguments, so `contains` must not assume their number or kind.
    pub fn value_type(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        contains: impl Fn(&Registry, &Value, &[Value]) -> bool + 'static,
    ) -> Self {
        Self::new(
            signature.into(),
            description.into(),
            Behaviour::Type(Box::new(contains)),
        )
        .as_type()
    }

    /// An entity, for its documentation.
    pub fn entity(signature: impl Into<Text>, description: impl Into<Text>) -> Self {
        Self {
            category: Category::Entity,
            ..Self::new(
                signature.into(),
                description.into(),
                Behaviour::Entity(None),
            )
        }
    }

    /// A mutable entity, whose values `read` gives to [`Machine::entity`](crate::Machine::entity).
    pub(crate) fn mutable_entity<R: Answer>(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        read: impl Fn(&mut Context) -> R + 'static,
    ) -> Self {
        let read: Native = Box::new(move |context, _| read(context).into_result());
        Self {
            behaviour: Behaviour::Entity(Some(read)),
            ..Self::entity(signature, description)
        }
    }

    /// A funcon without arguments that computes a large environment, such as a language's library.
    ///
    /// `declare(names)` gives a term for it. Where `names` is given, the program can look up no
    /// others, so the term may leave out every binding that these do not need.
    pub fn library(
        signature: impl Into<Text>,
        description: impl Into<Text>,
        declare: impl Fn(Option<&[Symbol]>) -> Term + 'static,
    ) -> Self {
        Self::new(
            signature.into(),
            description.into(),
            Behaviour::Library(Box::new(declare)),
        )
    }

    /// Adds another name.
    #[must_use]
    pub fn alias(mut self, alias: impl Into<Symbol>) -> Self {
        self.aliases.push(alias.into());
        self
    }

    /// Lists this among the types, as for a rewrite that abbreviates one.
    #[must_use]
    pub fn as_type(self) -> Self {
        Self {
            category: Category::Type,
            ..self
        }
    }

    /// Shows another signature than the one that says how the funcon takes its arguments.
    #[must_use]
    pub fn documented_as(self, signature: impl Into<Text>) -> Self {
        self.shape();
        Self {
            signature: signature.into(),
            ..self
        }
    }

    /// Promises that the funcon agrees with a machine instruction.
    #[must_use]
    pub fn primitive(self, primitive: Primitive) -> Self {
        Self {
            primitive: Some(primitive),
            ..self
        }
    }

    /// Promises that an [effect](Funcon::effect) uses nothing of its context but the
    /// registry, so that the optimiser may apply it at compile time.
    #[must_use]
    pub fn pure(self) -> Self {
        Self {
            purity: Purity::Pure,
            ..self
        }
    }

    /// Has a rewrite compiled once and called, as a recursive one is, and not expanded at each use.
    #[must_use]
    pub fn compiled_once(self) -> Self {
        Self {
            is_compiled_once: true,
            ..self
        }
    }

    /// Declares a function that fails by [`Fault::Failed`] itself.
    pub(crate) fn fallible(self) -> Self {
        Self {
            can_fail: true,
            ..self
        }
    }

    pub(crate) fn total(self) -> Self {
        Self {
            purity: Purity::Total,
            ..self
        }
    }

    pub(crate) fn builtin(self, builtin: Builtin) -> Self {
        Self {
            builtin: Some(builtin),
            ..self
        }
    }

    pub(crate) fn shortcut(self, shortcut: Shortcut) -> Self {
        Self {
            shortcut: Some(shortcut),
            ..self
        }
    }

    /// A shortcut that is worth remembering. Its result depends on nothing that can change.
    pub(crate) fn costly_shortcut(self, shortcut: Shortcut) -> Self {
        Self {
            is_shortcut_costly: true,
            ..self.shortcut(shortcut)
        }
    }

    /// Says what the sort of a value tells about its being in this type.
    pub(crate) fn bounded(self, bounds: BoundsOf) -> Self {
        Self {
            bounds: Some(bounds),
            ..self
        }
    }

    pub(crate) fn refined(
        self,
        argument: Sorts,
        result: Sorts,
        unchecked: Option<&'static str>,
    ) -> Self {
        Self {
            refinement: Some(Refinement {
                argument,
                result,
                unchecked,
            }),
            ..self
        }
    }

    pub(crate) fn implying(self, facts: Facts) -> Self {
        Self {
            implies: self.implies | facts,
            ..self
        }
    }

    /// The name.
    pub fn name(&self) -> Symbol {
        self.name
    }

    /// The other names.
    pub fn aliases(&self) -> &[Symbol] {
        &self.aliases
    }

    /// The signature in CBS notation.
    pub fn signature(&self) -> &str {
        &self.signature
    }

    /// What it does, in a sentence.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// Whether this is a funcon, a type or an entity.
    pub fn category(&self) -> Category {
        self.category
    }

    /// How many arguments it takes. `usize::MAX` is no limit.
    pub fn arity(&self) -> RangeInclusive<usize> {
        self.shape().minimum()..=self.shape().maximum().unwrap_or(usize::MAX)
    }

    /// Whether its signature promises one value, and not a sequence.
    pub fn gives_one_value(&self) -> bool {
        self.shape().gives_one_value
    }

    /// Whether it is a constructor of datatype values.
    pub fn is_constructor(&self) -> bool {
        matches!(self.behaviour, Behaviour::Constructor)
    }

    /// The term that it stands for, if it is defined by a rewrite that reads.
    pub fn definition(&self) -> Option<&Term> {
        let Behaviour::Rewrite(definition) = &self.behaviour else {
            return None;
        };
        definition
            .term
            .get_or_init(|| crate::terms::syntax::parse_definition(definition.text).ok())
            .as_ref()
    }

    /// Whether only the compiler uses it. Its name starts with `%`, so no term can mention it.
    pub(crate) fn is_internal(&self) -> bool {
        self.signature.starts_with('%')
    }

    pub(crate) fn behaviour(&self) -> &Behaviour {
        &self.behaviour
    }

    pub(crate) fn shape(&self) -> &Signature {
        self.parsed
            .get_or_init(|| Signature::parse(&self.signature))
    }

    /// The sorts of what it gives. A constructor takes any values, so its signature tells nothing.
    pub(crate) fn result_sorts(&self) -> Sorts {
        let signature = self.shape();
        let each = match self.behaviour {
            Behaviour::Native(_) => signature.result_sorts,
            _ => Sorts::VALUES,
        };
        if signature.gives_one_value {
            each
        } else {
            each | Sorts::SEQUENCE
        }
    }

    /// Applies a funcon over values to arguments among which there is no sequence.
    #[inline]
    pub(crate) fn call(&self, context: &mut Context, values: &[Value]) -> Result<Value, Fault> {
        if let Behaviour::Native(native) = &self.behaviour {
            return native(context, values);
        }
        let fits = self.shape().admits(values.len());
        match &self.behaviour {
            Behaviour::Constructor if fits => Ok(Value::constructed(self.name, values)),
            Behaviour::Type(_) if fits => Ok(Value::type_named(self.name, values)),
            _ => Err(Fault::Stuck),
        }
    }
}
