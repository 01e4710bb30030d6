//! Lays a value out in the run-time variables of a shape, and makes a value of such variables.

use super::{Evaluated, Evaluator};
use crate::limits::LEAVES;
use crate::residual::{Arm, End, FunctionId, Operation};
use crate::values::{Alternative, Head, Shape, Value};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;

impl Evaluator<'_> {
    /// Appends the leaves of `value`, whose own shape must be within `shape`.
    pub(super) fn flatten(
        &mut self,
        value: &Value,
        shape: Shape,
        atoms: &mut Vec<Atom>,
    ) -> Evaluated<()> {
        let info = &self.shapes[shape];
        let (alternatives, own) = (info.alternatives.clone(), self.shape_of(value));
        self.spend(1)?;
        self.check_width(shape)?;
        if self.shapes[shape].leaves == 0 {
            return Ok(());
        }
        let operation = match (value, &*alternatives) {
            (Value::Atom(atom), _) if own == shape || alternatives.len() == 1 => {
                atoms.push(*atom);
                return Ok(());
            }
            (Value::Node(node), _)
                if self.shapes.is_in_cells(node.head)
                    && !alternatives.iter().any(|one| one.head == node.head) =>
            {
                let variable = self.emit_constructor(value)?;
                return self.flatten(&variable, shape, atoms);
            }
            (Value::Node(node), [only]) => {
                return self.flatten_all(&node.parts, &only.parts, atoms);
            }
            (Value::Atom(atom), _) if self.shapes[own].alternatives.len() > 1 => {
                Operation::Widen(*atom, shape)
            }
            _ => {
                let mut candidates = self.shapes[own].alternatives.iter();
                let place = match value.head() {
                    Some(head @ Head::Con { plain: Some(_), .. }) => (head, value.parts().len(), 0),
                    _ => candidates.next().expect("a value has its own alternative").place(),
                };
                let (position, mut payload) = (self.shapes.position(shape, place), Vec::new());
                match value {
                    Value::Atom(scalar) => {
                        payload.extend(alternatives[position].constant.is_none().then_some(*scalar))
                    }
                    Value::Node(node) => {
                        self.flatten_all(&node.parts, &alternatives[position].parts, &mut payload)?
                    }
                }
                Operation::Inject(shape, position, payload)
            }
        };
        atoms.push(Atom::Var(self.emit_one(operation, shape)?));
        Ok(())
    }

    fn check_width(&self, shape: Shape) -> Evaluated<()> {
        match self.shapes[shape].leaves {
            0..=LEAVES => Ok(()),
            _ => Err(self.too_large(format!("a value has more than {LEAVES} parts"))),
        }
    }

    pub(super) fn flatten_all(
        &mut self,
        values: &[Value],
        shapes: &[Shape],
        atoms: &mut Vec<Atom>,
    ) -> Evaluated<()> {
        grow(|| {
            values
                .iter()
                .zip(shapes)
                .try_for_each(|(value, shape)| self.flatten(value, *shape, atoms))
        })
    }

    /// Any value of the shape, made of new variables, which are appended to `vars`.
    pub(super) fn fresh(&mut self, shape: Shape, vars: &mut Vec<Var>) -> Evaluated {
        self.spend(1)?;
        self.check_width(shape)?;
        let (alternatives, is_closed) =
            (self.shapes[shape].alternatives.clone(), self.shapes[shape].leaves == 0);
        match (self.caches.closed_values.get(&shape), &*alternatives) {
            (Some(known), _) => Ok(known.clone()),
            (_, [only]) if is_closed || !matches!(only.head, Head::Scalar(_)) => {
                let value = self.fresh_alternative(only, vars)?;
                if is_closed {
                    self.caches.closed_values.insert(shape, value.clone());
                }
                Ok(value)
            }
            _ => {
                vars.push(self.shapes.new_variable(shape));
                Ok(Value::Atom(Atom::Var(vars[vars.len() - 1])))
            }
        }
    }

    pub(super) fn fresh_alternative(
        &mut self,
        alternative: &Alternative,
        vars: &mut Vec<Var>,
    ) -> Evaluated {
        if let Head::Scalar(scalar) = alternative.head {
            return alternative.constant.map_or_else(
                || self.fresh(self.shapes.of_scalar(scalar), vars),
                |known| Ok(Value::Atom(known)),
            );
        }
        let parts = grow(|| {
            alternative.parts.iter().map(|part| self.fresh(*part, vars)).collect::<Evaluated<_>>()
        })?;
        Ok(self.node(alternative.head, parts))
    }

    /// The function that lays a sum out again as a larger one.
    pub(super) fn widening(&mut self, from: Shape, to: Shape) -> Evaluated<FunctionId> {
        if let Some(known) = self.residual.widenings.get(&(from, to)) {
            return Ok(*known);
        }
        let (subject, mut arms) = (self.shapes.new_variable(from), Vec::new());
        for (position, alternative) in self.shapes[from].alternatives.clone().iter().enumerate() {
            let (mut fields, mut atoms) = (Vec::new(), Vec::new());
            self.draft.path.block = self.residual.block();
            let value = self.fresh_alternative(alternative, &mut fields)?;
            self.flatten(&value, to, &mut atoms)?;
            self.end(End::Yield(atoms));
            arms.push(Arm { alternative: Some(position), fields, body: self.draft.path.block });
        }
        self.draft.path.block = self.residual.block();
        self.emit(Operation::Case(Atom::Var(subject), arms), Vec::new())?;
        self.end(End::Last);
        let function = self.residual.function(Some("widen".into()));
        self.residual.define(function, vec![subject], to, self.draft.path.block);
        self.residual.widenings.insert((from, to), function);
        Ok(function)
    }
}
