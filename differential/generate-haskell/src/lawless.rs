//! Instances of `Eq`, `Ord` and `Show` for the program's own types that break the laws, so that
//! it shows which methods a derived instance or the library calls.

use crate::code::Code;
use crate::functions::clause;
use crate::ty::{INT, Ty};
use crate::{DEEPEST_LOOP, Generator};

/// In the notation of idioms. `rank` stands for a function from the type to `Int`.
const INSTANCES: [(&str, &str); 3] = [
    (
        "Eq",
        "instance Eq ‹@t› where«a == b = ⟦abs (rank a - rank b) < 2‖rank a <= rank b‖odd (rank a)⟧\
         ⟦‖¦a /= b = rank a < rank b⟧»",
    ),
    (
        "Ord",
        "instance Ord ‹@t› where«⟦compare a b = compare (rank a `mod` 3) (rank b `mod` 2)\
         ‖a <= b = rank a < rank b‖a <= b = even (rank a + rank b)⟧\
         ⟦‖‖¦a < b = rank a >= rank b‖¦a >= _ = odd (rank a)‖¦max a _ = a⟧»",
    ),
    (
        "Show",
        "instance Show ‹@t› where«⟦show a = '#' : show (rank a)\
         ‖showsPrec d a = shows d . showChar '#' . shows (rank a)⟧\
         ⟦‖¦showList xs = shows (map rank xs)⟧»",
    ),
];

impl Generator<'_, '_> {
    /// Declares some instances for the newest type, which has no parameter.
    pub(super) fn write_instances(&mut self) {
        let index = self.data.len() - 1;
        let (ty, rank) = (Ty::named(self.data[index].name), self.fresh("rank"));
        let mut lines = vec![format!("{rank} :: {ty} -> Int")];
        // Only the fields are in scope, and no loops, so `rank` cannot come back to the instances.
        let outer = std::mem::replace(&mut self.loops, DEEPEST_LOOP);
        for constructor in &self.constructors(&ty) {
            lines.push(self.at_top_level(|g| {
                let fields: Vec<_> = constructor.fields.iter().map(|field| g.bind(field)).collect();
                let pattern = g.saturate(constructor, &fields);
                clause(&rank, &[pattern], &Code::open(format!(" = {}", g.expr_using(0, &INT, 0))))
            }));
        }
        self.loops = outer;
        let mut chosen: Vec<_> =
            INSTANCES.into_iter().filter(|_| self.choices.chance(60)).collect();
        // A derived `Eq` would need those of the fields, which may be functions.
        if chosen.first().is_none_or(|(class, _)| *class == "Ord") {
            chosen.insert(0, INSTANCES[0]);
        }
        let (classes, texts): (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
        let instances = self.expand_all(&texts, vec![("t", ty)]);
        lines.extend(instances.iter().map(|instance| instance.replace("rank", &rank)));
        self.data[index].written = classes;
        self.declarations.push(lines);
    }
}
