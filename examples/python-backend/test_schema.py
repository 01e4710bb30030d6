"""The JSON that Lozenge emits fits its schema. LOZENGE names the binary."""

import json
import os
import subprocess
from pathlib import Path

import jsonschema

ROOT = Path(__file__).parents[2]
VALIDATOR = jsonschema.Draft202012Validator(
    json.loads((ROOT / "compiler/ir/ir.schema.json").read_text())
)


def emit(program):
    command = [os.environ["LOZENGE"], "emit", "json", "--arena", "1M", program]
    result = subprocess.run(command, capture_output=True, check=False)
    assert result.returncode in (0, 1)
    return json.loads(result.stdout) if result.returncode == 0 else None


def test_the_corpus_fits():
    programs = [ir for path in sorted(ROOT.glob("corpus/**/*.core")) if (ir := emit(path))]
    assert len(programs) > 400
    assert {program["version"] for program in programs} == {1, 2, 3, 4, 5, 6, 7, 8}
    for program in programs:
        VALIDATOR.validate(program)


def test_a_damaged_program_does_not():
    program = emit(ROOT / "examples/collatz.core")
    program["functions"][0]["blocks"][0]["instructions"][0]["op"] = "malloc"
    assert not VALIDATOR.is_valid(program)


def test_only_version_2_has_a_pool():
    program = emit(ROOT / "corpus/in-place/constructors/map.core")
    assert not VALIDATOR.is_valid(program | {"version": 1})
    del program["records"]
    assert not VALIDATOR.is_valid(program)
