//! The type and the code of a top-level name, made when they are first asked for.

use super::bindings::Member;
use super::{Checked, Checker, rejected};
use crate::ast::Decl;
use crate::code::{Code, CodeId, Form, Operand, Parameter, Role};
use crate::entities::{ConId, InstanceId, ModuleId, ValueId, ValueSort};
use crate::types::Type;
use lozenge_spec::{Diagnostic, Span};
use std::rc::Rc;

impl Checker {
    /// Names the functions of a module, and gives back the declarations that are to be checked now.
    pub(super) fn declare_values(&mut self, decls: Vec<Decl>) -> Checked<Vec<Decl>> {
        let is_library = self.modules[self.context.module].is_library;
        let (mut kept, mut others) = (Vec::new(), Vec::new());
        for decl in decls {
            match decl {
                Decl::Function(name, clauses) if is_library => {
                    self.declare_value(&name, ValueSort::Function(Some(clauses.into())))?;
                }
                Decl::Signature(..) if is_library => others.push(decl),
                Decl::Fixity(..) => others.push(decl),
                _ => kept.push(decl),
            }
        }
        for member in kept.iter().filter_map(|decl| self.member(decl)).collect::<Vec<Member>>() {
            for name in &member.names {
                self.declare_value(name, ValueSort::Function(None))?;
            }
        }
        for decl in others {
            match decl {
                Decl::Signature(names, ty) => {
                    let ty = Rc::new(ty);
                    for name in &names {
                        let value = self
                            .own_value(name)
                            .ok_or_else(|| self.undefined(name, "signature"))?;
                        self.values[value].signature = Some(ty.clone());
                    }
                }
                Decl::Fixity(fixity, names) => {
                    for name in &names {
                        let value =
                            self.own_value(name).ok_or_else(|| self.undefined(name, "fixity"))?;
                        self.values[value].fixity = fixity;
                    }
                }
                _ => {}
            }
        }
        Ok(kept)
    }

    pub fn type_of(&mut self, value: ValueId) -> Checked<Type> {
        let info = &self.values[value];
        if let Some(ty) = info.ty {
            return Ok(ty);
        }
        let unsigned = || Diagnostic::rejected(format!("`{}` has no signature", info.name));
        let written = info.signature.clone().ok_or_else(unsigned)?;
        let ty = self.within(info.module, |checker| checker.signature(&written))?;
        self.values[value].ty = Some(ty);
        Ok(ty)
    }

    /// For a method, its default. `None` if there is none, and for a primitive.
    pub fn code_of(&mut self, value: ValueId) -> Checked<Option<CodeId>> {
        if self.values[value].code.is_some() {
            return Ok(self.values[value].code);
        }
        let ty = self.type_of(value)?;
        let info = &self.values[value];
        let (name, span, module) = (info.name.clone(), info.span, info.module);
        let code = match info.sort.clone() {
            ValueSort::Function(Some(clauses)) | ValueSort::Method(_, Some(clauses)) => {
                let code = self.within(module, |checker| checker.signed(&name, &clauses, ty));
                code.map_err(|error| self.blame_library(error, module, &name))?
            }
            ValueSort::Field(owner) => {
                self.within(module, |checker| checker.selector(value, owner, ty))?
            }
            ValueSort::Constructor(con) => {
                self.within(module, |checker| checker.wrapper(con, ty, span))?
            }
            _ => return Ok(None),
        };
        self.values[value].code = Some(self.finish(Code { name: Some(name), ..code }).id);
        Ok(self.values[value].code)
    }

    /// Says which definition an error is in, if its spans cannot.
    pub(super) fn blame_library(
        &self,
        error: Diagnostic,
        module: ModuleId,
        name: &str,
    ) -> Diagnostic {
        if !self.modules[module].is_library {
            return error;
        }
        Diagnostic::rejected(format!("in the library's `{name}`: {}", error.summary()))
    }

    /// A constructor as a function.
    fn wrapper(&mut self, con: ConId, ty: Type, span: Span) -> Checked<Code> {
        self.polymorphic(ty, Role::Anonymous, |checker, mut result, variables| {
            let (mut parameters, mut fields) = (Vec::new(), Vec::new());
            for field in checker.constructors[con].fields.clone() {
                let var = checker.variable(None);
                parameters.push(Parameter { var, is_lazy: field.is_lazy || field.is_recursive });
                fields.push(Operand::Atom(Form::Var(var).at(span)));
                result = checker.types.as_arrow(result).map_or(result, |(_, to)| to);
            }
            Ok((parameters, checker.construct(con, result, variables, fields, span)))
        })
    }

    /// `main` is an `IO` action, unless it is a function of the `World`.
    pub(super) fn constrain_main(&mut self) -> Checked<()> {
        let names = &self.modules[self.context.module].layers[0].names;
        let Some(&main) = names.values.get("main") else { return Ok(()) };
        let (ty, span) = (self.type_of(main)?, self.values[main].span);
        let (ty, types) = self.instantiate(ty, span);
        let function = Form::Global(main, types).at(span);
        let (world, result) = (self.named_type("World", &[]), self.unknown());
        let (direct, action) = (self.types.arrow(world, world), self.named_type("IO", &[result]));
        let is_direct = self.types.as_arrow(ty).is_some();
        if self.types.unify(ty, if is_direct { direct } else { action }).is_err() {
            let [ty] = self.describe([ty]);
            let error =
                rejected("`main` must be an `IO` action", span, format!("its type is `{ty}`"));
            return if self.module_name(self.context.module) == "Main" {
                Err(error)
            } else {
                Ok(())
            };
        }
        let body = if is_direct {
            function
        } else {
            let run = Form::Global(self.base_value("runMain"), vec![result]).at(span);
            Form::Apply(run, vec![Operand::Code(self.thunk(Role::Argument, function, action))])
                .at(span)
        };
        let entry = Code {
            name: Some("main".into()),
            ..self.draft(Role::Anonymous, Vec::new(), body, direct)
        };
        self.modules[self.context.module].entry = Some(self.finish(entry).id);
        Ok(())
    }

    /// Makes the code of every value and every instance from these on, where it is not yet made.
    pub(super) fn complete(&mut self, values: ValueId, instances: InstanceId) -> Checked<()> {
        self.values.since(values).try_for_each(|value| self.code_of(value).map(drop))?;
        self.instances.since(instances).try_for_each(|id| self.check_methods(id))
    }
}
