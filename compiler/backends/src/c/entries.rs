//! The functions that are not `static`: `main`, and a wrapper for each export.

use super::runtime::{Piece, Runtime};
use super::{Environment, foreign, names};
use lozenge_ir::{FunctionId, Program, Writers};
use lozenge_spec::Prototype;

pub fn definitions(program: &Program, writers: &Writers, runtime: &mut Runtime) -> String {
    let main = FunctionId(0);
    let entry = names::function(program, main);
    // A library's `main` does nothing. Signals are the business of the program that it is linked into.
    let is_library = program.is_library && !program.is_traced;
    let unused = if is_library { format!("  (void){entry};\n") } else { String::new() };
    let mut text = String::new();
    for (id, body) in program.exports().into_iter().filter(|_| !program.is_traced) {
        let c = &program.prototypes[id.index()];
        let arguments = (0..c.parameters.len()).map(|i| format!("a{i}"));
        let arguments: Vec<_> = arguments.chain(c.result.map(|_| "&result".to_owned())).collect();
        let call = format!("  {}({});\n", names::function(program, body), arguments.join(", "));
        let call = if program.uses_arena_from(body) {
            format!("  lz_open_arena();\n{call}")
        } else {
            call
        };
        text += &export(c, &(with_output(call, writers.writes(body), runtime) + &unused), runtime);
    }
    if is_library {
        return text;
    }
    let start = match (&runtime.arena, runtime.environment) {
        (None, _) => format!("  {entry}();\n"),
        (_, Environment::Freestanding) => format!("  lz_open_arena();\n  {entry}();\n"),
        (_, Environment::Hosted) => {
            runtime.require(Piece::DeepStack);
            format!("  lz_open_arena();\n  lz_run_deep({entry});\n")
        }
    };
    let check = if runtime.has(Piece::CheckArena) { "  lz_check_arena();\n" } else { "" };
    let body = start + &foreign::traced_calls(program, runtime) + check;
    if runtime.environment == Environment::Freestanding {
        return format!("{text}\nvoid lozenge_main(void);\nvoid lozenge_main(void) {{\n{body}}}\n");
    }
    runtime.require(Piece::Start);
    let body = match runtime.neighbours.has_exports {
        true => with_output(body, writers.writes(main), runtime),
        false => body + "  lz_flush();\n",
    };
    let body = body + if runtime.has(Piece::ArenaStats) { "  lz_report_peak();\n" } else { "" };
    let start = match runtime.has(Piece::Arguments) {
        true => {
            "int count, char **arguments) {\n  lz_argument_count = count;\n  lz_arguments = arguments;"
        }
        false => "void) {",
    };
    format!("{text}\nint main({start}\n  lz_start();\n{body}  return 0;\n}}\n")
}

/// On a host, statements that write have the buffer of output to themselves, and leave it empty.
fn with_output(statements: String, writes: bool, runtime: &mut Runtime) -> String {
    if !writes || runtime.environment != Environment::Hosted {
        return statements;
    }
    runtime.require(Piece::HandOver);
    format!("  lz_take_output();\n{statements}  lz_give_up_output();\n")
}

/// Only the linker sees the export's own name, which in C may be a macro, a type or a keyword.
fn export(c: &Prototype, statements: &str, runtime: &mut Runtime) -> String {
    runtime.require(Piece::Foreign);
    let (own, name) = (names::export(&c.name), &c.name);
    let declared = c.declaring(&own, |_| String::new());
    let mut declaration = format!("{declared} LZ_SYMBOL(\"{name}\");\n");
    if runtime.environment == Environment::Freestanding {
        // Compilers for small machines may have no `asm` labels.
        declaration = format!(
            "#if defined(__GNUC__) || defined(__TINYC__)\n{declaration}#else\n\
             #define {own} {name}\n{declared};\n#endif\n"
        );
    }
    let (result, give) = c
        .result
        .map(|ty| (format!("  {ty} result = 0;\n"), "  return result;\n"))
        .unwrap_or_default();
    let head = c.declaring(&own, |i| format!("a{i}"));
    format!("\n{declaration}{head} {{\n{result}{statements}{give}}}\n")
}
