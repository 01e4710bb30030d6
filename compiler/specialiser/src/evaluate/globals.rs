//! Top-level references and mutable arrays, which `unsafePerformIO` makes.
//!
//! The action is run at compile time. What then holds plain data is a static variable of the core.
//! Any other reference is *threaded*: it is in the [store](super::store) wherever the `World` is, so
//! linearity is checked as for any value. Between calls of exports it rests in a static variable.

use super::state::{Continuation, Frame, Threaded};
use super::{Evaluated, Evaluator, Stop};
use crate::residual::{Operation, StaticVariable};
use crate::retry::Building;
use crate::types::{Env, Ground, Sort};
use crate::values::{Head, Reference, Scalar, StaticId, Value};
use lozenge_haskell::code::{Code, CodeId};
use lozenge_haskell::entities::Mutation;
use lozenge_ir::Atom;
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Foreign, Span};
use rustc_hash::FxHashMap;

pub(super) fn not_at_top_level(site: Span) -> Diagnostic {
    Diagnostic::rejected("`unsafePerformIO` may only make a top-level reference or array")
        .label(site, "used here")
        .help("write `name = unsafePerformIO (newIORef …)` at the top level, or stay in `IO`")
}

impl Evaluator<'_> {
    /// The value of a definition that is a call of `unsafePerformIO`.
    pub(super) fn global(&mut self, code: &Code) -> Evaluated {
        let key = (code.id, Env::default());
        if let Some(known) = self.caches.constants.get(&key) {
            return Ok(known.clone());
        }
        let error = not_at_top_level(code.span);
        if !code.type_parameters.is_empty() {
            return Err(error.note("its type must have no variables").into());
        }
        if self.globals.open.contains(&code.id) {
            return Err(Stop::Abandoned);
        }
        self.globals.open.push(code.id);
        let mut value = Ok(None);
        for building in [Building::Global, Building::DeferredGlobal] {
            if matches!(value, Ok(None)) {
                value = self.built(building, |this| this.run_initialiser(code));
            }
        }
        self.globals.open.pop();
        let note =
            "the action must make one, do no input or output, and be worked out at compile time";
        let value = value?.ok_or_else(|| error.note(note))?;
        self.caches.constants.insert(key, value.clone());
        Ok(value)
    }

    fn run_initialiser(&mut self, code: &Code) -> Evaluated {
        let mark = self.draft.path.facts.len();
        let value = self.eval(
            &code.body,
            &mut Frame::closed(code, Env::default()),
            Continuation::default(),
        )?;
        let value = self.snapshot(&value)?;
        let (shape, (_, new)) = (self.shape_of(&value), self.draft.path.facts.assigned_since(mark));
        let mut made = self.reachable(&[shape], Vec::new())?;
        made.retain(|reference| new.contains(reference));
        let mut contents = Vec::new();
        for reference in &made {
            let (content, element) =
                (self.current_content(*reference)?, self.globals.element_types[reference]);
            let is_data = self.types.sort(element) == Sort::Plain
                && !matches!(content.head(), Some(Head::Items(_)));
            contents.push((
                if is_data { self.evaluate_fields(content, element)? } else { content },
                element,
            ));
        }
        if made.is_empty() {
            return Err(Stop::Abandoned);
        }
        let first = self.globals.references.len();
        let homes =
            contents.into_iter().map(|(content, element)| self.home(code, content, element));
        let homes: FxHashMap<_, _> = made.into_iter().zip(homes).collect();
        for i in first..self.globals.references.len() {
            self.globals.references[i].initial =
                self.renamed(&self.globals.references[i].initial.clone(), &homes);
        }
        Ok(self.renamed(&value, &homes))
    }

    /// What a reference with this first content becomes.
    fn home(&mut self, code: &Code, content: Value, element: Ground) -> Head {
        if let Some(Head::Items(id)) = content.head() {
            let items = &self.caches.items[id];
            let count = items.written.keys().max().map_or(0, |last| last + 1);
            let initial =
                (0..=count).take(items.size.max(1) as usize).map(|i| items.get(i).clone());
            return Head::Static(self.new_static(
                code,
                element,
                items.size.max(1),
                initial.collect(),
            ));
        }
        let is_plain = self.types.sort(element) == Sort::Plain;
        if is_plain && !self.types.is_linear(element) {
            return Head::Static(self.new_static(code, element, 1, vec![content]));
        }
        let rest = (is_plain && !self.program.foreign_exports.is_empty()).then(|| {
            let (ty, held) = self.optional_of(element, Some(content.clone()));
            self.new_static(code, ty, 1, vec![held])
        });
        self.globals.references.push(Threaded {
            definition: code.id,
            initial: content,
            element,
            rest,
        });
        Head::Reference(Reference::global(self.globals.references.len() - 1))
    }

    fn new_static(
        &mut self,
        code: &Code,
        element: Ground,
        size: u32,
        initial: Vec<Value>,
    ) -> StaticId {
        let own = code
            .name
            .as_deref()
            .unwrap_or_default()
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let name = format!("s{}_{own}", self.residual.statics.next_id().0).into();
        let shape = self.shapes.plain(element);
        self.residual.statics.add(StaticVariable { name, size, element, shape, initial })
    }

    fn optional_of(&mut self, element: Ground, content: Option<Value>) -> (Ground, Value) {
        let ty = self.types.named("Maybe", &[element]);
        let con = self.program.base_constructor(if content.is_some() { "Just" } else { "Nothing" });
        (ty, self.data(con, Some(ty), content.into_iter().collect()))
    }

    fn renamed(&mut self, value: &Value, homes: &FxHashMap<Reference, Head>) -> Value {
        let shape = self.shape_of(value);
        match value.head() {
            Some(Head::Reference(own)) if homes.contains_key(&own) => {
                self.node(homes[&own], Vec::new())
            }
            Some(head) if !self.shapes[shape].references.is_empty() => {
                let parts =
                    value.parts().iter().map(|part| grow(|| self.renamed(part, homes))).collect();
                self.node(head, parts)
            }
            _ => value.clone(),
        }
    }

    /// `operands` are any index, and then any new element.
    pub(super) fn on_static(
        &mut self,
        op: Mutation,
        id: StaticId,
        operands: &[Value],
        world: &Value,
    ) -> Evaluated {
        let name = self.residual.statics[id].name.clone();
        let (op, index, new) = match (op, operands) {
            _ if !self.shapes.summary(world).has_world || op == Mutation::Seal => {
                let title = "a top-level reference or array can be used only in `IO`";
                return Err(Diagnostic::rejected(title).label(self.site, "this is in `ST`").into());
            }
            (Mutation::Read, _) => (Foreign::Load(name), Value::int(0), None),
            (Mutation::Write, _) => (Foreign::Store(name), Value::int(0), operands.first()),
            (_, [index]) => (Foreign::Load(name), index.clone(), None),
            _ => (Foreign::Store(name), operands[0].clone(), operands.last()),
        };
        let (world, result) = self.emit_on_static(op, id, (index.atom(), new), world)?;
        Ok(self.paired(world, result))
    }

    fn emit_on_static(
        &mut self,
        op: Foreign,
        id: StaticId,
        (index, new): (Atom, Option<&Value>),
        world: &Value,
    ) -> Evaluated<(Value, Value)> {
        let StaticVariable { element, shape, .. } = self.residual.statics[id];
        let (mut atoms, mut vars) = (vec![index], Vec::new());
        if let Some(new) = new {
            let new = self.evaluate_fields(new.clone(), element)?;
            let new = self.consume(&[new])?.remove(0);
            self.flatten(&new, shape, &mut atoms)?;
        }
        atoms.push(world.atom());
        let world = self.fresh(Scalar::World.shape(), &mut vars)?;
        let result =
            if let Foreign::Store(_) = op { self.unit() } else { self.fresh(shape, &mut vars)? };
        self.emit(Operation::Foreign(op, atoms), vars).map(|()| (world, result))
    }

    /// Puts the threaded references that a root may use in its store, and gives the `World` after that.
    pub(super) fn enter_globals(&mut self, entry: CodeId, world: Value) -> Evaluated {
        let definitions = self.calls.globals_under(entry);
        for definition in &definitions {
            self.global(&self.code(*definition))?;
        }
        let mut resting = Vec::new();
        for (i, global) in self.globals.references.clone().into_iter().enumerate() {
            match global.rest {
                _ if !definitions.contains(&global.definition) => {}
                Some(_) => resting.push(i),
                None if self.program.foreign_exports.is_empty() => {
                    self.assign(Reference::global(i), global.initial)
                }
                None => {
                    let span = self.program.code(global.definition).span;
                    return Err(self.cannot_store(
                        global.element,
                        "a reference that lasts between exports",
                        span,
                    ));
                }
            }
        }
        self.take_up(&resting, world)
    }

    /// Moves these threaded references from their static variables to the store.
    pub(super) fn take_up(&mut self, resting: &[usize], mut world: Value) -> Evaluated {
        for &i in resting {
            let held;
            (world, held) = self.exchange(i, None, &world)?;
            let content =
                self.each_alternative(&held, false, &mut |this, one| match one.parts() {
                    [content] => Ok(content.clone()),
                    _ => Err(this.trap("an export was called while its state was in use".into())),
                })?;
            self.assign(Reference::global(i), content);
        }
        Ok(world)
    }

    /// Moves threaded references to their static variables before C runs, and says which. One whose
    /// content has been moved is left out, and is an error if `is_last`.
    pub(super) fn put_down(
        &mut self,
        mut world: Value,
        is_last: bool,
    ) -> Evaluated<(Value, Vec<usize>)> {
        let mut resting = Vec::new();
        for i in 0..self.globals.references.len() {
            let content = self.content_of(Reference::global(i));
            let Some(content) = content.filter(|_| self.globals.references[i].rest.is_some())
            else {
                continue;
            };
            let content = self.snapshot(&content)?;
            if self.shapes.summary(&content).moved.is_none() {
                world = self.exchange(i, Some(content), &world)?.0;
                resting.push(i);
            } else if is_last {
                return Err(self.left_empty(i).into());
            }
        }
        Ok((world, resting))
    }

    fn left_empty(&self, i: usize) -> Diagnostic {
        let definition = self.program.code(self.globals.references[i].definition);
        let name = definition.name.as_deref().unwrap_or_default();
        Diagnostic::rejected(format!(
            "the data in place in `{name}` is used up, and not written back"
        ))
        .label(self.site, "on some path through this")
        .label(definition.span, "declared here")
        .help("after `readIORef`, put the data back with `writeIORef` on every path")
    }

    fn exchange(
        &mut self,
        i: usize,
        content: Option<Value>,
        world: &Value,
    ) -> Evaluated<(Value, Value)> {
        let Threaded { element, rest: Some(id), .. } = self.globals.references[i] else {
            unreachable!("the program has exports")
        };
        let content = content.map(|content| self.evaluate_fields(content, element)).transpose()?;
        let (op, (_, new)) = (
            Foreign::Exchange(self.residual.statics[id].name.clone()),
            self.optional_of(element, content),
        );
        self.emit_on_static(op, id, (Value::int(0).atom(), Some(&new)), world)
    }
}
