//! The arena of the IR's interpreter. It reports a use after free at once, and a leak at the end.

use crate::interpret::{Halt, require};
use crate::store::Datum;
use crate::{Arena, Atom, BlockLayout, Function, Instruction, Program, Scalar};
use lozenge_spec::{Int, IntType, Resource};

/// The words that a program which is not counted may allocate in all, as it frees none.
const MOST_UNCOUNTED: u64 = 1 << 26;
/// The words in use, below which no dead cycles are looked for.
const FIRST_COLLECTION: u64 = 1 << 16;

#[derive(Default)]
struct Block {
    /// It changes when the block is freed, which makes every reference to it stale.
    generation: u32,
    /// Zero if the block is free.
    count: u32,
    /// A mutable array and the block of a token have none.
    tag: Option<u16>,
    words: u64,
    /// Those of each element, if it is a mutable array.
    types: Vec<Scalar>,
    fields: Vec<Datum>,
    /// For a mutable array.
    length: Option<usize>,
}

#[derive(Default)]
pub struct Heap {
    blocks: Vec<Block>,
    free: Vec<u32>,
    is_counted: bool,
    capacity: u64,
    in_use: u64,
    next_collection: u64,
    /// What cells, arrays and static variables have been given. They keep it to the end.
    pinned: Vec<Datum>,
}

fn word(number: u32) -> Datum {
    Datum::Constant(Atom::Int(Int::new(IntType::U32, number.into()).expect("it is 32 bits")))
}

fn number(datum: &Datum) -> i64 {
    if let Datum::Constant(Atom::Int(int)) = datum { int.value() as i64 } else { -1 }
}

impl Heap {
    pub fn new(program: &Program) -> Heap {
        let Some(size) = program.arena() else { return Heap::default() };
        let is_counted = program.is_counted();
        let capacity = if is_counted { size.words().into() } else { MOST_UNCOUNTED };
        Heap { is_counted, capacity, next_collection: FIRST_COLLECTION, ..Heap::default() }
    }

    pub fn pin(&mut self, values: &[Datum]) {
        let blocks = values.iter().filter(|value| matches!(value, Datum::Block { .. }));
        self.pinned.extend(blocks.cloned());
    }

    /// Checks that nothing is left once the program has ended.
    pub fn close(&mut self) -> Result<(), Halt> {
        if !self.is_counted {
            return Ok(());
        }
        let pinned = std::mem::take(&mut self.pinned);
        self.release(pinned)?;
        self.collect()?;
        require(self.in_use == 0, "a block has leaked")
    }

    /// `None` for a constant.
    fn address(&self, datum: &Datum) -> Result<Option<usize>, Halt> {
        let &Datum::Block { address, generation } = datum else { return Ok(None) };
        let is_current = self.blocks[address as usize].generation == generation;
        require(is_current, "a block is used after it was freed").map(|()| Some(address as usize))
    }

    fn block(&mut self, datum: &Datum) -> Result<&mut Block, Halt> {
        let address = self.address(datum)?.ok_or(Halt::Misuse("a reference has no block"))?;
        Ok(&mut self.blocks[address])
    }

    /// A block whose tag passes `test`, and whose fields have these types.
    fn holding(
        &mut self,
        datum: &Datum,
        test: impl Fn(Option<u16>) -> bool,
        types: &[Scalar],
    ) -> Result<&mut Block, Halt> {
        let block = self.block(datum)?;
        require(test(block.tag) && block.types == types, "a block does not hold what is expected")?;
        Ok(block)
    }

    fn allocate(&mut self, words: u64) -> Result<usize, Halt> {
        if self.is_counted
            && self.in_use.saturating_add(words) > self.next_collection.min(self.capacity)
        {
            self.collect()?;
            self.next_collection =
                FIRST_COLLECTION.max(2 * self.in_use + 2 * self.blocks.len() as u64);
        }
        if self.in_use.saturating_add(words) > self.capacity.min(MOST_UNCOUNTED) {
            return Err(Resource::Memory.into());
        }
        let address = self.free.pop().map_or(self.blocks.len(), |address| address as usize);
        self.blocks.extend((address == self.blocks.len()).then(Block::default));
        let block = &mut self.blocks[address];
        (block.count, block.words) = (1, words);
        self.in_use += words;
        Ok(address)
    }

    fn fill(
        &mut self,
        address: usize,
        tag: Option<u16>,
        types: &[Scalar],
        fields: &mut Vec<Datum>,
    ) -> Datum {
        let block = &mut self.blocks[address];
        block.tag = tag;
        types.clone_into(&mut block.types);
        block.fields.append(fields);
        Datum::Block { address: address as u32, generation: block.generation }
    }

    /// Makes every reference to the block stale. Its fields go to `fields`.
    fn empty(&mut self, address: usize, fields: &mut Vec<Datum>) {
        let block = &mut self.blocks[address];
        (block.generation, block.tag, block.length) =
            (block.generation.wrapping_add(1), None, None);
        fields.append(&mut block.fields);
    }

    fn free(&mut self, address: usize, fields: &mut Vec<Datum>) {
        self.empty(address, fields);
        self.blocks[address].count = 0;
        self.in_use -= self.blocks[address].words;
        self.free.push(address as u32);
    }

    fn retain(&mut self, values: &[Datum], times: usize) -> Result<(), Halt> {
        for value in values {
            if let Some(address) = self.address(value)? {
                self.blocks[address].count += times as u32;
            }
        }
        Ok(())
    }

    fn release(&mut self, mut values: Vec<Datum>) -> Result<(), Halt> {
        while let Some(value) = values.pop().filter(|_| self.is_counted) {
            match self.address(&value)? {
                Some(address) if self.blocks[address].count == 1 => self.free(address, &mut values),
                Some(address) => self.blocks[address].count -= 1,
                None => {}
            }
        }
        Ok(())
    }

    /// Frees what only dead cycles reach. A block with a count that no block explains is live.
    fn collect(&mut self) -> Result<(), Halt> {
        let mut unexplained: Vec<_> =
            self.blocks.iter().map(|block| i64::from(block.count)).collect();
        for field in self.blocks.iter().flat_map(|block| &block.fields) {
            self.address(field)?.into_iter().for_each(|address| unexplained[address] -= 1);
        }
        require(unexplained.iter().all(|count| *count >= 0), "a count is too low")?;
        let mut is_live: Vec<_> = unexplained.iter().map(|count| *count > 0).collect();
        let mut waiting: Vec<_> = (0..is_live.len()).filter(|address| is_live[*address]).collect();
        while let Some(address) = waiting.pop() {
            for field in &self.blocks[address].fields {
                let child = self.address(field)?;
                waiting
                    .extend(child.filter(|child| !std::mem::replace(&mut is_live[*child], true)));
            }
        }
        let mut fields = Vec::new();
        for address in (0..is_live.len()).filter(|address| !is_live[*address]) {
            if self.blocks[address].count > 0 {
                self.free(address, &mut fields);
            }
        }
        for field in fields {
            if let Datum::Block { address, .. } = field
                && is_live[address as usize]
            {
                self.blocks[address as usize].count -= 1;
            }
        }
        Ok(())
    }

    /// The address of the block that a token stands for, if it stands for one.
    fn token(&self, token: &Datum) -> Result<Option<usize>, Halt> {
        let Ok(address) = usize::try_from(number(token) - 1) else { return Ok(None) };
        let is_empty =
            |block: &Block| block.count == 1 && block.tag.is_none() && block.length.is_none();
        require(self.blocks.get(address).is_some_and(is_empty), "a token has no empty block")?;
        Ok(Some(address))
    }

    /// Replaces the operands in `values` by the results.
    pub fn run(
        &mut self,
        op: Arena,
        (function, instruction): (&Function, &Instruction),
        values: &mut Vec<Datum>,
    ) -> Result<(), Halt> {
        let operands = |from: usize| -> Vec<_> {
            instruction.operands[from..].iter().map(|atom| function.type_of(*atom)).collect()
        };
        let results = || function.types_of(&instruction.results);
        let is_waiting =
            |tag: Option<u16>| (Some(Arena::SUSPENDED)..Some(Arena::RUNNING)).contains(&tag);
        let result = match op {
            Arena::Reserve { .. } => return Ok(()),
            Arena::Constant(tag) => Datum::Tag(tag),
            Arena::Allocate { tag, room } | Arena::Reuse { tag, room } => {
                let is_reuse = matches!(op, Arena::Reuse { .. });
                let types = operands(is_reuse.into());
                let words = u64::from(BlockLayout::of(types.iter().copied()).size(room));
                let token = if is_reuse { self.token(&values.remove(0))? } else { None };
                let address = token.map_or_else(|| self.allocate(words), Ok)?;
                require(self.blocks[address].words == words, "a block is reused at another size")?;
                self.fill(address, Some(tag), &types, values)
            }
            Arena::Tag => word(match values[0] {
                Datum::Tag(tag) => tag.into(),
                _ => self
                    .block(&values[0])?
                    .tag
                    .ok_or(Halt::Misuse("a mutable array has no tag"))?
                    .into(),
            }),
            Arena::Fields | Arena::Value => {
                let test = |tag: Option<u16>| match op {
                    Arena::Fields => tag.is_some_and(|tag| tag < Arena::SUSPENDED),
                    _ => tag == Some(Arena::DONE),
                };
                let fields = &self.holding(&values[0], test, &results())?.fields;
                values.clone_from(fields);
                return Ok(());
            }
            Arena::Claim => {
                let is_only = self.block(&values[0])?.count == 1 && self.is_counted;
                values.push(Datum::Constant(Atom::Bool(is_only)));
                return Ok(());
            }
            Arena::Enter => {
                let block = self.holding(&values[0], is_waiting, &results())?;
                values.clear();
                values.append(&mut block.fields);
                block.tag = Some(Arena::RUNNING);
                block.types.clear();
                return Ok(());
            }
            Arena::Update => {
                let (types, suspension) = (operands(1), values.remove(0));
                let block = self.holding(&suspension, |tag| tag == Some(Arena::RUNNING), &[])?;
                let words = BlockLayout::of(types.iter().copied()).size(0);
                require(u64::from(words) <= block.words, "a suspension has no room for its value")?;
                (block.tag, block.types) = (Some(Arena::DONE), types);
                block.fields.append(values);
                return Ok(());
            }
            Arena::Link(offset) => {
                let block = self.block(&values[0])?;
                let offsets = BlockLayout::of(block.types.iter().copied()).offsets;
                let ty = operands(1)[0];
                let is_hole = |i: &usize| {
                    block.tag.is_some()
                        && block.types[*i] == ty
                        && block.fields[*i].constant() == Some(ty.zero())
                };
                let field = offsets.iter().position(|own| *own == offset).filter(is_hole);
                block.fields[field.ok_or(Halt::Misuse("a link goes to no hole"))?] =
                    values[1].clone();
                return Ok(());
            }
            Arena::NewMutable
            | Arena::Size
            | Arena::Read
            | Arena::Write
            | Arena::Copy
            | Arena::Same => {
                let types = match op {
                    Arena::NewMutable => operands(1),
                    Arena::Write => operands(2),
                    _ => results(),
                };
                return self.on_mutable(op, &types, values);
            }
            Arena::Retain => return self.retain(values, 1),
            Arena::Release => return self.release(std::mem::take(values)),
            Arena::Dismantle { references, kept } => {
                let block = self.block(&values[0])?;
                let own = block.types.iter().filter(|ty| **ty == Scalar::Ref).count();
                require(own == usize::from(references), "a block does not hold what is expected")?;
                debug_assert_eq!(kept.count_ones() as usize + 1, values.len());
                let (is_last, address) = (block.count == 1, self.address(&values[0])?.unwrap_or(0));
                self.retain(&values[1..], 1)?;
                if is_last && !instruction.results.is_empty() {
                    let mut fields = Vec::new();
                    self.empty(address, &mut fields);
                    self.release(fields)?;
                    word(address as u32 + 1)
                } else {
                    self.release(vec![values[0].clone()])?;
                    word(0)
                }
            }
            Arena::Discard => {
                self.token(&values[0])?.into_iter().for_each(|address| self.free(address, values));
                return Ok(());
            }
        };
        values.clear();
        values.push(result);
        Ok(())
    }

    /// `types` are those of an element, where `op` takes or gives one.
    fn on_mutable(
        &mut self,
        op: Arena,
        types: &[Scalar],
        values: &mut Vec<Datum>,
    ) -> Result<(), Halt> {
        if op == Arena::NewMutable {
            let length = usize::try_from(number(&values.remove(0)));
            let length = length.or(Err(Halt::Misuse("a length is not checked")))?;
            let address =
                self.allocate(BlockLayout::of(types.iter().copied()).array_size(length as u64))?;
            self.blocks[address].length = Some(length);
            let mut fields = values.iter().cycle().take(length * types.len()).cloned().collect();
            self.retain(values, length)?;
            let array = self.fill(address, None, types, &mut fields);
            return self.release(std::mem::replace(values, vec![array]));
        }
        let length =
            self.block(&values[0])?.length.ok_or(Halt::Misuse("a block is no mutable array"))?;
        let result = match op {
            Arena::Size => Datum::Constant(Atom::Int((length as i64).into())),
            Arena::Same => {
                Datum::Constant(Atom::Bool(self.address(&values[0])? == self.address(&values[1])?))
            }
            Arena::Copy if self.is_counted && self.block(&values[0])?.count == 1 => return Ok(()),
            Arena::Copy => {
                let old = self.block(&values[0])?;
                let (words, types, mut fields) = (old.words, old.types.clone(), old.fields.clone());
                let address = self.allocate(words)?;
                self.blocks[address].length = Some(length);
                self.retain(&fields, 1)?;
                self.release(std::mem::take(values))?;
                self.fill(address, None, &types, &mut fields)
            }
            _ => {
                let index =
                    usize::try_from(number(&values[1])).ok().filter(|index| *index < length);
                let index = index.ok_or(Halt::Misuse("an index is not checked"))?;
                let block = self.holding(&values[0], |_| true, types)?;
                let element = &mut block.fields[index * types.len()..][..types.len()];
                if op == Arena::Read {
                    element.clone_into(values);
                    return Ok(());
                }
                element.swap_with_slice(&mut values[2..]);
                return self.release(values.split_off(2));
            }
        };
        *values = vec![result];
        Ok(())
    }
}
