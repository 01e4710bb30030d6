//! The edits that look at one node: dropping its parts, and putting something smaller in its place.

use super::tree::{BLOCK, Kind, Node, Series, Sort};

/// The most descendants that are tried in the place of one node.
const MOST_HOISTED: usize = 30;

/// A replacement for a node. It is built only when its turn comes.
pub type Edit<'a> = Box<dyn Fn() -> Node + 'a>;

pub fn edit<'a>(build: impl Fn() -> Node + 'a) -> Edit<'a> {
    Box::new(build)
}

pub fn ready<'a>(nodes: impl IntoIterator<Item = Node>) -> Vec<Edit<'a>> {
    nodes.into_iter().map(|node| edit(move || node.clone())).collect()
}

/// Runs of parts, each half as long as the last, from the end back: later items use earlier ones.
pub fn runs(count: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
    let lengths =
        std::iter::successors(Some(count), |length| (*length > 1).then(|| length.div_ceil(2)));
    lengths.filter(|length| *length > 0).flat_map(move |length| {
        (0..count).step_by(length).rev().map(move |start| start..count.min(start + length))
    })
}

fn drop_runs(node: &Node) -> Vec<Edit<'_>> {
    runs(node.parts.len()).map(|run| edit(move || node.spliced(run.clone(), &[]))).collect()
}

/// Declarations, statements, equations, alternatives and imports.
pub fn drop_items(node: &Node) -> Vec<Edit<'_>> {
    if node.kind == BLOCK { drop_runs(node) } else { Vec::new() }
}

/// Guards, elements, constructors, classes, pragmas, arguments, operands, qualifiers and the like.
pub fn drop_parts(node: &Node) -> Vec<Edit<'_>> {
    let without = |run: std::ops::Range<usize>| edit(move || node.spliced(run.clone(), &[]));
    let count = node.parts.len();
    match node.kind {
        BLOCK => Vec::new(),
        Kind::Series(_) | Kind::Name | Kind::Operator => drop_runs(node),
        Kind::Apply | Kind::Head => (1..count).map(|index| without(index..index + 1)).collect(),
        Kind::Lambda => (1..count).map(|index| without(index - 1..index)).collect(),
        Kind::Infix => {
            let operators =
                (1..count - 1).filter(|index| node.parts[*index].kind == Kind::Operator);
            let around = |at| [at..count, 0..at + 1, at..at + 2, at - 1..at + 1];
            operators.flat_map(around).filter(|run| run.len() < count).map(without).collect()
        }
        _ => Vec::new(),
    }
}

/// The descendants of the node's own sort, the nearest first.
fn inner_terms(node: &Node) -> Vec<&Node> {
    let mut queue = std::collections::VecDeque::from_iter(&node.parts);
    let all = std::iter::from_fn(|| queue.pop_front().inspect(|next| queue.extend(&next.parts)));
    all.filter(|inner| inner.sort == node.sort).take(MOST_HOISTED).collect()
}

pub fn hoist(node: &Node) -> Vec<Edit<'_>> {
    if node.sort == Sort::Other {
        return Vec::new();
    }
    inner_terms(node).into_iter().map(|inner| edit(move || inner.clone())).collect()
}

/// Prints a part of a statement, or of `main`, in place of the whole.
pub fn print_part(node: &Node) -> Vec<Edit<'_>> {
    let actions = match node.kind {
        Kind::Do => node.parts[0].parts.iter().collect(),
        Kind::Equation if node.parts[0].head().is_named("main") => {
            node.parts[1].parts.iter().map(|guarded| &guarded.parts[1]).collect()
        }
        _ => Vec::new(),
    };
    let actions = actions.into_iter().filter(|action: &&Node| action.sort == Sort::Expression);
    let printing = |action| {
        let parts = inner_terms(action).into_iter().filter(|inner| !inner.parts.is_empty());
        parts.map(move |inner| {
            edit(move || node.replacing(action, &Node::call("print", inner.clone())))
        })
    };
    actions.flat_map(printing).collect()
}

/// The simplest term of each common type. The checker finds the one that fits.
pub fn small_terms(node: &Node) -> Vec<Edit<'_>> {
    let name = |text| Node::name(text, node.sort);
    ready(match node.sort {
        Sort::Expression => {
            let mut terms = vec![Node::number("0", node.sort), Node::number("1", node.sort)];
            terms.extend(["[]", "True", "False", "()", "Nothing", "id"].map(name));
            terms.extend([Node::word("'a'").of(node.sort), Node::call("pure", name("()"))]);
            terms.push(name("undefined"));
            terms
        }
        Sort::Pattern => vec![Node::word("_").of(node.sort)],
        Sort::Type => vec![name("Int")],
        Sort::Other => Vec::new(),
    })
}

/// Numbers nearer to zero, the nearest first.
pub fn smaller_than(number: u128) -> Vec<u128> {
    let near = (number <= 16).then(|| number.saturating_sub(1));
    let far = [
        0,
        1,
        2,
        number.isqrt(),
        number / 10,
        number / 2,
        number - number / 4,
        number - number / 16,
    ];
    far.into_iter().chain(near).filter(|smaller| *smaller < number).collect()
}

pub fn shrink_numbers(node: &Node) -> Vec<Edit<'_>> {
    if node.kind != Kind::Number {
        return Vec::new();
    }
    let smaller = smaller_than(node.text.parse().unwrap_or(u128::MAX));
    ready(smaller.into_iter().map(|number| Node::number(&number.to_string(), node.sort)))
}

/// The same meaning, or nearly, in plainer syntax.
pub fn remove_sugar(node: &Node) -> Vec<Edit<'_>> {
    let parts = &node.parts[..];
    let mut made = Vec::new();
    match (node.kind, parts) {
        (Kind::Infix, [function, dollar, argument @ ..]) if dollar.is_named("$") => {
            let argument = node.with_parts(argument.iter().cloned());
            made.push(Node::expression(Kind::Apply, []).with_parts([function.clone(), argument]));
        }
        (Kind::Bind, [_, action]) => made.push(action.clone()),
        (Kind::Record, [constructor, fields]) => {
            let values = fields.parts.iter().map(|field| field.parts.last().unwrap_or(field));
            let kind = if node.sort == Sort::Other { Kind::Head } else { Kind::Apply };
            let parts = [constructor].into_iter().chain(values).cloned();
            made.push(Node::new(kind, []).of(node.sort).with_parts(parts));
        }
        (Kind::Range, _) => {
            let first = parts[0].parts.iter().cloned();
            made.push(Node::series(Series::List, first).of(node.sort));
        }
        _ => {}
    }
    // Operands lose their parentheses, and inner `do` blocks their `do`.
    for (index, part) in parts.iter().enumerate() {
        match (node.kind, part.kind) {
            (Kind::Infix, Kind::Infix) => made.push(node.spliced(index..index + 1, &part.parts)),
            (BLOCK, Kind::Do) => made.push(node.spliced(index..index + 1, &part.parts[0].parts)),
            _ => {}
        }
    }
    ready(made)
}
