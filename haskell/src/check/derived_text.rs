//! The methods of derived instances, as Haskell in the scope of the class's module.

mod indexing;
mod reading;
mod traversals;
mod zipper;

use super::Checker;
use crate::entities::{ConId, Constructor, TyCon, TypeSort};
use crate::types::Type;

/// For a type with more constructors than this, GHC derives only `compare`.
const MOST_WITH_OPERATORS: usize = 3;

/// A match on both values has an arm for each pair of constructors, so it is only for this many.
const MOST_MATCHED_IN_PAIRS: usize = 8;

pub const DERIVABLE: &[&str] =
    &["Eq", "Ord", "Show", "Read", "Ix", "Enum", "Bounded", "Functor", "Foldable", "Traversable"];

#[derive(Default)]
pub struct Derived {
    pub text: String,
    /// For a traversal, the types that it goes through.
    needs: Vec<Type>,
}

/// Or why the class cannot be derived.
type Text = Result<String, &'static str>;

/// A string literal, in which the user's names stay text.
fn quoted(text: &str) -> String {
    let escape = |c: char| {
        if c.is_ascii_alphanumeric() || c == ' ' {
            c.to_string()
        } else {
            format!("\\{}\\&", c as u32)
        }
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn is_symbol(name: &str) -> bool {
    !name.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '(')
}

fn prefix(name: &str) -> String {
    if is_symbol(name) { format!("({name})") } else { name.to_owned() }
}

struct Writer<'a> {
    checker: &'a Checker,
    ty: TyCon,
    constructors: Vec<&'a Constructor>,
    needs: Vec<Type>,
}

impl Checker {
    pub(super) fn is_recursive(&self, ty: TyCon) -> bool {
        let sort = &self.type_constructors[ty].sort;
        matches!(sort, TypeSort::Data { is_recursive: true } | TypeSort::InPlace)
    }

    pub(super) fn has_existentials(&self, ty: TyCon) -> bool {
        let mut constructors = self.constructors_of(ty).map(|con| &self.constructors[con]);
        constructors.any(|con| !con.existentials.is_empty() || !con.context.is_empty())
    }

    pub(super) fn derived_text(&self, class: TyCon, ty: TyCon) -> Result<Derived, &'static str> {
        let constructors: Vec<_> =
            self.constructors_of(ty).map(|con: ConId| &self.constructors[con]).collect();
        if self.has_existentials(ty) {
            return Err("a constructor has a `forall` or a context");
        }
        let mut writer = Writer { checker: self, ty, constructors, needs: Vec::new() };
        let name = &*self.type_constructors[class].name;
        let text = match name {
            "Eq" => writer.eq(),
            "Ord" => writer.ord(),
            "Show" => writer.show(),
            "Read" => writer.read(),
            "Ix" => writer.ix()?,
            "Enum" => writer.enumeration()?,
            "Bounded" => writer.bounded()?,
            _ => writer.traversal(name)?,
        };
        Ok(Derived { text, needs: writer.needs })
    }

    /// The types that must be in the class for this one to be. It is cheaper than the text.
    pub(super) fn derived_needs(&self, class: TyCon, ty: TyCon) -> Result<Vec<Type>, &'static str> {
        if !matches!(
            &*self.type_constructors[class].name,
            "Eq" | "Ord" | "Show" | "Read" | "Ix" | "Bounded" | "Enum"
        ) {
            return Ok(self.derived_text(class, ty)?.needs);
        }
        Ok(self
            .constructors_of(ty)
            .flat_map(|con| &self.constructors[con].fields)
            .map(|field| field.ty)
            .collect())
    }
}

impl Writer<'_> {
    fn fields(&self, con: usize) -> std::ops::Range<usize> {
        0..self.constructors[con].fields.len()
    }

    fn pattern(&self, con: usize, letter: char) -> String {
        let fields: String = self.fields(con).map(|i| format!(" {letter}{i}")).collect();
        format!("(Con'{con}{fields})")
    }

    /// Alternatives in braces, one for each constructor that `body` has something for.
    fn alternatives(&self, body: impl FnMut(usize) -> Option<String>) -> String {
        let all: Vec<_> = (0..self.constructors.len()).filter_map(body).collect();
        format!("{{ {} }}", all.join("; "))
    }

    fn index(&self) -> String {
        let arms = self.alternatives(|con| Some(format!("Con'{con} {{}} -> {con} :: Int")));
        format!("index c = case c of {arms}")
    }

    fn is_recursive(&self) -> bool {
        self.checker.is_recursive(self.ty)
    }

    /// An expression with the type of a field of `a`, for a method that looks only at that type.
    fn witness(&self, con: usize, field: usize) -> String {
        let only = |i| if i == field { " b" } else { " _" };
        format!("(case a of Con'{con}{} -> b)", self.fields(con).map(only).collect::<String>())
    }

    /// One of the library's hidden methods that describe an instance, asked of each field's type.
    /// A recursive type would ask itself, so it takes the default.
    fn asking_fields(&self, method: &str, join: &str, if_none: &str) -> String {
        if self.is_recursive() {
            return String::new();
        }
        let (mut types, mut text) = (Vec::new(), format!("{method} ~a = "));
        for (con, constructor) in self.constructors.iter().enumerate() {
            for (i, field) in constructor.fields.iter().enumerate() {
                if !types.iter().any(|known| self.checker.types.equal(*known, field.ty)) {
                    types.push(field.ty);
                    text += &format!("{method} {} {join} ", self.witness(con, i));
                }
            }
        }
        text + if_none + "\n"
    }

    /// Compares fields where the constructors are the same and have any, and otherwise indices.
    /// `before` puts the comparison of one pair of fields in front of that of the later ones.
    fn comparison(&self, operator: &str, before: impl Fn(usize, String) -> String) -> String {
        let of_fields = |con| {
            let last = self.fields(con).last()?;
            Some((0..last).rfold(format!("{operator} a{last} b{last}"), |rest, i| before(i, rest)))
        };
        if self.constructors.len() > MOST_MATCHED_IN_PAIRS && !self.is_enumeration() {
            return self.comparison_by_index(operator, of_fields);
        }
        let mut arms = self.alternatives(|con| {
            let body = of_fields(con)?;
            Some(format!("({}, {}) -> {body}", self.pattern(con, 'a'), self.pattern(con, 'b')))
        });
        arms.insert_str(arms.len() - 1, &format!("; _ -> {operator} (index a) (index b) "));
        format!("{operator} a b = case (a, b) of {arms} where {}\n", self.index())
    }

    /// The same in code that is linear in the number of constructors. A value may hold data in
    /// place, so finding its index gives the value back.
    fn comparison_by_index(
        &self,
        operator: &str,
        of_fields: impl Fn(usize) -> Option<String>,
    ) -> String {
        let tagged = self.alternatives(|con| {
            Some(format!("{0} -> ({con} :: Int, {0})", self.pattern(con, 'c')))
        });
        let mut arms = self.alternatives(|con| {
            let (left, right, body) =
                (self.pattern(con, 'a'), self.pattern(con, 'b'), of_fields(con)?);
            Some(format!("{left} -> case y of {{ {right} -> {body} }}"))
        });
        if self.constructors.iter().any(|con| con.fields.is_empty()) {
            arms.insert_str(arms.len() - 1, &format!("; _ -> {operator} i j "));
        }
        format!(
            "{operator} a b = case (tagged a, tagged b) of \
             {{ ((i, x), (j, y)) -> if i /= j then {operator} i j else case x of {arms} }} \
             where tagged c = case c of {tagged}\n"
        )
    }

    fn eq(&self) -> String {
        if self.constructors.is_empty() {
            return "(==) ~_ ~_ = True\n(/=) ~_ ~_ = False\n".to_owned();
        }
        self.comparison("(==)", |i, rest| format!("(==) a{i} b{i} && {rest}"))
            + &self.asking_fields("hasPlainEq", "&&", "True")
    }

    /// As in GHC, the operators go through `<`, which asks the last field for its own `<`.
    fn ord(&self) -> String {
        const FROM_LESS: &str =
            "(<=) ~a ~b = not (b < a)\n(>) ~a ~b = b < a\n(>=) ~a ~b = not (a < b)\n";
        if self.constructors.is_empty() {
            return format!("compare ~_ ~_ = EQ\n(<) ~_ ~_ = False\n{FROM_LESS}");
        }
        let mut text = self.comparison("compare", |i, rest| format!("compare a{i} b{i} <> {rest}"));
        if !self.is_enumeration() && self.constructors.len() <= MOST_WITH_OPERATORS {
            text += &self.comparison("(<)", |i, rest| format!("compare a{i} b{i} `orLess` {rest}"));
            text += &FROM_LESS.replace('~', "");
        }
        text + &self.asking_fields("hasPlainOrd", "&&", "True")
    }

    fn show(&self) -> String {
        let shows = if self.is_recursive() { "showsApart" } else { "showsPrec" };
        let field =
            |precedence: u8, i: usize, rest: &str| format!("({shows} {precedence} a{i} {rest})");
        let arms = self.alternatives(|index| {
            let con = self.constructors[index];
            let name = prefix(&con.name);
            let (mut texts, mut end, mut inside, mut outside) = (Vec::new(), "", 11, 10);
            if con.name.starts_with("(,") {
                texts =
                    self.fields(index).map(|i| if i == 0 { "(" } else { "," }.to_owned()).collect();
                (end, inside, outside) = (")", 0, u8::MAX);
            } else if con.is_record && !con.fields.is_empty() {
                for (i, field) in con.fields.iter().enumerate() {
                    let label = prefix(&self.checker.values[field.selector?].name);
                    texts.push(if i == 0 {
                        format!("{name} {{{label} = ")
                    } else {
                        format!(", {label} = ")
                    });
                }
                (end, inside) = ("}", 0);
            } else if con.is_infix {
                let between = if is_symbol(&con.name) {
                    format!(" {} ", con.name)
                } else {
                    format!(" `{}` ", con.name)
                };
                outside = self.checker.values[con.value].fixity.precedence;
                (texts, inside) = (vec![String::new(), between], outside + 1);
            } else if con.fields.is_empty() {
                return Some(format!("Con'{index} -> {} ++ rest", quoted(&name)));
            } else {
                texts = self
                    .fields(index)
                    .map(|i| if i == 0 { format!("{name} ") } else { " ".to_owned() })
                    .collect();
            }
            let around = |open: &str, plain: &str| match outside {
                u8::MAX => quoted(plain),
                _ => format!("textIf (d > {outside}) {} {}", quoted(open), quoted(plain)),
            };
            let mut text = format!("({} ++ rest)", around(&format!("{end})"), end));
            for (i, before) in texts.iter().enumerate().rev() {
                let before =
                    if i == 0 { around(&format!("({before}"), before) } else { quoted(before) };
                text = format!("({before} ++ {})", field(inside, i, &text));
            }
            Some(format!("{} -> {text}", self.pattern(index, 'a')))
        });
        if self.is_enumeration() {
            let names = self.alternatives(|con| {
                Some(format!("Con'{con} -> {}", quoted(&prefix(&self.constructors[con].name))))
            });
            return format!("show a = case a of {names}\n");
        }
        format!("showsPrec d a rest = case a of {arms}\n")
            + &self.asking_fields("readsAhead", "||", "False")
    }

    fn is_enumeration(&self) -> bool {
        !self.constructors.is_empty() && self.constructors.iter().all(|con| con.fields.is_empty())
    }

    fn enumeration(&self) -> Text {
        if !self.is_enumeration() {
            return Err("its constructors must all have no fields");
        }
        let (last, name) =
            (self.constructors.len() - 1, &self.checker.type_constructors[self.ty].name);
        let all: Vec<_> = (0..=last).map(|con| format!("Con'{con}")).collect();
        let bad = |method: &str| {
            format!("error {}", quoted(&format!("Prelude.Enum.{name}.{method}: bad argument")))
        };
        let ([to, succ, pred], index, all) =
            (["toEnum", "succ", "pred"].map(bad), self.index(), all.join(", "));
        Ok(format!(
            "fromEnum = index where {index}\n\
             toEnum n = if n < 0 || n > {last} then {to} else [{all}] !! n\n\
             succ a = if fromEnum a == {last} then {succ} else toEnum (fromEnum a + 1)\n\
             pred a = if fromEnum a == 0 then {pred} else toEnum (fromEnum a - 1)\n\
             enumFrom a = enumFromTo a Con'{last}\n\
             enumFromThen a b = enumFromThenTo a b end\n  \
               where end = if fromEnum b >= fromEnum a then Con'{last} else Con'0\n"
        ))
    }

    fn bounded(&self) -> Text {
        if !self.is_enumeration() && self.constructors.len() != 1 {
            return Err("it must have one constructor, or only constructors with no fields");
        }
        let bound = |name: &str, con: usize| {
            format!("{name} = Con'{con}{}\n", format!(" {name}").repeat(self.fields(con).len()))
        };
        Ok(bound("minBound", 0) + &bound("maxBound", self.constructors.len() - 1))
    }
}
