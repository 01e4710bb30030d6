"""Write the cases in primitives/tables: every integer primitive, at every width, on its edges.

The expected results come from the formulas of spec/primitives.md in Python's unbounded integers,
so they do not depend on Lozenge. With --check, nothing is written, and the exit code is 1 if the
files on disk differ.
"""

import argparse
import math
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

TABLES = Path(__file__).resolve().parent / "primitives" / "tables"
MAX_LITERAL_RESULTS = 250

Operands = tuple[int, ...]


@dataclass(frozen=True)
class IntType:
    """One of the eight integer types."""

    bits: int
    signed: bool

    @property
    def name(self) -> str:
        return f"{'Int' if self.signed else 'Word'}{self.bits}"

    @property
    def least(self) -> int:
        return -(1 << (self.bits - 1)) if self.signed else 0

    @property
    def greatest(self) -> int:
        return self.least + (1 << self.bits) - 1

    def wrap(self, n: int) -> int:
        return (n - self.least) % (1 << self.bits) + self.least

    def fit(self, n: int) -> int | None:
        return n if self.least <= n <= self.greatest else None

    def literal(self, n: int) -> str:
        return f"{n}{'i' if self.signed else 'u'}{self.bits}"


TYPES = [IntType(bits, signed) for signed in (True, False) for bits in (8, 16, 32, 64)]
INT = IntType(64, signed=True)


def toward_zero(a: int, b: int) -> int:
    """The quotient a / b, rounded toward zero."""
    magnitude = abs(a) // abs(b)
    return magnitude if (a < 0) == (b < 0) else -magnitude


def power_of_two(count: int) -> int:
    """2^count, capped where every operand has long been shifted out, so that it fits in memory."""
    return 1 << min(count, 1024)


# Each primitive's result, or None where it traps. A comparison gives 1 or 0.
BINARY: dict[str, Callable[[IntType, int, int], int | None]] = {
    "add": lambda t, a, b: t.wrap(a + b),
    "sub": lambda t, a, b: t.wrap(a - b),
    "mul": lambda t, a, b: t.wrap(a * b),
    "addChecked": lambda t, a, b: t.fit(a + b),
    "subChecked": lambda t, a, b: t.fit(a - b),
    "mulChecked": lambda t, a, b: t.fit(a * b),
    "div": lambda t, a, b: t.fit(a // b) if b else None,
    "mod": lambda _, a, b: a - b * (a // b) if b else None,
    "quot": lambda t, a, b: t.fit(toward_zero(a, b)) if b else None,
    "rem": lambda _, a, b: a - b * toward_zero(a, b) if b else None,
    "and": lambda _, a, b: a & b,
    "or": lambda _, a, b: a | b,
    "xor": lambda _, a, b: a ^ b,
    "shl": lambda t, a, b: t.wrap(a * power_of_two(b)) if b >= 0 else None,
    "shr": lambda _, a, b: a // power_of_two(b) if b >= 0 else None,
    "eq": lambda _, a, b: int(a == b),
    "ne": lambda _, a, b: int(a != b),
    "lt": lambda _, a, b: int(a < b),
    "le": lambda _, a, b: int(a <= b),
    "gt": lambda _, a, b: int(a > b),
    "ge": lambda _, a, b: int(a >= b),
}
CONVERSIONS = {f"to{t.name}": t for t in TYPES} | {"toInt": INT}
UNARY = ("complement", *CONVERSIONS)
SHIFTS = ("shl", "shr")
COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge")


def result(primitive: str, t: IntType, operands: Operands) -> int | None:
    """What the primitive gives at type t, or None if it traps."""
    if primitive in BINARY:
        a, b = operands
        return BINARY[primitive](t, a, b)
    (a,) = operands
    return t.wrap(-a - 1) if primitive == "complement" else CONVERSIONS[primitive].wrap(a)


def operand_types(primitive: str, t: IntType) -> tuple[IntType, ...]:
    """The types that the primitive takes when its first operand has type t."""
    if primitive in UNARY:
        return (t,)
    return (t, INT) if primitive in SHIFTS else (t, t)


def alternating(t: IntType) -> int:
    """The bit pattern 0101…01."""
    return (1 << t.bits) // 3


def edges(t: IntType) -> list[int]:
    """The ends of the type, the numbers round zero, the half-width boundary and bit patterns."""
    half, top = 1 << (t.bits // 2), 1 << (t.bits - 1)
    values = [0, 1, 2, 3, 7, -1, -2, -3, -7]
    values += [top - 2, top - 1, top, top + 1, top + 2]
    values += [half - 1, half, half + 1, -half, half // 2]
    values += [alternating(t), 2 * alternating(t), 0x0123456789ABCDEF]
    return sorted({t.wrap(n) for n in values})


def conversion_edges(t: IntType) -> list[int]:
    """The edges of t, and its values on both sides of the ends of every other type."""
    ends = [end for other in TYPES for end in (other.least, other.greatest, -other.greatest)]
    return sorted({t.wrap(end + step) for end in ends for step in (-1, 0, 1)} | set(edges(t)))


def shift_counts(t: IntType) -> list[int]:
    """Counts round 0, the width and 64, and counts that look small once they are truncated."""
    counts = {0, 1, 2, t.bits // 2, t.bits - 2, t.bits - 1, t.bits, t.bits + 1, 31, 32, 63, 64, 65}
    return sorted(counts | {128, 256, 1 << 31, 1 << 32, (1 << 32) + 1, INT.greatest})


def pairs_reaching_ends(t: IntType, partner: Callable[[int, int], int]) -> list[Operands]:
    """Pairs (a, partner(end, a)) whose result is at an end of the type, or as near as can be."""
    firsts = [a for a in (*edges(t), math.isqrt(t.greatest)) if a != 0]
    pairs = [(a, partner(end, a)) for a in firsts for end in (t.least, t.greatest)]
    return [(a, b) for a, b in pairs if t.fit(b) is not None]


@dataclass(frozen=True)
class Case:
    """A program, the lines of its input and the numbers that it prints."""

    name: str
    comment: str
    body: list[str]
    input_lines: list[str]
    results: list[int]
    maker: str = Path(__file__).name

    def files(self) -> Iterator[tuple[str, bytes]]:
        header = [f"// {self.comment}", "// rules: E-Prim", f"// Generated by {self.maker}."]
        program = [*header, "λ w.", *(f"  {line}" for line in self.body), "  w"]
        output = [str(n) for n in self.results]
        for suffix, lines in (("core", program), ("in", self.input_lines), ("out", output)):
            if lines:
                yield f"{self.name}.{suffix}", "".join(f"{line}\n" for line in lines).encode()


def print_line(primitive: str, operands: Sequence[str]) -> str:
    """A declaration that prints the primitive's result."""
    call = f"#{primitive}[{', '.join(operands)}]"
    number = f"if {call} then 1 else 0" if primitive in COMPARISONS else call
    return f"let 1 w = #printInt[{number}, w];"


def loop(t: IntType, primitives: Sequence[str]) -> list[str]:
    """Declarations that read a count and that many rows, and print each primitive of each row."""
    types = operand_types(primitives[0], t)
    names = ["a", "b"][: len(types)]
    lines = ["let rec rows : Int -> World -o World = λ left. λ w.", "  if left == 0 then w else"]
    for name, operand_type in zip(names, types, strict=True):
        lines.append(f"  let 1 (w, {name}) = #readInt[w];")
        if operand_type != INT:
            lines.append(f"  let {name} = #to{operand_type.name}[{name}];")
    lines += [f"  {print_line(primitive, names)}" for primitive in primitives]
    lines += ["  rows (left - 1) w;", "let 1 (w, count) = #readInt[w];", "let 1 w = rows count w;"]
    return lines


def table(t: IntType, name: str, primitives: Sequence[str], rows: Sequence[Operands]) -> Case:
    """A case that reads its operands. Each set of primitives that do not trap gets its own loop."""
    sections: dict[tuple[str, ...], list[Operands]] = {}
    results: dict[Operands, list[int]] = {}
    for row in sorted(set(rows)):
        given = {p: n for p in primitives if (n := result(p, t, row)) is not None}
        if given:
            sections.setdefault(tuple(given), []).append(row)
            results[row] = list(given.values())

    listed = ", ".join(f"`#{primitive}`" for primitive in primitives)
    what = "`#complement` and every conversion" if primitives == UNARY else listed
    case = Case(f"{t.name.lower()}_{name}", f"{what} on the edges of `{t.name}`.", [], [], [])
    for section, section_rows in sections.items():
        case.body.extend(loop(t, section))
        case.input_lines.append(str(len(section_rows)))
        for row in section_rows:
            # A large Word64 is given as the Int that has the same bits.
            case.input_lines.append(" ".join(str(INT.wrap(n)) for n in row))
            case.results.extend(results[row])
    return case


def literals(t: IntType) -> Case:
    """A case whose operands are all literals, which a compiler may fold."""
    half, top = 1 << (t.bits // 2), 1 << (t.bits - 1)
    pairs = [(top, -1), (top - 1, 1), (top, top), (-1, -1), (0, top - 1), (half + 1, half - 1)]
    pairs += [(-7, 2), (7, -2), (-7, -2), (alternating(t), 3)]
    calls: list[tuple[str, Operands]] = [
        (p, (t.wrap(a), t.wrap(b))) for p in BINARY if p not in SHIFTS for a, b in pairs
    ]
    shifted = (alternating(t), t.wrap(top + 1))
    counts = (0, 1, t.bits - 1, t.bits, 65, 1 << 32)
    calls += [(p, (a, count)) for p, a, count in product(SHIFTS, shifted, counts)]
    calls += [(p, (t.wrap(a),)) for p, a in product(UNARY, (top, top - 1, -1))]

    comment = f"Every integer primitive on literals of `{t.name}`."
    case = Case(f"{t.name.lower()}_literals", comment, [], [], [])
    for primitive, operands in calls:
        if (n := result(primitive, t, operands)) is not None:
            typed = zip(operand_types(primitive, t), operands, strict=True)
            case.body.append(print_line(primitive, [u.literal(a) for u, a in typed]))
            case.results.append(n)
    assert len(case.results) <= MAX_LITERAL_RESULTS
    return case


def cases(t: IntType) -> Iterator[Case]:
    """All the cases for one type."""
    pairs: list[Operands] = list(product(edges(t), repeat=2))
    sums = pairs_reaching_ends(t, lambda end, a: end - a)
    differences = pairs_reaching_ends(t, lambda end, a: a - end)
    products = pairs_reaching_ends(t, toward_zero)
    yield table(t, "wrapping", ("add", "sub", "mul"), pairs)
    yield table(t, "add_checked", ("addChecked",), pairs + sums)
    yield table(t, "sub_checked", ("subChecked",), pairs + differences)
    yield table(t, "mul_checked", ("mulChecked",), pairs + products)
    yield table(t, "div_mod", ("div", "mod"), pairs)
    yield table(t, "quot_rem", ("quot", "rem"), pairs)
    yield table(t, "bitwise", ("and", "or", "xor"), pairs)
    yield table(t, "shifts", SHIFTS, list(product(edges(t), shift_counts(t))))
    yield table(t, "comparisons", COMPARISONS, pairs)
    yield table(t, "unary", UNARY, [(a,) for a in conversion_edges(t)])
    yield literals(t)


def update(folder: Path, all_cases: Sequence[Case], description: str) -> int:
    """Make the folder hold just these cases, or check that it does. Gives the exit code."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--check", action="store_true", help="compare instead of writing")
    check = parser.parse_args().check

    wanted = {name: data for case in all_cases for name, data in case.files()}
    found = {path.name: path.read_bytes() for path in folder.glob("*")}
    stale = sorted(name for name in wanted | found if wanted.get(name) != found.get(name))

    if check and stale:
        for name in stale:
            print(f"out of date: {folder / name}", file=sys.stderr)
        return 1
    for name in stale:
        if name in wanted:
            folder.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(wanted[name])
        else:
            (folder / name).unlink()

    results = sum(len(case.results) for case in all_cases)
    size = sum(len(data) for data in wanted.values())
    print(f"{len(all_cases)} cases, {results} results, {size} bytes")
    return 0


if __name__ == "__main__":
    sys.exit(update(TABLES, [case for t in TYPES for case in cases(t)], __doc__))
