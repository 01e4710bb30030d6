//! The edits that put a value in place of its name: inlining, and beta reduction.

use super::edits::{Edit, edit, ready};
use super::names::is_about;
use super::scope::{free_variables, matching, matching_all, substitute};
use super::tree::{BLOCK, Kind, Node, Series, Sort};

/// Each result of an equation, inside its `where`. The guards are ignored.
fn results(equation: &Node) -> impl Iterator<Item = Node> {
    equation.parts[1].parts.iter().map(|guarded| {
        let parts = [&equation.parts[2], &guarded.parts[1]].map(Node::clone);
        Node::expression(Kind::Let, []).with_parts(parts)
    })
}

/// The blocks of declarations whose variables scope over `node`.
fn blocks(node: &Node) -> Vec<&Node> {
    let statements = match node.kind {
        Kind::Let if node.sort == Sort::Expression => return vec![&node.parts[0]],
        Kind::Equation => return vec![&node.parts[2]],
        Kind::Module => return vec![&node.parts[3]],
        Kind::Do | Kind::Guarded => &node.parts[0].parts[..],
        Kind::Comprehension => &node.parts[1].parts,
        _ => &[],
    };
    let is_let = |statement: &&Node| statement.kind == Kind::Let && statement.sort == Sort::Other;
    statements.iter().filter(is_let).map(|statement| &statement.parts[0]).collect()
}

/// Replaces every use of a definition by one of its results, and drops the definition.
pub fn inline(node: &Node) -> Vec<Edit<'_>> {
    let mut edits = Vec::new();
    for block in blocks(node) {
        for equation in block.parts.iter().filter(|item| item.kind == Kind::Equation) {
            for index in 0..equation.parts[1].parts.len() {
                edits.push(edit(move || {
                    inlined(node, block, equation, index).unwrap_or_else(|| node.clone())
                }));
            }
        }
    }
    edits
}

fn inlined(scope: &Node, block: &Node, equation: &Node, index: usize) -> Option<Node> {
    let (left, mut value) = (&equation.parts[0], results(equation).nth(index)?);
    let values = if left.kind == Kind::Head {
        let parts = left.parts[1..].iter().cloned().chain([value]);
        value = Node::expression(Kind::Lambda, []).with_parts(parts);
        vec![(&*left.head().text, &value)]
    } else {
        matching(left, &value)?
    };
    let free = free_variables(&value);
    if values.iter().any(|(name, _)| *name == "main" || free.contains(*name)) {
        return None;
    }
    let defines = |item: &Node| {
        let subject = if item.kind == Kind::Equation { item.parts[0].head() } else { item };
        let names = if item.kind == Kind::Signature { &item.parts[0] } else { subject };
        values.iter().any(|(name, _)| is_about(names, name))
    };
    let kept = block.parts.iter().filter(|item| !std::ptr::eq(*item, equation) && !defines(item));
    let rest = scope.replacing(block, &block.with_parts(kept.cloned()));
    let is_call = |node: &Node| node.kind == Kind::Apply && node.parts[0] == value;
    Some(substitute(&rest, &values).rewritten(&|node| applied(node).filter(|_| is_call(node))))
}

/// `(\p -> e) a`
fn applied(node: &Node) -> Option<Node> {
    let (function, arguments) = node.parts.split_first().filter(|_| node.kind == Kind::Apply)?;
    let lambda = Some(function.unannotated()).filter(|function| function.kind == Kind::Lambda)?;
    let count = arguments.len().min(lambda.parts.len() - 1);
    let values = matching_all(&lambda.parts[..count], &arguments[..count])?;
    let result = substitute(&lambda.spliced(0..count, &[]), &values);
    Some(node.spliced(0..count + 1, &[result]))
}

/// Takes a step where a lambda meets its arguments, or a pattern its value.
pub fn beta(node: &Node) -> Vec<Edit<'_>> {
    let mut made = Vec::from_iter(applied(node));
    match (node.kind, &node.parts[..]) {
        (Kind::Case, [subject, alternatives]) => {
            for alternative in &alternatives.parts {
                if let Some(values) = matching(&alternative.parts[0], subject) {
                    made.extend(results(alternative).map(|result| substitute(&result, &values)));
                }
            }
        }
        (BLOCK | Kind::Series(Series::Commas | Series::Guards), statements) => {
            for (index, bind) in statements.iter().enumerate().filter(|(_, s)| s.kind == Kind::Bind)
            {
                // The value itself in a guard, or what is in `pure e`, `Just e` or `[e]`.
                let source = &bind.parts[1];
                let inner =
                    source.unannotated().parts.last().filter(|inner| inner.sort == source.sort);
                let found = inner.into_iter().chain([source]);
                let found = found.filter_map(|value| matching(&bind.parts[0], value));
                made.extend(found.map(|values| substitute(&node.without(index), &values)));
            }
        }
        _ => {}
    }
    ready(made)
}
