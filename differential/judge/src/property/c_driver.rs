//! Runs a program as it would ship: untraced, and linked with real C.
//!
//! A traced build never crosses to C. Here a generated driver includes the program's header, calls
//! its exports, defines its imports, and supplies the hooks of freestanding C. It writes the oracle's
//! events, so the two runs can be compared. Inside an import it also calls exports, as C may.

use crate::observe_executable;
use lozenge_compiler::ir::{self, FunctionId, Operation};
use lozenge_compiler::{Environment, emit_header};
use lozenge_driver::loader::files::{scratch_folder, write};
use lozenge_driver::{Ending, Error, Executable, Linked, Observation, Toolchain};
use lozenge_generate::{AWKWARD_EXPORTS, EXPORT_STEM, IMPORT_STEM};
use lozenge_spec::{Base, CType, Prim, Prototype};
use std::time::Duration;

const RUNTIME: &str = include_str!("../../c/driver.c");
const HOOKS: [&str; 4] =
    ["lozenge_read_byte", "lozenge_write_byte", "lozenge_write_error", "lozenge_trap"];

/// Every argument and answer in a call that the input did not ask for.
const UNASKED_NUMBER: u8 = 3;
/// What a hosted driver leaves in the buffer of `stdout`.
const LAST_WORDS: &str = "<the driver's last words>";

/// Whether a driver can do all that `reference`, the program's run on `input`, needs of C.
pub fn can_drive(program: &ir::Program, input: &[u8], reference: &Observation) -> bool {
    let has = |text: &[u8]| reference.output.windows(text.len()).any(|found| found == text);
    let is_known = |c: &Prototype| {
        [EXPORT_STEM, IMPORT_STEM].iter().any(|stem| c.name.starts_with(stem))
            || AWKWARD_EXPORTS.contains(&&*c.name)
    };
    let is_distinct = |(i, c): (usize, &Prototype)| {
        program.prototypes[..i].iter().all(|other| other.name != c.name)
    };
    // Memory that is not the program's own, and the place of a block, exist only in a traced build.
    let stays_in_its_memory =
        program.outsides().next().is_none() || !(has(b"peek ") || has(b"poke ") || has(b" @"));
    reference.ending.is_final()
        && stays_in_its_memory
        && program.prototypes.iter().all(is_known)
        && program.prototypes.iter().enumerate().all(is_distinct)
        && (program.prototypes.is_empty() || can_share(program, input))
}

/// The program may look one byte ahead, which the driver then misses. That must be white space.
fn can_share(program: &ir::Program, input: &[u8]) -> bool {
    let uses = |prim| program.uses(prim);
    let runs_on = |pair: &[u8]| {
        pair[0].is_ascii_digit() && !pair[1].is_ascii_digit() && !pair[1].is_ascii_whitespace()
    };
    !uses(Prim::AtEnd)
        && !uses(Prim::InputAt)
        && (!uses(Prim::ReadInt) || !(uses(Prim::ReadByte) || input.windows(2).any(runs_on)))
}

/// An executable of a program and its driver.
pub struct Driven {
    executable: Executable,
    has_last_words: bool,
}

impl Driven {
    /// `code` is the C of `program` for `environment`. With no `program` it is that of a batch.
    pub fn build(
        toolchain: &Toolchain,
        code: &str,
        program: Option<&ir::Program>,
        environment: Environment,
    ) -> Result<Driven, Error> {
        let folder = scratch_folder()?;
        let path = folder.path().join("driver.c");
        write(&path, source(program, environment))?;
        if let Some(program) = program {
            write(&folder.path().join("exports.h"), emit_header(program))?;
        }
        let inputs = [path.into_os_string()];
        let mut imports =
            program.map(|program| Linked::of(program, &inputs).imports).unwrap_or_default();
        imports.extend(HOOKS);
        let built = toolchain.build_trapped_linked(code, &Linked { imports, inputs: &inputs });
        // The C that it is linked with is ours, so a failure to link is no mistake of the user's.
        let executable = built.map_err(|error| {
            if let Error::Usage(said) = error { Error::BadC(said) } else { error }
        })?;
        Ok(Driven { executable, has_last_words: environment == Environment::Hosted })
    }

    /// As [`observe_executable`].
    pub fn observe(
        &self,
        input: &[u8],
        reference: &Observation,
        time: Duration,
    ) -> Result<Observation, Error> {
        let mut found = observe_executable(&self.executable, input, reference, time)?;
        let position = |output: &[u8], text: &str| {
            output.windows(text.len()).position(|at| at == text.as_bytes())
        };
        let events = [&format!("call {IMPORT_STEM}"), "return "];
        let has_events = events.iter().any(|event| position(&found.output, event).is_some());
        match position(&found.output, LAST_WORDS) {
            Some(start) => drop(found.output.drain(start..start + LAST_WORDS.len())),
            None if self.has_last_words && has_events && found.ending.is_final() => {
                found.ending = Ending::Crash("what C had in its own buffer was lost".to_owned());
            }
            None => {}
        }
        Ok(found)
    }
}

fn source(program: Option<&ir::Program>, environment: Environment) -> String {
    let mut text = format!(
        "#define _XOPEN_SOURCE 700\n#undef _FORTIFY_SOURCE\n\
         #define DRIVER_IS_HOSTED {}\n#define DRIVER_IS_LIBRARY {}\n\
         #define DRIVER_UNASKED_NUMBER {UNASKED_NUMBER}\n#define DRIVER_LAST_WORDS \"{LAST_WORDS}\"\n",
        u8::from(environment == Environment::Hosted),
        u8::from(program.is_some_and(|program| program.is_library)),
    );
    let Some(program) = program else { return text + RUNTIME };
    // First, as it must need no other header, and twice, as it must allow that.
    text += &"#include \"exports.h\"\n".repeat(2);
    text += RUNTIME;
    let (exports, prototype) =
        (program.exports(), |id: ir::PrototypeId| &program.prototypes[id.index()]);
    let cases: String =
        exports.iter().enumerate().map(|(i, (id, _))| case(i, prototype(*id))).collect();
    text += &format!(
        "\nbool driver_call(uint64_t position) {{\n  switch (position) {{\n{cases}  }}\n  return false;\n}}\n"
    );
    let quiet = (0..exports.len()).filter(|position| is_quiet(program, *position));
    let calls_back: String = quiet.map(|position| format!(" driver_call({position});")).collect();
    text.extend(program.imports().into_iter().map(|id| import(prototype(id), &calls_back)));
    text
}

/// The next number of the input, as a value of this type.
fn answer(ty: CType) -> String {
    match ty {
        CType::Pointer => "(void *)(size_t)driver_number()".to_owned(),
        CType::Float(_) => format!("driver_{ty}()"),
        _ => format!("({ty})driver_number()"),
    }
}

fn event<'a>(what: &str, values: impl Iterator<Item = (&'a CType, String)>) -> String {
    let show = |(ty, value): (&CType, String)| match ty.base() {
        // A `char` may be unsigned.
        Base::Int(_) if *ty == CType::Char => {
            format!(" driver_show((uint64_t)(int8_t){value}, true);")
        }
        Base::Int(int) => format!(" driver_show((uint64_t){value}, {});", int.is_signed()),
        Base::Float(_) => format!(" driver_show_{ty}({value});"),
        _ => format!(" driver_show((size_t){value}, false);"),
    };
    format!("driver_text(\"{what}\");{} driver_end_event();", values.map(show).collect::<String>())
}

fn case(position: usize, c: &Prototype) -> String {
    let arguments: Vec<_> = (0..c.parameters.len()).map(|i| format!("a{i}")).collect();
    let reads = c
        .parameters
        .iter()
        .zip(&arguments)
        .map(|(ty, name)| format!("{ty} {name} = {}; ", answer(*ty)));
    let receiver = c.result.map(|ty| format!("{ty} result = ")).unwrap_or_default();
    let returned =
        event(&format!("return {}", c.name), c.result.iter().map(|ty| (ty, "result".to_owned())));
    // The header must give it just the type of its prototype.
    let typed = match c.name.starts_with(EXPORT_STEM) {
        true => {
            format!("{} = {}; (void)typed; ", c.declaring("(*typed)", |_| String::new()), c.name)
        }
        false => String::new(),
    };
    format!(
        "  case {position}: {{ {typed}{}{receiver}{}({}); {returned} return true; }}\n",
        reads.collect::<String>(),
        c.name,
        arguments.join(", ")
    )
}

fn import(c: &Prototype, calls_back: &str) -> String {
    let called =
        event(&format!("call {}", c.name), c.parameters.iter().zip((0..).map(|i| format!("a{i}"))));
    let answered = c.result.map(|ty| format!("  return {};\n", answer(ty))).unwrap_or_default();
    format!(
        "\n{} {{\n  {called}\n  if (driver_depth++ == 0) {{{calls_back} }}\n  driver_depth--;\n{answered}}}\n",
        c.declaring(&c.name, |i| format!("a{i}"))
    )
}

/// Whether calling this export unasked leaves no trace: it returns, and only calls imports on the way.
fn is_quiet(program: &ir::Program, position: usize) -> bool {
    const FUEL: u64 = 5000;
    const NUMBERS: usize = 64;
    let mut pending = vec![program.exports()[position].1];
    let mut is_seen = vec![false; program.functions.len()];
    while let Some(FunctionId(next)) = pending.pop() {
        let function = &program.functions[next as usize];
        let takes = |next: &ir::Instruction| {
            use {Prim::*, ir::Memory::NewCell};
            matches!(
                next.operation,
                Operation::Prim(ReadInt | ReadByte | AtEnd | WriteByte)
                    | Operation::Memory(NewCell)
            )
        };
        if function.instructions().any(takes) {
            return false;
        }
        if !std::mem::replace(&mut is_seen[next as usize], true) {
            pending.extend(function.callees());
        }
    }
    let mut library = ir::Program { is_library: true, ..program.clone() };
    library.functions[0].blocks =
        vec![ir::Block { exit: ir::Exit::Return(Default::default()), ..Default::default() }];
    let input = format!("{position}{}", format!(" {UNASKED_NUMBER}").repeat(NUMBERS));
    ir::interpret(&library, input.as_bytes(), FUEL).is_ok_and(|run| {
        let mut lines = run.output.split(|byte| *byte == b'\n');
        let last = lines.find(|line| !line.starts_with(b"call ") || line.contains(&b'@'));
        last.is_some_and(|line| line.starts_with(b"return "))
    })
}
