//! Functions over lists that are a step away from `map`, `filter` or `partition`. The optimiser turns
//! those into loops that skip stores, and must notice each step away.

use super::Generator;
use lozenge_spec::syntax::Expr;

const PRELUDE: &str = "
    type rec List = ['Nil | 'Cons 1 #Cell[1 (Int, 1 List)]];
    let rec upTo : Int -> Int -> World -o (1 World, 1 List) = λ n. λ x. λ w.
      if n == 0 then (w, #fold['Nil]) else
      let 1 (w, d) = #newDia[w];
      let 1 (w, rest) = upTo (n - 1) (x + 1) w;
      (w, #fold['Cons #put[d, (x, rest)]]);
    let rec show : List -o World -o World = λ list. λ w.
      case 1 #unfold[list] {
      | 'Nil -> #printInt[0, w]
      | 'Cons c -> let 1 (d, node) = #take[c]; let 1 (x, rest) = node; show rest #printInt[x, #freeDia[d, w]]
      };";
const NIL: &str = "#fold['Nil]";

/// What each function of a group gives.
#[derive(Clone, Copy, PartialEq)]
enum Gives {
    List,
    TwoLists,
    ListAndNumber,
}

/// Each member takes a list, a second list if `has_other`, and the number `k`.
struct Group {
    members: &'static [&'static str],
    has_other: bool,
    gives: Gives,
}

impl Generator<'_, '_> {
    pub(super) fn list_functions(&mut self, world: Expr) -> Expr {
        let is_mutual = self.has(crate::Feature::Mutual) && self.choices.chance(25);
        let group = Group {
            members: if is_mutual { &["f", "g"] } else { &["f"] },
            has_other: self.choices.chance(35),
            gives: self.choices.weighted(&[
                (6, Gives::List),
                (2, Gives::TwoLists),
                (2, Gives::ListAndNumber),
            ]),
        };
        let (result, shown) = match group.gives {
            Gives::List => ("List", "show r w"),
            Gives::TwoLists => ("(1 List, 1 List)", "let 1 (a, b) = r; show b (show a w)"),
            Gives::ListAndNumber => ("(1 List, Int)", "let 1 (a, b) = r; #printInt[b, show a w]"),
        };
        let (takes, binds, other) =
            if group.has_other { ("List -o", "λ other.", "other") } else { ("", "", "") };
        let member = |name: &&str| {
            let (empty, step) =
                (self.ending(&group, &[NIL, NIL, other]), self.list_step(&group, 2));
            format!(
                "{name} : List -o {takes} Int -> {result} = λ list. {binds} λ k.
                   case 1 #unfold[list] {{
                   | 'Nil -> {empty}
                   | 'Cons c -> let 1 (d, node) = #take[c]; let 1 (x, rest) = node; {step}
                   }}"
            )
        };
        let members = group.members.iter().map(member).collect::<Vec<_>>().join(" and ");
        let second = if group.has_other { "let 1 (w, other) = upTo 2 20 w;" } else { "" };
        let body = format!(
            "{PRELUDE} let rec {members};
             let 1 (w, list) = upTo {} #mod[k, 2] w; {second}
             let 1 r = f list {other} #mod[k, 4]; {shown}",
            self.choices.between(3, 5)
        );
        self.run_text(&body, world)
    }

    /// A result with no call in it, from one of `lists`. An empty text is no list.
    fn ending(&mut self, group: &Group, lists: &[&str]) -> String {
        let list = Some(self.choices.pick(lists)).filter(|list| !list.is_empty()).unwrap_or(NIL);
        match group.gives {
            Gives::List => list.to_owned(),
            Gives::TwoLists if self.choices.chance(50) => format!("({NIL}, {list})"),
            Gives::TwoLists => format!("({list}, {NIL})"),
            Gives::ListAndNumber => format!("({list}, k)"),
        }
    }

    fn list_test(&mut self) -> &'static str {
        self.choices.pick(&["x < 3", "x > k", "#mod[x, 2] == 0", "x == 2", "k != 3"])
    }

    fn cons(&mut self, tail: &str) -> String {
        let may_trap = self.has(crate::Feature::Traps) && self.choices.chance(30);
        let item = if may_trap {
            "#div[12, x - 2]"
        } else {
            self.choices.pick(&["x", "x + k", "x * 2 + 1", "k"])
        };
        format!("#fold['Cons #put[d, ({item}, {tail})]]")
    }

    /// What to do with the free cell `d`, its item `x` and the list `rest`.
    fn list_step(&mut self, group: &Group, depth: usize) -> String {
        let other = if group.has_other { "other" } else { "" };
        match self.choices.percentile() {
            0..45 if depth > 0 => {
                let (yes, no) =
                    (self.list_step(group, depth - 1), self.list_step(group, depth - 1));
                format!("(if {} then ({yes}) else ({no}))", self.list_test())
            }
            70..100 if depth < 2 => {
                let tail = self.choices.pick(&["rest", NIL]);
                let kept = self.cons(tail);
                self.ending(group, &[NIL, NIL, "rest", &kept, other])
            }
            _ => {
                let lists = if self.choices.chance(40) { [other, "rest"] } else { ["rest", other] }
                    .join(" ");
                let (callee, k) =
                    (self.choices.pick(group.members), self.choices.pick(&["k", "(k + 1)", "x"]));
                let names = if group.gives == Gives::List { "a" } else { "(a, b)" };
                let mut after = self.after_call(group);
                // The call comes before the test, and can be moved past it.
                if self.choices.chance(30) {
                    after = format!(
                        "if {} then {after} else {}",
                        self.list_test(),
                        self.after_call(group)
                    );
                }
                format!("let 1 {names} = {callee} {lists} {k}; {after}")
            }
        }
    }

    /// A result from those of a call, which are `a` and perhaps `b`.
    fn after_call(&mut self, group: &Group) -> String {
        let (a, way) = (self.cons("a"), self.choices.below(8));
        match (group.gives, way) {
            (Gives::List, 0) => "a".to_owned(),
            (Gives::List, _) => a,
            (Gives::TwoLists, 0..3) => format!("({a}, b)"),
            (Gives::TwoLists, 3..5) => format!("(a, {})", self.cons("b")),
            (Gives::TwoLists, 5) => format!("(b, {a})"),
            (Gives::TwoLists, 6) => format!("({a}, {NIL})"),
            (Gives::TwoLists, _) => "(b, a)".to_owned(),
            (Gives::ListAndNumber, 0..4) => format!("({a}, b)"),
            (Gives::ListAndNumber, 4) => format!("({a}, b + 1)"),
            (Gives::ListAndNumber, 5) => format!("({a}, x)"),
            (Gives::ListAndNumber, 6) => "(#fold['Cons #put[d, (b, a)]], x)".to_owned(),
            (Gives::ListAndNumber, _) => "(#fold['Cons #put[d, (b, a)]], b)".to_owned(),
        }
    }
}
