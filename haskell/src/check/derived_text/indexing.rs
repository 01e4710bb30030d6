//! Derived instances of `Ix`, in the scope of `Internal.Index`.

use super::{Text, Writer};

impl Writer<'_> {
    pub(super) fn ix(&self) -> Text {
        if self.is_enumeration() {
            let all: Vec<_> =
                (0..self.constructors.len()).map(|con| format!("Con'{con}")).collect();
            let (index, all) = (self.index(), all.join(", "));
            return Ok(format!(
                "range (l, u) = map ([{all}] !!) [index l .. index u] where {index}\n\
                 unsafeIndex (l, _) i = index i - index l where {index}\n\
                 inRange (l, u) i = index l <= index i && index i <= index u where {index}\n"
            ));
        }
        if self.constructors.len() != 1 {
            return Err("it must have one constructor, or only constructors with no fields");
        }
        let (bounds, value) =
            (format!("({}, {})", self.pattern(0, 'l'), self.pattern(0, 'u')), self.pattern(0, 'i'));
        let each = |part: fn(usize) -> String, between| {
            self.fields(0).map(part).collect::<Vec<_>>().join(between)
        };
        let offset =
            self.fields(0).skip(1).fold("unsafeIndex (l0, u0) i0".to_owned(), |before, k| {
                format!("({before}) * rangeSize (l{k}, u{k}) + unsafeIndex (l{k}, u{k}) i{k}")
            });
        Ok(format!(
            "range {bounds} = [{value} | {}]\nunsafeIndex {bounds} {value} = {offset}\ninRange {bounds} {value} = {}\n",
            each(|k| format!("i{k} <- range (l{k}, u{k})"), ", "),
            each(|k| format!("inRange (l{k}, u{k}) i{k}"), " && ")
        ))
    }
}
