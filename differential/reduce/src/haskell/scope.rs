//! Which variables a node binds and uses, and substitution.
//!
//! The rules are rough: a statement's variables scope over its whole block, and substitution may
//! capture. That can only cost a reduction, as the checker and the predicate see every candidate.

use super::tree::{BLOCK, Kind, Node, Series, Sort};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The variables of a pattern, or of the patterns of a `Head`.
fn pattern_variables<'a>(node: &'a Node, found: &mut Vec<&'a Rc<str>>) {
    match node.sort {
        Sort::Pattern if node.is_variable() => found.push(&node.text),
        Sort::Expression | Sort::Type => {}
        _ => node.parts.iter().for_each(|part| grow(|| pattern_variables(part, found))),
    }
}

/// What declarations or statements bind for those beside them.
fn declared<'a>(node: &'a Node, found: &mut Vec<&'a Rc<str>>) {
    match node.kind {
        Kind::Equation if node.parts[0].kind == Kind::Head => {
            found.push(&node.parts[0].head().text)
        }
        Kind::Equation | Kind::Bind => pattern_variables(&node.parts[0], found),
        Kind::Let | BLOCK | Kind::Series(Series::Commas | Series::Guards)
            if node.sort == Sort::Other =>
        {
            node.parts.iter().for_each(|part| declared(part, found));
        }
        _ => {}
    }
}

/// The variables that scope over the parts of `node`.
pub fn bound_by(node: &Node) -> Vec<&Rc<str>> {
    let mut found = Vec::new();
    match node.kind {
        Kind::Lambda => node.parts.iter().for_each(|part| pattern_variables(part, &mut found)),
        Kind::Equation => {
            if node.parts[0].kind == Kind::Head || &*node.text == "->" {
                pattern_variables(&node.parts[0], &mut found);
            }
            declared(&node.parts[2], &mut found);
        }
        Kind::Let if node.sort == Sort::Other => {}
        Kind::Let | Kind::Do | Kind::Guarded => declared(&node.parts[0], &mut found),
        Kind::Comprehension => declared(&node.parts[1], &mut found),
        Kind::Module => declared(&node.parts[3], &mut found),
        _ => {}
    }
    found
}

/// The variables that it uses or gives a signature, and does not bind.
pub fn free_variables(node: &Node) -> FxHashSet<Rc<str>> {
    fn walk<'a>(node: &'a Node, bound: &mut Vec<&'a Rc<str>>, free: &mut FxHashSet<Rc<str>>) {
        let is_use =
            node.is_variable() && (node.sort == Sort::Expression || node.kind == Kind::Operator);
        let used = match node.kind {
            Kind::Signature => &node.parts[0].parts[..],
            _ if is_use => std::slice::from_ref(node),
            _ => &[],
        };
        let unbound = used.iter().map(|name| &name.text).filter(|name| !bound.contains(name));
        free.extend(unbound.cloned());
        let outer = bound.len();
        bound.extend(bound_by(node));
        node.parts.iter().for_each(|part| grow(|| walk(part, bound, free)));
        bound.truncate(outer);
    }
    let mut free = FxHashSet::default();
    walk(node, &mut Vec::new(), &mut free);
    free
}

pub type Substitution<'a> = Vec<(&'a str, &'a Node)>;

pub fn substitute(node: &Node, values: &[(&str, &Node)]) -> Node {
    let value_of =
        |name: &Node| values.iter().find(|(own, _)| name.is_named(own)).map(|pair| pair.1);
    if let Some(value) = value_of(node).filter(|_| node.sort == Sort::Expression) {
        return value.clone();
    }
    if let (Kind::Infix, [left, operator, right]) = (node.kind, &node.parts[..])
        && let Some(value) = value_of(operator)
    {
        let operands = [left, right].map(|operand| substitute(operand, values));
        return Node::expression(Kind::Apply, [value.clone()].into_iter().chain(operands));
    }
    let bound = bound_by(node);
    let is_free = |(name, _): &&(&str, &Node)| !bound.iter().any(|own| ***own == **name);
    let values: Substitution = values.iter().filter(is_free).copied().collect();
    node.map(|part| substitute(part, &values))
}

/// What the variables of `pattern` stand for, if `value` plainly matches it.
pub fn matching<'a>(pattern: &'a Node, value: &'a Node) -> Option<Substitution<'a>> {
    let bare = value.unannotated();
    match pattern.kind {
        Kind::Name if pattern.is_variable() => Some(vec![(&pattern.text, value)]),
        Kind::Word if &*pattern.text == "_" => Some(Vec::new()),
        Kind::Marked | Kind::Annotated => matching(&pattern.parts[0], value),
        Kind::As => Some(
            [matching(&pattern.parts[0], value)?, matching(&pattern.parts[1], value)?].concat(),
        ),
        _ if (pattern.kind, &pattern.text) == (bare.kind, &bare.text) => {
            matching_all(&pattern.parts, &bare.parts)
        }
        _ => None,
    }
}

pub fn matching_all<'a>(patterns: &'a [Node], values: &'a [Node]) -> Option<Substitution<'a>> {
    let each =
        patterns.iter().zip(values).map(|(pattern, value)| grow(|| matching(pattern, value)));
    let found = each.collect::<Option<Vec<_>>>()?;
    (patterns.len() == values.len()).then(|| found.concat())
}
