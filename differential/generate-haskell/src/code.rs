//! The text of an expression or a pattern, with no more parentheses than it needs.

use crate::Generator;
use crate::ty::Ty;
use std::fmt;

/// It reaches as far right as it can: a lambda, `if`, `let`, `case`, `do`, or a use of `$`.
const OPEN: u8 = 0;
const APPLIED: u8 = 10;
const ATOM: u8 = 11;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Neither,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fixity(pub Side, pub u8);

const FIXITIES: [(Fixity, &str); 13] = [
    (Fixity(Side::Right, 9), "."),
    (Fixity(Side::Right, 8), "^"),
    (Fixity(Side::Left, 8), "shiftL shiftR rotateL rotateR"),
    (Fixity(Side::Left, 7), "* div mod quot rem .&."),
    (Fixity(Side::Left, 6), "+ - xor"),
    (Fixity(Side::Right, 6), "<>"),
    (Fixity(Side::Left, 5), ".|."),
    (Fixity(Side::Right, 5), ": ++"),
    (Fixity(Side::Neither, 4), "== /= < <= > >= elem notElem"),
    (Fixity(Side::Left, 4), "<$> <*> <$ *> <*"),
    (Fixity(Side::Right, 3), "&&"),
    (Fixity(Side::Right, 2), "||"),
    (Fixity(Side::Right, 0), "seq"),
];

#[derive(Clone)]
pub struct Code {
    /// With the marks of `layout`.
    pub text: String,
    fixity: Fixity,
    /// Whether it fixes its own type, given those of the variables in scope.
    pub known: bool,
}

impl Code {
    fn new(text: impl Into<String>, level: u8) -> Code {
        Code { text: text.into(), fixity: Fixity(Side::Neither, level), known: false }
    }

    pub fn atom(text: impl Into<String>) -> Code {
        Code::new(text, ATOM)
    }

    pub fn applied(text: impl Into<String>) -> Code {
        Code::new(text, APPLIED)
    }

    pub fn open(text: impl Into<String>) -> Code {
        Code::new(text, OPEN)
    }

    pub fn variable(name: &str) -> Code {
        Code::atom(name).known(true)
    }

    pub fn number(value: i128) -> Code {
        let magnitude = Code::atom(value.abs().to_string());
        if value < 0 { magnitude.negated() } else { magnitude }
    }

    pub fn tuple(parts: &[Code]) -> Code {
        Code::atom(format!("({})", join(parts, ",·"))).known(parts.iter().all(|part| part.known))
    }

    pub fn list(items: &[Code]) -> Code {
        Code::atom(format!("[{}]", join(items, ",·"))).known(items.iter().any(|item| item.known))
    }

    pub fn apply(function: &str, arguments: &[Code]) -> Code {
        let text =
            arguments.iter().fold(function.to_owned(), |text, next| text + "·" + &next.arg());
        Code::new(text, if arguments.is_empty() { ATOM } else { APPLIED })
    }

    pub fn known(self, known: bool) -> Code {
        Code { known, ..self }
    }

    pub fn negated(&self) -> Code {
        Code { text: format!("-{}", self.at(7)), fixity: Fixity(Side::Left, 6), known: self.known }
    }

    /// With an annotation, if it needs one to have the type.
    pub fn pin(self, ty: &Ty) -> Code {
        if self.known { self } else { Code::variable(&format!("({} :: {ty})", self.closed())) }
    }

    pub fn arg(&self) -> String {
        self.at(ATOM)
    }

    /// Such that it cannot swallow what follows.
    pub fn closed(&self) -> String {
        self.at(OPEN + 1)
    }

    fn at(&self, level: u8) -> String {
        if self.fixity.1 < level { format!("({self})") } else { self.text.clone() }
    }

    fn operand(&self, of: Fixity, side: Side) -> String {
        self.at(if self.fixity == of && of.0 == side { of.1 } else { of.1 + 1 })
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Fixity {
    pub fn declare(self, operator: &str) -> String {
        let keyword = match self.0 {
            Side::Left => "infixl",
            Side::Right => "infixr",
            Side::Neither => "infix",
        };
        format!("{keyword} {} {operator}", self.1)
    }
}

pub fn join<T: ToString>(items: impl IntoIterator<Item = T>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

pub fn block<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("«{}»", join(items, "¦"))
}

pub fn is_operator(name: &str) -> bool {
    name.chars().all(|c| "!#$%&*+./<=>?@\\^|-~:".contains(c))
}

/// As it is written where a function is expected.
pub fn prefix(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.to_owned() }
}

fn between(name: &str) -> String {
    if is_operator(name) { name.to_owned() } else { format!("`{name}`") }
}

impl Generator<'_, '_> {
    fn declared_fixity(&self, name: &str) -> Option<Fixity> {
        let own = self.fixities.iter().map(|&(names, fixity)| (fixity, names));
        let mut all = own.chain(FIXITIES).chain([(Fixity(Side::Left, 1), ">> >>=")]);
        all.find(|(_, names)| names.split(' ').any(|one| one == name)).map(|(fixity, _)| fixity)
    }

    fn fixity(&self, name: &str) -> Fixity {
        self.declared_fixity(name).unwrap_or(Fixity(Side::Left, 9))
    }

    /// Gives `operator` a fixity, and returns its declaration.
    pub(super) fn new_fixity(&mut self, operator: &'static str) -> String {
        let side = self.choices.pick(&[Side::Left, Side::Right, Side::Neither]);
        let fixity = Fixity(side, self.choices.between(1, 9) as u8);
        self.fixities.push((operator, fixity));
        fixity.declare(operator)
    }

    /// The result counts as known if its left operand does.
    pub(super) fn infix(&self, left: &Code, name: &str, right: &Code) -> Code {
        let fixity = self.fixity(name);
        let (first, second) =
            (left.operand(fixity, Side::Left), right.operand(fixity, Side::Right));
        Code { text: format!("{first}·{} {second}", between(name)), fixity, known: left.known }
    }

    /// `name`, waiting for its first argument.
    pub(super) fn right_section(&self, name: &str, right: &Code) -> Code {
        if name == "-" {
            return Code::apply("subtract", std::slice::from_ref(right));
        }
        Code::atom(format!("({} {})", between(name), right.operand(self.fixity(name), Side::Right)))
    }

    /// An application, in one of the ways to write it. The result does not count as known.
    pub(super) fn call(&mut self, name: &str, arguments: &[Code]) -> Code {
        let is_infix = is_operator(name)
            || self.declared_fixity(name).is_some()
            || !name.starts_with('(') && arguments.len() == 2 && self.choices.chance(5);
        match arguments {
            [left] if is_operator(name) => {
                Code::atom(format!("({} {name})", left.operand(self.fixity(name), Side::Left)))
            }
            [left, right] if is_infix => self.infix(left, name, right).known(false),
            [left, right, rest @ ..] if is_infix => {
                Code::apply(&self.infix(left, name, right).arg(), rest)
            }
            [first @ .., last] if last.fixity.1 < ATOM && self.choices.chance(15) => {
                Code::open(format!("{} $·{last}", Code::apply(&prefix(name), first)))
            }
            _ => Code::apply(&prefix(name), arguments),
        }
    }
}
