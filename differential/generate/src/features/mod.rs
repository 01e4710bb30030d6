//! The optional parts of the language: what a generator may use, and what a case needs.

mod sugar;

use crate::binders::{binders, rename};
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Type, TypeForm};
use lozenge_spec::{Access, Base, CType, Holder, InPlace, IntOp, IntType, Kind, Prim};
use std::fmt;
use std::str::FromStr;

macro_rules! features {
    ($($variant:ident $name:literal $meaning:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature { $(#[doc = $meaning] $variant),* }

        impl Feature {
            pub const ALL: &[Feature] = &[$(Feature::$variant),*];

            pub fn name(self) -> &'static str {
                match self { $(Feature::$variant => $name),* }
            }
        }
    };
}

features! {
    Functions "functions" "Functions other than the program itself",
    Pairs "pairs" "Tuples of two, apart from what a read gives",
    Recursion "recursion" "`let rec`",
    Polymorphism "polymorphism" "`Λ`, `∀` and `@`",
    TypeFunctions "type-functions" "`type`, type-level `λ` and higher kinds",
    LinearValues "linear-values" "Linear things other than the `World` and a pair that holds it",
    Tuples "tuples" "Tuples of three or more",
    Sums "sums" "Labels and `case`",
    Mutual "mutual" "`let rec … and …`",
    Arithmetic "arithmetic" "`*`, and comparisons other than `==`",
    Division "division" "`#div`, `#mod`, `#quot` and `#rem`",
    Bits "bits" "Bit operations and shifts",
    Checked "checked" "Checked arithmetic",
    Widths "widths" "Integer types other than `Int`",
    Bytes "bytes" "`#readByte`, `#writeByte` and `#atEnd`",
    Errors "errors" "`#error`",
    Traps "traps" "Runs that end in a trap",
    Sugar "sugar" "Shadowing, unusual names, negative literals, inline annotations, inference, η, subkinding through arrows, and linear variables that are never used",
    Cells "cells" "`Dia`, `#Cell` and recursive types",
    Queues "queues" "`#Queue`",
    Arrays "arrays" "`#Array` and `#Table`",
    Pointers "pointers" "`#alloca`, reading and writing its memory, and exports",
    Foreign "foreign" "Calls of C and volatile access, which are events",
    Aligned "aligned" "`#alloca` with an alignment",
    RunTime "run-time" "Conformance cases for the stack, the pool and each operation of the IR. No generated program needs it.",
    Floats "floats" "`Float` and `Double`",
    Tables "tables" "`#table`",
    Libm "libm" "`#sin` and the other functions of the C library. No conformance case needs it.",
    FullArrays "full-arrays" "`#fullArray`",
    Window "window" "`#inputAt`",
    Statics "statics" "`#static`, `#load`, `#store` and `#exchange`",
    Process "process" "`#writeError` and `#exit`, which are events, and `#argument`",
    Addresses "addresses" "`#minusPtr` and `#address`",
    Arena "arena" "`#Shared`, `#Lazy`, `#Mutable` and `#once`. Haskell programs are compiled for an arena.",
    Messages "messages" "`#spell` and `#raise`",
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Features(u64);

impl Features {
    pub const NONE: Features = Features(0);
    /// Those before `foreign`, whose programs run only in the oracle or in a traced build. A back
    /// end may have been written without the later ones, so it gets those only by name.
    pub const ALL: Features = Features::first(Feature::Foreign as usize);
    pub const EVERY: Features = Features::first(Feature::ALL.len());
    /// What the paper's prototype has at its commit d4f5998: the features up to `linear-values`.
    pub const PAPER: Features = Features::first(Feature::Tuples as usize);
    /// Those that came after back ends could be written. `conform` leaves them out unless asked.
    pub const NEWER: Features =
        Features(Features::EVERY.0 & !Features::first(Feature::Aligned as usize).0);
    pub const IN_PLACE: Features = Features(
        1 << Feature::Cells as u32 | 1 << Feature::Queues as u32 | 1 << Feature::Arrays as u32,
    );

    /// That many of [`Feature::ALL`], to which features are only ever added at the end.
    pub const fn first(count: usize) -> Features {
        let count = if count < Feature::ALL.len() { count } else { Feature::ALL.len() };
        Features((1 << count) - 1)
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0 & (1 << feature as u32) != 0
    }

    pub fn set(&mut self, feature: Feature, on: bool) {
        self.0 = self.0 & !(1 << feature as u32) | u64::from(on) << feature as u32;
    }

    pub fn and(self, other: Features) -> Features {
        Features(self.0 | other.0)
    }

    pub fn without(self, other: Features) -> Features {
        Features(self.0 & !other.0)
    }

    pub fn shared_with(self, other: Features) -> Features {
        Features(self.0 & other.0)
    }

    /// These, and what they cannot do without.
    pub fn with_needs(mut self) -> Features {
        for (feature, needed) in Feature::NEEDS.into_iter().rev() {
            self.add(needed, self.has(feature));
        }
        self
    }

    pub fn includes(self, other: Features) -> bool {
        other.0 & !self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Feature> {
        Feature::ALL.iter().copied().filter(move |feature| self.has(*feature))
    }

    /// The features that show in a program's tree. That leaves out `traps`, and spellings.
    pub fn of(program: &Expr) -> Features {
        let mut found = Features::written_in(program);
        if !found.has(Feature::Sugar) {
            found.set(
                Feature::Sugar,
                has_unusual_names(program) || sugar::is_in_types(program, found),
            );
        }
        found
    }

    /// As [`Self::of`], without the kinds of `sugar` that take time to find.
    #[doc(hidden)]
    pub fn written_in(program: &Expr) -> Features {
        let mut found = Features::NONE;
        for (i, expr) in program.descendants().into_iter().enumerate() {
            found.add_expr(expr, i == 0);
            // With each type, the parameter of the `λ` that it is in. That may stand for `World`.
            let mut types: Vec<_> = expr.types().into_iter().map(|ty| (ty, "World")).collect();
            while let Some((ty, mut parameter)) = types.pop() {
                found.add_type(ty, parameter);
                if let TypeForm::Lambda(name, ..) = &*ty.form {
                    parameter = &name.text;
                }
                types.extend(ty.parts().into_iter().map(|part| (part, parameter)));
            }
        }
        found
    }

    fn add(&mut self, feature: Feature, if_so: bool) {
        self.set(feature, if_so || self.has(feature));
    }

    fn add_expr(&mut self, expr: &Expr, is_program: bool) {
        use Feature::*;
        self.add(Sugar, needs_a_type_passed_down(expr));
        match &*expr.form {
            Form::Int(int) => {
                self.add(Widths, int.ty() != IntType::I64);
                self.add(Sugar, int.value() < 0);
            }
            Form::Float(float) => {
                self.add(Floats, true);
                self.add(Sugar, float.is_negative());
            }
            Form::Table(items) => {
                self.add(Tables, true);
                self.add(Floats, matches!(items.element(), Base::Float(_)));
            }
            Form::Lambda(_, annotation, _) => {
                self.add(Functions, !is_program);
                self.add(Sugar, annotation.is_some());
            }
            Form::TypeLambda(_, kind, _) => {
                self.add(Polymorphism, true);
                self.add(Sugar, kind.is_some());
            }
            Form::Tuple(fields) => self.add(if fields.len() == 2 { Pairs } else { Tuples }, true),
            Form::Inject(..) | Form::Case(..) => self.add(Sums, true),
            Form::Prim(prim, _) => Feature::of(*prim).into_iter().for_each(|f| self.add(f, true)),
            Form::InPlace(op, _) => self.add(Feature::of_in_place(*op), true),
            Form::Foreign(op, operands) => {
                use lozenge_spec::Foreign as Op;
                let own = match op {
                    Op::Static { .. } | Op::Load(_) | Op::Store(_) | Op::Exchange(_) => Statics,
                    Op::WriteError | Op::Exit | Op::Argument => Process,
                    Op::MinusPtr | Op::Address(_) => Addresses,
                    Op::Spell | Op::Raise => Messages,
                    _ => Pointers,
                };
                self.add(own, true);
                self.add(Floats, passes_floats(op));
                // With no operand after it, the second number was meant as one.
                self.add(Aligned, matches!(op, Op::AllocaAligned { .. }) && !operands.is_empty());
                self.add(
                    Foreign,
                    match op {
                        Op::Peek(access) | Op::Poke(access) => access.is_volatile,
                        _ => matches!(op, Op::Call(_) | Op::CallPure(_) | Op::Address(_)),
                    },
                );
            }
            Form::Error(_) => self.add(Errors, true),
            Form::Annotated(..) => self.add(Sugar, true),
            Form::Block(decls, _) => decls.iter().for_each(|decl| match decl {
                Decl::Rec(group) => {
                    self.add(Recursion, true);
                    self.add(Mutual, group.len() > 1);
                }
                Decl::Type { kind, .. } => {
                    self.add(TypeFunctions, true);
                    self.add(Sugar, kind.is_none());
                }
                Decl::Let { .. } => {}
            }),
            _ => {}
        }
    }

    fn add_type(&mut self, ty: &Type, parameter: &str) {
        use Feature::*;
        let is_world = |ty: &Type| matches!(&*ty.form, TypeForm::Name(name) if ["World", parameter].contains(&&**name));
        match &*ty.form {
            TypeForm::Name(name) => {
                self.add(Cells, &**name == "Dia");
                self.add(Floats, matches!(Base::from_name(name), Some(Base::Float(_))));
                self.add(
                    Widths,
                    matches!(Base::from_name(name), Some(Base::Int(_))) && &**name != "Int",
                );
            }
            TypeForm::Arrow(mult, from, _) => {
                self.add(LinearValues, *mult == Mult::One && !is_world(from))
            }
            TypeForm::Product(fields) => {
                self.add(if fields.len() == 2 { Pairs } else { Tuples }, true);
                self.add(
                    LinearValues,
                    fields.iter().any(|(m, ty)| *m == Mult::One && !is_world(ty)),
                );
            }
            TypeForm::Held(Holder::Cell, ..) | TypeForm::Rec(..) => self.add(Cells, true),
            TypeForm::Held(Holder::Queue, ..) => self.add(Queues, true),
            TypeForm::Held(Holder::Shared | Holder::Lazy | Holder::Mutable, ..) => {
                self.add(Arena, true)
            }
            TypeForm::Held(..) => self.add(Arrays, true),
            TypeForm::Sum(_) => self.add(Sums, true),
            TypeForm::Forall(_, kind, _) => {
                self.add(Polymorphism, true);
                self.add(TypeFunctions, matches!(kind, Kind::Arrow(_)));
            }
            TypeForm::Lambda(_, kind, _) => {
                self.add(TypeFunctions, true);
                self.add(Sugar, kind.is_some());
            }
            TypeForm::Apply(..) => self.add(TypeFunctions, true),
        }
    }
}

fn passes_floats(op: &lozenge_spec::Foreign) -> bool {
    use lozenge_spec::Foreign::*;
    let is_float = |ty: &CType| matches!(ty, CType::Float(_));
    match op {
        Call(c) | CallPure(c) | Export(c) => c.parameters.iter().chain(&c.result).any(is_float),
        Peek(Access { ty, .. }) | Poke(Access { ty, .. }) | SizeOf(ty) => is_float(ty),
        _ => false,
    }
}

/// Whether it has a `λ`, a `Λ` or a tuple that no annotation is directly over.
fn needs_a_type_passed_down(expr: &Expr) -> bool {
    let is_bare = |expr: &Expr| {
        matches!(*expr.form, Form::Lambda(..) | Form::TypeLambda(..) | Form::Tuple(_))
    };
    let is_inferred =
        |decl: &Decl| matches!(decl, Decl::Let { annotation: None, value, .. } if is_bare(value));
    match &*expr.form {
        Form::If(_, yes, no) => is_bare(yes) || is_bare(no),
        Form::Block(decls, body) => is_bare(body) || decls.iter().any(is_inferred),
        _ => false,
    }
}

/// Whether a variable shadows another, or has more than ASCII letters and digits in its name.
fn has_unusual_names(program: &Expr) -> bool {
    let mut copy = program.clone();
    let mut is_unusual = binders(&mut copy).iter().any(|binder| binder.shadows);
    rename(&mut copy, |_, name| {
        is_unusual |= !name.chars().all(|c| c.is_ascii_alphanumeric());
        name.clone()
    });
    is_unusual
}

impl Feature {
    /// Each feature that cannot do without another.
    pub(crate) const NEEDS: [(Feature, Feature); 35] = {
        use Feature::*;
        [
            (Recursion, Functions),
            (Mutual, Recursion),
            (Polymorphism, Functions),
            (Bytes, Widths),
            (LinearValues, Functions),
            (Errors, Traps),
            (Messages, Traps),
            (Messages, Widths),
            (Cells, Pairs),
            (Cells, Recursion),
            (Cells, TypeFunctions),
            (Cells, LinearValues),
            (Cells, Sums),
            (Queues, Cells),
            (Arrays, Pairs),
            (Arrays, Recursion),
            (Arrays, LinearValues),
            (Pointers, Functions),
            (Pointers, Pairs),
            (Pointers, Widths),
            (Pointers, Division),
            (Foreign, Pointers),
            (Aligned, Pointers),
            (Floats, Widths),
            (Tables, Arrays),
            (Tables, Widths),
            (Libm, Floats),
            (FullArrays, Arrays),
            (Statics, Functions),
            (Statics, Pairs),
            (Statics, Sugar),
            (Statics, LinearValues),
            (Process, Widths),
            (Addresses, Pointers),
            (Arena, Cells),
        ]
    };

    pub fn of_in_place(op: InPlace) -> Feature {
        use InPlace::*;
        match op {
            NewDia | FreeDia | Put | Take | Fold | Unfold => Feature::Cells,
            EmptyQueue | Cons | Snoc | Append | Dequeue => Feature::Queues,
            NewArray | Push | Length | Get | Set | Freeze | At => Feature::Arrays,
            FullArray => Feature::FullArrays,
            Share | Open | Ready | Suspend | Force | ValueOr | Once => Feature::Arena,
            NewMutable | Size | Read | Write | Copy | Same => Feature::Arena,
        }
    }

    /// The feature that a primitive belongs to, unless every program may use it.
    pub fn of(prim: Prim) -> Option<Feature> {
        use IntOp::*;
        Some(match prim {
            Prim::Int(Add | Sub | Eq) | Prim::ReadInt | Prim::PrintInt => return None,
            Prim::Int(Mul | Ne | Lt | Le | Gt | Ge) => Feature::Arithmetic,
            Prim::Int(Div | Mod | Quot | Rem) => Feature::Division,
            Prim::Int(And | Or | Xor | Shl | Shr) | Prim::Complement => Feature::Bits,
            Prim::Int(AddChecked | SubChecked | MulChecked) => Feature::Checked,
            Prim::Convert(_) => Feature::Widths,
            Prim::ReadByte | Prim::WriteByte | Prim::AtEnd => Feature::Bytes,
            Prim::InputAt => Feature::Window,
            Prim::Libm(_) => Feature::Libm,
            Prim::Float(_) | Prim::ToFloat(_) | Prim::Truncate(_) => Feature::Floats,
            Prim::ToBits(_) | Prim::FromBits(_) => Feature::Floats,
        })
    }
}

/// Names with commas between. `all` and `paper` are sets, and `-name` takes one away: from `all`,
/// if the list starts that way. Any from `cells` on that needs it goes too, or it would bring it back.
impl FromStr for Features {
    type Err = String;

    fn from_str(list: &str) -> Result<Features, String> {
        let mut features =
            if list.trim().starts_with('-') { Features::ALL } else { Features::NONE };
        for item in list.split(',').map(str::trim) {
            let name = item.trim_start_matches('-');
            let named = match Feature::ALL.iter().find(|feature| feature.name() == name) {
                Some(feature) => Features(1 << *feature as u32),
                None if name == "all" => Features::ALL,
                None if name == "paper" => Features::PAPER,
                None if name == "none" => Features::NONE,
                None => {
                    let known: Vec<_> = Feature::ALL.iter().map(|feature| feature.name()).collect();
                    let known = known.join(", ");
                    return Err(format!("unknown feature `{name}`: use all, paper, none, {known}"));
                }
            };
            features.0 = if name == item { features.0 | named.0 } else { features.0 & !named.0 };
            for &feature in Feature::ALL[Feature::Cells as usize..].iter().filter(|_| name != item)
            {
                let needs = Features(1 << feature as u32).with_needs();
                features.set(
                    feature,
                    features.has(feature) && needs.shared_with(named) == Features::NONE,
                );
            }
        }
        Ok(features)
    }
}

impl fmt::Display for Features {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Features::ALL => f.write_str("all"),
            Features::PAPER => f.write_str("paper"),
            Features::NONE => f.write_str("none"),
            _ => f.write_str(&self.iter().map(Feature::name).collect::<Vec<_>>().join(",")),
        }
    }
}

impl From<Features> for String {
    fn from(features: Features) -> String {
        features.to_string()
    }
}

impl TryFrom<String> for Features {
    type Error = String;

    fn try_from(list: String) -> Result<Features, String> {
        list.parse()
    }
}
