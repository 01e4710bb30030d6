//! Static variables. Each is a function of the IR for each scalar of its element.

use crate::specialise::Argument;
use crate::value::Value;
use crate::{Evaluated, Evaluator};
use lozenge_ir::{Atom, Atoms, Function, FunctionId, Memory, Operation, Scalar};
use lozenge_spec::normal::NormalId;
use lozenge_spec::{Base, Foreign, IntType};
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

    fn columns_of(&mut self, variable: &Static) -> Evaluated<Vec<Atom>> {
        let call = |(function, ty): &(FunctionId, Scalar)| {
            Ok(self.emit(Operation::Call(*function), Atoms::new(), &[*ty])?[0])
        };
        variable.columns.iter().map(call).collect()
    }

    fn overwrite(&mut self, columns: &[Atom], index: Atom, new: &Value) -> Evaluated<()> {
        for (column, atom) in columns.iter().zip(self.store(new)?) {
            self.memory(Memory::Write, Atoms::from_slice(&[*column, index, atom]), &[])?;
        }
        Ok(())
    }

    /// A variable of one element, which is zero at first.
    fn zeroed(&mut self, element: NormalId) -> Evaluated<Static> {
        let (zeros, mut columns) = (self.stored_layout(element)?, Vec::new());
        for (ty, zero) in self.columns(element, 1)?.into_iter().zip(zeros) {
            let function = Function::of_static("once".into(), ty, [zero.zero()].into());
            columns.push((self.add_function(function)?, ty));
        }
        Ok(Static { element, size: 1, columns })
    }

    /// The `#once` with this number keeps its value in one static variable, and in another whether
    /// it has not been reached, is running or is done.
    pub(super) fn once(&mut self, number: u32, ty: NormalId, run: &Value) -> Evaluated<()> {
        let byte = self.normals.base(Base::BYTE);
        if !self.onces.contains_key(&number) {
            let variables = [self.zeroed(byte)?, self.zeroed(ty)?];
            self.onces.insert(number, Rc::new(variables));
        }
        let (variables, first) = (self.onces[&number].clone(), Scalar::Int(IntType::I64).zero());
        let (flag, kept) = (self.columns_of(&variables[0])?, self.columns_of(&variables[1])?);
        let [running, done] = [1, 2].map(|state| Scalar::Int(IntType::U8).constant(state));
        let state = self.element(byte, &flag, first)?.atom();
        self.branch(state, [done, running].into(), |evaluator, arm| {
            let value = match arm {
                0 => evaluator.element(ty, &kept, first)?,
                1 => return evaluator.diverge(crate::arena::black_hole()),
                _ => {
                    evaluator.overwrite(&flag, first, &Value::Scalar(running))?;
                    let value = evaluator
                        .joined(|inner| inner.apply(run, &Argument::Value(Value::Unit)))?;
                    evaluator.overwrite(&kept, first, &value)?;
                    evaluator.overwrite(&flag, first, &Value::Scalar(done)).map(|()| value)?
                }
            };
            evaluator.give(value)
        })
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
        let columns = self.columns_of(&variable)?;
        let mut result = Value::Unit;
        if !matches!(op, Foreign::Store(_)) {
            let old = self.element(variable.element, &columns, index)?;
            result = self.tuple_of([Value::Unit, old])?;
        }
        if let [_, new, _] = operands {
            self.overwrite(&columns, index, new)?;
        }
        self.give(result)
    }
}
