//! Whether two types differ only in their newtypes, for `coerce` and for `deriving via`.

use super::{Checked, Checker, rejected};
use crate::entities::{TyCon, TypeSort};
use crate::types::{Node, Type};
use lozenge_spec::Span;

/// A newtype that is recursive only through others' parameters may unwrap without end.
const MOST_STEPS: usize = 10_000;

impl Checker {
    pub(super) fn is_coercible_class(&self, class: TyCon) -> bool {
        let info = &self.type_constructors[class];
        &*info.name == "Coercible" && !crate::sources::is_users(info.span)
    }

    /// The pairs of types that the answer waits on. Each has a variable or an unknown at its head.
    pub(super) fn coercions(
        &mut self,
        from: Type,
        to: Type,
        span: Span,
    ) -> Checked<Vec<(Type, Type)>> {
        let (mut rest, mut waiting, mut steps) = (vec![(from, to)], Vec::new(), 0);
        while let Some((a, b)) = rest.pop() {
            steps += 1;
            if self.types.equal(a, b) {
                continue;
            }
            let (heads, [left, right]) = (
                [a, b].map(|ty| self.types.head_con(ty)),
                [a, b].map(|ty| self.types.arguments(ty)),
            );
            let is_unknown = |ty| matches!(self.types.nodes[self.types.head(ty)], Node::Unknown(_));
            if is_unknown(a) || is_unknown(b) {
                waiting.push((a, b));
            } else if steps < MOST_STEPS
                && let Some(inner) = self.inside_newtype(a)
            {
                rest.push((inner, b));
            } else if steps < MOST_STEPS
                && let Some(inner) = self.inside_newtype(b)
            {
                rest.push((a, inner));
            } else if let [Some(one), Some(other)] = heads {
                if one != other || left.len() != right.len() || steps >= MOST_STEPS {
                    let [from, to, a, b] = self.describe([from, to, a, b]);
                    return Err(rejected(
                        format!("`{from}` cannot be coerced to `{to}`"),
                        span,
                        format!("`{a}` is not `{b}`"),
                    )
                    .note("the two may differ only in newtypes whose constructors are in scope"));
                }
                for (i, (x, y)) in left.into_iter().zip(right).enumerate() {
                    match self.role(one, i) {
                        Role::Phantom => {}
                        Role::Nominal => self.expect(span, x, y)?,
                        Role::Representational => rest.push((x, y)),
                    }
                }
            } else {
                waiting.push((a, b));
            }
        }
        Ok(waiting)
    }

    /// What a newtype with all its arguments wraps.
    fn inside_newtype(&mut self, ty: Type) -> Option<Type> {
        let id = self.types.head_con(ty)?;
        let (info, arguments) = (&self.type_constructors[id], self.types.arguments(ty));
        let con = &self.constructors[self.constructors_of(id).next()?];
        let is_open = matches!(info.sort, TypeSort::Newtype)
            && self.is_in_scope(con.value)
            && info.parameters.len() == arguments.len();
        is_open.then(|| self.types.substitute(con.fields[0].ty, &info.parameters, &arguments))
    }

    fn role(&self, ty: TyCon, position: usize) -> Role {
        let info = &self.type_constructors[ty];
        let Some(&parameter) = info.parameters.get(position) else { return Role::Representational };
        let constructors: Vec<_> =
            self.constructors_of(ty).map(|con| &self.constructors[con]).collect();
        let mentions = |ty: &Type| self.types.mentions(*ty, parameter);
        let is_ours = !crate::sources::is_users(info.span);
        if constructors.iter().flat_map(|con| &con.context).any(mentions) && &*info.name != "[]"
            || is_ours && matches!(&*self.types.variables[parameter].name, "i" | "s")
        {
            Role::Nominal
        } else if constructors.iter().flat_map(|con| &con.fields).any(|field| mentions(&field.ty))
            || is_ours && constructors.is_empty()
        {
            Role::Representational
        } else {
            Role::Phantom
        }
    }
}

enum Role {
    /// The library's `i` is an array's index, and its `s` is a state thread.
    Nominal,
    Representational,
    Phantom,
}
