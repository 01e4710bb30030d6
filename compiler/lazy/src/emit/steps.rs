//! The core for blocks, and for making and matching values.

use super::{Core, Emitted, Emitter, Unit, pure, stem, types};
use crate::flow::{ClassId, Holder, Layout, Member, MemberKind, Slot};
use crate::stores::Stored;
use crate::term::*;
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{self, Decl, Expr, Form, Mult, Name, Pattern};
use lozenge_spec::{InPlace, Span};
use lozenge_specialiser::emit::syntax::{tuple, var};

pub(super) fn primitive<const N: usize>(op: InPlace, operands: [Expr; N]) -> Expr {
    Form::InPlace(op, operands.into()).into()
}

pub(super) fn labelled(label: &str, payload: Vec<Expr>) -> Expr {
    Form::Inject(Name::new(label), (!payload.is_empty()).then(|| tuple(payload))).into()
}

pub(super) fn trap(text: &str) -> Expr {
    Form::Error(text.into()).into()
}

pub(super) fn unreachable() -> Expr {
    trap("unreachable")
}

/// An arm of a match: its member, the names for that member's fields, and its body.
pub(super) type Branch<'m> = (&'m Member, Vec<String>, Expr);

/// Binds `names` to the parts of `value`, around `body`.
fn unpacked(names: &[String], value: Expr, body: Expr) -> Expr {
    let names: Vec<_> = names.iter().map(|name| Name::new(name)).collect();
    Expr::block(
        Vec::from_iter((!names.is_empty()).then(|| Decl::Let {
            mult: Mult::Many,
            names,
            annotation: None,
            value,
        })),
        body,
    )
}

pub(super) fn arm(label: &str, names: &[String], body: Expr) -> syntax::Arm {
    let (payload, body) = match names {
        [] => (None, body),
        [only] => (Some(Name::new(only)), body),
        _ => (Some(Name::new("p")), unpacked(names, var("p"), body)),
    };
    syntax::Arm { pattern: Pattern::Label(Name::new(label), payload), body }
}

pub(super) fn rest(body: Expr) -> syntax::Arm {
    syntax::Arm { pattern: Pattern::Rest(Span::default()), body }
}

impl<'m> Emitter<'m> {
    pub(super) fn variable_name(&self, own: Var) -> String {
        let name = self.module.function(self.function).names[own.index()].as_deref();
        format!("{}'{}", stem(name.unwrap_or_default(), "v"), own.0)
    }

    pub(super) fn temporary(&mut self) -> String {
        self.temporaries += 1;
        format!("t'x{}", self.temporaries)
    }

    pub(super) fn bind(&mut self, name: &str, Core { expr, acts }: Core, slot: Slot) {
        let names = acts.then(|| Name::new("w")).into_iter().chain([Name::new(name)]).collect();
        let is_inferred = matches!(*expr.form, Form::Apply(..) | Form::Prim(..) | Form::Var(_));
        let annotation = (!is_inferred).then(|| self.result_type(slot, acts));
        self.decls.push(Decl::Let {
            mult: if acts { Mult::One } else { Mult::Many },
            names,
            annotation,
            value: expr,
        });
    }

    pub(super) fn bind_temporary(&mut self, value: Core, slot: Slot) -> Expr {
        let name = self.temporary();
        self.bind(&name, value, slot);
        var(&name)
    }

    /// A block of its own, for the declarations that `last` adds and the value that it gives. In a
    /// function that acts, every block does.
    pub(super) fn nested<E>(
        &mut self,
        last: impl FnOnce(&mut Self) -> Result<Core, E>,
    ) -> Result<Expr, E> {
        let outer = std::mem::take(&mut self.decls);
        let Core { expr, acts } = grow(|| last(self))?;
        let value = if self.acts() && !acts { tuple(vec![var("w"), expr]) } else { expr };
        Ok(Expr::block(std::mem::replace(&mut self.decls, outer), value))
    }

    pub(super) fn block(&mut self, block: &'m Block, result: ClassId) -> Emitted<Expr> {
        let (outer, place) = (self.site, self.place);
        let at = |site: Span| if site == Span::default() { outer } else { site };
        let expr = self.nested(|this| {
            for Statement { vars, step, site } in &block.statements {
                (this.site, this.place) = (at(*site), *site);
                if let Step::Unpack(subject, con, otherwise) = step {
                    if !this.unpack(
                        *subject,
                        *con,
                        vars,
                        otherwise.as_deref().unwrap_or("unreachable"),
                    ) {
                        return Ok(Core {
                            expr: trap(otherwise.as_deref().unwrap_or("unreachable")),
                            acts: this.acts(),
                        }
                        .at(*site));
                    }
                    continue;
                }
                let slot = this.flow.variable(this.function, vars[0]);
                let value = this.step(step, slot)?.at(*site);
                this.bind(&this.variable_name(vars[0]), value, slot);
            }
            (this.site, this.place) = (at(block.site), block.site);
            Ok(this.step(&block.last, Slot::evaluated(result))?.at(block.site))
        });
        (self.site, self.place) = (outer, place);
        expr
    }

    pub(super) fn slot_of(&self, atom: Atom) -> Option<Slot> {
        atom.var().map(|own| self.flow.variable(self.function, own))
    }

    /// The value of an atom, for a place of this kind.
    pub(super) fn atom(&mut self, atom: Atom, to: Slot) -> Expr {
        let value = match atom {
            Atom::Var(own) => {
                return self.convert(
                    var(&self.variable_name(own)),
                    self.flow.variable(self.function, own),
                    to,
                );
            }
            Atom::Scalar(scalar) => lozenge_specialiser::emit::constant(scalar),
            Atom::Con(con) => self.construct(to.class, MemberKind::Con(con), Vec::new()),
        };
        self.convert(value, Slot::evaluated(to.class), to)
    }

    pub(super) fn convert(&mut self, value: Expr, from: Slot, to: Slot) -> Expr {
        match (from.is_lazy, to.is_lazy) {
            (true, false) => {
                let forced = self.force(value, to.class);
                self.bind_temporary(forced, to)
            }
            (false, true) if self.types.has_acting_thunks(to.class) => {
                self.new_reference(labelled(types::READY, vec![value]))
            }
            (false, true) => primitive(InPlace::Ready, [value]),
            _ => value,
        }
    }

    fn new_reference(&mut self, content: Expr) -> Expr {
        self.ledger.note_store(self.unit, self.site, Stored::Thunk { is_structure: false });
        primitive(InPlace::NewMutable, [Form::Int(1i64.into()).into(), content])
    }

    fn force(&mut self, lazy: Expr, class: ClassId) -> Core {
        if self.types.has_acting_thunks(class) {
            return self.call_unit(Unit::Force(class), vec![lazy]);
        }
        let forcer = var(&self.name_of(Unit::Force(class)));
        pure(Expr {
            span: self.place,
            form: Form::InPlace(InPlace::ValueOr, vec![lazy, forcer]).into(),
        })
    }

    fn atoms(&mut self, atoms: &[Atom], slots: impl IntoIterator<Item = Slot>) -> Vec<Expr> {
        atoms.iter().zip(slots).map(|(atom, slot)| self.atom(*atom, slot)).collect()
    }

    /// With its position.
    pub(super) fn member(&self, class: ClassId, kind: MemberKind) -> Option<(usize, &'m Member)> {
        let members =
            self.flow.layouts.members(class).iter().chain(self.flow.layouts.thunks(class));
        members.enumerate().find(|(_, member)| member.kind == kind)
    }

    fn node(&mut self, member: &Member, fields: Vec<Expr>) -> Expr {
        primitive(InPlace::Fold, [labelled(&self.types.node_label(member), fields)])
    }

    pub(super) fn construct(
        &mut self,
        class: ClassId,
        kind: MemberKind,
        fields: Vec<Expr>,
    ) -> Expr {
        let (position, member) = self.member(class, kind).expect("it is made, so it is a member");
        match *self.flow.layouts.layout(class) {
            Layout::Boxed { is_recursive } => {
                let stored = match kind {
                    MemberKind::Con(con) => Stored::Data { con, is_recursive },
                    _ => Stored::Closure { is_recursive },
                };
                if !fields.is_empty() {
                    self.ledger.note_store(self.unit, self.site, stored);
                }
                primitive(InPlace::Share, [self.node(member, fields)])
            }
            _ if self.flow.layouts.members(class).len() == 1 => tuple(fields),
            _ => labelled(&self.types.flat_label(member, position), fields),
        }
    }

    fn build(&mut self, class: ClassId, kind: MemberKind, fields: &[Atom]) -> Expr {
        let (_, member) = self.member(class, kind).expect("it is made, so it is a member");
        let fields = self.atoms(fields, member.slots.iter().copied());
        if !matches!(kind, MemberKind::Thunk(_)) {
            return self.construct(class, kind, fields);
        }
        let state = self.node(member, fields);
        if self.types.has_acting_thunks(class) {
            return self.new_reference(labelled(types::WAITING, vec![state]));
        }
        primitive(InPlace::Suspend, [state])
    }

    /// An atom of `function` that is bound to constructors and constants alone.
    pub(super) fn constant(&mut self, function: FunctionId, atom: Atom, class: ClassId) -> Expr {
        let statements = &self.module.function(function).body.statements;
        let definition =
            statements.iter().find(|statement| statement.vars.first().copied() == atom.var());
        let Some(Statement { step: Step::Con(con, fields), .. }) = definition else {
            return self.atom(atom, Slot::evaluated(class));
        };
        let (_, member) =
            self.member(class, MemberKind::Con(*con)).expect("it is made, so it is a member");
        let fields = fields
            .iter()
            .zip(&member.slots)
            .map(|(field, slot)| grow(|| self.constant(function, *field, slot.class)))
            .collect();
        self.construct(class, member.kind, fields)
    }

    /// A match on an evaluated value of a class. The rest of its members go to `default`.
    pub(super) fn matching(
        &mut self,
        subject: Expr,
        class: ClassId,
        mut branches: Vec<Branch<'m>>,
        default: Option<Expr>,
    ) -> Expr {
        let (layouts, default) = (&self.flow.layouts, default.unwrap_or_else(unreachable));
        let is_boxed = matches!(layouts.layout(class), Layout::Boxed { .. });
        if branches.is_empty() {
            return default;
        }
        if !is_boxed && layouts.members(class).len() == 1 {
            let (_, names, body) = branches.remove(0);
            return unpacked(&names, subject, body);
        }
        let has_rest = is_boxed || branches.len() < layouts.members(class).len();
        let mut arms = Vec::new();
        for (member, names, body) in branches {
            let position = self.member(class, member.kind).map_or(0, |(position, _)| position);
            let label = if is_boxed {
                self.types.node_label(member)
            } else {
                self.types.flat_label(member, position)
            };
            arms.push(arm(&label, &names, body));
        }
        arms.extend(has_rest.then(|| rest(default)));
        let subject = if is_boxed {
            primitive(InPlace::Unfold, [primitive(InPlace::Open, [subject])])
        } else {
            subject
        };
        Form::Case(Mult::Many, subject, arms).into()
    }

    /// Says whether the subject can have that constructor.
    fn unpack(&mut self, subject: Atom, con: Con, vars: &[Var], otherwise: &str) -> bool {
        let Some(Slot { class, .. }) = self.slot_of(subject) else {
            return subject == Atom::Con(con);
        };
        let Some((_, member)) = self.member(class, MemberKind::Con(con)) else { return false };
        let (subject, names) = (
            self.atom(subject, Slot::evaluated(class)),
            Vec::from_iter(vars.iter().map(|own| self.variable_name(*own))),
        );
        let is_only = *self.flow.layouts.layout(class) == Layout::Flat
            && self.flow.layouts.members(class).len() == 1;
        let fields = tuple(names.iter().map(|name| var(name)).collect());
        let value = if is_only {
            subject
        } else {
            self.matching(
                subject,
                class,
                vec![(member, names.clone(), fields)],
                Some(Core { expr: trap(otherwise), acts: false }.at(self.place).expr),
            )
        };
        let names = if names.is_empty() {
            vec![Name::new("_")]
        } else {
            names.iter().map(|name| Name::new(name)).collect()
        };
        self.decls.push(Decl::Let { mult: Mult::Many, names, annotation: None, value });
        true
    }

    fn case(&mut self, case: &'m Case, result: ClassId) -> Emitted<Expr> {
        let Some(Slot { class, .. }) = self.slot_of(case.subject) else {
            let arm = case
                .arms
                .iter()
                .find(|arm| Atom::Con(arm.con) == case.subject)
                .map(|arm| &arm.body);
            return arm
                .or(case.default.as_ref())
                .map_or(Ok(unreachable()), |block| self.block(block, result));
        };
        let (subject, mut branches) = (self.atom(case.subject, Slot::evaluated(class)), Vec::new());
        for Arm { con, fields, body } in &case.arms {
            if let Some((_, member)) = self.member(class, MemberKind::Con(*con)) {
                branches.push((
                    member,
                    fields.iter().map(|own| self.variable_name(*own)).collect(),
                    self.block(body, result)?,
                ));
            }
        }
        let default = case
            .default
            .as_ref()
            .filter(|_| branches.len() < self.flow.layouts.members(class).len());
        let default = default.map(|block| self.block(block, result)).transpose()?;
        Ok(self.matching(subject, class, branches, default))
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Atom]) -> Core {
        let arguments = self.atoms(arguments, (0..).map(|i| self.flow.variable(callee, Var(i))));
        self.call_unit(Unit::Function(callee), arguments)
    }

    pub(super) fn apply(
        &mut self,
        function: Atom,
        arguments: impl FnOnce(&mut Self, Vec<Slot>) -> Vec<Expr>,
        count: usize,
    ) -> Core {
        let Some(Slot { class, .. }) = self.slot_of(function) else { return pure(unreachable()) };
        let function = self.atom(function, Slot::evaluated(class));
        let arguments = arguments(self, self.parameter_slots(class, count));
        self.call_unit(Unit::Apply(class, count), [vec![function], arguments].concat())
    }

    /// The places for the first arguments of a function of this class.
    pub(super) fn parameter_slots(&self, class: ClassId, count: usize) -> Vec<Slot> {
        let Self { flow, .. } = self;
        let slot = |partial| {
            Some(Slot {
                class: flow.classes[partial].arrow?[0],
                is_lazy: flow.laziness.is_lazy(Holder::Parameter(partial)),
            })
        };
        flow.classes.partial_results(class).take(count).filter_map(slot).collect()
    }

    fn step(&mut self, step: &'m Step, to: Slot) -> Emitted<Core> {
        let (class, acts) = (to.class, self.acts());
        Ok(match step {
            Step::Con(con, fields) => pure(self.build(class, MemberKind::Con(*con), fields)),
            Step::Closure(callee, held) => {
                self.ledger.note_closure(self.unit, Unit::Function(*callee), self.site);
                pure(self.build(class, MemberKind::Closure(*callee, held.len()), held))
            }
            Step::Thunk(callee, arguments) if to.is_lazy => {
                let is_structure = self.module.function(*callee).traits.gives_structure;
                self.ledger.note_store(self.unit, self.site, Stored::Thunk { is_structure });
                pure(self.build(class, MemberKind::Thunk(*callee), arguments))
            }
            Step::Thunk(callee, arguments) | Step::Call(callee, arguments) => {
                self.call(*callee, arguments)
            }
            Step::Force(Atom::Var(own)) if self.flow.variable(self.function, *own).is_lazy => {
                self.force(var(&self.variable_name(*own)), class)
            }
            Step::Force(atom) => pure(self.atom(*atom, to)),
            Step::Apply(function, arguments) => {
                self.apply(*function, |this, slots| this.atoms(arguments, slots), arguments.len())
            }
            Step::Global(value) => self.call_unit(Unit::Global(*value), Vec::new()),
            Step::Prim(op, operands) => self.primitive(op, operands, class)?,
            Step::If(condition, blocks) => {
                let condition = self.scalar(*condition);
                Core {
                    expr: Form::If(
                        condition,
                        self.block(&blocks[0], class)?,
                        self.block(&blocks[1], class)?,
                    )
                    .into(),
                    acts,
                }
            }
            Step::Case(case) => Core { expr: self.case(case, class)?, acts },
            Step::Trap(text) => Core { expr: trap(text), acts },
            Step::Unpack(..) | Step::Dispatch(_) => unreachable!("it has been dealt with"),
        })
    }
}
