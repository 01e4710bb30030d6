//! Random IR that is valid by construction and always ends.
//!
//! The partial evaluator leaves only some shapes of code, and folds most constants itself. These
//! programs give the optimiser the others: any graph of blocks, long rows of parameters, and
//! arithmetic at the bounds that it reasons about. Their own run in the IR's interpreter is the
//! reference. That shares its arithmetic with constant folding, so only their C checks the arithmetic.

mod arrays;
mod body;
mod calls;
mod graph;
mod loops;
mod probes;
mod values;

use crate::theme::Theme;
use crate::{Choices, Feature, Features, Settings, bytes_of};
use arbitrary::Unstructured;
use body::Body;
use calls::Signature;
use lozenge_ir::{self as ir, Element, Scalar};
use lozenge_spec::IntType;
use std::io::Write;

const INT: Scalar = Scalar::Int(IntType::I64);
/// The numbers in an input. A program that reads more traps, as it should.
const NUMBERS: usize = 96;

#[derive(Clone, Debug)]
pub struct GeneratedIr {
    pub program: ir::Program,
    pub input: Vec<u8>,
}

/// What holds for the whole of one program.
#[derive(Clone, Copy)]
struct Style {
    theme: Theme,
    /// The integer type beside the theme's.
    other: IntType,
    /// The one type of array, if it has any.
    array: Option<Scalar>,
    /// How often, in a hundred, an operation that can trap is left to.
    recklessness: usize,
}

impl GeneratedIr {
    /// No program takes more steps of the IR's interpreter than this.
    pub const FUEL: u64 = 200_000;

    /// Whether these settings allow all that such a program may use, and ask for nothing that it may lack.
    pub fn suits(settings: Settings) -> bool {
        use Feature::*;
        let used =
            [Recursion, Mutual, Arithmetic, Division, Bits, Checked, Widths, Bytes, Errors, Traps];
        settings.always == Features::NONE && used.into_iter().all(|one| settings.features.has(one))
    }

    pub fn from_seed(seed: u64, settings: Settings) -> GeneratedIr {
        let bytes = bytes_of(seed, 2048 + 48 * settings.size.min(Settings::LARGEST));
        GeneratedIr::new(&mut Unstructured::new(&bytes), settings)
    }

    /// Any bytes will do. Fewer make a smaller program.
    pub fn new(bytes: &mut Unstructured, settings: Settings) -> GeneratedIr {
        let mut choices = Choices(bytes);
        let style = Style::choose(&mut choices, settings.features);
        let input = style.input(choices.bits());
        let groups =
            choices.between(1, 2 * settings.size.min(Settings::LARGEST).div_ceil(110).max(1));
        // A function calls its own group and those that were made before it.
        let (mut signatures, mut functions) = (Vec::new(), Vec::new());
        for _ in 0..groups {
            let first = signatures.len();
            signatures.extend(Signature::group(&mut choices, style));
            let mut dearest = 0;
            for own in first..signatures.len() {
                let body = Body::new(&mut choices, style, &mut signatures, first);
                let (function, cost) = body.define(own);
                functions.push(function);
                dearest = cost.max(dearest);
            }
            signatures[first..].iter_mut().for_each(|signature| signature.settle(dearest));
        }
        let callable = signatures.len();
        functions.insert(0, Body::new(&mut choices, style, &mut signatures, callable).main());
        let mut program = ir::Program {
            functions,
            records: Vec::new(),
            cells: 0,
            prototypes: Vec::new(),
            is_library: false,
            is_traced: false,
        };
        program.tidy();
        if choices.chance(60) {
            probes::add(&mut program, &input, &mut choices);
            program.tidy();
        }
        GeneratedIr { program, input }
    }
}

impl Style {
    fn choose(choices: &mut Choices, features: Features) -> Style {
        let theme = Theme::choose(choices, true);
        let other = if choices.chance(40) { IntType::I64 } else { choices.pick(&IntType::ALL) };
        let array = (features.has(Feature::Arrays) && choices.chance(25))
            .then(|| Scalar::Array(Element::Int(theme.ty), choices.pick(&[3, 4, 7, 8, 33])));
        Style { theme, other, array, recklessness: choices.pick(&[0, 0, 8, 30]) }
    }

    fn int_type(self, choices: &mut Choices) -> IntType {
        if choices.chance(20) { self.other } else { self.theme.ty }
    }

    fn any_type(self, choices: &mut Choices) -> Scalar {
        match (choices.percentile(), self.array) {
            (0..8, _) => Scalar::Bool,
            (8..30, Some(array)) => array,
            _ => Scalar::Int(self.int_type(choices)),
        }
    }

    fn input(self, seed: u64) -> Vec<u8> {
        let bytes = bytes_of(seed, 16 * NUMBERS);
        let mut bytes = Unstructured::new(&bytes);
        let (mut choices, mut input) = (Choices(&mut bytes), Vec::new());
        for _ in 0..NUMBERS {
            let ty = self.int_type(&mut choices);
            let number = match choices.percentile() {
                0..70 => self.theme.number(&mut choices, ty) as i64,
                70..92 => choices.below(16) as i64 - 5,
                _ => choices.bits() as i64,
            };
            _ = writeln!(input, "{number}");
        }
        input
    }
}
