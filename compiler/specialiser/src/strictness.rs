//! Stage 2: strictness analysis, which finds the variables that every path through an expression needs.
//!
//! In `if' c a b = if c then a else b` only `c` is needed, so `a` and `b` may wait. The answers only
//! choose between two orders of evaluation that are both right. So where the analysis cannot see, it
//! leans to the cheaper one: an unknown function needs its arguments, a constructor its fields, and
//! a lambda is called.

use lozenge_haskell::Program;
use lozenge_haskell::code::{Binding, Case, Code, CodeId, Expr, Form, Operand, VarId};
use lozenge_haskell::entities::{Primitive, ValueId, ValueSort};
use lozenge_haskell::sources::is_users;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// How much of a value is needed: a bit for its constructor, and one for each field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demand(u64);

impl Demand {
    pub const NONE: Demand = Demand(0);
    pub const WHOLE: Demand = Demand(!0);
    const HEAD: Demand = Demand(1);

    /// The fields of a very wide constructor share the last bit.
    fn field(position: usize) -> Demand {
        Demand(2 << position.min(62))
    }

    pub fn has_field(self, position: usize) -> bool {
        self.0 & Demand::field(position).0 != 0
    }
}

/// What evaluating an expression needs.
#[derive(Clone, PartialEq)]
struct Need {
    /// `None` if no path gives a value, so that every variable counts as needed.
    variables: Option<BTreeMap<VarId, Demand>>,
    /// Whether every path ends in a call of `error`.
    fails: bool,
}

impl Need {
    const NOTHING: Need = Need { variables: Some(BTreeMap::new()), fails: false };
    const EVERYTHING: Need = Need { variables: None, fails: false };
    const FAILURE: Need = Need { variables: None, fails: true };

    fn of(var: VarId, demand: Demand) -> Need {
        Need { variables: Some([(var, demand)].into()), fails: false }
    }

    /// With what `other` needs too. An `error` there may never be evaluated.
    fn and(mut self, other: Need) -> Need {
        self.variables = match (self.variables, other.variables) {
            (own, _) if other.fails => own,
            (Some(a), Some(b)) => {
                let (mut large, small) = if a.len() < b.len() { (b, a) } else { (a, b) };
                for (var, demand) in small {
                    large.entry(var).or_insert(Demand::NONE).0 |= demand.0;
                }
                Some(large)
            }
            _ => None,
        };
        self
    }

    /// What both of two paths need.
    fn or(self, other: Need) -> Need {
        let variables = match (self.variables, other.variables) {
            (Some(mut a), Some(b)) => {
                a.retain(|var, own| b.get(var).inspect(|other| own.0 &= other.0).is_some());
                Some(a)
            }
            (a, b) => a.or(b),
        };
        Need { variables, fails: self.fails && other.fails }
    }

    /// Takes a variable out of scope.
    fn take(&mut self, var: VarId) -> Demand {
        self.variables
            .as_mut()
            .map_or(Demand::WHOLE, |all| all.remove(&var).unwrap_or(Demand::NONE))
    }
}

#[derive(Clone, PartialEq)]
struct Signature {
    parameters: Vec<Demand>,
    body: Need,
}

/// What is known of the user's code, and of the library functions that it names.
#[derive(Default)]
pub struct Strictness {
    signatures: FxHashMap<CodeId, Signature>,
    subjects: FxHashMap<VarId, Demand>,
    /// The parameters that count as needed only because thunks would pile up in them.
    forced: FxHashSet<(CodeId, usize)>,
}

impl Strictness {
    /// A recursive call is first taken to need everything. At most `rounds` rounds refine that.
    pub fn of(program: &Program, rounds: usize) -> Strictness {
        let methods = program.instances.iter().flat_map(|instance| instance.checked.values());
        let mut roots: Vec<_> = (program.values.iter().filter_map(|value| value.code))
            .chain(methods.copied())
            .filter(|code| is_users(program.code(*code).span))
            .collect();
        roots.sort_unstable();
        let mut analysis = Analysis {
            program,
            dollar: program.base_value("$"),
            found: Strictness::default(),
            bindings: FxHashMap::default(),
            accumulators: FxHashSet::default(),
            recursive: FxHashSet::default(),
            is_open: FxHashMap::default(),
            has_changed: false,
        };
        for _ in 0..rounds {
            analysis.is_open.clear();
            roots.iter().for_each(|root| drop(analysis.signature(program.code(*root))));
            if !std::mem::take(&mut analysis.has_changed) {
                break;
            }
        }
        analysis.found
    }

    pub fn parameter(&self, code: CodeId, position: usize) -> Demand {
        let known = self.signatures.get(&code).and_then(|own| own.parameters.get(position));
        known.copied().unwrap_or(Demand::WHOLE)
    }

    /// Whether the argument is evaluated at each call, although some path does not need it.
    pub fn is_forced_accumulator(&self, code: CodeId, position: usize) -> bool {
        self.forced.contains(&(code, position))
    }

    pub fn subject(&self, var: VarId) -> Demand {
        self.subjects.get(&var).copied().unwrap_or(Demand::WHOLE)
    }

    /// Whether the code is a call of `error`, perhaps through other names.
    pub fn fails(&self, code: CodeId) -> bool {
        self.signatures.get(&code).is_some_and(|own| own.body.fails)
    }
}

enum Bound {
    Alias(VarId),
    Lazy(CodeId),
}

struct Analysis<'a> {
    program: &'a Program,
    dollar: ValueId,
    found: Strictness,
    bindings: FxHashMap<VarId, Bound>,
    /// The parameters for which a recursive call computes a new value. Thunks would pile up there.
    accumulators: FxHashSet<(CodeId, usize)>,
    recursive: FxHashSet<CodeId>,
    /// For the code that this round has met, whether it is still being analysed.
    is_open: FxHashMap<CodeId, bool>,
    /// Whether what this round assumed of a recursive call has not held.
    has_changed: bool,
}

impl Analysis<'_> {
    fn signature(&mut self, code: &Code) -> Signature {
        if let Some(&is_open) = self.is_open.get(&code.id) {
            self.recursive.extend(is_open.then_some(code.id));
            return self.found.signatures.get(&code.id).cloned().unwrap_or_else(|| Signature {
                parameters: vec![Demand::WHOLE; code.parameters.len()],
                body: Need::EVERYTHING,
            });
        }
        self.is_open.insert(code.id, true);
        let mut body = self.expr(&code.body, &[]);
        self.is_open.insert(code.id, false);
        let is_recursive = self.recursive.contains(&code.id);
        let parameters = code.parameters.iter().enumerate().map(|(i, parameter)| {
            match body.take(parameter.var) {
                demand if self.accumulators.contains(&(code.id, i)) => {
                    self.found.forced.extend((demand == Demand::NONE).then_some((code.id, i)));
                    Demand::WHOLE
                }
                // The library marks its own lazy parameters.
                Demand::NONE if !parameter.is_lazy && !is_users(code.span) => Demand::WHOLE,
                Demand::NONE => Demand::NONE,
                _ if is_recursive => Demand::WHOLE,
                demand => demand,
            }
        });
        let signature = Signature { parameters: parameters.collect(), body };
        let before = self.found.signatures.insert(code.id, signature.clone());
        self.has_changed |= is_recursive && before.as_ref() != Some(&signature);
        signature
    }

    /// `expr` is applied to `operands`.
    fn expr(&mut self, expr: &Expr, operands: &[&Operand]) -> Need {
        let program = self.program;
        let own = match &*expr.form {
            Form::Apply(function, own) => {
                let all: Vec<_> = own.iter().chain(operands.iter().copied()).collect();
                return grow(|| self.expr(function, &all));
            }
            Form::Global(value, _) => match (&program.values[*value], operands) {
                (_, [function, rest @ ..]) if *value == self.dollar => {
                    let function = match function {
                        Operand::Atom(atom) => atom,
                        Operand::Code(code) => &code.body,
                    };
                    return grow(|| self.expr(function, rest));
                }
                (value, _) => match (&value.sort, value.code) {
                    (ValueSort::Primitive(Primitive::Error), _) if !operands.is_empty() => {
                        Need::FAILURE
                    }
                    (ValueSort::Method(..), _) | (_, None) => Need::NOTHING,
                    (_, Some(code)) => return self.call(program.code(code), operands),
                },
            },
            Form::Var(var) | Form::Instance(var, _) => match program.variables[*var].function {
                Some(code) => return self.call(program.code(code), operands),
                None => self.variable(*var, Demand::WHOLE),
            },
            Form::Lambda(code) | Form::TypeLambda(code) => return self.call(code, operands),
            Form::Number { .. } | Form::Fraction { .. } | Form::Char(_) | Form::Text(_) => {
                Need::NOTHING
            }
            Form::Construct { fields, .. } => self.operands(Need::NOTHING, fields),
            Form::Let(bindings, body) => grow(|| self.block(bindings, body)),
            Form::If(condition, yes, no) => {
                grow(|| self.expr(yes, &[]).or(self.expr(no, &[])).and(self.expr(condition, &[])))
            }
            Form::Case(case) => grow(|| self.case(case)),
            Form::Switch(index, choices) => {
                let needs = choices.iter().map(|choice| grow(|| self.expr(choice, &[])));
                needs.fold(Need::FAILURE, Need::or).and(self.variable(*index, Demand::WHOLE))
            }
            Form::Demand(_, _, inner) => return self.expr(inner, operands),
            Form::Trap(_) => Need::FAILURE,
        };
        self.operands(own, operands.iter().copied())
    }

    fn operands<'e>(&mut self, need: Need, all: impl IntoIterator<Item = &'e Operand>) -> Need {
        all.into_iter().fold(need, |need, operand| need.and(self.operand(operand, Demand::WHOLE)))
    }

    fn operand(&mut self, operand: &Operand, demand: Demand) -> Need {
        grow(|| match (operand, self.as_variable(operand)) {
            (_, Some(var)) => self.variable(var, demand),
            (Operand::Atom(atom), _) => self.expr(atom, &[]),
            (Operand::Code(code), _) => self.signature(code).body,
        })
    }

    fn as_variable(&self, operand: &Operand) -> Option<VarId> {
        let Operand::Atom(atom) = operand else { return None };
        let Form::Var(var) = *atom.form else { return None };
        self.program.variables[var].function.is_none().then(|| self.original(var))
    }

    fn original(&self, var: VarId) -> VarId {
        if let Some(Bound::Alias(source)) = self.bindings.get(&var) { *source } else { var }
    }

    fn variable(&mut self, var: VarId, demand: Demand) -> Need {
        let var = self.original(var);
        match self.bindings.get(&var) {
            Some(Bound::Lazy(code)) => self.found.signatures[code].body.clone(),
            _ => Need::of(var, demand),
        }
    }

    fn call(&mut self, code: &Code, operands: &[&Operand]) -> Need {
        let is_inner = self.is_open.get(&code.id) == Some(&true);
        let Signature { parameters, body: mut need } = grow(|| self.signature(code));
        if operands.len() < parameters.len() && need.fails {
            need = Need::NOTHING;
        }
        for (i, operand) in operands.iter().enumerate() {
            let is_new = match self.as_variable(operand) {
                Some(var) => self.bindings.contains_key(&var),
                None => matches!(operand, Operand::Code(_)),
            };
            let demand = parameters.get(i).copied().unwrap_or(Demand::WHOLE);
            let own = self.operand(operand, demand);
            if is_inner && is_new && !own.fails {
                self.accumulators.insert((code.id, i));
            }
            if demand != Demand::NONE {
                need = need.and(own);
            }
        }
        need
    }

    fn block(&mut self, bindings: &[Binding], body: &Expr) -> Need {
        let mut first = Vec::new();
        for binding in bindings {
            let mut own = Need::NOTHING;
            match binding {
                Binding::Alias(var, source) => {
                    self.bindings.insert(*var, Bound::Alias(self.original(*source)));
                }
                Binding::Lazy(var, code) => {
                    self.signature(code);
                    self.bindings.insert(*var, Bound::Lazy(code.id));
                }
                Binding::Function(..) => {}
                Binding::Subject(_, code) => own = self.signature(code).body,
                Binding::Strict(_, value) => own = self.expr(value, &[]),
                Binding::Force(var) => own = self.variable(*var, Demand::WHOLE),
            }
            first.push(own);
        }
        let mut need = self.expr(body, &[]);
        for (binding, own) in bindings.iter().zip(first).rev() {
            if let Binding::Subject(var, _) = binding {
                let demand = need.take(*var);
                self.found.subjects.insert(*var, demand);
                if demand == Demand::NONE {
                    continue;
                }
            }
            need = need.and(own);
        }
        need
    }

    fn case(&mut self, case: &Case) -> Need {
        let mut all = case.default.as_ref().map_or(Need::FAILURE, |rest| self.expr(rest, &[]));
        for arm in &case.arms {
            let (mut need, mut demand) = (self.expr(&arm.body, &[]), Demand::HEAD);
            for (i, field) in arm.fields.iter().enumerate() {
                if need.take(*field) != Demand::NONE {
                    demand.0 |= Demand::field(i).0;
                }
            }
            all = all.or(need.and(self.variable(case.subject, demand)));
        }
        all.and(self.variable(case.subject, Demand::HEAD))
    }
}
