//! Raw pointers, imports and exports in C.
//!
//! A pointer is a `uintptr_t`, so that no arithmetic on one is undefined. A traced program links
//! with nothing: its calls and its accesses to other memory are the oracle's events.

use super::function::Emitter;
use super::runtime::{Piece, Runtime};
use super::{Environment, Traps, freestanding, names};
use lozenge_ir::{Atom, Function, Instruction, Outside, Program, PrototypeId, Scalar};
use lozenge_spec::{Access, CType, Prim, Prototype, Trap};

pub fn import_name(program: &Program, id: PrototypeId) -> String {
    format!("lz_c{}_{}", id.0, program.prototypes[id.index()].name)
}

pub fn imports(program: &Program, runtime: &mut Runtime) -> String {
    let imports = program.imports().into_iter().filter(|_| !program.is_traced);
    let declaration = |id: PrototypeId| {
        runtime.require(Piece::Foreign);
        let c = &program.prototypes[id.index()];
        format!(
            "extern {} LZ_SYMBOL(\"{}\");\n",
            c.declaring(&import_name(program, id), |_| String::new()),
            c.name
        )
    };
    let mut text: String = imports.map(declaration).collect();
    for id in program.addresses().into_iter().filter(|_| !program.is_traced) {
        runtime.require(Piece::Foreign);
        let name = &program.prototypes[id.index()].name;
        text += &format!("extern char lz_address{}[] LZ_SYMBOL(\"{name}\");\n", id.0);
    }
    text
}

/// The extra parameters of an export's body: C's arguments, and a place for the result.
pub fn export_parameters(program: &Program, function: &Function) -> Vec<String> {
    let Some(id) = function.exported_as().filter(|_| !program.is_traced) else { return Vec::new() };
    let Prototype { parameters, result, .. } = &program.prototypes[id.index()];
    let arguments = parameters.iter().enumerate().map(|(i, ty)| format!("{ty} a{i}"));
    arguments.chain(result.map(|ty| format!("{ty} *result"))).collect()
}

/// The statements that run a traced library: its input says which exports to call.
pub fn traced_calls(program: &Program, runtime: &mut Runtime) -> String {
    let exports = program.exports().into_iter();
    if !program.is_traced {
        return String::new();
    }
    if !program.is_library {
        return exports
            .map(|(_, body)| format!("  (void){};\n", names::function(program, body)))
            .collect();
    }
    runtime.require(Piece::Trace);
    let cases: String = exports
        .enumerate()
        .map(|(i, (_, body))| {
            format!("    case {i}: {}(); continue;\n", names::function(program, body))
        })
        .collect();
    format!("  for (;;) {{\n    switch (lz_next_call()) {{\n{cases}    }}\n    break;\n  }}\n")
}

/// A value of this C type as one of the IR. A `char` may be unsigned, and `int8_t` stands for it all the same.
fn from_c(ty: CType, value: &str) -> String {
    format!("({}){value}", names::scalar(Scalar::of_c(ty)))
}

fn pointer_to(access: Access, address: &str) -> String {
    format!("({} volatile *){address}", access.ty)
}

impl Emitter<'_> {
    /// A value of the IR as one of this C type. C gets the same bits for every NaN.
    fn for_c(&mut self, ty: CType, value: &str) -> String {
        let CType::Float(float) = ty else { return format!("({ty}){value}") };
        let bits = self.float_helper(Prim::ToBits(float), float, value);
        self.float_helper(Prim::FromBits(float), float, &bits)
    }

    /// The blocks that this function keeps in its frame. Each has room past its end, so that a
    /// pointer there is in no other.
    pub(super) fn blocks(&self) -> String {
        let declaration = |next: &Instruction| {
            let bytes = next.outside()?.room()?;
            let (words, id) =
                (bytes.div_ceil(8).max(1) + u32::from(self.program.is_traced), next.results[0].0);
            let record = if self.program.is_traced {
                format!("  struct lz_block k{id};\n")
            } else {
                String::new()
            };
            Some(format!("  uint64_t m{id}[{words}];\n{record}"))
        };
        self.function.instructions().filter_map(declaration).collect()
    }

    /// The statements that write an event, unless `what` is empty, and that read `results`.
    fn event(
        &mut self,
        what: &str,
        shown: &[(CType, &String)],
        results: &[(CType, String)],
    ) -> String {
        self.runtime.require(Piece::Trace);
        let mut line = format!("lz_trace_text(\"{what}\");");
        for (ty, value) in shown {
            line += &match Scalar::of_c(*ty) {
                Scalar::Ptr => format!(" lz_trace_pointer({value});"),
                Scalar::Int(ty) if ty.is_signed() => format!(" lz_trace_signed({value});"),
                Scalar::Float(ty) => {
                    format!(
                        " lz_trace_unsigned({});",
                        self.float_helper(Prim::ToBits(ty), ty, value)
                    )
                }
                _ => format!(" lz_trace_unsigned({value});"),
            };
        }
        line += " lz_trace_text(\"\\n\");";
        let answers = results.iter().map(|(ty, result)| {
            let answer = match *ty {
                CType::Float(ty) => {
                    let bits = from_c(CType::Fixed(ty.word()), "lz_read_int()");
                    self.float_helper(Prim::FromBits(ty), ty, &bits)
                }
                _ => from_c(*ty, "lz_read_int()"),
            };
            format!(" {result} = {answer};")
        });
        (!what.is_empty()).then_some(line).into_iter().chain(answers).collect()
    }

    pub(super) fn outside(&mut self, outside: Outside, instruction: &Instruction) -> Vec<String> {
        let operands: Vec<_> = instruction.operands.iter().map(|atom| self.atom(*atom)).collect();
        let results: Vec<_> =
            instruction.results.iter().map(|var| self.name(*var).to_owned()).collect();
        let (is_traced, c) = (
            self.program.is_traced,
            outside.prototype().map(|id| &self.program.prototypes[id.index()]),
        );
        let is_wordless = matches!(self.unit.options.traps(), Traps::Number | Traps::Nothing);
        let statement = match (outside, c) {
            (Outside::Call(_), Some(c)) if is_traced => {
                let shown: Vec<_> = c.parameters.iter().copied().zip(&operands).collect();
                self.event(
                    &format!("call {}", c.name),
                    &shown,
                    &c.result.into_iter().zip(results).collect::<Vec<_>>(),
                )
            }
            (Outside::Call(id), Some(c)) => {
                let arguments: Vec<_> = c
                    .parameters
                    .iter()
                    .zip(&operands)
                    .map(|(ty, value)| self.for_c(*ty, value))
                    .collect();
                let call = format!("{}({})", import_name(self.program, id), arguments.join(", "));
                let call = c.result.map_or(format!("{call};"), |ty| {
                    format!("{} = {};", results[0], from_c(ty, &call))
                });
                return self.after_output(call);
            }
            (Outside::Enter(_), Some(c)) if is_traced => {
                self.event("", &[], &c.parameters.iter().copied().zip(results).collect::<Vec<_>>())
            }
            (Outside::Enter(_), Some(c)) => {
                let arguments = c.parameters.iter().zip(results).enumerate();
                let arguments = arguments.map(|(i, (ty, result))| {
                    format!("{result} = {};", from_c(*ty, &format!("a{i}")))
                });
                // It may never return.
                return arguments.chain(c.result.map(|_| "(void)result;".to_owned())).collect();
            }
            (Outside::Leave(_), Some(c)) if is_traced => self.event(
                &format!("return {}", c.name),
                &c.result.into_iter().zip(&operands).collect::<Vec<_>>(),
                &[],
            ),
            (Outside::Leave(_), Some(c)) => {
                return c
                    .result
                    .map(|ty| format!("*result = {};", self.for_c(ty, &operands[0])))
                    .into_iter()
                    .collect();
            }
            (Outside::Offset, _) => {
                format!("{} = {} + (uintptr_t){};", results[0], operands[0], operands[1])
            }
            (Outside::Equal, _) if operands[0] == operands[1] => {
                format!("(void){}; {} = true;", operands[0], results[0])
            }
            (Outside::Equal, _) => format!("{} = {} == {};", results[0], operands[0], operands[1]),
            (Outside::Difference, _) => {
                let (a, b) = (&operands[0], &operands[1]);
                let direct = format!("{} = (int64_t)((uint64_t){a} - (uint64_t){b});", results[0]);
                if !is_traced {
                    return vec![direct];
                }
                let shown = [(CType::Pointer, a), (CType::Pointer, b)];
                let event = self.event("minus", &shown, &[(CType::Long, results[0].clone())]);
                format!("if (lz_block_at({a}) == lz_block_at({b})) {direct} else {{ {event} }}")
            }
            (Outside::Address(_), Some(c)) if is_traced => self.event(
                &format!("address {}", c.name),
                &[],
                &[(CType::Pointer, results[0].clone())],
            ),
            (Outside::Address(id), _) => format!("{} = (uintptr_t)lz_address{};", results[0], id.0),
            (Outside::WriteError, _) if is_traced => {
                self.event("\\036stderr", &[(CType::Unsigned, &operands[0])], &[])
            }
            (Outside::WriteError, _) => {
                self.helper(Piece::WriteError, "lz_write_error", &instruction.operands) + ";"
            }
            (Outside::Exit, _) if is_traced => {
                self.runtime.require(Piece::Exit);
                let event = self.event("\\036exit", &[(CType::Unsigned, &operands[0])], &[]);
                format!("if ({} != 0) {{ {event} }} lz_exit(0);", operands[0])
            }
            (Outside::Exit, _) => self.helper(Piece::Exit, "lz_exit", &instruction.operands) + ";",
            (Outside::Argument, _) => {
                format!(
                    "{} = {};",
                    results[0],
                    self.helper(Piece::Arguments, "lz_argument", &instruction.operands)
                )
            }
            (Outside::Locate, _) => return Vec::new(),
            (Outside::Spell, _) if is_wordless => {
                format!("(void){}; (void){}; {} = true;", operands[0], operands[1], results[0])
            }
            (Outside::Spell, _) => {
                let call = self.helper(Piece::Spell, "lz_spell", &instruction.operands);
                format!("{} = {call};", results[0])
            }
            (Outside::Raise, _) if is_wordless => {
                let trap = self.trap(&Trap::Error(String::new()), self.site);
                return [vec![format!("(void){};", operands[0])], trap].concat();
            }
            (Outside::Raise, _) => self.trapping(Piece::Raise, "lz_raise", &operands) + ";",
            (Outside::SizeOf(ty), _) => format!("{} = (int64_t)sizeof({ty});", results[0]),
            (Outside::Peek(access) | Outside::Poke(access), _) => {
                self.access(access, &operands, results.first())
            }
            (Outside::Reserve(bytes) | Outside::ReserveAligned { bytes, .. }, _) => {
                let id = instruction.results[0].0;
                let (alignment, start) = match outside {
                    Outside::ReserveAligned { alignment, .. } => {
                        let mask = format!("(uintptr_t){}", alignment - 1);
                        (alignment, format!("((uintptr_t)m{id} + {mask}) & ~{mask}"))
                    }
                    _ => (1, format!("(uintptr_t)m{id}")),
                };
                let start = format!("{} = {start};", results[0]);
                if !is_traced {
                    return vec![start];
                }
                self.runtime.require(Piece::Trace);
                format!(
                    "{start} lz_open_block(&k{id}, {}, {bytes}, {alignment});",
                    self.atom(Atom::Var(instruction.results[0]))
                )
            }
            _ if is_traced => format!("(void){}; lz_blocks = lz_blocks->outer;", operands[0]),
            _ => format!("(void){};", operands[0]),
        };
        vec![statement]
    }

    /// What C writes must come after what the program has written.
    fn after_output(&mut self, call: String) -> Vec<String> {
        if !self.may_find_output || self.runtime.environment != Environment::Hosted {
            return vec![call];
        }
        if !self.runtime.neighbours.has_exports {
            return vec!["if (lz_filled != 0) lz_flush();".to_owned(), call];
        }
        self.runtime.require(Piece::HandOver);
        vec![format!("{{ bool had = lz_give_up_output(); {call} if (had) lz_take_output(); }}")]
    }

    /// A peek, if it has a `result`, and otherwise a poke.
    fn access(&mut self, access: Access, operands: &[String], result: Option<&String>) -> String {
        let (ty, mut address) = (access.ty, operands[0].as_str());
        // gcc warns of a copy from a constant null, even in code that never runs.
        if address == "(uintptr_t)0" {
            address = "(uintptr_t){0}";
        }
        let tests_alignment =
            self.runtime.environment == Environment::Freestanding && ty.bytes() > 1;
        let direct = match (result, access.is_volatile) {
            // It would require helpers that nothing uses.
            (_, true) if self.program.is_traced => String::new(),
            (Some(result), true) => {
                format!("{result} = {};", from_c(ty, &format!("*{}", pointer_to(access, address))))
            }
            (None, true) => {
                format!("*{} = {};", pointer_to(access, address), self.for_c(ty, &operands[1]))
            }
            (Some(result), false) if tests_alignment => {
                let peek = format!("lz_peek_{}(t, {address});", freestanding::access_name(ty));
                format!("{{ {ty} t; {peek} {result} = {}; }}", from_c(ty, "t"))
            }
            (None, false) if tests_alignment => {
                let poke = format!("lz_poke_{}({address}, t);", freestanding::access_name(ty));
                format!("{{ {ty} t = {}; {poke} }}", self.for_c(ty, &operands[1]))
            }
            (Some(result), false) => format!(
                "{{ {ty} t; LZ_COPY(&t, (void *){address}, sizeof t); {result} = {}; }}",
                from_c(ty, "t")
            ),
            (None, false) => format!(
                "{{ {ty} t = {}; LZ_COPY((void *){address}, &t, sizeof t); }}",
                self.for_c(ty, &operands[1])
            ),
        };
        if !access.is_volatile {
            self.runtime.require(if tests_alignment { Piece::Access(ty) } else { Piece::Copy });
        }
        if !self.program.is_traced {
            return direct;
        }
        let what = format!("{} {access}", if result.is_some() { "peek" } else { "poke" });
        let shown: Vec<_> = [CType::Pointer, ty].into_iter().zip(operands).collect();
        let event = self.event(
            &what,
            &shown,
            &result.map(|result| (ty, result.clone())).into_iter().collect::<Vec<_>>(),
        );
        if access.is_volatile {
            event
        } else {
            format!("if (lz_is_private({address})) {direct} else {{ {event} }}")
        }
    }
}
