//! What the checker makes of Haskell: a small calculus with types passed as arguments.
//!
//! There are no dictionaries. A method is applied to types, and whoever runs the code picks the
//! instance. `spec/haskell.md` gives the meaning of each form.

use crate::ast::{Fraction, Number};
use crate::entities::{ConId, ValueId};
use crate::types::{TyVar, Type};
use lozenge_spec::stack::{drop_deep, grow};
use lozenge_spec::table::ids;
use lozenge_spec::{Order, Span};
use std::rc::Rc;

ids!(
    /// A local variable. No two binders share one.
    VarId,
    CodeId,
);

#[derive(Clone)]
pub struct Variable {
    pub name: Option<Rc<str>>,
    /// Where a pattern binds it, or the default.
    pub span: Span,
    /// Set for a local definition that is run at each use. It takes no place in a frame.
    pub function: Option<CodeId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A definition. Only these can call themselves.
    Named,
    /// A lambda, or the rest of a match.
    Anonymous,
    Let,
    Argument,
    /// An argument that stays unevaluated even when passed to a strict parameter.
    Delayed,
    /// A recursive field of a constructor. Recursion through one is not a call.
    Field,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub var: VarId,
    pub is_lazy: bool,
}

/// Anything that can become a closure or a thunk.
pub struct Code {
    pub id: CodeId,
    pub role: Role,
    pub name: Option<Rc<str>>,
    pub span: Span,
    pub parameters: Vec<Parameter>,
    pub body: Expr,
    pub ty: Type,
    pub type_parameters: Vec<TyVar>,
    /// The type variables of lower levels are in scope.
    pub level: u32,
    pub uses: Uses,
}

#[derive(Default)]
pub struct Uses {
    /// Sorted. Local functions are among them.
    pub free: Vec<VarId>,
    /// What running it may run, but for methods.
    pub calls: Vec<Callee>,
    pub size: usize,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Code(CodeId),
    Local(VarId),
    Global(ValueId),
}

pub struct Expr {
    pub span: Span,
    pub form: Box<Form>,
}

pub enum Form {
    Var(VarId),
    /// A polymorphic local at these types.
    Instance(VarId, Vec<Type>),
    /// With no types, a definition that is used in its own group, at its own types.
    Global(ValueId, Vec<Type>),
    Number {
        size: Number,
        is_negative: bool,
        ty: Type,
    },
    Char(u32),
    Text(Rc<[u32]>),
    /// With no parameters it is run at once: a match goes on to its next rows this way.
    Lambda(Rc<Code>),
    /// A polymorphic argument.
    TypeLambda(Rc<Code>),
    Apply(Expr, Vec<Operand>),
    Construct {
        con: ConId,
        ty: Type,
        existentials: Vec<Type>,
        fields: Vec<Operand>,
    },
    Let(Vec<Binding>, Expr),
    If(Expr, Expr, Expr),
    Case(Case),
    /// Chooses by a number that is known to be in range.
    Switch(VarId, Vec<Expr>),
    /// An order annotation that must hold for the expression to be used.
    Demand(Order, Type, Expr),
    Trap(Rc<str>),
    Fraction {
        size: Rc<Fraction>,
        is_negative: bool,
        ty: Type,
    },
}

pub enum Operand {
    /// Evaluating it does no work and cannot fail.
    Atom(Expr),
    Code(Rc<Code>),
}

pub enum Binding {
    Lazy(VarId, Rc<Code>),
    Function(VarId, CodeId),
    Alias(VarId, VarId),
    /// What patterns are about to be matched against. They may never look at it.
    Subject(VarId, Rc<Code>),
    Strict(VarId, Expr),
    /// Evaluates a variable, which is that value from then on.
    Force(VarId),
}

pub struct Case {
    /// It is evaluated, and is that value in the arms.
    pub subject: VarId,
    /// For a list, the function that finds its first cell.
    pub expose: Option<Expr>,
    pub arms: Vec<Arm>,
    pub default: Option<Expr>,
}

pub struct Arm {
    pub con: ConId,
    /// What each of the rows that share this arm calls the constructor's hidden types.
    pub existentials: Vec<Vec<TyVar>>,
    pub fields: Vec<VarId>,
    pub body: Expr,
}

impl Form {
    pub fn at(self, span: Span) -> Expr {
        Expr { span, form: Box::new(self) }
    }
}

impl Code {
    /// The lambdas, thunks and local functions that are written directly in it.
    pub fn nested(&self) -> Vec<CodeId> {
        let mut nested = Vec::new();
        let mut waiting = vec![&self.body];
        while let Some(expr) = waiting.pop() {
            let mut operands: &[Operand] = &[];
            match &*expr.form {
                Form::Lambda(code) | Form::TypeLambda(code) => nested.push(code.id),
                Form::Apply(function, own) => {
                    waiting.push(function);
                    operands = own;
                }
                Form::Construct { fields, .. } => operands = fields,
                Form::Let(bindings, body) => {
                    waiting.push(body);
                    for binding in bindings {
                        match binding {
                            Binding::Lazy(_, code) | Binding::Subject(_, code) => {
                                nested.push(code.id)
                            }
                            Binding::Function(_, id) => nested.push(*id),
                            Binding::Strict(_, value) => waiting.push(value),
                            Binding::Alias(..) | Binding::Force(_) => {}
                        }
                    }
                }
                Form::If(condition, yes, no) => waiting.extend([condition, yes, no]),
                Form::Case(case) => {
                    waiting.extend(case.arms.iter().map(|arm| &arm.body).chain(&case.default));
                }
                Form::Switch(_, choices) => waiting.extend(choices),
                Form::Demand(_, _, inner) => waiting.push(inner),
                Form::Var(_) | Form::Instance(..) | Form::Global(..) | Form::Number { .. } => {}
                Form::Fraction { .. } | Form::Char(_) | Form::Text(_) | Form::Trap(_) => {}
            }
            for operand in operands {
                match operand {
                    Operand::Atom(atom) => waiting.push(atom),
                    Operand::Code(code) => nested.push(code.id),
                }
            }
        }
        nested
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        drop_deep(std::mem::replace(&mut *self.form, Form::Char(0)));
    }
}

impl Uses {
    /// `code` gives the code of a local function.
    pub fn of<'a>(
        parameters: &[Parameter],
        body: &Expr,
        code: &dyn Fn(CodeId) -> &'a Code,
    ) -> Uses {
        let bound = parameters.iter().map(|parameter| parameter.var).collect();
        let mut walk = Walk { uses: Uses::default(), bound, code };
        walk.expr(body);
        let Walk { mut uses, mut bound, .. } = walk;
        bound.sort_unstable();
        uses.free.sort_unstable();
        uses.free.dedup();
        uses.free.retain(|var| bound.binary_search(var).is_err());
        uses
    }
}

struct Walk<'a, 'b> {
    uses: Uses,
    bound: Vec<VarId>,
    code: &'b dyn Fn(CodeId) -> &'a Code,
}

impl Walk<'_, '_> {
    fn nested(&mut self, code: &Code) {
        self.uses.free.extend(&code.uses.free);
        self.uses.size = self.uses.size.saturating_add(code.uses.size).min(1 << 20);
        if !matches!(code.role, Role::Field | Role::Named) {
            self.uses.calls.push(Callee::Code(code.id));
        }
    }

    fn operands(&mut self, operands: &[Operand]) {
        for operand in operands {
            match operand {
                Operand::Atom(atom) => self.expr(atom),
                Operand::Code(code) => self.nested(code),
            }
        }
    }

    fn binding(&mut self, binding: &Binding) {
        match binding {
            Binding::Lazy(_, code) | Binding::Subject(_, code) => self.nested(code),
            Binding::Function(_, id) => self.nested((self.code)(*id)),
            Binding::Strict(_, value) => self.expr(value),
            Binding::Alias(_, source) => self.uses.free.push(*source),
            Binding::Force(var) => return self.uses.free.push(*var),
        }
        if let Binding::Lazy(var, _)
        | Binding::Subject(var, _)
        | Binding::Function(var, _)
        | Binding::Strict(var, _)
        | Binding::Alias(var, _) = binding
        {
            self.bound.push(*var);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        self.uses.size += 1;
        grow(|| match &*expr.form {
            Form::Var(var) | Form::Instance(var, _) => {
                self.uses.free.push(*var);
                self.uses.calls.push(Callee::Local(*var));
            }
            Form::Global(value, _) => self.uses.calls.push(Callee::Global(*value)),
            Form::Number { .. }
            | Form::Fraction { .. }
            | Form::Char(_)
            | Form::Text(_)
            | Form::Trap(_) => {}
            Form::Lambda(code) | Form::TypeLambda(code) => self.nested(code),
            Form::Apply(function, operands) => {
                self.expr(function);
                self.operands(operands);
            }
            Form::Construct { fields, .. } => self.operands(fields),
            Form::Let(bindings, body) => {
                bindings.iter().for_each(|binding| self.binding(binding));
                self.expr(body);
            }
            Form::If(condition, yes, no) => {
                [condition, yes, no].into_iter().for_each(|e| self.expr(e))
            }
            Form::Case(case) => {
                self.uses.free.push(case.subject);
                for arm in &case.arms {
                    self.bound.extend(&arm.fields);
                    self.expr(&arm.body);
                }
                case.default.iter().for_each(|default| self.expr(default));
            }
            Form::Switch(index, choices) => {
                self.uses.free.push(*index);
                choices.iter().for_each(|choice| self.expr(choice));
            }
            Form::Demand(_, _, inner) => self.expr(inner),
        });
    }
}
