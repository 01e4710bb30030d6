//! The primitives of `spec/arena.md`. Suspensions and mutable arrays are addresses in a store, from
//! which nothing is ever removed.

use crate::{Halt, MAX_NODES, Machine, STUCK};
use lozenge_spec::normal::NormalId;
use lozenge_spec::term::Stored::{Address, Ready, Shared, Updating};
use lozenge_spec::term::{Form, Stored, Term};
use lozenge_spec::{InPlace, Resource, Trap};
use std::collections::BTreeMap;

enum Entry {
    Waiting(Term),
    Running,
    Done(Term),
    Elements(Vec<Term>),
}

#[derive(Default)]
pub struct Store {
    entries: Vec<Entry>,
    /// The address of each `#once` that has been reached, by its number.
    onces: BTreeMap<u32, usize>,
    /// Of all the mutable arrays.
    elements: usize,
}

impl Store {
    fn add(&mut self, entry: Entry) -> Result<usize, Halt> {
        self.entries.push(entry);
        self.reserve(1).map(|()| self.entries.len() - 1)
    }

    fn reserve(&mut self, count: usize) -> Result<(), Halt> {
        self.elements = self.elements.saturating_add(count);
        if self.elements > MAX_NODES { Err(Resource::Memory.into()) } else { Ok(()) }
    }

    fn elements(&mut self, address: usize) -> Result<&mut Vec<Term>, Halt> {
        if let Entry::Elements(all) = &mut self.entries[address] { Ok(all) } else { Err(STUCK) }
    }

    fn element(&mut self, address: usize, index: &Term) -> Result<&mut Term, Halt> {
        let position = position(index)?;
        Ok(self.elements(address)?.get_mut(position).ok_or(Trap::OutOfBounds)?)
    }
}

fn stored(value: Stored) -> Term {
    Term::new(Form::Stored(value))
}

fn apply(function: &Term, argument: Term) -> Term {
    Term::new(Form::Apply([function.clone(), argument]))
}

fn position(number: &Term) -> Result<usize, Halt> {
    let Form::Int(number) = number.form() else { return Err(STUCK) };
    Ok(usize::try_from(number.value()).or(Err(Trap::OutOfBounds))?)
}

impl Machine<'_> {
    /// The table of E-Arena. `number` tells one `#once` from another.
    pub(crate) fn arena(
        &mut self,
        op: InPlace,
        (ty, number): (NormalId, u32),
        values: &[Term],
    ) -> Result<Term, Halt> {
        let store = &mut self.store;
        let first = if let Form::Stored(value) = values[0].form() { Some(value) } else { None };
        let updating = |address, value| {
            let operands = [stored(Updating(address)), value].into();
            Term::new(Form::InPlace { op: InPlace::Force, result: ty, capacity: 0, operands })
        };
        let black_hole = || Halt::from(Trap::Error("<<loop>>".into()));
        Ok(match (op, first, values) {
            (InPlace::Share, _, [value]) => stored(Shared(value.clone())),
            (InPlace::Open, Some(Shared(value)), _) => value.clone(),
            (InPlace::Ready, _, [value]) => stored(Ready(value.clone())),
            (InPlace::Suspend, _, [state]) => {
                stored(Address(store.add(Entry::Waiting(state.clone()))?))
            }
            (InPlace::Force | InPlace::ValueOr, Some(Ready(value)), _) => value.clone(),
            (InPlace::Force, Some(&Address(address)), [_, run]) => match &store.entries[address] {
                Entry::Done(value) => value.clone(),
                Entry::Waiting(state) => {
                    let call = apply(run, state.clone());
                    store.entries[address] = Entry::Running;
                    updating(address, call)
                }
                _ => return Err(black_hole()),
            },
            (InPlace::Force, Some(&Updating(address)), [_, value]) => {
                store.entries[address] = Entry::Done(value.clone());
                value.clone()
            }
            (InPlace::ValueOr, Some(&Address(address)), [lazy, otherwise]) => {
                match &store.entries[address] {
                    Entry::Done(value) => value.clone(),
                    _ => apply(otherwise, lazy.clone()),
                }
            }
            (InPlace::Once, _, [run]) => {
                match store.onces.get(&number).map(|at| &store.entries[*at]) {
                    Some(Entry::Done(value)) => value.clone(),
                    Some(_) => return Err(black_hole()),
                    None => {
                        let address = store.add(Entry::Running)?;
                        store.onces.insert(number, address);
                        updating(address, apply(run, Term::new(Form::Unit)))
                    }
                }
            }
            (InPlace::NewMutable, _, [size, element]) => {
                let size = position(size)?;
                store.reserve(size)?;
                stored(Address(store.add(Entry::Elements(vec![element.clone(); size]))?))
            }
            (InPlace::Size, Some(&Address(address)), _) => {
                Term::new(Form::Int((store.elements(address)?.len() as i64).into()))
            }
            (InPlace::Read, Some(&Address(address)), [_, index]) => {
                store.element(address, index)?.clone()
            }
            (InPlace::Write, Some(&Address(address)), [_, index, element]) => {
                *store.element(address, index)? = element.clone();
                Term::new(Form::Unit)
            }
            (InPlace::Copy, Some(&Address(address)), _) => {
                let elements = store.elements(address)?.clone();
                store.reserve(elements.len())?;
                stored(Address(store.add(Entry::Elements(elements))?))
            }
            (InPlace::Same, Some(Address(own)), [_, other]) => Term::new(Form::Bool(
                matches!(other.form(), Form::Stored(Address(it)) if it == own),
            )),
            _ => return Err(STUCK),
        })
    }
}
