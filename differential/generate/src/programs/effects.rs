//! Code that holds the `World`. It is given an expression for it, and uses that exactly once.

use super::Generator;
use super::build::{apply, prim, var};
use super::scope::Slot;
use super::ty::{BOOL, INT, Ty, WORLD};
use super::write::label;
use crate::Feature::*;
use lozenge_spec::syntax::{Arm, Expr, Form, Mult, Pattern};
use lozenge_spec::{Base, IntType, Order, Prim};

/// Adds declarations to the current block, and gives the `World` after them.
pub(super) type Statement<G> = fn(&mut G, Expr) -> Expr;

impl Generator<'_, '_> {
    pub(super) fn program(&mut self, size: usize) -> Expr {
        /// Fuel buys a few expressions a unit, as types and unused variables add their own.
        const EXPRESSIONS_PER_TEN_FUEL: usize = 46;
        /// A large program is a run of parts of this size, so that it grows long and not deep.
        const PART: usize = 60;
        self.scoped(&Ty::action(WORLD), |generator| {
            generator.declare_statics();
            if generator.has(Pointers)
                && !generator.has_owned_values()
                && generator.choices.chance(20)
            {
                generator.export();
            }
            let start = generator.fresh("w");
            let body = generator.scoped(&WORLD, |generator| {
                let mut world = var(&start);
                for _ in 0..generator.choices.between(1, 2) {
                    world = generator.read(Prim::ReadInt, INT, world);
                }
                if generator.is_linked {
                    world = generator.foreign_call(&[], world);
                }
                if generator.has(Recursion) && generator.choices.one_in(400) {
                    world = generator.flood(world);
                }
                if generator.may_have_a_machine() {
                    match generator.choices.percentile() {
                        0..12 => world = generator.machine(world),
                        12..30 => world = generator.counter(world),
                        _ => {}
                    }
                }
                world = generator.idioms(world);
                let needs = [Sugar, Functions, Recursion, TypeFunctions, Errors];
                if generator.has_all(&needs) && generator.choices.chance(2) {
                    generator.unsaturated_call();
                }
                let needs = [Sugar, Polymorphism, TypeFunctions];
                if generator.has_all(&needs) && generator.choices.chance(3) {
                    generator.type_equation();
                }
                generator.first_float_and_table();
                let mut fuel = (10 * size).div_ceil(EXPRESSIONS_PER_TEN_FUEL);
                if generator.has_owned_values() {
                    world = generator.declare_in_place_types(world);
                    world = generator.in_place_statement(world);
                    fuel = fuel.saturating_sub(generator.with(Cells, 12)).max(1);
                }
                while fuel > 0 {
                    generator.fuel = fuel.min(PART);
                    fuel -= generator.fuel;
                    world = generator.statements(world, 0);
                    world = generator.show_unused(world);
                }
                world = generator.trap_after_an_import(world);
                generator.edge_trap(world)
            });
            Form::Lambda(start, None, body).into()
        })
    }

    /// `λ w. …`, using the variables of the current scope too.
    pub(super) fn action(&mut self, carrier: &Ty) -> Expr {
        let world = self.fresh("w");
        let body =
            self.scoped(carrier, |generator| generator.effects_using_outer(carrier, var(&world)));
        let annotation =
            (self.has(Sugar) && self.choices.chance(20)).then(|| (Mult::One, self.spell(&WORLD)));
        Form::Lambda(world, annotation, body).into()
    }

    /// As [`Self::effects`], also showing what the scope around this one has not used.
    pub(super) fn effects_using_outer(&mut self, carrier: &Ty, world: Expr) -> Expr {
        let mut world = self.statements(world, self.fuel / 3);
        let outer = self.scopes.len() - 2;
        for position in 0..self.scopes[outer].variables.len() {
            if self.scopes[outer].variables[position].uses == 0 {
                world = self.share(0, |generator| generator.show((outer, position), world));
            }
        }
        self.effects(carrier, world)
    }

    /// A value of type `carrier` that holds `world`, after some effects.
    pub(super) fn effects(&mut self, carrier: &Ty, world: Expr) -> Expr {
        let world = self.statements(world, self.fuel / 2);
        if self.fuel > 2 && self.choices.chance(45) {
            let world = self.named(world);
            return self.conditional(carrier, |generator, carrier| {
                generator.effects(carrier, world.clone())
            });
        }
        let world = self.show_unused(world);
        self.pack(carrier, world)
    }

    /// The step of a loop: effects, and a call of `callee` that is most often the last thing.
    pub(super) fn looping_effects(&mut self, carrier: &Ty, world: Expr, callee: Slot) -> Expr {
        let (scope, _) = callee;
        self.scopes[scope].variables.iter_mut().for_each(|member| member.uses += 1);
        self.scoped(carrier, |generator| {
            let world = generator.statements(world, generator.fuel / 3);
            let world = generator.show_unused(world);
            let (call, _) = generator.run(callee, world);
            if generator.choices.chance(70) {
                return call;
            }
            let world = generator.unpack(call, carrier);
            generator.effects(carrier, world)
        })
    }

    fn statements(&mut self, mut world: Expr, reserve: usize) -> Expr {
        while self.fuel > reserve {
            self.spend(1);
            let roomy = usize::from(self.fuel > 4);
            let monads = self.with(Polymorphism, self.with(TypeFunctions, self.with(Pairs, roomy)));
            let table: [(usize, Statement<Self>); 13] = [
                (14, Self::print),
                (2, |g, world| g.read(Prim::ReadInt, INT, world)),
                (self.with(Bytes, 2), Self::bytes),
                (roomy * 6, Self::definition),
                (roomy * 5, Self::nested),
                (3, Self::known_action),
                (roomy * self.with(Functions, 3), Self::new_action),
                (roomy * self.with(Recursion, 3), Self::new_loop),
                (monads * 2, Self::monadic_statement),
                (roomy * 2 * usize::from(self.has_owned_values()), Self::in_place_statement),
                (8 * self.declared.tables.len().min(1), Self::table_statement),
                (roomy * (self.with(Pointers, 4) + self.with(Foreign, 8)), Self::foreign_statement),
                (self.state_weight(), Self::state_statement),
            ];
            let statement = self.choices.weighted(&table);
            let percent = self.choices.pick(&[100, 50, 80]);
            world = self.share(percent, |generator| statement(generator, world));
        }
        world
    }

    /// A variable for the `World`, so that later declarations come after its effects.
    pub(super) fn named(&mut self, world: Expr) -> Expr {
        if matches!(*world.form, Form::Var(_)) {
            return world;
        }
        let name = self.fresh("w");
        let used = var(&name);
        self.push_let(Mult::One, vec![name], world, &WORLD);
        used
    }

    fn emit(&mut self, write: Prim, value: Expr, ty: &Ty, world: Expr) -> Expr {
        let written = prim(write, [self.inferable(value, ty), world]);
        if self.choices.chance(15) { written } else { self.named(written) }
    }

    pub(super) fn print(&mut self, world: Expr) -> Expr {
        let ty = Ty::int(self.int_type());
        let value = self.expr(&ty);
        self.emit(Prim::PrintInt, value, &ty, world)
    }

    pub(super) fn read(&mut self, read: Prim, ty: Ty, world: Expr) -> Expr {
        self.answered(prim(read, [world]), ty)
    }

    /// Takes the `World` from an effect that pairs it with a `ty`.
    pub(super) fn answered(&mut self, effect: Expr, ty: Ty) -> Expr {
        let (next, value) = (self.fresh("w"), self.bind(&ty));
        let used = var(&next);
        self.push_let(Mult::One, vec![next, value], effect, &ty.with_world());
        used
    }

    fn bytes(&mut self, world: Expr) -> Expr {
        let byte = Ty::int(IntType::U8);
        match self.choices.below(3) {
            0 => self.read(Prim::ReadByte, byte, world),
            1 => self.read(Prim::AtEnd, BOOL, world),
            _ => {
                let value = self.expr(&byte);
                self.emit(Prim::WriteByte, value, &byte, world)
            }
        }
    }

    fn definition(&mut self, world: Expr) -> Expr {
        let ty = self.any_type(Order::Higher, 2);
        let value =
            self.share(60, |generator| generator.scoped(&ty, |generator| generator.expr(&ty)));
        let slot = self.define(value, &ty);
        let world = self.share(50, |generator| generator.show(slot, world));
        if self.choices.chance(50) { self.show(slot, world) } else { world }
    }

    /// Effects in a block of their own, whose result outlives it.
    fn nested(&mut self, world: Expr) -> Expr {
        let carrier = self.carrier_type(Order::Higher, 1);
        let world = self.named(world);
        let made =
            self.share(75, |generator| generator.scoped(&carrier, |g| g.effects(&carrier, world)));
        self.unpack(made, &carrier)
    }

    fn known_action(&mut self, world: Expr) -> Expr {
        match self.find(|_, found| found.is_action()) {
            Some(slot) => self.show(slot, world),
            None => self.print(world),
        }
    }

    fn new_action(&mut self, world: Expr) -> Expr {
        let carrier = self.carrier_type(Order::Higher, 1);
        let ty = self.any_type(Order::Higher, 1).to(Ty::action(carrier));
        let slot = self.hoist(&ty, 65);
        let world = self.share(50, |generator| generator.show(slot, world));
        self.show(slot, world)
    }

    fn new_loop(&mut self, world: Expr) -> Expr {
        let carrier = self.carrier_type(Order::Data, 1);
        let slot = self.recursion(&Ty::action(carrier));
        self.show(slot, world)
    }

    pub(super) fn show_unused(&mut self, mut world: Expr) -> Expr {
        while let Some(slot) = self.unused(|_, _| true) {
            world = self.share(0, |generator| generator.show(slot, world));
        }
        world
    }

    /// Lets the output depend on a variable, if it can.
    pub(super) fn show(&mut self, slot @ (scope, position): Slot, world: Expr) -> Expr {
        let ty = self.scopes[scope].variables[position].ty.clone();
        if ty.is_action() {
            let (call, carrier) = self.run(slot, world);
            return self.unpack(call, &carrier);
        }
        let (value, _) = self.take(slot);
        match &ty {
            Ty::Base(Base::Int(_)) => self.emit(Prim::PrintInt, value, &ty, world),
            Ty::Product(fields) => {
                let names = fields.iter().map(|(_, field)| self.bind(field)).collect();
                self.push_let(Mult::Many, names, value, &ty);
                world
            }
            Ty::Sum(alternatives) => {
                let world = self.named(world);
                let case =
                    self.case(value, alternatives, &WORLD, |g, _| g.effects(&WORLD, world.clone()));
                self.named(case)
            }
            _ if self.is_observable(&ty) => {
                let seen = self.eliminate(value, &ty, &INT);
                self.emit(Prim::PrintInt, seen, &INT, world)
            }
            _ => world,
        }
    }

    /// Calls an action with all its arguments, and gives the type of the call.
    fn run(&mut self, action: Slot, world: Expr) -> (Expr, Ty) {
        let (mut call, mut ty) = self.take(action);
        loop {
            (call, ty) = match &ty {
                Ty::Arrow(_, from, to) if **from == WORLD => {
                    return (apply(call, world), to.as_ref().clone());
                }
                Ty::Arrow(_, from, to) => (self.call(call, from), to.as_ref().clone()),
                Ty::Forall(var, body) => self.instance(call, *var, body, &INT),
                _ => unreachable!("an action takes the `World` in the end"),
            };
        }
    }

    fn pack(&mut self, carrier: &Ty, world: Expr) -> Expr {
        match carrier {
            Ty::Product(fields) => {
                let mut world = Some(world);
                let fields =
                    fields.iter().map(|(_, field)| match world.take_if(|_| field.is_carrier()) {
                        Some(world) => self.pack(field, world),
                        None => self.share(70, |generator| generator.expr(field)),
                    });
                Form::Tuple(fields.collect()).into()
            }
            Ty::Sum(alternatives) => {
                let position = self.choices.below(alternatives.len());
                Form::Inject(label(position), Some(self.pack(&alternatives[position].1, world)))
                    .into()
            }
            // A linear closure.
            Ty::Arrow(_, from, to) => {
                let mut name = None;
                let body = self.scoped(to, |generator| {
                    name = Some(generator.bind(from));
                    generator.effects(to, world)
                });
                Form::Lambda(name.expect("it was bound"), None, body).into()
            }
            _ => world,
        }
    }

    /// Takes the `World` out of `value`, and brings whatever else it holds into scope.
    pub(super) fn unpack(&mut self, value: Expr, carrier: &Ty) -> Expr {
        match carrier {
            Ty::Product(fields) => {
                let inner = self.fresh("w");
                let name = |(_, field): &(Mult, Ty)| {
                    if field.is_carrier() { inner.clone() } else { self.bind(field) }
                };
                let names = fields.iter().map(name).collect();
                self.push_let(Mult::One, names, value, carrier);
                let held =
                    fields.iter().find(|(_, field)| field.is_carrier()).expect("it is a carrier");
                self.unpack(var(&inner), &held.1)
            }
            Ty::Sum(alternatives) => {
                let value = self.inferable(value, carrier);
                let arms = alternatives.iter().enumerate().map(|(i, (_, payload))| {
                    let name = self.fresh("w");
                    let body = self.scoped(&WORLD, |generator| {
                        let world = generator.unpack(var(&name), payload);
                        generator.share(40, |generator| generator.effects(&WORLD, world))
                    });
                    Arm { pattern: Pattern::Label(label(i), Some(name)), body }
                });
                let case = Form::Case(Mult::One, value, arms.collect()).into();
                self.named(case)
            }
            Ty::Arrow(_, from, to) => {
                let closure = self.fresh("k");
                let used = var(&closure);
                self.push_let(Mult::One, vec![closure], value, carrier);
                let call = self.call(used, from);
                self.unpack(call, to)
            }
            _ => self.named(value),
        }
    }
}
