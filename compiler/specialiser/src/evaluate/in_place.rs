//! The operations that make and change data in cells, and arrays.

use super::{Evaluated, Evaluator, Stop};
use crate::residual::Operation;
use crate::types::{Ground, Sort, Unstorable};
use crate::values::{Head, Held, Scalar, Value};
use lozenge_haskell::types::{ARROW, STAR};
use lozenge_ir::Atom;
use lozenge_spec::{Diagnostic, InPlace, IntType, Span, limits};

impl Evaluator<'_> {
    /// `holder` is "a cell" or "an array".
    pub(super) fn cannot_store(&mut self, ty: Ground, holder: &str, span: Span) -> Stop {
        let found = self.types.storable(ty).err();
        let name = |ty: Ground| &self.program.type_constructors[self.types.con(ty)].name;
        let (what, help) = match found {
            None => (
                "data in place".to_owned(),
                "reading an element copies it, so keep it in a list or a map",
            ),
            Some(Unstorable::Endless(ty)) => (
                format!("`{}`, which holds itself at ever larger types", name(ty)),
                "use the type at its own parameters",
            ),
            Some(Unstorable::Unguarded(ty)) => (
                format!("`{}`, which holds itself outside any cell", name(ty)),
                "give the constructor a `Dia` field",
            ),
            Some(Unstorable::Holds(ty)) => match (self.types.con(ty), &**name(ty)) {
                (ARROW | STAR, _) => {
                    ("a function or an action".to_owned(), "store the data that it stands for")
                }
                (_, "[]") => (
                    "a list or a string".to_owned(),
                    "store a list in place, such as that of Lozenge.List",
                ),
                (_, "Array" | "Frozen") => ("an array".to_owned(), "pass the array beside it"),
                (_, name) => (
                    format!("a value of the type `{name}`"),
                    "a field that is lazy, hides a type, or is recursive with no `Dia` has no fixed size",
                ),
            },
        };
        let error = Diagnostic::rejected(format!("{holder} cannot hold {what}"));
        error.label(span, "it would be stored here").help(help).into()
    }

    /// Makes a variable of a constructor of a type in cells.
    pub(super) fn emit_constructor(&mut self, node: &Value) -> Evaluated {
        let Some(Head::Con { con, plain: Some(ty), .. }) = node.head() else {
            unreachable!("it is such a constructor")
        };
        let (shape, mut payload) = (self.shapes.plain(ty), Vec::new());
        let position = self
            .program
            .constructors_of(self.types.con(ty))
            .position(|own| own == con)
            .expect("it is of that type");
        let fields = self.shapes.alternatives_of(shape)[position].parts.clone();
        self.flatten_all(node.parts(), &fields, &mut payload)?;
        Ok(Value::Atom(Atom::Var(
            self.emit_one(Operation::Inject(shape, position, payload), shape)?,
        )))
    }

    /// Emits a constructor at once if it has or holds a cell. So it moves its fields, whatever follows.
    pub(super) fn fill_cell(&mut self, ty: Ground, node: Value, span: Span) -> Evaluated {
        let summary = self.shapes.summary(&node);
        if !summary.is_owned && summary.moved.is_none() {
            return Ok(node);
        }
        if self.types.sort(ty) != Sort::Plain {
            return Err(self.cannot_store(ty, "a cell", span));
        }
        let node = self.consume(&[node])?.remove(0);
        self.emit_constructor(&node)
    }

    /// `what` is a phrase such as "the size of a block".
    pub(super) fn known_size(&self, size: &Value, what: &'static str, most: u32) -> Evaluated<u32> {
        let Value::Atom(Atom::Int(known)) = size else {
            return Err(Stop::UnknownSize(what, self.site));
        };
        u32::try_from(known.value()).ok().filter(|n| *n <= most).ok_or_else(|| {
            let label = format!("{} is not from 0 to {most}", known.value());
            Diagnostic::rejected(format!("this cannot be {what}")).label(self.site, label).into()
        })
    }

    /// `element` is the type of what the queue or the array holds.
    pub(super) fn in_place_primitive(
        &mut self,
        op: InPlace,
        element: Ground,
        operands: &[Value],
    ) -> Evaluated {
        if !matches!(op, InPlace::NewDia | InPlace::FreeDia) {
            let is_queue = matches!(op, InPlace::Snoc | InPlace::Append);
            if self.types.sort(element) != Sort::Plain
                || (!is_queue && self.types.is_linear(element))
            {
                return Err(self.cannot_store(
                    element,
                    if is_queue { "a cell" } else { "an array" },
                    self.site,
                ));
            }
        }
        let mut operands = operands.to_vec();
        if let (InPlace::Snoc | InPlace::Push | InPlace::Set, Some(last)) =
            (op, operands.last_mut())
        {
            *last = self.evaluate_fields(last.clone(), element)?;
        }
        // Arrays of different capacities may have met in a sum.
        let (first, others) = (self.consume(&operands[..1])?.remove(0), &operands[1..]);
        let is_sum =
            |this: &Self, atom| this.shapes[this.shapes.of_atom(atom)].alternatives.len() > 1;
        match first {
            Value::Atom(atom) if is_sum(self, atom) => {
                self.each_alternative(&first, false, &mut |this, one| {
                    this.emit_in_place(op, element, &[&[one], others].concat())
                })
            }
            _ => self.emit_in_place(op, element, &operands),
        }
    }

    fn emit_in_place(&mut self, op: InPlace, element: Ground, operands: &[Value]) -> Evaluated {
        use InPlace::*;
        let mut operands = self.consume(operands)?;
        let (world, int) = (Scalar::World.shape(), Scalar::Int(IntType::I64).shape());
        let queue = self.types.applied(self.types.library.queue, &[element]);
        let own = if let Snoc | Append = op {
            self.shapes.plain(queue)
        } else {
            self.shape_of(&operands[0])
        };
        let (dia, element) =
            (self.shapes.scalar(Scalar::Held(Held::Dia)), self.shapes.plain(element));
        let (takes, gives) = match (op, self.shapes[own].alternatives[0].head) {
            (NewDia, _) => (vec![world], vec![world, dia]),
            (FreeDia, _) => (vec![dia, world], vec![world]),
            (Snoc, _) => (vec![own, dia, element], vec![own]),
            (Append, _) => (vec![own, own], vec![own]),
            (NewArray, _) => {
                let array = Held::Array(
                    element,
                    self.known_size(
                        &operands.remove(0),
                        "the capacity of an array",
                        limits::CAPACITY,
                    )?,
                );
                (vec![world], vec![world, self.shapes.scalar(Scalar::Held(array))])
            }
            (Push, _) => (vec![own, element], vec![own]),
            (Length, _) => (vec![own], vec![own, int]),
            (Get, _) => (vec![own, int], vec![own, element]),
            (Set, _) => (vec![own, int, element], vec![own]),
            (Freeze, Head::Scalar(Scalar::Held(Held::Array(_, capacity)))) => (
                vec![own],
                vec![self.shapes.scalar(Scalar::Held(Held::Table(element, capacity))), int],
            ),
            (At, _) => (vec![own, int], vec![element]),
            _ => unreachable!("the library has no such primitive"),
        };
        let (mut atoms, mut vars) = (Vec::new(), Vec::new());
        self.flatten_all(&operands, &takes, &mut atoms)?;
        let results = gives.iter().map(|shape| self.fresh(*shape, &mut vars));
        let mut results = results.collect::<Evaluated<Vec<_>>>()?;
        self.emit(Operation::InPlace(op, atoms), vars)?;
        Ok(match results.len() {
            1 => results.remove(0),
            // The library takes each pair apart at once, so it needs no type.
            _ => self.data(self.program.base_constructor("(,)"), None, results),
        })
    }
}
