//! `S with type …`, `S with module …` and `S with module type …`.

use super::checker::Checker;
use super::scope::Sort;
use super::structure::Component;
use super::substitution::Substitution;
use crate::tree::{Refinement, RefinementKind, TypeDeclaration, TypeDefinition};
use crate::types::{Declaration, Declared, Form, GENERIC, Module};

impl<'c> Checker<'c> {
    /// Makes `module` a refinement of `draft`, which nothing else refers to.
    pub(super) fn refine(&mut self, draft: Module, refinements: &'c [Refinement], module: Module) {
        let mut substitution = Substitution::default();
        for refinement in refinements {
            if self
                .apply_refinement(draft, refinement, &mut substitution)
                .is_none()
            {
                let message = format!("this signature has no `{}` to constrain", refinement.target);
                self.error(refinement.span, message);
            }
        }
        self.copy_module(draft, module, &mut substitution);
    }

    /// Gives nothing if the signature lacks the component.
    fn apply_refinement(
        &mut self,
        draft: Module,
        refinement: &'c Refinement,
        substitution: &mut Substitution,
    ) -> Option<()> {
        let Refinement {
            target,
            kind,
            is_destructive,
            span,
        } = refinement;
        let mut outer = draft;
        self.modules[outer].type_name = None;
        for name in &target.modules {
            outer = self.structure(outer).scope.module(Sort::Module, name)?.0;
            self.modules[outer].type_name = None;
        }
        let inner =
            |this: &mut Self, sort| Some(this.structure(outer).scope.module(sort, &target.name)?.0);
        let (old, new) = match kind {
            RefinementKind::Type(written) => {
                let declared = self.type_in(outer, &target.name)?;
                if self.equate_type(declared, written) && *is_destructive {
                    substitution.removed.insert(declared);
                }
                return Some(());
            }
            RefinementKind::Module(path) => {
                let (old, new) = (inner(self, Sort::Module)?, self.module_at(path));
                self.check_argument(new, old, *span);
                (old, new)
            }
            RefinementKind::ModuleType(written) => {
                let (old, new) = (inner(self, Sort::ModuleType)?, self.nameless_type(written));
                (old, self.modules[new].type_name.unwrap_or(new))
            }
        };
        if *is_destructive {
            substitution.dropped.insert(old);
            substitution.modules.insert(old, new);
        } else {
            substitution.replaced.insert(old, new);
        }
        Some(())
    }

    /// Gives `declared` the definition that is `written`, if that says all that its own does.
    fn equate_type(&mut self, declared: Declared, written: &TypeDeclaration) -> bool {
        let definition = TypeDefinition {
            recursive: false,
            declarations: vec![written.clone()],
        };
        let new = self.locally(|this| this.define_types(&definition))[0];
        let (old, new) = (self.types[declared].clone(), self.types[new].clone());
        let Some(manifest) = new.manifest else {
            return false;
        };
        if old.form == Form::Abstract {
            let fits = self.type_fits(new.id, declared);
            if !fits {
                self.report_refinement(declared, written);
            }
            if old.parameters.len() == new.parameters.len() {
                *self.types.edit(declared) = Declaration::clone(&new);
                let edited = self.types.edit(declared);
                (edited.id, edited.original, edited.written) = (declared, declared, old.written);
                edited.home = old.home;
            }
            return fits;
        }
        let mut pairs = Vec::new();
        let repeated = self.types.declared(manifest).filter(|&repeated| {
            old.parameters.len() == new.parameters.len()
                && old.parameters.len() == self.types[repeated].parameters.len()
                && old.has_members_of(&self.types[repeated])
        });
        if let Some(repeated) = repeated {
            let manifest = self
                .types
                .substitute(new.id, &old.parameters, manifest, GENERIC);
            self.types.edit(declared).manifest = Some(manifest);
            if self.repeats(declared, repeated, &mut pairs) {
                for (ours, theirs) in pairs {
                    self.types.edit(ours).original = self.types[theirs].original;
                }
                return true;
            }
            self.types.edit(declared).manifest = old.manifest;
        }
        self.report_refinement(declared, written);
        false
    }

    fn report_refinement(&mut self, declared: Declared, written: &TypeDeclaration) {
        let definition = self.show_component(
            &Component::Types(vec![declared], true),
            &Vec::from_iter(self.types[declared].home),
        );
        self.error(
            written.span,
            format!("this constraint does not agree with the signature's `{definition}`"),
        );
    }
}
