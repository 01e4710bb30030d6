//! The types and constructors of the library that the specialiser must recognise.

use lozenge_haskell::Program;
use lozenge_haskell::entities::{ConId, TyCon};

pub struct Library {
    pub nil: ConId,
    pub cons: ConId,
    /// The third constructor of a list, which holds a producer: see `prelude/base/producers.hs`.
    pub lazy: ConId,
    /// The producer of `++`.
    pub append: ConId,
    pub truth: ConId,
    pub list: TyCon,
    pub boolean: TyCon,
    /// What a consumer gives for one element: go on, or stop.
    pub step: TyCon,
    pub unit: TyCon,
    pub dia: TyCon,
    pub queue: TyCon,
    /// The elements of an immutable array.
    pub sealed: TyCon,
}

impl Library {
    pub fn of(program: &Program) -> Library {
        let (con, ty) = (|name| program.base_constructor(name), |name| program.base_type(name));
        Library {
            nil: con("[]"),
            cons: con(":"),
            lazy: con("Lazy"),
            append: con("Append"),
            truth: con("True"),
            list: program.constructors[con("[]")].owner,
            boolean: ty("Bool"),
            step: ty("Step"),
            unit: ty("()"),
            dia: ty("Dia"),
            queue: ty("Queue"),
            sealed: ty("Sealed"),
        }
    }
}
