//! The smallest expressions of each type. Where they can they depend on a variable, so that they
//! do not fold at compile time.

use crate::Generator;
use crate::code::{Code, join};
use crate::scope::Variable;
use crate::ty::{BOOL, CHAR, INT, Sort, Ty, UNIT};

/// Beyond ASCII there are only symbols, on which `Data.Char` needs no tables.
const CHARACTERS: [&str; 14] = [
    "'a'", "'b'", "'e'", "'z'", "'Q'", "'0'", "'7'", "' '", "'\\n'", "'\\''", "'\"'", "'\\\\'",
    "'\\DEL'", "'→'",
];
const STRINGS: [&str; 12] = [
    r#""""#,
    r#""a""#,
    r#""ab""#,
    r#""abc""#,
    r#""to be or""#,
    r#"" two  gaps ""#,
    r#""Hi, 42!""#,
    r#""x\ty\n""#,
    r#""\"q\" \\""#,
    r#""\8594\&1""#,
    r#""\SO\&H""#,
    r#""-- {- →""#,
];

impl Generator<'_, '_> {
    pub(super) fn leaf(&mut self, ty: &Ty, size: usize) -> Code {
        let is_opaque = matches!(ty.name, "a" | "b");
        if size > 0
            && ty.is_integer()
            && self.choices.chance(40)
            && let Some(variable) = self.take(|_, variable| !variable.ty.uncurried().1.is_action())
        {
            return self.digest_variable(&variable, ty);
        }
        if (is_opaque || self.choices.chance(if size > 0 { 70 } else { 85 }))
            && let Some(found) = self.use_some(ty, size)
        {
            return found;
        }
        match ty.view() {
            _ if ty.is_integer() => self.integer_literal(ty),
            ("Bool", _) if size > 0 => self.test(),
            ("Char", _) => self.character(),
            ("[]", [element]) => self.list_source(element, size),
            ("->", _) => {
                let section =
                    (size > 0 && self.choices.chance(60)).then(|| self.library_call(ty, 0));
                section.flatten().unwrap_or_else(|| self.function(ty, size))
            }
            ("Tree", [element]) => self.tree(element, 3),
            ("IO" | "State", _) => self.simple_action(ty, size),
            _ => self.construct(ty, size),
        }
    }

    /// Mostly small, and otherwise where arithmetic tends to go wrong.
    pub(super) fn integer_value(&mut self, ty: &Ty) -> i128 {
        let (least, most) = ty.range().expect("it is an integer type");
        let near = self.choices.below(3) as i128 - 1;
        let value = match self.choices.below(16) {
            0 => self.choices.pick(&[least, most]) + near,
            1 => (1 << self.choices.pick(&[7, 8, 15, 16, 31, 32])) + near,
            2 => least + i128::from(self.choices.bits()) % (most - least + 1),
            3..=5 if least < 0 => -(self.choices.between(1, 20) as i128),
            3..=8 => self.choices.below(120) as i128,
            _ => self.choices.below(10) as i128,
        };
        value.clamp(least, most)
    }

    fn integer_literal(&mut self, ty: &Ty) -> Code {
        match (self.integer_value(ty), self.choices.below(20)) {
            (value @ 0.., 0) => Code::atom(format!("{value:#x}")),
            (value @ 0.., 1) => Code::atom(format!("{value:#o}")),
            (value, _) => Code::number(value),
        }
    }

    pub(super) fn character(&mut self) -> Code {
        Code::variable(self.choices.pick(&CHARACTERS))
    }

    pub(super) fn string(&mut self) -> Code {
        Code::variable(self.choices.pick(&STRINGS))
    }

    fn test(&mut self) -> Code {
        let Some(variable) = self.take(|_, variable| !variable.ty.uncurried().1.is_action()) else {
            return self.construct(&BOOL, 0);
        };
        let ty = if variable.ty.is_integer() { variable.ty.clone() } else { INT };
        let value = self.digest_variable(&variable, &ty).pin(&ty);
        match self.choices.pick(&["even", "odd", "<", ">", ">=", "/="]) {
            name @ ("even" | "odd") => Code::apply(name, &[value]).known(true),
            name => {
                let other = self.integer_literal(&ty);
                self.infix(&value, name, &other)
            }
        }
    }

    /// An integer that depends on the variable.
    pub(super) fn digest_variable(&mut self, variable: &Variable, to: &Ty) -> Code {
        let from = variable.ty.uncurried().1;
        let value = self.use_variable(variable, from, 1);
        self.digest(value, from, to)
    }

    /// `value` must be known.
    fn digest(&mut self, value: Code, from: &Ty, to: &Ty) -> Code {
        let constructors = self.constructors(from);
        let number = match from.view() {
            _ if from.is_integer() => return self.convert(value, from, to),
            _ if *from == CHAR || self.is_enumeration(from) => {
                self.derive(from, "Enum");
                Code::apply("fromEnum", &[value])
            }
            ("[]", [element]) if element.wraps() => {
                return self.convert(Code::apply("sum", &[value]).known(true), element, to);
            }
            ("[]", _) => Code::apply("length", &[value]),
            ("->", _) => {
                let (parameters, result) = from.uncurried();
                let arguments: Vec<_> = parameters.iter().map(|ty| self.leaf(ty, 0)).collect();
                return self.digest(Code::apply(&value.arg(), &arguments).known(true), result, to);
            }
            ("Maybe", [inner]) => {
                let name = self.name_for(inner);
                let body = self.digest(Code::variable(&name), inner, to);
                let (none, known) = (self.integer_literal(to), body.known);
                let some = Code::open(format!("\\{name} -> {body}"));
                return Code::apply("maybe", &[none, some, value]).known(known);
            }
            _ if *from != UNIT
                && self.sort(from) <= Sort::Comparable
                && self.choices.chance(50) =>
            {
                self.derive(from, "Show");
                Code::apply("length", &[Code::apply("show", &[value])])
            }
            _ => {
                let Some(constructor) = constructors.iter().rfind(|one| !one.fields.is_empty())
                else {
                    return self.integer_literal(to);
                };
                let index = self.choices.below(constructor.fields.len());
                let name = Code::variable(&self.name_for(&constructor.fields[index]));
                let mut fields = vec![Code::atom("_"); constructor.fields.len()];
                fields[index] = name.clone();
                let body = self.digest(name, &constructor.fields[index], to);
                let first = format!("{} -> {body}", self.saturate(constructor, &fields));
                let rest = (constructors.len() > 1).then(|| "_ -> 1".to_owned());
                let rows = join([first].into_iter().chain(rest), "¦");
                return Code::open(format!("case {value} of«{rows}»")).known(body.known);
            }
        };
        self.convert(number.known(true), &INT, to)
    }
}
