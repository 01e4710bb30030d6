//! Idioms: pieces of Haskell with holes, which the generator fills with random expressions.
//!
//! In a `.idioms` file, blank lines part them. The first line is `weight :: type`, perhaps followed
//! by `with` and the extensions needed. The last is the expression, and any between are top-level
//! declarations. An indented line continues the one before. The letters of type variables are as in
//! `library`, and `layout` explains the marks `«¦»¶`.
//!
//! | | |
//! |---|---|
//! | `⟦x‖y⟧` | `x` or `y` |
//! | `go§` | A name that no other use of the idiom has |
//! | `‹T›` | An atom of type `T` |
//! | `‹T; x:U, r/d:V›` | One that may use `x§`, and `r§` wherever the `Int` `d§` is not 0 |
//! | `‹!T›`, `‹?T›` | One that traps or never ends; one that traps on some inputs |
//! | `‹#›` | An `Int` from 0 to 6 |
//! | `‹@T›` | The type `T` |

mod holes;

use crate::calls::{Substitution, parse, substitute};
use crate::code::Code;
use crate::topics::Topic;
use crate::ty::Ty;
use crate::{Generator, only};
use holes::Filling;
use std::sync::LazyLock;

/// GHC takes `~` on a field only under `StrictData`, so the type with one has a module to itself.
pub const LAZY_FIELDS: (&str, &str, &str) = ("Half", "Sub.Lazy", include_str!("Lazy.hs"));

/// A qualifier that idioms use, and the modules that it stands for.
pub const QUALIFIERS: [(&str, &str); 4] = [
    ("Ref", "Control.Monad.ST Data.IORef Data.STRef System.IO.Unsafe"),
    ("Arr", "Data.Array.IO Data.Array.ST Data.Array.Unboxed"),
    (
        "Mtl",
        "Control.Monad.Cont Control.Monad.Except Control.Monad.RWS Control.Monad.Reader \
         Control.Monad.State Control.Monad.Trans.Maybe Control.Monad.Writer",
    ),
    ("Strict", "Control.Monad.State.Strict Control.Monad.Writer.Strict"),
];

struct Idiom {
    weight: usize,
    ty: Ty,
    extensions: Vec<&'static str>,
    declarations: Vec<&'static str>,
    expression: &'static str,
}

type Idioms = LazyLock<Vec<Idiom>>;

static TRAPS: Idioms = LazyLock::new(|| read(include_str!("traps.idioms")));
static FAILURES: Idioms = LazyLock::new(|| read(include_str!("failures.idioms")));
static ENDLESS: Idioms = LazyLock::new(|| read(include_str!("endless.idioms")));

static BY_TOPIC: LazyLock<Vec<(Topic, Vec<Idiom>)>> = LazyLock::new(|| {
    let files = [
        (Topic::Unused, include_str!("unused.idioms")),
        (Topic::Forced, include_str!("forced.idioms")),
        (Topic::Huge, include_str!("huge.idioms")),
        (Topic::Infinite, include_str!("infinite.idioms")),
        (Topic::Knots, include_str!("knots.idioms")),
        (Topic::Sharing, include_str!("sharing.idioms")),
        (Topic::Growth, include_str!("growth.idioms")),
        (Topic::Boards, include_str!("boards.idioms")),
        (Topic::Lawless, include_str!("lawless.idioms")),
        (Topic::Swaps, include_str!("swaps.idioms")),
        (Topic::Syntax, include_str!("syntax.idioms")),
        (Topic::Types, include_str!("types.idioms")),
        (Topic::Floats, include_str!("floats.idioms")),
        (Topic::Libm, include_str!("libm.idioms")),
        (Topic::Tables, include_str!("tables.idioms")),
        (Topic::References, include_str!("references.idioms")),
        (Topic::Arrays, include_str!("arrays.idioms")),
        (Topic::Transformers, include_str!("transformers.idioms")),
    ];
    files.map(|(topic, text)| (topic, read(text))).into()
});

fn read(file: &'static str) -> Vec<Idiom> {
    file.split("\n\n").filter_map(idiom).collect()
}

/// `None` if the paragraph is only a comment.
fn idiom(paragraph: &'static str) -> Option<Idiom> {
    let starts = paragraph.match_indices('\n').map(|(at, _)| at + 1);
    let starts = starts.filter(|at| !paragraph[*at..].starts_with(' '));
    let bounds: Vec<_> = [0].into_iter().chain(starts).chain([paragraph.len()]).collect();
    let lines = bounds.windows(2).map(|pair| paragraph[pair[0]..pair[1]].trim_end());
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with("--"));
    let (weight, rest) = lines.next()?.split_once(" :: ").expect("an idiom starts with its type");
    let (mut ty, extensions) = rest.split_once(" with ").unwrap_or((rest, ""));
    Some(Idiom {
        weight: weight.parse().expect("a weight is a number"),
        ty: parse(&mut ty),
        extensions: extensions.split_whitespace().collect(),
        expression: lines.next_back().expect("an idiom has an expression"),
        declarations: lines.collect(),
    })
}

fn idioms_of(topic: Topic) -> &'static [Idiom] {
    BY_TOPIC.iter().find(|(own, _)| *own == topic).map_or(&[], |(_, idioms)| idioms)
}

impl Generator<'_, '_> {
    /// An idiom of one of the program's topics.
    pub(super) fn idiom(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let topic = self.choices.pick(&self.topics);
        let (idiom, types) = self.fitting(idioms_of(topic), ty)?;
        self.note(topic);
        Some(self.in_loop(|g| g.instantiate(idiom, types, size)))
    }

    /// Its type can be shown, or is `IO ()`.
    pub(super) fn idiom_of_any_type(&mut self, topic: Topic) -> Option<(Code, Ty)> {
        let table: Vec<_> = idioms_of(topic).iter().map(|idiom| (idiom.weight, idiom)).collect();
        let idiom = (!table.is_empty()).then(|| self.choices.weighted(&table))?;
        let types: Substitution = (idiom.ty.variables().into_iter())
            .map(|name| (name, self.instance(if name == "a" { "s" } else { name })))
            .collect();
        let (ty, size) = (substitute(&idiom.ty, &types), self.choices.pick(&[2, 4, 4, 8, 14]));
        Some((self.in_loop(|g| g.instantiate(idiom, types, size)), ty))
    }

    /// An expression that traps or never ends, at least on some inputs.
    pub(super) fn hazard(&mut self, ty: &Ty) -> Code {
        let idioms = self.choices.weighted(&[(6, &TRAPS), (1, &FAILURES), (3, &ENDLESS)]);
        self.one_of(idioms, ty)
    }

    /// An expression that traps on some inputs.
    pub(super) fn failure(&mut self, ty: &Ty) -> Code {
        self.one_of(&FAILURES, ty)
    }

    fn one_of(&mut self, idioms: &'static [Idiom], ty: &Ty) -> Code {
        match self.fitting(idioms, ty) {
            Some((idiom, types)) => self.instantiate(idiom, types, 0),
            None => Code::atom("undefined"),
        }
    }

    /// The type may have no variables, as declarations of the idiom could not mention them.
    fn fitting(
        &mut self,
        idioms: &'static [Idiom],
        ty: &Ty,
    ) -> Option<(&'static Idiom, Substitution)> {
        let is_closed = ty.variables().is_empty();
        let fit = |g: &Self, idiom: &Idiom| {
            let mut types = Vec::new();
            (is_closed && g.unify(&idiom.ty, ty, &mut types)).then_some(types)
        };
        let weigh = |idiom: &'static Idiom| (only(fit(self, idiom).is_some(), idiom.weight), idiom);
        let table: Vec<_> = idioms.iter().map(weigh).filter(|(weight, _)| *weight > 0).collect();
        let idiom = (!table.is_empty()).then(|| self.choices.weighted(&table))?;
        Some((idiom, fit(self, idiom)?))
    }

    fn instantiate(&mut self, idiom: &'static Idiom, types: Substitution, size: usize) -> Code {
        let mut filling = self.filling(types, size);
        self.extensions.extend(&idiom.extensions);
        let declare = |g: &mut Self| -> Vec<_> {
            idiom.declarations.iter().map(|line| g.expand(line, &mut filling)).collect()
        };
        let declarations = self.at_top_level(declare);
        self.declarations.push(declarations);
        Code::open(self.expand(idiom.expression, &mut filling))
    }

    /// Declarations in the notation of idioms, for this use of its type variables.
    pub(super) fn expand_all(
        &mut self,
        lines: &[&'static str],
        types: Substitution,
    ) -> Vec<String> {
        let mut filling = self.filling(types, 0);
        lines.iter().map(|line| self.expand(line, &mut filling)).collect()
    }

    fn filling(&mut self, types: Substitution, size: usize) -> Filling {
        self.next_number += 1;
        types.iter().for_each(|(name, ty)| self.derive_for(name, ty));
        Filling { number: self.next_number, types, size }
    }
}
