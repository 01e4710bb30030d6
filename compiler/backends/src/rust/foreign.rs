//! Raw pointers, imports and exports in Rust. A pointer is a `usize`.

use super::{Emitter, floats, scalar, with_output};
use crate::spelling;
use lozenge_ir::{Atom, Function, Instruction, Outside, Program, Scalar, Writers};
use lozenge_spec::{CType, Prototype};

fn c_type(ty: CType) -> String {
    let name = match ty {
        CType::Char => "c_char",
        CType::Int => "c_int",
        CType::Unsigned => "c_uint",
        CType::Long => "c_long",
        CType::UnsignedLong => "c_ulong",
        CType::Size => return "usize".to_owned(),
        _ => return scalar(Scalar::of_c(ty)),
    };
    format!("core::ffi::{name}")
}

fn signature(c: &Prototype) -> String {
    let parameters: Vec<_> =
        c.parameters.iter().enumerate().map(|(i, ty)| format!("a{i}: {}", c_type(*ty))).collect();
    format!("({}) -> {}", parameters.join(", "), c.result.map_or("()".to_owned(), c_type))
}

/// The declarations of the imports, and the functions that C calls.
pub fn items(program: &Program, writers: &Writers) -> String {
    let imports = program.imports().into_iter().map(|id| {
        let c = &program.prototypes[id.index()];
        format!(
            "\n#[allow(clashing_extern_declarations)]\nunsafe extern \"C\" {{\n    \
             #[link_name = \"{}\"]\n    fn c{}{};\n}}\n",
            c.name,
            id.0,
            signature(c)
        )
    });
    let exports = program.exports().into_iter().map(|(id, body)| {
        let c = &program.prototypes[id.index()];
        let arguments: String = (0..c.parameters.len()).map(|i| format!("a{i}, ")).collect();
        let call = format!("{}({arguments}&mut result);", spelling::function(program, body));
        format!(
            "\n#[unsafe(export_name = \"{}\")]\nextern \"C\" fn c{}{} {{\n    \
             let mut result = Default::default();\n    {}\n    result\n}}\n",
            c.name,
            id.0,
            signature(c),
            with_output(&call, writers.writes(body))
        )
    });
    let addresses = program.addresses().into_iter().map(|id| {
        let name = &program.prototypes[id.index()].name;
        format!("\nunsafe extern \"C\" {{\n    #[link_name = \"{name}\"]\n    static mut A{}: u8;\n}}\n", id.0)
    });
    imports.chain(addresses).chain(exports).collect()
}

/// The extra parameters of an export's body.
pub fn export_parameters(program: &Program, function: &Function) -> Vec<String> {
    let Some(c) = function.exported_as().map(|id| &program.prototypes[id.index()]) else {
        return Vec::new();
    };
    let arguments = c.parameters.iter().enumerate().map(|(i, ty)| format!("a{i}: {}", c_type(*ty)));
    arguments
        .chain([format!("result: &mut {}", c.result.map_or("()".to_owned(), c_type))])
        .collect()
}

impl Emitter<'_> {
    pub(super) fn blocks(&self) -> String {
        let declaration = |next: &Instruction| {
            let words = next.outside()?.room()?.div_ceil(8).max(1);
            Some(format!(
                "    let mut m{} = core::mem::MaybeUninit::<[u64; {words}]>::uninit();\n",
                next.results[0].0
            ))
        };
        self.function.instructions().filter_map(declaration).collect()
    }

    pub(super) fn outside(&self, outside: Outside, instruction: &Instruction) -> String {
        let for_c = |atom: &Atom| match self.function.type_of(*atom) {
            Scalar::Float(ty) => floats::canonical(ty, &self.atom(*atom)),
            _ => self.atom(*atom),
        };
        let operands: Vec<_> = instruction.operands.iter().map(for_c).collect();
        let place = |ty| format!("({} as *mut {})", operands[0], c_type(ty));
        let value = match outside {
            Outside::Call(id) => {
                let arguments: String =
                    operands.iter().map(|value| format!("{value} as _, ")).collect();
                let call = format!("unsafe {{ c{}({arguments}) }}", id.0);
                match self.may_find_output {
                    true => format!("runtime::after_output(|| {call})"),
                    false => call,
                }
            }
            Outside::Enter(_) => {
                let results = instruction.results.iter().enumerate();
                return results
                    .map(|(i, var)| format!("{} = a{i} as _; ", self.atom(Atom::Var(*var))))
                    .collect();
            }
            Outside::Leave(_) => {
                return operands.iter().map(|value| format!("*result = {value} as _;")).collect();
            }
            Outside::Offset => format!("{}.wrapping_add({} as usize)", operands[0], operands[1]),
            Outside::Equal => operands.join(" == "),
            Outside::SizeOf(ty) => format!("size_of::<{}>()", c_type(ty)),
            Outside::Peek(access) | Outside::Poke(access) => {
                let manner = if access.is_volatile { "volatile" } else { "unaligned" };
                match operands.get(1) {
                    Some(value) => {
                        format!("unsafe {{ {}.write_{manner}({value} as _) }}", place(access.ty))
                    }
                    None => format!("unsafe {{ {}.read_{manner}() }}", place(access.ty)),
                }
            }
            Outside::Reserve(_) => format!("&raw mut m{}", instruction.results[0].0),
            Outside::ReserveAligned { alignment, .. } => {
                format!(
                    "(&raw mut m{} as usize).next_multiple_of({alignment})",
                    instruction.results[0].0
                )
            }
            Outside::Difference => {
                format!("({} as u64).wrapping_sub({} as u64)", operands[0], operands[1])
            }
            Outside::Address(id) => format!("&raw mut A{}", id.0),
            Outside::WriteError => format!("runtime::write_error({})", operands[0]),
            Outside::Exit => format!("runtime::exit({})", operands[0]),
            Outside::Argument => format!("runtime::argument({})", operands.join(", ")),
            Outside::Spell => format!("message::spell({})", operands.join(", ")),
            Outside::Raise => format!("message::raise({})", operands[0]),
            Outside::Release | Outside::Locate => return String::new(),
        };
        match instruction.results.first() {
            Some(var) => format!("{} = {{ {value} }} as _;", self.atom(Atom::Var(*var))),
            None => format!("{value};"),
        }
    }
}
