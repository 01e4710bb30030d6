"""The primitives of the spec. backend.py puts this text at the top of each program."""

import operator
import os
import sys
from collections.abc import Callable
from typing import Any, NoReturn

INPUT = open(0, "rb")
# A cell is a list of its fields, and an array is a list of its items. Null is 0.
Cell = list[object]
cells_left = 0
# The blocks that are in use. A pointer is a position in it, and none is 0.
MEMORY = bytearray(8)


def write(data: bytes) -> None:
    """Unbuffered, which is the simplest way to deliver output before a trap, a read or a loop."""
    while data:
        data = data[os.write(1, data) :]


def trap(kind: str) -> NoReturn:
    sys.stderr.buffer.write(f"trap: {kind}\n".encode())
    sys.exit(3)


def wrap(type_name: str, number: int) -> int:
    if type_name in ("bool", "ptr"):
        return number
    span = 1 << int(type_name[1:])
    least = -span // 2 if type_name[0] == "i" else 0
    return (number - least) % span + least


def fit(type_name: str, number: int) -> int:
    return number if wrap(type_name, number) == number else trap("overflow")


def divisor(b: int) -> int:
    return b or trap("division by zero")


def quot(a: int, b: int) -> int:
    return abs(a) // abs(divisor(b)) * (1 if (a < 0) == (b < 0) else -1)


def count(b: int) -> int:
    return min(b, 64) if b >= 0 else trap("overflow")


def peek() -> bytes:
    return INPUT.peek(1)[:1]


def read_byte() -> int:
    return (INPUT.read(1) or trap("end of input"))[0]


def read_int() -> int:
    while peek() in b" \t\n\v\f\r":
        read_byte()
    sign = -1 if peek() in b"+-" and read_byte() == ord("-") else 1
    if not peek().isdigit():
        trap("no number")
    number = 0
    while peek().isdigit():
        number = fit("i64", number * 10 + sign * (read_byte() - ord("0")))
    return number


def new_cell() -> Cell:
    global cells_left
    if cells_left == 0:
        print("error: out of cells", file=sys.stderr)
        sys.exit(4)
    cells_left -= 1
    return []


def free_cell(_: Cell) -> None:
    global cells_left
    cells_left += 1


def put(cell: Cell, *fields: object) -> Cell:
    cell[:] = fields
    return cell


def take(cell: Cell) -> tuple[object, ...]:
    return (cell, *cell)


def link(field: int, cell: Cell, value: object) -> None:
    cell[field] = value


def reserve(size: str) -> int:
    start = len(MEMORY)
    MEMORY.extend(bytes(int(size)))
    return start


def release(start: int) -> None:
    del MEMORY[start:]


def size_of(c_type: str) -> int:
    bits = "".join(filter(str.isdigit, c_type))
    return (
        int(bits) // 8 if bits else {"bool": 1, "char": 1, "int": 4, "unsigned": 4}.get(c_type, 8)
    )


def load(c_type: str, start: int) -> int:
    return int.from_bytes(MEMORY[start : start + size_of(c_type)], "little")


def store(c_type: str, start: int, value: int) -> None:
    size = size_of(c_type)
    MEMORY[start : start + size] = (value % 256**size).to_bytes(size, "little")


PRIMITIVES: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in "add sub mul xor eq ne lt le gt ge".split()},
    **{f"{name}Checked": getattr(operator, name) for name in ("add", "sub", "mul")},
    "and": operator.and_,
    "or": operator.or_,
    "complement": operator.invert,
    "convert": operator.pos,
    "div": lambda a, b: a // divisor(b),
    "mod": lambda a, b: a % divisor(b),
    "quot": quot,
    "rem": lambda a, b: a - b * quot(a, b),
    "shl": lambda a, b: a << count(b),
    "shr": lambda a, b: a >> count(b),
    "readInt": read_int,
    "readByte": read_byte,
    "atEnd": lambda: not peek(),
    "printInt": lambda number: write(b"%d\n" % number),
    "writeByte": lambda byte: write(bytes([byte])),
    "newCell": new_cell,
    "freeCell": free_cell,
    "put": put,
    "newArray": list,
    "length": len,
    "push": list.append,
    "read": operator.getitem,
    "write": operator.setitem,
    "reserve": reserve,
    "release": release,
    "plusPtr": lambda start, size: wrap("u64", start + size),
    "eqPtr": operator.eq,
    "peek": load,
    "poke": store,
    "sizeOf": size_of,
}


def run(entry: Callable[[], object], cells: int) -> None:
    global cells_left
    cells_left = cells
    sys.setrecursionlimit(1_000_000)
    try:
        entry()
    except RecursionError:
        print("error: stack overflow", file=sys.stderr)
        sys.exit(4)
