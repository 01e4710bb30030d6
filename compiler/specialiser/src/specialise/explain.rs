//! Says in the user's terms what needs a heap, where, and what to write instead.

use super::Specialiser;
use super::ground::Sort;
use super::growth::{Growth, Label, Position};
use lozenge_haskell::code::Code;
use lozenge_haskell::entities::{TyCon, TypeSort};
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::Type;
use lozenge_spec::Diagnostic;

#[derive(Clone, Copy)]
enum Thing {
    List,
    Data(TyCon),
    Closure,
    Lazy,
    Type,
}

impl Specialiser<'_> {
    fn recursive_thing(&self, ty: TyCon) -> Option<Thing> {
        let is_recursive = matches!(
            self.program.type_constructors[ty].sort,
            TypeSort::Data { is_recursive: true }
        );
        is_recursive.then(|| {
            if ty == self.program.constructors[self.known.nil].owner {
                Thing::List
            } else {
                Thing::Data(ty)
            }
        })
    }

    fn returned_thing(&self, ty: Type) -> Option<Thing> {
        let types = &self.program.types;
        let result = std::iter::successors(Some(ty), |ty| Some(types.as_arrow(*ty)?.1)).last()?;
        self.recursive_thing(types.head_con(result)?)
    }

    fn thing(&self, repeated: &[Label]) -> Thing {
        let thing = |label: &Label| match *label {
            Label::Con(con) => self.recursive_thing(self.program.constructors[con].owner),
            Label::Thunk(code, Sort::Stream) => {
                self.returned_thing(self.program.code(code).ty).or(Some(Thing::List))
            }
            Label::Closure(_) | Label::Thunk(_, Sort::Function | Sort::Action) => {
                Some(Thing::Closure)
            }
            Label::Thunk(..) => Some(Thing::Lazy),
            Label::Other => None,
        };
        let rank = |thing: &Thing| match thing {
            Thing::Data(_) => 0,
            Thing::List => 1,
            Thing::Closure => 2,
            Thing::Lazy | Thing::Type => 3,
        };
        repeated.iter().filter_map(thing).min_by_key(rank).unwrap_or(Thing::Type)
    }

    fn argument_name(&mut self, code: &Code, position: usize) -> String {
        let captures = self.captures(code);
        let var = captures
            .iter()
            .copied()
            .chain(code.parameters.iter().map(|parameter| parameter.var))
            .nth(position);
        match var.and_then(|var| self.program.variables[var].name.as_ref()) {
            Some(name) => format!("the argument `{name}`"),
            None => format!("argument {}", (position + 1).saturating_sub(captures.len())),
        }
    }

    pub(super) fn explain(&mut self, growth: &Growth) -> Diagnostic {
        let (code, repeated) = (&growth.code, self.repeated(growth.shape));
        let (mut thing, is_result) =
            (self.thing(&repeated), matches!(growth.position, Position::Result));
        let named = |code: &Code| {
            code.name.as_ref().map_or("this function".to_owned(), |name| format!("`{name}`"))
        };
        let (place, label) = match (growth.position, &growth.recursion) {
            (Position::Parameter(position), _) if is_users(code.span) => {
                let argument = self.argument_name(code, position);
                (
                    growth.sites[1],
                    format!(
                        "at each call, {argument} of {} is built on the one before",
                        named(code)
                    ),
                )
            }
            (Position::Result, recursion) if is_users(code.span) => {
                let own = recursion.as_ref().filter(|recursion| recursion.code.id == code.id);
                (
                    own.map_or(code.span, |own| own.site),
                    format!("the result of {} is built on that of its recursive call", named(code)),
                )
            }
            (_, Some(recursion)) if self.returned_thing(recursion.code.ty).is_some() => {
                thing = self.returned_thing(recursion.code.ty).unwrap_or(thing);
                (
                    recursion.site,
                    format!(
                        "each step of {} adds another layer to it here",
                        named(&recursion.code)
                    ),
                )
            }
            _ if is_result => (growth.sites[0], "its result gets larger with each step".to_owned()),
            _ => (growth.sites[0], "each step builds on the value of the last".to_owned()),
        };
        let (what, help) = match thing {
            Thing::List if is_result => ("a list".to_owned(), LIST_RESULT_HELP),
            Thing::List => ("a list".to_owned(), LIST_HELP),
            Thing::Data(ty) => (
                format!(
                    "a value of the recursive type `{}`",
                    self.program.type_constructors[ty].name
                ),
                DATA_HELP,
            ),
            Thing::Closure => ("a closure".to_owned(), CLOSURE_HELP),
            Thing::Lazy => ("a lazy value".to_owned(), LAZY_HELP),
            Thing::Type => ("a type".to_owned(), TYPE_HELP),
        };
        let mut error =
            Diagnostic::rejected(format!("this needs a heap: {what} grows at run time"))
                .label(place, label);
        let layer = repeated.iter().find_map(|label| match label {
            Label::Closure(code) | Label::Thunk(code, _) => {
                Some(self.program.code(*code).span).filter(|span| is_users(*span))
            }
            _ => None,
        });
        if let Some(span) = layer.filter(|span| span.start != place.start) {
            error = error.label(span, "each step adds one of these");
        }
        error
            .note("its size is not known until the program runs, so no fixed memory can hold it")
            .help(help)
    }
}

const LIST_HELP: &str = "a list cannot be an accumulator, or be mapped or filtered again at each \
    step: produce it from the front, as in `x : go rest`, carry an index or a number, or \
    store it in a list of Lozenge.List";
const LIST_RESULT_HELP: &str = "use each element as it comes, with `foldM`, `mapM_` or a loop, \
    give the list lazily from the front, as in `x : go rest`, or store it in a list of Lozenge.List";
const CLOSURE_HELP: &str = "pass or return the data that the function stands for, such as a \
    running total, and apply it once at the end";
const DATA_HELP: &str = "give each recursive constructor a `Dia` field, from the module Lozenge, \
    so that it is stored in a cell, or fold the values as they come";
const LAZY_HELP: &str = "make the argument strict: remove its `~`, or add a `!`";
const TYPE_HELP: &str = "call the function at the same types as it is defined at";
