//! The bindings of `let` and `where`, among them those that would trap if they were evaluated.

use crate::Feature::*;
use crate::code::{Code, block};
use crate::scope::Variable;
use crate::topics::Topic;
use crate::ty::{BOOL, CHAR, INT, Sort, Ty};
use crate::{Generator, only, part};

impl Generator<'_, '_> {
    pub(super) fn let_in(&mut self, ty: &Ty, size: usize) -> Code {
        self.scoped(|g| {
            let outer = g.scope.len();
            let bindings = block(g.bindings(part(size, 2)));
            let body = g.expr_using(outer, ty, part(size, 2) + 1);
            let gap = if bindings.len() > 40 { '¶' } else { ' ' };
            Code::open(format!("let{bindings}{gap}in {body}")).known(body.known)
        })
    }

    /// Works in a variable from `outer` on that the expression has left unused, if its type allows.
    pub(super) fn expr_using(&mut self, outer: usize, ty: &Ty, size: usize) -> Code {
        let body = self.expr(ty, size);
        let is_missed =
            |variable: &&mut Variable| !variable.is_used && !variable.ty.uncurried().1.is_action();
        let Some(variable) = self.scope[outer..].iter_mut().rfind(is_missed) else { return body };
        variable.is_used = true;
        let variable = variable.clone();
        if ty.wraps() {
            let digest = self.digest_variable(&variable, ty);
            return self.infix(&body, "+", &digest);
        }
        let digest = [self.digest_variable(&variable, &INT).pin(&INT)];
        if *ty == BOOL {
            self.infix(&body, "/=", &Code::apply("odd", &digest)).known(true)
        } else if *ty == Ty::list(CHAR) {
            self.infix(&body, "++", &Code::apply("show", &digest)).known(true)
        } else {
            let (test, other) = (Code::apply("even", &digest), self.leaf(ty, 0));
            Code::open(format!("if {test}·then {body}·else {other}")).known(body.known)
        }
    }

    /// Puts them in scope. Each may use those made before it, though they may be written after it.
    pub(super) fn bindings(&mut self, size: usize) -> Vec<String> {
        let count = self.choices.between(1, (1 + size / 4).min(3));
        let mut groups: Vec<_> = (0..count).map(|_| self.binding(part(size + 1, count))).collect();
        if self.choices.chance(40) {
            groups.reverse();
        }
        groups.concat()
    }

    fn binding(&mut self, size: usize) -> Vec<String> {
        type Rule<G> = fn(&mut G, usize) -> Vec<String>;
        let has_unused = self.covers(Topic::Unused);
        let rules: [(usize, Rule<Self>); 5] = [
            (8, Self::value_binding),
            (2, Self::pattern_binding),
            (only(self.has(Traps) || has_unused, 6), Self::trapping_binding),
            (only(has_unused, 4), Self::unused_binding),
            (only(size >= 3, 5), Self::function_binding),
        ];
        self.choices.weighted(&rules)(self, size)
    }

    fn value_binding(&mut self, size: usize) -> Vec<String> {
        let ty = self.some_type(Sort::Any);
        let (lines, variable) = self.define_value(&ty, size);
        self.scope.push(variable);
        lines
    }

    pub(super) fn define_value(&mut self, ty: &Ty, size: usize) -> (Vec<String>, Variable) {
        let name = self.name_for(ty);
        let (value, loops) = self.measured(|g| g.right_side(ty, "=", size, true, false));
        let signature =
            (!value.known || self.choices.chance(15)).then(|| format!("{name} :: {ty}"));
        let lines = signature.into_iter().chain([format!("{name}{value}")]).collect();
        // Only plain data is computed once and for all.
        let loops = only(self.sort(ty) > Sort::Plain, loops);
        (lines, Variable { loops, ..Variable::new(&name, ty) })
    }

    fn pattern_binding(&mut self, size: usize) -> Vec<String> {
        let parts = [(); 2].map(|()| self.some_type(Sort::Any));
        let value = self.pinned(&Ty::of("()", parts.clone()), size);
        vec![format!("{} =·{value}", Code::tuple(&parts.map(|ty| self.bind(&ty))))]
    }

    fn function_binding(&mut self, size: usize) -> Vec<String> {
        let result = self.some_type(Sort::Any);
        let recursive = self.may_loop() && self.choices.chance(40);
        let made = recursive.then(|| self.define_recursion(&result, size)).flatten();
        let (lines, variable) = made.unwrap_or_else(|| self.define_function(&result, size));
        self.scope.push(variable);
        lines
    }

    /// It is not put in scope.
    fn unused_binding(&mut self, _: usize) -> Vec<String> {
        let ty = self.some_type(Sort::Any);
        vec![format!("{} =·{}", self.fresh("unused"), self.hazard(&ty).pin(&ty))]
    }

    fn trapping_binding(&mut self, size: usize) -> Vec<String> {
        let (guard, name) = (self.fresh("d"), self.fresh("risky"));
        let source = self.pinned(&INT, 1);
        let modulus = Code::number(self.choices.pick(&[2, 2, 3]));
        let mut lines = vec![format!("{guard} = {}", self.infix(&source, "mod", &modulus))];
        let divides = self.choices.chance(50);
        let ty = if divides { self.integer_type() } else { self.some_type(Sort::Plain) };
        let value = self.pinned(&ty, size);
        let arg = value.arg();
        lines.push(match self.choices.below(5) {
            _ if self.tries(Topic::Unused, 60) => {
                format!("{name} = if {guard} == 0 then {} else {value}", self.hazard(&ty).arg())
            }
            _ if divides => {
                let divisor = self.convert(Code::variable(&guard), &INT, &ty);
                let operator = self.choices.pick(&["div", "mod", "quot", "rem"]);
                format!("{name} = {}", self.infix(&value, operator, &divisor))
            }
            0 => format!("{name} = if {guard} == 0 then error \"unused\" else {value}"),
            1 => format!("{name} | {guard} > 0 = {value}"),
            2 => format!("Just {name} = if {guard} > 0 then Just {arg} else Nothing"),
            3 => format!("{name} = fromJust (if {guard} == 0 then Nothing else Just {arg})"),
            _ => format!("{name} = head (replicate {guard} {arg})"),
        });
        self.scope.push(Variable { guard: Some(guard), ..Variable::new(&name, &ty) });
        lines
    }

    /// Mentions the variable on a path, or in a lambda or a loop, that runs only if it is safe.
    pub(super) fn guarded(&mut self, variable: &Variable, guard: &str) -> Code {
        let (name, other) = (&variable.name, self.leaf(&variable.ty, 0));
        let arg = other.arg();
        let made = match self.choices.below(4 + self.with(Lists, 2)) {
            0 => Code::open(format!("if {guard} /= 0 then {name} else {other}")),
            1 => Code::open(format!("if {guard} < 1 then {other} else {name}")),
            2 => Code::open(format!("case {guard} of«0 -> {other}¦_ -> {name}»")),
            3 => Code::applied(format!("(if {guard} > 0 then \\_ -> {name} else id) {arg}")),
            4 => Code::applied(format!("foldl (\\_ _ -> {name}) {arg} [1 .. {guard}]")),
            _ => Code::applied(format!("last ({arg} : [{name} | _ <- [1 .. {guard}]])")),
        };
        made.known(true)
    }
}
