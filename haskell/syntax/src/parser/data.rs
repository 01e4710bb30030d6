//! The declarations of types, classes and instances.

use super::declaration::join;
use super::errors::{type_families, type_operators};
use super::types::flatten;
use super::{Kind, Parsed, Parser, unsupported};
use crate::ast::{
    Class, Constructor, Data, Derived, Field, Instance, Name, Strategy, TopDecl, Type, TypeBinder,
};
use lozenge_spec::Diagnostic;

impl Parser<'_> {
    /// The name and parameters of a type or class that is being declared.
    fn declared_head(&mut self) -> Parsed<(Name, Vec<TypeBinder>)> {
        if self.at_word("family") || self.peek() == Kind::Instance {
            return Err(type_families(self.span()));
        }
        let is_operand = matches!(self.peek(), Kind::Variable | Kind::OpenParen);
        if is_operand && self.peek_ahead(1).starts_operator() {
            return Err(type_operators(self.span_at(self.position + 1)));
        }
        let name = self.constructor().ok_or_else(|| self.unexpected("a capitalised name"))?;
        Ok((self.binder(name)?, self.type_binders()?))
    }

    pub(super) fn synonym(&mut self) -> Parsed<TopDecl> {
        self.advance();
        let (name, parameters) = self.declared_head()?;
        self.refuse_result_kind()?;
        self.expect(Kind::Equals, "`=`")?;
        Ok(TopDecl::Synonym { name, parameters, body: self.ty()? })
    }

    fn refuse_result_kind(&self) -> Parsed<()> {
        if self.peek() != Kind::DoubleColon {
            return Ok(());
        }
        let instead = "give kinds to its parameters: `data T (f :: * -> *) a`";
        Err(unsupported("a kind signature for a whole type is", self.span(), instead))
    }

    pub(super) fn data(&mut self) -> Parsed<Data> {
        let is_newtype = self.peek() == Kind::Newtype;
        self.advance();
        if self.at_context() {
            let instead = "put the constraint on the functions that use the type";
            return Err(unsupported("datatype contexts are", self.span(), instead));
        }
        let (name, parameters) = self.declared_head()?;
        let in_kind = |kind| {
            matches!(kind, Kind::DoubleColon | Kind::Arrow | Kind::Operator | Kind::Constructor)
        };
        if self.first_after(in_kind) == Kind::Where {
            let instead = "list the constructors after `=`: `data T a = A Int | forall b. B b a`";
            return Err(unsupported("GADT syntax is", self.since(name.span), instead));
        }
        self.refuse_result_kind()?;
        let constructors = self
            .after(Kind::Equals, |parser| parser.separated(Kind::Bar, Self::data_constructor))?
            .unwrap_or_default();
        if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
            return Err(Diagnostic::rejected("a `newtype` has one constructor with one field")
                .label(name.span, "this does not")
                .help("declare it with `data`"));
        }
        let mut deriving = Vec::new();
        while self.eat(Kind::Deriving) {
            let (mut strategy, mut classes) = (self.strategy(), Vec::new());
            flatten(self.type_atom()?, &mut classes);
            if matches!(strategy, Strategy::Unstated) && self.eat_word("via") {
                strategy = Strategy::Via(self.ty()?);
            }
            deriving.extend(
                classes.into_iter().map(|class| Derived { class, strategy: strategy.clone() }),
            );
        }
        Ok(Data { is_newtype, name, parameters, constructors, deriving })
    }

    /// Any but `via`, whose place differs.
    fn strategy(&mut self) -> Strategy {
        match () {
            _ if self.eat_word("stock") => Strategy::Stock,
            _ if self.eat_word("anyclass") => Strategy::AnyClass,
            _ if self.eat(Kind::Newtype) => Strategy::Newtype,
            _ => Strategy::Unstated,
        }
    }

    fn data_constructor(&mut self) -> Parsed<Constructor> {
        let existentials = self.forall()?.unwrap_or_default();
        let context = self.context()?.unwrap_or_default();
        let is_infix = self.first_after(starts_field).starts_operator();
        let mut is_record = false;
        let (name, fields) = if is_infix {
            let left = self.field(Self::applied_type)?;
            if !self.at_constructor_operator() {
                return Err(self
                    .unexpected("a field, or an operator that starts with `:`")
                    .help("a mark of strictness has a space before it and none after: `C !Int`"));
            }
            (self.operator()?, vec![left, self.field(Self::applied_type)?])
        } else {
            let name = self.constructor().ok_or_else(|| self.unexpected("a constructor"))?;
            is_record = self.peek() == Kind::OpenBrace;
            if is_record {
                (name, self.braced("`,` or `}`", Self::record_fields)?)
            } else {
                (name, self.many(starts_field, |parser| parser.field(Self::type_atom))?)
            }
        };
        let name = self.binder(name)?;
        Ok(Constructor { existentials, context, name, is_infix, is_record, fields })
    }

    /// A marked field is an atom; any other is `unmarked`.
    fn field(&mut self, unmarked: fn(&mut Self) -> Parsed<Type>) -> Parsed<Field> {
        let is_lazy = self.eat(Kind::Tilde);
        let is_strict = !is_lazy && self.eat(Kind::Bang);
        let ty = if is_lazy || is_strict { self.type_atom() } else { unmarked(self) }?;
        Ok(Field { name: None, is_lazy, is_strict, ty })
    }

    fn record_fields(&mut self) -> Parsed<Vec<Field>> {
        let mut fields = Vec::new();
        let mut has_more = self.peek() != Kind::CloseBrace;
        while has_more {
            let names = self.separated(Kind::Comma, Self::bound_variable)?;
            self.expect(Kind::DoubleColon, "`::` and the type of the field")?;
            let field = self.field(Self::ty)?;
            let named = |name| Field { name: Some(name), ..field.clone() };
            fields.extend(names.into_iter().map(named));
            has_more = self.eat(Kind::Comma);
        }
        Ok(fields)
    }

    pub(super) fn class(&mut self) -> Parsed<Class> {
        self.advance();
        let context = self.context()?.unwrap_or_default();
        let (name, parameters) = self.declared_head()?;
        let dependencies = self
            .after(Kind::Bar, |parser| parser.separated(Kind::Comma, Self::dependency))?
            .unwrap_or_default();
        let (mut default_signatures, mut decls) = (Vec::new(), Vec::new());
        if self.eat(Kind::Where) {
            self.block(|parser| {
                if parser.eat(Kind::Default) {
                    let names = parser.separated(Kind::Comma, Self::bound_variable)?;
                    parser.expect(Kind::DoubleColon, "`::`")?;
                    default_signatures.push((names, parser.ty()?));
                } else {
                    let unjoined = join(decls.last_mut(), parser.declaration()?)?;
                    decls.extend(unjoined);
                }
                Ok(())
            })?;
        }
        Ok(Class { context, name, parameters, dependencies, default_signatures, decls })
    }

    fn dependency(&mut self) -> Parsed<(Vec<Name>, Vec<Name>)> {
        let is_variable = |kind| kind == Kind::Variable;
        let from = self.many(is_variable, Self::type_variable)?;
        self.expect(Kind::Arrow, "`->`")?;
        Ok((from, self.many(is_variable, Self::type_variable)?))
    }

    pub(super) fn instance(&mut self) -> Parsed<Instance> {
        let header = self.instance_header()?;
        Ok(Instance { decls: self.wheres()?, ..header })
    }

    pub(super) fn standalone_deriving(&mut self) -> Parsed<Instance> {
        self.advance();
        let strategy =
            if self.eat_word("via") { Strategy::Via(self.ty()?) } else { self.strategy() };
        Ok(Instance { strategy, ..self.instance_header()? })
    }

    fn instance_header(&mut self) -> Parsed<Instance> {
        self.expect(Kind::Instance, "`instance`")?;
        // An instance's variables scope over its methods with or without a `forall`.
        self.forall()?;
        let context = self.context()?.unwrap_or_default();
        let head = self.applied_type()?;
        self.refuse_type_operator()?;
        Ok(Instance { context, head, decls: Vec::new(), strategy: Strategy::Unstated })
    }
}

fn starts_field(kind: Kind) -> bool {
    kind.starts_type_atom() || matches!(kind, Kind::Bang | Kind::Tilde)
}
