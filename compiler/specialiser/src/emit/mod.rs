//! Stage 7: the residual program as core syntax, with one `let rec` for all its functions.

mod data;
mod statics;
pub mod syntax;
pub mod tables;
mod types;

use crate::residual::{BlockId, End, FirstOrder, FunctionId, Operation, Statement, TableId};
use crate::values::Shape;
use lozenge_haskell::entities::Crossing;
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, RecBinding, Type, TypeForm};
use lozenge_spec::{Base, Foreign, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use syntax::{Names, base, tuple, var};
use tables::{table_function, text_function};
use types::CoreTypes;

struct Emitter<'a, 'b> {
    from: &'a FirstOrder<'b>,
    /// How many statements may be written as one expression.
    most_nested: usize,
    /// Whether a result of one unrestricted leaf is paired with `unit`. Only a field can be
    /// unrestricted once a linear variable has gone into it.
    pads_results: bool,
    functions: FxHashMap<FunctionId, Rc<str>>,
    tables: FxHashMap<TableId, Rc<str>>,
    globals: Names,
    locals: Names,
    variables: FxHashMap<Var, Rc<str>>,
    types: CoreTypes<'a, 'b>,
}

/// `function` takes the arguments and the `World` as one tuple.
pub fn export_of(export: &Crossing, function: &str) -> Decl {
    let (c, mut taken) = (&export.prototype, Names::default());
    // No function's name has a `'` before a letter.
    let name = |i: usize| match export.parameters.get(i).cloned().flatten() {
        Some(own) => format!("{}'x", taken.fresh(Some(&own), "a", None)),
        None => format!("a'x{i}"),
    };
    let names: Vec<_> = (0..=c.parameters.len()).map(name).collect();
    let call = Form::Apply(var(function), tuple(names.iter().map(|name| var(name)).collect()));
    let curried =
        names.iter().rfold(call, |body, name| Form::Lambda(Name::new(name), None, body.into()));
    let value = Form::Foreign(Foreign::Export(c.clone()), vec![curried.into()]).into();
    Decl::Let { mult: Mult::Many, names: vec![Name::new("_")], annotation: None, value }
}

pub fn constant(atom: Atom) -> Expr {
    match atom {
        Atom::Int(int) => Form::Int(int).into(),
        Atom::Float(float) => Form::Float(float).into(),
        Atom::Bool(truth) => Form::Bool(truth).into(),
        Atom::Null(_) => Form::Foreign(Foreign::NullPtr, Vec::new()).into(),
        Atom::Var(_) => unreachable!("it is a constant"),
    }
}

/// `most_nested` is how many statements may be written as one expression.
pub fn emit(from: &FirstOrder, most_nested: usize) -> Expr {
    let (functions, tables, globals, locals, variables) = Default::default();
    let (types, pads_results) = (CoreTypes::new(&from.shapes), from.moves_linear_values);
    let mut emitter = Emitter {
        from,
        most_nested,
        pads_results,
        functions,
        tables,
        globals,
        locals,
        variables,
        types,
    };
    let (program, all) = (from.shapes.types.program, &from.tidied.functions);
    for id in all {
        let name = emitter.globals.fresh(from.residual.functions[*id].name.as_deref(), "f", None);
        emitter.functions.insert(*id, name);
    }
    let mut members = Vec::new();
    members.extend(from.tidied.has_text.then(|| text_function(&from.residual.texts.bytes)));
    for id in &from.tidied.tables {
        let name = emitter.globals.fresh(None, "table", None);
        members.push(table_function(&name, &from.residual.tables.scalars[*id]));
        emitter.tables.insert(*id, name);
    }
    let (main, others) = all.split_at(usize::from(program.entry.is_some()));
    members.extend(others.iter().rev().map(|id| emitter.function(*id)));
    let body = main.first().map_or(Form::Unit.into(), |main| emitter.function(*main).value);
    let statics =
        from.residual.statics.iter().filter(|own| from.tidied.statics.contains(&own.name));
    let statics: Vec<_> = statics.map(|variable| emitter.static_variable(variable)).collect();
    let mut decls = emitter.types.aliases;
    decls.extend(statics);
    decls.extend((!members.is_empty()).then_some(Decl::Rec(members)));
    let exports = program.foreign_exports.iter().zip(others);
    decls.extend(exports.map(|((export, _), id)| export_of(export, &emitter.functions[id])));
    Expr::block(decls, body)
}

impl Emitter<'_, '_> {
    fn type_of(&mut self, vars: &[Var]) -> (Mult, Type) {
        let from = self.from;
        self.types.product(vars.iter().map(|var| from.shapes.of_var(*var)))
    }

    fn is_padded(&self, leaves: &[Shape]) -> bool {
        self.pads_results && matches!(leaves, [only] if !self.from.shapes[*only].is_linear())
    }

    /// The type of the results of a function or a branch.
    fn result_type(&mut self, leaves: &[Shape]) -> Type {
        let field = self.types.product(leaves.iter().copied());
        if self.is_padded(leaves) {
            TypeForm::Product(vec![field, (Mult::Many, base(Base::Unit))]).into()
        } else {
            field.1
        }
    }

    fn shapes_of(&self, atoms: impl Iterator<Item = Atom>) -> Vec<Shape> {
        atoms.map(|atom| self.from.shapes.of_atom(atom)).collect()
    }

    fn temporary(&mut self, stem: &str) -> Name {
        Name::new(&self.locals.fresh(None, stem, Some(&self.globals)))
    }

    /// Binds the results of a statement that is not written inside another.
    fn declaration(&mut self, statement: &Statement, mut value: Expr) -> Decl {
        let Statement { results, operation, site } = statement;
        let leaves = self.shapes_of(results.iter().copied().map(Atom::Var));
        let (mut mult, mut ty) = self.type_of(results);
        let mut names = self.names(results);
        if operation.gives_as_a_function() && self.is_padded(&leaves) {
            names.push(Name::new("_"));
            ty = self.result_type(&leaves);
        }
        if results.is_empty() || (self.pads_results && names.len() > 1) {
            mult = Mult::One;
        }
        value.span = *site;
        Decl::Let { mult, names, annotation: operation.needs_type().then_some(ty), value }
    }

    fn names(&mut self, vars: &[Var]) -> Vec<Name> {
        let name = |var: &Var| {
            let has_world = self.from.shapes[self.from.shapes.of_var(*var)].has_world;
            let wish = if has_world { Some("w") } else { self.from.residual.name_of(*var) };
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
        let (whole, mult) = (self.temporary("p"), self.type_of(vars).0);
        let value = var(&whole.text);
        (whole, vec![Decl::Let { mult, names, annotation: None, value }])
    }

    fn function(&mut self, id: FunctionId) -> RecBinding {
        let (function, mut leaves) = (&self.from.residual.functions[id], Vec::new());
        self.from.shapes.leaves(function.result, &mut leaves);
        let ((mult, from), to) = (self.type_of(&function.parameters), self.result_type(&leaves));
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
        let is_tail = |last: &Statement| {
            let results = self.shapes_of(last.results.iter().copied().map(Atom::Var));
            block.gives(last) && (last.operation.gives_as_a_function() || !self.is_padded(&results))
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
                Operation::Prim(..)
                    | Operation::Text(_)
                    | Operation::LookUp(..)
                    | Operation::Inject(..)
            ) && (i + 1) % self.most_nested.max(1) != 0;
            let single = statement.results.first().filter(|var| {
                statement.results.len() == 1 && self.from.tidied.uses[var.index()] == 1
            });
            let single = single.filter(|var| {
                is_nested && !self.from.shapes[self.from.shapes.of_var(**var)].is_linear()
            });
            if single.is_none() {
                self.flush(&mut waiting, &mut decls);
            }
            let value = self.operation(statement, operands);
            match single {
                Some(var) if statement.operation.needs_type() => waiting.push((
                    *var,
                    Form::Annotated(value, self.type_of(&statement.results).1).into(),
                )),
                Some(var) => waiting.push((*var, value)),
                None => decls.push(self.declaration(statement, value)),
            }
        }
        let (atoms, site) = match (tail, &block.end) {
            (Some(last), _) => (last.operation.operands(), last.site),
            (None, End::Yield(atoms)) => (&atoms[..], Span::default()),
            _ => (&[][..], Span::default()),
        };
        let mut operands = self.operands(atoms, site, &mut waiting, &mut decls);
        self.flush(&mut waiting, &mut decls);
        let body = match (tail, &block.end) {
            (Some(last), _) => self.operation(last, operands),
            (None, End::Trap(text, span)) => {
                Expr { span: *span, form: Form::Error(text.clone()).into() }
            }
            _ => {
                let is_padded = self.is_padded(&self.shapes_of(atoms.iter().copied()));
                operands.extend(is_padded.then(|| Form::Unit.into()));
                tuple(operands)
            }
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
            (known, _) => constant(known),
        };
        atoms.iter().zip(nested).map(operand).collect()
    }

    fn call(&self, callee: FunctionId, operands: Vec<Expr>, span: Span) -> Expr {
        Expr { span, form: Box::new(Form::Apply(var(&self.functions[&callee]), tuple(operands))) }
    }

    fn operation(&mut self, statement: &Statement, operands: Vec<Expr>) -> Expr {
        let mut expr = self.unplaced(statement, operands);
        // A block here takes apart what its first declaration gives.
        match (&mut *expr.form, statement.operation.blocks().is_empty()) {
            (Form::Block(decls, _), true) => {
                if let Some(Decl::Let { value, .. }) = decls.first_mut() {
                    value.span = statement.site;
                }
            }
            (_, true) => expr.span = statement.site,
            _ => {}
        }
        expr
    }

    fn unplaced(&mut self, statement: &Statement, mut operands: Vec<Expr>) -> Expr {
        grow(|| match &statement.operation {
            Operation::Prim(prim, _) => Form::Prim(*prim, operands).into(),
            Operation::InPlace(op, _) => self.in_place(*op, operands, &statement.results),
            Operation::Call(callee, _) => self.call(*callee, operands, statement.site),
            Operation::Foreign(op, _) => self.foreign(op, operands, statement.results.len()),
            Operation::Alloca(op, pointer, body) => {
                let pointer = self.names(&[*pointer]).remove(0);
                let body = Form::Lambda(pointer, None, self.block(*body, Vec::new()));
                Form::Foreign(op.clone(), vec![body.into()]).into()
            }
            Operation::Text(_) => Form::Apply(var("text"), tuple(operands)).into(),
            Operation::LookUp(table, _) => {
                Form::Apply(var(&self.tables[table]), tuple(operands)).into()
            }
            Operation::Inject(shape, position, _) => self.injection(*shape, *position, operands),
            Operation::Widen(sum, to) => {
                let widening = self.from.residual.widenings[&(self.from.shapes.of_atom(*sum), *to)];
                self.call(widening, operands, statement.site)
            }
            Operation::If(_, [yes, no]) => Form::If(
                operands.remove(0),
                self.block(*yes, Vec::new()),
                self.block(*no, Vec::new()),
            )
            .into(),
            Operation::Case(subject, arms) => {
                self.case(self.from.shapes.of_atom(*subject), operands.remove(0), arms)
            }
        })
    }
}
