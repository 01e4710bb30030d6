"""Write the cases in newer/floats/tables: every exact primitive on floats, on its edges.

Each result is worked out as a fraction and then rounded by the rule of spec/floats.md. No float of
this machine is used, so the results depend neither on Lozenge nor on the hardware. With --check,
nothing is written, and the exit code is 1 if the files on disk differ.
"""

import math
import operator
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from pathlib import Path

from make_tables import INT, TYPES, Case, IntType, update

TABLES = Path(__file__).resolve().parent / "newer" / "floats" / "tables"
TWO = Fraction(2)
# Greater than every finite float, so that an infinity compares and truncates as this does.
HUGE = TWO**5000


@dataclass(frozen=True)
class Number:
    """An exact value that is not a NaN. A zero has a sign, and the size of an infinity is HUGE."""

    negative: bool
    size: Fraction

    @property
    def value(self) -> Fraction:
        return -self.size if self.negative else self.size


def exactly(value: Fraction | int) -> Number:
    return Number(value < 0, abs(Fraction(value)))


@dataclass(frozen=True)
class FloatType:
    """Float or Double. A float is given as its bits."""

    name: str
    bits: int
    stored: int

    @property
    def sign(self) -> int:
        return 1 << (self.bits - 1)

    @property
    def infinity(self) -> int:
        return self.sign - (1 << self.stored)

    @property
    def nan(self) -> int:
        return self.infinity + (1 << (self.stored - 1))

    @property
    def least_power(self) -> int:
        """The smallest subnormal is 2 to this power."""
        return 2 - (1 << (self.bits - self.stored - 2)) - self.stored

    def decode(self, bits: int) -> Number | None:
        rest = bits % self.sign
        if rest > self.infinity:
            return None
        field, fraction = divmod(rest, 1 << self.stored)
        whole = fraction + (1 << self.stored if field else 0)
        size = whole * TWO ** (self.least_power + max(field - 1, 0))
        return Number(bits >= self.sign, HUGE if rest == self.infinity else size)

    def nearest(self, number: Number | None) -> int:
        if number is None:
            return self.nan
        size = number.size
        log = size.numerator.bit_length() - size.denominator.bit_length()
        log -= TWO**log > size
        power = max(log - self.stored, self.least_power) if size else self.least_power
        # Python rounds a fraction that is halfway to the even integer.
        bits = ((power - self.least_power) << self.stored) + round(size / TWO**power)
        return min(bits, self.infinity) + self.sign * number.negative

    def of(self, value: Fraction | int) -> int:
        return self.nearest(exactly(value))

    def literal(self, bits: int) -> str:
        """With every digit, so that it needs no rounding."""
        number = self.decode(bits)
        if number is None:
            return f"#nan{self.bits}"
        digits = f"#inf{self.bits}" if number.size == HUGE else self.numeral(number.size)
        return "-" * number.negative + digits

    def numeral(self, size: Fraction) -> str:
        places = size.denominator.bit_length() - 1
        return f"{size.numerator * 5**places}e-{places}f{self.bits}"

    def to_bits(self, float_: str) -> str:
        return f"#{self.name.lower()}ToBits[{float_}]"

    def from_bits(self, number: str) -> str:
        return f"#{self.name.lower()}FromBits[#toWord{self.bits}[{number}]]"


FLOATS = [FloatType("Float", 32, 23), FloatType("Double", 64, 52)]


def add(a: Number, b: Number) -> Number | None:
    if HUGE in (a.size, b.size):
        return None if a.value == -b.value else max(a, b, key=lambda number: number.size)
    total = a.value + b.value
    return exactly(total) if total else Number(a.negative and b.negative, total)


def multiply(a: Number, b: Number) -> Number | None:
    if {a.size, b.size} == {0, HUGE}:
        return None
    return Number(a.negative != b.negative, a.size * b.size)


def reciprocal(a: Number) -> Number:
    if a.size in (0, HUGE):
        return Number(a.negative, HUGE - a.size)
    return Number(a.negative, 1 / a.size)


def negated(a: Number) -> Number:
    return Number(not a.negative, a.size)


def square_root(a: Number) -> Number | None:
    if a.value < 0:
        return None
    if a.size in (0, HUGE):
        return a
    scaled = int(a.size * 4**1200)
    root = math.isqrt(scaled)
    # A root that is not exact lies between two integers, and no float or midpoint does.
    return exactly((root + Fraction(root * root != scaled, 2)) / 2**1200)


ARITHMETIC: dict[str, Callable[[Number, Number], Number | None]] = {
    "fadd": add,
    "fsub": lambda a, b: add(a, negated(b)),
    "fmul": multiply,
    "fdiv": lambda a, b: multiply(a, reciprocal(b)),
}
COMPARISONS: dict[str, Callable[[Fraction, Fraction], bool]] = {
    f"f{name}": getattr(operator, name) for name in ("eq", "ne", "lt", "le", "gt", "ge")
}
UNARY: dict[str, Callable[[Number], Number | None]] = {
    "fneg": negated,
    "fabs": lambda a: Number(negative=False, size=a.size),
    "sqrt": square_root,
}
TRUNCATIONS = {f"trunc{t.name}": t for t in TYPES} | {"truncInt": INT}
CONVERSIONS = {f"to{t.name}": t for t in FLOATS}


def result(primitive: str, t: FloatType, operands: Sequence[int]) -> int:
    """The bits of a float, an integer, or 1 or 0 for a comparison."""
    a, b = t.decode(operands[0]), t.decode(operands[-1])
    if primitive in CONVERSIONS:
        return CONVERSIONS[primitive].nearest(a)
    if primitive in TRUNCATIONS:
        to = TRUNCATIONS[primitive]
        return 0 if a is None else max(to.least, min(int(a.value), to.greatest))
    if a is None or b is None:
        return int(primitive == "fne") if primitive in COMPARISONS else t.nan
    if primitive in COMPARISONS:
        return int(COMPARISONS[primitive](a.value, b.value))
    return t.nearest(UNARY[primitive](a) if primitive in UNARY else ARITHMETIC[primitive](a, b))


def print_line(primitive: str, t: FloatType, operands: Sequence[str]) -> str:
    call = f"#{primitive}[{', '.join(operands)}]"
    if primitive in COMPARISONS:
        call = f"if {call} then 1 else 0"
    elif primitive not in TRUNCATIONS:
        call = CONVERSIONS.get(primitive, t).to_bits(call)
    return f"let 1 w = #printInt[{call}, w];"


def special(t: FloatType) -> list[int]:
    """Both signs of zero, the least subnormal, one, the greatest float, infinity and a NaN."""
    sizes = [0, 1, t.of(1), t.infinity - 1, t.infinity, t.infinity + 1]
    return sizes + [size + t.sign for size in sizes]


def edges(t: FloatType) -> list[int]:
    """With the values whose sums, products and quotients lie halfway between two floats."""
    one, normal, half_ulp = t.of(1), 1 << t.stored, t.of(TWO ** (-1 - t.stored))
    sizes = [3, normal - 1, normal, one - 1, one + 1, one + 3, half_ulp, half_ulp + 1]
    sizes += [t.of(Fraction(n, d)) for n, d in ((1, 2), (3, 2), (2, 1), (3, 1), (1, 10))]
    # Added to the greatest float, the first rounds to infinity, and the second does not.
    sizes += [t.infinity - ((t.stored + 2) << t.stored) - less for less in (0, 1)]
    return special(t) + sizes + [t.nan, t.sign + one + 1, t.sign + half_ulp, t.sign + 3]


def conversion_edges(t: FloatType) -> list[int]:
    """Round the ends of each integer type, round the midpoints of Float, and round squares."""
    single = FLOATS[0]
    middles = [TWO**n for n in (7, 8, 15, 16, 31, 32, 63, 64)]
    middles += [TWO**n + step for n in (7, 8, 15, 16, 31, 32) for step in (-1, 1)]
    for bits in (0, 1, (1 << 23) - 1, single.of(1), single.of(1) + 1, single.infinity - 2):
        low, high = single.decode(bits), single.decode(bits + 1)
        assert low is not None
        assert high is not None
        middles.append((low.size + high.size) / 2)
    middles += [TWO**128 - TWO**103, Fraction(9), Fraction(4095**2), TWO**t.least_power * 4]
    sizes = [max(t.of(middle) + step, 0) for middle in middles for step in (-1, 0, 1)]
    return sorted({*edges(t), *sizes, *(size + t.sign for size in sizes)})


def new_case(name: str, comment: str) -> Case:
    return Case(name, comment, [], [], [], maker=Path(__file__).name)


def read_rows(case: Case, operands: dict[str, str], lines: list[str], rows: list[str]) -> None:
    """Makes the case run `lines` on each row. Each operand comes from a number of that name."""
    case.body.append("let rec rows : Int -> World -o World = λ left. λ w.")
    case.body.append("  if left == 0 then w else")
    for name, value in operands.items():
        case.body.append(f"  let 1 (w, {name}) = #readInt[w]; let {name} = {value};")
    case.body.extend(f"  {line}" for line in [*lines, "rows (left - 1) w;"])
    case.body.extend(["let 1 (w, count) = #readInt[w];", "let 1 w = rows count w;"])
    case.input_lines.extend([str(len(rows)), *rows])


def table(t: FloatType, name: str, primitives: list[str], rows: Sequence[Sequence[int]]) -> Case:
    """A case that reads the bits of its operands."""
    listed = ", ".join(f"`#{primitive}`" for primitive in primitives)
    case = new_case(f"{t.name.lower()}_{name}", f"{listed} on the edges of `{t.name}`.")
    names = ["a", "b"][: len(rows[0])]
    lines = [print_line(primitive, t, names) for primitive in primitives]
    written = [" ".join(str(INT.wrap(bits)) for bits in row) for row in rows]
    read_rows(case, {name: t.from_bits(name) for name in names}, lines, written)
    case.results.extend(result(primitive, t, row) for row in rows for primitive in primitives)
    return case


def literals(t: FloatType) -> Case:
    """A case whose operands are all literals, which a compiler may fold."""
    case = new_case(f"{t.name.lower()}_literals", f"Every primitive on literals of `{t.name}`.")
    one, tiny, most = t.of(1), t.of(TWO ** (-1 - t.stored)), t.infinity - 1
    pairs = [(0, t.sign), (t.sign, t.sign), (t.sign, 0), (t.infinity, t.infinity), (t.nan, t.nan)]
    pairs += [(0, t.infinity), (one, tiny), (one + 1, tiny), (most, most), (3, t.of(2))]
    pairs += [(t.sign + one, 0), (t.of(Fraction(1, 10)), t.of(3))]
    singles = [t.sign, t.nan, t.sign + t.infinity, t.of(Fraction(-3, 2)), t.of(2**63), t.of(2)]
    calls: list[tuple[str, Sequence[int]]] = [*product([*ARITHMETIC, *COMPARISONS], pairs)]
    calls += [(p, [a]) for p in [*UNARY, *TRUNCATIONS, *CONVERSIONS] for a in singles]
    for primitive, operands in calls:
        case.body.append(print_line(primitive, t, [t.literal(a) for a in operands]))
        case.results.append(result(primitive, t, operands))
    return case


def numerals(t: FloatType) -> Case:
    """Literals that lie on a midpoint, or differ from one in their last digit."""
    case = new_case(f"{t.name.lower()}_numerals", f"How a literal of `{t.name}` is rounded.")
    for bits in (0, 1, (1 << t.stored) - 1, t.of(1), t.of(1) + 1, t.of(10**23), t.infinity - 2):
        low, high = t.decode(bits), t.decode(bits + 1)
        assert low is not None
        assert high is not None
        middle = (low.size + high.size) / 2
        places = middle.denominator.bit_length() + 20
        for step in (-1, 0, 1):
            digits = int(middle * 10**places) + step
            printed = t.to_bits(f"{digits}e-{places}f{t.bits}")
            case.body.append(f"let 1 w = #printInt[{printed}, w];")
            case.results.append(t.of(Fraction(digits, 10**places)))
    return case


def from_integers(source: IntType) -> Case:
    """Rounding twice, through Double, would get some of these wrong for Float."""
    case = new_case(f"from_{source.name.lower()}", f"The floats nearest to each `{source.name}`.")
    ties = [
        (1 << top) + (odd << (top - precision)) + step
        for precision in (24, 53)
        for top in (precision, 30, 31, 62, 63)
        for odd in (1, 3)
        for step in (-1, 0, 1)
        if top >= precision
    ]
    values = [0, 1, -1, source.least, source.greatest, *ties, *(-n for n in ties)]
    rows = sorted({n for n in values if source.fit(n) is not None})
    lines = [print_line(primitive, FLOATS[0], ["a"]) for primitive in CONVERSIONS]
    read_rows(case, {"a": f"#to{source.name}[a]"}, lines, [str(INT.wrap(n)) for n in rows])
    case.results.extend(t.of(n) for n in rows for t in FLOATS)
    return case


def cases(t: FloatType) -> Iterator[Case]:
    singles = [[a] for a in conversion_edges(t)]
    compared = [*special(t), t.of(1) + 1, t.sign + t.of(1) + 1]
    yield table(t, "arithmetic", [*ARITHMETIC], [*product(edges(t), repeat=2)])
    yield table(t, "comparisons", [*COMPARISONS], [*product(compared, repeat=2)])
    yield table(t, "unary", [*UNARY], singles)
    yield table(t, "conversions", [*TRUNCATIONS, *CONVERSIONS], singles)
    yield literals(t)
    yield numerals(t)


if __name__ == "__main__":
    every = [case for t in FLOATS for case in cases(t)] + [from_integers(t) for t in TYPES]
    sys.exit(update(TABLES, every, __doc__))
