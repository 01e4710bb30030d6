"""Measures the fuzzer: plants each fault in a copy of the checkout, and times the catch."""

import argparse
import statistics
import sys
import tempfile
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

import against_coq
import mutants
import schemata
from scratch import (
    CHECKOUT,
    Flags,
    Problem,
    Scratch,
    flags_for,
    git_apply,
    heading,
    row,
    target_of,
    unit_of,
)

FAULT_SECONDS = 60
# On top of the grace that every run has.
REDUCTION_SECONDS = 10


def load(patterns: list[str]) -> dict[str, str]:
    paths = sorted(Path(__file__).parent.glob("*.patch"))
    faults = {path.stem: path.read_text(encoding="utf-8") for path in paths}
    names: set[str] = set()
    for pattern in patterns or ["*"]:
        if not (matching := {name for name in faults if fnmatchcase(name, pattern)}):
            raise Problem(f"no such fault: {pattern}")
        names |= matching
    # Those in one crate go together, so that the others are not built again.
    ordered = sorted(names, key=lambda name: (target_of(faults[name]), name))
    return {name: faults[name] for name in ordered}


def check(faults: dict[str, str]) -> bool:
    stale = 0
    for name, patch in faults.items():
        try:
            git_apply(CHECKOUT, patch, "--check")
        except Problem as problem:
            print(f"{name}: {problem}", file=sys.stderr)
            stale += 1
    print(f"{len(faults) - stale} of {len(faults)} patches apply.")
    return stale == 0


def name_of(flags: Flags) -> str:
    if "--ghc" in flags:
        return "GHC"
    return "in process" if "--in-process" in flags else "C"


def planted(
    scratch: Scratch, faults: dict[str, str]
) -> Iterator[tuple[str, Scratch, dict[str, str]]]:
    """Each fault in turn, with a build that has it and the variables that turn it on. Those that lie
    within a function of the compiler share one build."""
    found = (schemata.mutant_from(scratch, name, patch) for name, patch in faults.items())
    shared = {number: mutant for number, mutant in enumerate(found) if mutant}
    accepted = schemata.build(scratch, shared) if len(shared) > 1 else set()
    scratch.copy_checkout()
    for number, (name, patch) in enumerate(faults.items()):
        if number in accepted:
            yield name, scratch.with_build(schemata.BUILD), {"LOZENGE_MUTANT": str(number)}
            continue
        with scratch.patched(patch):
            if errors := scratch.build():
                raise Problem(f"{name} does not build:\n{errors}")
            yield name, scratch, {}


def measure(scratch: Scratch, faults: dict[str, str], seconds: int, reduce: bool) -> bool:
    heading("Fault", "Mistake", "Run", "Programs", "Seconds", "Signature", "Size")
    caught = 0
    sizes: dict[str, list[int]] = {}
    for name, build, variables in planted(scratch, faults):
        patch = faults[name]
        flags = flags_for(patch)
        campaign = build.fuzz(seconds, flags, variables=variables)
        finding, size = campaign.finding, "-"
        if finding and reduce:
            allowed = int(campaign.seconds) + REDUCTION_SECONDS
            reduced = build.fuzz(allowed, flags, reduce=True, variables=variables).finding
            if reduced and reduced.size < reduced.size_before:
                sizes.setdefault(unit_of(flags), []).append(reduced.size)
                size = f"{reduced.size} {unit_of(flags)}"
            else:
                size = "not reduced" if reduced else "timed out"
        if finding:
            caught += campaign.seconds <= seconds
            programs, signature = finding.programs, finding.signature
        else:
            programs = campaign.programs
            signature = (
                f"**the fuzzer {campaign.breakdown}**" if campaign.breakdown else "**missed**"
            )
        mistake, run = patch.splitlines()[0].removesuffix("."), name_of(flags)
        row(f"`{name}`", mistake, run, f"{programs:,}", f"{campaign.seconds:.1f}", signature, size)
    print(f"\n{caught} of {len(faults)} faults were caught within {seconds} s.")
    for unit, own in sizes.items():
        print(f"The median of {len(own)} reduced sizes is {statistics.median(own):g} {unit}.")
    return caught == len(faults)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", help="faults (globs), or with --mutants starts of names [default: all]")
    add("--check", action="store_true", help="only verify that every patch applies")
    add("--coq", action="store_true", help="compare each faulty build with Coq, and do not fuzz")
    add("--reduce", action="store_true", help="also reduce each finding, in a second run")
    add("--dev", action="store_true", help="build with the dev profile, assertions included")
    add("--jobs", type=int, default=1, metavar="N", help="for cargo and the fuzzer [default: 1]")
    add("--folder", type=Path, metavar="DIR", help="keep the copy and its build here, for reuse")
    add("--seconds", type=int, metavar="N", help="for each fault [default: 60]")
    add("--mutants", type=int, metavar="N", help="run N mutants that build, instead of the faults")
    add("--quick", action="store_true", help="give each mutant a tenth of the programs")
    add("--seed", type=int, default=1, metavar="S", help="picks the mutants [default: 1]")
    options = parser.parse_args()
    faults = load(options.names if options.mutants is None else [])
    if options.check:
        return check(faults)
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Scratch(options.folder or Path(temporary), options.jobs, is_dev=options.dev)
        if options.coq:
            return against_coq.measure(scratch, faults)
        if options.mutants is None:
            scratch.prepare(sorted({flags_for(patch) for patch in faults.values()}))
            return measure(scratch, faults, options.seconds or FAULT_SECONDS, options.reduce)
        budget = mutants.QUICK if options.quick else mutants.FULL
        mutants.run(scratch, options.mutants, options.seed, budget, options.names)
        return True


if __name__ == "__main__":
    try:
        sys.exit(0 if main() else 1)
    except Problem as problem:
        print(f"error: {problem}", file=sys.stderr)
        sys.exit(2)
