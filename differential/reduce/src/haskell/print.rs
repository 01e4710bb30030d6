//! Prints the reducer's tree with valid layout, one item of a block to a line, and no more
//! parentheses than it needs.

use super::tree::{Kind, Node, Series, Sort};
use lozenge_driver::HaskellCase;
use lozenge_spec::stack::grow;

pub fn case(program: &Node, input: &[u8]) -> HaskellCase {
    let text = |module: &Node| {
        let mut page = Page::default();
        page.module(module);
        page.text
    };
    let modules = program.parts[1..].iter().map(|module| (module.text.to_string(), text(module)));
    HaskellCase { main: text(&program.parts[0]), modules: modules.collect(), input: input.to_vec() }
}

/// How tightly a node holds together. It is put in parentheses where more is needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    /// It reaches as far to the right as it can.
    Open,
    Infix,
    Applied,
    Atom,
}

fn level(node: &Node) -> Level {
    match node.kind {
        Kind::Apply => Level::Applied,
        Kind::Infix if !ends_open(node) => Level::Infix,
        Kind::Infix | Kind::Lambda | Kind::LambdaCase | Kind::Let | Kind::If | Kind::Case => {
            Level::Open
        }
        Kind::Do | Kind::Phrase | Kind::Bind => Level::Open,
        Kind::Annotated if node.sort == Sort::Expression => Level::Open,
        _ => Level::Atom,
    }
}

/// Whether the last operand is open, and may go without parentheses.
fn ends_open(infix: &Node) -> bool {
    let is_open = |last: &Node| {
        !matches!(last.kind, Kind::Infix | Kind::Annotated) && level(last) == Level::Open
    };
    infix.parts.last().is_some_and(is_open)
}

fn is_symbol(name: &str) -> bool {
    !name.starts_with(|c: char| c.is_alphabetic() || "_([".contains(c))
}

/// Whether it prints as nothing.
fn is_absent(node: &Node) -> bool {
    use Series::{Braces, Items, List, Text, Tuple};
    let is_shown_empty = matches!(node.kind, Kind::Series(Tuple | List | Text | Braces | Items));
    matches!(node.kind, Kind::Series(_)) && node.parts.is_empty() && !is_shown_empty
}

#[derive(Default)]
struct Page {
    text: String,
    column: usize,
    /// The column of the innermost block.
    indent: usize,
    /// The indentation of the line in hand.
    margin: usize,
}

impl Page {
    fn put(&mut self, text: &str) {
        self.text += text;
        self.column += text.chars().count();
    }

    fn new_line(&mut self, margin: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', margin));
        (self.column, self.margin) = (margin, margin);
    }

    fn module(&mut self, module: &Node) {
        let (header, blocks) = module.parts.split_at(2);
        let header = header.iter().filter(|part| !is_absent(part));
        for item in header.chain(blocks.iter().flat_map(|block| &block.parts)) {
            self.node(item);
            self.new_line(0);
        }
    }

    fn at(&mut self, least: Level, node: &Node) {
        if level(node) < least { self.enclosed("(", node, ")") } else { self.node(node) }
    }

    fn enclosed(&mut self, before: &str, node: &Node, after: &str) {
        self.put(before);
        self.node(node);
        self.put(after);
    }

    fn separated(&mut self, parts: &[Node], between: &str, mut each: impl FnMut(&mut Self, &Node)) {
        for (index, part) in parts.iter().filter(|part| !is_absent(part)).enumerate() {
            self.put(if index > 0 { between } else { "" });
            each(self, part);
        }
    }

    fn atoms(&mut self, parts: &[Node]) {
        self.separated(parts, " ", |page, part| page.at(Level::Atom, part));
    }

    fn node(&mut self, node: &Node) {
        grow(|| self.form(node));
    }

    fn form(&mut self, node: &Node) {
        let parts = &node.parts[..];
        match node.kind {
            Kind::Word | Kind::Number => self.put(&node.text),
            Kind::Name | Kind::Operator => {
                let (before, after) = match (node.kind, is_symbol(&node.text)) {
                    (Kind::Name, true) => ("(", ")"),
                    (Kind::Operator, false) => ("`", "`"),
                    _ => ("", ""),
                };
                self.put(before);
                parts.iter().for_each(|qualifier| self.enclosed("", qualifier, "."));
                self.put(&node.text);
                self.put(after);
            }
            Kind::Series(series) => self.series(series, node),
            Kind::Phrase => self.separated(parts, " ", Self::node),
            Kind::Section => {
                self.put("(");
                self.separated(parts, " ", |page, part| page.at(Level::Applied, part));
                self.put(")");
            }
            Kind::Apply | Kind::Head => {
                self.at(Level::Applied, &parts[0]);
                self.put(if parts.len() > 1 { " " } else { "" });
                self.atoms(&parts[1..]);
            }
            Kind::Infix => self.infix(node),
            Kind::Marked => self.after_mark(&node.text, &parts[0]),
            Kind::As => {
                self.node(&parts[0]);
                self.after_mark("@", &parts[1]);
            }
            Kind::View => {
                self.put("(");
                self.at(Level::Infix, &parts[0]);
                self.enclosed(" -> ", &parts[1], ")");
            }
            Kind::Annotated => {
                let (before, after) =
                    if level(node) == Level::Atom { ("(", ")") } else { ("", "") };
                self.put(before);
                self.at(Level::Infix, &parts[0]);
                self.enclosed(" :: ", &parts[1], after);
            }
            Kind::Record => self.atoms(parts),
            Kind::Lambda => {
                let (patterns, body) = parts.split_at(parts.len() - 1);
                let is_marked = patterns.first().is_some_and(|first| first.kind == Kind::Marked);
                self.put(if is_marked { "\\ " } else { "\\" });
                self.atoms(patterns);
                self.enclosed(" -> ", &body[0], "");
            }
            Kind::LambdaCase => self.hanging_block("\\case", &parts[0]),
            Kind::Do => self.hanging_block("do", &parts[0]),
            Kind::Case => {
                self.enclosed("case ", &parts[0], " ");
                self.hanging_block("of", &parts[1]);
            }
            Kind::Let => {
                let first_line = self.text.len();
                self.enclosed("let ", &parts[0], "");
                if let Some(body) = parts.get(1) {
                    self.continue_item(self.text[first_line..].contains('\n'));
                    self.enclosed("in ", body, "");
                }
            }
            Kind::If => {
                self.enclosed("if ", &parts[0], " then ");
                self.node(&parts[1]);
                self.enclosed(" else ", &parts[2], "");
            }
            Kind::MultiIf => {
                self.put("(if");
                let outer = std::mem::replace(&mut self.indent, self.column);
                self.bodies(&parts[0], "->");
                self.indent = outer;
                self.put(")");
            }
            Kind::Range | Kind::Comprehension => {
                self.put("[");
                self.at(Level::Infix, &parts[0]);
                self.put(if node.kind == Kind::Range { " .." } else { " |" });
                self.enclosed(if is_absent(&parts[1]) { "" } else { " " }, &parts[1], "]");
            }
            Kind::Bind => {
                self.node(&parts[0]);
                self.enclosed(" <- ", &parts[1], "");
            }
            Kind::Signature => {
                self.node(&parts[0]);
                self.enclosed(" :: ", &parts[1], "");
            }
            Kind::Equation => {
                self.node(&parts[0]);
                self.bodies(&parts[1], &node.text);
                if !is_absent(&parts[2]) {
                    self.continue_item(true);
                    self.enclosed("where ", &parts[2], "");
                }
            }
            Kind::ClassOrInstance => {
                self.node(&parts[0]);
                if !is_absent(&parts[1]) {
                    self.hanging_block(" where", &parts[1]);
                }
            }
            Kind::Import => {
                let name = Node::word(&node.text);
                self.put("import ");
                self.separated(&[&parts[..1], &[name], &parts[1..]].concat(), " ", Self::node);
            }
            Kind::Guarded | Kind::Module | Kind::Program => unreachable!("its parent prints it"),
        }
    }

    /// A new line that continues an item ends every block that the item has opened.
    fn continue_item(&mut self, on_new_line: bool) {
        if on_new_line { self.new_line(self.indent + 2) } else { self.put(" ") }
    }

    /// Two marks side by side would be read as one operator.
    fn after_mark(&mut self, mark: &str, node: &Node) {
        self.put(mark);
        if node.kind == Kind::Marked {
            self.enclosed("(", node, ")")
        } else {
            self.at(Level::Atom, node)
        }
    }

    fn infix(&mut self, node: &Node) {
        for (index, part) in node.parts.iter().enumerate() {
            let is_last = index + 1 == node.parts.len();
            self.at(if is_last && ends_open(node) { Level::Open } else { Level::Applied }, part);
            let is_negation = part.kind == Kind::Word && &*part.text == "-";
            let is_tight = is_negation && !(index + 2 == node.parts.len() && ends_open(node));
            self.put(if is_last || is_tight { "" } else { " " });
        }
    }

    fn bodies(&mut self, bodies: &Node, sign: &str) {
        for (index, guarded) in bodies.parts.iter().enumerate() {
            // The guards of an `if` line up with the first.
            self.continue_item(bodies.parts.len() > 1 && (index > 0 || self.column != self.indent));
            if !is_absent(&guarded.parts[0]) {
                self.enclosed("", &guarded.parts[0], " ");
            }
            self.enclosed(&format!("{sign} "), &guarded.parts[1], "");
        }
    }

    /// A block of several items starts on a new line.
    fn hanging_block(&mut self, keyword: &str, block: &Node) {
        self.put(keyword);
        match block.parts.len() {
            0 => return self.put(" {}"),
            1 => self.put(" "),
            _ => self.new_line(self.margin.max(self.indent) + 2),
        }
        self.node(block);
    }

    fn series(&mut self, series: Series, node: &Node) {
        if is_absent(node) {
            return;
        }
        let (before, between, after) = match series {
            Series::Block => return self.block(&node.parts),
            Series::Text => return self.string(&node.parts),
            Series::Optional | Series::Commas | Series::Bodies => ("", ", ", ""),
            Series::Tuple | Series::Items | Series::Deriving => ("(", ", ", ")"),
            Series::List => ("[", ", ", "]"),
            Series::Braces => ("{", ", ", "}"),
            Series::Guards | Series::Dependencies => ("| ", ", ", ""),
            Series::Context if node.parts.len() == 1 => ("", "", " =>"),
            Series::Context => ("(", ", ", ") =>"),
            Series::Forall => ("forall ", " ", "."),
            Series::Constructors => ("= ", " | ", ""),
            Series::Pragmas => ("{-# LANGUAGE ", ", ", " #-}"),
        };
        self.put(&node.text);
        self.put(before);
        self.separated(
            &node.parts,
            between,
            if series == Series::Guards { Self::guard } else { Self::node },
        );
        self.put(after);
    }

    /// An open expression would take the `->` after it.
    fn guard(&mut self, guard: &Node) {
        if guard.kind == Kind::Bind {
            self.enclosed("", &guard.parts[0], " <- ");
            return self.at(Level::Infix, &guard.parts[1]);
        }
        self.at(if guard.sort == Sort::Expression { Level::Infix } else { Level::Open }, guard);
    }

    fn block(&mut self, items: &[Node]) {
        let outer = std::mem::replace(&mut self.indent, self.column);
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.new_line(self.indent);
            }
            self.node(item);
        }
        self.indent = outer;
    }

    fn string(&mut self, characters: &[Node]) {
        self.put("\"");
        let mut is_after_code = false;
        for Node { text, .. } in characters {
            let is_digit = text.starts_with(|c: char| c.is_ascii_digit());
            self.put(if is_after_code && is_digit { "\\&" } else { "" });
            self.put(text);
            is_after_code = text.len() > 1 && text.ends_with(|c: char| c.is_ascii_digit());
        }
        self.put("\"");
    }
}
