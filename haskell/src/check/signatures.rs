//! Written types to types, with their kinds inferred on the way.

use super::scope::distinct;
use super::{Checked, Checker, counted, rejected};
use crate::ast::{self, Name, TypeBinder, TypeForm};
use crate::entities::{TyCon, TypeSort};
use crate::types::{ARROW, CONSTRAINT, Node, STAR, TyVar, Type, TypeVariable};
use lozenge_spec::stack::grow;
use lozenge_spec::{Order, Span};

/// The variables of `ty` that no `forall` in it binds, from the left, and its constructors.
pub fn names_in<'a>(ty: &'a ast::Type, bound: &mut Vec<&'a str>, found: &mut Vec<&'a Name>) {
    grow(|| match &*ty.form {
        TypeForm::Variable(name) if bound.contains(&&*name.text) => {}
        TypeForm::Variable(name) | TypeForm::Constructor(name) => found.push(name),
        TypeForm::Kinded(inner, _) => names_in(inner, bound, found),
        TypeForm::Apply(head, arguments) => {
            std::iter::once(head).chain(arguments).for_each(|part| names_in(part, bound, found));
        }
        TypeForm::Forall(binders, context, body) => {
            let outer = bound.len();
            bound.extend(binders.iter().flatten().map(|binder| &*binder.name.text));
            context.iter().chain([body]).for_each(|part| names_in(part, bound, found));
            bound.truncate(outer);
        }
    });
}

impl Checker {
    pub(super) fn star(&mut self) -> Type {
        self.types.con(STAR)
    }

    fn unknown_kind(&mut self) -> Type {
        self.types.nodes.add(Node::Unknown(0))
    }

    /// With its order, unless it is an arrow.
    fn kind(&mut self, written: &ast::Type) -> Checked<(Type, Option<Order>)> {
        let order = match &*written.form {
            TypeForm::Constructor(name) => match &*name.text {
                "Type" => Some(None),
                "Type1" => Some(Some(Order::Data)),
                "Type2" => Some(Some(Order::FirstOrder)),
                "Type3" => Some(Some(Order::Higher)),
                _ => None,
            },
            TypeForm::Apply(head, parts) => match (&*head.form, &parts[..]) {
                (TypeForm::Constructor(name), [from, to]) if &*name.text == "->" => {
                    let (from, to) = grow(|| Checked::Ok((self.kind(from)?.0, self.kind(to)?.0)))?;
                    return Ok((self.types.arrow(from, to), None));
                }
                _ => None,
            },
            _ => None,
        };
        let order = order.ok_or_else(|| {
            rejected("this kind is not supported", written.span, "not a kind")
                .help("a kind is `Type`, `Type1`, `Type2`, `Type3`, or an arrow between kinds")
        })?;
        Ok((self.star(), order))
    }

    pub(super) fn new_type_variables(
        &mut self,
        binders: &[TypeBinder],
        is_scoped: bool,
    ) -> Checked<Vec<TyVar>> {
        distinct(binders.iter().map(|binder| &binder.name), "bound")?;
        let mut variables = Vec::new();
        for TypeBinder { name, kind } in binders {
            let (kind, order) = match kind {
                Some(kind) => self.kind(kind)?,
                None => (self.unknown_kind(), None),
            };
            let name = name.text.clone();
            variables.push(self.types.variables.add(TypeVariable {
                name,
                kind,
                level: 0,
                order,
                is_scoped,
            }));
        }
        Ok(variables)
    }

    /// Lets these variables be named, and gives them as types.
    pub(super) fn open(&mut self, variables: &[TyVar]) -> Vec<Type> {
        let open = |var: &TyVar| {
            let ty = self.types.var(*var);
            let TypeVariable { name, kind, .. } = &self.types.variables[*var];
            self.context.type_variables.push(name, (ty, *kind));
            ty
        };
        variables.iter().map(open).collect()
    }

    /// Binds the variables of `types` that are not yet in scope.
    pub(super) fn implicit_variables<'a>(
        &mut self,
        types: impl IntoIterator<Item = &'a ast::Type>,
        is_scoped: bool,
    ) -> Checked<Vec<TyVar>> {
        let (mut found, mut variables) = (Vec::new(), Vec::new());
        types.into_iter().for_each(|ty| names_in(ty, &mut Vec::new(), &mut found));
        for name in found.into_iter().filter(|name| !name.is_constructor() && &*name.text != "->") {
            if self.context.type_variables.get(&name.text).is_none() {
                let new = self.new_type_variables(
                    &[TypeBinder { name: name.clone(), kind: None }],
                    is_scoped,
                )?;
                self.open(&new);
                variables.extend(new);
            }
        }
        Ok(variables)
    }

    /// A type whose free variables are quantified.
    pub(super) fn signature(&mut self, written: &ast::Type) -> Checked<Type> {
        self.scoped(|checker| {
            let explicit = match &*written.form {
                TypeForm::Forall(binders, ..) => binders.as_ref().map(Vec::len),
                _ => None,
            };
            let implicit =
                checker.implicit_variables(Some(written).filter(|_| explicit.is_none()), false)?;
            let body = checker.value_type(written)?;
            if let Some(scheme) =
                checker.types.scheme(body).filter(|_| checker.dialect().scoped_forall)
            {
                let outermost = scheme.variables.iter().take(explicit.unwrap_or(0));
                outermost.for_each(|var| checker.types.variables[*var].is_scoped = true);
            }
            Ok(checker.types.forall(implicit, Vec::new(), body))
        })
    }

    /// A constraint on a variable that the rest of the type does not mention could never be solved.
    pub(super) fn check_unambiguous(&self, ty: Type, span: Span) -> Checked<()> {
        let Some(scheme) = self.types.scheme(ty) else { return Ok(()) };
        let is_determined = |var: TyVar| {
            let mut constraints = scheme
                .context
                .iter()
                .filter(|constraint| self.types.mentions(**constraint, var))
                .peekable();
            constraints.peek().is_none()
                || self.types.mentions(scheme.body, var)
                || constraints.any(|constraint| {
                    self.class_of(*constraint)
                        .is_some_and(|(_, class)| !class.dependencies.is_empty())
                })
        };
        match scheme.variables.iter().find(|var| !is_determined(**var)) {
            Some(var) if !self.dialect().ambiguous_types => {
                let label = format!(
                    "`{}` is constrained, but is not in the type",
                    self.types.variables[*var].name
                );
                Err(rejected("this signature is ambiguous", span, label))
            }
            _ => Ok(()),
        }
    }

    /// A type in a pattern. Its new variables name whatever they turn out to be.
    pub(super) fn pattern_type(&mut self, written: &ast::Type) -> Checked<Type> {
        // GHC rejects it, so the lenient reading gives the module the pragma that it lacks.
        if !self.dialect().scoped_forall {
            let title = "a signature in a pattern needs `ScopedTypeVariables`";
            return Err(rejected(title, written.span, "here"));
        }
        for var in self.implicit_variables([written], true)? {
            let (ty, name) = (self.unknown(), self.types.variables[var].name.clone());
            self.context.type_variables.push(&name, (ty, self.types.variables[var].kind));
        }
        self.value_type(written)
    }

    pub(super) fn value_type(&mut self, written: &ast::Type) -> Checked<Type> {
        let star = self.star();
        self.convert(written, star)
    }

    pub(super) fn type_of_any_kind(&mut self, written: &ast::Type) -> Checked<(Type, Type)> {
        let kind = self.unknown_kind();
        Ok((self.convert(written, kind)?, kind))
    }

    pub(super) fn constraints(&mut self, written: &[ast::Type]) -> Checked<Vec<Type>> {
        let kind = self.types.con(CONSTRAINT);
        let constraint = |written: &ast::Type| {
            let ty = self.convert(written, kind)?;
            let not_one =
                || rejected("this is not a class constraint", written.span, "expected a class");
            self.class_of(ty).map(|_| ty).ok_or_else(not_one)
        };
        written.iter().map(constraint).collect()
    }

    fn convert(&mut self, written: &ast::Type, expected: Type) -> Checked<Type> {
        let (ty, kind) = grow(|| self.convert_any(written))?;
        self.expect_kind(written, kind, expected).map(|()| ty)
    }

    fn expect_kind(&mut self, written: &ast::Type, kind: Type, expected: Type) -> Checked<()> {
        self.types.unify(kind, expected).map_err(|_| {
            let lacks =
                self.types.as_arrow(kind).is_some() && self.types.as_arrow(expected).is_none();
            let [kind, expected] = self.describe([kind, expected]);
            let title =
                if lacks { "this type needs more arguments" } else { "the kinds do not match" };
            rejected(title, written.span, format!("expected the kind `{expected}`, found `{kind}`"))
        })
    }

    fn convert_any(&mut self, written: &ast::Type) -> Checked<(Type, Type)> {
        match &*written.form {
            TypeForm::Variable(name) => {
                let found = self.context.type_variables.get(&name.text).copied();
                let title = || format!("cannot find the type variable `{}`", name.text);
                found.ok_or_else(|| rejected(title(), name.span, "not in scope"))
            }
            TypeForm::Constructor(_) => self.type_application(written, &[]),
            TypeForm::Apply(head, arguments) => self.type_application(head, arguments),
            TypeForm::Kinded(inner, kind) => {
                let (kind, order) = self.kind(kind)?;
                let ty = self.convert(inner, kind)?;
                if let Node::Var(var) = *self.types.node(ty) {
                    self.types.variables[var].order = order;
                }
                Ok((ty, kind))
            }
            TypeForm::Forall(binders, context, body) => self.scoped(|checker| {
                let (binders, is_scoped) = (binders.as_deref(), checker.dialect().is_lenient());
                let variables =
                    checker.new_type_variables(binders.unwrap_or_default(), is_scoped)?;
                checker.open(&variables);
                let (context, body) = (checker.constraints(context)?, checker.value_type(body)?);
                Ok((checker.types.forall(variables, context, body), checker.star()))
            }),
        }
    }

    fn type_application(
        &mut self,
        head: &ast::Type,
        written: &[ast::Type],
    ) -> Checked<(Type, Type)> {
        let (con, mut kind, function);
        if let TypeForm::Constructor(name) = &*head.form {
            let found = self.type_constructor(name)?;
            (con, kind, function) =
                (Some(found), self.type_constructors[found].kind, self.types.con(found));
        } else {
            (function, kind) = self.convert_any(head)?;
            con = None;
        }
        let mut arguments = Vec::new();
        for argument in written {
            let (from, to) = self
                .types
                .as_arrow(kind)
                .unwrap_or_else(|| (self.unknown_kind(), self.unknown_kind()));
            let arrow = self.types.arrow(from, to);
            if self.types.unify(kind, arrow).is_err() {
                return Err(rejected(
                    "this type has too many arguments",
                    argument.span,
                    "one too many",
                ));
            }
            arguments.push(self.convert(argument, from)?);
            kind = to;
        }
        let ty = match (con, &arguments[..]) {
            (Some(ARROW), [from, to]) => self.types.arrow(*from, *to),
            (Some(con), _) if matches!(self.type_constructors[con].sort, TypeSort::Synonym(_)) => {
                self.expand(con, &arguments, head)?
            }
            _ => match arguments.iter().position(|argument| self.types.scheme(*argument).is_some())
            {
                Some(i) => {
                    let title = "a `forall` as the argument of a type is not supported";
                    return Err(
                        rejected(title, written[i].span, "here").help("wrap it in a `newtype`")
                    );
                }
                None => self.types.apply(function, &arguments),
            },
        };
        Ok((ty, kind))
    }

    fn expand(&mut self, synonym: TyCon, arguments: &[Type], head: &ast::Type) -> Checked<Type> {
        let info = &self.type_constructors[synonym];
        let (name, parameters) = (&info.name, info.parameters.clone());
        let TypeSort::Synonym(Some(body)) = info.sort else {
            return Err(rejected(
                format!("the synonym `{name}` is defined by itself"),
                head.span,
                "here",
            )
            .help("use `data` or `newtype`"));
        };
        let Some((own, more)) = arguments.split_at_checked(parameters.len()) else {
            let title =
                format!("the synonym `{name}` needs {}", counted(parameters.len(), "argument"));
            return Err(rejected(title, head.span, format!("given {}", arguments.len())));
        };
        let body = self.types.rename_and_substitute(body, &parameters, own);
        Ok(self.types.apply(body, more))
    }

    /// What its declaration leaves open of a type's kind is `Type`.
    pub(super) fn default_kind(&mut self, ty: TyCon) {
        let star = self.star();
        for leaf in self.types.leaves(&[self.type_constructors[ty].kind]) {
            if let Node::Unknown(_) = self.types.nodes[leaf] {
                self.types.nodes[leaf] = Node::Solved(star);
            }
        }
    }
}
