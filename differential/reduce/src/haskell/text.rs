//! The edits on plain text: those of the input, and those of a program that is interesting only
//! as it is written, because of its layout or a comment.

use super::edits::{runs, smaller_than};
use super::scope::{matching, substitute};
use super::tree::{BLOCK, Kind, Node, Sort};
use super::{Reducer, print};
use lozenge_driver::HaskellCase;

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|byte| *byte == b'\n').collect()
}

/// With runs of lines dropped.
fn shortened(text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let lines = lines(text);
    runs(lines.len()).map(move |run| [&lines[..run.start], &lines[run.end..]].concat().concat())
}

/// With one line made a smaller number, or cut short.
fn simplified(input: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let lines = lines(input);
    (0..lines.len()).flat_map(move |index| {
        let line = lines[index].trim_ascii_end();
        let simpler: Vec<Vec<u8>> = match String::from_utf8_lossy(line).parse::<i128>() {
            Ok(number) => {
                let size = number.unsigned_abs();
                let signs = if number < 0 { &["", "-"][..] } else { &[""] };
                let smaller = signs.iter().flat_map(|sign| {
                    smaller_than(size).into_iter().map(move |size| format!("{sign}{size}"))
                });
                smaller.chain((number < 0).then(|| size.to_string())).map(Vec::from).collect()
            }
            Err(_) => runs(line.len())
                .map(|run| [&line[..run.start], &line[run.end..]].concat())
                .collect(),
        };
        let (before, after) = (lines[..index].concat(), lines[index + 1..].concat());
        simpler.into_iter().map(move |line| [&before[..], &line, b"\n", &after].concat())
    })
}

/// With one comment cut, or with what only looks like one.
fn uncommented(text: &str) -> impl Iterator<Item = Vec<u8>> {
    let comments = text.match_indices("--").map(|(at, _)| (at, text[at..].find('\n')));
    let blocks =
        text.match_indices("{-").map(|(at, _)| (at, text[at..].find("-}").map(|end| end + 2)));
    comments.chain(blocks).map(|(at, length)| {
        let rest = length.map_or("", |length| &text[at + length..]);
        [text[..at].trim_end_matches(' '), rest].concat().into_bytes()
    })
}

fn file(case: &mut HaskellCase, index: usize) -> &mut String {
    if index == 0 { &mut case.main } else { &mut case.modules[index - 1].1 }
}

impl Reducer<'_, '_> {
    /// Takes edits of the best case for as long as any holds. Each edit must shrink something.
    fn descend(
        &mut self,
        edits: impl Fn(&HaskellCase) -> Box<dyn Iterator<Item = HaskellCase> + '_>,
    ) {
        let mut start = 0;
        loop {
            let best = self.best.clone();
            match self.take_first(edits(&best).enumerate().skip(start), Some) {
                Some(position) => start = position,
                None if start > 0 => start = 0,
                None => return,
            }
        }
    }

    pub(super) fn shrink_input(&mut self) {
        self.descend(|case| {
            let inputs = shortened(&case.input).chain(simplified(&case.input));
            Box::new(inputs.map(|input| HaskellCase { input, ..case.clone() }))
        });
    }

    pub(super) fn shrink_text(&mut self) {
        self.descend(|case| {
            let texts = [&case.main].into_iter().chain(case.modules.iter().map(|(_, text)| text));
            Box::new(texts.enumerate().flat_map(move |(index, text)| {
                shortened(text.as_bytes()).chain(uncommented(text)).map(move |text| {
                    let mut candidate = case.clone();
                    *file(&mut candidate, index) = String::from_utf8_lossy(&text).into_owned();
                    candidate
                })
            }))
        });
    }

    /// Drops a statement that reads together with its line of input, which becomes a literal.
    pub(super) fn fold_input(&mut self, program: &mut Node) {
        while let Some(folded) = self.fold_one_line(program) {
            *program = folded;
        }
    }

    fn fold_one_line(&mut self, program: &Node) -> Option<Node> {
        let input = self.best.input.clone();
        let lines = lines(&input);
        let is_read = |statement: &Node| {
            let action = statement.parts.get(1).filter(|_| statement.kind == Kind::Bind);
            ["readLn", "getLine"]
                .iter()
                .any(|name| action.unwrap_or(statement).unannotated().is_named(name))
        };
        for block in program.descendants().filter(|block| block.kind == BLOCK) {
            let reads = block.parts.iter().enumerate().filter(|(_, statement)| is_read(statement));
            for (line, (index, read)) in reads.take(lines.len()).enumerate() {
                let number =
                    String::from_utf8_lossy(lines[line]).trim().parse::<i128>().unwrap_or(0);
                let mut value = Node::number(&number.unsigned_abs().to_string(), Sort::Expression);
                if number < 0 {
                    value = Node::expression(Kind::Infix, [Node::word("-"), value]);
                }
                // The type is the last in `x <- readLn :: IO T`.
                let stated = read.descendants().filter(|ty| ty.sort == Sort::Type).last();
                let typed =
                    stated.map(|ty| Node::expression(Kind::Annotated, [value.clone(), ty.clone()]));
                let rest = [&lines[..line], &lines[line + 1..]].concat().concat();
                for value in [value].into_iter().chain(typed) {
                    let values = read.parts.first().and_then(|pattern| matching(pattern, &value));
                    let folded = substitute(&block.without(index), &values.unwrap_or_default());
                    let candidate = program.replacing(block, &folded);
                    if self.offer(print::case(&candidate, &rest)) {
                        return Some(candidate);
                    }
                }
            }
        }
        None
    }
}
