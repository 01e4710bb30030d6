//! The look-up of instances: from a method and its types to the code that runs.

use crate::machine::Machine;
use crate::types::{Ground, Shape, TypeEnv};
use crate::{Failure, Halt, Step};
use lozenge_haskell::code::CodeId;
use lozenge_haskell::entities::{Instance, Methods, TyCon, ValueId};
use lozenge_haskell::types::{Node, TyVar, Type};
use lozenge_spec::stack::grow;

type Solution = Vec<(TyVar, Ground)>;

impl<'p> Machine<'p, '_> {
    /// The code of `method`, and the types that it takes. The class's come first in `types`.
    pub(crate) fn method(
        &mut self,
        class: TyCon,
        method: ValueId,
        types: &[Ground],
    ) -> Step<(CodeId, Vec<Ground>)> {
        let info = &self.program.values[method];
        let ambiguous = || Halt::Failure(Failure::Ambiguous(info.name.to_string()));
        let (head, own) = types.split_at(self.program.type_constructors[class].parameters.len());
        let (instance, solution) = self.instance(class, head).ok_or_else(ambiguous)?;
        match (&instance.methods, instance.checked.get(&method)) {
            (Methods::Via(inner), _) => {
                let env = self.types.bind(TypeEnv::default(), &instance.variables, &solution);
                let inner = self.types.ground(*inner, env);
                let types = [&head[..head.len() - 1], &[inner], own].concat();
                grow(|| self.method(class, method, &types))
            }
            (_, Some(written)) => Ok((*written, [&solution, own].concat())),
            (_, None) => Ok((info.code.ok_or_else(ambiguous)?, types.to_vec())),
        }
    }

    /// The instance for these types, with what its variables stand for.
    fn instance(&self, class: TyCon, types: &[Ground]) -> Option<(&'p Instance, Vec<Ground>)> {
        let head = types.last().map(|ty| self.types.head(*ty));
        self.program.candidates(class, head).find_map(|id| {
            let (instance, mut solution) = (&self.program.instances[id], Solution::new());
            let mut pairs = instance.arguments.iter().zip(types);
            pairs.all(|(pattern, ty)| self.matches(*pattern, *ty, &mut solution)).then_some(())?;
            let solved = |var: &TyVar| Some(solution.iter().find(|(own, _)| own == var)?.1);
            Some((instance, instance.variables.iter().map(solved).collect::<Option<_>>()?))
        })
    }

    fn matches(&self, pattern: Type, ty: Ground, solution: &mut Solution) -> bool {
        match (self.program.types.node(pattern), self.types.shape(ty)) {
            (Node::Var(var), _) => match solution.iter().find(|(own, _)| own == var) {
                Some((_, known)) => *known == ty,
                None => {
                    solution.push((*var, ty));
                    true
                }
            },
            (Node::Con(wanted), Shape::Con(con)) => *wanted == con,
            (Node::Apply(f, x), Shape::Apply(g, y)) => {
                grow(|| self.matches(*f, g, solution) && self.matches(*x, y, solution))
            }
            _ => false,
        }
    }
}
