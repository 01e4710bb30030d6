//! The core for static variables.

use super::syntax::tuple;
use super::{Emitter, constant};
use crate::residual::StaticVariable;
use crate::values::{Head, Shape, Value};
use lozenge_spec::Foreign;
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name};

impl Emitter<'_, '_> {
    pub(super) fn static_variable(&mut self, variable: &StaticVariable) -> Decl {
        let mut leaves = Vec::new();
        self.from.shapes.leaves(variable.shape, &mut leaves);
        let element = |value| tuple(self.constants(value, variable.shape));
        let mut initial: Vec<_> = variable.initial.iter().map(element).collect();
        let first = Form::Annotated(initial.remove(0), self.types.product(leaves).1);
        initial.insert(0, first.into());
        let op =
            Foreign::Static { name: variable.name.clone(), size: variable.size, element: None };
        let value = Form::Foreign(op, initial).into();
        Decl::Let { mult: Mult::Many, names: vec![Name::new("_")], annotation: None, value }
    }

    /// The leaves of a closed value of a plain type.
    fn constants(&mut self, value: &Value, shape: Shape) -> Vec<Expr> {
        let shapes = &self.from.shapes;
        let Some(con) = value.con() else { return vec![constant(value.atom())] };
        let alternatives = shapes.alternatives_of(shape);
        let is_it = |head| matches!(head, Head::Con { con: own, .. } if own == con);
        let position =
            alternatives.iter().position(|one| is_it(one.head)).expect("it has that type");
        let fields = value.parts().iter().zip(&alternatives[position].parts);
        let leaves =
            fields.flat_map(|(field, shape)| grow(|| self.constants(field, *shape))).collect();
        match (alternatives.len(), shapes.unfolded(shape)) {
            (1, None) => leaves,
            _ => vec![self.injection(shape, position, leaves)],
        }
    }

    /// An element is one operand or result in the core, and any number of leaves here.
    pub(super) fn foreign(
        &mut self,
        op: &Foreign,
        mut operands: Vec<Expr>,
        results: usize,
    ) -> Expr {
        if let Foreign::Store(_) | Foreign::Exchange(_) = op {
            let element = tuple(operands.drain(1..operands.len() - 1).collect());
            operands.insert(1, element);
        }
        let value = Form::Foreign(op.clone(), operands).into();
        if let Foreign::Load(_) = op { self.spread(value, results) } else { value }
    }
}
