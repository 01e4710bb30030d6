//! The edits that change a whole program at once, wherever a name or a module is mentioned.

use super::edits::{Edit, edit};
use super::scope::{bound_by, free_variables};
use super::tree::{BLOCK, Kind, Node, Series, Sort, TUPLE};
use rustc_hash::{FxHashMap, FxHashSet};

fn distinct<T: Copy + Eq + std::hash::Hash>(all: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    all.filter(|item| seen.insert(*item)).collect()
}

/// A series whose parts make sense without one another.
fn has_items(node: &Node) -> bool {
    use Series::{Block, Braces, Constructors, Context, Deriving, Items};
    matches!(node.kind, Kind::Series(Block | Braces | Constructors | Context | Deriving | Items))
}

/// Whether `name` is in what an item declares or matches, and not just in its body.
pub fn is_about(item: &Node, name: &str) -> bool {
    let is_outer = |part: &&Node| part.sort != Sort::Expression && !has_items(part);
    item.is_named(name) || item.parts.iter().filter(is_outer).any(|part| is_about(part, name))
}

/// Drops a function, constructor, field, type or class with all its declarations. Its uses go with
/// their statements, or become a constant.
pub fn drop_names(node: &Node) -> Vec<Edit<'_>> {
    if node.kind != Kind::Program {
        return Vec::new();
    }
    let declared = node.descendants().filter(|name| name.is_name() && name.sort == Sort::Other);
    let heads = node.descendants().filter(|head| matches!(head.kind, Kind::Head | Kind::Signature));
    let own: FxHashSet<_> =
        heads.flat_map(|head| head.parts[0].descendants()).map(|name| &name.text).collect();
    let is_own = |name: &&Node| own.contains(&name.text) || !name.is_variable();
    let mut edits = Vec::new();
    for name in distinct(declared.filter(is_own).map(|name| &*name.text)).into_iter().rev() {
        let undeclared = move || {
            node.rewritten(&|series| {
                let is_kept = |item: &&Node| item.sort == Sort::Expression || !is_about(item, name);
                has_items(series)
                    .then(|| series.with_parts(series.parts.iter().filter(is_kept).cloned()))
            })
        };
        edits.push(edit(move || {
            undeclared().rewritten(&|action| {
                let block = action.parts.first().filter(|_| action.kind == Kind::Do)?;
                let kept = block.parts.iter().filter(|statement| !statement.mentions(name));
                Some(action.with_parts([block.with_parts(kept.cloned())]))
            })
        }));
        edits.push(edit(move || {
            without_uses(&undeclared(), name, &Node::number("0", Sort::Expression))
        }));
    }
    edits
}

fn without_uses(node: &Node, name: &str, constant: &Node) -> Node {
    if node.sort == Sort::Expression && node.head().is_named(name) {
        return constant.clone();
    }
    node.map(|part| without_uses(part, name, constant))
}

/// Drops one parameter of a function, constructor or type, and the argument in every use.
pub fn drop_parameters(node: &Node) -> Vec<Edit<'_>> {
    if node.kind != Kind::Program {
        return Vec::new();
    }
    let heads = node.descendants().filter(|head| head.kind == Kind::Head);
    let places =
        heads.flat_map(|head| (1..head.parts.len()).rev().map(|at| (&*head.head().text, at)));
    let without = |(name, at): (_, usize)| {
        edit(move || node.rewritten(&|own| without_parameter(own, name, at)))
    };
    distinct(places).into_iter().map(without).collect()
}

/// `at` counts from 1.
fn without_parameter(node: &Node, name: &str, at: usize) -> Option<Node> {
    match node.kind {
        Kind::Apply | Kind::Head if node.head().is_named(name) && at < node.parts.len() => {
            Some(node.without(at))
        }
        Kind::Signature if node.parts[0].mentions(name) => {
            let whole = &node.parts[1];
            let arrows = if whole.kind == Kind::Phrase { whole.parts.last()? } else { whole };
            let has_it = arrows.kind == Kind::Infix && 2 * at < arrows.parts.len();
            has_it.then(|| node.replacing(arrows, &arrows.spliced(2 * at - 2..2 * at, &[])))
        }
        _ => None,
    }
}

/// Drops one component of every tuple of one size: in a `case`, or in the whole program.
pub fn drop_components(node: &Node) -> Vec<Edit<'_>> {
    if !matches!(node.kind, Kind::Program | Kind::Case | Kind::Let) {
        return Vec::new();
    }
    let sizes =
        node.descendants().filter(|tuple| tuple.kind == TUPLE).map(|tuple| tuple.parts.len());
    let places = distinct(sizes).into_iter().flat_map(|size| (0..size).map(move |at| (size, at)));
    let without = |(size, at)| {
        let fits = move |tuple: &Node| tuple.kind == TUPLE && tuple.parts.len() == size;
        edit(move || node.rewritten(&|tuple| fits(tuple).then(|| tuple.without(at))))
    };
    places.map(without).collect()
}

/// Puts `Int` for every mention of one type.
pub fn simplify_types(node: &Node) -> Vec<Edit<'_>> {
    if node.kind != Kind::Program {
        return Vec::new();
    }
    let types = node.descendants().filter(|ty| ty.sort == Sort::Type && ty.is_name());
    let simplified = |name| {
        let fits = move |ty: &Node| ty.sort == Sort::Type && ty.is_named(name);
        edit(move || node.rewritten(&|ty| fits(ty).then(|| Node::name("Int", Sort::Type))))
    };
    distinct(types.map(|ty| &*ty.text)).into_iter().map(simplified).collect()
}

/// Drops a module with every import of it, or moves its declarations to the first file.
pub fn drop_modules(node: &Node) -> Vec<Edit<'_>> {
    let count = if node.kind == Kind::Program { node.parts.len() } else { 0 };
    let both =
        |index| [edit(move || without_module(node, index)), edit(move || merged(node, index))];
    (1..count).rev().flat_map(both).collect()
}

fn without_module(program: &Node, index: usize) -> Node {
    let name = &program.parts[index].text;
    let is_kept = |item: &&Node| item.kind != Kind::Import || item.text != *name;
    program.without(index).rewritten(&|block| {
        (block.kind == BLOCK).then(|| block.with_parts(block.parts.iter().filter(is_kept).cloned()))
    })
}

fn merged(program: &Node, index: usize) -> Node {
    let (main, module) = (&program.parts[0], &program.parts[index]);
    let imports = main.parts[2].parts.iter().filter(|import| import.text == module.text);
    let aliases = imports.flat_map(|import| import.parts[1].descendants());
    let qualifiers: Vec<_> = aliases.chain([module]).map(|alias| &alias.text).collect();
    let mut whole = main.clone();
    // The pragmas, the imports and the declarations.
    for part in [0, 2, 3] {
        let new =
            module.parts[part].parts.iter().filter(|new| !main.parts[part].parts.contains(new));
        whole.parts[part].parts.splice(0..0, new.cloned());
    }
    let whole = whole.rewritten(&|name| {
        let qualifier = name.parts.first().filter(|_| name.is_name())?;
        qualifiers.contains(&&qualifier.text).then(|| name.without(0))
    });
    without_module(&program.spliced(0..1, &[whole]), index)
}

/// Calls the program's own variables `a`, `b` and so on.
pub fn with_short_names(program: &Node) -> Node {
    let free = free_variables(program);
    let is_renamed = |name: &&str| {
        name.starts_with(char::is_alphabetic) && *name != "main" && !free.contains(*name)
    };
    let bound = program.descendants().flat_map(bound_by).map(|name| &**name);
    let short = (0..).map(crate::short_name).filter(|name| !free.contains(&name[..]));
    let new: FxHashMap<_, _> = distinct(bound.filter(is_renamed)).into_iter().zip(short).collect();
    program.rewritten(&|name| {
        let short = new.get(&*name.text).filter(|_| name.is_name() && name.sort != Sort::Type)?;
        Some(name.clone().with_text(short))
    })
}
