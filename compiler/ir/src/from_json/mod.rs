//! Reads the IR from JSON, as `docs/ir.md` defines it.
//!
//! The file may come from anyone's pass, and the format allows more than [`Program`] does. So the
//! program is read, brought into the form that the compiler keeps, and validated.

mod atoms;
mod instructions;
mod node;
mod places;
mod reader;

use crate::validate::find_fault;
use crate::{
    Atom, Exit, Fault, Function, FunctionId, Instruction, Operation, Outside, Part, Place, Program,
    Scalar, limits,
};
use lozenge_spec::{Diagnostic, Source};
use node::{Node, Problem};
use places::FunctionPlaces;
use reader::Reader;

/// Reads any version. The program is valid, and within the limits on memory.
///
/// ```
/// use lozenge_ir::{from_json, interpret};
/// use lozenge_spec::Source;
///
/// let json = r#"{"format": "lozenge-ir", "version": 1, "functions": [
///   {"name": "main", "results": [], "variables": [], "blocks": [{
///     "parameters": [],
///     "instructions": [{"op": "printInt", "operands": [{"type": "i64", "value": "7"}], "results": []}],
///     "exit": {"kind": "return", "results": []}}]}]}"#;
/// let program = from_json(&Source::new("seven.json", json)).unwrap();
/// assert_eq!(interpret(&program, b"", 100).unwrap().output, b"7\n");
/// ```
pub fn from_json(source: &Source) -> Result<Program, Diagnostic> {
    let (program, _) = from_json_with_places(source)?;
    let too_large = |limit| Diagnostic::too_large(format!("the program is too large: {limit}"));
    limits::check_memory(&program).map_err(too_large).map(|()| program)
}

/// As [`from_json`], also saying where each part was. The caller may yet choose another pool, so
/// the limits on memory are left to the optimiser.
pub fn from_json_with_places(source: &Source) -> Result<(Program, Places), Diagnostic> {
    if let Some(fault) = source.fault() {
        return Err(fault.clone());
    }
    let mut reader = Reader::default();
    let read = Node::root(source.text()).and_then(|root| reader.program(root));
    let mut program = read.map_err(|Problem { span, title, help }| {
        let error = Diagnostic::rejected(title).label(span, reader.trail.to_string());
        help.into_iter().fold(error, Diagnostic::help)
    })?;
    let mut places = Places(reader.places);
    copy_a_called_entry(&mut program, &mut places);
    for (function, own) in program.functions.iter_mut().zip(&mut places.0) {
        own.blocks = function.block_order().iter().map(|i| own.blocks[*i].clone()).collect();
        function.sort_blocks();
    }
    if let Some(fault) = find_fault(&program) {
        let error = places.explain(&fault);
        return Err(types_at(&program, fault.place).into_iter().fold(error, Diagnostic::note));
    }
    program.functions.iter_mut().for_each(compare_pointers);
    let mut reached = program.bottom_up();
    reached.sort_unstable();
    program.prune();
    Ok((program, Places(reached.into_iter().map(|i| places.0[i].clone()).collect())))
}

/// Where the parts of a program are in the file that it was read from.
#[derive(Clone, Debug)]
pub struct Places(Vec<FunctionPlaces>);

impl Places {
    /// An error that points into the file, for a fault of the program as it was read.
    pub fn explain(&self, fault: &Fault) -> Diagnostic {
        let (span, trail) = self.0[fault.place.function].find(fault.place);
        Diagnostic::rejected(fault.problem).label(span, trail.to_string())
    }

    /// In words, by the numbers that the file has.
    pub fn describe(&self, place: Place) -> String {
        self.0[place.function].find(place).1.to_string()
    }
}

/// Nothing may call the entry point of a [`Program`], so such calls go to a copy.
fn copy_a_called_entry(program: &mut Program, places: &mut Places) {
    let (entry, copy) = (FunctionId(0), FunctionId::at(program.functions.len()));
    if program.functions.iter().flat_map(Function::callees).any(|callee| callee == entry) {
        program.functions.push(program.functions[0].clone());
        places.0.push(places.0[0].clone());
        program.renumber_calls(|callee| if callee == entry { copy } else { callee });
    }
}

/// The back ends cannot switch on a raw pointer, so it is compared with null first.
fn compare_pointers(function: &mut Function) {
    let null = Scalar::Ptr.zero();
    for i in 0..function.blocks.len() {
        let mut block = std::mem::take(&mut function.blocks[i]);
        if let Exit::Switch { on, keys, .. } = &mut block.exit
            && keys[0] == null
        {
            let is_null = function.new_var(Scalar::Bool, None);
            let (results, equal) = ([is_null][..].into(), Operation::Outside(Outside::Equal));
            block.instructions.push(Instruction::new(results, equal, [*on, null].into()));
            (*on, keys[0]) = (Atom::Var(is_null), Atom::Bool(true));
        }
        function.blocks[i] = block;
    }
}

/// The file names variables by number alone, so an error about an instruction gives their types.
fn types_at(program: &Program, place: Place) -> Option<String> {
    const MOST_SHOWN: usize = 16;
    let (function, Part::Instruction(position)) = (&program.functions[place.function], place.part)
    else {
        return None;
    };
    let Instruction { operands, results, .. } =
        &function.blocks[place.block].instructions[position];
    let list = |atoms: &[Atom]| {
        let types =
            atoms.iter().take(MOST_SHOWN).map(|a| super::json::scalar(function.type_of(*a)));
        types.chain(atoms.get(MOST_SHOWN).map(|_| "…".to_owned())).collect::<Vec<_>>().join(", ")
    };
    let (operands, results) = (list(operands), list(&super::atoms_of(results)));
    Some(format!("its operands are ({operands}) and its results are ({results})"))
}
