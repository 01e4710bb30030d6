//! The program's own data types, and the constructors of every type that has any.

use crate::Feature::*;
use crate::code::{Code, is_operator, join};
use crate::topics::Topic;
use crate::ty::{Sort, Ty};
use crate::{Generator, only, part};

/// A type's name, its constructors', and one for an infix constructor.
const NAMES: [(&str, [&str; 4], &str); 3] = [
    ("Shape", ["Dot", "Ring", "Box", "Star"], ":+:"),
    ("Token", ["Open", "Close", "Digit", "End'"], ":*"),
    ("Cell", ["Cell", "Wall", "Door", "Étage"], ":<|>"),
];
const PARAMETER: Ty = Ty::named("t");

pub struct Data {
    pub name: &'static str,
    pub has_parameter: bool,
    is_newtype: bool,
    constructors: Vec<Constructor>,
    /// Only what the program needs, which is known when the rest of it is written.
    derived: Vec<&'static str>,
    /// The classes whose instances are written out.
    pub written: Vec<&'static str>,
    /// Its place among the declarations.
    group: usize,
}

#[derive(Clone)]
pub struct Constructor {
    pub name: &'static str,
    pub fields: Vec<Ty>,
    /// One for each field, or none.
    pub labels: Vec<String>,
}

impl Constructor {
    fn new(name: &'static str, fields: &[Ty]) -> Constructor {
        Constructor { name, fields: fields.to_vec(), labels: Vec::new() }
    }
}

impl Generator<'_, '_> {
    pub(super) fn invent_data(&mut self) {
        let is_wanted = [Topic::Swaps, Topic::Lawless].into_iter().any(|topic| self.covers(topic));
        let count = only(self.has(Data) || is_wanted, self.choices.pick(&[1, 1, 2, 2, 3]));
        for (name, names, operator) in &NAMES[..count] {
            let group = self.declarations.len();
            self.declarations.push(Vec::new());
            let has_twins = self.covers(Topic::Swaps) && self.data.is_empty();
            let form = self.choices.pick(&["enum", "sum", "sum", "record", "record", "newtype"]);
            let form = if has_twins { "sum" } else { form };
            let has_parameter = form != "enum" && self.choices.chance(30);
            let sort = self.choices.pick(&[Sort::Plain, Sort::Plain, Sort::Comparable, Sort::Any]);
            let count = if matches!(form, "enum" | "sum") { self.choices.between(2, 4) } else { 1 };
            let mut constructors: Vec<Constructor> = Vec::new();
            for name in &names[..count] {
                let count = match form {
                    "enum" => 0,
                    "newtype" => 1,
                    "record" => self.choices.between(2, 3),
                    _ => self.choices.between(usize::from(has_twins), 2),
                };
                let field = |g: &mut Self| {
                    if has_parameter && g.choices.chance(50) {
                        PARAMETER
                    } else {
                        g.new_type(sort, 1)
                    }
                };
                let fields: Vec<_> = match constructors.last() {
                    Some(twin) if has_twins && self.choices.chance(75) => twin.fields.clone(),
                    _ => (0..count).map(|_| field(self)).collect(),
                };
                let count = fields.len();
                let mut constructor = Constructor::new(name, &fields);
                if self.choices.chance(if form == "record" { 85 } else { 20 }) {
                    constructor.labels = (0..count).map(|_| self.fresh("field")).collect();
                } else if count == 2 && self.is_new(operator) {
                    constructor.name = operator;
                    let declaration = self.new_fixity(operator);
                    self.declarations[group].push(declaration);
                }
                constructors.push(constructor);
            }
            let (is_newtype, derived, written) = (form == "newtype", Vec::new(), Vec::new());
            self.data.push(Data {
                name,
                has_parameter,
                is_newtype,
                constructors,
                derived,
                written,
                group,
            });
            if !has_parameter && self.covers(Topic::Lawless) && self.choices.chance(40) {
                self.write_instances();
            }
        }
    }

    /// A derived `Ord` needs the type's written `Eq`, so no module may end between the two.
    fn keep_superclasses_near(&mut self) {
        let needs_written_eq =
            |data: &&Data| data.derived.contains(&"Ord") && data.written.contains(&"Eq");
        for data in self.data.iter().filter(needs_written_eq) {
            let head = format!("instance Eq {} ", data.name);
            let has_instance =
                |group: &Vec<String>| group.iter().any(|line| line.starts_with(&head));
            let last = self.declarations.iter().position(has_instance).expect("it was written");
            for later in data.group + 1..=last {
                let lines = std::mem::take(&mut self.declarations[later]);
                self.declarations[data.group].extend(lines);
            }
        }
    }

    pub(super) fn declare_data(&mut self) {
        self.keep_superclasses_near();
        for data in &self.data {
            let mut field = |ty: &Ty| {
                let is_strict = !data.is_newtype && self.choices.chance(10);
                format!("{}{}", if is_strict { "!" } else { "" }, ty.atom())
            };
            let alternatives =
                data.constructors.iter().map(|Constructor { name, fields, labels }| {
                    if is_operator(name) {
                        format!("{} {name} {}", field(&fields[0]), field(&fields[1]))
                    } else if labels.is_empty() {
                        join(
                            [name.to_string()].into_iter().chain(fields.iter().map(&mut field)),
                            " ",
                        )
                    } else {
                        let fields =
                            labels.iter().zip(fields).map(|(label, ty)| format!("{label} :: {ty}"));
                        format!("{name} {{ {} }}", join(fields, ",·"))
                    }
                });
            let alternatives = join(alternatives, "·| ");
            let keyword = if data.is_newtype { "newtype" } else { "data" };
            let parameter = if data.has_parameter { " t" } else { "" };
            let deriving = match &data.derived[..] {
                [] => String::new(),
                [class] => format!("·deriving {class}"),
                classes => format!("¶deriving ({})", classes.join(", ")),
            };
            let text = format!("{keyword} {}{parameter} = {alternatives}{deriving}", data.name);
            self.declarations[data.group].push(text);
        }
    }

    /// Sees to it that `ty` is an instance of `class`.
    pub(super) fn derive(&mut self, ty: &Ty, class: &'static str) {
        if class == "Ord" {
            self.derive(ty, "Eq");
        }
        if self.data.iter().any(|data| data.name == ty.name && data.written.contains(&class)) {
            return;
        }
        if let Some(data) = self.data.iter_mut().find(|data| data.name == ty.name)
            && !data.derived.contains(&class)
        {
            data.derived.push(class);
        }
        if class != "Functor" {
            let fields =
                self.constructors(ty).into_iter().flat_map(|constructor| constructor.fields);
            fields.chain(ty.args.clone()).for_each(|part| self.derive(&part, class));
        }
    }

    pub(super) fn constructors(&self, ty: &Ty) -> Vec<Constructor> {
        let new = Constructor::new;
        match ty.view() {
            ("Bool", _) => vec![new("False", &[]), new("True", &[])],
            ("Ordering", _) => vec![new("LT", &[]), new("EQ", &[]), new("GT", &[])],
            ("()", parts) => vec![new("()", parts)],
            ("Maybe", part) => vec![new("Nothing", &[]), new("Just", part)],
            ("Either", parts) => vec![new("Left", &parts[..1]), new("Right", &parts[1..])],
            (name, args) => {
                let data = self.data.iter().find(|data| data.name == name);
                let mut constructors = data.map_or(Vec::new(), |data| data.constructors.clone());
                let fields =
                    constructors.iter_mut().flat_map(|constructor| &mut constructor.fields);
                fields
                    .filter(|field| **field == PARAMETER)
                    .for_each(|field| *field = args[0].clone());
                constructors
            }
        }
    }

    pub(super) fn is_enumeration(&self, ty: &Ty) -> bool {
        let constructors = self.constructors(ty);
        let are_bare = constructors.iter().all(|constructor| constructor.fields.is_empty());
        ty.args.is_empty() && constructors.len() > 1 && are_bare
    }

    pub(super) fn is_own_functor(&self, ty: &Ty) -> bool {
        self.data.iter().any(|data| data.name == ty.name && data.has_parameter)
    }

    /// A constructor with its fields, as an expression or a pattern.
    pub(super) fn saturate(&mut self, constructor: &Constructor, fields: &[Code]) -> Code {
        match (constructor.name, fields) {
            ("()", _) => Code::tuple(fields),
            (name, [left, right]) if is_operator(name) => self.infix(left, name, right),
            (name, _) if !constructor.labels.is_empty() && self.choices.chance(50) => {
                let labelled = constructor.labels.iter().zip(fields);
                let mut fields: Vec<_> = labelled
                    .map(|(label, field)| format!("{label} = {}", field.closed()))
                    .collect();
                let turn = self.choices.below(fields.len());
                fields.rotate_left(turn);
                Code::applied(format!("{name} {{ {} }}", fields.join(",·")))
            }
            (name, _) => Code::apply(name, fields),
        }
    }

    pub(super) fn construct(&mut self, ty: &Ty, size: usize) -> Code {
        let constructors = self.constructors(ty);
        // `Just` and `Right` come last, and let a monad go on.
        let weight = |index| 1 + only(index + 1 == constructors.len() && !ty.args.is_empty(), 2);
        let table: Vec<_> = (0..constructors.len()).map(|index| (weight(index), index)).collect();
        let constructor = &constructors[self.choices.weighted(&table)];
        let each = part(size, constructor.fields.len());
        let fields: Vec<_> =
            constructor.fields.iter().map(|field| self.expr(field, each)).collect();
        let is_filled = matches!(constructor.name, "()" | "Just");
        let known = ty.args.is_empty() || is_filled && fields.iter().all(|field| field.known);
        self.saturate(constructor, &fields).known(known)
    }

    /// Only with one constructor are selection and update total.
    fn record(&self, ty: &Ty) -> Option<Constructor> {
        let [only] = self.constructors(ty).try_into().ok()?;
        Some(only).filter(|constructor: &Constructor| !constructor.labels.is_empty())
    }

    pub(super) fn update(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let record = self.record(ty)?;
        let index = self.choices.below(record.labels.len());
        let old = self.pinned(ty, part(size, 2));
        let new = self.expr(&record.fields[index], part(size, 2));
        let text = format!("{} {{ {} = {} }}", old.arg(), record.labels[index], new.closed());
        // An update may change the parameter, so the old value says nothing about it.
        Some(Code::applied(text).known(ty.args.is_empty()))
    }

    pub(super) fn select(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let types = self
            .data
            .iter()
            .map(|data| Ty::of(data.name, Vec::from_iter(data.has_parameter.then(|| ty.clone()))));
        let (whole, label) = types.into_iter().find_map(|whole| {
            let record = self.record(&whole)?;
            let index = record.fields.iter().position(|field| field == ty)?;
            Some((whole, record.labels[index].clone()))
        })?;
        let record = self.pinned(&whole, part(size, 1));
        Some(self.call(&label, &[record]).known(true))
    }
}
