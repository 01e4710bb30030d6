//! JSON values that know where they are in their file.

use lozenge_spec::Span;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;

/// What is wrong with one value.
pub struct Problem {
    pub span: Span,
    pub title: String,
    pub help: Option<String>,
}

pub type Read<T> = Result<T, Problem>;

impl Problem {
    pub fn help(self, help: impl Into<String>) -> Problem {
        Problem { help: Some(help.into()), ..self }
    }
}

/// The text of a well-formed value. Its parts are parsed only on request, so nothing recurses.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    text: &'a str,
    start: usize,
}

impl<'a> Node<'a> {
    pub fn root(file: &'a str) -> Read<Node<'a>> {
        let whole = Node { text: file, start: 0 };
        serde_json::from_str(file)
            .map(|raw| whole.part(raw))
            .map_err(|error| whole.not_json(&error))
    }

    fn part(self, raw: &'a RawValue) -> Node<'a> {
        let offset = raw.get().as_ptr().addr() - self.text.as_ptr().addr();
        Node { text: raw.get(), start: self.start + offset }
    }

    fn not_json(self, error: &serde_json::Error) -> Problem {
        let lines = self.text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let guess = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let start = (0..=guess).rfind(|at| self.text.is_char_boundary(*at)).unwrap_or(0);
        let length = self.text[start..].chars().next().map_or(0, char::len_utf8);
        let message = error.to_string();
        let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
        let culprit = Node { text: &self.text[start..][..length], start: self.start + start };
        culprit.problem(format!("the file is not JSON: {reason}"))
    }

    pub fn span(self) -> Span {
        Span { start: self.start as u32, end: (self.start + self.text.len()) as u32 }
    }

    pub fn problem(self, title: impl Into<String>) -> Problem {
        Problem { span: self.span(), title: title.into(), help: None }
    }

    pub fn expected(self, wanted: &str) -> Problem {
        let found = match self.text.as_bytes().first() {
            Some(b'{') => "an object".to_owned(),
            Some(b'[') => "a list".to_owned(),
            _ => format!("`{}`", shortened(self.text)),
        };
        self.problem(format!("expected {wanted}, found {found}"))
    }

    /// `opener` is the first character of such a value.
    fn parse<T: Deserialize<'a>>(self, opener: char, wanted: &str) -> Read<T> {
        if !self.text.starts_with(opener) {
            return Err(self.expected(wanted));
        }
        serde_json::from_str(self.text).map_err(|error| self.not_json(&error))
    }

    pub fn is_null(self) -> bool {
        self.text == "null"
    }

    pub fn truth(self) -> Read<bool> {
        self.text.parse().map_err(|_| self.expected("`true` or `false`"))
    }

    /// As in JSON Schema, `3.0` is a whole number: some languages write no other kind.
    pub fn number(self) -> Read<u32> {
        let whole = self.text.parse().ok().filter(|real: &f64| *real == f64::from(*real as u32));
        whole.map(|real| real as u32).ok_or_else(|| self.expected("a whole number below 2^32"))
    }

    pub fn string(self) -> Read<Cow<'a, str>> {
        match self.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(plain) if !plain.contains('\\') => Ok(plain.into()),
            _ => self.parse::<String>('"', "a string").map(Cow::Owned),
        }
    }

    pub fn list(self) -> Read<Vec<Node<'a>>> {
        let items: Vec<&RawValue> = self.parse('[', "a list")?;
        Ok(items.into_iter().map(|raw| self.part(raw)).collect())
    }

    pub fn each<T, C: FromIterator<T>>(self, item: impl FnMut(Node<'a>) -> Read<T>) -> Read<C> {
        self.list()?.into_iter().map(item).collect()
    }

    /// Reads an object, which must have just the fields that `read` takes. `what` is its name.
    pub fn object<T>(
        self,
        what: &'static str,
        read: impl FnOnce(&mut Fields<'a>) -> Read<T>,
    ) -> Read<T> {
        let Entries(entries) = self.parse('{', &format!("an object for this {what}"))?;
        let entries = entries.into_iter().map(|(key, value)| {
            Ok(Field {
                name: self.part(key).string()?,
                key: self.part(key),
                value: self.part(value),
            })
        });
        let mut fields = Fields { object: self, what, left: entries.collect::<Read<_>>()? };
        let made = read(&mut fields)?;
        fields.left.first().map_or(Ok(made), |Field { name, key, .. }| {
            Err(key.problem(format!("this {what} cannot have a field `{}`", shortened(name))))
        })
    }
}

/// Text from the file, made fit for a message.
pub fn shortened(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

struct Field<'a> {
    name: Cow<'a, str>,
    key: Node<'a>,
    value: Node<'a>,
}

pub struct Fields<'a> {
    object: Node<'a>,
    what: &'static str,
    /// Those not yet taken.
    left: Vec<Field<'a>>,
}

impl<'a> Fields<'a> {
    pub fn has(&self, name: &str) -> bool {
        self.left.iter().any(|field| field.name == name)
    }

    pub fn take(&mut self, name: &str) -> Read<Node<'a>> {
        let Some(position) = self.left.iter().position(|field| field.name == name) else {
            return Err(self.object.problem(format!("this {} needs a field `{name}`", self.what)));
        };
        let value = self.left.remove(position).value;
        match self.left.iter().find(|field| field.name == name) {
            Some(again) => Err(again.key.problem(format!("the field `{name}` is given twice"))),
            None => Ok(value),
        }
    }
}

/// An object's keys and values. A map would hide a key that is given twice.
struct Entries<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Entries<'a>, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Entries<'a>;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Entries<'a>, M::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
