//! Static variables. Each is a function of the IR for each scalar of its element.

use crate::value::Value;
use crate::{Evaluated, Evaluator};
use lozenge_ir::{Atom, Atoms, Function, FunctionId, Memory, Operation, Scalar};
use lozenge_spec::normal::NormalId;
use lozenge_spec::{Foreign, IntType};
use std::rc::Rc;

pub struct Static {
    element: NormalId,
    size: u32,
    columns: Vec<(FunctionId, Scalar)>,
}

impl Evaluator<'_> {
    pub(super) fn declare_static(
        &mut self,
        name: &Rc<str>,
        (element, size): (NormalId, u32),
        initial: &[Value],
    ) -> Evaluated<()> {
        let rows = initial.iter().map(|value| self.store(value)).collect::<Evaluated<Vec<_>>>()?;
        let mut columns = Vec::new();
        for (i, ty) in self.columns(element, size)?.into_iter().enumerate().take(rows[0].len()) {
            let items = rows.iter().map(|row| row[i]).collect();
            columns.push((self.add_function(Function::of_static(name.clone(), ty, items))?, ty));
        }
        self.statics.insert(name.clone(), Rc::new(Static { element, size, columns }));
        self.give(Value::Unit)
    }

    /// `#load`, `#store` or `#exchange`.
    pub(super) fn use_static(
        &mut self,
        op: &Foreign,
        name: &str,
        operands: &[Value],
    ) -> Evaluated<()> {
        let (variable, index) = (self.statics[name].clone(), operands[0].atom());
        self.check_bounds(index, Scalar::Int(IntType::I64).constant(variable.size as usize))?;
        let mut columns: Vec<Atom> = Vec::new();
        for (function, ty) in &variable.columns {
            columns.push(self.emit(Operation::Call(*function), Atoms::new(), &[*ty])?[0]);
        }
        let mut result = Value::Unit;
        if !matches!(op, Foreign::Store(_)) {
            let old = self.element(variable.element, &columns, index)?;
            result = self.tuple_of([Value::Unit, old])?;
        }
        if let [_, new, _] = operands {
            for (column, atom) in columns.into_iter().zip(self.store(new)?) {
                self.memory(Memory::Write, Atoms::from_slice(&[column, index, atom]), &[])?;
            }
        }
        self.give(result)
    }
}
