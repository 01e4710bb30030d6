//! The arguments, standard error and exit code of a run, and its static variables.

use crate::{Halt, Machine, STUCK};
use lozenge_spec::term::{Form, Term};
use lozenge_spec::{Foreign, Outcome, Trap};
use std::collections::BTreeMap;
use std::io::Write;

/// What a run has around it, besides its input and output.
///
/// The default has no arguments, and writes what goes to standard error and the exit code into the
/// output, as events.
#[derive(Default)]
pub struct Process<'a> {
    arguments: &'a [Vec<u8>],
    /// The program's name and its standard error, unless there are to be events.
    attached: Option<(&'a [u8], &'a mut dyn Write)>,
    pub(crate) status: u8,
}

impl<'a> Process<'a> {
    pub fn with_arguments(arguments: &'a [Vec<u8>]) -> Process<'a> {
        Process { arguments, ..Process::default() }
    }

    /// The same with a name and a standard error, as a built program has.
    pub fn attached(self, name: &'a [u8], errors: &'a mut dyn Write) -> Process<'a> {
        Process { attached: Some((name, errors)), ..self }
    }

    fn argument_byte(&self, position: i64, offset: i64) -> i64 {
        let argument = match usize::try_from(position) {
            Ok(position) => self.arguments.get(position).map(Vec::as_slice),
            Err(_) => self.attached.as_ref().filter(|_| position == -1).map(|(name, _)| *name),
        };
        let byte = |bytes: &[u8]| bytes.get(usize::try_from(offset).ok()?).copied();
        argument.map_or(-2, |bytes| byte(bytes).map_or(-1, i64::from))
    }
}

/// A static variable. An element that is not among `written` has the value `rest`.
pub struct Static {
    size: u32,
    written: BTreeMap<i64, Term>,
    rest: Term,
}

fn number(term: &Term) -> Result<i64, Halt> {
    if let Form::Int(int) = term.form() { Ok(int.value() as i64) } else { Err(STUCK) }
}

impl Machine<'_> {
    /// The operands are without the `World`.
    pub(crate) fn in_process(&mut self, op: &Foreign, values: &[Term]) -> Result<Form, Halt> {
        let first = number(&values[0])?;
        match (op, &mut self.process.attached) {
            (Foreign::Argument, _) => {
                return Ok(Form::Int(
                    self.process.argument_byte(first, number(&values[1])?).into(),
                ));
            }
            (Foreign::WriteError, Some((_, errors))) => {
                self.world.flush()?;
                errors.write_all(&[first as u8])?;
            }
            (Foreign::WriteError, None) => self.event("\x1estderr", values)?,
            (_, attached) => {
                if attached.is_none() && first != 0 {
                    self.event("\x1eexit", values)?;
                }
                self.process.status = first as u8;
                return Err(Halt::Outcome(Outcome::Exit));
            }
        }
        Ok(Form::Unit)
    }

    pub(crate) fn declare_static(&mut self, name: &str, size: u32, initial: &[Term]) {
        let (written, rest) =
            ((0..).zip(initial.iter().cloned()), initial[initial.len() - 1].clone());
        self.statics.insert(name.into(), Static { size, written: written.collect(), rest });
    }

    /// Gives the element that `values` start with the index of, and puts any other value there.
    pub(crate) fn on_static(&mut self, name: &str, values: &[Term]) -> Result<Term, Halt> {
        let (variable, index) = (self.statics.get_mut(name).ok_or(STUCK)?, number(&values[0])?);
        if !(0..variable.size.into()).contains(&index) {
            return Err(Trap::OutOfBounds.into());
        }
        let old = match values.get(1) {
            Some(new) => variable.written.insert(index, new.clone()),
            None => variable.written.get(&index).cloned(),
        };
        Ok(old.unwrap_or_else(|| variable.rest.clone()))
    }
}
