//! Syntax to text that parses back to the same tree.

use crate::stack::grow;
use crate::syntax::{Arm, Decl, Expr, Form, Mult, Name, Pattern, Type, TypeForm};
use crate::{Constants, IntOp, Kind, Prim};
use std::fmt::Write;

/// Indentation stops here, so that the text stays linear in the size of the tree.
const DEEPEST_INDENT: usize = 24;

pub fn print(program: &Expr) -> String {
    let mut printer = Printer::default();
    printer.expr(program, Level::Open);
    printer.text + "\n"
}

pub fn print_type(ty: &Type) -> String {
    let mut printer = Printer::default();
    printer.ty(ty, Level::Open);
    printer.text
}

/// How tightly a form binds. It is put in parentheses where its place demands more.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    /// Reaches as far right as it can.
    Open,
    Comparison,
    Sum,
    Product,
    /// A label or a negative number: an operand, but neither function nor argument.
    Prefixed,
    Application,
    Atom,
}

fn infix(prim: Prim, operands: &[Expr]) -> Option<(&'static str, [Level; 3])> {
    use Level::*;
    let (Prim::Int(op), [_, _]) = (prim, operands) else { return None };
    let own_left_right = match op {
        IntOp::Mul => [Product, Product, Prefixed],
        IntOp::Add | IntOp::Sub => [Sum, Sum, Product],
        _ => [Comparison, Sum, Sum],
    };
    Some((op.operator()?, own_left_right))
}

fn level(expr: &Expr) -> Level {
    match &*expr.form {
        Form::Lambda(..) | Form::TypeLambda(..) | Form::If(..) | Form::Block(..) => Level::Open,
        Form::Case(..) => Level::Open,
        Form::Prim(prim, operands) => {
            infix(*prim, operands).map_or(Level::Atom, |(_, [own, ..])| own)
        }
        Form::Inject(..) => Level::Prefixed,
        Form::Int(int) if int.value() < 0 => Level::Prefixed,
        Form::Float(float) if float.is_negative() => Level::Prefixed,
        Form::Apply(..) | Form::TypeApply(..) => Level::Application,
        _ => Level::Atom,
    }
}

fn takes_lines(expr: &Expr) -> bool {
    matches!(*expr.form, Form::Block(..) | Form::Case(..))
}

#[derive(Default)]
struct Printer {
    text: String,
    indent: usize,
}

impl Printer {
    fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    fn show(&mut self, value: impl std::fmt::Display) -> &mut Self {
        write!(self.text, "{value}").expect("writing to a string cannot fail");
        self
    }

    fn line(&mut self) -> &mut Self {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.indent.min(DEEPEST_INDENT)));
        self
    }

    fn mult(&mut self, mult: Mult) -> &mut Self {
        self.put(if mult == Mult::One { "1 " } else { "" })
    }

    fn list<T>(&mut self, items: &[T], between: &str, item: impl Fn(&mut Self, &T)) -> &mut Self {
        for (i, next) in items.iter().enumerate() {
            item(self.put(if i > 0 { between } else { "" }), next);
        }
        self
    }

    /// What follows a `.`, `=` or keyword: on the same line, or indented below it.
    fn body(&mut self, body: &Expr) -> &mut Self {
        if !takes_lines(body) {
            return self.put(" ").expr(body, Level::Open);
        }
        self.indent += 1;
        self.line().expr(body, Level::Open);
        self.indent -= 1;
        self
    }

    fn expr(&mut self, expr: &Expr, place: Level) -> &mut Self {
        if level(expr) >= place {
            return grow(|| self.form(&expr.form));
        }
        let indent = usize::from(takes_lines(expr));
        self.indent += indent;
        grow(|| self.put("(").form(&expr.form).put(")").indent -= indent);
        self
    }

    fn form(&mut self, form: &Form) -> &mut Self {
        let element = |printer: &mut Self, expr: &Expr| {
            printer.expr(expr, if takes_lines(expr) { Level::Atom } else { Level::Open });
        };
        match form {
            Form::Var(name) => self.put(name),
            Form::Unit => self.put("unit"),
            Form::Bool(truth) => self.put(if *truth { "True" } else { "False" }),
            Form::Int(int) => self.show(int),
            Form::Float(float) => self.show(float),
            Form::Table(items) => self.put("#table[").constants(items).put("]"),
            Form::Lambda(name, None, body) => self.put("λ ").put(&name.text).put(".").body(body),
            Form::Lambda(name, Some((mult, ty)), body) => {
                self.put("λ ").mult(*mult).put(&name.text).annotation(Some(ty)).put(".").body(body)
            }
            Form::Apply(function, argument) => {
                self.expr(function, Level::Application).put(" ").expr(argument, Level::Atom)
            }
            Form::TypeLambda(name, kind, body) => {
                self.put("Λ ").binder(name, kind.as_ref()).put(".").body(body)
            }
            Form::TypeApply(function, ty) => {
                self.expr(function, Level::Application).put(" @").ty(ty, Level::Atom)
            }
            Form::Tuple(fields) => self.put("(").list(fields, ", ", element).put(")"),
            Form::Inject(label, None) => self.put("'").put(&label.text),
            Form::Inject(label, Some(payload)) => {
                self.put("'").put(&label.text).put(" ").expr(payload, Level::Atom)
            }
            Form::If(condition, yes, no) => self.conditional(condition, yes, no),
            Form::Case(mult, scrutinee, arms) => self.case(*mult, scrutinee, arms),
            Form::Block(decls, body) => {
                for decl in decls {
                    self.decl(decl).put(";").line();
                }
                self.expr(body, Level::Open)
            }
            Form::Prim(prim, operands) => match infix(*prim, operands) {
                Some((operator, [_, left, right])) => {
                    self.expr(&operands[0], left).put(" ").put(operator);
                    self.put(" ").expr(&operands[1], right)
                }
                None => {
                    self.put("#").put(prim.name()).put("[").list(operands, ", ", element).put("]")
                }
            },
            Form::InPlace(op, operands) => {
                self.put("#").put(op.name()).put("[").list(operands, ", ", element).put("]")
            }
            Form::Foreign(op, operands) => {
                self.put("#").put(op.name()).put("[");
                if let Some(heading) = op.heading() {
                    self.put(&heading).put(if operands.is_empty() { "" } else { ", " });
                }
                self.list(operands, ", ", element).put("]")
            }
            Form::Error(message) => self.put("#error[").string(message).put("]"),
            Form::Annotated(inner, ty) => {
                element(self.put("("), inner);
                self.annotation(Some(ty)).put(")")
            }
        }
    }

    fn conditional(&mut self, condition: &Expr, yes: &Expr, no: &Expr) -> &mut Self {
        self.put("if ").expr(condition, Level::Comparison).put(" then").body(yes);
        let own_line = takes_lines(yes) || matches!(*no.form, Form::If(..));
        if own_line { self.line().put("else") } else { self.put(" else") }.body(no)
    }

    fn case(&mut self, mult: Mult, scrutinee: &Expr, arms: &[Arm]) -> &mut Self {
        self.put("case ").mult(mult);
        let start = self.text.len();
        self.expr(scrutinee, Level::Comparison);
        if self.text[start..].starts_with('1') {
            // It would be read as the multiplicity.
            self.text.insert(start, '(');
            self.put(")");
        }
        self.put(" {");
        for arm in arms {
            self.line().put("| ");
            match &arm.pattern {
                Pattern::Label(label, None) => self.put("'").put(&label.text),
                Pattern::Label(label, Some(name)) => {
                    self.put("'").put(&label.text).put(" ").put(&name.text)
                }
                Pattern::Rest(_) => self.put("_"),
            };
            self.put(" ->").body(&arm.body);
        }
        self.line().put("}")
    }

    fn decl(&mut self, decl: &Decl) -> &mut Self {
        match decl {
            Decl::Let { mult, names, annotation, value } => {
                let (open, close) = if names.len() == 1 { ("", "") } else { ("(", ")") };
                self.put("let ").mult(*mult).put(open);
                self.list(names, ", ", |printer, name| printer.text.push_str(&name.text));
                self.put(close).annotation(annotation.as_ref()).put(" =").body(value)
            }
            Decl::Rec(bindings) => {
                for (i, binding) in bindings.iter().enumerate() {
                    if i == 0 {
                        self.put("let rec ")
                    } else {
                        self.line().put("and ")
                    };
                    self.put(&binding.name.text).annotation(Some(&binding.signature));
                    self.put(" =").body(&binding.value);
                }
                self
            }
            Decl::Type { name, kind, definition } => {
                self.put("type ").binder(name, kind.as_ref()).put(" = ").ty(definition, Level::Open)
            }
        }
    }

    fn constants(&mut self, items: &Constants) -> &mut Self {
        const ITEMS_ON_A_LINE: usize = 12;
        let text = items.as_bytes().and_then(|bytes| str::from_utf8(bytes).ok());
        if let Some(text) = text.filter(|text| !text.contains(|c| c < ' ' && c != '\n')) {
            return self.string(text);
        }
        for (i, item) in items.iter().enumerate() {
            match i {
                0 => self.show(item),
                _ if i % ITEMS_ON_A_LINE == 0 => self.put(",").line().put("  ").show(item),
                _ => self.put(", ").show(item),
            };
        }
        self
    }

    fn string(&mut self, value: &str) -> &mut Self {
        self.put("\"");
        for c in value.chars() {
            match c {
                '\n' => self.put("\\n"),
                '\t' => self.put("\\t"),
                '\\' | '"' => self.put("\\").show(c),
                _ if c.is_control() => self.show(c.escape_unicode()),
                _ => self.show(c),
            };
        }
        self.put("\"")
    }

    fn annotation(&mut self, ty: Option<&Type>) -> &mut Self {
        match ty {
            Some(ty) => self.put(" : ").ty(ty, Level::Open),
            None => self,
        }
    }

    fn binder(&mut self, name: &Name, kind: Option<&Kind>) -> &mut Self {
        match kind {
            Some(kind) => self.put(&name.text).put(" :: ").show(kind),
            None => self.put(&name.text),
        }
    }

    fn ty(&mut self, ty: &Type, place: Level) -> &mut Self {
        let level = match *ty.form {
            TypeForm::Arrow(..) | TypeForm::Forall(..) | TypeForm::Lambda(..) => Level::Open,
            TypeForm::Rec(..) => Level::Open,
            TypeForm::Held(..) => Level::Atom,
            TypeForm::Apply(..) => Level::Application,
            TypeForm::Name(_) | TypeForm::Product(_) | TypeForm::Sum(_) => Level::Atom,
        };
        let (open, close) = if level >= place { ("", "") } else { ("(", ")") };
        grow(|| self.put(open).type_form(&ty.form).put(close))
    }

    fn recursive_type(&mut self, members: &[(Name, Type)], chosen: usize) -> &mut Self {
        if let [(name, body)] = members {
            return self.put("rec ").put(&name.text).put(". ").ty(body, Level::Open);
        }
        self.put("rec ").list(members, " and ", |printer, (name, body)| {
            printer.put(&name.text).put(" = ").ty(body, Level::Application);
        });
        self.put(". ").put(members.get(chosen).map_or("_", |(name, _)| &name.text))
    }

    fn type_form(&mut self, form: &TypeForm) -> &mut Self {
        let field = |printer: &mut Self, (mult, ty): &(Mult, Type)| {
            printer.mult(*mult).ty(ty, Level::Open);
        };
        match form {
            TypeForm::Name(name) => self.put(name),
            TypeForm::Arrow(mult, parameter, result) => {
                let arrow = if *mult == Mult::One { " -o " } else { " -> " };
                self.ty(parameter, Level::Application).put(arrow).ty(result, Level::Open)
            }
            TypeForm::Product(fields) => self.put("(").list(fields, ", ", field).put(")"),
            TypeForm::Sum(alternatives) => {
                self.put("[").list(alternatives, " | ", |printer, alternative| {
                    printer.put("'").put(&alternative.label.text);
                    if let Some(payload) = &alternative.payload {
                        field(printer.put(" "), payload);
                    }
                });
                self.put("]")
            }
            TypeForm::Forall(name, kind, body) => {
                self.put("∀ ").binder(name, Some(kind)).put(". ").ty(body, Level::Open)
            }
            TypeForm::Lambda(name, kind, body) => {
                self.put("λ ").binder(name, kind.as_ref()).put(". ").ty(body, Level::Open)
            }
            TypeForm::Held(holder, mult, content) => {
                self.show(holder).put("[");
                if let Some(capacity) = holder.capacity() {
                    self.show(capacity).put(", ");
                }
                self.mult(*mult).ty(content, Level::Open).put("]")
            }
            TypeForm::Rec(members, chosen) => self.recursive_type(members, *chosen),
            TypeForm::Apply(function, argument) => {
                self.ty(function, Level::Application).put(" ").ty(argument, Level::Atom)
            }
        }
    }
}
