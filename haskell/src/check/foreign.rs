//! `foreign import ccall` and `foreign export ccall`: which types cross to C, and as what.

use super::expressions::Term;
use super::{Checked, Checker, rejected};
use crate::ast::{self, Name};
use crate::code::{Code, CodeId, Role};
use crate::entities::{Crossing, Primitive, TypeSort, ValueId, ValueSort};
use crate::types::Type;
use lozenge_spec::{CType, Diagnostic, Prototype, Span};
use std::rc::Rc;

impl Checker {
    /// Looks through newtypes, up to one that C or the compiler knows.
    fn unwrapped(&mut self, mut ty: Type) -> Type {
        while let Some(con) = self.types.head_con(ty).filter(|con| {
            self.type_constructors[*con].c_type().is_none() && *con != self.base_type("IO")
        }) && let TypeSort::Newtype = self.type_constructors[con].sort
            && let Some(wrapper) = { self.constructors_of(con).next() }
        {
            let (variables, arguments) =
                (self.type_constructors[con].parameters.clone(), self.types.arguments(ty));
            ty = self.types.substitute(
                self.constructors[wrapper].fields[0].ty,
                &variables,
                &arguments,
            );
        }
        ty
    }

    fn crossing_type(&mut self, ty: Type, span: Span) -> Checked<CType> {
        let inner = self.unwrapped(ty);
        self.types.head_con(inner).and_then(|con| self.type_constructors[con].c_type()).ok_or_else(
            || {
                let [ty] = self.describe([ty]);
                rejected(format!("`{ty}` cannot be passed to or from C"), span, "in this type")
                    .help("use an integer of a fixed size, a float, `Bool` or `Ptr a`, or `()` for a result")
            },
        )
    }

    fn crossing(&mut self, decl: &ast::Foreign, ty: Type) -> Checked<Crossing> {
        let span = decl.ty.span;
        let variables =
            self.types.scheme(ty).map_or(Vec::new(), |scheme| scheme.variables.to_vec());
        let mut ty = self.types.scheme(ty).map_or(Ok(ty), |scheme| match scheme.context[..] {
            [] => Ok(scheme.body),
            _ => Err(rejected("a foreign function cannot have a context", span, "in this type")),
        })?;
        let mut parameters = Vec::new();
        while let Some((from, to)) = {
            let inner = self.unwrapped(ty);
            self.types.as_arrow(inner)
        } {
            parameters.push(self.crossing_type(from, span)?);
            ty = to;
        }
        let inner = self.unwrapped(ty);
        let is_pure = self.types.head_con(inner) != Some(self.base_type("IO"));
        let result = if is_pure { ty } else { self.types.arguments(inner)[0] };
        let inner = self.unwrapped(result);
        let is_void = self.types.head_con(inner) == Some(self.base_type("()"));
        let c_result = (!is_void).then(|| self.crossing_type(result, span)).transpose()?;
        let (name, is_address) = c_name(decl)?;
        if is_address && !(is_pure && parameters.is_empty() && c_result == Some(CType::Pointer)) {
            return Err(rejected("an address must have a type `Ptr a`", span, "this is not"));
        }
        Ok(Crossing {
            prototype: Rc::new(Prototype { name, parameters, result: c_result }),
            is_pure,
            is_address,
            span: decl.name.span,
            result,
            variables,
            parameters: Vec::new(),
        })
    }

    /// Its type is read later, by [`Self::define_import`].
    pub(super) fn declare_import(&mut self, decl: &ast::Foreign) -> Checked<ValueId> {
        let value = self.declare_value(&decl.name, ValueSort::Primitive(Primitive::Error))?;
        self.values[value].signature = Some(Rc::new(decl.ty.clone()));
        Ok(value)
    }

    pub(super) fn define_import(&mut self, value: ValueId, decl: &ast::Foreign) -> Checked<()> {
        let ty = self.type_of(value)?;
        let import = self.crossing(decl, ty)?;
        if import.prototype.result == Some(CType::Bool) {
            self.warnings.push(bool_result(&import.prototype.name, decl.ty.span));
        }
        let arity = import.prototype.parameters.len() + usize::from(!import.is_pure);
        self.values[value].sort =
            ValueSort::Primitive(Primitive::Import { position: self.imports.len(), arity });
        self.imports.push(import);
        Ok(())
    }

    /// What the definition of a function calls its parameters.
    fn parameter_names(&self, function: &Name) -> Vec<Option<Rc<str>>> {
        let code = self.global(function).ok().and_then(|value| self.values[value].code);
        let parameters = code.iter().flat_map(|code| &self.code(*code).parameters);
        parameters.map(|parameter| self.variables[parameter.var].name.clone()).collect()
    }

    pub(super) fn define_export(&mut self, decl: &ast::Foreign) -> Checked<()> {
        let ty = self.signature(&decl.ty)?;
        let export =
            Crossing { parameters: self.parameter_names(&decl.name), ..self.crossing(decl, ty)? };
        if export.is_address {
            return Err(rejected("an address cannot be exported", export.span, "here"));
        }
        let name = &export.prototype.name;
        Prototype::check_export_name(name).map_err(|why| {
            rejected(why, export.span, "here").help("give another name in quotes")
        })?;
        if let Some((first, _)) =
            self.foreign_exports.iter().find(|(other, _)| other.prototype.name == *name)
        {
            return Err(rejected(format!("`{name}` is exported twice"), export.span, "again here")
                .label(first.span, "first here"));
        }
        // A type variable can only be what a pointer points to, so any type will do.
        let (ty, _) = self.instantiate(ty, export.span);
        let function = self.term(&Term::Name(Name::clone(&decl.name)), ty)?;
        let entry: CodeId = self
            .finish(Code {
                name: Some(name.clone()),
                ..self.draft(Role::Anonymous, Vec::new(), function, ty)
            })
            .id;
        self.foreign_exports.push((export, entry));
        Ok(())
    }
}

/// C's older predicates give an `int` whose low byte may be zero when they mean true.
fn bool_result(name: &str, span: Span) -> Diagnostic {
    rejected(format!("`{name}` is taken to return C's `bool`"), span, "its result is `Bool`")
        .note("only one byte is read, where GHC reads a word: an `int` of 256 would be `False`")
        .help("if it returns an `int`, write `CInt` and use `toBool`; if a `bool`, write `CBool`")
}

/// An entity is `static`, a header, `&` and a name, each of which may be left out. It says whether
/// there is a `&`.
fn c_name(decl: &ast::Foreign) -> Checked<(Rc<str>, bool)> {
    let (entity, span) =
        decl.entity.as_ref().map_or(("", decl.name.span), |(text, span)| (text, *span));
    let spaced = entity.replacen('&', " ", 1);
    let words: Vec<_> = spaced.split_whitespace().filter(|word| !word.ends_with(".h")).collect();
    let name = match words[..] {
        _ if matches!(words[..], ["dynamic" | "wrapper"]) => {
            return Err(rejected("function pointers cannot be imported", span, "here")
                .help("import a C function that makes the call"));
        }
        [] | ["static"] => &decl.name.text,
        [name] | ["static", name] => name,
        _ => entity,
    };
    Prototype::check_name(name)
        .map_err(|why| rejected(why, span, "here").help("give another name in quotes"))?;
    Ok((name.into(), spaced != entity))
}
