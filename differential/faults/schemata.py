"""Mutant schemata (Untch, Offutt and Harrold, 1993): one build holds many mutants.

Each mutant is a changed copy of its function's body, which runs in place of the real one when the
variable LOZENGE_MUTANT has the mutant's number. Only the scratch copy is ever written.
"""

import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from scratch import Problem, Scratch, target_of

# A Rust file of one of the compiler's crates.
SOURCE = re.compile(r"(?P<root>compiler/(?P<crate>\w+)/src/)(?P<file>.+\.rs)")
# The name under which the build is kept.
BUILD = "schemata"
SWITCH = """
/// Picks the mutant, and notes in a file that it ran and what C was emitted.
#[allow(dead_code)]
mod mutant {
    use std::hash::{DefaultHasher, Hash, Hasher};
    use std::io::Write;
    use std::sync::{LazyLock, Once};

    fn note(line: String) {
        let Some(path) = std::env::var_os("LOZENGE_MUTANT_NOTES") else { return };
        let mut file = std::fs::File::options().append(true).create(true).open(path).unwrap();
        file.write_all((line + "\\n").as_bytes()).unwrap();
    }

    pub fn is(number: usize) -> bool {
        static CHOSEN: LazyLock<Option<usize>> =
            LazyLock::new(|| std::env::var("LOZENGE_MUTANT").ok()?.parse().ok());
        static RAN: Once = Once::new();
        let is_chosen = *CHOSEN == Some(number);
        if is_chosen {
            RAN.call_once(|| note("ran".to_owned()));
        }
        is_chosen
    }

    pub fn noted(code: String) -> String {
        let mut hasher = DefaultHasher::new();
        code.hash(&mut hasher);
        note(hasher.finish().to_string());
        code
    }

    /// Gives two bodies of a function that returns `impl Iterator` one type.
    pub fn either<T>(
        mutated: Option<impl Iterator<Item = T>>,
        real: Option<impl Iterator<Item = T>>,
    ) -> impl Iterator<Item = T> {
        mutated.into_iter().flatten().chain(real.into_iter().flatten())
    }
}
"""
# All C comes from this function.
EMITTER = ("compiler/backends/src/c/mod.rs", "emit")
MARKER = re.compile(r"/\* (?:mutant (\d+)|real) \*/")
# As rustfmt lays one out.
FUNCTION = re.compile(r"^( *)(pub\S* )?fn (?P<head>[^{;]*)\{(?P<body>\n.*?\n\1)\}$", re.M | re.S)


@dataclass(frozen=True, order=True)
class Mutant:
    """Its places are offsets in the text of its file."""

    path: str
    start: int
    end: int
    replacement: str
    name: str
    function: str
    # What lies between the braces of its function. It is empty if it is in none.
    body: tuple[int, int]
    returns: str

    @property
    def is_switchable(self) -> bool:
        is_opaque = "impl " in self.returns and not self.returns.startswith("-> impl Iterator")
        return self.body != (0, 0) and not is_opaque

    def applied(self, text: str, start: int, end: int) -> str:
        return f"{text[start : self.start]}{self.replacement}{text[self.end : end]}"


def short_name(path: str) -> str:
    """Such as `passes/fold.rs` or `c/names.rs`."""
    return SOURCE.sub(r"\g<crate>/\g<file>", path).removeprefix("backends/")


def offset(text: str, place: dict[str, int]) -> int:
    lines = text.splitlines(keepends=True)[: place["line"] - 1]
    return sum(map(len, lines)) + place["column"] - 1


def body_of(text: str, span: dict[str, dict[str, int]]) -> tuple[int, int]:
    head = re.compile(r"^ *(pub\S* )?(const )?fn ", re.MULTILINE)
    found = head.search(text, offset(text, span["start"] | {"column": 1}))
    # A `const fn` cannot read the environment.
    if not found or found[2]:
        return (0, 0)
    depth = 0
    for position in range(found.end(), len(text)):
        depth += (text[position] in "([") - (text[position] in ")]")
        if text[position] == "{" and depth == 0:
            return (position + 1, offset(text, span["end"]) - 1)
    return (0, 0)


def mutant_of(entry: dict[str, Any], text: str) -> Mutant:
    """From what `cargo mutants --list --json` says of it."""
    path, span, function = entry["file"], entry["span"], entry["function"] or {}
    start, end, replacement = (
        offset(text, span["start"]),
        offset(text, span["end"]),
        entry["replacement"],
    )
    owner = function.get("function_name", "")
    if entry["genre"] == "FnValue":
        change = f"{owner} gives {replacement}"
    else:
        change = f"{text[start:end]} to {replacement}" if replacement else f"no {text[start:end]}"
    place = f"{short_name(path)}:{span['start']['line']}:{span['start']['column']}"
    body = body_of(text, function["span"]) if function else (0, 0)
    name = f"{place}: {' '.join(change.split())}"
    return Mutant(
        path, start, end, f" {replacement} ", name, owner, body, function.get("return_type", "")
    )


def mutant_from(scratch: Scratch, name: str, patch: str) -> Mutant | None:
    """A planted fault as a mutant, if it lies within one function of the compiler."""
    path = target_of(patch)
    if not SOURCE.fullmatch(path):
        return None
    text = (scratch.tree / path).read_text(encoding="utf-8")
    with scratch.patched(patch):
        changed = (scratch.tree / path).read_text(encoding="utf-8")
    start = len(os.path.commonprefix([text, changed]))
    kept = len(os.path.commonprefix([text[start:][::-1], changed[start:][::-1]]))
    end, replacement = len(text) - kept, changed[start : len(changed) - kept]
    for found in FUNCTION.finditer(text):
        if (body := found.span("body"))[0] <= start and end <= body[1]:
            returns = "-> " + found["head"].partition("-> ")[2]
            mutant = Mutant(path, start, end, replacement, name, "", body, returns)
            return mutant if mutant.is_switchable else None
    return None


def switched(text: str, body: tuple[int, int], mutants: dict[int, Mutant]) -> str:
    code = text[body[0] : body[1]]
    for number, mutant in mutants.items():
        test, copy = f"crate::mutant::is({number})", mutant.applied(text, *body)
        if mutant.returns.startswith("-> impl Iterator"):
            code = (
                f"\n/* mutant {number} */ let (mutated, real) = if {test} {{ (Some({{{copy}}}), None)"
                f"\n/* real */ }} else {{ (None, Some({{{code}}})) }};"
                f"\n/* mutant {number} */ crate::mutant::either(mutated, real)\n/* real */"
            )
        else:
            code = f"\n/* mutant {number} */ if {test} {{ return {{{copy}}}; }}\n/* real */{code}"
    return code


def woven(text: str, mutants: dict[int, Mutant], emitter: Mutant | None) -> str:
    """The text of a file with its mutants. `emitter` is any mutant of the function that emits C."""
    ordered = sorted(mutants.items(), key=lambda item: item[1].body)
    bodies = {body: dict(own) for body, own in groupby(ordered, key=lambda item: item[1].body)}
    if emitter:
        bodies.setdefault(emitter.body, {})
    pieces, done = [], 0
    for body in sorted(bodies):
        if body[0] < done:
            raise Problem(f"a function inside another has a mutant: {bodies[body]}")
        code = switched(text, body, bodies[body])
        if emitter and body == emitter.body:
            code = f"crate::mutant::noted((|| -> String {{{code}}})())"
        pieces += [text[done : body[0]], code]
        done = body[1]
    return "".join(pieces) + text[done:]


def spans_of(message: dict[str, Any]) -> Iterator[dict[str, Any]]:
    for span in sorted(message["spans"], key=lambda span: not span["is_primary"]):
        while span:
            yield span
            span = (span["expansion"] or {}).get("span")


def blamed(scratch: Scratch, message: dict[str, Any]) -> int:
    """The mutant that rustc's error is in."""
    for span in spans_of(message):
        if SOURCE.fullmatch(span["file_name"]):
            lines = (scratch.tree / span["file_name"]).read_text(encoding="utf-8").splitlines()
            markers = MARKER.findall("\n".join(lines[: span["line_start"]]))
            if markers and markers[-1]:
                return int(markers[-1])
    raise Problem(f"an error is in no mutant:\n{message['rendered']}")


def build(scratch: Scratch, mutants: dict[int, Mutant], emitter: Mutant | None = None) -> set[int]:
    """Builds the copy with those of `mutants` that rustc accepts, and gives their numbers."""
    paths = {mutant.path for mutant in [*mutants.values(), emitter] if mutant}
    roots = {SOURCE.sub(r"\g<root>lib.rs", path) for path in paths}
    paths |= roots
    texts = {path: (scratch.tree / path).read_text(encoding="utf-8") for path in paths}
    accepted = set(mutants)
    while True:
        for path, text in texts.items():
            own = {i: mutants[i] for i in sorted(accepted) if mutants[i].path == path}
            code = woven(text, own, emitter if emitter and path == emitter.path else None)
            scratch.write(path, (code + SWITCH if path in roots else code).encode())
        done = scratch.cargo("build", "--keep-going", "--message-format", "json")
        if done.returncode == 0:
            scratch.keep_build(BUILD)
            return accepted
        messages = (json.loads(line).get("message") for line in done.stdout.splitlines())
        errors = [one for one in messages if one and one["level"] == "error" and one["spans"]]
        if not errors:
            raise Problem(f"the mutants do not build:\n{done.stderr}")
        accepted -= {blamed(scratch, error) for error in errors}
