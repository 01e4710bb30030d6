//! The reduction rules, one match arm each.

use crate::substitute::{instantiate, instantiate_type, substitute, substitute_with};
use crate::{Halt, Machine, STUCK, floats, integers};
use lozenge_spec::term::{Arm, Form, Group, Term, Type, TypeForm};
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
    /// With E-Prim, E-InPlace and E-Arena once for each primitive.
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
            Rule::InPlace(op) if op.is_of_the_arena() => "E-Arena".to_owned(),
            Rule::InPlace(_) => "E-InPlace".to_owned(),
            _ => format!("E-{self:?}"),
        }
    }
}

impl Machine<'_> {
    /// Reduces `redex`, whose operands are values, to a term or a trap.
    #[inline(always)]
    pub(crate) fn step(&mut self, redex: Form) -> Result<(Rule, Result<Term, Halt>), Halt> {
        let (rule, term) = match redex {
            Form::Apply([function, value]) => match function.into_form() {
                Form::Lambda(_, body) => (Rule::Beta, substitute(body, &[value])),
                Form::Rec { group, member, arguments } => {
                    let arguments = arguments.into_iter().chain([value]).collect();
                    (Rule::RecArg, Term::new(Form::Rec { group, member, arguments }))
                }
                _ => return Err(STUCK),
            },
            Form::TypeApply(function, ty) => match function.into_form() {
                Form::TypeLambda(body) => (Rule::TypeBeta, instantiate(body, &ty)),
                _ => return Err(STUCK),
            },
            Form::Let(_, value, body) => (Rule::Let, substitute(body, &[value])),
            Form::LetTuple(_, tuple, body) => match tuple.form() {
                Form::Tuple(fields) => (Rule::LetTuple, substitute(body, fields)),
                _ => return Err(STUCK),
            },
            Form::LetType(ty, body) => (Rule::LetType, instantiate(body, &ty)),
            Form::If(condition, yes, no) => match condition.form() {
                Form::Bool(true) => (Rule::IfTrue, yes),
                Form::Bool(false) => (Rule::IfFalse, no),
                _ => return Err(STUCK),
            },
            Form::Case(scrutinee, arms) => {
                let Form::Inject { alternative, payload, .. } = scrutinee.into_form() else {
                    return Err(STUCK);
                };
                let matches = |arm: &Arm| arm.alternative.is_none_or(|own| own == alternative);
                let arm = arms.into_iter().find(matches).ok_or(STUCK)?;
                (Rule::Case, substitute(arm.body, &[payload]))
            }
            Form::LetRec(members, body) => {
                let members = members.into_iter().map(|m| Ok((self.arity(&m.signature)?, m.value)));
                let group = Rc::new(Group(members.collect::<Result<_, Halt>>()?));
                (Rule::LetRec, tie(body, &group))
            }
            // A member that is not a value has all its arguments.
            Form::Rec { group, member, arguments } => {
                let function = tie(group.0[member as usize].1.clone(), &group);
                let apply = |function, value| Term::new(Form::Apply([function, value]));
                (Rule::RecCall, arguments.into_iter().fold(function, apply))
            }
            Form::Prim(prim, values) => {
                return Ok((Rule::Prim(prim), self.primitive(prim, &values)));
            }
            Form::InPlace { op, result, capacity, operands } if op.is_of_the_arena() => {
                return Ok((Rule::InPlace(op), self.arena(op, (result, capacity), &operands)));
            }
            Form::InPlace { op, result, capacity, operands } => {
                return Ok((Rule::InPlace(op), self.in_place(op, result, capacity, &operands)));
            }
            Form::Foreign(op, values) => return Ok((Rule::Foreign, self.foreign(&op, &values))),
            Form::Error(message) => {
                return Ok((Rule::Error, Err(Trap::Error(message.to_string()).into())));
            }
            _ => return Err(STUCK),
        };
        Ok((rule, Ok(term)))
    }

    /// The tables of primitives in the spec.
    fn primitive(&mut self, prim: Prim, values: &[Term]) -> Result<Term, Halt> {
        if prim.is_of_floats() {
            let operands: Vec<_> = values.iter().map(Term::form).collect();
            return floats::primitive(prim, &operands).map(Term::new).ok_or(STUCK);
        }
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
            (Prim::InputAt, Form::Int(offset), None) => Form::Int(world.input_at(*offset)?),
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
fn tie(term: Term, group: &Rc<Group>) -> Term {
    substitute_with(term, group.0.len(), &|member| {
        Term::new(Form::Rec { group: group.clone(), member: member as u32, arguments: [].into() })
    })
}
