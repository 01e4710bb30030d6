//! Residual code to core syntax: a type for each sum, and one `let rec` for all the functions.

use super::residual::{BlockId, End, FunctionId, Operation, Statement};
use super::shape::{Alternative, Shape};
use super::texts::text_function;
use super::tidy::Tidied;
use super::value::{Closure, Head, Scalar, Target};
use super::{Evaluated, Specialiser};
use crate::ir::{Atom, Var};
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{
    self, Decl, Expr, Form, Mult, Name, Pattern, RecBinding, Type, TypeForm,
};
use lozenge_spec::{Base, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;

const RESERVED: &[&str] = &[
    "let", "rec", "and", "type", "if", "then", "else", "case", "forall", "True", "False", "unit",
    "text", "Unit", "Bool", "World", "Int", "Int8", "Int16", "Int32", "Int64", "Word8", "Word16",
    "Word32", "Word64",
];

/// No more statements than this are written as one expression.
const NESTED: usize = 32;

/// Gives out names that differ, and that the core can spell.
#[derive(Default)]
struct Names(FxHashMap<String, u32>);

impl Names {
    fn fresh(&mut self, wish: Option<&str>, otherwise: &str, outer: Option<&Names>) -> Rc<str> {
        let letters: String = wish
            .unwrap_or_default()
            .chars()
            .filter(|c| c.is_ascii_alphanumeric() || *c == '_')
            .collect();
        let stem = if letters.starts_with(|c: char| c.is_ascii_alphabetic()) {
            &letters
        } else {
            otherwise
        };
        let taken = || {
            outer
                .and_then(|outer| outer.0.get(stem).copied())
                .unwrap_or(u32::from(RESERVED.contains(&stem)))
        };
        let count = self.0.entry(stem.to_owned()).or_insert_with(taken);
        *count += 1;
        if *count == 1 { stem.into() } else { format!("{stem}'{count}").into() }
    }
}

struct Sum {
    name: Rc<str>,
    labels: Vec<Rc<str>>,
}

struct Emitter<'a, 'b> {
    from: &'a Specialiser<'b>,
    tidied: Tidied,
    functions: FxHashMap<FunctionId, Rc<str>>,
    globals: Names,
    locals: Names,
    variables: FxHashMap<Var, Rc<str>>,
    type_names: Names,
    sums: FxHashMap<Shape, Sum>,
    aliases: Vec<Decl>,
}

pub fn var(name: &str) -> Expr {
    Form::Var(name.into()).into()
}

pub fn base(base: Base) -> Type {
    TypeForm::Name(base.name().into()).into()
}

fn tuple(mut fields: Vec<Expr>) -> Expr {
    match fields.len() {
        0 => Form::Unit.into(),
        1 => fields.remove(0),
        _ => Form::Tuple(fields).into(),
    }
}

impl Specialiser<'_> {
    pub(super) fn emit_program(&mut self, root: FunctionId) -> Evaluated<Expr> {
        let tidied = self.tidy(root)?;
        let (functions, globals, locals, variables, type_names, sums, aliases) = Default::default();
        let mut emitter = Emitter {
            from: self,
            tidied,
            functions,
            globals,
            locals,
            variables,
            type_names,
            sums,
            aliases,
        };
        let all = std::mem::take(&mut emitter.tidied.functions);
        for id in &all {
            let name =
                emitter.globals.fresh(self.residual.functions[*id].name.as_deref(), "f", None);
            emitter.functions.insert(*id, name);
        }
        let mut members: Vec<_> = all[1..].iter().rev().map(|id| emitter.function(*id)).collect();
        let program = emitter.function(root).value;
        if emitter.tidied.has_text {
            members.insert(0, text_function(&self.texts.bytes));
        }
        let mut decls = emitter.aliases;
        decls.extend((!members.is_empty()).then_some(Decl::Rec(members)));
        Ok(Expr::block(decls, program))
    }
}

impl Emitter<'_, '_> {
    fn leaf_type(&mut self, shape: Shape) -> (Mult, Type) {
        let info = &self.from.shapes[shape];
        let ty = match info.alternatives[0].head {
            _ if info.alternatives.len() > 1 => TypeForm::Name(self.sum(shape).name.clone()).into(),
            Head::Scalar(Scalar::Int(int)) => base(Base::Int(int)),
            Head::Scalar(Scalar::Bool) => base(Base::Bool),
            _ => base(Base::World),
        };
        (if info.is_linear { Mult::One } else { Mult::Many }, ty)
    }

    fn product(&mut self, leaves: impl IntoIterator<Item = Shape>) -> (Mult, Type) {
        let mut fields: Vec<_> = leaves.into_iter().map(|leaf| self.leaf_type(leaf)).collect();
        let mult =
            if fields.iter().any(|(mult, _)| *mult == Mult::One) { Mult::One } else { Mult::Many };
        match fields.len() {
            0 => (mult, base(Base::Unit)),
            1 => fields.remove(0),
            _ => (mult, TypeForm::Product(fields).into()),
        }
    }

    fn type_of(&mut self, vars: &[Var]) -> (Mult, Type) {
        let from = self.from;
        self.product(vars.iter().map(|var| from.residual.shape_of(*var)))
    }

    fn sum(&mut self, shape: Shape) -> &Sum {
        if !self.sums.contains_key(&shape) {
            let Specialiser { checker, shapes, known, .. } = self.from;
            let (mut names, mut alternatives, mut owner) = (Names::default(), Vec::new(), None);
            for Alternative { head, parts, constant, .. } in shapes[shape].alternatives.iter() {
                let (mut leaves, mut wish) = (Vec::new(), None);
                parts.iter().for_each(|part| shapes.leaves(*part, &mut leaves));
                match *head {
                    Head::Scalar(scalar) if constant.is_none() => leaves.push(scalar.shape()),
                    Head::Con { con, .. } if con == known.nil => wish = Some("Nil"),
                    Head::Con { con, .. } if con == known.cons => wish = Some("Cons"),
                    Head::Con { con, .. } => {
                        wish = Some(&*checker.constructors[con].name);
                        owner =
                            Some(&*checker.type_constructors[checker.constructors[con].owner].name);
                    }
                    Head::Closure(Closure { target: Target::Code(code), .. }) => {
                        wish = checker.code(code).name.as_deref().or(Some("Lambda"))
                    }
                    Head::Thunk(..) => wish = Some("Thunk"),
                    _ => {}
                }
                let label = Name { text: names.fresh(wish, "Value", None), span: Span::default() };
                let payload = (!leaves.is_empty()).then(|| grow(|| self.product(leaves)));
                alternatives.push(syntax::Alternative { label, payload });
            }
            let name = self.type_names.fresh(owner, "State", None);
            let labels =
                alternatives.iter().map(|alternative| alternative.label.text.clone()).collect();
            self.aliases.push(Decl::Type {
                name: Name::new(&name),
                kind: None,
                definition: TypeForm::Sum(alternatives).into(),
            });
            self.sums.insert(shape, Sum { name, labels });
        }
        &self.sums[&shape]
    }

    fn names(&mut self, vars: &[Var]) -> Vec<Name> {
        let name = |var: &Var| {
            let info = &self.from.residual.variables[var.index()];
            let wish =
                if info.shape == Scalar::World.shape() { Some("w") } else { info.name.as_deref() };
            let text = self.locals.fresh(wish, "v", Some(&self.globals));
            self.variables.insert(*var, text.clone());
            Name { text, span: Span::default() }
        };
        if vars.is_empty() { vec![Name::new("_")] } else { vars.iter().map(name).collect() }
    }

    /// The name for a value that holds `vars`, and the declaration that takes it apart.
    fn unpack(&mut self, vars: &[Var]) -> (Name, Vec<Decl>) {
        let mut names = self.names(vars);
        if names.len() == 1 {
            return (names.remove(0), Vec::new());
        }
        let (whole, mult) =
            (self.locals.fresh(None, "p", Some(&self.globals)), self.type_of(vars).0);
        (Name::new(&whole), vec![Decl::Let { mult, names, annotation: None, value: var(&whole) }])
    }

    fn function(&mut self, id: FunctionId) -> RecBinding {
        let (function, mut leaves) = (&self.from.residual.functions[id], Vec::new());
        self.from.shapes.leaves(function.result, &mut leaves);
        let ((mult, from), (_, to)) = (self.type_of(&function.parameters), self.product(leaves));
        self.locals = Names::default();
        let (parameter, decls) = self.unpack(&function.parameters);
        let value = Form::Lambda(parameter, None, self.block(function.body, decls)).into();
        RecBinding {
            name: Name::new(&self.functions[&id]),
            signature: TypeForm::Arrow(mult, from, to).into(),
            value,
        }
    }

    /// A value that is used once, by the very next statement, is written there with no name.
    fn block(&mut self, id: BlockId, mut decls: Vec<Decl>) -> Expr {
        let block = &self.from.residual.blocks[id];
        let is_tail = |last: &Statement| match &block.end {
            End::Yield(atoms) => {
                atoms.iter().copied().eq(last.results.iter().copied().map(Atom::Var))
            }
            End::Trap(_) => false,
            End::Last => true,
        };
        let tail = block.statements.last().filter(|last| is_tail(last));
        let mut waiting: Vec<(Var, Expr)> = Vec::new();
        for (i, statement) in block.statements
            [..block.statements.len() - usize::from(tail.is_some())]
            .iter()
            .enumerate()
        {
            let operands = self.operands(
                statement.operation.operands(),
                statement.site,
                &mut waiting,
                &mut decls,
            );
            let is_nested = matches!(
                statement.operation,
                Operation::Prim(..) | Operation::Text(_) | Operation::Inject(..)
            ) && i % NESTED != NESTED - 1;
            let single = statement
                .results
                .first()
                .filter(|var| statement.results.len() == 1 && self.tidied.uses[var.index()] == 1);
            let single = single.filter(|var| {
                is_nested && !self.from.shapes[self.from.residual.shape_of(**var)].is_linear
            });
            if single.is_none() {
                self.flush(&mut waiting, &mut decls);
            }
            let mut value = self.operation(&statement.operation, operands);
            let (mult, ty) = self.type_of(&statement.results);
            let needs_type =
                matches!(*value.form, Form::Inject(..) | Form::If(..) | Form::Case(..));
            match single {
                Some(var) if needs_type => waiting.push((*var, Form::Annotated(value, ty).into())),
                Some(var) => waiting.push((*var, value)),
                None => {
                    value.span = statement.site;
                    let mult = if statement.results.is_empty() { Mult::One } else { mult };
                    decls.push(Decl::Let {
                        mult,
                        names: self.names(&statement.results),
                        annotation: needs_type.then_some(ty),
                        value,
                    });
                }
            }
        }
        let (atoms, site) = match (tail, &block.end) {
            (Some(last), _) => (last.operation.operands(), last.site),
            (None, End::Yield(atoms)) => (&atoms[..], Span::default()),
            _ => (&[][..], Span::default()),
        };
        let operands = self.operands(atoms, site, &mut waiting, &mut decls);
        self.flush(&mut waiting, &mut decls);
        let body = match (tail, &block.end) {
            (Some(last), _) => self.operation(&last.operation, operands),
            (None, End::Trap(text)) => Form::Error(text.clone()).into(),
            _ => tuple(operands),
        };
        Expr::block(decls, body)
    }

    fn flush(&mut self, waiting: &mut Vec<(Var, Expr)>, decls: &mut Vec<Decl>) {
        for (var, value) in waiting.drain(..) {
            decls.push(Decl::Let {
                mult: Mult::Many,
                names: self.names(&[var]),
                annotation: None,
                value,
            });
        }
    }

    /// Takes from the end of `waiting` what can be evaluated in these places, in the same order.
    fn operands(
        &mut self,
        atoms: &[Atom],
        site: Span,
        waiting: &mut Vec<(Var, Expr)>,
        decls: &mut Vec<Decl>,
    ) -> Vec<Expr> {
        let mut nested: Vec<_> = atoms
            .iter()
            .rev()
            .map(|atom| waiting.pop_if(|(var, _)| Atom::Var(*var) == *atom))
            .collect();
        nested.reverse();
        if waiting.iter().any(|(var, _)| atoms.contains(&Atom::Var(*var))) {
            self.flush(waiting, decls);
        }
        let operand = |(atom, nested): (&Atom, Option<(Var, Expr)>)| match (*atom, nested) {
            (_, Some((_, value))) => value,
            (Atom::Var(own), _) => {
                Expr { span: site, form: Box::new(Form::Var(self.variables[&own].clone())) }
            }
            (Atom::Int(int), _) => Form::Int(int).into(),
            (Atom::Null(_), _) => unreachable!("only the IR has null"),
            (Atom::Bool(truth), _) => Form::Bool(truth).into(),
        };
        atoms.iter().zip(nested).map(operand).collect()
    }

    fn operation(&mut self, operation: &Operation, mut operands: Vec<Expr>) -> Expr {
        grow(|| match operation {
            Operation::Prim(prim, _) => Form::Prim(*prim, operands),
            Operation::Call(callee, _) => {
                Form::Apply(var(&self.functions[callee]), tuple(operands))
            }
            Operation::Text(_) => Form::Apply(var("text"), tuple(operands)),
            Operation::Inject(shape, position, _) => Form::Inject(
                Name::new(&self.sum(*shape).labels[*position]),
                (!operands.is_empty()).then(|| tuple(operands)),
            ),
            Operation::Widen(..) => unreachable!("tidying makes it a call"),
            Operation::If(_, [yes, no]) => Form::If(
                operands.remove(0),
                self.block(*yes, Vec::new()),
                self.block(*no, Vec::new()),
            ),
            Operation::Case(subject, arms) => {
                let shape = self.from.atom_shape(*subject);
                let arm = |arm: &super::residual::Arm| {
                    let Some(position) = arm.alternative else {
                        return syntax::Arm {
                            pattern: Pattern::Rest(Span::default()),
                            body: self.block(arm.body, Vec::new()),
                        };
                    };
                    let label = Name::new(&self.sum(shape).labels[position]);
                    let is_used = arm.fields.iter().any(|var| self.tidied.uses[var.index()] > 0);
                    let (payload, decls) = is_used.then(|| self.unpack(&arm.fields)).unzip();
                    syntax::Arm {
                        pattern: Pattern::Label(label, payload),
                        body: self.block(arm.body, decls.unwrap_or_default()),
                    }
                };
                let arms = arms.iter().map(arm).collect();
                Form::Case(self.leaf_type(shape).0, operands.remove(0), arms)
            }
        })
        .into()
    }
}
