//! Data in cells, and arrays: their shapes, and the operations that make and change them.

use super::ground::{Ground, Sort};
use super::residual::Operation;
use super::shape::{Alternative, Shape};
use super::value::{Head, Held, Scalar, Value};
use super::{Evaluated, Specialiser, Stop};
use lozenge_haskell::entities::TypeSort;
use lozenge_haskell::graph::components;
use lozenge_haskell::types::{ARROW, STAR};
use lozenge_ir::Atom;
use lozenge_spec::{Diagnostic, InPlace, IntType, Span, limits};
use rustc_hash::FxHashMap;

/// Why values of a type have no fixed layout, with the type that is at fault.
#[derive(Clone, Copy)]
pub enum Unstorable {
    Holds(Ground),
    Endless(Ground),
    Unguarded(Ground),
}

impl Specialiser<'_> {
    /// Whether this constructor is of a recursive type that is in cells.
    pub(super) fn is_stored(&self, head: Head) -> bool {
        let Head::Con { plain: Some(ty), .. } = head else { return false };
        self.is_in_place_type(ty)
    }

    pub(super) fn is_in_place_type(&self, ty: Ground) -> bool {
        matches!(self.program.type_constructors[self.grounds.con(ty)].sort, TypeSort::InPlace)
    }

    /// The types of the fields of `ty`, each with whether it is in a cell.
    fn stored_fields(&mut self, ty: Ground) -> Result<Vec<(Ground, bool)>, Unstorable> {
        let (owner, mut fields) = (self.grounds.con(ty), Vec::new());
        let constructors: Vec<_> = self.program.constructors_of(owner).collect();
        match self.program.type_constructors[owner].sort {
            TypeSort::Scalar(_) => return Ok(fields),
            TypeSort::Data { is_recursive: true } => return Err(Unstorable::Holds(ty)),
            _ if constructors.is_empty() || owner == self.known.step => {
                return Err(Unstorable::Holds(ty));
            }
            _ => {}
        }
        for con in constructors {
            let info = &self.program.constructors[con];
            if !info.existentials.is_empty() || info.fields.iter().any(|field| field.is_lazy) {
                return Err(Unstorable::Holds(ty));
            }
            let own = self.field_types(ty, con);
            let has_cell = self.is_in_place_type(ty)
                && own.iter().any(|field| self.grounds.con(*field) == self.known.dia);
            fields.extend(own.into_iter().map(|field| (field, has_cell)));
        }
        Ok(fields)
    }

    /// Checks that all which a value of `root` may hold is plain data of a fixed size.
    pub(super) fn storable(&mut self, root: Ground) -> Result<(), Unstorable> {
        let (mut types, mut positions) = (vec![root], FxHashMap::from_iter([(root, 0)]));
        let mut unguarded: Vec<Vec<usize>> = Vec::new();
        while let Some(&ty) = types.get(unguarded.len()) {
            if types.len() > self.thresholds.reachable_types {
                return Err(Unstorable::Endless(root));
            }
            let mut own = Vec::new();
            for (field, is_in_cell) in self.stored_fields(ty)? {
                let position = *positions.entry(field).or_insert_with(|| {
                    types.push(field);
                    types.len() - 1
                });
                own.extend((!is_in_cell).then_some(position));
            }
            unguarded.push(own);
        }
        self.work += types.len();
        match components(&unguarded).iter().find(|group| group.is_cyclic) {
            Some(group) => Err(Unstorable::Unguarded(types[group.members[0]])),
            None => Ok(()),
        }
    }

    /// `holder` is "a cell" or "an array".
    pub(super) fn cannot_store(&mut self, ty: Ground, holder: &str, span: Span) -> Stop {
        let found = self.storable(ty).err();
        let name = |ty: Ground| &self.program.type_constructors[self.grounds.con(ty)].name;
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
            Some(Unstorable::Holds(ty)) => match (self.grounds.con(ty), &**name(ty)) {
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

    /// The one leaf that holds any value of `ty`. Its constructors are found through it.
    pub(super) fn stored_shape(&mut self, ty: Ground) -> Shape {
        let shape = self.shapes.scalar(Scalar::Held(Held::Data(ty)));
        self.shapes.plain.insert(ty, shape);
        let alternatives = self.plain_alternatives(ty);
        self.shapes.unfolded.insert(shape, alternatives.into());
        shape
    }

    /// Values of a type in cells are one alternative: a constructor with no cell, or else any.
    pub(super) fn unify_stored(&mut self, mut alternatives: Vec<Alternative>) -> Vec<Alternative> {
        let Some(known) = alternatives.iter().find(|one| self.is_stored(one.head)) else {
            return alternatives;
        };
        let Head::Con { plain: Some(ty), .. } = known.head else { return alternatives };
        let has_cell = known.parts.iter().any(|part| self.shapes[*part].is_owned);
        let is_of_type = |one: &Alternative| {
            self.is_stored(one.head)
                || matches!(one.head, Head::Scalar(Scalar::Held(Held::Data(_))))
        };
        if has_cell || alternatives.iter().filter(|one| is_of_type(one)).count() > 1 {
            alternatives.retain(|one| !is_of_type(one));
            let any = self.plain_shape(ty);
            alternatives.push(self.shapes[any].alternatives[0].clone());
            alternatives.sort_by_key(Alternative::place);
        }
        alternatives
    }

    /// Makes a variable of a constructor of a type in cells.
    pub(super) fn emit_constructor(&mut self, node: &Value) -> Evaluated {
        let Some(Head::Con { con, plain: Some(ty), .. }) = node.head() else {
            unreachable!("it is such a constructor")
        };
        let (shape, mut payload) = (self.plain_shape(ty), Vec::new());
        let position = self
            .program
            .constructors_of(self.grounds.con(ty))
            .position(|own| own == con)
            .expect("it is of that type");
        let fields = self.alternatives_of(shape)[position].parts.clone();
        self.flatten_all(node.parts(), &fields, &mut payload)?;
        Ok(Value::Atom(Atom::Var(
            self.emit_one(Operation::Inject(shape, position, payload), shape)?,
        )))
    }

    /// What a match on a variable of this shape can find.
    pub(super) fn alternatives_of(&self, shape: Shape) -> &std::rc::Rc<[Alternative]> {
        self.shapes.unfolded.get(&shape).unwrap_or(&self.shapes[shape].alternatives)
    }

    /// Fills its cell now, if the constructor has or holds one. So that is a use, whatever follows.
    pub(super) fn store_node(&mut self, ty: Ground, node: Value, span: Span) -> Evaluated {
        let summary = self.summary(&node);
        if !summary.is_owned && summary.gone.is_none() {
            return Ok(node);
        }
        if self.sort(ty) != Sort::Plain {
            return Err(self.cannot_store(ty, "a cell", span));
        }
        let node = self.consume(&[node])?.remove(0);
        self.emit_constructor(&node)
    }

    /// `what` is a phrase such as "the size of a block".
    pub(super) fn known_size(&self, size: &Value, what: &'static str, most: u32) -> Evaluated<u32> {
        let Value::Atom(Atom::Int(known)) = size else { return Err(Stop::Size(what, self.site)) };
        u32::try_from(known.value()).ok().filter(|n| *n <= most).ok_or_else(|| {
            let label = format!("{} is not from 0 to {most}", known.value());
            Diagnostic::rejected(format!("this cannot be {what}")).label(self.site, label).into()
        })
    }

    /// `element` is the type of what the queue or the array holds.
    pub(super) fn stored_primitive(
        &mut self,
        op: InPlace,
        element: Ground,
        operands: &[Value],
    ) -> Evaluated {
        if !matches!(op, InPlace::NewDia | InPlace::FreeDia) {
            let is_queue = matches!(op, InPlace::Snoc | InPlace::Append);
            if self.sort(element) != Sort::Plain || (!is_queue && self.is_linear_type(element)) {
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
        let is_sum = |this: &Self, atom| this.shapes[this.atom_shape(atom)].alternatives.len() > 1;
        match first {
            Value::Atom(atom) if is_sum(self, atom) => {
                self.each_alternative(&first, false, &mut |this, one| {
                    this.emit_stored(op, element, &[&[one], others].concat())
                })
            }
            _ => self.emit_stored(op, element, &operands),
        }
    }

    fn emit_stored(&mut self, op: InPlace, element: Ground, operands: &[Value]) -> Evaluated {
        use InPlace::*;
        let mut operands = self.consume(operands)?;
        let (world, int) = (Scalar::World.shape(), Scalar::Int(IntType::I64).shape());
        let queue = self.grounds.intern(self.known.queue, &[element]);
        let own = if let Snoc | Append = op {
            self.plain_shape(queue)
        } else {
            self.shape_of(&operands[0])
        };
        let (dia, element) =
            (self.shapes.scalar(Scalar::Held(Held::Dia)), self.plain_shape(element));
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
