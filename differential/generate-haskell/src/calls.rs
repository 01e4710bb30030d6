//! Calls of the functions in `library`: matching a result with the type wanted, and pinning no more
//! arguments than inference needs.

use crate::code::{Code, is_operator};
use crate::library::{HELPERS, PRELUDE};
use crate::ty::{BOOL, INT, Sort, Ty};
use crate::{Feature, Generator, part};
use std::sync::LazyLock;

struct Entry {
    needs: &'static [Feature],
    weight: usize,
    head: &'static str,
    parameters: Vec<Ty>,
    result: Ty,
    is_loop: bool,
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let groups = PRELUDE.iter();
    groups.flat_map(|(needs, lines)| lines.lines().filter_map(|line| entry(needs, line))).collect()
});

fn entry(needs: &'static [Feature], line: &'static str) -> Option<Entry> {
    let (weight, rest) = line.trim().split_once(' ')?;
    let (head, mut signature) = rest.split_once(" :: ")?;
    let is_loop = signature.contains("->") && signature.replace("[Char]", "").contains('[')
        || matches!(head, "applyN" | "replicateM_");
    let ty = parse(&mut signature);
    let (parameters, result) = ty.uncurried();
    Some(Entry {
        needs,
        weight: weight.parse().ok()?,
        head,
        parameters,
        result: result.clone(),
        is_loop,
    })
}

fn eat(text: &mut &'static str, token: &str) -> bool {
    text.trim_start().strip_prefix(token).map(|rest| *text = rest).is_some()
}

pub fn parse(text: &mut &'static str) -> Ty {
    let mut ty = parse_atom(text).expect("the library's types are well formed");
    ty.args.extend(std::iter::from_fn(|| parse_atom(text)));
    if eat(text, "->") { Ty::of("->", [ty, parse(text)]) } else { ty }
}

fn parse_atom(text: &mut &'static str) -> Option<Ty> {
    if eat(text, "[") {
        let element = parse(text);
        return eat(text, "]").then(|| Ty::list(element));
    }
    if eat(text, "(") {
        let mut parts = Vec::new();
        while !eat(text, ")") {
            parts.push(parse(text));
            eat(text, ",");
        }
        return if parts.len() == 1 { parts.pop() } else { Some(Ty::of("()", parts)) };
    }
    let rest = text.trim_start();
    let name;
    (name, *text) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()));
    (!name.is_empty()).then(|| Ty::named(name))
}

/// A variable with arguments stands for a type that lacks its last.
pub type Substitution = Vec<(&'static str, Ty)>;

fn lookup<'a>(substitution: &'a Substitution, name: &str) -> Option<&'a Ty> {
    substitution.iter().find(|(bound, _)| *bound == name).map(|(_, ty)| ty)
}

pub fn substitute(ty: &Ty, substitution: &Substitution) -> Ty {
    let mut made = lookup(substitution, ty.name).cloned().unwrap_or(Ty::named(ty.name));
    made.args.extend(ty.args.iter().map(|arg| substitute(arg, substitution)));
    made
}

/// Which parameter is left open, to give a function.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    None,
    Last,
    First,
}

impl Generator<'_, '_> {
    pub(super) fn library_call(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let open = match ty.name {
            "->" if size == 0 || self.choices.chance(85) => {
                self.choices.pick(&[Open::Last, Open::First])
            }
            _ => Open::None,
        };
        let has_room = |entry: &&Entry| size >= 6 || !entry.head.ends_with("State");
        let fitting =
            ENTRIES.iter().filter(has_room).filter(|entry| self.fit(entry, open, ty).is_some());
        let table: Vec<_> = fitting.map(|entry| (entry.weight, entry)).collect();
        let entry = (!table.is_empty()).then(|| self.choices.weighted(&table))?;
        let mut substitution = self.fit(entry, open, ty)?;
        let outer: Vec<_> = substitution.iter().map(|(name, _)| *name).collect();
        for name in entry.parameters.iter().flat_map(Ty::variables) {
            if lookup(&substitution, name).is_none() {
                substitution.push((name, self.instance(name)));
            }
        }
        self.provide(entry, &substitution);
        let given = match open {
            Open::None => &entry.parameters[..],
            Open::Last => &entry.parameters[..entry.parameters.len() - 1],
            Open::First => &entry.parameters[1..],
        };
        let (arguments, fixed) = self.arguments(given, &substitution, &outer, entry.is_loop, size);
        let made = match open {
            Open::First => self.right_section(entry.head, &arguments[0]),
            _ if entry.head.contains(' ') => fill(entry.head, &arguments),
            _ => self.call(entry.head, &arguments),
        };
        Some(made.known(open == Open::None && outer.iter().all(|name| fixed.contains(name))))
    }

    fn fit(&self, entry: &Entry, open: Open, ty: &Ty) -> Option<Substitution> {
        // The first test only saves time.
        if open == Open::None && !entry.result.is_variable() && entry.result.name != ty.name
            || !entry.needs.iter().all(|feature| self.has(*feature))
            || entry.is_loop && !self.may_loop()
        {
            return None;
        }
        let mut found = Vec::new();
        let parameter = match (open, &entry.parameters[..]) {
            (Open::None, _) => return self.unify(&entry.result, ty, &mut found).then_some(found),
            _ if entry.head.contains(' ') => return None,
            (Open::Last, [.., last]) => last,
            (Open::First, [first, _]) if is_operator(entry.head) || first.name == "z" => first,
            _ => return None,
        };
        let fits = self.unify(parameter, &ty.args[0], &mut found)
            && self.unify(&entry.result, &ty.args[1], &mut found);
        fits.then_some(found)
    }

    pub(super) fn unify(&self, pattern: &Ty, ty: &Ty, found: &mut Substitution) -> bool {
        let Some(kept) = ty.args.len().checked_sub(pattern.args.len()) else { return false };
        let heads_fit = match lookup(found, pattern.name) {
            _ if !pattern.is_variable() => pattern.name == ty.name && kept == 0,
            Some(bound) => bound.view() == (ty.name, &ty.args[..kept]),
            None => {
                found.push((pattern.name, Ty::of(ty.name, &ty.args[..kept])));
                self.admits(pattern.name, ty)
            }
        };
        let mut args = pattern.args.iter().zip(&ty.args[kept..]);
        heads_fit && args.all(|(pattern, ty)| self.unify(pattern, ty, found))
    }

    fn admits(&self, variable: &str, ty: &Ty) -> bool {
        match variable {
            "p" | "q" | "k" => self.sort(ty) == Sort::Plain,
            "o" | "s" => self.sort(ty) <= Sort::Comparable,
            "z" => ty.is_integer(),
            "i" => ty.wraps(),
            "w" => ty.name == "Integer",
            "u" => self.is_enumeration(ty),
            "t" => self.is_own_functor(ty),
            "m" => match ty.view() {
                ("Maybe", _) => self.has(Feature::Monads),
                // A failure leaves a loop, so it may not be a closure.
                ("Either", [left, _]) => self.has(Feature::Monads) && self.sort(left) < Sort::Any,
                _ => ty.is_action(),
            },
            _ => true,
        }
    }

    /// A type for a variable that the result does not mention.
    pub(super) fn instance(&mut self, variable: &str) -> Ty {
        match variable {
            "a" | "b" | "c" => self.some_type(Sort::Any),
            "o" | "s" => self.some_type(Sort::Comparable),
            "e" | "f" => {
                let list =
                    self.choices.chance(60).then(|| self.type_in_scope(|_, ty| ty.name == "[]"));
                list.flatten().map_or_else(|| self.element_type(), |list| list.args[0].clone())
            }
            _ => {
                let fits = |g: &Self, ty: &Ty| g.admits(variable, ty);
                let made = self.some_type(Sort::Plain);
                let found =
                    Some(made).filter(|ty| fits(self, ty)).or_else(|| self.type_in_scope(fits));
                found.unwrap_or(if variable == "u" { BOOL } else { INT })
            }
        }
    }

    /// Declares the instances and definitions that the call needs.
    fn provide(&mut self, entry: &Entry, substitution: &Substitution) {
        for (variable, ty) in substitution {
            let class = match (*variable, entry.head) {
                ("o" | "k", "==" | "/=" | "elem" | "lookup") => "Eq",
                ("o" | "k", _) => "Ord",
                ("s", _) => "Show",
                ("u", "maxBound") => "Bounded",
                ("u", _) => "Enum",
                ("t", _) => {
                    self.derive(&Ty::of(ty.name, [BOOL]), "Functor");
                    continue;
                }
                _ => continue,
            };
            self.derive(ty, class);
        }
        if entry.needs.contains(&Feature::State) {
            self.declare_state();
        }
        if let Some((name, ty, clauses)) = HELPERS.iter().find(|(name, ..)| *name == entry.head)
            && self.is_new(name)
        {
            let signature = self.choices.chance(50).then(|| format!("{name} :: {ty}"));
            let clauses = clauses.iter().map(|clause| clause.to_string());
            self.declarations.push(signature.into_iter().chain(clauses).collect());
        }
    }

    /// The context fixes the variables in `outer`; the arguments must fix the others. Also gives
    /// those that they do fix. Data goes first, so that a lambda can rely on its parameters.
    fn arguments(
        &mut self,
        parameters: &[Ty],
        substitution: &Substitution,
        outer: &[&str],
        is_loop: bool,
        size: usize,
    ) -> (Vec<Code>, Vec<&'static str>) {
        let mut order: Vec<_> = parameters.iter().enumerate().rev().collect();
        order.sort_by_key(|(_, parameter)| parameter.name == "->");
        let is_big = |ty: &&Ty| !matches!(ty.name, "Count" | "Shift" | "Divisor");
        let each = part(size, parameters.iter().filter(is_big).count());
        let (mut made, mut fixed) = (vec![Code::atom(""); parameters.len()], Vec::new());
        for (index, parameter) in order {
            let ty = substitute(parameter, substitution);
            let (takes, gives) = parameter.uncurried();
            let are_fixed = takes.iter().flat_map(Ty::variables).all(|name| fixed.contains(&name));
            let argument = |g: &mut Self| match parameter.name {
                "Count" => g.count().known(false),
                "Shift" if g.choices.chance(30) => g.count().known(false),
                "Shift" => {
                    Code::number(g.choices.pick(&[1, 2, 3, 5, 7, 8, 15, 31, 32, 63, 64, 70]))
                }
                "Divisor" => g.divisor(&ty.args[0], 1),
                "->" if are_fixed && g.choices.chance(50) => g.lambda(
                    &ty.uncurried().0[..takes.len()],
                    &substitute(gives, substitution),
                    each,
                ),
                "State" => g.do_block(&ty, size - 1).expect("only lists may not loop"),
                _ => g.expr(&ty, each),
            };
            let repeats = is_loop && matches!(parameter.name, "->" | "m");
            let mut code = if repeats { self.in_loop(argument) } else { argument(self) };
            let variables = parameter.variables();
            if variables.iter().any(|name| !fixed.contains(name) && !outer.contains(name)) {
                code = code.pin(if parameter.name == "Divisor" { &ty.args[0] } else { &ty });
            }
            if code.known {
                fixed.extend(variables);
            }
            made[index] = code;
        }
        (made, fixed)
    }
}

fn fill(template: &str, arguments: &[Code]) -> Code {
    let fillings = arguments.iter().map(Code::arg).chain([String::new()]);
    let pieces =
        template.split('_').zip(fillings).map(|(text, filling)| text.to_owned() + &filling);
    Code::applied(pieces.collect::<String>())
}
