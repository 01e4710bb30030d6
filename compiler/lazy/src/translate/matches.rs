//! `case`, with the arms that wait for hidden types.

use super::body::Body;
use super::{Deferred, DeferredBody, Translated};
use crate::term::*;
use lozenge_haskell::code::{self, Form, VarId};
use lozenge_haskell::entities::ConId;
use lozenge_haskell::sources::is_users;
use lozenge_specialiser::types::Ground;
use std::rc::Rc;

impl<'a> Body<'_, 'a> {
    pub fn case(&mut self, case: &'a code::Case) -> Translated<Step> {
        let (constructors, library) = (&self.from.program.constructors, &self.from.types.library);
        let first = &case.arms[0];
        if constructors[first.con].is_newtype {
            let subject = self.variable(case.subject);
            self.bind(first.fields[0], subject);
            return self.step(&first.body);
        }
        let (fused, arms): (Vec<_>, Vec<_>) =
            case.arms.iter().partition(|arm| arm.con == library.lazy);
        let fused = fused.first().map(|arm| {
            let captured = self.from.captures.of_expr(&arm.body, &[arm.fields[0], case.subject]);
            self.family(captured, DeferredBody::Fused(arm, case.subject))
        });
        let mut subject = self.force_variable(case.subject);
        if constructors[first.con].owner == library.queue {
            subject = self.view_queue(subject)?;
        }
        if arms.iter().any(|arm| !constructors[arm.con].existentials.is_empty()) {
            return Ok(self.dispatch(subject, case));
        }
        let otherwise = match case.default.as_ref().map(|default| &*default.form) {
            None => Some(None),
            Some(Form::Trap(text)) => Some(Some(text.clone())),
            Some(_) => None,
        };
        if let ([only], None, Some(otherwise)) = (&arms[..], &fused, otherwise) {
            let (fields, con) = (self.bind_new(&only.fields), self.matched_con(only.con));
            let (outer, own) = (self.site, case.default.as_ref().map(|trap| trap.span));
            self.site = own.filter(|span| is_users(*span)).unwrap_or(outer);
            self.unpack(fields, (subject, con), otherwise);
            self.site = outer;
            return self.step(&only.body);
        }
        let arm = |arm: &'a code::Arm| {
            let mut fields = Vars::new();
            let body = self.block(|body| {
                fields = body.bind_new(&arm.fields);
                body.step(&arm.body)
            })?;
            Ok(Arm { con: self.matched_con(arm.con), fields, body })
        };
        let arms = arms.into_iter().map(arm).collect::<Translated<_>>()?;
        let default = case
            .default
            .as_ref()
            .map(|default| self.block(|body| body.step(default)))
            .transpose()?;
        Ok(Step::Case(Case { subject, arms, default, fused }.into()))
    }

    fn matched_con(&mut self, con: ConId) -> Con {
        let info = &self.from.program.constructors[con];
        if info.owner == self.from.types.library.queue {
            return self.from.base_con(if info.fields.is_empty() {
                "NoFront"
            } else {
                "RopeFront"
            });
        }
        self.from.con(con, Ground::default())
    }

    /// A queue is a rope, which a function of the library shows as its first element and the rest.
    fn view_queue(&mut self, rope: Atom) -> Translated<Atom> {
        let element =
            self.from.types.first(self.within.env).unwrap_or_else(|| self.from.types.unit());
        let view = self.call_base("viewRope", &[element], &[rope])?;
        Ok(self.emit(view))
    }

    pub fn family(&mut self, captured: Rc<[VarId]>, body: DeferredBody<'a>) -> Family {
        let atoms = captured.iter().map(|var| self.look_up(*var)).collect();
        Family {
            id: self.from.families.add(Deferred { within: self.within, captured, body }),
            captured: atoms,
        }
    }

    fn dispatch(&mut self, subject: Atom, case: &'a code::Case) -> Step {
        let mut arms = Vec::new();
        for arm in &case.arms {
            let captured = self.from.captures.of_expr(&arm.body, &arm.fields);
            arms.push((Some(Label::Data(arm.con)), self.family(captured, DeferredBody::Arm(arm))));
        }
        if let Some(default) = &case.default {
            let captured = self.from.captures.of_expr(default, &[]);
            arms.push((None, self.family(captured, DeferredBody::Default(default))));
        }
        Step::Dispatch(Dispatch { subject, arms, known: Vec::new() }.into())
    }
}
