//! What a group of type definitions must satisfy, once all of it has been read.

use rustc_hash::FxHashSet;

use super::checker::Checker;
use crate::Span;
use crate::tree::{self, TypeDeclaration};
use crate::types::{Declared, Form, Head, Member, Recursion, Shape, Ty, Variance};

impl Checker<'_> {
    /// Checks the types that are `written`. `all` has their inline records too.
    pub(super) fn check_group(
        &mut self,
        all: &[Declared],
        written: &[(Declared, &TypeDeclaration)],
    ) {
        for (faulty, fault) in self.types.check_recursion(all) {
            let (_, each) = written[written.partition_point(|(declared, _)| *declared < faulty)];
            let name = &each.name.text;
            let message = match fault {
                Recursion::Cyclic => format!("the abbreviation `{name}` is cyclic"),
                Recursion::Irregular => format!(
                    "the abbreviation `{name}` uses itself with other arguments than its parameters"
                ),
            };
            self.error(each.span, message);
        }
        for &declared in all {
            self.types
                .edit(declared)
                .variances
                .fill(Variance::default());
        }
        for &(declared, each) in written {
            self.check_closed(declared, each.span);
            if each.is_unboxed && !self.can_be_unboxed(declared) {
                let message = "only a type with one immutable field or one argument can be unboxed";
                self.error(each.span, message);
            }
            if each.manifest.is_some() && self.types[declared].form != Form::Abstract {
                self.check_re_export(declared, each);
            }
            let declaration = self.types.edit(declared);
            // Only the promises of its definition tell how a hidden type uses its parameters.
            if each.private
                || (matches!(declaration.form, Form::Abstract | Form::Extensible)
                    && each.manifest.is_none())
            {
                let promised = each.parameters.iter().map(|each| promise(each.variance));
                declaration.variances = promised.collect();
            }
        }
        for &declared in all {
            let mut chain = vec![declared];
            let mut original = self.types[declared].original;
            while self.types[original].original != original {
                chain.push(original);
                original = self.types[original].original;
            }
            (chain.into_iter()).for_each(|each| self.types.edit(each).original = original);
        }
        self.types.infer_variances(all);
        for &(declared, each) in written {
            self.check_variances(declared, each);
            let variances = &self.types[declared].variances;
            if let Some(index) = each.injective.iter().find(|&&it| !variances[it].occurs) {
                let (number, name) = (index + 1, &each.name.text);
                self.error(
                    each.span,
                    format!("parameter {number} of `{name}` is not injective"),
                );
            }
        }
    }

    /// Checks that a definition has no variables but those of its parameters.
    pub(super) fn check_closed(&mut self, declared: Declared, span: Span) {
        let declaration = self.types[declared].clone();
        let mut members = declaration.members.clone();
        for member in &declaration.members {
            let record = member.ty.and_then(|ty| self.types.inline_record(ty));
            members.extend(
                record
                    .into_iter()
                    .flat_map(|it| self.types[it].members.clone()),
            );
        }
        let quantified = members.iter().flat_map(|member| &member.quantified);
        let mut bound = Vec::from_iter(declaration.parameters.iter().chain(quantified).copied());
        // The row of a private variant type is hidden, not free.
        let private_row = declaration.manifest.filter(|_| declaration.is_private);
        let is_row = |ty: &Ty| matches!(self.types.shape(*ty), Shape::Variant(_));
        let private_row = private_row.filter(is_row).map(|ty| self.types.find(ty));
        bound = self.types.flexible_parts(&bound);
        let bound = FxHashSet::from_iter(bound.into_iter().chain(private_row));
        let used = members
            .iter()
            .filter_map(|member| member.ty)
            .chain(declaration.manifest);
        let used = self.types.flexible_parts(&Vec::from_iter(used));
        if let Some(&free) = used.iter().find(|each| !bound.contains(each)) {
            let span = self.types.origin(free).map_or(span, |site| site.span);
            let message = match self.types.shape(free) {
                Shape::Variable(_) => format!("the type variable `{}` is unbound", self.show(free)),
                _ => format!("`{}` has a row variable, which is unbound", self.show(free)),
            };
            self.error(span, message);
        }
    }

    fn can_be_unboxed(&self, declared: Declared) -> bool {
        let [only] = &self.types[declared].members[..] else {
            return false;
        };
        let record = only.ty.and_then(|ty| self.types.inline_record(ty));
        only.arity == 1 && !only.is_mutable && record.is_none_or(|it| self.can_be_unboxed(it))
    }

    fn check_variances(&mut self, declared: Declared, written: &TypeDeclaration) {
        if written
            .parameters
            .iter()
            .all(|each| each.variance.is_none())
        {
            return;
        }
        let used = self.types.used_variances(declared);
        for (index, (parameter, used)) in written.parameters.iter().zip(used).enumerate() {
            let promised = promise(parameter.variance);
            if (used.is_positive && !promised.is_positive)
                || (used.is_negative && !promised.is_negative)
            {
                let adjective = if promised.is_positive {
                    "covariant"
                } else {
                    "contravariant"
                };
                let (number, name) = (index + 1, &written.name.text);
                let message = format!("parameter {number} of `{name}` is not {adjective}");
                self.error(written.span, message);
            }
        }
    }

    /// Checks `type t = u = …`, whose members must repeat those of `u`.
    fn check_re_export(&mut self, declared: Declared, written: &TypeDeclaration) {
        let declaration = self.types[declared].clone();
        let Some(manifest) = declaration.manifest else {
            return;
        };
        let find_all = |all: &[Ty]| Vec::from_iter(all.iter().map(|&ty| self.types.find(ty)));
        let repeated = match self.types.shape(manifest) {
            Shape::Built(Head::Named(repeated), arguments)
                if find_all(arguments) == find_all(&declaration.parameters) =>
            {
                Some(*repeated)
            }
            _ => None,
        };
        let mut pairs = Vec::new();
        match repeated.filter(|&repeated| self.repeats(declared, repeated, &mut pairs)) {
            Some(_) => (pairs.into_iter())
                .for_each(|(ours, theirs)| self.types.edit(ours).original = theirs),
            None => {
                let manifest = self.show(manifest);
                self.error(
                    written.span,
                    format!("this definition does not repeat that of `{manifest}`"),
                );
                self.types.edit(declared).manifest = None;
            }
        }
    }

    /// Adds the two to `pairs`, and their inline records.
    pub(super) fn repeats(
        &mut self,
        ours: Declared,
        theirs: Declared,
        pairs: &mut Vec<(Declared, Declared)>,
    ) -> bool {
        pairs.push((ours, theirs));
        let (ours, theirs) = (self.types[ours].clone(), self.types[theirs].clone());
        if (ours.form, ours.members.len()) != (theirs.form, theirs.members.len())
            || (theirs.is_private && !ours.is_private)
        {
            return false;
        }
        let outline = |member: &Member| {
            (
                member.name.clone(),
                member.arity,
                member.is_mutable,
                member.quantified.len(),
            )
        };
        ours.members
            .iter()
            .zip(&theirs.members)
            .all(|(our, their)| {
                let Some((our_ty, their_ty)) = our.ty.zip(their.ty) else {
                    return outline(our) == outline(their);
                };
                match [our_ty, their_ty].map(|ty| self.types.inline_record(ty)) {
                    _ if outline(our) != outline(their) => false,
                    [Some(our), Some(their)] => self.repeats(our, their, pairs),
                    _ => {
                        let variables = [&ours.parameters[..], &our.quantified].concat();
                        let others = [&theirs.parameters[..], &their.quantified].concat();
                        self.are_equal((&variables, our_ty), (&others, their_ty))
                    }
                }
            })
    }

    /// Whether two schemes are the same, when their variables are paired in order.
    pub(super) fn are_equal(&mut self, ours: (&[Ty], Ty), theirs: (&[Ty], Ty)) -> bool {
        let [ours, theirs] = [ours, theirs].map(|(variables, ty)| {
            let mut instance = self.types.start_instance();
            let all = variables.iter().chain([&ty]);
            let copies = Vec::from_iter(all.map(|&ty| self.types.copy(ty, &mut instance)));
            self.types.build(Head::Tuple, &copies)
        });
        let free = self.types.flexible_parts(&[ours]).len();
        self.types.unify(ours, theirs).is_ok() && self.types.flexible_parts(&[ours]).len() == free
    }
}

fn promise(written: Option<tree::Variance>) -> Variance {
    match written {
        Some(tree::Variance::Covariant) => Variance::COVARIANT,
        Some(tree::Variance::Contravariant) => Variance::CONTRAVARIANT,
        None => Variance::INVARIANT,
    }
}
