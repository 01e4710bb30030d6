//! The bytes of each function's frame: what `-fstack-usage` says, and what it leaves out.

use super::cannot_bound;
use super::object_file::Function;
use crate::{Error, Toolchain};
use lozenge_compiler::ir::Program;
use lozenge_compiler::{Environment, linkage};
use rustc_hash::FxHashMap;
use std::path::Path;

/// A C compiler and its target, as far as they change what a frame size means.
#[derive(Clone, Copy)]
pub struct Dialect {
    is_clang: bool,
    processor: Processor,
    /// The most bytes that it may skip to align a frame.
    alignment_gap: u64,
    /// Whether a RISC-V function may save its registers with one `cm.push`.
    has_push_instruction: bool,
    /// The bytes of a register on RISC-V.
    register: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Processor {
    X86,
    X86_64,
    /// A call pushes nothing, and nothing is kept below the stack pointer.
    WithLinkRegister,
    Avr,
}

const PROCESSORS: [(&str, Processor); 6] = [
    ("__x86_64__", Processor::X86_64),
    ("__i386__", Processor::X86),
    ("__arm__", Processor::WithLinkRegister),
    ("__aarch64__", Processor::WithLinkRegister),
    ("__riscv", Processor::WithLinkRegister),
    ("__AVR__", Processor::Avr),
];

/// The return address, and the twelve registers that a RISC-V function may have to save.
const SAVED_REGISTERS: u64 = 13;

impl Dialect {
    pub fn of(toolchain: &Toolchain) -> Result<Dialect, Error> {
        let (macros, name) = (toolchain.macros()?, toolchain.name());
        let defines = |name: &str| macros.contains(&format!("#define {name} "));
        if !defines("__GNUC__") {
            return Err(cannot_bound(format!(
                "the C compiler `{name}` gives no frame sizes\nhelp: name gcc or clang in `--cc`"
            )));
        }
        let Some(&(_, processor)) = PROCESSORS.iter().find(|(name, _)| defines(name)) else {
            return Err(cannot_bound(format!(
                "the target of `{name}` is none of x86, ARM, RISC-V and AVR, whose frames Lozenge knows"
            )));
        };
        let is_clang = defines("__clang__");
        if is_clang && processor == Processor::Avr {
            return Err(cannot_bound(
                "clang's frame sizes for AVR are not known to be whole\nhelp: use avr-gcc",
            ));
        }
        if is_clang && (defines("__riscv_vector") || defines("__ARM_FEATURE_SVE")) {
            return Err(cannot_bound(
                "clang's frame sizes leave out vectors whose length depends on the processor\n\
                 help: build for a target without SVE or RISC-V's V extension, or with gcc",
            ));
        }
        let mut alignment_gap = if defines("__AVX__") { 64 } else { 0 };
        for word in toolchain.words().filter_map(|word| word.to_str()) {
            let asked =
                word.strip_prefix("-mstack-alignment=").and_then(|bytes| bytes.parse().ok());
            let asked = asked.or((word == "-mstackrealign").then_some(16));
            alignment_gap = alignment_gap.max(asked.unwrap_or(0));
        }
        let has_push_instruction = defines("__riscv_zcmp") || defines("__riscv_xqccmp");
        let register = if defines("__LP64__") { 8 } else { 4 };
        Ok(Dialect { is_clang, processor, alignment_gap, has_push_instruction, register })
    }

    pub fn flags(self, environment: Environment) -> Vec<&'static str> {
        // With a section for each function, each call leaves a relocation.
        let mut flags = vec!["-fstack-usage", "-ffunction-sections", "-fno-lto"];
        // A leaf may keep 128 bytes below the stack pointer, which no frame size counts. This
        // moves the same bytes into its frame.
        flags.extend((self.processor == Processor::X86_64).then_some("-mno-red-zone"));
        flags.extend((environment == Environment::Freestanding).then_some("-ffreestanding"));
        flags
    }

    /// What may be left out of any frame. clang omits the return address, and the gap that aligns
    /// vectors. On 32-bit x86, code also makes a call to find its own address.
    fn uncounted(self) -> u64 {
        let gap = self.alignment_gap;
        match self.processor {
            Processor::X86_64 if self.is_clang => 8 + gap,
            Processor::X86 if self.is_clang => 4 + gap + 4,
            Processor::X86 => 4,
            _ if self.is_clang && self.has_push_instruction => gap + self.room_for(SAVED_REGISTERS),
            _ if self.is_clang => gap,
            _ => 0,
        }
    }

    fn room_for(self, registers: u64) -> u64 {
        (registers * self.register).next_multiple_of(16)
    }

    /// A frame of `size` bytes by the compiler's count, for which a helper saves these registers.
    fn with_helper(self, size: u64, registers: u64) -> u64 {
        // Some releases of clang leave them out.
        let whole = size + if self.is_clang { self.room_for(registers) } else { 0 };
        // For more than two, libgcc first makes room for them all, and then gives some back.
        whole.max(if registers > 2 { self.room_for(SAVED_REGISTERS) } else { 0 })
    }

    /// What clang may push for a call with this many arguments, and not count in the caller.
    fn pushed(self, arguments: usize) -> u64 {
        /// For less than this, the room is always part of the frame where there is a link register.
        const RESERVED: usize = 256;
        let on_stack = match self.processor {
            _ if !self.is_clang => 0,
            Processor::X86_64 => arguments.saturating_sub(6),
            Processor::WithLinkRegister if 8 * arguments < RESERVED => 0,
            _ => arguments,
        };
        (8 * on_stack as u64).next_multiple_of(16)
    }
}

pub struct Frames<'a> {
    /// By [`family`]. `None` for a size that is known only at run time.
    sizes: FxHashMap<String, Option<u64>>,
    dialect: Dialect,
    program: &'a Program,
}

/// A symbol without the numbers of its clones, which gcc's listing may omit: `f.isra.0` is `f.isra`.
fn family(symbol: &str) -> String {
    symbol.split('.').filter(|part| part.parse::<u32>().is_err()).collect::<Vec<_>>().join(".")
}

/// `place:name`, bytes and a qualifier, with tabs between them.
fn parse(line: &str) -> Option<(String, Option<u64>)> {
    let mut fields = line.rsplitn(3, '\t');
    let (qualifier, bytes) = (fields.next()?, fields.next()?.parse().ok()?);
    let is_fixed = matches!(qualifier, "static" | "dynamic,bounded");
    let name = linkage::symbol_of(fields.next()?.rsplit(':').next()?);
    Some((family(name), is_fixed.then_some(bytes)))
}

impl<'a> Frames<'a> {
    pub fn read(listing: &Path, dialect: Dialect, program: &'a Program) -> Result<Self, Error> {
        let listing = std::fs::read(listing).map_err(|_| {
            cannot_bound("the C compiler gives no frame sizes: it ignores `-fstack-usage`")
        })?;
        let mut sizes = FxHashMap::default();
        for line in String::from_utf8_lossy(&listing).lines() {
            let (name, size) = parse(line)
                .ok_or_else(|| cannot_bound(format!("`{line}` is not the size of a frame")))?;
            let largest = sizes.entry(name).or_insert(size);
            *largest = largest.zip(size).map(|(one, other)| u64::max(one, other));
        }
        Ok(Frames { sizes, dialect, program })
    }

    /// The frame of a function, its return address included.
    pub fn size(&self, function: &Function) -> Result<u64, Error> {
        let (names, name) = (&function.names, &function.names[0]);
        // Its callers may save their return address round the call, outside their frames.
        if name.starts_with("OUTLINED_FUNCTION") {
            return Err(cannot_bound(
                "clang has outlined code\nhelp: put `-mno-outline` in `CFLAGS`",
            ));
        }
        let sizes = names.iter().filter_map(|name| self.sizes.get(&family(name)).copied());
        match sizes.collect::<Option<Vec<_>>>().map(|sizes| sizes.into_iter().max()) {
            Some(Some(size)) => {
                Ok(self.dialect.with_helper(size, function.saved_by_helper)
                    + self.dialect.uncounted())
            }
            Some(None) => {
                Err(cannot_bound(format!("the C compiler gives no frame size for `{name}`")))
            }
            None => Err(cannot_bound(format!("the frame of `{name}` has no fixed size"))),
        }
    }

    /// What a call of `callee` adds to the frame of its caller.
    pub fn arguments(&self, callee: &str) -> u64 {
        self.dialect.pushed(linkage::most_arguments(self.program, callee))
    }
}
