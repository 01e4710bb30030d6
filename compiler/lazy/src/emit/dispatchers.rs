//! The functions that run a thunk, apply a closure, or compute a top-level value once.

use super::steps::{Branch, arm, labelled, primitive, rest, trap, unreachable};
use super::types::{READY, RUNNING, WAITING};
use super::{Core, Emitted, Emitter, Unit, pure};
use crate::flow::{ClassId, Member, MemberKind, Slot};
use crate::term::*;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name};
use lozenge_spec::{Diagnostic, InPlace};
use lozenge_specialiser::emit::syntax::var;
use std::convert::Infallible;

/// Its parameters, the class of its result, and its body.
type Dispatcher = (Vec<(String, Slot)>, ClassId, Expr);

impl<'m> Emitter<'m> {
    /// An arm for a member, whose body `then` makes of the member's fields.
    fn branch(
        &mut self,
        member: &'m Member,
        then: impl FnOnce(&mut Self, Vec<(String, Slot)>) -> Core,
    ) -> Branch<'m> {
        let fields: Vec<_> = member.slots.iter().map(|slot| (self.temporary(), *slot)).collect();
        let names = fields.iter().map(|(name, _)| name.clone()).collect();
        let Ok(body) = self.nested(|this| Ok::<_, Infallible>(then(this, fields)));
        (member, names, body)
    }

    fn converted(
        &mut self,
        values: &[(String, Slot)],
        slots: impl IntoIterator<Item = Slot>,
    ) -> Vec<Expr> {
        values
            .iter()
            .zip(slots)
            .map(|((name, from), to)| self.convert(var(name), *from, to))
            .collect()
    }

    fn enter(&mut self, callee: FunctionId, arguments: &[(String, Slot)]) -> Core {
        let arguments =
            self.converted(arguments, (0..).map(|i| self.flow.variable(callee, Var(i))));
        self.call_unit(Unit::Function(callee), arguments)
    }

    pub(super) fn forcer(&mut self, class: ClassId) -> Dispatcher {
        let mut arms = Vec::new();
        for member in self.flow.layouts.thunks(class) {
            let MemberKind::Thunk(callee) = member.kind else { unreachable!("it is a thunk") };
            let (_, names, body) = self.branch(member, |this, fields| this.enter(callee, &fields));
            arms.push(arm(&self.types.node_label(member), &names, body));
        }
        arms.push(rest(unreachable()));
        let run = Form::Case(Mult::Many, primitive(InPlace::Unfold, [var("state")]), arms).into();
        let body = match self.acts() {
            true => self.force_by_hand(class, run),
            false => primitive(
                InPlace::Force,
                [var("thunk"), Form::Lambda(Name::new("state"), None, run).into()],
            ),
        };
        (vec![("thunk".into(), Slot { class, is_lazy: true })], class, body)
    }

    /// What `#force` does, for a thunk that acts.
    fn force_by_hand(&mut self, class: ClassId, run: Expr) -> Expr {
        let zero = || Expr::from(Form::Int(0i64.into()));
        let write = |state| {
            let value = primitive(InPlace::Write, [var("thunk"), zero(), state]);
            Decl::Let { mult: Mult::Many, names: vec![Name::new("_")], annotation: None, value }
        };
        let Ok(waiting) = self.nested(|this| {
            this.decls.push(write(labelled(RUNNING, Vec::new())));
            this.bind("value", Core { expr: run, acts: true }, Slot::evaluated(class));
            this.decls.push(write(labelled(READY, vec![var("value")])));
            Ok::<_, Infallible>(pure(var("value")))
        });
        let ready = Form::Tuple(vec![var("w"), var("value")]).into();
        let arms = vec![
            arm(READY, &["value".into()], ready),
            arm(RUNNING, &[], trap("<<loop>>")),
            arm(WAITING, &["state".into()], waiting),
        ];
        Form::Case(Mult::Many, primitive(InPlace::Read, [var("thunk"), zero()]), arms).into()
    }

    pub(super) fn applier(&mut self, class: ClassId, count: usize) -> Dispatcher {
        let partials: Vec<_> = self.flow.classes.partial_results(class).take(count + 1).collect();
        let arguments: Vec<_> = self
            .parameter_slots(class, count)
            .into_iter()
            .map(|slot| (self.temporary(), slot))
            .collect();
        let mut branches = Vec::new();
        for member in self.flow.layouts.members(class) {
            let MemberKind::Closure(callee, held) = member.kind else { continue };
            let wanted = self.module.function(callee).arity - held;
            branches.push(self.branch(member, |this, mut all| {
                all.extend_from_slice(&arguments[..wanted.min(count)]);
                if count < wanted {
                    let kind = MemberKind::Closure(callee, held + count);
                    let (_, longer) =
                        this.member(partials[count], kind).expect("flow has added it");
                    let fields = this.converted(&all, longer.slots.iter().copied());
                    return pure(this.construct(partials[count], kind, fields));
                }
                let call = this.enter(callee, &all);
                if count == wanted {
                    return call;
                }
                let function = this.bind_temporary(call, Slot::evaluated(partials[wanted]));
                let others = arguments[wanted..].iter().map(|(name, _)| var(name));
                this.call_unit(
                    Unit::Apply(partials[wanted], count - wanted),
                    [function].into_iter().chain(others).collect(),
                )
            }));
        }
        let body = self.matching(var("function"), class, branches, None);
        (
            [vec![("function".into(), Slot::evaluated(class))], arguments].concat(),
            partials[count],
            body,
        )
    }

    pub(super) fn global(&mut self, id: FunctionId) -> Emitted<Expr> {
        let (function, call) =
            (self.module.function(id), self.call_unit(Unit::Function(id), Vec::new()));
        if call.acts {
            return Err(Diagnostic::rejected(
                "`unsafePerformIO` may only make a top-level reference or array",
            )
            .label(
                if function.traits.span == Default::default() {
                    self.site
                } else {
                    function.traits.span
                },
                "this does input or output",
            )
            .help(
                "write `name = unsafePerformIO (newIORef …)` at the top level, or stay in `IO`",
            ));
        }
        // Such a value only names static variables, so even an interrupt may ask for it.
        if function.body.only_declares() && self.flow.layouts.is_plain(self.flow.classes.result(id))
        {
            return Ok(call.expr);
        }
        Ok(primitive(InPlace::Once, [Form::Lambda(Name::new("_"), None, call.expr).into()]))
    }
}
