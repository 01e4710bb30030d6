//! Expands the text of an idiom: chooses among its alternatives, and fills its holes.

use crate::Generator;
use crate::calls::{Substitution, parse, substitute};
use crate::scope::Variable;
use crate::ty::{INT, Ty};

/// What all the parts of one use of an idiom share.
pub struct Filling {
    /// It makes the names unique.
    pub number: usize,
    /// Each type variable gets its type when it is first met.
    pub types: Substitution,
    pub size: usize,
}

/// `text` starts just inside a `⟦`. Gives the alternatives, and what follows the `⟧`.
fn alternatives(text: &str) -> (Vec<&str>, &str) {
    let (mut found, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, mark) in text.char_indices() {
        match mark {
            '⟦' => depth += 1,
            '⟧' if depth > 0 => depth -= 1,
            '‖' | '⟧' if depth == 0 => {
                found.push(text[start..at].trim_end_matches("\n  "));
                start = at + mark.len_utf8();
                if mark == '⟧' {
                    break;
                }
            }
            _ => {}
        }
    }
    (found, &text[start..])
}

/// What makes a name unique: digits, or symbols if it is an operator.
fn suffix(stem: &str, number: usize) -> String {
    if stem.ends_with(char::is_alphanumeric) {
        return number.to_string();
    }
    let symbol = |digit: u8| char::from(b"+*<>%&/^?="[usize::from(digit - b'0')]);
    ['!'].into_iter().chain(number.to_string().bytes().map(symbol)).collect()
}

impl Generator<'_, '_> {
    pub(super) fn expand(&mut self, mut text: &'static str, filling: &mut Filling) -> String {
        let mut made = String::new();
        while let Some((at, mark)) = text.char_indices().find(|(_, c)| "⟦‹§\n".contains(*c)) {
            made += &text[..at];
            text = &text[at + mark.len_utf8()..];
            match mark {
                '⟦' => {
                    let choices;
                    (choices, text) = alternatives(text);
                    let chosen = self.choices.pick(&choices);
                    made += &self.expand(chosen, filling);
                }
                '‹' => {
                    let hole;
                    (hole, text) = text.split_once('›').expect("a hole is closed");
                    made += &self.fill(hole, filling);
                }
                '§' => made += &suffix(&made, filling.number),
                _ => {
                    text = text.trim_start();
                    made += if text.starts_with(['¦', '¶']) { "" } else { "·" };
                }
            }
        }
        made + text
    }

    fn fill(&mut self, hole: &'static str, filling: &mut Filling) -> String {
        if hole == "#" {
            return self.count().pin(&INT).arg();
        }
        let (written, variables) = hole.split_once("; ").unwrap_or((hole, ""));
        let ty = self.resolve(written.trim_start_matches(['!', '?', '@']), filling);
        let code = match &hole[..1] {
            "@" => return ty.atom(),
            "!" => self.hazard(&ty),
            "?" => self.failure(&ty),
            _ => {
                let outer = self.scope.len();
                for variable in variables.split_terminator(", ") {
                    let variable = self.hole_variable(variable, filling);
                    self.scope.push(variable);
                }
                // A test of size 0 would be a constant.
                let least = usize::from(ty.name == "Bool" || !variables.is_empty());
                let size = self.choices.pick(&[0, 0, 1, filling.size / 2]).max(least);
                let code = self.expr_using(outer, &ty, size);
                // The idiom may need their names, so they are not offered for shadowing.
                self.scope.truncate(outer);
                code
            }
        };
        code.pin(&ty).arg()
    }

    fn hole_variable(&mut self, written: &'static str, filling: &mut Filling) -> Variable {
        let (names, ty) = written.split_once(':').expect("a variable has a type");
        let ty = self.resolve(ty, filling);
        let mut names = names.split('/').map(|stem| format!("{stem}{}", filling.number));
        let name = names.next().unwrap_or_default();
        Variable { guard: names.next(), ..Variable::new(&name, &ty) }
    }

    fn resolve(&mut self, mut written: &'static str, filling: &mut Filling) -> Ty {
        let ty = parse(&mut written);
        for name in ty.variables() {
            if filling.types.iter().all(|(own, _)| *own != name) {
                let chosen = Some(self.instance(name)).filter(|ty| ty.variables().is_empty());
                let chosen = chosen.unwrap_or(INT);
                self.derive_for(name, &chosen);
                filling.types.push((name, chosen));
            }
        }
        substitute(&ty, &filling.types)
    }

    /// Sees to it that `ty` has the instances that the letter of `variable` promises.
    pub(super) fn derive_for(&mut self, variable: &str, ty: &Ty) {
        let classes = match variable {
            "s" => &["Show"][..],
            "k" | "o" => &["Ord"],
            "u" => &["Enum", "Bounded"],
            _ => &[],
        };
        classes.iter().for_each(|class| self.derive(ty, class));
    }
}
