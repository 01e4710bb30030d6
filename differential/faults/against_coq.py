"""Measures the comparison with Coq in tests/proofs.rs, on the faults that it should notice."""

import re
import subprocess
import time

from scratch import Problem, Scratch, heading, row, target_of

RUSTS_IR = "proofs::proved_compiler::rusts_ir_runs_alike_in_coq"
# The test that should notice a fault in each folder.
TESTS = {
    "reference-interp/src/": "generated_programs_agree",
    "spec/src/check/": "damaged_programs_are_refused_alike",
    "compiler/nbe/src/": RUSTS_IR,
    "compiler/ir/src/interpret.rs": RUSTS_IR,
}
DISAGREEMENT = re.compile(r"^disagreement on (?:damaged )?seed (\d+): (.*)", re.MULTILINE)


def test_for(patch: str) -> str | None:
    tests = (test for folder, test in TESTS.items() if target_of(patch).startswith(folder))
    return next(tests, None)


def compare(scratch: Scratch, test: str, **variables: str) -> subprocess.CompletedProcess[str]:
    words = ["--test", "proofs", "--", "--ignored", "--exact", test]
    return scratch.cargo("test", *words, RAYON_NUM_THREADS=str(scratch.jobs), **variables)


def prepare(scratch: Scratch, tests: set[str]) -> None:
    scratch.copy_checkout()
    for test in sorted(tests):
        done = compare(scratch, test, LOZENGE_SEEDS="0..500")
        if "1 passed" not in done.stdout:
            raise Problem(f"the unpatched tree fails {test}:\n{done.stdout}{done.stderr}")


def measure(scratch: Scratch, faults: dict[str, str]) -> bool:
    tests = {name: test for name, patch in faults.items() if (test := test_for(patch))}
    if not tests:
        raise Problem(f"--coq takes only faults in {', '.join(TESTS)}")
    prepare(scratch, set(tests.values()))
    heading("Fault", "Mistake", "Programs", "Seconds", "Signature")
    caught = 0
    for name, test in tests.items():
        with scratch.patched(faults[name]):
            built = scratch.cargo("test", "--test", "proofs", "--no-run")
            if built.returncode != 0:
                raise Problem(f"{name} does not build:\n{built.stderr}")
            start = time.monotonic()
            done = compare(scratch, test)
            seconds = time.monotonic() - start
        if found := DISAGREEMENT.search(done.stdout):
            caught += 1
            programs, signature = f"{int(found[1]) + 1:,}", found[2]
        else:
            programs = "-"
            signature = "**missed**" if done.returncode == 0 else "**the test breaks down**"
        mistake = faults[name].splitlines()[0].removesuffix(".")
        row(f"`{name}`", mistake, programs, f"{seconds:.1f}", signature)
    print(f"\n{caught} of {len(tests)} faults were caught.")
    return caught == len(tests)
