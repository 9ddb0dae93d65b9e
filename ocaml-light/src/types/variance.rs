//! Whether a type holds values of its parameters, asks for them, or both.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Declared, Form, Head, Shape, Ty, Types};

/// The kinds of place in which a type occurs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Variance {
    pub(crate) is_positive: bool,
    pub(crate) is_negative: bool,
    /// Whether it is to the left of any arrow, or negative, so that the value restriction holds.
    pub(crate) is_weak: bool,
    /// Whether it is there at all once abbreviations are expanded, if only as a phantom.
    pub(crate) occurs: bool,
}

impl Variance {
    pub(crate) const COVARIANT: Self = Self::new(true, false);
    pub(crate) const CONTRAVARIANT: Self = Self::new(false, true);
    pub(crate) const INVARIANT: Self = Self::new(true, true);

    const fn new(is_positive: bool, is_negative: bool) -> Self {
        Self {
            is_positive,
            is_negative,
            is_weak: is_negative,
            occurs: true,
        }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            is_positive: self.is_positive || other.is_positive,
            is_negative: self.is_negative || other.is_negative,
            is_weak: self.is_weak || other.is_weak,
            occurs: self.occurs || other.occurs,
        }
    }

    /// The variance of a place that has the variance `inner` within a place that has this one.
    fn of(self, inner: Self) -> Self {
        if self == Self::INVARIANT && inner.occurs {
            return self;
        }
        let (a, b) = (self, inner);
        let is_positive = (a.is_positive && b.is_positive) || (a.is_negative && b.is_negative);
        let is_negative = (a.is_positive && b.is_negative) || (a.is_negative && b.is_positive);
        Self {
            is_positive,
            is_negative,
            is_weak: (is_positive || is_negative) && (a.is_weak || b.is_weak),
            occurs: a.occurs && b.occurs,
        }
    }
}

impl Types {
    /// The variance of each part of a node with this head.
    pub(super) fn variance_of_part(&self, head: &Head, index: usize) -> Variance {
        match head {
            Head::Arrow(_) if index == 0 => Variance::CONTRAVARIANT,
            Head::Arrow(_) | Head::Tuple => Variance::COVARIANT,
            Head::Named(declared) => self[*declared].variances[index],
        }
    }

    /// Raises the variances of a recursive group until they cover its definitions.
    pub(crate) fn infer_variances(&mut self, group: &[Declared]) {
        let has_parameters = |&declared: &Declared| !self[declared].parameters.is_empty();
        let group = Vec::from_iter(group.iter().copied().filter(has_parameters));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) && !self.is_spent() {
            for &declared in &group {
                let used = self.used_variances(declared);
                for (known, used) in self.edit(declared).variances.iter_mut().zip(used) {
                    has_changed |= known.or(used) != *known;
                    *known = known.or(used);
                }
            }
        }
    }

    /// How the definition of a type uses each parameter.
    pub(crate) fn used_variances(&mut self, declared: Declared) -> Vec<Variance> {
        let declaration = self[declared].clone();
        let members = declaration
            .members
            .iter()
            .filter_map(|member| Some((member.ty?, Variance::new(true, member.is_mutable))));
        let manifest = declaration.manifest.map(|ty| (ty, Variance::COVARIANT));
        let mut pending = Vec::from_iter(members.chain(manifest));
        let mut seen = FxHashSet::default();
        let mut found = FxHashMap::<Ty, Variance>::default();
        while let Some((ty, variance)) = pending.pop() {
            let ty = self.resolve(ty);
            self.spend();
            if !seen.insert((ty, variance)) {
                continue;
            }
            let known = found.entry(ty).or_default();
            *known = known.or(variance);
            match self.shape(ty) {
                Shape::Built(head, parts) => {
                    pending.extend(parts.iter().enumerate().map(|(index, &part)| {
                        (part, variance.of(self.variance_of_part(head, index)))
                    }))
                }
                Shape::Variant(row) => pending.extend(row.parts().map(|part| (part, variance))),
                _ => {}
            }
        }
        let of_parameter = |&parameter: &Ty| match self.shape(parameter) {
            Shape::Variable(_) => found.get(&self.find(parameter)).copied(),
            _ => Some(Variance::INVARIANT),
        };
        let variances = declaration.parameters.iter().map(of_parameter);
        // Only an abbreviation shows that two arrows make a place positive.
        let settle = |variance: Variance| match declaration.form {
            Form::Abstract => variance,
            _ => Variance::new(variance.is_positive, variance.is_negative),
        };
        variances
            .map(Option::unwrap_or_default)
            .map(settle)
            .collect()
    }
}
