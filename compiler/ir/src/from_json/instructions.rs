//! Instructions, with the fields that each `op` has.

use super::node::{Fields, Node, Read};
use super::reader::{Reader, position};
use crate::{
    Arena, FunctionId, Instruction, Memory, Operation, Outside, PrototypeId, RecordId, Scalar, Var,
    Vars,
};
use lozenge_spec::{Access, CType, Prim, Prototype, limits};

/// Reads the field `c`.
fn c_text<T>(fields: &mut Fields, parse: impl FnOnce(&str) -> Result<T, String>) -> Read<T> {
    let node = fields.take("c")?;
    parse(&node.string()?).map_err(|why| node.problem(why.replace(char::is_control, " ")))
}

fn bytes(text: &str) -> Result<u32, String> {
    let bytes = text.trim().parse().ok().filter(|bytes| *bytes <= limits::BLOCK_BYTES);
    bytes.ok_or_else(|| format!("expected a number of bytes, at most {}", limits::BLOCK_BYTES))
}

fn aligned(text: &str) -> Result<Outside, String> {
    let (size, alignment) = text.split_once(',').ok_or("expected two numbers, as in `24, 64`")?;
    Ok(Outside::ReserveAligned { bytes: bytes(size)?, alignment: bytes(alignment)? })
}

fn arena(name: &str, fields: &mut Fields) -> Read<Option<Arena>> {
    use Arena::*;
    let mut number = |field, most: u32| {
        let node = fields.take(field)?;
        let fits = Some(node.number()?).filter(|number| *number <= most);
        fits.ok_or_else(|| node.expected(&format!("a number of at most {most}")))
    };
    let mut short = |field| number(field, u16::MAX.into()).map(|number| number as u16);
    Ok(Some(match name {
        "constant" => Constant(short("tag")?),
        "allocate" => Allocate { tag: short("tag")?, room: short("room")? },
        "reuse" => Reuse { tag: short("tag")?, room: short("room")? },
        "linkField" => Link(short("offset")?),
        "arena" => {
            Reserve { bytes: number("bytes", u32::MAX)?, is_counted: number("counted", 1)? == 1 }
        }
        "dismantle" => {
            let [low, high] =
                [number("kept", u32::MAX)?, number("keptHigh", u32::MAX)?].map(u64::from);
            Dismantle { references: number("references", 64)? as u8, kept: high << 32 | low }
        }
        _ => {
            let plain = [
                Tag, Fields, Value, Claim, Enter, Update, NewMutable, Size, Read, Write, Copy,
                Same, Retain, Release, Discard,
            ];
            return Ok(plain.into_iter().find(|op| op.name() == name));
        }
    }))
}

impl Reader {
    pub fn instruction(&mut self, node: Node) -> Read<Instruction> {
        node.object("instruction", |fields| {
            let op = fields.take("op")?;
            let results: Vars = fields.take("results")?.each(|var| self.var(var))?;
            let operands = fields.take("operands")?.each(|atom| self.atom(atom))?;
            let operation = self.operation(op, &results, fields)?;
            Ok(Instruction { results, operation, operands, site: node.span() })
        })
    }

    fn operation(&mut self, op: Node, results: &[Var], fields: &mut Fields) -> Read<Operation> {
        let name = op.string()?;
        if let Some(prim) = Prim::from_name(&name).filter(|prim| !matches!(prim, Prim::Convert(_)))
        {
            let version = match prim {
                Prim::InputAt => 6,
                _ if prim.is_of_floats() => 5,
                _ => 1,
            };
            return self.since(version, op).map(|()| Operation::Prim(prim));
        }
        if name == "convert" {
            return match results.first().map(|var| self.vars[var.index()].ty) {
                Some(Scalar::Int(to)) => Ok(Operation::Prim(Prim::Convert(to))),
                _ => Err(op.problem("`convert` needs a result that is an integer")),
            };
        }
        if name == "call" {
            let callee = fields.take("function")?;
            let callee = position(callee, self.function_count, "function", "program")?;
            return Ok(Operation::Call(FunctionId(callee)));
        }
        if let Some(memory) = self.memory(&name, fields)? {
            return self.since(2, op).map(|()| Operation::Memory(memory));
        }
        if let Some(arena) = arena(&name, fields)? {
            return self.since(7, op).map(|()| Operation::Arena(arena));
        }
        let outside = self.outside(&name, fields)?.ok_or_else(|| op.expected("an operation"))?;
        self.since(outside.version(), op).map(|()| Operation::Outside(outside))
    }

    fn memory(&self, name: &str, fields: &mut Fields) -> Read<Option<Memory>> {
        let record = |fields: &mut Fields| {
            position(fields.take("record")?, self.records.len(), "record", "program").map(RecordId)
        };
        let field = |record: RecordId, node: Node| {
            position(node, self.records[record.index()].len(), "field", "record")
        };
        Ok(Some(match name {
            "newCell" => Memory::NewCell,
            "freeCell" => Memory::FreeCell,
            "put" => {
                let record = record(fields)?;
                let marks: Vec<_> = fields.take("unchanged")?.each(|node| field(record, node))?;
                // A mark is only a hint, so one that has no bit can go.
                let bits = marks.into_iter().filter_map(|field| 1u64.checked_shl(field));
                Memory::Put { record, unchanged: bits.fold(0, |all, bit| all | bit) }
            }
            "take" => Memory::Take(record(fields)?),
            "link" => {
                let record = record(fields)?;
                let own = field(record, fields.take("field")?)?;
                let marks: Vec<_> = fields.take("unchanged")?.each(|node| field(record, node))?;
                Memory::Link { record, field: own, is_unchanged: marks.contains(&own) }
            }
            "newArray" => Memory::NewArray,
            "length" => Memory::Length,
            "push" => Memory::Push,
            "read" => Memory::Read,
            "write" => Memory::Write,
            _ => return Ok(None),
        }))
    }

    fn outside(&mut self, name: &str, fields: &mut Fields) -> Read<Option<Outside>> {
        Ok(Some(match name {
            "reserve" => Outside::Reserve(c_text(fields, bytes)?),
            "reserveAligned" => c_text(fields, aligned)?,
            "minusPtr" => Outside::Difference,
            "address" => Outside::Address(c_text(fields, |text| self.import(text))?),
            "writeError" => Outside::WriteError,
            "exit" => Outside::Exit,
            "argument" => Outside::Argument,
            "spell" => Outside::Spell,
            "raise" => Outside::Raise,
            "release" => Outside::Release,
            "plusPtr" => Outside::Offset,
            "eqPtr" => Outside::Equal,
            "peek" => Outside::Peek(c_text(fields, Access::parse)?),
            "poke" => Outside::Poke(c_text(fields, Access::parse)?),
            "sizeOf" => Outside::SizeOf(c_text(fields, CType::parse)?),
            "callForeign" => Outside::Call(c_text(fields, |text| self.import(text))?),
            "enter" => Outside::Enter(c_text(fields, |text| self.enter(text))?),
            "leave" => Outside::Leave(c_text(fields, |text| self.leave(text))?),
            _ => return Ok(None),
        }))
    }

    fn import(&mut self, text: &str) -> Result<PrototypeId, String> {
        Ok(*self.imports.entry(Prototype::parse(text)?).or_insert_with_key(|c| {
            self.prototypes.push(c.clone());
            PrototypeId::at(self.prototypes.len() - 1)
        }))
    }

    /// Each export has a prototype of its own, which numbers the exports in the order of the file.
    fn enter(&mut self, text: &str) -> Result<PrototypeId, String> {
        let (c, id) = (Prototype::parse(text)?, PrototypeId::at(self.prototypes.len()));
        Prototype::check_export_name(&c.name)?;
        if self.exports.insert(c.name.clone(), id).is_some() {
            return Err(format!("`{}` is exported twice", c.name));
        }
        self.prototypes.push(c);
        self.export.get_or_insert(id);
        Ok(id)
    }

    fn leave(&self, text: &str) -> Result<PrototypeId, String> {
        let c = Prototype::parse(text)?;
        let own = self.export.filter(|id| self.prototypes[id.index()] == c);
        own.ok_or_else(|| format!("this function does not start with an `enter` of `{c}`"))
    }
}
