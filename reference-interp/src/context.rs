//! The evaluation contexts `E`: a term with a hole in it, where the next redex is.

use lozenge_spec::Span;
use lozenge_spec::term::{Form, Term};

/// The subterms that become values, in order, before a rule fires.
pub fn operands(form: &mut Form) -> &mut [Term] {
    match form {
        Form::Apply(operands) => operands,
        Form::Tuple(operands) | Form::Prim(_, operands) => operands,
        Form::InPlace { operands, .. } | Form::Foreign(_, operands) => operands,
        Form::TypeApply(operand, _)
        | Form::Inject { payload: operand, .. }
        | Form::If(operand, ..)
        | Form::Case(operand, _)
        | Form::Let(_, operand, _)
        | Form::LetTuple(_, operand, _) => std::slice::from_mut(operand),
        _ => &mut [],
    }
}

pub struct Context {
    /// Outermost first: each term, which of its operands is the hole, and its site.
    frames: Vec<(Form, usize, Span)>,
    /// Where the term in focus is in the source. One with no place keeps that of the last.
    pub site: Span,
    /// Of the frames, in nodes.
    weight: usize,
    /// What stands in a hole. Nothing reads it.
    filler: Term,
}

impl Context {
    pub fn new() -> Context {
        Context {
            frames: Vec::new(),
            site: Span::default(),
            weight: 0,
            filler: Term::new(Form::Unit),
        }
    }

    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    pub fn weight(&self) -> usize {
        self.weight
    }

    /// Brings a term into focus.
    #[inline]
    pub fn open(&mut self, term: Term) -> Form {
        if term.site() != Span::default() {
            self.site = term.site();
        }
        term.into_form()
    }

    /// Makes a hole of that operand of `form`, and gives what was there.
    #[inline]
    pub fn enter(&mut self, mut form: Form, hole: usize) -> Term {
        let operand = std::mem::replace(&mut operands(&mut form)[hole], self.filler.clone());
        self.weight += form.weight();
        self.frames.push((form, hole, self.site));
        operand
    }

    /// Fills the innermost hole, and gives its term and the position after it.
    #[inline]
    pub fn fill(&mut self, value: Term) -> (Form, usize) {
        let (mut form, hole, site) = self.frames.pop().expect("there is a hole");
        self.site = site;
        self.weight -= form.weight();
        operands(&mut form)[hole] = value;
        (form, hole + 1)
    }
}
