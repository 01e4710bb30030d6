//! Declarations of types, and of the top-level names that they and others introduce.

use super::scope::distinct;
use super::signatures::names_in;
use super::{BASE, Checked, Checker, rejected};
use crate::ast::{self, Name, TypeBinder};
use crate::entities::*;
use crate::graph::components;
use crate::types::{CONSTRAINT, Node, Type};
use lozenge_spec::{Base, Diagnostic, IntType, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

fn scalar(name: &str) -> Option<Base> {
    match name {
        "Char" => Some(Base::Int(IntType::U32)),
        "Integer" => Some(Base::INT),
        "Word" => Some(Base::Int(IntType::U64)),
        _ => Base::from_name(name),
    }
}

fn defined_twice(name: &Name, first: Span) -> Diagnostic {
    rejected(format!("`{}` is defined twice", name.text), name.span, "again here")
        .label(first, "first here")
}

impl Checker {
    /// In the order of `ARROW`, `STAR` and `CONSTRAINT`.
    pub(super) fn declare_built_in_types(&mut self) {
        let star = self.star();
        for (name, arity) in [("->", 2), ("Type", 0), ("Constraint", 0)] {
            let kind = self.types.arrows(&vec![star; arity], star);
            let (span, sort) = (Span::default(), TypeSort::Data { is_recursive: false });
            let info = TypeConstructor {
                name: name.into(),
                span,
                kind,
                parameters: vec![],
                members: vec![],
                sort,
            };
            let id = self.type_constructors.add(info);
            self.modules[BASE].layers[0].names.types.insert(name.into(), id);
        }
    }

    pub(super) fn declare_type(
        &mut self,
        name: &Name,
        binders: &[TypeBinder],
        sort: TypeSort,
    ) -> Checked<TyCon> {
        let is_scoped = self.dialect().scoped_heads;
        let parameters = self.new_type_variables(binders, is_scoped)?;
        let result = match sort {
            TypeSort::Class(_) => self.types.con(CONSTRAINT),
            TypeSort::Synonym(_) => self.unknown(),
            _ => self.star(),
        };
        let kinds: Vec<_> = parameters.iter().map(|var| self.types.variables[*var].kind).collect();
        let kind = self.types.arrows(&kinds, result);
        let info = TypeConstructor {
            name: name.text.clone(),
            span: name.span,
            kind,
            parameters,
            members: vec![],
            sort,
        };
        let id = self.type_constructors.add(info);
        match self.modules[self.context.module].layers[0].names.types.insert(name.text.clone(), id)
        {
            Some(first) => Err(defined_twice(name, self.type_constructors[first].span)),
            None => Ok(id),
        }
    }

    pub(super) fn declare_value(&mut self, name: &Name, sort: ValueSort) -> Checked<ValueId> {
        let (module, span, fixity) = (self.context.module, name.span, DEFAULT_FIXITY);
        let value = Value {
            name: name.text.clone(),
            span,
            module,
            fixity,
            ty: None,
            signature: None,
            sort,
            code: None,
        };
        let id = self.values.add(value);
        match self.modules[module].layers[0].names.values.insert(name.text.clone(), id) {
            Some(first) => Err(defined_twice(name, self.values[first].span)),
            None => Ok(id),
        }
    }

    pub(super) fn own_value(&self, name: &Name) -> Option<ValueId> {
        self.modules[self.context.module].layers[0].names.values.get(&name.text).copied()
    }

    pub(super) fn declare_data(&mut self, data: &ast::Data) -> Checked<TyCon> {
        let sort = match scalar(&data.name.text).filter(|_| self.context.module == BASE) {
            Some(base) => TypeSort::Scalar(base),
            None if data.is_newtype => TypeSort::Newtype,
            None => TypeSort::Data { is_recursive: false },
        };
        let wraps = |con: &ast::Constructor| con.fields.len() == 1 && con.existentials.is_empty();
        let is_single = matches!(&data.constructors[..], [only] if wraps(only));
        if data.is_newtype && !is_single {
            let title = "a `newtype` has one constructor with one field";
            return Err(rejected(title, data.name.span, "declared here").help("use `data`"));
        }
        let owner = self.declare_type(&data.name, &data.parameters, sort)?;
        let mut members = Vec::new();
        for written in &data.constructors {
            let value = self.declare_value(
                &written.name,
                ValueSort::Constructor(self.constructors.next_id()),
            )?;
            let ast::Constructor { is_infix, is_record, .. } = *written;
            let (name, existentials, context, fields) =
                (written.name.text.clone(), vec![], vec![], vec![]);
            self.constructors.add(Constructor {
                name,
                value,
                owner,
                is_infix,
                is_record,
                is_newtype: data.is_newtype,
                existentials,
                context,
                fields,
            });
            members.push(value);
        }
        for written in &data.constructors {
            let names = written.fields.iter().filter_map(|field| field.name.as_ref());
            distinct(names.clone(), "declared")?;
            for name in names {
                let is_shared =
                    |value| matches!(self.values[value].sort, ValueSort::Field(ty) if ty == owner);
                if !self.own_value(name).is_some_and(is_shared) {
                    members.push(self.declare_value(name, ValueSort::Field(owner))?);
                }
            }
        }
        self.type_constructors[owner].members = members;
        Ok(owner)
    }

    pub(super) fn define_synonyms(&mut self, synonyms: &[(TyCon, ast::Type)]) -> Checked<()> {
        let positions: FxHashMap<_, _> =
            synonyms.iter().enumerate().map(|(i, (id, _))| (*id, i)).collect();
        let uses = |(_, body): &(TyCon, ast::Type)| {
            let mut found = Vec::new();
            names_in(body, &mut Vec::new(), &mut found);
            let used = found.into_iter().filter(|name| name.is_constructor());
            used.filter_map(|name| positions.get(&self.type_constructor(name).ok()?).copied())
                .collect()
        };
        let uses: Vec<_> = synonyms.iter().map(uses).collect();
        for (id, written) in
            components(&uses).iter().flat_map(|group| &group.members).map(|i| &synonyms[*i])
        {
            let (body, kind) = self.scoped(|checker| {
                checker.open(&checker.type_constructors[*id].parameters.clone());
                checker.type_of_any_kind(written)
            })?;
            let info = &mut self.type_constructors[*id];
            let arrow = |kind, _| self.types.as_arrow(kind).map_or(kind, |(_, to)| to);
            let result = info.parameters.iter().fold(info.kind, arrow);
            self.types.nodes[result] = Node::Solved(kind);
            info.sort = TypeSort::Synonym(Some(body));
        }
        Ok(())
    }

    /// The type with its own parameters.
    pub(super) fn generic(&mut self, ty: TyCon) -> Type {
        let parameters = &self.type_constructors[ty].parameters;
        let arguments: Vec<_> = parameters.iter().map(|var| self.types.var(*var)).collect();
        self.types.applied(ty, &arguments)
    }

    pub(super) fn define_data(&mut self, data: &[(TyCon, ast::Data)]) -> Checked<()> {
        for (owner, written) in data {
            let is_strict_data = self.dialect().strict_data && !written.is_newtype;
            for (con, written) in self
                .constructors_of(*owner)
                .collect::<Vec<_>>()
                .into_iter()
                .zip(&written.constructors)
            {
                self.scoped(|checker| checker.define_constructor(con, written, is_strict_data))?;
            }
        }
        let positions: FxHashMap<_, _> =
            data.iter().enumerate().map(|(i, (id, _))| (*id, i)).collect();
        let mentioned = |checker: &Checker, ty: Type| -> Vec<usize> {
            let leaves = checker.types.leaves(&[ty]).into_iter();
            leaves
                .filter_map(|leaf| positions.get(&checker.types.head_con(leaf)?).copied())
                .collect()
        };
        let uses = |(owner, _): &(TyCon, ast::Data)| {
            let fields =
                self.constructors_of(*owner).flat_map(|con| &self.constructors[con].fields);
            fields.flat_map(|field| mentioned(self, field.ty)).collect()
        };
        let uses: Vec<_> = data.iter().map(uses).collect();
        for group in components(&uses).into_iter().filter(|group| group.is_cyclic) {
            let owners: Vec<_> = group.members.iter().map(|i| data[*i].0).collect();
            if self.passes_through_cells(&owners) {
                owners
                    .iter()
                    .for_each(|owner| self.type_constructors[*owner].sort = TypeSort::InPlace);
                continue;
            }
            for owner in owners {
                self.type_constructors[owner].sort = TypeSort::Data { is_recursive: true };
                for con in self.constructors_of(owner).collect::<Vec<_>>() {
                    for i in 0..self.constructors[con].fields.len() {
                        let used = mentioned(self, self.constructors[con].fields[i].ty);
                        self.constructors[con].fields[i].is_recursive =
                            used.iter().any(|used| group.members.binary_search(used).is_ok());
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether each way from one of `group` back to itself has a constructor with a `Dia`, or a type
    /// in place, on it.
    fn passes_through_cells(&self, group: &[TyCon]) -> bool {
        let sort = |ty: Type| self.types.head_con(ty).map(|con| &self.type_constructors[con].sort);
        let has_no_cell = |con: &ConId| {
            let mut fields = self.constructors[*con].fields.iter();
            !fields.any(|field| matches!(sort(field.ty), Some(TypeSort::Scalar(Base::Dia))))
        };
        let held = |owner: &TyCon| {
            let constructors = self.constructors_of(*owner).filter(has_no_cell);
            let mut rest: Vec<_> = constructors
                .flat_map(|con| &self.constructors[con].fields)
                .map(|field| field.ty)
                .collect();
            let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
            while let Some(ty) = rest.pop() {
                if seen.insert(ty) && !matches!(sort(ty), Some(TypeSort::InPlace)) {
                    found.extend(
                        self.types.head_con(ty).and_then(|con| group.binary_search(&con).ok()),
                    );
                    rest.extend(self.types.arguments(ty));
                    rest.extend(self.types.scheme(ty).map(|scheme| scheme.body));
                }
            }
            found
        };
        !components(&group.iter().map(held).collect::<Vec<_>>()).iter().any(|cycle| cycle.is_cyclic)
    }

    fn define_constructor(
        &mut self,
        con: ConId,
        written: &ast::Constructor,
        is_strict_data: bool,
    ) -> Checked<()> {
        let Constructor { owner, value, .. } = self.constructors[con];
        let parameters = self.type_constructors[owner].parameters.clone();
        let existentials = self.new_type_variables(&written.existentials, false)?;
        let variables = [&parameters[..], &existentials].concat();
        self.open(&variables);
        let (context, result) = (self.constraints(&written.context)?, self.generic(owner));
        let mut fields = Vec::new();
        for field in &written.fields {
            let ty = self
                .recovering(|checker| checker.value_type(&field.ty))?
                .unwrap_or_else(|| self.unknown());
            let selector = field.name.as_ref().and_then(|name| self.own_value(name));
            let is_lazy = field.is_lazy;
            let is_strict = field.is_strict || is_strict_data && !is_lazy;
            fields.push(Field { selector, ty, is_lazy, is_strict, is_recursive: false });
            let Some(selector) = selector else { continue };
            let getter = self.types.arrow(result, ty);
            let getter = self.types.forall(parameters.clone(), Vec::new(), getter);
            let body =
                |checker: &Checker, ty| checker.types.scheme(ty).map_or(ty, |scheme| scheme.body);
            if let Some(first) = self.values[selector].ty.replace(getter)
                && self.types.scheme(ty).is_none()
                && !self.types.equal(body(self, first), body(self, getter))
            {
                let title =
                    format!("the field `{}` has two different types", self.values[selector].name);
                return Err(rejected(title, field.ty.span, "the second"));
            }
        }
        let types: Vec<_> = fields.iter().map(|field| field.ty).collect();
        let function = self.types.arrows(&types, result);
        self.values[value].ty = Some(self.types.forall(variables, context.clone(), function));
        let info = &mut self.constructors[con];
        (info.existentials, info.context, info.fields) = (existentials, context, fields);
        Ok(())
    }

    pub(super) fn declare_primitive(
        &mut self,
        entity: &str,
        name: &Name,
        ty: ast::Type,
    ) -> Checked<()> {
        let primitive =
            Primitive::named(entity).ok_or_else(|| self.not_in_scope(name, "primitive"))?;
        let value = self.declare_value(name, ValueSort::Primitive(primitive))?;
        self.values[value].signature = Some(Rc::new(ty));
        Ok(())
    }
}
