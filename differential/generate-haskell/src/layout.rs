//! Turns marked text into lines, so that the rest of the generator never counts columns.
//!
//! `«a¦b»` is a block of two items. `¶` starts a line that continues the item in hand, and so ends
//! every block that the item has opened. `·` is a space, or the same as `¶` late in a line.

use lozenge_generate::Choices;

const WIDTH: usize = 84;
const COMMENTS: [&str; 6] = [
    " -- note",
    " --",
    " --- where { in \"",
    " {- of -}",
    " {- outer {- inner -} -- still outer -}",
    " -- λ {-",
];

pub struct Style {
    step: usize,
    tabs: bool,
    /// Percentages.
    braces: usize,
    hanging: usize,
    comments: usize,
}

#[derive(Clone, Copy)]
struct Block {
    indent: usize,
    has_braces: bool,
    on_one_line: bool,
}

impl Style {
    pub fn choose(choices: &mut Choices) -> Style {
        let step = choices.pick(&[2, 2, 3, 4, 4, 8]);
        Style {
            step,
            tabs: step >= 4 && choices.chance(20),
            braces: choices.pick(&[0, 0, 0, 10, 40]),
            hanging: choices.pick(&[20, 60, 90]),
            comments: choices.pick(&[0, 0, 4, 12]),
        }
    }

    /// One top-level declaration, with its newline.
    pub fn lay_out(&self, marked: &str, choices: &mut Choices) -> String {
        let mut page = Page { style: self, choices, text: String::new(), column: 0, margin: 0 };
        let mut block = Block { indent: 0, has_braces: false, on_one_line: false };
        let mut outer = Vec::new();
        for (at, mark) in marked.char_indices() {
            match mark {
                '«' => {
                    outer.push(block);
                    block = page.open(block, &marked[at..]);
                }
                '¦' if block.on_one_line => page.put("; "),
                '¦' => {
                    page.put(if block.has_braces { ";" } else { "" });
                    page.new_line(block.indent);
                }
                '»' => {
                    page.put(if block.has_braces { " }" } else { "" });
                    block = outer.pop().expect("the marks are balanced");
                }
                '·' if page.column < WIDTH.max(block.indent + 30) => page.put(" "),
                // Less than a step, which is the least that an inner block is indented.
                '¶' | '·' => page.new_line(block.indent + (self.step - 1).min(2)),
                _ => page.put(mark.encode_utf8(&mut [0; 4])),
            }
        }
        page.text + "\n"
    }
}

struct Page<'s, 'a, 'b> {
    style: &'s Style,
    choices: &'s mut Choices<'a, 'b>,
    text: String,
    column: usize,
    /// The indentation of the line in hand.
    margin: usize,
}

impl Page<'_, '_, '_> {
    fn put(&mut self, text: &str) {
        self.text += text;
        self.column += text.chars().count();
    }

    fn new_line(&mut self, indent: usize) {
        if self.choices.chance(self.style.comments) {
            self.text += self.choices.pick(&COMMENTS);
        }
        let tabs = if self.style.tabs { indent / 8 } else { 0 };
        self.text += &format!("\n{}{}", "\t".repeat(tabs), " ".repeat(indent - 8 * tabs));
        (self.column, self.margin) = (indent, indent);
    }

    /// `rest` starts with the block.
    fn open(&mut self, outer: Block, rest: &str) -> Block {
        let next_mark = rest.char_indices().skip(1).find(|(_, mark)| "«»¶".contains(*mark));
        let is_short = next_mark.is_some_and(|(at, mark)| mark == '»' && at < 50);
        // A block without braces would take the semicolon of the one round it for its own.
        let has_braces = outer.has_braces || self.choices.chance(self.style.braces);
        let on_one_line = is_short && self.choices.chance(40);
        let hangs = !on_one_line && (self.column > 36 || self.choices.chance(self.style.hanging));
        self.put(if has_braces { " {" } else { "" });
        if hangs {
            self.new_line(self.margin.max(outer.indent) + self.style.step);
        } else {
            self.put(" ");
        }
        Block { indent: self.column, has_braces, on_one_line }
    }
}
