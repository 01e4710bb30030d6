//! The reduction rules, one match arm each.

use crate::substitute::{instantiate, instantiate_type, substitute, substitute_with};
use crate::{Halt, Machine, STUCK, integers};
use lozenge_spec::term::{Form, Group, Term, Type, TypeForm};
use lozenge_spec::{InPlace, Prim, Trap};
use std::rc::Rc;

/// The rule `E-Name` of the spec is `Rule::Name`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rule {
    Beta,
    TypeBeta,
    Let,
    LetTuple,
    LetType,
    IfTrue,
    IfFalse,
    Case,
    LetRec,
    RecArg,
    RecCall,
    Prim(Prim),
    InPlace(InPlace),
    Foreign,
    Error,
}

impl Rule {
    /// With E-Prim and E-InPlace once for each primitive.
    pub fn all() -> impl Iterator<Item = Rule> {
        use Rule::*;
        let plain = [Beta, TypeBeta, Let, LetTuple, LetType, IfTrue, IfFalse, Case, LetRec, RecArg];
        let in_place = lozenge_spec::InPlace::ALL.iter().copied().map(InPlace);
        let primitives = lozenge_spec::Prim::all().map(Prim).chain(in_place);
        plain.into_iter().chain([RecCall, Foreign, Error]).chain(primitives)
    }

    pub fn name(self) -> String {
        match self {
            Rule::Prim(_) => "E-Prim".to_owned(),
            Rule::InPlace(_) => "E-InPlace".to_owned(),
            _ => format!("E-{self:?}"),
        }
    }
}

impl Machine<'_> {
    /// Reduces `redex`, whose operands have become `values`, to a term or a trap.
    pub(crate) fn step(
        &mut self,
        redex: &Form,
        values: &[Term],
    ) -> Result<(Rule, Result<Term, Halt>), Halt> {
        let (rule, term) = match (redex, values.first().map(Term::form)) {
            (Form::Apply(_), Some(Form::Lambda(_, body))) => {
                (Rule::Beta, substitute(body, &values[1..]))
            }
            (Form::TypeApply(_, ty), Some(Form::TypeLambda(body))) => {
                (Rule::TypeBeta, instantiate(body, ty))
            }
            (Form::Let(_, _, body), _) => (Rule::Let, substitute(body, values)),
            (Form::LetTuple(_, _, body), Some(Form::Tuple(fields))) => {
                (Rule::LetTuple, substitute(body, fields))
            }
            (Form::LetType(ty, body), _) => (Rule::LetType, instantiate(body, ty)),
            (Form::If(_, yes, _), Some(Form::Bool(true))) => (Rule::IfTrue, yes.clone()),
            (Form::If(_, _, no), Some(Form::Bool(false))) => (Rule::IfFalse, no.clone()),
            (Form::Case(_, arms), Some(Form::Inject { alternative, payload, .. })) => {
                let arm = arms.iter().find(|arm| arm.alternative.is_none_or(|a| a == *alternative));
                (Rule::Case, substitute(&arm.ok_or(STUCK)?.body, std::slice::from_ref(payload)))
            }
            (Form::LetRec(members, body), _) => {
                let members =
                    members.iter().map(|m| Ok((self.arity(&m.signature)?, m.value.clone())));
                let group = Rc::new(Group(members.collect::<Result<_, Halt>>()?));
                (Rule::LetRec, tie(body, &group))
            }
            (Form::Apply(_), Some(Form::Rec { group, member, arguments })) => {
                let arguments = arguments.iter().chain(&values[1..]).cloned().collect();
                let longer = Form::Rec { group: group.clone(), member: *member, arguments };
                (Rule::RecArg, Term::new(longer))
            }
            // A member that is not a value has all its arguments.
            (Form::Rec { group, member, arguments }, _) => {
                let function = tie(&group.0[*member as usize].1, group);
                let apply =
                    |function, value: &Term| Term::new(Form::Apply([function, value.clone()]));
                (Rule::RecCall, arguments.iter().fold(function, apply))
            }
            (Form::Prim(prim, _), _) => {
                return Ok((Rule::Prim(*prim), self.primitive(*prim, values)));
            }
            (&Form::InPlace { op, result, capacity, .. }, _) => {
                return Ok((Rule::InPlace(op), self.in_place(op, result, capacity, values)));
            }
            (Form::Foreign(op, _), _) => return Ok((Rule::Foreign, self.foreign(op, values))),
            (Form::Error(message), _) => {
                return Ok((Rule::Error, Err(Trap::Error(message.to_string()).into())));
            }
            _ => return Err(STUCK),
        };
        Ok((rule, Ok(term)))
    }

    /// The tables of primitives in the spec.
    fn primitive(&mut self, prim: Prim, values: &[Term]) -> Result<Term, Halt> {
        let world = &mut self.world;
        let pair = |token, result| Form::Tuple([Term::new(token), Term::new(result)].into());
        Ok(Term::new(match (prim, values[0].form(), values.get(1).map(Term::form)) {
            (Prim::Int(op), Form::Int(a), Some(Form::Int(b))) => integers::binary(op, *a, *b)?,
            (Prim::Complement, Form::Int(a), None) => integers::wrap(a.ty(), -a.value() - 1),
            (Prim::Convert(ty), Form::Int(a), None) => integers::wrap(ty, a.value()),
            (Prim::ReadInt, ..) => pair(world.advance(&values[0])?, Form::Int(world.read_int()?)),
            (Prim::ReadByte, ..) => {
                pair(world.advance(&values[0])?, Form::Int(world.read_byte()?.into()))
            }
            (Prim::AtEnd, ..) => {
                pair(world.advance(&values[0])?, Form::Bool(world.peek()?.is_none()))
            }
            (Prim::PrintInt, Form::Int(number), Some(_)) => {
                world.write(format!("{}\n", number.value()).as_bytes())?;
                world.advance(&values[1])?
            }
            (Prim::WriteByte, Form::Int(byte), Some(_)) => {
                world.write(&[u8::try_from(byte.value()).or(Err(STUCK))?])?;
                world.advance(&values[1])?
            }
            _ => return Err(STUCK),
        }))
    }

    /// How many arrows a closed type names. Each reduction of the type costs a step of fuel.
    fn arity(&mut self, ty: &Type) -> Result<usize, Halt> {
        let (mut ty, mut arguments, mut arrows) = (ty.clone(), Vec::new(), 0);
        loop {
            ty = match ty.form() {
                TypeForm::Apply(function, argument) => {
                    arguments.push(argument.clone());
                    function.clone()
                }
                TypeForm::Lambda(body) => {
                    self.spend()?;
                    instantiate_type(body, &arguments.pop().ok_or(STUCK)?, 0)
                }
                TypeForm::Arrow(_, _, result) => {
                    arrows += 1;
                    result.clone()
                }
                _ => return Ok(arrows),
            };
        }
    }
}

/// Puts the members of a group, with no arguments yet, in place of their names.
fn tie(term: &Term, group: &Rc<Group>) -> Term {
    substitute_with(term, group.0.len(), &|member| {
        Term::new(Form::Rec { group: group.clone(), member: member as u32, arguments: [].into() })
    })
}
