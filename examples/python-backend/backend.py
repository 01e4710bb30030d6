"""A whole back end for Lozenge: the IR, as JSON, to an executable Python script.

usage: backend.py IR.json OUT
"""

import json
import sys
from pathlib import Path
from typing import Any

Json = dict[str, Any]
UNSUPPORTED = 77


def atom(node: Json) -> str:
    return f"v{node['variable']}" if "variable" in node else str(int(node["value"]))


def atoms(nodes: list[Json]) -> str:
    return "".join(f"{atom(node)}, " for node in nodes)


def variables(numbers: list[int]) -> str:
    return "".join(f"v{number}, " for number in numbers)


def instruction(function: Json, node: Json) -> str:
    results, operands = node["results"], atoms(node["operands"])
    if node["op"] == "call":
        return f"({variables(results)}) = f{node['function']}({operands})"
    if node["op"] == "take":
        return f"({variables(results)}) = take({operands})"
    if node["op"] == "link":
        return f"link({node['field']}, {operands})"
    call = f"PRIMITIVES[{node['op']!r}]({operands})"
    if not results:
        return call
    if node["op"] in ("newCell", "put", "newArray", "read"):
        return f"v{results[0]} = {call}"
    # The run-time computes exactly. The result's type says how to wrap that, or when to trap.
    narrow = "fit" if node["op"].endswith("Checked") or node["op"] in ("div", "quot") else "wrap"
    return f"v{results[0]} = {narrow}({function['variables'][results[0]]['type']!r}, {call})"


def edge(function: Json, node: Json) -> str:
    """One assignment, since the parameters must all change at once."""
    parameters = variables(function["blocks"][node["block"]]["parameters"])
    return f"{parameters}block = {atoms(node['arguments'])}{node['block']}; continue"


def block_exit(function: Json, node: Json) -> list[str]:
    match node["kind"]:
        case "jump":
            return [edge(function, node["to"])]
        case "switch":
            on = atom(node["on"])
            cases = [
                f"if {on} == {atom(c['key'])}: {edge(function, c['to'])}" for c in node["cases"]
            ]
            return [*cases, edge(function, node["default"])]
        case "return":
            return [f"return ({atoms(node['results'])})"]
        case "trap":
            return [f"trap({node['trap']!a})"]
        case _:
            return ["raise AssertionError('unreachable')"]


def definition(number: int, function: Json) -> list[str]:
    parameters = variables(function["blocks"][0]["parameters"])
    lines = [f"def f{number}({parameters}):", "    block = 0", "    while True:"]
    for position, block in enumerate(function["blocks"]):
        body = [instruction(function, node) for node in block["instructions"]]
        lines.append(f"        if block == {position}:")
        lines += [" " * 12 + line for line in body + block_exit(function, block["exit"])]
    return lines


def main(source: Path, out: Path) -> int:
    program = json.loads(source.read_bytes())
    if program["version"] not in (1, 2):
        return UNSUPPORTED
    lines = [f"#!{sys.executable} -S", Path(__file__).with_name("runtime.py").read_text()]
    for number, function in enumerate(program["functions"]):
        lines += definition(number, function)
    out.write_text("\n".join([*lines, f"run(f0, {program.get('cells', 0)})\n"]))
    out.chmod(0o755)
    return 0


if __name__ == "__main__":
    if len(sys.argv) != 3:
        print(__doc__, file=sys.stderr)
        sys.exit(2)
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
