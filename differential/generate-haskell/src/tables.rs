//! Functions that are printed at a sample of every constructor, so that each of their rows is
//! reached: matches with wildcard rows that can fail, and swaps of constructors.

use crate::Generator;
use crate::code::{Code, block, join};
use crate::data::Constructor;
use crate::functions::clause;
use crate::scope::Variable;
use crate::ty::{BOOL, INT, Sort, Ty};

impl Generator<'_, '_> {
    /// A list with a value of each constructor, or else with a few values.
    fn samples(&mut self, ty: &Ty) -> Code {
        let mut values = Vec::new();
        for constructor in &self.constructors(ty) {
            let fields: Vec<_> =
                constructor.fields.iter().map(|field| self.sample(field)).collect();
            values.push(self.saturate(constructor, &fields));
        }
        while values.len() < 2
            || values.len() < 3 && ty.args.len() + usize::from(ty.is_integer()) == 1
        {
            values.push(self.sample(ty));
        }
        Code::list(&values).known(false).pin(&Ty::list(ty.clone()))
    }

    /// An integer is small, as those in patterns are.
    fn sample(&mut self, ty: &Ty) -> Code {
        let value = self.leaf(ty, 0);
        if ty.is_integer() { self.infix(&value, "mod", &Code::number(3)) } else { value }
    }

    fn column_type(&mut self) -> Ty {
        let own =
            self.data.iter().filter(|data| !data.has_parameter).map(|data| Ty::named(data.name));
        let mut types: Vec<_> = own.flat_map(|ty| [ty.clone(), ty]).collect();
        types.extend([BOOL, INT, Ty::named("Ordering"), Ty::list(INT), Ty::of("Maybe", [INT])]);
        types.extend([Ty::of("Maybe", [BOOL]), Ty::of("Either", [BOOL, INT])]);
        self.choices.pick(&types)
    }

    /// A function that says which of its rows matches, at every combination of samples.
    pub(super) fn tabulate_match(&mut self) -> (Code, Ty) {
        let count = self.choices.pick(&[1, 1, 2, 2, 2, 3]);
        let columns: Vec<_> = (0..count).map(|_| self.column_type()).collect();
        let (name, as_case) = (self.fresh("which"), self.choices.chance(40));
        let arguments: Vec<_> = (0..count).map(|_| Code::variable(&self.fresh("v"))).collect();
        let ty = Ty::function(&[&[INT], &columns[..]].concat(), &INT);
        let mut lines = vec![format!("{name} :: {ty}")];
        self.at_top_level(|g| {
            // It gives the guards something that is not known at compile time.
            let key = [g.bind(&INT)];
            let last = g.choices.between(2, 5);
            let arrow = if as_case { "->" } else { "=" };
            let rows =
                (0..=last).map(|index| g.scoped(|g| g.match_row(&columns, arrow, index, last)));
            if as_case {
                let rows =
                    block(rows.map(|(patterns, body)| format!("{}{body}", Code::tuple(&patterns))));
                let body = Code::open(format!(" = case {} of{rows}", Code::tuple(&arguments)));
                lines.push(clause(&name, &[&key, &arguments[..]].concat(), &body));
            } else {
                lines.extend(
                    rows.map(|(row, body)| clause(&name, &[&key, &row[..]].concat(), &body)),
                );
            }
        });
        self.declarations.push(lines);
        let call = Code::apply(&name, &[&[self.leaf(&INT, 0)], &arguments[..]].concat());
        self.globals.push(Variable { is_used: true, ..Variable::new(&name, &ty) });
        let sources = arguments.iter().zip(&columns);
        let sources =
            join(sources.map(|(name, ty)| format!("{name} <- {}", self.samples(ty))), ",·");
        (Code::variable(&format!("[{call}·| {sources}]")), Ty::list(INT))
    }

    /// Only the last row is sure to match.
    fn match_row(
        &mut self,
        columns: &[Ty],
        arrow: &str,
        index: usize,
        last: usize,
    ) -> (Vec<Code>, Code) {
        let (outer, mut is_wild) = (self.scope.len(), true);
        let pattern = |ty| {
            let is_refutable =
                index < last && self.choices.chance(if index.is_multiple_of(2) { 75 } else { 35 });
            is_wild &= !is_refutable;
            if is_refutable { self.refutable(ty) } else { self.irrefutable(ty) }
        };
        let patterns = columns.iter().map(pattern).collect();
        let has_guard = index < last && (is_wild || self.choices.chance(30));
        let guard = if has_guard { format!(" | {}", self.guard(1)) } else { String::new() };
        let mut result = Code::number(100 * index as i128);
        if self.scope.len() > outer && self.choices.chance(50) {
            let used = self.scope[self.choices.between(outer, self.scope.len() - 1)].clone();
            let digest = self.digest_variable(&used, &INT);
            result = self.infix(&result, "+", &digest);
        }
        (patterns, Code::open(format!("{guard} {arrow} {result}")))
    }

    /// A function that moves the fields of each constructor to another, at every sample.
    pub(super) fn tabulate_swap(&mut self) -> Option<(Code, Ty)> {
        let field = self.new_type(Sort::Plain, 1);
        let own = self.data.iter().map(|data| {
            Ty::of(data.name, Vec::from_iter(data.has_parameter.then(|| field.clone())))
        });
        let own = own.filter(|ty| self.sort(ty) < Sort::Any && self.constructors(ty).len() > 1);
        let types: Vec<_> = own
            .flat_map(|ty| [ty.clone(), ty])
            .chain([Ty::of("Either", [field.clone(), field.clone()])])
            .collect();
        let (ty, name) = (self.choices.pick(&types), self.fresh("swap"));
        let (constructors, function) =
            (self.constructors(&ty), Ty::of("->", [ty.clone(), ty.clone()]));
        let mut lines = vec![format!("{name} :: {function}")];
        for from in &constructors {
            if self.choices.chance(85) {
                let (pattern, body) = self.at_top_level(|g| g.swap_row(from, &constructors));
                lines.push(clause(&name, &[pattern], &body));
            }
        }
        lines.push(format!("{name} other = other"));
        self.declarations.push(lines);
        self.globals.push(Variable { is_used: true, ..Variable::new(&name, &function) });
        let (samples, count) = (self.samples(&ty), self.count().arg());
        let text = match self.choices.below(4) {
            0 => format!("map ({name} . {name}) {samples}"),
            1 => format!("[iterate {name} v !! {count}·| v <- {samples}]"),
            2 => format!("map {name} (drop ({count} `mod` 2) {samples})"),
            _ => format!("map {name} {samples}"),
        };
        Some((Code::applied(text).known(true), Ty::list(ty)))
    }

    fn swap_row(&mut self, from: &Constructor, all: &[Constructor]) -> (Code, Code) {
        let mut fields: Vec<_> = from.fields.iter().map(|ty| self.bind(ty)).collect();
        let pattern = self.saturate(from, &fields);
        let weight = |to: &Constructor| if to.name == from.name { 1 } else { 8 };
        let twins = all.iter().filter(|to| to.fields == from.fields);
        let to = self.choices.weighted(&twins.map(|to| (weight(to), to)).collect::<Vec<_>>());
        if matches!(&from.fields[..], [first, second] if first == second) && self.choices.chance(30)
        {
            fields.reverse();
        }
        let has_guard = !fields.is_empty() && self.choices.chance(25);
        let guard = has_guard.then(|| format!(" | {}", self.expr(&BOOL, 1).closed()));
        (
            pattern,
            Code::open(format!("{} = {}", guard.unwrap_or_default(), self.saturate(to, &fields))),
        )
    }
}
