//! Patterns, and rows of them with guards. Rows overlap, and together they cover unless the
//! program may trap.

use crate::Feature::*;
use crate::code::{Code, block, prefix};
use crate::data::Constructor;
use crate::topics::Topic;
use crate::ty::{BOOL, CHAR, Sort, Ty};
use crate::{Generator, part};

impl Generator<'_, '_> {
    /// Like every pattern, it puts its variables in scope.
    pub(super) fn irrefutable(&mut self, ty: &Ty) -> Code {
        let marks = self.has(PatternMarks);
        if let [only] = &self.constructors(ty)[..]
            && self.choices.chance(60)
        {
            let whole = self.constructed(only, Self::irrefutable);
            let is_lazy = marks && self.choices.chance(25);
            return if is_lazy { Code::atom(format!("~{}", whole.arg())) } else { whole };
        }
        match self.choices.below(12) {
            0 => Code::atom("_"),
            1 | 2 if marks => Code::atom(format!("!{}", self.bind(ty))),
            3 | 4 if self.covers(Topic::Unused) => Code::atom(format!("~{}", self.bind(ty))),
            _ => self.bind(ty),
        }
    }

    fn constructed(
        &mut self,
        constructor: &Constructor,
        field: impl Fn(&mut Self, &Ty) -> Code,
    ) -> Code {
        let fields: Vec<_> = constructor.fields.iter().map(|ty| field(self, ty)).collect();
        self.saturate(constructor, &fields)
    }

    pub(super) fn refutable(&mut self, ty: &Ty) -> Code {
        let inner = |g: &mut Self, ty: &Ty| {
            if g.choices.chance(45) { g.refutable(ty) } else { g.irrefutable(ty) }
        };
        if ty.variables().is_empty() && self.tries(Topic::Syntax, 12) {
            return self.view_pattern(ty);
        }
        let constructors = self.constructors(ty);
        let pattern = match ty.view() {
            _ if ty.is_integer() => {
                let least = ty.range().map_or(0, |(least, _)| least);
                Code::number(self.choices.pick(&[0, 0, 1, 1, 2, 3, -1, -2]).max(least))
            }
            ("Char", _) => self.character(),
            ("[]", [element]) if *element == CHAR && self.choices.chance(50) => self.string(),
            ("[]", [element]) if self.choices.chance(40) => {
                let length = self.choices.below(3);
                Code::list(&(0..length).map(|_| inner(self, element)).collect::<Vec<_>>())
            }
            ("[]", [element]) => {
                let (head, tail) = (inner(self, element), inner(self, ty));
                self.infix(&head, ":", &tail)
            }
            _ if constructors.is_empty() => return self.irrefutable(ty),
            _ => {
                let constructor = self.choices.pick(&constructors);
                if !constructor.fields.is_empty()
                    && constructor.name != "()"
                    && self.choices.chance(8)
                {
                    Code::applied(format!("{} {{}}", prefix(constructor.name)))
                } else {
                    self.constructed(&constructor, inner)
                }
            }
        };
        if self.has(PatternMarks) && self.choices.chance(15) {
            return Code::atom(format!("{}@{}", self.bind(ty), pattern.arg()));
        }
        if self.tries(Topic::Forced, 5) {
            return Code::atom(format!("~({pattern})"));
        }
        pattern
    }

    /// The function sees no local variable, as those of the same pattern may be written after it.
    fn view_pattern(&mut self, ty: &Ty) -> Code {
        self.extensions.push("ViewPatterns");
        let seen = self.new_type(Sort::Plain, 1);
        let function =
            self.at_top_level(|g| g.pinned(&Ty::of("->", [ty.clone(), seen.clone()]), 1));
        Code::atom(format!("({} -> {})", function.arg(), self.refutable(&seen)))
    }

    /// Each row's patterns, and the rest of it. With `pin`, the last row fixes the result's type.
    pub(super) fn rows(
        &mut self,
        subjects: &[Ty],
        result: &Ty,
        arrow: &str,
        size: usize,
        pin: bool,
    ) -> Vec<(Vec<Code>, Code)> {
        let constructors = self.constructors(&subjects[0]);
        let by_constructor = constructors.len() > 1 && self.choices.chance(50);
        let closing = if by_constructor { constructors.len() } else { 1 };
        let partial =
            self.choices.between(usize::from(arrow == "->" && !by_constructor), 3 - closing.min(2));
        let each = part(size, partial + closing);
        let row = |g: &mut Self, index: usize| {
            let covers = index.checked_sub(partial);
            let pattern = |(column, ty): (usize, &Ty)| match covers {
                Some(index) if column == 0 && by_constructor => {
                    g.constructed(&constructors[index], Self::irrefutable)
                }
                None if column == 0 && !g.tries(Topic::Matches, 40) || g.choices.chance(40) => {
                    g.refutable(ty)
                }
                _ => g.irrefutable(ty),
            };
            let patterns: Vec<_> = subjects.iter().enumerate().map(pattern).collect();
            let pin = pin && index + 1 == partial + closing;
            (patterns, g.right_side(result, arrow, each, covers.is_some(), pin))
        };
        let shadowed_row = |index| {
            let first = self.retired.len();
            let (mut patterns, mut body) = self.scoped(|g| row(g, index));
            let texts = patterns.iter_mut().chain([&mut body]).map(|code| &mut code.text);
            self.shadow(first, &mut texts.collect::<Vec<_>>());
            (patterns, body)
        };
        let mut rows: Vec<_> = (0..partial + closing).map(shadowed_row).collect();
        // Without a signature, the row might be what fixes a type.
        if by_constructor && !pin && self.tries(Topic::Forced, 15) {
            rows.remove(partial);
        }
        rows
    }

    /// From the guards to the end of any `where`. Unless it `covers`, it may fall through.
    pub(super) fn right_side(
        &mut self,
        ty: &Ty,
        arrow: &str,
        size: usize,
        covers: bool,
        pin: bool,
    ) -> Code {
        self.scoped(|g| {
            let outer = g.scope.len();
            let has_where = size >= 3 && g.choices.chance(if arrow == "=" { 35 } else { 8 });
            let local = has_where.then(|| format!("¶where{}", block(g.bindings(part(size, 2)))));
            let guards = g.with(Guards, 1) * g.choices.pick(&[0, 0, 0, 1, 1, 2]).min(size);
            let has_last = covers || guards == 0;
            let each = part(size + 1, guards + usize::from(has_last) + usize::from(has_where));
            let gap = if guards == 1 && !has_last { '·' } else { '¶' };
            let (mut text, mut known) = (String::new(), false);
            for _ in 0..guards {
                let (guard, body) = g.scoped(|g| (g.guard(part(each, 2)), g.expr(ty, each)));
                text += &format!("{gap}| {guard} {arrow} {body}");
                known |= body.known;
            }
            if has_last {
                let body = g.expr_using(outer, ty, each);
                let body = if pin && !known { body.pin(ty) } else { body };
                text +=
                    &format!("{}{arrow}·{body}", if guards > 0 { "¶| otherwise " } else { " " });
                known |= body.known;
            }
            Code::open(text + &local.unwrap_or_default()).known(known)
        })
    }

    pub(super) fn guard(&mut self, size: usize) -> String {
        let mut parts = Vec::new();
        if self.choices.chance(35) {
            let ty = self.some_type(Sort::Any);
            let subject = self.pinned(&ty, size);
            parts.push(format!("{} <- {}", self.refutable(&ty), subject.closed()));
        } else if self.choices.chance(10) {
            parts.push(self.let_qualifier(size));
        }
        if parts.is_empty() || parts[0].starts_with("let") || self.choices.chance(40) {
            parts.push(self.expr(&BOOL, size).closed());
        }
        parts.join(",·")
    }

    /// A `let` in a guard or a comprehension.
    pub(super) fn let_qualifier(&mut self, size: usize) -> String {
        let ty = self.some_type(Sort::Plain);
        let value = self.pinned(&ty, size);
        format!("let«{} = {}»", self.bind(&ty), value.closed())
    }
}
