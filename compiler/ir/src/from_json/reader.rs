//! The program, its functions, their blocks and their exits, as the file has them.

use super::node::{Fields, Node, Read};
use super::places::{BlockPlaces, FunctionPlaces, Trail};
use crate::limits::DEFAULT_CELLS;
use crate::{
    Atom, Atoms, Block, BlockId, Edge, Exit, Function, JSON_VERSION, Program, PrototypeId, Scalar,
    VarInfo,
};
use lozenge_spec::wording::counted;
use lozenge_spec::{Prototype, Trap};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Reader {
    pub version: u32,
    pub records: Vec<Vec<Scalar>>,
    pub function_count: usize,
    pub prototypes: Vec<Prototype>,
    pub imports: FxHashMap<Prototype, PrototypeId>,
    pub exports: FxHashMap<Rc<str>, PrototypeId>,
    /// These four are of the function in hand.
    pub results: Vec<Scalar>,
    pub vars: Vec<VarInfo>,
    pub export: Option<PrototypeId>,
    block_count: usize,
    /// What is being read, for an error to name.
    pub trail: Trail,
    pub places: Vec<FunctionPlaces>,
}

/// The number of one of the `count` things that `owner` has.
pub fn position(node: Node, count: usize, noun: &str, owner: &str) -> Read<u32> {
    match node.number()? {
        number if (number as usize) < count => Ok(number),
        number => Err(node
            .problem(format!("there is no {noun} {number}"))
            .help(format!("the {owner} has {}, numbered from 0", counted(count, noun)))),
    }
}

fn at_least_one<'a>(node: Node<'a>, noun: &str) -> Read<Vec<Node<'a>>> {
    let items = node.list()?;
    if items.is_empty() { Err(node.problem(format!("there is no {noun}"))) } else { Ok(items) }
}

impl Reader {
    /// Fails if `node` is something that came in a later version than the file's.
    pub fn since(&self, version: u32, node: Node) -> Read<()> {
        if self.version >= version {
            return Ok(());
        }
        let title = format!("`{}` is not in version {}", node.string()?, self.version);
        Err(node.problem(title).help(format!("it came in version {version}")))
    }

    pub fn program(&mut self, root: Node) -> Read<Program> {
        root.object("program", |fields| {
            self.version = version(fields)?;
            let (mut cells, mut library) = (DEFAULT_CELLS, None);
            if self.version >= 2 {
                cells = fields.take("cells")?.number()?;
                self.records = fields
                    .take("records")?
                    .each(|record| record.each(|field| Ok(self.element(field)?.scalar())))?;
            }
            if self.version >= 3 {
                let node = fields.take("library")?;
                library = node.truth()?.then_some(node);
            }
            let nodes = at_least_one(fields.take("functions")?, "function")?;
            self.function_count = nodes.len();
            let functions = nodes.into_iter().enumerate().map(|(i, node)| self.function(i, node));
            let functions = functions.collect::<Read<_>>()?;
            self.trail = Trail::default();
            if let Some(node) = library.filter(|_| self.exports.is_empty()) {
                return Err(node.problem("a library has no export"));
            }
            Ok(Program {
                functions,
                records: std::mem::take(&mut self.records),
                cells,
                prototypes: std::mem::take(&mut self.prototypes),
                is_library: library.is_some(),
                is_traced: false,
            })
        })
    }

    fn function(&mut self, number: usize, node: Node) -> Read<Function> {
        (self.trail, self.export) = (Trail::function(number, None), None);
        node.object("function", |fields| {
            let name: Rc<str> = fields.take("name")?.string()?.into();
            self.trail = Trail::function(number, Some(name.clone()));
            self.results = fields.take("results")?.each(|ty| self.scalar(ty))?;
            self.vars = fields.take("variables")?.each(|variable| self.declaration(variable))?;
            let nodes = at_least_one(fields.take("blocks")?, "block")?;
            self.block_count = nodes.len();
            let blocks = nodes.into_iter().enumerate().map(|(i, node)| self.block(i, node));
            let (blocks, places) = blocks.collect::<Read<_>>()?;
            self.trail = Trail::function(number, Some(name.clone()));
            let (trail, span) = (self.trail.clone(), node.span());
            self.places.push(FunctionPlaces { trail, span, blocks: places });
            let (results, vars) =
                (std::mem::take(&mut self.results), std::mem::take(&mut self.vars));
            Ok(Function { name, results, vars, blocks })
        })
    }

    fn declaration(&self, node: Node) -> Read<VarInfo> {
        node.object("variable", |fields| {
            let (ty, name) = (self.scalar(fields.take("type")?)?, fields.take("name")?);
            Ok(VarInfo {
                ty,
                name: if name.is_null() { None } else { Some(name.string()?.into()) },
            })
        })
    }

    fn block(&mut self, number: usize, node: Node) -> Read<(Block, BlockPlaces)> {
        self.trail.enter_block(number);
        node.object("block", |fields| {
            let (parameters, exit) = (fields.take("parameters")?, fields.take("exit")?);
            let nodes = fields.take("instructions")?.list()?;
            let places = BlockPlaces {
                number,
                parameters: parameters.span(),
                instructions: nodes.iter().map(|node| node.span()).collect(),
                exit: exit.span(),
            };
            let parameters = parameters.each(|var| self.var(var))?;
            let instructions = nodes.into_iter().enumerate().map(|(i, node)| {
                self.trail.enter_instruction(i);
                self.instruction(node)
            });
            let instructions = instructions.collect::<Read<_>>()?;
            self.trail.enter_exit();
            let exit = exit.object("exit", |fields| self.exit(fields))?;
            self.trail.enter_block(number);
            Ok((Block { parameters, instructions, exit }, places))
        })
    }

    fn exit(&self, fields: &mut Fields) -> Read<Exit> {
        let kind = fields.take("kind")?;
        Ok(match &*kind.string()? {
            "jump" => Exit::Jump(self.edge(fields.take("to")?)?),
            "switch" => self.switch(fields)?,
            "return" => Exit::Return(fields.take("results")?.each(|atom| self.atom(atom))?),
            "trap" => Exit::Trap(trap(fields.take("trap")?)?),
            "unreachable" => Exit::Unreachable,
            "table" => Exit::Table(self.since(5, kind).and(self.items(fields.take("items")?))?),
            "static" => Exit::Static(self.since(6, kind).and(self.initial(fields.take("items")?))?),
            _ => {
                return Err(kind.expected(
                    "`jump`, `switch`, `return`, `table`, `static`, `trap` or `unreachable`",
                ));
            }
        })
    }

    fn switch(&self, fields: &mut Fields) -> Read<Exit> {
        let on = self.atom(fields.take("on")?)?;
        let (mut keys, mut edges): (Atoms, Vec<_>) = fields.take("cases")?.each(|case| {
            case.object("case", |fields| {
                let key = fields.take("key")?.object("key", |key| self.constant(key))?;
                Ok((key, self.edge(fields.take("to")?)?))
            })
        })?;
        let default = self.edge(fields.take("default")?)?;
        match keys[..] {
            [] => return Ok(Exit::Jump(default)),
            // Nothing is left for the default, so the second case takes its place.
            [Atom::Bool(first), Atom::Bool(second)] if first != second => keys.truncate(1),
            _ => edges.push(default),
        }
        Ok(Exit::Switch { on, keys, edges })
    }

    fn edge(&self, node: Node) -> Read<Edge> {
        node.object("edge", |fields| {
            let block = fields.take("block")?;
            let target = BlockId(position(block, self.block_count, "block", "function")?);
            if target == BlockId(0) {
                let help = "start the function with a block that only jumps to the loop";
                return Err(block.problem("an edge leads to block 0").help(help));
            }
            Ok(Edge { target, arguments: fields.take("arguments")?.each(|atom| self.atom(atom))? })
        })
    }
}

/// It is read first, as a later version may have changed any other field.
fn version(fields: &mut Fields) -> Read<u32> {
    let format = fields.take("format")?;
    if !format.string().is_ok_and(|name| name == "lozenge-ir") {
        return Err(format.expected("the format \"lozenge-ir\""));
    }
    let node = fields.take("version")?;
    let known = format!("this Lozenge reads versions 1 to {JSON_VERSION}");
    match node.number()? {
        version @ 1..=JSON_VERSION => Ok(version),
        0 => Err(node.problem("there is no version 0 of the IR").help(known)),
        version => Err(node.problem(format!("version {version} of the IR is too new")).help(known)),
    }
}

fn trap(node: Node) -> Read<Trap> {
    Trap::from_text(&node.string()?).ok_or_else(|| {
        node.expected("a kind of trap").help(
            "the kinds are `division by zero`, `overflow`, `no number`, `end of input`, \
             `index out of bounds`, and any text that starts with `error: `",
        )
    })
}
