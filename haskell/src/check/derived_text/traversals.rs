//! Derived `Functor`, `Foldable` and `Traversable`, with the methods that GHC derives for each.

use super::{Text, Writer};
use crate::entities::TypeSort;
use crate::types::{Node, TyVar, Type};
use lozenge_spec::stack::grow;

/// The shortcuts in the defaults of these take stack for each element of a list in place.
const LOOPING_FOLDS: &str = "sum a = sumFromLeft a\nproduct a = productFromLeft a\n\
    length a = length (toList a)\nmaximum a = maximumFromLeft a\nminimum a = minimumFromLeft a\n";

/// A method that goes through the fields which mention the type's last parameter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Walk {
    Map,
    Replace,
    FoldMap,
    Foldr,
    Null,
    Traverse,
}

impl Writer<'_> {
    pub(super) fn traversal(&mut self, class: &str) -> Text {
        let info = &self.checker.type_constructors[self.ty];
        let element = *info.parameters.last().ok_or("the type has no parameter")?;
        let mut fields = self.constructors.iter().flat_map(|con| &con.fields);
        let is_phantom = !fields.any(|field| self.checker.types.mentions(field.ty, element));
        let mut cases = |walk| self.cases(walk, element);
        Ok(match class {
            "Functor" => {
                format!("fmap f a = {}\n(<$) ~z a = {}\n", cases(Walk::Map)?, cases(Walk::Replace)?)
            }
            "Foldable" if is_phantom => "foldMap _ ~_ = mempty\n".to_owned(),
            "Foldable" => {
                let (foldr, null) = (cases(Walk::Foldr)?, cases(Walk::Null)?);
                let text = format!("foldMap f a = {}\nnull a = {null}\n", cases(Walk::FoldMap)?);
                if matches!(info.sort, TypeSort::InPlace) {
                    // The default `foldr` goes over the value again for each element.
                    let foldr = match self.foldr_by_zipper(element)? {
                        Some(lazy) => format!("if isPlain z then {foldr} else {lazy}"),
                        None => foldr,
                    };
                    format!("{text}foldr f ~z a = {foldr}\n{LOOPING_FOLDS}")
                } else {
                    format!(
                        "{text}foldr f ~z a = if followsBase a then {foldr} else foldrByList f z a\n{}",
                        self.folding(element)
                    )
                }
            }
            _ if is_phantom => format!("traverse _ a = pure ({})\n", cases(Walk::Map)?),
            _ => format!("traverse f a = {}\n", cases(Walk::Traverse)?),
        })
    }

    /// The folds of this type may disagree if those of a field's type do.
    fn folding(&self, element: TyVar) -> String {
        if self.is_recursive() {
            return String::new();
        }
        let (types, mut asked) = (&self.checker.types, String::new());
        for (con, constructor) in self.constructors.iter().enumerate() {
            for (i, field) in constructor.fields.iter().enumerate() {
                let (mut ty, mut witness) = (field.ty, self.witness(con, i));
                while let Node::Apply(_, last) = *types.node(ty) {
                    if self.tuple(ty).is_some() || !types.mentions(ty, element) {
                        break;
                    }
                    asked += &format!("followsBase {witness} || ");
                    (ty, witness) = (last, format!("(elementOf {witness})"));
                }
            }
        }
        format!("folding ~a = if {asked}False then Separate else Uniform\n")
    }

    fn tuple(&self, ty: Type) -> Option<String> {
        let name = &self.checker.type_constructors[self.checker.types.head_con(ty)?].name;
        name.starts_with("(,").then(|| name.to_string())
    }

    fn cases(&mut self, walk: Walk, element: TyVar) -> Text {
        let mut arms = Vec::new();
        for con in 0..self.constructors.len() {
            let types: Vec<_> =
                self.constructors[con].fields.iter().map(|field| field.ty).collect();
            arms.push(self.over_fields(walk, &format!("Con'{con}"), &types, element)?);
        }
        Ok(format!("case a of {{ {} }}", arms.join("; ")))
    }

    /// Whether every value of the type has an element, as far as tuples show.
    fn holds_element(&self, ty: Type, element: TyVar) -> bool {
        let types = &self.checker.types;
        match types.node(ty) {
            Node::Var(var) => *var == element,
            _ if self.tuple(ty).is_none() => false,
            _ => types.arguments(ty).iter().any(|ty| grow(|| self.holds_element(*ty, element))),
        }
    }

    /// An alternative that maps, folds or traverses the fields of one constructor.
    fn over_fields(&mut self, walk: Walk, con: &str, types: &[Type], element: TyVar) -> Text {
        let (mut pattern, mut parts) = (con.to_owned(), Vec::new());
        for (i, ty) in types.iter().enumerate() {
            pattern += &format!(" a{i}");
            let is_touched = self.checker.types.mentions(*ty, element);
            let function = is_touched.then(|| grow(|| self.over(walk, *ty, element)));
            parts.push(function.transpose()?.map(|function| format!("({function} a{i})")));
        }
        let touched: Vec<_> = parts.iter().flatten().map(String::as_str).collect();
        let rebuilt = |new: &dyn Fn(usize, &str) -> String| -> String {
            let field = |(i, part): (usize, &Option<String>)| {
                part.as_ref().map_or(format!(" a{i}"), |part| format!(" {}", new(i, part)))
            };
            con.to_owned() + &parts.iter().enumerate().map(field).collect::<String>()
        };
        let builder = || {
            let positions = (0..parts.len()).filter(|i| parts[*i].is_some());
            let names: String = positions.map(|i| format!(" b{i}")).collect();
            format!("(\\{names} -> {})", rebuilt(&|i, _| format!("b{i}")))
        };
        let body = match (walk, &touched[..]) {
            (Walk::Map | Walk::Replace, _) => rebuilt(&|_, part| part.to_owned()),
            (Walk::Foldr, _) => touched.iter().rfold("z".to_owned(), |rest, part| {
                format!("{} (delay ({rest}))", &part[1..part.len() - 1])
            }),
            (Walk::Null, _) if types.iter().any(|ty| self.holds_element(*ty, element)) => {
                "False".to_owned()
            }
            (Walk::Null, []) => "True".to_owned(),
            (Walk::Null, _) => touched.join(" && "),
            (Walk::FoldMap, []) => "mempty".to_owned(),
            (Walk::FoldMap, [others @ .., last]) => others
                .iter()
                .rfold((*last).to_owned(), |rest, part| format!("mappend {part} ({rest})")),
            (Walk::Traverse, []) => format!("pure ({pattern})"),
            (Walk::Traverse, [only]) => format!("fmap {} {only}", builder()),
            (Walk::Traverse, [first, later @ ..]) => {
                format!("liftA2 {} {first} {}", builder(), later.join(" <*> "))
            }
        };
        Ok(format!("{pattern} -> {body}"))
    }

    /// The function that does so to a value of type `ty`, which mentions `element`.
    pub(super) fn over(&mut self, walk: Walk, ty: Type, element: TyVar) -> Text {
        let types = &self.checker.types;
        if let Some(tuple) = self.tuple(ty) {
            let arm = self.over_fields(walk, &tuple, &types.arguments(ty), element)?;
            let rest = if walk == Walk::Foldr { " ~z" } else { "" };
            return Ok(format!("(\\p{rest} -> case p of {{ {arm} }})"));
        }
        let is_mapped = matches!(walk, Walk::Map | Walk::Replace);
        match *types.node(ty) {
            Node::Var(_) if walk == Walk::Replace => Ok("(\\_ -> z)".to_owned()),
            Node::Var(_) => Ok("f".to_owned()),
            _ if is_mapped && types.as_arrow(ty).is_some() => self.mapping(walk, ty, element, true),
            Node::Apply(function, last) if !types.mentions(function, element) => {
                self.needs.push(function);
                let is_innermost = matches!(types.node(last), Node::Var(_));
                let inner = self.over(walk, last, element)?;
                Ok(match walk {
                    Walk::Replace if is_innermost => "((<$) z)".to_owned(),
                    Walk::Map | Walk::Replace => format!("(fmap {inner})"),
                    Walk::FoldMap => format!("(foldMap {inner})"),
                    Walk::Foldr => format!("(foldrOnto {inner})"),
                    Walk::Null if self.holds_element(last, element) => "null".to_owned(),
                    Walk::Null => format!("(all {inner})"),
                    Walk::Traverse => format!("(traverse {inner})"),
                })
            }
            _ => Err("a field uses the last parameter other than as the last argument of a type"),
        }
    }

    /// `fmap` through functions, where the parameter may be on the left of an even number of
    /// arrows.
    fn mapping(&mut self, walk: Walk, ty: Type, element: TyVar, is_covariant: bool) -> Text {
        match self.checker.types.as_arrow(ty) {
            _ if !self.checker.types.mentions(ty, element) => Ok("id".to_owned()),
            Some((from, to)) => {
                let (before, after) = grow(|| {
                    (
                        self.mapping(walk, from, element, !is_covariant),
                        self.mapping(walk, to, element, is_covariant),
                    )
                });
                Ok(format!("(\\g x -> {} (g ({} x)))", after?, before?))
            }
            None if is_covariant => self.over(walk, ty, element),
            None => Err("a field takes the last parameter as an argument"),
        }
    }
}
