//! The methods of derived instances, as Haskell in the scope of the library's base.

use super::Checker;
use crate::entities::{ConId, Constructor, TyCon, TypeSort};
use crate::types::{Node, TyVar, Type};
use lozenge_spec::stack::grow;

/// In the place of a class: the second method that `Foldable` derives for a type in cells.
const FOLDR: &str = "foldr";

/// The defaults of these take stack for each element of a list.
const LOOPING_FOLDS: &str = "sum a = sum (toList a)\nproduct a = product (toList a)\n\
    length a = length (toList a)\nmaximum a = maximum (toList a)\nminimum a = minimum (toList a)\n";

pub const DERIVABLE: &[&str] =
    &["Eq", "Ord", "Show", "Enum", "Bounded", "Functor", "Foldable", "Traversable"];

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
    pub(super) fn derived_text(&self, class: TyCon, ty: TyCon) -> Result<Derived, &'static str> {
        let constructors: Vec<_> =
            self.constructors_of(ty).map(|con: ConId| &self.constructors[con]).collect();
        if constructors.iter().any(|con| !con.existentials.is_empty() || !con.context.is_empty()) {
            return Err("a constructor has a `forall` or a context");
        }
        let mut writer = Writer { checker: self, ty, constructors, needs: Vec::new() };
        let name = &*self.type_constructors[class].name;
        let text = match name {
            "Eq" => writer.eq(),
            "Ord" => writer.ord(),
            "Show" => writer.show(),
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
            "Eq" | "Ord" | "Show" | "Bounded" | "Enum"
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

    /// Compares fields where the constructors are the same and have any, and otherwise indices.
    fn comparison(&self, operator: &str, join: &str) -> String {
        let mut arms = self.alternatives(|con| {
            let fields: Vec<_> =
                self.fields(con).map(|i| format!("{operator} a{i} b{i}")).collect();
            let (a, b) = (self.pattern(con, 'a'), self.pattern(con, 'b'));
            (!fields.is_empty()).then(|| format!("({a}, {b}) -> {}", fields.join(join)))
        });
        arms.insert_str(arms.len() - 1, &format!("; _ -> {operator} (index a) (index b) "));
        format!("{operator} a b = case (a, b) of {arms} where {}\n", self.index())
    }

    fn eq(&self) -> String {
        self.comparison("(==)", " && ")
    }

    fn ord(&self) -> String {
        self.comparison("compare", " <> ")
    }

    fn show(&self) -> String {
        // Passing the rest into a recursive field would make it grow with the depth of the value.
        let is_recursive = matches!(
            self.checker.type_constructors[self.ty].sort,
            TypeSort::Data { is_recursive: true } | TypeSort::InPlace
        );
        let field = |precedence: u8, i: usize, rest: &str| match is_recursive {
            true => format!("(showsPrec {precedence} a{i} \"\" ++ {rest})"),
            false => format!("(showsPrec {precedence} a{i} {rest})"),
        };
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

    fn traversal(&mut self, class: &str) -> Text {
        let parameters = &self.checker.type_constructors[self.ty].parameters;
        let element = *parameters.last().ok_or("the type has no parameter")?;
        let mut arms = Vec::new();
        for con in 0..self.constructors.len() {
            let types: Vec<_> =
                self.constructors[con].fields.iter().map(|field| field.ty).collect();
            arms.push(self.over_fields(class, &format!("Con'{con}"), &types, element)?);
        }
        let method = Self::method(class);
        let (is_in_place, own) = (
            matches!(self.checker.type_constructors[self.ty].sort, TypeSort::InPlace),
            format!(
                "{method} f{} a = case a of {{ {} }}\n",
                if class == FOLDR { " ~z" } else { "" },
                arms.join("; ")
            ),
        );
        // The default goes over the value again for each element.
        Ok(if is_in_place && class == "Foldable" {
            own + &self.traversal(FOLDR)? + LOOPING_FOLDS
        } else {
            own
        })
    }

    fn method(class: &str) -> &'static str {
        match class {
            "Functor" => "fmap",
            "Foldable" => "foldMap",
            FOLDR => FOLDR,
            _ => "traverse",
        }
    }

    /// An alternative that maps, folds or traverses the fields of one constructor.
    fn over_fields(&mut self, class: &str, con: &str, types: &[Type], element: TyVar) -> Text {
        let (mut pattern, mut parts) = (con.to_owned(), Vec::new());
        for (i, ty) in types.iter().enumerate() {
            pattern += &format!(" a{i}");
            let is_touched = self.checker.types.mentions(*ty, element);
            parts.push(
                is_touched.then(|| grow(|| self.over(class, *ty, element))).transpose()?.map(|f| {
                    if class == FOLDR { format!("{f} a{i}") } else { format!("({f} a{i})") }
                }),
            );
        }
        let touched: Vec<_> = parts.iter().flatten().cloned().collect();
        let rebuilt = |new: &dyn Fn(usize, &str) -> String| -> String {
            let field = |(i, part): (usize, &Option<String>)| {
                part.as_ref().map_or(format!(" a{i}"), |part| format!(" {}", new(i, part)))
            };
            con.to_owned() + &parts.iter().enumerate().map(field).collect::<String>()
        };
        let body = match class {
            "Functor" => rebuilt(&|_, part| part.to_owned()),
            FOLDR => touched
                .iter()
                .rfold("z".to_owned(), |rest, part| format!("{part} (delay ({rest}))")),
            "Foldable" if touched.is_empty() => "mempty".to_owned(),
            "Foldable" => touched.join(" <> "),
            _ if touched.is_empty() => format!("pure ({pattern})"),
            _ => {
                let names: String = (0..parts.len())
                    .filter(|i| parts[*i].is_some())
                    .map(|i| format!(" b{i}"))
                    .collect();
                format!(
                    "(\\{names} -> {}) <$> {}",
                    rebuilt(&|i, _| format!("b{i}")),
                    touched.join(" <*> ")
                )
            }
        };
        Ok(format!("{pattern} -> {body}"))
    }

    /// The function that does so to a value of type `ty`, which mentions `element`.
    fn over(&mut self, class: &str, ty: Type, element: TyVar) -> Text {
        let types = &self.checker.types;
        let head = types.head_con(ty).map(|con| &*self.checker.type_constructors[con].name);
        match (types.node(ty), head) {
            (Node::Var(_), _) => Ok("f".to_owned()),
            (_, Some(tuple)) if tuple.starts_with("(,") && class == FOLDR => Ok(format!(
                "(\\p ~z -> case p of {{ {} }})",
                self.over_fields(class, tuple, &types.arguments(ty), element)?
            )),
            (_, Some(tuple)) if tuple.starts_with("(,") => Ok(format!(
                "(\\case {{ {} }})",
                self.over_fields(class, tuple, &types.arguments(ty), element)?
            )),
            (_, Some("->")) if class == "Functor" => self.mapping(ty, element, true),
            (Node::Apply(function, last), _) if !types.mentions(*function, element) => {
                self.needs.push(*function);
                let inner = self.over(class, *last, element)?;
                // The result so far is evaluated before it goes down, or it would grow with the depth.
                Ok(if class == FOLDR {
                    format!("(\\v !z -> foldr {inner} z v)")
                } else {
                    format!("({} {inner})", Self::method(class))
                })
            }
            _ => Err("a field uses the last parameter other than as the last argument of a type"),
        }
    }

    /// `fmap` through functions, where the parameter may be on the left of an even number of
    /// arrows.
    fn mapping(&mut self, ty: Type, element: TyVar, is_covariant: bool) -> Text {
        match self.checker.types.as_arrow(ty) {
            _ if !self.checker.types.mentions(ty, element) => Ok("id".to_owned()),
            Some((from, to)) => {
                let (before, after) = grow(|| {
                    (
                        self.mapping(from, element, !is_covariant),
                        self.mapping(to, element, is_covariant),
                    )
                });
                Ok(format!("(\\g x -> {} (g ({} x)))", after?, before?))
            }
            None if is_covariant => self.over("Functor", ty, element),
            None => Err("a field takes the last parameter as an argument"),
        }
    }
}
