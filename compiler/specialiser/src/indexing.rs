//! Finds the lists that a program indexes, and those that have no end.
//!
//! A wrong answer only makes a table that is not needed, or leaves one unmade.

use crate::types::{Env, Types};
use lozenge_haskell::Program;
use lozenge_haskell::code::{Binding, Code, CodeId, Expr, Form, Operand, VarId};
use lozenge_haskell::entities::{TypeSort, ValueId};
use lozenge_haskell::sources::is_users;
use lozenge_spec::Base;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Named {
    Variable(VarId),
    Code(CodeId),
}

#[derive(Default)]
pub struct Indexing {
    indexed: FxHashSet<Named>,
    /// For each name in the program's own files, the names whose values it may be given.
    sources: FxHashMap<Named, Vec<Named>>,
}

fn expression(operand: &Operand) -> &Expr {
    match operand {
        Operand::Atom(atom) => atom,
        Operand::Code(code) => &code.body,
    }
}

fn named(program: &Program, expr: &Expr) -> Option<Named> {
    match *expr.form {
        Form::Var(var) | Form::Instance(var, _) => {
            Some(program.variables[var].function.map_or(Named::Variable(var), Named::Code))
        }
        Form::Global(value, _) => program.values[value].code.map(Named::Code),
        _ => None,
    }
}

/// The name of a function or a method of the library.
fn in_library(program: &Program, value: ValueId) -> Option<&str> {
    let value = &program.values[value];
    (!is_users(value.span)).then_some(&value.name)
}

impl Indexing {
    pub fn of(program: &Program) -> Indexing {
        let (mut indexing, mut waiting) = (Indexing::default(), Vec::new());
        for code in program.codes().filter(|code| is_users(code.span)) {
            indexing.flow(Named::Code(code.id), named(program, &code.body));
            indexing.visit(program, &code.body, &mut waiting);
        }
        while let Some(next) = waiting.pop() {
            if indexing.indexed.insert(next) {
                waiting.extend(indexing.sources.get(&next).into_iter().flatten());
            }
        }
        indexing
    }

    /// Whether the value of a definition or a `let` may come to `!!`, with an index that is no literal.
    pub fn is_indexed(&self, code: CodeId) -> bool {
        self.indexed.contains(&Named::Code(code))
    }

    fn flow(&mut self, to: Named, from: Option<Named>) {
        from.into_iter().for_each(|from| self.sources.entry(to).or_default().push(from));
    }

    /// It does not go into nested code. What is given to `!!` is added to `indexed`.
    fn visit(&mut self, program: &Program, body: &Expr, indexed: &mut Vec<Named>) {
        let mut rest = vec![body];
        while let Some(expr) = rest.pop() {
            match &*expr.form {
                Form::Apply(function, operands) => {
                    rest.push(function);
                    self.call(program, function, operands, indexed);
                }
                Form::Let(bindings, body) => {
                    rest.push(body);
                    for binding in bindings {
                        let (var, from) = match binding {
                            Binding::Lazy(var, code) | Binding::Subject(var, code) => {
                                (var, Some(Named::Code(code.id)))
                            }
                            Binding::Alias(var, source) => (var, Some(Named::Variable(*source))),
                            Binding::Strict(var, value) => {
                                rest.push(value);
                                (var, named(program, value))
                            }
                            Binding::Function(..) | Binding::Force(_) => continue,
                        };
                        self.flow(Named::Variable(*var), from);
                    }
                }
                Form::If(condition, yes, no) => rest.extend([condition, yes, no]),
                Form::Case(case) => {
                    rest.extend(case.arms.iter().map(|arm| &arm.body).chain(&case.default))
                }
                Form::Switch(_, choices) => rest.extend(choices),
                Form::Demand(_, _, inner) => rest.push(inner),
                _ => {}
            }
        }
    }

    fn call(
        &mut self,
        program: &Program,
        function: &Expr,
        operands: &[Operand],
        indexed: &mut Vec<Named>,
    ) {
        let given = |operand| named(program, expression(operand));
        if let Form::Global(value, _) = *function.form
            && let Some("!!" | "genericIndex") = in_library(program, value)
        {
            let is_literal = |index| matches!(*expression(index).form, Form::Number { .. });
            indexed
                .extend(given(&operands[0]).filter(|_| !operands.get(1).is_some_and(is_literal)));
        } else if let Some(Named::Code(callee)) = named(program, function) {
            for (parameter, operand) in program.code(callee).parameters.iter().zip(operands) {
                self.flow(Named::Variable(parameter.var), given(operand));
            }
        }
    }

    /// Whether a list is plainly infinite: no path through its code gives `[]`.
    pub fn is_endless(&self, types: &Types, code: &Code, env: Env) -> bool {
        Endless { indexing: self, types, env, assumed: FxHashMap::default() }
            .name(Named::Code(code.id))
    }
}

struct Endless<'a> {
    indexing: &'a Indexing,
    types: &'a Types<'a>,
    env: Env,
    /// A name that is being looked into is taken to be endless.
    assumed: FxHashMap<Named, bool>,
}

impl Endless<'_> {
    fn name(&mut self, name: Named) -> bool {
        if let Some(known) = self.assumed.get(&name) {
            return *known;
        }
        self.assumed.insert(name, true);
        let is_endless = match (name, self.indexing.sources.get(&name)) {
            (Named::Code(code), _) => self.expr(&self.types.program.code(code).body),
            (_, sources) => matches!(sources.map(|all| &all[..]), Some(&[only]) if self.name(only)),
        };
        self.assumed.insert(name, is_endless);
        is_endless
    }

    fn expr(&mut self, expr: &Expr) -> bool {
        let program = self.types.program;
        grow(|| match &*expr.form {
            Form::Apply(function, operands) => match &*function.form {
                Form::Global(value, at) if !is_users(program.values[*value].span) => {
                    let element = at.first().map(|ty| self.types.ground(*ty, self.env));
                    let is_small = element.is_none_or(|ty| match self.types.declared(ty) {
                        TypeSort::Scalar(Base::Int(ty)) => ty.bits() <= 16,
                        sort => !matches!(sort, TypeSort::Scalar(Base::Float(_))),
                    });
                    self.library(&program.values[*value].name, is_small, operands)
                }
                _ => self.expr(function),
            },
            Form::Construct { con, fields, .. } => {
                *con == self.types.library.cons && self.expr(expression(&fields[1]))
            }
            Form::Let(_, inner) | Form::Demand(_, _, inner) => self.expr(inner),
            Form::Lambda(code) => self.expr(&code.body),
            Form::If(_, yes, no) => self.expr(yes) && self.expr(no),
            Form::Case(case) => {
                case.arms.iter().map(|arm| &arm.body).chain(&case.default).all(|arm| self.expr(arm))
            }
            Form::Trap(_) => true,
            _ => named(program, expr).is_some_and(|name| self.name(name)),
        })
    }

    /// `is_small` says whether the first type that the function is used at has few values.
    fn library(&mut self, function: &str, is_small: bool, operands: &[Operand]) -> bool {
        let mut is_endless =
            |i: usize| operands.get(i).is_some_and(|one| self.expr(expression(one)));
        match function {
            "iterate" | "iterate'" | "repeat" | "cycle" => true,
            "enumFrom" | "enumFromThen" => !is_small,
            "tail" | "concat" | "forEachOne" | "forEachMaybe" | "forEachList" => is_endless(0),
            "map" | "fmap" | "<$>" | "filter" | "drop" | "dropWhile" | "concatMap" | "scanl1" => {
                is_endless(1)
            }
            "scanl" | "scanl'" => is_endless(2),
            "++" => is_endless(0) || is_endless(1),
            "zip" => is_endless(0) && is_endless(1),
            "zipWith" => is_endless(1) && is_endless(2),
            _ => false,
        }
    }
}
