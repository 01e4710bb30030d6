//! The arena in C. `runtime/arena/blocks.c` says how a block is laid out.

use super::function::Emitter;
use super::runtime::Piece;
use super::{Environment, names};
use crate::spelling::{ArenaPlan, arena_is_full};
use lozenge_ir::{Arena, Atom, BlockLayout, Instruction, Program, Scalar, Var, atoms_of};

/// The macros that fit the run-time to a program.
pub fn settings(program: &Program, plan: &ArenaPlan, environment: Environment) -> String {
    let message = match environment {
        Environment::Hosted => arena_is_full(plan.size),
        Environment::Freestanding => "out of memory".to_owned(),
    };
    let tags: Vec<_> = [0].iter().chain(plan.constants.iter()).map(u16::to_string).collect();
    let mut text = format!(
        "#define LZ_ARENA_SIZE \"{}\"\n#define LZ_ARENA_WORDS UINT32_C({})\n#define LZ_ARENA_IS_FULL {}\n\
         #define LZ_CONSTANT_TAGS {}\n#define LZ_FIRST UINT32_C({})\n",
        plan.size,
        plan.words(),
        names::string(message.as_bytes()),
        tags.join(", "),
        plan.first(),
    );
    if environment == Environment::Hosted {
        text += &format!(
            "#ifndef LZ_STACK_BYTES\n#define LZ_STACK_BYTES (UINTPTR_MAX > UINT32_MAX ? {} : 1 << 27)\n#endif\n",
            lozenge_ir::limits::deep_stack_bytes(program)
        );
    }
    text
}

/// Whether a field of this type is kept as one word.
fn is_a_word(ty: Scalar) -> bool {
    matches!(ty, Scalar::Ref | Scalar::Bool | Scalar::Int(_)) && ty.bytes() <= 4
}

/// Where some fields are.
#[derive(Clone, Copy)]
enum Base<'a> {
    Block(&'a str),
    /// The element at an index of a mutable array.
    Element(&'a str, &'a str),
}

impl Base<'_> {
    /// The word that holds a field, or else the address of its bytes.
    fn place(self, layout: &BlockLayout, offset: u16, ty: Scalar) -> Result<String, String> {
        let (block, word) = match self {
            Base::Block(block) => (block, (BlockLayout::HEADER + offset).to_string()),
            Base::Element(block, index) if layout.stride < 4 => {
                return Err(format!("LZ_BYTES({block}, 4) + (size_t){index} * {}", layout.stride));
            }
            Base::Element(block, index) => {
                (block, format!("{} + (size_t){index} * {}", 4 + offset, layout.stride / 4))
            }
        };
        if is_a_word(ty) {
            Ok(format!("LZ_AT({block}, {word})"))
        } else {
            Err(format!("LZ_BYTES({block}, {word})"))
        }
    }
}

impl Emitter<'_> {
    fn store(&mut self, place: Result<String, String>, value: Atom) -> String {
        let (ty, value) = (self.function.type_of(value), self.atom(value));
        match place {
            Ok(word) if ty == Scalar::Ref => format!("{word} = {value};"),
            Ok(word) => format!("{word} = (uint32_t){value};"),
            Err(bytes) => format!("LZ_STORE({}, {bytes}, {value})", names::scalar(ty)),
        }
    }

    fn stores(&mut self, base: Base, fields: &[Atom]) -> Vec<String> {
        let layout = self.function.block_layout(fields);
        let store = |(field, offset): (&Atom, &u16)| {
            self.store(base.place(&layout, *offset, self.function.type_of(*field)), *field)
        };
        fields.iter().zip(&layout.offsets).map(store).collect()
    }

    fn loads(&mut self, base: Base, fields: &[Var]) -> Vec<String> {
        let (layout, mut statements) = (self.function.block_layout(&atoms_of(fields)), Vec::new());
        for (&var, offset) in fields.iter().zip(&layout.offsets) {
            self.omitted[var.index()] = self.uses[var.index()] == 0;
            let (ty, name) = (self.function.vars[var.index()].ty, self.name(var));
            statements.extend(match base.place(&layout, *offset, ty) {
                _ if self.omitted[var.index()] => None,
                Ok(word) if ty == Scalar::Ref => Some(format!("{name} = {word};")),
                Ok(word) => Some(format!("{name} = ({}){word};", names::scalar(ty))),
                Err(bytes) => Some(format!(
                    "{{ {} loaded; LZ_LOAD(loaded, {bytes}); {name} = loaded; }}",
                    names::scalar(ty)
                )),
            });
        }
        // The C may now read nothing that the IR does.
        if let (Base::Block(block) | Base::Element(block, _), true) = (base, statements.is_empty())
        {
            statements.push(format!("(void){block};"));
        }
        statements.extend(if let Base::Element(_, index) = base {
            Some(format!("(void){index};"))
        } else {
            None
        });
        statements
    }

    /// The references among `values`.
    fn references(&mut self, values: &[Atom]) -> Vec<String> {
        let is_reference = |atom: &&Atom| self.function.type_of(**atom) == Scalar::Ref;
        let references: Vec<_> = values.iter().filter(is_reference).collect();
        references.into_iter().map(|atom| self.atom(*atom)).collect()
    }

    /// A traced program notes what it gives to a cell, an array or a static variable.
    pub(super) fn pins(&mut self, instruction: &Instruction) -> Vec<String> {
        if !self.runtime.has(Piece::CheckArena) {
            return Vec::new();
        }
        self.references(&instruction.operands)
            .iter()
            .map(|value| format!("lz_pin({value});"))
            .collect()
    }

    pub(super) fn arena(&mut self, op: Arena, instruction: &Instruction) -> Vec<String> {
        let Instruction { results, operands, .. } = instruction;
        let result = results.first().map_or(String::new(), |var| self.name(*var).to_owned());
        let first = match op {
            Arena::Allocate { .. } => None,
            _ => operands.first().map(|atom| self.atom(*atom)),
        };
        let (first, plan) = (first.unwrap_or_default(), self.runtime.arena.clone());
        let plan = plan.expect("valid IR says how large its arena is");
        let keeps_size = format!("LZ_AT({first}, 1) = (LZ_AT({first}, 1) & LZ_SIZE_BITS)");
        vec![match op {
            Arena::Reserve { .. } => return Vec::new(),
            Arena::Constant(tag) => format!("{result} = {};", plan.constant(tag)),
            Arena::Allocate { tag, room } | Arena::Reuse { tag, room } => {
                let is_reuse = matches!(op, Arena::Reuse { .. });
                let fields = &operands[usize::from(is_reuse)..];
                let layout = self.function.block_layout(fields);
                let (size, references) = (layout.size(room), layout.references);
                let reused =
                    if is_reuse { format!("{first} != 0 ? {first} : ") } else { String::new() };
                let start = vec![
                    format!("{result} = {reused}lz_allocate({size});"),
                    format!("LZ_AT({result}, 1) = LZ_HEADER({tag}, {references}, {size});"),
                ];
                return [start, self.stores(Base::Block(&result), fields)].concat();
            }
            Arena::Tag => format!("{result} = LZ_TAG({first});"),
            Arena::Fields | Arena::Value => return self.loads(Base::Block(&first), results),
            Arena::Claim => {
                let is_only = if plan.is_counted {
                    format!("LZ_AT({first}, 0) == 1")
                } else {
                    "false".to_owned()
                };
                format!("{result} = {first}; {} = {is_only};", self.name(results[1]))
            }
            Arena::Enter => {
                let running = format!("{keeps_size} | {}u;", Arena::RUNNING);
                return [self.loads(Base::Block(&first), results), vec![running]].concat();
            }
            Arena::Update => {
                let references = self.function.block_layout(&operands[1..]).references;
                let done = format!("{keeps_size} | LZ_HEADER({}u, {references}, 0);", Arena::DONE);
                return [self.stores(Base::Block(&first), &operands[1..]), vec![done]].concat();
            }
            Arena::Link(offset) => {
                let (layout, ty) = (
                    self.function.block_layout(&operands[1..]),
                    self.function.type_of(operands[1]),
                );
                self.store(Base::Block(&first).place(&layout, offset, ty), operands[1])
            }
            Arena::NewMutable => self.new_mutable(&result, &first, &operands[1..], plan.is_counted),
            Arena::Size => format!("{result} = LZ_AT({first}, 3);"),
            Arena::Read => {
                let index = self.atom(operands[1]);
                return self.loads(Base::Element(&first, &index), results);
            }
            Arena::Write => self.write_element(&first, operands, plan.is_counted),
            Arena::Copy => {
                self.runtime.require(Piece::Mutable);
                let copy = format!("{result} = lz_copy_mutable({first});");
                match plan.is_counted {
                    true => format!(
                        "if (LZ_LIKELY(LZ_AT({first}, 0) == 1)) {result} = {first}; else {{ {copy} LZ_RELEASE({first}); }}"
                    ),
                    false => copy,
                }
            }
            Arena::Same if operands[0] == operands[1] => format!("(void){first}; {result} = true;"),
            Arena::Same => format!("{result} = {first} == {};", self.atom(operands[1])),
            Arena::Retain => format!("LZ_RETAIN({first});"),
            Arena::Release => format!("LZ_RELEASE({first});"),
            Arena::Dismantle { references, kept } => {
                return self.dismantle(instruction, references, kept);
            }
            Arena::Discard => format!("if ({first} != 0) LZ_FREE_BLOCK({first});"),
        }]
    }

    fn new_mutable(
        &mut self,
        array: &str,
        length: &str,
        element: &[Atom],
        is_counted: bool,
    ) -> String {
        self.runtime.require(Piece::Mutable);
        let BlockLayout { stride, references, .. } = self.function.block_layout(element);
        let stores = self.stores(Base::Element(array, "i"), element).join(" ");
        let share = |value: &String| {
            format!(" LZ_AT({value}, 0) += LZ_AT({array}, 3); LZ_RELEASE({value});")
        };
        let counts: String =
            self.references(element).iter().filter(|_| is_counted).map(share).collect();
        format!(
            "{array} = lz_new_mutable({length}, {stride}, {references}); \
             {{ size_t i, n = LZ_AT({array}, 3); for (i = 0; i < n; i++) {{ {stores} }} }}{counts}"
        )
    }

    /// The old element is released only once the array no longer holds it.
    fn write_element(&mut self, array: &str, operands: &[Atom], is_counted: bool) -> String {
        let (index, layout) = (self.atom(operands[1]), self.function.block_layout(&operands[2..]));
        let (base, mut before, mut after) =
            (Base::Element(array, &index), String::new(), String::new());
        for i in (0..layout.references).filter(|_| is_counted) {
            let (Ok(word) | Err(word)) = base.place(&layout, i, Scalar::Ref);
            before += &format!("lz_ref old{i} = {word}; ");
            after += &format!(" LZ_RELEASE(old{i});");
        }
        let stores = self.stores(base, &operands[2..]).join(" ");
        let stores =
            if stores.is_empty() { format!("(void){array}; (void){index};") } else { stores };
        format!("{{ {before}{stores}{after} }}")
    }

    fn dismantle(&mut self, instruction: &Instruction, references: u8, kept: u64) -> Vec<String> {
        let names = self.references(&instruction.operands);
        let (block, dropped) = (&names[0], (0..references).filter(|i| kept >> i & 1 == 0));
        let release =
            |i| format!("{{ lz_ref field = LZ_AT({block}, {}); LZ_RELEASE(field); }} ", 2 + i);
        let releases: String = dropped.map(release).collect();
        let retains: String =
            names[1..].iter().map(|field| format!("LZ_RETAIN({field}); ")).collect();
        let (last, shared) = match instruction.results.first().map(|token| self.name(*token)) {
            // A collection may come before the block is filled again.
            Some(token) => (
                format!("LZ_AT({block}, 1) &= LZ_SIZE_BITS; {token} = {block};"),
                format!(" {token} = 0;"),
            ),
            None => (format!("LZ_FREE_BLOCK({block});"), String::new()),
        };
        vec![
            format!("if (LZ_AT({block}, 0) == 1) {{ {releases}{last} }}"),
            format!("else {{ {retains}LZ_AT({block}, 0)--;{shared} }}"),
        ]
    }
}
