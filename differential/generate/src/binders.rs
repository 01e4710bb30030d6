//! The term variables of a program: which binder each use means.

use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Decl, Expr, Form, Name, Pattern};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a walk meets, in the order of scopes. Binders are numbered in that order too.
enum Event<'a> {
    /// The binder's scope starts, and it does or does not hide another.
    Bind(&'a mut Name, bool),
    Use(&'a mut Rc<str>, usize),
}

#[derive(Default)]
struct Walker {
    visible: FxHashMap<Rc<str>, usize>,
    hidden: Vec<(Rc<str>, Option<usize>)>,
    count: usize,
}

impl Walker {
    fn bind(&mut self, name: &mut Name, visit: &mut impl FnMut(Event)) {
        let outer = self.visible.insert(name.text.clone(), self.count);
        self.hidden.push((name.text.clone(), outer));
        self.count += 1;
        visit(Event::Bind(name, outer.is_some()));
    }

    fn leave(&mut self, depth: usize) {
        for (name, outer) in self.hidden.drain(depth..).rev() {
            match outer {
                Some(binder) => self.visible.insert(name, binder),
                None => self.visible.remove(&name),
            };
        }
    }

    fn walk(&mut self, expr: &mut Expr, visit: &mut impl FnMut(Event)) {
        let depth = self.hidden.len();
        grow(|| match &mut *expr.form {
            Form::Var(name) => {
                if let Some(&binder) = self.visible.get(name) {
                    visit(Event::Use(name, binder));
                }
            }
            Form::Lambda(name, _, body) => {
                self.bind(name, visit);
                self.walk(body, visit);
            }
            Form::Apply(function, argument) => {
                self.walk(function, visit);
                self.walk(argument, visit);
            }
            Form::Prim(_, parts) | Form::Tuple(parts) => {
                parts.iter_mut().for_each(|e| self.walk(e, visit))
            }
            Form::Case(_, scrutinee, arms) => {
                self.walk(scrutinee, visit);
                for arm in arms {
                    if let Pattern::Label(_, Some(name)) = &mut arm.pattern {
                        self.bind(name, visit);
                    }
                    self.walk(&mut arm.body, visit);
                    self.leave(depth);
                }
            }
            Form::Block(decls, body) => {
                decls.iter_mut().for_each(|decl| self.decl(decl, visit));
                self.walk(body, visit);
            }
            _ => expr.children_mut().into_iter().for_each(|child| self.walk(child, visit)),
        });
        self.leave(depth);
    }

    fn decl(&mut self, decl: &mut Decl, visit: &mut impl FnMut(Event)) {
        match decl {
            Decl::Let { names, value, .. } => {
                self.walk(value, visit);
                names.iter_mut().for_each(|name| self.bind(name, visit));
            }
            Decl::Rec(group) => {
                group.iter_mut().for_each(|binding| self.bind(&mut binding.name, visit));
                group.iter_mut().for_each(|binding| self.walk(&mut binding.value, visit));
            }
            Decl::Type { .. } => {}
        }
    }
}

#[derive(Clone, Copy)]
pub struct Binder {
    /// In a count of binders and uses: when its scope starts, and when it is last used.
    pub start: usize,
    pub last_use: Option<usize>,
    pub shadows: bool,
}

pub fn binders(program: &mut Expr) -> Vec<Binder> {
    let (mut found, mut time) = (Vec::new(), 0);
    Walker::default().walk(program, &mut |event| {
        time += 1;
        match event {
            Event::Bind(_, shadows) => found.push(Binder { start: time, last_use: None, shadows }),
            Event::Use(_, binder) => found[binder].last_use = Some(time),
        }
    });
    found
}

/// Gives each binder, and its uses, the name that `choose` picks from its number and its old name.
pub fn rename(program: &mut Expr, mut choose: impl FnMut(usize, &Rc<str>) -> Rc<str>) {
    let mut names: Vec<Rc<str>> = Vec::new();
    Walker::default().walk(program, &mut |event| match event {
        Event::Bind(name, _) => {
            name.text = choose(names.len(), &name.text);
            names.push(name.text.clone());
        }
        Event::Use(name, binder) => *name = names[binder].clone(),
    });
}
