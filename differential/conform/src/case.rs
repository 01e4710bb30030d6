//! A program with its input and expected result. `corpus/README.md` has the format.

use lozenge_compiler::limits::DEFAULT_CELLS;
use lozenge_driver::loader::language::module_file;
use lozenge_driver::{Ending, Language, Loaded, Observation};
use lozenge_generate::{Feature, Features};
use lozenge_spec::{Outcome, Resource, Source, Trap};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expectation {
    Exit,
    /// With the start of the kind, as it follows `trap: `, if the case names one.
    Trap(Option<String>),
    /// With part of the title of Lozenge's own error, if the case gives one.
    Reject(Option<String>),
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Its path in the suite, without an extension.
    pub name: String,
    /// The program's file, byte for byte.
    pub text: Vec<u8>,
    pub language: Language,
    /// The Haskell modules in its folder and the `.h` files, which it may import or include, by their paths from there.
    pub modules: Vec<(String, Vec<u8>)>,
    pub input: Vec<u8>,
    /// `None` if there is no `.out` file.
    pub output: Option<Vec<u8>>,
    pub expectation: Expectation,
}

impl Expectation {
    /// What the first line of a program asks for. `None` if it asks for something unknown.
    pub(super) fn of(text: &[u8]) -> Option<Expectation> {
        let source = Source::from_bytes("", text);
        let first = source.text().lines().next().unwrap_or_default();
        let Some(expected) = comment(first, "expect:") else { return Some(Expectation::Exit) };
        let (verb, detail) = match expected.split_once(':') {
            Some((verb, detail)) => (verb, Some(detail.trim().to_owned())),
            None => (expected, None),
        };
        match verb.trim() {
            "trap" => Some(Expectation::Trap(detail)),
            "reject" => Some(Expectation::Reject(detail)),
            _ => None,
        }
    }

    pub fn allows(&self, ending: &Ending) -> bool {
        match (self, ending) {
            (Expectation::Exit, Ending::Outcome(Outcome::Exit)) => true,
            (Expectation::Trap(kind), Ending::Outcome(Outcome::Trap(trap))) => {
                kind.iter().all(|kind| trap.to_string().starts_with(kind))
            }
            _ => false,
        }
    }

    /// The first line of a case that ends in this trap. It names the kind if one line can.
    #[doc(hidden)]
    pub fn header_for(trap: &Trap) -> String {
        let kind = trap.to_string();
        let fits = kind.trim() == kind && !kind.contains(char::is_control);
        if fits { format!("// expect: trap: {kind}\n") } else { "// expect: trap\n".to_owned() }
    }
}

/// What follows `// key` or `-- key` on a line.
fn comment<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let line = line.trim_start();
    line.strip_prefix("//").or(line.strip_prefix("--"))?.trim_start().strip_prefix(key)
}

impl Case {
    pub fn source(&self) -> Source {
        Source::from_bytes(&self.file(), &self.text)
    }

    /// Its name with its extension.
    pub fn file(&self) -> String {
        format!("{}.{}", self.name, self.language.extension())
    }

    pub fn load(&self) -> Loaded {
        self.language.load(self.source(), &mut |module| {
            let wanted = module_file(module);
            let found = self.modules.iter().find(|(path, _)| *path == wanted);
            found.map(|(path, text)| Source::from_bytes(path, text))
        })
    }

    /// The folder at the top of its path.
    pub fn section(&self) -> &str {
        self.name.split_once('/').map_or(".", |(section, _)| section)
    }

    pub fn is_rejected(&self) -> bool {
        matches!(self.expectation, Expectation::Reject(_))
    }

    /// The rules of the spec that it says it is about.
    pub fn rules(&self) -> Vec<String> {
        let source = self.source();
        let lists = source.text().lines().filter_map(|line| comment(line, "rules:"));
        lists.flat_map(str::split_whitespace).map(str::to_owned).collect()
    }

    /// Whether it needs one of the [newer features](Features::NEWER), which a back end is given only
    /// on request.
    pub fn is_newer(&self) -> bool {
        let syntax = || lozenge_spec::parse(&self.source()).ok();
        let syntax = (self.language == Language::Core).then(syntax).flatten();
        let written = syntax.as_ref().map_or(Features::NONE, Features::written_in);
        written.and(self.needs()).shared_with(Features::NEWER) != Features::NONE
    }

    /// What follows `key` in a comment before the program.
    fn directive(&self, key: &str) -> Option<String> {
        let source = self.source();
        let mut header = source.text().lines().take_while(|line| comment(line, "").is_some());
        header.find_map(|line| comment(line, key)).map(|value| value.trim().to_owned())
    }

    /// The features that it asks for by name, as they do not show in a program.
    fn needs(&self) -> Features {
        self.directive("needs:").and_then(|list| list.parse().ok()).unwrap_or_default()
    }

    /// The size of the pool in the IR that a back end is given.
    pub fn cells(&self) -> u32 {
        self.directive("cells:").and_then(|count| count.parse().ok()).unwrap_or(DEFAULT_CELLS)
    }

    /// What it uses so much of that a run may be cut short before the last line of its output.
    pub fn may_run_out_of(&self) -> Option<Resource> {
        match self.directive("may run out of:")?.as_str() {
            "stack" => Some(Resource::Stack),
            "cells" => Some(Resource::Cells),
            _ => None,
        }
    }

    /// The run that is cut short so.
    pub fn cut_short(&self) -> Option<Observation> {
        let mut lines = self.output.as_ref()?.split_inclusive(|byte| *byte == b'\n');
        lines.next_back();
        let outcome = Outcome::Exhausted(self.may_run_out_of()?);
        Some(Observation::new(lines.flatten().copied().collect(), outcome))
    }

    /// What a back end must write, given what the oracle does. In a case of `run-time` calls of C,
    /// volatile accesses and standard error are real, so they write no events.
    pub fn output_for(&self, oracle: Vec<u8>) -> Vec<u8> {
        let has_real_calls = self.needs().has(Feature::RunTime)
            && [Feature::Foreign, Feature::Process].iter().any(|own| self.features().has(*own));
        let lines = oracle.split_inclusive(|byte| *byte == b'\n');
        let is_event = |line: &[u8]| {
            ["call ", "peek ", "poke ", "address ", "\x1estderr "]
                .iter()
                .any(|e| line.starts_with(e.as_bytes()))
        };
        lines.filter(|line| !(has_real_calls && is_event(line))).flatten().copied().collect()
    }

    /// Its tags. They are worked out from the program, so they cannot go stale. A Haskell case
    /// has them all.
    pub fn features(&self) -> Features {
        if self.language == Language::Haskell {
            return Features::ALL.and(self.needs());
        }
        let source = self.source();
        let syntax = lozenge_spec::parse(&source);
        let mut features = syntax.as_ref().map_or(Features::NONE, Features::of);
        let is_plain = syntax.is_ok()
            && source.text().as_bytes() == self.text
            && is_plainly_spelt(source.text());
        features.set(Feature::Sugar, features.has(Feature::Sugar) || !is_plain);
        features.set(Feature::Traps, matches!(self.expectation, Expectation::Trap(_)));
        features.and(self.needs())
    }
}

/// Whether it has none of the spellings that the paper's prototype lacks.
fn is_plainly_spelt(text: &str) -> bool {
    let others = ["\\", "forall", "0x", "i64", "Int64", "#add[", "#sub[", "#eq["];
    let mut code = text.lines().map(|line| line.split("//").next().unwrap_or_default());
    code.all(|line| !others.iter().any(|other| line.contains(other)))
}
