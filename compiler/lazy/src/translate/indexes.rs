//! `table !! i` in constant time, where `table` is a top-level list that is computed.
//!
//! The index is one more top-level value. It keeps the list for the whole run, so `main`, which can
//! free a list as it goes, has none.

use super::body::Body;
use super::{Origin, Translated, Translator};
use crate::term::*;
use lozenge_haskell::code::{Code, Expr, Form, Operand};
use lozenge_haskell::entities::ValueId;
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::Type;
use lozenge_spec::Constants;
use lozenge_specialiser::types::Env;

impl Translator<'_> {
    /// The list that this top-level value is the index of.
    pub fn indexed_list(&self, value: FunctionId) -> Option<FunctionId> {
        if let Origin::Index(list, _) = self.origins.get(&value)? { Some(*list) } else { None }
    }

    /// The function that looks up one of these.
    pub fn look_up_in(&mut self, items: Constants) -> FunctionId {
        self.tables.push(items);
        self.id(Origin::LookUp(self.tables.len() - 1))
    }
}

impl<'a> Body<'_, 'a> {
    /// The step for `function` with these operands, if it is such a look-up.
    pub fn indexed(
        &mut self,
        function: ValueId,
        types: &[Type],
        operands: &'a [Operand],
    ) -> Translated<Option<Step>> {
        let program = self.from.program;
        let ([list, position], [element]) = (operands, types) else {
            return Ok(None);
        };
        let list = match list {
            Operand::Atom(expr) => expr,
            Operand::Code(code) => &code.body,
        };
        let table = match &*list.form {
            Form::Global(value, own) if own.is_empty() && function == program.base_value("!!") => {
                program.values[*value].code
            }
            _ => None,
        };
        if table.is_none() {
            return Ok(None);
        }
        let is_in_main =
            |main: &Code| main.span.start <= list.span.start && list.span.end <= main.span.end;
        let main =
            program.values.iter().find(|value| &*value.name == "main" && is_users(value.span));
        let Some(table) = table
            .map(|code| program.code(code))
            .filter(|code| is_users(code.span) && !self.is_written_out(&code.body))
        else {
            return Ok(None);
        };
        if main.and_then(|main| main.code).is_some_and(|main| is_in_main(program.code(main))) {
            return Ok(None);
        }
        let Step::Global(table) = self.call_code(table, Env::default(), Atoms::new()) else {
            return Ok(None);
        };
        let element = self.ground(*element);
        let index = self.from.id(Origin::Index(table, element));
        let arguments = [self.emit(Step::Global(index)), self.operand(position, false)?];
        self.call_base("indexedAt", &[element], &arguments).map(Some)
    }

    /// Whether it is a literal or a range, which `!!` does not walk.
    fn is_written_out(&self, list: &Expr) -> bool {
        let Form::Apply(function, _) = &*list.form else {
            return matches!(*list.form, Form::Text(_));
        };
        let Form::Global(value, _) = &*function.form else { return false };
        let name = &self.from.program.values[*value].name;
        name.starts_with("enumFrom") || &**name == "primLiteral"
    }
}
