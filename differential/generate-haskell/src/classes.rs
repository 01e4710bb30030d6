//! A class, a subclass, their instances and a function that is constrained by them.
//!
//! A value of the class's variable is only in scope as the methods applied to it, so no body needs
//! to name its type. A method calls earlier methods, or methods on parts, and so terminates.

use crate::code::{Code, block, join};
use crate::data::Constructor;
use crate::functions::clause;
use crate::scope::Variable;
use crate::ty::{BOOL, CHAR, INT, Sort, Ty};
use crate::{DEEPEST_LOOP, Generator};

struct Method {
    name: &'static str,
    /// What is left after the first argument.
    rest: Ty,
}

impl Generator<'_, '_> {
    pub(super) fn declare_classes(&mut self) {
        // The bodies are small and have no loops, so the methods may be called anywhere.
        let outer = std::mem::replace(&mut self.loops, DEEPEST_LOOP);
        let described = self.new_type(Sort::Comparable, 1);
        let methods = [
            Method { name: "weight", rest: self.integer_type() },
            Method { name: "describe", rest: described },
            Method { name: "scale", rest: Ty::function(&[INT], &self.new_type(Sort::Plain, 0)) },
        ];
        let signature =
            |index: usize| format!("{} :: a -> {}", methods[index].name, methods[index].rest);
        let default = self.generic_clause(&methods[1], &methods[..1]);
        let class =
            format!("class Weighed a where{}", block([signature(0), signature(1), default]));
        let default = self.generic_clause(&methods[2], &methods[..2]);
        let subclass =
            format!("class Weighed a => Scaled a where{}", block([signature(2), default]));
        self.declarations.extend([vec![class], vec![subclass]]);

        let own =
            self.data.iter().filter(|data| !data.has_parameter).map(|data| Ty::named(data.name));
        let mut types: Vec<_> = own.take(1).collect();
        types.push(self.integer_type());
        if types.len() < 2 && self.choices.chance(50) {
            types.push(self.choices.pick(&[BOOL, CHAR]));
        }
        for ty in &types {
            self.ground_instances(ty, &methods);
        }
        let (first, last) = (types[0].clone(), types[types.len() - 1].clone());
        let holder = self.choices.pick(&["Maybe", "()", "Either"]);
        self.derived_instances(holder, &methods);
        let hold = |inner: &Ty| match holder {
            "Maybe" => Ty::of(holder, [inner.clone()]),
            _ => Ty::of(holder, [inner.clone(), last.clone()]),
        };
        types.extend([hold(&first), hold(&hold(&last))]);

        let function = Method { name: "assess", rest: self.new_type(Sort::Comparable, 1) };
        let signature = format!("assess :: Scaled a => a -> {}", function.rest);
        let definition = self.generic_clause(&function, &methods);
        self.declarations.push(vec![signature, definition]);
        for method in methods.iter().chain([&function]) {
            for _ in 0..2 {
                let ty = Ty::function(&[self.choices.pick(&types)], &method.rest);
                self.globals.push(Variable { is_general: true, ..Variable::new(method.name, &ty) });
            }
        }
        self.loops = outer;
    }

    /// A clause that knows its argument only through `methods`.
    fn generic_clause(&mut self, method: &Method, methods: &[Method]) -> String {
        let name = Code::variable(&self.fresh("it"));
        self.clause_over(method, name.clone(), &[name], methods)
    }

    fn clause_over(
        &mut self,
        method: &Method,
        pattern: Code,
        parts: &[Code],
        methods: &[Method],
    ) -> String {
        self.at_top_level(|g| {
            for part in parts {
                let applied = |method: &Method| {
                    Variable::new(&format!("({} {part})", method.name), &method.rest)
                };
                g.scope.extend(methods.iter().map(applied));
            }
            let (parameters, result) = method.rest.uncurried();
            let mut patterns = vec![pattern];
            patterns.extend(parameters.iter().map(|ty| g.bind(ty)));
            let body = g.expr_using(0, result, 2);
            clause(method.name, &patterns, &Code::open(format!(" =·{body}")))
        })
    }

    fn ground_instances(&mut self, ty: &Ty, methods: &[Method; 3]) {
        let mut define = |method: &Method, percent| {
            if !self.choices.chance(percent) {
                return Vec::new();
            }
            let rows = self
                .at_top_level(|g| g.rows(std::slice::from_ref(ty), &method.rest, "=", 1, false));
            rows.iter().map(|(patterns, body)| clause(method.name, patterns, body)).collect()
        };
        let weighed = [define(&methods[0], 100), define(&methods[1], 25)].concat();
        let scaled = define(&methods[2], 25);
        self.declarations.push(vec![
            instance(format!("Weighed {ty}"), weighed),
            instance(format!("Scaled {ty}"), scaled),
        ]);
    }

    fn derived_instances(&mut self, holder: &'static str, methods: &[Method; 3]) {
        let variables = if holder == "Maybe" { &["a"][..] } else { &["a", "b"] };
        let ty = Ty::of(holder, variables.iter().map(|name| Ty::named(name)).collect::<Vec<_>>());
        let mut define = |method: &Method, known: &[Method]| -> Vec<String> {
            let constructors = self.constructors(&ty);
            let clause = |constructor: &Constructor| {
                let parts: Vec<_> =
                    constructor.fields.iter().map(|_| Code::variable(&self.fresh("it"))).collect();
                let pattern = self.saturate(constructor, &parts);
                self.clause_over(method, pattern, &parts, known)
            };
            constructors.iter().map(clause).collect()
        };
        let head = |class: &str| {
            let context = join(variables.iter().map(|name| format!("{class} {name}")), ", ");
            format!("({context}) => {class} {}", ty.atom())
        };
        let weighed = instance(head("Weighed"), define(&methods[0], &methods[..2]));
        let scaled = instance(head("Scaled"), define(&methods[2], methods));
        self.declarations.push(vec![weighed, scaled]);
    }
}

fn instance(head: String, clauses: Vec<String>) -> String {
    if clauses.is_empty() {
        format!("instance {head}")
    } else {
        format!("instance {head} where{}", block(clauses))
    }
}
