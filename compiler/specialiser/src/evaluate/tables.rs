//! Lists that are worked out at compile time, and read from tables at run time.
//!
//! Only a list that has a value throughout becomes a table, so no run can tell.

use super::state::{Continuation, Frame};
use super::{Evaluated, Evaluator, Stop};
use crate::residual::{Column, ColumnId, Datum, Operation};
use crate::retry::{Building, Tabulation};
use crate::rollback::Rollback;
use crate::types::{Env, Ground, Sort, Target};
use crate::values::{Closure, Head, Value};
use lozenge_haskell::code::Code;
use lozenge_haskell::entities::{Primitive, TypeSort};
use lozenge_haskell::sources::is_users;
use lozenge_ir::Atom;
use lozenge_spec::stack::grow;
use lozenge_spec::{Base, Diagnostic};

impl Evaluator<'_> {
    /// The list literal that has these elements by index, if it is worth a table and can be one.
    pub(super) fn tabulated_literal(
        &mut self,
        element: Ground,
        at: &Value,
        size: usize,
    ) -> Evaluated<Option<Value>> {
        let (Some(Head::Closure(Closure { target: Target::Code(code), env, .. })), []) =
            (at.head(), at.parts())
        else {
            return Ok(None);
        };
        if self.policy.tabulation == Tabulation::None
            || size < self.given.thresholds.fewest_tabulated
            || !self.fits_a_table(element)
        {
            return Ok(None);
        }
        if let Some(known) = self.caches.tables.get(&(code, env)) {
            return Ok(known.clone());
        }
        let steps = self.given.thresholds.element_steps;
        let rows = (0..size as i64).map(|i| {
            self.worked_out(steps, |this| {
                let arguments = &[Value::int(i)];
                let value = this.apply(at.clone(), Continuation { arguments, is_tail: false })?;
                this.datum(value, element)
            })
            .transpose()
        });
        let rows = rows.collect::<Option<Evaluated<Vec<_>>>>().transpose()?;
        let table = rows.map(|rows| self.table_of(element, &rows)).transpose()?;
        self.caches.tables.insert((code, env), table.clone());
        Ok(table)
    }

    /// The value of a definition or a `let`, if that is a closed list which is to be a table.
    pub(super) fn tabulated(&mut self, code: &Code, env: Env) -> Evaluated<Option<Value>> {
        let is_indexed = self.given.indexing.is_indexed(code.id);
        let ty = self.types.representation(self.types.ground(code.ty, env));
        if self.types.con(ty) != self.types.library.list
            || !is_users(code.span)
            || !self.calls.captures(code).is_empty()
            || !self.fits_a_table(ty)
        {
            return Ok(None);
        }
        if let Some(known) = self.caches.tables.get(&(code.id, env)) {
            return Ok(known.clone());
        }
        // Until it is done, a use of the list inside itself is evaluated as any other list is.
        self.caches.tables.insert((code.id, env), None);
        if self.policy.tabulation == Tabulation::None
            || self.given.indexing.is_endless(self.types, code, env)
        {
            return Ok(None);
        }
        if !is_indexed && self.policy.tabulation == Tabulation::Indexed {
            self.policy.has_skipped_a_table = true;
            return Ok(None);
        }
        let table = self.tabulate(code, env, self.types.arguments(ty)[0])?;
        if table.is_none() && is_indexed {
            self.warn_once(computed_again(code, self.given.thresholds.table_steps));
        }
        self.caches.tables.insert((code.id, env), table.clone());
        Ok(table)
    }

    fn tabulate(&mut self, code: &Code, env: Env, element: Ground) -> Evaluated<Option<Value>> {
        let list = |this: &mut Self| {
            this.eval(&code.body, &mut Frame::closed(code, env), Continuation::default())
        };
        let rows = self.worked_out(self.given.thresholds.table_steps, |this| {
            let list = list(this)?;
            let is_stored = this.literal_text(&list).is_some() || this.is_a_table(&list);
            (!is_stored).then(|| this.elements(list, element)).transpose()
        })?;
        match rows {
            Some(Some(rows)) => self.table_of(element, &rows).map(Some),
            Some(None) => self.constant(self.given.thresholds.table_steps, list),
            None => Ok(None),
        }
    }

    /// Whether the type is made of numbers, `Bool`s, lists and data that is not recursive.
    pub(super) fn fits_a_table(&self, ty: Ground) -> bool {
        let (ty, types) = (self.types.representation(ty), self.types);
        grow(|| match *types.declared(ty) {
            TypeSort::Scalar(base) => matches!(base, Base::Bool | Base::Int(_) | Base::Float(_)),
            _ if types.con(ty) == types.library.list => self.fits_a_table(types.arguments(ty)[0]),
            TypeSort::Data { is_recursive: false }
                if matches!(types.sort(ty), Sort::Plain | Sort::Mixed) =>
            {
                let fits = |con| {
                    self.program.constructors[con].existentials.is_empty()
                        && types
                            .field_types(ty, con)
                            .into_iter()
                            .all(|field| self.fits_a_table(field))
                };
                self.program.constructors_of(types.con(ty)).all(fits)
            }
            _ => false,
        })
    }

    /// The value of a definition or a `let`, if that is a closed array which can be built now.
    pub(super) fn constant_array(&mut self, code: &Code, env: Env) -> Evaluated<Option<Value>> {
        if !is_users(code.span)
            || !self.types.holds_array(self.types.ground(code.ty, env))
            || !self.calls.captures(code).is_empty()
        {
            return Ok(None);
        }
        if let Some(known) = self.caches.tables.get(&(code.id, env)) {
            return Ok(known.clone());
        }
        self.caches.tables.insert((code.id, env), None);
        let array = self.built(Building::Table, |this| {
            let array =
                this.eval(&code.body, &mut Frame::closed(code, env), Continuation::default())?;
            this.snapshot(&array)
        })?;
        self.caches.tables.insert((code.id, env), array.clone());
        Ok(array)
    }

    /// As [`Self::worked_out`], for a value that lasts: its arrays are made now, and its texts are kept.
    pub(super) fn built(
        &mut self,
        building: Building,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<Option<Value>> {
        let (facts, spent, attempt) =
            (self.draft.path.facts.mark(), self.given.steps.get(), self.attempt);
        self.attempt.building = building;
        let steps = match building {
            Building::Table => self.given.thresholds.table_steps,
            _ => crate::limits::INITIALISER_STEPS,
        };
        let result = self.constant(steps, evaluate);
        self.draft.path.facts.roll_back(facts);
        self.given.steps.set(spent);
        self.attempt = attempt;
        self.caches.lasting += 1;
        result
    }

    /// Evaluates at compile time on a budget of its own, and leaves nothing behind.
    fn worked_out<T>(
        &mut self,
        steps: usize,
        evaluate: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<Option<T>> {
        let (texts, facts) = (self.residual.texts.mark(), self.draft.path.facts.mark());
        let (spent, attempt, known) =
            (self.given.steps.get(), self.attempt, self.caches.text_holders());
        let result = self.constant(steps, evaluate);
        self.draft.path.facts.roll_back(facts);
        // A list that was found meanwhile may be a string literal.
        if self.caches.text_holders() == known {
            self.residual.texts.roll_back(texts);
        }
        self.given.steps.set(spent);
        self.attempt = attempt;
        result
    }

    pub(super) fn datum(&mut self, value: Value, ty: Ground) -> Evaluated<Datum> {
        let (value, ty) = (self.force(value, false)?, self.types.representation(ty));
        if self.types.con(ty) == self.types.library.list {
            let element = self.types.arguments(ty)[0];
            return Ok(Datum::List(element, self.elements(value, element)?));
        }
        match (&value, value.head()) {
            (Value::Atom(atom), _) if atom.item().is_some() => Ok(Datum::Scalar(*atom)),
            (_, Some(Head::Con { con, hidden, .. })) => {
                let fields = value.parts().iter().zip(self.types.field_types(ty, con));
                let fields = fields.map(|(field, ty)| grow(|| self.datum(field.clone(), ty)));
                let fields = fields.collect::<Evaluated<_>>()?;
                let plain = (self.types.sort(ty) == Sort::Plain).then_some(ty);
                Ok(Datum::Constructor(Head::Con { con, plain, hidden, element: None }, fields))
            }
            _ => Err(Stop::Abandoned),
        }
    }

    fn elements(&mut self, mut list: Value, element: Ground) -> Evaluated<Vec<Datum>> {
        let mut found = Vec::new();
        loop {
            if let Some(text) = self.literal_text(&list) {
                found.extend(
                    text.iter().map(|byte| Datum::Scalar(Value::character((*byte).into()).atom())),
                );
                return Ok(found);
            }
            let cons = self.first_cons(list, element)?;
            let [first, rest] = cons.parts() else {
                return if cons.con() == Some(self.types.library.nil) {
                    Ok(found)
                } else {
                    Err(Stop::Abandoned)
                };
            };
            found.push(self.datum(first.clone(), element)?);
            list = rest.clone();
        }
    }

    fn table_of(&mut self, element: Ground, rows: &[Datum]) -> Evaluated {
        self.policy.has_made_a_table = true;
        let column = self.residual.tables.add(&Vec::from_iter(rows));
        let ends = [Value::int(0), Value::int(rows.len() as i64)];
        // The value is kept for every later use, so it must be made whatever the attempt in hand allows.
        let list = self.constant(usize::MAX / 2, |this| this.slice(element, column, ends))?;
        list.ok_or(Stop::Abandoned)
    }

    /// A string literal with a character that is no byte.
    pub(super) fn wide_text(&mut self, text: &[u32]) -> Evaluated {
        let characters = text.iter().map(|code| Value::character(*code).atom());
        let column = self.residual.tables.add_scalars(characters);
        let ends = [Value::int(0), Value::int(text.len() as i64)];
        self.slice(self.types.named("Char", &[]), column, ends)
    }

    fn slice(&mut self, element: Ground, column: ColumnId, [start, end]: [Value; 2]) -> Evaluated {
        let target = Target::Primitive(Primitive::Row(column.0));
        let at = self.node(
            Head::Closure(Closure { target, env: Env::default(), is_back_edge: false }),
            Vec::new(),
        );
        self.call_base("slice", &[element], &[at, start, end])
    }

    fn is_a_table(&self, list: &Value) -> bool {
        let at = list.parts().first().and_then(|producer| producer.parts().first()?.head());
        list.con() == Some(self.types.library.lazy)
            && list.parts()[0].con() == Some(self.program.base_constructor("Table"))
            && matches!(
                at,
                Some(Head::Closure(Closure { target: Target::Primitive(Primitive::Row(_)), .. }))
            )
    }

    /// Reads a value. Past the last row it gives any, so that it can be done ahead of need.
    pub(super) fn row(&mut self, column: &Column, index: Atom) -> Evaluated {
        self.spend(1)?;
        match (column, index) {
            (Column::Empty, _) => Err(self.unreachable()),
            (Column::Uniform(atom), _) => Ok(Value::Atom(*atom)),
            (Column::Scalars(table), Atom::Int(index)) => {
                let items = &self.residual.tables.scalars[*table];
                let item = items.get(index.value() as usize).or(items.get(0));
                Ok(Value::Atom(item.expect("a table has an item").into()))
            }
            (Column::Scalars(table), _) => {
                let shape = self.base_shape(self.residual.tables.scalars[*table].element());
                Ok(Value::Atom(Atom::Var(self.emit_one(Operation::LookUp(*table, index), shape)?)))
            }
            (Column::Constructors(tags, constructors), _) => {
                let tag = self.row(tags, index)?.atom();
                self.switch(tag, 0..constructors.len(), false, &mut |this, i| {
                    let (head, fields) = &constructors[i];
                    let fields = fields.iter().map(|field| grow(|| this.row(field, index)));
                    let fields = fields.collect::<Evaluated<_>>()?;
                    Ok(this.node(*head, fields))
                })
            }
            (Column::Lists { element, elements, starts, ends }, _) => {
                let ends = [self.row(starts, index)?, self.row(ends, index)?];
                self.slice(*element, *elements, ends)
            }
        }
    }
}

fn computed_again(code: &Code, steps: usize) -> Diagnostic {
    let name = code.name.as_ref().map_or("this list".to_owned(), |name| format!("`{name}`"));
    Diagnostic::rejected(format!("{name} is computed again each time that it is indexed"))
        .label(code.span, "this cannot be a table")
        .note(format!("every element of a table must be found at compile time, with no trap and in {steps} steps"))
        .help("with `--arena SIZE` the list is stored, and each element is computed once")
}
