//! Traps in C: what each says, and how one in the library finds the user's line.
//!
//! A function of the library may be called from many lines. If it can trap, it takes the place of
//! its call as a last parameter, `at`.

use super::function::Emitter;
use super::runtime::{Piece, source};
use super::{Environment, Options, Traps, freestanding, names};
use crate::places::heirs;
use lozenge_ir::{FunctionId, Program};
use lozenge_spec::{Span, Trap};

/// A trap's kind and the offset of its place among the program's files, in 32 bits. It depends on no
/// flag of the optimiser's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TrapNumber(pub u32);

const KINDS: [Trap; 6] = [
    Trap::Error(String::new()),
    Trap::DivisionByZero,
    Trap::Overflow,
    Trap::NoNumber,
    Trap::EndOfInput,
    Trap::OutOfBounds,
];

impl TrapNumber {
    const KINDS: u32 = 8;

    /// An error has no message. `None` if no trap has this number.
    pub fn kind(self) -> Option<Trap> {
        KINDS.get((self.0 % Self::KINDS) as usize).cloned()
    }

    pub fn site(self) -> Option<Span> {
        let start = (self.0 / Self::KINDS).checked_sub(1)?;
        Some(Span { start, end: start + 1 })
    }

    fn of_kind(trap: &Trap) -> usize {
        KINDS.iter().position(|kind| kind == trap).unwrap_or(0)
    }

    fn of_site(site: Span) -> u32 {
        site.start.saturating_add(1).checked_mul(Self::KINDS).unwrap_or(0)
    }
}

pub struct TrapPlaces<'a> {
    options: &'a Options<'a>,
    /// By function. It is empty if traps have no places.
    inherits: Vec<bool>,
}

impl<'a> TrapPlaces<'a> {
    pub fn of(program: &Program, options: &'a Options<'a>) -> TrapPlaces<'a> {
        let inherits = if has_places(options.traps()) { heirs(program) } else { Vec::new() };
        TrapPlaces { options, inherits }
    }

    /// Whether it has the parameter `at`.
    pub fn inherits(&self, function: FunctionId) -> bool {
        self.inherits.get(function.index()) == Some(&true)
    }
}

pub fn has_places(traps: Traps) -> bool {
    matches!(traps, Traps::Place | Traps::Number)
}

/// The type of a place, and the parameter for it of a helper that has no others, or has some.
pub fn place_type(traps: Traps) -> String {
    let ty = match traps {
        Traps::Place => "const char *",
        Traps::Number => "uint32_t ",
        _ => return "#define LZ_PLACE void\n#define LZ_AND_PLACE\n".to_owned(),
    };
    format!(
        "typedef {ty}lz_place;\n#define LZ_PLACE lz_place at\n#define LZ_AND_PLACE , LZ_PLACE\n"
    )
}

/// The definition of `lz_trap`. If traps have places, it is a macro that reads `at`.
pub fn definition(environment: Environment, traps: Traps) -> &'static str {
    match (environment, traps) {
        (Environment::Hosted, Traps::Place) => source!("trap_at.c"),
        (Environment::Hosted, _) => source!("trap.c"),
        (_, Traps::Place) => source!("freestanding/trap_at.c"),
        (_, Traps::Kind) => source!("freestanding/trap.c"),
        (_, Traps::Number) => source!("freestanding/trap_number.c"),
        (_, Traps::Nothing) => source!("freestanding/trap_silently.c"),
    }
}

/// The run-time with numbers for the kinds of its traps.
pub fn numbered(text: String) -> String {
    KINDS.iter().fold(text, |text, kind| {
        text.replace(
            &format!("lz_trap(\"{kind}\""),
            &format!("lz_trap({}", TrapNumber::of_kind(kind)),
        )
    })
}

impl Emitter<'_> {
    /// The place of the current instruction, if traps have places.
    pub(super) fn place(&self) -> Option<String> {
        let places = &self.unit.places;
        let own = match places.options.traps() {
            Traps::Place => {
                places.options.locate(self.site).map(|at| names::string(at.to_string().as_bytes()))
            }
            Traps::Number => (self.site != Span::default())
                .then(|| format!("UINT32_C({})", TrapNumber::of_site(self.site))),
            _ => return None,
        };
        Some(own.unwrap_or_else(|| self.inherited.to_owned()))
    }

    /// A call of a helper that may trap.
    pub(super) fn trapping(&mut self, piece: Piece, name: &str, arguments: &[String]) -> String {
        self.runtime.require(piece);
        format!("{name}({})", [arguments, self.place().as_slice()].concat().join(", "))
    }

    pub(super) fn trap(&mut self, trap: &Trap, site: Span) -> Vec<String> {
        self.site = site;
        let traps = self.unit.options.traps();
        let (text, name) =
            (trap.to_string(), if has_places(traps) { "lz_trap_at" } else { "lz_trap" });
        let short = match traps {
            Traps::Number | Traps::Nothing => Some(TrapNumber::of_kind(trap).to_string()),
            _ if text.len() > self.tuning.longest_string || text.contains('\0') => None,
            _ => Some(names::string(text.as_bytes())),
        };
        if let Some(kind) = short {
            return vec![self.trapping(Piece::Trap, name, &[kind]) + ";"];
        }
        if self.runtime.environment == Environment::Freestanding {
            let call = self.trapping(Piece::Trap, name, &["text".to_owned()]);
            return freestanding::long_trap(&text, &call);
        }
        self.runtime.require(if has_places(traps) { Piece::SayPlace } else { Piece::Stop });
        let line = format!("trap: {text}");
        let chunks = line.as_bytes().chunks(self.tuning.longest_string);
        let writes =
            chunks.map(|chunk| format!("lz_report({}, {});", names::string(chunk), chunk.len()));
        ["lz_wind_up();".to_owned()]
            .into_iter()
            .chain(self.place().map(|place| format!("lz_say_place({place});")))
            .chain(writes)
            .chain(["lz_stop(3, \"\");".to_owned()])
            .collect()
    }
}
