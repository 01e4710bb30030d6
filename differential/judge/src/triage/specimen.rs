//! A program with all that it takes to run it again, as plain data that can be stored.

use crate::property::guarded;
use lozenge_compiler::ir;
use lozenge_driver::loader::files::write_whole;
use lozenge_driver::{Error, HaskellCase};
use lozenge_spec::syntax::{Expr, Form};
use lozenge_spec::{Prim, Source, limits};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    Core,
    Haskell,
    /// As JSON.
    Ir,
}

impl Notation {
    pub fn extension(self) -> &'static str {
        match self {
            Notation::Core => "core",
            Notation::Haskell => "hs",
            Notation::Ir => "json",
        }
    }

    pub fn of(path: &Path) -> Option<Notation> {
        let extension = path.extension()?;
        let all = [Notation::Core, Notation::Haskell, Notation::Ir];
        all.into_iter().find(|notation| extension.eq_ignore_ascii_case(notation.extension()))
    }

    /// What the size of a program is counted in.
    pub fn unit(self) -> &'static str {
        if self == Notation::Haskell { "lines" } else { "nodes" }
    }

    fn most_bytes(self) -> usize {
        if self == Notation::Ir { limits::JSON_BYTES } else { limits::SOURCE_BYTES }
    }

    /// What starts a comment. JSON has none.
    #[doc(hidden)]
    pub fn comment(self) -> Option<&'static str> {
        match self {
            Notation::Core => Some("//"),
            Notation::Haskell => Some("--"),
            Notation::Ir => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Specimen {
    pub notation: Notation,
    /// Bytes, since a damaged program need not be UTF-8.
    #[serde(with = "latin1")]
    pub text: Vec<u8>,
    /// The name and the text of each other module of a Haskell program.
    pub modules: Vec<(String, String)>,
    #[serde(with = "latin1")]
    pub input: Vec<u8>,
    /// Draws the compiler's thresholds. `None` takes the usual ones.
    pub seed: Option<u64>,
}

impl Specimen {
    pub fn new(notation: Notation, text: impl Into<Vec<u8>>, input: &[u8]) -> Specimen {
        let (text, input) = (text.into(), input.to_vec());
        Specimen { notation, text, modules: Vec::new(), input, seed: None }
    }

    /// Reads no more of the file than it takes to know that it is too large.
    pub fn read(notation: Notation, path: &Path, input: &[u8]) -> Result<Specimen, Error> {
        let (mut text, most) = (Vec::new(), notation.most_bytes() as u64);
        let read = File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut text));
        read.map_err(Error::file("read", path))?;
        Ok(Specimen::new(notation, text, input))
    }

    pub fn with_text(&self, text: Vec<u8>) -> Specimen {
        Specimen { text, ..self.clone() }
    }

    pub fn with_input(&self, input: Vec<u8>) -> Specimen {
        Specimen { input, ..self.clone() }
    }

    pub fn with_seed(self, seed: Option<u64>) -> Specimen {
        Specimen { seed, ..self }
    }

    /// The seed that a comment in its text gives, as that of a finding does.
    pub fn stated_seed(&self) -> Option<u64> {
        let start = format!("{} seed: ", self.notation.comment()?);
        let text = String::from_utf8_lossy(&self.text);
        text.lines().find_map(|line| line.strip_prefix(&start)?.trim().parse().ok())
    }

    /// With a comment that gives its seed, so that its file alone is enough to replay it.
    pub fn stating_its_seed(mut self) -> Specimen {
        if let (Some(seed), Some(comment), None) =
            (self.seed, self.notation.comment(), self.stated_seed())
        {
            self.text.extend(format!("{comment} seed: {seed}\n").bytes());
        }
        self
    }

    pub fn source(&self) -> Source {
        let name = format!("program.{}", self.notation.extension());
        Source::from_bytes_within(&name, &self.text, self.notation.most_bytes())
    }

    #[doc(hidden)]
    pub fn haskell(&self) -> HaskellCase {
        let main = String::from_utf8_lossy(&self.text).into_owned();
        HaskellCase { main, modules: self.modules.clone(), input: self.input.clone() }
    }

    #[doc(hidden)]
    pub fn syntax(&self) -> Option<Expr> {
        guarded(|| lozenge_spec::parse(&self.source()).ok()).ok().flatten()
    }

    #[doc(hidden)]
    pub fn ir(&self) -> Option<ir::Program> {
        guarded(|| ir::from_json(&self.source()).ok()).ok().flatten()
    }

    /// All its files as one text.
    pub fn listing(&self) -> String {
        self.haskell().listing()
    }

    /// In its notation's [unit](Notation::unit). A program that does not parse has no nodes.
    pub fn size(&self) -> usize {
        match self.notation {
            Notation::Core => {
                self.syntax().as_ref().map_or(0, |program| program.descendants().len())
            }
            Notation::Haskell => self.haskell().lines(),
            Notation::Ir => self.ir().map_or(0, |program| program.size()),
        }
    }

    /// What it uses: its primitives, but for reading and printing numbers. For Haskell, its keywords
    /// and its longer names.
    #[doc(hidden)]
    pub fn ingredients(&self) -> BTreeSet<String> {
        let is_telling = |prim: &Prim| !matches!(prim, Prim::ReadInt | Prim::PrintInt);
        match self.notation {
            Notation::Core => {
                let program = self.syntax();
                let name = |expr: &Expr| match &*expr.form {
                    Form::Prim(prim, _) if is_telling(prim) => Some(prim.name().to_owned()),
                    Form::InPlace(op, _) => Some(op.name().to_owned()),
                    _ => None,
                };
                program.iter().flat_map(Expr::descendants).filter_map(name).collect()
            }
            Notation::Haskell => {
                let listing = self.listing();
                let words = listing.split(|c: char| !c.is_alphanumeric() && c != '\'');
                let is_long = |word: &&str| word.len() > 2 && !word.contains(char::is_numeric);
                words.filter(is_long).map(str::to_owned).collect()
            }
            Notation::Ir => {
                let functions = self.ir().map(|program| program.functions).unwrap_or_default();
                let name = |instruction: &ir::Instruction| match instruction.operation {
                    ir::Operation::Prim(prim) if is_telling(&prim) => Some(prim.name().to_owned()),
                    ir::Operation::Memory(memory) => Some(memory.name().to_owned()),
                    _ => None,
                };
                functions.iter().flat_map(ir::Function::instructions).filter_map(name).collect()
            }
        }
    }

    /// Writes its text to `path`, and its modules beside that. Each file is whole or not there.
    pub fn write_program(&self, path: &Path) -> Result<(), Error> {
        match self.notation {
            Notation::Haskell => self.haskell().write_program(path),
            _ => write_whole(path, &self.text),
        }
    }

    /// Where [`Self::write_program`] puts its modules.
    pub fn module_files(&self, path: &Path) -> Vec<PathBuf> {
        self.haskell().module_files(path)
    }
}

impl From<HaskellCase> for Specimen {
    fn from(HaskellCase { main, modules, input }: HaskellCase) -> Specimen {
        Specimen { modules, ..Specimen::new(Notation::Haskell, main, &input) }
    }
}

/// Any bytes as a JSON string, with one character for each.
mod latin1 {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(bytes: &[u8], to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&bytes.iter().map(|byte| char::from(*byte)).collect::<String>())
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Vec<u8>, D::Error> {
        let byte = |c: char| u8::try_from(c).map_err(D::Error::custom);
        String::deserialize(from)?.chars().map(byte).collect()
    }
}
