//! The arena in Rust, with the same layout as in C.

use super::{Emitter, scalar};
use crate::spelling::{ArenaPlan, arena_is_full};
use lozenge_ir::{Arena, Atom, BlockLayout, Instruction, Program, Scalar, Var, atoms_of};

const RUNTIME: &str = include_str!("../../runtime/arena.rs.in");

pub fn runtime(program: &Program, plan: &ArenaPlan) -> String {
    let tags: Vec<_> = [0].iter().chain(plan.constants.iter()).map(u16::to_string).collect();
    format!(
        "{RUNTIME}\nconst ARENA_WORDS: u32 = {};\nconst ARENA_IS_FULL: &str = {:?};\n\
         const CONSTANT_TAGS: &[u32] = &[{}];\nconst IS_COUNTED: bool = {};\nconst STACK_BYTES: usize = {};\n",
        plan.words(),
        arena_is_full(plan.size),
        tags.join(", "),
        plan.is_counted,
        if program.is_library { 0 } else { lozenge_ir::limits::deep_stack_bytes(program) },
    )
}

impl Emitter<'_> {
    /// `start` is the address of the first of the fields.
    fn stores(&self, start: &str, fields: &[Atom]) -> String {
        let offsets = self.function.block_layout(fields).offsets;
        let store = |(field, offset): (&Atom, u16)| {
            let ty = scalar(self.function.type_of(*field));
            format!(" arena::store::<{ty}>({start}, {offset}, {});", self.atom(*field))
        };
        fields.iter().zip(offsets).map(store).collect()
    }

    fn loads(&self, start: &str, fields: &[Var]) -> String {
        let fields = atoms_of(fields);
        let offsets = self.function.block_layout(&fields).offsets;
        let load = |(field, offset): (&Atom, u16)| {
            format!("{} = arena::load({start}, {offset}); ", self.atom(*field))
        };
        fields.iter().zip(offsets).map(load).collect()
    }

    pub(super) fn arena(&self, op: Arena, instruction: &Instruction) -> String {
        let Instruction { results, operands, .. } = instruction;
        let names: Vec<_> = operands.iter().map(|atom| self.atom(*atom)).collect();
        let first = names.first().map_or("", String::as_str);
        let result = results.first().map_or(String::new(), |var| self.atom(Atom::Var(*var)));
        let fields = format!("arena::fields({first})");
        let element = |stride: u16| format!("arena::element({first}, {}, {stride})", names[1]);
        let statements = match op {
            Arena::Reserve { .. } => return String::new(),
            Arena::Constant(tag) => {
                format!(
                    "{result} = {};",
                    self.plan.expect("valid IR says how large its arena is").constant(tag)
                )
            }
            Arena::Allocate { tag, room } | Arena::Reuse { tag, room } => {
                let is_reuse = matches!(op, Arena::Reuse { .. });
                let (token, own) =
                    (if is_reuse { first } else { "0" }, &operands[usize::from(is_reuse)..]);
                let layout = self.function.block_layout(own);
                let stores = self.stores(&format!("arena::fields({result})"), own);
                format!(
                    "{result} = arena::make({token}, {tag}, {}, {});{stores}",
                    layout.references,
                    layout.size(room)
                )
            }
            Arena::Tag => format!("{result} = arena::tag({first});"),
            Arena::Fields | Arena::Value => self.loads(&fields, results),
            Arena::Claim => format!(
                "{result} = {first}; {} = arena::is_only({first});",
                self.atom(Atom::Var(results[1]))
            ),
            Arena::Enter => format!(
                "{}arena::relabel({first}, {}, 0);",
                self.loads(&fields, results),
                Arena::RUNNING
            ),
            Arena::Update => {
                let references = self.function.block_layout(&operands[1..]).references;
                format!(
                    "arena::relabel({first}, {}, {references});{}",
                    Arena::DONE,
                    self.stores(&fields, &operands[1..])
                )
            }
            Arena::Link(offset) => {
                self.stores(&format!("{fields}.add({})", 4 * offset), &operands[1..])
            }
            Arena::NewMutable => {
                let BlockLayout { stride, references, .. } =
                    self.function.block_layout(&operands[1..]);
                let stores =
                    self.stores(&format!("arena::element({result}, i, {stride})"), &operands[1..]);
                let shared = operands[1..]
                    .iter()
                    .filter(|atom| self.function.type_of(**atom) == Scalar::Ref);
                let counts: String = shared
                    .map(|atom| format!(" arena::multiply({}, {first});", self.atom(*atom)))
                    .collect();
                format!(
                    "{result} = arena::new_mutable({first}, {stride}, {references}); for i in 0..{first} {{{stores} }}{counts}"
                )
            }
            Arena::Size => format!("{result} = arena::length({first});"),
            Arena::Read => {
                self.loads(&element(self.function.block_layout(&atoms_of(results)).stride), results)
            }
            Arena::Write => {
                let BlockLayout { stride, references, .. } =
                    self.function.block_layout(&operands[2..]);
                let stores = self.stores("start", &operands[2..]);
                format!(
                    "let start = {}; let old: [u32; {references}] = arena::load(start, 0);{stores} \
                     for block in old {{ arena::release(block); }}",
                    element(stride)
                )
            }
            Arena::Copy => format!("{result} = arena::copy({first});"),
            Arena::Same => format!("{result} = {first} == {};", names[1]),
            Arena::Retain => format!("arena::retain({first});"),
            Arena::Release => format!("arena::release({first});"),
            Arena::Dismantle { references, kept } => match results[..] {
                [] => format!("arena::discard(arena::dismantle({first}, {references}, {kept}));"),
                _ => format!("{result} = arena::dismantle({first}, {references}, {kept});"),
            },
            Arena::Discard => format!("arena::discard({first});"),
        };
        format!("unsafe {{ {statements} }}")
    }
}
