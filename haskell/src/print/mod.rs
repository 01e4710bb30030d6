//! A checked program's own definitions, in the notation of `spec/haskell.md`.

mod types;

pub(crate) use types::TypeWriter;

use crate::Program;
use crate::ast::Number;
use crate::code::{Binding, Case, Code, CodeId, Expr, Form, Operand, VarId};
use crate::sources::is_users;
use crate::types::{TyVar, Type};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Deeper code is not indented further, so the text stays linear in the size of the program.
const MOST_INDENTS: usize = 40;

/// The definitions and instance methods of the program's own files, in the order of the source.
pub fn print(program: &Program) -> String {
    let mut types = TypeWriter::new(&program.types, &program.type_constructors);
    let mut definitions: Vec<(String, CodeId)> = Vec::new();
    let own = program.values.iter().filter(|value| is_users(value.span));
    for value in own.filter(|value| value.constructor().is_none()) {
        definitions.extend(value.code.map(|code| (prefix(&value.name), code)));
    }
    for instance in program.instances.iter().filter(|instance| is_users(instance.span)) {
        let at: String =
            instance.arguments.iter().map(|ty| format!(" @{}", types.argument(*ty))).collect();
        for (method, code) in &instance.checked {
            definitions.push((prefix(&program.values[*method].name) + &at, *code));
        }
    }
    definitions.sort_by_key(|(name, code)| (program.code(*code).span.start, name.clone()));
    let mut printer = Printer {
        program,
        types,
        text: String::new(),
        indents: 0,
        names: FxHashMap::default(),
        uses_of_names: FxHashMap::default(),
    };
    for (name, code) in definitions {
        printer.definition(&name, program.code(code));
    }
    printer.text
}

/// An operator is put in parentheses.
fn prefix(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_alphabetic() || "_([".contains(c));
    if is_word { name.to_owned() } else { format!("({name})") }
}

fn quoted(characters: impl IntoIterator<Item = u32>, quote: char) -> String {
    let escaped = characters.into_iter().map(|code| match char::from_u32(code) {
        Some(c) if c == quote || c == '\\' => format!("\\{c}"),
        Some('\n') => "\\n".to_owned(),
        Some(c) if !c.is_control() => c.to_string(),
        _ => format!("\\{code}\\&"),
    });
    format!("{quote}{}{quote}", escaped.collect::<String>())
}

fn digits(number: &Number) -> String {
    let Some(huge) = &number.huge else { return number.low_bits.to_string() };
    let base = match huge.radix {
        2 => "0b",
        8 => "0o",
        16 => "0x",
        _ => "",
    };
    let all = huge.values.iter().filter_map(|digit| char::from_digit((*digit).into(), huge.radix));
    base.chars().chain(all).collect()
}

struct Printer<'a> {
    program: &'a Program,
    types: TypeWriter<'a>,
    text: String,
    indents: usize,
    /// Within one definition no two variables are printed alike: all but the first get a `#N`.
    names: FxHashMap<VarId, String>,
    uses_of_names: FxHashMap<Option<Rc<str>>, usize>,
}

impl Printer<'_> {
    fn put(&mut self, text: &str) {
        self.text += text;
    }

    fn line(&mut self, text: &str) {
        self.text += &format!("\n{}{text}", "  ".repeat(self.indents.min(MOST_INDENTS)));
    }

    fn indented(&mut self, inside: impl FnOnce(&mut Self)) {
        self.indents += 1;
        inside(self);
        self.indents -= 1;
    }

    fn var(&mut self, var: VarId) -> String {
        let name = &self.program.variables[var].name;
        let fresh = || {
            let count = self.uses_of_names.entry(name.clone()).or_default();
            *count += 1;
            match name {
                Some(name) if *count == 1 => prefix(name),
                Some(name) => format!("{}#{count}", prefix(name)),
                None => format!("#{count}"),
            }
        };
        self.names.entry(var).or_insert_with(fresh).clone()
    }

    fn type_arguments(&mut self, types: &[Type]) -> String {
        types.iter().map(|ty| format!(" @{}", self.types.argument(*ty))).collect()
    }

    fn type_parameters(&self, variables: &[TyVar], mark: &str) -> String {
        let name = |var: &TyVar| format!(" {mark}{}", self.program.types.variables[*var].name);
        variables.iter().map(name).collect()
    }

    fn definition(&mut self, name: &str, code: &Code) {
        (self.names, self.uses_of_names) = Default::default();
        let (gap, ty) = (if self.text.is_empty() { "" } else { "\n" }, self.types.whole(code.ty));
        self.put(&format!("{gap}{name} : {ty}\n{name}"));
        self.equation(code);
        self.put("\n");
    }

    /// What follows the name that `code` is bound to.
    fn equation(&mut self, code: &Code) {
        self.put(&self.type_parameters(&code.type_parameters, "@"));
        self.put(" =");
        match code.parameters.is_empty() {
            true => self.body(&code.body),
            false => {
                self.put(" ");
                self.lambda(code);
            }
        }
    }

    fn lambda(&mut self, code: &Code) {
        self.put("λ");
        for parameter in &code.parameters {
            let name = self.var(parameter.var);
            self.put(&format!(" {}{name}", if parameter.is_lazy { "~" } else { "" }));
        }
        self.put(".");
        self.body(&code.body);
    }

    /// On the same line, unless it has lines of its own.
    fn body(&mut self, expr: &Expr) {
        self.indented(|this| {
            match &*expr.form {
                Form::Let(..) | Form::If(..) | Form::Case(_) | Form::Switch(..) => this.line(""),
                _ => this.put(" "),
            }
            this.expr(expr);
        });
    }

    fn operands(&mut self, operands: &[Operand]) {
        for operand in operands {
            self.put(" ");
            match operand {
                Operand::Atom(expr) => self.enclosed(expr),
                Operand::Code(code) => self.enclosed(&code.body),
            }
        }
    }

    fn enclosed(&mut self, expr: &Expr) {
        let is_word = match &*expr.form {
            Form::Var(_) | Form::Char(_) | Form::Text(_) => true,
            Form::Instance(_, types) | Form::Global(_, types) => types.is_empty(),
            Form::Construct { existentials, fields, .. } => {
                existentials.is_empty() && fields.is_empty()
            }
            _ => false,
        };
        self.put(if is_word { "" } else { "(" });
        self.expr(expr);
        self.put(if is_word { "" } else { ")" });
    }

    fn binding(&mut self, binding: &Binding) {
        let (keyword, var) = match binding {
            Binding::Lazy(var, _) | Binding::Function(var, _) | Binding::Alias(var, _) => ("", var),
            Binding::Subject(var, _) => ("subject ", var),
            Binding::Strict(var, _) => ("strict ", var),
            Binding::Force(var) => ("force ", var),
        };
        let name = self.var(*var);
        self.put(&format!("{keyword}{name}"));
        match binding {
            Binding::Lazy(_, code) | Binding::Subject(_, code) => self.equation(code),
            Binding::Function(_, id) => self.equation(self.program.code(*id)),
            Binding::Alias(_, source) => {
                let source = self.var(*source);
                self.put(&format!(" ≡ {source}"));
            }
            Binding::Strict(_, value) => {
                self.put(" =");
                self.body(value);
            }
            Binding::Force(_) => {}
        }
    }

    fn case(&mut self, case: &Case) {
        let subject = self.var(case.subject);
        self.put(&format!("case {subject} of"));
        self.indented(|this| {
            for arm in &case.arms {
                let hidden = arm.existentials.first().map_or(&[][..], Vec::as_slice);
                let hidden = this.type_parameters(hidden, "@");
                let fields: String =
                    arm.fields.iter().map(|field| format!(" {}", this.var(*field))).collect();
                let name = prefix(&this.program.constructors[arm.con].name);
                this.line(&format!("{name}{hidden}{fields} →"));
                this.body(&arm.body);
            }
            if let Some(default) = &case.default {
                this.line("_ →");
                this.body(default);
            }
        });
    }

    fn expr(&mut self, expr: &Expr) {
        grow(|| self.form(&expr.form));
    }

    fn form(&mut self, form: &Form) {
        match form {
            Form::Var(var) => {
                let name = self.var(*var);
                self.put(&name);
            }
            Form::Instance(var, types) => {
                let text = self.var(*var) + &self.type_arguments(types);
                self.put(&text);
            }
            Form::Global(value, types) => {
                let text = prefix(&self.program.values[*value].name) + &self.type_arguments(types);
                self.put(&text);
            }
            Form::Number { size, is_negative, ty } => {
                let (sign, ty) = (if *is_negative { "-" } else { "" }, self.types.whole(*ty));
                self.put(&format!("{sign}{} : {ty}", digits(size)));
            }
            Form::Fraction { size, is_negative, ty } => {
                let (sign, ty) = (if *is_negative { "-" } else { "" }, self.types.whole(*ty));
                self.put(&format!("{sign}{} : {ty}", size.text));
            }
            Form::Char(code) => self.put(&quoted([*code], '\'')),
            Form::Text(text) => self.put(&quoted(text.iter().copied(), '"')),
            Form::Lambda(code) => self.lambda(code),
            Form::TypeLambda(code) => {
                self.put(&format!("Λ{}.", self.type_parameters(&code.type_parameters, "")));
                self.body(&code.body);
            }
            Form::Apply(function, operands) => {
                match &*function.form {
                    Form::Instance(..) | Form::Global(..) => self.expr(function),
                    _ => self.enclosed(function),
                }
                self.operands(operands);
            }
            Form::Construct { con, existentials, fields, .. } => {
                let name = prefix(&self.program.constructors[*con].name);
                let text = name + &self.type_arguments(existentials);
                self.put(&text);
                self.operands(fields);
            }
            Form::Let(bindings, body) => {
                self.put("let ");
                self.indents += 2;
                for (i, binding) in bindings.iter().enumerate() {
                    if i > 0 {
                        self.line("");
                    }
                    self.binding(binding);
                }
                self.indents -= 2;
                self.line("in");
                self.body(body);
            }
            Form::If(condition, yes, no) => {
                self.put("if ");
                self.expr(condition);
                for (keyword, branch) in [("then", yes), ("else", no)] {
                    self.line(keyword);
                    self.body(branch);
                }
            }
            Form::Case(case) => self.case(case),
            Form::Switch(index, choices) => {
                let index = self.var(*index);
                self.put(&format!("switch {index} of"));
                for (i, choice) in choices.iter().enumerate() {
                    self.line(&format!("  {i} →"));
                    self.indented(|this| this.body(choice));
                }
            }
            Form::Demand(order, ty, inner) => {
                let ty = self.types.argument(*ty);
                self.put(&format!("demand {} {ty} in", *order as u8));
                self.body(inner);
            }
            Form::Trap(text) => {
                self.put(&format!("trap {}", quoted(text.chars().map(u32::from), '"')));
            }
        }
    }
}
