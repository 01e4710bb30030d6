//! Code that shares, suspends and overwrites values in the arena, and drops them on some paths only.

use super::Generator;
use crate::Feature::Traps;
use lozenge_spec::syntax::Expr;

/// `Ring` can refer to itself, and so leaves dead cycles.
const LIBRARY: &str = "
    type List = rec List. ['Nil | 'Cons (Int, #Shared[List])];
    type Link = #Shared[List];
    type Count = #Lazy[(Link, Int)];
    type Later = #Lazy[((Int, Link), Link)];
    type Row = #Mutable[Link];
    type Ring = rec Ring. ['End | 'Next (Link, #Mutable[Ring])];
    type Hook = #Mutable[Ring];
    let nil : Link = #share[#fold['Nil]];
    let cons : Int -> Link -> Link = λ x. λ r. #share[#fold['Cons (x, r)]];
    let kept : Unit -> Row = λ _. #once[λ _. #newMutable[2, nil]];
    let rec upTo : Int -> Link = λ n. if n < 1 then nil else cons n (upTo (n - 1));
    let rec total : Int -> Link -> Int = λ t. λ l.
      case #unfold[#open[l]] { | 'Nil -> t | 'Cons p -> let (x, r) = p; total (t * 3 + x) r };
    let rec thin : Int -> Link -> Link = λ m. λ l. case #unfold[#open[l]] {
      | 'Nil -> nil
      | 'Cons p -> let (x, r) = p; if #mod[x + m, 3] == 0 then thin m r else cons (x + m) (thin m r) };
    let rec onto : Link -> Link -> Link = λ l. λ t.
      case #unfold[#open[l]] { | 'Nil -> t | 'Cons p -> let (x, r) = p; onto r (cons x t) };
    let rec round : Int -> Hook -> Link = λ n. λ h. case #unfold[#read[h, 0]] {
      | 'End -> nil
      | 'Next p -> let (l, next) = p; if n < 1 then l else round (n - 1) next };";

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Int,
    Link,
    Count,
    Later,
    Row,
    Hook,
}

const SORTS: [(Sort, &str); 6] = [
    (Sort::Int, "Int"),
    (Sort::Link, "Link"),
    (Sort::Count, "Count"),
    (Sort::Later, "Later"),
    (Sort::Row, "Row"),
    (Sort::Hook, "Hook"),
];

impl Sort {
    /// The ways to make one. A capital after `$` is a hole for the sort at that place in `ILCTRH`,
    /// and `$i` is an index. The first has no hole.
    fn forms(self) -> &'static [&'static str] {
        match self {
            Sort::Int => &[
                "k",
                "total $I $L",
                "$I + $I",
                "#force[$C, λ s. total $I s]",
                "#valueOr[$C, λ c. $I]",
                "#size[$R]",
                "if #same[$R, $R] then 1 else 2",
            ],
            Sort::Link => &[
                "upTo #mod[k, 5]",
                "cons $I $L",
                "thin $I $L",
                "onto $L $L",
                "let l = $L; case #unfold[#open[l]] { | 'Nil -> l | 'Cons p -> let (x, r) = p; onto (thin x l) r }",
                "#force[$T, λ s. let (x, l) = s; cons x (onto $L l)]",
                "#valueOr[$T, λ t. #force[t, λ s. let (x, l) = s; thin x l]]",
                "#read[$R, $i]",
                "round #mod[$I, 4] $H",
                "#once[λ _. upTo #mod[k, 3]]",
            ],
            Sort::Count => &["#ready[k]", "#suspend[$L]", "#suspend[$L]", "#ready[$I]"],
            Sort::Later => {
                &["#ready[nil]", "#suspend[($I, $L)]", "#suspend[($I, $L)]", "#ready[$L]"]
            }
            Sort::Row => &[
                "#newMutable[2, nil]",
                "#newMutable[2 + #mod[$I, 3], $L]",
                "#copy[$R]",
                "kept unit",
            ],
            Sort::Hook => &[
                "#newMutable[1, #fold['End]]",
                "#newMutable[1, #fold['Next ($L, $H)]]",
                "#copy[$H]",
            ],
        }
    }
}

impl Generator<'_, '_> {
    pub(super) fn use_arena(&mut self, world: Expr) -> Expr {
        let (mut scope, mut text) = (Vec::new(), LIBRARY.to_owned());
        for _ in 0..self.choices.between(3, 8) {
            text += &self.arena_statement(&mut scope, 2);
        }
        let [first, second] = [(); 2].map(|()| self.stored(Sort::Int, &mut scope, 3));
        self.run_text(&format!("{text} #printInt[{first} * 5 + {second}, w]"), world)
    }

    /// The variable `a0` has the first sort of `scope`, and so on.
    fn arena_statement(&mut self, scope: &mut Vec<Sort>, depth: usize) -> String {
        let effects = ["#write[$R, $i, $L]", "#write[$H, 0, #fold['Next ($L, $H)]]"];
        if self.choices.chance(25) {
            let effect = self.choices.pick(&effects);
            return format!("let _ = {}; ", self.filled(effect, scope, depth));
        }
        let (sort, _) = self.choices.pick(&SORTS);
        let value = self.stored(sort, scope, depth + 1);
        scope.push(sort);
        format!("let a{} = {value}; ", scope.len() - 1)
    }

    fn stored(&mut self, sort: Sort, scope: &mut Vec<Sort>, depth: usize) -> String {
        let own: Vec<_> = (0..scope.len()).filter(|i| scope[*i] == sort).collect();
        if !own.is_empty() && (depth == 0 || self.choices.chance(45)) {
            return format!("a{}", self.choices.pick(&own));
        }
        let (outer, forms, inner) = (scope.len(), sort.forms(), depth.saturating_sub(1));
        let text = match self.choices.below(10) {
            _ if depth == 0 => forms[0].to_owned(),
            0 => {
                let test = self.stored(Sort::Int, scope, inner);
                let [yes, no] = [(); 2].map(|()| self.stored(sort, scope, inner));
                format!("if #mod[{test}, 2] == 0 then {yes} else {no}")
            }
            1 => {
                let [list, empty] = [Sort::Link, sort].map(|own| self.stored(own, scope, inner));
                scope.extend([Sort::Int, Sort::Link]);
                let (cell, next) = (self.stored(sort, scope, inner), outer + 1);
                format!(
                    "case #unfold[#open[{list}]] {{ | 'Nil -> {empty} | 'Cons p -> let (a{outer}, a{next}) = p; {cell} }}"
                )
            }
            2 => self.arena_statement(scope, inner.min(1)) + &self.stored(sort, scope, inner),
            _ => {
                let form = self.choices.pick(forms);
                self.filled(form, scope, inner)
            }
        };
        scope.truncate(outer);
        format!("(({text}) : {})", SORTS[sort as usize].1)
    }

    fn filled(&mut self, form: &str, scope: &mut Vec<Sort>, depth: usize) -> String {
        let mut parts = form.split('$');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            text += &match "ILCTRH".find(&part[..1]) {
                Some(position) => self.stored(SORTS[position].0, scope, depth),
                None => format!(
                    "#mod[k, {}]",
                    2 + usize::from(self.has(Traps) && self.choices.chance(10))
                ),
            };
            text += &part[1..];
        }
        text
    }
}
