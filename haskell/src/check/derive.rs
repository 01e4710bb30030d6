//! `deriving`: which instances a type gets, and what they need of its parameters.

mod hidden;
mod prepending;

use super::constraints::Origin;
use super::derived_text::DERIVABLE;
use super::{Checked, Checker, rejected};
use crate::ast::{self, Decl, Strategy, TopDecl};
use crate::entities::*;
use crate::sources::{LIBRARY, is_users};
use crate::types::{Node, Type};
use lozenge_haskell_syntax::parser;
use lozenge_spec::Span;
use rustc_hash::FxHashMap;

/// Contexts that still grow after this many rounds never stop.
const MOST_ROUNDS: usize = 64;

impl Checker {
    pub(super) fn derive_all(&mut self, data: &[(TyCon, ast::Data)]) -> Checked<()> {
        self.describe_written_instances()?;
        let mut derived = Vec::new();
        for (ty, clause) in
            data.iter().flat_map(|(ty, data)| data.deriving.iter().map(move |clause| (*ty, clause)))
        {
            derived.extend(self.scoped(|checker| checker.derive(ty, clause))?);
        }
        for round in 0.. {
            let mut grown = None;
            for (id, needs) in &mut derived {
                let (span, first) = (self.instances[*id].span, self.context.wanted.len());
                needs.iter().for_each(|need| self.want(*need, span, Origin::Deriving));
                let is_optional = self.instances[*id].class == self.base_type("Read")
                    && !needs.is_empty()
                    && matches!(self.instances[*id].methods, Methods::Derived(_));
                match self.simplify(first) {
                    solved if is_optional && (solved.is_err() || round == MOST_ROUNDS / 2) => {
                        self.context.wanted.truncate(first);
                        self.withdraw(*id);
                        (*needs, grown) = (Vec::new(), Some(span));
                    }
                    solved => solved?,
                }
                for wanted in self.context.wanted.split_off(first) {
                    let context = &mut self.instances[*id].context;
                    if !context.iter().any(|known| self.types.equal(*known, wanted.constraint)) {
                        context.push(wanted.constraint);
                        grown = Some(span);
                    }
                }
            }
            match grown {
                None => break,
                Some(span) if round == MOST_ROUNDS => {
                    return Err(rejected(
                        "cannot work out the context of this instance",
                        span,
                        "derived here",
                    )
                    .help("write it yourself, in `deriving instance … => …`"));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Deriving `Read` is common, so it is no error that a field cannot be read. Using the instance is.
    fn withdraw(&mut self, id: InstanceId) {
        self.instance_index.values_mut().for_each(|all| all.retain(|own| *own != id));
        self.instances[id].methods = Methods::Written(FxHashMap::default());
    }

    /// Adds the instance with no context, and gives the constraints that its methods need.
    fn derive(
        &mut self,
        ty: TyCon,
        clause: &ast::Derived,
    ) -> Checked<Option<(InstanceId, Vec<Type>)>> {
        let (span, parameters) = (clause.class.span, self.type_constructors[ty].parameters.clone());
        let types = self.open(&parameters);
        let (partial, kind) = self.type_of_any_kind(&clause.class)?;
        let not_a_class =
            || rejected("this cannot be derived", span, "expected a class of one more type");
        let (class, _) = self.class_of(partial).ok_or_else(not_a_class)?;
        let is_higher = |con: ConId| {
            self.constructors[con].fields.iter().any(|own| self.types.scheme(own.ty).is_some())
        };
        if class == self.base_type("Read")
            && matches!(clause.strategy, Strategy::Unstated | Strategy::Stock)
            && (self.has_existentials(ty) || self.constructors_of(ty).any(is_higher))
        {
            return Ok(None);
        }
        let wanted_kind = self.types.as_arrow(kind).ok_or_else(not_a_class)?.0;
        let dropped = std::iter::successors(self.types.as_arrow(wanted_kind), |(_, to)| {
            self.types.as_arrow(*to)
        })
        .count();
        let kept = parameters.len().checked_sub(dropped).ok_or_else(|| {
            rejected("this class needs a type with a parameter", span, "derived here")
        })?;
        let mut arguments = self.types.arguments(partial);
        arguments.push(self.types.applied(ty, &types[..kept]));
        let via = self.via_type(&clause.strategy)?;
        let methods = self.derivation((class, &arguments), (&clause.strategy, via), span)?;
        let needs = match methods {
            Methods::Via(inner) => vec![self.types.apply(partial, &[inner])],
            Methods::Written(_) => {
                let methods = self.type_constructors[class].members.clone();
                methods
                    .into_iter()
                    .flat_map(|method| self.default_needs(method, class, &arguments))
                    .collect()
            }
            _ => {
                let needed = self
                    .derived_needs(class, ty)
                    .map_err(|why| self.underivable(class, span, why))?;
                needed.into_iter().map(|part| self.types.applied(class, &[part])).collect()
            }
        };
        let (module, variables) = (self.context.module, parameters[..kept].to_vec());
        let (context, checked) = (Vec::new(), FxHashMap::default());
        let id = self.add_instance(Instance {
            span,
            module,
            class,
            variables,
            arguments,
            context,
            methods,
            checked,
        })?;
        Ok(Some((id, needs)))
    }

    /// Under `GeneralizedNewtypeDeriving`, GHC takes `Functor` and `Foldable` from the wrapped type
    /// where it can. That type may have a `<$` or a `length` of its own.
    fn prefers_newtype(&self, class: TyCon, arguments: &[Type]) -> bool {
        let is_preferred = self.dialect().newtype_deriving
            && ["Functor", "Foldable"].map(|name| self.base_type(name)).contains(&class);
        let ty = arguments.last().and_then(|subject| self.types.head_con(*subject));
        let Some(ty) = ty.filter(|_| is_preferred) else { return false };
        let info = &self.type_constructors[ty];
        let (TypeSort::Newtype, Some(&last), Some(con)) =
            (&info.sort, info.parameters.last(), self.constructors_of(ty).next())
        else {
            return false;
        };
        matches!(*self.types.node(self.constructors[con].fields[0].ty),
            Node::Apply(function, argument) if !self.types.mentions(function, last)
                && matches!(self.types.node(argument), Node::Var(var) if *var == last))
    }

    fn underivable(&self, class: TyCon, span: Span, why: &str) -> lozenge_spec::Diagnostic {
        let name = &self.type_constructors[class].name;
        rejected(format!("cannot derive `{name}`"), span, why).help("write the instance yourself")
    }

    /// How the instance of `class` for these arguments gets its methods.
    pub(super) fn derivation(
        &mut self,
        (class, arguments): (TyCon, &[Type]),
        (strategy, via): (&Strategy, Option<Type>),
        span: Span,
    ) -> Checked<Methods> {
        let info = &self.type_constructors[class];
        let is_stock = DERIVABLE.contains(&&*info.name) && !is_users(info.span);
        let by_newtype = match (strategy, via) {
            (_, Some(via)) if !arguments.is_empty() => return Ok(Methods::Via(via)),
            (Strategy::AnyClass, _) => return Ok(Methods::Written(FxHashMap::default())),
            (Strategy::Unstated, _) if self.dialect().any_class && !is_stock => {
                return Ok(Methods::Written(FxHashMap::default()));
            }
            (Strategy::Unstated, _) => self.prefers_newtype(class, arguments),
            _ => matches!(strategy, Strategy::Newtype),
        };
        let subject = arguments.last().copied();
        let ty = subject.and_then(|ty| self.types.head_con(ty));
        let (Some(subject), Some(ty)) = (subject, ty) else {
            return Err(self.underivable(class, span, "this is not a data type"));
        };
        let name = &*self.type_constructors[class].name;
        let is_newtype = matches!(self.type_constructors[ty].sort, TypeSort::Newtype);
        // GHC derives these as for the type inside, whose `max` or `/=` may be its own.
        let is_wrapped = matches!(name, "Eq" | "Ord" | "Enum" | "Bounded" | "Ix");
        if is_stock && !by_newtype && !(is_newtype && is_wrapped) {
            let is_own = !self.modules[self.context.module].is_library;
            if let Some(Err(why)) = is_own.then(|| self.derived_text(class, ty)) {
                return Err(self.underivable(class, span, why));
            }
            return Ok(Methods::Derived(ty));
        }
        let Some(con) = self.constructors_of(ty).next().filter(|_| is_newtype) else {
            return Err(self.underivable(
                class,
                span,
                "that is not supported, except for a `newtype`",
            ));
        };
        let (parameters, given) =
            (self.type_constructors[ty].parameters.clone(), self.types.arguments(subject));
        let mut inner = self.constructors[con].fields[0].ty;
        for dropped in parameters.iter().skip(given.len()).rev() {
            inner = match *self.types.node(inner) {
                Node::Apply(function, last)
                    if matches!(self.types.node(last), Node::Var(var) if var == dropped)
                        && !self.types.mentions(function, *dropped) =>
                {
                    function
                }
                _ => {
                    return Err(self.underivable(
                        class,
                        span,
                        "the wrapped type does not end in the parameter",
                    ));
                }
            };
        }
        Ok(Methods::Via(self.types.substitute(inner, &parameters[..given.len()], &given)))
    }

    pub(super) fn via_type(&mut self, strategy: &Strategy) -> Checked<Option<Type>> {
        let Strategy::Via(written) = strategy else { return Ok(None) };
        Ok(Some(self.type_of_any_kind(written)?.0))
    }

    /// Checks that an instance may take its methods from another type's, if it does.
    pub(super) fn check_via(&mut self, id: InstanceId) -> Checked<()> {
        let Instance { span, class, variables, arguments, context, methods, .. } =
            self.instances[id].clone();
        let (Methods::Via(via), Some((&subject, others))) = (methods, arguments.split_last())
        else {
            return Ok(());
        };
        // A newtype's `Functor` or `Monad` is of the type without its last parameter.
        let owner =
            self.types.head_con(subject).map(|con| self.type_constructors[con].parameters.clone());
        let dropped = owner.iter().flatten().skip(self.types.arguments(subject).len());
        let dropped: Vec<_> = dropped.map(|var| self.types.var(*var)).collect();
        let (from, to) = (self.types.apply(via, &dropped), self.types.apply(subject, &dropped));
        if let Some(&(a, b)) = self.coercions(from, to, span)?.first() {
            let [a, b] = self.describe([a, b]);
            return Err(rejected(
                format!("`{a}` cannot be coerced to `{b}`"),
                span,
                "derived here",
            ));
        }
        let mut next = via;
        for _ in 0..MOST_ROUNDS {
            let wanted = [others, &[next]].concat();
            let mut candidates = self.candidates(class, self.types.head_con(next));
            let found =
                candidates.find_map(|id| Some((id, self.fit(&self.instances[id], &wanted).ok()?)));
            drop(candidates);
            let Some((Instance { methods: Methods::Via(inner), variables: own, .. }, types)) =
                found.map(|(id, types)| (&self.instances[id], types))
            else {
                let need = self.types.applied(class, &[others, &[via]].concat());
                let scheme = self.types.forall(variables, context, need);
                return self
                    .rigidly(scheme, |checker, need, _| {
                        checker.want(need, span, Origin::Deriving);
                        Ok(())
                    })
                    .map(drop);
            };
            next = self.types.substitute(*inner, own, &types);
        }
        Err(rejected("this instance takes its methods from itself", span, "derived here"))
    }

    pub(super) fn derived_methods(
        &mut self,
        class: TyCon,
        ty: TyCon,
    ) -> Checked<FxHashMap<ValueId, Method>> {
        let span = self.type_constructors[ty].span;
        let text =
            self.derived_text(class, ty).map_err(|why| self.underivable(class, span, why))?.text;
        self.methods_from_text(class, ty, &text)
    }

    /// `text` is in the scope of the class's module, with `Con'0` and so on for those of `ty`.
    fn methods_from_text(
        &mut self,
        class: TyCon,
        ty: TyCon,
        text: &str,
    ) -> Checked<FxHashMap<ValueId, Method>> {
        let mut methods = FxHashMap::default();
        for decl in parser::parse(text, LIBRARY, true)?.decls {
            if let TopDecl::Decl(Decl::Function(name, clauses)) = decl {
                let method =
                    Method { clauses: clauses.into(), signature: None, derived_for: Some(ty) };
                methods.insert(self.method_named(class, &name)?, method);
            }
        }
        Ok(methods)
    }
}
