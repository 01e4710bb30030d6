//! A derived `foldr` for a tree in place that is lazy and needs no heap.
//!
//! The usual definition passes the result for the right subtree down into the left one. If that is
//! a list or an action, it grows with the depth. This one keeps what is left to do in a stack, made
//! of the cells of the nodes that it has passed:
//!
//! ```haskell
//! visit Leaf s = resume s
//! visit (Node d l x r) s = visit l (Pending d (x, r) s)
//! resume NonePending = z
//! resume (Pending d (x, r) s) = f x (delay (visit r s))
//! ```

use super::Writer;
use super::traversals::Walk;
use crate::entities::TypeSort;
use crate::types::{Node, TyVar, Type};

/// What follows one subtree of a constructor.
struct Frame {
    /// The fields that it needs, as a pattern and as an expression.
    fields: String,
    rest: String,
}

impl Writer<'_> {
    /// An expression in `f`, `z` and `a`. `None` if the type is a list, which needs no stack, if it
    /// is recursive through another type, or if a constructor that branches has no cell.
    pub(super) fn foldr_by_zipper(
        &mut self,
        element: TyVar,
    ) -> Result<Option<String>, &'static str> {
        let (mut visits, mut frames) = (Vec::new(), Vec::new());
        for con in 0..self.constructors.len() {
            let Some(body) = self.visit(con, element, &mut frames)? else { return Ok(None) };
            visits.push(format!("{} -> {body}", self.pattern(con, 'a')));
        }
        // Each kind of frame is one alternative of nested `Either`s.
        let tagged = |i: usize| {
            let last = if i + 1 < frames.len() { "Left " } else { "" };
            format!("({}{last}{}{})", "Right (".repeat(i), frames[i].fields, ")".repeat(i))
        };
        let resumes: String = (0..frames.len())
            .map(|i| format!("; Pending d {} s -> {}", tagged(i), frames[i].rest))
            .collect();
        let makers: String = (0..frames.len())
            .map(|i| format!("; frame{i} {} = {}", frames[i].fields, tagged(i)))
            .collect();
        Ok((!frames.is_empty()).then(|| {
            format!(
                "let {{ visit t s = case t of {{ {} }}; \
                 resume p = case p of {{ NonePending -> z{resumes} }}{makers} }} in visit a NonePending",
                visits.join("; ")
            )
        }))
    }

    /// Folds the fields of one constructor onto the stack `s`, and adds the frames that it pushes.
    fn visit(
        &mut self,
        con: usize,
        element: TyVar,
        frames: &mut Vec<Frame>,
    ) -> Result<Option<String>, &'static str> {
        let (checker, fields) = (self.checker, &self.constructors[con].fields);
        let is_cell = |ty| checker.types.head_con(ty) == Some(checker.base_type("Dia"));
        let cell = fields.iter().position(|field| is_cell(field.ty));
        let (mut rest, mut later) = ("resume s".to_owned(), Vec::new());
        for (i, field) in fields.iter().enumerate().rev() {
            if !checker.types.mentions(field.ty, element) {
                continue;
            }
            rest = if !self.is_subtree(field.ty) {
                if self.has_data_in_place(field.ty) {
                    return Ok(None);
                }
                format!("{} a{i} (delay ({rest}))", self.over(Walk::Foldr, field.ty, element)?)
            } else if later.is_empty() {
                format!("visit a{i} s")
            } else {
                let fields = later.iter().rfold(String::new(), |others, next| match &*others {
                    "" => format!("a{next}"),
                    _ => format!("(a{next}, {others})"),
                });
                let push = format!("visit a{i} (Pending d (frame{} {fields}) s)", frames.len());
                frames.push(Frame { fields, rest });
                push
            };
            later.push(i);
        }
        let needs_cell = rest.contains("Pending d");
        Ok(match cell {
            Some(cell) if needs_cell => Some(format!("case a{cell} of {{ d -> {rest} }}")),
            _ => (!needs_cell).then_some(rest),
        })
    }

    /// Whether it is the type that is being declared, at its own parameters.
    fn is_subtree(&self, ty: Type) -> bool {
        let (types, parameters) =
            (&self.checker.types, &self.checker.type_constructors[self.ty].parameters);
        let is_own = |(argument, own): (&Type, &TyVar)| matches!(types.node(*argument), Node::Var(var) if var == own);
        types.head_con(ty) == Some(self.ty)
            && types.arguments(ty).iter().zip(parameters).all(is_own)
    }

    fn has_data_in_place(&self, ty: Type) -> bool {
        let (checker, mut waiting) = (self.checker, vec![ty]);
        while let Some(ty) = waiting.pop() {
            let sort = checker.types.head_con(ty).map(|con| &checker.type_constructors[con].sort);
            if matches!(sort, Some(TypeSort::InPlace)) {
                return true;
            }
            waiting.extend(checker.types.arguments(ty));
        }
        false
    }
}
