//! The calls and static variables in an ELF object that has a section for each function.
//!
//! Generated C takes the address of no function but its signal handlers. So the relocations are
//! the call graph, with what the C compiler inlined gone and the helpers that it added there.

use super::cannot_bound;
use crate::Error;
use lozenge_compiler::linkage::{self, Static};
use object::{Architecture, BinaryFormat, Object, ObjectSection, ObjectSymbol, RelocationTarget};
use object::{SectionIndex, SectionKind, SymbolKind};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::path::Path;

pub struct ObjectFile {
    pub functions: Vec<Function>,
    pub statics: Statics,
    /// Its bytes are not among `statics`.
    pub arena: u64,
}

#[derive(Default)]
pub struct Function {
    /// Never empty. Identical functions may have been folded into one.
    pub names: Vec<String>,
    /// Positions among the object's functions. Its own is left out: that is a jump.
    pub callees: BTreeSet<usize>,
    /// The functions that it calls in other objects.
    pub externals: BTreeSet<String>,
    /// The registers that a helper saves for it, as under RISC-V's `-msave-restore`. Unlike a
    /// callee's frame, their room stays in use.
    pub saved_by_helper: u64,
}

/// Bytes of static RAM, on the C compiler's target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Statics {
    pub cells: u64,
    pub arrays: u64,
    /// The run-time's variables and buffers, and padding.
    pub other: u64,
}

/// What compiled code refers to without calling it.
const EXTERNAL_DATA: [&str; 3] = ["", "_GLOBAL_OFFSET_TABLE_", "__stack_chk_guard"];

/// `__riscv_save_N` saves the return address and `N` more registers.
fn saved_by(helper: &str) -> Option<u64> {
    let count = helper.strip_prefix("__riscv_save_").or(helper.strip_prefix("__riscv_restore_"))?;
    count.parse().ok().map(|count: u64| count + 1)
}

impl ObjectFile {
    pub fn read(path: &Path) -> Result<ObjectFile, Error> {
        let bytes = std::fs::read(path).map_err(Error::file("read", path))?;
        let unreadable =
            |problem| cannot_bound(format!("the object file is unreadable: {problem}"));
        let file = object::File::parse(&*bytes).map_err(unreadable)?;
        if file.format() != BinaryFormat::Elf {
            return Err(cannot_bound("the C compiler's output is not ELF"));
        }
        let (mut functions, owners) = functions(&file)?;
        for (&section, &caller) in &owners {
            for (_, relocation) in file.section_by_index(section).map_err(unreadable)?.relocations()
            {
                let RelocationTarget::Symbol(target) = relocation.target() else { continue };
                let target = file.symbol_by_index(target).map_err(unreadable)?;
                let name = target.name().map_err(unreadable)?;
                if let Some(&callee) = target.section_index().and_then(|own| owners.get(&own)) {
                    if callee != caller && !linkage::is_handler(&functions[callee].names[0]) {
                        functions[caller].callees.insert(callee);
                    }
                } else if let Some(registers) = saved_by(name) {
                    let saved = &mut functions[caller].saved_by_helper;
                    *saved = registers.max(*saved);
                } else if target.is_undefined() && !EXTERNAL_DATA.contains(&name) {
                    functions[caller].externals.insert(name.to_owned());
                }
            }
        }
        let (statics, arena) = statics(&file);
        Ok(ObjectFile { functions, statics, arena })
    }
}

/// The functions with no calls yet, and which of them each section of code belongs to.
fn functions(
    file: &object::File,
) -> Result<(Vec<Function>, FxHashMap<SectionIndex, usize>), Error> {
    let mut functions: Vec<Function> = Vec::new();
    let (mut owners, mut by_name) = (FxHashMap::default(), FxHashMap::default());
    let (mut addresses, mut cold_parts) = (FxHashMap::default(), Vec::new());
    for symbol in file.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text) {
        let (Some(section), Ok(name)) = (symbol.section_index(), symbol.name()) else { continue };
        // It takes only its return address, for which every frame on 32-bit x86 has room.
        if name.starts_with("__x86.get_pc_thunk") {
            continue;
        }
        if *addresses.entry(section).or_insert(symbol.address()) != symbol.address() {
            return Err(cannot_bound(format!("`{name}` shares a section with another function")));
        }
        // gcc moves unlikely paths to `f.cold`, which runs in the frame of `f`.
        if let Some((whole, _)) = name.split_once(".cold") {
            cold_parts.push((section, whole));
            continue;
        }
        let position = *owners.entry(section).or_insert(functions.len());
        functions.resize_with(functions.len().max(position + 1), Function::default);
        functions[position].names.push(name.to_owned());
        by_name.insert(name, position);
    }
    for (section, whole) in cold_parts {
        let stray = || cannot_bound(format!("there is a part of `{whole}`, but not the rest"));
        owners.insert(section, *by_name.get(whole).ok_or_else(stray)?);
    }
    Ok((functions, owners))
}

/// With the bytes of the arena.
fn statics(file: &object::File) -> (Statics, u64) {
    // An AVR reads its constants from a copy in RAM.
    let is_avr = file.architecture() == Architecture::Avr;
    let is_in_ram = |section: &object::Section| {
        matches!(section.kind(), SectionKind::Data | SectionKind::UninitializedData)
            || is_avr && section.name().is_ok_and(|name| name.starts_with(".rodata"))
    };
    let all: u64 = file.sections().filter(is_in_ram).map(|section| section.size()).sum();
    let bytes = |test: fn(&str) -> bool| -> u64 {
        let is_wanted = |symbol: &object::Symbol| {
            symbol.kind() == SymbolKind::Data && symbol.name().is_ok_and(test)
        };
        file.symbols().filter(is_wanted).map(|symbol| symbol.size()).sum()
    };
    let cells = bytes(|name| Static::of(name) == Static::Pool);
    let (arrays, arena) =
        (bytes(|name| Static::of(name) == Static::Array), bytes(linkage::is_arena));
    let other = all.saturating_sub(cells + arrays + arena);
    (Statics { cells, arrays, other }, arena)
}
