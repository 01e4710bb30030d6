//! How a function of the IR is declared and called in C.

use super::unit::Unit;
use super::{foreign, memory, names};
use lozenge_ir::{Atom, FunctionId, Var};

impl Unit<'_> {
    pub fn takes_struct(&self, id: FunctionId) -> bool {
        let count = self.program.functions[id.index()].parameters().len();
        count > self.tunings[id.index()].most_parameters
    }

    /// If its one result is signed, that type and the unsigned one that it is returned as. gcc turns
    /// `1 + f(n)` into a loop whose last addition has the return type, and then assumes that a signed
    /// one cannot wrap.
    pub fn signed_result(&self, id: FunctionId) -> Option<[String; 2]> {
        let is_single = self.program.functions[id.index()].results.len() == 1;
        let ty = is_single.then(|| self.result_type(id, 0)).filter(|ty| ty.starts_with("int"))?;
        let unsigned = if ty == "int" { "unsigned".to_owned() } else { format!("u{ty}") };
        Some([ty, unsigned])
    }

    pub fn typed(&self, id: FunctionId, var: Var) -> String {
        let name = names::atom(&self.program.functions[id.index()], Atom::Var(var));
        format!("{} {name}", self.variable_type(id, var))
    }

    pub fn signature(&self, id: FunctionId) -> String {
        let function = &self.program.functions[id.index()];
        let mut parameters = match function.parameters() {
            _ if self.takes_struct(id) => vec![format!("const struct parameters{} *p", id.0)],
            vars => vars.iter().map(|var| self.typed(id, *var)).collect(),
        };
        parameters.extend(memory::buffer_parameters(function, &self.storage.frames[id.index()]));
        parameters.extend(foreign::export_parameters(self.program, function));
        parameters.extend(self.places.inherits(id).then(|| "lz_place at".to_owned()));
        let parameters =
            if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
        let result = match (function.results.len(), self.signed_result(id)) {
            (0, _) => "void".to_owned(),
            (_, Some([_, unsigned])) => unsigned,
            (1, _) => self.result_type(id, 0),
            _ => format!("struct results{}", id.0),
        };
        format!("static {result} {}({parameters})", names::function(self.program, id))
    }

    pub fn declaration(&self, id: FunctionId, attributes: &str) -> String {
        let function = &self.program.functions[id.index()];
        let mut text = String::new();
        if self.takes_struct(id) {
            let types = function.parameters().iter().map(|var| self.variable_type(id, *var));
            text += &structure("parameters", id, types);
        }
        if function.results.len() > 1 {
            let types = (0..function.results.len()).map(|i| self.result_type(id, i));
            text += &structure("results", id, types);
        }
        text + attributes + &self.signature(id) + ";\n"
    }
}

fn structure(name: &str, id: FunctionId, fields: impl Iterator<Item = String>) -> String {
    let fields = fields.enumerate().map(|(i, ty)| format!("  {ty} m{i};\n"));
    format!("struct {name}{} {{\n{}}};\n", id.0, fields.collect::<String>())
}
