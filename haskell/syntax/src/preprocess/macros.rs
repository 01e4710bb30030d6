//! Macros, as C's preprocessor has them in the traditional mode that GHC uses.
//!
//! A quote of either kind hides the rest of its line up to its partner. A parameter is replaced even
//! within quotes, and there is no `#` or `##`.

use lozenge_spec::limits;
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Macros that expand within one another more deeply than this are taken to have no end.
const DEEPEST: usize = 200;

struct Macro {
    /// `None` if it takes no parentheses.
    parameters: Option<Vec<String>>,
    body: String,
}

#[derive(Default)]
pub struct Macros {
    defined: FxHashMap<String, Rc<Macro>>,
    /// The bytes of all expansions so far.
    spent: usize,
}

pub enum Failure {
    /// The text ends within a macro's arguments.
    Unclosed(String),
    Other(String),
}

impl Failure {
    pub fn title(self) -> String {
        match self {
            Failure::Unclosed(name) => {
                format!("the arguments of the macro `{name}` are never closed")
            }
            Failure::Other(title) => title,
        }
    }
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// A name or a number at the start, and the rest.
pub fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()))
}

/// The length of the word, the quotation or the one other character at the start.
pub fn piece_length(text: &str) -> usize {
    let mut characters = text.char_indices();
    match characters.next() {
        Some((_, quote @ ('"' | '\''))) => loop {
            match characters.next() {
                Some((at, c)) if c == quote => break at + 1,
                Some((at, '\n')) => break at,
                Some((_, '\\')) => _ = characters.next(),
                Some(_) => {}
                None => break text.len(),
            }
        },
        Some((_, '\\')) if text[1..].starts_with(['\\', '"', '\'']) => 2,
        Some((_, c)) if is_word(c) => split_word(text).0.len(),
        other => other.map_or(0, |(_, c)| c.len_utf8()),
    }
}

/// Where a comment was. It keeps two words apart until parameters have been replaced.
pub const GAP: char = '\0';

impl Macros {
    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// `text` is what follows `#define`.
    pub fn define(&mut self, text: &str) -> Result<(), String> {
        let (name, mut body) = split_word(text.trim_start());
        let is_name = |word: &str| {
            split_word(word).1.is_empty() && word.starts_with(|c: char| !c.is_ascii_digit())
        };
        if !is_name(name) {
            return Err("`#define` needs the name of a macro".into());
        }
        let mut parameters = None;
        if let Some(rest) = body.strip_prefix('(') {
            let malformed = || format!("the parameters of the macro `{name}` are malformed");
            let list;
            (list, body) = rest.split_once(')').ok_or_else(malformed)?;
            let names: Vec<_> =
                list.split(',').map(str::trim).filter(|_| !list.trim().is_empty()).collect();
            if !names.iter().all(|name| is_name(name)) {
                return Err(malformed());
            }
            parameters = Some(names.into_iter().map(str::to_owned).collect());
        }
        let body = body.trim_matches([' ', '\t', GAP]).to_owned();
        self.defined.insert(name.to_owned(), Rc::new(Macro { parameters, body }));
        Ok(())
    }

    pub fn expand(&mut self, text: &str) -> Result<String, Failure> {
        self.expand_within(text, 0)
    }

    fn expand_within(&mut self, mut text: &str, depth: usize) -> Result<String, Failure> {
        let mut expanded = String::new();
        while !text.is_empty() {
            let piece;
            (piece, text) = text.split_at(piece_length(text));
            let mut own = piece.to_owned();
            // An expansion may end in the name of a macro whose arguments follow it.
            let mut name = piece.to_owned();
            while let Some(body) = self.invoke(&name, &mut text)? {
                self.spent += body.len() + 1;
                if depth == DEEPEST || self.spent > limits::SOURCE_BYTES {
                    return Err(Failure::Other(format!(
                        "the macro `{name}` expands without end, or to too much text"
                    )));
                }
                own.truncate(own.len() - name.len());
                own += &grow(|| self.expand_within(&body, depth + 1))?;
                name = own[own.trim_end_matches(is_word).len()..].to_owned();
                if self.defined.get(&name).is_none_or(|last| last.parameters.is_none()) {
                    break;
                }
            }
            expanded.extend(own.chars().filter(|c| *c != GAP));
        }
        Ok(expanded)
    }

    /// The body of the macro with its arguments in it, which it takes from the start of `text`.
    fn invoke(&self, name: &str, text: &mut &str) -> Result<Option<String>, Failure> {
        let Some(Macro { parameters, body }) = self.defined.get(name).map(|own| &**own) else {
            return Ok(None);
        };
        let Some(parameters) = parameters else { return Ok(Some(body.clone())) };
        let Some(mut rest) = text.trim_start().strip_prefix('(') else { return Ok(None) };
        let (mut arguments, mut depth) = (vec![String::new()], 0);
        loop {
            let piece;
            (piece, rest) = rest.split_at(piece_length(rest));
            match piece {
                "" => return Err(Failure::Unclosed(name.to_owned())),
                ")" if depth == 0 => break,
                "," if depth == 0 => arguments.push(String::new()),
                _ => {
                    depth += i32::from(piece == "(") - i32::from(piece == ")");
                    let last = arguments.len() - 1;
                    arguments[last] += if piece == "\n" { " " } else { piece };
                }
            }
        }
        if arguments.len() != parameters.len()
            && !(parameters.is_empty() && arguments.concat().trim().is_empty())
        {
            let wanted = lozenge_spec::wording::counted(parameters.len(), "argument");
            return Err(Failure::Other(format!(
                "the macro `{name}` takes {wanted}, and is given {}",
                arguments.len()
            )));
        }
        *text = rest;
        let (mut result, mut body) = (String::new(), &body[..]);
        while let Some(first) = body.chars().next() {
            let piece;
            (piece, body) = body.split_at(split_word(body).0.len().max(first.len_utf8()));
            match parameters.iter().position(|parameter| parameter == piece) {
                Some(i) => result += &arguments[i],
                None => result.extend(piece.chars().filter(|c| *c != GAP)),
            }
            if result.len() > limits::SOURCE_BYTES {
                break;
            }
        }
        Ok(Some(result))
    }
}
