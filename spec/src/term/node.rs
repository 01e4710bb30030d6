//! A shared term, with what evaluation asks of it at each step: its free variables, whether it is a
//! value, and how much memory it takes.

use super::{Form, Stored, Type};
use crate::Span;
use crate::stack::DropLevel;
use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    form: Form,
    free: Free,
    is_value: bool,
    /// What it adds to [`live_nodes`].
    weight: u32,
    site: Span,
    level: DropLevel,
}

/// One more than the greatest free index of each sort, or 0 if there is none.
#[derive(Clone, Copy, Default)]
pub struct Free {
    pub terms: u32,
    pub types: u32,
}

impl Free {
    #[inline]
    fn and(self, other: Free) -> Free {
        Free { terms: self.terms.max(other.terms), types: self.types.max(other.types) }
    }

    #[inline]
    fn under(self, terms: u32, types: u32) -> Free {
        Free { terms: self.terms.saturating_sub(terms), types: self.types.saturating_sub(types) }
    }
}

thread_local! {
    pub(super) static LIVE: Cell<usize> = const { Cell::new(0) };
}

/// How many term and type nodes this thread holds, so that an evaluator can bound its memory.
#[inline]
pub fn live_nodes() -> usize {
    LIVE.get()
}

impl Form {
    /// A node with many children counts as several.
    #[inline]
    pub fn weight(&self) -> usize {
        1 + match self {
            Form::Tuple(parts) | Form::Rec { arguments: parts, .. } => parts.len() / 4,
            Form::Stored(Stored::Queue(row) | Stored::Array(_, row) | Stored::Table(row)) => {
                row.size() / 4
            }
            Form::Case(_, arms) => arms.len() / 2,
            Form::LetRec(members, _) => members.len() / 2,
            _ => 0,
        }
    }

    #[inline(always)]
    fn free(&self) -> Free {
        let all = |terms: &[Term]| terms.iter().fold(Free::default(), |free, t| free.and(t.free()));
        let of_type = |ty: &Type| Free { terms: 0, types: ty.free() };
        match self {
            Form::Var(index) => Free { terms: index + 1, types: 0 },
            Form::Unit | Form::Bool(_) | Form::Int(_) | Form::Error(_) => Free::default(),
            Form::Float(_) | Form::Table(_) => Free::default(),
            Form::World(_) | Form::Rec { .. } | Form::Stored(_) | Form::Pointer(_) => {
                Free::default()
            }
            Form::Lambda(_, body) => body.free().under(1, 0),
            Form::Apply(parts) => all(parts),
            Form::TypeLambda(body) => body.free().under(0, 1),
            Form::TypeApply(function, ty) => function.free().and(of_type(ty)),
            Form::Tuple(parts) | Form::Prim(_, parts) => all(parts),
            Form::InPlace { operands, .. } | Form::Foreign(_, operands) => all(operands),
            Form::Inject { payload, .. } => payload.free(),
            Form::If(condition, yes, no) => condition.free().and(yes.free()).and(no.free()),
            Form::Case(scrutinee, arms) => arms
                .iter()
                .fold(scrutinee.free(), |free, arm| free.and(arm.body.free().under(1, 0))),
            Form::Let(_, value, body) => value.free().and(body.free().under(1, 0)),
            Form::LetTuple(binders, value, body) => {
                value.free().and(body.free().under(binders.count, 0))
            }
            Form::LetRec(members, body) => members
                .iter()
                .fold(body.free(), |free, m| free.and(m.value.free()).and(of_type(&m.signature)))
                .under(members.len() as u32, 0),
            Form::LetType(ty, body) => of_type(ty).and(body.free().under(0, 1)),
        }
    }

    #[inline(always)]
    fn is_value(&self) -> bool {
        match self {
            Form::Unit | Form::Bool(_) | Form::Int(_) | Form::World(_) | Form::Pointer(_) => true,
            Form::Lambda(..) | Form::TypeLambda(_) | Form::Stored(_) => true,
            Form::Float(_) | Form::Table(_) => true,
            Form::Tuple(fields) => fields.iter().all(Term::is_value),
            Form::Inject { payload, .. } => payload.is_value(),
            Form::Rec { group, member, arguments } => arguments.len() < group.0[*member as usize].0,
            _ => false,
        }
    }
}

impl Term {
    #[inline(always)]
    pub fn new(form: Form) -> Term {
        let weight = form.weight() as u32;
        LIVE.set(LIVE.get() + weight as usize);
        let (free, is_value, site) = (form.free(), form.is_value(), Span::default());
        Term(Rc::new(Node { form, free, is_value, weight, site, level: DropLevel }))
    }

    /// Changes the parts of this term, and of no other: a node that is shared is copied first.
    #[inline(always)]
    pub fn edit(&mut self, change: impl FnOnce(&mut Form)) {
        let node = Rc::make_mut(&mut self.0);
        change(&mut node.form);
        (node.free, node.is_value) = (node.form.free(), node.form.is_value());
    }

    #[inline]
    pub fn into_form(mut self) -> Form {
        match Rc::get_mut(&mut self.0) {
            Some(node) => std::mem::replace(&mut node.form, Form::Unit),
            None => self.0.form.clone(),
        }
    }

    #[inline]
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    #[inline]
    pub fn free(&self) -> Free {
        self.0.free
    }

    /// The default for a term that is no variable, application or primitive, or that has no source.
    #[inline]
    pub fn site(&self) -> Span {
        self.0.site
    }

    pub(crate) fn at(mut self, site: Span) -> Term {
        Rc::make_mut(&mut self.0).site = site;
        self
    }

    /// Whether this is one of the spec's values `v`.
    #[inline]
    pub fn is_value(&self) -> bool {
        self.0.is_value
    }
}

impl Clone for Node {
    #[inline(always)]
    fn clone(&self) -> Node {
        LIVE.set(LIVE.get() + self.weight as usize);
        Node { form: self.form.clone(), level: DropLevel, ..*self }
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - self.weight as usize);
        self.level.enter(|| std::mem::replace(&mut self.form, Form::Unit));
    }
}
