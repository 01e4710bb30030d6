//! A term back as source text on one line, with `…` for the parts that do not fit.
//!
//! A checked term keeps the names of its variables. It has lost its multiplicities, most of its
//! annotations and the names of its type variables, so those are left out or made up.

use lozenge_spec::syntax::{self, Alternative, Decl, Expr, Mult, Name, Pattern, RecBinding};
use lozenge_spec::term::{Arm, Binder, Form, Member, Row, Stored, Term, Type, TypeForm};
use lozenge_spec::{Foreign, Program};
use std::collections::HashMap;
use std::rc::Rc;
use syntax::Form as Written;

const DEEPEST: u32 = 8;
/// Of the items in one list.
const MOST_SHOWN: usize = 6;
const CUT: &str = "…";

pub struct Unparser<'a> {
    program: &'a Program,
    /// The variables in scope, innermost last, and how many type variables are.
    names: Vec<Name>,
    type_depth: u32,
    /// The name of each member of a `let rec`, by the address of its right-hand side.
    members: HashMap<*const Form, Rc<str>>,
}

/// Text that the printer takes as it is.
fn word(text: impl Into<Rc<str>>) -> Expr {
    Written::Var(text.into()).into()
}

fn applied(head: &str, arguments: Vec<Expr>) -> Expr {
    arguments.into_iter().fold(word(head), |function, next| Written::Apply(function, next).into())
}

fn on_one_line(expr: &Expr) -> String {
    lozenge_spec::print(expr).lines().map(str::trim_start).collect::<Vec<_>>().join(" ")
}

fn type_variable(level: u32) -> Name {
    Name::new(&format!("T{level}"))
}

impl<'a> Unparser<'a> {
    pub fn new(program: &'a Program) -> Unparser<'a> {
        Unparser { program, names: Vec::new(), type_depth: 0, members: HashMap::new() }
    }

    /// Notes the names of a group that is about to be made, as the group does not keep them.
    pub fn remember(&mut self, members: &[Member]) {
        for Member { binder, value, .. } in members {
            self.members.insert(value.form(), self.program.name(*binder).clone());
        }
    }

    /// As many levels of a closed term as fit in `width` characters.
    pub fn line(&mut self, form: &Form, width: usize) -> String {
        let mut best = on_one_line(&self.form(form, 0));
        for depth in 1..DEEPEST {
            let deeper = best.contains(CUT).then(|| on_one_line(&self.form(form, depth)));
            let Some(deeper) = deeper.filter(|text| text.chars().count() <= width) else { break };
            best = deeper;
        }
        match best.char_indices().nth(width) {
            Some((end, _)) => best[..end].to_owned() + CUT,
            None => best,
        }
    }

    /// `depth` is how many levels may be shown. A leaf needs none.
    fn term(&mut self, term: &Term, depth: u32) -> Expr {
        let is_leaf = match term.form() {
            Form::Var(_) | Form::Unit | Form::Bool(_) | Form::Int(_) | Form::World(_) => true,
            Form::Float(_) => true,
            Form::Rec { arguments, .. } => arguments.is_empty(),
            _ => false,
        };
        if depth == 0 && !is_leaf { word(CUT) } else { self.form(term.form(), depth.max(1) - 1) }
    }

    fn terms<'t>(&mut self, all: impl IntoIterator<Item = &'t Term>, depth: u32) -> Vec<Expr> {
        let mut all = all.into_iter();
        let shown: Vec<_> = all.by_ref().take(MOST_SHOWN).map(|t| self.term(t, depth)).collect();
        shown.into_iter().chain(all.next().map(|_| word(CUT))).collect()
    }

    fn name(&self, binder: Binder) -> Name {
        Name::new(self.program.name(binder))
    }

    fn under<T>(&mut self, names: &[Name], inner: impl FnOnce(&mut Self) -> T) -> T {
        self.names.extend_from_slice(names);
        let made = inner(self);
        self.names.truncate(self.names.len() - names.len());
        made
    }

    fn under_types<T>(&mut self, count: u32, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.type_depth += count;
        let made = inner(self);
        self.type_depth -= count;
        made
    }

    /// Its parts are shown to `depth` levels.
    fn form(&mut self, form: &Form, depth: u32) -> Expr {
        Expr::from(match form {
            Form::Var(index) => {
                return word(self.names[self.names.len() - 1 - *index as usize].text.clone());
            }
            Form::Unit => Written::Unit,
            Form::Bool(truth) => Written::Bool(*truth),
            Form::Int(int) => Written::Int(*int),
            Form::Float(float) => Written::Float(*float),
            Form::Table(items) => {
                let shown = items.iter().take(MOST_SHOWN).map(|item| item.to_string());
                let shown: Vec<_> =
                    shown.chain(items.get(MOST_SHOWN).map(|_| CUT.into())).collect();
                return word(format!("#table[{}]", shown.join(", ")));
            }
            Form::Lambda(binder, body) => {
                let names = [self.name(*binder)];
                let body = self.under(&names, |this| this.term(body, depth));
                Written::Lambda(names[0].clone(), None, body)
            }
            Form::Apply([function, argument]) => {
                Written::Apply(self.term(function, depth), self.term(argument, depth))
            }
            Form::TypeLambda(body) => {
                let body = self.under_types(1, |this| this.term(body, depth));
                Written::TypeLambda(type_variable(self.type_depth), None, body)
            }
            Form::TypeApply(function, ty) => {
                Written::TypeApply(self.term(function, depth), self.ty(ty, depth))
            }
            Form::Tuple(fields) => Written::Tuple(self.terms(fields, depth)),
            Form::Inject { alternative, payload, .. } => {
                let label = self.label(form, *alternative).unwrap_or_else(|| Name::new(CUT));
                let is_bare = matches!(payload.form(), Form::Unit);
                Written::Inject(label, (!is_bare).then(|| self.term(payload, depth)))
            }
            Form::If(condition, yes, no) => {
                let [condition, yes, no] = [condition, yes, no].map(|part| self.term(part, depth));
                Written::If(condition, yes, no)
            }
            Form::Case(scrutinee, arms) => return self.case(scrutinee, arms, depth),
            Form::Let(binder, value, body) => {
                return self.binding(vec![self.name(*binder)], value, body, depth);
            }
            Form::LetTuple(binders, value, body) => {
                let names = binders.iter().map(|binder| self.name(binder)).collect();
                return self.binding(names, value, body, depth);
            }
            Form::LetRec(members, body) => return self.recursion(members, body, depth),
            Form::LetType(ty, body) => {
                let (name, definition) = (type_variable(self.type_depth), self.ty(ty, depth));
                let body = self.under_types(1, |this| this.term(body, depth));
                return Expr::block(vec![Decl::Type { name, kind: None, definition }], body);
            }
            Form::Prim(prim, operands) => Written::Prim(*prim, self.terms(operands, depth)),
            Form::InPlace { op, operands, .. } => {
                Written::InPlace(*op, self.terms(operands, depth))
            }
            Form::Foreign(Foreign::Release, operands) => {
                return applied("endOfAlloca", self.terms(operands, depth));
            }
            Form::Foreign(op, operands) => {
                Written::Foreign(op.clone(), self.terms(operands, depth))
            }
            Form::Error(message) => Written::Error(message.clone()),
            Form::Pointer(pointer) => {
                let block = pointer.block.map(|block| format!("block{block}"));
                return word(format!("{}{:+}", block.as_deref().unwrap_or("null"), pointer.offset));
            }
            Form::Stored(stored) => return self.stored(stored, depth),
            Form::World(_) => return word("world"),
            Form::Rec { group, member, arguments } => {
                let address = std::ptr::from_ref(group.0[*member as usize].1.form());
                let arguments = self.terms(arguments, depth);
                return applied(self.members.get(&address).map_or(CUT, |name| name), arguments);
            }
        })
    }

    /// An alternative of the sum that `injection` has as its type.
    fn label(&self, injection: &Form, alternative: u32) -> Option<Name> {
        let Form::Inject { sum, .. } = injection else { return None };
        let TypeForm::Sum(all) = self.program.normals().form(*sum)? else { return None };
        Some(Name::new(&all.get(alternative as usize)?.0))
    }

    /// The labels of its arms are known only once the scrutinee is an injection.
    fn case(&mut self, scrutinee: &Term, arms: &[Arm], depth: u32) -> Expr {
        let subject = self.term(scrutinee, depth + 1);
        let arm = |Arm { alternative, binder, body }: &Arm| {
            let names = [self.name(*binder)];
            let pattern = match alternative {
                Some(own) => {
                    let payload = (&*names[0].text != "_").then(|| names[0].clone());
                    Pattern::Label(self.label(scrutinee.form(), *own)?, payload)
                }
                None => Pattern::Rest(Default::default()),
            };
            Some(syntax::Arm { pattern, body: self.under(&names, |this| this.term(body, depth)) })
        };
        match (arms.len() <= MOST_SHOWN).then(|| arms.iter().map(arm).collect()).flatten() {
            Some(arms) => Written::Case(Mult::Many, subject, arms).into(),
            None => word(format!("case {} {{ {CUT} }}", on_one_line(&subject))),
        }
    }

    fn binding(&mut self, names: Vec<Name>, value: &Term, body: &Term, depth: u32) -> Expr {
        // The value is what the step is about, so the body gives way to it.
        let value = self.term(value, depth);
        let body = self.under(&names, |this| this.term(body, depth.saturating_sub(2)));
        Expr::block(vec![Decl::Let { mult: Mult::Many, names, annotation: None, value }], body)
    }

    fn recursion(&mut self, members: &[Member], body: &Term, depth: u32) -> Expr {
        let names: Vec<_> = members.iter().map(|member| self.name(member.binder)).collect();
        self.under(&names, |this| {
            let shown = members.iter().zip(&names).take(MOST_SHOWN);
            let group = shown.map(|(Member { signature, value, .. }, name)| RecBinding {
                name: name.clone(),
                signature: this.ty(signature, depth + 1),
                value: this.term(value, depth),
            });
            let group = Decl::Rec(group.collect());
            Expr::block(vec![group], this.term(body, depth.saturating_sub(2)))
        })
    }

    /// As `spec/in-place.md` writes them.
    fn stored(&mut self, stored: &Stored, depth: u32) -> Expr {
        let mut items = |row: &Row| {
            let items = self.terms(row.values(), depth);
            format!("[{}]", items.iter().map(on_one_line).collect::<Vec<_>>().join(", "))
        };
        match stored {
            Stored::Dia => word("dia"),
            Stored::Queue(row) => word(format!("queue{}", items(row))),
            Stored::Table(row) => word(format!("table{}", items(row))),
            Stored::Array(most, row) => {
                applied("array", vec![word(format!("{most} {}", items(row)))])
            }
            Stored::Cell(content) => applied("cell", vec![self.term(content, depth)]),
            Stored::Shared(content) => applied("shared", vec![self.term(content, depth)]),
            Stored::Ready(content) => applied("ready", vec![self.term(content, depth)]),
            Stored::Address(address) => word(format!("address{address}")),
            Stored::Updating(address) => word(format!("updating{address}")),
            Stored::Fold(content) => applied("fold", vec![self.term(content, depth)]),
        }
    }

    fn ty(&mut self, ty: &Type, depth: u32) -> syntax::Type {
        use syntax::TypeForm as Written;
        let is_leaf = matches!(ty.form(), TypeForm::Base(_) | TypeForm::Var(_));
        if depth == 0 && !is_leaf {
            return Written::Name(CUT.into()).into();
        }
        let level = self.type_depth;
        let part =
            |part: &Type, binders| self.under_types(binders, |this| this.ty(part, depth - 1));
        syntax::Type::from(match ty.form().map(part) {
            TypeForm::Base(base) => Written::Name(base.name().into()),
            TypeForm::Var(index) => Written::Name(type_variable(level - 1 - index).text),
            TypeForm::Arrow(mult, from, to) => Written::Arrow(mult, from, to),
            TypeForm::Product(fields) => Written::Product(fields.into()),
            TypeForm::Sum(all) => {
                let alternative = |(label, mult, payload): (Rc<str>, _, _)| Alternative {
                    label: Name::new(&label),
                    payload: Some((mult, payload)),
                };
                Written::Sum(all.into_iter().map(alternative).collect())
            }
            TypeForm::Forall(kind, body) => Written::Forall(type_variable(level), kind, body),
            TypeForm::Lambda(body) => Written::Lambda(type_variable(level), None, body),
            TypeForm::Apply(function, argument) => Written::Apply(function, argument),
            TypeForm::Held(holder, mult, content) => Written::Held(holder, mult, content),
            TypeForm::Rec(members, chosen) => {
                Written::Rec((level..).map(type_variable).zip(members).collect(), chosen as usize)
            }
        })
    }
}
