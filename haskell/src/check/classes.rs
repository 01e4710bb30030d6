//! Class and instance declarations, and the code of their methods.

use super::bindings::extent;
use super::constraints::Origin;
use super::{Checked, Checker, rejected};
use crate::ast::{self, Decl, Name};
use crate::code::{Code, CodeId, Form, Role};
use crate::entities::*;
use crate::graph::components;
use crate::sources::is_users;
use crate::types::{Node, Type};
use lozenge_spec::Diagnostic;
use rustc_hash::FxHashMap;
use std::rc::Rc;

fn not_a_method(name: &Name, class: &str) -> Diagnostic {
    let title = format!("`{}` is not a method of `{class}`", name.text);
    super::scope::unsupported(&name.text, name.span).unwrap_or(rejected(
        title,
        name.span,
        "defined here",
    ))
}

fn pattern_binding(pattern: &ast::Pattern) -> Diagnostic {
    rejected("a method cannot be defined by a pattern", pattern.span, "expected a method's name")
}

impl Checker {
    pub(super) fn class_of(&self, constraint: Type) -> Option<(TyCon, Rc<Class>)> {
        let id = self.types.head_con(constraint)?;
        if let TypeSort::Class(class) = &self.type_constructors[id].sort {
            Some((id, class.clone()))
        } else {
            None
        }
    }

    /// Takes the defaults out of `class`, and moves its fixities to `top_level`.
    pub(super) fn declare_class(
        &mut self,
        class: &mut ast::Class,
        top_level: &mut Vec<Decl>,
    ) -> Checked<TyCon> {
        let id =
            self.declare_type(&class.name, &class.parameters, TypeSort::Class(Rc::default()))?;
        let mut defaults = Vec::new();
        for decl in std::mem::take(&mut class.decls) {
            match decl {
                Decl::Signature(ref names, _) => {
                    for name in names {
                        let method = self.declare_value(name, ValueSort::Method(id, None))?;
                        self.type_constructors[id].members.push(method);
                    }
                    class.decls.push(decl);
                }
                Decl::Fixity(..) => top_level.push(decl),
                Decl::Function(name, clauses) => defaults.push((name, clauses)),
                Decl::Pattern(pattern, _) => return Err(pattern_binding(&pattern)),
            }
        }
        super::scope::distinct(defaults.iter().map(|(name, _)| name), "defined")?;
        for (name, clauses) in defaults {
            let method = self.method_named(id, &name)?;
            self.values[method].sort = ValueSort::Method(id, Some(clauses.into()));
        }
        Ok(id)
    }

    pub(super) fn method_named(&self, class: TyCon, name: &Name) -> Checked<ValueId> {
        let class = &self.type_constructors[class];
        let found = class.members.iter().find(|method| self.values[**method].name == name.text);
        found.copied().ok_or_else(|| not_a_method(name, &class.name))
    }

    pub(super) fn define_classes(&mut self, classes: &[(TyCon, ast::Class)]) -> Checked<()> {
        let mut uses = Vec::new();
        for (id, class) in classes {
            let superclasses = self.scoped(|checker| checker.define_class(*id, class))?;
            let position = |ty: &Type| {
                classes.binary_search_by_key(&self.types.head_con(*ty), |(id, _)| Some(*id)).ok()
            };
            uses.push(superclasses.iter().filter_map(position).collect());
        }
        match components(&uses).iter().find(|group| group.is_cyclic) {
            Some(cycle) => {
                let name = &classes[cycle.members[0]].1.name;
                Err(rejected(
                    format!("`{}` is its own superclass", name.text),
                    name.span,
                    "declared here",
                ))
            }
            None => Ok(()),
        }
    }

    fn define_class(&mut self, id: TyCon, class: &ast::Class) -> Checked<Vec<Type>> {
        let parameters = self.type_constructors[id].parameters.clone();
        self.open(&parameters);
        let (superclasses, own) = (self.constraints(&class.context)?, self.generic(id));
        let positions = |names: &[Name]| -> Checked<Vec<usize>> {
            let position = |name: &Name| {
                class.parameters.iter().position(|binder| binder.name.text == name.text)
            };
            names
                .iter()
                .map(|name| position(name).ok_or_else(|| self.not_in_scope(name, "type variable")))
                .collect()
        };
        let dependencies =
            class.dependencies.iter().map(|(from, to)| Ok((positions(from)?, positions(to)?)));
        let info = Class {
            superclasses: superclasses.clone(),
            dependencies: dependencies.collect::<Checked<_>>()?,
        };
        self.type_constructors[id].sort = TypeSort::Class(Rc::new(info));
        for decl in &class.decls {
            let Decl::Signature(names, written) = decl else { continue };
            let ty = self.signature(written)?;
            let ty = self.types.forall(parameters.clone(), vec![own], ty);
            self.check_unambiguous(ty, written.span)?;
            for name in names {
                let method = self.method_named(id, name)?;
                self.values[method].ty = Some(ty);
            }
        }
        for (names, written) in &class.default_signatures {
            names.iter().try_for_each(|name| self.define_default_signature(id, name, written))?;
        }
        Ok(superclasses)
    }

    pub(super) fn declare_instance(
        &mut self,
        written: ast::Instance,
        is_derived: bool,
    ) -> Checked<()> {
        let (module, span) = (self.context.module, written.head.span);
        let (variables, context, head, via) = self.scoped(|checker| {
            let is_scoped = checker.dialect().scoped_heads;
            let variables = checker.implicit_variables(
                std::iter::once(&written.head).chain(&written.context),
                is_scoped,
            )?;
            let head = checker.constraints(std::slice::from_ref(&written.head))?[0];
            Ok((
                variables,
                checker.constraints(&written.context)?,
                head,
                checker.via_type(&written.strategy)?,
            ))
        })?;
        let (class, arguments) =
            (self.types.head_con(head).unwrap_or_default(), self.types.arguments(head));
        if let Some(stray) = variables.iter().find(|var| !self.types.mentions(head, **var)) {
            let name = &self.types.variables[*stray].name;
            let title = "a variable that is only in an instance's context is not supported";
            return Err(rejected(title, span, format!("this does not mention `{name}`")));
        }
        let (mut methods, mut signatures) = (FxHashMap::default(), Vec::new());
        for decl in written.decls {
            match decl {
                Decl::Function(name, clauses) => {
                    let method =
                        Method { clauses: clauses.into(), signature: None, derived_for: None };
                    let id = self.method_named(class, &name)?;
                    if !self.is_in_scope(id) {
                        return Err(self.not_in_scope(&name, "method"));
                    }
                    if methods.insert(id, method).is_some() {
                        return Err(rejected(
                            format!("`{}` is defined twice", name.text),
                            name.span,
                            "again here",
                        ));
                    }
                }
                Decl::Signature(names, ty) => signatures.push((names, Rc::new(ty))),
                Decl::Fixity(_, names) => {
                    return Err(rejected(
                        "a fixity belongs beside the class",
                        names[0].span,
                        "here",
                    ));
                }
                Decl::Pattern(pattern, _) => return Err(pattern_binding(&pattern)),
            }
        }
        for (name, ty) in
            signatures.iter().flat_map(|(names, ty)| names.iter().map(move |name| (name, ty)))
        {
            let method = methods.get_mut(&self.method_named(class, name)?);
            method.ok_or_else(|| self.undefined(name, "signature"))?.signature = Some(ty.clone());
        }
        let methods = if is_derived {
            self.derivation((class, &arguments), (&written.strategy, via), span)?
        } else {
            Methods::Written(methods)
        };
        let checked = FxHashMap::default();
        self.add_instance(Instance {
            span,
            module,
            class,
            variables,
            arguments,
            context,
            methods,
            checked,
        })
        .map(|_| ())
    }

    pub(super) fn add_instance(&mut self, instance: Instance) -> Checked<InstanceId> {
        let (class, id) = (instance.class, self.instances.next_id());
        let mut heads = vec![instance.arguments.last().and_then(|last| self.types.head_con(*last))];
        let is_library = self.modules[instance.module].is_library;
        if let ([None], [guard], true) =
            (&heads[..], &instance.context[..], is_library && instance.arguments.len() == 1)
        {
            let guard = self.types.head_con(*guard);
            heads = self
                .scalar_types()
                .filter(|ty| {
                    guard.is_some_and(|guard| self.instance_index.contains_key(&(guard, Some(*ty))))
                })
                .map(Some)
                .collect();
            self.blanket_instances.entry(class).or_default().push(id);
        }
        for head in heads {
            if !is_library && self.is_newer_instance(class, head) {
                let is_users =
                    |rival: &InstanceId| !self.modules[self.instances[*rival].module].is_library;
                self.instance_index.entry((class, head)).or_default().retain(is_users);
            }
            let rivals = self.instance_index.get(&(class, head)).map_or(&[][..], Vec::as_slice);
            let covers = |general: &Instance, special: &Instance| {
                self.fit(general, &special.arguments).is_ok()
            };
            let is_same = |rival: &&Instance| covers(rival, &instance) || covers(&instance, rival);
            if let Some(rival) = rivals.iter().map(|rival| &self.instances[*rival]).find(is_same) {
                let title =
                    format!("two instances of `{}` overlap", self.type_constructors[class].name);
                let error =
                    rejected(title, instance.span, "this one").label(rival.span, "and this one");
                let is_built_in = self.modules[rival.module].is_library;
                return Err(if is_built_in {
                    error.note("the other is in the library")
                } else {
                    error
                });
            }
            self.instance_index.entry((class, head)).or_default().push(id);
        }
        Ok(self.instances.add(instance))
    }

    /// Whether the library has come to have it since a program could write its own, which it keeps.
    fn is_newer_instance(&self, class: TyCon, head: Option<TyCon>) -> bool {
        class == self.base_type("Ord") && head == Some(self.base_type("Ptr"))
    }

    fn scalar_types(&self) -> impl Iterator<Item = TyCon> + use<'_> {
        let types = self.type_constructors.since(TyCon(0));
        types.filter(|ty| matches!(self.type_constructors[*ty].sort, TypeSort::Scalar(_)))
    }

    /// The instances that may fit a constraint whose last argument has this head.
    pub fn candidates(
        &self,
        class: TyCon,
        head: Option<TyCon>,
    ) -> impl Iterator<Item = InstanceId> + use<'_> {
        crate::program::candidates(&self.instance_index, class, head)
    }

    pub(super) fn check_default(&mut self, method: ValueId) -> Checked<()> {
        let ValueSort::Method(_, Some(clauses)) = self.values[method].sort.clone() else {
            return Ok(());
        };
        let (name, ty) = (self.values[method].name.clone(), self.default_type_of(method)?);
        let code = self.signed(&name, &clauses, ty)?;
        self.values[method].code = Some(self.finish(code).id);
        Ok(())
    }

    /// Checks one of the program's own instances: its superclasses, and then its methods.
    pub(super) fn check_instance(&mut self, id: InstanceId) -> Checked<()> {
        let Instance { span, class, ref variables, ref arguments, ref context, .. } =
            self.instances[id];
        let head = self.types.applied(class, arguments);
        let scheme = self.types.forall(variables.clone(), context.clone(), head);
        self.rigidly(scheme, |checker, head, _| {
            checker
                .superclasses(head)
                .into_iter()
                .for_each(|wanted| checker.want(wanted, span, Origin::Superclass));
            Ok(())
        })?;
        let Methods::Written(methods) = &self.instances[id].methods else {
            return self.check_via(id);
        };
        let methods = methods.clone();
        for method in self.type_constructors[class].members.clone() {
            let info = &self.values[method];
            if let Some(written) = methods.get(&method) {
                let code = self.recovering(|checker| checker.check_method(id, method, written))?;
                self.instances[id].checked.extend(code.map(|code| (method, code)));
            } else if let ValueSort::Method(_, None) = info.sort {
                let title = format!("the instance does not define `{}`", info.name);
                self.warnings.push(rejected(title, span, "calling it will trap"));
            } else {
                self.check_default_applies(id, method)?;
            }
        }
        Ok(())
    }

    pub(super) fn check_methods(&mut self, id: InstanceId) -> Checked<()> {
        let methods = self.type_constructors[self.instances[id].class].members.clone();
        methods.into_iter().try_for_each(|method| self.method_code(id, method).map(|_| ()))
    }

    /// Its type parameters are the instance's variables, then the method's own. `None` asks for the
    /// class's default.
    fn method_code(&mut self, id: InstanceId, method: ValueId) -> Checked<Option<CodeId>> {
        if let Some(code) = self.instances[id].checked.get(&method) {
            return Ok(Some(*code));
        }
        if let Methods::Derived(ty) = self.instances[id].methods {
            self.instances[id].methods =
                Methods::Written(self.derived_methods(self.instances[id].class, ty)?);
        }
        let Instance { methods: Methods::Written(methods), module, span, .. } = &self.instances[id]
        else {
            return Ok(None);
        };
        let (name, span, module) = (self.values[method].name.clone(), *span, *module);
        let code = match (methods.get(&method).cloned(), &self.values[method].sort) {
            (Some(written), _) => {
                let module =
                    if written.derived_for.is_some() { self.values[method].module } else { module };
                let code =
                    self.within(module, |checker| checker.check_method(id, method, &written));
                code.map_err(|error| self.blame_library(error, module, &name))?
            }
            (None, ValueSort::Method(_, None)) => {
                let text =
                    format!("{}: the instance does not define {name}", self.sources.place(span));
                let ty = self.method_type(id, method)?;
                let code = self.within(module, |checker| {
                    checker.polymorphic(ty, Role::Named, |_, _, _| {
                        Ok((Vec::new(), Form::Trap(text.into()).at(span)))
                    })
                })?;
                self.finish(code).id
            }
            (None, _) => return Ok(None),
        };
        self.instances[id].checked.insert(method, code);
        Ok(Some(code))
    }

    pub(super) fn method_type(&mut self, id: InstanceId, method: ValueId) -> Checked<Type> {
        let general = self.type_of(method)?;
        let scheme = self.types.scheme(general).expect("a method's type has its class in it");
        let Instance { variables, arguments, context, module, .. } = &self.instances[id];
        let own = &scheme.variables[arguments.len()..];
        // A `forall` in the class does not scope over an instance.
        let own = self.types.copies(own, 0);
        let is_lenient = self.modules[*module].dialect.is_lenient();
        own.iter().for_each(|var| self.types.variables[*var].is_scoped &= is_lenient);
        let mut types = arguments.clone();
        types.extend(own.iter().map(|var| self.types.var(*var)));
        let mut specialise = |ty: &Type| self.types.substitute(*ty, &scheme.variables, &types);
        let context = context
            .iter()
            .copied()
            .chain(scheme.context[1..].iter().map(&mut specialise))
            .collect();
        let body = specialise(&scheme.body);
        Ok(self.types.forall([&variables[..], &own].concat(), context, body))
    }

    fn check_method(
        &mut self,
        id: InstanceId,
        method: ValueId,
        written: &Method,
    ) -> Checked<CodeId> {
        let (ty, name) = (self.method_type(id, method)?, self.values[method].name.clone());
        self.context.derived_for = written.derived_for;
        let mut code = self.polymorphic(ty, Role::Named, |checker, expected, _| {
            if let Some(signature) = &written.signature {
                let own = checker.signature(signature)?;
                let (found, types) = checker.instantiate(own, signature.span);
                checker.expect(signature.span, found, expected)?;
                for (var, ty) in
                    checker.types.scheme(own).iter().flat_map(|scheme| &scheme.variables).zip(types)
                {
                    let info = &checker.types.variables[*var];
                    if info.is_scoped && matches!(checker.types.node(ty), Node::Var(_)) {
                        checker.context.type_variables.push(&info.name, (ty, info.kind));
                    }
                }
            }
            checker.equations(Some(&name), &written.clauses, expected)
        })?;
        // These two of `Storable` are given `undefined`, for its type.
        if matches!(&*name, "sizeOf" | "alignment") && !is_users(self.values[method].span) {
            code.parameters.iter_mut().for_each(|parameter| parameter.is_lazy = true);
        }
        Ok(self.finish(Code { name: Some(name), span: extent(&written.clauses), ..code }).id)
    }
}
